"""The library's antennas: the user's own, the classes and the other shapes, each with its plot and its source."""

from typing import NamedTuple

from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QVBoxLayout

from fwsgui.equipment.antenna_classes import ANTENNA_CLASSES, antenna_class, class_envelope, class_title
from fwsgui.equipment.provenance import antenna_class_source, class_bands_mhz
from fwsgui.files.patterns import read_pattern
from fwsgui.language import tr
from fwsgui.network.equipping import ANTENNA_GAIN, working_hz
from fwsgui.network.library import add_pattern, users_of
from fwsgui.network.parameters import Parameter, read_option
from fwsgui.network.records import Assignment, Pattern
from fwsgui.network.stand_ins import stand_in
from fwsgui.network.stations import OMNI, YAGI, antenna_named, equipment, names_an_antenna, pattern_named
from fwsgui.network.values import number_text
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.antenna_chart import PLANES, antenna_chart
from fwsgui.ui.equipment.antenna_form import AntennaDialog
from fwsgui.ui.equipment.fields import add_button, placed_by_label
from fwsgui.ui.equipment.shelf import Shelf, add_labelled, example_carrier, example_row
from fwsgui.ui.widgets.charts import ChartView
from fwsgui.ui.widgets.grids import fill_grid, grid
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.theme import current_theme

_FREQUENCY = Parameter("frequency_mhz", tr("Frequency"), "MHz", 100, 200_000)
_LABELS = {ANTENNA_GAIN.name: tr("Gain, dBi"), _FREQUENCY.name: tr("Frequency, MHz")}
_GENERIC = ""
"""The name of the antenna that a link has when it names none."""
_YAGIS_BELOW_MHZ = 1000
_EXAMPLE_DISH_DBI = 39
_EXAMPLE_GAINS_DBI = {YAGI: 15, OMNI: 10, **dict.fromkeys(pickers.SECTORS, 16)}
"""These gains serve only to start the plot from."""


class _Shape(NamedTuple):
    """An antenna that is neither a class nor the user's own."""

    kind: str
    source: str


_SHAPES = {
    _GENERIC: _Shape(tr("Generic dish"), tr("F.699-8 and F.1245-3. A link that names no antenna starts from this.")),
    YAGI: _Shape(
        tr("Yagi or grid"),
        tr(
            "Our model for links near 950 MHz, and no standard's. The main lobe is as wide as the gain implies, and "
            "the side lobes are those that 47 CFR 101.115 allows at 952-960 MHz."
        ),
    ),
    OMNI: _Shape(tr("Omnidirectional"), tr("F.1336's peak pattern, unconfirmed against its text.")),
    **dict.fromkeys(
        pickers.SECTORS,
        _Shape(
            tr("Sector"), tr("F.1336's peak pattern for 6-70 GHz, simplified behind, and unconfirmed against its text.")
        ),
    ),
}


def _describe_class(page: Page, name: str, gain_dbi: float, mhz: float) -> None:
    envelope = class_envelope(name, mhz)
    page.text(tr("Source: {source}", source=antenna_class_source(name, mhz)))
    if envelope is None:
        page.heading(tr("{title} has no table for {mhz:g} MHz, so F.699 stands in.", title=class_title(name), mhz=mhz))
    elif mhz >= _YAGIS_BELOW_MHZ:
        page.text(tr("Within {angle:g}° of the axis, the gain is F.699's.", angle=envelope.start_deg))
    if envelope and gain_dbi < envelope.least_gain_dbi:
        page.heading(tr("The rule's least gain in this band is {gain:g} dBi.", gain=envelope.least_gain_dbi))
    bands = ", ".join(f"{low_mhz / 1000:g}-{high_mhz / 1000:g}" for low_mhz, high_mhz in class_bands_mhz(name))
    page.faint(tr("It has tables for {bands} GHz.", bands=bands))


def _first_shown(bench: Workbench) -> str:
    """Return the antenna that the example row names or is assumed to have; or else a class that covers its band."""
    project = bench.project
    row = example_row(bench)
    mhz = example_carrier(bench).frequency_mhz
    name = (row.antenna_a or str(stand_in(project, row, "antenna_a", round(mhz * 1e6)).value or "")) if row else ""
    if name and names_an_antenna(project, name):
        return name
    if mhz < _YAGIS_BELOW_MHZ:
        return YAGI
    return next((one for one in ANTENNA_CLASSES if class_envelope(one, mhz)), "")


