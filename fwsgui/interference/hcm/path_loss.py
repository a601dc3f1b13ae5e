"""The path between two masts as ITU's HCM4A-FS takes it, and its loss by our P.452."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.interference.over_terrain.ground import LONG_TERM_PERCENT, ground_of
from fwsgui.network.records import Settings
from fwsgui.propagation.grid import value_at
from fwsgui.propagation.many_paths import LEAST_HEIGHT_M
from fwsgui.propagation.p452 import troposcatter
from fwsgui.propagation.p452.layouts import INLAND, INPUTS, SEA, Record, no_profiles
from fwsgui.propagation.p452.line_of_sight import vapour_g_m3
from fwsgui.propagation.p452.prediction import predict_one
from fwsgui.propagation.p452.profile_analysis import analyse
from fwsgui.propagation.p452.radio_climate import median_earth_km
from fwsgui.propagation.terrain import STEP_KM, midpoints
from fwsgui.radio.gas import gas_db_km
from fwsgui.radio.geometry import MEAN_EARTH_KM, Position, bearing_deg

_PRESSURE_HPA = 1013.0
_FEWEST_STEPS = 3
_FAR_FROM_COAST_KM = 500.0


class Mast(NamedTuple):
    """Where an antenna is: its site, the ground's height above the sea, and its own height above that."""

    position: Position
    ground_m: float
    height_m: float

    @property
    def altitude_m(self) -> float:
        return self.ground_m + max(self.height_m, LEAST_HEIGHT_M)


class Path(NamedTuple):
    """The geometry between two antennas, and all that P.452 needs of it."""

    km: float
    tx_azimuth_deg: float
    rx_azimuth_deg: float
    tx_elevation_deg: float
    rx_elevation_deg: float
    """Each elevation is towards the other antenna, or towards the horizon on a trans-horizon path."""
    has_terrain: bool
    profile: Record
    """It is a `PROFILE`."""
    delta_n: float
    n0: float
    tx_coast_km: float
    rx_coast_km: float


def sphere_km(one: Position, other: Position) -> float:
    """Returns the great-circle distance by the haversine, since HCM takes the Earth as a sphere."""
    lat_1, lon_1 = one
    lat_2, lon_2 = other
    north = math.sin((math.radians(lat_2) - math.radians(lat_1)) / 2) ** 2
    narrowing = math.cos(math.radians(lat_1)) * math.cos(math.radians(lat_2))
    east = narrowing * math.sin(math.radians(lon_2 - lon_1) / 2) ** 2
    return 2 * MEAN_EARTH_KM * math.asin(min(math.sqrt(north + east), 1))


@lru_cache(maxsize=4096)
def _gas_db_km(ghz: float, vapour: float) -> float:
    return float(gas_db_km(np.array([ghz]), _PRESSURE_HPA, vapour_g_m3=vapour)[0])


def _elevations_mrad(profile: Record, km: float, rise_m: float, delta_n: float) -> tuple[float, float]:
    """Returns the path's elevation at the transmitter, and at the receiver, which is `rise_m` higher."""
    if profile["tx_excess_slope"] > 0:
        return float(profile["tx_horizon_mrad"]), float(profile["rx_horizon_mrad"])
    slope_mrad = rise_m / km
    curvature_mrad = 1000 * km / (2 * median_earth_km(delta_n))
    return slope_mrad - curvature_mrad, -slope_mrad - curvature_mrad


class Paths:
    """Paths over the project's terrain. Where it has none, the ground is inland and 0 m high between the two sites."""

    def __init__(self, settings: Settings) -> None:
        ground = ground_of(settings)
        self._terrain = ground.terrain
        self._climate = ground.climate.refractivity
        self.between = lru_cache(maxsize=65536)(self._between)

    def _terrain_heights_m(self, tx: Mast, rx: Mast, points: int) -> Floats | None:
        """Returns None unless the terrain has every point."""
        if not self._terrain:
            return None
        _, heights_m = self._terrain.profile(tx.position, rx.position, points)
        return heights_m if np.isfinite(heights_m).all() else None

    def _between(self, tx: Mast, rx: Mast) -> Path:
        km = sphere_km(tx.position, rx.position)
        points = max(math.ceil(km / STEP_KM), _FEWEST_STEPS) + 1
        distances_km = np.linspace(0, km, points)
        heights_m = np.zeros(points)
        zones = np.full(points, INLAND)
        terrain_m = self._terrain_heights_m(tx, rx, points)
        if terrain_m is not None:
            heights_m[:] = terrain_m
            zones[terrain_m <= 0] = SEA
        heights_m[0] = tx.ground_m
        heights_m[-1] = rx.ground_m
        at_sea_km = distances_km[zones == SEA]

        lat, lon = midpoints(np.array([tx.position]), np.array([rx.position]))
        delta_n = value_at(self._climate.delta_n, lat, lon).item()
        (profile,) = no_profiles(1)
        profile["latitude_deg"] = lat.item()
        analyse(distances_km, heights_m, heights_m, zones, tx.altitude_m, rx.altitude_m, delta_n, profile)
        tx_mrad, rx_mrad = _elevations_mrad(profile, km, rx.altitude_m - tx.altitude_m, delta_n)
        return Path(
            km=km,
            tx_azimuth_deg=bearing_deg(tx.position, rx.position),
            rx_azimuth_deg=bearing_deg(rx.position, tx.position),
            tx_elevation_deg=math.degrees(tx_mrad / 1000),
            rx_elevation_deg=math.degrees(rx_mrad / 1000),
            has_terrain=terrain_m is not None,
            profile=profile,
            delta_n=delta_n,
            n0=value_at(self._climate.n0, lat, lon).item(),
            tx_coast_km=at_sea_km[0] if len(at_sea_km) else _FAR_FROM_COAST_KM,
            rx_coast_km=km - at_sea_km[-1] if len(at_sea_km) else _FAR_FROM_COAST_KM,
        )


def path_loss_db(path: Path, mhz: float, gains_dbi: float) -> float:
    """Returns the loss that is not exceeded for 20 % of the time. `gains_dbi` is both antennas' gain along the path."""
    ghz = mhz / 1000
    sea_fraction = round(float(path.profile["sea_fraction"]), 2)  # rounded, so that paths share their gas
    (inputs,) = np.zeros(1, INPUTS)
    inputs["ghz"] = ghz
    inputs["gains_dbi"] = gains_dbi
    inputs["is_vertical"] = True
    inputs["tx_coast_km"] = path.tx_coast_km
    inputs["rx_coast_km"] = path.rx_coast_km
    inputs["delta_n"] = path.delta_n
    inputs["n0"] = path.n0
    inputs["gas_db_km"] = _gas_db_km(ghz, vapour_g_m3(sea_fraction))
    inputs["troposcatter_gas_db_km"] = _gas_db_km(ghz, troposcatter.VAPOUR_G_M3)
    return float(predict_one(path.profile, inputs, LONG_TERM_PERCENT)["overall_db"])
