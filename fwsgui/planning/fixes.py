"""Fixes for findings. Each is tried before it is offered: it clears its finding and brings no new error of any rule."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice
from typing import NamedTuple

from fwsgui.bands.arrangement import Arrangement
from fwsgui.errors import InputError
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.judge import JUDGED_RULES, Verdicts, rows_reached
from fwsgui.interference.network import frozen
from fwsgui.language import tr
from fwsgui.network.project import Edit
from fwsgui.network.records import Assignment
from fwsgui.planning.finder import rank
from fwsgui.planning.judging import analysis_of, judged, verdicts_of
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Finding, Level, rule_names
from fwsgui.rules.remedies import DECLARATIONS, KINDS, UNCHECKED_KINDS, Candidate, Case, lower_blocks

MAX_TRIALS = 8
"""For each kind of fix. Candidates that are plainly no good are dropped without a trial."""

_MOST_JUDGED_TRIALS = 3
"""Of those, how many may go on to the judge. The finder has sifted them by then."""
_SMALL_SHIFT = 0.1
"""Of a carrier's width."""

_Tally = Counter[tuple[Level, str, int | None, int | None]]


class Fix(NamedTuple):
    edit: Edit
    side_effects: tuple[str, ...]
    """The rules that would newly warn."""
    declares: bool = False
    """It states what the equipment is for, which only the user knows. It is never applied unasked."""
    unchecked: tuple[str, ...] = ()
    """The judge's rules that it could newly not check, for want of a neighbour's data."""

    @property
    def label(self) -> str:
        label = self.edit.label
        if self.side_effects:
            label += tr(" (then warns: {rules})", rules=rule_names(self.side_effects))
        if self.unchecked:
            label += tr(" (then not checked: {rules})", rules=rule_names(self.unchecked))
        return label

    @property
    def is_clean(self) -> bool:
        return not (self.side_effects or self.unchecked)


def fixes_for(checker: Checker, finding: Finding, analysis: Analysis | None = None) -> list[Fix]:
    """The best fix of each kind that works: the clean ones first, and declarations last.

    `analysis` is of the checker's project as it is, and has been judged. With none, one is made.
    """
    if finding.waiver or finding.reference or finding.rule in JUDGED_RULES:
        return []
    survey = checker.survey
    declarations: list[Iterator[Candidate]] = []
    if finding.block is not None:
        groups = [lower_blocks(survey, finding.block)]
    else:
        row = checker.project.assignments[finding.assignments[0]]
        case = Case(survey, finding, row, survey.fit(row))
        kinds = UNCHECKED_KINDS if finding.level is Level.NOT_CHECKED else KINDS
        groups = [iter(kind(case)) for kind in kinds.get(finding.rule, ())]
        if finding.level is Level.ERROR:
            declarations = [iter(kind(case)) for kind in DECLARATIONS.get(finding.rule, ())]
    if not (groups or declarations):
        return []
    trials = _Trials(checker, analysis or _analysed(checker), finding)
    fixes: list[Fix] = []
    for candidates in groups + declarations:
        fix = trials.best(candidates)
        if fix and all(fix.edit.changes != other.edit.changes for other in fixes):
            fixes.append(fix._replace(declares=candidates in declarations))
    return sorted(fixes, key=lambda fix: (fix.declares, not fix.is_clean))


def fix_all(checker: Checker, findings: Sequence[Finding], progress: Progress = no_progress) -> tuple[Edit, int]:
    """One edit that applies each finding's first fix in turn, and how many it fixes.

    A fix that is not clean, or that declares what was meant, is left to the user.
    """
    edit, fixed = Edit(tr("Fix findings")), 0
    analysis = _analysed(checker, progress)
    try:
        for done, finding in enumerate(findings):
            progress(done / len(findings))
            fixes = fixes_for(checker, finding, analysis) if checker.still_finds(finding) else []
            if fixes and fixes[0].is_clean and not fixes[0].declares:
                checker.apply(fixes[0].edit)
                analysis = _judge_edit(checker, analysis, fixes[0].edit)[0]
                edit.changes += fixes[0].edit.changes
                fixed += 1
    finally:
        checker.apply(edit.inverse())
    return edit, fixed


def _analysed(checker: Checker, progress: Progress = no_progress) -> Analysis:
    analysis = analysis_of(checker)
    analysis.seeks_remedies = False
    analysis.judge(progress)
    return analysis


def _judge_edit(checker: Checker, analysis: Analysis, edit: Edit) -> tuple[Analysis, Verdicts]:
    """The checker has made the edit, and `analysis` is from before."""
    if not (rows := rows_reached(checker.project, edit)):
        return analysis, {}
    edited = analysis.edited(frozen(checker.project), rows)
    edited.seeks_remedies = False
    return edited, judged(edited, rows)


