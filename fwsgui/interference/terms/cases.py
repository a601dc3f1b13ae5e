"""Cases: one interferer against one victim, with the interference that arrives and the interference that is judged.

`Cases` is the method itself, in numpy, and keeps every term. The compiled `kernel` must equal it.
"""

from functools import cached_property

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.interference import equations
from fwsgui.interference.method import CLASH_SHARE
from fwsgui.interference.network import Network
from fwsgui.interference.over_terrain.ground import Model
from fwsgui.interference.stations.ends import UNBOUNDED, Assumed, Ends
from fwsgui.interference.terms.antenna_gains import Side, rx_side, tx_side
from fwsgui.interference.terms.interfering_paths import InterferingPaths
from fwsgui.interference.terms.wanted_signal import correlated_fade_db, own_path_km, wanted_rests_on_assumptions

LOW_ANTENNA_M = 10.0
"""For the horizon, an antenna whose height is not stated may be this low."""


def least_height_m(ends: Ends) -> Floats:
    """The lowest that each antenna may be above its ground, as far as its data goes."""
    is_unknown = np.isnan(ends.height_m) | ends.assumes(Assumed.HEIGHT)
    return np.where(is_unknown, LOW_ANTENNA_M, np.maximum(ends.height_m, 0))


def horizon_km(one: Ends, other: Ends) -> Floats:
    """How far apart two antennas are still in line of sight, over a smooth Earth at the level of the lower ground."""
    step_m = np.nan_to_num(one.ground_m - other.ground_m)
    one_m = least_height_m(one) + np.maximum(step_m, 0)
    other_m = least_height_m(other) + np.maximum(-step_m, 0)
    return equations.radio_horizon_km(one_m) + equations.radio_horizon_km(other_m)


class CreditedPaths(InterferingPaths):
    """Paths, with the credit that each interferer gets for fading with the wanted signal, or for its ATPC."""

    @cached_property
    def correlated_fade_db(self) -> Floats:
        """How far each correlated interferer fades with its victim's wanted signal. It is NaN for the others."""
        fade_db = np.full(len(self.km), np.nan)
        if len(at := np.flatnonzero(self.is_correlated)):
            victims, numbers = np.unique(self.rx.carriers[at], return_inverse=True)
            fade_db[at] = correlated_fade_db(self.rx.net, victims)[numbers]
        return fade_db

    def credit_db(self) -> Floats:
        return equations.credit_db(self.is_correlated, self.correlated_fade_db, self.tx.ends.atpc_db)

    @cached_property
    def short_term_enhancement_db(self) -> Floats:
        """How far the level rises for the short-term percentage of the time.

        What enhances a correlated interferer enhances the wanted signal too, so that one stays at its long-term level.
        """
        return np.where(self.is_correlated, 0, self.excess.long_db - self.excess.short_db)


class Cases(CreditedPaths):
    """Many cases at once. `share` is how much of each interferer's power the victim's filter passes, from `nfd`."""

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
        """The case is worked out, and is in its victim's aggregate."""
        may_matter = self.searched | np.isnan(self.km) | (self.is_co_sited & (share >= CLASH_SHARE))
        self.unassessed: Flags = ~self.assessed & may_matter
        """The case may matter but cannot be worked out, so its victim cannot pass."""

    @classmethod
    def within(cls, net: Network, interferers: Indices, pickups: Indices, share: Floats) -> "Cases":
        """The cases between pairs of one network's carriers. A pickup is a victim's own antenna, or its repeater's."""
        return cls(tx_side(net, interferers), rx_side(net, pickups), share)

    @cached_property
    def unfaded_mw(self) -> Floats:
        """The long-term interference I, with the interferer at full power and not faded. It is 0 unless assessed."""
        is_counted = self.assessed & ~self.may_vanish if self.rx.net.is_at_best else self.assessed
        level_dbm = self.level_dbm(self.tx.mhz, self.gas_db_km)
        return np.where(is_counted, equations.interference_mw(level_dbm, self.share), 0)

    @cached_property
    def judged_mw(self) -> Floats:
        """The long-term interference after its credit. These are what the aggregate sums."""
        return equations.judged_mw(self.unfaded_mw, self.credit_db())

    @cached_property
    def short_term_mw(self) -> Floats:
        """The interference for the short-term percentage, with no credit. A case in free space has only one level."""
        short_term_mw: Floats = self.unfaded_mw * 10 ** (self.short_term_enhancement_db / 10)
        return short_term_mw

    @cached_property
    def is_beyond_horizon(self) -> Flags:
        """Whether the path is beyond the smooth Earth's horizon, with no terrain to say what really lies between.

        The victim's own link works, so its horizon is taken to be no nearer than its own transmitter.
        """
        in_sight_km = np.fmax(horizon_km(self.tx.ends, self.rx.ends), own_path_km(self.rx.net, self.rx.carriers))
        is_beyond: Flags = (self.km > in_sight_km) & ~self.is_correlated & (self.excess.model != Model.TERRAIN)
        return is_beyond

    @cached_property
    def rests_on_assumed_values(self) -> Flags:
        """Whether the case depends on a power, a gain or a width that the data does not bound."""
        is_unbounded = self.tx.ends.assumes(UNBOUNDED) | self.rx.ends.assumes(Assumed.GAIN | Assumed.WIDTH)
        return is_unbounded | (self.is_correlated & wanted_rests_on_assumptions(self.rx.net, self.rx.carriers))

    @property
    def may_vanish(self) -> Flags:
        """Whether the data leaves it open that there is no interference at all. At best, such a case counts as 0."""
        is_unrefined = (self.excess.model == Model.FREE_SPACE) & bool(self.method.ground)
        may_vanish: Flags = self.is_beyond_horizon | self.rests_on_assumed_values | is_unrefined | self.is_beyond_masks
        return may_vanish
