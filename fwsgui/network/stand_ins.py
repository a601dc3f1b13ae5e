"""What stands in for a value that a row leaves blank, and where that comes from."""

from collections.abc import Iterator
from typing import NamedTuple

from fwsgui.bands.fitting import End
from fwsgui.equipment.licensed_antennas import required_standard
from fwsgui.language import tr
from fwsgui.network.assumptions import assumed_for
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment
from fwsgui.network.stations import (
    Equipment,
    equipment_of_system,
    pattern_named,
    radio_named,
    system_named,
)

_ASSUMED = tr("Assumed: see Equipment > Assumptions.")


class StandIn(NamedTuple):
    value: float | str | None
    reason: str = ""


def _of_radio(project: Project, name: str, quantity: str) -> float | str | None:
    if quantity in Equipment._fields:
        system = system_named(project, name) if name else None
        return getattr(equipment_of_system(system), quantity) if system else None
    radio = radio_named(project, name) if name and quantity in ("mask", "atpc_range_db") else None
    return getattr(radio, quantity) if radio else None


def _of_antenna(project: Project, name: str, quantity: str) -> float | None:
    pattern = pattern_named(project, name) if name and quantity == "gain_dbi" else None
    return pattern.gain_dbi if pattern else None


def has_standard(regulator: str, hz: int) -> bool:
    """Whether a regulator sets a standard for the band's antennas. It comes before all but an operator's assumption."""
    return bool(regulator and required_standard(regulator, "", 0, hz / 1e6).envelope)


def _candidates(project: Project, row: Assignment, quantity: str, end: End, hz: int) -> Iterator[StandIn]:
    """Yield what could stand in, in the order in which it counts."""
    antenna = row.antenna_a if end == "a" else row.antenna_b
    yield StandIn(_of_antenna(project, antenna, quantity), tr("Supplied by its antenna."))
    yield StandIn(_of_radio(project, row.system, quantity), tr("Supplied by its radio."))
    assumptions = list(project.assumptions.values())
    if not assumptions:
        return
    if quantity == "antenna" and has_standard(row.regulator, hz):
        assumptions = [one for one in assumptions if one.operator]
    assumed = assumed_for(assumptions, project.links[row.link].operator, hz)
    radio = radio_named(project, row.system) if row.system else None
    if not (quantity == "modulation" and radio and radio.modes):
        yield StandIn(getattr(assumed, quantity, None), _ASSUMED)
    yield StandIn(_of_antenna(project, assumed.antenna, quantity), _ASSUMED)
    if not (row.system and system_named(project, row.system)):
        yield StandIn(_of_radio(project, assumed.system, quantity), _ASSUMED)


def stand_in(project: Project, row: Assignment, field: str, hz: int) -> StandIn:
    """Return what stands in for a field such as `gain_b_dbi`, on a row that works at `hz`.

    Its value is None if nothing does.
    """
    words = field.split("_")
    quantity = "_".join(word for word in words if word not in ("a", "b"))
    candidates = _candidates(project, row, quantity, "b" if "b" in words else "a", hz)
    return next((one for one in candidates if one.value not in (None, "")), StandIn(None))
