"""Open somebody's proposal, see what it does to the user's links, and write the reply."""

from datetime import date
from functools import partial
from pathlib import Path

from msgspec.structs import replace
from PySide6.QtWidgets import QAbstractItemView, QCheckBox, QFormLayout, QHBoxLayout, QLineEdit, QListWidget, QWidget

from fwsgui.bands.catalogue import Catalogue
from fwsgui.coordination.dates import parse_date
from fwsgui.coordination.impact import Impact
from fwsgui.coordination.proposal import Proposal, links_in, notice_name, read_proposal
from fwsgui.errors import InputError, located, printable
from fwsgui.files.disk import is_same_file, write_bytes
from fwsgui.files.opening import recognise
from fwsgui.files.tables.table import Table
from fwsgui.language import counted, tr
from fwsgui.network.title_block import LONGEST_ENTRY
from fwsgui.progress import Progress
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.notices.reply import Letterhead, findings, reply_blocks, reply_workbook
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.choosers import offer_to_open
from fwsgui.ui.commands.documents import Documents
from fwsgui.ui.commands.importing import LinkImport
from fwsgui.ui.coordination.block_page import page_of
from fwsgui.ui.export.pdf import document_bytes
from fwsgui.ui.export.report_dialog import usual_paper
from fwsgui.ui.export.title_block import offered
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.tasks import CancelledError, refusals, run_task


def answer_notice(documents: Documents) -> None:
    bench = documents.bench
    window = documents.window
    with refusals(window, bench.said.emit, tr("The notice was not answered.")):
        if not bench.project.has_own_links():
            raise InputError(tr("the project has no links of your own, so there is nothing to answer for"))
        kinds = tr(
            "Notices, tables, FCC applications and HCM files ({endings})",
            endings="*.xlsx *.xls *.ods *.csv *.txt *.zip",
        )
        if not (path := documents.choosers.open(tr("Answer a notice"), kinds)):
            return
        with located(path):
            proposal = _read(documents, path)
        links = _chosen_links(window, proposal)
        records = bench.project.records()
        catalogue = bench.catalogue

        def work(progress: Progress) -> Impact:
            impact = Impact(records, catalogue, proposal, links, progress)
            impact.find_alternatives(progress)
            return impact

        ReplyDialog(documents, run_task(tr("Working out the interference"), work), path).run()


def _is_our_workbook(table: Table, catalogue: Catalogue) -> bool:
    """Whether this is a notice that FWS Planner wrote. Its other sheets are for people, so there is nothing to ask."""
    sheets = [(part.sheet.name, part.mapping.is_plain) for part in table.parts_with("links", "sites")]
    return sheets == [(tr("Link table"), True)] and not next(table.questions(catalogue), None)


def _read(documents: Documents, path: Path) -> Proposal:
    bench = documents.bench
    name = notice_name(path)
    label = tr("Reading {name}", name=path.name)
    content = links_in(run_task(label, lambda progress: recognise(path, progress=progress)))
    if isinstance(content, Table) and not _is_our_workbook(content, bench.catalogue):
        # Only for its questions, whose answers the table keeps.
        job = LinkImport(documents.choosers, bench.library.plans, [], name, content)
        job.as_layer = job.is_trial = True
        job.run(preview=False)
    return run_task(label, partial(read_proposal, bench.project.records(), bench.library.plans, content, name))


def _chosen_links(window: QWidget, proposal: Proposal) -> list[int]:
    if len(proposal.filings()) == 1:
        return proposal.links_named(())
    dialog = FilingsDialog(window, proposal)
    if not dialog.run():
        raise CancelledError
    return dialog.links


class FilingsDialog(FormDialog):
    """Asks which proposals to answer, of a file with several applications or operators."""

    def __init__(self, parent: QWidget, proposal: Proposal) -> None:
        about = tr("The file holds several proposals. Select those that this reply is to cover.")
        super().__init__(parent, tr("Answer a notice"), tr("Go on"), about)
        filings = sorted(proposal.filings().items())
        self._links_of = [links for _, links in filings]
        self.links: list[int] = []
        self.filter = QLineEdit(clearButtonEnabled=True)
        self.list = QListWidget()
        self.list.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.list.setUniformItemSizes(True)
        self.list.addItems([" · ".join(filter(None, (*key, counted(len(links), "link")))) for key, links in filings])
        self.form.addRow(tr("&Filter:"), self.filter)
        self.form.addRow(tr("&Proposals:"), self.list)
        self.filter.textChanged.connect(self._narrow)
        self.list.itemSelectionChanged.connect(self.revalidate)
        self.list.itemDoubleClicked.connect(self.accept)
        self.list.setCurrentRow(0)
        self.resize(560, 420)

    def _narrow(self, text: str) -> None:
        items = list(map(self.list.item, range(self.list.count())))
        for item in items:
            item.setHidden(text.casefold() not in item.text().casefold())
        self.list.clearSelection()
        if first := next((item for item in items if not item.isHidden()), None):
            self.list.setCurrentItem(first)
            first.setSelected(True)

    def review(self) -> None:
        self.links = [link for index in self.list.selectedIndexes() for link in self._links_of[index.row()]]
        if not self.links:
            raise InputError(tr("select a proposal"))


