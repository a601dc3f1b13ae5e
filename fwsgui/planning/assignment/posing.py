"""Turns the choices into the arrays of a problem for `planning.search`. Each choice is one of its links."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.interference.method import Method
from fwsgui.interference.network import Network
from fwsgui.planning.assignment.carriers import SearchCarriers
from fwsgui.planning.assignment.choices import Choice
from fwsgui.planning.assignment.conflicts import Conflict, conflicts_among
from fwsgui.planning.assignment.costs import HIGH_LOW, TIE_FOR_STAYING, unassessed_cost
from fwsgui.planning.assignment.coupling import Coupling
from fwsgui.planning.assignment.tunings import Menu
from fwsgui.planning.search.problem import Array, Groups, Problem, padded, pair_costs_of
from fwsgui.progress import Progress
from fwsgui.rules.survey import Survey


class _Schedule(NamedTuple):
    """The fields of a `Problem` that depend on the goal."""

    hot: float
    cold: float
    margin_weight: float


_FOR_MARGIN = _Schedule(hot=0.4, cold=0.03, margin_weight=0.1)
_FOR_REPAIR = _Schedule(hot=0.2, cold=0.004, margin_weight=0.0)
"""A repair seeks no margin, and must end cold enough to feel the cost of one retune."""


def _connected(choices: list[Choice], conflicts: list[Conflict]) -> list[list[int]]:
    """The sets of choices that conflicts join. Each spreads out from the member with the most tunings held against it.

    The greedy plan takes them in this order, so that each link meets the side that its neighbour has taken.
    """
    neighbours: dict[int, list[int]] = defaultdict(list)
    for conflict in conflicts:
        neighbours[conflict.one].append(conflict.other)
        neighbours[conflict.other].append(conflict.one)
    constrained_share = [np.mean(choice.costs >= HIGH_LOW / 2) for choice in choices]
    groups = []
    seen = set()
    for first in sorted(range(len(choices)), key=lambda at: -constrained_share[at]):
        if first in seen:
            continue
        seen.add(first)
        group = [first]
        for member in group:
            fresh = [other for other in dict.fromkeys(neighbours[member]) if other not in seen]
            seen.update(fresh)
            group.extend(fresh)
        groups.append(group)
    return groups


def _flipped_tunings(menu: Menu) -> list[int]:
    """For each tuning, the one with its two ends' frequencies exchanged; or itself."""
    numbers = {(one.tx_a_hz, one.tx_b_hz, one.pol_a, one.pol_b): at for at, one in enumerate(menu.tunings)}
    return [numbers.get((one.tx_b_hz, one.tx_a_hz, one.pol_a, one.pol_b), at) for at, one in enumerate(menu.tunings)]


def _groups(choices: list[Choice], conflicts: list[Conflict]) -> Groups:
    connected = _connected(choices, conflicts)
    flipped_tunings = cache(_flipped_tunings)
    return Groups(
        start=np.cumsum([0, *map(len, connected)], dtype=np.int64),
        links=np.concatenate(connected, dtype=np.int64),
        flipped=padded([flipped_tunings(choice.menu) for choice in choices], np.int64),
    )


def _channel_numbers(choices: list[Choice]) -> Array:
    """By choice and tuning, a number for its pair of frequencies, whichever end sends which."""
    numbers: dict[frozenset[int | None], int] = {}

    @cache
    def of_menu(menu: Menu) -> list[int]:
        return [numbers.setdefault(frozenset((one.tx_a_hz, one.tx_b_hz)), len(numbers)) for one in menu.tunings]

    return padded([of_menu(choice.menu) for choice in choices], np.int64)


def _tuning_costs(choices: list[Choice], carriers: SearchCarriers, goal: str) -> Floats:
    """By choice and tuning, its cost by the rules, with that of any neighbour that lacks data."""
    costs: Floats = padded([choice.costs for choice in choices], np.float64)
    unassessed_costs = unassessed_cost(carriers.unassessed_shares())
    for at, (row, menu, _) in enumerate(choices):
        if row.has_frequency:
            is_a_retune = ~menu.is_present(row)
            costs[at, : len(is_a_retune)] += TIE_FOR_STAYING * is_a_retune
            if goal == "repair":  # a link is not retuned only because a neighbour lacks data
                unassessed_costs[at, : len(is_a_retune)] *= is_a_retune
    return costs + unassessed_costs


def _network_on_trial(survey: Survey, choices: list[Choice], method: Method) -> Network:
    """Puts each choice on a horizontal tuning in the scratch project, so that its paths can be worked out once.

    The tuning is a quarter of the way along its menu, so that a duplex link has the middle of each half of the band.
    """
    for row, menu, _ in choices:
        horizontal = [tuning for tuning in menu.tunings if "V" not in (tuning.pol_a, tuning.pol_b)]
        survey.project.put(horizontal[len(horizontal) // 4].given_to(row))
    return Network.of(survey.project, survey.fitter, method)


def pose(survey: Survey, choices: list[Choice], method: Method, goal: str, progress: Progress) -> Problem:
    """`survey` is the scratch one that the choices were made on, and this changes it further."""
    conflicts = conflicts_among(survey, choices)
    carriers = SearchCarriers(_network_on_trial(survey, choices, method), choices)
    schedule = _FOR_REPAIR if goal == "repair" else _FOR_MARGIN
    return Problem(
        tuning_counts=np.array([len(choice.costs) for choice in choices], dtype=np.int64),
        costs=_tuning_costs(choices, carriers, goal),
        channels=_channel_numbers(choices),
        groups=_groups(choices, conflicts),
        pairs=pair_costs_of(len(choices), conflicts),
        interference=Coupling(carriers, progress).interference(),
        hot=schedule.hot,
        cold=schedule.cold,
        margin_weight=schedule.margin_weight,
    )
