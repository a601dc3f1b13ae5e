"""Rules on where a beam points: `gso-arc`, and the highest elevation that `power-limit` allows."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.bands.regulations import Limit
from fwsgui.language import tr
from fwsgui.network.stations import Station, location
from fwsgui.radio.geometry import bearing_deg, chord_m, elevation_deg, geodesic
from fwsgui.radio.orbits import arc_separation_deg, is_near_arc
from fwsgui.rules.emission import Emission
from fwsgui.rules.finding import Verdict, fails, not_checked

UNKNOWN_GROUND_M = 2000
UNKNOWN_MAST_M = 300
"""Our bounds on how far one end may stand above the other, for want of a ground or of an antenna's height."""
_STEP_DEG = 0.5


class _Elevation(NamedTuple):
    """A beam's elevation, and the range that missing heights leave open."""

    likely_deg: float
    lowest_deg: float
    highest_deg: float

    @property
    def open_deg(self) -> list[float]:
        """These are the elevations to try across the range. There are none if no height is missing."""
        if self.lowest_deg >= self.highest_deg:
            return []
        return list(np.arange(self.lowest_deg, self.highest_deg + _STEP_DEG, _STEP_DEG))


_LEVEL = _Elevation(likely_deg=0, lowest_deg=0, highest_deg=0)
_ANY_ELEVATION = _Elevation(likely_deg=0, lowest_deg=-90, highest_deg=90)


def _elevation(station: Station, distance_m: float) -> _Elevation:
    """Work out a beam's elevation. A ground or a height that either end lacks is likely the same at both."""
    here = location(station.project, station.link, station.row, station.end)
    there = station.faced
    rise_m = 0.0
    doubt_m = 0.0
    for here_m, there_m, bound_m in (
        (here.ground_m, there.ground_m, UNKNOWN_GROUND_M),
        (here.height_m, there.height_m, UNKNOWN_MAST_M),
    ):
        if here_m is None or there_m is None:
            doubt_m += bound_m
        else:
            rise_m += there_m - here_m
    return _Elevation(
        likely_deg=elevation_deg(rise_m, distance_m),
        lowest_deg=elevation_deg(rise_m - doubt_m, distance_m),
        highest_deg=elevation_deg(rise_m + doubt_m, distance_m),
    )


def _hub_azimuth_deg(station: Station) -> float | None:
    """Return a hub's stated azimuth. A hub does not face each of its terminals, so its beam is level along that."""
    return station.stated_azimuth_deg if station.link.hub == station.end else None


def too_steep(station: Station, limit: Limit) -> Iterator[Verdict]:
    """Rule `power-limit`: a beam may point no higher than `Limit.elevation_deg` (47 CFR 101.111(d)(1))."""
    assert limit.elevation_deg is not None
    here = station.position
    there = station.faced.position
    if _hub_azimuth_deg(station) is not None:
        return
    elevation = _elevation(station, chord_m(here, there)) if here and there and here != there else _ANY_ELEVATION
    end = station.end.upper()
    if elevation.lowest_deg > limit.elevation_deg:
        message = tr(
            "The beam of {end} points {tilt:.1f}° upward, over the limit of {limit:g}°.",
            end=end,
            tilt=elevation.likely_deg,
            limit=limit.elevation_deg,
        )
        yield fails("power-limit", limit.source, message)
    elif elevation.highest_deg > limit.elevation_deg:
        message = tr(
            "A position, a ground or a height is missing, so the beam of {end} may point above the limit of "
            "{limit:g}°.",
            end=end,
            limit=limit.elevation_deg,
        )
        yield not_checked("power-limit", limit.source, message, "height" if here and there else "position")


def near_arc(emission: Emission, limit: Limit) -> Iterator[Verdict]:
    """Rule `gso-arc`: a beam above `Limit.arc_above_dbw` should keep `Limit.arc_deg` from the geostationary arc.

    The clauses are SF.406-8 and 47 CFR 101.145(b) and (c). The caller has found that the e.i.r.p. is above that level.
    """
    station = emission.station
    here = station.position
    there = station.faced.position
    if not (here and there and here != there):
        what = tr("beam's angle from the geostationary arc")
        if here and station.first_repeater:
            yield not_checked("gso-arc", limit.source, emission.without_repeater(what), "repeater")
        else:
            yield not_checked("gso-arc", limit.source, emission.without_positions(what), "position")
        return
    lat, _ = here
    hub_deg = _hub_azimuth_deg(station)
    elevation = _elevation(station, chord_m(here, there)) if hub_deg is None else _LEVEL
    open_deg = elevation.open_deg
    # The bearing on a sphere is quick, and is enough to rule most beams out.
    rough_deg = bearing_deg(here, there) if hub_deg is None else hub_deg
    near = [one for one in (elevation.likely_deg, *open_deg) if is_near_arc(lat, rough_deg, one)]
    if not near:
        return
    azimuth_deg = hub_deg
    if azimuth_deg is None:
        azimuth_deg, _ = geodesic(here, there)
    height_km = station.altitude_m / 1000
    angle_deg = arc_separation_deg(lat, azimuth_deg, elevation.likely_deg, height_km)
    if angle_deg < limit.arc_deg:
        message = _arc_message(emission, limit, azimuth_deg, elevation.likely_deg, angle_deg)
        if open_deg:
            message += tr(" A missing ground or height is taken to be level with the other end's.")
        yield fails("gso-arc", limit.source, message, emission.eirp_dbw - (limit.arc_above_dbw or 0))
    elif open_deg and any(
        arc_separation_deg(lat, azimuth_deg, one, height_km) < limit.arc_deg + _STEP_DEG / 2 for one in near
    ):
        message = tr(
            "{radiates} at azimuth {azimuth:.1f}°. A ground or a height is missing, and at some elevations the beam "
            "would be within {arc:g}° of the geostationary arc.",
            radiates=emission,
            azimuth=azimuth_deg,
            arc=limit.arc_deg,
        )
        yield not_checked("gso-arc", limit.source, message, "height")


def _arc_message(emission: Emission, limit: Limit, azimuth_deg: float, likely_deg: float, angle_deg: float) -> str:
    message = tr(
        "{radiates} at azimuth {azimuth:.1f}° and elevation {tilt:.1f}°, which is {angle:.1f}° from the "
        "geostationary arc. Above {arc_above:g} dBW it should keep {arc:g}° away.",
        radiates=emission,
        azimuth=azimuth_deg,
        tilt=likely_deg,
        angle=angle_deg,
        arc_above=limit.arc_above_dbw,
        arc=limit.arc_deg,
    )
    if not limit.arc_fallback:
        return message
    angles_deg, levels_dbw = zip(*limit.arc_fallback, strict=True)
    allowed_dbw = float(np.interp(angle_deg, angles_deg, levels_dbw))
    if emission.exceeds(allowed_dbw):
        return message + tr(
            " Where that cannot be done, {allowed:.1f} dBW is allowed at this angle, which it exceeds.",
            allowed=allowed_dbw,
        )
    return message + tr(
        " Where that cannot be done, {allowed:.1f} dBW is allowed at this angle, which it meets.", allowed=allowed_dbw
    )