class ReplyDialog(FormDialog):
    """Shows what a proposal does to the user's links, and takes the reply's letterhead."""

    enter_accepts = False

    def __init__(self, documents: Documents, impact: Impact, source: Path) -> None:
        title = tr("Reply to {name}", name=impact.reference)
        super().__init__(documents.window, title, tr("Write the reply..."), cancel=tr("Close"))
        self._documents = documents
        self._impact = impact
        self._source = source
        self._issuer = block = offered(documents.bench.project.title_block, documents.preferences)
        self.page = PageView()
        self.page.setAccessibleName(title)
        self.page.show_page(page_of(findings(impact)))
        self.organisation = QLineEdit(block.organisation, maxLength=LONGEST_ENTRY)
        self.address = QLineEdit(block.address, maxLength=LONGEST_ENTRY)
        self.contact = QLineEdit(block.contact or block.author, maxLength=LONGEST_ENTRY)
        self.reference = QLineEdit(impact.reference, maxLength=LONGEST_ENTRY)
        self.notice_date = QLineEdit(maxLength=LONGEST_ENTRY)
        self.received = QLineEdit(date.today().isoformat(), maxLength=LONGEST_ENTRY)
        ours = {tr("&Organisation:"): self.organisation, tr("&Address:"): self.address, tr("&Contact:"): self.contact}
        theirs = {
            tr("Their &notice:"): self.reference,
            tr("Its &date:"): self.notice_date,
            tr("&Received:"): self.received,
        }
        beside = QHBoxLayout()
        for fields in (ours, theirs):
            beside.addLayout(form := QFormLayout())
            for label, box in fields.items():
                form.addRow(label, box)
        self.keep = QCheckBox(tr("&Keep the proposal as a reference layer, so that it is protected"))
        self.form.addRow(beside)
        self.form.addRow(self.keep)
        self.column.insertWidget(0, self.page, 1)
        self.resize(1000, 700)

    def _letterhead(self) -> Letterhead:
        boxes = self.organisation, self.address, self.contact, self.reference
        organisation, address, contact, reference = (printable(box.text()).strip() for box in boxes)
        issuer = replace(self._issuer, organisation=organisation, address=address, contact=contact)
        dates = parse_date(self.notice_date.text()), parse_date(self.received.text())
        return Letterhead(issuer, reference or self._impact.reference, date.today().isoformat(), *dates)

    def carry_out(self) -> None:
        documents = self._documents
        impact = self._impact
        head = self._letterhead()
        bench = documents.bench
        title = tr("Reply to {name}", name=head.reference)
        if not (path := documents.choosers.save(title, title, {".pdf": tr("PDF document"), ".xlsx": tr("Workbook")})):
            raise CancelledError
        if is_same_file(path, self._source):
            raise InputError(tr("is the file that is being read, and would be lost; choose another name"), path)
        scope = Scope(bench.checker, impact.analysis, title, (), (), head.issuer)
        paper = usual_paper(documents.preferences)

        def write(progress: Progress) -> None:
            if path.suffix.lower() == ".xlsx":
                write_bytes(path, reply_workbook(impact, head, paper))
            else:
                write_bytes(path, document_bytes(scope, reply_blocks(impact, head), paper, progress))

        run_task(tr("Writing {name}", name=path.name), write)
        text = f"{tr('Exported {name}', name=path.name)}. {self._keep()}".strip()
        bench.post(Level.NOTE, text, offer_to_open(path))

    def _keep(self) -> str:
        """Keep the proposal as a reference layer, if that is wanted, and return what to tell the user."""
        if not self.keep.isChecked():
            return ""
        impact = self._impact
        bench = self._documents.bench
        bench.commit(impact.edit, run_task(tr("Checking the project"), lambda _: impact.checker, cancellable=False))
        return tr("{name} is now a reference layer, with the status notified.", name=impact.reference)

    def reject(self) -> None:
        """A proposal may be kept with no reply, as when silence is the answer."""
        if text := self._keep():
            self._documents.bench.post(Level.NOTE, text)
        super().reject()
