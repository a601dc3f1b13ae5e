"""The units of a scan's frequencies and levels."""

import re
import unicodedata

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

UNITS_HZ = {"Hz": 1.0, "kHz": 1e3, "MHz": 1e6, "GHz": 1e9}
_VOLT_DBM = 13.0103
"""One volt across 50 ohms."""
_DECIBELS_TO_DBM = {"dBm": 0, "dBW": 30, "dBV": _VOLT_DBM, "dBmV": _VOLT_DBM - 60, "dBµV": _VOLT_DBM - 120}
_LINEAR_TO_DBM = {
    **{f"{prefix}W": (10, 30.0 - 30 * step) for step, prefix in enumerate(("", "m", "µ", "n", "p"))},
    **{f"{prefix}V": (20, _VOLT_DBM - 60 * step) for step, prefix in enumerate(("", "m", "µ"))},
}
"""The decibels in a decade, and the dBm of one unit."""
LEVEL_UNITS = (*_DECIBELS_TO_DBM, *_LINEAR_TO_DBM, "dBµV/m", "dBµA/m", "dBm/Hz", "dBm/MHz", "dBW/m2", "dBFS")

_SPELT = {unit.lower().replace("µ", "u"): unit for unit in (*UNITS_HZ, *LEVEL_UNITS, "dB", "%")}
_NAMES = "|".join(sorted((name for name in _SPELT if len(name) > 1), key=len, reverse=True))
# A lone V is a polarisation, unless it is in brackets.
_UNIT = re.compile(rf"(?<![a-z])({_NAMES})(?![a-z])|(?<=[(\[])([vw])(?=[)\]])|(%)")


def folded(text: str) -> str:
    """Return a text in lower case and without accents, with a space where words were run together."""
    text = unicodedata.normalize("NFKD", text.replace("º", " ")).replace("μ", "u")
    text = "".join(letter for letter in text if not unicodedata.combining(letter))
    text = re.sub(r"(?i)db ?\((u?[vwm](?:/m)?|mw)\)", r"db\1", text).replace("dbmw", "dbm")
    text = re.sub(r"(?i)[kmg]?hz|db(?:[a-z]{1,2}(?![a-z]))?|(?<![a-z])[munp][vw](?![a-z])", _set_apart, text)
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower().replace("/ ", "/")


def _set_apart(unit: re.Match[str]) -> str:
    return f" {unit[0].lower()}"


def split_units(text: str) -> tuple[list[str], str]:
    """The units in folded text, and the rest of it."""
    return [_SPELT[found[0]] for found in _UNIT.finditer(text)], _UNIT.sub(" ", text)


def unit_named(text: str) -> str:
    return _SPELT.get(text.strip(" ()[]").lower().replace("µ", "u").replace("μ", "u"), "")


def converts_to_dbm(unit: str) -> bool:
    return unit in _DECIBELS_TO_DBM or unit in _LINEAR_TO_DBM


def is_linear(unit: str) -> bool:
    return unit in _LINEAR_TO_DBM


def in_dbm(values: Floats, unit: str) -> Floats:
    """Levels in a unit that does not convert are left as they are."""
    if unit in _LINEAR_TO_DBM:
        decade_db, unit_dbm = _LINEAR_TO_DBM[unit]
        decades: Floats = np.log10(np.where(values > 0, values, np.nan))
        return decade_db * decades + unit_dbm
    return values + offset_db if (offset_db := _DECIBELS_TO_DBM.get(unit)) else values


def units_by_size(low: float, high: float) -> tuple[str, ...]:
    """Return the units in which a sweep between these numbers is likely to be."""
    if high >= 100_000_000:
        return ("Hz",)
    if high >= 100_000 and not (low >= 100 and low < 100_000 and high < 400_000):
        return ("kHz", "Hz")
    return ("MHz",) if low >= 100 or high > 330 else ("GHz", "MHz")
