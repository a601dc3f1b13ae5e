"""The countries to consult about a link: those with a border point within the coordination distance of a station."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.bands.fitting import ENDS
from fwsgui.coordination.outlines import Territory, outlines_within, territories_at
from fwsgui.interference.network import Network
from fwsgui.interference.stations.ends import Assumed
from fwsgui.language import tr
from fwsgui.network.stations import Station
from fwsgui.radio.geometry import Position, chord_m

COARSENESS_KM = 5.0
"""How far from its true place a border is taken to lie, at most. It is our assumption."""
LOW_STATION_M = 300.0
_LOW_STATION_KM = 100.0
_DISTANCES_KM = ((5, 200), (10, 150), (12, 100), (20, 80), (24.5, 60), (30, 40), (39.5, 30), (np.inf, 20))
"""This gives the coordination distance up to each frequency in GHz, as in ITU's program HCM4A-FS."""


class Zone(NamedTuple):
    """The coordination distance round an end or a passive repeater."""

    link: int
    station: str
    position: Position
    km: float
    is_altitude_open: bool
    """It would be shorter if the antenna were known to be low."""


class Crossing(NamedTuple):
    """A territory that a station's zone reaches."""

    territory: Territory
    zone: Zone
    km: float
    point: Position
    doubt: str
    """It says why the station itself may be in that territory, if it may."""
    holds_far_end: bool


def coordination_km(mhz: float, altitude_m: float) -> float:
    """Return a station's coordination distance. `altitude_m` is its antenna's above the sea, or NaN if unknown."""
    km = float(next(km for ghz, km in _DISTANCES_KM if mhz <= ghz * 1000))
    return min(km, _LOW_STATION_KM) if altitude_m < LOW_STATION_M else km


def borders_text() -> str:
    return tr(
        "Coordination distances are as in ITU's HCM4A-FS. Borders are Natural Earth's at 1:10 million, which lacks the "
        "smallest islands. They are taken to be good to {km:g} km, and that is added to each distance.",
        km=COARSENESS_KM,
    )


def zones_of(net: Network, links: Collection[int]) -> list[Zone]:
    """Return a zone for each place on each link. Of the carriers and antennas there, the furthest reach counts."""
    ends, project = net.ends, net.project
    zones: dict[tuple[int, Position], Zone] = {}
    for at in np.flatnonzero(np.isin(ends.link, list(links)) & ends.is_placed).tolist():
        if np.isnan(mhz := float(np.fmin(ends.mhz[at], ends.mhz[at ^ 1]))):
            continue
        link, position = int(ends.link[at]), (float(ends.lat[at]), float(ends.lon[at]))
        is_assumed = ends.assumed[at] & int(Assumed.HEIGHT)
        altitude_m = np.nan if is_assumed else float(ends.ground_m[at] + ends.height_m[at])
        km = coordination_km(mhz, altitude_m)
        if (link, position) in zones and zones[link, position].km >= km:
            continue
        if ends.is_repeater[at]:
            name = tr("a passive repeater of {link}", link=project.links[link].name)
        else:
            name = Station(project, project.assignments[int(ends.row[at])], ENDS[at % 2]).label
        is_open = bool(np.isnan(altitude_m)) and not ends.ground_m[at] >= LOW_STATION_M and km > _LOW_STATION_KM
        zones[link, position] = Zone(link, name, position, km, is_open)
    return list(zones.values())


def _homes(position: Position) -> set[Territory]:
    """Return the territories that a position may be in. There is none far out at sea."""
    return territories_at(position) | outlines_within(position, COARSENESS_KM).keys()


def _crossings_of_link(zones: list[Zone]) -> Iterator[Crossing]:
    homes = [_homes(zone.position) for zone in zones]
    sure = {territory for own in homes if len(own) == 1 for territory in own}
    for zone, own in zip(zones, homes, strict=True):
        reach_km = zone.km + COARSENESS_KM
        length_km = max(chord_m(zone.position, other.position) for other in zones) / 1000
        inside = territories_at(zone.position)
        for territory, (km, point) in outlines_within(zone.position, max(reach_km, length_km * 1.1)).items():
            if own == {territory} or (km > reach_km and territory not in sure):
                continue
            doubt = ""
            if territory in own:
                doubt = tr(
                    "{station} is within {km:g} km of a border, and may be on either side",
                    station=zone.station,
                    km=COARSENESS_KM,
                )
            elif not own:
                doubt = tr("{station} is at sea on this map, so its own country is unknown", station=zone.station)
            holds_far_end = territory in sure and len(sure) > 1
            yield Crossing(territory, zone, 0.0 if territory in inside else km, point, doubt, holds_far_end)


def crossings_of(zones: Collection[Zone]) -> list[Crossing]:
    """Return the territories that the zones reach, nearest first.

    Where a link's stations are in two countries, each is the other's neighbour at any distance.
    """
    by_link: dict[int, list[Zone]] = {}
    for zone in zones:
        by_link.setdefault(zone.link, []).append(zone)
    return sorted((one for some in by_link.values() for one in _crossings_of_link(some)), key=lambda one: one.km)
