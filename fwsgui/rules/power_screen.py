"""A quick test that spares most rows of a large network the rules of power and of the arc."""

import math
from functools import lru_cache
from typing import NamedTuple

from fwsgui.bands.fitting import Carrier, Fit
from fwsgui.network.records import Assignment, Site
from fwsgui.network.units import DBM_OVER_DBW
from fwsgui.radio.geometry import bearing_deg, chord_m, elevation_deg
from fwsgui.radio.orbits import is_near_arc
from fwsgui.rules.power import HIGH_EIRP_DBW, HIGH_POWER_DBW


class _Strictest(NamedTuple):
    """The lowest figures among all the limits on a carrier. What keeps within these keeps within each limit."""

    power_dbw: float
    eirp_dbw: float
    arc_above_dbw: float
    eirp_at_1_km_dbw: float
    """What a limit on short paths allows at 1 km. It rises by 40 log(km)."""


@lru_cache(maxsize=65536)
def _strictest(carrier: Carrier) -> _Strictest:
    limits = (*carrier.limits, *carrier.possible_limits)
    powers_dbw = [float(HIGH_POWER_DBW)]
    eirps_dbw = []
    arcs_dbw = [math.inf]
    at_1_km_dbw = [math.inf]
    for limit in limits:
        others = (limit.full_gain_dbi, limit.transmitter_dbw, limit.transmitter_dbw_100mhz, limit.elevation_deg)
        if any(figure is not None for figure in others):
            powers_dbw.append(-math.inf)  # These are always worked out in full.
        if limit.power_dbw is not None:
            powers_dbw.append(limit.power_dbw)
        if limit.arc_above_dbw is not None:
            arcs_dbw.append(limit.arc_above_dbw)
        if limit.eirp_dbw is not None:
            eirps_dbw.append(limit.eirp_dbw)
            if limit.shortest_km:
                at_1_km_dbw.append(limit.eirp_dbw - 40 * math.log10(limit.shortest_km))
    if all(limit.eirp_dbw is None for limit in carrier.limits):
        eirps_dbw.append(HIGH_EIRP_DBW)
    return _Strictest(min(powers_dbw), min(eirps_dbw), min(arcs_dbw), min(at_1_km_dbw))


def may_reach_a_limit(row: Assignment, fit: Fit, a: Site | None, b: Site | None) -> bool:
    """Return False only if `power_verdicts` would find nothing, on a link that has no hub."""
    for carrier in fit.carriers:
        if carrier.end == "a":
            power_dbm, gain_dbi, loss_db = row.power_a_dbm, row.gain_a_dbi, row.loss_a_db
        else:
            power_dbm, gain_dbi, loss_db = row.power_b_dbm, row.gain_b_dbi, row.loss_b_db
        if power_dbm is None or gain_dbi is None or (row.system and loss_db is None):
            return True
        fed_dbw = power_dbm - DBM_OVER_DBW - (loss_db or 0)
        eirp_dbw = fed_dbw + gain_dbi
        strictest = _strictest(carrier)
        if fed_dbw > strictest.power_dbw or eirp_dbw > strictest.eirp_dbw:
            return True
        depends_on_path = eirp_dbw > strictest.arc_above_dbw or strictest.eirp_at_1_km_dbw < math.inf
        if depends_on_path and not _is_path_safe(row, carrier, (a, b), eirp_dbw, strictest):
            return True
    return False


def _is_path_safe(
    row: Assignment, carrier: Carrier, sites: tuple[Site | None, Site | None], eirp_dbw: float, strictest: _Strictest
) -> bool:
    """Return whether the path runs straight from site to site, is long enough and is aimed well clear of the arc."""
    a, b = sites
    if a is None or b is None or row.repeaters or row.lat_a is not None or row.lat_b is not None:
        return False
    at_a, at_b = a.position, b.position
    if not (at_a and at_b and (distance_m := chord_m(at_a, at_b))):
        return False
    if eirp_dbw > strictest.eirp_at_1_km_dbw + 40 * math.log10(distance_m / 1000):
        return False
    if eirp_dbw <= strictest.arc_above_dbw:
        return True
    if row.ground_a_m is not None or row.ground_b_m is not None:
        return False
    if a.ground_m is None or b.ground_m is None or row.height_a_m is None or row.height_b_m is None:
        return False
    rise_m = b.ground_m + row.height_b_m - a.ground_m - row.height_a_m
    here, there = at_a, at_b
    if carrier.end == "b":
        here, there = at_b, at_a
        rise_m = -rise_m
    lat, _ = here
    return not is_near_arc(lat, bearing_deg(here, there), elevation_deg(rise_m, distance_m))
