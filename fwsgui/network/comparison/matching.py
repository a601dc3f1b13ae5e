"""Gives another copy's records the ids of ours that they correspond to.

Copies of one project share their ids. Tables, and projects that were imported apart, share none, and go by names.
"""

import re
from collections.abc import Callable, Collection, Hashable, Mapping
from operator import attrgetter
from typing import Any, TypeVar

from msgspec import Struct
from msgspec.structs import astuple, replace

from fwsgui.bands.fitting import ENDS, Fitter
from fwsgui.network.comparison.tables import (
    absent_fields,
    as_we_write_it,
    with_our_repeaters,
    with_our_surveys,
    with_ours,
)
from fwsgui.network.hops import operator_identity
from fwsgui.network.project import Project, R
from fwsgui.network.records import (
    SAME_SITE_M,
    Assignment,
    Baseline,
    Layer,
    Link,
    Notice,
    Record,
    Site,
    Waiver,
    from_other_end,
    operator_key,
)
from fwsgui.network.stations import at_other_end, other_end
from fwsgui.network.subjects import gist
from fwsgui.radio.geometry import chord_m

_S = TypeVar("_S", bound=Struct)
_BY_LINE = re.compile(r"(^row \d+|\(line \d+\))( \(\d+\))?$")
"""What import calls a link that has no name."""


class _Ids(dict[int, int]):
    """Maps the other copy's ids to ours."""

    def of(self, key: int | None) -> Any:
        return key and self.get(key, key)

    def match(self, ours: Mapping[int, R], theirs: Mapping[int, R], *likenesses: Callable[[R], Hashable]) -> None:
        """Pair the records that share no id, by each likeness in turn. A likeness of None matches nothing."""
        taken = {self.of(key) for key in theirs}
        free = [ours[key] for key in sorted(ours, reverse=True) if key not in taken]
        left = [theirs[key] for key in sorted(theirs) if self.of(key) not in ours]
        for likeness in likenesses if free and left else ():
            waiting: dict[Hashable, list[R]] = {}
            for record in free:
                waiting.setdefault(likeness(record), []).append(record)
            for record in left:
                if (mark := likeness(record)) is not None and waiting.get(mark):
                    self[record.id] = waiting[mark].pop().id
            free = sorted((one for records in waiting.values() for one in records), key=lambda one: -one.id)
            left = [record for record in left if record.id not in self]


def own(table: Mapping[int, Link] | Mapping[int, Site]) -> dict[int, Any]:
    return {key: record for key, record in table.items() if record.layer is None}


def own_rows(project: Project) -> dict[int, Assignment]:
    return {key: row for key, row in project.assignments.items() if project.links[row.link].layer is None}


def aligned(ours: Project, theirs: Project, fitter: Fitter, columns: Collection[str] | None = None) -> Project:
    """Return `theirs` with our ids. If it is a table, give its `columns`: for all else it takes our values."""
    ids = _Ids()
    our_sites, their_sites = own(ours.sites), own(theirs.sites)
    ids.match(our_sites, their_sites, lambda site: (site.name, site.position), lambda site: site.name or None)
    ids.match(our_sites, their_sites, lambda site: site.position)
    _match_links(ids, ours, theirs)
    theirs = _facing_our_way(ids, ours, theirs)
    if columns is not None:
        _match_ends(ids, ours, theirs)
    ids.match(
        own_rows(ours),
        own_rows(theirs),
        lambda row: (ids.of(row.link), row.tx_a_hz, row.tx_b_hz, row.pol_a, row.pol_b),
        lambda row: (ids.of(row.link), row.tx_a_hz, row.tx_b_hz),
        lambda row: (ids.of(row.link), row.pol_a, row.pol_b),
        lambda row: ids.of(row.link),
    )
    ids.match(ours.blocks, theirs.blocks, lambda one: astuple(one)[1:], lambda one: operator_key(one.operator))
    for table in ("plans", "radios", "patterns", "studies", "scans"):
        ids.match(getattr(ours, table), getattr(theirs, table), attrgetter("name"))
    ids.match(
        ours.assumptions, theirs.assumptions, lambda one: (operator_identity(one.operator), one.low_hz, one.high_hz)
    )
    ids.match(ours.layers, theirs.layers, lambda layer: _contents(ours if layer.id in ours.layers else theirs, layer))
    for layer in set(ids) & theirs.layers.keys():
        _match_layer(ids, ours, theirs, layer)
    ids.match(ours.waivers, theirs.waivers, lambda waiver: gist(_subject(ids, waiver)))
    _match_notices(ids, ours, theirs)
    records = [_named_our_way(ours, _renumbered(ids, record)) for record in theirs.records()]
    project = Project(records if columns is None else _filled_in(ours, records, columns))
    if columns is not None:
        with_our_surveys(ours, project)
    for key, row in list(project.assignments.items()):
        if (mine := ours.assignments.get(key)) and mine != row:
            project.put(as_we_write_it(ours, fitter, mine, row))
    for key, baseline in list(project.baselines.items()):
        if (held := ours.baselines.get(key)) and set(held.transmitters) == set(baseline.transmitters):
            project.update(baseline, transmitters=held.transmitters)
    return project


