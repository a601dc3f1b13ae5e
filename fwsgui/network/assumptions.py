"""The equipment that a project assumes where its rows state none."""

import math
from collections.abc import Iterable

from msgspec.structs import replace

from fwsgui.network.hops import operator_identity
from fwsgui.network.records import Assumption
from fwsgui.radio.noise import LIGHT_M_S

ASSUMED_FIELDS = Assumption.__struct_fields__[Assumption.__struct_fields__.index("antenna") :]
"""These fields hold equipment. The others say where an assumption applies."""
NOTHING_ASSUMED = Assumption(0)


def applies(assumption: Assumption, operator: str, hz: float) -> bool:
    if assumption.operator and operator_identity(assumption.operator) != operator_identity(operator):
        return False
    return (assumption.low_hz or 0) <= hz <= (assumption.high_hz or math.inf)


def _specificity(assumption: Assumption) -> tuple[bool, float, int]:
    """An operator's wins over a band's, a narrow band's over a wide one's, and the later of two that are alike."""
    span_hz = (assumption.high_hz or math.inf) - (assumption.low_hz or 0)
    return bool(assumption.operator), -span_hz, assumption.id


def given_values(given: Assumption) -> dict[str, object]:
    """Return the equipment that an assumption states, by field."""
    values = {field: getattr(given, field) for field in ASSUMED_FIELDS}
    return {field: value for field, value in values.items() if value not in (None, "")}


def assumed_for(assumptions: Iterable[Assumption], operator: str, hz: float) -> Assumption:
    """Merge all the assumptions that apply to a carrier. Each value is from the most specific that gives it.

    A diameter is turned into its gain at `hz`.
    """
    values: dict[str, object] = {}
    for assumption in sorted((one for one in assumptions if applies(one, operator, hz)), key=_specificity):
        if assumption.diameter_m and hz:
            values["gain_dbi"] = round(dish_gain_dbi(assumption.diameter_m, hz), 1)
        values |= given_values(assumption)
    return replace(NOTHING_ASSUMED, **values) if values else NOTHING_ASSUMED


def dish_gain_dbi(diameter_m: float, hz: float) -> float:
    """Return G = 20 log(D/λ) + 7.7, as F.699 relates a dish's gain to its diameter."""
    return 20 * math.log10(diameter_m * hz / LIGHT_M_S) + 7.7
