"""The page of a project with nothing selected: how it stands, and what to do next, in order."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from fwsgui.language import counted, tr
from fwsgui.network.status import withdrawn_count_text
from fwsgui.reports.tables import tally_text
from fwsgui.rules.causes import Group, cause_text
from fwsgui.rules.finding import Grade, Level, Tally
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.editing import Editing, selection_of
from fwsgui.ui.commands.steps import clearing_step, command, explanation, go_to_blank, show_finding
from fwsgui.ui.details.conflicts import project_conflicts
from fwsgui.ui.details.grounds import lacks_equipment, offer_missing_equipment
from fwsgui.ui.widgets.messages import Offer, sentence
from fwsgui.ui.widgets.page import Page

_MOST_GAPS = 3
_MOST_GROUPED = 50_000
"""To group more findings than this would hold up the opening of the project."""


class Step(NamedTuple):
    """One thing to do next, and why."""

    offer: Offer
    reason: str


def project_page(page: Page, editing: Editing) -> None:
    bench = editing.bench
    project = bench.project
    page.title(bench.name)
    if not project.assignments:
        page.faint(tr("There are no links yet."))
        _list_steps(page, _to_begin(bench))
    else:
        page.faint(f"{counted(len(project.links), 'link')}, {counted(len(project.assignments), 'assignment')}")
        if withdrawn := sum(row.status == "withdrawn" for row in project.assignments.values()):
            page.faint(f"{withdrawn_count_text(withdrawn)}.")
        if project.has_own_links():
            _standing(page, bench)
            _list_steps(page, _for_own_links(editing))
        else:
            register_steps(page, bench)
            if not (bench.interference.busy or bench.interference.judges_layers):
                page.verdict(Level.NOT_CHECKED, tr("the interference among its own links"))
                page.offer((tr("Work out its own conflicts"), bench.interference.judge_layers))
        if project.layers:
            page.faint(
                tr("In the reference layers: {summary}.", summary=tally_text(bench.checker.tally(reference=True)))
            )
        project_conflicts(page, bench)
        if project.layers:
            offer_missing_equipment(page, editing)
    page.heading(tr("On the spectrum"))
    page.facts(
        [
            (tr("Wheel"), tr("zooms")),
            (tr("Drag"), tr("pans, or retunes a carrier")),
            (tr("Click"), tr("a channel to assign it")),
            (tr("Double-click"), tr("fits the band")),
        ]
    )


def _standing(page: Page, bench: Workbench) -> None:
    own = bench.checker.tally()
    if own.grades:
        whose = tr("Findings for your own links") if bench.project.layers else tr("Findings")
        page.heading(f"{whose}: {tally_text(own)}")
    if bench.interference.busy:
        page.verdict(Level.NOT_CHECKED, tr("its interference is being worked out"))
    elif not own.grades:
        page.count(Level.PASS, tr("No findings for your own links") if bench.project.layers else tr("No findings"))


def _list_steps(page: Page, steps: Iterator[Step]) -> None:
    page.heading(tr("What to do next"))
    page.steps(steps)


def _to_begin(bench: Workbench) -> Iterator[Step]:
    yield Step(command(bench, tr("Add a link..."), "add-link"), tr("Give its two ends, and take a free channel."))
    yield Step(
        command(bench, tr("Add links from a table..."), "import"),
        tr("A CSV file or a workbook. Rows can be pasted too."),
    )
    yield _add_a_register(bench)
    yield Step(command(bench, tr("Open the example"), "example"), tr("A made-up network to try things on."))


def _add_a_register(bench: Workbench) -> Step:
    return Step(
        command(bench, tr("Add a register..."), "add-register"),
        tr("Other operators' links are checked only if the project has them."),
    )


def register_steps(page: Page, bench: Workbench) -> None:
    """Add the steps for a project that has only reference layers. It opens on a layer's page, which lists them too."""
    _list_steps(page, _for_a_register(bench))


def _for_a_register(bench: Workbench) -> Iterator[Step]:
    if firm := bench.checker.tally(reference=True).grades[Grade.FIRM]:
        offer = tr("See its worst conflict"), partial(_show_worst, bench, Grade.FIRM, reference=True)
        yield Step(offer, sentence(counted(firm, "firm failure")))
    yield Step(command(bench, tr("Add a link..."), "add-link"), tr("It is checked against the register at once."))


