"""P.452 for many paths between positions, on every core.

It takes two steps. `path_profiles` samples the terrain and analyses each path's profile, which is slow and the same at
every frequency. `losses_over` then gives the losses at a frequency, which is quick. Between the two, a caller can keep
the profiles, and can find each antenna's gain towards its horizon.
"""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.jit import compiled, strict
from fwsgui.propagation import HIGHEST_MHZ, LOWEST_MHZ, Climate
from fwsgui.propagation.grid import Grid, value_at
from fwsgui.propagation.p452 import troposcatter
from fwsgui.propagation.p452.layouts import COASTAL, INPUTS, SEA, Losses, Profiles, no_losses, no_profiles
from fwsgui.propagation.p452.line_of_sight import vapour_g_m3
from fwsgui.propagation.p452.prediction import predict
from fwsgui.propagation.p452.profile_analysis import analyse
from fwsgui.propagation.sampling import heights_along
from fwsgui.propagation.terrain import STEP_KM, Terrain, batches_by_tile, midpoints
from fwsgui.radio.gas import gas_db_km
from fwsgui.radio.geometry import wgs84

_Integers = NDArray[np.integer[Any]]
_POINTS_AT_ONCE = 1_000_000
_LOSSES_AT_ONCE = 5000
_LEAST_STEPS = 16
_MOST_STEPS = 4800
_MOST_SMOOTH_STEPS = 200
_LEAST_KM = 0.01
LEAST_HEIGHT_M = 0.1
"""An antenna is taken to be at least this high, since P.452 divides by the antennas' heights."""


class Terminals(NamedTuple):
    """The antennas at one end of each of many paths."""

    lat_deg: Floats
    lon_deg: Floats
    height_m: Floats
    """Above the ground."""
    ground_m: Floats
    """As it is stated, or NaN."""

    def positions(self) -> Floats:
        """Returns a row of latitude and longitude for each."""
        return np.column_stack((self.lat_deg, self.lon_deg))


def _on_every_core(work: Callable[[_Integers], None], batches: Sequence[_Integers]) -> None:
    if len(batches) == 1:
        work(batches[0])
    elif batches:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(work, batches))


@strict
def _altitude_m(terminals: Terminals, path: int, terrain_m: float) -> float:
    """Where a stated ground is above the terrain's, the antenna stays that high, or it would be hidden wrongly."""
    stated_m = terminals.ground_m[path]
    ground_m = stated_m if stated_m > terrain_m else terrain_m
    return float(ground_m + max(terminals.height_m[path], LEAST_HEIGHT_M))


@strict
def _analyse_each(
    batch: _Integers,
    heights_m: Floats,
    km: Floats,
    steps: _Integers,
    tx: Terminals,
    rx: Terminals,
    delta_n: Floats,
    profiles: Profiles,
) -> None:
    """Fills in the `profiles` of the paths in `batch`, whose heights lie end to end. One with a hole is left NaN."""
    first = 0
    for path in batch:
        hi = heights_m[first : first + steps[path] + 1]
        first += len(hi)
        di = np.empty(len(hi))
        zone = np.empty(len(hi), np.int64)
        has_hole = False
        for i in range(len(hi)):
            di[i] = i * (km[path] / steps[path])
            zone[i] = SEA if hi[i] <= 0 else COASTAL  # see `propagation.ASSUMPTIONS`
            has_hole |= np.isnan(hi[i])
        if not has_hole:
            hts = _altitude_m(tx, path, hi[0])
            hrs = _altitude_m(rx, path, hi[-1])
            analyse(di, hi, hi, zone, hts, hrs, delta_n[path], profiles[path])


