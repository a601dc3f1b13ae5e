"""A proposed plan, judged by the checker and the analysis and not by the search that made it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fwsgui.interference.analysis import Analysis
from fwsgui.network.records import Assignment
from fwsgui.planning.assignment.sites import odd_ring
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Finding, Level

_MOST_TRACED = 100
"""Rings are sought behind only this many `high-low` findings."""


@dataclass(frozen=True)
class Plan:
    """The changes that are proposed, and the verdict on the project as they would leave it."""

    checker: Checker
    analysis: Analysis
    """The checker and the analysis are of a copy of the project, with the plan applied."""
    rows: tuple[int, ...]
    """The assignments that were asked for."""
    changes: list[tuple[Assignment, Assignment]]
    """Each assignment that changes, before and after."""
    skipped: dict[int, str]
    """The assignments that could be given no channel, each with the reason."""
    steps: int
    """With the seed, this count of the search's steps gives the same plan again."""

    @cached_property
    def findings(self) -> list[Finding]:
        """The errors and warnings of the user's own links, whether they were asked for or not."""
        return [one for one in self.checker.findings() if one.level >= Level.WARNING and not one.reference]

    @property
    def failing(self) -> int:
        """How many of the user's receivers fail, and of the reference layers' that the user's links harm."""
        listed = self.analysis.listed()
        return int((~self.analysis.net.own[listed] | (self.analysis.levels(listed) == Level.ERROR)).sum())

    @property
    def unchecked(self) -> int:
        """How many of the user's receivers are not checked."""
        listed = self.analysis.listed()
        return int((self.analysis.net.own[listed] & (self.analysis.levels(listed) == Level.NOT_CHECKED)).sum())

    @cached_property
    def unchecked_findings(self) -> list[Finding]:
        """The checks that could not be made, on any of the user's own links."""
        return [one for one in self.checker.findings() if one.level is Level.NOT_CHECKED and not one.reference]

    @property
    def margin_db(self) -> float | None:
        """The least margin at the user's own receivers. None if none of them has any interference."""
        net = self.analysis.net
        load = (self.analysis.sums["judged_mw"] / net.limit_mw)[net.own & net.has_receive_data].max(initial=0)
        return float(-10 * np.log10(load)) if load else None

    @property
    def channels(self) -> int:
        """How many channels the requested rows use. A channel and its partner count as one."""
        rows = (self.checker.project.assignments[key] for key in self.rows)
        live = (row for row in rows if not row.is_withdrawn)
        return len({frozenset((row.tx_a_hz, row.tx_b_hz)) for row in live if row.has_frequency})

    @cached_property
    def rings(self) -> list[list[int]]:
        """The odd rings of sites behind its `high-low` findings."""
        survey = self.checker.survey
        asked = set(self.rows)
        rings = {}
        clashes = [one for one in self.findings if one.rule == "high-low" and not asked.isdisjoint(one.assignments)]
        for one in clashes[:_MOST_TRACED]:
            arrangement = survey.fit(survey.project.assignments[one.assignments[0]]).arrangement
            if one.site and arrangement and (ring := odd_ring(survey, one.site, arrangement.band)):
                rings[frozenset(ring)] = ring
        return list(rings.values())
