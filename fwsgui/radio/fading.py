"""How often a line-of-sight hop fades, by ITU-R P.530. Percentages are of the average year."""

import math

from fwsgui.language import tr
from fwsgui.radio.rain import RANGE_GHZ, power_law

RAIN_PERCENT = (0.001, 1.0)
"""The rain law holds between these."""
SHORT_KM = 5
"""Up to this length, multipath fading is taken as none."""
_MOST_OCCURRENCE = 2000


class Rain:
    """§ 2.4.1."""

    def __init__(self, ghz: float, km: float, mm_h: float, tilt_deg: float) -> None:
        self.ghz, self.km = ghz, km
        self.law = power_law(min(max(ghz, RANGE_GHZ[0]), RANGE_GHZ[1]), tilt_deg)
        self.db_km = self.law.db_km(mm_h)
        spread = 0.477 * math.pow(km, 0.633) * math.pow(mm_h, 0.073 * self.law.alpha) * math.pow(ghz, 0.123)
        self.distance_factor = 1 / max(spread - 10.579 * (1 - math.exp(-0.024 * km)), 0.4)
        self.reference_db = self.db_km * km * self.distance_factor
        # Of the two readings of C0, log((f/10)^0.8) gives the deeper fades.
        self.c0 = c0 = 0.12 + 0.32 * math.log10(max(ghz / 10, 1))
        self.c1 = math.pow(0.07, c0) * math.pow(0.12, 1 - c0)
        self.c2, self.c3 = 0.855 * c0 + 0.546 * (1 - c0), 0.139 * c0 + 0.043 * (1 - c0)

    def fade_db(self, percent: float) -> float:
        return self.reference_db * self.c1 * math.pow(percent, -self.c2 - self.c3 * math.log10(percent))

    def percent(self, fade_db: float) -> tuple[float, float]:
        """The least and the most time that this fade is exceeded. They differ only beyond the law's range."""
        rarest, commonest = RAIN_PERCENT
        if fade_db > self.fade_db(rarest):
            return 0, rarest if self.reference_db else 0
        if fade_db < self.fade_db(commonest) or fade_db <= 0:
            return commonest, 100
        depth = math.log10(fade_db / (self.reference_db * self.c1))
        found = math.pow(10, (math.sqrt(max(self.c2**2 - 4 * self.c3 * depth, 0)) - self.c2) / (2 * self.c3))
        return found, found

    def beyond_range(self) -> list[str]:
        beyond = {
            tr("the rain method holds from 1 to 100 GHz"): not RANGE_GHZ[0] <= self.ghz <= 100,
            tr("the rain method holds up to 60 km"): self.km > 60,
        }
        return [text for text, applies in beyond.items() if applies]


class Multipath:
    """The quick method of P.530-17 § 2.3.1, which needs no map; all depths by § 2.3.2; the year by § 2.3.4."""

    def __init__(
        self, ghz: float, km: float, altitudes_m: tuple[float, float], lat_deg: float, gradient: float
    ) -> None:
        self.ghz, self.km = ghz, km
        self.lower_m = min(altitudes_m)
        self.slope_mrad = (max(altitudes_m) - self.lower_m) / km
        self.climate = math.pow(10, -4.6 - 0.0027 * gradient)
        path = math.pow(km, 3.1) * math.pow(1 + self.slope_mrad, -1.29) * math.pow(10, -0.00089 * self.lower_m)
        self.occurrence_percent = self.climate * path * math.pow(ghz, 0.8)
        self.deep_db = 25 + 1.2 * math.log10(self.occurrence_percent)
        season = math.copysign(math.pow(abs(math.cos(math.radians(2 * lat_deg))), 0.7), 45 - abs(lat_deg))
        year_db = 10.5 - 5.6 * math.log10(1.1 + season) - 2.7 * math.log10(km) + 1.7 * math.log10(1 + self.slope_mrad)
        # As a ceiling, 10.8 dB says that a year holds at least its worst month: a twelfth.
        self.year_db = min(year_db, 10.8)

    def percent(self, fade_db: float) -> float:
        if self.km <= SHORT_KM:
            return 0
        if fade_db >= self.deep_db or (knee := self._deep(self.deep_db)) >= 100:
            return min(self._deep(fade_db), 100)
        scale, shift = _shape(self.deep_db)
        level = (-20 * math.log10(-math.log1p(-knee / 100)) / self.deep_db - 2) / scale - shift
        scale, shift = _shape(fade_db)
        return -100 * math.expm1(-math.pow(10, -(2 + scale * (level + shift)) * fade_db / 20))

    def _deep(self, fade_db: float) -> float:
        return self.occurrence_percent * math.pow(10, -(fade_db + self.year_db) / 10)

    def beyond_range(self) -> list[str]:
        beyond = {
            tr("the multipath method holds from {km:.2g} to 45 GHz on this path", km=15 / self.km): not 15 / self.km
            <= self.ghz
            <= 45,
            tr("the multipath method holds up to 185 km"): self.km > 185,
            tr("the multipath method holds for p0 up to {limit} %", limit=_MOST_OCCURRENCE): self.occurrence_percent
            > _MOST_OCCURRENCE,
        }
        return [text for text, applies in beyond.items() if applies and self.km > SHORT_KM]


def _shape(fade_db: float) -> tuple[float, float]:
    voltage = math.pow(10, -fade_db / 20)
    return (1 + 0.3 * voltage) * math.pow(10, -0.016 * fade_db), 4.3 * (voltage + fade_db / 800)
