"""A typed figure, which may name its unit, in the unit that a form or an option wants."""

import math
import re
from decimal import Decimal

from fwsgui.bands.frequency import parse_number
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr

DBM_OVER_DBW = 30
"""A level in dBm is this much above the same level in dBW."""
DIPOLE_DBI = 2.15
"""A gain in dBi is this much above the same gain in dBd, and an e.i.r.p. above the e.r.p."""
_SCALES = (
    {"m": "1", "cm": "0.01", "km": "1000", "ft": "0.3048", "'": "0.3048", "in": "0.0254", "mi": "1609.344"},
    {"Hz": "1", "kHz": "1e3", "MHz": "1e6", "GHz": "1e9"},
    {"kbit/s": "1e3", "Mbit/s": "1e6", "Gbit/s": "1e9"},
    {"s": "1", "min": "60", "h": "3600", "d": "86400"},
    {"°": "1", "deg": "1"},
)
"""For each kind of quantity, the size of each of its units."""
_LEVELS = ({"dBm": "0", "dBW": "30"}, {"dBi": "0", "dBd": "2.15", "dB": "0"})
"""For each kind of level, what each unit adds."""
WATTS_DBM = {"mW": 0, "W": 30, "kW": 60}
"""This is the level in dBm of one of each unit."""
_FIGURE = re.compile(r"([-+−]?[\d., ]*\d\.?(?:[eE][-+]?\d+)?) ?([^\d\s.,].*)?")
_LONGEST = 80


def _named(units: dict[str, str] | dict[str, int], text: str) -> str:
    """The unit that `text` is, in any case; or nothing."""
    return next((unit for unit in units if unit.casefold() == text.casefold()), "")


def has_unit_like(unit: str, text: str) -> bool:
    """Whether the figure names a unit of the same kind as `unit`."""
    found = _FIGURE.fullmatch(" ".join(text.split())[:_LONGEST])
    return bool(found and found[2] and any(unit in kind and _named(kind, found[2]) for kind in _SCALES))


def parse_in(unit: str, text: str, lone_comma: str = "") -> float:
    """`1 W` is 30 in dBm, and `100 ft` is 30.48 in m. A bare number is in `unit`. `lone_comma` is `parse_number`'s."""
    found = _FIGURE.fullmatch(" ".join(text.split())) if len(text) <= _LONGEST else None
    if not (found and found[2]):
        return float(parse_number(text, lone_comma))
    amount, typed = parse_number(found[1], lone_comma), found[2]
    if typed.casefold() == unit.casefold():
        return float(amount)
    known = [unit]
    for scales in (kind for kind in _SCALES if unit in kind):
        if name := _named(scales, typed):
            return float(amount * Decimal(scales[name]) / Decimal(scales[unit]))
        known = list(scales)
    for levels in (kind for kind in _LEVELS if unit in kind and unit != "dB"):
        if name := _named(levels, typed):
            return float(amount + Decimal(levels[name]) - Decimal(levels[unit]))
        known = [*levels, *(WATTS_DBM if "dBm" in levels else ())]
        if "dBm" in levels and (name := _named(WATTS_DBM, typed)):
            if amount <= 0:
                raise InputError(tr("a power of {amount} {unit} is not above zero", amount=amount, unit=name))
            return round(10 * math.log10(amount) + WATTS_DBM[name] - float(levels[unit]), 4)
    if not unit:
        raise InputError(tr("{text} is not a number", text=quoted(text)))
    raise InputError(tr("{text} is not a number in {units}", text=quoted(text), units=", ".join(known[:5])))
