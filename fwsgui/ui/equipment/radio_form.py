"""Add or change one of the user's own radios."""

from collections.abc import Iterable

from PySide6.QtWidgets import (
    QAbstractItemView,
    QFormLayout,
    QGroupBox,
    QHBoxLayout,
    QHeaderView,
    QLineEdit,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from fwsgui.equipment.f758 import System
from fwsgui.equipment.provenance import thresholds_source
from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.network.library import parse_name, save_entry
from fwsgui.network.plausibility import doubts_about
from fwsgui.network.radio_values import (
    CURVE_LABELS,
    RADIO_NUMBERS,
    etsi_modes,
    parse_mode,
    parse_numbers,
    radio_from_texts,
    radio_texts,
    system_texts,
)
from fwsgui.network.records import Mode, Radio
from fwsgui.network.values import number_text
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.fields import Field, add_button, faint_label, placed_by_label, set_text, text_of
from fwsgui.ui.equipment.radio_pages import MODE_HEADER, label_of, mode_rows
from fwsgui.ui.equipment.shelf import add_labelled, example_carrier
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.grids import grid

_LABELS = {
    "name": tr("Name"),
    "mask": tr("Mask class"),
    "xpic": "XPIC",
    "modulation": tr("Modulation"),
    "capacity": tr("Capacity"),
    **{name: label_of(number) for name, number in RADIO_NUMBERS.items()},
    **CURVE_LABELS,
}
_WIDTH = "modulations_width_mhz"
_GROUPS = {
    tr("Radio"): (
        *("name", "band_low_ghz", "band_high_ghz", "power_dbm", "atpc_range_db", "noise_figure_db"),
        *("mask", "xpic", "loss_db", "gain_dbi"),
    ),
    tr("Its own masks, in place of the class"): tuple(CURVE_LABELS),
    tr("For F.758's sharing criteria"): ("bandwidth_mhz", "threshold_dbm", "i_over_n_db", "modulation", "capacity"),
}
_EXPLANATION = tr("It is saved with the project. Links that name it take from it what they do not state.")


class RadioDialog(FormDialog):
    """The form of a radio's figures, modulations and masks."""

    enter_accepts = False

    def __init__(
        self, parent: QWidget, bench: Workbench, start: Radio | System | None, *, change: bool = False
    ) -> None:
        """The form starts from `start`. With `change`, that is one of the project's radios, and is replaced."""
        super().__init__(parent, tr("Your own radio"), tr("Save"), _EXPLANATION)
        self.resize(1180, 560)
        self._bench = bench
        self._old = start if change and isinstance(start, Radio) else None
        self.saved_name = ""
        self.fields: dict[str, Field] = {name: QLineEdit() for name in _LABELS if name not in ("mask", "xpic")}
        self.fields["mask"] = picker([Choice("", tr("Not known")), *pickers.MASK_CHOICES])
        self.fields["xpic"] = picker([Choice("", tr("Not known")), Choice("yes", tr("yes")), Choice("no", tr("no"))])
        for name in CURVE_LABELS:
            self.fields[name].setProperty("placeholderText", tr("MHz:dB, as 14:0, 16:-30"))
        self.fields[_WIDTH].setProperty("placeholderText", tr("That of each link"))
        self.modes = grid(MODE_HEADER)
        self.source = faint_label(wrap=True)
        self._lay_out()
        texts = {"i_over_n_db": number_text(RADIO_NUMBERS["i_over_n_db"].default)}
        if start:
            texts |= radio_texts(start) if isinstance(start, Radio) else system_texts(start)
        if self._old:
            texts["name"] = self._old.name
        for name, text in texts.items():
            set_text(self.fields[name], text)
        self._show_modes(start.modes if isinstance(start, Radio) else ())
        self.modes.itemChanged.connect(self._keep_a_blank_row)
        self.fields["name"].setFocus()

    def _group(self, title: str, names: Iterable[str]) -> QGroupBox:
        box = QGroupBox(title)
        form = QFormLayout(box)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for name in names:
            form.addRow(f"{_LABELS[name]}:", self.fields[name])
        return box

    def _modes_group(self) -> QGroupBox:
        self.modes.setAccessibleName(tr("Modulations"))
        self.modes.setEditTriggers(
            QAbstractItemView.EditTrigger.AllEditTriggers ^ QAbstractItemView.EditTrigger.CurrentChanged
        )
        self.modes.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        self.modes.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        width = QHBoxLayout()
        add_labelled(width, f"{_LABELS[_WIDTH]}:", self.fields[_WIDTH])
        buttons = QHBoxLayout()
        add_button(buttons, tr("&Fill from ETSI's limits"), self._fill_from_etsi)
        add_button(buttons, tr("&Delete the row"), self._delete_mode)
        box = QGroupBox(tr("Modulations, at a BER of 1e-6"))
        column = QVBoxLayout(box)
        column.addLayout(width)
        column.addWidget(self.modes, 1)
        column.addWidget(self.source)
        column.addLayout(buttons)
        return box

    def _lay_out(self) -> None:
        first, *others = (self._group(title, names) for title, names in _GROUPS.items())
        last_column = QVBoxLayout()
        for group in others:
            last_column.addWidget(group)
        body = QHBoxLayout()
        body.addWidget(first, 7)
        body.addWidget(self._modes_group(), 8)
        body.addLayout(last_column, 8)
        self.column.insertLayout(1, body, 1)

    def _texts(self) -> dict[str, str]:
        return {name: text_of(field) for name, field in self.fields.items()}

    def _mode_cells(self, row: int) -> list[str]:
        items = (self.modes.item(row, column) for column in range(len(MODE_HEADER)))
        return [item.text().strip() if item else "" for item in items]

    def _show_modes(self, modes: Iterable[Mode]) -> None:
        rows = mode_rows(modes)
        self.modes.setRowCount(0)
        self.modes.setRowCount(len(rows) + 1)
        for row, cells in enumerate(rows):
            for column, text in enumerate(cells):
                self.modes.setItem(row, column, QTableWidgetItem(text))

    def _keep_a_blank_row(self) -> None:
        """There is always one at the end, to type the next modulation in."""
        count = self.modes.rowCount()
        if not count or any(self._mode_cells(count - 1)):
            self.modes.insertRow(count)

    def _delete_mode(self) -> None:
        row = self.modes.currentRow()
        self.modes.removeRow(row)
        self._keep_a_blank_row()
        self.modes.setCurrentCell(min(row, self.modes.rowCount() - 1), 0)

    def _fill_from_etsi(self) -> None:
        """Fill in ETSI's thresholds for the radio's band and width; or where the form has none, for the selected
        link's.
        """
        self.problem.clear()
        with self.showing_refusals(), placed_by_label(_LABELS):
            numbers = parse_numbers(self._texts())
            mhz, width_mhz = example_carrier(self._bench)
            edges_ghz = [numbers[name] for name in ("band_low_ghz", "band_high_ghz") if name in numbers]
            if edges_ghz:
                mhz = 1000 * sum(edges_ghz) / len(edges_ghz)
            width_mhz = numbers.get(_WIDTH, width_mhz)
            set_text(self.fields[_WIDTH], number_text(width_mhz))
            self._show_modes(etsi_modes(mhz, width_mhz))
            worst = tr("The worst allowed at {ghz:.3g} GHz; real radios are several dB better.", ghz=mhz / 1000)
            self.source.setText(f"{worst} {thresholds_source(mhz, width_mhz)}")

    def _typed_modes(self) -> list[Mode]:
        modes: list[Mode] = []
        for row in range(self.modes.rowCount()):
            modulation, threshold_dbm, capacity_mbps = self._mode_cells(row)
            if modulation or threshold_dbm or capacity_mbps:
                try:
                    modes.append(parse_mode(modulation, threshold_dbm, capacity_mbps, modes))
                except InputError as error:
                    self.modes.setCurrentCell(row, 0)
                    raise InputError(error.cause, place=tr("Modulations, row {row}", row=row + 1)) from None
        return modes

    def doubts(self) -> list[str]:
        with placed_by_label(_LABELS):
            return doubts_about(parse_numbers(self._texts()))

    def carry_out(self) -> None:
        self.ok.setFocus()  # ends any typing in a cell, so that it counts
        texts = self._texts()
        with placed_by_label(_LABELS):
            radio = radio_from_texts(parse_name(texts["name"]), texts, self._typed_modes())
        with self._bench.project.drafting(tr("Save the radio {name}", name=radio.name)) as edit:
            save_entry(self._bench.project, radio, self._old)
        self._bench.commit(edit)
        self.saved_name = radio.name
