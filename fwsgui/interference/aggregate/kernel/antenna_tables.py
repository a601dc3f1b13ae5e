"""Antennas as the kernel takes them: records of linear figures, and tables for classes and patterns.

This runs once for a network, in Python. Each table is sampled from the antenna's own function in `radio` or
`equipment`, and `gains` then looks it up for each pair. Where a pattern has a step, the table errs on its higher side.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from fwsgui.arrays import Floats, Indices, distinct_rows
from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.interference.aggregate.kernel.layouts import (
    BEAM,
    CLASS_BIN,
    CLASS_BINS,
    CUT_NODE,
    CUT_STEPS,
    CUTS,
    NO_CROSS_POLAR,
    SECTOR,
    SHAPE,
    UPRIGHT,
    Patterns,
    Records,
)
from fwsgui.interference.method import KEYHOLE_DEG
from fwsgui.interference.network import Network
from fwsgui.interference.stations.end_antennas import with_peak
from fwsgui.interference.stations.ends import POLS, Ends, Pol
from fwsgui.interference.terms.antenna_gains import OTHER_FLOOR_DBI, Side, is_dish, measured_level_db, ported
from fwsgui.interference.terms.cases import least_height_m
from fwsgui.radio.antennas import PENCIL_DBI, Antenna, Measured, Sector, stands_upright

_ANY_GAIN = 1e12
"""More than any antenna has."""
_MOST_CHORD_SQUARED = 4
_STEP_DB = 1.0
"""A cut that changes by more than this between two nodes has a step there."""
_BETWEEN_NODES = 1.01
"""Allows for a cut's spread between its nodes."""
_ANY_AZIMUTH = _NO_ELEVATION = -2
_EVERY_ELEVATION = 2
"""These are beyond any sine or cosine, so a comparison with one always gives the same answer."""

