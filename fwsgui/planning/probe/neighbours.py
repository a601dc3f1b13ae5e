"""The cases between one antenna of the assignment on trial and every station in reach, on any tuning."""

from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, dot
from fwsgui.interference.aggregate.beyond_masks import is_significant, may_matter_to_one
from fwsgui.interference.method import CLASH_SHARE, NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import BySignal, TunedFilters
from fwsgui.interference.stations.ends import Pol
from fwsgui.interference.terms.antenna_gains import Side, rx_side, tx_side
from fwsgui.interference.terms.cases import CreditedPaths
from fwsgui.interference.terms.interfering_paths import UnrefinedPaths
from fwsgui.interference.terms.wanted_signal import own_path_km
from fwsgui.planning.probe.surroundings import Surroundings


class TrialCases(NamedTuple):
    """The cases of one antenna, on one frequency and polarisation."""

    others: Indices
    """For each case its interferer; or its victim, if the antenna transmits."""
    judged_mw: Floats
    """The long-term interference, after the credits for correlated fading and ATPC."""
    short_term_mw: Floats
    """It is 0 where the method has no short term."""
    unassessed: int
    """How many more cases may matter, and cannot be worked out."""
    unassessed_share: float
    """The sum of the shares of their power that the filters pass."""
    co_sited: int
    """How many more are too near to analyse."""


def joined(parts: list[TrialCases]) -> TrialCases:
    if len(parts) == 1:
        return parts[0]
    return TrialCases(
        others=np.concatenate([part.others for part in parts]),
        judged_mw=np.concatenate([part.judged_mw for part in parts]),
        short_term_mw=np.concatenate([part.short_term_mw for part in parts]),
        unassessed=sum(part.unassessed for part in parts),
        unassessed_share=sum(part.unassessed_share for part in parts),
        co_sited=sum(part.co_sited for part in parts),
    )


class _OnPolarisation(NamedTuple):
    """The paths to or from every neighbour, with the antenna on one polarisation."""

    paths: CreditedPaths
    unfiltered_mw: Floats
    """The judged level before the NFD. If the antenna transmits, it is as if on 1 MHz and with no gas."""
    is_unassessed: Flags
    strong: Indices
    """The places of the neighbours that count even beyond the masks' ends."""


