"""The rule `study`: what the project's saved sharing studies say of each assignment."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from fwsgui.bands.fitting import Fitter
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Study
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.finding import Finding, Level, stated_excess_db
from fwsgui.sharing.result import Outcome, Result
from fwsgui.sharing.running import assignments_of, kind_of, run_study

RULE = "study"
CLAUSE = "F.758-1 Annex 4"


def study_findings(
    project: Project, fitter: Fitter, progress: Progress = no_progress, *, among: Sequence[Assignment] | None = None
) -> dict[int, list[Finding]]:
    """Returns, by assignment, a finding for each study and end that does not pass.

    It reads none of the project's indexes.
    With `among`, only for those assignments, which may be trials that the project does not hold. Give the whole
    project even then: a study of multipoint distribution sums the other links' transmitters.
    """
    found: dict[int, list[Finding]] = defaultdict(list)
    studies = sorted(project.studies.values(), key=lambda study: study.id)
    for done, study in enumerate(studies):

        def part(share: float, done: int = done) -> None:
            progress((done + share) / len(studies))

        for finding in _findings(project, fitter, study, among, part):
            found[finding.assignments[0]].append(finding)
    return dict(found)


def _finding(level: Level, study: Study, row: Assignment, text: str) -> Finding:
    message = tr("Study {name}: {text}", name=quoted(study.name), text=text.rstrip(".") + ".")
    return Finding(level, RULE, CLAUSE, message, row.link, (row.id,))


def _findings(
    project: Project, fitter: Fitter, study: Study, among: Sequence[Assignment] | None, progress: Progress
) -> Iterator[Finding]:
    """Runs one study, and yields a finding for each end that does not pass it."""
    rows = assignments_of(project, study, among)
    if not rows:
        return
    try:
        result = run_study(project, fitter, study, progress, among=rows, charts=False)
    except InputError as error:
        text = tr("it cannot be run: {error}", error=error)
        yield from (_finding(Level.NOT_CHECKED, study, row, text) for row in rows)
        return
    if study.link is not None:
        covered = {one.receiver.station.row.id for one in result.outcomes}
        text = tr("it is a study of this link, and covers no receiver of this assignment")
        yield from (_finding(Level.NOTE, study, row, text) for row in rows if row.id not in covered)
    by_end = defaultdict(list)
    for one in result.outcomes:
        if one.verdict != "pass":
            station = one.receiver.station
            by_end[station.row.id, station.end].append(one)
    for outcomes in by_end.values():
        yield _at_one_end(study, result, outcomes)


def _at_one_end(study: Study, result: Result, outcomes: Sequence[Outcome]) -> Finding:
    """Words the worst of one end's outcomes. The failure of an antenna that the link has comes first."""
    failures = [one for one in outcomes if one.verdict == "fail"]
    installed = [one for one in failures if one.case is None or one.case.is_installed]
    worst = min(installed or failures or outcomes, key=lambda one: math.inf if one.margin_db is None else one.margin_db)
    row = worst.receiver.station.row
    end = worst.receiver.station.end.upper()
    if worst.margin_db is None or not failures:
        cause = tr("end {end} is not checked: {cause}", end=end, cause=worst.doubt or worst.working)
        return _finding(Level.NOT_CHECKED, study, row, cause)
    if any(parameter.name in kind_of(study).levels for parameter in result.examples):
        cause = tr(
            "end {end} is not checked: {cause}. On them it fails by {margin:.1f} dB",
            end=end,
            cause=result.on_examples,
            margin=-worst.margin_db,
        )
        return _finding(Level.NOT_CHECKED, study, row, cause)
    text = tr(
        "end {end} fails by {margin:.1f} dB{case}. {working}",
        end=end,
        margin=-worst.margin_db,
        case=tr(", with the {label}", label=worst.case.label) if worst.case else "",
        working=worst.working,
    )
    finding = replace(_finding(Level.ERROR, study, row, text), excess_db=stated_excess_db(-worst.margin_db))
    if worst.case and not installed and not worst.receiver.doubt:
        return replace(
            finding,
            basis="assumed",
            clears_with=tr("a study of the link's own antenna alone, without the band's highest and lowest gains"),
        )
    if result.examples:
        names = ", ".join(parameter.words for parameter in result.examples)
        return replace(finding, basis="assumed", clears_with=tr("the study's own figures for: {names}", names=names))
    return finding
