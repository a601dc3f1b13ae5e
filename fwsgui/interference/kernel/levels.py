"""The sums, compiled. It is `cases` again, in linear units and without branches or trigonometry.

Only differences of position need 64 bits; the rest runs in 32, eight or sixteen pairs at a time.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.kernel import layouts as c
from fwsgui.interference.kernel.gains import (
    ANY_ELEVATION,
    azimuth,
    class_gains,
    decay,
    elevation,
    most_gain,
    other_gains,
    view,
)
from fwsgui.interference.method import CLASH_SHARE, NEAR_KM, NEGLIGIBLE
from fwsgui.jit import compiled, inlined, merged
from fwsgui.radio.geometry import EFFECTIVE_EARTH_M, MEAN_EARTH_KM

SCALE = 1e18
"""Keeps weak levels clear of the slow, denormal end of 32 bits."""

F = np.float32
_Array = NDArray[Any]
_Patterns = tuple[_Array, _Array, _Array]
_RUN = 1024
"""The most transmitters that are worked on at once."""
_ROW = _RUN + c.BLOCK
_LEVEL, _CREDIT, _RX_GAIN, _RX_CHORD, _RX_ACROSS, _RX_ABOVE = range(0, 6 * _ROW, _ROW)
_TX_GAIN, _TX_CHORD, _TX_ACROSS, _TX_ABOVE, _LACKS_GAINS = range(6 * _ROW, 11 * _ROW, _ROW)
_X, _Y, _Z, _SCRATCH = range(11 * _ROW, 15 * _ROW, _ROW)
"""The rows of the scratch array."""
_UNASSESSED, _NEAR, _NEAR_AND_UNASSESSED = F(-1), F(-2), F(-3)
"""In place of a level."""
_SURELY_FAILS = F(1.01 / NEGLIGIBLE)
"""Times a negligible level."""
_HORIZON = F(math.sqrt(2 * EFFECTIVE_EARTH_M) / 1000)
_BEND = F(1000 / (2 * EFFECTIVE_EARTH_M))
_ARC = F(1 / (24 * MEAN_EARTH_KM**2))


class Limits(NamedTuple):
    round_km: np.float32
    keyhole_km: np.float32
    xpd: np.float32
    """The cross-polar gain, as a share."""
    slight: np.float32
    """A case whose bound is under this share of the sum so far is added at that bound, which spares the tables."""
    drops_negligible: bool
    lists_the_rest: bool
    """Cases that are not negligible are listed for refining, and left out of the sums."""


@inlined
def _horizon_km(tx: _Array, i: Any, rx: _Array) -> Any:
    """As `cases.horizon_km`."""
    step_m = (tx[c.GROUND, i] - rx[c.GROUND, 0]) * tx[c.KNOWS_GROUND, i] * rx[c.KNOWS_GROUND, 0]
    tx_m = tx[c.HEIGHT, i] + max(step_m, F(0))
    rx_m = rx[c.HEIGHT, 0] + max(-step_m, F(0))
    return _HORIZON * (np.sqrt(tx_m) + np.sqrt(rx_m))


@merged
def _offsets(km: _Array, first: Any, count: Any, here: tuple[Any, Any, Any], scratch: _Array) -> None:
    """From the receiver to each transmitter. In `_levels`, these 64 bits would halve the pairs taken at a time."""
    for step in range(count):
        i = np.uint64(first + step)
        scratch[_X + step] = km[0, i] - here[0]
        scratch[_Y + step] = km[1, i] - here[1]
        scratch[_Z + step] = km[2, i] - here[2]


@merged
def _levels(
    tx: _Array,
    families: _Array,
    first: Any,
    count: Any,
    rx: _Array,
    family: tuple[Any, Any],
    limits: Limits,
    slight: Any,
    patterns: _Patterns | None,
    at_best: bool | None,
    scratch: _Array,
) -> None:
    """What one receiver gets from a run of transmitters. With `patterns`, the gains are left for `_apply_gains`.

    The compiler drops the branches for an argument that is None.
    """
    round_km, keyhole_km, xpd = limits.round_km, limits.keyhole_km, limits.xpd
    for step in range(count):
        i = np.uint64(first + step)
        x = scratch[_X + step]
        y = scratch[_Y + step]
        z = scratch[_Z + step]
        chord2 = x * x + y * y + z * z + F(1e-12)
        arc = chord2 * _ARC
        d = np.sqrt(chord2) * (F(1) + arc * (F(1) + F(2.7) * arc))

        rise = tx[c.ALTITUDE, i] - rx[c.ALTITUDE, 0]
        unit = F(1) / np.sqrt(d * d + rise * rise)
        sin = rise * unit
        cos = d * unit
        bend = d * _BEND
        sin_b = bend - bend * bend * bend * F(1 / 6)
        cos_b = F(1) - bend * bend * F(1 / 2)

        mast_x = x - rx[c.FAR_MAST, 0]
        mast_y = y - rx[c.FAR_MAST + 1, 0]
        mast_z = z - rx[c.FAR_MAST + 2, 0]
        is_correlated = mast_x * mast_x + mast_y * mast_y + mast_z * mast_z <= rx[c.FAR_MAST_RADIUS_SQUARED, 0]
        atpc = tx[c.ATPC, i]
        scratch[_CREDIT + step] = rx[c.SHARED_FADE, 0] if is_correlated else atpc

        rx_ahead, rx_right = azimuth(rx, 0, x, y, z)
        tx_ahead, tx_right = azimuth(tx, i, -x, -y, -z)
        rx_sees = rx_ahead >= rx[c.KEYHOLE, 0]
        tx_sees = tx_ahead >= tx[c.KEYHOLE, i]
        may_be_off = (at_best is not None) & (not (is_correlated | (rx_sees & tx_sees)))
        rx_sin, rx_cos = sin * cos_b - cos * sin_b, cos * cos_b + sin * sin_b
        tx_sin, tx_cos = -sin * cos_b - cos * sin_b, cos * cos_b - sin * sin_b
        rx_sin, rx_cos, rx_takes_highest = elevation(rx, 0, rx_sin, rx_cos, tx[c.LACKS_ALTITUDE, i], may_be_off)
        tx_sin, tx_cos, tx_takes_highest = elevation(tx, i, tx_sin, tx_cos, rx[c.LACKS_ALTITUDE, 0], may_be_off)
        gr, rx_chord2, rx_across = view(rx, 0, rx_ahead, rx_right, rx_sin, rx_cos)
        gt, tx_chord2, tx_across = view(tx, i, tx_ahead, tx_right, tx_sin, tx_cos)

        level = tx[c.POWER, i] * decay(tx[c.GAS, i] * d) / (d * d)
        lacks_gains = False
        if patterns is None:
            crossed = min(gt * max(gr * xpd, rx[c.FLOOR, 0]) + gr * max(gt * xpd, tx[c.FLOOR, i]), gt * gr)
            level *= crossed if tx[c.POL, i] * rx[c.POL, 0] < F(0) else gt * gr
        else:
            bound = level * most_gain(tx, i, gt, tx_chord2) * most_gain(rx, 0, gr, rx_chord2)
            lacks_gains = bound > slight
            level = level if lacks_gains else bound
            scratch[_RX_GAIN + step] = gr
            scratch[_TX_GAIN + step] = gt
            scratch[_RX_CHORD + step] = np.sqrt(rx_chord2)
            scratch[_TX_CHORD + step] = np.sqrt(tx_chord2)
            scratch[_RX_ACROSS + step] = rx_across
            scratch[_TX_ACROSS + step] = tx_across
            scratch[_RX_ABOVE + step] = ANY_ELEVATION if rx_takes_highest else rx_sin - rx[c.SIN_TILT, 0]
            scratch[_TX_ABOVE + step] = ANY_ELEVATION if tx_takes_highest else tx_sin - tx[c.SIN_TILT, i]
        level = level if tx[c.POWER, i] > F(0) else _UNASSESSED
        too_near = _NEAR_AND_UNASSESSED if tx[c.SHARE, i] >= F(CLASH_SHARE) else _NEAR
        level = level if d >= F(NEAR_KM) else too_near
        counts = d <= (keyhole_km if rx_sees | tx_sees else round_km)
        counts &= (families[0, i] != family[0]) & (families[1, i] != family[1])
        if at_best is not None:
            counts &= is_correlated | (d <= max(_horizon_km(tx, i, rx), rx[c.IN_SIGHT, 0]))
        scratch[_LEVEL + step] = level if counts else F(0)
        if patterns is not None:
            scratch[_LACKS_GAINS + step] = F(1) if lacks_gains & counts & (level > F(0)) else F(0)


@merged
def _gains(
    dishes: _Array, i: Any, scratch: _Array, at: Any, patterns: _Patterns, xpd: Any, best: bool
) -> tuple[Any, Any]:
    """`at` is the place of F.699's gain in `scratch`. The direction is in the three rows below."""
    chord = scratch[at + np.uint64(_ROW)]
    if dishes[c.KIND, i] == c.DISH:
        return class_gains(dishes, i, scratch[at], chord, patterns[0], xpd, best)
    return other_gains(
        dishes,
        i,
        chord,
        scratch[at + np.uint64(2 * _ROW)],
        scratch[at + np.uint64(3 * _ROW)],
        patterns[1],
        patterns[2],
        xpd,
    )


