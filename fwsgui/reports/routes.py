"""The length of a link's path, by way of its passive repeaters."""

from itertools import pairwise, starmap

from fwsgui.network.stations import Station
from fwsgui.radio.geometry import geodesic


def leg_lengths_m(station: Station) -> list[float]:
    """Return each leg's length, from this end to the far one. There is none if an end or a repeater has no position."""
    route = station.route
    placed = [position for position in route if position]
    if len(placed) < len(route):
        return []
    return [length_m for _, length_m in starmap(geodesic, pairwise(placed))]
