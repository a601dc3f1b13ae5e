"""The greedy first plan, and the two searches that improve it: for the least cost, and for the fewest channels."""

from itertools import count, pairwise

import numpy as np

from fwsgui.planning.search.annealing import anneal
from fwsgui.planning.search.breakout import fewest_clashes
from fwsgui.planning.search.effort import Effort
from fwsgui.planning.search.problem import FORBIDDEN, Array, Problem
from fwsgui.planning.search.state import add_failures_alone, channels_of, score_of, state_of

_BATCH_STEPS = 10_000
"""The clock and the Stop button are looked at between batches."""
_FROZEN_FROM = 1000
_FROZEN_TO = 100_000
"""A cooling ends between these many times colder than `cold`, to take gains too small to show at any temperature."""
_BATCHES_PER_FROZEN = 10
_COLD_ROUNDS = 2
"""The first rounds only polish the greedy plan, so that a search that is stopped early has lost nothing."""
_MOST_DOUBLINGS = 11
_IDLE_ROUNDS = 5
"""A search whose plan is good enough ends after this many rounds with no gain."""
_LEAST_GAIN = 1e-8
_REGION_SIZES = (6, 30)
_REGION_SWEEPS = 64
_FIRST_BREAKOUT_SWEEPS = 64
_TRIAL_SWEEPS = (4, 8, 16, 32)
"""For the trials without a channel. Each failure moves on to the next, and then round again."""
_MOST_SWAPS = 40
_SCORE_GRAIN = 0.25
"""Scores are rounded down to this, so that a little margin may pay for a channel, and a failure or a warning not."""


def greedy_plan(problem: Problem, order: list[int], caution: float = 0) -> Array:
    """Each link in turn takes its cheapest tuning, given those before it.

    Interference adds at most `caution` to a tuning's cost, and only that with the fixed links is counted.
    """
    pairs = problem.pairs
    tuning_costs = problem.costs.copy()
    if caution and len(problem.interference.fixed_emissions):
        failures = np.zeros_like(tuning_costs)
        add_failures_alone(problem.interference, problem.tuning_counts, failures)
        tuning_costs += caution * failures / (1 + failures)
    plan = np.zeros(len(problem.tuning_counts), dtype=np.int64)
    for link in order:
        plan[link] = tuning_costs[link, : problem.tuning_counts[link]].argmin()
        for pair in range(pairs.start[link], pairs.start[link + 1]):
            other = pairs.other_link[pair]
            its_count = problem.tuning_counts[other]
            row = pairs.table_start[pair] + plan[link] * its_count
            tuning_costs[other, :its_count] += pairs.costs[row : row + its_count]
    return plan


