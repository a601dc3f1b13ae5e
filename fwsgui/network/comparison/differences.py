"""How a copy, once aligned, differs from our project; and making ours the same."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, NamedTuple

from msgspec.structs import replace

from fwsgui.network import operations
from fwsgui.network.comparison.coordination import bring_notice, remove_notice, without_loss
from fwsgui.network.comparison.matching import own, own_rows
from fwsgui.network.own_plans import catalogue_for, missing_copies
from fwsgui.network.project import Project
from fwsgui.network.records import (
    Assignment,
    Assumption,
    Baseline,
    Block,
    Consultation,
    Layer,
    Link,
    Notice,
    Record,
    Site,
    Waiver,
)
from fwsgui.network.stations import pattern_named, radio_named, system_named
from fwsgui.network.status import AGREED_STATUSES

Kind = Literal["added", "removed", "retuned", "changed"]
TUNING = ("arrangement", "tx_a_hz", "tx_b_hz", "width_hz", "pol_a", "pol_b")
_OTHER_TABLES = (
    "blocks",
    "waivers",
    "plans",
    "radios",
    "patterns",
    "assumptions",
    "studies",
    "scans",
    "layers",
    "title_blocks",
    "notices",
    "consultations",
)


class Difference(NamedTuple):
    """One record in both copies. It is added if only the other copy has it, and removed if only ours does."""

    ours: Record | None
    theirs: Record | None

    @property
    def record(self) -> Record:
        record = self.ours or self.theirs
        assert record
        return record

    @property
    def fields(self) -> list[str]:
        """Return the fields that differ, if both copies have the record."""
        names = self.record.__struct_fields__ if self.ours and self.theirs else ()
        return [name for name in names if getattr(self.ours, name) != getattr(self.theirs, name)]

    @property
    def erases(self) -> bool:
        """Whether the other copy lacks a notice, an answer or a date that is recorded here."""
        return without_loss(self.ours, self.theirs) != self.theirs

    @property
    def kind(self) -> Kind:
        if not (self.ours and self.theirs):
            return "removed" if self.ours else "added"
        return "retuned" if isinstance(self.ours, Assignment) and set(TUNING).intersection(self.fields) else "changed"


def _between(ours: Mapping[int, Record], theirs: Mapping[int, Record]) -> Iterator[Difference]:
    keys = [key for key, record in theirs.items() if ours.get(key) != record] + list(ours.keys() - theirs.keys())
    return (Difference(ours.get(key), theirs.get(key)) for key in sorted(keys))


def differences(ours: Project, theirs: Project) -> list[Difference]:
    """List how an aligned copy differs from ours.

    A link comes and goes with its assignments, and a new site with its link. A reference layer is one whole.
    """
    found = list(_between(own_rows(ours), own_rows(theirs)))
    found += [one for one in _between(own(ours.links), own(theirs.links)) if one.ours and one.theirs]
    for one in _between(own(ours.sites), own(theirs.sites)):
        if (one.ours and one.theirs) or not (ours if one.ours else theirs).links_at(one.record.id):
            found.append(one)
    for table in _OTHER_TABLES:
        for one in _between(getattr(ours, table), getattr(theirs, table)):
            # A waiver waits for its link, and goes with it.
            if not isinstance(one.record, Waiver) or (_has_owner(ours, one.record) and _has_owner(theirs, one.record)):
                found.append(one)
    both = ours.links.keys() & theirs.links.keys() if theirs.baselines else set()
    # A baseline also waits for its link. A copy with none has only not needed one yet.
    found += [one for one in _between(ours.baselines, theirs.baselines) if one.theirs and one.record.id in both]
    # What is ticked and hidden is a view, and a folder of terrain or maps belongs to one machine.
    kept = {name: getattr(ours.settings, name) for name in ("shown", "hidden", "terrain_folder", "climate_folder")}
    return found + list(_between({0: ours.settings}, {0: replace(theirs.settings, **kept)}))


def _has_owner(project: Project, waiver: Waiver) -> bool:
    return waiver.owner in project.links or waiver.owner in project.blocks


def take(ours: Project, theirs: Project, chosen: Iterable[Difference], *, erasing: bool = False) -> None:
    """Make ours like theirs in the chosen differences, each with whatever it needs.

    Call it in a draft that may change layers. The notices, answers and dates that only we have recorded stay, unless
    `erasing` is set.
    """
    chosen = [one if erasing else Difference(one.ours, without_loss(*one)) for one in chosen]
    sites = {site for link in own(ours.links).values() for site in link.sites} - theirs.sites.keys()
    had = set(ours.links) | set(ours.blocks)
    # A link's last row must not take the link with it while another row is still to come.
    for one in sorted(chosen, key=lambda one: one.theirs is None):
        if isinstance(one.record, Link) and one.record.id not in ours.links:
            continue  # it has gone with its last row
        if isinstance(one.record, Baseline) and one.record.id not in ours.links:
            continue
        if one.theirs:
            _put(ours, theirs, one.theirs)
        else:
            _remove(ours, one.record)
    _restore_names(ours, theirs, had, chosen)
    _bring_plans(ours, theirs, {one.theirs.arrangement for one in chosen if isinstance(one.theirs, Assignment)})
    for waiver in theirs.waivers.values():
        if waiver.owner not in had and _has_owner(ours, waiver):
            ours.put(waiver)
    for site in sites:
        if site in ours.sites and not ours.links_at(site):
            ours.remove(ours.sites[site])


def with_changes_since(base: Project, ours: Project, theirs: Project) -> Project:
    """Return ours, with what `theirs` has changed since both were `base`. Where both changed a value, theirs wins."""
    records = ours.records()
    merged = Project(records)
    held = {(type(record), record.id): record for record in records}
    chosen = []
    for one in differences(base, theirs):
        mine = held.get((type(one.record), one.record.id))
        if one.ours and one.theirs and mine:
            fields = {*one.fields, *(TUNING if one.kind == "retuned" else ())}
            chosen.append(Difference(mine, replace(mine, **{field: getattr(one.theirs, field) for field in fields})))
        elif isinstance(one.record, Link | Site) and one.ours and not (mine and not ours.links_at(mine.id)):
            continue  # we have deleted it, or have given it a link
        elif one.theirs or mine:
            chosen.append(Difference(mine, one.theirs))
    take(merged, theirs, chosen, erasing=True)
    return merged


def _put(ours: Project, theirs: Project, record: Record) -> None:
    if isinstance(record, Assignment):
        old = ours.assignments.get(record.id)
        if record.link not in ours.links:
            _put(ours, theirs, theirs.links[record.link])
        _bring_equipment(ours, theirs, record.system, (record.antenna_a, record.antenna_b))
        ours.put(record)
        _bring_baseline(ours, theirs, old, record)
        operations.remove_if_empty(ours, [old.link] if old else [])
    elif isinstance(record, Link):
        for site in record.sites:
            if site not in ours.sites:
                ours.put(theirs.sites[site])
        if record.id not in ours.links and record.id in theirs.baselines:
            ours.put(theirs.baselines[record.id])
        holder = ours.link_named(record.name)
        ours.put(
            replace(record, name=ours.unused_link_name(record.name)) if holder and holder.id != record.id else record
        )
    elif isinstance(record, Assumption):
        _bring_equipment(ours, theirs, record.system, (record.antenna,))
        ours.put(record)
    elif isinstance(record, Notice | Consultation):
        for notice in (record.id, record.previous) if isinstance(record, Notice) else (record.notice,):
            bring_notice(ours, theirs, notice)
        ours.put(record)
    elif isinstance(record, Layer) and record.id not in ours.layers:
        ours.put(record)
        for link in [link for link in theirs.links.values() if link.layer == record.id]:
            for row in theirs.assignments_of(link.id):
                _put(ours, theirs, row)
    else:
        ours.put(record)


def _bring_baseline(ours: Project, theirs: Project, old: Assignment | None, row: Assignment) -> None:
    """An assignment that was coordinated there comes with what was coordinated."""
    was_agreed = old is not None and old.status in AGREED_STATUSES
    if row.status in AGREED_STATUSES and not was_agreed and row.link in theirs.baselines:
        ours.put(theirs.baselines[row.link])


def _bring_equipment(ours: Project, theirs: Project, system: str, antennas: Iterable[str]) -> None:
    if system and not system_named(ours, system) and (radio := radio_named(theirs, system)):
        ours.put(radio)
    for name in filter(None, antennas):
        if not pattern_named(ours, name) and (pattern := pattern_named(theirs, name)):
            ours.put(pattern)


def _bring_plans(ours: Project, theirs: Project, arrangements: set[str]) -> None:
    if lacking := [theirs.plans[key] for key in sorted(theirs.plans.keys() - ours.plans.keys())]:
        here, there = catalogue_for(ours), catalogue_for(theirs)
        used = [found for name in arrangements if not here.find(name) and (found := there.find(name))]
        needed = {plan.text for plan in missing_copies(ours, there, used)}
        for plan in lacking:
            if plan.text in needed:
                ours.put(plan)


def _remove(ours: Project, record: Record) -> None:
    if isinstance(record, Assignment):
        operations.remove_assignments(ours, [record.id])
    elif isinstance(record, Site):
        operations.remove_sites(ours, [record.id])
    elif isinstance(record, Block):
        operations.remove_blocks(ours, [record.id])
    elif isinstance(record, Layer):
        operations.remove_layer(ours, record)
    elif isinstance(record, Notice):
        remove_notice(ours, record)
    else:
        ours.remove(record)


def _restore_names(ours: Project, theirs: Project, had: set[int], chosen: list[Difference]) -> None:
    """A name that was in use when its link arrived may have been freed since."""
    renamed = {one.record.id for one in chosen if isinstance(one.record, Link)}
    for key in (ours.links.keys() - had | renamed) & ours.links.keys() & theirs.links.keys():
        if not ours.link_named(theirs.links[key].name):
            ours.update(ours.links[key], name=theirs.links[key].name)
