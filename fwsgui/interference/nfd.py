"""Net filter discrimination (NFD) between the signals of a network.

It is held as the share of the interferer's power that the victim's filter passes, so NFD = -10 log(share).
`stations.filters` chooses the masks, and `radio.masks` integrates one against the other.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, distinct_rows
from fwsgui.interference.method import FLOOR_SPAN, Method
from fwsgui.interference.stations.equipment_library import Library


class TunedFilters(NamedTuple):
    """Some signals. A signal is a radio's masks, by their number in the `Library`, at a frequency."""

    mhz: Floats
    filters: Indices

    def at(self, which: Indices | list[int]) -> "TunedFilters":
        return TunedFilters(self.mhz[which], self.filters[which])


def is_in_one_band(one_mhz: Floats, other_mhz: Floats) -> Flags:
    """Whether two frequencies are near enough for the floor of the rejection to apply."""
    is_in: Flags = np.abs(one_mhz - other_mhz) <= FLOOR_SPAN * np.maximum(one_mhz, other_mhz)
    return is_in


def passed_shares(library: Library, tx: TunedFilters, rx: TunedFilters, floor_share: float = 0) -> Floats:
    """The share of each transmitter's power that its receiver passes. Either side may be a single signal.

    Beyond the masks' ends, a carrier in the same band gets `floor_share` at least.
    """
    table = library.filter_table
    tx_filters, rx_filters, offset_mhz = np.broadcast_arrays(tx.filters, rx.filters, rx.mhz - tx.mhz)
    if len(tx.mhz) == 1 or len(rx.mhz) == 1:
        passed = table.shares(tx_filters, rx_filters, offset_mhz)
    else:
        first, numbers = distinct_rows(tx_filters, rx_filters, offset_mhz)
        passed = table.shares(tx_filters[first], rx_filters[first], offset_mhz[first])[numbers]
    if floor_share:
        is_known = table.covers(tx_filters, rx_filters, offset_mhz) & (passed > 0)
        passed[(passed < floor_share) & ~is_known & is_in_one_band(tx.mhz, rx.mhz)] = floor_share
    return passed


class Neighbours(NamedTuple):
    """The signals that are within the masks of one signal, and the share that is passed with each."""

    signals: Indices
    shares: Floats


class Signals:
    """The distinct signals of a network. Networks repeat few of them, so each pair is integrated only once."""

    def __init__(self, library: Library, method: Method, carriers: TunedFilters) -> None:
        self._library = library
        self._method = method
        self._coupled: dict[tuple[float, int, bool], Neighbours] = {}
        first, self.of = distinct_rows(*carriers)
        """`of` has the number of each carrier's signal."""
        self.shapes = carriers.at(first)
        """The masks and the frequency of each signal."""
        self._reach_mhz = library.filter_table.reach_mhz[self.shapes.filters]

    def __len__(self) -> int:
        return len(self.shapes.mhz)

    @cached_property
    def gas_db_km(self) -> Floats:
        return self._method.gas_db_km(self.shapes.mhz)

    def around(self, one: TunedFilters, *, sending: bool = False) -> Neighbours:
        """The signals that the receiver of `one` lets in, or that let its transmitter in, and the share of each.

        These are within the masks. `beyond_masks` has the rest.
        """
        key = float(one.mhz[0]), int(one.filters[0]), sending
        if key not in self._coupled:
            self._coupled[key] = self._integrate(one, sending=sending)
        return self._coupled[key]

    def _integrate(self, one: TunedFilters, *, sending: bool) -> Neighbours:
        reach_mhz = self._reach_mhz + self._library.filter_table.reach_mhz[one.filters]
        near = np.flatnonzero(np.abs(self.shapes.mhz - one.mhz) < reach_mhz)
        others = self.shapes.at(near)
        tx, rx = (one, others) if sending else (others, one)
        passed = passed_shares(self._library, tx, rx, self._method.floor_share)
        is_within = (passed > 0) & (passed != self._method.floor_share)
        return Neighbours(near[is_within], passed[is_within])

    def beyond_masks(self, one: TunedFilters, *, sending: bool = False) -> Indices:
        """The signals of its band that are not `around` it. The share of each is `Method.floor_share`."""
        is_beyond = is_in_one_band(self.shapes.mhz, one.mhz) & bool(self._method.floor_share)
        is_beyond[self.around(one, sending=sending).signals] = False
        return np.flatnonzero(is_beyond)

    def received_by(self, signal: int) -> Neighbours:
        """The signals that a receiver of this signal lets in, within the masks."""
        return self.around(self.shapes.at([signal]))


class BySignal:
    """Some carriers, sorted by their signals, with how many each signal has and where those start."""

    def __init__(self, signals: Signals, carriers: Indices) -> None:
        self.carriers = carriers[np.argsort(signals.of[carriers], kind="stable")]
        self.counts = np.bincount(signals.of[carriers], minlength=len(signals))
        self.starts = np.cumsum(self.counts) - self.counts

    def positions(self, signals: Indices) -> Indices:
        """Where the carriers with these signals are, in `carriers`."""
        counts = self.counts[signals]
        found: Indices = np.repeat(self.starts[signals] - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        return found

    def of(self, signal: int) -> Indices:
        """The carriers that have this signal."""
        return self.carriers[self.starts[signal] : self.starts[signal] + self.counts[signal]]
