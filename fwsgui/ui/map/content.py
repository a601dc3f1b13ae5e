"""The project's sites and links as arrays on the map, kept up to date an edit at a time."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.bands.fitting import Fit
from fwsgui.bands.frequency import mhz
from fwsgui.memory import collector_paused
from fwsgui.network.records import Repeater, Status
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Grade
from fwsgui.ui.map.projection import Bounds, Floats, View, bounds_of, clipped, northing, wrapped
from fwsgui.ui.widgets.statuses import LIVE_STATUSES

ColourBy = Literal["verdict", "channel", "stage"]
"""The stage is the assignments' status. Settings of earlier releases have "status" for the verdict."""
Slots = NDArray[np.intp]
Integers = NDArray[np.int64]
_DELETED = -1
"""Stands for the grade of a link that is gone."""
_NO_SITE = -1
"""Stands for the slot of a site that a link does not have."""
_UNREPORTED = -1
"""Stands for the layer of a link of the user's that is drawn as plain as a reference layer's."""
_NOWHERE = (np.nan, np.nan)


class ChannelKey(NamedTuple):
    """What links of one colour share: a channel, whichever end sends high; or else their lowest frequency."""

    hz: int
    arrangement: str
    name: str


class Facts(NamedTuple):
    """What decides how links are drawn, as arrays. Sites use only `key` and `layer`."""

    key: Integers
    layer: Integers
    """The user's own layer is 0."""
    grade: Integers
    channel: Integers
    """A place in `Content.channels`."""
    stage: Integers
    """A place in `LIVE_STATUSES`: that of the link's least advanced assignment that has a status."""

    def at(self, slots: Slots) -> "Facts":
        return Facts(*(values[slots] for values in self))


class Table:
    """Sites or links, each in a slot that it keeps. One that has no position, or has been deleted, lies at NaN."""

    def __init__(self, points_each: int) -> None:
        self.slots: dict[int, int] = {}
        self.points: Floats = np.empty((2 * points_each, 0))
        """A row of x and a row of y for each point: a site has one, and a link two."""
        self.facts = Facts(*np.empty((len(Facts._fields), 0), np.int64))

    def put(self, points: Floats, facts: Facts) -> None:
        slots = np.array([self.slots.setdefault(key, len(self.slots)) for key in facts.key.tolist()], np.intp)
        if added := len(self.slots) - self.points.shape[1]:
            self.points = np.pad(self.points, ((0, 0), (0, added)))
            self.facts = Facts(*(np.pad(values, (0, added)) for values in self.facts))
        self.points[:, slots] = points
        for values, new in zip(self.facts, facts, strict=True):
            values[slots] = new

    def slots_of(self, keys: Iterable[int]) -> Slots:
        return np.array([self.slots[key] for key in keys if key in self.slots], np.intp)


