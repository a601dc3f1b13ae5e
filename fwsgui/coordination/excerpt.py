"""A few links of a project as they would be after some changes. The project itself is only read."""

from collections.abc import Collection, Iterable

from fwsgui.network.project import Change, Project
from fwsgui.network.records import Assignment, Link, Pattern, Radio, Record, Site

_Key = tuple[type[Record], int]


def excerpt(project: Project, links: Collection[int], changes: Iterable[Change]) -> Project:
    """Return a small project of `links` after `changes`, with their sites and all equipment, plans and settings."""
    shared = (project.settings, *project.radios.values(), *project.patterns.values(), *project.plans.values())
    held: dict[_Key, Record | None] = {(type(record), record.id): record for record in shared}
    for link in filter(project.links.__contains__, links):
        held[Link, link] = project.links[link]
        held.update({(Assignment, row.id): row for row in project.assignments_of(link)})
    for before, after in changes:
        if record := after or before:
            held[type(record), record.id] = after
    kept: list[Record] = []
    for record in filter(None, held.values()):
        if isinstance(record, Link) and record.id in links:
            kept += [record, *filter(None, (held.get((Site, key), project.sites.get(key)) for key in record.sites))]
        elif isinstance(record, Assignment):
            if record.link in links:
                kept.append(record)
        elif not isinstance(record, Link | Site):
            kept.append(record)
    return Project(kept)


def links_naming(project: Project, entries: Collection[Radio | Pattern]) -> set[int]:
    """Return the links with an assignment that names one of these radios or antennas."""
    radios = {entry.name.upper() for entry in entries if isinstance(entry, Radio)}
    antennas = {entry.name for entry in entries if isinstance(entry, Pattern)}
    return {
        row.link
        for row in (project.assignments.values() if entries else ())
        if row.antenna_a in antennas or row.antenna_b in antennas or (row.system and row.system.upper() in radios)
    }
