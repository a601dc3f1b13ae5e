"""An interferer's path, and where P.452 comes in.

P.452 is slow, and most cases are far too weak to matter. So a path is first taken at the most that it can give, as
`UnrefinedPaths`. Only if that matters does `InterferingPaths` refine it, which is to work it out over the terrain.
"""

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.interference.equations import distance_km, input_level_dbm, interference_mw, path_loss_db
from fwsgui.interference.method import BEST_OFF_BEAM_DEG, NEGLIGIBLE
from fwsgui.interference.over_terrain.ground import (
    LONG_TERM_PERCENT,
    PARTS,
    Ground,
    Model,
    Refined,
    most_enhancement_db,
)
from fwsgui.interference.terms.antenna_gains import Bearing, Side, gains_towards, in_keyhole, is_dish
from fwsgui.interference.terms.clear_path import Paths, azimuth_to, crossed_gains_db, direct_elevation
from fwsgui.interference.terms.wanted_signal import far_mast_radius_km
from fwsgui.network.records import SAME_SITE_M


class UnrefinedPaths(Paths):
    """Clear paths, with the highest gains that any horizons could give if P.452 is in use."""

    @cached_property
    def is_correlated(self) -> Flags:
        """Whether the interferer is on the wanted transmitter's mast, so that the two signals fade together."""
        net = self.rx.net
        victims = self.rx.carriers
        apart_km = distance_km(self.tx.ends.xyz, net.ends.xyz[net.tx[victims]])
        is_correlated: Flags = apart_km <= SAME_SITE_M / 1000
        at = np.flatnonzero(is_correlated)
        is_correlated[at] = apart_km[at] <= far_mast_radius_km(net, victims[at])
        return is_correlated

    def _bearing(self, side: Side, other: Side) -> Bearing:
        bearing = super()._bearing(side, other)
        if self.method.ground:
            # A horizon is never below the direct line. It may be anywhere above, and so in a higher beam.
            may_be_level = (bearing.elevation < side.ends.tilt) | ~is_dish(side.net.library, side.ends)
            elevation = np.where(may_be_level, side.ends.tilt, bearing.elevation)
            bearing = bearing._replace(elevation=elevation, takes_highest=bearing.is_open | may_be_level)
        return self.off_beam(bearing) if self.rx.net.is_at_best else bearing

    @cached_property
    def face_each_other(self) -> Flags:
        """Whether each antenna has the other in its keyhole."""
        tx = self.tx.ends
        rx = self.rx.ends
        return in_keyhole(tx, azimuth_to(tx, rx)) & in_keyhole(rx, azimuth_to(rx, tx))

    def off_beam(self, bearing: Bearing) -> Bearing:
        """The same bearing, with the best value for an elevation that is unknown.

        A correlated interferer stays in the beam. So do two antennas that face each other: few paths are steep enough
        to part them, and a blank ground must not make such a conflict look slight.
        """
        is_off = bearing.is_open & ~(self.is_correlated | self.face_each_other)
        elevation = bearing.elevation + is_off * math.radians(BEST_OFF_BEAM_DEG)
        return bearing._replace(elevation=elevation, takes_highest=bearing.takes_highest & ~is_off)

    @cached_property
    def limit_mw(self) -> Floats:
        """The permissible aggregate interference at each path's receiver."""
        return self.method.limit_mw(self.rx.ends.width_mhz, self.rx.ends.noise_figure_db)


