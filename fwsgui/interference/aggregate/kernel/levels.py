"""The interference of each case, and the sums, compiled. `add_up` must equal `add_cases` over `terms.cases.Cases`.

The idea is to take one receiver against a batch of transmitters, in a loop that the processor runs eight or sixteen
pairs at a time. So the loop has no logarithm, no trigonometry and no branch: levels are linear, and a conditional
computes both of its values and keeps one. Only differences of position need 64 bits, and the rest runs in 32.

In linear units, the level of `equations.interference_mw` is

    I = level_at_1_km · Gt · Gr · exp(-gas_per_km d) / d²

where `level_at_1_km` holds the power, the transmitter's feeder loss and the NFD. The driver takes off the receiver's
feeder loss afterwards. A gain from a table cannot be vectorised, so a second loop finds those for the few cases that
matter. `patterns` and `at_best` are None where they do not apply, and the compiler then drops their branches.
"""

import math
from typing import Any

import numpy as np

from fwsgui.interference.aggregate.kernel.gains import (
    ANY_ELEVATION,
    TINY,
    Angle,
    OffAxis,
    azimuth_to,
    cross_polar_gain,
    cross_polar_gains,
    decay,
    elevation_to,
    f699_gain,
    most_gain,
    off_axis,
    table_gains,
)
from fwsgui.interference.aggregate.kernel.layouts import (
    BATCH,
    BLOCK,
    F,
    Gathered,
    Limits,
    Patterns,
    Records,
    transmitter_at,
)
from fwsgui.interference.method import CLASH_SHARE, NEAR_KM, NEGLIGIBLE
from fwsgui.jit import compiled, inlined, merged
from fwsgui.radio.geometry import EFFECTIVE_EARTH_M, MEAN_EARTH_KM

# These stand in place of the level of a case that has none.
_UNASSESSED = F(-1)
_CO_SITED = F(-2)
_CO_SITED_AND_UNASSESSED = F(-3)

_SURELY_FAILS = F(1.01 / NEGLIGIBLE)
"""A negligible level times this is over the receiver's limit, whatever the rounding."""
_HORIZON_KM_PER_ROOT_M = F(math.sqrt(2 * EFFECTIVE_EARTH_M) / 1000)
_CURVATURE_RAD_PER_KM = F(1000 / (2 * EFFECTIVE_EARTH_M))
_ARC_PER_KM_SQUARED = F(1 / (24 * MEAN_EARTH_KM**2))


@inlined
def _distance_km(x: Any, y: Any, z: Any) -> Any:
    """As `equations.distance_km`, by the arcsine's series: d = c (1 + u + 2.7 u²), where u = c² / 24R²."""
    chord_squared = x * x + y * y + z * z + TINY
    u = chord_squared * _ARC_PER_KM_SQUARED
    return np.sqrt(chord_squared) * (F(1) + u * (F(1) + F(2.7) * u))


@inlined
def _direct_elevations(rise_km: Any, km: Any) -> tuple[Angle, Angle]:
    """As `equations.elevation_rad`: from the lower end of `rise_km`, and from the other. Each is ±slope - curvature."""
    per_length = F(1) / np.sqrt(km * km + rise_km * rise_km)
    slope = Angle(rise_km * per_length, km * per_length)
    rad = km * _CURVATURE_RAD_PER_KM
    curve = Angle(rad - rad * rad * rad * F(1 / 6), F(1) - rad * rad * F(1 / 2))
    up = Angle(slope.sin * curve.cos - slope.cos * curve.sin, slope.cos * curve.cos + slope.sin * curve.sin)
    down = Angle(-slope.sin * curve.cos - slope.cos * curve.sin, slope.cos * curve.cos - slope.sin * curve.sin)
    return up, down


@inlined
def _is_correlated(rx: Any, x: Any, y: Any, z: Any) -> Any:
    """As `UnrefinedPaths.is_correlated`, for a transmitter at x, y, z from the receiver."""
    apart_x = x - rx.far_mast_x
    apart_y = y - rx.far_mast_y
    apart_z = z - rx.far_mast_z
    return apart_x * apart_x + apart_y * apart_y + apart_z * apart_z <= rx.far_mast_radius_squared


@inlined
def _horizon_km(tx: Any, rx: Any) -> Any:
    """As `cases.horizon_km`."""
    step_m = (tx.ground_m - rx.ground_m) * tx.knows_ground * rx.knows_ground
    tx_m = tx.height_m + max(step_m, F(0))
    rx_m = rx.height_m + max(-step_m, F(0))
    return _HORIZON_KM_PER_ROOT_M * (np.sqrt(tx_m) + np.sqrt(rx_m))


@inlined
def _f699_gains(tx: Any, tx_gain: Any, rx: Any, rx_gain: Any, xpd: Any) -> Any:
    """Gt · Gr of two F.699 dishes, as `Paths.gains_db`."""
    tx_cross = cross_polar_gain(tx_gain, xpd, tx.floor_gain)
    rx_cross = cross_polar_gain(rx_gain, xpd, rx.floor_gain)
    crossed = cross_polar_gains(tx_gain, tx_cross, rx_gain, rx_cross)
    return crossed if tx.polarisation * rx.polarisation < F(0) else tx_gain * rx_gain


