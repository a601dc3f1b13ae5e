"""P.530 § 2.3: flat multipath fading. It holds from 15/d to 45 GHz, up to 185 km, and for p0 up to 2000 %.

An edition's § 2.3.1 gives the path's occurrence factor p0. `Multipath` turns that into the time that a fade lasts.
"""

import math
from typing import NamedTuple

from fwsgui.language import tr

SHORT_KM = 5
"""Up to this length, multipath fading is taken as none."""
_LEAST_GHZ_KM = 15
_HIGHEST_GHZ = 45
_LONGEST_KM = 185
_MOST_OCCURRENCE_PERCENT = 2000
_MOST_DELTA_G_DB = 10.8
"""Some read this as a floor. As a ceiling it says that a year holds at least its worst month, which is a twelfth."""
_LEAST_EXPONENT = -12
_MOST_EXPONENT = 100
"""These two keep the arithmetic finite on a path that is far outside the method's range."""


class PathGeometry(NamedTuple):
    """What multipath fading depends on. Altitudes are above the sea."""

    km: float
    altitudes_m: tuple[float, float]
    """he and hr, those of the two antennas."""
    mean_ground_m: float
    """ht, the mean altitude of the ground along the path."""
    lat_deg: float = 0.0

    @property
    def inclination_mrad(self) -> float:
        """|εp|, of § 2.3.1, step 2."""
        he, hr = self.altitudes_m
        return abs(he - hr) / self.km

    @property
    def lower_m(self) -> float:
        """hL, the lower antenna's altitude."""
        return min(self.altitudes_m)

    @property
    def clearance_m(self) -> float:
        """hc, the mean terrain clearance, of § 2.3.1, step 2."""
        he, hr = self.altitudes_m
        return (he + hr) / 2 - self.km**2 / 102 - self.mean_ground_m


def _worst_month_to_year_db(path: PathGeometry) -> float:
    """§ 2.3.4, step 2: returns ΔG, by which a fade is rarer over the year than in the worst month."""
    xi = abs(path.lat_deg)
    by_latitude = math.pow(abs(math.cos(math.radians(2 * xi))), 0.7)
    by_latitude = math.copysign(by_latitude, 45 - xi)  # it is added up to 45°, and subtracted beyond
    by_inclination_db = 1.7 * math.log10(1 + path.inclination_mrad)
    delta_G = 10.5 - 5.6 * math.log10(1.1 + by_latitude) - 2.7 * math.log10(path.km) + by_inclination_db
    return min(delta_G, _MOST_DELTA_G_DB)


def _q_factor(A: float) -> float:
    """Returns the factor that eqs. (16) and (17) share."""
    return (1 + 0.3 * math.pow(10, -A / 20)) * math.pow(10, -0.016 * A)


def _q_term(A: float) -> float:
    """Returns the term that eqs. (16) and (17) share."""
    return 4.3 * (math.pow(10, -A / 20) + A / 800)


def _shallow_percent(A: float, At: float, pt: float) -> float:
    """§ 2.3.2, step 3b: returns the time for which a shallow fade A is exceeded, on a curve that reaches pt at At."""
    qa_prime = -20 * math.log10(-math.log1p(-pt / 100)) / At  # eq. (15)
    qt = (qa_prime - 2) / _q_factor(At) - _q_term(At)  # eq. (16)
    qa = 2 + _q_factor(A) * (qt + _q_term(A))  # eq. (17)
    return -100 * math.expm1(-math.pow(10, -qa * A / 20))  # 100 (1 - exp(-10^(-qa A / 20))), eq. (18)


class Multipath:
    """Fading at all depths by § 2.3.2, and over the year by § 2.3.4, from the logarithm of p0."""

    def __init__(self, ghz: float, path: PathGeometry, log_p0: float) -> None:
        self.ghz = ghz
        self.path = path
        log_p0 = min(max(log_p0, _LEAST_EXPONENT), _MOST_EXPONENT)
        self.occurrence_percent = math.pow(10, log_p0)  # p0, § 2.3.2, step 1
        self.transition_db = 25 + 1.2 * log_p0  # At, between shallow and deep fading, step 2
        self.delta_g_db = _worst_month_to_year_db(path)

    @property
    def is_negligible(self) -> bool:
        return self.path.km <= SHORT_KM

    def percent(self, fade_db: float, *, worst_month: bool = False) -> float:
        """Returns the time for which this fade is exceeded."""
        if self.is_negligible:
            return 0
        p0 = self.occurrence_percent
        if not worst_month:
            p0 *= math.pow(10, -self.delta_g_db / 10)  # eq. (25), which scales both the deep fades and pt
        At = self.transition_db
        pt = p0 * math.pow(10, -At / 10)  # eq. (14)
        if fade_db >= At or pt >= 100:
            return min(p0 * math.pow(10, -fade_db / 10), 100)  # step 3a
        return _shallow_percent(fade_db, At, pt)

    def beyond_range(self) -> list[str]:
        """Names each limit of the method that this path exceeds."""
        if self.is_negligible:
            return []
        beyond = []
        lowest_ghz = _LEAST_GHZ_KM / self.path.km
        if not lowest_ghz <= self.ghz <= _HIGHEST_GHZ:
            beyond.append(tr("the multipath method holds from {km:.2g} to 45 GHz on this path", km=lowest_ghz))
        if self.path.km > _LONGEST_KM:
            beyond.append(tr("the multipath method holds up to 185 km"))
        if self.occurrence_percent > _MOST_OCCURRENCE_PERCENT:
            beyond.append(tr("the multipath method holds for p0 up to {limit} %", limit=_MOST_OCCURRENCE_PERCENT))
        return beyond


class Multipath18(Multipath):
    """P.530-18 § 2.3.1, which takes the geoclimatic factor K and the refractivity increase dN75."""

    def __init__(self, ghz: float, path: PathGeometry, log_k: float, dn75: float) -> None:
        self.log_k = log_k  # step 1
        self.dn75 = dn75
        d = path.km
        f = ghz
        hc = path.clearance_m  # step 2
        exponent = min(-hc / (2.5 * math.sqrt(d)), _MOST_EXPONENT)
        vsr_limit = dn75 * math.pow(d, 1.5) * math.sqrt(f) / 24730
        vsr = min(math.pow(dn75 / 50, 1.8) * math.exp(exponent), vsr_limit)  # step 3
        self.subrefraction = vsr
        log_p0 = (  # eq. (7), with A = 0
            log_k
            + 3.51 * math.log10(d)
            + 0.447 * math.log10(f**2 + 13)
            - 0.376 * math.tanh((hc - 147) / 125)
            - 0.334 * math.pow(path.inclination_mrad, 0.39)
            - 0.00027 * path.lower_m
            + 17.85 * vsr
        )
        super().__init__(ghz, path, log_p0)


class QuickMultipath17(Multipath):
    """The quick method of P.530-17 § 2.3.1, which takes only the refractivity gradient dN1. It is unconfirmed."""

    def __init__(self, ghz: float, path: PathGeometry, dn1: float) -> None:
        self.dn1 = dn1
        self.log_k = -4.6 - 0.0027 * dn1
        log_p0 = (
            self.log_k
            + 3.1 * math.log10(path.km)
            - 1.29 * math.log10(1 + path.inclination_mrad)
            + 0.8 * math.log10(ghz)
            - 0.00089 * path.lower_m
        )
        super().__init__(ghz, path, log_p0)
