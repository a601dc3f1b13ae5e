"""The breakout method, compiled: it seeks a plan in which no pair of links clashes, for a problem with no carriers.

A pair clashes if its two tunings cost anything together. Each step takes the retuning that most lowers the weighted
count of clashes. Where none lowers it, every pair that clashes gains weight, until moving one of its links pays.
"""

from typing import NamedTuple

import numpy as np

from fwsgui.jit import compiled, merged
from fwsgui.planning.search.problem import Array, PairCosts

_NO_LINK = -1


class _Search(NamedTuple):
    pairs: PairCosts
    tuning_counts: Array
    is_allowed: Array
    """By link and tuning."""
    plan: Array
    pair_weights: Array
    clash_weights: Array
    """By link and tuning, the weight of the pairs that would clash, with every other link as `plan` has it."""


@merged
def _clashes(search: _Search, pair: int, tuning: int) -> bool:
    """Whether a pair would clash if the link that it is listed under had this tuning."""
    pairs = search.pairs
    other = pairs.other_link[pair]
    row = pairs.table_start[pair] + tuning * search.tuning_counts[other]
    is_costly: bool = pairs.costs[row + search.plan[other]] > 0
    return is_costly


@merged
def _add_weight(search: _Search, pair: int, tuning: int, weight: float) -> None:
    """Adds a weight to each tuning of the pair's other link that clashes with this one."""
    pairs = search.pairs
    other = pairs.other_link[pair]
    row = pairs.table_start[pair] + tuning * search.tuning_counts[other]
    for its_tuning in range(search.tuning_counts[other]):
        search.clash_weights[other, its_tuning] += weight * (pairs.costs[row + its_tuning] > 0)


@merged
def _best_retuning(search: _Search) -> tuple[int, int, float]:
    """The link, the tuning and the gain of the best move that loses nothing. Equal moves have equal chances."""
    best_link = _NO_LINK
    best_tuning = 0
    best_gain = 0.0
    ties = 0
    for link in range(len(search.plan)):
        present = search.clash_weights[link, search.plan[link]]
        if present <= 0:
            continue
        for tuning in range(search.tuning_counts[link]):
            if not search.is_allowed[link, tuning] or tuning == search.plan[link]:
                continue
            gain = present - search.clash_weights[link, tuning]
            if gain >= best_gain:
                ties = ties + 1 if gain == best_gain else 1
                best_gain = gain
                if np.random.random() * ties < 1:
                    best_link = link
                    best_tuning = tuning
    return best_link, best_tuning, best_gain


@merged
def _retune(search: _Search, link: int, tuning: int) -> int:
    """Gives a link a tuning, and returns the rise in the count of clashes."""
    old = search.plan[link]
    rise = 0
    for pair in range(search.pairs.start[link], search.pairs.start[link + 1]):
        rise += int(_clashes(search, pair, tuning)) - int(_clashes(search, pair, old))
        _add_weight(search, pair, old, -search.pair_weights[pair])
        _add_weight(search, pair, tuning, search.pair_weights[pair])
    search.plan[link] = tuning
    return rise


@merged
def _weigh_clashes_more(search: _Search) -> None:
    for link in range(len(search.plan)):
        tuning = search.plan[link]
        if search.clash_weights[link, tuning] > 0:
            for pair in range(search.pairs.start[link], search.pairs.start[link + 1]):
                if _clashes(search, pair, tuning):
                    search.pair_weights[pair] += 1
                    _add_weight(search, pair, tuning, 1.0)


@compiled
def fewest_clashes(
    pairs: PairCosts, tuning_counts: Array, is_allowed: Array, plan: Array, steps: int, seed: int
) -> tuple[int, int]:
    """Leaves in `plan` the best that it meets, and returns its count of clashes and the steps taken.

    `is_allowed` is by link and tuning, and must hold for the plan that is given.
    """
    np.random.seed(seed)
    pair_weights = np.ones(len(pairs.other_link))
    search = _Search(pairs, tuning_counts, is_allowed, plan.copy(), pair_weights, np.zeros(is_allowed.shape))
    for link in range(len(plan)):
        for pair in range(pairs.start[link], pairs.start[link + 1]):
            _add_weight(search, pair, plan[link], 1.0)
    clashes = 0
    for link in range(len(plan)):
        clashes += int(search.clash_weights[link, plan[link]])
    clashes //= 2  # each was counted at both its links

    fewest = clashes
    for step in range(steps):
        if not clashes:
            return 0, step
        moved, tuning, gain = _best_retuning(search)
        if moved != _NO_LINK:
            clashes += _retune(search, moved, tuning)
        if clashes < fewest:
            fewest = clashes
            for link in range(len(plan)):
                plan[link] = search.plan[link]
        if gain == 0:
            _weigh_clashes_more(search)
    return fewest, steps