class _Trials:
    def __init__(self, checker: Checker, analysis: Analysis, finding: Finding) -> None:
        self._checker = checker
        self._analysis = analysis
        self._finding = finding
        self._judged_trials = 0
        self._blocked = cache(self._blocked_tunings)

    def best(self, candidates: Iterator[Candidate]) -> Fix | None:
        checker, fallback = self._checker, None
        self._judged_trials = 0
        promising = (one for number, one in enumerate(candidates) if not (number and self._is_blocked(one)))
        for label, records in islice(promising, MAX_TRIALS):
            if any(map(checker.project.layer_of, records)):
                continue
            with checker.project.drafting(label) as edit:
                for record in records:
                    checker.project.put(record)
            fix = self._trial(edit) if edit.changes else None
            if fix and fix.is_clean:
                return fix
            fallback = fallback or fix
            if self._judged_trials >= _MOST_JUDGED_TRIALS:
                break
        return fallback

    def _blocked_tunings(self, row: Assignment, arrangement: Arrangement) -> set[tuple[object, ...]]:
        with suppress(InputError):
            options = rank(self._analysis, row, [arrangement])
            return {(*_frequencies(one.row), one.row.pol_a) for one in options if one.margin_db < 0 or one.forbidden}
        return set()

    def _is_blocked(self, candidate: Candidate) -> bool:
        """By the finder, which spares the trials of a crowded band's channels."""
        moved = candidate[1][0] if len(candidate[1]) == 1 else None
        if not isinstance(moved, Assignment) or not (arrangement := self._checker.survey.fit(moved).arrangement):
            return False
        row = self._checker.project.assignments[moved.id]
        if _frequencies(moved) == _frequencies(row):
            return False
        blocked = self._blocked(row, arrangement)
        pols = [moved.pol_a] if moved.pol_a else ["H", "V"]
        return any((*_frequencies(moved), pol) in blocked for pol in pols)

    def _trial(self, edit: Edit) -> Fix | None:
        """By the checker's rules first, since the judge takes longer."""
        checker, finding = self._checker, self._finding
        with checker.trying(edit) as touched:
            touched = touched | set(finding.assignments)
            after = checker.findings_of(touched) + checker.findings_of_block(finding.block or 0)
        if any(_is_uncleared(finding, other) for other in after):
            return None
        gained = _tally(after) - _tally(checker.findings_of(touched))
        if any(level is Level.ERROR for level, *_ in gained):
            return None

        self._judged_trials += 1
        with checker.trying(edit):
            analysis, verdicts = _judge_edit(checker, self._analysis, edit)
            judged_after = [checker.qualified(one) for findings in verdicts.values() for one in findings]
        moved = _moved_rows(checker, edit)
        if any(_is_conflict(one) and not moved.isdisjoint(one.assignments) for one in judged_after):
            return None
        before = verdicts_of(self._analysis, verdicts.keys()) if judged_after else {}
        judged_before = [checker.qualified(one) for findings in before.values() for one in findings]
        by_judge = _judged_tally(judged_after) - _judged_tally(judged_before)
        if any(level is Level.ERROR for level, *_ in by_judge):
            return None
        warnings = {rule for level, rule, *_ in gained + by_judge if level is Level.WARNING}
        net = analysis.net
        complete = set(net.link[net.has_transmit_data & net.has_receive_data].tolist()) if by_judge else set()
        unchecked = {rule for level, rule, link, _ in by_judge if level is Level.NOT_CHECKED and link in complete}
        return Fix(edit, tuple(sorted(warnings)), unchecked=tuple(sorted(unchecked)))


def _moved_rows(checker: Checker, edit: Edit) -> set[int]:
    """Those that it takes to another channel, and not only corrects a little."""
    moved = set()
    for before, after in edit.changes:
        if isinstance(before, Assignment) and isinstance(after, Assignment):
            shifts_hz = (
                (one or 0) - (other or 0) for one, other in zip(*map(_frequencies, (before, after)), strict=True)
            )
            if max(map(abs, shifts_hz)) > _SMALL_SHIFT * (checker.survey.fit(before).width_hz or 0):
                moved.add(after.id)
    return moved


def _is_conflict(finding: Finding) -> bool:
    """A fix never moves a link into one, even from a channel where it had the same."""
    return finding.level is Level.ERROR and finding.rule != "obstructed" and not finding.reference


def _frequencies(row: Assignment) -> tuple[int | None, int | None]:
    return row.tx_a_hz, row.tx_b_hz


def _is_uncleared(finding: Finding, after: Finding) -> bool:
    """Whether `after`, found with the fix applied, is still the finding that was to be cleared."""
    if finding.rule == "licence-copy":
        return after == finding  # the link stays in the register, and the note only has less to say
    if (after.rule, after.block, after.site) != (finding.rule, finding.block, finding.site):
        return False
    if not set(finding.assignments[:1]) <= set(after.assignments):
        return False
    return after.level is finding.level or Level.NOT_CHECKED not in (after.level, finding.level)


def _tally(findings: list[Finding]) -> _Tally:
    return Counter((one.level, one.rule, one.link, one.site) for one in findings if one.rule not in JUDGED_RULES)


def _judged_tally(findings: list[Finding]) -> _Tally:
    """A failure from another interferer is another failure."""
    return Counter((one.level, one.rule, one.link, one.other) for one in findings if not one.reference)
