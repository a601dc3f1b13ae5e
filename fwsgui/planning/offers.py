"""What the rules and the judge say of each channel that an assignment could be given, for the pickers."""

from contextlib import suppress
from typing import NamedTuple

from msgspec.structs import replace

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.errors import InputError
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.network import frozen
from fwsgui.language import tr
from fwsgui.network.operations import Mode, frequencies
from fwsgui.network.records import Assignment
from fwsgui.planning.finder import Option, rank
from fwsgui.rules.finding import Level, rule_names
from fwsgui.rules.links import LinkRules
from fwsgui.rules.occupancy import Occupancy
from fwsgui.rules.survey import Survey

_QUICK_CARRIERS = 20_000
"""In a larger network, or over terrain, ranking takes too long for a picker. The channel finder does it."""


class Offer(NamedTuple):
    channel: Channel
    level: Level
    """A pass only if the judge has passed it."""
    state: str


def _ranked(survey: Survey, analysis: Analysis | None, row: Assignment, arrangement: Arrangement) -> list[Option]:
    if analysis and len(analysis.net) <= _QUICK_CARRIERS and not analysis.net.method.ground:
        with suppress(InputError):
            return rank(analysis.edited(frozen(survey.project), [row.id]), row, [arrangement])
    return []


def _by_judge(options: list[Option], row: Assignment) -> tuple[Level, str]:
    """With no polarisation chosen, by the worse."""
    matching = [option for option in options if option.row.pol_a == row.pol_a] or options
    if not matching:
        return Level.NOT_CHECKED, tr("interference not checked")
    option = max(matching, key=lambda one: (one.level is Level.ERROR, bool(one.warnings), one.level, -one.margin_db))
    if option.forbidden or option.faults:
        return Level.ERROR, tr("error: {rules}", rules=rule_names(option.forbidden + option.faults))
    if option.margin_db < 0:
        return Level.ERROR, tr("{margin:.1f} dB short, with {other}", margin=-option.margin_db, other=option.other)
    if option.warnings:
        return Level.WARNING, tr("warning: {rules}", rules=rule_names(option.warnings))
    if option.unchecked:
        return option.level, tr("not checked: {rules}", rules=rule_names(option.unchecked))
    return option.level, tr("interference not checked") if option.unassessed else ""


def _by_rules(survey: Survey, rules: LinkRules, row: Assignment) -> tuple[Level, str]:
    if row.is_withdrawn:
        return Level.NOT_CHECKED, tr("withdrawn")
    project = survey.project
    project.put(row)
    rows = project.live_assignments_of(row.link)
    findings = rules.check(project.links[row.link], rows, list(map(survey.fit, rows)))
    for level, text in ((Level.ERROR, tr("error: {rules}")), (Level.WARNING, tr("warning: {rules}"))):
        if broken := [one.rule for one in findings if one.level is level and row.id in one.assignments]:
            return level, text.format(rules=rule_names(broken))
    return Level.PASS, ""


def _at_sites(occupancy: Occupancy, arrangement: Arrangement, channel: Channel) -> tuple[Level, str]:
    if users := occupancy.users_of(channel):
        more = tr(" and {count} more", count=len(users) - 2) if len(users) > 2 else ""
        return Level.ERROR, tr("taken by {users}", users=", ".join(users[:2])) + more
    if clash := occupancy.clash(arrangement, channel):
        return Level.WARNING, clash
    return Level.PASS, ""


def channel_offers(
    survey: Survey, analysis: Analysis | None, row: Assignment, arrangement: Arrangement, mode: Mode, most: int
) -> list[Offer]:
    """For end A of `row`, which is in the project. Call it while drafting an edit that is then dropped.

    `analysis` is of the project without that edit, if it is up to date.
    """
    link = survey.project.links[row.link]
    occupancy = Occupancy(survey, (link.site_a, link.site_b), link.id, ignoring=row.id)
    channels = arrangement.channels[:most]
    sent = [frequencies(channel, mode) for channel in channels]
    tunings = [replace(row, arrangement=arrangement.id, tx_a_hz=a_hz, tx_b_hz=b_hz) for a_hz, b_hz in sent]
    on_trial = survey.project.put(row if row.tx_a_hz or row.tx_b_hz or not tunings else tunings[0])
    options: dict[tuple[int | None, int | None], list[Option]] = {}
    for option in _ranked(survey, analysis, on_trial, arrangement):
        options.setdefault((option.row.tx_a_hz, option.row.tx_b_hz), []).append(option)
    rules, offers = LinkRules(survey), []
    for channel, tuning, hz in zip(channels, tunings, sent, strict=True):
        said = [_by_rules(survey, rules, tuning), _at_sites(occupancy, arrangement, channel)]
        said.append(_by_judge(options.get(hz, []), tuning))
        level = max(level for level, _ in said)
        texts = [text for its_level, text in said if text and (its_level is level or its_level > Level.NOT_CHECKED)]
        free = [tr("free here")] if level <= Level.NOT_CHECKED else []
        offers.append(Offer(channel, level, "; ".join(free + texts)))
    return offers
