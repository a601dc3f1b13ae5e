"""What the editor shows of a link that is not yet in the project: its channels, budget, profile and verdict."""

from collections.abc import Collection
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.fitting import ENDS
from fwsgui.errors import InputError
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.judge import JUDGED_RULES
from fwsgui.interference.own_path.profile import LEAST_M, Hole, Mast, Profile, profile_between
from fwsgui.interference.performance.budget import Budget, budgets
from fwsgui.language import tr
from fwsgui.network.operations import Mode, frequencies
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import Assignment, Polarisation
from fwsgui.network.stations import location
from fwsgui.planning.finder import Option, rank
from fwsgui.planning.judging import judged, verdicts_of
from fwsgui.planning.offers import channel_offers
from fwsgui.planning.permitted import with_rules
from fwsgui.progress import Progress
from fwsgui.radio.geometry import geodesic
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Finding, Level

MOST_CHANNELS = 2000
_SKETCHED_POINTS = 101


class Tuning(NamedTuple):
    """A channel and a polarisation that the link could have."""

    channel: Channel
    pol: Polarisation
    level: Level
    option: Option | None = None
    """The finder's option. With none, the level is by the rules alone, and `state` says what they find."""
    state: str = ""

    @property
    def is_blocked(self) -> bool:
        """Whether it fails by something of this channel, and not by a fault that the link has on any."""
        if self.option is None:
            return self.level is Level.ERROR
        return bool(self.option.forbidden) or self.option.margin_db < 0


class Judged(NamedTuple):
    """What the judge and the finder say of a link that is being edited."""

    options: list[Option] | None
    """The finder's options are None if they were not asked for, and empty if the link lacks the data."""
    findings: list[Finding]
    """The judge's findings that name the link."""
    budgets: list[Budget]
    profile: Profile | None


def _masts(project: Project, row: Assignment) -> list[Mast]:
    """The masts from A to B, with any repeaters. There are none unless all have a position."""
    link = project.links[row.link]
    a, b = ((project.site_label(link.site(end)) or end.upper(), *location(project, link, row, end)) for end in ENDS)
    repeaters = [
        (one.name or tr("Passive repeater"), one.position, one.ground_m, one.height_m) for one in row.repeaters
    ]
    stops = [a, *repeaters, b]
    masts = [Mast(label, position, ground_m, height_m) for label, position, ground_m, height_m in stops if position]
    return masts if len(masts) == len(stops) else []


def _sketch(a: Mast, b: Mast, mhz: float | None) -> Profile:
    """The line of sight and its zone, over ground that is unknown. A site with no ground is level with the other."""
    km = np.linspace(0, geodesic(a.position, b.position)[1] / 1000, _SKETCHED_POINTS)
    level_m = next((mast.ground_m for mast in (a, b) if mast.ground_m is not None), 0)
    a, b = (mast._replace(ground_m=level_m) if mast.ground_m is None else mast for mast in (a, b))
    hole = Hole(0, float(km[-1]), tr("no terrain"))
    return Profile((a, b), km, np.full(len(km), np.nan), [hole], mhz, (a.height_m or 0, b.height_m or 0))


def _worst_profile(analysis: Analysis, row: Assignment) -> Profile | None:
    """The profile of the leg that is least clear, at the link's lower frequency."""
    terrain = analysis.net.method.ground and analysis.net.method.ground.terrain
    mhz = min((hz / 1e6 for hz in (row.tx_a_hz, row.tx_b_hz) if hz), default=None)
    legs = [
        (a, b) for a, b in pairwise(_masts(analysis.net.project, row)) if geodesic(a.position, b.position)[1] >= LEAST_M
    ]
    profiles = [profile_between(terrain, a, b, mhz) if terrain else _sketch(a, b, mhz) for a, b in legs]
    return max(profiles, key=lambda profile: (profile.verdict()[0], profile.km[-1]), default=None)


