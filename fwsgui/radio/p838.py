"""ITU-R P.838-3: the specific attenuation of rain, from 1 to 1000 GHz.

The numbers of its tables and equations are from the comments of eeveetza/p530 and ic-crc/crc-covlib.
"""

import math
from functools import lru_cache
from typing import NamedTuple

LOWEST_GHZ = 1
HIGHEST_GHZ = 1000


class _Fit(NamedTuple):
    """One table's curve: Σ aj exp(-((log f - bj) / cj)²) + m log f + c."""

    aj: tuple[float, ...]
    bj: tuple[float, ...]
    cj: tuple[float, ...]
    m: float
    c: float

    def at(self, ghz: float) -> float:
        log_f = math.log10(ghz)
        terms = zip(self.aj, self.bj, self.cj, strict=True)
        gaussians = sum(aj * math.exp(-(((log_f - bj) / cj) ** 2)) for aj, bj, cj in terms)
        return gaussians + self.m * log_f + self.c


_LOG_K_H = _Fit(  # Table 1
    aj=(-5.33980, -0.35351, -0.23789, -0.94158),
    bj=(-0.10008, 1.26970, 0.86036, 0.64552),
    cj=(1.13098, 0.45400, 0.15354, 0.16817),
    m=-0.18961,
    c=0.71147,
)
_LOG_K_V = _Fit(  # Table 2
    aj=(-3.80595, -3.44965, -0.39902, 0.50167),
    bj=(0.56934, -0.22911, 0.73042, 1.07319),
    cj=(0.81061, 0.51059, 0.11899, 0.27195),
    m=-0.16398,
    c=0.63297,
)
_ALPHA_H = _Fit(  # Table 3
    aj=(-0.14318, 0.29591, 0.32177, -5.37610, 16.1721),
    bj=(1.82442, 0.77564, 0.63773, -0.96230, -3.29980),
    cj=(-0.55187, 0.19822, 0.13164, 1.47828, 3.43990),
    m=0.67849,
    c=-1.95537,
)
_ALPHA_V = _Fit(  # Table 4
    aj=(-0.07771, 0.56727, -0.20238, -48.2991, 48.5833),
    bj=(2.33840, 0.95545, 1.14520, 0.791669, 0.791459),
    cj=(-0.76284, 0.54039, 0.26809, 0.116226, 0.116479),
    m=-0.053739,
    c=0.83433,
)


class PowerLaw(NamedTuple):
    """The coefficients of γR = k R^α, for one frequency and polarisation."""

    k: float
    alpha: float

    def db_km(self, mm_h: float) -> float:
        """Returns γR, the specific attenuation in rain of this rate."""
        return self.k * math.pow(mm_h, self.alpha)


@lru_cache(maxsize=4096)
def power_law(ghz: float, tilt_deg: float, elevation_deg: float = 0) -> PowerLaw:
    """Returns k and α on a path of elevation θ. The polarisation's tilt τ is 0 for horizontal and 90 for vertical."""
    kH = 10 ** _LOG_K_H.at(ghz)
    kV = 10 ** _LOG_K_V.at(ghz)
    alpha_H = _ALPHA_H.at(ghz)
    alpha_V = _ALPHA_V.at(ghz)
    theta = math.radians(elevation_deg)
    tau = math.radians(tilt_deg)
    cosines = math.cos(theta) ** 2 * math.cos(2 * tau)
    k = (kH + kV + (kH - kV) * cosines) / 2  # eq. (4)
    alpha = (kH * alpha_H + kV * alpha_V + (kH * alpha_H - kV * alpha_V) * cosines) / (2 * k)  # eq. (5)
    return PowerLaw(k, alpha)
