"""Finds which transmitters have a case against which receivers: first by frequency, and then by distance.

Within the masks, every pair in reach is a case. Beyond them, only those that `beyond_masks` finds significant are.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.interference.aggregate.beyond_masks import beams, is_significant, may_matter
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import BySignal
from fwsgui.interference.terms.antenna_gains import rx_side, tx_side
from fwsgui.interference.terms.cases import Cases
from fwsgui.interference.terms.interfering_paths import UnrefinedPaths


class _Pairs(NamedTuple):
    interferers: Indices
    pickups: Indices
    """The antennas that pick them up: the victims' own, or their repeaters'."""
    shares: Floats
    """How much of each interferer's power the victim's filter passes."""


def _joined(parts: Iterable[_Pairs]) -> _Pairs:
    return _Pairs(*map(np.concatenate, zip(*parts, strict=True)))


_Choice = Indices | slice
_ALL: _Choice = slice(None)
_BATCH = 100_000
_SCREENED_IN_A_CASE = 30
"""So many pairs beyond the masks are screened in the time that one case takes."""


def signals_of(carriers: BySignal) -> list[int]:
    """The signals that any of these carriers has."""
    signals: list[int] = np.flatnonzero(carriers.counts).tolist()
    return signals


def has_floor(net: Network) -> bool:
    """Whether anything gets in beyond the masks' ends. Nothing does with ideal masks, or at best."""
    return bool(net.method.floor_share) and not net.is_at_best


