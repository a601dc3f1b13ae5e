"""A flat passive reflector, or billboard. The model is WINNF-TS-1014's, as the openafc project has it."""

import math
from dataclasses import dataclass

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.language import tr
from fwsgui.radio.antennas import Antenna, off_axis_deg
from fwsgui.radio.noise import LIGHT_M_S

MOST_FAR_FIELD_KS = 0.4
_KNEE_DEG = 20
_FALL_DB_PER_DEG = 0.4165
"""Beyond the knee, the side lobes fall at this rate."""


@dataclass(frozen=True)
class Billboard(Antenna):
    """One face of it, as an antenna. A signal meets this gain twice: as it arrives, and as it leaves."""

    width_m: float
    height_m: float
    half_angle_deg: float
    """t, half the angle between its two legs."""
    hz: float
    name: str = tr("billboard reflector")

    @property
    def _wavelength_m(self) -> float:
        return LIGHT_M_S / self.hz

    @property
    def _projected_m2(self) -> float:
        return self.width_m * self.height_m * math.cos(math.radians(self.half_angle_deg))

    @property
    def peak_dbi(self) -> float:  # type: ignore[override]
        """G = 10 log(4π W H cos t / λ²)"""
        return 10 * math.log10(max(4 * math.pi * self._projected_m2 / self._wavelength_m**2, 1))

    def ks(self, distance_km: float) -> float:
        """Ks = 4 W H cos t / (π λ d). Above `MOST_FAR_FIELD_KS` an antenna is too near for the gain to hold."""
        return 4 * self._projected_m2 / (math.pi * self._wavelength_m * distance_km * 1000)

    def discrimination_db(self, angle_deg: Floats) -> Floats:
        """Returns the gain relative to the peak at the off-axis angle a. It never takes the gain below 0 dBi."""
        # s = max(W, H) cos t / λ, and u = π s sin a
        s = max(self.width_m, self.height_m) * math.cos(math.radians(self.half_angle_deg)) / self._wavelength_m
        u = np.maximum(math.pi * s * np.sin(np.radians(np.minimum(angle_deg, _KNEE_DEG))), 1e-9)
        # The main lobe, sin u / u, ends at a = asin(1 / 2s), where u = π / 2. The side lobes' peaks are 1 / u.
        lobes_db = 20 * np.log10(np.sin(np.minimum(u, math.pi / 2)) / u)
        beyond_knee_db = _FALL_DB_PER_DEG * np.maximum(angle_deg - _KNEE_DEG, 0)
        discrimination_db: Floats = np.maximum(lobes_db - beyond_knee_db, -self.peak_dbi)
        return discrimination_db

    def gain_dbi(self, azimuth_deg: Floats, elevation_deg: Floats, boresight_deg: Floats | float = 0) -> Floats:
        return self.peak_dbi + self.discrimination_db(off_axis_deg(azimuth_deg, elevation_deg, boresight_deg))
