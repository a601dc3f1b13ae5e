"""The project as a link table, with every column filled that can be derived."""

from collections.abc import Iterable, Iterator

from fwsgui.bands.fitting import ENDS, End
from fwsgui.bands.frequency import mhz
from fwsgui.files.link_columns import COLUMNS, EQUIPMENT
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Site
from fwsgui.network.stations import equipment, equipment_fields
from fwsgui.network.values import number_text
from fwsgui.rules.survey import Survey

_NO_SITE = Site(0)


def link_table(survey: Survey, ids: Iterable[int] | None = None) -> Iterator[list[str]]:
    """The header and a row for each of the user's own assignments, or for those in `ids`."""
    project = survey.project
    assignments = [project.assignments[key] for key in (project.assignments_in({None}) if ids is None else ids)]
    header = [*COLUMNS, *dict.fromkeys(name for assignment in assignments for name, _ in assignment.extra)]
    yield header
    for assignment in assignments:
        cells = dict(assignment.extra) | _cells(survey, assignment)
        yield [cells.get(column, "") for column in header]


def left_out(project: Project, *, layers: bool = True) -> list[str]:
    """What the project holds that a link table has no place for."""
    unused = sum(not project.links_at(site) for site in project.sites)
    counts = {
        tr("blocks"): len(project.blocks),
        tr("waivers"): len(project.waivers),
        tr("reference layers"): len(project.layers) * layers,
        tr("scans"): len(project.scans),
        tr("studies"): len(project.studies),
        tr("radios and antenna patterns"): len(project.radios) + len(project.patterns),
        tr("own band plans"): len(project.plans),
        tr("sites with no link"): unused,
    }
    return [f"{what} ({count})" for what, count in counts.items() if count]


def _cells(survey: Survey, assignment: Assignment) -> dict[str, str]:
    link = survey.project.links[assignment.link]
    fit = survey.fit(assignment)
    best_fit = not assignment.arrangement and fit.arrangement_id
    cells = {
        "link": link.name,
        "operator": link.operator,
        "arrangement": assignment.arrangement or fit.arrangement_id,
        "channel": fit.channel_name if fit.named or best_fit else "",
        "tx_a_mhz": mhz(assignment.tx_a_hz),
        "tx_b_mhz": mhz(assignment.tx_b_hz),
        "width_mhz": mhz(fit.width_hz if fit.named or best_fit else assignment.width_hz),
        "pol_a": assignment.pol_a,
        "pol_b": assignment.pol_b,
        "polarisation": assignment.pol_a if assignment.pol_a == assignment.pol_b else "",
        "hub": link.hub,
        "system": assignment.system,
        "antenna_a": assignment.antenna_a,
        "antenna_b": assignment.antenna_b,
        "agreed": assignment.agreed,
        "locked": "yes" if assignment.locked else "",
        "notes": assignment.notes,
        "assumed": ("arrangement width_mhz" if fit.width_assumed else "arrangement") if best_fit else "",
    }
    for column in EQUIPMENT:
        cells[column] = number_text(getattr(assignment, column))
    for end in ENDS:
        if assignment.system or assignment.antenna_a or assignment.antenna_b:
            columns = equipment_fields(end)
            cells |= zip(columns, map(number_text, equipment(survey.project, assignment, end)), strict=True)
        cells |= _place(survey.project.sites.get(link.site(end) or 0, _NO_SITE), assignment, end)
    return cells


def _place(site: Site, assignment: Assignment, end: End) -> dict[str, str]:
    cells = {f"site_{end}": site.name}
    for column, value in ((f"lat_{end}", site.lat), (f"lon_{end}", site.lon), (f"ground_{end}_m", site.ground_m)):
        own = getattr(assignment, column)
        cells[column] = number_text(value if own is None else own)
    return cells