class _Search:
    """Goes through the victims signal by signal, since all with one signal have the same neighbours in frequency."""

    def __init__(self, net: Network, victims: Indices, interferers: Indices, *, within_masks: bool) -> None:
        self._net = net
        self._within_masks = within_masks
        self._victims = BySignal(net.signals, victims)
        is_concerned = np.zeros(len(net.signals), dtype=bool)
        for signal in signals_of(self._victims):
            is_concerned[net.signals.received_by(signal).signals] = True
            is_concerned[self._beyond_masks(signal)] = True
        self._interferers = BySignal(net.signals, interferers[is_concerned[net.signals.of[interferers]]])
        if has_floor(net):
            self._tx_beams = beams(tx_side(net, self._interferers.carriers), sending=True)
            antennas = net.with_pickups(victims)
            self._antennas = np.sort(antennas)
            self._rx_beams = beams(rx_side(net, self._antennas), sending=False)

    def _beyond_masks(self, signal: int) -> Indices:
        signals = self._net.signals
        return signals.beyond_masks(signals.shapes.at([signal])) if has_floor(self._net) else np.zeros(0, dtype=int)

    def pairs(self, *, with_pickups: bool) -> Iterator[tuple[_Pairs, _Pairs]]:
        """For a few victims at a time, the pairs within the masks and those that may matter beyond them."""
        net = self._net
        interferers = self._interferers
        for signal in signals_of(self._victims):
            received, shares = net.signals.received_by(signal)
            counts_of = interferers.counts[received] * self._within_masks
            within = interferers.carriers[interferers.positions(received[counts_of > 0])]
            beyond = interferers.positions(self._beyond_masks(signal))
            if not len(within) + len(beyond):
                continue
            victims = self._victims.of(signal)
            step = max(_BATCH // (len(within) + len(beyond) // 4 + 1), 1)
            round_km, keyhole_km = (float(km[0]) for km in net.method.reach_km(net.mhz[victims[:1]]))
            shares = np.repeat(shares, counts_of)
            for batch, are_in, are_beyond in self._batches(victims, step, within, interferers.carriers[beyond]):
                some = net.with_pickups(batch) if with_pickups else batch
                yield (
                    self._within(within[are_in], shares[are_in], some, keyhole_km),
                    self._beyond(beyond[are_beyond], some, round_km, keyhole_km),
                )

    def _batches(
        self, victims: Indices, step: int, within: Indices, beyond: Indices
    ) -> Iterator[tuple[Indices, _Choice, _Choice]]:
        """Batches of victims, each with the interferers to try. Victims all of one hop need none of its own."""
        hops = self._net.hop
        last = None
        choices = _ALL, _ALL
        for batch in np.split(victims, range(step, len(victims), step)):
            hop = hops[batch[0]]
            if len(victims) <= step or (hops[batch] != hop).any():
                yield batch, _ALL, _ALL
                continue
            if hop != last:
                last = hop
                choices = np.flatnonzero(hops[within] != hop), np.flatnonzero(hops[beyond] != hop)
            yield batch, *choices

    def _within(self, interferers: Indices, shares: Floats, antennas: Indices, reach_km: float) -> _Pairs:
        """The pairs of these that can interfere, and are not plainly out of reach."""
        net = self._net
        apart = net.ends.xyz[net.rx[antennas], None] - net.ends.xyz[net.tx[interferers]]
        is_far = np.einsum("ijk,ijk->ij", apart, apart) > reach_km**2
        rx, tx = np.nonzero(~is_far & net.can_interfere(interferers, antennas[:, None]))
        return _Pairs(interferers[tx], antennas[rx], shares[tx])

    def _beyond(self, positions: Indices, antennas: Indices, round_km: float, keyhole_km: float) -> _Pairs:
        """The pairs that pass the quick screen, of the interferers at these positions in `_interferers`."""
        if not len(positions):
            return _Pairs(positions, positions, np.zeros(0))
        rx_beams = self._rx_beams.at(self._antennas.searchsorted(antennas))
        at_rx, at_tx = np.nonzero(may_matter(self._tx_beams.at(positions), rx_beams, round_km, keyhole_km))
        tx = self._interferers.carriers[positions[at_tx]]
        rx = antennas[at_rx]
        kept = self._net.can_interfere(tx, rx)
        return _Pairs(tx[kept], rx[kept], np.full(np.count_nonzero(kept), self._net.method.floor_share))


def _cases(net: Network, waiting: list[tuple[_Pairs, _Pairs]]) -> Iterator[Cases]:
    """One batch, if it has any: all the pairs within the masks, and the significant ones beyond them."""
    pairs = _joined(within for within, _ in waiting)
    beyond = _joined(beyond for _, beyond in waiting)
    if len(beyond.interferers):
        kept = is_significant(UnrefinedPaths(tx_side(net, beyond.interferers), rx_side(net, beyond.pickups)))
        pairs = _joined((pairs, _Pairs(beyond.interferers[kept], beyond.pickups[kept], beyond.shares[kept])))
    if len(pairs.interferers):
        yield Cases.within(net, *pairs)


def cases_at(
    net: Network, victims: Indices, interferers: Indices, *, with_pickups: bool, within_masks: bool = True
) -> Iterator[Cases]:
    """The cases, in batches that keep a victim's together. Without `within_masks`, only those beyond the masks."""
    if not (len(victims) and len(interferers)):
        return
    search = _Search(net, victims, interferers, within_masks=within_masks)
    waiting = []
    size = 0
    for within, beyond in search.pairs(with_pickups=with_pickups):
        waiting.append((within, beyond))
        size += len(within.interferers) + len(beyond.interferers)
        if size > _BATCH:
            yield from _cases(net, waiting)
            waiting = []
            size = 0
    if size:
        yield from _cases(net, waiting)


def has_neighbours(net: Network, victims: Indices, interferers: Indices) -> Flags:
    """For every carrier: whether it is one of `victims` and its masks let in an interferer, however far away."""
    found = np.zeros(len(net), dtype=bool)
    if not (len(victims) and len(interferers)):
        return found
    receivers = BySignal(net.signals, victims)
    transmitters = BySignal(net.signals, interferers)
    for signal in signals_of(receivers):
        some = receivers.of(signal)
        neighbours = transmitters.carriers[transmitters.positions(net.signals.received_by(signal).signals)]
        if not len(neighbours):
            continue
        found[some] = True
        for family in (net.system, net.hop):
            if family[neighbours].min() == family[neighbours].max():  # all are of one, which may be the victim's
                found[some] &= family[some] != family[neighbours[0]]
    return found


def count_pairs(net: Network, victims: Indices, interferers: Indices) -> int:
    """A measure of the work: the pairs that are near each other in frequency, wherever they are."""
    signals = net.signals
    transmitters_of = np.bincount(signals.of[interferers], minlength=len(signals))
    total = 0
    for signal, receivers in zip(*np.unique(signals.of[victims], return_counts=True), strict=True):
        total += transmitters_of[signals.received_by(signal).signals].sum() * receivers
        if has_floor(net):
            beyond_masks = transmitters_of[signals.beyond_masks(signals.shapes.at([signal]))].sum()
            total += beyond_masks * receivers // _SCREENED_IN_A_CASE
    return int(total)
