"""A plan with the sums that make its cost, and the compiled steps that keep them right as a link is retuned.

Retuning a link changes only the costs of the links that are paired with it, and the loads at the victims that it
reaches. So a move is priced by those changes, and the whole cost is added up only once for each cooling.
"""

from typing import Any, NamedTuple

import numpy as np

from fwsgui.jit import compiled, merged
from fwsgui.planning.search.problem import Array, Interference, PairCosts, Problem

TIE_BREAK = 1e-4
"""What the margin cost counts for in a plan's score, beside 1 for each failure."""
_OVERLOAD_COST = 0.2
"""The most that a failing victim's margin cost rises by as its load grows. It leads the search back towards passing."""
_FIXED_VICTIM_WEIGHT = 0.25
"""In `add_failures_alone`, what a load that a fixed receiver can bear counts for."""
_SCORES = np.dtype([("current", np.float64), ("best", np.float64)])


class UndoLog(NamedTuple):
    """The loads that the last retuning changed, in order, so that a move that is refused can be taken back."""

    victims: Array
    former_loads: Array


class State(NamedTuple):
    """A plan under search. Its arrays are changed in place."""

    plan: Array
    tuning_costs: Array
    """By link and tuning, its own cost and that of its pairs, with every other link as `plan` has it."""
    emissions: Array
    """What each victim is tuned to. For a carrier, that is also what its transmitter sends."""
    loads: Array
    """At each victim, the aggregate interference divided by the permissible interference."""
    best_plan: Array
    scores: Any
    """A record of the scores of the `current` plan and of the `best`. A score is the cost, with the tie-break."""
    undo: UndoLog


@merged
def _single_entry(coupling: Array, path: int, filter_share: Array, sent: int, wanted: int) -> Any:
    """The load that one path adds, when its interferer has the emission `sent` and its victim has `wanted`."""
    polarisation = (sent ^ wanted) & 1  # CO_POLAR or CROSS_POLAR
    return coupling[path, polarisation] * filter_share[sent >> 1, wanted >> 1]


@merged
def _margin_cost(load: float, margin_weight: float) -> float:
    """A cost that rises with the load: in proportion while the victim passes, and ever more slowly once it fails."""
    if load <= 1:
        return margin_weight * load
    return margin_weight + _OVERLOAD_COST * (1 - 1 / load)


@merged
def _aggregate_load(interference: Interference, emissions: Array, carrier: int, tuning: int) -> float:
    """The load at a carrier's receiver if it had this tuning, from every interferer as it is now."""
    paths = interference.received
    wanted = interference.emissions[carrier, tuning]
    load = float(interference.fixed_load[carrier, tuning])
    for path in range(paths.start[carrier], paths.start[carrier + 1]):
        load += _single_entry(paths.coupling, path, interference.filter_share, emissions[paths.far_end[path]], wanted)
    return load


@merged
def would_newly_fail(interference: Interference, state: State, link: int, tuning: int) -> bool:
    """Whether a receiver of the link that passes now would fail on this tuning.

    The strongest interferers come first, so a bad tuning is usually seen after a few of them.
    """
    paths = interference.received
    for carrier in range(interference.first_carrier[link], interference.first_carrier[link + 1]):
        if state.loads[carrier] > 1:
            continue
        wanted = interference.emissions[carrier, tuning]
        load = float(interference.fixed_load[carrier, tuning])
        for path in range(paths.start[carrier], paths.start[carrier + 1]):
            sent = state.emissions[paths.far_end[path]]
            load += _single_entry(paths.coupling, path, interference.filter_share, sent, wanted)
            if load > 1:
                return True
    return False


@merged
def retune_carriers(
    interference: Interference, state: State, link: int, tuning: int, margin_weight: float
) -> tuple[int, float, int]:
    """Puts a link's carriers on a tuning, and brings up to date the loads that they cause and receive.

    Returns the rise in the count of failures, the rise in the margin cost, and the length of the undo log.
    """
    paths = interference.caused
    added_failures = 0
    added_margin_cost = 0.0
    logged = 0
    for carrier in range(interference.first_carrier[link], interference.first_carrier[link + 1]):
        old_emission = state.emissions[carrier]
        new_emission = interference.emissions[carrier, tuning]
        for path in range(paths.start[carrier], paths.start[carrier + 1]):
            victim = paths.far_end[path]
            wanted = state.emissions[victim]
            new_entry = _single_entry(paths.coupling, path, interference.filter_share, new_emission, wanted)
            old_entry = _single_entry(paths.coupling, path, interference.filter_share, old_emission, wanted)
            change = new_entry - old_entry
            if change != 0:
                before = state.loads[victim]
                after = before + change
                _set_load(state, logged, victim, after)
                logged += 1
                added_failures += int(after > 1) - int(before > 1)
                added_margin_cost += _margin_cost(after, margin_weight) - _margin_cost(before, margin_weight)

        before = state.loads[carrier]
        after = _aggregate_load(interference, state.emissions, carrier, tuning)
        _set_load(state, logged, carrier, after)
        logged += 1
        state.emissions[carrier] = new_emission
        added_failures += int(after > 1) - int(before > 1)
        added_margin_cost += _margin_cost(after, margin_weight) - _margin_cost(before, margin_weight)
    return added_failures, added_margin_cost, logged


@merged
def _set_load(state: State, entry: int, victim: int, load: float) -> None:
    """Changes a victim's load, and notes the former one at this entry of the undo log."""
    state.undo.victims[entry] = victim
    state.undo.former_loads[entry] = state.loads[victim]
    state.loads[victim] = load


