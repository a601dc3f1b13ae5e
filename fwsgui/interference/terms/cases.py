"""Cases: one interferer against one victim, with the level that arrives and the level that is judged."""

from functools import cached_property

import numpy as np

from fwsgui.interference.arrays import Flags, Indices
from fwsgui.interference.method import CLASH_SHARE
from fwsgui.interference.network import Network
from fwsgui.interference.over_terrain.ground import Model
from fwsgui.interference.stations.ends import UNBOUNDED, Assumed, Ends
from fwsgui.interference.terms.antenna_gains import Side, rx_side, tx_side
from fwsgui.interference.terms.interfering_paths import InterferingPaths
from fwsgui.interference.terms.wanted_signal import correlated_fade_db, own_path_km, wanted_rests_on_assumptions
from fwsgui.radio.antennas import Floats
from fwsgui.radio.geometry import EFFECTIVE_EARTH_M

LOW_ANTENNA_M = 10.0
"""For the horizon, an antenna whose height is not stated may be this low."""


def open_height_m(ends: Ends) -> Floats:
    return np.where(np.isnan(ends.height_m) | ends.assumes(Assumed.HEIGHT), LOW_ANTENNA_M, np.maximum(ends.height_m, 0))


def horizon_at_km(height_m: Floats) -> Floats:
    """d = √(2 ae h)"""
    km: Floats = np.sqrt(2 * EFFECTIVE_EARTH_M * height_m) / 1000
    return km


def horizon_km(one: Ends, other: Ends) -> Floats:
    """How far apart they are still in sight, over a smooth Earth at the level of the lower ground."""
    step_m = np.nan_to_num(one.ground_m - other.ground_m)
    one_m = open_height_m(one) + np.maximum(step_m, 0)
    other_m = open_height_m(other) + np.maximum(-step_m, 0)
    return horizon_at_km(one_m) + horizon_at_km(other_m)


class CreditedPaths(InterferingPaths):
    """Paths, with the credit that each interferer gets for fading with the wanted signal, or for its ATPC."""

    @cached_property
    def correlated_fade_db(self) -> Floats:
        """As `wanted.correlated_fade_db`, for the cases that are correlated."""
        fade_db = np.full(len(self.km), np.nan)
        if len(at := np.flatnonzero(self.is_correlated)):
            victims, numbers = np.unique(self.rx.carriers[at], return_inverse=True)
            fade_db[at] = correlated_fade_db(self.rx.net, victims)[numbers]
        return fade_db

    def credit_db(self) -> Floats:
        """A correlated interferer is at full power, since its own path is fading too, so it gets no more for ATPC."""
        return np.where(self.is_correlated, np.fmax(self.correlated_fade_db, 0), self.tx.ends.atpc_db)

    @cached_property
    def short_term_enhancement_db(self) -> Floats:
        """What enhances a correlated interferer enhances the wanted signal too, so it stays at its long-term level."""
        return np.where(self.is_correlated, 0, self.excess.long_db - self.excess.short_db)


class Cases(CreditedPaths):
    def __init__(self, tx: Side, rx: Side, share: Floats) -> None:
        super().__init__(tx, rx, share)
        self.interferers = tx.carriers
        self.victims: Indices = rx.net.receiver_of[rx.carriers]
        """The real receivers. `rx` has the antennas that pick the interference up, which may be repeaters'."""
        self.share = share
        self.is_beyond_masks: Flags = (share == self.method.floor_share) & (share > 0)
        self.gas_db_km = self.method.gas_db_km(tx.mhz)
        has_data = tx.net.has_transmit_data[tx.carriers] & rx.net.has_receive_data[rx.carriers]
        self.assessed: Flags = self.searched & has_data
        may_matter = self.searched | np.isnan(self.km) | (self.is_co_sited & (share >= CLASH_SHARE))
        self.unassessed: Flags = ~self.assessed & may_matter

    @classmethod
    def within(cls, net: Network, interferers: Indices, pickups: Indices, share: Floats) -> "Cases":
        return cls(tx_side(net, interferers), rx_side(net, pickups), share)

    @cached_property
    def unfaded_mw(self) -> Floats:
        """At the receiver's input, through its filter, with the interferer at full power."""
        counts = self.assessed & ~self.may_vanish if self.rx.net.is_at_best else self.assessed
        return np.where(counts, 10 ** (self.level_dbm(self.tx.mhz, self.gas_db_km) / 10) * self.share, 0)

    @cached_property
    def judged_mw(self) -> Floats:
        judged_mw: Floats = self.unfaded_mw * 10 ** (-self.credit_db() / 10)
        return judged_mw

    @cached_property
    def short_term_mw(self) -> Floats:
        """For the short-term percentage. A case in free space has its one level for both."""
        short_term_mw: Floats = self.unfaded_mw * 10 ** (self.short_term_enhancement_db / 10)
        return short_term_mw

    @cached_property
    def is_beyond_horizon(self) -> Flags:
        """With no terrain to say what lies between. Nothing is, as far as the victim's own transmitter."""
        in_sight_km = np.fmax(horizon_km(self.tx.ends, self.rx.ends), own_path_km(self.rx.net, self.rx.carriers))
        is_beyond: Flags = (self.km > in_sight_km) & ~self.is_correlated & (self.excess.model != Model.TERRAIN)
        return is_beyond

    @cached_property
    def rests_on_assumed_values(self) -> Flags:
        """A power, a gain or a width that the data does not bound."""
        is_unbounded = self.tx.ends.assumes(UNBOUNDED) | self.rx.ends.assumes(Assumed.GAIN | Assumed.WIDTH)
        return is_unbounded | (self.is_correlated & wanted_rests_on_assumptions(self.rx.net, self.rx.carriers))

    @property
    def may_vanish(self) -> Flags:
        """The data leaves it open that there is no interference at all."""
        is_unrefined = (self.excess.model == Model.FREE_SPACE) & bool(self.method.ground)
        may_vanish: Flags = self.is_beyond_horizon | self.rests_on_assumed_values | is_unrefined | self.is_beyond_masks
        return may_vanish
