"""The interference among the choices and their fixed neighbours, in the form that the search adds up.

A load is interference divided by what is permissible at its victim, so a load of 1 is all that a receiver may take:

    load of a path = coupling[like or opposite polarisations] × filter_share[interferer's signal, victim's signal]

The coupling holds all that no retuning changes: power, gains, feeders, the path, the credits and the victim's limit.
It is worked out once, by the judge's own terms, at one frequency in the band. `carriers` has the filter shares.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.interference.aggregate.receiver_sums import SUMS, Sums
from fwsgui.interference.aggregate.summation import aggregate_interference
from fwsgui.interference.criteria import permissible_from_newcomer_mw
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.stations.ends import Pol
from fwsgui.interference.terms.antenna_gains import rx_side, tx_side
from fwsgui.interference.terms.cases import CreditedPaths
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.planning.assignment.carriers import MHZ_PER_GHZ, SearchCarriers
from fwsgui.planning.assignment.screen import may_matter, stations
from fwsgui.planning.search.problem import (
    CO_POLAR,
    CROSS_POLAR,
    Interference,
    Paths,
    are_cross_polar,
    interference_of,
    signal_of,
)
from fwsgui.progress import Progress

_PAIRS_AT_ONCE = 250_000
_MOST_PATHS = 8_000_000
"""Beyond these, the weakest are left out. In one town, every link would have a path to every other."""
_PRUNE_AT = 1.5
"""Paths are gathered up to this many times the most that are kept, so as not to prune after every batch."""
_LEAST_LOAD_PER_CARRIER = 1e-6
_MOST_LOAD_LEFT_OUT = 0.01
"""A path is left out if its load is under the first of these times the count of carriers, and under the second."""
_CAUTION = 1.02
"""Every coupling is raised by this, to cover the paths that are left out and the gas taken at one frequency."""
_WANTED_VARIES_DB = 1.0
"""The most that a received signal level is taken to change across a band. What rests on that level is cut by this."""


def strongest(batches: Iterable[Paths], most: int) -> Paths:
    """No more than `most` of the paths, in their order, and never half as many again in memory."""
    none = np.zeros(0, dtype=np.int32)
    kept = [Paths(none, none, np.zeros((0, 2), dtype=np.float32))]
    too_weak = -1.0

    def strong(paths: Paths) -> Paths:
        is_strong = paths.coupling[:, CO_POLAR] > too_weak
        return Paths._make(column[is_strong] for column in paths)

    def prune(beyond: float) -> None:
        nonlocal too_weak
        if sum(len(paths.victim) for paths in kept) > beyond:
            co_polar = np.concatenate([paths.coupling[:, CO_POLAR] for paths in kept])
            too_weak = float(np.partition(co_polar, -most - 1)[-most - 1])
            for at, paths in enumerate(kept):
                kept[at] = strong(paths)

    for batch in batches:
        kept.append(strong(batch))
        prune(beyond=_PRUNE_AT * most)
    prune(beyond=most)
    return Paths._make(map(np.concatenate, zip(*kept, strict=True)))


def _opposite(pol: Indices) -> Indices:
    return np.where(pol == Pol.H, Pol.V, Pol.H)


class Coupling:
    """Works out the `Interference` of a problem. Until the last step, carriers have their indices in the network."""

    def __init__(self, carriers: SearchCarriers, progress: Progress) -> None:
        self._carriers = carriers
        self._net = carriers.net
        self._is_free = carriers.is_free
        self._progress = progress
        self._by_signals = carriers.by_signals()
        self._least_load = min(len(carriers.mains) * _LEAST_LOAD_PER_CARRIER, _MOST_LOAD_LEFT_OUT)

    def interference(self) -> Interference:
        carriers = self._carriers
        fixed_load = self._load_from_fixed_transmitters()
        paths = strongest(self._paths(sending=True), _MOST_PATHS)
        fixed_victims = np.unique(paths.victim[~self._is_free[paths.victim]]).astype(np.int64)
        number = carriers.number.astype(np.int32)
        share_left = np.ones(len(self._net), dtype=np.float32)
        if len(fixed_victims):
            number[fixed_victims] = len(carriers.mains) + np.arange(len(fixed_victims))
            share_left[fixed_victims] = self._share_left_at(fixed_victims)
        coupling = paths.coupling / share_left[paths.victim, None]
        return interference_of(
            first_carrier=carriers.first_carrier,
            emissions=carriers.emissions,
            fixed_load=fixed_load,
            fixed_emissions=carriers.present_emissions[fixed_victims],
            filter_share=carriers.filter_share,
            paths=Paths(number[paths.interferer], number[paths.victim], coupling),
        )

    def _load_from_fixed_transmitters(self) -> Floats:
        """By the search's carrier and tuning. These paths are added up here, once, and the search never sees them."""
        carriers = self._carriers
        load = np.zeros(carriers.emissions.shape)
        for paths in self._paths(sending=False):
            if not len(paths.victim):
                continue
            for at in np.split(np.arange(len(paths.victim)), np.flatnonzero(np.diff(paths.victim)) + 1):
                victim = carriers.number[paths.victim[at[0]]]
                # A row for each of the victim's paths, and a column for each of its tunings.
                sent = carriers.present_emissions[paths.interferer[at], None]
                wanted = carriers.emissions[victim]
                cross_polar = paths.coupling[at, CROSS_POLAR, None]
                co_polar = paths.coupling[at, CO_POLAR, None]
                coupling = np.where(are_cross_polar(sent, wanted), cross_polar, co_polar)
                load[victim] += (coupling * carriers.filter_share[signal_of(sent), signal_of(wanted)]).sum(axis=0)
        return load

    def _share_left_at(self, victims: Indices) -> Floats:
        """What the choices together may add at these fixed receivers, as a share of each one's limit."""
        net = self._net
        from_layers = self._aggregate(victims, net.transmits & ~net.own)
        from_own = self._aggregate(victims, net.own_transmitters & ~self._is_free)
        is_own = net.own[victims]
        limit_mw = net.limit_mw[victims]
        total_mw = from_layers["judged_mw"] + from_own["judged_mw"]
        worst_mw = np.maximum(from_own["worst_mw"], from_layers["worst_mw"] * is_own)
        permissible_mw = permissible_from_newcomer_mw(limit_mw, is_own, total_mw, from_own["judged_mw"], worst_mw)
        share_left: Floats = np.maximum(permissible_mw / limit_mw, NEGLIGIBLE)
        return share_left

    def _aggregate(self, victims: Indices, is_interferer: Flags) -> Sums:
        if not is_interferer.any():
            return np.zeros(len(victims), SUMS)
        return aggregate_interference(self._net, victims, np.flatnonzero(is_interferer), self._progress)

    def _paths(self, *, sending: bool) -> Iterator[Paths]:
        """In batches, the paths from the choices to every receiver; or else from the fixed transmitters to them."""
        net = self._net
        transmits = net.has_transmit_data & np.where(self._is_free, ~net.is_diversity, net.transmits)
        receives = net.has_receive_data & ~net.is_copy
        ours_take_part = transmits if sending else receives
        theirs_take_part = receives if sending else transmits
        free_count = np.count_nonzero(self._is_free)
        done = 0
        for signals, members in self._by_signals.items():
            ours = np.array(members)[ours_take_part[members]]
            theirs = np.flatnonzero(self._is_coupled_with(signals, sending=sending) & theirs_take_part)
            if not (len(ours) and len(theirs)):
                continue
            their_stations = stations(net, theirs, sending=not sending)
            _, keyhole_km = net.method.reach_km(net.mhz[theirs])
            step = max(_PAIRS_AT_ONCE // len(theirs), 1)
            for some in np.split(ours, range(step, len(ours), step)):
                done += len(some)
                self._progress((sending + done / free_count) / 2)  # sending is the second half of the work
                our_stations = stations(net, some, sending=sending)
                matters = may_matter(our_stations, their_stations, float(keyhole_km.max()), self._least_load)
                here, there = np.nonzero(matters)
                if not len(here):
                    continue
                yield self._coupled(some[here], theirs[there]) if sending else self._coupled(theirs[there], some[here])

    def _is_coupled_with(self, signals: tuple[int, ...], *, sending: bool) -> Flags:
        """For each carrier, whether any power may pass the filters from these signals to it, or from it to them.

        A path between two free carriers is found from its transmitter, and not again from its receiver.
        """
        carriers = self._carriers
        shares = carriers.filter_share if sending else carriers.filter_share.T
        signal_is_coupled = shares[list(signals)].sum(axis=0) > 0
        is_coupled: Flags = signal_is_coupled[signal_of(carriers.present_emissions)] & ~self._is_free
        if sending:
            for their_signals, members in self._by_signals.items():
                is_coupled[members] = signal_is_coupled[list(their_signals)].any()
        return is_coupled

    def _coupled(self, tx: Indices, rx: Indices) -> Paths:
        """The couplings of these pairs of carriers, at 1 GHz and before the NFD, without those that are too weak."""
        net = self._net
        # No rule keeps a new link off the carriers that are licensed on its own hop, so they count here.
        can_interfere = (net.hop[tx] != net.hop[rx]) | (net.own[tx] != net.own[rx])
        tx = tx[can_interfere]
        rx = rx[can_interfere]

        # Opposite polarisations give the co-polar gains too. A fixed end keeps its own polarisation.
        tx_pol = np.where(self._is_free[tx], _opposite(net.pol[rx]), np.maximum(net.pol[tx], Pol.H))
        paths = CreditedPaths(tx_side(net, tx)._replace(pol=tx_pol), rx_side(net, rx)._replace(pol=_opposite(tx_pol)))
        level_dbm = paths.level_dbm(net.mhz[tx], net.signals.gas_db_km[net.signals.of[tx]])
        level_dbm -= self._credit_db(paths, rx)
        cross_polar = np.where(paths.searched, 10 ** (level_dbm / 10), 0) / net.limit_mw[rx] * _CAUTION
        co_polar = cross_polar * 10 ** ((paths.co_db - paths.gains_db) / 10)
        is_pol_unknown = (net.pol[tx] == Pol.UNKNOWN) | (net.pol[rx] == Pol.UNKNOWN)

        coupling = np.empty((len(tx), 2))
        coupling[:, CO_POLAR] = co_polar
        coupling[:, CROSS_POLAR] = np.where(is_pol_unknown, co_polar, cross_polar)
        coupling *= (net.mhz[tx, None] / MHZ_PER_GHZ) ** 2
        main_of = self._carriers.main_of
        kept = co_polar >= self._least_load
        return Paths(
            interferer=np.where(self._is_free[tx], main_of[tx], tx)[kept].astype(np.int32),
            victim=main_of[rx[kept]].astype(np.int32),
            coupling=coupling[kept].astype(np.float32),
        )

    def _credit_db(self, paths: CreditedPaths, rx: Indices) -> Floats:
        """What is taken off each path's long-term level: the judge's credit, or less where the short term is worse."""
        wanted_varies_db = _WANTED_VARIES_DB * self._is_free[rx]
        credit_db: Floats = np.maximum(paths.credit_db() - wanted_varies_db * paths.is_correlated, 0)
        if self._net.method.ground:
            # A path then counts by its long-term load or its short-term one, whichever is more, which is cautious.
            leeway_db = np.nan_to_num(self._short_term_leeway_db[self._net.receiver_of[rx]] - wanted_varies_db)
            credit_db = np.minimum(credit_db, np.maximum(leeway_db, 0) - paths.short_term_enhancement_db)
        return credit_db

    @cached_property
    def _short_term_leeway_db(self) -> Floats:
        """How far each receiver's short-term limit is above its long-term one."""
        net = self._net
        leeway_db: Floats = 10 * np.log10(short_term_permissible_mw(net, np.arange(len(net))) / net.limit_mw)
        return leeway_db
