"""The changes that might clear a finding, by its rule. `fixes` tries them."""

import dataclasses
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.fitting import ENDS, End, Fit
from fwsgui.bands.frequency import Span, mhz
from fwsgui.bands.lookup import identify
from fwsgui.errors import quoted
from fwsgui.language import tr
from fwsgui.network.operations import tuned, with_sides_swapped
from fwsgui.network.records import Assignment, Record, Role, operator_key
from fwsgui.network.stations import Station, equipment, other_end
from fwsgui.rules.blocks import unused_below
from fwsgui.rules.finding import Finding, Level
from fwsgui.rules.licence_copy import licensee_text, with_licensee
from fwsgui.rules.occupancy import Occupancy
from fwsgui.rules.power import power_verdicts
from fwsgui.rules.survey import Survey

_POWER_STEP_DB = 0.5
_MOST_POWER_STEPS = 200


class Case(NamedTuple):
    """A finding, with the row that a fix would change."""

    survey: Survey
    finding: Finding
    row: Assignment
    fit: Fit


Candidate = tuple[str, Sequence[Record]]
"""A candidate is a fix's label, and the records that it would put into the project."""
_Kind = Callable[[Case], Iterable[Candidate]]


def _wanted_at_a_hz(fit: Fit, nearest: Channel) -> int:
    """Return the frequency that end A sends, or would send if the row had both directions."""
    if not fit.carriers:
        return nearest.centre_hz
    if at_a := fit.carrier("a"):
        return at_a.centre_hz
    return nearest.partner_hz or nearest.centre_hz


def _channels_near(case: Case, arrangement: Arrangement) -> Iterator[Channel]:
    """Yield channels for end A, nearest first, that its sites have free and that lie where the row is allowed."""
    survey, _, row, fit = case
    link = survey.project.links[row.link]
    start = arrangement.nearest(fit.carriers[0].centre_hz) if fit.carriers else arrangement.channels[0]
    hz = _wanted_at_a_hz(fit, start)
    half = arrangement.nearest(hz).half
    blocks = survey.holdings.get(arrangement.band, {}).get(operator_key(link.operator), ())
    limits = [arrangement.ranges, blocks]
    if case.finding.rule == "outside-core":
        limits.append(arrangement.band.rules.core_ranges)
    occupancy = Occupancy(survey, (link.site_a, link.site_b), link.id, ignoring=row.id)
    for channel in sorted(arrangement.channels, key=lambda one: (one.half is not half, abs(one.centre_hz - hz))):
        moved = tuned(row, fit, arrangement, channel)
        spans = [Span.around(at, moved.width_hz or arrangement.width_hz) for at in (moved.tx_a_hz, moved.tx_b_hz) if at]
        is_inside = all(any(limit.holds(span) for limit in allowed) for allowed in limits if allowed for span in spans)
        keeps_directions = channel.partner or fit.tdd or len(fit.carriers) < 2
        # A small correction stays on its channel, whoever else is there already.
        stays = channel is start and case.finding.rule in ("off-raster", "out-of-band")
        if is_inside and keeps_directions and (stays or not any(map(occupancy.users, spans))):
            yield channel


def _move(case: Case) -> Iterator[Candidate]:
    if arrangement := case.fit.arrangement:
        for channel in _channels_near(case, arrangement):
            moved = tuned(case.row, case.fit, arrangement, channel)
            sent = " / ".join(dict.fromkeys(mhz(hz) for hz in (moved.tx_a_hz, moved.tx_b_hz) if hz))
            if case.fit.carriers:
                yield tr("Move to channel {name} ({sent} MHz)", name=channel.name, sent=sent), [moved]
            else:
                yield tr("Assign channel {name} ({sent} MHz)", name=channel.name, sent=sent), [moved]


def _any_channel(case: Case) -> Iterator[Candidate]:
    """Offer channels to a row with none, unless it has what the channel finder needs to choose a quiet one."""
    stations = [Station(case.survey.project, case.row, end) for end in ENDS]
    if not all(one.position and None not in (one.equipment.gain_dbi, one.equipment.power_dbm) for one in stations):
        yield from _move(case)


