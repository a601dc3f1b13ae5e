"""New, open, import, compare and save."""

from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from fwsgui.errors import InputError, located, readable
from fwsgui.files.disk import digest_of, name_of, real_path
from fwsgui.files.example import EXAMPLE_NAME
from fwsgui.files.opening import PROJECT_SUFFIX, Content, is_project, recognise
from fwsgui.files.plan_library import read_plan_text
from fwsgui.files.registers.register import Register
from fwsgui.files.store import save_project
from fwsgui.files.tables.heading import header_score
from fwsgui.files.tables.sheet import Sheet, text_sheet
from fwsgui.files.tables.table import Table, single_table
from fwsgui.language import tr
from fwsgui.network.own_plans import missing_copies
from fwsgui.network.project import Project
from fwsgui.network.records import Layer, OwnPlan
from fwsgui.rules.checked_files import checked, open_example
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.differences import compare_with
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.importing import LinkImport, post_outcome
from fwsgui.ui.dialogs.scan_import import ask_for_scan
from fwsgui.ui.export.tables import TableExports
from fwsgui.ui.widgets.messages import ask
from fwsgui.ui.widgets.preferences import Preferences
from fwsgui.ui.widgets.tasks import refusals, run_task

_TABLES = "*.csv *.tsv *.txt *.xlsx *.xlsm *.xlsb *.xls *.ods *.kml *.kmz *.zip *.gz"
_LEAST_HEADER_SCORE = 2
_LAST_HEADER_LINE = 5
"""Pasted text is a table of links if it has known headers near its top."""


