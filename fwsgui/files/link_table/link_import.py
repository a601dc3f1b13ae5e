"""Rows of the link table to sites, links and assignments. A bad row is set aside with its line and cause."""

import re
from collections import Counter
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, field
from functools import cache, partial
from sys import intern
from typing import Any

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import ENDS, Fitter
from fwsgui.errors import InputError, at_line, located, quoted
from fwsgui.files.link_table.link_columns import (
    DETAIL_COLUMNS,
    EQUIPMENT,
    READ_COLUMNS,
    RECEIVE_LOSS,
    SITE_COLUMNS,
    TARGET,
    Values,
    keep_as_text,
    turned,
)
from fwsgui.files.link_table.pairing import group_directions, merge_directions
from fwsgui.files.link_table.repeater_columns import take_repeaters
from fwsgui.files.link_table.site_finder import SiteFinder, Spot
from fwsgui.files.link_table.withdrawals import is_withdrawn, undo_doubtful_withdrawal
from fwsgui.files.tables.rows import Read
from fwsgui.language import grouped, tr
from fwsgui.network.jurisdictions import Jurisdictions
from fwsgui.network.operations import frequencies
from fwsgui.network.plausibility import PATH_KM
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link, Site, new_id, operator_key
from fwsgui.network.stations import names_an_antenna, system_named
from fwsgui.network.status import withdrawn_count_text
from fwsgui.network.values import number_text
from fwsgui.progress import Progress, no_progress
from fwsgui.radio.geometry import chord_m

MAX_REFUSED = 100_000
_MOST_LONG_PATHS = 100
"""More remarks than this would say nothing new."""

_SPOT_COLUMNS = [[column.format(end) for column in SITE_COLUMNS] for end in ENDS]
_KEPT = frozenset(
    (*EQUIPMENT, "pol_a", "pol_b", "system", "agreed", "antenna_a", "antenna_b", "locked", "notes", "extra")
).union(DETAIL_COLUMNS, ["repeaters"])
_POWER_COLUMNS = [
    [column.format(end) for column in ("eirp_{}_dbm", "power_{}_dbm", "gain_{}_dbi", "loss_{}_db", RECEIVE_LOSS)]
    for end in ENDS
]
_NO_SITE = Site(0)
_CHANNEL = re.compile(
    r"(?:(?:ch|chan|channel|canal|canale|kanal|no|n|#)\.?\s*)?(?P<name>\d+['’′´]?)"
    r"\s*(?:l|lo|low|[/-]\s*(?P<partner>\d+['’′´]?))?",
    re.IGNORECASE,
)


@dataclass
class ImportReport:
    added: list[int] = field(default_factory=list)
    """The new assignments."""
    refused: list[InputError] = field(default_factory=list)
    """Rows that were left out."""
    remarks: list[InputError] = field(default_factory=list)
    """Rows that were read, but perhaps not as their author meant."""
    skipped: Counter[str] = field(default_factory=Counter)
    """How many of a register's carriers are not of a kind that is imported, by reason."""

    account: list[str] = field(default_factory=list)
    """Which of a table's sheets, rows and columns were used, and which were not."""
    columns: Collection[str] = READ_COLUMNS
    """Those of the link table that the file has."""
    is_whole: bool = False
    """Every row, column and sheet of the file went into the project, so that the link table may replace it."""

    def skipped_text(self) -> str:
        return "; ".join(f"{grouped(count)} {reason}" for reason, count in self.skipped.most_common())


@dataclass(slots=True)
class _PendingLink:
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
    read: list[tuple[int, Values]] = []
    for done, (line, values) in enumerate(rows):
        if not done % 1000:
            progress(min(done / expected, 1) * 0.5)
        try:
            if isinstance(values, InputError):
                raise values
            importer.settle(line, values)
            read.append((line, values))
        except InputError as error:
            importer.refuse(line, error)
    group_directions(read, importer.fitter)
    for done, (line, values) in enumerate(read):
        if not done % 1000:
            progress(0.5 + done / len(read) * 0.15)
        try:
            values["order"] = done
            importer.join_link(line, values)
        except InputError as error:
            importer.refuse(line, error)
    del read
    return importer.finish(lambda share: progress(0.65 + share * 0.35))