class Content:
    """The sites and links to draw, and the search for those in view or under the mouse."""

    def __init__(
        self, checker: Checker, hidden: Collection[int] = (), grades: Mapping[int, Grade] | None = None
    ) -> None:
        self.checker = checker
        self.project = checker.project
        self.hidden = hidden
        self.grades = grades
        """For a report on some links: the only assignments that show a status."""
        self.sites = Table(points_each=1)
        self.links = Table(points_each=2)
        self.channels: list[ChannelKey] = [ChannelKey(0, "", "")]
        """What the numbers in `Facts.channel` stand for. The first is no frequency."""
        self.unplaced = 0
        """How many links of the layers shown lack a position at either end."""
        self.legs: Floats = np.empty((4, 0))
        """The legs that start at a passive repeater. A link's first leg is in `links`."""
        self.leg_slots: Slots = np.empty(0, np.intp)
        self._legs_of: dict[int, Floats] = {}
        self._numbers: dict[ChannelKey, int] = {self.channels[0]: 0}
        self._number_of_fit: dict[Fit, int] = {}
        with collector_paused():
            self.update(self.project.sites, self.project.links)

    def update(self, sites: Collection[int], links: Collection[int]) -> None:
        if sites:
            self._put_sites(sites)
        if links:
            self._put_links(links)
        self.hide(self.hidden)

    def hide(self, layers: Collection[int]) -> None:
        self.hidden = layers
        shown = self.shown(self.links) & (self.links.facts.grade != _DELETED)
        self._count_unplaced(np.flatnonzero(shown))

    def count_unplaced_among(self, links: Iterable[int]) -> None:
        """A report tells only of its own links that they are not drawn."""
        self._count_unplaced(self.links.slots_of(links))

    def _count_unplaced(self, slots: Slots) -> None:
        _, _, x_b, _ = self.links.points  # measured from end A, and so NaN if either end has no position
        self.unplaced = int(np.isnan(x_b[slots]).sum())

    def shown(self, table: Table) -> NDArray[np.bool_]:
        return ~np.isin(table.facts.layer, list(self.hidden), kind="sort")

    def _put_sites(self, keys: Collection[int]) -> None:
        sites = list(map(self.project.sites.get, keys))
        lat, lon = np.array([(site and site.position) or _NOWHERE for site in sites], float).T
        layers = np.array([(site and site.layer) or 0 for site in sites], np.int64)
        unused = np.zeros_like(layers)
        facts = Facts(np.array(list(keys), np.int64), layers, grade=unused, channel=unused, stage=unused)
        self.sites.put(np.array((wrapped(lon), northing(lat))), facts)

    def _put_links(self, keys: Collection[int]) -> None:
        project = self.project
        grade_of = self.checker.grade
        slot_of = self.sites.slots.get
        rows = []
        by_repeaters = {}
        for key in keys:
            link = project.links.get(key)
            assignments = project.assignments_of(key)
            if link is None or not assignments:
                rows.append((_NO_SITE, _NO_SITE, key, 0, _DELETED, 0, 0))
                continue
            layer = link.layer or 0
            stage = 0
            live = assignments
            if any(row.status for row in assignments):
                live = [row for row in assignments if not row.is_withdrawn]
                stage = min((LIVE_STATUSES.index(row.status) for row in live if row.status), default=0)
            first = (live or assignments)[0]
            if self.grades is None:
                level = max([grade_of(row.id, reference=False) for row in assignments])
            else:
                graded = [self.grades[row.id] for row in assignments if row.id in self.grades]
                level = max(graded, default=Grade.PASS) if live else Grade.WITHDRAWN
                layer = 0 if graded else layer or _UNREPORTED
            if first.repeaters:
                by_repeaters[key] = first.repeaters
            channel = self._number(self.checker.survey.fit(first))
            ends = slot_of(link.site_a or 0, _NO_SITE), slot_of(link.site_b or 0, _NO_SITE)
            rows.append((*ends, key, layer, level, channel, stage))
        site_a, site_b, *facts = np.array(rows, np.int64).T
        places = np.column_stack((self.sites.points, _NOWHERE))
        x_a, y_a = places[:, site_a]
        x_b, y_b = places[:, site_b]
        # A link goes the short way round, so its far end may lie beyond the antimeridian.
        self.links.put(np.array((x_a, y_a, x_a + wrapped(x_b - x_a), y_b)), Facts(*facts))
        if by_repeaters or self._legs_of:
            self._put_legs(keys, by_repeaters)

    def _put_legs(self, keys: Collection[int], by_repeaters: Mapping[int, Sequence[Repeater]]) -> None:
        """Bend those of `keys` that have repeaters, at each repeater that has a position."""
        for key in self._legs_of.keys() & keys:
            del self._legs_of[key]
        for key, repeaters in by_repeaters.items():
            ends = self.links.points[:, self.links.slots[key]]
            positions = [repeater.position for repeater in repeaters if repeater.position]
            if positions and np.isfinite(ends).all():
                lat, lon = np.array(positions).T
                x_a, y_a, x_b, y_b = ends
                x = np.r_[x_a, x_a + wrapped(lon - x_a), x_b]
                y = np.r_[y_a, northing(lat), y_b]
                ends[2:] = x[1], y[1]
                self._legs_of[key] = np.array((x[1:-1], y[1:-1], x[2:], y[2:]))
        self.legs = np.hstack([np.empty((4, 0)), *self._legs_of.values()])
        counts = np.array([legs.shape[1] for legs in self._legs_of.values()], np.intp)
        self.leg_slots = np.repeat(self.links.slots_of(self._legs_of), counts)

    def _number(self, fit: Fit) -> int:
        if fit not in self._number_of_fit:
            key = self.channels[0]
            if fit.carriers:
                lowest = min(fit.carriers, key=lambda carrier: carrier.centre_hz)
                key = ChannelKey(lowest.centre_hz, "", f"{mhz(lowest.centre_hz)} MHz")
                if lowest.channel and lowest.standing == "channel":
                    key = ChannelKey(lowest.channel.centre_hz, fit.arrangement_id, lowest.channel.name)
            if key not in self._numbers:
                self._numbers[key] = len(self.channels)
                self.channels.append(key)
            self._number_of_fit[fit] = self._numbers[key]
        return self._number_of_fit[fit]

    def level(self, slot: int) -> Grade:
        return Grade(int(self.links.facts.grade[slot]))

    def status(self, slot: int) -> Status:
        return LIVE_STATUSES[int(self.links.facts.stage[slot])]

    def links_in(self, view: View, among: Slots | None = None) -> tuple[Floats, Slots]:
        """Return rows of x, y, x, y in pixels, cut to the view, and the slot of each.

        A link has a line for each leg.
        """
        lines, slots = self._lines_in(view, self.links.points if among is None else self.links.points[:, among], among)
        if not len(self.leg_slots):
            return lines, slots
        chosen = slice(None) if among is None else np.isin(self.leg_slots, among)
        legs, leg_slots = self._lines_in(view, self.legs[:, chosen], self.leg_slots[chosen])
        return np.hstack((lines, legs)), np.concatenate((slots, leg_slots))

    def repeaters_in(self, view: View) -> Floats:
        """Return rows of x and y in pixels."""
        shown = ~np.isin(self.links.facts.layer[self.leg_slots], list(self.hidden))
        return _dots_in(view, wrapped(self.legs[0]), self.legs[1], shown)[0]

    def _lines_in(self, view: View, points: Floats, among: Slots | None) -> tuple[Floats, Slots]:
        (x_a, y_a, x_b, y_b) = points
        bounds = view.grown(8, 8).bounds
        is_abreast = (np.minimum(y_a, y_b) <= bounds.north) & (np.maximum(y_a, y_b) >= bounds.south)
        is_abreast &= self.shown(self.links)[slice(None) if among is None else among]
        west = np.minimum(x_a, x_b)
        east = np.maximum(x_a, x_b)
        lines = []
        slots = []
        for shift in bounds.shifts(360):
            near = np.flatnonzero(is_abreast & (west <= bounds.east - shift) & (east >= bounds.west - shift))
            ends = (*view.pixels(x_a[near] + shift, y_a[near]), *view.pixels(x_b[near] + shift, y_b[near]))
            cut, kept = clipped(np.array(ends), view)
            lines.append(cut)
            slots.append(near[kept] if among is None else among[near[kept]])
        return np.hstack(lines), np.concatenate(slots)

    def sites_in(self, view: View) -> tuple[Floats, Slots]:
        """Return rows of x and y in pixels, and the slot of each."""
        x, y = self.sites.points
        return _dots_in(view, x, y, self.shown(self.sites))

    def sites_at(self, view: View, column: float, row: float, reach: int) -> list[int]:
        """Return the sites within `reach` pixels: the user's own first, and then the nearest."""
        (x, y), slots = self.sites_in(View(*view.point(column, row), view.scale, 2 * reach, 2 * reach))
        return _nearest(self.sites, slots, np.hypot(x - reach, y - reach), reach)

    def links_at(self, view: View, column: float, row: float, reach: int) -> list[int]:
        lines, slots = self.links_in(View(*view.point(column, row), view.scale, 0, 0))
        start = lines[:2]
        step = lines[2:] - lines[:2]
        along = np.clip(-(start * step).sum(axis=0) / np.maximum((step**2).sum(axis=0), 1e-9), 0, 1)
        return _nearest(self.links, slots, np.hypot(*(start + along * step)), reach)

    def extent(self, *, own: bool) -> Bounds | None:
        """Return the bounds of the sites in the layers shown, or of the user's own."""
        x, y = self.sites.points[:, self.sites.facts.layer == 0 if own else self.shown(self.sites)]
        return bounds_of(x, y)


def _dots_in(view: View, x: Floats, y: Floats, shown: NDArray[np.bool_]) -> tuple[Floats, Slots]:
    bounds = view.bounds
    is_abreast = (y <= bounds.north) & (y >= bounds.south) & shown
    dots = []
    slots = []
    for shift in bounds.shifts():
        slots.append(np.flatnonzero(is_abreast & (x <= bounds.east - shift) & (x >= bounds.west - shift)))
        dots.append(np.array(view.pixels(x[slots[-1]] + shift, y[slots[-1]])))
    return np.hstack(dots), np.concatenate(slots)


def _nearest(table: Table, slots: Slots, distances: Floats, reach: int) -> list[int]:
    facts = table.facts.at(slots[distances <= reach])
    distances = distances[distances <= reach]
    return list(dict.fromkeys(facts.key[np.lexsort((distances.round(), facts.layer != 0))].tolist()))
