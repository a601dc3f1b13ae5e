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
"""How many candidates of each kind are tried. Those that are plainly no good are dropped without a trial."""
_MOST_JUDGED_TRIALS = 3
"""Of those, how many may go on to the judge. The finder has sifted them by then."""
_SMALL_SHIFT = 0.1
"""A shift by less than this share of a carrier's width corrects its frequency, and is no move to another channel."""


class _Fault(NamedTuple):
    """What a finding must share with another, before and after a fix, to count as the same."""

    level: Level
    rule: str
    link: int | None
    against: int | None
    """The site, for a finding of the checker's; the other link, for one of the judge's."""


class Fix(NamedTuple):
    """An edit that has been tried, and clears a finding."""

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
    edit = Edit(tr("Fix findings"))
    fixed = 0
    analysis = _analysed(checker, progress)
    try:
        for done, finding in enumerate(findings):
            progress(done / len(findings))
            fixes = fixes_for(checker, finding, analysis) if checker.still_finds(finding) else []
            if fixes and fixes[0].is_clean and not fixes[0].declares:
                checker.apply(fixes[0].edit)
                analysis, _ = _judge_edit(checker, analysis, fixes[0].edit)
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
    """The analysis after an edit, and its new verdicts. The checker has made the edit, and `analysis` is older."""
    if not (rows := rows_reached(checker.project, edit)):
        return analysis, {}
    edited = analysis.edited(frozen(checker.project), rows)
    edited.seeks_remedies = False
    return edited, judged(edited, rows)


class _Trials:
    """Tries candidates for one finding. The checker is left as it was after each."""

    def __init__(self, checker: Checker, analysis: Analysis, finding: Finding) -> None:
        self._checker = checker
        self._analysis = analysis
        self._finding = finding
        self._judged_trials = 0
        self._blocked = cache(self._blocked_tunings)

    def best(self, candidates: Iterator[Candidate]) -> Fix | None:
        """The first candidate that is clean, or else the first that works. The very first is always tried in full."""
        checker = self._checker
        fallback = None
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
        """The two frequencies and the polarisation of each option that the finder fails or forbids."""
        with suppress(InputError):
            options = rank(self._analysis, row, [arrangement])
            return {(*_frequencies(one.row), one.row.pol_a) for one in options if one.margin_db < 0 or one.forbidden}
        return set()

    def _is_blocked(self, candidate: Candidate) -> bool:
        """Whether it moves a row to a channel that the finder rules out. That spares many trials in a crowded band."""
        _, records = candidate
        moved = records[0] if len(records) == 1 else None
        if not isinstance(moved, Assignment) or not (arrangement := self._checker.survey.fit(moved).arrangement):
            return False
        row = self._checker.project.assignments[moved.id]
        if _frequencies(moved) == _frequencies(row):
            return False
        blocked = self._blocked(row, arrangement)
        pols = [moved.pol_a] if moved.pol_a else ["H", "V"]
        return any((*_frequencies(moved), pol) in blocked for pol in pols)

    def _trial(self, edit: Edit) -> Fix | None:
        """The fix, if the edit clears the finding and brings no error. The judge is asked last, as it takes longer."""
        by_rules = self._new_faults_by_rules(edit)
        if by_rules is None or _has_error(by_rules):
            return None

        checker = self._checker
        self._judged_trials += 1
        with checker.trying(edit):
            analysis, verdicts = _judge_edit(checker, self._analysis, edit)
            after = [checker.qualified(one) for findings in verdicts.values() for one in findings]
        moved = _moved_rows(checker, edit)
        if any(_is_conflict(one) and not moved.isdisjoint(one.assignments) for one in after):
            return None
        former_verdicts = verdicts_of(self._analysis, verdicts.keys()) if after else {}
        before = [checker.qualified(one) for findings in former_verdicts.values() for one in findings]
        by_judge = _faults_by_judge(after) - _faults_by_judge(before)
        if _has_error(by_judge):
            return None

        warnings = {fault.rule for fault in by_rules + by_judge if fault.level is Level.WARNING}
        # A link that lacks data of its own is not checked on any channel, so that is not held against the fix.
        net = analysis.net
        complete = set(net.link[net.has_transmit_data & net.has_receive_data].tolist()) if by_judge else set()
        unchecked = {fault.rule for fault in by_judge if fault.level is Level.NOT_CHECKED and fault.link in complete}
        return Fix(edit, tuple(sorted(warnings)), unchecked=tuple(sorted(unchecked)))

    def _new_faults_by_rules(self, edit: Edit) -> Counter[_Fault] | None:
        """What the checker finds with the edit and not without it; or None if the edit does not clear the finding."""
        checker = self._checker
        finding = self._finding
        with checker.trying(edit) as touched:
            touched = touched | set(finding.assignments)
            after = checker.findings_of(touched) + checker.findings_of_block(finding.block or 0)
        if any(_is_uncleared(finding, other) for other in after):
            return None
        return _faults_by_rules(after) - _faults_by_rules(checker.findings_of(touched))


def _moved_rows(checker: Checker, edit: Edit) -> set[int]:
    """The assignments that the edit takes to another channel, and not only corrects a little."""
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
    """Whether it is an error that a fix must not move a link into, even from a channel where it had the same."""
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


def _has_error(faults: Counter[_Fault]) -> bool:
    return any(fault.level is Level.ERROR for fault in faults)


def _faults_by_rules(findings: list[Finding]) -> Counter[_Fault]:
    return Counter(_Fault(one.level, one.rule, one.link, one.site) for one in findings if one.rule not in JUDGED_RULES)


def _faults_by_judge(findings: list[Finding]) -> Counter[_Fault]:
    """A failure from another interferer counts as another fault."""
    return Counter(_Fault(one.level, one.rule, one.link, one.other) for one in findings if not one.reference)
