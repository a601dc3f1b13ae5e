"""Choose what a report, a workbook or a KML file covers, and write it."""

from functools import partial
from pathlib import Path

from msgspec.structs import replace
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QLineEdit, QWidget

from fwsgui.errors import InputError, printable
from fwsgui.files.disk import write_bytes
from fwsgui.language import counted, tr
from fwsgui.network.records import TitleBlock
from fwsgui.network.title_block import LONGEST_ENTRY
from fwsgui.progress import Progress
from fwsgui.reports.coordination.kml import kml_bytes, unplaced_text
from fwsgui.reports.coordination.scope import Scope, links_covered
from fwsgui.reports.coordination.title import REPORT_TITLE
from fwsgui.reports.coordination.workbook import workbook_bytes
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.choosers import Choosers, offer_to_open
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.export.pdf import check_size, pdf_bytes
from fwsgui.ui.export.title_block import TitleBlockFields, offered, remember
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.preferences import Preferences
from fwsgui.ui.widgets.tasks import CancelledError, run_task

_CONTENTS = [
    Choice("report", tr("Coordination report (PDF)")),
    Choice("sheets", tr("A data sheet for each link (PDF)")),
    Choice("both", tr("The report, and then the data sheets (PDF)")),
    Choice("xlsx", tr("The report's tables (xlsx workbook)")),
    Choice("kml", tr("Links and sites, for a globe (KML)")),
]
_FILES = {"xlsx": {".xlsx": tr("Workbook")}, "kml": {".kml": tr("KML file")}}
_LETTER_COUNTRIES = ("US", "CA", "MX", "CL", "CO", "CR", "DO", "GT", "NI", "PA", "PH", "PR", "SV", "VE")


def usual_paper(preferences: Preferences) -> str:
    """Return the paper that the user last chose, or else their country's."""
    usual = "letter" if QLocale.system().name()[-2:] in _LETTER_COUNTRIES else "a4"
    return "letter" if preferences.text("paper", usual) == "letter" else "a4"


class ReportDialog(FormDialog):
    """The contents, links, paper and title block of a report. The interference analysis must be current."""

    def __init__(
        self, parent: QWidget, bench: Workbench, choosers: Choosers, preferences: Preferences, content: str
    ) -> None:
        super().__init__(parent, tr("Export a report"), tr("Save..."))
        self._bench = bench
        self._choosers = choosers
        self._preferences = preferences
        project = bench.project
        self._selected = bench.selected_links()
        self._offered = offered(project.title_block, preferences)
        self.title = QLineEdit(maxLength=LONGEST_ENTRY)
        self.content = picker(_CONTENTS)
        self.content.setCurrentIndex(self.content.findData(content))
        every = tr("All of your links") if project.has_own_links() else tr("All links of the layers shown")
        some = [Choice("selected", counted(len(self._selected), "selected link"))] if self._selected else []
        self.links = picker([Choice("all", every), *some])
        self.links.setCurrentIndex(int(bool(some) and content == "sheets"))
        self._usual_title = ""
        self.title.setText(self._offered.title)
        self._offer_title()
        self.links.currentIndexChanged.connect(self._offer_title)
        self.paper = picker([Choice("a4", "A4"), Choice("letter", tr("Letter"))])
        self.paper.setCurrentIndex(self.paper.findData(usual_paper(preferences)))
        self.form.addRow(tr("&Contents:"), self.content)
        self.form.addRow(tr("&Links:"), self.links)
        self.form.addRow(tr("&Title:"), self.title)
        self.form.addRow(tr("&Paper:"), self.paper)
        self.title_block = TitleBlockFields(self._offered, choosers)
        self.title_block.refused.connect(lambda error: self.problem.setText(str(error)))
        self.title_block.logo_changed.connect(self.revalidate)
        self.form.addRow(self.title_block)
        self.setMinimumWidth(520)
        for box in (self.content, self.links):
            box.currentIndexChanged.connect(self.revalidate)
        self.revalidate()

    def _chosen(self) -> set[int] | None:
        return self._selected if self.links.currentData() == "selected" else None

    def _offer_title(self) -> None:
        """The project's name; or if it has none, that of the one link reported. What the user typed stays."""
        bench = self._bench
        title = bench.name
        if bench.path is None and title == tr("Untitled"):
            links = links_covered(bench.project, self._chosen(), bench.hidden)
            title = bench.project.links[links[0]].name if len(links) == 1 else REPORT_TITLE
        if self.title.text() == self._usual_title[:LONGEST_ENTRY]:
            self.title.setText(title)
        self._usual_title = title

    def _scope(self) -> Scope:
        bench = self._bench
        if bench.interference.analysis is None:
            raise InputError(tr("a report needs the interference analysis, which has no results"))
        block = self._entered()
        title = block.title or self._usual_title
        return Scope(bench.checker, bench.interference.analysis, title, self._chosen(), bench.hidden, block)

    def _entered(self) -> TitleBlock:
        """A title that is only the one offered is left blank, so that it follows a change of name."""
        title = printable(self.title.text()).strip()
        return replace(self.title_block.entered(), title="" if title == self._usual_title[:LONGEST_ENTRY] else title)

    def review(self) -> None:
        content = self.content.currentData()
        scope = self._scope()
        self.paper.setEnabled(content != "kml")
        self.title_block.setEnabled(content != "kml")
        if content not in _FILES:
            check_size(scope.project, scope.links, content)

    def carry_out(self) -> None:
        scope = self._scope()
        content = self.content.currentData()
        paper = self.paper.currentData()
        kinds = _FILES.get(content, {".pdf": tr("PDF document")})
        name = tr("{name} data sheets", name=scope.title) if content == "sheets" else scope.title
        if not (path := self._choosers.save(tr("Export a report"), name, kinds)):
            raise CancelledError
        remark = run_task(tr("Writing {name}", name=path.name), partial(_write, scope, content, paper, path))
        self._preferences.set("paper", paper)
        if content != "kml":
            remember(self._offered, scope.title_block, self._preferences)
            self._bench.edit(tr("Change the title block"), lambda project: project.put(scope.title_block))
        self._bench.post(
            Level.WARNING if remark else Level.NOTE,
            f"{tr('Exported {name}', name=path.name)}. {remark}".strip(),
            offer_to_open(path),
        )


def _write(scope: Scope, content: str, paper: str, path: Path, progress: Progress) -> str:
    """Write the file, and return a remark on what it leaves out."""
    scope.prepare(progress)
    unplaced = 0
    if content == "kml":
        data, unplaced = kml_bytes(scope)
    elif content == "xlsx":
        data = workbook_bytes(scope, paper, progress)
    else:
        data = pdf_bytes(scope, content, paper, progress)
    write_bytes(path, data)
    return unplaced_text(unplaced)
