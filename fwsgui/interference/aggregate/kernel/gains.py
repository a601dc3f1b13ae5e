"""An antenna's gain along one path, compiled. It must equal `terms.antenna_gains.gains_towards`.

The idea is to need no logarithm and no trigonometry, so that many paths are worked out at once. Gains are linear,
directions are sines and cosines, and the off-axis angle comes from its chord by a polynomial. F.699 is computed, and
any other pattern is looked up in the tables of `antenna_tables`.

`antenna` is a transmitter or a receiver of `layouts`.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from fwsgui.interference.aggregate.kernel.layouts import (
    BEAM,
    CLASS_BINS,
    CUT_STEPS,
    DISH,
    NO_CROSS_POLAR,
    SECTOR,
    F,
    Patterns,
)
from fwsgui.interference.method import BEST_OFF_BEAM_DEG
from fwsgui.jit import inlined, merged

ANY_ELEVATION = F(4)
"""In place of a direction's height above the beam, where the pattern's highest at any elevation counts."""
TINY = F(1e-12)
"""It is added to a square that may be 0 and is then divided by."""
_SIN_OFF_BEAM = F(math.sin(math.radians(BEST_OFF_BEAM_DEG)))
_COS_OFF_BEAM = F(math.cos(math.radians(BEST_OFF_BEAM_DEG)))
_FITTED_AT = 1.65 - 1.65 * np.cos(np.linspace(0.05, np.pi, 50))
_ANGLE_OVER_CHORD = tuple(np.polyfit(_FITTED_AT, 4 * np.arcsin(np.sqrt(_FITTED_AT) / 2) ** 2 / _FITTED_AT, 7).astype(F))
"""(φ / chord)² as a polynomial in the squared chord. It holds to 0.001 dB of gain up to 130°, past any side lobe."""
_PER_12_DB = F(1.2 * math.log(10))
_12_DB_DOWN = F(10**-1.2)


class Angle(NamedTuple):
    sin: Any
    cos: Any


class OffAxis(NamedTuple):
    """From the tip of an antenna's unit axis to the tip of a unit direction."""

    chord_squared: Any
    across: Any
    """The part of that chord which is to the right."""
    above: Any
    """The part which is upwards."""


@inlined
def decay(x: Any) -> Any:
    """exp(-x), but no lower than -130 dB. It is the series for exp(-x / 64), squared six times."""
    y = min(x, F(30)) * F(1 / 64)
    y = F(1) - y * (F(1) - y * (F(1 / 2) - y * (F(1 / 6) - y * (F(1 / 24) - y * F(1 / 120)))))
    y = y * y
    y = y * y
    y = y * y
    y = y * y
    y = y * y
    return y * y


@inlined
def azimuth_to(antenna: Any, x: Any, y: Any, z: Any) -> Angle:
    """The azimuth of the direction x, y, z from the antenna's beam, as `clear_path.azimuth_to`."""
    ahead = x * antenna.ahead_x + y * antenna.ahead_y + z * antenna.ahead_z
    right = x * antenna.right_x + y * antenna.right_y + z * antenna.right_z
    per_length = F(1) / np.sqrt(ahead * ahead + right * right + TINY)
    return Angle(right * per_length, ahead * per_length)


@inlined
def elevation_to(antenna: Any, other: Any, direct: Angle, may_be_off_beam: Any) -> tuple[Angle, Any]:
    """The elevation that the gain is taken at, and `Bearing.takes_highest`, as `UnrefinedPaths._bearing` has them."""
    is_unknown = antenna.lacks_tilt + other.lacks_altitude > F(0)
    is_level = is_unknown | (direct.sin < antenna.level_below)
    is_off_beam = is_unknown & may_be_off_beam
    sin = antenna.sin_tilt if is_level else direct.sin
    cos = antenna.cos_tilt if is_level else direct.cos
    sin = antenna.sin_tilt * _COS_OFF_BEAM + antenna.cos_tilt * _SIN_OFF_BEAM if is_off_beam else sin
    cos = antenna.cos_tilt * _COS_OFF_BEAM - antenna.sin_tilt * _SIN_OFF_BEAM if is_off_beam else cos
    return Angle(sin, cos), is_level & (not is_off_beam)


@inlined
def off_axis(antenna: Any, azimuth: Angle, elevation: Angle) -> OffAxis:
    """The off-axis angle of a direction, as its chord. It stands for `radio.antennas.off_axis_deg`."""
    along = azimuth.cos * elevation.cos - antenna.cos_tilt
    across = azimuth.sin * elevation.cos
    above = elevation.sin - antenna.sin_tilt
    return OffAxis(along * along + across * across + above * above, across, above)


@inlined
def _angle_squared(chord_squared: Any) -> Any:
    """φ² in radians, by Horner's rule."""
    q = chord_squared
    a7, a6, a5, a4, a3, a2, a1, a0 = _ANGLE_OVER_CHORD
    return q * (((((((a7 * q + a6) * q + a5) * q + a4) * q + a3) * q + a2) * q + a1) * q + a0) + TINY


@inlined
def f699_gain(antenna: Any, chord_squared: Any) -> Any:
    """F.699's envelope, as `radio.antennas.Lobes`. Every piece is computed, and then one is chosen."""
    angle_squared = _angle_squared(chord_squared)
    main_lobe = antenna.peak_gain * decay(antenna.main_lobe_fall * angle_squared)
    side_lobes = antenna.side_lobe_gain / (angle_squared * np.sqrt(np.sqrt(angle_squared)))
    shelf = antenna.shelf_gain
    floor = antenna.floor_gain
    gain = side_lobes if chord_squared < antenna.side_lobe_end else floor
    gain = shelf if chord_squared < antenna.shelf_end else gain
    return main_lobe if chord_squared < antenna.main_lobe_end else gain


