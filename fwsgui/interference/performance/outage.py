"""The time that one receiver is out: rain, and multipath less what diversity saves."""

import math
from bisect import bisect_left
from typing import NamedTuple

from fwsgui.radio.diversity import FrequencyDiversity, SpaceDiversity, improvement
from fwsgui.radio.fading import Multipath, Rain, rain_in_worst_month

YEAR_MINUTES = 365.25 * 24 * 60
_NEARLY = 0.99
_MOST_SHORTFALL_DB = 200
_SURELY_UP_PERCENT = 0.00001
"""A shorter outage, of 3 s a year, is shown as less than this."""


class Outage(NamedTuple):
    """In percent of the time. Each cause has a least and a most, which differ only beyond a formula's range."""

    margin_db: float
    rain: tuple[float, float]
    multipath: tuple[float, float]

    @property
    def least(self) -> float:
        return min(self.rain[0] + self.multipath[0], 100)

    @property
    def most(self) -> float:
        return min(self.rain[1] + self.multipath[1], 100)

    @property
    def is_a_bound(self) -> bool:
        """The least and the most differ by enough to matter."""
        return self.least < _NEARLY * self.most or self.is_only_a_floor

    @property
    def is_only_a_floor(self) -> bool:
        """It is out for longer than the rain law reaches, so only the least is known."""
        return self.least < self.most == 100

    @property
    def stated(self) -> float:
        """The figure to give: the most, unless only the least is known."""
        return self.least if self.is_only_a_floor else self.most

    def availability_text(self) -> str:
        """In percent, rounded down: 99.9953, or for a bound >99.999 or <99."""
        if self.most < _SURELY_UP_PERCENT:
            return f">{100 - _SURELY_UP_PERCENT:.5f}"
        digits = 5 if self.stated < 0.001 else 4 if self.stated < 1 else 2
        lowest, highest = (available_percent(lost, digits) for lost in (self.most, self.least))
        if self.is_only_a_floor:
            return f"<{math.ceil(100 - self.least)}"
        if lowest == highest or not self.is_a_bound:
            return f"{lowest:.{digits}f}"
        return f">{lowest:.10g}"


def allowed_percent(target_percent: float) -> float:
    """The outage that a target allows."""
    return round(100 - target_percent, 9)


def available_percent(lost_percent: float, digits: int) -> float:
    """What is left of 100 %, rounded down."""
    scale = math.pow(10, digits)
    return 100 - math.ceil(round(lost_percent * scale, 6)) / scale


class Diversity(NamedTuple):
    """A second branch, with the formula that applies to it."""

    law: SpaceDiversity | FrequencyDiversity
    weaker_db: float
    """How much less fade margin it has than the main branch, without interference."""
    more_degraded_db: float
    """How much more of it interference takes."""

    def imbalance_db(self, *, interfered: bool) -> float:
        """V in the formula."""
        return max(self.weaker_db + self.more_degraded_db * interfered, 0)

    def improvement(self, margin_db: float, *, interfered: bool) -> float:
        return improvement(self.law, margin_db, self.imbalance_db(interfered=interfered))


class Fading(NamedTuple):
    """All that decides a receiver's outage at one modulation."""

    wanted_dbm: float
    threshold_dbm: float
    degradation_db: float
    rain: Rain
    multipath: Multipath
    diversity: tuple[Diversity, ...] = ()

    @property
    def credited_diversity(self) -> str:
        """The id of the kind of diversity that counts, or nothing."""
        margin_db = self.wanted_dbm - self.threshold_dbm - self.degradation_db
        credited = [branch for branch in self.diversity if not branch.law.beyond_range()]
        if not credited:
            return ""
        best = max(credited, key=lambda branch: branch.improvement(margin_db, interfered=True))
        return "space" if isinstance(best.law, SpaceDiversity) else "frequency"

    def shortfall_db(self, target_percent: float) -> float:
        """How much more fade margin would meet this target, to 0.1 dB. NaN if none within reason would."""

        def meets(tenths_db: int) -> bool:
            stronger = self._replace(wanted_dbm=self.wanted_dbm + tenths_db / 10)
            return stronger.outage(interfered=True).most <= allowed_percent(target_percent)

        steps = range(10 * _MOST_SHORTFALL_DB)
        tenths_db = bisect_left(steps, True, key=meets)
        return tenths_db / 10 if tenths_db in steps else math.nan

    def outage(self, *, interfered: bool, worst_month: bool = False) -> Outage:
        """Of several branches the best counts. One beyond its formula's range lowers only the least outage."""
        margin_db = self.wanted_dbm - self.threshold_dbm - self.degradation_db * interfered
        if margin_db <= 0:
            return Outage(margin_db, (100, 100), (0, 0))
        least, most = self.rain.percent(margin_db)
        rain = (rain_in_worst_month(least), rain_in_worst_month(most)) if worst_month else (least, most)
        credited = possible = 1.0
        for branch in self.diversity:
            factor = branch.improvement(margin_db, interfered=interfered)
            possible = max(possible, factor)
            if not branch.law.beyond_range():
                credited = max(credited, factor)
        unprotected = self.multipath.percent(margin_db, worst_month=worst_month)
        return Outage(margin_db, rain, (unprotected / possible, unprotected / credited))