class Documents:
    """The File menu's commands. Each tells the user of a refusal, and then leaves the project as it was."""

    def __init__(self, bench: Workbench, window: QWidget, preferences: Preferences) -> None:
        self.bench = bench
        self.window = window
        self.preferences = preferences
        self.choosers = Choosers(window, preferences, bench)
        self.exports = TableExports(bench, window, self.choosers)

    def _refusals(self, headline: str) -> AbstractContextManager[None]:
        return refusals(self.window, self.bench.said.emit, headline)

    def may_close(self) -> bool:
        """Whether the open project can go, once the user has had the chance to save it."""
        if self.bench.undo_stack.isClean():
            return True
        answer = ask(
            self.window,
            tr("Save the changes to {name}?", name=self.bench.name),
            tr("They are lost otherwise."),
            [tr("&Save"), tr("&Don't save"), tr("Cancel")],
        )
        save = 0
        discard = 1
        return answer == discard or (answer == save and self.save())

    def new(self) -> None:
        if self.may_close():
            self.bench.load(Checker(Project(), self.bench.library.catalogue), tr("Untitled"))

    def open_example(self) -> None:
        if self.may_close():
            self.bench.load(open_example(self.bench.library.plans), EXAMPLE_NAME)

    def open(self, path: Path | None = None) -> None:
        """Open a project or a table.

        A register or a scan goes under the open project, unless that is only the example.
        """
        kinds = tr(
            "Projects, tables, registers and scans (*{project_suffix} {tables} HD.dat)",
            project_suffix=PROJECT_SUFFIX,
            tables=_TABLES,
        )
        path = path or self.choosers.open(tr("Open"), kinds)
        if not path:
            return
        bench = self.bench
        with self._refusals(tr("{name} was not opened, and has not been changed.", name=path.name)), located(path):
            on_disk = digest_of(path) if is_project(path) else ""  # first, so that no later change is missed
            content = self._recognise(path)
            if isinstance(content, Register | Sheet) or (isinstance(content, Table) and content.is_register):
                if bench.name == EXAMPLE_NAME and bench.undo_stack.isClean():
                    self.new()
                if not (bench.path or bench.project.links):
                    bench.name = name_of(path)
                self._add(name_of(path), content)
            elif not self.may_close():
                return
            elif isinstance(content, Project):
                bench.load(
                    run_task(tr("Checking {name}", name=path.name), partial(checked, content, bench.library.plans)),
                    name_of(path),
                    path,
                    on_disk,
                )
            else:
                done = LinkImport(self.choosers, bench.library.plans, [], name_of(path), content).run(preview=False)
                # A table becomes a new project, so that Save never writes over it.
                bench.load(done.checker, name_of(path))
                post_outcome(bench, self.window, done)
            if not isinstance(content, Project):
                bench.sources.append(real_path(path))
            self.preferences.add_recent(path)
            bench.said.emit(tr("Opened {name}", name=path.name))

    def _recognise(self, path: Path) -> Content:
        return run_task(tr("Reading {name}", name=path.name), lambda progress: recognise(path, progress=progress))

    def import_table(self) -> None:
        self._add_file(tr("Add links from a table"), tr("Tables ({tables})", tables=_TABLES))

    def add_register(self, replacing: Layer | None = None) -> None:
        title = tr("Replace {name}", name=replacing.name) if replacing else tr("Add a reference layer")
        self._add_file(
            title,
            tr("Registers and tables (HD.dat {tables})", tables=_TABLES),
            as_layer=True,
            replacing=replacing,
        )

    def selected_layer(self) -> Layer | None:
        return next((self.bench.project.layers.get(key) for key in self.bench.selection.layers), None)

    def replace_layer(self) -> None:
        if layer := self.selected_layer():
            self.add_register(layer)

    def add_scan(self) -> None:
        self._add_file(tr("Add a scan"), tr("Scans ({tables})", tables=_TABLES), as_scan=True)

    def _add_file(
        self, title: str, kinds: str, *, as_layer: bool = False, as_scan: bool = False, replacing: Layer | None = None
    ) -> None:
        if path := self.choosers.open(title, kinds):
            with self._refusals(tr("Nothing was added.")), located(path):
                content = self._recognise(path)
                if (
                    isinstance(content, Project)
                    or (as_scan and isinstance(content, Register))
                    or (replacing and isinstance(content, Sheet))
                ):
                    kind = {Project: tr("a project"), Register: tr("a register"), Sheet: tr("a scan")}[type(content)]
                    raise InputError(tr("is {kind}; use File > Open for it", kind=kind))
                self._add(
                    name_of(path),
                    content.main.sheet if as_scan and isinstance(content, Table) else content,
                    as_layer=as_layer,
                    replacing=replacing,
                    preview=True,
                )
                self.bench.sources.append(real_path(path))

    def paste_table(self, text: str) -> bool:
        """Add the rows as links if they have headers that the product knows."""
        try:
            table = single_table(text_sheet(text, "\t" if "\t" in text else ""))
        except InputError:
            return False
        mapping = table.main.mapping
        if header_score(mapping.headers) < _LEAST_HEADER_SCORE or mapping.header_line > _LAST_HEADER_LINE:
            return False
        with self._refusals(tr("No links were added.")), located(tr("The clipboard")):
            self._add(tr("the clipboard"), table)
        return True

    def _add(
        self,
        name: str,
        content: Register | Table | Sheet,
        *,
        as_layer: bool = False,
        replacing: Layer | None = None,
        preview: bool = False,
    ) -> None:
        """Add a register, a table or a scan to the project, as one undo step."""
        bench = self.bench
        if isinstance(content, Sheet):
            scan = ask_for_scan(self.window, name, content)
            bench.edit(tr("Add {name}", name=name), lambda project: project.put(scan))
            bench.select(Selection(layers=(scan.id,)))
            return
        job = LinkImport(self.choosers, bench.library.plans, bench.project.records(), name, content)
        job.as_layer = job.as_layer or as_layer
        job.replacing = replacing
        if isinstance(content, Register) and content.may_be_own and preview:
            job.as_layer = as_layer
        done = job.run(preview=preview)
        was_empty = not bench.project.links
        bench.list_reference = not done.checker.project.has_own_links()
        bench.commit(done.edit, done.checker)
        bench.show_in_use(only=was_empty)
        if was_empty:
            bench.filled.emit()
        bench.select(Selection(layers=(done.layer.id,)) if done.layer else Selection(tuple(done.report.added)))
        post_outcome(bench, self.window, done)

    def add_plan_file(self) -> None:
        bench = self.bench
        if path := self.choosers.open(tr("Add a band plan to the project"), tr("Band plans (*.yaml *.yml)")):
            with self._refusals(tr("The band plan was not added.")):
                text, remark = read_plan_text(path)
                known = next((plan for plan in bench.catalogue.plans if plan.text == text), None)
                catalogue = bench.catalogue if known else bench.catalogue.with_plan(readable(str(path)), text)
                first = (known or catalogue.plans[-1]).arrangements[0]
                copies = missing_copies(bench.project, catalogue, [first])
                bench.edit(
                    tr("Add {name}", name=path.name),
                    lambda project: [project.put(OwnPlan(copy.id, Path(copy.name).name, copy.text)) for copy in copies],
                )
                arrangement = bench.catalogue.get(first.id)
                bench.show(arrangement)
                bench.select(Selection(arrangement=arrangement))
                if remark:
                    bench.post(Level.WARNING, f"{path.name}: {remark.cause}.")

    def compare(self, path: Path | None = None) -> None:
        kinds = tr("Projects and tables (*{suffix} {tables})", suffix=PROJECT_SUFFIX, tables=_TABLES)
        if path := path or self.choosers.open(tr("Compare with another copy"), kinds):
            with self._refusals(tr("Nothing was compared.")):
                compare_with(self.bench, path)

    def save(self) -> bool:
        return self._save_to(self.bench.path) if self.bench.path else self.save_as()

    def save_as(self) -> bool:
        path = self.choosers.save(tr("Save the project"), self.bench.name, {PROJECT_SUFFIX: tr("FWS Planner project")})
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        bench = self.bench
        if bench.is_own_file(path) and digest_of(path) not in ("", bench.saved.digest):
            answer = ask(
                self.window,
                tr("{name} has changed on disk since you opened or saved it.", name=path.name),
                tr("Saving over it would lose those changes. Compare the two to take them first."),
                [tr("&Compare"), tr("Save &as..."), tr("Save &over it"), tr("Cancel")],
            )
            compare, save_as, save_over = range(3)
            if answer == compare:
                self.compare(path)
            if answer != save_over:
                return answer == save_as and self.save_as()
        with self._refusals(
            tr("The project was not saved. Your work is still here, and any earlier file is unchanged.")
        ):
            records = bench.snapshot()
            bench.mark_saved(
                path,
                run_task(tr("Saving {name}", name=path.name), lambda _: save_project(records, path), cancellable=False),
            )
            self.preferences.add_recent(path)
            return True
        return False