def _match_links(ids: _Ids, ours: Project, theirs: Project) -> None:
    """Match links by name; or, if one was renamed or never had a name, by its sites and frequencies."""

    def name(link: Link) -> str | None:
        return None if _BY_LINE.search(link.name) else link.name

    def place_and_tuning(link: Link) -> Hashable:
        rows = (ours if link.id in ours.links else theirs).assignments_of(link.id)
        sent = frozenset(hz for row in rows for hz in (row.tx_a_hz, row.tx_b_hz) if hz)
        return (frozenset(map(ids.of, link.sites)), sent) if len(link.sites) == 2 or not name(link) else None

    def place(link: Link) -> Hashable:
        return frozenset(map(ids.of, link.sites)) if len(link.sites) == 2 and not name(link) else None

    def name_and_place(link: Link) -> Hashable:
        return (link.name, frozenset(map(ids.of, link.sites))) if name(link) else None

    # In two copies of one project, links that were added apart may have been given one name by chance.
    copies = not ours.links.keys().isdisjoint(theirs.links)
    ids.match(own(ours.links), own(theirs.links), name_and_place if copies else name, place_and_tuning, place)


def _match_notices(ids: _Ids, ours: Project, theirs: Project) -> None:
    """In two copies of one project, notices that were written apart may have been given one name by chance."""
    copies = not ours.links.keys().isdisjoint(theirs.links)
    ids.match(
        ours.notices,
        theirs.notices,
        lambda notice: (notice.name, notice.date, frozenset(map(ids.of, notice.links))),
        lambda notice: None if copies else notice.name,
    )
    ids.match(ours.consultations, theirs.consultations, lambda one: (ids.of(one.notice), one.party_key))


def _match_ends(ids: _Ids, ours: Project, theirs: Project) -> None:
    """A table may rename a site or move it a little, and is then known by the link that ends there."""
    taken = set(map(ids.of, theirs.sites))
    for link in theirs.links.values():
        for end in ENDS if (mine := ours.links.get(ids.of(link.id))) else ():
            here, there = ours.sites.get((mine and mine.site(end)) or 0), theirs.sites.get(link.site(end) or 0)
            if not (here and there) or here.id in taken or ids.of(there.id) in ours.sites:
                continue
            if not (here.position and there.position) or chord_m(here.position, there.position) <= SAME_SITE_M:
                ids[there.id] = here.id
                taken.add(here.id)


def _facing_our_way(ids: _Ids, ours: Project, theirs: Project) -> Project:
    """A link that is written from its other end is the same link."""
    turned: list[Record] = []
    for link in theirs.links.values():
        mine = ours.links.get(ids.of(link.id))
        if mine and len(mine.sites) == 2 and (ids.of(link.site_b), ids.of(link.site_a)) == mine.sites:
            turned.append(replace(_turned(link), hub=at_other_end(link.hub)))
            turned += map(_turned_row, theirs.assignments_of(link.id))
            if baseline := theirs.baselines.get(link.id):
                sent = tuple(replace(one, end=other_end(one.end)) for one in baseline.transmitters)
                turned.append(replace(baseline, transmitters=sent))
    return Project([*theirs.records(), *turned]) if turned else theirs


