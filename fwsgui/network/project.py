"""The project in memory, and the edits that change it."""

from bisect import bisect_left, insort
from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from msgspec.structs import replace

from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.network.records import (
    BLANK_TITLE_BLOCK,
    SETTINGS_ID,
    Assignment,
    Assumption,
    Baseline,
    Block,
    Consultation,
    Layer,
    Link,
    Notice,
    OwnPlan,
    Pattern,
    Radio,
    Record,
    Scan,
    Settings,
    Site,
    Study,
    TitleBlock,
    Waiver,
)

R = TypeVar("R", bound=Record)
K = TypeVar("K")


class Change(NamedTuple):
    """One record added (no `before`), removed (no `after`) or replaced."""

    before: Record | None
    after: Record | None


@dataclass
class Edit:
    """One undo step."""

    label: str
    changes: list[Change] = field(default_factory=list)

    def inverse(self) -> "Edit":
        return Edit(self.label, [Change(after, before) for before, after in reversed(self.changes)])

    def records(self, kind: type[R]) -> list[R]:
        """Return every version, old and new, of the records of this kind that change."""
        return [record for change in self.changes for record in change if isinstance(record, kind)]

    def adds_or_removes(self, kind: type[Record]) -> bool:
        return any(isinstance(before, kind) != isinstance(after, kind) for before, after in self.changes)


