"""A channel on which a proposed link would be clear: the finder's best, once the judge has confirmed it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fwsgui.interference.analysis import Analysis
from fwsgui.interference.mutual.by_owner import mutual_cases
from fwsgui.interference.mutual.cases import NO_OWNER, MutualCase
from fwsgui.interference.network import frozen
from fwsgui.network.project import Change, Edit
from fwsgui.network.records import Assignment
from fwsgui.planning.finder import Option, rank
from fwsgui.planning.permitted import arrangements_for, with_rules
from fwsgui.progress import Progress
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Grade

_MOST_CONFIRMED = 8
_OURS, _OTHERS = 0, 1


class Alternative(NamedTuple):
    """What the finder suggests for one assignment of a proposal."""

    row: Assignment
    """This is the assignment as it is proposed."""
    option: Option | None = None
    """It is None if no channel is clear."""
    margin_db: float | None = None
    """This is the least margin, received or caused, with any link. It is None if none is in reach."""
    unassessed: int = 0
    """This counts its cases with third parties that lack data. There is none with the user's links."""
    has_plan: bool = True


def _cases_of(analysis: Analysis, row: int, progress: Progress, *, with_others: bool) -> dict[int, list[MutualCase]]:
    net, others = analysis.net, _OTHERS if with_others else NO_OWNER
    carriers = np.array(net.carriers_of(row), dtype=np.intp)
    found = mutual_cases(analysis, carriers, lambda some: np.where(net.own[some], _OURS, others), progress)
    return {owner: found[owner].cases if owner in found else [] for owner in (_OURS, _OTHERS)}


def _conflicts(cases: Sequence[MutualCase]) -> bool:
    return any(case.grade >= Grade.WARNING for case in cases)


def _best(checker: Checker, analysis: Analysis, row: Assignment, progress: Progress) -> tuple[Alternative, Analysis]:
    """Return the best alternative for a row, and the analysis as it would be with that taken up."""
    if not (arrangements := arrangements_for(checker.survey, row)):
        return Alternative(row, has_plan=False), analysis
    options = with_rules(checker, rank(analysis, row, arrangements, progress))
    best = Alternative(row)
    best_analysis = analysis
    for option in [one for one in options if one.margin_db >= 0 and not one.forbidden][:_MOST_CONFIRMED]:
        project = frozen(analysis.net.project)
        project.assignments[row.id] = option.row
        trial = analysis.edited(project, [row.id])
        found = _cases_of(trial, row.id, progress, with_others=True)
        ours = found[_OURS]
        every = ours + found[_OTHERS]
        if _conflicts(every) or any(case.grade == Grade.NOT_CHECKED for case in ours):
            continue
        margin_db = min((case.margin_db for case in every if case.margin_db is not None), default=None)
        unassessed = sum(case.grade == Grade.NOT_CHECKED for case in every)
        if best.option is None or unassessed < best.unassessed:
            best = Alternative(row, option, margin_db, unassessed)
            best_analysis = trial
        if not unassessed:
            break
    return best, best_analysis


def alternatives(
    checker: Checker, analysis: Analysis, rows: Sequence[int], progress: Progress
) -> Iterator[Alternative]:
    """Yield an alternative for each of `rows` that conflicts with the user's links.

    Each is found with the earlier ones taken up, so that all are clear together.
    """
    moves = Edit("")
    try:
        for done, key in enumerate(rows):
            progress(done / len(rows))
            if not _conflicts(_cases_of(analysis, key, progress, with_others=False)[_OURS]):
                continue
            row = checker.project.assignments[key]
            found, analysis = _best(checker, analysis, row, progress)
            if found.option:
                moves.changes.append(Change(row, found.option.row))
                checker.apply(Edit("", moves.changes[-1:]))
            yield found
    finally:
        checker.apply(moves.inverse())
