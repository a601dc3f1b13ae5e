"""Where a pair of frequencies sits in its arrangement, and which arrangement fits one that names none."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from math import log
from typing import Literal, NamedTuple

from fwsgui.bands.arrangement import Arrangement, Channel, Half
from fwsgui.bands.band import Band
from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.countries import Countries
from fwsgui.bands.frequency import TOLERANCE_HZ, Span, mhz
from fwsgui.bands.regulations import ELSEWHERE, UNKNOWN, Closure, Jurisdiction, Limit, reaches
from fwsgui.language import tr

End = Literal["a", "b"]
ENDS: tuple[End, End] = ("a", "b")
Standing = Literal["channel", "part", "gap", "off"]
"""On a channel's centre; a permitted part of a channel; TDD in the centre gap; or none of these."""


_MISFITS: dict[Standing, float] = {"channel": 0.0, "gap": 0.0, "part": 0.25, "off": 1.0}
"""This is how much a carrier of each standing counts against an arrangement, as a best fit."""


@dataclass(frozen=True, slots=True, eq=False)
class Carrier:
    """What one end sends. With no width known, `span` is the centre alone."""

    end: End
    centre_hz: int
    span: Span
    arrangement: Arrangement | None = None
    standing: Standing = "off"
    channel: Channel | None = None
    half: Half | None = None
    limits: tuple[Limit, ...] = ()
    """These limits hold for it."""
    possible_limits: tuple[Limit, ...] = ()
    """These national limits would hold if a link with no position were in their country."""
    closure: Closure | None = None

    def __str__(self) -> str:
        return f"{mhz(self.centre_hz)} MHz" + (tr(" (channel {name})", name=self.channel.name) if self.channel else "")


@dataclass(frozen=True, slots=True, eq=False)
class Fit:
    """An assignment's carriers, placed in the arrangement that it names or that fits it best."""

    arrangement: Arrangement | None
    named: bool
    """The arrangement is the one asked for, and not a best fit."""
    width_hz: int | None
    width_assumed: bool
    """The width is that of a best fit's channel: nobody stated it or the arrangement."""
    carriers: tuple[Carrier, ...]
    tdd: bool
    jurisdiction: Jurisdiction = UNKNOWN
    unlisted: bool = False
    """It fits no arrangement, in a band where ours are not all that there are."""
    disputed: bool = False
    """It fits, but would not in every country that the link may be in."""

    def carrier(self, end: End) -> Carrier | None:
        return next((carrier for carrier in self.carriers if carrier.end == end), None)

    @property
    def distinct_carriers(self) -> tuple[Carrier, ...]:
        """Both ends of a TDD assignment share one carrier."""
        return self.carriers[:1] if self.tdd else self.carriers

    @property
    def arrangement_id(self) -> str:
        """The arrangement's id, unless it is only the least bad of several that do not fit."""
        fits = self.named or any(carrier.standing != "off" for carrier in self.carriers)
        return self.arrangement.id if self.arrangement and fits else ""

    @property
    def channel_name(self) -> str:
        """The channel as the link table names it: the one that A sends, or would send."""
        first = self.carriers[0] if self.carriers else None
        if first is None or first.channel is None or first.standing != "channel":
            return ""
        return first.channel.name if first.end == "a" else first.channel.partner or first.channel.name

    @property
    def is_on_plan(self) -> bool:
        """Whether every carrier is on a channel, and two that differ are partners."""
        if any(carrier.standing == "off" for carrier in self.carriers):
            return False
        return self.tdd or len(self.carriers) < 2 or self.paired

    @property
    def paired(self) -> bool:
        """Whether the two carriers are a channel and its partner, or the same part of each."""
        if len(self.carriers) != 2:
            return False
        a, b = self.carriers
        if a.channel is None or b.channel is None or a.channel.partner != b.channel.name:
            return False
        drift_hz = (a.centre_hz - a.channel.centre_hz) - (b.centre_hz - b.channel.centre_hz)
        return abs(drift_hz) <= 2 * TOLERANCE_HZ


class _Sent(NamedTuple):
    """A frequency, and the end that sends it."""

    end: End
    hz: int


def tdd_gap(arrangement: Arrangement) -> Span | None:
    """Return the centre gap, where the plan lets TDD use it. Interleaved channels go by their main arrangement's."""
    gaps = (arrangement.parent if arrangement.interleaved and arrangement.parent else arrangement).gaps
    return gaps[0] if arrangement.rules.tdd_in_gap and gaps else None


