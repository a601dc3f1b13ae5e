"""After a search, links go back to the tunings that they have today, unless their retuning gains enough.

A link can often go back only if others do, since another has taken its channel. So a cool annealing first puts a price
on every retuning, and then sets of links are tried together until none can go back.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.planning.search.annealing import anneal, flip
from fwsgui.planning.search.problem import Array, Groups, Problem
from fwsgui.planning.search.state import channels_of, state_of

NO_TUNING = -1
"""The present tuning of a link that has none."""
_LONGEST_CHAIN = 32
_PRICED_ROUNDS = 6
_PRICED_SWEEPS = 64
_MOST_PRICED_STEPS = 50_000


class Worth(NamedTuple):
    """The least gain that pays for retuning. Either of the two is enough."""

    cost: float
    """A fall in the plan's cost, however many links are retuned for it."""
    load: float
    """A fall in the sum of the victims' loads, for each link that is retuned."""


def _is_retuned(present: Array, plan: Array) -> Array:
    is_retuned: Array = (present != NO_TUNING) & (present != plan)
    return is_retuned


class _Keeper:
    """Tries to put links back on their present tunings. Its `state` holds the plan as it goes."""

    def __init__(self, problem: Problem, plan: Array, present: Array, worth: Worth, counts_channels: bool) -> None:
        self.state = state_of(problem, plan)
        self._problem = problem
        self._present = present
        self._worth = worth
        self._counts_channels = counts_channels
        self._groups = np.split(problem.groups.links, problem.groups.start[1:-1])
        self._link_of_carrier = np.repeat(np.arange(len(plan)), np.diff(problem.interference.first_carrier))
        self._exchanged = np.zeros_like(problem.groups.flipped)

    def channels_in_use(self) -> list[int]:
        return list(np.unique(channels_of(self._problem, self.state.plan)).tolist())

    def _retuned(self) -> list[int]:
        return np.flatnonzero(_is_retuned(self._present, self.state.plan)).tolist()

    def _retuned_among(self, links: Array) -> Array:
        retuned: Array = links[_is_retuned(self._present[links], self.state.plan[links])]
        return retuned

    def _in_the_way(self, link: int) -> list[int]:
        """The retuned links that would clash with this one's present tuning, or interfere on its present channel."""
        problem = self._problem
        plan = self.state.plan
        present = self._present[link]

        pairs = problem.pairs
        its_pairs = slice(pairs.start[link], pairs.start[link + 1])
        paired = pairs.other_link[its_pairs]
        costs = pairs.costs[pairs.table_start[its_pairs] + present * problem.tuning_counts[paired] + plan[paired]]

        paths = problem.interference.received
        first_path, last_path = paths.start[problem.interference.first_carrier[link : link + 2]]
        interferers = self._link_of_carrier[paths.far_end[first_path:last_path]]
        is_co_channel = problem.channels[interferers, plan[interferers]] == problem.channels[link, present]
        return list(self._retuned_among(np.union1d(paired[costs > 0], interferers[is_co_channel])).tolist())

    def _chain(self, link: int) -> list[int]:
        """The link, those in its way, those in theirs, and so on."""
        chain = [link]
        for member in chain:
            if len(chain) < _LONGEST_CHAIN:
                chain += [other for other in self._in_the_way(member) if other not in chain]
        return chain

    def candidates(self) -> Iterator[list[int]]:
        """Sets of links that might go back together: all of them, each group, and each link alone or with its chain."""
        yield self._retuned()
        yield from (group.tolist() for group in self._groups)
        for link in self._retuned():
            yield [link]
            if self.state.plan[link] != self._present[link]:
                yield self._chain(link)

    def put_back(self, links: list[int]) -> bool:
        """Returns whether they went back. They do not if none of them was retuned, or if their retuning pays."""
        retuned = self._retuned_among(np.array(links, dtype=np.int64))
        return self._try(retuned, self._present[retuned])

    def put_channel_back(self, channel: int) -> bool:
        """Moves all the links of one channel to the one that most of them had, if fewer are then retuned."""
        problem = self._problem
        plan = self.state.plan
        links = np.flatnonzero(channels_of(problem, plan) == channel)
        retuned = self._retuned_among(links)
        if not len(retuned):
            return False
        former_channel = int(np.bincount(problem.channels[retuned, self._present[retuned]]).argmax())
        tunings = []
        for link in links.tolist():
            its_channels = problem.channels[link, : problem.tuning_counts[link]]
            on_channel = np.flatnonzero(its_channels == channel)
            on_former = np.flatnonzero(its_channels == former_channel)
            if len(on_channel) != len(on_former):
                return False
            if self._present[link] in on_former:
                tunings.append(self._present[link])
            else:  # it keeps its side and its polarisation
                tunings.append(on_former[np.searchsorted(on_channel, plan[link])])
        return self._try(links, np.array(tunings))

    def _try(self, links: Array, tunings: Array) -> bool:
        """Gives the links these tunings, if that saves retunes and loses no more than those are worth."""
        planned = self.state.plan[links]
        present = self._present[links]
        retunes_saved = int((present == tunings).sum() - (present == planned).sum())
        if retunes_saved <= 0:
            return False
        # In this copy of the problem they are the one group, and a flip exchanges each one's two tunings.
        self._exchanged[links, planned] = tunings
        self._exchanged[links, tunings] = planned
        problem = self._problem._replace(groups=Groups(np.array([0, len(links)], np.int64), links, self._exchanged))
        channel_count = len(self.channels_in_use()) if self._counts_channels else 0
        rise, margin_rise = flip(problem, self.state, 0)
        is_cheap = rise < self._worth.cost and margin_rise <= self._worth.load * problem.margin_weight * retunes_saved
        if is_cheap and not (self._counts_channels and len(self.channels_in_use()) > channel_count):
            return True
        flip(problem, self.state, 0)
        return False