def path_profiles(terrain: Terrain | None, tx: Terminals, rx: Terminals, delta_n: Grid | float) -> Profiles:
    """Analyses the profile from each of `tx` to the same one of `rx`. With no terrain, the path is a smooth sea."""
    count = len(tx.lat_deg)
    profiles = no_profiles(count)
    if not count:
        return profiles
    # Arrays of one kind need only one compiled version.
    tx = Terminals._make(np.array(column, dtype=np.float64) for column in tx)
    rx = Terminals._make(np.array(column, dtype=np.float64) for column in rx)
    _, _, metres = wgs84().inv(tx.lon_deg.tolist(), tx.lat_deg.tolist(), rx.lon_deg.tolist(), rx.lat_deg.tolist())
    km = np.array(metres) / 1000
    most_steps = _MOST_SMOOTH_STEPS if terrain is None else _MOST_STEPS
    steps = np.clip(np.ceil(np.nan_to_num(km) / STEP_KM), _LEAST_STEPS, most_steps).astype(np.int64)
    starts = tx.positions()
    ends = rx.positions()
    lat_deg, lon_deg = midpoints(starts, ends)
    profiles["latitude_deg"] = lat_deg
    profiles["longitude_deg"] = lon_deg
    each_delta_n = value_at(delta_n, lat_deg, lon_deg)

    def work(batch: _Integers) -> None:
        if terrain is None:
            heights_m = np.zeros((steps[batch] + 1).sum())
        else:
            heights_m = heights_along(terrain, starts[batch], ends[batch], steps[batch])
        _analyse_each(batch, heights_m, km, steps, tx, rx, each_delta_n, profiles)

    usable = np.flatnonzero((km > _LEAST_KM) & np.isfinite(tx.height_m + rx.height_m))
    _on_every_core(work, batches_by_tile(usable, lat_deg, lon_deg, steps, _POINTS_AT_ONCE))
    return profiles


@lru_cache(maxsize=192)
def _gas_db_km(ghz: tuple[float, ...], vapour: float) -> Floats:
    return gas_db_km(np.array(ghz), vapour_g_m3=vapour)


def _inputs(profiles: Profiles, mhz: Floats, gains_dbi: Floats, climate: Climate) -> NDArray[Any]:
    """Returns the `INPUTS` of each path, under `propagation.ASSUMPTIONS`. Both stations are 0 km from the coast."""
    inputs = np.zeros(len(mhz), INPUTS)
    inputs["ghz"] = mhz / 1000
    inputs["gains_dbi"] = gains_dbi
    inputs["is_vertical"] = True
    inputs["delta_n"] = value_at(climate.delta_n, profiles["latitude_deg"], profiles["longitude_deg"])
    inputs["n0"] = value_at(climate.n0, profiles["latitude_deg"], profiles["longitude_deg"])

    # P.676 is slow, so it is worked out once for each frequency, and interpolated between all land and all sea.
    distinct, of_path = np.unique(np.clip(mhz, LOWEST_MHZ, HIGHEST_MHZ) / 1000, return_inverse=True)
    ghz = tuple(distinct.tolist())
    land_db_km = _gas_db_km(ghz, vapour_g_m3(sea_fraction=0))[of_path]
    sea_db_km = _gas_db_km(ghz, vapour_g_m3(sea_fraction=1))[of_path]
    inputs["gas_db_km"] = land_db_km + (sea_db_km - land_db_km) * profiles["sea_fraction"]
    inputs["troposcatter_gas_db_km"] = _gas_db_km(ghz, troposcatter.VAPOUR_G_M3)[of_path]
    return inputs


@compiled
def _predict_each(batch: _Integers, profiles: Profiles, inputs: NDArray[Any], percents: Floats, losses: Losses) -> None:
    for path in batch:
        predict(profiles[path], inputs[path], percents, losses[path])


def losses_over(
    profiles: Profiles, mhz: Floats, gains_dbi: Floats, percents: Sequence[float], climate: Climate
) -> Losses:
    """Returns the `LOSSES`, with a row for each path and a column for each percentage of the time.

    `gains_dbi` is the sum of both antennas' gains towards their horizons. The losses are NaN where a path has no
    profile, or a frequency outside P.452's range.
    """
    losses = no_losses(len(mhz), len(percents))
    is_in_range = (mhz >= LOWEST_MHZ) & (mhz <= HIGHEST_MHZ)
    usable = np.flatnonzero(is_in_range & np.isfinite(profiles["km"] + gains_dbi))
    if len(usable):
        inputs = _inputs(profiles, mhz, gains_dbi, climate)
        each_percent = np.array(percents, dtype=float)
        batches = np.split(usable, range(_LOSSES_AT_ONCE, len(usable), _LOSSES_AT_ONCE))
        _on_every_core(lambda batch: _predict_each(batch, profiles, inputs, each_percent, losses), batches)
    return losses