class Fitter:
    """Fits frequencies to a catalogue. Networks repeat few combinations, so each is worked out once."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self._candidates: dict[tuple[frozenset[Band], Countries], list[Arrangement]] = {}
        self._fits: dict[tuple[str, int | None, int | None, int | None, Jurisdiction], Fit] = {}

    def fit(
        self,
        arrangement: str,
        tx_a_hz: int | None,
        tx_b_hz: int | None,
        width_hz: int | None,
        jurisdiction: Jurisdiction = UNKNOWN,
    ) -> Fit:
        """Place an assignment's frequencies in `arrangement`; or if that names none, in the one that fits best."""
        key = (arrangement, tx_a_hz, tx_b_hz, width_hz, jurisdiction)
        found = self._fits.get(key)
        if found is None:
            sent = [_Sent(end, hz) for end, hz in zip(ENDS, (tx_a_hz, tx_b_hz), strict=True) if hz is not None]
            named = self.catalogue.find(arrangement)
            found = _place(named, True, sent, width_hz) if named else self._best_there(sent, width_hz, jurisdiction)
            carriers = tuple(self._regulated(carrier, jurisdiction) for carrier in found.carriers)
            found = self._fits[key] = replace(found, carriers=carriers, jurisdiction=jurisdiction)
        return found

    def _regulated(self, carrier: Carrier, jurisdiction: Jurisdiction) -> Carrier:
        """Return a carrier with its limits and closure.

        A national arrangement brings its country's, wherever the link is.
        """
        arrangement, catalogue = carrier.arrangement, self.catalogue

        def holds(rule: Limit | Closure) -> bool:
            if not rule.countries or (arrangement and arrangement.countries & rule.countries):
                return True
            return bool(rule.countries & jurisdiction.possible) and rule.family not in catalogue.families_off

        known = (*(arrangement.band.limits if arrangement else ()), *catalogue.limits)
        reached = [limit for limit in known if reaches(carrier.span, limit.ranges)]
        possible = [
            limit
            for limit in reached
            if not (jurisdiction.possible or holds(limit) or limit.family in catalogue.families_off)
        ]
        closure = next((one for one in catalogue.closures if reaches(carrier.span, one.ranges) and holds(one)), None)
        return replace(carrier, limits=tuple(filter(holds, reached)), possible_limits=tuple(possible), closure=closure)

    def _best_there(self, sent: list[_Sent], width_hz: int | None, jurisdiction: Jurisdiction) -> Fit:
        """Fit among the plans of the countries that the link is in; failing that, of all that it may be in."""
        best = self._best(sent, width_hz, jurisdiction.certain or jurisdiction.possible)
        if jurisdiction.certain or not (best.arrangement and _is_faultless(best)):
            return best
        others = jurisdiction.possible or ((ELSEWHERE,) if best.arrangement.countries else ())
        is_agreed = all(_is_faultless(self._best(sent, width_hz, frozenset((code,)))) for code in others)
        return best if is_agreed else replace(best, disputed=True)

    def _best(self, sent: list[_Sent], width_hz: int | None, countries: Countries) -> Fit:
        """Fit among the plans of `countries`; or with none, among the plans of all."""
        spans = [Span.around(hz, width_hz or 0) for _, hz in sent]
        bands = frozenset(band for span in spans for band in self.catalogue.bands_touching(span))
        applying = self._applying(bands, countries)
        if not applying:
            carriers = tuple(Carrier(end, hz, span) for (end, hz), span in zip(sent, spans, strict=True))
            return Fit(None, False, width_hz, False, carriers, _is_tdd(sent))
        # Only those whose band holds the most centres are in the running.
        points = [Span(hz, hz) for _, hz in sent]
        outside = {a: _count_outside(a, points) for a in applying}
        fewest = min(outside.values())
        candidates = [a for a, count in outside.items() if count == fewest]
        best = _best_of(candidates, sent, width_hz, countries)
        if not best.is_on_plan and any(a.band.incomplete for a in candidates):
            return replace(best, unlisted=True)
        return best

    def _applying(self, bands: frozenset[Band], countries: Countries) -> list[Arrangement]:
        """Return the candidates in the order in which they win a tie.

        With no `countries`, the plans for everywhere come first.
        """
        key = (bands, countries)
        if key not in self._candidates:
            found = [a for a in self.catalogue.arrangements if a.band in bands]
            if countries:
                found = [a for a in found if any(a in self.catalogue.in_country(code) for code in countries)]
            else:
                # The little that we hold of one country's band is no guide to a link that may be anywhere.
                found = [a for a in found if a.own or not (a.countries and a.band.incomplete)] or found
            self._candidates[key] = sorted(found, key=lambda a: bool(a.countries and not countries))
        return self._candidates[key]


def _is_faultless(fit: Fit) -> bool:
    if fit.arrangement is None:
        return False
    return fit.is_on_plan and (fit.width_hz or 0) <= fit.arrangement.width_hz


