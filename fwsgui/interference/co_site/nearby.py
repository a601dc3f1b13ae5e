"""Finds the points that are co-sited, without comparing every pair."""

from collections.abc import Iterator

import numpy as np

from fwsgui.interference.arrays import Indices
from fwsgui.interference.equations import distance_km
from fwsgui.interference.method import NEAR_KM
from fwsgui.radio.antennas import Floats

_PAIRS_AT_ONCE = 1_000_000
_STRIP_KM = 20_000.0


def _keys(xyz: Floats) -> Floats:
    """Points are sorted into strips, and along each. A point's neighbours are in its own strip or the next."""
    along_km = xyz[:, 0] * 0.6 + xyz[:, 1] * 0.8
    keys: Floats = np.floor(xyz[:, 2] / NEAR_KM) * _STRIP_KM + along_km
    return keys


def _in_strips(xyz: Floats) -> tuple[Indices, Floats]:
    """The places of the points that are known, in the order of their keys; and those keys."""
    known = np.flatnonzero(np.isfinite(xyz[:, 0]))
    keys = _keys(xyz[known])
    order = np.argsort(keys)
    return known[order], keys[order]


def near_pairs(one_xyz: Floats, other_xyz: Floats) -> Iterator[tuple[Indices, Indices]]:
    """In batches, the places in each list of every two points that are co-sited."""
    (ones, wanted), (others, keys) = _in_strips(one_xyz), _in_strips(other_xyz)
    for strip in (-_STRIP_KM, 0, _STRIP_KM):
        starts = keys.searchsorted(wanted + strip - NEAR_KM)
        counts = keys.searchsorted(wanted + strip + NEAR_KM) - starts
        for some in np.split(np.arange(len(ones)), np.flatnonzero(np.diff(np.cumsum(counts) // _PAIRS_AT_ONCE)) + 1):
            steps = np.arange(counts[some].sum()) - np.repeat(np.cumsum(counts[some]) - counts[some], counts[some])
            one, other = np.repeat(ones[some], counts[some]), others[np.repeat(starts[some], counts[some]) + steps]
            is_near = distance_km(one_xyz[one], other_xyz[other]) < NEAR_KM
            yield one[is_near], other[is_near]
