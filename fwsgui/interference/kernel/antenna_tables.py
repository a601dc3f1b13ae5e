"""Antennas as the kernel takes them: rows of linear figures, and tables for classes and patterns."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.interference.arrays import Indices, distinct_rows
from fwsgui.interference.kernel import layouts as c
from fwsgui.interference.method import KEYHOLE_DEG
from fwsgui.interference.network import Network
from fwsgui.interference.stations.end_antennas import with_peak
from fwsgui.interference.stations.ends import POLS
from fwsgui.interference.terms.antenna_gains import OTHER_FLOOR_DBI, Side, is_dish, measured_level_db, ported
from fwsgui.interference.terms.cases import open_height_m
from fwsgui.radio.antennas import PENCIL_DBI, Antenna, Floats, Measured, Sector, stands_upright

Table = NDArray[np.float32]
_ANY_GAIN = 1e12
_STEP_DB = 1.0
_ROOTS = np.linspace(0, 1, c.NODES // 2 + 1)
_AHEAD_DEG = np.degrees(2 * np.arcsin(_ROOTS**2 * math.sqrt(0.5)))
_BEHIND_DEG = 180 - np.degrees(2 * np.arcsin(_ROOTS[-2::-1] * math.sqrt(0.5)))
NODES_DEG = np.r_[_AHEAD_DEG, _BEHIND_DEG]
"""The angles of a cut's table. They are closest in the main beam, and 0.1° apart at most."""
_NODES_CHORD_SQUARED = 4 * np.sin(np.radians(NODES_DEG) / 2) ** 2
_BINS_CHORD_SQUARED = np.linspace(0, 2, c.BINS + 1)[1:] ** 2


def linear(db: Floats) -> Floats:
    ratio: Floats = np.exp(db.astype(np.float32) * np.float32(math.log(10) / 10))
    return ratio


@lru_cache(maxsize=256)
def _class_table(envelope: ClassEnvelope | None) -> Table:
    """A bin has the looser of its two edges."""
    table = np.tile(np.array([_ANY_GAIN, _ANY_GAIN, 0, -1], dtype=np.float32), (c.BINS + 1, 1))
    if envelope:
        limits = envelope.limits(np.degrees(2 * np.arcsin(np.linspace(0, 1, c.BINS + 1))))
        table[:, c.CEILING] = np.minimum(linear(limits.ceiling_dbi), _ANY_GAIN)
        table[:, c.SUPPRESSION] = linear(-limits.suppression_db)
        table[:, c.F699_WAIVED] = np.where(limits.f699_applies, 0, _ANY_GAIN)
        table[:, c.CROSS] = np.nan_to_num(linear(limits.cross_dbi), nan=-1)
    return np.maximum(table[:-1], table[1:])


def _class_spread(envelope: ClassEnvelope | None, peaks: Table) -> Floats:
    """As `c.SPREAD`, where the class allows more than F.699."""
    table = _class_table(envelope)
    chords_squared = _BINS_CHORD_SQUARED * (table[:, c.F699_WAIVED] > 0)
    by_peak, outright = ((table[:, column] * chords_squared).max() for column in (c.SUPPRESSION, c.CEILING))
    spread: Floats = np.minimum(peaks * by_peak, outright)
    return spread


def _levels_of(antenna: Antenna) -> Callable[[Floats | float, Floats | float, bool], Floats]:
    """Relative to its peak, by azimuth, elevation and `takes_highest`."""

    def levels_db(azimuth_deg: Floats | float, up_deg: Floats | float, takes_highest: bool) -> Floats:
        azimuths_deg, ups_deg = np.broadcast_arrays(azimuth_deg, up_deg)
        if isinstance(antenna, Measured):
            return measured_level_db(antenna, azimuths_deg, ups_deg, 0, np.full(len(ups_deg), takes_highest))
        return antenna.gain_dbi(azimuths_deg, ups_deg) - antenna.peak_dbi

    return levels_db


