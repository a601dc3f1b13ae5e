"""Cases so far apart in frequency that only the floor of the rejection lets anything in.

There are far more of them than of any others, and few matter. One counts only if it is not negligible, and a quick
bound finds those: no antenna has more gain than K / sin²φ at an azimuth φ from its beam.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, dot, or_else
from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.interference.equations import free_space_db, input_level_dbm, interference_mw, path_loss_db
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.stations.ends import Ends
from fwsgui.interference.stations.equipment_library import Library, Pattern
from fwsgui.interference.terms.antenna_gains import Gains, Side, measured_level_db, ported, rx_side
from fwsgui.interference.terms.interfering_paths import UnrefinedPaths
from fwsgui.radio.antennas import PENCIL_DBI, Measured

MOST_POWER_DBM = 43.0
"""For a transmitter that states none: SF.406's +13 dBW into the antenna."""
MOST_GAIN_DBI = 50.0
LEAST_WIDTH_MHZ = 1.0
"""These two are our assumptions, for a station that states neither."""
_ANGLES_DEG = np.r_[np.geomspace(0.02, 5, 200), np.linspace(5, 180, 1751)]
_SINES_SQUARED = np.sin(np.radians(_ANGLES_DEG)) ** 2
_SPARE = 1.1
"""Covers the steps between `_ANGLES_DEG`, and rounding."""

_LEAST_KM_SQUARED = 1e-6


class Beams(NamedTuple):
    """What the screen needs of some stations.

    A pair d km apart can matter only if the product of its two strengths is at least (d sin φt sin φr)².
    """

    xyz: Floats
    right: Floats
    """The unit vector across its beam. A path's component along that is d sin φ."""
    strength: Floats
    """K, times a transmitter's level at 1 km beyond the masks, or over the least that counts at a receiver."""

    def at(self, which: Indices) -> "Beams":
        return Beams(self.xyz[which], self.right[which], self.strength[which])


@lru_cache(maxsize=4096)
def _spread_of(pattern: Pattern) -> tuple[float, float]:
    """The most that G sin²φ can be where a pattern may exceed F.699: as a share of the peak gain, and outright."""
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
    """The K of each antenna, such that its gain G is never over K / sin²φ.

    A tilted beam is nearer than its azimuth says, and an antenna whose aim is unknown may point anywhere.
    """
    patterns = library.patterns.things[:]
    by_peak, outright = np.array(list(map(_spread_of, patterns)))[ends.pattern].T
    is_measured = np.array([isinstance(pattern, Measured) for pattern in patterns])[ends.pattern]
    peak = 10 ** (or_else(ends.gain_dbi, MOST_GAIN_DBI) / 10)
    of_f699 = 1.2 + 10 / ends.f699.ratio  # a bound on G sin²φ over the whole envelope, by D/λ
    spread = np.maximum(of_f699, np.minimum(peak * by_peak, outright))
    spread = np.where(~ends.is_usable | (is_measured & (ends.gain_dbi < PENCIL_DBI)), peak, spread)
    found: Floats = _SPARE * spread / np.cos(np.nan_to_num(ends.tilt)) ** 2
    return found


def _limit_mw(side: Side) -> Floats:
    """Each receiver's limit, or the least that it could be if its width is unknown."""
    method = side.net.method
    width_mhz = or_else(side.ends.width_mhz, LEAST_WIDTH_MHZ)
    return method.limit_mw(width_mhz, side.ends.noise_figure_db)


def beams(side: Side, *, sending: bool) -> Beams:
    """The beams of these transmitters, or of these receiving antennas.

    A station with no position stands at its far end, where the strength is infinite. If that has none either, its
    place is NaN, and it may matter to every station that has one.
    """
    net = side.net
    ends = side.ends
    if sending:
        power_dbm = or_else(ends.power_dbm, MOST_POWER_DBM) - np.nan_to_num(ends.tx_loss_db)
        factor = interference_mw(power_dbm - free_space_db(side.mhz, np.ones(1)), net.method.floor_share)
    else:
        factor = 10 ** (-np.nan_to_num(ends.rx_loss_db) / 10) / (_limit_mw(side) * NEGLIGIBLE)
    far_xyz = net.ends.xyz[(net.rx if sending else net.tx)[side.carriers]]
    strength = np.where(ends.is_placed, factor * _spread(net.library, ends), np.inf)
    return Beams(or_else(ends.xyz, far_xyz), np.nan_to_num(ends.right), strength)


def may_matter(tx: Beams, rx: Beams, round_km: float, keyhole_km: float) -> Flags:
    """The screen: whether each pair could be more than negligible. It has a row for each `rx`, a column each `tx`."""
    km_squared = dot(rx.xyz, rx.xyz)[:, None] + dot(tx.xyz, tx.xyz) - 2 * rx.xyz @ tx.xyz.T
    beside_tx_km = rx.xyz @ tx.right.T - dot(tx.xyz, tx.right)  # d sin φt
    beside_rx_km = rx.right @ tx.xyz.T - dot(rx.xyz, rx.right)[:, None]  # d sin φr
    strength = rx.strength[:, None] * tx.strength
    is_in_reach = km_squared <= np.where(np.isinf(strength), round_km, keyhole_km) ** 2
    is_strong = strength * np.maximum(km_squared, _LEAST_KM_SQUARED) >= (beside_tx_km * beside_rx_km) ** 2
    found: Flags = is_in_reach & is_strong
    tx_is_nowhere = np.isnan(tx.xyz[:, 0])
    rx_is_nowhere = np.isnan(rx.xyz[:, 0])
    if tx_is_nowhere.any() or rx_is_nowhere.any():
        found |= tx_is_nowhere != rx_is_nowhere[:, None]
    return found


def _most_dbi(side: Side, gains: Gains) -> Floats:
    """An antenna that lacks data may have its peak gain along the path."""
    return np.where(side.ends.is_usable, gains.co_dbi, or_else(side.ends.gain_dbi, MOST_GAIN_DBI))


def is_significant(paths: UnrefinedPaths) -> Flags:
    """Whether each pair that passed the screen is a case, which it is if it is more than negligible.

    One that lacks data is a case, and an unassessed one, only if it could fail the victim by itself.
    """
    tx = paths.tx
    rx = paths.rx
    has_data = tx.net.has_transmit_data[tx.carriers] & rx.net.has_receive_data[rx.carriers]
    power_dbm = or_else(tx.ends.power_dbm, MOST_POWER_DBM)
    gains_db = np.where(has_data, paths.gains_db, _most_dbi(tx, paths.from_tx) + _most_dbi(rx, paths.from_rx))
    loss_db = path_loss_db(tx.mhz, paths.km, paths.method.gas_db_km(tx.mhz))
    level_dbm = input_level_dbm(power_dbm, paths.feeders_db, gains_db, loss_db)
    level_mw = interference_mw(level_dbm, paths.method.floor_share)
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
