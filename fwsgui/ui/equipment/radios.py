"""The library's radios: the user's own, and F.758's systems."""

from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QVBoxLayout

from fwsgui.equipment import f758
from fwsgui.equipment.f758 import System
from fwsgui.language import cited, tr, translated
from fwsgui.network.radio_values import system_texts
from fwsgui.network.records import Radio
from fwsgui.network.stations import radio_named
from fwsgui.sharing.receiver_values import values_of_system
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.fields import add_button
from fwsgui.ui.equipment.radio_form import RadioDialog
from fwsgui.ui.equipment.radio_pages import describe_radio, describe_system
from fwsgui.ui.equipment.shelf import Shelf, example_carrier
from fwsgui.ui.sharing.criteria import CriteriaDialog
from fwsgui.ui.widgets.grids import fill_grid, grid
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.theme import current_theme

_HEADER = (tr("Radio"), tr("Band, GHz"), tr("Modulation"), tr("Capacity"), tr("Power, dBm"), tr("Kind"))
_COLUMN_DIGITS = 15
_ROUND_BAND_SHARE = 0.03
"""A band is named by a round figure, so "6" finds 5.9-6.4 and "18" finds 17.7-19.7."""


def _system_cells(system: System) -> list[str]:
    described = [system.words(column) for column in ("system", "band", "modulation", "capacity")]
    return [*described, system_texts(system).get("power_dbm", ""), system.words("kind")]


def _radio_cells(radio: Radio) -> list[str]:
    name, band, modulation, capacity, power_dbm, _ = _system_cells(radio.system)
    if radio.modes:
        modulation = "-".join(dict.fromkeys((radio.modes[0].modulation, radio.modes[-1].modulation)))
    if most_mbps := max((mode.capacity_mbps or 0 for mode in radio.modes), default=0):
        capacity = f"{most_mbps:g} Mbit/s"
    return [name, band, modulation, capacity, power_dbm, tr("Your own radio")]


class RadioShelf(Shelf):
    """The Radios tab."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.shown: list[System] = []
        self.frequency = QLineEdit(placeholderText=tr("Frequency, GHz"), clearButtonEnabled=True)
        self.capacity = QLineEdit(placeholderText=tr("Capacity, such as 34 Mbit/s"), clearButtonEnabled=True)
        modulations = sorted({system.text("modulation") for system in f758.systems().values()} - {""})
        self.modulation = picker(
            [Choice("", tr("Every modulation")), *(Choice(name, translated(name)) for name in modulations)]
        )
        self.table = grid(_HEADER)
        self.table.setAccessibleName(tr("Radios"))
        self.page = PageView()
        body = QHBoxLayout(self)
        body.addLayout(self._list_side(), 2)
        body.addWidget(self.page, 1)
        mhz = example_carrier(bench).frequency_mhz
        if bench.selection.assignments and any(not system.miss_ghz(mhz * 1e6) for system in f758.systems().values()):
            self.frequency.setText(f"{mhz / 1000:g} GHz")
        for signal in (self.frequency.textChanged, self.capacity.textChanged, self.modulation.currentIndexChanged):
            signal.connect(lambda: self.relist())
        self.table.itemSelectionChanged.connect(self.changed)
        self.table.doubleClicked.connect(self.activated)
        self.relist()

    def _list_side(self) -> QVBoxLayout:
        filters = QHBoxLayout()
        names = {self.frequency: tr("Band"), self.modulation: tr("Modulation"), self.capacity: tr("Capacity")}
        for widget, name in names.items():
            widget.setAccessibleName(name)
            filters.addWidget(widget, 1)
        buttons = QHBoxLayout()
        add_button(buttons, tr("&New radio..."), lambda: self._open_form(None))
        copy = add_button(buttons, tr("C&opy..."), lambda: self._open_form(self.own or self.system))
        edit = add_button(buttons, tr("&Edit..."), lambda: self._open_form(self.own, change=True))
        delete = add_button(buttons, tr("&Delete"), self._delete)
        buttons.addStretch(1)
        criteria = add_button(buttons, tr("Sharing &criteria..."), self._criteria)
        self._entry_buttons = (copy, criteria)
        self._own_buttons = (edit, delete)
        column = QVBoxLayout()
        column.addLayout(filters)
        column.addWidget(self.table, 1)
        column.addLayout(buttons)
        return column

    @property
    def system(self) -> System | None:
        row = self.table.currentRow()
        return self.shown[row] if row >= 0 else None

    @property
    def own(self) -> Radio | None:
        return radio_named(self.bench.project, self.system.id) if self.system else None

    def _passes_filters(self, system: System) -> bool:
        try:
            ghz = float(self.frequency.text().lower().removesuffix("ghz").replace(",", "."))
        except ValueError:
            ghz = 0
        slack_ghz = 0 if ghz % 1 else _ROUND_BAND_SHARE * ghz
        if ghz and system.text("band") and system.miss_ghz(ghz * 1e9) > slack_ghz:
            return False
        if self.modulation.currentData() not in ("", system.text("modulation")):
            return False
        return all(word in system.words("capacity").casefold() for word in self.capacity.text().casefold().split())

    def relist(self, name: str = "") -> None:
        """The filters narrow F.758's systems. The user's own radios are always listed."""
        radios = sorted(self.bench.project.radios.values(), key=lambda radio: radio.name.casefold())
        systems = list(filter(self._passes_filters, f758.systems().values()))
        self.table.setRowCount(0)
        self.shown = [*(radio.system for radio in radios), *systems]
        fill_grid(self.table, [*map(_radio_cells, radios), *map(_system_cells, systems)])
        for column in range(1, len(_HEADER) - 1):
            self.table.setColumnWidth(column, self.fontMetrics().horizontalAdvance("0" * _COLUMN_DIGITS))
        self.table.setColumnWidth(len(_HEADER) - 1, 0)  # it stretches over what is left
        self.table.selectRow(next((row for row, system in enumerate(self.shown) if system.id == name), 0))
        self.changed.emit()

    def describe(self) -> None:
        page = Page(current_theme())
        system = self.system
        own = self.own
        if own:
            describe_radio(page, own, self.uses_text(own))
        elif system:
            describe_system(page, system)
        else:
            page.text(tr("No system matches."))
        self.page.show_page(page)
        for button in self._entry_buttons:
            button.setEnabled(system is not None)
        for button in self._own_buttons:
            button.setEnabled(own is not None)

    def to_give(self) -> dict[str, str]:
        return {"system": self.system.id} if self.system else {}

    def _open_form(self, start: Radio | System | None, *, change: bool = False) -> None:
        dialog = RadioDialog(self, self.bench, start, change=change)
        if dialog.run():
            self.relist(dialog.saved_name)

    def _delete(self) -> None:
        if own := self.own:
            self.delete_entry(own)

    def _criteria(self) -> None:
        if system := self.system:
            CriteriaDialog(self, self.bench, {f"{system.id}, {cited(system.source)}": values_of_system(system)}).run()
