"""From a request to a plan."""

from collections.abc import Callable
from functools import cache

import numpy as np
from msgspec.structs import replace

from fwsgui.bands.catalogue import Catalogue
from fwsgui.interference.method import Method
from fwsgui.interference.network import Network
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Record
from fwsgui.planning.assignment.choices import Choice, Chooser
from fwsgui.planning.assignment.conflicts import conflicts, groups_of, mirrors_of
from fwsgui.planning.assignment.coupling import Coupling
from fwsgui.planning.assignment.plan import Plan
from fwsgui.planning.assignment.request import SEARCHING, Request
from fwsgui.planning.assignment.tunings import RETUNE, UNASSESSED, Menu
from fwsgui.planning.judging import judge_all
from fwsgui.planning.search.effort import Effort
from fwsgui.planning.search.keeping import Worth, with_fewest_retunes
from fwsgui.planning.search.problem import Groups, Problem, padded, pair_costs_of
from fwsgui.planning.search.solve import fewest_channels, greedy_plan, least_cost
from fwsgui.progress import Progress, no_progress
from fwsgui.radio.antennas import Floats
from fwsgui.rules.checker import Checker
from fwsgui.rules.survey import Survey

Stage = Callable[[str], Progress]
"""Told what is about to be done, it returns what follows its progress."""
_WORTH_A_RETUNE = Worth(cost=RETUNE, load=0.1)
"""A failure or a warning fewer; or less interference, by a tenth of what a receiver is allowed."""
_TIE_FOR_STAYING = 1e-6
"""It leads the search to the present channels among plans that are equally good."""


def _cost_of_doubt(shares: Floats) -> Floats:
    """It falls with the filters' rejection, to a fifth at 60 dB, and is nothing only where none gets through."""
    rejection_db = -10 * np.log10(np.clip(shares, 1e-6, 1))
    cost: Floats = UNASSESSED * (shares > 0) * (1 - 0.8 * rejection_db / 60)
    return cost


def _pose(survey: Survey, choices: list[Choice], method: Method, goal: str, progress: Progress) -> Problem:
    tables = list(conflicts(survey, choices))
    groups = groups_of(choices, tables)
    for row, menu, _ in choices:
        on_h = [tuning for tuning in menu.tunings if "V" not in (tuning.pol_a, tuning.pol_b)]
        survey.project.put(on_h[len(on_h) // 4].given_to(row))
    numbers: dict[frozenset[int | None], int] = {}

    @cache
    def colours(menu: Menu) -> list[int]:
        return [numbers.setdefault(frozenset((one.tx_a_hz, one.tx_b_hz)), len(numbers)) for one in menu.tunings]

    mirrors = cache(mirrors_of)
    coupling = Coupling(Network.of(survey.project, survey.fitter, method), choices, progress)
    costs = padded([choice.costs for choice in choices], np.float64)
    doubts = _cost_of_doubt(coupling.doubts(costs.shape[1]))
    for at, (row, menu, _) in enumerate(choices):
        if row.tx_a_hz or row.tx_b_hz:
            is_a_retune = np.array([not tuning.is_on(row) for tuning in menu.tunings])
            costs[at, : len(is_a_retune)] += _TIE_FOR_STAYING * is_a_retune
            if goal == "repair":  # a link is not retuned only because a neighbour lacks data
                doubts[at, : len(is_a_retune)] *= is_a_retune
    costs += doubts
    return Problem(
        np.array([len(choice.costs) for choice in choices], dtype=np.int64),
        costs,
        padded([colours(choice.menu) for choice in choices], np.int64),
        Groups(
            np.cumsum([0, *map(len, groups)], dtype=np.int64),
            np.concatenate(groups, dtype=np.int64),
            padded([mirrors(choice.menu) for choice in choices], np.int64),
        ),
        pair_costs_of(len(choices), tables),
        coupling.loads(),
        *((0.2, 0.004, 0.0) if goal == "repair" else (0.4, 0.03, 0.1)),
    )


def _search(problem: Problem, choices: list[Choice], goal: str, effort: Effort) -> list[Assignment]:
    values = greedy_plan(problem, problem.groups.links.tolist(), caution=0 if goal == "repair" else 10)
    if goal == "channels":
        values = least_cost(problem, values, effort, good_enough=1, rounds=6)
        values = fewest_channels(problem, values, effort, patience=8)
    else:
        values = least_cost(problem, values, effort, good_enough=1)
    present = np.array(list(map(_present_value, choices, values.tolist())), dtype=np.int64)
    values = with_fewest_retunes(problem, values, present, _WORTH_A_RETUNE, counts_channels=goal == "channels")
    given = map(_given, choices, values.tolist())
    return [row for row in given if row]


def _present_value(choice: Choice, found: int) -> int:
    """The tuning that the row has, or -1. Where it states no polarisation, the one that the search `found` serves."""
    tunings = choice.menu.tunings
    its_own = [at for at, tuning in enumerate(tunings) if tuning.is_on(choice.row)]
    return min(its_own, key=lambda at: tunings[at].pol_a != tunings[found].pol_a, default=-1)


def _given(choice: Choice, value: int) -> Assignment | None:
    """None if the row stays as it is. A polarisation that it leaves open is stated, since the plan rests on it."""
    row, tuning = choice.row, choice.menu.tunings[value]
    if not tuning.is_on(row):
        return tuning.given_to(row)
    if (row.pol_a or not row.tx_a_hz) and (row.pol_b or not row.tx_b_hz):
        return None
    return replace(row, pol_a=tuning.pol_a, pol_b=tuning.pol_b)


def make_plan(
    records: list[Record],
    catalogue: Catalogue,
    method: Method,
    request: Request,
    effort: Effort,
    stage: Stage = lambda _: no_progress,
) -> Plan:
    """It works on copies, so it may run beside the window."""
    survey = Survey(Project(records), catalogue)
    chooser, given = Chooser(survey, request), []
    if choices := chooser.choices(stage(tr("Trying the rules"))):
        problem = _pose(survey, choices, method, request.goal, stage(tr("Calculating the interference between links")))
        stage(SEARCHING)
        given = _search(problem, choices, request.goal, effort)
        del problem
    project, progress = Project(records), stage(tr("Checking the plan"))
    changes = [(project.assignments[row.id], row) for row in given if row != project.assignments[row.id]]
    for _, row in changes:
        project.put(row)
    checker = Checker(project, catalogue, progress)
    analysis = judge_all(checker, progress, method)
    return Plan(checker, analysis, request.rows, changes, chooser.skipped, effort.taken)
