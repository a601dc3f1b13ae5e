"""P.530 § 2.2: the clearance that a path needs over the ground.

It must meet two criteria: a whole first Fresnel radius at the median k, and a share of one at a low k. The criteria
and the formula for ke are at second hand, and unconfirmed.
"""

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.radio.geometry import MEAN_EARTH_KM

MEDIAN_K = 4 / 3
"""The median ratio of the Earth's effective radius to its true one."""
MEDIAN_SHARE = 1.0
"""The share of the first Fresnel radius that must be clear at the median k."""
FREE_SHARE = 0.6
"""With this share of the first Fresnel radius clear, the loss is that of free space."""
_LOW_K_SHARE = 0.3
_TROPICAL_LOW_K_SHARE = 0.6
_TROPIC_DEG = 23.44
_LONG_TROPICAL_KM = 30


def bulge_m(km: Floats, length_km: Floats, k: Floats | float = MEDIAN_K) -> Floats:
    """Returns the Earth's bulge, d1 d2 / (2 k a), at `km` along a path."""
    d1 = km
    d2 = length_km - km
    bulge: Floats = 1000 * d1 * d2 / (2 * k * MEAN_EARTH_KM)
    return bulge


def fresnel_radius_m(km: Floats, length_km: Floats, mhz: Floats | float) -> Floats:
    """§ 2.2.1: returns the first Fresnel radius, F1 = 17.3 √(d1 d2 / (f d)) with f in GHz, at `km` along a path."""
    d1_d2_over_d = np.maximum(km * (1 - km / length_km), 0)
    F1: Floats = 17.3 * np.sqrt(d1_d2_over_d * 1000 / mhz)  # eq. (3)
    return F1


def low_k(length_km: Floats) -> Floats:
    """Returns ke, the effective k that is exceeded for 99.9 % of the worst month."""
    return 157 / (144 + 2670 / length_km)


def low_k_share(length_km: Floats, lat_deg: Floats) -> Floats:
    """Returns the share of the first Fresnel radius that must be clear at ke.

    P.530 asks for none over a single isolated obstacle. Terrain does not show which are, so each counts as extended.
    """
    is_long_and_tropical = (np.abs(lat_deg) < _TROPIC_DEG) & (length_km > _LONG_TROPICAL_KM)
    return np.where(is_long_and_tropical, _TROPICAL_LOW_K_SHARE, _LOW_K_SHARE)
