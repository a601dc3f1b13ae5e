"""Cases so far apart in frequency that only the floor of the rejection lets anything in.

There are far more of them than of any others, and few matter. One counts only if it is not negligible, and a quick
bound finds those: no antenna has more gain than K / sin²φ at an azimuth φ from its beam.
"""

from functools import lru_cache

import numpy as np

from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.interference.arrays import Flags, Indices, dot, or_else
from fwsgui.interference.equations import free_space_db
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.network import Network, noise_mw
from fwsgui.interference.stations.ends import Ends
from fwsgui.interference.stations.equipment_library import Library, Pattern
from fwsgui.interference.terms.antenna_gains import Gains, Side, measured_level_db, ported, rx_side
from fwsgui.interference.terms.interfering_paths import UnrefinedPaths
from fwsgui.radio.antennas import PENCIL_DBI, Floats, Measured

MOST_POWER_DBM = 43.0
"""For a transmitter that states none: SF.406's +13 dBW into the antenna."""
MOST_GAIN_DBI = 50.0
LEAST_WIDTH_MHZ = 1.0
"""These two are our assumptions, for a station that states neither."""
_ANGLES_DEG = np.r_[np.geomspace(0.02, 5, 200), np.linspace(5, 180, 1751)]
_SINES_SQUARED = np.sin(np.radians(_ANGLES_DEG)) ** 2
_SPARE = 1.1
"""Covers the steps between `_ANGLES_DEG`, and rounding."""

PLACE = slice(0, 3)
RIGHT = slice(3, 6)
STRENGTH = 6
"""The columns of `beams`."""


@lru_cache(maxsize=4096)
def _spread_of(pattern: Pattern) -> tuple[float, float]:
    """Beside F.699's: the most K as a share of the peak gain, and the most K outright."""
    if pattern is None or (isinstance(pattern, ClassEnvelope) and pattern.within_f699):
        return 0, 0
    if isinstance(pattern, ClassEnvelope):
        limits = pattern.limits(_ANGLES_DEG)
        at = ~limits.f699_applies
        by_peak = 10 ** (-limits.suppression_db[at] / 10) * _SINES_SQUARED[at]
        return by_peak.max(), (10 ** (limits.ceiling_dbi[at] / 10) * _SINES_SQUARED[at]).max()
    if isinstance(pattern, Measured):
        antenna = ported(pattern, "", cross=False, is_panel=False)
        both_deg = np.r_[-_ANGLES_DEG, _ANGLES_DEG]
        levels_db = measured_level_db(antenna, both_deg, 0 * both_deg, 0, np.ones(len(both_deg), dtype=bool))
        return (10 ** (levels_db / 10) * np.tile(_SINES_SQUARED, 2)).max(), np.inf
    return 1, np.inf


def _spread(library: Library, ends: Ends) -> Floats:
    """K. A tilted beam is nearer than its azimuth says, and an antenna whose aim is unknown may point anywhere."""
    patterns = library.patterns.things[:]
    by_peak, outright = np.array(list(map(_spread_of, patterns)))[ends.pattern].T
    is_measured = np.array([isinstance(pattern, Measured) for pattern in patterns])[ends.pattern]
    peak = 10 ** (or_else(ends.gain_dbi, MOST_GAIN_DBI) / 10)
    of_f699 = 1.2 + 10 / ends.lobes[:, 0]  # the main lobe, and then the shelf or the floor
    spread = np.maximum(of_f699, np.minimum(peak * by_peak, outright))
    spread = np.where(~ends.is_usable | (is_measured & (ends.gain_dbi < PENCIL_DBI)), peak, spread)
    found: Floats = _SPARE * spread / np.cos(np.nan_to_num(ends.tilt)) ** 2
    return found


def _limit_mw(side: Side) -> Floats:
    method = side.net.method
    width_mhz = or_else(side.ends.width_mhz, LEAST_WIDTH_MHZ)
    return noise_mw(method, width_mhz, side.ends.noise_figure_db) * method.i_over_n


