"""P.530-18 § 2.4.1: rain attenuation. It holds up to 100 GHz and 60 km, for 0.001 to 1 % of the year."""

import math
from typing import NamedTuple

from fwsgui.language import tr
from fwsgui.radio import p838

RAREST_PERCENT = 0.001
COMMONEST_PERCENT = 1.0
"""The rain law holds between these two."""
FAR_BEYOND_RAIN = 2
"""From this many times the fade at 0.001 %, the law is continued along its tangent. It is our extension."""
_HIGHEST_GHZ = 100
_LONGEST_KM = 60
_MONTHS = 12


class TimeBounds(NamedTuple):
    """A percentage of the time. The two differ only beyond a formula's range, where no one figure can be given."""

    least: float
    most: float


def _distance_factor(d: float, f: float, R001: float, alpha: float) -> float:
    """Step 3: returns r, which turns the path's length into its effective length in rain."""
    rising = 0.477 * math.pow(d, 0.633) * math.pow(R001, 0.073 * alpha) * math.pow(f, 0.123)
    denominator = rising - 10.579 * (1 - math.exp(-0.024 * d))
    # P.530-18 lets r exceed 2.5 on a short path. On a long one in light rain the denominator falls through 0,
    # so P.530-17's limit is kept from 1 km, and eased below that as the formula itself is.
    least_denominator = 0.4 * math.pow(min(d, 1), 0.633)
    return 1 / max(denominator, least_denominator)


class Rain:
    """The rain attenuation of one path. `mm_h` is R0.01, and the polarisation's tilt is as in `p838.power_law`."""

    def __init__(self, ghz: float, km: float, mm_h: float, tilt_deg: float) -> None:
        self.ghz = ghz
        self.km = km
        self.mm_h = mm_h  # step 1
        self.law = p838.power_law(min(max(ghz, p838.LOWEST_GHZ), p838.HIGHEST_GHZ), tilt_deg)
        self.db_km = self.law.db_km(mm_h)  # γR, step 2
        self.distance_factor = _distance_factor(km, ghz, mm_h, self.law.alpha)  # r, step 3
        self.a001_db = self.db_km * km * self.distance_factor  # A0.01, step 4

        # Step 5. C0 = 0.12 + 0.4 log((f/10)^0.8) from 10 GHz. Some read (log(f/10))^0.8, which gives shallower fades.
        C0 = 0.12 + 0.32 * math.log10(max(ghz / 10, 1))
        self.c0 = C0
        self.c1 = math.pow(0.07, C0) * math.pow(0.12, 1 - C0)
        self.c2 = 0.855 * C0 + 0.546 * (1 - C0)
        self.c3 = 0.139 * C0 + 0.043 * (1 - C0)

    def fade_db(self, percent: float) -> float:
        """Step 5, the rain law: returns Ap, the fade that is exceeded for this much of the year."""
        return self.a001_db * self.c1 * math.pow(percent, -self.c2 - self.c3 * math.log10(percent))

    def percent(self, fade_db: float) -> TimeBounds:
        """Returns the time for which this fade is exceeded. It is the inverse of `fade_db`."""
        deepest_db = self.fade_db(RAREST_PERCENT)
        if fade_db <= 0 or fade_db < self.fade_db(COMMONEST_PERCENT):
            return TimeBounds(COMMONEST_PERCENT, 100)
        if fade_db > FAR_BEYOND_RAIN * deepest_db:
            # On logarithmic scales the law bends downward, so its tangent overstates the time.
            slope = self.c2 + 2 * self.c3 * math.log10(RAREST_PERCENT)
            return TimeBounds(0, RAREST_PERCENT * math.pow(deepest_db / fade_db, 1 / slope))
        if fade_db > deepest_db:
            return TimeBounds(0, RAREST_PERCENT)

        # The law is a quadratic in log p: C3 (log p)² + C2 log p + log(Ap / (A0.01 C1)) = 0.
        constant = math.log10(fade_db / (self.a001_db * self.c1))
        discriminant = max(self.c2**2 - 4 * self.c3 * constant, 0)
        p = math.pow(10, (math.sqrt(discriminant) - self.c2) / (2 * self.c3))
        return TimeBounds(p, p)

    def beyond_range(self) -> list[str]:
        """Names each limit of the method that this path exceeds. Below 1 GHz, the attenuation at 1 GHz is a bound."""
        beyond = []
        if self.ghz > _HIGHEST_GHZ:
            beyond.append(tr("the rain method holds up to 100 GHz"))
        if self.km > _LONGEST_KM:
            beyond.append(tr("the rain method holds up to 60 km"))
        return beyond


def rain_in_worst_month(percent: float) -> float:
    """Converts a percentage of the year into one of the worst month, by P.841's global factor Q (unconfirmed).

    Q is held from 3 % upward, and is at most 12, when all of the year's outage falls in one month.
    """
    if percent <= 0:
        return 0
    Q = min(2.85 * math.pow(min(percent, 3), -0.13), _MONTHS)
    return min(Q * percent, 100)