@inlined
def _keep_direction(directions: Any, pair: Any, gain: Any, angle: OffAxis, takes_highest: Any) -> None:
    """Keep what `gains.table_gains` will need of one antenna."""
    directions.f699_gain[pair] = gain
    directions.chord[pair] = np.sqrt(angle.chord_squared)
    directions.across[pair] = angle.across
    directions.above[pair] = ANY_ELEVATION if takes_highest else angle.above


@merged
def _find_offsets(gathered: Gathered, first: Any, count: Any, rx: Any, scratch: Any) -> None:
    """The way from the receiver to each transmitter. In `_find_levels`, these 64 bits would halve its speed."""
    x_km = rx.x_km
    y_km = rx.y_km
    z_km = rx.z_km
    for pair in range(count):
        i = np.uint64(first + pair)
        scratch.x_km[pair] = gathered.x_km[i] - x_km
        scratch.y_km[pair] = gathered.y_km[i] - y_km
        scratch.z_km[pair] = gathered.z_km[i] - z_km


@merged
def _find_levels(
    gathered: Gathered,
    first: Any,
    count: Any,
    rx: Any,
    limits: Limits,
    slight: Any,
    patterns: Patterns | None,
    at_best: bool | None,
    scratch: Any,
) -> None:
    """The unfaded level and the credit of each pair in a batch, as `Cases.unfaded_mw` and `Cases.credit_db`.

    With `patterns`, a case that could be over `slight` is left without its gains, for `_apply_table_gains`.
    """
    system = rx.system
    hop = rx.hop
    for pair in range(count):
        i = np.uint64(first + pair)  # unsigned, so that there is no test for a negative index
        tx = transmitter_at(gathered.table, i)
        x = scratch.x_km[pair]
        y = scratch.y_km[pair]
        z = scratch.z_km[pair]
        km = _distance_km(x, y, z)
        is_correlated = _is_correlated(rx, x, y, z)
        scratch.credit[pair] = rx.correlated_credit if is_correlated else tx.atpc_credit

        # The off-axis angles
        rx_azimuth = azimuth_to(rx, x, y, z)
        tx_azimuth = azimuth_to(tx, -x, -y, -z)
        in_rx_keyhole = rx_azimuth.cos >= rx.cos_keyhole
        in_tx_keyhole = tx_azimuth.cos >= tx.cos_keyhole
        may_be_off_beam = (at_best is not None) & (not (is_correlated | (in_rx_keyhole & in_tx_keyhole)))
        rx_direct, tx_direct = _direct_elevations(tx.altitude_km - rx.altitude_km, km)
        rx_elevation, rx_takes_highest = elevation_to(rx, tx, rx_direct, may_be_off_beam)
        tx_elevation, tx_takes_highest = elevation_to(tx, rx, tx_direct, may_be_off_beam)
        rx_angle = off_axis(rx, rx_azimuth, rx_elevation)
        tx_angle = off_axis(tx, tx_azimuth, tx_elevation)

        # The level
        rx_gain = f699_gain(rx, rx_angle.chord_squared)
        tx_gain = f699_gain(tx, tx_angle.chord_squared)
        level = tx.level_at_1_km * decay(tx.gas_per_km * km) / (km * km)
        lacks_gains = False
        if patterns is None:
            level *= _f699_gains(tx, tx_gain, rx, rx_gain, limits.xpd)
        else:
            most_tx_gain = most_gain(tx, tx_gain, tx_angle.chord_squared)
            most_rx_gain = most_gain(rx, rx_gain, rx_angle.chord_squared)
            bound = level * most_tx_gain * most_rx_gain
            lacks_gains = bound > slight
            level = level if lacks_gains else bound
            _keep_direction(scratch.from_rx, pair, rx_gain, rx_angle, rx_takes_highest)
            _keep_direction(scratch.from_tx, pair, tx_gain, tx_angle, tx_takes_highest)

        # Whether it is a case, and can be assessed
        level = level if tx.level_at_1_km > F(0) else _UNASSESSED
        co_sited = _CO_SITED_AND_UNASSESSED if tx.passed_share >= F(CLASH_SHARE) else _CO_SITED
        level = level if km >= F(NEAR_KM) else co_sited
        is_case = km <= (limits.keyhole_km if in_rx_keyhole | in_tx_keyhole else limits.round_km)
        is_case &= (gathered.system[i] != system) & (gathered.hop[i] != hop)
        if at_best is not None:
            is_case &= is_correlated | (km <= max(_horizon_km(tx, rx), rx.in_sight_km))
        scratch.level[pair] = level if is_case else F(0)
        if patterns is not None:
            scratch.lacks_gains[pair] = lacks_gains & is_case & (level > F(0))


