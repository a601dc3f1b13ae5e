"""The judge's verdicts with those of the saved studies: all that a link's verdict has beside the checker's rules."""

import copy
from collections.abc import Collection, Sequence

import numpy as np
from msgspec.structs import replace

from fwsgui.interference.analysis import Analysis
from fwsgui.interference.judge import Verdicts, verdicts
from fwsgui.interference.method import Method
from fwsgui.interference.network import Network, frozen
from fwsgui.network.records import Assignment, new_id
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Level
from fwsgui.sharing.findings import study_findings
from fwsgui.sharing.running import may_cover

QUICK_STUDIES = ("emitter", "gso")
"""The kinds that are run again for every channel on trial. The others take seconds for a receiver."""
_OF_HUBS = "distribution"
"""This kind sums the other links' transmitters, so any edit may change what it finds of a hub's terminals."""


def judged(analysis: Analysis, edited: Collection[int] | None, progress: Progress = no_progress) -> Verdicts:
    """The verdicts that are new since `analysis` was made by editing these assignments; or with None, all of them."""
    net = analysis.net
    carriers = analysis.judge(progress)
    if edited is None:
        return _with_studies(analysis, verdicts(analysis, carriers, net.rows_without_carriers()), progress)
    if edited and any(study.kind == _OF_HUBS for study in net.project.studies.values()):
        of_hubs = np.unique(net.ends.row[net.ends.is_hub & net.ends.own])
        carriers = np.union1d(carriers, np.flatnonzero(np.isin(net.row, of_hubs)))
        for row in of_hubs.tolist():
            analysis.studied.pop(row, None)
    return _with_studies(analysis, verdicts(analysis, carriers, edited), progress)


def verdicts_of(analysis: Analysis, rows: Collection[int]) -> Verdicts:
    """The verdicts on these assignments, from an analysis that has been judged."""
    carriers = np.flatnonzero(np.isin(analysis.net.row, list(rows)))
    return _with_studies(analysis, verdicts(analysis, carriers, rows), no_progress)


def _with_studies(analysis: Analysis, found: Verdicts, progress: Progress) -> Verdicts:
    """Adds the saved studies' findings to the verdicts. An assignment is studied once, and the analysis keeps that."""
    net = analysis.net
    project = net.project
    if project.studies:
        unstudied = [
            project.assignments[key] for key in found.keys() - analysis.studied.keys() if key in project.assignments
        ]
        analysis.studied |= {row.id: [] for row in unstudied}
        analysis.studied |= study_findings(project, net.fitter, progress, among=unstudied)
        for row, findings in found.items():
            findings += analysis.studied.get(row, ())
    return found


def analysis_of(checker: Checker, method: Method | None = None) -> Analysis:
    """A new analysis of a copy of the checker's project, by the project's own method unless another is given."""
    project = frozen(checker.project)
    return Analysis(Network.of(project, checker.survey.fitter, method or Method.of(project.settings)))


def judge_all(checker: Checker, progress: Progress = no_progress, method: Method | None = None) -> Analysis:
    """Add all the verdicts to a checker. They do not follow its later edits."""
    analysis = analysis_of(checker, method)
    checker.adopt(judged(analysis, None, progress))
    return analysis


def study_levels(net: Network, tunings: Sequence[Assignment], progress: Progress = no_progress) -> list[Level]:
    """For each tuning of one assignment, its worst level by the quick studies.

    A tuning in the band of a study that is too slow to run is not checked.
    """
    studies = net.project.studies
    if not studies:
        return [Level.PASS] * len(tunings)
    quick = copy.copy(net.project)
    quick.studies = {key: study for key, study in studies.items() if study.kind in QUICK_STUDIES}
    slow = [study for key, study in studies.items() if key not in quick.studies]
    rows = [replace(tuning, id=new_id()) for tuning in tunings]
    found = study_findings(quick, net.fitter, progress, among=rows)
    levels = []
    for row in rows:
        unrun = Level.NOT_CHECKED if any(may_cover(net.project, study, row) for study in slow) else Level.PASS
        levels.append(max((unrun, *(finding.level for finding in found.get(row.id, ())))))
    return levels
