"""F.758's criteria for a receiver, worked out as the user types."""

from PySide6.QtWidgets import QHBoxLayout, QWidget

from fwsgui.files.disk import write_bytes
from fwsgui.files.tables.delimited import csv_file
from fwsgui.language import cited, tr
from fwsgui.network.parameters import Values
from fwsgui.network.stations import Station, other_end
from fwsgui.radio.noise import TENTH_OF_TOTAL_DB
from fwsgui.reports.numbers import fixed_text
from fwsgui.reports.sharing import working_table
from fwsgui.sharing import criteria as method
from fwsgui.sharing.receiver_values import values_of_receiver
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.inputs import Inputs
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.preferences import Preferences
from fwsgui.ui.widgets.theme import current_theme

_RATIOS = [
    Choice("", tr("As typed")),
    Choice("-6", tr("-6 dB: about 1 dB of margin")),
    Choice("-10", tr("-10 dB: about 0.5 dB of margin")),
    Choice("-13", tr("-13 dB: with space diversity")),
    Choice(f"{TENTH_OF_TOTAL_DB:.4f}", tr("10 % of the total noise")),
]
_EXAMPLE = {"bandwidth_mhz": 28.0, "noise_figure_db": 4.0}


class CriteriaDialog(FormDialog):
    """A receiver's figures, beside each criterion with its working."""

    stays_open = True

    def __init__(self, parent: QWidget, bench: Workbench, starts: dict[str, Values] | None = None) -> None:
        super().__init__(parent, tr("Sharing criteria of F.758-1 (1997)"), tr("Export as CSV..."), cancel=tr("Close"))
        self.resize(1080, 620)
        self._starts = dict(starts or {})
        self._bench = bench
        for key in bench.selection.assignments[:1]:
            row = bench.project.assignments[key]
            for carrier in bench.survey.fit(row).carriers:
                station = Station(bench.project, row, other_end(carrier.end))
                self._starts[station.label] = values_of_receiver(station, bench.survey.fit(row))
        self._stand_ins = {**_EXAMPLE, "noise_figure_db": bench.project.settings.noise_figure_db}
        self._assumed: dict[str, float] = {}
        self._starts[tr("An example to type over")] = _EXAMPLE
        self._starts[tr("The analogue reference circuit of Annex 3")] = method.ANALOGUE_REFERENCE
        self.start = picker(list(map(Choice, self._starts)))
        self.ratio = picker(_RATIOS)
        self.form.addRow(tr("&Start from:"), self.start)
        self.form.addRow("&I/N:", self.ratio)
        self.inputs = Inputs()
        self.page = PageView()
        body = QHBoxLayout()
        body.addWidget(self.inputs)
        body.addWidget(self.page, 1)
        self.column.insertLayout(1, body, 1)
        self.start.currentIndexChanged.connect(self._restart)
        self.ratio.activated.connect(self._choose_ratio)
        self.inputs.changed.connect(self.revalidate)
        self._restart()

    def _restart(self) -> None:
        stated = self._starts[self.start.currentData()]
        self._assumed = {name: value for name, value in self._stand_ins.items() if name not in stated}
        self.inputs.offer(method.PARAMETERS, {**self._assumed, **stated})
        self.revalidate()

    def _criteria(self) -> list[method.Line]:
        """The first line, the thermal noise, names what stands in for a figure that the receiver does not state."""
        values = self.inputs.values()
        noise, *others = method.criteria(values)
        for parameter in method.PARAMETERS:
            if parameter.name in self._assumed and values[parameter.name] == self._assumed[parameter.name]:
                remark = tr("the {what} is assumed, since none is stated", what=parameter.words)
                noise = noise._replace(working=f"{noise.working}; {remark}")
        return [noise, *others]

    def _choose_ratio(self) -> None:
        if self.ratio.currentData():
            self.inputs.boxes["i_over_n_db"].setText(self.ratio.currentData())
            self.revalidate()

    def review(self) -> None:
        self.ratio.setCurrentIndex(max(self.ratio.findData(self.inputs.boxes["i_over_n_db"].text()), 0))
        page = Page(current_theme())
        try:
            lines = self._criteria()
            page.table(
                ["", tr("Value"), tr("Working")],
                [
                    [
                        line.label,
                        f"{fixed_text(line.value, 2)} {line.unit}".replace(" ", "\u00a0"),
                        f"{line.working}\n{cited(line.clause)}",
                    ]
                    for line in lines
                ],
            )
            page.faint(tr("These protect the fixed service from other services. ATPC earns no credit (Annex 3 § 2)."))
        finally:
            self.page.show_page(page, keep_place=True)

    def carry_out(self) -> None:
        if path := Choosers(self, Preferences(), self._bench).save(
            tr("Export the criteria"), tr("Criteria"), {".csv": tr("CSV table")}
        ):
            write_bytes(path, csv_file(working_table(self._criteria())))
