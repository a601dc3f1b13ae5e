"""The gains of `gains.view`, compiled: in linear units and 32 bits, with tables for classes and patterns."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.kernel import layouts as c
from fwsgui.interference.method import BEST_OFF_BEAM_DEG
from fwsgui.jit import inlined, merged

F = np.float32
_Array = NDArray[Any]
ANY_ELEVATION = F(4)
"""In place of a direction's height above the beam, where the pattern's highest counts."""
_SIN_OFF_BEAM = F(math.sin(math.radians(BEST_OFF_BEAM_DEG)))
_COS_OFF_BEAM = F(math.cos(math.radians(BEST_OFF_BEAM_DEG)))
_CHORDS = 1.65 - 1.65 * np.cos(np.linspace(0.05, np.pi, 50))
_ANGLE = tuple(np.polyfit(_CHORDS, 4 * np.arcsin(np.sqrt(_CHORDS) / 2) ** 2 / _CHORDS, 7).astype(F))
"""An angle squared over its chord squared, to 0.001 dB of gain, up to 130°."""
_PER_12_DB = F(1.2 * math.log(10))
_12_DB_DOWN = F(10**-1.2)


@inlined
def decay(x: Any) -> Any:
    """exp(-x), but no lower than -130 dB."""
    y = min(x, F(30)) * F(1 / 64)
    y = F(1) - y * (F(1) - y * (F(1 / 2) - y * (F(1 / 6) - y * (F(1 / 24) - y * F(1 / 120)))))
    y = y * y
    y = y * y
    y = y * y
    y = y * y
    y = y * y
    return y * y


@inlined
def elevation(dishes: _Array, i: Any, sin: Any, cos: Any, other_lacks: Any, may_be_off: Any) -> tuple[Any, Any, Any]:
    """As `UnrefinedPaths._bearing`, from the direct line's: the sine, the cosine, and `takes_highest`."""
    sin_tilt = dishes[c.SIN_TILT, i]
    cos_tilt = dishes[c.COS_TILT, i]
    is_open = dishes[c.LACKS_TILT, i] + other_lacks > F(0)
    is_level = is_open | (sin < dishes[c.LEVELLED_BELOW, i])
    is_off = is_open & may_be_off
    sin = sin_tilt if is_level else sin
    cos = cos_tilt if is_level else cos
    sin = sin_tilt * _COS_OFF_BEAM + cos_tilt * _SIN_OFF_BEAM if is_off else sin
    cos = cos_tilt * _COS_OFF_BEAM - sin_tilt * _SIN_OFF_BEAM if is_off else cos
    return sin, cos, is_level & (not is_off)


@inlined
def azimuth(dishes: _Array, i: Any, x: Any, y: Any, z: Any) -> tuple[Any, Any]:
    """The cosine and the sine of the azimuth from the beam of dish `i` to the direction x, y, z."""
    ahead = x * dishes[c.AHEAD, i] + y * dishes[c.AHEAD + 1, i] + z * dishes[c.AHEAD + 2, i]
    right = x * dishes[c.RIGHT, i] + y * dishes[c.RIGHT + 1, i] + z * dishes[c.RIGHT + 2, i]
    unit = F(1) / np.sqrt(ahead * ahead + right * right + F(1e-12))
    return ahead * unit, right * unit


@inlined
def view(dishes: _Array, i: Any, ahead: Any, right: Any, sin: Any, cos: Any) -> tuple[Any, Any, Any]:
    """For dish `i`, at an `azimuth` and an elevation.

    F.699's gain; the squared chord off axis; and how far to the right the direction is.
    """
    along = ahead * cos - dishes[c.COS_TILT, i]
    across = right * cos
    above = sin - dishes[c.SIN_TILT, i]
    q = along * along + across * across + above * above
    p = _ANGLE
    ratio = ((((((p[0] * q + p[1]) * q + p[2]) * q + p[3]) * q + p[4]) * q + p[5]) * q + p[6]) * q + p[7]
    angle2 = q * ratio + F(1e-12)
    main = dishes[c.PEAK, i] * decay(dishes[c.FALL, i] * angle2)
    side = dishes[c.SIDE, i] / (angle2 * np.sqrt(np.sqrt(angle2)))
    shelf = dishes[c.SHELF, i]
    floor = dishes[c.FLOOR, i]
    gain = side if q < dishes[c.SIDE_END, i] else floor
    gain = shelf if q < dishes[c.SHELF_END, i] else gain
    gain = main if q < dishes[c.MAIN_END, i] else gain
    return gain, q, across