def _best_of(candidates: list[Arrangement], sent: list[_Sent], width_hz: int | None, countries: Countries) -> Fit:
    """Return the best fit that has a carrier on a channel, or else the fit to the likeliest arrangement."""
    # Wider channels leave a wider centre gap, which a narrow TDD carrier has no claim to.
    gap_width_hz = min(
        (a.width_hz for a in candidates if a.rules.tdd_in_gap and a.width_hz >= (width_hz or 0)), default=0
    )
    tdd = _is_tdd(sent)
    fits = [
        _place(a, False, sent, width_hz, may_use_gap=a.width_hz == gap_width_hz)
        for a in candidates
        if a.rules.subdivide
        or (tdd and a.width_hz == gap_width_hz)
        or a.channel_at(sent[0].hz)
        or a.channel_at(sent[-1].hz)
    ]
    if fits := [fit for fit in fits if any(carrier.standing != "off" for carrier in fit.carriers)]:
        has_national = any(a.countries & countries for a in candidates)
        return min(fits, key=lambda fit: _misfit(fit, has_national))
    spans = [Span.around(hz, width_hz or 0) for _, hz in sent]
    return _place(_likeliest(candidates, spans), False, sent, width_hz, may_use_gap=False)


def _is_tdd(sent: list[_Sent]) -> bool:
    return len(sent) == 2 and abs(sent[0].hz - sent[-1].hz) <= TOLERANCE_HZ


def _place(
    arrangement: Arrangement, named: bool, sent: list[_Sent], stated_hz: int | None, may_use_gap: bool = True
) -> Fit:
    """Place each frequency in one arrangement. With no stated width, a carrier takes the channel's."""
    tdd = _is_tdd(sent)
    assumed = stated_hz is None and not named and any(arrangement.channel_at(hz) for _, hz in sent)
    width_hz = arrangement.width_hz if assumed or (named and stated_hz is None) else stated_hz
    carriers = []
    for end, hz in sent:
        span = Span.around(hz, width_hz or 0)
        channel = arrangement.nearest(hz)
        standing = _standing(arrangement, channel, span, named, tdd and may_use_gap)
        half = channel.half
        if standing == "gap" or not arrangement.band.span.covers(hz):
            half = None
        on = channel if standing in ("channel", "part") else None
        carriers.append(Carrier(end, hz, span, arrangement, standing, on, half))
    return Fit(arrangement, named, width_hz, assumed, tuple(carriers), tdd)


def _standing(arrangement: Arrangement, nearest: Channel, span: Span, named: bool, tdd: bool) -> Standing:
    if abs(nearest.centre_hz - span.centre_hz) <= TOLERANCE_HZ:
        return "channel"
    if tdd and (gap := tdd_gap(arrangement)) and gap.holds(span):
        return "gap"
    if arrangement.rules.subdivide and span.width_hz and nearest.span.holds(span):
        offset_hz = span.low_hz - nearest.span.low_hz
        if named or (arrangement.width_hz % span.width_hz == 0 and offset_hz % span.width_hz == 0):
            return "part"
    return "off"


def _count_outside(arrangement: Arrangement, spans: Iterable[Span]) -> int:
    """Count the spans that are not inside the arrangement's band."""
    count = 0
    for low_hz, high_hz in spans:
        for lowest_hz, highest_hz in arrangement.ranges:
            if lowest_hz <= low_hz and high_hz <= highest_hz:
                break
        else:
            count += 1
    return count


def _unusual(arrangement: Arrangement) -> int:
    """Rank an arrangement for a tie: a main one wins, then one interleaved or by agreement, then a user's own."""
    return bool(arrangement.interleaved or arrangement.rules.agreement) + 2 * arrangement.own


def _misfit(fit: Fit, has_national: bool) -> tuple[float, ...]:
    """Orders fits that have a carrier on a channel, best first: by centres, pairing and then width."""
    arrangement = fit.arrangement
    assert arrangement is not None
    off = sum(_MISFITS[carrier.standing] for carrier in fit.carriers)
    ratio = log(arrangement.width_hz / fit.width_hz) if fit.width_hz else 0.0
    # The narrowest channel that holds the carrier, of the country's own plan if it has one; or else the widest.
    return (
        off,
        not fit.paired,
        ratio < 0,
        ratio >= 0 and has_national and not (arrangement.countries or arrangement.own),
        abs(ratio),
        _count_outside(arrangement, (carrier.span for carrier in fit.carriers)),
        _unusual(arrangement),
    )


def _likeliest(candidates: list[Arrangement], spans: list[Span]) -> Arrangement:
    """Return the arrangement that was most likely meant, where no carrier is on a channel."""
    first, last, width_hz = spans[0].centre_hz, spans[-1].centre_hz, spans[0].width_hz
    tests: tuple[Callable[[Arrangement], float], ...] = (
        lambda a: _count_outside(a, spans),
        lambda a: abs(abs(first - last) - (a.parameters.ds_hz or -1e9)) > 2 * TOLERANCE_HZ,
        lambda a: round(abs(log(a.width_hz / width_hz)) * 4) if width_hz else 0,
        _unusual,
        lambda a: abs(a.nearest(first).centre_hz - first) / a.width_hz,
    )
    for test in tests:
        scores = list(map(test, candidates))
        best = min(scores)
        candidates = [a for a, score in zip(candidates, scores, strict=True) if score == best]
    return candidates[0]