def _annealed_with_a_price(problem: Problem, plan: Array, present: Array, worth: Worth, seed: int) -> Array:
    """A cool annealing in which each retune has a price, so that one link may go back as another makes way."""
    retuned = np.flatnonzero(_is_retuned(present, plan))
    if not len(retuned):
        return plan
    price = worth.load * problem.margin_weight
    is_a_retune = _is_retuned(present[:, None], np.arange(problem.costs.shape[1]))
    priced = problem._replace(costs=problem.costs + price * is_a_retune)
    state = state_of(priced, plan)
    steps = min(_PRICED_SWEEPS * int(problem.tuning_counts[retuned].sum()), _MOST_PRICED_STEPS)
    anneal(priced, state, retuned, steps, hot=price / 2, cold=price / 1000, seed=seed)

    before = state_of(problem, plan)
    after = state_of(problem, state.plan)
    retunes_saved = len(retuned) - int(_is_retuned(present, state.plan).sum())
    rise = after.scores["current"] - before.scores["current"]
    added_load = np.minimum(after.loads, 1).sum() - np.minimum(before.loads, 1).sum()
    is_cheap = rise < worth.cost and added_load <= worth.load * retunes_saved
    return state.plan if retunes_saved > 0 and is_cheap else plan


def with_fewest_retunes(problem: Problem, plan: Array, present: Array, worth: Worth, *, counts_channels: bool) -> Array:
    """The plan without the retunes that do not pay. With `counts_channels`, one that saves a channel pays.

    `present` holds the tuning that each link has today, or `NO_TUNING`.
    """
    if (present == NO_TUNING).all():
        return plan
    if problem.margin_weight and not counts_channels:
        for seed in range(_PRICED_ROUNDS):
            plan = _annealed_with_a_price(problem, plan, present, worth, seed)
    keeper = _Keeper(problem, plan, present, worth, counts_channels)
    while True:
        went_back = [keeper.put_back(links) for links in keeper.candidates()]
        went_back += [keeper.put_channel_back(channel) for channel in keeper.channels_in_use()]
        if not any(went_back):
            return keeper.state.plan
