"""Which hop each of the user's links shares with other links, kept up to date as the project is edited."""

from collections.abc import Iterable, Sequence
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.bands.fitting import ENDS
from fwsgui.network.hops import Hop, Listing, hops_on, shared_paths
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import SAME_SITE_M, Assignment, Link
from fwsgui.network.stations import location
from fwsgui.radio.geometry import earth_centred_m
from fwsgui.rules.licensed import Licensed, licensed_links

_Path = list[tuple[int, bool]]
"""A path lists each of its links' ids, and whether that link is turned against the first."""
_place = attrgetter("link", "is_withdrawn", "lat_a", "lon_a", "lat_b", "lon_b")
_NOWHERE = (np.nan, np.nan)
_AXIS = np.array([2, 3, 6]) / 7
"""A unit vector that lies along no meridian or parallel. Links are kept in order of their midpoints along it."""
_WINDOW_M = SAME_SITE_M + 2
"""The midpoints of two links on one path are within this of each other, once rounded to the metre."""


class HopIndex:
    """Knows the hops that have several links, for the rules `same-carrier` and `licence-copy`.

    Links on one path have nearly the same midpoint. So they are kept sorted by their midpoints along one axis, and an
    edit is compared only with the links in a narrow window of that order.
    """

    def __init__(self, project: Project) -> None:
        self._project = project
        self.hop_of: dict[int, Hop] = {}
        """This is by link, for the hops that have several links, at least one of them the user's."""
        self.licensed: dict[int, Licensed] = {}
        """This is by link, for those of the user's that a reference layer lists too."""
        self.copied: set[tuple[int, str]] = set()
        """This holds the row and the sending end of each carrier in a reference layer that is one of the user's."""
        self._path_of: dict[int, _Path] = {}
        self._along_m = np.zeros(0, dtype=np.int64)
        self._links = np.zeros(0, dtype=np.int64)
        links = self._existing(project.links)
        ends_km = _ends_km(project, links)
        self._insert(*_midpoints(links, ends_km))
        self._learn(_paths(links, ends_km))

    def follow(self, changed: set[int], edit: Edit) -> set[int]:
        """Catch up with links that were added, edited or removed. Returns those of each hop that may have changed."""
        reached = self._with_path_mates(changed)
        if _moves_nothing(edit):
            paths = self._paths_of(changed)
        else:
            candidates = self._existing(self._with_path_mates(reached | self._near(self._existing(changed))))
            paths = _paths(candidates, _ends_km(self._project, candidates))
            paths = [path for path in paths if any(link in reached for link, _ in path)]
        reached.update(link for path in paths for link, _ in path)
        before = {link for link in reached if link in self.hop_of}
        self._forget(reached)
        self._learn(paths)
        return before | {link for link in reached if link in self.hop_of}

    def _existing(self, links: Iterable[int]) -> list[Link]:
        """A link that is wholly withdrawn is on no path."""
        project = self._project
        return [project.links[key] for key in sorted(links) if project.live_assignments_of(key)]

    def _paths_of(self, links: Iterable[int]) -> list[_Path]:
        """Return the shared paths that these links are on, each once."""
        return list({id(path): path for link in links if (path := self._path_of.get(link))}.values())

    def _with_path_mates(self, links: set[int]) -> set[int]:
        return links.union(mate for path in self._paths_of(links) for mate, _ in path)

    def _near(self, links: list[Link]) -> set[int]:
        """Return the links that could share a path with any of `links`, and a few others.

        It also notes where `links` now are. Where a link once was stays noted, which only adds a candidate.
        """
        keys, along_m = _midpoints(links, _ends_km(self._project, links))
        edges = np.zeros(len(self._links) + 1, dtype=np.int32)
        np.add.at(edges, self._along_m.searchsorted(along_m - _WINDOW_M), 1)
        np.add.at(edges, self._along_m.searchsorted(along_m + _WINDOW_M), -1)
        found = np.flatnonzero(np.cumsum(edges)[:-1])
        noted = set(zip(self._links[found].tolist(), self._along_m[found].tolist(), strict=True))
        is_new = np.array([entry not in noted for entry in zip(keys.tolist(), along_m.tolist(), strict=True)])
        if is_new.any():
            self._insert(keys[is_new], along_m[is_new])
        placed = set(keys.tolist())
        sites = {link.site_a for link in links if link.id not in placed and link.site_a}
        return {key for key, _ in noted} | {link.id for site in sites for link in self._project.links_at(site)}

    def _insert(self, keys: NDArray[np.int64], along_m: NDArray[np.int64]) -> None:
        order = np.argsort(along_m)
        places = self._along_m.searchsorted(along_m[order])
        self._along_m = np.insert(self._along_m, places, along_m[order])
        self._links = np.insert(self._links, places, keys[order])

    def _forget(self, links: Iterable[int]) -> None:
        for link in links:
            self._path_of.pop(link, None)
            self.hop_of.pop(link, None)
            if licensed := self.licensed.pop(link, None):
                self.copied.difference_update((one.row.id, one.end) for one in licensed.copies)

    def _learn(self, paths: Iterable[_Path]) -> None:
        project = self._project
        for path in paths:
            self._path_of.update((link, path) for link, _ in path)
            if all(project.links[link].layer for link, _ in path):
                continue
            listings = [
                Listing(project.links[link], project.live_assignments_of(link), turned) for link, turned in path
            ]
            for hop in hops_on(project, listings):
                if len(hop.listings) > 1 and not all(listing.link.layer for listing in hop.listings):
                    self.hop_of.update((listing.link.id, hop) for listing in hop.listings)
                    for licensed in licensed_links(hop):
                        self.licensed[licensed.own.link.id] = licensed
                        self.copied.update((one.row.id, one.end) for one in licensed.copies)


