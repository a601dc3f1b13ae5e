"""The rule `co-site` for the assignment on trial, on any tuning."""

import math
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.interference.co_site.isolation import TunedCarriers, can_interfere_on_site, isolations
from fwsgui.interference.co_site.nearby import near_pairs
from fwsgui.interference.method import NEAR_KM
from fwsgui.interference.network import Network
from fwsgui.network.records import Assignment
from fwsgui.planning.probe.surroundings import Surroundings, is_first_polarisation
from fwsgui.rules.finding import Level


class _Pairs(NamedTuple):
    """Co-sited carriers, pair by pair: one of the assignment's, and one of the network's."""

    ours: Indices
    theirs: Indices

    def where(self, is_kept: Flags) -> "_Pairs":
        return _Pairs(self.ours[is_kept], self.theirs[is_kept])


class CoSited:
    """The transmitters and receivers that stand beside the antennas of `own`. They are found once, for every tuning."""

    def __init__(self, net: Network, around: Surroundings, own: Network) -> None:
        self._net = net
        self._own = own
        is_on_its_hop = ~around.is_of_another_hop

        our_receivers = np.flatnonzero(own.is_main_receiver & is_first_polarisation(own))
        is_their_transmitter = around.transmits & ~net.ends.is_repeater[net.tx]
        pairs = self._near(own.ends.xyz[own.rx], our_receivers, net.tx, is_their_transmitter)
        self._received = pairs.where(
            can_interfere_on_site(net, pairs.theirs, own, pairs.ours, is_on_its_hop[pairs.theirs])
        )

        is_our_transmitter = ~own.ends.is_repeater[own.tx] & ~own.is_diversity & is_first_polarisation(own)
        is_their_receiver = net.is_main_receiver & ~around.is_copy
        pairs = self._near(own.ends.xyz[own.tx], np.flatnonzero(is_our_transmitter), net.rx, is_their_receiver)
        self._caused = pairs.where(
            can_interfere_on_site(own, pairs.ours, net, pairs.theirs, is_on_its_hop[pairs.theirs])
        )

    def _near(self, our_xyz: Floats, ours: Indices, their_ends: Indices, takes_part: Flags) -> _Pairs:
        """The pairs that are co-sited. A first look at one coordinate spares sorting the whole network."""
        their_xyz = self._net.ends.xyz
        may_be_near = np.zeros(len(their_xyz), dtype=bool)
        for x_km in our_xyz[ours, 0].tolist():
            may_be_near |= np.abs(their_xyz[:, 0] - x_km) < NEAR_KM
        theirs = np.flatnonzero(takes_part & may_be_near[their_ends])
        batches = near_pairs(our_xyz[ours], their_xyz[their_ends[theirs]])
        at_ours, at_theirs = map(np.concatenate, zip(*batches, strict=True))
        return _Pairs(ours[at_ours], theirs[at_theirs])

    def at(self, tuning: Assignment) -> tuple[set[Level], float]:
        """The levels that the rule gives on a tuning, and the least spacing in MHz from a transmitter to a receiver."""
        both_mhz = np.array([tuning.tx_a_hz, tuning.tx_b_hz], dtype=float) / 1e6
        ends_mhz = np.resize(both_mhz, len(self._own.ends))  # each leg repeats A and B
        levels: set[Level] = set()
        spacing_mhz = math.inf
        for pairs, is_caused in ((self._received, False), (self._caused, True)):
            if len(pairs.ours):
                ours = TunedCarriers(self._own, pairs.ours, ends_mhz)
                theirs = TunedCarriers.of(self._net, pairs.theirs)
                found = isolations(ours, theirs) if is_caused else isolations(theirs, ours)
                levels.update(map(Level, np.unique(found.levels).tolist()))
                spacing_mhz = min(spacing_mhz, float(np.abs(ours.mhz - theirs.mhz).min()))
        return levels, spacing_mhz