@inlined
def most_gain(antenna: Any, f699: Any, chord_squared: Any) -> Any:
    """A bound on the gain of any antenna, which needs no table."""
    as_a_dish = f699 if antenna.kind == F(DISH) else F(0)
    return max(as_a_dish, antenna.spread / max(chord_squared, F(1e-6)))


@inlined
def cross_polar_gains(tx_co: Any, tx_cross: Any, rx_co: Any, rx_cross: Any) -> Any:
    """As `equations.cross_polar_gains_db`."""
    return min(tx_co * rx_cross + rx_co * tx_cross, tx_co * rx_co)


@inlined
def cross_polar_gain(co: Any, xpd: Any, floor: Any) -> Any:
    """As `equations.cross_polar_dbi`."""
    return max(co * xpd, floor)


@merged
def _class_gains(antenna: Any, f699: Any, chord: Any, classes: Any, xpd: Any, is_at_best: bool) -> tuple[Any, Any]:
    """The co-polar and cross-polar gains of a dish, as `antenna_gains._class_gains`."""
    step = min(np.uint32(chord * F(CLASS_BINS / 2)), np.uint32(CLASS_BINS - 1))
    allowed = classes[np.uint32(antenna.pattern), step]
    co = min(antenna.peak_gain * allowed.suppression, allowed.ceiling)
    co = min(co, max(f699, allowed.f699_waived))
    assumed_cross = cross_polar_gain(co, xpd, min(co, antenna.floor_gain))
    cross = assumed_cross if allowed.cross < F(0) else min(allowed.cross, co)
    return co, (min(cross, assumed_cross) if is_at_best else cross)


@merged
def _along_cut(cuts: Any, cut: Any, chord: Any) -> tuple[Any, Any]:
    """A cut's co-polar and cross-polar levels at the angle that has this chord. It undoes `NODES_DEG` to find them."""
    is_ahead = chord < F(math.sqrt(2))
    root = np.sqrt(chord * F(math.sqrt(0.5)) if is_ahead else max(F(2) - chord * chord * F(0.5), F(0)))
    place = (root if is_ahead else F(2) - root) * F(CUT_STEPS / 2)
    node = min(np.uint32(place), np.uint32(CUT_STEPS - 1))
    share = place - F(node)
    before = cuts[cut, node]
    after = cuts[cut, node + 1]
    return before.co + (after.co - before.co) * share, before.cross + (after.cross - before.cross) * share


@merged
def _sector_level(antenna: Any, chord: Any, across: Any, above: Any) -> Any:
    """As `radio.antennas.Sector`, relative to its peak. x is the off-axis angle in beamwidths."""
    off_axis_rad = F(2) * np.arcsin(min(chord * F(0.5), F(1)))
    across_squared = across * across + F(1e-20)
    above_squared = above * above
    weighted = across_squared * antenna.per_width_squared + above_squared * antenna.per_height_squared
    x = off_axis_rad * np.sqrt(weighted / (across_squared + above_squared))
    return decay(_PER_12_DB * x * x) if x < F(1) else _12_DB_DOWN / (x * np.sqrt(x))


@merged
def _pattern_gains(antenna: Any, chord: Any, across: Any, above: Any, patterns: Patterns, xpd: Any) -> tuple[Any, Any]:
    """The co-polar and cross-polar gains of an antenna that is no dish, as `antenna_gains._pattern_gains`."""
    shape = patterns.shapes[np.uint32(antenna.pattern)]
    takes_highest = above == ANY_ELEVATION
    if takes_highest:
        above = F(0)
        sideways = shape.highest_rightward if across >= F(0) else shape.highest_leftward
    else:
        sideways = shape.rightward if across >= F(0) else shape.leftward
    vertical = shape.upward if above >= F(0) else shape.downward

    if antenna.kind == SECTOR:
        co = _sector_level(antenna, chord, across, above)
        cross = NO_CROSS_POLAR
    elif antenna.kind == BEAM:
        is_nearer_vertical = F(2) * above * above > chord * chord
        co, cross = _along_cut(patterns.cuts, vertical if is_nearer_vertical else sideways, chord)
    else:
        cos_elevation = np.sqrt(max(F(1) - above * above, F(1e-6)))
        azimuth_chord = np.sqrt(max(F(2) - (F(2) - chord * chord) / cos_elevation, F(0)))
        co, cross = _along_cut(patterns.cuts, sideways, azimuth_chord)
        if not takes_highest:
            elevation_chord = abs(above) * np.sqrt(F(2) / (F(1) + cos_elevation))
            co_above, cross_above = _along_cut(patterns.cuts, vertical, elevation_chord)
            co = max(co * co_above, shape.least_co)
            cross = cross if cross < F(0) else max(cross * cross_above, shape.least_cross)

    co *= antenna.peak_gain
    if cross < F(0):
        return co, cross_polar_gain(co, xpd, min(co, antenna.floor_gain))
    return co, cross * antenna.peak_gain


@merged
def table_gains(
    antenna: Any, directions: Any, pair: Any, patterns: Patterns, xpd: Any, is_at_best: bool
) -> tuple[Any, Any]:
    """The co-polar and cross-polar gains of any antenna, for one pair of the `directions` in `layouts.SCRATCH`."""
    chord = directions.chord[pair]
    if antenna.kind == DISH:
        return _class_gains(antenna, directions.f699_gain[pair], chord, patterns.classes, xpd, is_at_best)
    return _pattern_gains(antenna, chord, directions.across[pair], directions.above[pair], patterns, xpd)
