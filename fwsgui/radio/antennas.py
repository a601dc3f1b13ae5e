"""Antenna gain by direction: the reference patterns of F.699, F.1245 and F.1336, and measured patterns.

Angles are in degrees, from the boresight's azimuth and from the horizontal. In the formulas, φ is the off-axis angle
and r is D/λ. ITU's texts were not at hand, so no clause of them is cited.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.language import tr

Envelope = Literal["F.699", "F.1245"]

LEAST_DISH_DBI = 14.1
"""Below this the envelopes break down: at 6 dBi their floor is above their peak."""
PENCIL_DBI = 25
"""From this gain, a measured antenna is a beam that is aimed, and not an upright panel."""
_LARGE_DISH_RATIO = 100
"""The envelopes have one form for a D/λ above this, and another up to it."""
_LOW_BAND_BELOW_HZ = 1e9
_HIGH_BAND_ABOVE_HZ = 70e9
_LEAST_ANGLE_DEG = 1e-9
"""It keeps log φ finite on the axis."""


def off_axis_deg(azimuth_deg: Floats, elevation_deg: Floats, boresight_deg: Floats | float) -> Floats:
    """Returns the angle between a direction and the boresight. The haversine keeps its precision in the main beam."""
    elevation = np.radians(elevation_deg)
    boresight = np.radians(boresight_deg)
    haversine = (
        np.sin((elevation - boresight) / 2) ** 2
        + np.cos(elevation) * np.cos(boresight) * np.sin(np.radians(azimuth_deg) / 2) ** 2
    )
    angles: Floats = np.degrees(2 * np.arcsin(np.sqrt(np.clip(haversine, 0, 1))))
    return angles


class Antenna(ABC):
    """Anything that has a gain in each direction."""

    peak_dbi: float
    name: str

    @abstractmethod
    def gain_dbi(self, azimuth_deg: Floats, elevation_deg: Floats, boresight_deg: Floats | float = 0) -> Floats:
        """Returns the gain in these directions. `boresight_deg` is the elevation that it is aimed at."""


class Lobes(NamedTuple):
    """The four pieces of a dish's envelope, outward from its axis.

    G = Gmax - 0.0025 (r φ)²          for φ < main_deg
    G = shelf_dbi                     for φ < shelf_deg
    G = one_degree_dbi - 25 log φ     for φ < floor_deg
    G = floor_dbi                     beyond
    """

    ratio: float
    """r, or D/λ."""
    main_deg: float
    """φm."""
    shelf_dbi: float
    """G1, the gain of the first side lobe."""
    shelf_deg: float
    one_degree_dbi: float
    floor_deg: float
    floor_dbi: float

    def gain_dbi(self, peak_dbi: Floats | float, angle_deg: Floats) -> Floats:
        """Returns the gain at these off-axis angles. The fields may be arrays too, with a dish for each angle."""
        side_lobes_dbi = self.one_degree_dbi - 25 * np.log10(np.maximum(angle_deg, _LEAST_ANGLE_DEG))
        gain_dbi = np.where(angle_deg < self.floor_deg, side_lobes_dbi, self.floor_dbi)
        gain_dbi = np.where(angle_deg < self.shelf_deg, self.shelf_dbi, gain_dbi)
        main_beam_dbi = peak_dbi - 0.0025 * (self.ratio * angle_deg) ** 2
        return np.where(angle_deg < self.main_deg, main_beam_dbi, gain_dbi)


def lobes(peak_dbi: float, hz: float, envelope: Envelope = "F.699") -> Lobes:
    """Returns the envelope of peak side lobes by F.699-8, or of their average by F.1245-3.

    F.699 holds from 0.1 to 86 GHz, and F.1245 from 1 to 86 GHz. Outside that, the nearest band's form is used.
    """
    log_r = (peak_dbi - 7.7) / 20  # 20 log r = Gmax - 7.7
    r = 10**log_r
    G1 = 2 + 15 * log_r
    phi_m = 20 / r * math.sqrt(max(peak_dbi - G1, 0))
    # Above 70 GHz the side lobes go on falling to 120°, and so to a floor that is 10 dB lower.
    is_high_band = hz > _HIGH_BAND_ABOVE_HZ
    floor_deg = 120 if is_high_band else 48
    deeper_db = 10 if is_high_band else 0

    if envelope == "F.1245" and r > _LARGE_DISH_RATIO:
        shelf_deg = 12.02 * r**-0.6
        one_degree_dbi = 29.0
        floor_dbi = -13.0 - deeper_db
    elif envelope == "F.1245":
        shelf_deg = phi_m  # it has no shelf
        one_degree_dbi = 39 - 5 * log_r
        floor_dbi = -3 - 5 * log_r - deeper_db
    elif hz < _LOW_BAND_BELOW_HZ:
        shelf_deg = 100 / r
        one_degree_dbi = 52 - 10 * log_r
        floor_deg = 144.5 * r**-0.2
        floor_dbi = -2 - 5 * log_r
    elif r > _LARGE_DISH_RATIO:
        shelf_deg = 15.85 * r**-0.6
        one_degree_dbi = 32.0
        floor_dbi = -10.0 - deeper_db
    else:
        shelf_deg = 100 / r
        one_degree_dbi = 52 - 10 * log_r
        floor_dbi = 10 - 10 * log_r - deeper_db
    return Lobes(r, phi_m, G1, shelf_deg, one_degree_dbi, floor_deg, floor_dbi)


@dataclass(frozen=True)
class Dish(Antenna):
    """A dish of which only the gain is known, with a reference envelope. It holds from `LEAST_DISH_DBI`."""

    peak_dbi: float
    hz: float
    envelope: Envelope = "F.699"

    @property
    def name(self) -> str:  # type: ignore[override]
        return tr("{envelope} envelope", envelope=self.envelope)

    def at(self, angle_deg: Floats) -> Floats:
        """Returns the gain at these off-axis angles."""
        return lobes(self.peak_dbi, self.hz, self.envelope).gain_dbi(self.peak_dbi, angle_deg)

    def gain_dbi(self, azimuth_deg: Floats, elevation_deg: Floats, boresight_deg: Floats | float = 0) -> Floats:
        return self.at(off_axis_deg(azimuth_deg, elevation_deg, boresight_deg))


@dataclass(frozen=True)
class Omni(Antenna):
    """F.1336's peak pattern, unconfirmed against its text. It stands upright, wherever the link's far end is."""

    peak_dbi: float
    hz: float
    name: str = tr("F.1336 omni (unconfirmed)")

    def gain_dbi(self, azimuth_deg: Floats, elevation_deg: Floats, boresight_deg: Floats | float = 0) -> Floats:
        G0 = self.peak_dbi
        k = 0.7 if self.hz <= 3e9 else 0  # it raises the side lobes
        theta = elevation_deg + 0 * azimuth_deg  # in the shape of both
        theta_3 = 107.6 * 10 ** (-0.1 * G0)  # the 3 dB beamwidth in elevation
        x = np.abs(theta) / theta_3
        is_in_main_lobe = x < math.sqrt(1 - math.log10(k + 1) / 1.2)
        side_lobes_db = -12 + 10 * np.log10(np.maximum(x, 1) ** -1.5 + k)  # they are level up to x = 1
        return G0 + np.where(is_in_main_lobe, -12 * x**2, side_lobes_db)


@dataclass(frozen=True)
class Sector(Antenna):
    """F.1336's peak pattern for 6-70 GHz, simplified behind, and unconfirmed against its text. It stands upright."""

    peak_dbi: float
    width_deg: float
    """φ3, the 3 dB beamwidth in azimuth."""
    name: str = tr("F.1336 sector (unconfirmed)")

    def height_deg(self, peak_dbi: Floats) -> Floats:
        """Returns θ3, the 3 dB beamwidth in elevation, at these peak gains."""
        theta_3: Floats = 31000 * 10 ** (-0.1 * peak_dbi) / self.width_deg
        return theta_3

    def gain_dbi(self, azimuth_deg: Floats, elevation_deg: Floats, boresight_deg: Floats | float = 0) -> Floats:
        G0 = self.peak_dbi
        phi_3 = self.width_deg
        theta_3 = self.height_deg(np.array(G0))
        psi = off_axis_deg(azimuth_deg, elevation_deg, 0)
        alpha = np.arctan2(np.tan(np.radians(elevation_deg)), np.sin(np.radians(azimuth_deg)))  # round the axis
        x = psi * np.hypot(np.cos(alpha) / phi_3, np.sin(alpha) / theta_3)  # ψ over the beamwidth at α
        return G0 + np.where(x < 1, -12 * x**2, -12 - 15 * np.log10(np.maximum(x, 1)))