_ROOTS = np.linspace(0, 1, CUT_STEPS // 2 + 1)
_AHEAD_DEG = np.degrees(2 * np.arcsin(_ROOTS**2 * math.sqrt(0.5)))
_BEHIND_DEG = 180 - np.degrees(2 * np.arcsin(_ROOTS[-2::-1] * math.sqrt(0.5)))
NODES_DEG = np.r_[_AHEAD_DEG, _BEHIND_DEG]
"""The angles of a cut's table. They are closest in the main beam, and 0.1° apart at most."""
_BIN_EDGES_DEG = np.degrees(2 * np.arcsin(np.linspace(0, 1, CLASS_BINS + 1)))
_BINS_CHORD_SQUARED = np.linspace(0, 2, CLASS_BINS + 1)[1:] ** 2


def linear(db: Floats) -> Floats:
    """Decibels as a power ratio, in 32 bits."""
    ratio: Floats = np.exp(db.astype(np.float32) * np.float32(math.log(10) / 10))
    return ratio


def _chord_squared(angle_deg: Floats) -> Floats:
    squared: Floats = 4 * np.sin(np.radians(angle_deg) / 2) ** 2
    return squared


_NODES_CHORD_SQUARED = _chord_squared(NODES_DEG)


@lru_cache(maxsize=256)
def _class_table(envelope: ClassEnvelope | None) -> Records:
    """A class's bins, each with the looser of its two edges. With no class, they leave F.699's gain as it is."""
    edges = np.zeros(CLASS_BINS + 1, CLASS_BIN)
    if envelope:
        limits = envelope.limits(_BIN_EDGES_DEG)
        edges["ceiling"] = np.minimum(linear(limits.ceiling_dbi), _ANY_GAIN)
        edges["suppression"] = linear(-limits.suppression_db)
        edges["f699_waived"] = np.where(limits.f699_applies, 0, _ANY_GAIN)
        edges["cross"] = np.nan_to_num(linear(limits.cross_dbi), nan=float(NO_CROSS_POLAR))
    else:
        edges["ceiling"] = edges["suppression"] = _ANY_GAIN
        edges["cross"] = NO_CROSS_POLAR
    bins = np.zeros(CLASS_BINS, CLASS_BIN)
    for name in CLASS_BIN.names or ():
        bins[name] = np.maximum(edges[name][:-1], edges[name][1:])
    return bins


def _class_spread(envelope: ClassEnvelope | None, peak_gains: Floats) -> Floats:
    """The `spread` of dishes of one class, from the angles at which the class allows more than F.699."""
    bins = _class_table(envelope)
    chords_squared = _BINS_CHORD_SQUARED * (bins["f699_waived"] > 0)
    by_peak = (bins["suppression"] * chords_squared).max()
    outright = (bins["ceiling"] * chords_squared).max()
    spread: Floats = np.minimum(peak_gains * by_peak, outright)
    return spread


def _levels_db(
    antenna: Antenna, azimuth_deg: Floats | float, up_deg: Floats | float, *, highest: bool = False
) -> Floats:
    """The levels relative to the antenna's peak. `highest` is as `Bearing.takes_highest`."""
    azimuths_deg, ups_deg = np.broadcast_arrays(azimuth_deg, up_deg)
    if isinstance(antenna, Measured):
        return measured_level_db(antenna, azimuths_deg, ups_deg, 0, np.full(len(ups_deg), highest))
    return antenna.gain_dbi(azimuths_deg, ups_deg) - antenna.peak_dbi


def _cuts_db(antenna: Antenna, *, is_upright: bool) -> dict[str, Floats]:
    """The levels along each of `CUTS`.

    An upright antenna's cuts pass through its peak. Those in elevation are relative to that, since they add to the
    others.
    """
    peak_azimuth_deg = peak_up_deg = peak_db = 0.0
    if is_upright:
        azimuths_deg = np.arange(-180.0, 180)
        peak_azimuth_deg = azimuths_deg[_levels_db(antenna, azimuths_deg, 0.0, highest=True).argmax()]
        ups_deg = np.arange(-90.0, 91)
        by_elevation_db = _levels_db(antenna, peak_azimuth_deg, ups_deg)
        peak_up_deg = ups_deg[by_elevation_db.argmax()]
        peak_db = by_elevation_db.max()
    cuts_db = {
        "leftward": _levels_db(antenna, -NODES_DEG, peak_up_deg),
        "rightward": _levels_db(antenna, NODES_DEG, peak_up_deg),
        "highest_leftward": _levels_db(antenna, -NODES_DEG, 0.0, highest=True),
        "highest_rightward": _levels_db(antenna, NODES_DEG, 0.0, highest=True),
        "downward": _levels_db(antenna, peak_azimuth_deg, -NODES_DEG) - peak_db,
        "upward": _levels_db(antenna, peak_azimuth_deg, NODES_DEG) - peak_db,
    }
    for cut_db in cuts_db.values():  # between two nodes, a step has its higher side
        rise_db = np.diff(cut_db)
        cut_db[:-1] += np.where(rise_db > _STEP_DB, rise_db, 0)
        cut_db[1:] -= np.where(rise_db < -_STEP_DB, rise_db, 0)
    return cuts_db


@lru_cache(maxsize=256)
def _cuts(co: Antenna, cross: Antenna | None, *, is_upright: bool) -> dict[str, Records]:
    """The nodes of each of `CUTS`, from a co-polar pattern and any cross-polar one."""
    co_db = _cuts_db(co, is_upright=is_upright)
    cross_db = _cuts_db(cross, is_upright=is_upright) if cross else None
    cuts = {name: np.zeros(CUT_STEPS + 1, CUT_NODE) for name in CUTS}
    for name, nodes in cuts.items():
        nodes["co"] = linear(co_db[name])
        nodes["cross"] = linear(cross_db[name]) if cross_db else NO_CROSS_POLAR
    return cuts


def _add_aim(antennas: Records, side: Side) -> None:
    """Fill in where each antenna points, and where it stands."""
    ends = side.ends
    antennas["ahead_x"], antennas["ahead_y"], antennas["ahead_z"] = ends.ahead.T
    antennas["right_x"], antennas["right_y"], antennas["right_z"] = ends.right.T
    antennas["sin_tilt"] = np.sin(ends.tilt)
    antennas["cos_tilt"] = np.cos(ends.tilt)
    antennas["cos_keyhole"] = np.where(ends.is_aimed, math.cos(math.radians(KEYHOLE_DEG)), _ANY_AZIMUTH)
    if side.net.method.ground:
        antennas["level_below"] = np.where(is_dish(side.net.library, ends), antennas["sin_tilt"], _EVERY_ELEVATION)
    else:
        antennas["level_below"] = _NO_ELEVATION
    antennas["lacks_tilt"] = ~ends.knows_tilt
    antennas["altitude_km"] = ends.altitude_km
    antennas["lacks_altitude"] = ~ends.knows_altitude
    antennas["height_m"] = least_height_m(ends)
    antennas["ground_m"] = np.nan_to_num(ends.ground_m)
    antennas["knows_ground"] = np.isfinite(ends.ground_m)
    antennas["polarisation"] = (side.pol == Pol.H).astype(int) - (side.pol == Pol.V)


def _add_f699(antennas: Records, ends: Ends) -> None:
    """Fill in the pieces of `radio.antennas.Lobes`, as power ratios and with φ in radians."""
    lobes = ends.f699._make(column.astype(np.float32) for column in ends.f699)
    antennas["peak_gain"] = linear(np.nan_to_num(ends.gain_dbi))
    antennas["main_lobe_fall"] = 0.0025 * math.log(10) / 10 * np.degrees(lobes.ratio) ** 2
    antennas["main_lobe_end"] = _chord_squared(lobes.main_deg)
    antennas["shelf_gain"] = linear(lobes.shelf_dbi)
    antennas["shelf_end"] = _chord_squared(lobes.shelf_deg)
    antennas["side_lobe_gain"] = linear(lobes.one_degree_dbi) * math.radians(1) ** 2.5
    antennas["side_lobe_end"] = _chord_squared(lobes.floor_deg)
    antennas["floor_gain"] = linear(lobes.floor_dbi)


class AntennaTables:
    """Makes the records of antennas, and gathers the tables that those refer to. Row 0 of each table is for none."""

    def __init__(self, net: Network) -> None:
        self._net = net
        self._is_all_f699 = not net.is_at_best
        self._class_rows: dict[ClassEnvelope | None, int] = {None: 0}
        self._shape_rows: dict[tuple[Antenna, Antenna | None], int] = {}
        self._shapes = [np.zeros((), SHAPE)]
        self._spreads = [0.0]
        """The `spread` of each shape, over its peak gain."""
        self._cut_rows: dict[bytes, int] = {np.zeros(CUT_STEPS + 1, CUT_NODE).tobytes(): 0}

    @property
    def patterns(self) -> Patterns | None:
        """The tables for all the records so far, or None if F.699 serves for them all."""
        if self._is_all_f699:
            return None
        classes = np.stack([_class_table(envelope) for envelope in self._class_rows])
        cuts = np.frombuffer(bytearray().join(self._cut_rows), dtype=CUT_NODE).reshape(-1, CUT_STEPS + 1)
        return Patterns(classes, np.stack(self._shapes), cuts)

    def records(self, side: Side, layout: np.dtype[Any]) -> Records:
        """A transmitter's or a receiver's record for each station, with the fields of its antenna filled in."""
        antennas = np.zeros(len(side.ends), layout)
        _add_aim(antennas, side)
        _add_f699(antennas, side.ends)
        numbers = side.ends.pattern * side.ends.is_usable
        if numbers.any():
            order = np.argsort(numbers, kind="stable")
            for at in np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1):
                self._add_pattern(antennas, at, side.at(at), int(numbers[at[0]]))
        return antennas

    def _add_pattern(self, antennas: Records, at: Indices, side: Side, number: int) -> None:
        """Fill in the antennas `at`, which are those of `side` and have this pattern of the library."""
        pattern = self._net.library.patterns[number]
        self._is_all_f699 &= pattern is None
        peak_gains = antennas["peak_gain"][at]
        if not isinstance(pattern, Antenna):
            antennas["pattern"][at] = self._class_rows.setdefault(pattern, len(self._class_rows))
            antennas["spread"][at] = _class_spread(pattern, peak_gains)
            return
        peaks_dbi = side.ends.gain_dbi
        antennas["floor_gain"][at] = 10 ** (OTHER_FLOOR_DBI / 10)
        if isinstance(pattern, Sector):
            antennas["kind"][at] = SECTOR
            antennas["spread"][at] = _MOST_CHORD_SQUARED * peak_gains
            antennas["per_width_squared"][at] = math.radians(pattern.width_deg) ** -2
            antennas["per_height_squared"][at] = np.radians(pattern.height_deg(peaks_dbi)) ** -2
            return
        is_upright = stands_upright(pattern, peaks_dbi)
        antennas["kind"][at] = np.where(is_upright, UPRIGHT, BEAM)
        # An imported pattern's shape depends on the port, and a model's on the peak gain.
        is_measured = isinstance(pattern, Measured)
        first, groups = distinct_rows(side.pol, peaks_dbi < PENCIL_DBI) if is_measured else distinct_rows(peaks_dbi)
        rows = [
            self._shape_row(pattern, float(peaks_dbi[one]), POLS[side.pol[one]], is_upright=bool(is_upright[one]))
            for one in first.tolist()
        ]
        antennas["pattern"][at] = np.array(rows)[groups]
        antennas["spread"][at] = peak_gains * np.array([self._spreads[row] for row in rows])[groups]

    def _shape_row(self, pattern: Antenna, peak_dbi: float, port: str, *, is_upright: bool) -> int:
        """The row of this antenna's shape, which is added if it is new."""
        co = with_peak(pattern, peak_dbi)
        cross = None
        if isinstance(pattern, Measured):
            co = ported(pattern, port, cross=False, is_panel=peak_dbi < PENCIL_DBI)
            crossed = ported(pattern, port, cross=True, is_panel=peak_dbi < PENCIL_DBI)
            cross = crossed if crossed.has_cuts else None
        if (co, cross) not in self._shape_rows:
            self._shape_rows[co, cross] = len(self._shapes)
            cuts = _cuts(co, cross, is_upright=is_upright)
            self._add_shape(cuts, is_measured=isinstance(pattern, Measured), is_upright=is_upright)
        return self._shape_rows[co, cross]

    def _add_shape(self, cuts: dict[str, Records], *, is_measured: bool, is_upright: bool) -> None:
        shape = np.zeros((), SHAPE)
        for name, nodes in cuts.items():
            shape[name] = self._cut_rows.setdefault(nodes.tobytes(), len(self._cut_rows))
        if is_measured:  # a panel's two cuts add, but not to less than it was ever measured at
            all_round = np.concatenate((cuts["leftward"], cuts["rightward"]))
            shape["least_co"] = all_round["co"].min()
            shape["least_cross"] = all_round["cross"].min()
        self._shapes.append(shape)
        spread = max((nodes["co"] * _NODES_CHORD_SQUARED).max() for nodes in cuts.values())
        self._spreads.append(_MOST_CHORD_SQUARED if is_upright else _BETWEEN_NODES * spread)