def _show_worst(bench: Workbench, grade: Grade, *, reference: bool = False) -> None:
    findings = (one for one in bench.checker.findings() if one.grade is grade and one.reference == reference)
    if worst := next(findings, None):
        show_finding(bench, worst)


def _go_to(bench: Workbench, own: Tally, grade: Grade, label: str, advice: str) -> Iterator[Step]:
    if count := own.grades[grade]:
        how_many = tally_text(Tally(Counter({grade: count}), 0))
        yield Step((label, partial(_show_worst, bench, grade)), f"{sentence(how_many)} {advice}")


def _gaps(editing: Editing) -> Iterator[Step]:
    """Yield a step for each group that is not checked: positions and equipment first, and then the largest."""
    bench = editing.bench
    groups = [one for one in bench.checker.groups() if one.cause.grade is Grade.NOT_CHECKED and not one.cause.reference]

    def urgency(group: Group) -> tuple[bool, bool, int]:
        return group.cause.missing != "position", group.cause.missing != "equipment", -len(group.findings)

    for group in sorted(groups, key=urgency):
        if group.cause.missing == "channel" and len(group.findings) > 1:
            offer = command(bench, tr("Assign channels..."), "assign")
        elif group.cause.rule == "no-plan":
            offer = tr("See which links"), partial(bench.select, selection_of(group.findings), group)
        else:
            offer = clearing_step(editing, group) or (tr("See why"), partial(show_finding, bench, group.worst))
        if links := {finding.link for finding in group.findings} - {None}:
            count = counted(len(links), "link is not fully checked", "links are not fully checked")
        else:
            count = counted(len(group.findings), "finding")
        yield Step(offer, f"{count}: {cause_text(bench.project, group.cause)}. {explanation(bench, group)}".strip())


def _link_budget_gaps(bench: Workbench) -> Iterator[Step]:
    """A link with no neighbour in frequency has no finding for what it lacks, but has no link budget either."""
    if analysis := bench.interference.current:
        net = analysis.net
        if len(unplaced := net.ends.row[net.ends.own & ~net.ends.is_placed & ~net.ends.is_repeater]):
            offer: Offer = tr("Enter the position"), partial(go_to_blank, bench, int(unplaced[0]), "position")
            yield Step(offer, tr("A link budget needs both ends' positions."))
        if lacks_equipment(net, np.r_[net.rx[net.own], net.tx[net.own]]):
            offer = command(bench, tr("Assume the equipment..."), "assumptions")
            yield Step(offer, tr("A link budget needs the antenna gains, the Tx power and the width."))


def _for_own_links(editing: Editing) -> Iterator[Step]:
    """Yield the steps: what is certainly wrong first, then what is unknown, and last what rests on assumptions."""
    bench = editing.bench
    own = bench.checker.tally()
    yield from _go_to(
        bench, own, Grade.FIRM, tr("Go to the worst failure"), tr("Each needs another channel or less power.")
    )
    yield from _go_to(bench, own, Grade.ERROR, tr("Go to the first error"), tr("Details offers any fix."))
    if (own.grades + bench.checker.tally(reference=True).grades).total() > _MOST_GROUPED:
        yield from _go_to(
            bench, own, Grade.NOT_CHECKED, tr("See what is missing"), tr("Findings groups them by cause.")
        )
    elif own.grades[Grade.NOT_CHECKED]:
        yield from islice(_gaps(editing), _MOST_GAPS)
    yield from _go_to(
        bench, own, Grade.ASSUMED, tr("Go to the worst assumed failure"), tr("Real equipment data may clear these.")
    )
    yield from _go_to(bench, own, Grade.WARNING, tr("Go to the first warning"), tr("Fix or waive each."))
    if own.worst > Grade.NOTE or bench.interference.busy:
        return
    yield from _link_budget_gaps(bench)
    if not bench.project.layers:
        yield _add_a_register(bench)
    if not bench.project.settings.terrain_folder:
        yield Step(command(bench, tr("Choose the terrain..."), "weather"), tr("Without it, paths are assumed clear."))
    yield Step(command(bench, tr("See the availability..."), "availability"), tr("Of each link, against its target."))
    yield Step(command(bench, tr("Export the report..."), "export-report"), tr("A PDF for those who must agree."))
