"""Where on earth some links are, in one line."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from fwsgui.bands.countries import countries_near, country_names
from fwsgui.language import grouped, tr, translated
from fwsgui.radio.geometry import Position, wgs84
from fwsgui.ui.map.base import is_ashore
from fwsgui.ui.map.projection import Floats, bounds_of, wrapped

Ends = Sequence[tuple[Position | None, Position | None]]

_MOST_NAMED = 2
_MOST_TRIED = 30
"""So many positions are tried for whether they are at sea."""


def degrees_of(ends: Ends) -> Floats:
    """Return rows of latitude and longitude at end A, and at end B.

    NaN stands for a position that is absent or impossible.
    """
    nowhere = (np.nan, np.nan)
    degrees = np.array([(*(a or nowhere), *(b or nowhere)) for a, b in ends], float).reshape(-1, 4).T
    for end in (degrees[:2], degrees[2:]):
        end[:, ~((np.abs(end[0]) <= 90) & (np.abs(end[1]) <= 360))] = np.nan
        end[1] = wrapped(end[1])
    return degrees


def whereabouts(degrees: Floats) -> tuple[str, str]:
    """Return the countries; and the middle with the paths' lengths. Both are blank if no end has a position."""
    lat, lon = np.hstack((degrees[:2], degrees[2:]))
    bounds = bounds_of(lon, lat)
    if bounds is None:
        return "", ""
    known = ~np.isnan(lat)
    positions = sorted(set(zip(lat[known].tolist(), lon[known].tolist(), strict=True)))
    middle = _position_text((bounds.south + bounds.north) / 2, wrapped((bounds.west + bounds.east) / 2))
    return _countries_text(positions), " · ".join(filter(None, (middle, _lengths_text(degrees))))


def _position_text(lat: float, lon: float) -> str:
    return f"{abs(lat):.1f}° {'NS'[lat < 0]} {abs(lon):.1f}° {'EW'[lon < 0]}"


def _countries_text(positions: list[Position]) -> str:
    near = {position: countries_near(*position) for position in positions}
    tried = [positions[index] for index in sorted(set(np.linspace(0, len(positions) - 1, _MOST_TRIED).astype(int)))]
    at_sea = [position for position in tried if not is_ashore(position)]
    if len(at_sea) == len(tried):
        coasts = _names(Counter(code for codes in near.values() for code in codes))
        return tr("at sea, off {countries}", countries=coasts) if coasts else tr("at sea")
    for position in at_sea:
        del near[position]
    certain = Counter(code for codes in near.values() if len(codes) == 1 for code in codes)
    # An end near a border adds no country if another end is well inside one of its own.
    names = _names(certain + Counter(code for codes in near.values() if codes.isdisjoint(certain) for code in codes))
    if at_sea or not all(near.values()):
        return tr("{countries}, and at sea", countries=names) if names else tr("at sea")
    return names


def _names(ends_in: Counter[str]) -> str:
    """Name the countries, those with the most ends first."""
    known = country_names()
    names = [
        translated(known[code]) for code in sorted(ends_in, key=lambda code: (-ends_in[code], code)) if code in known
    ]
    return ", ".join(names[:_MOST_NAMED]) + (f" +{len(names) - _MOST_NAMED}" if len(names) > _MOST_NAMED else "")


def _lengths_text(degrees: Floats) -> str:
    lat_a, lon_a, lat_b, lon_b = degrees[:, ~np.isnan(degrees).any(axis=0)].tolist()
    if not lat_a:
        return ""
    _, _, lengths_m = wgs84().inv(lon_a, lat_a, lon_b, lat_b)
    lengths_km = np.array(lengths_m) / 1000
    shortest, longest = (grouped(km, ",.0f" if km >= 9.95 else ".1f") for km in (lengths_km.min(), lengths_km.max()))
    if shortest == longest:
        return tr("paths {length} km", length=longest)
    return tr("paths {shortest} to {longest} km", shortest=shortest, longest=longest)