def _pair_with(end: End) -> _Kind:
    """Return the fix that keeps the channel of `end`, and gives the other end its partner."""

    def kind(case: Case) -> Iterator[Candidate]:
        kept = case.fit.carrier(end)
        moved = case.fit.carrier(other_end(end))
        if not (kept and moved and kept.channel and kept.channel.partner_hz):
            return
        hz = kept.channel.partner_hz
        if kept.standing == "part":
            hz += kept.centre_hz - kept.channel.centre_hz
        label = tr(
            "Let {end} send channel {partner} ({hz} MHz)",
            end=moved.end.upper(),
            partner=kept.channel.partner,
            hz=mhz(hz),
        )
        yield label, [replace(case.row, **{f"tx_{moved.end}_hz": hz})]

    return kind


def _rename(case: Case) -> Iterator[Candidate]:
    """Keep the frequencies, and judge them by an arrangement that they do fit."""
    if case.fit.carriers:
        for match in identify(case.survey.catalogue, case.fit.carriers[0].centre_hz, case.fit.width_hz).matches:
            if not case.survey.may_name(case.fit, match.arrangement):
                continue
            if match.arrangement is not case.fit.arrangement or not case.fit.named:
                yield (
                    tr("Name the arrangement {id}", id=match.arrangement.id),
                    [replace(case.row, arrangement=match.arrangement.id)],
                )


def _channel_width(case: Case) -> Iterator[Candidate]:
    """Narrow every row of the finding that is wider than its channel."""
    rows = [case.survey.project.assignments[key] for key in case.finding.assignments]
    judged = [(row, case.survey.fit(row).arrangement) for row in rows]
    narrowed = [replace(row, width_hz=by.width_hz) for row, by in judged if by and (row.width_hz or 0) > by.width_hz]
    widths = tr(" and ").join(dict.fromkeys(mhz(row.width_hz) for row in narrowed))
    yield (
        tr("Set the width to {widths} MHz", widths=widths)
        if len(narrowed) == 1
        else tr("Set both widths to {widths} MHz", widths=widths),
        narrowed,
    )


def _flipped(row: Assignment) -> Assignment:
    other = {"H": "V", "V": "H"}
    return replace(row, pol_a=other.get(row.pol_a, row.pol_a), pol_b=other.get(row.pol_b, row.pol_b))


def _pols_text(row: Assignment) -> str:
    return " / ".join(dict.fromkeys(filter(None, (row.pol_a, row.pol_b))))


def _flip_polarisation(case: Case) -> Iterator[Candidate]:
    flipped = _flipped(case.row)
    yield tr("Change the polarisation to {items}", items=_pols_text(flipped)), [flipped]


def _one_polarisation(case: Case) -> Iterator[Candidate]:
    if {case.row.pol_a, case.row.pol_b} == {"H", "V"}:
        for pol in (case.row.pol_a, case.row.pol_b):
            yield tr("Use {pol} in both directions", pol=pol), [replace(case.row, pol_a=pol, pol_b=pol)]


def _swap_row(case: Case) -> Iterator[Candidate]:
    yield tr("Swap the high and low sides"), [with_sides_swapped(case.row, case.fit)]


def _swap_link(of_other: bool) -> _Kind:
    def kind(case: Case) -> Iterator[Candidate]:
        survey = case.survey
        link = survey.project.links[(of_other and case.finding.other) or case.row.link]
        band = case.fit.arrangement and case.fit.arrangement.band
        fits = [(row, survey.fit(row)) for row in survey.project.live_assignments_of(link.id)]
        swapped = [
            with_sides_swapped(row, fit) for row, fit in fits if fit.arrangement and fit.arrangement.band is band
        ]
        yield tr("Swap the high and low sides of {name}", name=quoted(link.name)), swapped

    return kind


