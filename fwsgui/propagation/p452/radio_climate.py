"""P.452-18 § 3.2.1: the radio-meteorological quantities of a path."""

import math
from typing import Any, NamedTuple

from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.jit import compiled
from fwsgui.propagation.p452.layouts import INLAND, SEA, Record
from fwsgui.radio.geometry import MEAN_EARTH_KM

BETA_EARTH_KM = 3 * MEAN_EARTH_KM
"""aβ, eq. (6b): the effective Earth radius that is exceeded for β0 % of the time."""


class Zones(NamedTuple):
    """How a path is shared between land and sea."""

    longest_land_km: float
    """dtm, the longest continuous stretch of coastal and inland zones."""
    longest_inland_km: float
    """dlm."""
    sea_fraction: float
    """ω."""


@compiled
def median_earth_km(delta_n: float) -> float:
    """Returns ae, the median effective Earth radius. It holds for ΔN under 157 N-units/km."""
    k50 = 157 / (157 - delta_n)  # eq. (5)
    return MEAN_EARTH_KM * k50  # eq. (6a)


@compiled
def zones_of(di: Floats, zone: NDArray[Any]) -> Zones:
    """Measures the zones along a profile. Each point's zone reaches half-way to its neighbours."""
    dtm = dlm = 0.0
    land_km = inland_km = sea_km = 0.0
    for i in range(len(di)):
        length_km = (di[min(i + 1, len(di) - 1)] - di[max(i - 1, 0)]) / 2
        land_km = 0.0 if zone[i] == SEA else land_km + length_km
        inland_km = inland_km + length_km if zone[i] == INLAND else 0.0
        sea_km += length_km if zone[i] == SEA else 0.0
        dtm = max(dtm, land_km)
        dlm = max(dlm, inland_km)
    return Zones(dtm, dlm, sea_km / di[-1])


@compiled
def inland_factor(path: Record) -> float:
    """Returns τ, which rises from 0 to 1 with the path's longest inland stretch."""
    dlm = path.longest_inland_km
    return 1 - math.exp(-4.12e-4 * dlm**2.41)  # eq. (3a)


@compiled
def anomalous_percent(path: Record, tau: float) -> float:
    """Returns β0, the percentage of the time for which the lowest 100 m lose more than 100 N-units/km."""
    dtm = path.longest_land_km
    phi = abs(path.latitude_deg)
    mu1 = (10 ** (-dtm / (16 - 6.6 * tau)) + 10 ** (-5 * (0.496 + 0.354 * tau))) ** 0.2  # eq. (3)
    mu1 = min(mu1, 1.0)
    if phi <= 70:
        mu4 = mu1 ** (-0.935 + 0.0176 * phi)  # eq. (4)
        return float(10 ** (-0.015 * phi + 1.67) * mu1 * mu4)  # eq. (2)
    mu4 = mu1**0.3  # eq. (4)
    return float(4.17 * mu1 * mu4)  # eq. (2)
