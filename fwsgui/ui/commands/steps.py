"""The step that clears a group of findings, for the Findings table and the pages to offer."""

from collections.abc import Iterator
from functools import partial

from fwsgui.bands.fitting import ENDS, Fit
from fwsgui.bands.frequency import GHZ
from fwsgui.language import tr, translated
from fwsgui.network.stations import Station
from fwsgui.rules.causes import Group
from fwsgui.rules.finding import Finding, Grade, Missing
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.editing import Editing, selection_of
from fwsgui.ui.dialogs.arrangement import ArrangementDialog
from fwsgui.ui.widgets.messages import Offer

_ENTER: dict[Missing, str] = {
    "channel": tr("Choose a channel"),
    "width": tr("Enter the width"),
    "polarisation": tr("Enter the polarisation"),
    "operator": tr("Enter the operator"),
    "position": tr("Enter the position"),
    "azimuth": tr("Enter the azimuth"),
    "height": tr("Enter the height"),
    "gain": tr("Enter the antenna gain"),
    "power": tr("Enter the Tx power"),
    "role": tr("Enter the role"),
}
_GIVE: dict[Missing, str] = {
    "width": tr("Give the links a width..."),
    "gain": tr("Give the links an antenna..."),
    "power": tr("Give the links a power..."),
}
"""Many links may share these, and Give equipment writes them into all at once."""
_GIVEN_FIELDS: dict[Missing, str] = {"width": "width_mhz", "gain": "diameter_m", "power": "power_dbm"}
_MOST_BANDS = 4
_MOST_LOOKED_AT = 2000
_ROW_FIELDS: dict[Missing, str] = {"channel": "channel", "width": "width_hz", "operator": "operator", "role": "role"}


def command(bench: Workbench, label: str, name: str) -> Offer:
    """Make an offer of one of the menus' commands, by its id."""
    return label, partial(bench.command_wanted.emit, name)


def show_finding(bench: Workbench, finding: Finding) -> None:
    if finding.reference and not bench.list_reference:
        bench.set_list_reference(True)
    bench.select(selection_of([finding]))


def explanation(bench: Workbench, group: Group) -> str:
    """Return what the words of the group's cause leave out, if anything."""
    if group.cause.missing == "width":
        return tr("The channel rules and power limits need the link's own figure, not an assumed one.")
    if group.cause.rule != "no-plan":
        return ""
    rows = (bench.project.assignments.get(one.assignments[0]) for one in group.findings[:_MOST_LOOKED_AT])
    fits = {fit for row in rows if row and (fit := bench.survey.fit(row)).carriers}
    bands = list(dict.fromkeys(_band_name(fit) for fit in sorted(fits, key=lambda fit: fit.carriers[0].centre_hz)))
    has_more = len(bands) > _MOST_BANDS or len(group.findings) > _MOST_LOOKED_AT
    return tr("Band: {bands}.", bands=", ".join(bands[:_MOST_BANDS] + ["…"] * has_more)) if bands else ""


def _band_name(fit: Fit) -> str:
    if fit.arrangement:
        return translated(fit.arrangement.band.name)
    return f"{fit.carriers[0].centre_hz / GHZ:.3g} GHz"


def clearing_step(editing: Editing, group: Group) -> Offer | None:
    """Return the step that would clear a group of findings.

    There is none for what is waived, or for a reference layer's own findings that no fact of ours would clear.
    """
    bench = editing.bench
    cause = group.cause
    findings = group.findings
    if cause.missing == "equipment":
        return command(bench, tr("Assume the equipment..."), "assumptions")
    if cause.grade is Grade.ASSUMED:
        return tr("See what would clear it"), partial(show_finding, bench, group.worst)
    if cause.reference or cause.kind == "waived":
        return None
    if cause.kind == "missing":
        return _supply(editing, group)
    if cause.kind == "interferer":
        return tr("Find a channel"), partial(_find_a_channel, bench, group)
    if cause.rule == "needs-agreement":
        return tr("Record the agreement..."), partial(editing.record_agreement, findings)
    if cause.rule == "no-plan":
        return tr("Define an arrangement..."), partial(_define, editing, group.worst)
    if cause.rule == "obstructed":
        return tr("See the path profile..."), partial(_run_on, bench, group.worst.assignments[:1], "profile")
    if cause.rule == "availability":
        return tr("See the availability..."), partial(_run_on, bench, group.worst.assignments[:1], "availability")
    if cause.rule == "study":
        return command(bench, tr("Open the studies..."), "studies")
    if cause.grade < Grade.WARNING:
        return None
    return tr("Try to fix them") if len(findings) > 1 else tr("Try to fix it"), lambda: editing.fix(findings.copy())