def _cool(problem: Problem, plan: Array, effort: Effort, sweeps: int, hot: float, region: Array | None = None) -> Array:
    """One cooling from `hot`, and the best plan that it meets. A sweep has a step for every tuning of every link.

    With a `region`, only its links move, and the best is sought after the first batch, so as to leave the given plan.
    """
    movable = np.arange(len(plan)) if region is None else region
    state = state_of(problem, plan)
    steps = sweeps * int(problem.tuning_counts[movable].sum())
    batches = -(-steps // _BATCH_STEPS)
    falling = pairwise(np.geomspace(hot, problem.cold, batches + 1).tolist())
    frozen = [(problem.cold / _FROZEN_FROM, problem.cold / _FROZEN_TO)] * (1 + batches // _BATCHES_PER_FROZEN)
    for batch, (warmer, cooler) in enumerate((*falling, *frozen)):
        if effort.spent():
            break
        anneal(problem, state, movable, steps // batches, warmer, cooler, effort.seed())
        effort.spend(steps // batches)
        if region is not None and batch == 0:
            state.best_plan[:] = state.plan
            state.scores["best"] = state.scores["current"]
    return state.best_plan


def _random_region(problem: Problem, effort: Effort) -> Array:
    """A few links that constrain each other, spreading out from one that is drawn at random."""
    pairs = problem.pairs
    size = effort.chance.integers(*_REGION_SIZES)
    region = [int(effort.chance.integers(len(problem.tuning_counts)))]
    for link in region:
        paired = effort.chance.permutation(pairs.other_link[pairs.start[link] : pairs.start[link + 1]]).tolist()
        region += [other for other in paired if other not in region][: size - len(region)]
    return np.array(region)


def _cool_by_regions(problem: Problem, plan: Array, effort: Effort) -> Array:
    """Anneals one region after another, until that stops helping. A whole cooling seldom gets all its parts right."""
    best_score = score_of(problem, plan)
    idle = 0
    while idle < len(plan) and not effort.spent():
        found = _cool(problem, plan, effort, _REGION_SWEEPS, problem.hot, _random_region(problem, effort))
        score = score_of(problem, found)
        idle = 0 if score < best_score else idle + 1
        if score <= best_score:
            plan = found
            best_score = score
            effort.score = score if effort.score is None else min(score, effort.score)
    return plan


def least_cost(problem: Problem, plan: Array, effort: Effort, *, good_enough: float = 0, rounds: int = 0) -> Array:
    """The best plan from rounds of annealing, each of which starts from the best so far and is twice as long.

    It goes on until the effort is spent, or for `rounds` if that is given. With a score under `good_enough`, it also
    ends once the rounds stop helping.
    """
    best_score = score_of(problem, plan)
    idle = 0
    for number in range(rounds) if rounds else count():
        sweeps = 2 ** min(number, _MOST_DOUBLINGS)
        if problem.has_carriers:
            found = _cool(problem, plan, effort, sweeps, problem.cold if number < _COLD_ROUNDS else problem.hot)
        else:
            found = _cool(problem, plan, effort, sweeps, problem.hot, region=np.arange(len(plan)))
            found = _cool_by_regions(problem, found, effort)
        score = score_of(problem, found)
        idle = 0 if score < best_score - _LEAST_GAIN else idle + 1
        if score < best_score:
            plan = found
            best_score = score
        effort.score = best_score
        effort.failures = int((state_of(problem, plan).loads > 1).sum())
        if effort.spent() or (best_score < good_enough and idle >= _IDLE_ROUNDS):
            break
    return plan


def _confined_to(channels: set[int], problem: Problem, plan: Array, effort: Effort, sweeps: int) -> tuple[Array, float]:
    """The best plan found on these channels alone, and its score. With no carriers, that is its count of clashes."""
    is_a_tuning = np.arange(problem.costs.shape[1]) < problem.tuning_counts[:, None]
    is_allowed = np.isin(problem.channels, list(channels)) & is_a_tuning
    effort.spend(1)
    if not is_allowed.any(axis=1).all():
        return plan, np.inf
    drawn = (is_allowed * (1 + effort.chance.random(is_allowed.shape))).argmax(axis=1)
    plan = np.where(is_allowed[np.arange(len(plan)), plan], plan, drawn)
    if problem.has_carriers:
        confined = problem._replace(costs=np.where(is_allowed, problem.costs, FORBIDDEN))
        plan = _cool(confined, plan, effort, sweeps, problem.hot / 2)
        return plan, score_of(confined, plan) // _SCORE_GRAIN * _SCORE_GRAIN
    most_steps = sweeps * len(plan)
    clashes, steps = fewest_clashes(problem.pairs, problem.tuning_counts, is_allowed, plan, most_steps, effort.seed())
    effort.spend(steps)
    return plan, clashes


def _little_used(channels: set[int], problem: Problem, plan: Array, effort: Effort) -> int:
    """One of `channels` at random. The fewer links are on it, the likelier it is."""
    listed = sorted(channels)
    uses = np.bincount(channels_of(problem, plan), minlength=listed[-1] + 1)[listed]
    return listed[int(((uses + 1) * effort.chance.exponential(size=len(listed))).argmin())]


def _with_a_channel_fewer(
    problem: Problem, plan: Array, effort: Effort, sweeps: int, target_score: float
) -> tuple[Array, float]:
    """Takes away one of the plan's channels, and swaps others for unused ones until the score meets the target."""
    every_channel = set(np.unique(problem.channels).tolist())
    channels = set(channels_of(problem, plan).tolist())
    channels.remove(_little_used(channels, problem, plan, effort))
    plan, score = _confined_to(channels, problem, plan, effort, sweeps)
    for _ in range(_MOST_SWAPS):
        if score <= target_score or effort.spent():
            break
        swapped = channels - {_little_used(channels, problem, plan, effort)}
        swapped.add(int(effort.chance.choice(sorted(every_channel - channels))))
        found, its_score = _confined_to(swapped, problem, plan, effort, sweeps)
        if its_score <= score:
            plan = found
            score = its_score
            channels = swapped
    return plan, score


def fewest_channels(problem: Problem, plan: Array, effort: Effort, *, patience: int = 0) -> Array:
    """A plan on as few channels as can be found, whose score is no worse than all the channels gave.

    It goes on until the effort is spent, or until `patience` trials in a row have failed if that is given.
    """
    if effort.spent():
        return plan
    every_channel = set(np.unique(problem.channels).tolist())
    first_sweeps = 1 if problem.has_carriers else _FIRST_BREAKOUT_SWEEPS
    plan, score = _confined_to(every_channel, problem, plan, effort, first_sweeps)
    failed_trials = 0
    while not effort.spent() and not (patience and failed_trials >= patience):
        effort.score = score
        effort.channels = len(np.unique(channels_of(problem, plan)))
        if effort.channels == 1:
            break
        sweeps = _TRIAL_SWEEPS[failed_trials % len(_TRIAL_SWEEPS)]
        found, its_score = _with_a_channel_fewer(problem, plan, effort, sweeps, score)
        if its_score <= score:
            plan = found
            score = its_score
            failed_trials = 0
        else:
            failed_trials += 1
    return plan