@merged
def restore_carriers(interference: Interference, state: State, link: int, logged: int) -> None:
    """Undoes `retune_carriers`, which left `logged` entries in the undo log."""
    for entry in range(logged - 1, -1, -1):
        state.loads[state.undo.victims[entry]] = state.undo.former_loads[entry]
    for carrier in range(interference.first_carrier[link], interference.first_carrier[link + 1]):
        state.emissions[carrier] = interference.emissions[carrier, state.plan[link]]


@merged
def adopt_tuning(pairs: PairCosts, tuning_counts: Array, state: State, link: int, tuning: int) -> None:
    """Writes a link's new tuning into the plan, and reprices the tunings of the links that are paired with it."""
    for pair in range(pairs.start[link], pairs.start[link + 1]):
        other = pairs.other_link[pair]
        count = tuning_counts[other]
        old_row = pairs.table_start[pair] + state.plan[link] * count
        new_row = pairs.table_start[pair] + tuning * count
        for its_tuning in range(count):
            change = pairs.costs[new_row + its_tuning] - pairs.costs[old_row + its_tuning]
            state.tuning_costs[other, its_tuning] += change
    state.plan[link] = tuning


@merged
def _add_pair_costs(problem: Problem, state: State, link: int) -> None:
    """Adds what the link's tuning costs each tuning of the links that are paired with it."""
    pairs = problem.pairs
    for pair in range(pairs.start[link], pairs.start[link + 1]):
        other = pairs.other_link[pair]
        row = pairs.table_start[pair] + state.plan[link] * problem.tuning_counts[other]
        for its_tuning in range(problem.tuning_counts[other]):
            state.tuning_costs[other, its_tuning] += pairs.costs[row + its_tuning]


@merged
def _add_to_fixed_receivers(interference: Interference, state: State, carrier: int) -> None:
    paths = interference.caused
    sent = state.emissions[carrier]
    for path in range(paths.start[carrier], paths.start[carrier + 1]):
        victim = paths.far_end[path]
        if victim >= len(interference.emissions):
            wanted = state.emissions[victim]
            state.loads[victim] += _single_entry(paths.coupling, path, interference.filter_share, sent, wanted)


@compiled
def _add_up(problem: Problem, state: State) -> None:
    """Fills in the sums and the scores of a new state, from its plan."""
    interference = problem.interference
    plan = state.plan
    for link in range(len(plan)):
        _add_pair_costs(problem, state, link)
        for carrier in range(interference.first_carrier[link], interference.first_carrier[link + 1]):
            state.emissions[carrier] = interference.emissions[carrier, plan[link]]
    score = 0.0
    for link in range(len(plan)):
        # A pair's cost is in the tuning costs of both its links, so this counts it once, and the link's own once.
        score += (state.tuning_costs[link, plan[link]] + problem.costs[link, plan[link]]) / 2
        for carrier in range(interference.first_carrier[link], interference.first_carrier[link + 1]):
            state.loads[carrier] = _aggregate_load(interference, state.emissions, carrier, plan[link])
            _add_to_fixed_receivers(interference, state, carrier)
    for load in state.loads:
        score += int(load > 1) + TIE_BREAK * _margin_cost(load, problem.margin_weight)
    state.scores["current"] = score
    state.scores["best"] = score


def state_of(problem: Problem, plan: Array) -> State:
    """A new state, with its own copy of the plan."""
    interference = problem.interference
    emissions = np.concatenate((np.zeros(len(interference.emissions), dtype=np.int32), interference.fixed_emissions))
    state = State(
        plan=plan.copy(),
        tuning_costs=problem.costs.copy(),
        emissions=emissions,
        loads=np.zeros(len(emissions)),
        best_plan=plan.copy(),
        scores=np.zeros(1, dtype=_SCORES)[0],
        undo=UndoLog(np.empty(interference.most_changes, dtype=np.int64), np.empty(interference.most_changes)),
    )
    _add_up(problem, state)
    return state


def score_of(problem: Problem, plan: Array) -> float:
    return float(state_of(problem, plan).scores["current"])


def channels_of(problem: Problem, plan: Array) -> Array:
    """The channel that each link is on."""
    channels: Array = problem.channels[np.arange(len(plan)), plan]
    return channels


@compiled
def add_failures_alone(interference: Interference, tuning_counts: Array, failures: Array) -> None:
    """Adds, by link and tuning, the failures that it would have and cause among the fixed links alone.

    A load that is short of failing counts as a part of a failure.
    """
    paths = interference.caused
    carrier_count = len(interference.emissions)
    for link in range(len(tuning_counts)):
        for carrier in range(interference.first_carrier[link], interference.first_carrier[link + 1]):
            for tuning in range(tuning_counts[link]):
                failures[link, tuning] += min(interference.fixed_load[carrier, tuning], 1)
            for path in range(paths.start[carrier], paths.start[carrier + 1]):
                if paths.far_end[path] < carrier_count:
                    continue
                wanted = interference.fixed_emissions[paths.far_end[path] - carrier_count]
                for tuning in range(tuning_counts[link]):
                    sent = interference.emissions[carrier, tuning]
                    load = _single_entry(paths.coupling, path, interference.filter_share, sent, wanted)
                    failures[link, tuning] += 1 if load > 1 else load * _FIXED_VICTIM_WEIGHT