def _lower_power(case: Case) -> Iterator[Candidate]:
    """Lower the Tx power at each end by the fewest half decibels that satisfy the rule."""
    project, row = case.survey.project, case.row
    for carrier in case.fit.carriers:
        power_dbm = equipment(project, row, carrier.end).power_dbm
        if power_dbm is None:
            continue
        alone = dataclasses.replace(case.fit, carriers=(carrier,))
        for steps in range(_MOST_POWER_STEPS):
            lowered_dbm = round(power_dbm - steps * _POWER_STEP_DB, 4)
            tried = replace(row, **{f"power_{carrier.end}_dbm": lowered_dbm}) if steps else row
            verdicts = power_verdicts(project, project.links[row.link], tried, alone)
            if not any(verdict.rule == case.finding.rule and verdict.level is Level.WARNING for verdict in verdicts):
                row = tried
                break
    lowered = [
        tr("{end} to {new:g} dBm", end=end.upper(), new=new)
        for end in ENDS
        if (new := getattr(row, f"power_{end}_dbm")) != getattr(case.row, f"power_{end}_dbm")
    ]
    yield tr("Lower the power at {lowered}", lowered=tr(" and ").join(lowered)), [row]


def _declare(role: Role, label: str) -> _Kind:
    def kind(case: Case) -> Iterator[Candidate]:
        yield label, [replace(case.row, role=role)]

    return kind


def _declare_xpic(case: Case) -> Iterator[Candidate]:
    """Declare an XPIC pair: with the row as it stands, or else with it on the other polarisation."""
    declared = replace(case.row, role="xpic")
    yield tr("Declare it an XPIC pair"), [declared]
    flipped = _flipped(declared)
    yield tr("Declare it an XPIC pair, with this row on {pols}", pols=_pols_text(flipped)), [flipped]


def _take_licensee(case: Case) -> Iterator[Candidate]:
    if records := with_licensee(case.survey.hops.licensed[case.row.link]):
        yield tr("Take the licence's {details}", details=licensee_text(case.survey.project, records)), records


def lower_blocks(survey: Survey, key: int) -> Iterator[Candidate]:
    """Yield each move of a block down into spectrum that nobody holds."""
    block = survey.project.blocks[key]
    unused = unused_below(survey, block)
    for first in unused:
        span = block.spans[0].shifted(first.span.low_hz - block.low_hz)
        free_hz = sum(
            max(span.overlap_hz(other), 0) for other in (block.spans[0], *(channel.span for channel in unused))
        )
        if free_hz == span.width_hz:
            moved = replace(block, low_hz=span.low_hz, high_hz=span.high_hz)
            yield tr("Move the block down to {block_name}", block_name=survey.block_name(moved)), [moved]


_PAIR = (_pair_with("a"), _pair_with("b"))
KINDS: dict[str, tuple[_Kind, ...]] = {
    "out-of-band": (_channel_width, _move),
    "off-raster": (_rename, *_PAIR, _move),
    "duplex": (*_PAIR, _move),
    "overlap": (_channel_width, _move, _flip_polarisation),
    "same-carrier": (_move,),
    "licence-copy": (_take_licensee,),
    "go-return": (_swap_row, *_PAIR),
    "outside-block": (_move,),
    "too-wide": (_channel_width, _rename),
    "high-low": (_swap_link(of_other=False), _swap_link(of_other=True)),
    "polarisation": (_flip_polarisation, _move),
    "branching": (_move,),
    "needs-agreement": (_one_polarisation,),
    "power-limit": (_lower_power,),
    "gso-arc": (_lower_power,),
    "outside-core": (_move,),
    "closed-channel": (_move,),
    "block-direction": (_swap_link(of_other=False),),
}
"""These are the fixes to try for each rule's failures, in order."""
_SAME_CARRIER_ROLES = (
    _declare("diversity", tr("Declare it a diversity receiver of the same transmitter")),
    _declare("protection", tr("Declare it a protection (hot standby) radio")),
)
DECLARATIONS: dict[str, tuple[_Kind, ...]] = {
    "overlap": _SAME_CARRIER_ROLES,
    "same-carrier": (*_SAME_CARRIER_ROLES, _declare_xpic),
}
"""These fixes say why a carrier is listed twice."""
# A missing width or polarisation is a fact about the radio, which only the user can supply.
UNCHECKED_KINDS: dict[str, tuple[_Kind, ...]] = {"off-raster": (_any_channel,), "no-plan": (_rename,)}
