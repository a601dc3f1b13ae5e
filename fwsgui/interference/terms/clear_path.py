"""The clear path from a transmitter to a receiving antenna: its length, both off-axis gains, and the feeder losses.

It serves the wanted signal as it is. `interfering_paths` adds the terrain, and `cases` the filters and the credits.
"""

import numpy as np

from fwsgui.arrays import Flags, Floats, dot
from fwsgui.interference import equations
from fwsgui.interference.method import NEAR_KM
from fwsgui.interference.stations.ends import Ends, Pol
from fwsgui.interference.terms.antenna_gains import Bearing, Gains, Side, gains_towards


def crossed_gains_db(from_tx: Gains, from_rx: Gains) -> Floats:
    """What stands for Gt + Gr if the two are on opposite polarisations."""
    return equations.cross_polar_gains_db(from_tx.co_dbi, from_tx.cross_dbi, from_rx.co_dbi, from_rx.cross_dbi)


def azimuth_to(here: Ends, there: Ends) -> Floats:
    """The azimuth of `there` in radians, clockwise from the beam of `here`."""
    path = there.xyz - here.xyz
    azimuth: Floats = np.arctan2(dot(path, here.right), dot(path, here.ahead))
    return azimuth


def direct_elevation(side: Side, other: Side, km: Floats) -> Floats:
    """The elevation in radians at which the stations of `side` see those of `other`, with no terrain between."""
    return equations.elevation_rad(other.ends.altitude_km - side.ends.altitude_km, km)


class Paths:
    """The paths from each station of `tx` to the one at the same place in `rx`. Every term is kept, for the budget.

    Nothing here depends on the channel, so the finder uses one `Paths` for a whole band.
    """

    def __init__(self, tx: Side, rx: Side) -> None:
        self.tx = tx
        self.rx = rx
        self.method = rx.net.method
        self.km = equations.distance_km(tx.ends.xyz, rx.ends.xyz)
        self.rx_bearing = self._bearing(rx, tx)
        self.tx_bearing = self._bearing(tx, rx)
        self.from_rx = gains_towards(rx, self.rx_bearing)
        self.from_tx = gains_towards(tx, self.tx_bearing)

        round_km, keyhole_km = self.method.reach_km(rx.mhz)
        reach_km = np.where(self.from_rx.in_keyhole | self.from_tx.in_keyhole, keyhole_km, round_km)
        self.is_co_sited: Flags = self.km < NEAR_KM
        self.searched: Flags = ~self.is_co_sited & (self.km <= reach_km)
        """The pair is within the coordination distance, and in each other's far field."""

        is_known = (tx.pol != Pol.UNKNOWN) & (rx.pol != Pol.UNKNOWN)
        self.is_cross_polar: Flags = np.where(is_known, tx.pol != rx.pol, rx.net.is_at_best)
        """An unknown polarisation counts as co-polar, and at best as cross-polar."""
        self._add_gains()
        self.feeders_db = np.nan_to_num(tx.ends.tx_loss_db) + np.nan_to_num(rx.ends.rx_loss_db)
        """Lt + Lr. A loss that is not stated counts as 0."""

    def _bearing(self, side: Side, other: Side) -> Bearing:
        """Where a ground or a height is unknown, the other station is taken to lie level with the beam."""
        is_unknown = ~(side.ends.knows_tilt & other.ends.knows_altitude)
        elevation = np.where(is_unknown, side.ends.tilt, direct_elevation(side, other, self.km))
        return Bearing(azimuth_to(side.ends, other.ends), elevation, is_open=is_unknown, takes_highest=is_unknown)

    def _add_gains(self) -> None:
        """Set Gt + Gr: `co_db` if co-polar, `crossed_db` if cross-polar, and `gains_db` for the one that applies."""
        self.co_db = self.from_tx.co_dbi + self.from_rx.co_dbi
        self.crossed_db = crossed_gains_db(self.from_tx, self.from_rx)
        self.gains_db = np.where(self.is_cross_polar, self.crossed_db, self.co_db)

    def free_space_db(self, mhz: Floats) -> Floats:
        return equations.free_space_db(mhz, self.km)

    def clear_dbm(self, mhz: Floats, gas_db_km: Floats) -> Floats:
        """The level at the receiver's input, before its filter, with only free space and gas on the way."""
        loss_db = equations.path_loss_db(mhz, self.km, gas_db_km)
        return equations.input_level_dbm(self.tx.ends.power_dbm, self.feeders_db, self.gains_db, loss_db)
