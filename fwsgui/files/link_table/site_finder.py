"""Turns the names and positions in a table's rows into sites."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from fwsgui.bands.fitting import ENDS
from fwsgui.files.link_table.link_columns import SITE_COLUMNS, Values
from fwsgui.network.project import Project
from fwsgui.network.records import SAME_SITE_M, Site, new_id
from fwsgui.radio.geometry import Position, chord_m

SPOT_COLUMNS = [[column.format(end) for column in SITE_COLUMNS] for end in ENDS]
"""For end A and end B, these columns give the fields of a `Spot`."""


class Spot(NamedTuple):
    """What one row says about where one end stands."""

    name: str
    lat: float | None
    lon: float | None
    ground_m: float | None

    @property
    def position(self) -> Position | None:
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)

    @property
    def is_blank(self) -> bool:
        return not self.name and self.position is None

    def could_be(self, other: "Spot | Site") -> bool:
        """Return whether they could be one site, because nothing that both state sets them apart."""
        if self.name and other.name and self.name != other.name:
            return False
        here, there = self.position, other.position
        if here is None or there is None or here == there:
            return True
        return abs(here[0] - there[0]) < 0.01 and chord_m(here, there) <= SAME_SITE_M

    def completed_by(self, other: "Spot | Site") -> "Spot":
        placed = self if self.position else other
        ground_m = other.ground_m if self.ground_m is None else self.ground_m
        return Spot(self.name or other.name, placed.lat, placed.lon, ground_m)


def spots_of(values: Values) -> list[Spot]:
    """Return where a row puts end A and end B."""
    get = values.get
    return [Spot(get(name, ""), get(lat), get(lon), get(ground)) for name, lat, lon, ground in SPOT_COLUMNS]


class SiteFinder:
    """Finds or makes the site for each spot.

    Ask for every spot with a position first, so that a bare name finds its site whatever the order of the rows.
    """

    def __init__(self, project: Project, layer: int | None) -> None:
        self._layer = layer
        self._project = project
        self._found: dict[tuple[str, Position | None], int] = {}
        self._placed: dict[str, list[int]] = {}
        """The sites of each name that have a position, the oldest first."""
        self._cells: dict[tuple[str, int, int], list[int]] = {}
        """By name, strip and column: places in that list."""
        self.ambiguous: set[str] = set()
        """Names given with no position that belong to several sites."""
        for site in project.sites.values():
            if site.layer == layer:
                self._remember(site)

    def site_for(self, spot: Spot) -> int | None:
        if spot.is_blank:
            return None
        key = (spot.name, spot.position)
        if key not in self._found:
            self._found[key] = (self._existing(spot) or self._new(spot)).id
        site = self._project.sites[self._found[key]]
        if site.ground_m is None and spot.ground_m is not None:
            self._project.update(site, ground_m=spot.ground_m)
        return site.id

    def _existing(self, spot: Spot) -> Site | None:
        if not spot.name:
            return None
        sites = self._project.sites
        if spot.position is None:
            named = self._project.sites_labelled(spot.name, self._layer)
            if len(named) > 1:
                self.ambiguous.add(spot.name)
            return named[0] if len(named) == 1 else None
        found = next((site for site in self._near(spot.name, spot.position) if spot.could_be(site)), None)
        if found is None and (unplaced := self._found.pop((spot.name, None), None)):
            found = self._remember(self._project.update(sites[unplaced], lat=spot.lat, lon=spot.lon))
        return found

    def _near(self, name: str, position: Position) -> Iterator[Site]:
        """Yield the sites of this name that are near a position, those in its own strip first."""
        if placed := self._placed.get(name):
            middle = _strip(position)
            for strip in (middle, middle - 1, middle + 1):
                column, columns = _column(strip, position)
                cells = {(name, strip, (column + step) % columns) for step in (-1, 0, 1)}
                for at in sorted(at for cell in cells for at in self._cells.get(cell, ())):
                    yield self._project.sites[placed[at]]

    def _new(self, spot: Spot) -> Site:
        lat, lon = spot.position or (None, None)
        return self._remember(self._project.put(Site(new_id(), spot.name, lat, lon, spot.ground_m, self._layer)))

    def _remember(self, site: Site) -> Site:
        self._found.setdefault((site.name, site.position), site.id)
        if site.name and site.position:
            placed, strip = self._placed.setdefault(site.name, []), _strip(site.position)
            self._cells.setdefault((site.name, strip, _column(strip, site.position)[0]), []).append(len(placed))
            placed.append(site.id)
        return site


def _strip(position: Position) -> int:
    """Strips of latitude a little wider than `SAME_SITE_M` keep a much-used name quick to search."""
    return round(position[0] * 1000)


def _column(strip: int, position: Position) -> tuple[int, int]:
    """Return a position's cell along its strip, and how many cells there are. Each is at least as wide as a strip."""
    columns = max(int(360_000 * math.cos(math.radians((abs(strip) + 2) / 1000))), 1)
    return int(position[1] % 360 / 360 * columns) % columns, columns