@inlined
def most_gain(dishes: _Array, i: Any, f699: Any, chord2: Any) -> Any:
    """A bound that needs no table."""
    return max(f699 if dishes[c.KIND, i] == F(c.DISH) else F(0), dishes[c.SPREAD, i] / max(chord2, F(1e-6)))


@merged
def _usual_cross(co: Any, xpd: Any, floor: Any) -> Any:
    return max(co * xpd, min(co, floor))


@merged
def class_gains(
    dishes: _Array, i: Any, f699: Any, chord: Any, classes: _Array, xpd: Any, best: bool
) -> tuple[Any, Any]:
    """Co-polar and cross-polar, as `ClassEnvelope.gains_dbi` and `gains.view` give them."""
    row = np.uint32(dishes[c.CLASS, i])
    at = min(np.uint32(chord * F(c.BINS / 2)), np.uint32(c.BINS - 1))
    co = min(dishes[c.PEAK, i] * classes[row, at, c.SUPPRESSION], classes[row, at, c.CEILING])
    co = min(co, max(f699, classes[row, at, c.F699_WAIVED]))
    usual = _usual_cross(co, xpd, dishes[c.FLOOR, i])
    cross = classes[row, at, c.CROSS]
    stated = usual if cross < F(0) else min(cross, co)
    return co, (min(stated, usual) if best else stated)


@merged
def _along_cut(cuts: _Array, cut: Any, chord: Any) -> tuple[Any, Any]:
    """Co-polar and cross-polar, at the angle that has this chord. It undoes `compiled_antennas.NODES_DEG`."""
    is_ahead = chord < F(math.sqrt(2))
    root = np.sqrt(chord * F(math.sqrt(0.5)) if is_ahead else max(F(2) - chord * chord * F(0.5), F(0)))
    place = (root if is_ahead else F(2) - root) * F(c.NODES / 2)
    node = min(np.uint32(place), np.uint32(c.NODES - 1))
    share = place - F(node)
    co = cuts[cut, node, 0] + (cuts[cut, node + 1, 0] - cuts[cut, node, 0]) * share
    cross = cuts[cut, node, 1] + (cuts[cut, node + 1, 1] - cuts[cut, node, 1]) * share
    return co, cross


@merged
def _sector(dishes: _Array, i: Any, chord: Any, across: Any, above: Any) -> Any:
    """As `radio.antennas.Sector`, relative to its peak."""
    off_axis = F(2) * np.arcsin(min(chord * F(0.5), F(1)))
    across2 = across * across + F(1e-20)
    above2 = above * above
    per_beamwidth2 = (across2 * dishes[c.PER_WIDTH_SQUARED, i] + above2 * dishes[c.PER_HEIGHT_SQUARED, i]) / (
        across2 + above2
    )
    x = off_axis * np.sqrt(per_beamwidth2)
    return decay(_PER_12_DB * x * x) if x < F(1) else _12_DB_DOWN / (x * np.sqrt(x))


@merged
def other_gains(
    dishes: _Array, i: Any, chord: Any, across: Any, above: Any, shapes: _Array, cuts: _Array, xpd: Any
) -> tuple[Any, Any]:
    """Co-polar and cross-polar, of an antenna that is no dish."""
    shape = np.uint32(dishes[c.SHAPE, i])
    kind = dishes[c.KIND, i]
    takes_highest = above == ANY_ELEVATION
    above = F(0) if takes_highest else above
    sideways = np.uint32(shapes[shape, (c.HIGHEST_LEFTWARD if takes_highest else c.LEFTWARD) + (across >= F(0))])
    vertical = np.uint32(shapes[shape, c.DOWNWARD + (above >= F(0))])
    if kind == c.SECTOR:
        co, cross = _sector(dishes, i, chord, across, above), F(-1)
    elif kind == c.BEAM:
        co, cross = _along_cut(cuts, vertical if F(2) * above * above > chord * chord else sideways, chord)
    else:
        cos = np.sqrt(max(F(1) - above * above, F(1e-6)))
        azimuth_chord = np.sqrt(max(F(2) - (F(2) - chord * chord) / cos, F(0)))
        co, cross = _along_cut(cuts, sideways, azimuth_chord)
        if not takes_highest:
            co_above, cross_above = _along_cut(cuts, vertical, abs(above) * np.sqrt(F(2) / (F(1) + cos)))
            co = max(co * co_above, shapes[shape, c.LEAST_CO])
            cross = cross if cross < F(0) else max(cross * cross_above, shapes[shape, c.LEAST_CROSS])
    peak = dishes[c.PEAK, i]
    return co * peak, (_usual_cross(co * peak, xpd, dishes[c.FLOOR, i]) if cross < F(0) else cross * peak)
