"""The project as a link table, with every column filled that can be derived."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from fwsgui.bands.fitting import ENDS, End
from fwsgui.bands.frequency import mhz
from fwsgui.errors import InputError
from fwsgui.files.link_table.link_columns import (
    BASIC_COLUMNS,
    COLUMNS,
    DETAIL_COLUMNS,
    EQUIPMENT,
    LENIENT_COLUMNS,
    PARSERS,
    STATUS_COLUMNS,
    TARGET,
)
from fwsgui.files.link_table.repeater_columns import repeater_cells, repeater_columns, unknown_marks
from fwsgui.language import tr
from fwsgui.network.fitted import FittedProject
from fwsgui.network.particulars import column_name
from fwsgui.network.project import Project
from fwsgui.network.records import BLANK_TITLE_BLOCK, Assignment, Site
from fwsgui.network.stations import equipment, equipment_fields
from fwsgui.network.values import number_text, quantity_of

LinkRow = dict[str, Any]
"""A row of the link table by column: text, a number, or None for a number that is not known."""

_NO_SITE = Site(0)


def link_table(fitted: FittedProject, ids: Iterable[int] | None = None) -> Iterator[list[str]]:
    """The header and a row for each of the user's own assignments, or for those in `ids`."""
    project = fitted.project
    assignments = [project.assignments[key] for key in (project.assignments_in({None}) if ids is None else ids)]
    most_repeaters = max((len(assignment.repeaters) for assignment in assignments), default=0)
    kept = (name for assignment in assignments if assignment.extra for name in _kept_texts(project, assignment))
    header = list(dict.fromkeys((*BASIC_COLUMNS, *DETAIL_COLUMNS, TARGET, *repeater_columns(most_repeaters), *kept)))
    yield header
    for assignment in assignments:
        cells = _cells(fitted, assignment) | _details(project, assignment) | _kept_texts(project, assignment)
        if assignment.repeaters:
            cells |= unknown_marks(len(assignment.repeaters), cells)
        yield [cells.get(column, "") for column in header]


def link_rows(fitted: FittedProject, ids: Iterable[int] | None = None) -> Iterator[LinkRow]:
    """The link table with its quantities as numbers. Its text is exact, so nothing is lost on the way."""
    table = link_table(fitted, ids)
    header = next(table)
    quantities = [column for column in header if column in COLUMNS and (column == TARGET or quantity_of(column))]
    for cells in table:
        row: LinkRow = dict(zip(header, cells, strict=True))
        for column in quantities:
            row[column] = _number(row[column])
        yield row


def _number(text: str) -> float | str | None:
    """Text that import could not read as this column's quantity was kept, and stays text."""
    if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?(e[-+][0-9]+)?", text):
        return float(text)
    return text or None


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
        tr("equipment assumptions"): len(project.assumptions),
        tr("own band plans"): len(project.plans),
        tr("notices"): len(project.notices),
        tr("parties and their answers"): len(project.consultations),
        tr("baselines of coordinated links"): len(project.baselines),
        tr("title block"): int(project.title_block != BLANK_TITLE_BLOCK),
        tr("sites with no link"): unused,
    }
    return [f"{what} ({count})" for what, count in counts.items() if count]


def _details(project: Project, assignment: Assignment) -> dict[str, str]:
    """The cells of `DETAIL_COLUMNS`, of the target and of the repeaters, leaving out those that are blank."""
    cells = repeater_cells(assignment.repeaters)
    if (target := project.links[assignment.link].target_percent) is not None:
        cells[TARGET] = number_text(target)
    for column in DETAIL_COLUMNS:
        value = getattr(assignment, column)
        if value is not None and value != "":
            cells[column] = value if isinstance(value, str) else number_text(value)
    return cells


@lru_cache(maxsize=40_000)
def _column_called(header: str) -> str:
    """The column of the link table that has this header, or nothing."""
    name = column_name(header)
    return name if name in COLUMNS else ""


@lru_cache(maxsize=4096)
def _reads_as_status(column: str, text: str) -> bool:
    """Such text is set apart, or the next import would make a status of it."""
    try:
        return column in STATUS_COLUMNS and bool(PARSERS[column](text))
    except InputError:
        return False


def _kept_texts(project: Project, assignment: Assignment) -> dict[str, str]:
    """The text that import kept, by header. It goes back in a column that takes any text, if that cell is free."""
    texts: dict[str, str] = {}
    for header, text in assignment.extra:
        column = _column_called(header)
        is_free = column in LENIENT_COLUMNS and column not in texts and column not in _details(project, assignment)
        if is_free and not _reads_as_status(column, text):
            texts[column] = text
            continue
        name = header
        while name in texts or _column_called(name):
            name += " (text)"
        texts[name] = text
    return texts


def _cells(fitted: FittedProject, assignment: Assignment) -> dict[str, str]:
    link = fitted.project.links[assignment.link]
    fit = fitted.fit(assignment)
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
            cells |= zip(columns, map(number_text, equipment(fitted.project, assignment, end)), strict=True)
        cells |= _place(fitted.project.sites.get(link.site(end) or 0, _NO_SITE), assignment, end)
    return cells


def _place(site: Site, assignment: Assignment, end: End) -> dict[str, str]:
    cells = {f"site_{end}": site.name}
    for column, value in ((f"lat_{end}", site.lat), (f"lon_{end}", site.lon), (f"ground_{end}_m", site.ground_m)):
        own = getattr(assignment, column)
        cells[column] = number_text(value if own is None else own)
    return cells
