"""Turns rows of the link table into sites, links and assignments. A bad row is set aside with its line and cause."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from sys import intern
from typing import Any

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import ENDS, Fitter
from fwsgui.errors import InputError, at_line, quoted
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.files.link_table.link_columns import (
    DETAIL_COLUMNS,
    EQUIPMENT,
    RECEIVE_LOSS,
    TARGET,
    Read,
    Values,
    keep_as_text,
    turned,
)
from fwsgui.files.link_table.pairing import group_directions, merge_directions
from fwsgui.files.link_table.row_settling import RowSettler
from fwsgui.files.link_table.site_finder import SPOT_COLUMNS, SiteFinder, Spot, spots_of
from fwsgui.files.link_table.withdrawals import is_withdrawn
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link, Site, new_id, operator_key
from fwsgui.network.status import withdrawn_count_text
from fwsgui.network.values import number_text
from fwsgui.progress import Progress, no_progress

_KEPT = frozenset(
    (*EQUIPMENT, "pol_a", "pol_b", "system", "agreed", "antenna_a", "antenna_b", "locked", "notes", "extra")
).union(DETAIL_COLUMNS, ["repeaters"])
_POWER_COLUMNS = [
    [column.format(end) for column in ("eirp_{}_dbm", "power_{}_dbm", "gain_{}_dbi", "loss_{}_db", RECEIVE_LOSS)]
    for end in ENDS
]
_NO_SITE = Site(0)


@dataclass(slots=True)
class _PendingLink:
    """A link whose rows are still being gathered."""

    name: str
    line: int
    spots: list[Spot]
    operator: str = ""
    hub: Any = ""
    existing: Link | None = None
    rows: list[Values] = field(default_factory=list)


def import_links(
    project: Project,
    catalogue: Catalogue,
    rows: Iterable[Read],
    layer: int | None = None,
    progress: Progress = no_progress,
    expected: int = 1,
) -> ImportReport:
    """Add rows to the user's own links, or to a reference layer. `expected` is their number, for the progress."""
    importer = _Importer(project, catalogue, layer)
    settler = RowSettler(project, importer.fitter, importer.report)
    read: list[tuple[int, Values]] = []
    for done, (line, values) in enumerate(rows):
        if not done % 1000:
            progress(min(done / expected, 1) * 0.5)
        try:
            if isinstance(values, InputError):
                raise values
            settler.settle(line, values)
            read.append((line, values))
        except InputError as error:
            importer.report.refuse(line, error)
    group_directions(read, importer.fitter)
    for done, (line, values) in enumerate(read):
        if not done % 1000:
            progress(0.5 + done / len(read) * 0.15)
        try:
            values["order"] = done
            importer.join_link(line, values)
        except InputError as error:
            importer.report.refuse(line, error)
    del read
    return importer.finish(lambda share: progress(0.65 + share * 0.35))


