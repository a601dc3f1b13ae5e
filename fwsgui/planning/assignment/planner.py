"""From a request to a plan: the choices, the search, and a fresh check of what it found."""

from collections.abc import Callable

import numpy as np
from msgspec.structs import replace

from fwsgui.bands.catalogue import Catalogue
from fwsgui.interference.method import Method
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Record
from fwsgui.planning.assignment.choices import Choice, Chooser
from fwsgui.planning.assignment.costs import RETUNE
from fwsgui.planning.assignment.plan import Plan
from fwsgui.planning.assignment.posing import pose
from fwsgui.planning.assignment.request import SEARCHING, Request
from fwsgui.planning.judging import judge_all
from fwsgui.planning.search.effort import Effort
from fwsgui.planning.search.keeping import NO_TUNING, Worth, with_fewest_retunes
from fwsgui.planning.search.problem import Problem
from fwsgui.planning.search.solve import fewest_channels, greedy_plan, least_cost
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.checker import Checker
from fwsgui.rules.survey import Survey

Stage = Callable[[str], Progress]
"""A function that is told what is about to be done, and returns the `Progress` that follows it."""
_WORTH_A_RETUNE = Worth(cost=RETUNE, load=0.1)
"""A retune must clear a failure or a warning, or lower interference by a tenth of a receiver's permissible level."""
_GREEDY_CAUTION = 10
"""The most that interference adds to a tuning's cost in the first plan. That keeps it below the faults at a site."""
_NO_FAILURE = 1
"""A score below this has no failing receiver, so the search may end before its time is up."""
_ROUNDS_WITH_ALL_CHANNELS = 6
_FAILED_TRIALS = 8
"""The search for the fewest channels ends after this many trials in a row have not saved one."""


def _search(problem: Problem, choices: list[Choice], goal: str, effort: Effort) -> list[Assignment]:
    """The assignments that the search changes, as they would then be."""
    caution = 0 if goal == "repair" else _GREEDY_CAUTION
    found = greedy_plan(problem, problem.groups.links.tolist(), caution)
    if goal == "channels":
        found = least_cost(problem, found, effort, good_enough=_NO_FAILURE, rounds=_ROUNDS_WITH_ALL_CHANNELS)
        found = fewest_channels(problem, found, effort, patience=_FAILED_TRIALS)
    else:
        found = least_cost(problem, found, effort, good_enough=_NO_FAILURE)
    present = np.array(list(map(_present_tuning, choices, found.tolist())), dtype=np.int64)
    found = with_fewest_retunes(problem, found, present, _WORTH_A_RETUNE, counts_channels=goal == "channels")
    return [row for row in map(_given, choices, found.tolist()) if row]


def _present_tuning(choice: Choice, found: int) -> int:
    """The number of the tuning that the row has. If it states no polarisation, that of the tuning `found` serves."""
    tunings = choice.menu.tunings
    its_own = [at for at, tuning in enumerate(tunings) if tuning.is_on(choice.row)]
    return min(its_own, key=lambda at: tunings[at].pol_a != tunings[found].pol_a, default=NO_TUNING)


def _given(choice: Choice, found: int) -> Assignment | None:
    """The row on the tuning `found`, or None if it stays as it is.

    A polarisation that the row leaves open is stated, since the plan rests on it.
    """
    row = choice.row
    tuning = choice.menu.tunings[found]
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
    """Proposes channels for the requested rows. It works on copies of the project, so it may run beside the window."""
    survey = Survey(Project(records), catalogue)
    chooser = Chooser(survey, request)
    given = []
    if choices := chooser.choices(stage(tr("Trying the rules"))):
        problem = pose(survey, choices, method, request.goal, stage(tr("Calculating the interference between links")))
        stage(SEARCHING)
        given = _search(problem, choices, request.goal, effort)
        del problem  # it may hold hundreds of megabytes, and the check needs as much again

    progress = stage(tr("Checking the plan"))
    project = Project(records)
    changes = [(project.assignments[row.id], row) for row in given if row != project.assignments[row.id]]
    for _, row in changes:
        project.put(row)
    checker = Checker(project, catalogue, progress)
    analysis = judge_all(checker, progress, method)
    return Plan(checker, analysis, request.rows, changes, chooser.skipped, effort.taken)