@merged
def _apply_gains(
    tx: _Array, first: Any, count: Any, rx: _Array, patterns: _Patterns, xpd: Any, best: bool, scratch: _Array
) -> None:
    steps = scratch.view(np.uint32)  # the row of flags becomes a list, with no branch to guess wrongly
    listed = 0
    for step in range(count):
        is_listed = steps[_LACKS_GAINS + step] != 0
        steps[_LACKS_GAINS + listed] = step
        listed += is_listed
    for number in range(listed):
        at = np.int64(steps[_LACKS_GAINS + number])
        i = np.uint64(first + at)
        gr, xr = _gains(rx, 0, scratch, np.uint64(_RX_GAIN + at), patterns, xpd, best)
        gt, xt = _gains(tx, i, scratch, np.uint64(_TX_GAIN + at), patterns, xpd, best)
        pols = tx[c.POL, i] * rx[c.POL, 0]
        is_crossed = (pols < F(0)) | (best & (pols == F(0)))
        scratch[np.uint64(_LEVEL + at)] *= min(gt * xr + gr * xt, gt * gr) if is_crossed else gt * gr


@merged
def _list_strong(
    scratch: _Array, count: Any, first: Any, gathered: Any, r: Any, negligible: Any, listed: _Array, length: Any
) -> Any:
    """Moves them to `listed`, and returns its new length, which goes on counting where there is no room."""
    for step in range(count):
        if scratch[_LEVEL + step] > negligible:
            if length < len(listed):
                case = listed[length]
                case.interferer = gathered[3][first + step]
                case.pickup = r
                case.share = gathered[4][first + step]
                case.unfaded_mw = scratch[_LEVEL + step]
                case.judged_mw = scratch[_LEVEL + step] * scratch[_CREDIT + step]
            length += 1
            scratch[_LEVEL + step] = 0
    return length