class Project:
    """Records by id, with the indexes that keep an edit's cost apart from the project's size."""

    def __init__(self, records: Iterable[Record] = ()) -> None:
        self.sites: dict[int, Site] = {}
        self.links: dict[int, Link] = {}
        self.assignments: dict[int, Assignment] = {}
        self.blocks: dict[int, Block] = {}
        self.waivers: dict[int, Waiver] = {}
        self.plans: dict[int, OwnPlan] = {}
        self.layers: dict[int, Layer] = {}
        self.scans: dict[int, Scan] = {}
        self.radios: dict[int, Radio] = {}
        self.patterns: dict[int, Pattern] = {}
        self.assumptions: dict[int, Assumption] = {}
        self.studies: dict[int, Study] = {}
        self.baselines: dict[int, Baseline] = {}
        self.notices: dict[int, Notice] = {}
        self.consultations: dict[int, Consultation] = {}
        self._settings = {SETTINGS_ID: Settings(SETTINGS_ID)}
        self.title_blocks = {BLANK_TITLE_BLOCK.id: BLANK_TITLE_BLOCK}
        self._tables: dict[type[Record], dict[int, Any]] = {
            Settings: self._settings,
            TitleBlock: self.title_blocks,
            OwnPlan: self.plans,
            Layer: self.layers,
            Scan: self.scans,
            Radio: self.radios,
            Pattern: self.patterns,
            Assumption: self.assumptions,
            Study: self.studies,
            Site: self.sites,
            Link: self.links,
            Assignment: self.assignments,
            Block: self.blocks,
            Waiver: self.waivers,
            Baseline: self.baselines,
            Notice: self.notices,
            Consultation: self.consultations,
        }
        self._draft: Edit | None = None
        self._guarded = False
        for record in records:
            self._tables[type(record)][record.id] = record
        self._link_named = {link.name: key for key, link in self.links.items()}

    # Each index is made when it is first needed, and kept up from then on.
    @cached_property
    def _assignments_of(self) -> dict[int, list[int]]:
        return _index((self.assignments[key].link, key) for key in sorted(self.assignments))

    @cached_property
    def _links_at(self) -> dict[int, list[int]]:
        return _index((site, key) for key in sorted(self.links) for site in self.links[key].sites)

    @cached_property
    def _sites_named(self) -> dict[str, list[int]]:
        return _index((self.sites[key].label, key) for key in sorted(self.sites))

    @property
    def settings(self) -> Settings:
        return self._settings[SETTINGS_ID]

    @property
    def title_block(self) -> TitleBlock:
        return self.title_blocks[BLANK_TITLE_BLOCK.id]

    def records(self) -> list[Record]:
        """Return a snapshot that later edits leave alone. A blank title block is left out."""
        is_blank = self.title_block == BLANK_TITLE_BLOCK
        tables = (table for kind, table in self._tables.items() if not (is_blank and kind is TitleBlock))
        return [record for table in tables for record in table.values()]

    def assignments_of(self, link: int) -> list[Assignment]:
        return list(map(self.assignments.__getitem__, self._assignments_of.get(link, ())))

    def live_assignments_of(self, link: int) -> list[Assignment]:
        """Return a link's assignments that are not withdrawn, which are all that a rule may read."""
        rows = map(self.assignments.__getitem__, self._assignments_of.get(link, ()))
        return [row for row in rows if row.status != "withdrawn"]

    def links_at(self, site: int) -> list[Link]:
        return [self.links[key] for key in self._links_at.get(site, ())]

    def link_named(self, name: str) -> Link | None:
        return self.links[self._link_named[name]] if name in self._link_named else None

    def sites_labelled(self, label: str, layer: int | None = None) -> list[Site]:
        return [site for key in self._sites_named.get(label, ()) if (site := self.sites[key]).layer == layer]

    def layer_of(self, record: Record) -> int | None:
        holder = self.links.get(record.link) if isinstance(record, Assignment) else record
        return holder.layer if isinstance(holder, Link | Site) else None

    def has_own_links(self) -> bool:
        return any(link.layer is None for link in reversed(self.links.values()))

    def assignments_in(self, layers: Container[int | None]) -> list[int]:
        """Return the ids of the assignments in these layers, in order. None stands for the user's own."""
        if all(layer in layers for layer in (None, *self.layers)):
            return sorted(self.assignments)
        return sorted(
            key for link in self.links.values() if link.layer in layers for key in self._assignments_of[link.id]
        )

    def site_label(self, site: int | None) -> str:
        return "" if site is None else self.sites[site].label

    def unused_link_name(self, wanted: str, reserved: Container[object] = ()) -> str:
        name, number = wanted, 1
        while name in self._link_named or name in reserved:
            number += 1
            name = f"{wanted} ({number})"
        return name

    def put(self, record: R) -> R:
        """Add `record`, or replace the one with its id."""
        before = self._tables[type(record)].get(record.id)
        if before != record:
            self._change(Change(before, record))
        return record

    def update(self, record: R, **values: object) -> R:
        """Change fields of the project's current version of `record`."""
        current: R = self._tables[type(record)][record.id]
        return self.put(replace(current, **values))

    def remove(self, record: Record) -> None:
        if before := self._tables[type(record)].get(record.id):
            self._change(Change(before, None))

    @contextmanager
    def drafting(self, label: str, *, layers: bool = False, keep: bool = False) -> Iterator[Edit]:
        """Collect what is put and removed inside as an edit. Afterwards the project is as it was, come what may.

        Reference layers are read-only, unless `layers` is set. `keep` leaves the changes made, for a project
        that is a working copy.
        """
        assert self._draft is None
        edit = self._draft = Edit(label)
        self._guarded = bool(self.layers) and not layers
        try:
            yield edit
        finally:
            self._draft, self._guarded = None, False
            if not keep:
                self.apply(edit.inverse())

    def apply(self, edit: Edit) -> None:
        for change in edit.changes:
            self._change(change)

    def _change(self, change: Change) -> None:
        before, after = change
        for record in change if self._guarded else ():
            if record and (layer := self.layer_of(record)):
                raise InputError(tr("{name} is a reference layer, and read-only", name=quoted(self.layers[layer].name)))
        if before:
            self._unindex(before)
        if after:
            self._add(after)
        elif before:
            del self._tables[type(before)][before.id]
        if self._draft:
            self._draft.changes.append(change)

    def _add(self, record: Record) -> None:
        if type(record) is Assignment:
            insort(self._assignments_of.setdefault(record.link, []), record.id)
        elif type(record) is Link:
            self._link_named[record.name] = record.id
            for site in record.sites:
                insort(self._links_at.setdefault(site, []), record.id)
        elif type(record) is Site:
            insort(self._sites_named.setdefault(record.label, []), record.id)
        # Last, or an index that is made above would have it twice.
        self._tables[type(record)][record.id] = record

    def _unindex(self, record: Record) -> None:
        if type(record) is Assignment:
            _drop(self._assignments_of, record.link, record.id)
        elif type(record) is Link:
            del self._link_named[record.name]
            for site in record.sites:
                _drop(self._links_at, site, record.id)
        elif type(record) is Site:
            _drop(self._sites_named, record.label, record.id)


def _index(pairs: Iterable[tuple[K, int]]) -> dict[K, list[int]]:
    index: dict[K, list[int]] = {}
    for key, member in pairs:
        index.setdefault(key, []).append(member)
    return index


def _drop(index: dict[Any, list[int]], key: object, member: int) -> None:
    members = index[key]
    del members[bisect_left(members, member)]
    if not members:
        del index[key]