def _moves_nothing(edit: Edit) -> bool:
    """Return whether an edit only changes assignments that stay on their links and in their places."""
    return all(
        isinstance(before, Assignment) and isinstance(after, Assignment) and _place(before) == _place(after)
        for before, after in edit.changes
    )


def _ends_km(project: Project, links: Sequence[Link]) -> tuple[Floats, Floats]:
    """Return the Earth-centred ends A and B of each link's first row, which are NaN where it has no position."""
    sites = project.sites
    degrees: list[float | None] = []
    for link in links:
        rows = project.live_assignments_of(link.id)
        a, b = sites.get(link.site_a or 0), sites.get(link.site_b or 0)
        if rows and a and b and rows[0].lat_a is None and rows[0].lat_b is None:
            degrees += (a.lat, a.lon, b.lat, b.lon)
        else:
            for end in ENDS:
                degrees += (location(project, link, rows[0], end).position if rows else None) or _NOWHERE
    positions = np.array(degrees, dtype=np.float64).reshape(-1, 2)
    positions[np.isnan(positions).any(axis=1)] = np.nan
    points_km = earth_centred_m(positions) / 1000
    return points_km[::2], points_km[1::2]


def _midpoints(links: Sequence[Link], ends_km: tuple[Floats, Floats]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return the ids of the links that have both positions, and how far along the axis their midpoints lie."""
    a_km, b_km = ends_km
    along_m = (a_km + b_km) @ _AXIS / 2 * 1000
    placed = np.isfinite(along_m)
    return np.array([link.id for link in links], dtype=np.int64)[placed], np.rint(along_m[placed]).astype(np.int64)


def _paths(links: Sequence[Link], ends_km: tuple[Floats, Floats]) -> list[_Path]:
    """Return the paths that several of `links` share: by their positions, or where one is missing by their sites."""
    paths = [[(links[at].id, turned) for at, turned in path] for path in shared_paths(*ends_km)]
    between: dict[frozenset[int], list[Link]] = {}
    a_km, b_km = ends_km
    for at in np.flatnonzero(np.isnan(a_km + b_km).any(axis=1)).tolist():
        if len(links[at].sites) == 2:
            between.setdefault(frozenset(links[at].sites), []).append(links[at])
    shared = (alike for alike in between.values() if len(alike) > 1)
    return paths + [[(link.id, link.site_a != alike[0].site_a) for link in alike] for alike in shared]
