"""How much a second antenna or a second frequency shortens flat multipath fading, as P.530-8 gives it.

Each improvement is I = factor x 10^((A - V)/10), for a fade margin A and a second branch that is weaker by V.
The formulas are at second hand, and the range of frequency diversity is unconfirmed.
"""

import math
from typing import NamedTuple

from fwsgui.language import tr

WIDEST_SPACING_M = 23
WIDEST_SEPARATION_GHZ = 0.5
WIDEST_SEPARATION_SHARE = 0.05
_MOST_MARGIN_DB = 300
"""It keeps the improvement finite."""


class SpaceDiversity(NamedTuple):
    """A second receiving antenna, `spacing_m` above or below the first."""

    ghz: float
    km: float
    spacing_m: float
    occurrence_percent: float
    """The path's p0."""

    @property
    def credited_m(self) -> float:
        """S. A wider spacing than the formula was fitted to earns no more."""
        return min(self.spacing_m, WIDEST_SPACING_M)

    @property
    def factor(self) -> float:
        """1 - exp(-3.34e-4 S^0.87 f^-0.12 d^0.48 P0^-1.04)."""
        S = self.credited_m
        f = self.ghz
        d = self.km
        P0 = self.occurrence_percent / 100
        geometry = math.pow(S, 0.87) * math.pow(f, -0.12) * math.pow(d, 0.48)
        return -math.expm1(-3.34e-4 * geometry * math.pow(P0, -1.04))

    def beyond_range(self) -> str:
        """Says so if the formula does not hold on this path, and is otherwise blank."""
        if 2 <= self.ghz <= 11 and 43 <= self.km <= 240 and self.spacing_m >= 3:
            return ""
        return tr("space diversity is not credited, since its formula holds for 2-11 GHz, 43-240 km and 3-23 m")


class FrequencyDiversity(NamedTuple):
    """One standby channel for one working channel, `separation_ghz` away."""

    ghz: float
    km: float
    separation_ghz: float

    @property
    def credited_ghz(self) -> float:
        """Δf. A wider separation than the formula was fitted to earns no more."""
        return min(self.separation_ghz, WIDEST_SEPARATION_GHZ, WIDEST_SEPARATION_SHARE * self.ghz)

    @property
    def factor(self) -> float:
        """80 / (f d) x (Δf / f)"""
        return 80 / (self.ghz * self.km) * self.credited_ghz / self.ghz

    def beyond_range(self) -> str:
        """Says so if the formula does not hold on this path, and is otherwise blank."""
        if 2 <= self.ghz <= 11 and 30 <= self.km <= 70:
            return ""
        return tr("frequency diversity is not credited, since its formula holds for 2-11 GHz and 30-70 km")


def improvement(law: SpaceDiversity | FrequencyDiversity, margin_db: float, weaker_db: float = 0) -> float:
    """Returns I, by which diversity divides the outage. A second branch never does harm."""
    A = margin_db
    V = max(weaker_db, 0)  # it earns nothing for being the stronger
    return max(law.factor * math.pow(10, min(A - V, _MOST_MARGIN_DB) / 10), 1)
