"""The co-sited pairs that are worst at each receiver of a network."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from fwsgui.arrays import Indices, distinct_rows, earlier_alike
from fwsgui.interference.co_site.crowded_sites import MOST_NAMED, Pairs, candidates, name_ranks
from fwsgui.interference.co_site.isolation import Isolations, TunedCarriers, can_interfere_on_site, isolations
from fwsgui.interference.co_site.nearby import SortedPoints
from fwsgui.interference.equations import distance_km
from fwsgui.interference.method import NEAR_KM
from fwsgui.interference.network import Network
from fwsgui.rules.finding import Level

CROWD = 200
"""A receiver with more transmitters about it is weighed only against those that `crowded_sites` picks."""
_DECIMALS = 6
"""Isolations that agree to this many decimals rank as equal, and then go by name."""


def _joined(parts: list[Isolations]) -> Isolations:
    return Isolations._make(map(np.concatenate, zip(*parts, strict=True)))


class WorstPairs:
    """The pairs that do not pass, worked out once for each receiver that is asked about.

    At each receiver it keeps the link that needs the most isolation, and a few more if they are errors. The user's
    transmitters and the others are ranked apart. Pairs within the reference layers are left out.
    """

    def __init__(self, net: Network) -> None:
        self._net = net
        self._is_worked_out = np.zeros(len(net), dtype=bool)
        self._found: list[Isolations] = []

    def at_receivers(self, victims: Indices) -> Isolations:
        """The worst pairs at each of these receivers."""
        if not self._found:  # an empty part gives each column its type
            none = TunedCarriers.of(self._net, np.zeros(0, dtype=np.intp))
            self._found.append(isolations(none, none))
        fresh = victims[~self._is_worked_out[victims]]
        if len(fresh) and (batches := list(self._worst_of_each_batch(fresh))):
            found = _joined(batches)
            self._found.append(self._worst(found, found.victims))
        self._is_worked_out[fresh] = True
        found = _joined(self._found)
        return found.at(np.flatnonzero(np.isin(found.victims, victims)))

    def at_ends(self, victims: Indices) -> Isolations:
        """The worst pairs at each end of these receivers' assignments, the worst first. An end may have H and V."""
        net = self._net
        found = self.at_receivers(victims)
        _, ends = distinct_rows(net.row[found.victims], net.rx[found.victims] % 2)
        return self._worst(found, ends) if len(ends) else found

    @cached_property
    def _transmitters(self) -> Indices:
        return np.flatnonzero(self._net.transmits & ~self._net.ends.is_repeater[self._net.tx])

    @cached_property
    def _points(self) -> SortedPoints:
        return SortedPoints(self._net.ends.xyz[self._net.tx[self._transmitters]])

    @cached_property
    def _tie_ranks(self) -> Indices:
        """For each transmitter, its rank by position. That breaks the last ties, however the pairs were found."""
        ranks = np.zeros(len(self._net), dtype=np.intp)
        ranks[self._transmitters[self._points.places]] = np.arange(len(self._points.places))
        return ranks

    def _pairs_to_weigh(self, victims: Indices) -> Iterator[Pairs]:
        """In batches, every co-sited pair; but on a crowded site, only those that could be among the worst."""
        net = self._net
        xyz = net.ends.xyz
        is_crowded = self._points.most_near(xyz[net.rx[victims]]) > CROWD
        others = victims[~is_crowded]
        for at_rx, at_tx in self._points.pairs_with(xyz[net.rx[others]]):
            yield self._transmitters[at_tx], others[at_rx]
        if is_crowded.any():
            for tx, rx in candidates(net, self._transmitters[self._points.places], victims[is_crowded]):
                is_near = distance_km(xyz[net.rx[rx]], xyz[net.tx[tx]]) < NEAR_KM
                yield tx[is_near], rx[is_near]

    def _worst_of_each_batch(self, victims: Indices) -> Iterator[Isolations]:
        net = self._net
        for tx, rx in self._pairs_to_weigh(victims):
            counts = can_interfere_on_site(net, tx, net, rx, net.hop[tx] == net.hop[rx]) & (net.own[tx] | net.own[rx])
            if counts.any():
                found = isolations(TunedCarriers.of(net, tx[counts]), TunedCarriers.of(net, rx[counts]))
                yield self._worst(found, found.victims)

    def _worst(self, found: Isolations, places: Indices) -> Isolations:
        """The pairs to keep at each place, the worst first. `places` numbers each pair's receiver, or its end."""
        net = self._net
        levels = found.levels
        tx = found.interferers
        groups = 2 * places + net.own[tx]
        at = np.flatnonzero(levels != Level.PASS)
        needed_db = np.nan_to_num(found.needed_db[at]).round(_DECIMALS)
        at = at[np.lexsort((self._tie_ranks[tx[at]], name_ranks(net, tx[at]), -needed_db, -levels[at]))]
        worst_of_each_link, _ = distinct_rows(groups[at], net.link[tx[at]])
        at = at[np.sort(worst_of_each_link)]
        most_named = np.where(levels[at] == Level.ERROR, MOST_NAMED, 1)
        return found.at(at[earlier_alike(groups[at]) < most_named])
