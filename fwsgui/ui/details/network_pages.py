"""Pages about the network: the project, assignments, sites, blocks and their findings."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import listed, mhz
from fwsgui.interference.performance.link_figures import link_figures
from fwsgui.language import cited, counted, tr, translated
from fwsgui.network.records import Assignment, Block, Site
from fwsgui.network.status import dates_of, dates_text, status_word, withdrawn_count_text
from fwsgui.network.values import number_text
from fwsgui.reports.tables import excess_text
from fwsgui.rules.causes import Group, cause_of, cause_text
from fwsgui.rules.finding import Finding, Grade, Level
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.tuning import width_text
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.commands.steps import clearing_step, explanation, show_finding
from fwsgui.ui.details.grounds import finding_grounds
from fwsgui.ui.details.interference_pages import assignment_section, licence_copy_section
from fwsgui.ui.details.plan_pages import arrangement_link
from fwsgui.ui.details.standing_changes import changes_section
from fwsgui.ui.tables.derived_columns import figure_text
from fwsgui.ui.widgets.page import Cell, Page

_MOST_FINDINGS = 6
_MOST_WITH_FIXES = 3
_MOST_LINKS = 30
_MOST_SEARCHED = 2000
"""The findings of more selected assignments than this are not looked up."""
_QUICK_TO_REMEDY = 5000
"""Among more assignments, an offer is worked out only for a selected finding, so that stepping down rows is quick."""


def _link(bench: Workbench, link: int) -> Cell:
    rows = tuple(row.id for row in bench.project.assignments_of(link))
    return bench.project.links[link].name, partial(bench.select, Selection(rows))


def _headline(finding: Finding) -> str:
    rule = translated(finding.rule)
    if excess := excess_text(finding):
        rule = tr("{rule}, by {excess} dB", rule=rule, excess=excess)
    return tr("{rule}, waived", rule=rule) if finding.waiver else rule


def _figures_section(page: Page, bench: Workbench, key: int) -> None:
    """Add the path and its levels at both ends. A figure in brackets rests on an assumption."""
    analysis = bench.interference.current
    if analysis is None or bench.project.assignments[key].is_withdrawn:
        return
    texts = {}
    for name, (values, is_assumed) in link_figures(analysis.net, np.array([key])).items():
        text = figure_text(name, values[0])
        texts[name] = f"({text})" if text and is_assumed[0] else text
    facts = (tr("Length"), texts["length_km"], "km"), (tr("Fade margin"), texts["fade_margin_db"], "dB")
    page.facts((label, f"{text} {unit}") for label, text, unit in facts if text)
    titles = {"azimuth_{}_deg": tr("Azimuth, °"), "eirp_{}_dbm": tr("e.i.r.p., dBm"), "rsl_{}_dbm": tr("RSL, dBm")}
    rows = [[title, *(texts[name.format(end)] for end in ENDS)] for name, title in titles.items()]
    if rows := [row for row in rows if any(row[1:])]:
        page.table(["", "A", "B"], rows)


def findings_section(page: Page, editing: Editing, findings: Sequence[Finding], *, name_links: bool = False) -> None:
    """Add the first few findings, each with its clause, its fixes and its waiver."""
    bench = editing.bench
    offered: set[str] = set()
    for index, finding in enumerate(findings[:_MOST_FINDINGS]):
        page.verdict(finding.grade, _headline(finding))
        if finding.link and (name_links or finding.other):
            page.text(
                _link(bench, finding.link), *([tr(" and "), _link(bench, finding.other)] if finding.other else [])
            )
        page.text(finding.message)
        page.faint(cited(finding.clause))
        if finding.basis:
            is_wanted = finding in bench.selection.findings or len(bench.project.assignments) <= _QUICK_TO_REMEDY
            finding_grounds(page, editing, finding, offers=is_wanted and not index)
        if finding.missing and (step := clearing_step(editing, Group(cause_of(finding), [finding]))):
            label, _ = step
            if label not in offered:
                offered.add(label)
                page.offer(step)
        if index < _MOST_WITH_FIXES:
            for fix in bench.interference.fixes(finding):
                page.offer((fix.label, partial(bench.commit, fix.edit)))
        if finding.waiver:
            page.text(tr("Waived on {date}: {reason}", date=finding.waiver.date, reason=finding.waiver.reason))
            page.text((tr("Withdraw the waiver"), partial(editing.withdraw_waivers, [finding])))
        elif finding.rule == "needs-agreement" and not finding.reference:
            page.offer((tr("Record the agreement..."), partial(editing.record_agreement, [finding])))
        elif finding.can_be_waived:
            page.text((tr("Waive it..."), partial(editing.waive, [finding])))
    if len(findings) > _MOST_FINDINGS:
        page.faint(tr("The Findings table has the other {count:,}.", count=len(findings) - _MOST_FINDINGS))


def assignment_page(page: Page, editing: Editing, row: Assignment) -> None:
    bench = editing.bench
    link = bench.project.links[row.link]
    fit = bench.survey.fit(row)
    facts = []
    if fit.channel_name:
        facts.append(tr("channel {channel_name}", channel_name=fit.channel_name))
    if fit.tdd:
        facts.append("TDD")
    elif len(fit.carriers) == 1:
        facts.append(tr("one way"))
    facts.append(width_text(fit.width_hz, assumed=fit.width_assumed))
    page.title(link.name, ", ".join(facts))
    if link.layer:
        page.faint(tr("Read-only, in {name}", name=bench.project.layers[link.layer].name))
    else:
        page.text((tr("Edit the link..."), editing.edit_link), " · ", (tr("Set status..."), editing.set_status))
    if row.status:
        date = dates_of(row).get(row.status)
        word = status_word(row.status)
        page.facts([(tr("Status"), tr("{status} since {date}", status=word, date=date) if date else word)])
    changes_section(page, bench.survey, link.id)
    is_copy = licence_copy_section(page, bench, row.id)
    followed = bench.selection.findings[:1]
    if not followed:
        _figures_section(page, bench, row.id)
    findings = sorted(bench.checker.findings_of([row.id]), key=lambda finding: finding not in followed)
    findings_section(page, editing, findings)
    if row.is_withdrawn:
        page.verdict(Grade.WITHDRAWN, tr("not protected, and not checked"))
    elif not (findings or is_copy):
        page.verdict(Level.PASS)
    if followed:
        page.heading(tr("Path"))
        _figures_section(page, bench, row.id)
    if not (is_copy or row.is_withdrawn):
        assignment_section(page, editing, row.id)
    for carrier in fit.carriers:
        site = bench.project.site_label(link.site(carrier.end))
        page.heading(tr("{end} sends", end=carrier.end.upper()) + (tr(", from {site}", site=site) if site else ""))
        page.text(f"{mhz(carrier.centre_hz)} MHz, {row.pol(carrier.end) or tr('polarisation unknown')}")
        if carrier.arrangement and carrier.channel:
            part = tr("Part of channel") if carrier.standing == "part" else tr("Channel")
            page.faint(f"{part} {carrier.channel.name}: {carrier.arrangement.working(carrier.channel)}")
        elif carrier.standing == "gap" and carrier.arrangement:
            page.faint(tr("In the centre gap ({clause})", clause=cited(carrier.arrangement.rules.tdd_in_gap)))
    if fit.arrangement:
        page.heading(tr("Arrangement") if fit.named else tr("Arrangement, assumed as the best fit"))
        page.text(arrangement_link(bench, fit.arrangement))
        page.faint(cited(fit.arrangement.clause))
        page.notes(note for note in fit.arrangement.notes if note.kind == "misprint")
    hub = tr("end {hub}", hub=link.hub.upper()) if link.hub else ""
    page.facts(
        [
            (tr("Operator"), link.operator),
            (tr("Hub"), hub),
            (tr("Status dates"), dates_text(row)),
            (tr("Agreed"), row.agreed),
            (tr("Notes"), row.notes),
            *row.extra[:20],
        ]
    )


def assignments_page(page: Page, editing: Editing, keys: Sequence[int]) -> None:
    page.title(counted(len(keys), "assignment"), tr("What you type in one cell goes to every selected row."))
    if len(keys) <= _MOST_SEARCHED:
        findings = editing.bench.checker.findings_of(keys)
        findings_section(page, editing, findings, name_links=True)
        withdrawn = sum(editing.bench.project.assignments[key].is_withdrawn for key in keys)
        if not findings and withdrawn < len(keys):
            page.verdict(Level.PASS)
        if withdrawn:
            page.count(Grade.WITHDRAWN, withdrawn_count_text(withdrawn))
    page.text((tr("Set status..."), editing.set_status))


def findings_page(page: Page, editing: Editing, findings: Sequence[Finding]) -> None:
    """Fill the page for several findings. Where they have one cause, it comes first, with the step that clears it."""
    page.title(counted(len(findings), "finding"))
    cause = cause_of(findings[0])
    has_one_cause = all(cause_of(finding) == cause for finding in reversed(findings))
    if has_one_cause:
        page.verdict(cause.grade, cause_text(editing.bench.project, cause))
        page.faint(explanation(editing.bench, Group(cause, list(findings))))
    if has_one_cause and (step := clearing_step(editing, Group(cause, list(findings)))):
        page.offer(step)
    elif not all(finding.reference for finding in findings):
        page.offer((tr("Fix those that have a clean fix"), partial(editing.fix, findings)))
    if not has_one_cause and any(finding.rule == "needs-agreement" for finding in findings):
        page.offer((tr("Record the agreement..."), partial(editing.record_agreement, findings)))
    if any(finding.can_be_waived for finding in findings):
        page.text((tr("Waive them..."), partial(editing.waive, findings)))
    if any(finding.waiver for finding in findings):
        page.text((tr("Withdraw their waivers"), partial(editing.withdraw_waivers, findings)))
    if has_one_cause:
        _members_section(page, editing.bench, findings)


def _members_section(page: Page, bench: Workbench, findings: Sequence[Finding]) -> None:
    page.heading(tr("The first of them"))
    page.text(findings[0].message)
    page.faint(cited(findings[0].clause))
    rows: list[list[Cell]] = [
        [
            (bench.project.links[one.link].name, partial(show_finding, bench, one)),
            translated(one.rule),
            excess_text(one),
        ]
        for one in findings[:_MOST_FINDINGS]
        if one.link
    ]
    page.table([tr("Link"), tr("Rule"), "dB" if any(excess for _, _, excess in rows) else ""], rows)
    if len(findings) > _MOST_FINDINGS:
        page.faint(tr("The Findings table has the other {count:,}.", count=len(findings) - _MOST_FINDINGS))


def site_page(page: Page, editing: Editing, site: Site) -> None:
    bench = editing.bench
    ground = "" if site.ground_m is None else tr(", ground {ground} m", ground=number_text(site.ground_m))
    page.title(site.label, (f"{site.lat}, {site.lon}" if site.position else tr("no position")) + ground)
    links = bench.project.links_at(site.id)
    rows: list[list[Cell]] = []
    for link in links[:_MOST_LINKS]:
        sent = [one.carrier for one in bench.survey.sent_by(link) if link.site(one.carrier.end) == site.id]
        rows.append([_link(bench, link.id), ", ".join(dict.fromkeys(mhz(carrier.centre_hz) for carrier in sent))])
    page.table([tr("Link"), tr("Sends, MHz")], rows)
    if len(links) > _MOST_LINKS:
        page.faint(tr("And {count:,} more links.", count=len(links) - _MOST_LINKS))
    here = [finding for finding in bench.checker.findings_of(bench.selection.assignments) if finding.site == site.id]
    findings_section(page, editing, here, name_links=True)


def block_page(page: Page, editing: Editing, block: Block) -> None:
    survey = editing.bench.survey
    scheme = survey.scheme_of(block)
    page.title(block.operator, tr("holds {block_name}", block_name=survey.block_name(block)))
    size = f"{'2 × ' if block.duplex_hz else ''}{mhz(block.spans[0].width_hz)} MHz"
    page.facts(
        [(tr("Range"), listed(block.spans)), (tr("Size"), size), (tr("Clause"), cited(scheme.clause) if scheme else "")]
    )
    findings_section(page, editing, editing.bench.checker.findings_of_block(block.id))
    page.text((tr("Change it..."), partial(editing.change_block, block)))