def _turned(record: _S) -> _S:
    return replace(record, **{field: getattr(record, at_other_end(field)) for field in record.__struct_fields__})


def _turned_row(row: Assignment) -> Assignment:
    return replace(_turned(row), repeaters=from_other_end(row.repeaters))


def _named_our_way(ours: Project, record: Record) -> Record:
    """Give a link that is named only by its line's number our name for it, since that number says nothing."""
    if not (isinstance(record, Link) and _BY_LINE.search(record.name)):
        return record
    mine = ours.links.get(record.id)
    return replace(record, name=mine.name if mine else ours.unused_link_name(record.name))


def _filled_in(ours: Project, records: list[Record], columns: Collection[str]) -> list[Record]:
    """Return a table's records with our values for the columns that it lacks, and all that no table can hold."""
    absent: dict[type[Record], list[str]] = {
        Site: absent_fields(Site, records, columns, ("id", "layer")),
        Link: absent_fields(Link, records, columns, ("id", "layer", "name")),
        Assignment: absent_fields(Assignment, records, columns, ("id", "link", "extra")),
    }
    tables: dict[type[Record], Mapping[int, Any]] = {Site: ours.sites, Link: ours.links, Assignment: ours.assignments}
    headers = {header for record in records if isinstance(record, Assignment) for header, _ in record.extra}
    layered = {one.id for one in records if isinstance(one, Site | Link) and one.layer}
    layered |= {one.id for one in records if isinstance(one, Assignment) and one.link in layered}
    filled: list[Any] = []
    for record in (record for record in records if type(record) in tables and record.id not in layered):
        mine = tables[type(record)].get(record.id)
        filled.append(with_ours(record, mine, absent[type(record)]))
        if isinstance(record, Assignment) and mine:
            kept = tuple(cell for cell in mine.extra if cell[0] not in headers)
            repeaters = with_our_repeaters(filled[-1], mine, columns)
            filled[-1] = replace(filled[-1], extra=record.extra + kept, repeaters=repeaters)
    needed = {site for link in filled if isinstance(link, Link) for site in link.sites}
    stays = [one for one in ours.records() if type(one) not in tables or ours.layer_of(one)]
    return stays + [site for key, site in ours.sites.items() if key in needed or not ours.links_at(key)] + filled


def _contents(project: Project, layer: Layer) -> Hashable:
    links = {key: link.name for key, link in project.links.items() if link.layer == layer.id}
    rows = (row for row in project.assignments.values() if row.link in links)
    return frozenset((links[row.link], *astuple(row)[2:]) for row in rows)


def _match_layer(ids: _Ids, ours: Project, theirs: Project, layer: int) -> None:
    """Match the records of a layer that was imported into each copy apart, since waivers may name its rows."""
    for table in ("sites", "links", "assignments"):
        keys = [
            sorted(key for key, record in getattr(project, table).items() if project.layer_of(record) == wanted)
            for project, wanted in ((theirs, layer), (ours, ids[layer]))
        ]
        ids.update(zip(*keys, strict=False))


def _subject(ids: _Ids, waiver: Waiver) -> str:
    return "|".join(str(ids.of(int(part))) if part.isdecimal() else part for part in waiver.subject.split("|"))


def _renumbered(ids: _Ids, record: Record) -> Record:
    if not ids:
        return record
    fields = {"id", "link", "owner", "layer", "site_a", "site_b", "notice", "previous"}
    values = {field: ids.of(getattr(record, field)) for field in fields.intersection(record.__struct_fields__)}
    if isinstance(record, Waiver):
        values["subject"] = _subject(ids, record)
    if isinstance(record, Notice):
        values["links"] = tuple(map(ids.of, record.links))
    if isinstance(record, Notice | Baseline):
        values["transmitters"] = tuple(replace(one, site_id=ids.of(one.site_id)) for one in record.transmitters)
    return replace(record, **values)
