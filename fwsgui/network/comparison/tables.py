"""A table as the other copy. What it has no column for, or spells out, is no difference."""

from collections.abc import Collection

from msgspec.structs import asdict, fields, replace

from fwsgui.bands.fitting import ENDS, End, Fitter
from fwsgui.network.project import Project, R
from fwsgui.network.records import Assignment, Record, Repeater
from fwsgui.network.stations import equipment, equipment_fields, location

_SOURCES = {
    **{f"tx_{end}_hz": (f"tx_{end}_mhz", "channel") for end in ENDS},
    **{f"pol_{end}": (f"pol_{end}", "polarisation") for end in ENDS},
    **{f"site_{end}": (f"site_{end}", f"lat_{end}") for end in ENDS},
    "width_hz": ("width_mhz",),
    "name": ("site_a", "site_b"),
    "lat": ("lat_a", "lat_b"),
    "lon": ("lon_a", "lon_b"),
    "ground_m": ("ground_a_m", "ground_b_m"),
}
"""The columns that give a field, where they are not just its namesake."""


def absent_fields(kind: type[R], records: list[Record], columns: Collection[str], always: Collection[str]) -> list[str]:
    """Return the fields with no column, unless import has derived them by pairing rows or from an e.i.r.p."""
    given, theirs = set(columns), [record for record in records if type(record) is kind]
    return [
        field.name
        for field in fields(kind)
        if field.name not in always
        and given.isdisjoint(_SOURCES.get(field.name, (field.name,)))
        and all(getattr(record, field.name) == field.default for record in theirs)
    ]


def with_our_surveys(ours: Project, theirs: Project) -> None:
    """Rows may each place a site a little apart, and import takes the first for the site's own."""
    for site in [site for key, site in theirs.sites.items() if key in ours.sites and site != ours.sites[key]]:
        ends = [
            (row, end)
            for link in theirs.links_at(site.id)
            for row in theirs.assignments_of(link.id)
            for end in ENDS
            if link.site(end) == site.id
        ]
        if all(
            row.id in ours.assignments and _place(ours, row.id, end) == _place(theirs, row.id, end) for row, end in ends
        ):
            theirs.put(with_ours(site, ours.sites[site.id], ("lat", "lon", "ground_m")))
            for row, end in ends:
                own = (f"lat_{end}", f"lon_{end}", f"ground_{end}_m")
                theirs.put(with_ours(theirs.assignments[row.id], ours.assignments[row.id], own))


def _place(project: Project, key: int, end: End) -> object:
    row = project.assignments[key]
    link = project.links[row.link]
    position, ground_m, _ = location(project, link, row, end)
    return link.site(end), position, ground_m


def with_ours(record: R, mine: R | None, names: Collection[str]) -> R:
    return replace(record, **{name: getattr(mine, name) for name in names}) if mine and names else record


def with_our_repeaters(row: Assignment, mine: Assignment, columns: Collection[str]) -> tuple[Repeater, ...]:
    """Return the row's repeaters, with our values where the table has no column such as `repeater_1_loss_db`."""
    if len(row.repeaters) != len(mine.repeaters):
        return row.repeaters
    completed = []
    for number, (theirs, ours) in enumerate(zip(row.repeaters, mine.repeaters, strict=True), 1):
        blank = (field for field, value in asdict(theirs).items() if value in (None, ""))
        absent = (field for field in blank if f"repeater_{number}_{field}" not in columns)
        completed.append(replace(theirs, **{field: getattr(ours, field) for field in absent}))
    return tuple(completed)


def as_we_write_it(ours: Project, fitter: Fitter, mine: Assignment, row: Assignment) -> Assignment:
    """An exported table spells out what a project leaves to follow."""
    fits = [fitter.fit(one.arrangement, one.tx_a_hz, one.tx_b_hz, one.width_hz) for one in (mine, row)]
    same = ["extra"] if sorted(mine.extra) == sorted(row.extra) else []
    if all(fit.named for fit in fits) and len({(fit.arrangement_id, fit.width_hz) for fit in fits}) == 1:
        same += ["arrangement", "width_hz"]
    if (mine.system, mine.antenna_a, mine.antenna_b) == (row.system, row.antenna_a, row.antenna_b):
        for end in ENDS:
            names = equipment_fields(end)
            values = zip(names, equipment(ours, mine, end), equipment(ours, row, end), strict=True)
            same += [
                field for field, a, b in values if a == b or (a is not None and b is not None and abs(a - b) < 1e-6)
            ]
    return with_ours(row, mine, same)
