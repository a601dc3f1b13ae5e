"""Which sites stand within the high-low radius of each other."""

import math

import numpy as np

from fwsgui.network.project import Project
from fwsgui.network.records import Site
from fwsgui.radio.crowds import MOST_IN_A_CELL, Indices, is_crowded, leaders_in_crowd
from fwsgui.radio.geometry import Position, close_pairs, earth_centred_m

Place = Position | int
"""A position, which several sites may share; or the id of a site that has none."""


def place_of(site: Site) -> Place:
    return site.position or site.id


class Places:
    """The places of a project's sites, each with its neighbours within the high-low radius."""

    def __init__(self, project: Project) -> None:
        self._radius_m = project.settings.high_low_radius_m
        self.sites_at: dict[Place, list[int]] = {}
        for site in project.sites.values():
            self.sites_at.setdefault(place_of(site), []).append(site.id)
        self._positions = [place for place in self.sites_at if isinstance(place, tuple)]
        self._points_m = earth_centred_m(np.array(self._positions, dtype=np.float64).reshape(-1, 2))
        self._near: dict[Place, list[Place]] = {}
        self._crowd_of: dict[Place, list[Place]] = {}
        """Many places that are all within the radius of each other share one list, and are not in `_near` for it."""
        apart = self._set_crowds_aside()
        positions = [self._positions[at] for at in apart.tolist()]
        for one, other in close_pairs(self._points_m[apart], self._radius_m):
            self._join(positions[one], positions[other])

    def _set_crowds_aside(self) -> Indices:
        """Note each crowd of places, and return the indices of the positions that are in none."""
        points_m, radius_m = self._points_m, self._radius_m
        is_apart = np.ones(len(points_m), dtype=bool)
        if is_crowded(points_m, radius_m):
            leaders = leaders_in_crowd(
                points_m, radius_m, lambda one, others: ((points_m[others] - points_m[one]) ** 2).sum(1) <= radius_m**2
            )
            for leader in np.flatnonzero(np.bincount(leaders) > MOST_IN_A_CELL):
                members = np.flatnonzero(leaders == leader)
                if math.hypot(*np.ptp(points_m[members], axis=0)) <= radius_m:
                    crowd: list[Place] = [self._positions[at] for at in members.tolist()]
                    self._crowd_of.update(dict.fromkeys(crowd, crowd))
                    is_apart[members] = False
        return np.flatnonzero(is_apart)

    def around(self, place: Place) -> list[Place]:
        """Return `place` itself, and those within the radius of it."""
        return [*self._crowd_of.get(place, (place,)), *self._near.get(place, ())]

    def alike(self, place: Place) -> Place:
        """Return a place that has the same places around it, and is the same for all of a crowd."""
        crowd = self._crowd_of.get(place)
        return crowd[0] if crowd and place not in self._near and crowd[0] not in self._near else place

    def has_neighbours(self, place: Place) -> bool:
        return place in self._near or place in self._crowd_of

    def add(self, site: Site) -> None:
        place = place_of(site)
        if isinstance(place, tuple) and place not in self.sites_at:
            point_m = earth_centred_m(np.array([place], dtype=np.float64))
            apart = self._points_m - point_m
            for index in np.flatnonzero(np.einsum("ij,ij->i", apart, apart) <= self._radius_m**2):
                self._join(place, self._positions[index])
            self._positions.append(place)
            self._points_m = np.vstack((self._points_m, point_m))
        self.sites_at.setdefault(place, []).append(site.id)

    def remove(self, site: Site) -> None:
        """The place stays, empty, so that undo finds its neighbours again at no cost."""
        self.sites_at[place_of(site)].remove(site.id)

    def _join(self, one: Place, other: Place) -> None:
        self._near.setdefault(one, []).append(other)
        self._near.setdefault(other, []).append(one)
