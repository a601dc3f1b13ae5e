"""The failures of a project or a layer in brief, for the top of its page: their counts, and the firm ones by name."""

from collections.abc import Sequence
from functools import partial
from itertools import islice

from fwsgui.language import counted, tr
from fwsgui.reports.tables import excess_text, within_operator_text
from fwsgui.rules.finding import Finding, Grade, Tally
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.steps import show_finding
from fwsgui.ui.widgets.page import Cell, Page

_MOST_FIRM = 10
_MOST_SORTED = 20_000
"""To put more findings than this in order would hold up the window."""


def project_conflicts(page: Page, bench: Workbench) -> None:
    """Add the failures of the user's own links; or if they have none, those of the reference layers."""
    checker = bench.checker
    own = checker.tally()
    theirs = checker.tally(reference=True)
    if not (own.failures or theirs.failures) or (own.grades + theirs.grades).total() > _MOST_SORTED:
        return
    if own.failures:
        conflicts_section(page, bench, own, checker.findings())
    else:
        page.heading(tr("Interference within the reference layers"))
        conflicts_section(page, bench, theirs, checker.findings()[own.grades.total() :])


def conflicts_section(page: Page, bench: Workbench, tally: Tally, findings: Sequence[Finding]) -> None:
    """Add the counts and the worst pairs. `findings` are in the checker's order, so the firm ones lead."""
    links = bench.project.links
    if firm := tally.grades[Grade.FIRM]:
        page.count(Grade.FIRM, counted(firm, "firm failure"))
        pairs: dict[tuple[int | None, int | None], Finding] = {}
        for finding in islice(findings, firm):
            pairs.setdefault((finding.link, finding.other), finding)
        rows: list[list[Cell]] = [
            [
                (links[link].name, partial(show_finding, bench, finding)),
                links[other].name if other else "",
                excess_text(finding),
            ]
            for (link, other), finding in islice(pairs.items(), _MOST_FIRM)
            if link
        ]
        page.table([tr("Link"), tr("Other link"), "dB"], rows)
        if len(pairs) > _MOST_FIRM:
            page.faint(tr("The Findings table has the other {count:,}.", count=len(pairs) - _MOST_FIRM))
    if assumed := tally.grades[Grade.ASSUMED]:
        page.count(Grade.ASSUMED, counted(assumed, "assumed failure"))
        first = findings[firm + tally.grades[Grade.ERROR]]
        page.text(
            tr("Each rests on a cautious assumption, and names the fact that would clear it. "),
            (tr("Go to the first"), partial(show_finding, bench, first)),
        )
    page.faint(within_operator_text(tally))
