"""Where a pair of frequencies sits in its arrangement, and which arrangement fits one that names none."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import log
from typing import Literal

from fwsgui.bands.arrangement import Arrangement, Channel, Half
from fwsgui.bands.band import Band
from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.frequency import TOLERANCE_HZ, Span, mhz
from fwsgui.language import tr

End = Literal["a", "b"]
ENDS: tuple[End, End] = ("a", "b")
Standing = Literal["channel", "part", "gap", "off"]
"""On a channel's centre; a permitted part of a channel; TDD in the centre gap; or none of these."""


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

    def __str__(self) -> str:
        return f"{mhz(self.centre_hz)} MHz" + (tr(" (channel {name})", name=self.channel.name) if self.channel else "")


@dataclass(frozen=True, slots=True, eq=False)
class Fit:
    arrangement: Arrangement | None
    named: bool
    """The arrangement is the one asked for, and not a best fit."""
    width_hz: int | None
    width_assumed: bool
    """The width is that of a best fit's channel: nobody stated it or the arrangement."""
    carriers: tuple[Carrier, ...]
    tdd: bool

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
    def paired(self) -> bool:
        """Whether the two carriers are a channel and its partner, or the same part of each."""
        if len(self.carriers) != 2:
            return False
        a, b = self.carriers
        if a.channel is None or b.channel is None or a.channel.partner != b.channel.name:
            return False
        drift_hz = (a.centre_hz - a.channel.centre_hz) - (b.centre_hz - b.channel.centre_hz)
        return abs(drift_hz) <= 2 * TOLERANCE_HZ


def tdd_gap(arrangement: Arrangement) -> Span | None:
    """The centre gap, where the plan lets TDD use it. Interleaved channels go by their main arrangement's."""
    gaps = (arrangement.parent if arrangement.interleaved and arrangement.parent else arrangement).gaps
    return gaps[0] if arrangement.rules.tdd_in_gap and gaps else None


class Fitter:
    """Fits frequencies to a catalogue. Networks repeat few combinations, so each is worked out once."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self._candidates: dict[frozenset[Band], list[Arrangement]] = {}
        self._fits: dict[tuple[str, int | None, int | None, int | None], Fit] = {}

    def fit(self, arrangement: str, tx_a_hz: int | None, tx_b_hz: int | None, width_hz: int | None) -> Fit:
        key = (arrangement, tx_a_hz, tx_b_hz, width_hz)
        found = self._fits.get(key)
        if found is None:
            sent = [(end, hz) for end, hz in zip(ENDS, (tx_a_hz, tx_b_hz), strict=True) if hz is not None]
            named = self.catalogue.find(arrangement)
            found = _place(named, True, sent, width_hz) if named else self._best(sent, width_hz)
            self._fits[key] = found
        return found

    def _best(self, sent: list[tuple[End, int]], width_hz: int | None) -> Fit:
        spans = [Span.around(hz, width_hz or 0) for _, hz in sent]
        bands = {band for span in spans for band in self.catalogue.bands_touching(span)}
        if not bands:
            carriers = tuple(Carrier(end, hz, span) for (end, hz), span in zip(sent, spans, strict=True))
            return Fit(None, False, width_hz, False, carriers, _is_tdd(sent))
        key, points = frozenset(bands), [Span(hz, hz) for _, hz in sent]
        if key not in self._candidates:
            self._candidates[key] = [a for a in self.catalogue.arrangements if a.band in bands]
        # Only those whose band holds the most centres are in the running.
        astray = {a: _crossing(a, points) for a in self._candidates[key]}
        fewest = min(astray.values())
        candidates = [a for a, count in astray.items() if count == fewest]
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
            or a.channel_at(sent[0][1])
            or a.channel_at(sent[-1][1])
        ]
        if fits := [fit for fit in fits if any(carrier.standing != "off" for carrier in fit.carriers)]:
            return min(fits, key=_misfit)
        return _place(_likeliest(candidates, spans), False, sent, width_hz, may_use_gap=False)


def _is_tdd(sent: list[tuple[End, int]]) -> bool:
    return len(sent) == 2 and abs(sent[0][1] - sent[1][1]) <= TOLERANCE_HZ


def _place(
    arrangement: Arrangement, named: bool, sent: list[tuple[End, int]], stated_hz: int | None, may_use_gap: bool = True
) -> Fit:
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


def _crossing(arrangement: Arrangement, spans: Iterable[Span]) -> int:
    """How many of `spans` are not inside the arrangement's band."""
    count = 0
    for low_hz, high_hz in spans:
        for lowest_hz, highest_hz in arrangement.ranges:
            if lowest_hz <= low_hz and high_hz <= highest_hz:
                break
        else:
            count += 1
    return count


def _unusual(arrangement: Arrangement) -> int:
    return bool(arrangement.interleaved or arrangement.rules.agreement) + 2 * arrangement.own


def _misfit(fit: Fit) -> tuple[float, ...]:
    """Orders fits that have a carrier on a channel, best first: by centres, pairing and then width."""
    arrangement = fit.arrangement
    assert arrangement is not None
    off = sum({"channel": 0.0, "gap": 0.0, "part": 0.25, "off": 1.0}[carrier.standing] for carrier in fit.carriers)
    ratio = log(arrangement.width_hz / fit.width_hz) if fit.width_hz else 0.0
    # The narrowest channel that holds the carrier, or else the widest.
    return (
        off,
        not fit.paired,
        ratio < 0,
        abs(ratio),
        _crossing(arrangement, (c.span for c in fit.carriers)),
        _unusual(arrangement),
    )


def _likeliest(candidates: list[Arrangement], spans: list[Span]) -> Arrangement:
    """Where nothing is on a channel, the arrangement that was most likely meant."""
    first, last, width_hz = spans[0].centre_hz, spans[-1].centre_hz, spans[0].width_hz
    tests: tuple[Callable[[Arrangement], float], ...] = (
        lambda a: _crossing(a, spans),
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