def _cuts_db(antenna: Antenna, *, is_upright: bool) -> Floats:
    """From `c.LEFTWARD` on. An upright antenna's pass through its peak, and those in elevation add to the others."""
    levels_db = _levels_of(antenna)
    peak_azimuth_deg = peak_up_deg = peak_db = 0.0
    if is_upright:
        azimuths_deg, ups_deg = np.arange(-180.0, 180), np.arange(-90.0, 91)
        peak_azimuth_deg = azimuths_deg[levels_db(azimuths_deg, 0.0, True).argmax()]
        by_elevation_db = levels_db(peak_azimuth_deg, ups_deg, False)
        peak_up_deg, peak_db = ups_deg[by_elevation_db.argmax()], by_elevation_db.max()
    both_ways_deg = -NODES_DEG, NODES_DEG
    cuts_db = np.array(
        [
            *(levels_db(angles_deg, peak_up_deg, False) for angles_deg in both_ways_deg),
            *(levels_db(angles_deg, 0.0, True) for angles_deg in both_ways_deg),
            *(levels_db(peak_azimuth_deg, angles_deg, False) - peak_db for angles_deg in both_ways_deg),
        ]
    )
    # Between two nodes, a step has its higher side.
    rise_db = np.diff(cuts_db)
    cuts_db[:, :-1] += np.where(rise_db > _STEP_DB, rise_db, 0)
    cuts_db[:, 1:] -= np.where(rise_db < -_STEP_DB, rise_db, 0)
    return cuts_db


@lru_cache(maxsize=256)
def _cuts(co: Antenna, cross: Antenna | None, *, is_upright: bool) -> Table:
    """By cut, node and polarisation. With no cross-polar pattern, that is negative."""
    co_polar = linear(_cuts_db(co, is_upright=is_upright))
    cross_polar = linear(_cuts_db(cross, is_upright=is_upright)) if cross else np.full_like(co_polar, -1)
    return np.stack((co_polar, cross_polar), axis=-1).astype(np.float32)


class Patterns(NamedTuple):
    classes: Table
    shapes: Table
    cuts: Table


