"""A proposed plan in words and tables."""

from collections.abc import Iterable, Iterator

from fwsgui.bands.frequency import mhz
from fwsgui.language import counted, tr, translated
from fwsgui.network.records import Assignment
from fwsgui.planning.assignment.choices import lone_sender
from fwsgui.planning.assignment.plan import Plan
from fwsgui.reports.cells import in_mhz, text_table
from fwsgui.reports.rows import ChangeRow
from fwsgui.rules.finding import Level


def _polarisation(row: Assignment) -> str:
    return row.pol_a if row.pol_a == row.pol_b else f"{row.pol_a}/{row.pol_b}"


def tuning_cells(plan: Plan, row: Assignment) -> list[str]:
    """The channel, both frequencies and the polarisation."""
    return [plan.checker.survey.fit(row).channel_name, mhz(row.tx_a_hz), mhz(row.tx_b_hz), _polarisation(row)]


def change_rows(plan: Plan) -> Iterator[ChangeRow]:
    survey = plan.checker.survey
    for old, new in plan.changes:
        yield ChangeRow(
            link=survey.project.links[new.link].name,
            arrangement=new.arrangement,
            channel=survey.fit(new).channel_name,
            tx_a_mhz=in_mhz(new.tx_a_hz),
            tx_b_mhz=in_mhz(new.tx_b_hz),
            polarisation=_polarisation(new),
            old_channel=survey.fit(old).channel_name,
            old_tx_a_mhz=in_mhz(old.tx_a_hz),
            old_tx_b_mhz=in_mhz(old.tx_b_hz),
            old_polarisation=_polarisation(old),
        )


def changes_table(rows: Iterable[ChangeRow]) -> Iterator[list[str]]:
    return text_table(ChangeRow, rows, {})


def problems(plan: Plan) -> list[tuple[str, str, str]]:
    """All that is left wrong: the link, the rule and the cause."""
    project = plan.checker.project
    found = [
        (project.links[project.assignments[key].link].name, tr("left as it is"), f"{why[0].upper()}{why[1:]}.")
        for key, why in plan.skipped.items()
    ]
    for ring in plan.rings:
        sites = " - ".join(map(project.site_label, [*ring, ring[0]]))
        found.append(
            (
                "",
                translated("high-low"),
                tr(
                    "High and low cannot alternate round this ring of {count} sites: {sites}.",
                    count=len(ring),
                    sites=sites,
                ),
            )
        )
    for one in plan.findings + plan.unchecked_findings:
        rule = (
            tr("{rule} (not checked)", rule=translated(one.rule))
            if one.level is Level.NOT_CHECKED
            else translated(one.rule)
        )
        found.append((project.links[one.link].name if one.link else "", rule, one.message))
    return found


def problem_lines(plan: Plan) -> list[str]:
    return [": ".join(filter(None, problem)) for problem in problems(plan)]


def verdict(plan: Plan) -> str:
    errors = sum(one.level is Level.ERROR and one.rule != "interference" for one in plan.findings)
    warnings = sum(one.level is Level.WARNING for one in plan.findings)
    undone = sum(one.rule != "interference" or not plan.unchecked for one in plan.unchecked_findings)
    left = [
        (plan.failing, counted(plan.failing, "failing receiver")),
        (errors, counted(errors, "other error") if plan.failing else counted(errors, "error")),
        (warnings, counted(warnings, "warning")),
        (plan.unchecked, counted(plan.unchecked, "receiver not checked", "receivers not checked")),
        (undone, counted(undone, "check that could not be made", "checks that could not be made")),
        (len(plan.skipped), counted(len(plan.skipped), "assignment left as it is", "assignments left as they are")),
    ]
    amiss = ", ".join(text for count, text in left if count)
    margin = "" if plan.margin_db is None else tr(" The least margin is {margin:.1f} dB.", margin=plan.margin_db)
    project, remarks = plan.checker.project, ""
    if locked := sum(project.assignments[key].locked for key in plan.rows):
        remarks += " " + counted(locked, "assignment is locked.", "assignments are locked.")
    if one_way := sum(bool(lone_sender(project, old)) for old, _ in plan.changes):
        remarks += " " + counted(
            one_way,
            "assignment is made one way, as only one end has a power.",
            "assignments are made one way, as only one end has a power.",
        )
    outcome = tr("The plan leaves {amiss}.", amiss=amiss) if amiss else tr("The plan is clean.")
    size = tr(
        "{changes}, on {channels}.",
        changes=counted(len(plan.changes), "change"),
        channels=counted(plan.channels, "channel"),
    )
    return f"{size} {outcome}{margin}{remarks}"
