"""Masks and antenna patterns, between a record's points and the project's curves."""

from functools import lru_cache

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.bands.frequency import MHZ
from fwsgui.equipment.hcm_antennas import attenuation_db, cross_polar_of
from fwsgui.equipment.mask_classes import class_masks
from fwsgui.files.hcm.fields import MASK_POINTS, figure_text
from fwsgui.files.hcm.records import Diagram, HcmRecord, Points
from fwsgui.network.project import Project
from fwsgui.network.stations import antenna_named
from fwsgui.radio.antennas import Measured
from fwsgui.radio.masks import Mask
from fwsgui.radio.reflectors import Billboard

Cuts = tuple[tuple[str, Points], ...]
"""These are cuts as a `Pattern` holds them."""

_PORTS = {"CP": ("HH", "VV"), "XP": ("HV", "VH")}
_PLANE = "az"
_STEP_MHZ = 1e-5
_ANGLES_DEG: Floats = np.concatenate((np.arange(1000) / 100, np.arange(100, 1801) / 10))
_TOLERANCE_DB = 0.2


def mask_of_points(points: Points) -> Mask:
    """It starts from 0 dB at the centre. An offset that is given twice is a step."""
    offsets_mhz, levels_db = [0.0], [0.0]
    for offset_mhz, down_db in points:
        offsets_mhz.append(round(max(offset_mhz, offsets_mhz[-1] + _STEP_MHZ), 5))
        levels_db.append(0 - round(down_db, 2))
    return Mask(tuple(offsets_mhz), tuple(levels_db))


def points_of_mask(mask: Mask) -> Points:
    corners = zip(mask.offsets, mask.levels_db, strict=True)
    return tuple((round(offset, 5), round(0 - level, 2)) for offset, level in corners if offset)


def class_mask(name: str, hz: int, width_mhz: float, kind: str) -> Mask | None:
    """Return a class's transmit mask for a TX, or its receiver selectivity for an RX."""
    tx_mask, rx_mask = class_masks(name, hz / MHZ, width_mhz)
    return rx_mask if kind == "RX" else tx_mask


def stated_mask(record: HcmRecord) -> Mask | None:
    """Return a record's own mask, or else that of its class."""
    if record.mask:
        return mask_of_points(record.mask)
    width_mhz = record.spacing_mhz or (record.width_hz or 0) / MHZ
    if not (record.mask_class and record.hz and width_mhz):
        return None
    mask = class_mask(record.mask_class, record.hz, width_mhz, record.kind)
    return mask and mask_of_points(points_of_mask(mask))


def mask_text(mask: Mask | None) -> str:
    """Write a mask as a radio holds it."""
    corners = zip(mask.offsets, mask.levels_db, strict=True) if mask else ()
    return ", ".join(f"{figure_text(offset, 5)}:{figure_text(level)}" for offset, level in corners)


@lru_cache(maxsize=1024)
def six_points(mask: Mask) -> Points:
    """Reduce a mask to the format's six points, dropping the corners that matter least.

    The result is nowhere tighter than `mask`.
    """
    whole = kept = [(0.0, 0.0), *points_of_mask(mask)]
    offsets_mhz, down_db = np.array(whole).T

    def looser_db(corners: list[tuple[float, float]]) -> float:
        return float((down_db - np.interp(offsets_mhz, *np.array(_above(corners, whole)).T)).max())

    while len(kept) > MASK_POINTS + 1:
        kept = min((kept[:at] + kept[at + 1 :] for at in range(1, len(kept) - 1)), key=looser_db)
    return tuple(_above(kept, whole)[1:])


