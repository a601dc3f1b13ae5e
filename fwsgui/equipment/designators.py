"""Emission designators, such as 29M7D7W: the necessary bandwidth, and then the class of 47 CFR 2.201."""

import re
from decimal import ROUND_HALF_UP, Context

KEPT_HEADER = "emission_designator"
"""An assignment keeps the designators that a register or a table states as text, under this header."""

_THREE_FIGURES = Context(prec=3, rounding=ROUND_HALF_UP)
_UNITS = (("G", 10**9), ("M", 10**6), ("K", 10**3), ("H", 1))
_AMPLITUDE_AND_ANGLE = re.compile(r"QAM|APSK")
_PHASE = re.compile(r"PSK")
_DIGITAL_MULTIPLEX = "7W"
"""Two or more digital channels, of mixed kinds of information. It is our assumption for a link's traffic."""


def bandwidth_code(width_hz: int) -> str:
    """Returns the necessary bandwidth in three figures, with the unit's letter in the place of the decimal point."""
    rounded_hz = _THREE_FIGURES.create_decimal(width_hz)
    letter, scale = next((letter, scale) for letter, scale in _UNITS if rounded_hz >= scale)
    return f"{rounded_hz / scale:.2f}".replace(".", letter)[:4]


def emission_class(modulation: str) -> str:
    """Returns the three symbols of the class, or nothing unless `modulation` names QAM or PSK.

    A radio that steps down from QAM to PSK is classed by its QAM.
    """
    if _AMPLITUDE_AND_ANGLE.search(modulation.upper()):
        return "D" + _DIGITAL_MULTIPLEX
    if _PHASE.search(modulation.upper()):
        return "G" + _DIGITAL_MULTIPLEX
    return ""