def judge_link(
    before: Analysis,
    project: Project,
    edited: Collection[int],
    row: Assignment,
    to_rank: Arrangement | None,
    progress: Progress,
) -> Judged:
    """Judges a link as it is drafted. This is the slow part of the editor's work, and is for another thread.

    `project` is frozen, and differs from `before`'s in the `edited` rows.
    """
    # With no position it could be anywhere, so the whole band would be worked out anew, to no purpose.
    if row.is_withdrawn or not _masts(project, row):
        return Judged([] if to_rank else None, [], [], None)
    analysis = before.edited(project, edited)
    judged(analysis, edited, progress)
    net = analysis.net
    own_rows = set(net.ends.row[net.ends.link == row.link].tolist())
    verdicts = verdicts_of(analysis, own_rows | set(net.row[analysis.may_name(row.link)].tolist()))
    findings = [one for found in verdicts.values() for one in found if not own_rows.isdisjoint(one.assignments)]

    options: list[Option] | None = None
    if to_rank is not None:
        try:
            options = rank(analysis, row, [to_rank], progress)
        except InputError:
            options = []
    receivers = np.array(net.receivers_of(row.id), dtype=np.intp)
    found = budgets(analysis, receivers, progress) if len(receivers) else []
    return Judged(options, findings, found, _worst_profile(analysis, row))


def findings_with(checker: Checker, edit: Edit, row: int, by_judge: list[Finding]) -> list[Finding]:
    """All that the assignment's link would have once the edit is made, worst first."""
    with checker.trying(edit):
        links = checker.project.links
        own = checker.project.assignments[row].link
        rows = [one.id for one in checker.project.assignments_of(own)]
        by_rules = [one for one in checker.findings_of(rows) if one.rule not in JUDGED_RULES]
        found = [one for one in (*by_rules, *map(checker.qualified, by_judge)) if not one.reference]
        for at, one in enumerate(found):
            if one.link and one.link != own and one.rule == "interference":  # its message names only the interferer
                found[at] = replace(one, message=f"{links[one.link].name}: {one.message}")
    return sorted(found, key=lambda finding: -finding.grade)


def _by_rules_alone(checker: Checker, row: Assignment, arrangement: Arrangement, mode: Mode) -> list[Tuning]:
    tunings = []
    pols: tuple[Polarisation, ...] = ("HV",) if row.pol_a == "HV" else ("H", "V")
    for pol in pols:
        with checker.project.drafting(""), suppress(InputError):
            on_pol = replace(row, pol_a=pol, pol_b=pol)
            offers = channel_offers(checker.survey, None, on_pol, arrangement, mode, MOST_CHANNELS)
            tunings += [Tuning(channel, pol, level, state=state) for channel, level, state in offers]
    return sorted(tunings, key=lambda one: (one.level, arrangement.is_last_resort(one.channel), one.channel.centre_hz))


def _demerits(option: Option) -> tuple[bool, bool, bool, int, bool]:
    """A key that sorts the best options first. The sort is stable, so the finder's order by margin breaks ties."""
    is_last_resort = option.arrangement.is_last_resort(option.channel)
    return bool(option.forbidden), option.level is Level.ERROR, option.is_in_doubt, len(option.warnings), is_last_resort


def tunings_with(
    checker: Checker, edit: Edit, row: Assignment, arrangement: Arrangement, mode: Mode, options: list[Option]
) -> list[Tuning]:
    """The link's tunings, the best first. With no options from the finder they go by the rules, and none passes."""
    with checker.trying(edit):
        if not options:
            return _by_rules_alone(checker, row, arrangement, mode)
        options = with_rules(checker, options)
    options.sort(key=_demerits)
    return [Tuning(option.channel, option.row.pol_a, option.level, option) for option in options]


def on_tuning(row: Assignment, channel: Channel, pol: Polarisation, mode: Mode) -> Assignment:
    tx_a_hz, tx_b_hz = frequencies(channel, mode)
    return replace(row, tx_a_hz=tx_a_hz, tx_b_hz=tx_b_hz, pol_a=pol, pol_b=pol)
