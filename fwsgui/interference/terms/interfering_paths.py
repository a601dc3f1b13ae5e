"""An interferer's path: first at the most that it can give, and then, if that matters, over the ground by P.452."""

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.arrays import Flags, Indices
from fwsgui.interference.equations import distance_km
from fwsgui.interference.method import BEST_OFF_BEAM_DEG, NEGLIGIBLE
from fwsgui.interference.network import noise_mw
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
from fwsgui.radio.antennas import Floats


class UnrefinedPaths(Paths):
    """With the highest gains that the horizons could give, and no loss to the ground."""

    @cached_property
    def is_correlated(self) -> Flags:
        """The interferer is on the wanted transmitter's mast."""
        net, victims = self.rx.net, self.rx.carriers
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
        tx, rx = self.tx.ends, self.rx.ends
        return in_keyhole(tx, azimuth_to(tx, rx)) & in_keyhole(rx, azimuth_to(rx, tx))

    def off_beam(self, bearing: Bearing) -> Bearing:
        """The best of an elevation that is unknown.

        A correlated interferer stays in the beam. So do two antennas that face each other: few paths are steep enough
        to part them, and a blank ground must not make such a conflict look slight.
        """
        is_off = bearing.is_open & ~(self.is_correlated | self.face_each_other)
        elevation = bearing.elevation + is_off * math.radians(BEST_OFF_BEAM_DEG)
        return bearing._replace(elevation=elevation, takes_highest=bearing.takes_highest & ~is_off)

    @cached_property
    def limit_mw(self) -> Floats:
        return noise_mw(self.method, self.rx.ends.width_mhz, self.rx.ends.noise_figure_db) * self.method.i_over_n


class InterferingPaths(UnrefinedPaths):
    """`passed` is the most of the power that the receiver's filter can let in."""

    def __init__(self, tx: Side, rx: Side, passed: Floats | float = 1.0) -> None:
        super().__init__(tx, rx)
        count = len(self.km)
        self.excess = Refined(np.zeros(count, int), np.zeros(count), np.zeros(count), np.zeros((count, len(PARTS))))
        """The losses beyond a clear path's, at the sender's frequency: 0 where the model is free space."""
        self.is_over_horizon: Flags = np.zeros(count, dtype=bool)
        """By its profile. Its gains are then towards the two horizons."""
        self.unrefined_gains_db = self.gains_db
        if ground := self.method.ground:
            gas_db_km = self.method.gas_db_km(tx.mhz)
            matters = 10 ** (self.clear_dbm(tx.mhz, gas_db_km) / 10) * passed > self.limit_mw * NEGLIGIBLE
            if len(at := np.flatnonzero(matters & self.searched & tx.ends.is_usable & rx.ends.is_usable)):
                self._refine(ground, at, (self.free_space_db(tx.mhz) + gas_db_km * self.km)[at])

    def _refine(self, ground: Ground, at: Indices, clear_db: Floats) -> None:
        tx, rx = (
            np.column_stack((ends.lat, ends.lon, ends.height_m, ends.ground_m))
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
        for beyond_db, loss_db, percent in (
            (self.excess.long_db, refined.long_db, LONG_TERM_PERCENT),
            (self.excess.short_db, refined.short_db, self.method.settings.short_term_percent),
        ):
            least_db = self.gains_db[at] - unrefined_db - most_enhancement_db(self.km[at], percent)
            beyond_db[at] = np.fmax(loss_db - clear_db, least_db) * (has_profile | (not self.rx.net.is_at_best))

    def _look_along(self, at: Indices, profiles: NDArray[Any]) -> None:
        """Takes the gains along the direct line where the path is in sight, and else towards the horizon."""
        self.is_over_horizon[at] = is_over = profiles["tx_excess_slope"] > 0
        tx, rx, km = self.tx.at(at), self.rx.at(at), self.km[at]
        for side, other, bearing, seen, horizon_mrad in (
            (tx, rx, self.tx_bearing, self.from_tx, profiles["tx_horizon_mrad"]),
            (rx, tx, self.rx_bearing, self.from_rx, profiles["rx_horizon_mrad"]),
        ):
            direct = direct_elevation(side, other, km)
            is_open = bearing.is_open[at]
            along = np.where(is_over, np.maximum(horizon_mrad / 1000, direct), direct)
            bearing.elevation[at] = np.where(is_open, bearing.elevation[at], along)
            bearing.takes_highest[at] &= is_open
            for whole, part in zip(seen, gains_towards(side, bearing.at(at)), strict=True):
                whole[at] = part
        self._add_gains()

    def level_dbm(self, mhz: Floats, gas_db_km: Floats) -> Floats:
        """As `clear_dbm`, with what the ground takes."""
        clear_dbm = self.clear_dbm(mhz, gas_db_km)
        return clear_dbm - self.excess.long_db if self.method.ground else clear_dbm

    @cached_property
    def refined_by_db(self) -> Floats:
        """How much lower the long-term level is than it would be if the case were too weak to refine."""
        lower_db: Floats = self.unrefined_gains_db - self.gains_db + self.excess.long_db
        return lower_db

    @property
    def by_p452(self) -> Flags:
        return np.isin(self.excess.model, (Model.TERRAIN, Model.SMOOTH))

    def gains_db_with(self, at: Indices, tx: Side, rx: Side, *, off_beam: bool = False) -> Floats:
        """Of the paths `at`, if they had the antennas of `tx` and `rx`."""
        tx_bearing, rx_bearing = (self.off_beam(one) if off_beam else one for one in (self.tx_bearing, self.rx_bearing))
        from_tx = gains_towards(tx, tx_bearing.at(at))
        from_rx = gains_towards(rx, rx_bearing.at(at))
        return np.where(self.crossed[at], crossed_gains_db(from_tx, from_rx), from_tx.co_dbi + from_rx.co_dbi)