def stands_upright(antenna: object, gain_dbi: Floats) -> NDArray[np.bool_]:
    """Says, for each of these peak gains, whether the antenna's beam stays level wherever the far end is."""
    is_panel = isinstance(antenna, Measured) and any(key.startswith("el") for key in antenna.cuts)
    return (is_panel & (gain_dbi < PENCIL_DBI)) | isinstance(antenna, Omni | Sector)


Cut = Sequence[tuple[float, float]]
"""Angles from -180 to 180, rising, each with its level below the peak as a negative number.

An angle that is given twice is a step: the first level ends the piece before it, and the second starts the next.
"""
_STEP_WIDTH_DEG = 1e-6
_ZENITH_CUT_OVER_HORIZON_DB = 20
_ZENITH_CUT_LEAST_DB = -6
"""A vertical cut is taken to be counted from the zenith if its level at ±90° passes both of these."""


def _with_steps_mirrored(cut: Cut) -> Cut:
    """Format 1 projects hold mirrored cuts whose steps have the same order on both sides. The right side's is true."""
    left = [(-angle, level) for angle, level in cut if angle < 0]
    right = [(angle, level) for angle, level in cut if angle > 0]
    if sorted(left, key=lambda point: point[0]) != right:
        return cut
    return [(-angle, level) for angle, level in reversed(right)] + [point for point in cut if point[0] >= 0]


