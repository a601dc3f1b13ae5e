"""What a regulator's rules say of a licensed dish whose pattern is not known."""

import re
from functools import cache
from typing import NamedTuple

from fwsgui.equipment.antenna_classes import ClassEnvelope, class_envelope, or_f699_if_better
from fwsgui.equipment.tables import equipment_table

US_6_GHZ_MHZ = (5925, 7125)
CATEGORY_A_DBI = 38
"""The least gain of a Category A dish in that band."""


class Standard(NamedTuple):
    """The envelope that a licensed dish can be relied on to meet."""

    envelope: ClassEnvelope | None
    """None if the regulator has no table for the band."""
    best: ClassEnvelope | None = None
    """The best that this model could be, where it is known not to be of the highest class."""


@cache
def _prefixes(standard: str) -> tuple[str, ...]:
    rows = equipment_table("us-6ghz-models.csv")
    return tuple(next(row["model_prefixes"] for row in rows if row["standard"] == standard).split())


def _is_listed(model: str, standard: str) -> bool:
    return re.sub(r"[^A-Z0-9]", "", model.upper()).startswith(_prefixes(standard))


def _us_6_ghz(model: str, gain_dbi: float, mhz: float, *, diversity: bool) -> Standard:
    """Applies the industry's rule, WINNF-TS-1014 R2-AIP-07, as the openafc project has it."""
    category_a = class_envelope("FCC/A", mhz)
    if category_a is None:  # 6425-6525 MHz is for mobile stations
        return Standard(None)
    if gain_dbi < CATEGORY_A_DBI:
        return Standard(class_envelope("FCC/B1" if diversity else "FCC/B2", mhz))
    if not model.strip():  # it may be one of the B1 models
        return Standard(class_envelope("FCC/B1", mhz))
    if _is_listed(model, "B1"):
        return Standard(class_envelope("FCC/B1", mhz), best=or_f699_if_better(category_a))
    if _is_listed(model, "high-performance"):
        return Standard(or_f699_if_better(category_a))
    return Standard(category_a)


def required_standard(regulator: str, model: str, gain_dbi: float, mhz: float, *, diversity: bool = False) -> Standard:
    """Returns what a licence implies of its dish. Outside 6 GHz, the least standard only bounds F.699's envelope."""
    low_mhz, high_mhz = US_6_GHZ_MHZ
    if regulator == "FCC" and low_mhz <= mhz <= high_mhz:
        return _us_6_ghz(model, gain_dbi, mhz, diversity=diversity)
    least = class_envelope("FCC/B" if regulator == "FCC" else "ISED", mhz)
    return Standard(least and or_f699_if_better(least))
