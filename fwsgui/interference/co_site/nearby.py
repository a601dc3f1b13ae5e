"""Finds the points that are co-sited, without comparing every pair.

Space is cut into slices along the Earth's axis, each as thick as the co-siting distance, and the points of each slice
are sorted along one line. A point's neighbours then lie in a short run of its own slice, or of the next on either side.
"""

from collections.abc import Iterator

import numpy as np

from fwsgui.arrays import Floats, Indices
from fwsgui.interference.equations import distance_km
from fwsgui.interference.method import NEAR_KM

_PAIRS_AT_ONCE = 1_000_000
_SLICE_STEP_KM = 20_000.0
"""The keys of one slice are this far from those of the next. It is more than the Earth's diameter, so none overlap."""
_ALONG_X = 0.6
_ALONG_Y = 0.8
"""The unit vector that a slice is sorted along."""


def _keys(xyz: Floats) -> Floats:
    x_km, y_km, z_km = xyz.T
    along_km = x_km * _ALONG_X + y_km * _ALONG_Y
    keys: Floats = np.floor(z_km / NEAR_KM) * _SLICE_STEP_KM + along_km
    return keys


class SortedPoints:
    """Earth-centred points, in the order of their keys. One whose position is unknown is left out."""

    def __init__(self, xyz: Floats) -> None:
        known = np.flatnonzero(np.isfinite(xyz[:, 0]))
        keys = _keys(xyz[known])
        order = np.argsort(keys)
        self.places: Indices = known[order]
        """Where each sorted point is in the list that was given."""
        self._xyz = xyz
        self._keys = keys[order]

    def _runs(self, keys: Floats) -> Iterator[tuple[Indices, Indices]]:
        """For each of three slices: where the run of points that may be near each key starts, and its length."""
        for step_km in (-_SLICE_STEP_KM, 0, _SLICE_STEP_KM):
            starts = self._keys.searchsorted(keys + step_km - NEAR_KM)
            yield starts, self._keys.searchsorted(keys + step_km + NEAR_KM) - starts

    def most_near(self, xyz: Floats) -> Indices:
        """For each of some other points, an upper bound on how many of these are co-sited with it."""
        counts: Indices = np.sum([lengths for _, lengths in self._runs(_keys(xyz))], axis=0)
        return counts

    def pairs_with(self, xyz: Floats) -> Iterator[tuple[Indices, Indices]]:
        """In batches, every two points that are co-sited: the place of one in `xyz`, and of the other among these."""
        others = SortedPoints(xyz)
        for starts, lengths in self._runs(others._keys):
            batch_ends = np.flatnonzero(np.diff(np.cumsum(lengths) // _PAIRS_AT_ONCE)) + 1
            for batch in np.split(np.arange(len(lengths)), batch_ends):
                counts = lengths[batch]
                along_run = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
                there = np.repeat(others.places[batch], counts)
                here = self.places[np.repeat(starts[batch], counts) + along_run]
                is_near = distance_km(xyz[there], self._xyz[here]) < NEAR_KM
                yield there[is_near], here[is_near]


def near_pairs(one_xyz: Floats, other_xyz: Floats) -> Iterator[tuple[Indices, Indices]]:
    """In batches, the places in each list of every two points that are co-sited."""
    return SortedPoints(other_xyz).pairs_with(one_xyz)