@merged
def _apply_table_gains(
    gathered: Gathered, first: Any, count: Any, rx: Any, patterns: Patterns, xpd: Any, is_at_best: bool, scratch: Any
) -> None:
    """Multiply each level that lacks its gains by Gt · Gr from the tables."""
    pairs = scratch.lacks_gains  # the flags are overwritten by a list, with no branch to guess wrongly
    listed = 0
    for pair in range(count):
        is_listed = pairs[pair] != 0
        pairs[listed] = pair
        listed += is_listed
    for number in range(listed):
        at = pairs[number]
        tx = transmitter_at(gathered.table, first + np.int64(at))
        rx_co, rx_cross = table_gains(rx, scratch.from_rx, at, patterns, xpd, is_at_best)
        tx_co, tx_cross = table_gains(tx, scratch.from_tx, at, patterns, xpd, is_at_best)
        polarisations = tx.polarisation * rx.polarisation
        is_cross_polar = (polarisations < F(0)) | (is_at_best & (polarisations == F(0)))
        scratch.level[at] *= cross_polar_gains(tx_co, tx_cross, rx_co, rx_cross) if is_cross_polar else tx_co * rx_co


@merged
def _list_for_p452(
    gathered: Gathered, first: Any, count: Any, receiver: Any, negligible: Any, scratch: Any, listed: Any, length: Any
) -> Any:
    """Move the cases that are not negligible to `listed`. Returns its new length, which counts on once it is full."""
    for pair in range(count):
        if scratch.level[pair] > negligible:
            if length < len(listed):
                case = listed[length]
                case.interferer = gathered.place[first + pair]
                case.pickup = receiver
                case.share = gathered.exact_share[first + pair]
                case.unfaded_mw = scratch.level[pair]
                case.judged_mw = scratch.level[pair] * scratch.credit[pair]
            length += 1
            scratch.level[pair] = 0
    return length


@merged
def _add_batch(gathered: Gathered, first: Any, count: Any, scratch: Any, total: Any) -> None:
    """Add a batch to one receiver's total, as `receiver_sums.add_cases`. It leaves the judged levels in `scratch`."""
    unfaded = F(0)
    judged = F(0)
    unassessed = False
    has_co_sited = False
    for pair in range(count):
        level = scratch.level[pair]
        unassessed |= (level == _UNASSESSED) | (level == _CO_SITED_AND_UNASSESSED)
        has_co_sited |= level <= _CO_SITED
        level = max(level, F(0))
        unfaded += level
        judged += level * scratch.credit[pair]
        scratch.level[pair] = level * scratch.credit[pair]
    total.judged += judged
    total.unfaded += unfaded
    total.unassessed |= unassessed
    total.has_co_sited |= has_co_sited

    # The bits of a positive float sort as it does, and a maximum of whole numbers is vectorised.
    highest = np.int32(0)
    for pair in range(count):
        highest = max(highest, F(scratch.level[pair]).view(np.int32))
    if np.int32(highest).view(F) > total.worst_level:
        pair = 0
        while F(scratch.level[pair]).view(np.int32) != highest:
            pair += 1
        total.worst_level = scratch.level[pair]
        total.worst = gathered.place[first + pair]


@compiled
def add_up(
    gathered: Gathered,
    runs: Records,
    receivers: Records,
    limits: Limits,
    patterns: Patterns | None,
    at_best: bool | None,
    scratch: Any,
    totals: Records,
    listed: Records,
) -> int:
    """Add the cases of `runs` to the `totals` of `receivers`. Returns how many cases there are for `listed`.

    `gathered` and `runs` come from `neighbour_search`, and `listed` has the fields of `refining.UNREFINED`.
    """
    length = 0
    for run in runs:
        rx = receivers[run.receiver]
        total = totals[run.receiver]
        negligible = rx.negligible
        if at_best is not None and total.judged > negligible * _SURELY_FAILS:
            continue  # only the verdict is wanted
        for first in range(run.start, run.stop, BATCH):
            count = min(run.stop - first, BATCH)
            in_whole_blocks = (count + BLOCK - 1) // BLOCK * BLOCK
            so_far = F(total.judged) if at_best is None else negligible * _SURELY_FAILS
            slight = negligible if limits.drops_negligible else min(so_far * limits.slight, negligible)
            _find_offsets(gathered, first, in_whole_blocks, rx, scratch)
            _find_levels(gathered, first, in_whole_blocks, rx, limits, slight, patterns, at_best, scratch)
            for pair in range(count, in_whole_blocks):
                scratch.level[pair] = 0
            if patterns is not None:
                _apply_table_gains(gathered, first, count, rx, patterns, limits.xpd, at_best is not None, scratch)
            if limits.drops_negligible:
                for pair in range(in_whole_blocks):
                    scratch.level[pair] = scratch.level[pair] if scratch.level[pair] > negligible else F(0)
            if limits.lists_the_rest:
                length = _list_for_p452(gathered, first, count, run.receiver, negligible, scratch, listed, length)
            _add_batch(gathered, first, in_whole_blocks, scratch, total)
    return length
