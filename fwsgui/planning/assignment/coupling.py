"""The interference among the choices and their fixed neighbours, as loads: 1 is all that a receiver may take."""

from collections.abc import Iterable, Iterator
from functools import cache, cached_property

import numpy as np

from fwsgui.interference.aggregate.receiver_sums import SUMS
from fwsgui.interference.aggregate.summation import aggregate_interference
from fwsgui.interference.arrays import Indices
from fwsgui.interference.criteria import permissible_from_newcomer_mw
from fwsgui.interference.equations import distance_km
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import Signals, TunedFilters
from fwsgui.interference.terms.antenna_gains import rx_side, tx_side
from fwsgui.interference.terms.cases import CreditedPaths
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.planning.assignment.choices import Choice
from fwsgui.planning.assignment.screen import may_matter, stations
from fwsgui.planning.assignment.tunings import Menu
from fwsgui.planning.search.problem import Array, Interference, Paths, interference_of, padded
from fwsgui.progress import Progress
from fwsgui.radio.antennas import Floats

_Terms = tuple[Indices, Indices, Floats]
_PAIRS = 250_000
_MOST_TERMS = 8_000_000
"""Beyond these, the lightest are left out. In one town, every link would have a term for every other."""
_LEAST_ROOM = 0.001
"""At a receiver whose allowance the user's fixed links have used up."""
_CAUTION = 1.02
"""Covers the terms that are left out, and gas taken at one frequency in the band."""
_WANTED_VARIES_DB = 1.0
"""Across a band. The credit for correlated fading is taken at one frequency, and is cut by this."""


def _sent(menu: Menu, end: int) -> tuple[Floats, Array]:
    """What an end sends on each tuning: MHz, and whether on V."""
    mhz = np.array([(tuning.tx_b_hz if end else tuning.tx_a_hz) or 0 for tuning in menu.tunings]) / 1e6
    return mhz, np.array([(tuning.pol_b if end else tuning.pol_a) == "V" for tuning in menu.tunings])


def heaviest(batches: Iterable[_Terms], most: int) -> _Terms:
    """No more than `most` terms, in their order, and never half as many again in memory."""
    none = np.zeros(0, dtype=np.int32)
    kept: list[_Terms] = [(none, none, np.zeros((0, 2), dtype=np.float32))]
    too_light = -1.0

    def heavy(terms: _Terms) -> _Terms:
        tx, rx, weights = terms
        is_heavy = weights[:, 0] > too_light
        return tx[is_heavy], rx[is_heavy], weights[is_heavy]

    def prune(beyond: float) -> None:
        nonlocal too_light
        if sum(len(tx) for tx, _, _ in kept) > beyond:
            like = np.concatenate([weights[:, 0] for _, _, weights in kept])
            too_light = float(np.partition(like, -most - 1)[-most - 1])
            for at, terms in enumerate(kept):
                kept[at] = heavy(terms)

    for terms in batches:
        kept.append(heavy(terms))
        prune(beyond=1.5 * most)
    prune(beyond=most)
    tx, rx, weights = (np.concatenate(column) for column in zip(*kept, strict=True))
    return tx, rx, weights


