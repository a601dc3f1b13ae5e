"""Simulated annealing, compiled: one stretch of a cooling, and the two moves that it draws from.

A move that raises the cost by d is to be taken with the probability exp(-d / T). That is the same as drawing a
threshold -T ln(u), for a uniform u, and taking any move whose rise is within it. The threshold is drawn first, so most
moves can be refused from their tuning costs alone, before any interference is added up.
"""

import numpy as np

from fwsgui.jit import compiled, merged
from fwsgui.planning.search.problem import Array, Problem
from fwsgui.planning.search.state import (
    TIE_BREAK,
    State,
    adopt_tuning,
    restore_carriers,
    retune_carriers,
    would_newly_fail,
)

_FLIP_EVERY = 16
"""One step in this many tries to flip a group."""
_SMALL_GROUP = 2
"""A group of more links is tried less often, in proportion, since its flip takes that much longer."""
_MOST_FAILURES_CLEARED = 20
"""No retuning is expected to clear more, so one whose other costs rise by more than this is refused at once."""
_FULL_TRIAL_EVERY = 8
"""A retuning that fails the link's own receiver seldom pays, so it is priced in full only at one step in this many."""
_ROUNDING = 1e-12


@compiled
def flip(problem: Problem, state: State, group: int) -> tuple[float, float]:
    """Moves each link of a group to its flipped tuning. Doing it again undoes it.

    Returns the rise in the cost, and the rise in the margin cost.
    """
    groups = problem.groups
    rise = 0.0
    margin_rise = 0.0
    for member in range(groups.start[group], groups.start[group + 1]):
        link = groups.links[member]
        old = state.plan[link]
        new = groups.flipped[link, old]
        failures, margin_cost, _ = retune_carriers(problem.interference, state, link, new, problem.margin_weight)
        rise += state.tuning_costs[link, new] - state.tuning_costs[link, old] + failures
        margin_rise += margin_cost
        adopt_tuning(problem.pairs, problem.tuning_counts, state, link, new)
    return rise, margin_rise


@merged
def _keep_score(state: State, rise: float, margin_rise: float) -> None:
    """Follows a move that has been taken, and keeps the plan if it is the best so far."""
    scores = state.scores
    scores["current"] += rise + TIE_BREAK * margin_rise
    if scores["current"] < scores["best"] - _ROUNDING:
        scores["best"] = scores["current"]
        for link in range(len(state.plan)):
            state.best_plan[link] = state.plan[link]


@merged
def _try_retuning(problem: Problem, state: State, link: int, tuning: int, threshold: float, in_full: bool) -> None:
    """Gives a link a tuning, if the cost rises by no more than the threshold. The quickest tests come first."""
    interference = problem.interference
    rise = state.tuning_costs[link, tuning] - state.tuning_costs[link, state.plan[link]]
    margin_rise = 0.0
    if interference.most_changes:
        if rise > threshold + _MOST_FAILURES_CLEARED:
            return
        if not in_full and would_newly_fail(interference, state, link, tuning):
            return
        failures, margin_rise, logged = retune_carriers(interference, state, link, tuning, problem.margin_weight)
        rise += failures
        if rise + margin_rise > threshold:
            restore_carriers(interference, state, link, logged)
            return
    elif rise > threshold:
        return
    adopt_tuning(problem.pairs, problem.tuning_counts, state, link, tuning)
    _keep_score(state, rise, margin_rise)


@compiled
def anneal(problem: Problem, state: State, movable: Array, steps: int, hot: float, cold: float, seed: int) -> None:
    """Tries `steps` moves while the temperature falls geometrically from `hot` to `cold`.

    Only the links in `movable` are retuned singly, but any group may be flipped.
    """
    np.random.seed(seed)
    group_start = problem.groups.start
    group_count = len(group_start) - 1
    temperature = hot
    cooling = (cold / hot) ** (1 / steps)
    for step in range(steps):
        temperature *= cooling
        threshold = -temperature * np.log(1 - np.random.random())
        if group_count and step % _FLIP_EVERY == 0:
            group = int(np.random.random() * group_count)
            if np.random.random() * (group_start[group + 1] - group_start[group]) > _SMALL_GROUP:
                continue
            rise, margin_rise = flip(problem, state, group)
            if rise + margin_rise > threshold:
                flip(problem, state, group)
            else:
                _keep_score(state, rise, margin_rise)
        else:
            # One draw serves for both: its whole part picks the link, and its fraction picks the tuning.
            drawn = np.random.random() * len(movable)
            link = movable[int(drawn)]
            tuning = int((drawn - int(drawn)) * problem.tuning_counts[link])
            if tuning != state.plan[link]:
                _try_retuning(problem, state, link, tuning, threshold, step % _FULL_TRIAL_EVERY == 0)
