"""P.452 for many paths between positions, on every core."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.jit import compiled, strict
from fwsgui.propagation import HIGHEST_MHZ, LOWEST_MHZ, Climate, p452
from fwsgui.propagation.grid import Grid, value_at
from fwsgui.propagation.p452 import RESULTS, losses
from fwsgui.propagation.profile import COASTAL, SEA, Profiles, analyse, no_profiles
from fwsgui.propagation.sampling import heights_along
from fwsgui.propagation.terrain import STEP_KM, Terrain, along
from fwsgui.radio.antennas import Floats
from fwsgui.radio.gas import gas_db_km
from fwsgui.radio.geometry import wgs84

_Array = NDArray[Any]
_POINTS_AT_ONCE = 1_000_000
_LOSSES_AT_ONCE = 5000
_LEAST_STEPS = 16
_MOST_STEPS = 4800
_MOST_SMOOTH_STEPS = 200
_LEAST_KM = 0.01
_LEAST_HEIGHT_M = 0.1


class Losses(NamedTuple):
    db: Floats
    """By path and percentage, gas included. NaN for a hole in the terrain, or a frequency out of range."""
    beyond_horizon: NDArray[np.bool_]
    parts: Floats
    """The same, by line of sight, diffraction, troposcatter and ducting."""


def _on_every_core(work: Callable[[_Array], None], batches: list[_Array]) -> None:
    if len(batches) == 1:
        work(batches[0])
    else:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(work, batches))


@strict
def _analyse_each(
    which: _Array, length_km: _Array, steps: _Array, heights: _Array, masts: _Array, delta_n: _Array, found: Profiles
) -> None:
    """`heights` are those of the paths `which`, end to end."""
    first = 0
    for path in which:
        h = heights[first : first + steps[path] + 1]
        first += len(h)
        km = np.empty(len(h))
        zone = np.empty(len(h), np.int64)
        has_hole = False
        for i in range(len(h)):
            km[i] = i * (length_km[path] / steps[path])
            zone[i] = SEA if h[i] <= 0 else COASTAL
            has_hole |= np.isnan(h[i])
        if not has_hole:
            tx_height_m, tx_ground_m, rx_height_m, rx_ground_m = masts[path]
            tx_m = tx_height_m + (tx_ground_m if tx_ground_m > h[0] else h[0])
            rx_m = rx_height_m + (rx_ground_m if rx_ground_m > h[-1] else h[-1])
            analyse(km, h, h, zone, tx_m, rx_m, delta_n[path], found[path])


def path_profiles(terrain: Terrain | None, tx: Floats, rx: Floats, delta_n: Grid | float) -> Profiles:
    """An end is latitude, longitude, height above the ground, and stated ground or NaN. No terrain is a smooth sea.

    Where a stated ground is above the terrain's, the antenna stays that high, or it would be hidden wrongly.
    """
    found = no_profiles(len(tx))
    if not len(tx):
        return found
    km = np.array(wgs84().inv(*(end[:, column].tolist() for end in (tx, rx) for column in (1, 0)))[2]) / 1000
    most_steps = _MOST_SMOOTH_STEPS if terrain is None else _MOST_STEPS
    steps = np.clip(np.ceil(np.nan_to_num(km) / STEP_KM), _LEAST_STEPS, most_steps).astype(np.int64)
    masts = np.column_stack((tx[:, 2:], rx[:, 2:])).astype(np.float64)
    masts[:, ::2] = np.maximum(masts[:, ::2], _LEAST_HEIGHT_M)
    lat, lon = along(tx[:, :2], rx[:, :2], np.full(len(tx), 0.5), np.arange(len(tx)))
    found["latitude_deg"] = lat
    found["longitude_deg"] = lon
    each_delta_n = value_at(delta_n, lat, lon)

    def work(some: _Array) -> None:
        if terrain is None:
            heights = np.zeros((steps[some] + 1).sum())
        else:
            heights = heights_along(terrain, tx[some, :2], rx[some, :2], steps[some])
        _analyse_each(some, km, steps, heights, masts, each_delta_n, found)

    # Neighbours go together, so that a batch needs few tiles.
    sound = np.flatnonzero((km > _LEAST_KM) & np.isfinite(tx[:, 2] + rx[:, 2]))
    sound = sound[np.lexsort((lon[sound], np.floor(lat[sound])))]
    if len(sound):
        _on_every_core(work, np.split(sound, np.flatnonzero(np.diff(np.cumsum(steps[sound]) // _POINTS_AT_ONCE)) + 1))
    return found


@lru_cache(maxsize=64)
def _gas_db_km(ghz: tuple[float, ...]) -> Floats:
    """A row for each frequency: over land, over sea, and for troposcatter."""
    vapours = p452.vapour_g_m3(0), p452.vapour_g_m3(1), p452.SCATTER_VAPOUR_G_M3
    return np.column_stack([gas_db_km(np.array(ghz), vapour_g_m3=vapour) for vapour in vapours])


@compiled
def _losses_of_each(which: _Array, profiles: Profiles, cases: _Array, percents: _Array, found: _Array) -> None:
    for path in which:
        losses(profiles[path], cases[path], percents, found[path])


def losses_over(
    profiles: Profiles, mhz: Floats, gains_db: Floats, percents: Sequence[float], climate: Climate
) -> Losses:
    """`gains_db` is the sum of both antennas' gains towards their horizons."""
    found = np.full((len(mhz), len(percents), RESULTS), np.nan)
    sound = np.flatnonzero((mhz >= LOWEST_MHZ) & (mhz <= HIGHEST_MHZ) & np.isfinite(profiles["km"] + gains_db))
    if len(sound):
        ghz, numbers = np.unique(np.clip(mhz, LOWEST_MHZ, HIGHEST_MHZ) / 1000, return_inverse=True)
        land, sea, scatter = _gas_db_km(tuple(ghz.tolist()))[numbers].T
        cases = np.zeros((len(mhz), p452.INPUTS))
        cases[:, p452.GHZ] = mhz / 1000
        cases[:, p452.GAINS_DB] = gains_db
        cases[:, p452.VERTICAL] = 1
        middles = profiles["latitude_deg"], profiles["longitude_deg"]
        cases[:, p452.DELTA_N] = value_at(climate.delta_n, *middles)
        cases[:, p452.N0] = value_at(climate.n0, *middles)
        cases[:, p452.GAS] = land + (sea - land) * profiles["sea"]
        cases[:, p452.SCATTER_GAS] = scatter
        times = np.array(percents, dtype=float)
        batches = np.split(sound, range(_LOSSES_AT_ONCE, len(sound), _LOSSES_AT_ONCE))
        _on_every_core(lambda some: _losses_of_each(some, profiles, cases, times, found), batches)
    return Losses(found[..., 0], profiles["tx_excess_slope"] > 0, found[..., 1:])


def path_losses(
    terrain: Terrain | None, tx: Floats, rx: Floats, mhz: Floats, percents: Sequence[float], climate: Climate
) -> Losses:
    """An end is latitude, longitude, height above the ground and gain. With no terrain, the path is a smooth sea."""
    tx_mast, rx_mast = (np.column_stack((end[:, :3], np.full(len(end), np.nan))) for end in (tx, rx))
    profiles = path_profiles(terrain, tx_mast, rx_mast, climate.delta_n)
    return losses_over(profiles, mhz, tx[:, 3] + rx[:, 3], percents, climate)
