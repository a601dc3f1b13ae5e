"""The path between two masts as ITU's HCM4A-FS takes it, and its loss by our P.452."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fwsgui.interference.over_terrain.ground import LONG_TERM_PERCENT, ground_of
from fwsgui.network.records import Settings
from fwsgui.propagation import p452
from fwsgui.propagation.grid import value_at
from fwsgui.propagation.profile import INLAND, SEA, Profiles, analyse, median_earth_km, no_profiles
from fwsgui.propagation.terrain import STEP_KM, along
from fwsgui.radio.gas import gas_db_km
from fwsgui.radio.geometry import MEAN_EARTH_KM, Position, bearing_deg

_PRESSURE_HPA = 1013.0
_FEWEST_STEPS = 3
_LEAST_HEIGHT_M = 0.1
_FAR_FROM_COAST_KM = 500.0


class Mast(NamedTuple):
    position: Position
    ground_m: float
    height_m: float


class Path(NamedTuple):
    km: float
    tx_azimuth_deg: float
    rx_azimuth_deg: float
    tx_elevation_deg: float
    rx_elevation_deg: float
    """Towards the other antenna; or towards the horizon, where that is not in sight."""
    has_terrain: bool
    profile: Profiles
    """One entry."""
    delta_n: float
    n0: float
    coasts_km: tuple[float, float]


def sphere_km(one: Position, other: Position) -> float:
    """The great circle, by the haversine."""
    lat_1, lat_2 = math.radians(one[0]), math.radians(other[0])
    north = math.sin((lat_2 - lat_1) / 2) ** 2
    east = math.cos(lat_1) * math.cos(lat_2) * math.sin(math.radians(other[1] - one[1]) / 2) ** 2
    return 2 * MEAN_EARTH_KM * math.asin(min(math.sqrt(north + east), 1))


@lru_cache(maxsize=4096)
def _gas_db_km(ghz: float, vapour_g_m3: float) -> float:
    return float(gas_db_km(np.array([ghz]), _PRESSURE_HPA, vapour_g_m3=vapour_g_m3)[0])


class Paths:
    """Over the project's terrain. Where it has none, the ground is inland and 0 m high between the two sites."""

    def __init__(self, settings: Settings) -> None:
        ground = ground_of(settings)
        self._terrain = ground.terrain
        self._climate = ground.climate.refractivity
        self.between = lru_cache(maxsize=65536)(self._between)

    def _between(self, tx: Mast, rx: Mast) -> Path:
        km = sphere_km(tx.position, rx.position)
        steps = max(math.ceil(km / STEP_KM), _FEWEST_STEPS)
        distances_km = np.linspace(0, km, steps + 1)
        heights_m = np.zeros(steps + 1)
        zones = np.full(steps + 1, INLAND)
        found_m = self._terrain.profile(tx.position, rx.position, steps + 1)[1] if self._terrain else None
        has_terrain = found_m is not None and bool(np.isfinite(found_m).all())
        if found_m is not None and has_terrain:
            heights_m[:] = found_m
            zones[found_m <= 0] = SEA
        heights_m[0] = tx.ground_m
        heights_m[-1] = rx.ground_m
        at_sea_km = distances_km[zones == SEA]
        coasts_km = (at_sea_km[0], km - at_sea_km[-1]) if len(at_sea_km) else (_FAR_FROM_COAST_KM,) * 2

        middle = along(np.array([tx.position]), np.array([rx.position]), np.array([0.5]), np.zeros(1, dtype=int))
        delta_n, n0 = (float(np.ravel(value_at(one, *middle))[0]) for one in self._climate)
        tx_m = tx.ground_m + max(tx.height_m, _LEAST_HEIGHT_M)
        rx_m = rx.ground_m + max(rx.height_m, _LEAST_HEIGHT_M)
        profile = no_profiles(1)
        profile["latitude_deg"] = middle[0]
        analyse(distances_km, heights_m, heights_m, zones, tx_m, rx_m, delta_n, profile[0])

        if profile["tx_excess_slope"][0] > 0:
            tx_mrad = float(profile["tx_horizon_mrad"][0])
            rx_mrad = float(profile["rx_horizon_mrad"][0])
        else:
            slope_mrad = (rx_m - tx_m) / km
            bulge_mrad = 1000 * km / (2 * median_earth_km(delta_n))
            tx_mrad = slope_mrad - bulge_mrad
            rx_mrad = -slope_mrad - bulge_mrad
        azimuths_deg = bearing_deg(tx.position, rx.position), bearing_deg(rx.position, tx.position)
        elevations_deg = math.degrees(tx_mrad / 1000), math.degrees(rx_mrad / 1000)
        return Path(km, *azimuths_deg, *elevations_deg, has_terrain, profile, delta_n, n0, coasts_km)

    def loss_db(self, path: Path, mhz: float, gains_dbi: float) -> float:
        """Not exceeded for 20 % of the time. `gains_dbi` is the sum of both antennas' gains along the path."""
        ghz = mhz / 1000
        case = np.zeros(p452.INPUTS)
        case[p452.GHZ] = ghz
        case[p452.GAINS_DB] = gains_dbi
        case[p452.VERTICAL] = 1
        case[[p452.COAST_T, p452.COAST_R]] = path.coasts_km
        case[p452.DELTA_N] = path.delta_n
        case[p452.N0] = path.n0
        case[p452.GAS] = _gas_db_km(ghz, p452.vapour_g_m3(round(float(path.profile["sea"][0]), 2)))
        case[p452.SCATTER_GAS] = _gas_db_km(ghz, p452.SCATTER_VAPOUR_G_M3)
        found = np.zeros((1, p452.RESULTS))
        p452.losses(path.profile[0], case, np.array([float(LONG_TERM_PERCENT)]), found)
        return float(found[0, 0])
