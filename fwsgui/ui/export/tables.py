"""The tables that the window exports as CSV."""

from collections.abc import Iterable, Sequence

from PySide6.QtWidgets import QWidget

from fwsgui.files.disk import write_bytes
from fwsgui.files.link_table.link_export import left_out, link_table
from fwsgui.files.tables.delimited import csv_file
from fwsgui.language import tr
from fwsgui.reports import tables
from fwsgui.reports.scans import arrangements_under, scan_table
from fwsgui.rules.finding import Level
from fwsgui.rules.scan_trace import trace_of
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.tasks import refusals, run_task


class TableExports:
    """The Export menu's CSV files. Each asks for a name, and tells the user of a refusal."""

    def __init__(self, bench: Workbench, window: QWidget, choosers: Choosers) -> None:
        self.bench = bench
        self.window = window
        self.choosers = choosers

    def links(self) -> None:
        """Export the assignments that the table lists."""
        bench = self.bench
        table = link_table(bench.survey, bench.project.assignments_in(bench.listed_layers()))
        if self.table(tr("Export the link table"), tr("{name} links", name=bench.name), table) and (
            missing := left_out(bench.project, layers=not bench.list_reference)
        ):
            bench.post(
                Level.NOTE,
                tr(
                    "A link table has no place for {missing}. Save the project to keep them.",
                    missing=", ".join(missing),
                ),
            )

    def findings(self) -> None:
        bench = self.bench
        if bench.interference.wait():
            self.table(
                tr("Export the findings"),
                tr("{name} findings", name=bench.name),
                tables.findings_table(bench.checker, reference=bench.list_reference),
            )

    def scan(self) -> None:
        """Export the results of the selected scan, or else of the latest."""
        bench = self.bench
        scans = bench.project.scans
        trace = trace_of(scans[next((key for key in bench.selection.layers if key in scans), max(scans))])
        self.table(
            tr("Export the scan's results"),
            tr("{name} results", name=trace.scan.name),
            scan_table(trace, arrangements_under(trace, bench.shown), bench.survey),
        )

    def channels(self) -> None:
        """Export the channels of the selected arrangement, or else of the ticked ones."""
        selected = self.bench.selection.arrangement
        name = tr("{id} channels", id=selected.id) if selected else tr("Ticked channels")
        self.table(tr("Export the channels"), name, tables.channels_table([selected] if selected else self.bench.shown))

    def table(self, title: str, name: str, table: Iterable[Sequence[str]]) -> bool:
        if path := self.choosers.save(title, name, {".csv": tr("CSV table")}):
            with refusals(self.window, self.bench.said.emit, tr("Nothing was exported.")):
                run_task(
                    tr("Writing {name}", name=path.name),
                    lambda _: write_bytes(path, csv_file(table)),
                    cancellable=False,
                )
                self.bench.said.emit(tr("Exported {name}", name=path.name))
                return True
        return False