class Neighbours:
    """One antenna of `own` against all in reach: as their interferer if it `causes`, and otherwise as their victim."""

    def __init__(
        self, net: Network, around: Surroundings, own: Network, carrier: int, tunings_mhz: list[float], *, causes: bool
    ) -> None:
        self._net = net
        self._own = own
        self._carrier = carrier
        self._causes = causes
        every_mhz = [float(own.mhz[carrier]), *tunings_mhz]
        self._gas_db_km = dict(zip(every_mhz, net.method.gas_db_km(np.array(every_mhz)).tolist(), strict=True))
        self._on_polarisation: dict[int, _OnPolarisation] = {}

        self._within_masks: dict[float, tuple[Indices, Floats]] = {}
        """For each frequency, the network's signals that are within the masks, and the share of each that passes."""
        self._is_beyond_masks: dict[float, Flags] = {}
        """For each frequency and signal, whether it is in the band but beyond the masks' ends."""
        filters = own.shapes(np.array([carrier])).filters
        for mhz in tunings_mhz:
            tuned = TunedFilters(np.array([mhz]), filters)
            self._within_masks[mhz] = net.signals.around(tuned, sending=causes)
            self._is_beyond_masks[mhz] = np.zeros(len(net.signals), dtype=bool)
            self._is_beyond_masks[mhz][net.signals.beyond_masks(tuned, sending=causes)] = True

        takes_part = (~around.is_copy if causes else around.transmits) & around.is_of_another_hop
        strong = self._strong_beyond_masks(takes_part)
        self._others = BySignal(net.signals, np.union1d(self._in_reach_within_masks(takes_part), strong))
        """The neighbours on any tuning. A neighbour's place is its index in these."""
        self._may_be_strong = np.flatnonzero(np.isin(self._others.carriers, strong))

    def _in_reach_within_masks(self, takes_part: Flags) -> Indices:
        """The carriers that are within the masks on some tuning, and within the coordination distance."""
        net = self._net
        own = self._own
        is_within_masks = np.zeros(len(net.signals), dtype=bool)
        for signals, _ in self._within_masks.values():
            is_within_masks[signals] = True
        others = np.flatnonzero(is_within_masks[net.signals.of] & takes_part)
        here = (own.tx if self._causes else own.rx)[self._carrier]
        there = (net.rx if self._causes else net.tx)[others]
        apart_km = net.ends.xyz[there] - own.ends.xyz[here]
        _, keyhole_km = net.method.reach_km(net.mhz[others])
        is_far = dot(apart_km, apart_km) > keyhole_km**2  # false for one with no position, which stays
        in_reach: Indices = others[~is_far]
        return in_reach

    def _strong_beyond_masks(self, takes_part: Flags) -> Indices:
        """The carriers that are beyond the masks on some tuning, and may be strong enough to count even there."""
        is_beyond_masks = np.any(list(self._is_beyond_masks.values()), axis=0)
        others = np.flatnonzero(is_beyond_masks[self._net.signals.of] & takes_part)
        return others[may_matter_to_one(*self._sides(others, Pol.UNKNOWN, repeats=1))]

    def _sides(self, others: Indices, pol: int, *, repeats: int) -> tuple[Side, Side]:
        """The transmitters and the receivers of the paths.

        The loss to the terrain is taken at the assignment's lower frequency, where it is least.
        """
        ours = (tx_side if self._causes else rx_side)(self._own, np.full(repeats, self._carrier))
        ours = ours._replace(pol=np.full(repeats, pol), mhz=np.full(repeats, self._own.mhz.min()))
        if self._causes:
            return ours, rx_side(self._net, others)
        return tx_side(self._net, others), ours

    def _work_out_paths(self, pol: int) -> _OnPolarisation:
        net = self._net
        others = self._others.carriers
        paths = CreditedPaths(*self._sides(others, pol, repeats=len(others)))
        maybe = self._may_be_strong
        strong = maybe[is_significant(UnrefinedPaths(paths.tx.at(maybe), paths.rx.at(maybe)))]
        if self._causes:
            is_assessed = paths.searched & net.has_receive_data[others]
            level_dbm = paths.level_dbm(np.ones(1), np.zeros(1))
        else:
            is_assessed = paths.searched & net.has_transmit_data[others]
            level_dbm = paths.level_dbm(net.mhz[others], net.signals.gas_db_km[net.signals.of[others]])
        unfiltered_mw = np.where(is_assessed, 10 ** ((level_dbm - paths.credit_db()) / 10), 0)
        is_unassessed = ~is_assessed & (paths.searched | np.isnan(paths.km))
        return _OnPolarisation(paths, unfiltered_mw, is_unassessed, strong)

    def _passed(self, mhz: float, pol: int, strong: Indices) -> tuple[Indices, Floats]:
        """The places of the neighbours that count on this tuning, and the share of power that passes with each."""
        net = self._net
        signals, signal_shares = self._within_masks[mhz]
        strong = strong[self._is_beyond_masks[mhz][net.signals.of[self._others.carriers[strong]]]]
        at = np.concatenate((self._others.positions(signals), strong))
        within_masks = np.repeat(signal_shares, self._others.counts[signals])
        shares = np.concatenate((within_masks, np.full(len(strong), net.method.floor_share)))
        if hub := self._own.hub[self._carrier]:  # the links of a hub share one carrier by design
            others = self._others.carriers[at]
            is_shared = (net.hub[others] == hub) & (net.mhz[others] == mhz) & (net.pol[others] == pol)
            return at[~is_shared], shares[~is_shared]
        return at, shares

    def weaker_wanted_db(self, mhz: float) -> float:
        """How much lower the received signal level is on `mhz` than as `own` has it, by free space and gas."""
        own_mhz = float(self._own.mhz[self._carrier])
        path_km = own_path_km(self._own, np.array([self._carrier]))[0]
        more_gas_db = (self._gas_db_km[mhz] - self._gas_db_km[own_mhz]) * path_km
        return float(20 * np.log10(mhz / own_mhz) + more_gas_db)

    def at(self, mhz: float, pol: int) -> TrialCases:
        """The cases with the antenna on this frequency and polarisation."""
        if pol not in self._on_polarisation:
            self._on_polarisation[pol] = self._work_out_paths(pol)
        paths, unfiltered_mw, is_unassessed, strong = self._on_polarisation[pol]
        at, shares = self._passed(mhz, pol, strong)
        is_co_sited = paths.is_co_sited[at]
        unassessed_shares = shares[is_unassessed[at] | (is_co_sited & (shares >= CLASH_SHARE))]

        judged_mw: Floats = unfiltered_mw[at] * shares
        at = at[judged_mw > 0]
        judged_mw = judged_mw[judged_mw > 0]
        others = self._others.carriers[at]
        if self._causes:
            others = self._net.receiver_of[others]
            # From 1 MHz with no gas to this frequency: free space goes as 1 / f², and gas as 10^(-γ d / 10).
            judged_mw *= np.exp(-self._gas_db_km[mhz] * np.log(10) / 10 * paths.km[at]) / mhz**2
        short_term_mw: Floats = np.zeros(len(at))
        if self._net.method.ground:
            judged_mw, short_term_mw = _as_the_judge_refines(paths, at, judged_mw)
        if not self._causes and len(correlated := np.flatnonzero(paths.is_correlated[at])):
            # The credit for correlated fading is the fade that the wanted signal can bear, which changes with it.
            fade_db = paths.correlated_fade_db[at[correlated]]
            retuned_fade_db = fade_db - self.weaker_wanted_db(mhz)
            lost_credit_db = np.fmax(fade_db, 0) - np.fmax(retuned_fade_db, 0)
            judged_mw[correlated] *= 10 ** (lost_credit_db / 10)
        return TrialCases(
            others,
            judged_mw,
            short_term_mw,
            unassessed=len(unassessed_shares),
            unassessed_share=float(unassessed_shares.sum()),
            co_sited=int(is_co_sited.sum()),
        )


def _as_the_judge_refines(paths: CreditedPaths, at: Indices, refined_mw: Floats) -> tuple[Floats, Floats]:
    """The long-term and the short-term levels of the cases `at`, given the long-term ones by P.452.

    The judge uses P.452 only for a case that matters after the NFD. These paths were refined before the NFD was known,
    so a case that turns out to be weak goes back to its level in free space.
    """
    credit = 10 ** (paths.credit_db()[at] / 10)
    unrefined_mw = refined_mw * 10 ** (paths.refined_by_db[at] / 10)
    is_weak = unrefined_mw * credit <= paths.limit_mw[at] * NEGLIGIBLE
    judged_mw = np.where(is_weak, unrefined_mw, refined_mw)
    enhancement_db = paths.short_term_enhancement_db[at] * ~is_weak
    return judged_mw, judged_mw * credit * 10 ** (enhancement_db / 10)
