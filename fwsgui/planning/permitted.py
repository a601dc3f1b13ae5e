"""What the checker's rules say of a tuning that is on trial."""

from dataclasses import replace

from fwsgui.bands.arrangement import Arrangement
from fwsgui.interference.judge import JUDGED_RULES
from fwsgui.network.project import Change, Edit
from fwsgui.network.records import Assignment
from fwsgui.planning.finder import Option, rules_at
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Finding, Level
from fwsgui.rules.links import LinkRules
from fwsgui.rules.survey import Survey

_TO_BE_AVOIDED = ("closed-channel", "co-site", "high-low")
"""Warnings of harm that no margin would show: stations at one site are too near to analyse."""


def arrangements_for(survey: Survey, row: Assignment) -> list[Arrangement]:
    """The arrangement that the assignment names or fits, if that has channels."""
    arrangement = survey.fit(row).arrangement
    return [arrangement] if arrangement and arrangement.channels else []


def findings_on_trial(survey: Survey, rules: LinkRules, row: Assignment) -> list[Finding]:
    """Puts a row in a scratch project, and returns what the rules for a single link then find of that row."""
    project = survey.project
    project.put(row)
    rows = project.live_assignments_of(row.link)
    findings = rules.check(project.links[row.link], rows, list(map(survey.fit, rows)))
    return [one for one in findings if row.id in one.assignments]


def with_rules(checker: Checker, options: list[Option]) -> list[Option]:
    """The finder's options, each with the errors and warnings that the checker gives it. The checker is left as it was.

    An error forbids an option, and so does a warning of `_TO_BE_AVOIDED` if another option escapes it.
    """
    if not options:
        return []
    original = checker.project.assignments[options[0].row.id]
    on_trial = original
    tried = []
    try:
        for option in options:
            checker.apply(Edit("", [Change(on_trial, option.row)]))
            on_trial = option.row
            findings = checker.findings_of([on_trial.id])
            found = {(one.level, one.rule) for one in findings if one.rule not in JUDGED_RULES}
            forbidden = rules_at(Level.ERROR, found) + option.forbidden
            warnings = rules_at(Level.WARNING, found) + option.warnings
            tried.append(replace(option, forbidden=forbidden, warnings=warnings))
    finally:
        checker.apply(Edit("", [Change(on_trial, original)]))
    for rule in _TO_BE_AVOIDED:
        if any(not option.forbidden and rule not in option.warnings for option in tried):
            tried = [replace(one, forbidden=(*one.forbidden, rule)) if rule in one.warnings else one for one in tried]
    return tried