def beams(side: Side, *, sending: bool) -> Floats:
    """A row for each station. A pair d km apart can matter only if the product of its strengths is (d sin φt sin φr)².

    A station with no position stands at its far end, where the strength is infinite. If that has none either, its
    place is NaN, and it may matter to every station that has one.
    """
    net, ends = side.net, side.ends
    if sending:
        power_dbm = or_else(ends.power_dbm, MOST_POWER_DBM) - np.nan_to_num(ends.tx_loss_db)
        factor = 10 ** ((power_dbm - free_space_db(side.mhz, np.ones(1))) / 10) * net.method.floor_share
    else:
        factor = 10 ** (-np.nan_to_num(ends.rx_loss_db) / 10) / (_limit_mw(side) * NEGLIGIBLE)
    far_xyz = net.ends.xyz[(net.rx if sending else net.tx)[side.carriers]]
    strength = np.where(ends.is_placed, factor * _spread(net.library, ends), np.inf)
    return np.column_stack((or_else(ends.xyz, far_xyz), np.nan_to_num(ends.right), strength))


def may_matter(tx: Floats, rx: Floats, round_km: float, keyhole_km: float) -> Flags:
    """A row for each of the beams `rx`, with a column for each of `tx`."""
    tx_xyz, rx_xyz = tx[:, PLACE], rx[:, PLACE]
    km_squared = dot(rx_xyz, rx_xyz)[:, None] + dot(tx_xyz, tx_xyz) - 2 * rx_xyz @ tx_xyz.T
    beside_tx_km = rx_xyz @ tx[:, RIGHT].T - dot(tx_xyz, tx[:, RIGHT])
    beside_rx_km = rx[:, RIGHT] @ tx_xyz.T - dot(rx_xyz, rx[:, RIGHT])[:, None]
    strength = rx[:, STRENGTH, None] * tx[:, STRENGTH]
    is_in_reach = km_squared <= np.where(np.isinf(strength), round_km, keyhole_km) ** 2
    found: Flags = is_in_reach & (strength * np.maximum(km_squared, 1e-6) >= (beside_tx_km * beside_rx_km) ** 2)
    tx_is_lost, rx_is_lost = np.isnan(tx_xyz[:, 0]), np.isnan(rx_xyz[:, 0])
    if tx_is_lost.any() or rx_is_lost.any():
        found |= tx_is_lost != rx_is_lost[:, None]
    return found


def _most_dbi(side: Side, seen: Gains) -> Floats:
    return np.where(side.ends.is_usable, seen.co_dbi, or_else(side.ends.gain_dbi, MOST_GAIN_DBI))


def is_significant(paths: UnrefinedPaths) -> Flags:
    """Of pairs that `may_matter`. One that lacks data counts, as unassessed, if it could fail the victim by itself."""
    tx, rx = paths.tx, paths.rx
    has_data = tx.net.has_transmit_data[tx.carriers] & rx.net.has_receive_data[rx.carriers]
    gains_db = np.where(has_data, paths.gains_db, _most_dbi(tx, paths.from_tx) + _most_dbi(rx, paths.from_rx))
    loss_db = paths.feeders_db + paths.free_space_db(tx.mhz) + paths.method.gas_db_km(tx.mhz) * paths.km
    level_mw = 10 ** ((or_else(tx.ends.power_dbm, MOST_POWER_DBM) + gains_db - loss_db) / 10) * paths.method.floor_share
    least_mw = _limit_mw(rx) * np.where(has_data, NEGLIGIBLE, 1)
    found: Flags = (paths.searched & (level_mw > least_mw)) | np.isnan(paths.km)
    return found


def may_matter_to_one(tx: Side, rx: Side) -> Flags:
    """`may_matter`, where one of the two sides is a single station."""
    round_km, keyhole_km = (float(km.max(initial=0)) for km in rx.net.method.reach_km(rx.mhz))
    return may_matter(beams(tx, sending=True), beams(rx, sending=False), round_km, keyhole_km).ravel()


def reached_beyond_masks(tx: Side, net: Network) -> Indices:
    """The carriers of `net` at whose receiving antennas one transmitter counts, beyond the masks."""
    is_beyond = np.zeros(len(net.signals), dtype=bool)
    is_beyond[net.signals.beyond_masks(tx.net.shapes(tx.carriers), sending=True)] = True
    victims = np.flatnonzero(is_beyond[net.signals.of])
    victims = victims[may_matter_to_one(tx, rx_side(net, victims))]
    return victims[is_significant(UnrefinedPaths(tx.at(np.zeros(len(victims), dtype=int)), rx_side(net, victims)))]
