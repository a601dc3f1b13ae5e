"""The carriers that the search retunes, the signals that they may have, and the NFD between any two signals.

The words are those of `planning.search.problem.Interference`.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.bands.fitting import ENDS, End
from fwsgui.interference.equations import distance_km
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import Signals, TunedFilters
from fwsgui.interference.stations.ends import Pol
from fwsgui.planning.assignment.choices import Choice
from fwsgui.planning.assignment.tunings import Menu
from fwsgui.planning.search.problem import Array, emission_of, padded, signal_of

MHZ_PER_GHZ = 1000


class _Sent(NamedTuple):
    """What one end sends on each tuning of a menu."""

    mhz: Floats
    is_vertical: Flags


def _sent_by(menu: Menu, end: End) -> _Sent:
    mhz = np.array([tuning.tx_hz(end) or 0 for tuning in menu.tunings]) / 1e6
    return _Sent(mhz, np.array([tuning.pol(end) == "V" for tuning in menu.tunings]))


def _filter_shares(net: Network, signals: Signals, tunable: Indices) -> Array:
    """By the interferer's signal and the victim's, the share that the NFD leaves, divided by the interferer's GHz².

    A coupling is stated at 1 GHz, so that division gives it the free-space loss of the tuning. Only the rows and the
    columns of the `tunable` signals are filled in.
    """
    shares = np.zeros((len(signals), len(signals)), dtype=np.float32)
    ghz = signals.shapes.mhz / MHZ_PER_GHZ
    floor_share = net.method.floor_share
    for signal in tunable.tolist():
        tuned = signals.shapes.at([signal])
        interferers = signals.beyond_masks(tuned)
        shares[interferers, signal] = floor_share / ghz[interferers] ** 2
        victims = signals.beyond_masks(tuned, sending=True)
        shares[signal, victims] = floor_share / ghz[signal] ** 2
        interferers, passed = signals.around(tuned)
        shares[interferers, signal] = passed / ghz[interferers] ** 2
        victims, passed = signals.around(tuned, sending=True)
        shares[signal, victims] = passed / ghz[signal] ** 2
    return shares


class SearchCarriers:
    """`net` has each choice on one of its horizontal tunings.

    The search has a carrier for each main receiver of the choices. The network has more, for diversity antennas and
    passive repeaters, and their paths count as those of the main carrier.
    """

    def __init__(self, net: Network, choices: list[Choice]) -> None:
        self.net = net
        rows = np.array([choice.row.id for choice in choices])
        self.is_free: Flags = np.isin(net.row, rows)
        """For each carrier of the network, whether it belongs to a choice. The others are fixed."""
        self.mains = np.flatnonzero(self.is_free & net.is_main_receiver)
        """The search's carriers, by their indices in the network."""
        self.number = np.cumsum(self.is_free & net.is_main_receiver) - 1
        """For each of `mains`, by its index in the network, its number in the search."""
        self.main_of = net.receiver_of.copy()
        """For each carrier of the network, the receiver whose load it adds to."""
        diversity = np.flatnonzero(self.is_free & net.is_diversity)
        self.main_of[diversity] = net.main_of(diversity)
        self.first_carrier = np.r_[net.row[self.mains].searchsorted(rows), len(self.mains)]

        sent_by = cache(_sent_by)
        menus = [choices[at].menu for at in rows.searchsorted(net.row[self.mains]).tolist()]
        sent = [sent_by(menu, ENDS[end % 2]) for menu, end in zip(menus, net.tx[self.mains].tolist(), strict=True)]
        tuning_counts = np.array([len(one.mhz) for one in sent])
        # One list of signals serves the network's carriers as they are, and then each main carrier on each tuning.
        owners = np.r_[np.arange(len(net)), np.repeat(self.mains, tuning_counts)]
        mhz = np.concatenate([net.mhz, *(one.mhz for one in sent)])
        self._signals = Signals(net.library, net.method, TunedFilters(mhz, net.shapes(owners).filters))
        present_signals, tuned_signals = np.split(self._signals.of, [len(net)])
        self._signals_by_tuning = np.split(tuned_signals, np.cumsum(tuning_counts)[:-1])

        is_vertical = net.pol == Pol.V
        self.present_emissions = emission_of(present_signals, is_vertical)
        """For each carrier of the network."""
        emissions = [
            emission_of(signals, one.is_vertical | is_vertical[main])  # a dual-polar link's V carrier stays on V
            for main, signals, one in zip(self.mains, self._signals_by_tuning, sent, strict=True)
        ]
        self.emissions = padded(emissions, np.int32)
        """By the search's carrier and tuning."""
        self.filter_share = _filter_shares(net, self._signals, np.unique(tuned_signals))

    def by_signals(self) -> dict[tuple[int, ...], list[int]]:
        """The network's free carriers, in sets that may have the same signals and so have the same neighbours."""
        found: dict[tuple[int, ...], list[int]] = {}
        for carrier in np.flatnonzero(self.is_free).tolist():
            signals = self._signals_by_tuning[self.number[self.main_of[carrier]]]
            found.setdefault(tuple(sorted(set(signals.tolist()))), []).append(carrier)
        return found

    def unassessed_shares(self) -> Floats:
        """By choice and tuning, the most that the filters pass to or from a fixed neighbour that lacks data."""
        net = self.net
        ghz = self._signals.shapes.mhz / MHZ_PER_GHZ
        shares = self.filter_share * ghz[:, None] ** 2
        shares[np.isclose(shares, net.method.floor_share, atol=0)] = 0  # beyond the masks, few gaps in the data matter
        is_unassessed_interferer = net.transmits & ~net.has_transmit_data
        is_unassessed_victim = net.is_receiver & ~net.is_copy & ~net.has_receive_data
        received = self._most_passed(shares, is_unassessed_interferer, our_ends=net.rx, their_ends=net.tx)
        caused = self._most_passed(shares.T, is_unassessed_victim, our_ends=net.tx, their_ends=net.rx)
        most: Floats = np.maximum.reduceat(np.maximum(received, caused), self.first_carrier[:-1])
        return most

    def _most_passed(self, shares: Floats, is_neighbour: Flags, our_ends: Indices, their_ends: Indices) -> Floats:
        """By carrier and tuning, the greatest share with a fixed neighbour in reach, whose signal is the row."""
        net = self.net
        most = np.zeros(self.emissions.shape)
        neighbours = np.flatnonzero(is_neighbour & ~self.is_free)
        their_signals = signal_of(self.present_emissions[neighbours])
        for signal in np.unique(their_signals).tolist():
            others = neighbours[their_signals == signal]
            passed = shares[signal][signal_of(self.emissions)]
            _, keyhole_km = net.method.reach_km(net.mhz[others[:1]])
            for number in np.flatnonzero(passed.any(axis=1)).tolist():
                main = self.mains[number]
                is_far = distance_km(net.ends.xyz[their_ends[others]], net.ends.xyz[our_ends[main]]) > keyhole_km
                if (~is_far & (net.hop[others] != net.hop[main])).any():
                    most[number] = np.maximum(most[number], passed[number])
        return most