class AntennaShelf(Shelf):
    """The Antennas tab."""

    def __init__(self, bench: Workbench, choosers: Choosers) -> None:
        super().__init__(bench)
        self._choosers = choosers
        self._names: list[str] = []
        row = example_row(bench)
        stated_dbi = equipment(bench.project, row, "a").gain_dbi if row else None
        self._dish_gain = number_text(stated_dbi or _EXAMPLE_DISH_DBI)
        self.table = grid([tr("Antenna"), tr("Kind")])
        self.table.setAccessibleName(tr("Antennas"))
        self.gain = QLineEdit()
        self.frequency = QLineEdit(number_text(example_carrier(bench).frequency_mhz))
        self.plane = picker([Choice(key, plane.title) for key, plane in PLANES.items()])
        self.chart = ChartView()
        self.page = PageView()
        self.page.setFixedHeight(self.fontMetrics().height() * 8)
        body = QHBoxLayout(self)
        body.addLayout(self._list_side(), 3)
        body.addLayout(self._plot_side(), 5)
        self.table.itemSelectionChanged.connect(self._follow_choice)
        self.table.doubleClicked.connect(self.activated)
        self.gain.textEdited.connect(self._follow_gain)
        self.frequency.textEdited.connect(self.changed)
        self.plane.currentIndexChanged.connect(self.changed)
        self.relist(_first_shown(bench))

    def _list_side(self) -> QVBoxLayout:
        buttons = QHBoxLayout()
        add_button(buttons, tr("&New model..."), self._add)
        add_button(buttons, tr("&Import a pattern..."), self.attempt(self._import))
        self._own_buttons = [
            add_button(buttons, tr("&Edit..."), self._edit),
            add_button(buttons, tr("&Delete"), self._delete),
        ]
        column = QVBoxLayout()
        column.addWidget(self.table, 1)
        column.addLayout(buttons)
        return column

    def _plot_side(self) -> QVBoxLayout:
        inputs = QHBoxLayout()
        add_labelled(inputs, tr("Gain, d&Bi:"), self.gain)
        add_labelled(inputs, tr("&Frequency, MHz:"), self.frequency)
        add_labelled(inputs, tr("&Plane:"), self.plane, 2)
        column = QVBoxLayout()
        column.addLayout(inputs)
        column.addWidget(self.chart, 1)
        column.addWidget(self.page)
        return column

    @property
    def name(self) -> str:
        return self._names[self.table.currentRow()]

    @property
    def own(self) -> Pattern | None:
        return pattern_named(self.bench.project, self.name)

    def _kind(self, name: str) -> str:
        own = pattern_named(self.bench.project, name)
        if own is None:
            return _SHAPES[name].kind if name in _SHAPES else class_title(name)
        if own.cuts:
            return tr("Your pattern, {gain:g} dBi", gain=own.gain_dbi)
        return tr("Your model, {name}, {gain:g} dBi", name=own.antenna_class, gain=own.gain_dbi)

    def relist(self, name: str = "") -> None:
        self._names = [*(choice.value for choice in pickers.antenna_choices(self.bench)), _GENERIC]
        fill_grid(self.table, ([one or "F.699", self._kind(one)] for one in self._names))
        wanted = name if name in self._names else antenna_class(name)
        self.table.selectRow(self._names.index(wanted) if wanted else 0)

    def _is_dish(self) -> bool:
        return self.own is None and self.name in (*ANTENNA_CLASSES, _GENERIC)

    def _follow_choice(self) -> None:
        if self.table.currentRow() < 0:
            return
        own = self.own
        if own:
            self.gain.setText(number_text(own.gain_dbi))
            self._take_frequency_of(own)
        else:
            self.gain.setText(self._dish_gain if self._is_dish() else str(_EXAMPLE_GAINS_DBI[self.name]))
        self.gain.setEnabled(own is None)
        for button in self._own_buttons:
            button.setEnabled(own is not None)
        self.changed.emit()

    def _take_frequency_of(self, own: Pattern) -> None:
        """A model is made for one band, which the links that name it show."""
        rows = (user for user in users_of(self.bench.project, own) if isinstance(user, Assignment))
        if hz := next(filter(None, (working_hz(self.bench.survey.fit(row)) for row in rows)), 0):
            self.frequency.setText(number_text(hz / 1e6))

    def _follow_gain(self) -> None:
        """One gain serves every class, so that they can be compared."""
        if self._is_dish():
            self._dish_gain = self.gain.text()
        self.changed.emit()

    def describe(self) -> None:
        self.chart.show_chart(None)
        with placed_by_label(_LABELS):
            gain_dbi = read_option(ANTENNA_GAIN, self.gain.text())
            mhz = read_option(_FREQUENCY, self.frequency.text())
        antenna = antenna_named(self.bench.project, self.name, gain_dbi, mhz * 1e6)
        self.chart.show_chart(antenna_chart(antenna, mhz * 1e6, PLANES[self.plane.currentData()]))
        page = Page(current_theme())
        own = self.own
        if own:
            page.text(self.uses_text(own))
        if own and own.cuts:
            page.text(tr("Source: an imported pattern, with the cuts {cuts}.", cuts=", ".join(dict(own.cuts))))
        elif class_name := own.antenna_class if own else antenna_class(self.name):
            _describe_class(page, class_name, gain_dbi, mhz)
        elif self.name in _SHAPES:
            page.text(tr("Source: {source}", source=_SHAPES[self.name].source))
        self.page.show_page(page)

    def to_give(self) -> dict[str, str]:
        """A class leaves each link its own gain. Another shape would be wrong with a dish's."""
        if self.own or self.name in ANTENNA_CLASSES:
            return {"antenna": self.name}
        return {"antenna": self.name, "gain_dbi": self.gain.text()}

    def _open_form(self, old: Pattern | None) -> None:
        dialog = AntennaDialog(self, self.bench, old, antenna_class(self.name))
        if dialog.run():
            self.relist(dialog.saved_name)

    def _add(self) -> None:
        self._open_form(None)

    def _edit(self) -> None:
        self._open_form(self.own)

    def _delete(self) -> None:
        if own := self.own:
            self.delete_entry(own)

    def _import(self) -> None:
        kinds = tr("NSMA and MSI patterns (*.adf *.dat *.nsma *.msi *.pln *.txt)")
        if path := self._choosers.open(tr("Import an antenna pattern"), kinds):
            pattern = read_pattern(path)
            self.bench.edit(tr("Import {name}", name=pattern.name), lambda project: add_pattern(project, pattern))
            self.relist(pattern.name)
