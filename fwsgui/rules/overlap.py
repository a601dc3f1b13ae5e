"""Rule `overlap`: two carriers of one link on the same frequencies and polarisation, and not by design."""

from bisect import insort
from collections.abc import Iterator
from typing import NamedTuple

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.fitting import Fit
from fwsgui.bands.frequency import TOLERANCE_HZ, Span, mhz
from fwsgui.language import tr
from fwsgui.network.hop_carriers import MOST_COMPARED, Clash, HopCarrier, is_licensed, is_meant, share_spectrum
from fwsgui.network.hops import Listing
from fwsgui.network.records import Link
from fwsgui.rules.finding import GOOD_PRACTICE, Finding, Verdict, fails, not_checked
from fwsgui.rules.raster import known_span, width_unknown
from fwsgui.rules.survey import Sent, Survey, rows_of


class _Occupied(NamedTuple):
    """A carrier, and the spectrum that it is known to occupy. With an assumed width, that is only its centre."""

    span: Span
    sent: Sent


def overlap(survey: Survey, link: Link, sent: list[Sent]) -> Iterator[Finding]:
    """Report the carriers of one link that overlap. The clause is the arrangement's own, or else good practice."""
    carriers = [
        _Occupied(known_span(one.fit, one.carrier), one) for one in sent if not (one.fit.tdd and one.carrier.end == "b")
    ]
    verdicts: dict[tuple[int, ...], Verdict] = {}
    # Sweeping upward, a carrier overlaps an earlier one only if it overlaps the one that reaches highest.
    earlier_by_pol: dict[str, list[_Occupied]] = {}
    for one in sorted(carriers, key=lambda carrier: carrier.span):
        for earlier in earlier_by_pol.values():
            highest_first = reversed(earlier[-MOST_COMPARED:])
            rivals = (other for other in highest_first if not _is_by_design(survey, link, one.sent, other.sent))
            highest = next(rivals, None)
            if highest and (verdict := _compare(one.sent, one.span, highest.sent, highest.span)):
                rows = tuple(sorted(rows_of(one.sent, highest.sent), reverse=True))
                if rows not in verdicts or verdict.level > verdicts[rows].level:
                    verdicts[rows] = verdict
        insort(earlier_by_pol.setdefault(one.sent.pol, []), one, key=lambda carrier: carrier.span.high_hz)
    for rows, verdict in verdicts.items():
        yield verdict.about(link.id, rows)


def _keeps_to_channels(fit: Fit) -> bool:
    """Return whether its width is known, and each carrier is on a channel that holds it."""
    if not (fit.arrangement and fit.width_hz) or fit.width_assumed or fit.width_hz > fit.arrangement.width_hz:
        return False
    return all(carrier.standing == "channel" for carrier in fit.carriers)


def _channels_overlap(arrangement: Arrangement | None) -> bool:
    if not (arrangement and arrangement.parameters.xs_hz):
        return False
    channel = Span(0, arrangement.width_hz)
    neighbour = channel.shifted(arrangement.parameters.xs_hz)
    return channel.overlap_hz(neighbour) > 0 and not share_spectrum(channel, neighbour)


def may_overlap_by_a_sliver(one: Fit, other: Fit) -> bool:
    """Return whether both keep to their channels, in a plan whose adjacent channels overlap, as FCC/6/30's do."""
    if not (_keeps_to_channels(one) and _keeps_to_channels(other)):
        return False
    return _channels_overlap(one.arrangement) or _channels_overlap(other.arrangement)


def _is_by_design(survey: Survey, link: Link, one: Sent, other: Sent) -> bool:
    """Return whether they are a plan's adjacent channels, one carrier listed twice by design, or a licence's
    alternatives.
    """
    if not share_spectrum(one.carrier.span, other.carrier.span):
        return may_overlap_by_a_sliver(one.fit, other.fit)
    listing = Listing(link, ())
    clash = Clash(*(HopCarrier(listing, row, carrier.end, carrier.centre_hz) for row, _, carrier in (one, other)))
    if is_licensed(clash):
        return one.carrier.end == other.carrier.end
    return clash.is_one_carrier and is_meant(survey.project, clash)


def _compare(one: Sent, span: Span, other: Sent, other_span: Span) -> Verdict | None:
    """Judge two carriers.

    They fail if they overlap on a shared polarisation, and are not checked if a missing width or polarisation leaves
    that open.
    """
    if one.pol and other.pol and not set(one.pol) & set(other.pol):
        return None
    shared_hz = span.overlap_hz(other_span)
    same_centre = abs(span.centre_hz - other_span.centre_hz) <= TOLERANCE_HZ
    holds_other = span.low_hz < other_span.centre_hz < span.high_hz
    is_in_other = other_span.low_hz < span.centre_hz < other_span.high_hz
    certain = shared_hz > 0 or same_centre or holds_other or is_in_other
    if not certain and (one.assignment is other.assignment or not (width_unknown(one.fit) or width_unknown(other.fit))):
        return None
    arrangement = one.fit.arrangement or other.fit.arrangement
    clause = arrangement.clause if arrangement else GOOD_PRACTICE
    both = tr(
        "{other} from {end} and {one} from {other_end}",
        other=other,
        end=other.carrier.end.upper(),
        one=one,
        other_end=one.carrier.end.upper(),
    )
    if not certain:
        return not_checked("overlap", clause, tr("{both} may overlap: a width is missing.", both=both), "width")
    extent = (
        tr(
            " by {shared} MHz ({other_span} against {span} MHz)",
            shared=mhz(shared_hz),
            other_span=other_span,
            span=span,
        )
        if shared_hz > 0
        else ""
    )
    if not (one.pol and other.pol) and "HV" not in (one.pol, other.pol):
        return not_checked(
            "overlap",
            clause,
            tr("{both} overlap{extent}, and a polarisation is missing.", both=both, extent=extent),
            "polarisation",
        )
    shared = tr(" and ").join(sorted(set(one.pol) & set(other.pol))) or tr("one polarisation")
    return fails("overlap", clause, tr("{both} overlap on {shared}{extent}.", both=both, shared=shared, extent=extent))
