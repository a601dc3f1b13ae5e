"""Runs the rules that concern one link."""

from collections.abc import Callable, Hashable, Iterable
from operator import attrgetter
from typing import NamedTuple

from fwsgui.bands.fitting import Fit
from fwsgui.network.records import Assignment, Link, Site
from fwsgui.rules import agreement, blocks, closed, doubts, halves, overlap, polarisation, raster
from fwsgui.rules.finding import Finding, Verdict
from fwsgui.rules.high_low import high_low_unchecked
from fwsgui.rules.power import power_verdicts
from fwsgui.rules.power_screen import may_reach_a_limit
from fwsgui.rules.survey import Sent, Survey

ASSIGNMENT_RULES: tuple[Callable[[Assignment, Fit, Site | None, Site | None], Iterable[Verdict]], ...] = (
    doubts.doubtful_data,
)
"""Each is run on every assignment, with its fit and its two sites, and may read anything of them."""

CHANNEL_RULES: tuple[Callable[[Survey, Link, list[Sent]], Iterable[Finding]], ...] = (
    overlap.overlap,
    halves.go_return,
    halves.duplex_across_rows,
    blocks.outside_block,
    polarisation.polarisation,
    polarisation.branching,
    agreement.needs_agreement,
    blocks.block_direction,
    closed.closed_channel,
)
"""Each is run on all of a link's carriers together. It may read only what `_likeness` holds."""

_FIELDS_READ = attrgetter("arrangement", "pol_a", "pol_b", "agreed", "regulator", "height_a_m", "height_b_m", "role")


def _likeness(survey: Survey, link: Link, rows: list[Assignment], fits: list[Fit]) -> Hashable:
    """All that `CHANNEL_RULES` read. Links that are alike in it share their verdicts, which makes a register quick."""
    operator = link.operator if survey.holdings else None
    is_own = not link.layer
    if len(rows) == 1:  # heights and roles matter only between the rows of one link
        row = rows[0]
        return fits[0], row.arrangement, row.pol_a, row.pol_b, row.agreed, row.regulator, link.hub, is_own, operator
    return *fits, *map(_FIELDS_READ, rows), link.hub, is_own, operator


class _Shared(NamedTuple):
    """A verdict that links which are alike have in common."""

    verdict: Verdict
    places: list[int]
    """Which of the link's assignments it is about, by their order."""


class LinkRules:
    """Checks one link at a time. It remembers verdicts, so it is good only until the project's blocks change."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._by_likeness: dict[Hashable, list[_Shared]] = {}

    def check(self, link: Link, rows: list[Assignment], fits: list[Fit]) -> list[Finding]:
        """`rows` are the link's assignments that are not withdrawn, and `fits` are theirs."""
        survey = self._survey
        likeness = _likeness(survey, link, rows, fits)
        shared = self._by_likeness.get(likeness)
        if shared is None:
            shared = self._by_likeness[likeness] = self._channel_verdicts(link, rows, fits)
        findings = []
        for verdict, places in shared:
            findings.append(verdict.about(link.id, tuple([rows[place].id for place in places])))

        a = survey.project.sites.get(link.site_a or 0)
        b = survey.project.sites.get(link.site_b or 0)
        if a is None or b is None or a.lat is None or b.lat is None or a.lon is None or b.lon is None:
            findings += high_low_unchecked(survey, link, (a, b))

        for place, row in enumerate(rows):
            fit = fits[place]
            for rule in ASSIGNMENT_RULES:
                for verdict in rule(row, fit, a, b):
                    findings.append(verdict.about(link.id, (row.id,)))
            if link.hub or may_reach_a_limit(row, fit, a, b):
                for verdict in power_verdicts(survey.project, link, row, fit):
                    findings.append(verdict.about(link.id, (row.id,)))
        return findings

    def _channel_verdicts(self, link: Link, rows: list[Assignment], fits: list[Fit]) -> list[_Shared]:
        """Those of the raster's rules, which see one fit at a time, and then those of `CHANNEL_RULES`."""
        shared = []
        for place, fit in enumerate(fits):
            shared += [_Shared(verdict, [place]) for verdict in raster.judge(fit, rows[place].arrangement)]
        sent = self._survey.sent_by(link)
        place_of = {row.id: place for place, row in enumerate(rows)}
        for rule in CHANNEL_RULES:
            for finding in rule(self._survey, link, sent):
                shared.append(_Shared(finding.verdict, [place_of[key] for key in finding.assignments]))
        return shared
