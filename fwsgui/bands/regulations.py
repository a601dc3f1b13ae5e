"""Where a link is, for the purpose of the rules; and what regulators allow a transmitter there."""

from dataclasses import dataclass
from typing import NamedTuple

from fwsgui.bands.countries import Countries
from fwsgui.bands.frequency import Span

ELSEWHERE = ""
"""Stands for all the countries that no plan names, since they are judged alike."""


class Jurisdiction(NamedTuple):
    """The countries whose rules may hold for a link. Both sets are empty if it has no position."""

    certain: Countries = frozenset()
    """An end of the link is known to be in each of these."""
    possible: Countries = frozenset()
    """These add the countries on either side of a border that an end is near."""


UNKNOWN = Jurisdiction()


@dataclass(frozen=True)
class Limit:
    """What one source allows a transmitter."""

    source: str
    ranges: tuple[Span, ...]
    note: str = ""
    power_dbw: float | None = None
    """This limits the power into the antenna."""
    eirp_dbw: float | None = None
    shortest_km: float | None = None
    """A shorter path loses 40 log(this / its length) dB of `eirp_dbw`."""
    arc_above_dbw: float | None = None
    arc_deg: float = 0
    """Above an e.i.r.p. of `arc_above_dbw`, a beam should keep this far from the geostationary arc."""
    arc_fallback: tuple[tuple[float, float], ...] = ()
    """Angles from the geostationary arc, with the e.i.r.p. allowed at each where it cannot be avoided."""
    shortest_source: str = ""
    """This is the clause of `shortest_km`, if it is not `source`."""
    full_gain_dbi: float | None = None
    """An antenna with less gain loses 2 dB of `eirp_dbw` for each dB that it lacks."""
    transmitter_dbw: float | None = None
    transmitter_dbw_100mhz: float | None = None
    """These two limit the transmitter's output: in all, and in any 100 MHz."""
    elevation_deg: float | None = None
    """The highest that the beam may point."""
    countries: Countries = frozenset()
    """Where it holds. With none, everywhere."""
    family: str = ""


@dataclass(frozen=True)
class Closure:
    """Frequencies on which a regulator licenses no new link."""

    source: str
    ranges: tuple[Span, ...]
    note: str = ""
    countries: Countries = frozenset()
    """Where it holds. With none, everywhere."""
    family: str = ""


def reaches(span: Span, ranges: tuple[Span, ...]) -> bool:
    """Whether a carrier shares more than an edge with one of `ranges`. One of unknown width is its centre."""
    low_hz, high_hz = span
    if low_hz == high_hz:
        return any(part.covers(low_hz) for part in ranges)
    return any(part_low_hz < high_hz and low_hz < part_high_hz for part_low_hz, part_high_hz in ranges)