@merged
def _add_run(scratch: _Array, count: Any, which: _Array, first: Any, found: _Array) -> None:
    """Leaves the judged levels in place of the unfaded ones."""
    bits = scratch.view(np.int32)  # as whole numbers, a maximum is vectorised
    unfaded, judged, top, unassessed, near = F(0), F(0), np.int32(0), False, False
    for step in range(count):
        level = scratch[_LEVEL + step]
        unassessed |= (level == _UNASSESSED) | (level == _NEAR_AND_UNASSESSED)
        near |= level <= _NEAR
        level = max(level, F(0))
        unfaded += level
        judged += level * scratch[_CREDIT + step]
        scratch[_LEVEL + step] = level * scratch[_CREDIT + step]
    for step in range(count):
        top = max(top, bits[_LEVEL + step])
    found[c.JUDGED] += judged
    found[c.UNFADED] += unfaded
    found[c.UNASSESSED] += unassessed
    found[c.NEAR] += near
    if np.int32(top).view(F) > found[c.WORST]:
        step = 0
        while bits[_LEVEL + step] != top:
            step += 1
        found[c.WORST] = scratch[_LEVEL + step]
        found[c.WORST_AT] = which[first + step]


@compiled
def add_up(
    gathered: tuple[_Array, _Array, _Array, _Array, _Array],
    runs: _Array,
    receivers: tuple[_Array, _Array, _Array],
    limits: Limits,
    patterns: _Patterns | None,
    at_best: bool | None,
    found: _Array,
    listed: _Array,
) -> int:
    """`gathered` and `runs` are from `kernel_search`. Returns how many cases there are for `listed`."""
    tx, tx_km, tx_families, which, _ = gathered
    rx, rx_km, rx_family = receivers
    scratch = np.empty(_SCRATCH, F)
    length = 0
    for run in range(len(runs)):
        r, start, stop = runs[run, 0], runs[run, 1], runs[run, 2]
        negligible = rx[r, c.NEGLIGIBLE]
        if at_best is not None and found[r, c.JUDGED] > negligible * _SURELY_FAILS:
            continue  # only the verdict is wanted
        one = rx[r].reshape((c.RECEIVER_COLUMNS, 1))
        here = rx_km[r, 0], rx_km[r, 1], rx_km[r, 2]
        family = rx_family[r, 0], rx_family[r, 1]
        for first in range(start, stop, _RUN):
            count = min(stop - first, _RUN)
            whole = -(-count // c.BLOCK) * c.BLOCK
            so_far = F(found[r, c.JUDGED]) if at_best is None else negligible * _SURELY_FAILS
            slight = negligible if limits.drops_negligible else min(so_far * limits.slight, negligible)
            _offsets(tx_km, first, whole, here, scratch)
            _levels(tx, tx_families, first, whole, one, family, limits, slight, patterns, at_best, scratch)
            for step in range(count, whole):
                scratch[_LEVEL + step] = 0
            if patterns is not None:
                _apply_gains(tx, first, count, one, patterns, limits.xpd, at_best is not None, scratch)
            if limits.drops_negligible:
                for step in range(whole):
                    scratch[_LEVEL + step] = scratch[_LEVEL + step] if scratch[_LEVEL + step] > negligible else F(0)
            if limits.lists_the_rest:
                length = _list_strong(scratch, count, first, gathered, r, negligible, listed, length)
            _add_run(scratch, whole, which, first, found[r])
    return length
