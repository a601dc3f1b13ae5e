"""The clear path from a transmitter to a receiving antenna, pair by pair, with every term kept for the working."""

import numpy as np

from fwsgui.interference.arrays import Flags, dot
from fwsgui.interference.equations import distance_km, elevation, free_space_db
from fwsgui.interference.method import NEAR_KM
from fwsgui.interference.stations.ends import Ends
from fwsgui.interference.terms.antenna_gains import Bearing, Gains, Side, gains_towards
from fwsgui.radio.antennas import Floats


def crossed_gains_db(from_tx: Gains, from_rx: Gains) -> Floats:
    """Across polarisations, each antenna's cross-polar gain meets the other's co-polar gain (F.699 recommends 7.1)."""
    into_cross = 10 ** ((from_tx.co_dbi + from_rx.cross_dbi) / 10)
    from_cross = 10 ** ((from_tx.cross_dbi + from_rx.co_dbi) / 10)
    gains_db: Floats = np.minimum(10 * np.log10(into_cross + from_cross), from_tx.co_dbi + from_rx.co_dbi)
    return gains_db


def azimuth_to(here: Ends, there: Ends) -> Floats:
    """In radians, from the beams of `here`."""
    path = there.xyz - here.xyz
    azimuth: Floats = np.arctan2(dot(path, here.right), dot(path, here.ahead))
    return azimuth


def direct_elevation(side: Side, other: Side, km: Floats) -> Floats:
    """In radians, from the stations of `side`."""
    return elevation(other.ends.altitude_km - side.ends.altitude_km, km)


class Paths:
    """All but the spectrum: it holds for any frequency in the band."""

    def __init__(self, tx: Side, rx: Side) -> None:
        self.tx = tx
        self.rx = rx
        self.method = rx.net.method
        self.km = distance_km(tx.ends.xyz, rx.ends.xyz)
        self.rx_bearing = self._bearing(rx, tx)
        self.tx_bearing = self._bearing(tx, rx)
        self.from_rx = gains_towards(rx, self.rx_bearing)
        self.from_tx = gains_towards(tx, self.tx_bearing)

        round_km, keyhole_km = self.method.reach_km(rx.mhz)
        reach_km = np.where(self.from_rx.in_keyhole | self.from_tx.in_keyhole, keyhole_km, round_km)
        self.is_co_sited: Flags = self.km < NEAR_KM
        self.searched: Flags = ~self.is_co_sited & (self.km <= reach_km)

        pols = tx.pol * rx.pol
        self.crossed: Flags = (pols == 2) | ((pols == 0) & rx.net.is_at_best)
        self._add_gains()
        self.feeders_db = np.nan_to_num(tx.ends.tx_loss_db) + np.nan_to_num(rx.ends.rx_loss_db)

    def _bearing(self, side: Side, other: Side) -> Bearing:
        """Where a ground or a height is unknown, the other station is taken to lie level with the beam."""
        here, there = side.ends, other.ends
        is_open = ~(here.knows_tilt & there.knows_altitude)
        up = np.where(is_open, here.tilt, direct_elevation(side, other, self.km))
        return Bearing(azimuth_to(here, there), up, is_open, is_open)

    def _add_gains(self) -> None:
        self.co_db = self.from_tx.co_dbi + self.from_rx.co_dbi
        self.crossed_db = crossed_gains_db(self.from_tx, self.from_rx)
        self.gains_db = np.where(self.crossed, self.crossed_db, self.co_db)

    def free_space_db(self, mhz: Floats) -> Floats:
        return free_space_db(mhz, self.km)

    def clear_dbm(self, mhz: Floats, gas_db_km: Floats) -> Floats:
        """At the receiver's input, before its filter, over a clear path."""
        loss_db = self.feeders_db + self.free_space_db(mhz) + gas_db_km * self.km
        level_dbm: Floats = self.tx.ends.power_dbm + self.gains_db - loss_db
        return level_dbm