def _above(corners: list[tuple[float, float]], whole: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Each corner is raised until the line to it clears the points of `whole` that were dropped on the way."""
    raised = corners[:1]
    for offset_mhz, down_db in corners[1:]:
        start_mhz, start_db = raised[-1]
        slopes = [(down - start_db) / (mhz - start_mhz) for mhz, down in whole if start_mhz < mhz < offset_mhz]
        limits_db = [start_db + slope * (offset_mhz - start_mhz) for slope in slopes]
        raised.append((offset_mhz, round(max(min([down_db, *limits_db]), min(down_db, 0)), 2)))
    return raised


def cuts_of(diagrams: tuple[Diagram, ...]) -> Cuts:
    """Turn a record's diagrams into a pattern's cuts, of which there are none without a co-polar diagram.

    A diagram that stops at 180° or before is the same on both sides.
    """
    cuts = {}
    for kind, points in diagrams:
        right = [(0.0, 0.0)] * (points[0][0] > 0) + [point for point in points if point[0] <= 180]
        right += [(180.0, attenuation_db(points, 180))] * (right[-1][0] < 180)
        left = [(-angle, down) for angle, down in reversed(right) if angle]
        if points[-1][0] > 180:
            left = [left[0], *((angle - 360, down) for angle, down in points if 180 < angle < 360)]
        for port in _PORTS.get(kind, (kind,)):
            cuts[port] = tuple((angle, 0 - down) for angle, down in left + right)
    if not cuts.keys() & _PORTS["CP"]:
        return ()
    return tuple((f"{_PLANE} {port}", cuts[port]) for port in sorted(cuts))


def _corners(down_db: Floats) -> Points:
    """Return as few of the points at `_ANGLES_DEG` as keep within the tolerance."""
    kept = [0, len(down_db) - 1]
    while True:
        error_db = np.abs(np.interp(_ANGLES_DEG, _ANGLES_DEG[kept], down_db[kept]) - down_db)
        if error_db.max() <= _TOLERANCE_DB or len(kept) >= 200:
            return tuple((float(_ANGLES_DEG[at]), round(float(down_db[at]), 1) + 0.0) for at in kept)
        kept = sorted([*kept, int(error_db.argmax())])


@lru_cache(maxsize=4096)
def envelope_diagrams(name: str, gain_dbi: float, hz: int) -> tuple[Diagram, ...]:
    """Return the diagrams of a class, an omni, a sector or a Yagi. Any other name gives F.699's envelope."""
    antenna = antenna_named(Project(), name, gain_dbi, hz)
    co_polar = _corners(np.maximum(gain_dbi - antenna.gain_dbi(_ANGLES_DEG, np.zeros_like(_ANGLES_DEG)), 0))
    return Diagram("CP", co_polar), Diagram("XP", cross_polar_of(co_polar, gain_dbi))


@lru_cache(maxsize=1024)
def measured_diagrams(cuts: Cuts, gain_dbi: float, polarisation: str) -> tuple[Diagram, ...]:
    """Return the worse side of each horizontal cut, since HCM's off-axis angle has no sign."""

    def points(port: str, *, cross: bool) -> Points:
        antenna = Measured(0, "", {key: cut for key, cut in cuts if key.startswith(_PLANE)}, port, cross)
        if not antenna.has_cuts:
            return ()
        sides = [antenna.gain_dbi(side * _ANGLES_DEG, np.zeros_like(_ANGLES_DEG)) for side in (1, -1)]
        return _corners(np.maximum(-np.maximum(*sides), 0))

    diagrams: list[Diagram] = []
    for cross, general in ((False, "CP"), (True, "XP")):
        by_port = {port: points(port, cross=cross) for port in ("H", "V", "")}
        kind = general if by_port["H"] == by_port["V"] or not polarisation else _PORTS[general][polarisation == "V"]
        if found := by_port[polarisation] or (diagrams and cross_polar_of(diagrams[0].points, gain_dbi)):
            diagrams.append(Diagram(kind, found))
    return tuple(diagrams)


def billboard_diagrams(billboard: Billboard) -> tuple[Diagram, ...]:
    co_polar = _corners(-billboard.discrimination_db(_ANGLES_DEG))
    return Diagram("CP", co_polar), Diagram("XP", cross_polar_of(co_polar, billboard.peak_dbi))