class InterferingPaths(UnrefinedPaths):
    """Paths with P.452's loss, for those that would reach `NEGLIGIBLE` of their victim's limit if they were clear.

    `passed` is the greatest share of the interferer's power that the receiver's filter can pass.
    """

    def __init__(self, tx: Side, rx: Side, passed: Floats | float = 1.0) -> None:
        super().__init__(tx, rx)
        count = len(self.km)
        self.excess = Refined(np.zeros(count, int), np.zeros(count), np.zeros(count), np.zeros((count, len(PARTS))))
        """Lex, the loss beyond a clear path's at the interferer's frequency. It is 0 for a path that is not refined."""
        self.is_over_horizon: Flags = np.zeros(count, dtype=bool)
        """The profile shows a trans-horizon path. Its gains are then towards the two horizons."""
        self.unrefined_gains_db = self.gains_db
        if ground := self.method.ground:
            gas_db_km = self.method.gas_db_km(tx.mhz)
            clear_mw = interference_mw(self.clear_dbm(tx.mhz, gas_db_km), passed)
            matters = clear_mw > self.limit_mw * NEGLIGIBLE
            if len(at := np.flatnonzero(matters & self.searched & tx.ends.is_usable & rx.ends.is_usable)):
                self._refine(ground, at, path_loss_db(tx.mhz[at], self.km[at], gas_db_km[at]))

    def _refine(self, ground: Ground, at: Indices, clear_db: Floats) -> None:
        """Work out the paths `at` by P.452. `clear_db` is their loss in free space and gas."""
        from fwsgui.propagation.many_paths import Terminals  # loads the compiler

        tx, rx = (
            Terminals(ends.lat, ends.lon, ends.height_m, ends.ground_m)
            for ends in (self.tx.ends.at(at), self.rx.ends.at(at))
        )
        mhz = self.tx.mhz[at]
        traced = ground.trace(tx, rx, mhz)
        has_profile = np.isfinite(traced.profiles["km"])
        unrefined_db = self.unrefined_gains_db[at]
        self._look_along(at[has_profile], traced.profiles[has_profile])
        refined = ground.losses(traced, mhz, self.co_db[at])

        # A path with no profile is given the most that P.452 could give it, and none is given more.
        self.excess.model[at] = refined.model
        self.excess.parts_db[at] = refined.parts_db
        for excess_db, loss_db, percent in (
            (self.excess.long_db, refined.long_db, LONG_TERM_PERCENT),
            (self.excess.short_db, refined.short_db, self.method.settings.short_term_percent),
        ):
            least_db = self.gains_db[at] - unrefined_db - most_enhancement_db(self.km[at], percent)
            excess_db[at] = np.fmax(loss_db - clear_db, least_db)
            if self.rx.net.is_at_best:
                excess_db[at[~has_profile]] = 0

    def _look_along(self, at: Indices, profiles: NDArray[Any]) -> None:
        """Take the gains along the direct line on a line-of-sight path, and towards the horizon on any other."""
        self.is_over_horizon[at] = is_over = profiles["tx_excess_slope"] > 0
        tx = self.tx.at(at)
        rx = self.rx.at(at)
        for side, other, bearing, gains, horizon_mrad in (
            (tx, rx, self.tx_bearing, self.from_tx, profiles["tx_horizon_mrad"]),
            (rx, tx, self.rx_bearing, self.from_rx, profiles["rx_horizon_mrad"]),
        ):
            direct = direct_elevation(side, other, self.km[at])
            is_open = bearing.is_open[at]
            along = np.where(is_over, np.maximum(horizon_mrad / 1000, direct), direct)
            bearing.elevation[at] = np.where(is_open, bearing.elevation[at], along)
            bearing.takes_highest[at] &= is_open
            for whole, part in zip(gains, gains_towards(side, bearing.at(at)), strict=True):
                whole[at] = part
        self._add_gains()

    def level_dbm(self, mhz: Floats, gas_db_km: Floats) -> Floats:
        """The long-term level Pr at the receiver's input, before its filter."""
        loss_db = path_loss_db(mhz, self.km, gas_db_km, self.excess.long_db)
        return input_level_dbm(self.tx.ends.power_dbm, self.feeders_db, self.gains_db, loss_db)

    @cached_property
    def refined_by_db(self) -> Floats:
        """How much lower the long-term level is than it would be if the case were too weak to refine."""
        lower_db: Floats = self.unrefined_gains_db - self.gains_db + self.excess.long_db
        return lower_db

    @property
    def by_p452(self) -> Flags:
        """Whether each path's loss is P.452's, and not free space or a bound."""
        return np.isin(self.excess.model, (Model.TERRAIN, Model.SMOOTH))

    def gains_db_with(self, at: Indices, tx: Side, rx: Side, *, off_beam: bool = False) -> Floats:
        """Gt + Gr on the paths `at`, if they had the antennas of `tx` and `rx`."""
        tx_bearing = self.off_beam(self.tx_bearing) if off_beam else self.tx_bearing
        rx_bearing = self.off_beam(self.rx_bearing) if off_beam else self.rx_bearing
        from_tx = gains_towards(tx, tx_bearing.at(at))
        from_rx = gains_towards(rx, rx_bearing.at(at))
        return np.where(self.is_cross_polar[at], crossed_gains_db(from_tx, from_rx), from_tx.co_dbi + from_rx.co_dbi)