def _run_on(bench: Workbench, rows: tuple[int, ...], name: str) -> None:
    bench.select(Selection(rows))
    bench.command_wanted.emit(name)


def _define(editing: Editing, finding: Finding) -> None:
    bench = editing.bench
    misfit = bench.survey.fit(bench.project.assignments[finding.assignments[0]])
    ArrangementDialog(editing.window, bench, misfit=misfit).run()


def _find_a_channel(bench: Workbench, group: Group) -> None:
    """Run the finder for the interferer, if it is the user's and has several victims; or else for the user's victim."""
    project = bench.project
    worst = group.worst
    interferers = [key for key in worst.assignments if project.assignments[key].link == worst.interferer]
    moves_interferer = len(group.findings) > 1 and interferers and not project.links[group.cause.record].layer
    _run_on(bench, (interferers[0] if moves_interferer else worst.assignments[0],), "find-channel")


def _supply(editing: Editing, group: Group) -> Offer | None:
    """Return the step that supplies the fact which a group of unchecked findings lacks."""
    bench = editing.bench
    missing = group.cause.missing
    if missing == "radio":
        return tr("Edit the link..."), partial(_run_on, bench, group.worst.assignments[:1], "edit-link")
    if missing == "repeater":
        return tr("Complete the repeater..."), partial(_run_on, bench, group.worst.assignments[:1], "repeaters")
    if missing == "neighbour":
        return tr("See its interferers"), partial(_show_receivers, bench, group.worst)
    if missing in _GIVE and any(finding.link != group.worst.link for finding in group.findings):
        return _GIVE[missing], partial(_give, editing, group)
    return _ENTER[missing], partial(_complete, bench, group.worst)


def _show_receivers(bench: Workbench, finding: Finding) -> None:
    _run_on(bench, finding.assignments[:1], "tab-receiver")


def _give(editing: Editing, group: Group) -> None:
    """Only the rows that lack the value are selected, so that none that states it is written over."""
    from fwsgui.ui.equipment.give import GiveDialog

    bench = editing.bench
    missing = group.cause.missing
    rows = dict.fromkeys(key for finding in group.findings for key in finding.assignments)
    bench.select(Selection(tuple(key for key in rows if any(_blank_cells(bench, key, missing)))))
    GiveDialog(editing.window, bench, wanted=_GIVEN_FIELDS[missing]).run()


def _complete(bench: Workbench, finding: Finding) -> None:
    if not any(go_to_blank(bench, key, finding.missing) for key in finding.assignments):
        show_finding(bench, finding)


def go_to_blank(bench: Workbench, key: int, missing: Missing) -> bool:
    """Go to the first cell in which an assignment lacks this fact. Returns whether there is one."""
    if blank := next(_blank_cells(bench, key, missing), None):
        bench.cell_wanted.emit(*blank)
    return blank is not None


def _blank_cells(bench: Workbench, key: int, missing: Missing) -> Iterator[tuple[int, str]]:
    """Yield where an assignment lacks a fact: the id of the assignment or of its site, and the field."""
    project = bench.project
    row = project.assignments[key]
    if missing in _ROW_FIELDS:
        fit = bench.survey.fit(row)
        if missing != "width" or fit.width_hz is None or fit.width_assumed:
            yield key, _ROW_FIELDS[missing]
        return
    for end in ENDS:
        station = Station(project, row, end)
        site = project.sites.get(station.link.site(end) or 0)
        sends = getattr(row, f"tx_{end}_hz") is not None
        if missing == "position" and station.position is None:
            if site:
                yield site.id, "lat" if site.lat is None else "lon"
            else:
                yield key, f"site_{end}"
        elif missing == "height" and getattr(row, f"height_{end}_m") is None:
            yield key, f"height_{end}_m"
        elif missing == "height" and site and site.ground_m is None:
            yield site.id, "ground_m"
        elif missing == "azimuth" and station.aim_deg is None:
            yield key, f"azimuth_{end}_deg"
        elif missing == "polarisation" and sends and not row.pol(end):
            yield key, f"pol_{end}"
        elif missing == "gain" and sends and station.equipment.gain_dbi is None:
            yield key, f"gain_{end}_dbi"
        elif missing == "power" and sends and station.equipment.power_dbm is None:
            yield key, f"power_{end}_dbm"