class _Importer:
    def __init__(self, project: Project, catalogue: Catalogue, layer: int | None) -> None:
        self.project = project
        self.layer = layer
        self.fitter = Fitter(catalogue)
        self.jurisdictions = Jurisdictions(project, catalogue)
        self.report = ImportReport()
        self.links: dict[Hashable, _PendingLink] = {}
        self.names_an_antenna = cache(partial(names_an_antenna, project))
        self.unread_columns: set[str] = set()
        self.long_paths = 0

    def refuse(self, line: int, error: InputError) -> None:
        if not any(map(str.isdigit, error.place)):  # no more than a column so far
            error.place = at_line(line, error.place)
        self.report.refused.append(error.with_traceback(None))
        if len(self.report.refused) > MAX_REFUSED:
            first = self.report.refused[0]
            first.cause += tr(" (and more rows than the limit of {limit:,} are refused)", limit=MAX_REFUSED)
            raise first

    def settle(self, line: int, values: Values) -> None:
        """What follows from the row alone."""
        self._settle_frequencies(line, values)
        self._settle_polarisation(line, values)
        if ("lat_a" in values) != ("lon_a" in values) or ("lat_b" in values) != ("lon_b" in values):
            self._remark(line, tr("an end has only one of latitude and longitude, so it has no position"))
        if "lat_a" in values and "lat_b" in values and "regulator" not in values and self.long_paths < _MOST_LONG_PATHS:
            self._remark_on_length(line, values)
        if "system" in values and not system_named(self.project, values["system"]):
            self._remark(
                line, tr("there is no system {system}, so it supplies nothing", system=quoted(values["system"]))
            )
        if "regulator" not in values:  # a licensed antenna's model needs no pattern, since a standard holds for it
            self._remark_on_antennas(line, values)
        if doubt := undo_doubtful_withdrawal(values):
            self._remark(line, doubt)
        if "unread" in values:
            if "regulator" in values:  # a register has words of its own for a licence's status
                values["unread"].pop("status", None)
            self._remark_on_unread(line, values["unread"])
        if "repeater_count" in values:
            values["repeaters"] = take_repeaters(values, values.pop("repeater_count"))

    def _remark_on_length(self, line: int, values: Values) -> None:
        """A sign that is missing on one row shows as a path of thousands of kilometres."""
        degrees = abs(values["lat_a"] - values["lat_b"]) + abs(values.get("lon_a", 0) - values.get("lon_b", 0))
        a, b = (spot.position for spot in _spots(values)) if degrees > 1 else (None, None)
        if a and b and (km := chord_m(a, b) / 1000) > PATH_KM[1]:
            self.long_paths += 1
            self._remark(line, tr("as read, the two ends are {km:,.0f} km apart", km=km))

    def _remark_on_antennas(self, line: int, values: Values) -> None:
        for name in {values[column] for column in ("antenna_a", "antenna_b") if column in values}:
            if not self.names_an_antenna(name):
                self._remark(
                    line,
                    tr("there is no pattern {name} yet, so the envelope for its gain stands in", name=quoted(name)),
                )

    def _remark_on_unread(self, line: int, causes: dict[str, str]) -> None:
        """Once for each column, since a table that means something else by a header does so on every row."""
        for column, cause in causes.items():
            if column not in self.unread_columns:
                self.unread_columns.add(column)
                remark = tr("{cause}. Such cells are kept as text, and supply nothing", cause=cause)
                self.report.remarks.append(InputError(remark, place=at_line(line, column)))

    def _remark_on_route(self, line: int, name: str) -> None:
        cause = tr(
            "the link {name} has passive repeaters on some of its rows only; the others are read as direct",
            name=quoted(name),
        )
        self.report.remarks.append(InputError(cause, place=at_line(line) if line else ""))

    def _remark(self, line: int, cause: str) -> None:
        self.report.remarks.append(InputError(cause, place=at_line(line)))

    def _settle_frequencies(self, line: int, values: Values) -> None:
        name, channel = values.get("arrangement", ""), values.get("channel")
        arrangement = self.fitter.catalogue.find(name)
        sent = values.get("tx_a_mhz"), values.get("tx_b_mhz")
        if arrangement:
            values["arrangement"] = arrangement.id
        if sent == (None, None):
            if channel and not name:
                raise InputError(
                    tr("channel {channel} needs an arrangement or a frequency", channel=quoted(channel)),
                    place="channel",
                )
            if channel:
                with located(place="arrangement"):
                    arrangement = self.fitter.catalogue.get(name)
                with located(place="channel"):
                    values["tx_a_mhz"], values["tx_b_mhz"] = frequencies(_channel(arrangement, channel), "fdd")
            return
        if channel and arrangement:
            try:
                agrees = (
                    _channel(arrangement, channel).name == self.fitter.fit(arrangement.id, *sent, None).channel_name
                )
            except InputError:
                agrees = False
            if not agrees:
                self._remark(
                    line,
                    tr(
                        "channel {channel} disagrees with the frequencies, which are what counts",
                        channel=quoted(channel),
                    ),
                )
        elif channel:
            keep_as_text(values, "stated_channel", channel)
        # An export marks what it took from the best fit. Untouched, that goes back to being an assumption.
        if assumed := values.get("assumed", "").split():
            width_hz = None if "width_mhz" in assumed else values.get("width_mhz")
            a, b = (spot.position for spot in _spots(values))
            best = self.fitter.fit("", *sent, width_hz, self.jurisdictions.at(a, b, values.get("regulator", "")))
            if arrangement and best.arrangement is arrangement and best.width_hz == values.get("width_mhz"):
                values["arrangement"], values["width_mhz"] = "", width_hz

    def _settle_polarisation(self, line: int, values: Values) -> None:
        if both := values.get("polarisation"):
            ends = [values.setdefault(column, both) for column in ("pol_a", "pol_b")]
            if ends != [both, both]:
                self._remark(line, tr("polarisation disagrees with pol_a or pol_b, which are what counts"))

    def join_link(self, line: int, values: Values) -> None:
        name = values.get("link", "")
        key = name or values.get("group", line)
        spots = _spots(values)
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
        link.operator, link.hub = link.operator or values.get("operator", ""), link.hub or values.get("hub", "")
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
        """The strictest that the link's rows state; or else any that it has already."""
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
        for key, (_, lat, lon, ground) in zip((link.site_a, link.site_b), _SPOT_COLUMNS, strict=True):
            site = self.project.sites[key] if key else _NO_SITE
            own = values.get(lat), values.get(lon)
            if own != (site.lat, site.lon) and (None not in own or site.position is None):
                fields[lat], fields[lon] = own
            if values.get(ground) != site.ground_m:
                fields[ground] = values.get(ground)
        sent = values.get("tx_a_mhz"), values.get("tx_b_mhz"), values.get("width_mhz")
        return Assignment(new_id(), link.id, values.get("arrangement", ""), *sent, **fields)


def _channel(arrangement: Arrangement, text: str) -> Channel:
    """By its own name, or as tables write it: Ch 3, 3/3' with end A's first, or 3L for the lower half."""
    try:
        return arrangement.channel(text)
    except InputError:
        if not (found := _CHANNEL.fullmatch(text)):
            raise
    channel = arrangement.channel(found["name"])
    if found["partner"] and arrangement.channel(found["partner"]).name != channel.partner:
        raise InputError(tr("the channels {text} are not partners; give their frequencies", text=quoted(text)))
    return channel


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


def _spots(values: Values) -> list[Spot]:
    get = values.get
    return [Spot(get(name, ""), get(lat), get(lon), get(ground)) for name, lat, lon, ground in _SPOT_COLUMNS]


def _first_seen(link: _PendingLink) -> str:
    return tr("on line {line}", line=link.line) if link.line else tr("in the project")