class AntennaTables:
    """Gathers the patterns of all the antennas that it has made rows for."""

    def __init__(self, net: Network) -> None:
        self._net = net
        self._is_all_f699 = not net.is_at_best
        self._class_rows: dict[ClassEnvelope | None, int] = {None: 0}
        self._shape_rows: dict[tuple[Antenna, Antenna | None], int] = {}
        self._shapes: list[list[float]] = [[0] * c.SHAPE_COLUMNS]
        self._spreads = [0.0]
        """Of each shape, as `c.SPREAD` over the peak gain."""
        self._cut_rows: dict[bytes, int] = {bytes(8 * (c.NODES + 1)): 0}

    @property
    def patterns(self) -> Patterns | None:
        """None if F.699 serves for all."""
        if self._is_all_f699:
            return None
        cuts = np.frombuffer(bytearray().join(self._cut_rows), dtype=np.float32).reshape(-1, c.NODES + 1, 2)
        return Patterns(np.array(list(map(_class_table, self._class_rows))), np.array(self._shapes, np.float32), cuts)

    def rows(self, side: Side, columns: int) -> Table:
        """A row for each station, with the columns of its antenna filled in."""
        ends = side.ends
        ratio, main_deg, shelf_dbi, shelf_deg, one_degree_dbi, floor_deg, floor_dbi = ends.lobes.astype(np.float32).T
        dishes = np.zeros((len(ends), columns), dtype=np.float32, order="F")
        dishes[:, c.AHEAD : c.AHEAD + 3] = ends.ahead
        dishes[:, c.RIGHT : c.RIGHT + 3] = ends.right
        dishes[:, c.ALTITUDE] = ends.altitude_km
        dishes[:, c.SIN_TILT] = np.sin(ends.tilt)
        dishes[:, c.COS_TILT] = np.cos(ends.tilt)
        dishes[:, c.PEAK] = linear(np.nan_to_num(ends.gain_dbi))
        dishes[:, c.FALL] = 0.00025 * math.log(10) * np.degrees(ratio) ** 2
        dishes[:, c.SHELF] = linear(shelf_dbi)
        dishes[:, c.SIDE] = linear(one_degree_dbi) * math.radians(1) ** 2.5
        dishes[:, c.FLOOR] = linear(floor_dbi)
        for column, degrees in ((c.MAIN_END, main_deg), (c.SHELF_END, shelf_deg), (c.SIDE_END, floor_deg)):
            dishes[:, column] = 4 * np.sin(np.radians(degrees) / 2) ** 2
        dishes[:, c.POL] = np.array([0, 1, -1])[side.pol]
        dishes[:, c.KEYHOLE] = np.where(ends.is_aimed, math.cos(math.radians(KEYHOLE_DEG)), -2)
        dishes[:, c.HEIGHT] = open_height_m(ends)
        dishes[:, c.GROUND] = np.nan_to_num(ends.ground_m)
        dishes[:, c.KNOWS_GROUND] = np.isfinite(ends.ground_m)
        dishes[:, c.LACKS_ALTITUDE] = ~ends.knows_altitude
        dishes[:, c.LACKS_TILT] = ~ends.knows_tilt
        dishes[:, c.LEVELLED_BELOW] = -2
        if self._net.method.ground:
            dishes[:, c.LEVELLED_BELOW] = np.where(is_dish(self._net.library, ends), dishes[:, c.SIN_TILT], 2)
        numbers = ends.pattern * ends.is_usable
        order = np.argsort(numbers, kind="stable") if numbers.any() else np.zeros(0, dtype=np.intp)
        for at in np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1) if len(order) else ():
            self._add_pattern(dishes, at, side.at(at), int(numbers[at[0]]))
        return dishes

    def _add_pattern(self, dishes: Table, at: Indices, side: Side, number: int) -> None:
        pattern = self._net.library.patterns[number]
        self._is_all_f699 &= pattern is None
        if not isinstance(pattern, Antenna):
            dishes[at, c.CLASS] = self._class_rows.setdefault(pattern, len(self._class_rows))
            dishes[at, c.SPREAD] = _class_spread(pattern, dishes[at, c.PEAK])
            return
        peaks_dbi = side.ends.gain_dbi
        dishes[at, c.FLOOR] = 10 ** (OTHER_FLOOR_DBI / 10)
        dishes[at, c.SPREAD] = 4 * dishes[at, c.PEAK]
        if isinstance(pattern, Sector):
            dishes[at, c.KIND] = c.SECTOR
            dishes[at, c.PER_WIDTH_SQUARED] = math.radians(pattern.width_deg) ** -2
            dishes[at, c.PER_HEIGHT_SQUARED] = np.radians(pattern.height_deg(peaks_dbi)) ** -2
            return
        is_upright = stands_upright(pattern, peaks_dbi)
        dishes[at, c.KIND] = np.where(is_upright, c.UPRIGHT, c.BEAM)
        is_measured = isinstance(pattern, Measured)
        first, kinds = distinct_rows(side.pol, peaks_dbi < PENCIL_DBI) if is_measured else distinct_rows(peaks_dbi)
        rows = [
            self._shape_row(pattern, float(peaks_dbi[one]), POLS[side.pol[one]], is_upright=bool(is_upright[one]))
            for one in first.tolist()
        ]
        dishes[at, c.SHAPE] = np.array(rows)[kinds]
        dishes[at, c.SPREAD] = dishes[at, c.PEAK] * np.array([self._spreads[row] for row in rows])[kinds]

    def _shape_row(self, pattern: Antenna, peak_dbi: float, port: str, *, is_upright: bool) -> int:
        co, cross = with_peak(pattern, peak_dbi), None
        if isinstance(pattern, Measured):
            co = ported(pattern, port, cross=False, is_panel=peak_dbi < PENCIL_DBI)
            crossed = ported(pattern, port, cross=True, is_panel=peak_dbi < PENCIL_DBI)
            cross = crossed if crossed.has_cuts else None
        if (co, cross) not in self._shape_rows:
            cuts = _cuts(co, cross, is_upright=is_upright)
            rows = [self._cut_rows.setdefault(cut.tobytes(), len(self._cut_rows)) for cut in cuts]
            # A panel's two cuts add, but not to less than it was ever measured at.
            least = cuts[: c.HIGHEST_LEFTWARD].min(axis=(0, 1)) * isinstance(pattern, Measured)
            self._shape_rows[co, cross] = len(self._shapes)
            self._shapes.append([*rows, *least])
            self._spreads.append(4 if is_upright else 1.01 * (cuts[..., 0] * _NODES_CHORD_SQUARED).max())
        return self._shape_rows[co, cross]
