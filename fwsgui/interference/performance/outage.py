"""The time that one receiver is out: rain, and multipath less what diversity saves."""

import math
from bisect import bisect_left
from typing import NamedTuple

from fwsgui.radio.p530.diversity import FrequencyDiversity, SpaceDiversity, improvement
from fwsgui.radio.p530.multipath import Multipath
from fwsgui.radio.p530.rain import Rain, TimeBounds, rain_in_worst_month

YEAR_MINUTES = 365.25 * 24 * 60
_NEARLY = 0.99
"""Bounds whose ratio is at least this count as one figure."""
_MOST_SHORTFALL_DB = 200
_SURELY_UP_PERCENT = 0.00001
"""A shorter outage, of 3 s a year, is shown as less than this."""


class Outage(NamedTuple):
    """The percentage of the time that a fade takes all of a receiver's margin. Rain and multipath add."""

    margin_db: float
    rain: TimeBounds
    multipath: TimeBounds

    @property
    def least(self) -> float:
        return min(self.rain.least + self.multipath.least, 100)

    @property
    def most(self) -> float:
        return min(self.rain.most + self.multipath.most, 100)

    @property
    def is_a_bound(self) -> bool:
        """Whether the least and the most differ by enough to matter."""
        return self.least < _NEARLY * self.most or self.is_only_a_floor

    @property
    def is_only_a_floor(self) -> bool:
        """Whether it is out for longer than the rain law reaches, so that only the least is known."""
        return self.least < self.most == 100

    @property
    def stated(self) -> float:
        """The figure to give: the most, unless only the least is known."""
        return self.least if self.is_only_a_floor else self.most

    def availability_text(self) -> str:
        """Returns the availability in percent, rounded down: 99.9953, or for a bound >99.999 or <99."""
        if self.most < _SURELY_UP_PERCENT:
            return f">{100 - _SURELY_UP_PERCENT:.5f}"
        if self.is_only_a_floor:
            return f"<{math.ceil(100 - self.least)}"
        digits = _decimals_to_show(self.stated)
        lowest = available_percent(self.most, digits)
        highest = available_percent(self.least, digits)
        if lowest == highest or not self.is_a_bound:
            return f"{lowest:.{digits}f}"
        return f">{lowest:.10g}"


def _decimals_to_show(outage_percent: float) -> int:
    if outage_percent < 0.001:
        return 5
    return 4 if outage_percent < 1 else 2


def allowed_percent(target_percent: float) -> float:
    """Returns the outage that a target of availability allows, without the noise of the subtraction."""
    return round(100 - target_percent, 9)


def available_percent(lost_percent: float, digits: int) -> float:
    """Returns what is left of 100 %, rounded down."""
    scale = math.pow(10, digits)
    return 100 - math.ceil(round(lost_percent * scale, 6)) / scale


class Diversity(NamedTuple):
    """A second branch, with the formula that applies to it."""

    law: SpaceDiversity | FrequencyDiversity
    weaker_db: float
    """How much less fade margin it has than the main branch, without interference."""
    more_degraded_db: float
    """How much greater its threshold degradation is than the main branch's."""

    def imbalance_db(self, *, with_interference: bool) -> float:
        """Returns the V of the formula."""
        more_degraded_db = self.more_degraded_db if with_interference else 0
        return max(self.weaker_db + more_degraded_db, 0)

    def improvement(self, margin_db: float, *, with_interference: bool) -> float:
        """Returns I, by which this branch divides the multipath outage."""
        return improvement(self.law, margin_db, self.imbalance_db(with_interference=with_interference))


class Fading(NamedTuple):
    """All that decides a receiver's outage at one modulation."""

    wanted_dbm: float
    """The received signal level (RSL), unfaded."""
    threshold_dbm: float
    degradation_db: float
    """The threshold degradation by the aggregate interference."""
    rain: Rain
    multipath: Multipath
    diversity: tuple[Diversity, ...] = ()

    def margin_db(self, *, with_interference: bool) -> float:
        """Returns the flat fade margin."""
        degradation_db = self.degradation_db if with_interference else 0
        return self.wanted_dbm - self.threshold_dbm - degradation_db

    @property
    def credited_diversity(self) -> str:
        """The id of the kind of diversity that counts, or nothing."""
        credited = [branch for branch in self.diversity if not branch.law.beyond_range()]
        if not credited:
            return ""
        margin_db = self.margin_db(with_interference=True)
        best = max(credited, key=lambda branch: branch.improvement(margin_db, with_interference=True))
        return "space" if isinstance(best.law, SpaceDiversity) else "frequency"

    def shortfall_db(self, target_percent: float) -> float:
        """Returns how much more fade margin would meet this target, to 0.1 dB. NaN if none within reason would."""

        def meets(tenths_db: int) -> bool:
            stronger = self._replace(wanted_dbm=self.wanted_dbm + tenths_db / 10)
            return stronger.outage(with_interference=True).most <= allowed_percent(target_percent)

        steps = range(10 * _MOST_SHORTFALL_DB)
        tenths_db = bisect_left(steps, True, key=meets)
        return tenths_db / 10 if tenths_db in steps else math.nan

    def outage(self, *, with_interference: bool, worst_month: bool = False) -> Outage:
        """Returns the time for which rain or multipath exceeds the fade margin, over the year or the worst month."""
        margin_db = self.margin_db(with_interference=with_interference)
        if margin_db <= 0:
            return Outage(margin_db, rain=TimeBounds(100, 100), multipath=TimeBounds(0, 0))
        rain = self.rain.percent(margin_db)
        if worst_month:
            rain = TimeBounds(rain_in_worst_month(rain.least), rain_in_worst_month(rain.most))

        # Of several branches the best counts. One beyond its formula's range lowers only the least outage.
        credited = possible = 1.0
        for branch in self.diversity:
            factor = branch.improvement(margin_db, with_interference=with_interference)
            possible = max(possible, factor)
            if not branch.law.beyond_range():
                credited = max(credited, factor)
        unprotected = self.multipath.percent(margin_db, worst_month=worst_month)
        return Outage(margin_db, rain, TimeBounds(unprotected / possible, unprotected / credited))
