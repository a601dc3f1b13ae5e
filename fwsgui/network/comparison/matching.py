"""Gives another copy's records the ids of ours that they correspond to.

Copies of one project share their ids. Tables, and projects that were imported apart, share none, and go by names.
"""

from collections.abc import Callable, Hashable, Mapping
from typing import Any

from msgspec.structs import astuple, replace

from fwsgui.bands.fitting import ENDS, Fitter
from fwsgui.network.project import Project, R
from fwsgui.network.records import Assignment, Layer, Link, Record, Site, Waiver, operator_key
from fwsgui.network.stations import equipment
from fwsgui.network.subjects import gist


class _Ids(dict[int, int]):
    """From theirs to ours."""

    def of(self, key: int | None) -> Any:
        return key and self.get(key, key)

    def match(self, ours: Mapping[int, R], theirs: Mapping[int, R], *likenesses: Callable[[R], Hashable]) -> None:
        """Those that share no id, by each likeness in turn. None is like nothing."""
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


def aligned(ours: Project, theirs: Project, fitter: Fitter, *, links_only: bool = False) -> Project:
    """`theirs` with our ids. With `links_only`, as for a table, it has all the rest of ours."""
    ids = _Ids()
    our_links, their_links = own(ours.links), own(theirs.links)
    ids.match(our_links, their_links, lambda link: link.name)
    our_sites, their_sites = own(ours.sites), own(theirs.sites)
    ids.match(our_sites, their_sites, lambda site: (site.name, site.position), lambda site: site.name or None)
    ids.match(our_sites, their_sites, lambda site: site.position)
    ids.match(our_links, their_links, lambda link: frozenset(map(ids.of, link.sites)) if len(link.sites) == 2 else None)
    ids.match(
        own_rows(ours),
        own_rows(theirs),
        lambda row: (ids.of(row.link), row.tx_a_hz, row.tx_b_hz, row.pol_a, row.pol_b),
        lambda row: (ids.of(row.link), row.tx_a_hz, row.tx_b_hz),
        lambda row: (ids.of(row.link), row.pol_a, row.pol_b),
        lambda row: ids.of(row.link),
    )
    ids.match(ours.blocks, theirs.blocks, lambda one: astuple(one)[1:], lambda one: operator_key(one.operator))
    named: Any
    for named in ("plans", "radios", "patterns", "studies", "scans"):
        ids.match(getattr(ours, named), getattr(theirs, named), lambda one: getattr(one, "name"))  # noqa: B009
    ids.match(ours.layers, theirs.layers, lambda layer: _contents(ours if layer.id in ours.layers else theirs, layer))
    for layer in set(ids) & theirs.layers.keys():
        _match_layer(ids, ours, theirs, layer)
    ids.match(ours.waivers, theirs.waivers, lambda waiver: gist(_subject(ids, waiver)))
    records = [_renumbered(ids, record) for record in theirs.records()]
    if links_only:
        used = {site for link in our_links.values() for site in link.sites}
        stays = [r for r in ours.records() if not isinstance(r, Site | Link | Assignment) or ours.layer_of(r)]
        stays += [site for key, site in our_sites.items() if key not in used]
        records = stays + [record for record in records if isinstance(record, Site | Link | Assignment)]
    project = Project(records)
    for key, row in list(project.assignments.items()):
        if (mine := ours.assignments.get(key)) and mine != row:
            project.put(_as_we_write_it(ours, fitter, mine, row))
    return project


def _contents(project: Project, layer: Layer) -> Hashable:
    links = {key: link.name for key, link in project.links.items() if link.layer == layer.id}
    rows = (row for row in project.assignments.values() if row.link in links)
    return frozenset((links[row.link], *astuple(row)[2:]) for row in rows)


def _match_layer(ids: _Ids, ours: Project, theirs: Project, layer: int) -> None:
    """It was imported into each copy apart, and waivers may name its rows."""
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
    fields = {"id", "link", "owner", "layer", "site_a", "site_b"}.intersection(record.__struct_fields__)
    values = {field: ids.of(getattr(record, field)) for field in fields}
    return replace(record, **values, **({"subject": _subject(ids, record)} if isinstance(record, Waiver) else {}))


def _as_we_write_it(ours: Project, fitter: Fitter, mine: Assignment, row: Assignment) -> Assignment:
    """An exported table spells out what a project leaves to follow, which is no difference."""
    fits = [fitter.fit(one.arrangement, one.tx_a_hz, one.tx_b_hz, one.width_hz) for one in (mine, row)]
    same: dict[str, object] = {}
    if len({(fit.arrangement_id, fit.named, fit.width_hz, fit.width_assumed) for fit in fits}) == 1 and fits[0].named:
        same |= {"arrangement": mine.arrangement, "width_hz": mine.width_hz}
    for end in (
        ENDS if (mine.system, mine.antenna_a, mine.antenna_b) == (row.system, row.antenna_a, row.antenna_b) else ()
    ):
        columns = (f"gain_{end}_dbi", f"loss_{end}_db", f"power_{end}_dbm", "noise_figure_db")
        for column, a, b in zip(columns, equipment(ours, mine, end), equipment(ours, row, end), strict=True):
            if a == b or (a is not None and b is not None and abs(a - b) < 1e-6):
                same[column] = getattr(mine, column)
    if sorted(mine.extra) == sorted(row.extra):
        same["extra"] = mine.extra
    return replace(row, **same)
