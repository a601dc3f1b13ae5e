"""Set up a sharing study, run it, and read and export its result."""

from collections.abc import Callable
from functools import partial
from itertools import islice

from msgspec.structs import replace
from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import (
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from fwsgui.files.disk import write_bytes
from fwsgui.files.tables.delimited import csv_file
from fwsgui.language import tr, translated
from fwsgui.network.parameters import settled
from fwsgui.network.records import Study, new_id
from fwsgui.network.stations import Station
from fwsgui.network.values import parse_text
from fwsgui.reports.sharing import curves_table, study_table
from fwsgui.sharing.result import Result
from fwsgui.sharing.running import KINDS, run_study
from fwsgui.sharing.stated import stated_values, with_stated
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.sharing.figure import StudyFigure
from fwsgui.ui.widgets.charts import ChartView
from fwsgui.ui.widgets.drawing import FIGURE_KINDS
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.grids import fill_grid, grid
from fwsgui.ui.widgets.inputs import Inputs
from fwsgui.ui.widgets.messages import plain_label
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.tasks import run_task
from fwsgui.ui.widgets.theme import current_theme

_MOST_ROWS = 600


def _receiver_rows(result: Result) -> list[list[str]]:
    """Return the worst rows of the study's table, with the columns that the dialog shows."""
    antennas = {"own": tr("own"), "diversity": tr("diversity"), "highest": tr("highest"), "lowest": tr("lowest")}
    header, *rows = study_table(result)
    named = (dict(zip(header, row, strict=True)) for row in rows[:_MOST_ROWS])
    return [
        [
            cells["link"],
            cells["end"].upper(),
            cells["rx_mhz"],
            antennas.get(cells["antenna"], ""),
            cells["gain_dbi"],
            translated(cells["verdict"]),
            cells["margin_db"],
            cells["working"],
        ]
        for cells in named
    ]


class StudiesDialog(FormDialog):
    """A study's inputs, beside its plot, its receivers and its method."""

    stays_open = True

    def __init__(self, parent: QWidget, bench: Workbench, choosers: Choosers) -> None:
        super().__init__(parent, tr("Sharing studies of F.758-1 Annex 4"), tr("&Run and save"), cancel=tr("Close"))
        self.resize(1200, 660)
        self._bench = bench
        self._choosers = choosers
        self.result_shown: Result | None = None
        self.study = picker([])
        self.scope = picker([])
        self.name = QLineEdit()
        self.inputs = Inputs()
        self.verdict = plain_label(wrap=True)
        self.chart = ChartView(tr("Set the inputs, and press Run."))
        self.page = PageView()
        self.table = grid(
            [tr("Link"), tr("End"), "MHz", tr("Antenna"), "dBi", tr("Verdict"), tr("Margin, dB"), tr("Working")]
        )
        self._lay_out()
        self._export_buttons = [
            self._add_button(tr("&Figure..."), self._export_figure),
            self._add_button(tr("&Table..."), lambda: self._export_csv(curves=False)),
            self._add_button(tr("C&urves..."), lambda: self._export_csv(curves=True)),
        ]
        self._delete_button = self._add_button(tr("&Delete"), self._delete)
        self.study.currentIndexChanged.connect(self._open_study)
        for signal in (self.inputs.changed, self.scope.activated):
            signal.connect(self._outdate)
        self._list_studies(str(max(bench.project.studies, default="")))
        self._open_study()

    def _add_button(self, text: str, action: Callable[[], None]) -> QPushButton:
        button = self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ActionRole)
        button.clicked.connect(action)
        return button

    def _lay_out(self) -> None:
        form = QFormLayout()
        left = QVBoxLayout()
        right = QVBoxLayout()
        body = QHBoxLayout()
        tabs = QTabWidget()
        self.column.insertLayout(0, body, 1)
        body.addLayout(left)
        body.addLayout(right, 1)
        left.addLayout(form)
        for label, widget in ((tr("&Study:"), self.study), (tr("&Name:"), self.name), (tr("Recei&vers:"), self.scope)):
            form.addRow(label, widget)
        left.addWidget(self.inputs, 1)
        for title, pane in (
            (tr("Plot"), self.chart),
            (tr("Receivers"), self.table),
            (tr("Method and assumptions"), self.page),
        ):
            tabs.addTab(pane, title)
        right.addWidget(self.verdict)
        right.addWidget(tabs, 1)

    def _list_studies(self, chosen: str) -> None:
        saved = [
            Choice(str(key), study.name)
            for key, study in sorted(self._bench.project.studies.items())
            if study.kind in KINDS
        ]
        with QSignalBlocker(self.study):
            pickers.fill(
                self.study,
                [*saved, *(Choice(name, tr("New: {title}", title=kind.title)) for name, kind in KINDS.items())],
            )
            self.study.setCurrentIndex(max(self.study.findData(chosen), 0))

    def _open_study(self) -> None:
        chosen = self.study.currentData()
        project = self._bench.project
        self._study = study = self._new_study(chosen) if chosen in KINDS else project.studies[int(chosen)]
        self.name.setText(study.name)
        kind = KINDS[study.kind]
        self.inputs.offer(kind.parameters, stated_values(study, kind), kind.examples)
        links = {
            study.link,
            *(project.assignments[key].link for key in self._bench.selection.assignments[:1]),
        } & project.links.keys()
        ends = (("", tr("both ends")), ("a", tr("end A")), ("b", tr("end B")))
        pickers.fill(
            self.scope,
            [
                Choice(":", tr("All of the project's")),
                *(
                    Choice(f"{link}:{end}", f"{project.links[link or 0].name}, {words}")
                    for link in links
                    for end, words in ends
                ),
            ],
        )
        self.scope.setCurrentIndex(max(self.scope.findData(f"{study.link or ''}:{study.end}"), 0))
        self._outdate()

    def _new_study(self, kind: str) -> Study:
        """Start a study in the band and the neighbourhood of the selected link, or of the first; or else in the band in
        view.
        """
        bench = self._bench
        values = dict[str, float]()
        if bench.in_view:
            span = bench.in_view.band.span
            values = {
                "frequency_mhz": span.centre_hz / 1e6,
                "from_mhz": span.low_hz / 1e6,
                "to_mhz": span.high_hz / 1e6,
            }
        project = bench.project
        keys = bench.selection.assignments or list(islice(project.assignments, 1))
        for row in [project.assignments[key] for key in keys[:1]]:
            fit = bench.survey.fit(row)
            position = Station(project, row, "b").position
            for carrier in fit.carriers[:1]:
                band = fit.arrangement.band.span if fit.arrangement else carrier.span
                values |= {
                    "frequency_mhz": carrier.centre_hz / 1e6,
                    "from_mhz": band.low_hz / 1e6,
                    "to_mhz": band.high_hz / 1e6,
                }
            values |= {"lat": round(position[0] - 0.1, 3), "lon": round(position[1], 3)} if position else {}
        wanted = {parameter.name for parameter in KINDS[kind].parameters if not parameter.optional}
        link = project.assignments[keys[0]].link if bench.selection.assignments else None
        return Study(
            new_id(),
            KINDS[kind].title,
            kind,
            tuple((name, value) for name, value in values.items() if name in wanted),
            link,
        )

    def _outdate(self) -> None:
        self._show(None)
        self.revalidate()

    def review(self) -> None:
        settled(KINDS[self._study.kind].parameters, self.inputs.values())

    def carry_out(self) -> None:
        bench = self._bench
        link, _, end = self.scope.currentData().partition(":")
        name = parse_text(self.name.text()) or KINDS[self._study.kind].title
        while any(other.name == name and other.id != self._study.id for other in bench.project.studies.values()):
            name += " (2)"
        study = replace(
            with_stated(self._study, self.inputs.values()),
            name=name,
            link=int(link) if link else None,
            end=end,
        )
        result = run_task(
            tr("Running {name}", name=name), partial(run_study, bench.project, bench.survey.fitter, study)
        )
        self._study = study
        bench.edit(tr("Save the study {name}", name=name), lambda project: project.put(study))
        self.name.setText(name)
        self._list_studies(str(study.id))
        self._show(result)

    def _show(self, result: Result | None) -> None:
        self.result_shown = result
        page = Page(current_theme())
        self.verdict.setText(result.headline if result else " ")
        self.verdict.setStyleSheet(
            f"font-weight: 600; color: {current_theme().colour_of(result.level).name()}" if result else ""
        )
        self.chart.show_chart(result.charts[0] if result and result.charts else None)
        fill_grid(self.table, _receiver_rows(result) if result else [])
        if result:
            page.heading(tr("Method"))
            page.text(result.method)
            page.text(result.worst.working + "." if result.worst else "")
            page.heading(tr("Assumptions"))
            for line in result.all_assumptions():
                page.text(line)
        self.page.show_page(page)
        for button in self._export_buttons:
            button.setEnabled(result is not None)
        self._delete_button.setEnabled(self._study.id in self._bench.project.studies)

    def _export_figure(self) -> None:
        if self.result_shown and (path := self._choosers.save(tr("Export the figure"), self._study.name, FIGURE_KINDS)):
            with self.showing_refusals():
                StudyFigure(self._study.name, self.result_shown).save(path)

    def _export_csv(self, curves: bool) -> None:
        if self.result_shown and (
            path := self._choosers.save(
                tr("Export as CSV"), self._study.name + tr(" curves") * curves, {".csv": tr("CSV table")}
            )
        ):
            with self.showing_refusals():
                write_bytes(
                    path, csv_file(curves_table(self.result_shown.charts) if curves else study_table(self.result_shown))
                )

    def _delete(self) -> None:
        self._bench.edit(
            tr("Delete the study {name}", name=self._study.name), lambda project: project.remove(self._study)
        )
        self._list_studies("")
        self._open_study()
