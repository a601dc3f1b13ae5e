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
from fwsgui.planning.permitted import findings_on_trial
from fwsgui.rules.finding import Level, rule_names
from fwsgui.rules.links import LinkRules
from fwsgui.rules.occupancy import Occupancy
from fwsgui.rules.survey import Survey

_QUICK_CARRIERS = 20_000
"""In a larger network, or over terrain, ranking takes too long for a picker. The channel finder does it."""
_NAMED_USERS = 2


class Offer(NamedTuple):
    """One line of a channel picker."""

    channel: Channel
    level: Level
    """It is a pass only if the judge has passed the channel."""
    state: str
    """The reasons for its level, in words."""


class _Opinion(NamedTuple):
    """What the rules, the link's sites or the judge say of one channel."""

    level: Level
    text: str = ""


def _ranked(survey: Survey, analysis: Analysis | None, row: Assignment, arrangement: Arrangement) -> list[Option]:
    """The finder's options; or none, if they would take too long or the link lacks the data."""
    if analysis and len(analysis.net) <= _QUICK_CARRIERS and not analysis.net.method.ground:
        with suppress(InputError):
            return rank(analysis.edited(frozen(survey.project), [row.id]), row, [arrangement])
    return []


def _by_judge(options: list[Option], row: Assignment) -> _Opinion:
    """`options` are those of one channel. If the row states no polarisation, the worse of them counts."""
    matching = [option for option in options if option.row.pol_a == row.pol_a] or options
    if not matching:
        return _Opinion(Level.NOT_CHECKED, tr("interference not checked"))
    option = max(matching, key=lambda one: (one.level is Level.ERROR, bool(one.warnings), one.level, -one.margin_db))
    if option.forbidden or option.faults:
        return _Opinion(Level.ERROR, tr("error: {rules}", rules=rule_names(option.forbidden + option.faults)))
    if option.margin_db < 0:
        text = tr("{margin:.1f} dB short, with {other}", margin=-option.margin_db, other=option.other)
        return _Opinion(Level.ERROR, text)
    if option.warnings:
        return _Opinion(Level.WARNING, tr("warning: {rules}", rules=rule_names(option.warnings)))
    if option.unchecked:
        return _Opinion(option.level, tr("not checked: {rules}", rules=rule_names(option.unchecked)))
    return _Opinion(option.level, tr("interference not checked") if option.unassessed else "")


def _by_rules(survey: Survey, rules: LinkRules, row: Assignment) -> _Opinion:
    if row.is_withdrawn:
        return _Opinion(Level.NOT_CHECKED, tr("withdrawn"))
    findings = findings_on_trial(survey, rules, row)
    for level, text in ((Level.ERROR, tr("error: {rules}")), (Level.WARNING, tr("warning: {rules}"))):
        if broken := [one.rule for one in findings if one.level is level]:
            return _Opinion(level, text.format(rules=rule_names(broken)))
    return _Opinion(Level.PASS)


def _at_sites(occupancy: Occupancy, arrangement: Arrangement, channel: Channel) -> _Opinion:
    if users := occupancy.users_of(channel):
        text = tr("taken by {users}", users=", ".join(users[:_NAMED_USERS]))
        if len(users) > _NAMED_USERS:
            text += tr(" and {count} more", count=len(users) - _NAMED_USERS)
        return _Opinion(Level.ERROR, text)
    if clash := occupancy.clash(arrangement, channel):
        return _Opinion(Level.WARNING, clash)
    return _Opinion(Level.PASS)


def _offer(channel: Channel, *opinions: _Opinion) -> Offer:
    """It has the worst of the levels. It gives the reasons for that level, and every warning."""
    level = max(one.level for one in opinions)
    texts = [one.text for one in opinions if one.text and (one.level is level or one.level > Level.NOT_CHECKED)]
    if level <= Level.NOT_CHECKED:
        texts.insert(0, tr("free here"))
    return Offer(channel, level, "; ".join(texts))


def channel_offers(
    survey: Survey, analysis: Analysis | None, row: Assignment, arrangement: Arrangement, mode: Mode, most: int
) -> list[Offer]:
    """An offer for each of the first `most` channels that end A of `row` could send on.

    The row must be in the project, and this changes it, so call it while drafting an edit that is then dropped.
    `analysis` is of the project without that edit, or None if there is none that is up to date.
    """
    link = survey.project.links[row.link]
    occupancy = Occupancy(survey, (link.site_a, link.site_b), link.id, ignoring=row.id)
    channels = arrangement.channels[:most]
    sent = [frequencies(channel, mode) for channel in channels]
    tunings = [replace(row, arrangement=arrangement.id, tx_a_hz=a_hz, tx_b_hz=b_hz) for a_hz, b_hz in sent]
    on_trial = survey.project.put(row if row.has_frequency or not tunings else tunings[0])
    options: dict[tuple[int | None, int | None], list[Option]] = {}
    for option in _ranked(survey, analysis, on_trial, arrangement):
        options.setdefault((option.row.tx_a_hz, option.row.tx_b_hz), []).append(option)
    rules = LinkRules(survey)
    offers = []
    for channel, tuning, both_hz in zip(channels, tunings, sent, strict=True):
        by_rules = _by_rules(survey, rules, tuning)
        at_sites = _at_sites(occupancy, arrangement, channel)
        by_judge = _by_judge(options.get(both_hz, []), tuning)
        offers.append(_offer(channel, by_rules, at_sites, by_judge))
    return offers
