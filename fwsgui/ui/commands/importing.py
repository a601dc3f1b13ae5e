"""Bringing a table or a register into a project: asking what must be asked, and saying how it went."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from PySide6.QtWidgets import QWidget

from fwsgui.bands.plan_file import Plan
from fwsgui.errors import InputError
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.files.opening import add_links
from fwsgui.files.registers.register import Register
from fwsgui.files.tables.table import Table
from fwsgui.language import counted, tr
from fwsgui.network.operations import remove_layer
from fwsgui.network.own_plans import catalogue_for
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import Layer, Record, new_id
from fwsgui.network.values import AmbiguousError
from fwsgui.progress import Progress
from fwsgui.rules.checked_files import checked
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.table_import.dialog import ImportDialog
from fwsgui.ui.widgets.messages import confirm, sentence, tell
from fwsgui.ui.widgets.tasks import CancelledError, run_task

_MOST_LISTED = 1000
_READING_SHARE = 0.7
"""This share of the progress bar is for reading, and the rest for checking."""


@dataclass
class Imported:
    """The outcome of an import, which is not yet in the project."""

    edit: Edit
    checker: Checker
    """The checker of the project with the edit made."""
    report: ImportReport
    layer: Layer | None
    was_previewed: bool = False
    """The user has seen which sheets, rows and columns are read."""


class LinkImport:
    """One import, into a copy of `records`. `run` raises CancelledError if the user backs out."""

    def __init__(
        self, choosers: Choosers, library: Sequence[Plan], records: list[Record], name: str, content: Register | Table
    ) -> None:
        self._choosers = choosers
        self._window = choosers.window
        self._library = library
        self._records = records
        self._name = name
        self._content = content
        self.as_layer = isinstance(content, Register) or content.is_register
        self.replacing: Layer | None = None
        self.is_trial = False
        """Nothing is to be added to the project yet."""

    def run(self, *, preview: bool) -> Imported:
        content = self._content
        doubts = list[AmbiguousError]()
        dismissed = set[tuple[int, int]]()
        catalogue = catalogue_for(Project(), self._library)
        dialog = None
        while True:
            if isinstance(content, Table) and (
                preview or doubts or not content.is_plain or next(content.questions(catalogue), None)
            ):
                dialog = ImportDialog(self._window, self._name, content, catalogue, self._choosers, doubts)
                dialog.as_layer.setChecked(self.as_layer)
                dialog.as_layer.setEnabled(self.replacing is None)
                dialog.as_layer.setHidden(self.is_trial)
                if not dialog.run():
                    raise CancelledError
                self.as_layer = dialog.as_layer.isChecked()
                dismissed = dismissed | dialog.dismissed
            done = run_task(tr("Importing {name}", name=self._name), self._work)
            ambiguous = (error for error in done.report.refused if isinstance(error, AmbiguousError))
            doubts = [doubt for doubt in ambiguous if (doubt.sheet, doubt.column) not in dismissed]
            if not doubts:
                self._confirm(done.report)
                done.was_previewed = dialog is not None
                return done

    def _work(self, progress: Progress) -> Imported:
        project = Project(self._records)
        old = self.replacing
        layer = Layer(new_id(), self._name, date.today().isoformat(), "") if self.as_layer else None
        if old:
            label = tr("Replace {name}", name=old.name)
        elif layer:
            label = tr("Add {name}", name=self._name)
        else:
            label = tr("Add links from {name}", name=self._name)
        with project.drafting(label, layers=True, keep=True) as edit:
            if old:
                remove_layer(project, old)
            if layer:
                project.put(layer)
            report = add_links(
                project,
                self._library,
                self._content,
                layer.id if layer else None,
                lambda share: progress(share * _READING_SHARE),
            )
            if layer:
                layer = project.update(layer, about=self._about(report))
        return Imported(
            edit,
            checked(project, self._library, lambda share: progress(_READING_SHARE + share * (1 - _READING_SHARE))),
            report,
            layer,
        )

    def _about(self, report: ImportReport) -> str:
        content = self._content
        if isinstance(content, Register):
            lines = [f"{content.kind}. {content.reading}"]
        else:
            lines = [sentence(line.strip()) for line in report.account] or [f"{tr('A table')}."]
        if report.skipped:
            lines.append(tr("Skipped: {skipped_text}.", skipped_text=report.skipped_text()))
        if report.refused:
            lines.append(counted(len(report.refused), "row could not be read.", "rows could not be read."))
        return "\n".join(lines)

    def _confirm(self, report: ImportReport) -> None:
        if not report.added and report.refused:
            raise report.refused[0]
        if not report.added and self.as_layer:
            raise InputError(
                tr(
                    "it has no active point-to-point carrier. Skipped: {skipped_text}",
                    skipped_text=report.skipped_text() or tr("none"),
                )
            )
        if report.refused:
            headline = counted(
                len(report.refused),
                "row cannot be read. Go on with the rest?",
                "rows cannot be read. Go on with the rest?",
            )
            if not confirm(self._window, headline, _listed(report.refused[:4]), tr("&Go on"), _listed(report.refused)):
                raise CancelledError


def post_outcome(bench: Workbench, window: QWidget, done: Imported) -> None:
    """Say in the banner what was imported and what was left out, with a button for the whole account."""
    report = done.report
    parts = []
    if report.refused:
        parts.append(
            counted(len(report.refused), "row was left out and not checked.", "rows were left out and not checked.")
        )
    if done.layer:
        parts.append(
            tr(
                "{name} is a read-only reference layer of {assignments}.",
                name=done.layer.name,
                assignments=counted(len(report.added), "assignment"),
            )
        )
        parts += [tr("Skipped: {skipped_text}.", skipped_text=report.skipped_text())] if report.skipped else []
    else:
        parts += [sentence(_listed(report.remarks[:1]))] if report.remarks else []
        parts += [sentence(line.strip()) for line in report.account[:2]] if not done.was_previewed else []
    problems = report.refused + report.remarks
    is_warning = report.refused or (not done.layer and (report.remarks or not done.was_previewed))

    def list_all() -> None:
        account = "".join(f"{sentence(line.strip())}\n" for line in report.account)
        headline = counted(len(problems), "remark") if problems else tr("What was read")
        tell(window, headline, (account[:1500] + _listed(problems[:10])).strip(), (account + _listed(problems)).strip())

    if not parts and report.account:
        parts.append(tr("Imported: {assignments}.", assignments=counted(len(report.added), "assignment")))
    if parts:
        label = tr("Remarks") if problems else tr("What was read")
        more = (label, list_all) if problems or report.account else None
        bench.post(Level.WARNING if is_warning else Level.NOTE, " ".join(parts), more)


def _listed(problems: Sequence[InputError]) -> str:
    more = [tr("and {count:,} more", count=len(problems) - _MOST_LISTED)] if len(problems) > _MOST_LISTED else []
    return "\n".join([": ".join(filter(None, (error.place, error.cause))) for error in problems[:_MOST_LISTED]] + more)
