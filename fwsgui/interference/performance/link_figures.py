"""The figures that an engineer quotes of an assignment: its length, azimuths, e.i.r.p., RSL and fade margin."""

from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.interference.equations import distance_km
from fwsgui.interference.network import Network
from fwsgui.interference.stations.ends import Assumed
from fwsgui.interference.terms.wanted_signal import threshold_dbm, wanted_dbm


class Figure(NamedTuple):
    """One quantity of each of some assignments. It is NaN where it is unknown."""

    values: Floats
    is_assumed: Flags


LinkFigures = dict[str, Figure]
"""By name: `length_km`, `fade_margin_db`, and for ends a and b `azimuth_a_deg`, `eirp_a_dbm` and `rsl_a_dbm`."""


def _stated(values: Floats) -> Figure:
    return Figure(values, np.zeros(len(values), dtype=bool))


def _azimuth_deg(net: Network, at: Indices) -> Floats:
    """Returns the azimuth from these ends along their legs, clockwise from true north."""
    ends = net.ends
    far = at ^ 1
    lat = np.radians(ends.lat[at])
    lon = np.radians(ends.lon[at])
    x, y, z = (ends.xyz[far] - ends.xyz[at]).T
    east_km = y * np.cos(lon) - x * np.sin(lon)
    north_km = z * np.cos(lat) - (x * np.cos(lon) + y * np.sin(lon)) * np.sin(lat)
    has_two_places = (ends.lat[at] != ends.lat[far]) | (ends.lon[at] != ends.lon[far])
    return np.where(has_two_places, np.degrees(np.arctan2(east_km, north_km)) % 360, np.nan)


def _eirp(net: Network, at: Indices) -> Figure:
    """Returns the Tx power, less the feeder loss, plus the antenna's gain. An end that sends nothing has none."""
    ends = net.ends.at(at)
    eirp_dbm = ends.power_dbm - np.nan_to_num(ends.tx_loss_db) + ends.gain_dbi
    return Figure(np.where(np.isnan(ends.mhz), np.nan, eirp_dbm), ends.assumes(Assumed.POWER | Assumed.GAIN))


def link_figures(net: Network, rows: Indices) -> LinkFigures:
    """Returns the figures of these assignments, whose ids rise. Levels are the judge's own, at the main antennas."""
    ends = net.ends
    count = len(rows)
    legs = 2 * np.flatnonzero(np.isin(ends.row[::2], rows) & ~ends.is_diversity[::2])
    leg_rows = ends.row[legs]
    leg_km = distance_km(ends.xyz[legs], ends.xyz[legs + 1])
    figures = {"length_km": _stated(np.bincount(rows.searchsorted(leg_rows), leg_km, count).astype(float))}
    first_legs = legs[leg_rows.searchsorted(rows)]
    last_legs = legs[leg_rows.searchsorted(rows, "right") - 1]
    terminals = {"a": first_legs, "b": last_legs + 1}
    for end, at in terminals.items():
        figures[f"azimuth_{end}_deg"] = _stated(_azimuth_deg(net, at))
        figures[f"eirp_{end}_dbm"] = _eirp(net, at)

    carriers = np.flatnonzero(np.isin(net.row, rows) & net.is_main_receiver)
    places = rows.searchsorted(net.row[carriers])
    sides = net.rx[carriers] % 2
    carrier_dbm = wanted_dbm(net, carriers)
    has_assumed_gain = {end: ends.at(at).assumes(Assumed.GAIN) for end, at in terminals.items()}
    for side, (end, far) in enumerate((("a", "b"), ("b", "a"))):
        rsl_dbm = np.full(count, np.nan)
        rsl_dbm[places[sides == side]] = carrier_dbm[sides == side]
        figures[f"rsl_{end}_dbm"] = Figure(rsl_dbm, figures[f"eirp_{far}_dbm"].is_assumed | has_assumed_gain[end])

    # The lesser of the two directions' margins, which is unknown if either is.
    margin_db = np.full(count, np.inf)
    with np.errstate(invalid="ignore"):
        np.minimum.at(margin_db, places, carrier_dbm - threshold_dbm(net, carriers))
    receiving = ends.at(net.rx[carriers])
    has_assumed_threshold = np.isnan(receiving.threshold_dbm) | receiving.assumes(Assumed.MODULATION | Assumed.WIDTH)
    is_assumed = figures["rsl_a_dbm"].is_assumed | figures["rsl_b_dbm"].is_assumed
    is_assumed[places[has_assumed_threshold]] = True
    figures["fade_margin_db"] = Figure(np.where(np.isinf(margin_db), np.nan, margin_db), is_assumed)
    return figures
