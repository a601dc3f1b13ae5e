"""The channel finder: every channel, side and polarisation for an assignment, by its worst margin.

`probe` works out the margins. This module lists the tunings, adds the judge's other rules, and puts them in order.
`permitted.with_rules` then adds the checker's.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.errors import InputError
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.case_budget import Case
from fwsgui.interference.network import Network
from fwsgui.interference.performance.rules import availability, lost_climate, obstructed
from fwsgui.network.jurisdictions import Jurisdictions
from fwsgui.network.operations import tuned
from fwsgui.network.records import Assignment, Polarisation
from fwsgui.network.status import withdrawn_text
from fwsgui.planning.judging import study_levels
from fwsgui.planning.probe.margins import Margin, margins_of, permissible_at_victims
from fwsgui.planning.probe.trials import trials_of
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.finding import Level

_MARGIN_DECIMALS = 6
_SHARE_DECIMALS = 9
"""Figures that agree to these many decimals rank as equal, so that rounding does not decide the order."""


@dataclass(frozen=True, eq=False)
class Option:
    """One tuning that an assignment could have, and how it would fare."""

    net: Network
    arrangement: Arrangement
    channel: Channel
    row: Assignment
    """The assignment as it would be."""
    margins: tuple[Margin, ...]
    """Its margins, the worst first."""
    other: str
    """The name of the link that sets the worst margin."""
    forbidden: tuple[str, ...] = ()
    """The rules that forbid this tuning."""
    warnings: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()
    """The rules that the link breaks on any channel."""
    unchecked: tuple[str, ...] = ()
    """The judge's rules that could not be checked, beside `interference`."""
    co_site_mhz: float = math.inf
    """The least spacing between a transmitter and a receiver on one of its sites. It breaks ties."""

    @property
    def margin_db(self) -> float:
        return self.margins[0].db

    @property
    def unassessed(self) -> int:
        return sum(margin.unassessed for margin in self.margins)

    @property
    def is_in_doubt(self) -> bool:
        return bool(self.unassessed or self.unchecked)

    @property
    def level(self) -> Level:
        if self.forbidden or self.faults or self.margin_db < 0:
            return Level.ERROR
        if self.is_in_doubt:
            return Level.NOT_CHECKED
        return Level.WARNING if self.warnings else Level.PASS


def _on_each_channel(net: Network, row: Assignment, arrangement: Arrangement) -> list[tuple[Channel, Assignment]]:
    """The row on each channel and polarisation. A duplex link is offered only the channels that have a partner."""
    jurisdiction = Jurisdictions(net.project, net.fitter.catalogue).of(row)
    fit = net.fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, row.width_hz, jurisdiction)
    is_duplex = len(fit.distinct_carriers) != 1 and any(channel.partner for channel in arrangement.channels)
    channels = [channel for channel in arrangement.by_frequency if channel.partner or not is_duplex]
    pols: tuple[Polarisation, ...] = ("HV",) if "HV" in (row.pol_a, row.pol_b) else ("H", "V")
    return [
        (channel, replace(tuned(row, fit, arrangement, channel), pol_a=pol, pol_b=pol))
        for channel in channels
        for pol in pols
    ]


def _on_any_channel(own: Network) -> set[tuple[Level, str]]:
    """What the judge's rules find of the link's own path and budget, with no neighbour."""
    mains = np.flatnonzero(own.is_main_receiver)
    found = (*obstructed(own, own.row), *availability(Analysis(own), mains), *lost_climate(own, mains))
    return {(finding.level, finding.rule) for _, finding in found}


def rules_at(level: Level, found: set[tuple[Level, str]]) -> tuple[str, ...]:
    """The rules that were found at this level, in order."""
    return tuple(sorted(rule for its_level, rule in found if its_level is level))


def _options(analysis: Analysis, row: Assignment, arrangement: Arrangement, progress: Progress) -> Iterator[Option]:
    net = analysis.net
    on_channels = _on_each_channel(net, row, arrangement)
    tunings = [tuning for _, tuning in on_channels]
    trials = trials_of(net, row, tunings)
    caused = [cases for trial in set(trials.values()) for cases in trial.caused.values()]
    permissible = permissible_at_victims(analysis, row, caused, progress)
    on_any_channel = _on_any_channel(trials[tunings[0]].own)
    by_studies = study_levels(net, tunings, progress)
    for (channel, tuning), by_study in zip(on_channels, by_studies, strict=True):
        margins = margins_of(net, row, tuning, trials[tuning], permissible)
        at_sites, co_site_mhz = trials[tuning].co_sited.at(tuning)
        on_this_channel = {(level, "co-site") for level in at_sites} | {(by_study, "study")}
        yield Option(
            net,
            arrangement,
            channel,
            tuning,
            margins,
            other="" if margins[0].other is None else net.name(margins[0].other),
            forbidden=rules_at(Level.ERROR, on_this_channel),
            warnings=rules_at(Level.WARNING, on_this_channel | on_any_channel),
            faults=rules_at(Level.ERROR, on_any_channel),
            unchecked=rules_at(Level.NOT_CHECKED, on_this_channel | on_any_channel),
            co_site_mhz=co_site_mhz,
        )


def _best_first(option: Option) -> tuple[bool, tuple[float, ...], float, float]:
    """A sort key. Among options that pass, one whose margin leaves a case out ranks below any whole one."""
    fails = option.margin_db < 0
    unassessed_share = round(sum(margin.unassessed_share for margin in option.margins), _SHARE_DECIMALS)
    doubt = () if fails else (option.is_in_doubt, unassessed_share, option.unassessed)
    return fails, doubt, -round(option.margin_db, _MARGIN_DECIMALS), -option.co_site_mhz


def rank(
    analysis: Analysis, row: Assignment, arrangements: Sequence[Arrangement], progress: Progress = no_progress
) -> list[Option]:
    """Every tuning of the row in these arrangements, the best first, whatever the checker's rules say.

    The margin is infinite where nobody is in reach.
    """
    if row.is_withdrawn:
        raise InputError(withdrawn_text(analysis.net.project.links[row.link].name))
    options = [option for one in arrangements for option in _options(analysis, row, one, progress)]
    return sorted(options, key=_best_first)


def case_of_margin(option: Option, margin: Margin) -> Case | None:
    """The case that sets a margin, with all its terms, as the judge would have it with the option assigned."""
    if margin.other is None:
        return None
    whole = option.net
    rows = sorted((option.row, whole.receiver(margin.other).row), key=lambda row: row.id)
    net = Network(whole.reader, whole.reader.read(rows))
    other = int(net.same_as(whole, np.array([margin.other]))[0])
    takes_part = ~net.is_diversity if margin.causes else net.is_receiver
    ends = net.tx if margin.causes else net.rx
    cases = [
        Case(net, own, other) if margin.causes else Case(net, other, own)
        for own in net.carriers_of(option.row.id)
        if takes_part[own] and ends[own] % 2 == margin.end and net.pol[own] == margin.pol
    ]
    return max(cases, key=lambda case: case.paths.judged_mw[0])