def cut_curve(cut: Cut) -> Floats:
    """Returns a row of angles and a row of levels for `np.interp`, closed behind. At a step, the higher level holds."""
    angles_deg, levels_db = np.array(_with_steps_mirrored(cut), dtype=float).T
    angles_deg = np.r_[angles_deg[-1] - 360, angles_deg, angles_deg[0] + 360]
    levels_db = np.r_[levels_db[-1], levels_db, levels_db[0]]
    is_step = np.diff(angles_deg) == 0
    rise_db = np.diff(levels_db)
    angles_deg[:-1] -= _STEP_WIDTH_DEG * (is_step & (rise_db > 0))
    angles_deg[1:] += _STEP_WIDTH_DEG * (is_step & (rise_db < 0))
    return np.array([np.maximum.accumulate(angles_deg), levels_db])


@dataclass(frozen=True, eq=False)
class Measured(Antenna):
    """An imported pattern. Cuts are keyed "az HH", "az HV", "el VV" and so on: the plane, the port, and the wave."""

    peak_dbi: float
    name: str
    cuts: Mapping[str, Cut]
    port: str = ""
    """H or V, or blank if it is not known which is in use."""
    cross: bool = False
    """Whether this is the cross-polar pattern."""

    @cached_property
    def _planes(self) -> dict[str, list[Floats]]:
        """The curves that count in each plane: the port's own, or every port's if it is unknown or has none."""
        planes = {}
        for plane in ("az", "el"):
            of_any_port = []
            of_this_port = []
            for key, cut in self.cuts.items():
                port = key[-2]
                wave = key[-1]
                if key.startswith(plane) and (port != wave) == self.cross:
                    of_any_port.append(cut)
                    if port == self.port:
                        of_this_port.append(cut)
            planes[plane] = [cut_curve(cut) for cut in of_this_port or of_any_port]
        return planes

    @property
    def has_cuts(self) -> bool:
        return bool(self._planes["az"])

    @cached_property
    def _horizon_deg(self) -> float:
        """Some makers count a panel's vertical cut from the zenith, which shows as a beam straight up or down."""
        angles_deg = np.array([0.0, 90.0, -90.0])
        levels_db = self._level_db("el", angles_deg)
        is_from_zenith = levels_db.max() > max(levels_db[0] + _ZENITH_CUT_OVER_HORIZON_DB, _ZENITH_CUT_LEAST_DB)
        return float(angles_deg[levels_db.argmax()]) if is_from_zenith else 0.0

    def _level_db(self, plane: str, angle_deg: Floats) -> Floats:
        """Returns the level relative to the peak. Of several curves, the highest counts."""
        angle_deg = (angle_deg + 180) % 360 - 180
        levels_db: Floats = np.max([np.interp(angle_deg, *curve) for curve in self._planes[plane]], axis=0)
        return levels_db

    def _panel_db(self, azimuth_deg: Floats, elevation_deg: Floats) -> Floats:
        """A panel stands upright. Its two cuts add, but not to less than it was ever measured at."""
        azimuth_db = self._level_db("az", azimuth_deg)
        front_peak_db = float(self._level_db("el", np.arange(-90.0, 91) + self._horizon_deg).max())
        elevation_db = self._level_db("el", elevation_deg + self._horizon_deg) - front_peak_db
        least_db = min(levels_db.min() for _, levels_db in self._planes["az"])
        level_db: Floats = np.clip(azimuth_db + elevation_db, least_db, 0)
        return level_db

    def _pencil_db(self, azimuth_deg: Floats, elevation_deg: Floats, boresight_deg: Floats | float) -> Floats:
        """A beam that is aimed takes the cut of the nearer plane, at the whole off-axis angle."""
        angle_deg = off_axis_deg(azimuth_deg, elevation_deg, boresight_deg)
        azimuth_db = self._level_db("az", np.copysign(angle_deg, azimuth_deg))
        if not self._planes["el"]:
            return azimuth_db
        above_deg = elevation_deg - boresight_deg
        elevation_db = self._level_db("el", np.copysign(angle_deg, above_deg))
        return np.where(np.abs(above_deg) > np.abs(azimuth_deg), elevation_db, azimuth_db)

    def gain_dbi(self, azimuth_deg: Floats, elevation_deg: Floats, boresight_deg: Floats | float = 0) -> Floats:
        azimuth_deg = (azimuth_deg + 0 * elevation_deg + 180) % 360 - 180  # in the shape of both
        if self._planes["el"] and self.peak_dbi < PENCIL_DBI:
            return self.peak_dbi + self._panel_db(azimuth_deg, elevation_deg)
        return self.peak_dbi + self._pencil_db(azimuth_deg, elevation_deg, boresight_deg)