class _Importer:
    """Gathers settled rows into links, and then puts those into the project."""

    def __init__(self, project: Project, catalogue: Catalogue, layer: int | None) -> None:
        self.project = project
        self.layer = layer
        self.fitter = Fitter(catalogue)
        self.report = ImportReport()
        self.links: dict[Hashable, _PendingLink] = {}

    def _remark_on_route(self, line: int, name: str) -> None:
        cause = tr(
            "the link {name} has passive repeaters on some of its rows only; the others are read as direct",
            name=quoted(name),
        )
        self.report.remarks.append(InputError(cause, place=at_line(line) if line else ""))

    def join_link(self, line: int, values: Values) -> None:
        """Add a row to its link, turning it if it is written from the other end. Raises InputError if they disagree."""
        name = values.get("link", "")
        key = name or values.get("group", line)
        spots = spots_of(values)
        link = self.links.get(key) or self._start_link(line, name, spots)
        if link.spots is not spots:
            if not (values.get("joined") or all(map(Spot.could_be, spots, link.spots))):
                if not all(map(Spot.could_be, reversed(spots), link.spots)):
                    raise InputError(
                        tr(
                            "the link {name} joins other sites {first_seen}; give this one its own name",
                            name=quoted(name),
                            first_seen=_first_seen(link),
                        )
                    )
                values = turned(values)
                spots.reverse()
            for column, known in (("operator", link.operator), ("hub", link.hub)):
                if known and operator_key(values.get(column, known)) != operator_key(known):
                    raise InputError(
                        tr(
                            "the link {name} has {known} here {first_seen}",
                            name=quoted(name),
                            known=quoted(known),
                            first_seen=_first_seen(link),
                        ),
                        place=column,
                    )
            link.spots = list(map(Spot.completed_by, link.spots, spots))
        link.operator = link.operator or values.get("operator", "")
        link.hub = link.hub or values.get("hub", "")
        link.rows.append(values)
        self.links[key] = link

    def _start_link(self, line: int, name: str, spots: list[Spot]) -> _PendingLink:
        existing = self.project.link_named(name)
        if existing is None or existing.layer != self.layer:
            return _PendingLink(name, line, spots)
        sites = [self.project.sites.get(existing.site(end) or 0, _NO_SITE) for end in ENDS]
        spots = [Spot(site.name, site.lat, site.lon, site.ground_m) for site in sites]
        return _PendingLink(name, 0, spots, existing.operator, existing.hub, existing)

    def finish(self, progress: Progress) -> ImportReport:
        """Put the sites, links and assignments into the project, keeping the order of the rows."""
        project, finder = self.project, SiteFinder(self.project, self.layer)
        links = list(self.links.values())
        placed = [[finder.site_for(spot) if spot.position else None for spot in pending.spots] for pending in links]
        rows: list[tuple[Link, Values]] = []
        for done, (pending, found) in enumerate(zip(links, placed, strict=True)):
            if not done % 1000:
                progress(0.3 + done / len(links) * 0.3)
            known = pending.existing
            site_a, site_b = (
                (known and known.site(end)) or site or finder.site_for(spot)
                for end, site, spot in zip(ENDS, found, pending.spots, strict=True)
            )
            key, name = (known.id, known.name) if known else (new_id(), self._free_name(pending))
            target = self._target(pending)
            link = project.put(Link(key, name, site_a, site_b, pending.operator, pending.hub, self.layer, target))
            kept = merge_directions(pending.rows, self.fitter) if len(pending.rows) > 1 else pending.rows
            rows += [(link, values) for values in kept]
            if len(kept) > 1 and len({"repeaters" in values for values in kept}) > 1:
                self._remark_on_route(pending.line, name)
        for name in sorted(finder.ambiguous):
            cause = tr(
                "several sites are called {name}, so rows that give it no position get a site of their own",
                name=quoted(name),
            )
            self.report.remarks.append(InputError(cause))
        rows.sort(key=lambda row: row[1]["order"])
        for done, (link, values) in enumerate(rows):
            if not done % 1000:
                progress(0.6 + done / len(rows) * 0.4)
            self.report.added.append(project.put(self._assignment(link, values)).id)
        if withdrawn := sum(is_withdrawn(values) for _, values in rows):
            self.report.remarks.insert(0, InputError(withdrawn_count_text(withdrawn)))
        return self.report

    def _target(self, pending: _PendingLink) -> float | None:
        """Return the strictest availability target that the link's rows state, or else any that it has already."""
        targets: set[float] = {values[TARGET] for values in pending.rows if TARGET in values}
        if not targets:
            return pending.existing.target_percent if pending.existing else None
        if len(targets) > 1:
            cause = tr(
                "the link's rows differ in their target, so the strictest holds: {target:g} %", target=max(targets)
            )
            self.report.remarks.append(
                InputError(cause, place=at_line(pending.line, TARGET) if pending.line else TARGET)
            )
        return max(targets)

    def _free_name(self, pending: _PendingLink) -> str:
        name = pending.name
        if not name:
            a, b = (spot.name for spot in pending.spots)
            name = pending.rows[0].get("path") or (f"{a} - {b}" if a and b else f"row {pending.line}")
            if name in self.links or self.project.link_named(name):
                name += f" (line {pending.line})"
        return self.project.unused_link_name(name, self.links if name != pending.name else ())

    def _assignment(self, link: Link, values: Values) -> Assignment:
        _settle_power(values)
        # A record finds an interned name among its many fields several times sooner.
        fields = {intern(column): values[column] for column in _KEPT.intersection(values)}
        for key, (_, lat, lon, ground) in zip((link.site_a, link.site_b), SPOT_COLUMNS, strict=True):
            site = self.project.sites[key] if key else _NO_SITE
            own = values.get(lat), values.get(lon)
            if own != (site.lat, site.lon) and (None not in own or site.position is None):
                fields[lat], fields[lon] = own
            if values.get(ground) != site.ground_m:
                fields[ground] = values.get(ground)
        sent = values.get("tx_a_mhz"), values.get("tx_b_mhz"), values.get("width_mhz")
        return Assignment(new_id(), link.id, values.get("arrangement", ""), *sent, **fields)


def _settle_power(values: Values) -> None:
    """Power = e.i.r.p. - gain + loss. Without a gain, the e.i.r.p. can only be kept as it is.

    This follows the joining of two directions, which may change an end's loss. An end has one loss, so it takes its
    receiver's, and its power is whatever then gives the stated e.i.r.p.
    """
    for eirp, power, gain, loss, receive_loss in _POWER_COLUMNS:
        if receive_loss in values:
            values[loss] = values[receive_loss]
        if eirp not in values:
            continue
        if gain in values and power not in values:
            values[power] = round(values[eirp] - values[gain] + values.get(loss, 0), 4)
        else:
            keep_as_text(values, eirp, number_text(values[eirp]))


def _first_seen(link: _PendingLink) -> str:
    return tr("on line {line}", line=link.line) if link.line else tr("in the project")
