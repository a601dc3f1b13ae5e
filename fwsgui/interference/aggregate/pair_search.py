"""Which transmitters have a case against which receivers."""

from collections.abc import Iterator

import numpy as np

from fwsgui.interference.aggregate.beyond_masks import beams, is_significant, may_matter
from fwsgui.interference.arrays import Flags, Indices
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import BySignal
from fwsgui.interference.terms.antenna_gains import rx_side, tx_side
from fwsgui.interference.terms.cases import Cases
from fwsgui.interference.terms.interfering_paths import UnrefinedPaths
from fwsgui.radio.antennas import Floats

_Pairs = tuple[Indices, Indices, Floats]
"""Interferers, the antennas that pick them up, and the shares that get in."""
_Choice = Indices | slice
_ALL: _Choice = slice(None)
_BATCH = 100_000
_SCREENED_IN_A_CASE = 30
"""So many pairs beyond the masks are screened in the time that one case takes."""


def signals_of(carriers: BySignal) -> list[int]:
    signals: list[int] = np.flatnonzero(carriers.counts).tolist()
    return signals


def has_floor(net: Network) -> bool:
    """At best, nothing gets in beyond the masks."""
    return bool(net.method.floor_share) and not net.is_at_best


class _Search:
    def __init__(self, net: Network, victims: Indices, interferers: Indices, *, within_masks: bool) -> None:
        self._net = net
        self._within_masks = within_masks
        self._victims = BySignal(net.signals, victims)
        is_concerned = np.zeros(len(net.signals), dtype=bool)
        for signal in signals_of(self._victims):
            is_concerned[net.signals.received_by(signal)[0]] = True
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
        """For a few victims at a time, those within the masks and those that may matter beyond them."""
        net, interferers = self._net, self._interferers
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
        """Each with the interferers to try. Victims that are all of one hop need none of its own."""
        hops, last, choices = self._net.hop, None, (_ALL, _ALL)
        for batch in np.split(victims, range(step, len(victims), step)):
            hop = hops[batch[0]]
            if len(victims) <= step or (hops[batch] != hop).any():
                yield batch, _ALL, _ALL
                continue
            if hop != last:
                last, choices = hop, (np.flatnonzero(hops[within] != hop), np.flatnonzero(hops[beyond] != hop))
            yield batch, *choices

    def _within(self, interferers: Indices, shares: Floats, antennas: Indices, reach_km: float) -> _Pairs:
        net = self._net
        apart = net.ends.xyz[net.rx[antennas], None] - net.ends.xyz[net.tx[interferers]]
        is_far = np.einsum("ijk,ijk->ij", apart, apart) > reach_km**2
        rx, tx = np.nonzero(~is_far & net.can_interfere(interferers, antennas[:, None]))
        return interferers[tx], antennas[rx], shares[tx]

    def _beyond(self, positions: Indices, antennas: Indices, round_km: float, keyhole_km: float) -> _Pairs:
        if not len(positions):
            return positions, positions, np.zeros(0)
        rx_beams = self._rx_beams[self._antennas.searchsorted(antennas)]
        at_rx, at_tx = np.nonzero(may_matter(self._tx_beams[positions], rx_beams, round_km, keyhole_km))
        tx, rx = self._interferers.carriers[positions[at_tx]], antennas[at_rx]
        kept = self._net.can_interfere(tx, rx)
        return tx[kept], rx[kept], np.full(np.count_nonzero(kept), self._net.method.floor_share)


def _cases(net: Network, waiting: list[tuple[_Pairs, _Pairs]]) -> Iterator[Cases]:
    within, beyond = (list(map(np.concatenate, zip(*part, strict=True))) for part in zip(*waiting, strict=True))
    if len(beyond[0]):
        kept = is_significant(UnrefinedPaths(tx_side(net, beyond[0]), rx_side(net, beyond[1])))
        within = [np.r_[one, other[kept]] for one, other in zip(within, beyond, strict=True)]
    if len(within[0]):
        yield Cases.within(net, *within)


def cases_at(
    net: Network, victims: Indices, interferers: Indices, *, with_pickups: bool, within_masks: bool = True
) -> Iterator[Cases]:
    """In batches, each with all the cases of its victims. Without `within_masks`, only those beyond the masks."""
    if not (len(victims) and len(interferers)):
        return
    waiting, size = [], 0
    for within, beyond in _Search(net, victims, interferers, within_masks=within_masks).pairs(
        with_pickups=with_pickups
    ):
        waiting.append((within, beyond))
        if (size := size + len(within[0]) + len(beyond[0])) > _BATCH:
            yield from _cases(net, waiting)
            waiting, size = [], 0
    if size:
        yield from _cases(net, waiting)


def has_neighbours(net: Network, victims: Indices, interferers: Indices) -> Flags:
    """For every carrier: whether it is one of `victims` and its masks let in a stranger, however far away."""
    found = np.zeros(len(net), dtype=bool)
    if not (len(victims) and len(interferers)):
        return found
    listeners, talkers = BySignal(net.signals, victims), BySignal(net.signals, interferers)
    for signal in signals_of(listeners):
        some, others = listeners.of(signal), talkers.carriers[talkers.positions(net.signals.received_by(signal)[0])]
        found[some] = len(others) > 0
        for family in (net.system, net.hop) if len(others) else ():
            if family[others].min() == family[others].max():
                found[some] &= family[some] != family[others[0]]
    return found


def count_pairs(net: Network, victims: Indices, interferers: Indices) -> int:
    """A measure of the work: those that are near each other in frequency, wherever they are."""
    signals = net.signals
    senders_of = np.bincount(signals.of[interferers], minlength=len(signals))
    total = 0
    for signal, repeats in zip(*np.unique(signals.of[victims], return_counts=True), strict=True):
        total += senders_of[signals.received_by(signal)[0]].sum() * repeats
        if has_floor(net):
            total += (
                senders_of[signals.beyond_masks(signals.shapes.at([signal]))].sum() * repeats // _SCREENED_IN_A_CASE
            )
    return int(total)
