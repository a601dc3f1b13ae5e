"""From the points of a pattern file to the cuts that a project holds."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from fwsgui.radio.antennas import cut_curve

Points = list[tuple[float, float]]
"""Angles in degrees, each with its level in dB."""
_BESIDE_DEG = 1e-5


def _rising(points: Points) -> Points:
    """Return the points in rising order. It goes by most of the steps, since a list may jump from 180 to -180."""
    direction = sum(np.sign(after[0] - before[0]) for before, after in pairwise(points))
    return points[::-1] if direction < 0 else points


def _both_sides(points: Points) -> Points:
    mirror = [(-angle, level) for angle, level in reversed(points) if angle]
    if all(0 <= angle <= 180 for angle, _ in points):
        return mirror + points
    if all(-180 <= angle <= 0 for angle, _ in points):
        return points + mirror
    return points


def tidied(points: Points) -> Points:
    """Return a cut that rises from -180° to 180°, with each step's levels in the order that they are met.

    A cut of one side alone is mirrored.
    """
    points = _both_sides(_rising(points))
    within = [(angle + 0.0, level) for angle, level in points if abs(angle) <= 180]
    past = [((angle + 180) % 360 - 180, level) for angle, level in points if angle > 180]
    before = [((angle + 180) % 360 - 180, level) for angle, level in points if angle < -180]
    return sorted(past + within + before, key=lambda point: point[0])


def highest_of(cuts: Sequence[Points]) -> Points:
    """A cut that is nowhere below any of these tidied ones."""
    if len(cuts) == 1:
        return cuts[0]
    curves = [cut_curve(cut) for cut in cuts]
    angles_deg = np.unique([angle for cut in cuts for angle, _ in cut])
    before_db, at_db, after_db = (
        np.max([np.interp(angles_deg + offset_deg, *curve) for curve in curves], axis=0).round(2).tolist()
        for offset_deg in (-_BESIDE_DEG, 0, _BESIDE_DEG)
    )
    points: Points = []
    for angle, before, at, after in zip(angles_deg.tolist(), before_db, at_db, after_db, strict=True):
        points += [(angle, at)] if before == after else [(angle, before), (angle, after)]
    return points
