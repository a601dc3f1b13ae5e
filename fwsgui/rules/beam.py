"""Rules on where a beam points: `gso-arc`, and the highest elevation that `power-limit` allows."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.bands.regulations import Limit
from fwsgui.language import tr
from fwsgui.network.stations import Station, location, other_end
from fwsgui.radio.geometry import bearing_deg, chord_m, elevation_deg
from fwsgui.radio.orbits import arc_separation_deg, is_near_arc
from fwsgui.rules.emission import Emission
from fwsgui.rules.finding import Verdict, fails, not_checked

UNKNOWN_GROUND_M = 2000
UNKNOWN_MAST_M = 300
"""Our bounds on how far one end may stand above the other, for want of a ground or of an antenna's height."""
_STEP_DEG = 0.5


class Tilt(NamedTuple):
    """A beam's elevation, and the range that missing heights leave open."""

    likely_deg: float
    lowest_deg: float
    highest_deg: float


def _tilt(station: Station, distance_m: float) -> Tilt:
    """A ground or a height that either end lacks is taken to be the same at both."""
    project, link, row = station.project, station.link, station.row
    _, ground_m, height_m = location(project, link, row, station.end)
    if repeater := station.first_repeater:
        faced_ground_m, faced_height_m = repeater.ground_m, repeater.height_m
    else:
        _, faced_ground_m, faced_height_m = location(project, link, row, other_end(station.end))
    rise_m = doubt_m = 0.0
    for here_m, there_m, bound_m in (
        (ground_m, faced_ground_m, UNKNOWN_GROUND_M),
        (height_m, faced_height_m, UNKNOWN_MAST_M),
    ):
        if here_m is None or there_m is None:
            doubt_m += bound_m
        else:
            rise_m += there_m - here_m
    return Tilt(*(elevation_deg(rise_m + more_m, distance_m) for more_m in (0, -doubt_m, doubt_m)))


def _hub_azimuth_deg(station: Station) -> float | None:
    """Return a hub's stated azimuth. A hub does not face each of its terminals, so its beam is level along that."""
    return station.stated_azimuth_deg if station.link.hub == station.end else None


def too_steep(station: Station, limit: Limit) -> Iterator[Verdict]:
    assert limit.elevation_deg is not None
    here, there = station.position, station.aim_point[0]
    if _hub_azimuth_deg(station) is not None:
        return
    tilt = _tilt(station, chord_m(here, there)) if here and there and here != there else Tilt(0, -90, 90)
    end = station.end.upper()
    if tilt.lowest_deg > limit.elevation_deg:
        message = tr(
            "The beam of {end} points {tilt:.1f}° upward, over the limit of {limit:g}°.",
            end=end,
            tilt=tilt.likely_deg,
            limit=limit.elevation_deg,
        )
        yield fails("power-limit", limit.source, message)
    elif tilt.highest_deg > limit.elevation_deg:
        message = tr(
            "A position, a ground or a height is missing, so the beam of {end} may point above the limit of "
            "{limit:g}°.",
            end=end,
            limit=limit.elevation_deg,
        )
        yield not_checked("power-limit", limit.source, message, "height" if here and there else "position")


def near_arc(emission: Emission, limit: Limit) -> Iterator[Verdict]:
    station = emission.station
    here, there = station.position, station.aim_point[0]
    if not (here and there and here != there):
        what = tr("beam's angle from the geostationary arc")
        if here and station.first_repeater:
            yield not_checked("gso-arc", limit.source, emission.without_repeater(what), "repeater")
        else:
            yield not_checked("gso-arc", limit.source, emission.without_positions(what), "position")
        return
    stated_deg = _hub_azimuth_deg(station)
    tilt = _tilt(station, chord_m(here, there)) if stated_deg is None else Tilt(0, 0, 0)
    rough_deg = bearing_deg(here, there) if stated_deg is None else stated_deg
    open_deg = (
        np.arange(tilt.lowest_deg, tilt.highest_deg + _STEP_DEG, _STEP_DEG)
        if tilt.lowest_deg < tilt.highest_deg
        else ()
    )
    near = [one for one in (tilt.likely_deg, *open_deg) if is_near_arc(here[0], rough_deg, one)]
    if not near:
        return
    azimuth_deg = station.towards(there, 0)[0] if stated_deg is None else stated_deg
    height_km = station.altitude_m / 1000
    angle_deg = arc_separation_deg(here[0], azimuth_deg, tilt.likely_deg, height_km)
    if angle_deg < limit.arc_deg:
        message = _arc_message(emission, limit, azimuth_deg, tilt.likely_deg, angle_deg)
        if len(open_deg):
            message += tr(" A missing ground or height is taken to be level with the other end's.")
        yield fails("gso-arc", limit.source, message, emission.eirp_dbw - (limit.arc_above_dbw or 0))
    elif len(open_deg) and any(
        arc_separation_deg(here[0], azimuth_deg, one, height_km) < limit.arc_deg + _STEP_DEG / 2 for one in near
    ):
        message = tr(
            "{radiates} at azimuth {azimuth:.1f}°. A ground or a height is missing, and at some elevations the beam "
            "would be within {arc:g}° of the geostationary arc.",
            radiates=emission,
            azimuth=azimuth_deg,
            arc=limit.arc_deg,
        )
        yield not_checked("gso-arc", limit.source, message, "height")


def _arc_message(emission: Emission, limit: Limit, azimuth_deg: float, tilt_deg: float, angle_deg: float) -> str:
    message = tr(
        "{radiates} at azimuth {azimuth:.1f}° and elevation {tilt:.1f}°, which is {angle:.1f}° from the "
        "geostationary arc. Above {arc_above:g} dBW it should keep {arc:g}° away.",
        radiates=emission,
        azimuth=azimuth_deg,
        tilt=tilt_deg,
        angle=angle_deg,
        arc_above=limit.arc_above_dbw,
        arc=limit.arc_deg,
    )
    if not limit.arc_fallback:
        return message
    angles, levels = zip(*limit.arc_fallback, strict=True)
    allowed_dbw = float(np.interp(angle_deg, angles, levels))
    if emission.exceeds(allowed_dbw):
        return message + tr(
            " Where that cannot be done, {allowed:.1f} dBW is allowed at this angle, which it exceeds.",
            allowed=allowed_dbw,
        )
    return message + tr(
        " Where that cannot be done, {allowed:.1f} dBW is allowed at this angle, which it meets.", allowed=allowed_dbw
    )
