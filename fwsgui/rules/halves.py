"""Rules about the two halves of a band, on one link."""

from collections.abc import Iterator
from functools import lru_cache

from fwsgui.bands.fitting import Carrier
from fwsgui.bands.frequency import mhz
from fwsgui.language import tr
from fwsgui.network.records import Link
from fwsgui.network.stations import other_end
from fwsgui.rules.finding import Finding, Verdict, fails, not_checked
from fwsgui.rules.survey import Sent, Survey, rows_of


def opposed(one: Carrier, other: Carrier) -> bool:
    """Return whether either carrier is sent in the half of the band where the other's station receives.

    Primes alone would not do: the upper half of F.747 Annex 3 is the lower half of Annex 1.
    """
    if not (one.arrangement and one.half and other.arrangement and other.half):
        return False
    if one.arrangement is other.arrangement:
        return one.half is not other.half
    here = one.arrangement.band.span
    there = other.arrangement.band.span
    if here.high_hz < there.low_hz or there.high_hz < here.low_hz:
        return False
    return (
        (one.half is not other.half and one.arrangement.ranges == other.arrangement.ranges)
        or one.arrangement.half_covering(other.centre_hz) is one.half.other
        or other.arrangement.half_covering(one.centre_hz) is other.half.other
    )


@lru_cache(maxsize=65536)
def in_half(carrier: Carrier, mixed: bool = False) -> str:
    """Return a carrier and its half in words. If `mixed`, it is set against another arrangement, and names its own."""
    assert carrier.half and carrier.arrangement
    return tr("{carrier} in the {text}", carrier=carrier, text=carrier.half.words) + (
        tr(" of {id}", id=carrier.arrangement.id) if mixed else ""
    )


def halves_clause(carrier: Carrier) -> str:
    """Return the clause that puts go and return in opposite halves, or else the one that defines the halves."""
    assert carrier.arrangement
    return carrier.arrangement.band.rules.opposite_halves or carrier.arrangement.clause


def _verdict(rule: str, clause: str, message: str, one: Sent, other: Sent) -> Verdict:
    """Return a failure, unless the halves are only a guess among plans that may be incomplete."""
    fits = (one.fit, other.fit)
    is_guess = any(
        fit.unlisted
        or (not fit.named and len(fit.carriers) == 1 and fit.arrangement and fit.arrangement.band.incomplete)
        for fit in fits
    )
    if is_guess:
        return not_checked(rule, clause, message + tr(" It may follow a plan for this band that we do not have."))
    return fails(rule, clause, message)


def go_return(_survey: Survey, link: Link, sent: list[Sent]) -> Iterator[Finding]:
    """Rule `go-return`: all the go channels of a link are in one half of the band, and the returns in the other.

    One end may never send in both halves. Both ends may not send in the same half where the plan has the key
    `opposite_halves` (F.383-10 recommends 2).
    """
    earlier: dict[Carrier, Sent] = {}
    reported: set[int] = set()
    for one in sent:
        for other in earlier.values() if one.assignment.id not in reported else ():
            if message := _against(one, other):
                reported.add(one.assignment.id)
                verdict = _verdict("go-return", halves_clause(one.carrier), message, one, other)
                yield verdict.about(link.id, rows_of(one, other))
                break
        if one.carrier.half:
            earlier.setdefault(one.carrier, one)


def _against(one: Sent, other: Sent) -> str:
    """Return why two carriers of a link break the rule `go-return`, or nothing."""
    if one.carrier.end == other.carrier.end:
        return _one_end_in_both_halves(one.carrier, other.carrier)
    return _both_ends_in_one_half(one, other)


def _one_end_in_both_halves(one: Carrier, other: Carrier) -> str:
    if not opposed(one, other):
        return ""
    mixed = one.arrangement is not other.arrangement
    both = tr("{one} and {other_side}", one=in_half(other, mixed), other_side=in_half(one, mixed))
    return tr("End {end} sends in both halves of the band: {both}.", end=one.end.upper(), both=both)


def _both_ends_in_one_half(one: Sent, other: Sent) -> str:
    if one.carrier.half is not other.carrier.half or not (one.fit.arrangement and other.fit.arrangement):
        return ""
    band = one.fit.arrangement.band
    if not band.rules.opposite_halves or band is not other.fit.arrangement.band:
        return ""
    if one.fit.tdd and one.assignment is other.assignment:
        how = tr("TDD goes and returns on {one}", one=in_half(one.carrier))
    else:
        how = tr(
            "{end} sends {other} and {other_end} sends {one} too",
            end=other.carrier.end.upper(),
            other=other,
            other_end=one.carrier.end.upper(),
            one=in_half(one.carrier),
        )
    return tr("{how}. Go and return belong in opposite halves.", how=how)


def duplex_across_rows(_survey: Survey, link: Link, sent: list[Sent]) -> Iterator[Finding]:
    """Rule `duplex`, for a go and a return that are written as two one-way rows and are not partners.

    The clause is the arrangement's own, which pairs the channels.
    """
    lone = [one for one in sent if len(one.fit.carriers) == 1 and one.carrier.channel and one.carrier.half]
    if len({one.carrier.end for one in lone}) < 2:
        return
    present = {(one.carrier.end, one.carrier.channel.centre_hz) for one in sent if one.carrier.channel}
    waiting: dict[object, Sent] = {}
    for one in lone:
        carrier = one.carrier
        far = other_end(carrier.end)
        assert carrier.channel and carrier.half and carrier.arrangement
        if (far, carrier.channel.partner_hz) in present:
            continue
        if other := waiting.pop((far, carrier.arrangement, carrier.half.other), None):
            message = tr(
                "{end} sends {one} and, in another row, {far} sends {other}. The partner of {name} is {partner}, at "
                "{partner_mhz} MHz.",
                end=carrier.end.upper(),
                one=one,
                far=far.upper(),
                other=other,
                name=carrier.channel.name,
                partner=carrier.channel.partner,
                partner_mhz=mhz(carrier.channel.partner_hz),
            )
            verdict = _verdict("duplex", carrier.arrangement.clause, message, one, other)
            yield verdict.about(link.id, rows_of(one, other))
        else:
            waiting[carrier.end, carrier.arrangement, carrier.half] = one
