"""The editor's fields of equipment: how each is read, and how its value is shown."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QComboBox, QLineEdit

from fwsgui.bands.fitting import ENDS
from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.network.assumptions import dish_gain_dbi
from fwsgui.network.equipping import parse_mask_class, parse_modulation, parse_radio
from fwsgui.network.parameters import Parameter, read_option
from fwsgui.network.records import Assignment
from fwsgui.network.stand_ins import stand_in
from fwsgui.network.units import has_unit_like
from fwsgui.network.values import number_text, parse_quantity, parse_text
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.fields import Field, on_change, open_picker, set_text, text_of
from fwsgui.ui.widgets.messages import tooltip

END_NAMES = {"a": tr("End A"), "b": tr("End B")}


class Entry(NamedTuple):
    """How one field is labelled."""

    label: str
    unit: str = ""
    """Only a figure has one."""
    hint: str = ""


AT_EACH_END = {
    "height_{}_m": Entry(tr("Antenna height"), "m", tr("m or ft")),
    "gain_{}_dbi": Entry(tr("Antenna gain"), "dBi", tr("dBi, or a dish's size")),
    "power_{}_dbm": Entry(tr("Tx power"), "dBm", tr("dBm, dBW or W")),
    "loss_{}_db": Entry(tr("Feeder loss"), "dB", "(0 dB)"),
    "antenna_{}": Entry(tr("Antenna"), hint="(F.699)"),
    "diversity_height_{}_m": Entry(tr("Diversity height"), "m"),
    "diversity_gain_{}_dbi": Entry(tr("Diversity gain"), "dBi"),
}
OF_THE_RADIO = {
    "system": Entry(tr("Radio")),
    "modulation": Entry(tr("Modulation")),
    "mask": Entry(tr("Mask class")),
    "noise_figure_db": Entry(tr("Noise figure"), "dB"),
}
_ENTRIES = {form.format(end): entry for form, entry in AT_EACH_END.items() for end in ENDS} | OF_THE_RADIO
_DIAMETER = Parameter("", tr("Diameter"), "m", 0.05, 10)


def _line_of(field: Field) -> QLineEdit:
    line = field.lineEdit() if isinstance(field, QComboBox) else field
    assert line
    return line


def _shown(name: str, value: object) -> str:
    if isinstance(value, int | float):
        return f"{number_text(value)} {_ENTRIES[name].unit}".strip()
    return str(value or "")


def texts_of(row: Assignment) -> dict[str, str]:
    return {name: _shown(name, getattr(row, name)) for name in _ENTRIES}


class EquipmentFields(QObject):
    """The boxes of equipment.

    In a new link, what is typed at end A is repeated at B, until B is given something else.
    """

    changed = Signal()

    def __init__(self, bench: Workbench, original: Assignment | None) -> None:
        super().__init__()
        self._project = bench.project
        self._original = original
        antennas = pickers.antenna_choices(bench)
        choices = {"antenna_a": antennas, "antenna_b": antennas, "system": pickers.radio_choices(bench)}
        choices |= {"modulation": pickers.MODULATION_CHOICES, "mask": pickers.MASK_CHOICES}
        self.fields: dict[str, Field] = {
            name: open_picker(choices[name], entry.hint) if name in choices else QLineEdit(placeholderText=entry.hint)
            for name, entry in _ENTRIES.items()
        }
        self._texts = dict.fromkeys(self.fields, "")
        self._is_filling = False
        for name, field in self.fields.items():
            field.setAccessibleName(self._label(name))
            on_change(field, partial(self._follow, name))
            _line_of(field).editingFinished.connect(partial(self._tidy, name))
        if original:
            self.fill(texts_of(original))

    def texts(self) -> dict[str, str]:
        return {name: text_of(field) for name, field in self.fields.items()}

    def fill(self, texts: Mapping[str, str]) -> None:
        self._is_filling = True
        for name in texts.keys() & self.fields.keys():
            set_text(self.fields[name], texts[name])
            _line_of(self.fields[name]).setCursorPosition(0)
        self._is_filling = False

    def _follow(self, name: str, *_: object) -> None:
        was = self._texts[name]
        self._texts[name] = text_of(self.fields[name])
        at_b = next((form.format("b") for form in AT_EACH_END if form.format("a") == name), None)
        is_mirrored = at_b and not (self._original or self._is_filling or name.startswith("diversity"))
        if at_b and is_mirrored and self._texts[at_b] == was:
            set_text(self.fields[at_b], self._texts[name])
        self.changed.emit()

    def _tidy(self, name: str) -> None:
        """Shows how a figure was read: 1 W becomes 30 dBm. A dish's size stays, since its gain goes by the band."""
        text = text_of(self.fields[name])
        if _ENTRIES[name].unit and not self._is_diameter(name, text):
            try:
                shown = _shown(name, self._figure(name, text))
            except InputError:
                return  # the form says what is wrong
            if shown != text:
                set_text(self.fields[name], shown)

    @staticmethod
    def _figure(name: str, text: str) -> float | None:
        value = parse_quantity(name, text)
        return round(value, 2) if value is not None and text.strip().lower().endswith("w") else value

    @staticmethod
    def _is_diameter(name: str, text: str) -> bool:
        return _ENTRIES[name].unit == "dBi" and has_unit_like("m", text)

    def _label(self, name: str) -> str:
        end = next((end for end in ENDS if end in name.split("_")), None)
        return f"{END_NAMES[end]}, {_ENTRIES[name].label}" if end else _ENTRIES[name].label

    def _value(self, name: str, text: str, hz: int) -> object:
        if self._is_diameter(name, text):
            return round(dish_gain_dbi(read_option(_DIAMETER, text), hz), 1)
        if _ENTRIES[name].unit:
            return self._figure(name, text)
        parsers: dict[str, Callable[[str], str]] = {"modulation": parse_modulation, "mask": parse_mask_class}
        parsers["system"] = partial(parse_radio, self._project)
        return parse_text(text) and parsers.get(name, parse_text)(text)

    def values(self, hz: int) -> dict[str, Any]:
        """Return the values by field, for a link that works at `hz`.

        One that is as the assignment had it is left out.
        """
        values = {}
        kept = texts_of(self._original) if self._original else {}
        for name, text in self.texts().items():
            if name in kept and text == kept[name].strip():
                continue
            try:
                values[name] = self._value(name, text, hz)
            except InputError as error:
                raise InputError(error.cause, place=self._label(name)) from None
        return values

    def show_stand_ins(self, row: Assignment, hz: int) -> None:
        """Shows in brackets what the radio, the antenna or an assumption supplies. Call it while drafting."""
        for name, field in self.fields.items():
            value, reason = stand_in(self._project, row, name, hz)
            if name == "noise_figure_db" and value is None:
                value = self._project.settings.noise_figure_db
                reason = tr("Assumed: see Studies > Interference criterion.")
            _line_of(field).setPlaceholderText(_ENTRIES[name].hint if value is None else f"({_shown(name, value)})")
            field.setToolTip(tooltip(reason))
