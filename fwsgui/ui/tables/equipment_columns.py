"""The columns of the assignments table that hold equipment. What stands in for a blank shows as assumed."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from fwsgui.bands.fitting import ENDS
from fwsgui.equipment.mask_classes import mask_class
from fwsgui.equipment.modulations import modulation_bits
from fwsgui.files.link_table.link_columns import PARSERS
from fwsgui.language import tr
from fwsgui.network.equipping import working_hz
from fwsgui.network.records import Assignment
from fwsgui.network.stand_ins import StandIn, stand_in
from fwsgui.network.stations import names_an_antenna, system_named
from fwsgui.network.values import number_text
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.pickers import Choice
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.equipment.repeaters import edit_repeaters
from fwsgui.ui.tables.source import Column

_OF_EACH_END = {
    "height_{}_m": tr("Height {}, m"),
    "gain_{}_dbi": tr("Gain {}, dBi"),
    "loss_{}_db": tr("Loss {}, dB"),
    "power_{}_dbm": tr("Power {}, dBm"),
    "azimuth_{}_deg": tr("Azimuth {}, °"),
}
_OF_DIVERSITY = {
    "diversity_height_{}_m": tr("Diversity height {}, m"),
    "diversity_gain_{}_dbi": tr("Diversity gain {}, dBi"),
}
_NOT_KNOWN = Choice("", tr("not known"))
_ANSWERS = [Choice("yes", tr("yes")), Choice("no", tr("no")), _NOT_KNOWN]
_ROLES = [
    Choice("diversity", tr("diversity: a second receiver of another row's carrier")),
    Choice("protection", tr("protection: a standby for another row")),
    Choice("xpic", tr("xpic: one of a cross-polar pair")),
    Choice("", tr("none")),
]
_REGULATORS = [Choice("FCC"), Choice("ISED"), Choice("", tr("none"))]


class EquipmentColumns:
    """Makes the columns, each of which reads and writes one field of an assignment."""

    def __init__(self, editing: Editing) -> None:
        self._bench = editing.bench
        self._window = editing.window

    def columns(self) -> list[Column[int]]:
        return [
            *self._numbers_of_each_end(_OF_EACH_END),
            self._number(tr("Noise figure, dB"), "noise_figure_db"),
            self._name(tr("Radio"), 14, "system", self._radios, self._remark_on_radio),
            *(self._antenna(end) for end in ENDS),
            self._name(tr("Mask class"), 10, "mask", lambda: [*pickers.MASK_CHOICES, _NOT_KNOWN], _remark_on_mask),
            self._modulation(),
            self._word(tr("Role"), 11, "role", _ROLES, tr("What it is for, where its hop has this carrier twice")),
            *(self._atpc(end) for end in ENDS),
            replace(
                self._number(tr("ATPC range, dB"), "atpc_range_db"),
                help=tr("How far below its stated power a transmitter runs while its path is not fading"),
            ),
            *(
                replace(column, help=tr("Of a second antenna at that end, which only receives"))
                for column in self._numbers_of_each_end(_OF_DIVERSITY)
            ),
            Column(
                tr("Repeaters"),
                14,
                self._repeaters,
                tip=self._repeaters,
                help=tr("Double-click to edit them"),
                activate=self._edit_repeaters,
            ),
            *(self._word(tr("Call sign {end}", end=end.upper()), 9, f"call_sign_{end}") for end in ENDS),
            self._word(tr("Regulator"), 6, "regulator", _REGULATORS, tr("Its standard for antennas then holds")),
        ]

    def _row(self, key: int) -> Assignment:
        return self._bench.project.assignments[key]

    def _shown(self, field: str, key: int) -> StandIn:
        """Return what the row states, with no reason; or else what stands in for it."""
        row = self._row(key)
        stated = getattr(row, field)
        if stated not in (None, ""):
            return StandIn(stated)
        project = self._bench.project
        return stand_in(project, row, field, working_hz(self._bench.survey.fit(row)) if project.assumptions else 0)

    def _reason(self, field: str, key: int) -> str:
        return self._shown(field, key).reason

    def _write(self, field: str, key: int, text: str) -> None:
        self._bench.project.update(self._row(key), **{field: PARSERS[field](text)})

    def _number(self, title: str, field: str) -> Column[int]:
        def number(key: int) -> Any:
            return self._shown(field, key).value

        def text(key: int) -> str:
            return number_text(number(key))

        write = partial(self._write, field)
        reason = partial(self._reason, field)
        return Column(title, 7, text, write, number, assumed=reason, fields=(field,))

    def _numbers_of_each_end(self, titles: dict[str, str]) -> list[Column[int]]:
        return [
            self._number(title.format(end.upper()), field.format(end))
            for end in ENDS
            for field, title in titles.items()
        ]

    def _word(
        self, title: str, width: int, field: str, choices: list[Choice] | None = None, about: str = ""
    ) -> Column[int]:
        """Make a column of text, for a field that nothing stands in for."""

        def text(key: int) -> str:
            return str(getattr(self._row(key), field))

        offered = (lambda _: choices) if choices else None
        return Column(title, width, text, partial(self._write, field), choices=offered, help=about, fields=(field,))

    def _atpc(self, end: str) -> Column[int]:
        about = tr("Whether that end's transmitter has automatic power control")
        column = self._word(f"ATPC {end.upper()}", 6, f"atpc_{end}", _ANSWERS, about)
        words = {"yes": tr("yes"), "no": tr("no"), "": ""}
        return replace(column, text=lambda key: words[column.text(key)])

    def _name(
        self, title: str, width: int, field: str, choices: Callable[[], list[Choice]], remark: Callable[[str], str]
    ) -> Column[int]:
        """Any text is kept. `remark` says, of one that means nothing to the library, what follows from that."""

        def text(key: int) -> str:
            return str(self._shown(field, key).value or "")

        def tip(key: int) -> str:
            name = text(key)
            return "\n".join(filter(None, (name, self._reason(field, key), name and remark(name))))

        write = partial(self._write, field)
        reason = partial(self._reason, field)
        return Column(title, width, text, write, choices=lambda _: choices(), assumed=reason, tip=tip)

    def _radios(self) -> list[Choice]:
        return [Choice("", tr("none")), *pickers.radio_choices(self._bench)]

    def _remark_on_radio(self, name: str) -> str:
        is_known = system_named(self._bench.project, name)
        return "" if is_known else tr("The library has no such radio, so it supplies nothing.")

    def _antenna(self, end: str) -> Column[int]:
        def choices() -> list[Choice]:
            return [Choice("", tr("not known")), *pickers.antenna_choices(self._bench)]

        def remark(name: str) -> str:
            is_known = names_an_antenna(self._bench.project, name)
            return "" if is_known else tr("The library has no such model. Give it a class in Equipment > Antennas.")

        return self._name(tr("Antenna {end}", end=end.upper()), 12, f"antenna_{end}", choices, remark)

    def _modulation(self) -> Column[int]:
        choices = [*pickers.MODULATION_CHOICES, _NOT_KNOWN]
        column = self._name(tr("Modulation"), 16, "modulation", lambda: choices, _remark_on_modulation)
        return replace(column, help=tr("One, or an adaptive radio's lowest and highest: 4QAM-1024QAM"))

    def _edit_repeaters(self, key: int) -> None:
        edit_repeaters(self._window, self._bench, self._row(key))

    def _repeaters(self, key: int) -> str:
        return ", ".join(
            repeater.name or (tr("billboard") if repeater.is_billboard else tr("back to back"))
            for repeater in self._row(key).repeaters
        )


def _remark_on_mask(text: str) -> str:
    return "" if mask_class(text) else tr("This is no mask class, so it says nothing.")


def _remark_on_modulation(text: str) -> str:
    return "" if modulation_bits(text) else tr("This is no known modulation, so it says nothing.")