class Coupling:
    """`net` has each choice on one of its tunings, and on H. Its carriers are the ports."""

    def __init__(self, net: Network, choices: list[Choice], progress: Progress) -> None:
        self._net, self._progress = net, progress
        rows = np.array([choice.row.id for choice in choices])
        self._free = np.isin(net.row, rows)
        # Diversity antennas and passive repeaters only add terms to the ports of their links.
        self._ports = ports = np.flatnonzero(self._free & net.is_main_receiver)
        self._port_of = net.receiver_of.copy()
        is_second = self._free & net.is_diversity
        self._port_of[is_second] = net.main_of(np.flatnonzero(is_second))
        self._free_count = np.count_nonzero(self._free)
        self._starts = np.r_[net.row[ports].searchsorted(rows), len(ports)]
        self._least = float(np.clip(len(ports) * 1e-6, 1e-6, 1e-2))
        """Weaker terms, as shares of a limit, are left out. A larger network has to leave out more."""
        self._number = np.cumsum(self._free & net.is_main_receiver) - 1
        sent = cache(_sent)
        owners = rows.searchsorted(net.row[ports]).tolist()
        tuned = [sent(choices[at].menu, end) for at, end in zip(owners, (net.tx[ports] % 2).tolist(), strict=True)]
        sizes = np.array([len(mhz) for mhz, _ in tuned])
        of = np.r_[np.arange(len(net)), np.repeat(ports, sizes)]
        mhz = np.concatenate([net.mhz, *(mhz for mhz, _ in tuned)])
        signals = Signals(net.library, net.method, TunedFilters(mhz, net.shapes(of).filters))
        self._signals = signals
        kinds = np.split(signals.of[len(net) :], np.cumsum(sizes)[:-1])
        self._fixed_tags = 2 * signals.of[: len(net)] + (net.pol == 2)
        self._tags = padded(
            [2 * kind + (on_v | (net.pol[at] == 2)) for at, kind, (_, on_v) in zip(ports, kinds, tuned, strict=True)],
            np.int32,
        )
        self._passed = np.zeros((len(signals), len(signals)), dtype=np.float32)
        ghz = signals.shapes.mhz / 1000
        for kind in np.unique(signals.of[len(net) :]).tolist():
            one = signals.shapes.at([kind])
            heard = signals.beyond_masks(one)
            self._passed[heard, kind] = net.method.floor_share / ghz[heard] ** 2
            self._passed[kind, signals.beyond_masks(one, sending=True)] = net.method.floor_share / ghz[kind] ** 2
            heard, shares = signals.received_by(kind)
            self._passed[heard, kind] = shares / ghz[heard] ** 2
            hearing, shares = signals.around(one, sending=True)
            self._passed[kind, hearing] = shares / ghz[kind] ** 2
        self._alike: dict[tuple[int, ...], list[int]] = {}
        for carrier in np.flatnonzero(self._free).tolist():
            own = kinds[self._number[self._port_of[carrier]]]
            self._alike.setdefault(tuple(sorted(set(own.tolist()))), []).append(carrier)

    @cached_property
    def _short_term_leeway_db(self) -> Floats:
        """How far each receiver's short-term limit is above its long-term one."""
        net = self._net
        leeway_db: Floats = 10 * np.log10(short_term_permissible_mw(net, np.arange(len(net))) / net.limit_mw)
        return leeway_db

    def _weights(self, tx: Indices, rx: Indices) -> _Terms:
        """On like and on opposite polarisations, at 1 GHz, before the receiver's filter."""
        net = self._net
        # No rule keeps a new link off the carriers that are licensed on its own hop, so they count here.
        apart = (net.hop[tx] != net.hop[rx]) | (net.own[tx] != net.own[rx])
        tx, rx = tx[apart], rx[apart]
        pol = np.where(self._free[tx], np.where(net.pol[rx] == 1, 2, 1), np.maximum(net.pol[tx], 1))
        paths = CreditedPaths(tx_side(net, tx)._replace(pol=pol), rx_side(net, rx)._replace(pol=3 - pol))
        level_dbm = paths.level_dbm(net.mhz[tx], net.signals.gas_db_km[net.signals.of[tx]])
        credit_db = np.maximum(paths.credit_db() - _WANTED_VARIES_DB * paths.is_correlated * self._free[rx], 0)
        if net.method.ground:
            # A term is its long-term load or its short-term one, whichever is more. Adding those up is cautious.
            leeway_db = np.nan_to_num(
                self._short_term_leeway_db[net.receiver_of[rx]] - _WANTED_VARIES_DB * self._free[rx]
            )
            credit_db = np.minimum(credit_db, np.maximum(leeway_db, 0) - paths.short_term_enhancement_db)
        level_dbm -= credit_db
        crossed = np.where(paths.searched, 10 ** (level_dbm / 10), 0) / net.limit_mw[rx] * _CAUTION
        like = crossed * 10 ** ((paths.co_db - paths.gains_db) / 10)
        weights = np.column_stack((like, np.where(net.pol[tx] * net.pol[rx] == 0, like, crossed)))
        kept = like >= self._least
        weights = (weights * (net.mhz[tx, None] / 1000) ** 2)[kept]
        tx = np.where(self._free[tx], self._port_of[tx], tx)
        return tx[kept].astype(np.int32), self._port_of[rx[kept]].astype(np.int32), weights.astype(np.float32)

    def _terms(self, *, sending: bool) -> Iterator[_Terms]:
        """From the ports to every receiver, or to the ports from the fixed transmitters."""
        net, done = self._net, 0
        transmits = net.has_transmit_data & np.where(self._free, ~net.is_diversity, net.transmits)
        receives = net.has_receive_data & ~net.is_copy
        able, answering = (transmits, receives) if sending else (receives, transmits)
        for kinds, members in self._alike.items():
            coupled = (self._passed if sending else self._passed.T)[list(kinds)].sum(axis=0) > 0
            concerned = coupled[self._fixed_tags >> 1] & ~self._free
            for other_kinds, other_members in self._alike.items() if sending else ():
                concerned[other_members] = coupled[list(other_kinds)].any()
            others, ports = np.flatnonzero(concerned & answering), np.array(members)[able[members]]
            if not (len(others) and len(ports)):
                continue
            there, step = stations(net, others, sending=not sending), max(_PAIRS // len(others), 1)
            reach_km = float(net.method.reach_km(net.mhz[others])[1].max())
            for some in np.split(ports, range(step, len(ports), step)):
                self._progress((sending + (done := done + len(some)) / self._free_count) / 2)
                i, j = np.nonzero(may_matter(stations(net, some, sending=sending), there, reach_km, self._least))
                if len(i):
                    yield self._weights(some[i], others[j]) if sending else self._weights(others[j], some[i])

    def _base(self) -> Floats:
        base = np.zeros(self._tags.shape)
        for tx, rx, weights in self._terms(sending=False):
            for at in np.split(np.arange(len(rx)), np.flatnonzero(np.diff(rx)) + 1) if len(rx) else ():
                port = self._number[rx[at[0]]]
                sent, tags = self._fixed_tags[tx[at], None], self._tags[port]
                each = np.where((sent ^ tags) & 1, weights[at, 1:], weights[at, :1])
                base[port] += (each * self._passed[sent >> 1, tags >> 1]).sum(axis=0)
        return base

    def _room(self, victims: Indices) -> Floats:
        """What the choices may add at fixed receivers, as shares of their limits."""
        net, limit_mw = self._net, self._net.limit_mw[victims]
        theirs, ours = (
            aggregate_interference(net, victims, np.flatnonzero(among), self._progress)
            if among.any()
            else np.zeros(len(victims), SUMS)
            for among in (net.transmits & ~net.own, net.own_transmitters & ~self._free)
        )
        is_own = net.own[victims]
        worst_mw = np.maximum(ours["worst_mw"], theirs["worst_mw"] * is_own)
        total_mw = theirs["judged_mw"] + ours["judged_mw"]
        room: Floats = permissible_from_newcomer_mw(limit_mw, is_own, total_mw, ours["judged_mw"], worst_mw) / limit_mw
        return np.maximum(room, _LEAST_ROOM)

    def unassessed_shares(self) -> Floats:
        """For each choice and tuning, the most that gets through to or from a fixed neighbour that lacks data."""
        net, ports = self._net, self._ports
        found = np.zeros(self._tags.shape)
        ghz = self._signals.shapes.mhz / 1000
        shares = self._passed * ghz[:, None] ** 2
        shares[np.isclose(shares, net.method.floor_share, atol=0)] = 0  # beyond the masks, few gaps matter
        for sending, lacks_data, here, there in (
            (False, net.transmits & ~net.has_transmit_data, net.rx, net.tx),
            (True, net.is_receiver & ~net.is_copy & ~net.has_receive_data, net.tx, net.rx),
        ):
            lacking = np.flatnonzero(lacks_data & ~self._free)
            for kind in np.unique(self._fixed_tags[lacking] >> 1).tolist():
                others = lacking[self._fixed_tags[lacking] >> 1 == kind]
                through = (shares[:, kind] if sending else shares[kind])[self._tags >> 1]
                reach_km = net.method.reach_km(net.mhz[others[:1]])[1]
                for port in np.flatnonzero(through.any(axis=1)).tolist():
                    is_far = distance_km(net.ends.xyz[there[others]], net.ends.xyz[here[ports[port]]]) > reach_km
                    if (~is_far & (net.hop[others] != net.hop[ports[port]])).any():
                        found[port] = np.maximum(found[port], through[port])
        most: Floats = np.maximum.reduceat(found, self._starts[:-1])
        return most

    def interference(self) -> Interference:
        base = self._base()
        tx, rx, weights = heaviest(self._terms(sending=True), _MOST_TERMS)
        victims = np.unique(rx[~self._free[rx]]).astype(np.int64)
        number, room = self._number.astype(np.int32), np.ones(len(self._net), dtype=np.float32)
        if len(victims):
            number[victims], room[victims] = len(self._ports) + np.arange(len(victims)), self._room(victims)
        terms = Paths(number[tx], number[rx], weights / room[rx, None])
        return interference_of(self._starts, self._tags, base, self._fixed_tags[victims], self._passed, terms)
