"""Channel arrangements: channels computed from formulas, and the parameters that follow."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from itertools import pairwise
from typing import Literal

from fwsgui.bands.band import Band, Note
from fwsgui.bands.countries import Countries
from fwsgui.bands.formula import Reference, Run
from fwsgui.bands.frequency import TOLERANCE_HZ, Span, merged, mhz
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr

Use = Literal["channels", "blocks", "slots"]
MOVED_MARK = "@"
"""`F.383/29.65@6170` is that arrangement with its reference frequency moved to 6170 MHz."""


class Half(Enum):
    """The unprimed or the primed set of channels, wherever in the band they lie."""

    LOWER = "lower"
    UPPER = "upper"

    @property
    def words(self) -> str:
        return tr("lower half") if self is Half.LOWER else tr("upper half")

    @property
    def other(self) -> "Half":
        return Half.UPPER if self is Half.LOWER else Half.LOWER


@dataclass(frozen=True, slots=True)
class Channel:
    """One radio-frequency channel. Its partner is the channel of the same number in the other half."""

    name: str
    number: int
    centre_hz: int
    span: Span
    half: Half | None
    partner: str
    partner_hz: int | None


@dataclass(frozen=True)
class Parameters:
    """F.746's figures for an arrangement. Each is None where the arrangement has no such thing."""

    xs_hz: int | None
    """XS is the spacing of adjacent channels' centres in one half."""
    ys_hz: int | None
    """YS is between the centres of the go and return channels that are nearest to each other."""
    zs1_hz: int
    """Z1S is from the lower band edge to the centre of the lowest channel."""
    zs2_hz: int
    """Z2S is from the centre of the highest channel to the upper band edge."""
    ds_hz: int | None
    """DS is the duplex spacing, if it is the same for all channels."""
    centre_gap_hz: int | None


@dataclass(frozen=True)
class Portion:
    """A part of the band that the source advises for one use."""

    name: str
    ranges: tuple[Span, ...]


@dataclass(frozen=True)
class ArrangementRules:
    """The clause behind each rule that applies to an arrangement. It is empty for one that does not."""

    agreement: str = ""
    movable: str = ""
    alternate: str = ""
    co_channel: str = ""
    tdd_in_gap: str = ""
    subdivide: str = ""
    branching: str = ""
    branching_channels: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Arrangement:
    """A radio-frequency channel arrangement: channels of one width, given by formulas, in one band."""

    id: str
    name: str
    band: Band
    clause: str
    width_hz: int
    ranges: tuple[Span, ...]
    reference: Reference | None
    runs: tuple[Run, ...]
    names: tuple[str, ...] = ()
    use: Use = "channels"
    rules: ArrangementRules = ArrangementRules()
    portions: tuple[Portion, ...] = ()
    last_resort: tuple[range, ...] = ()
    """The numbers of the channels that are to be taken only when all others are blocked."""
    notes: tuple[Note, ...] = ()
    parent: "Arrangement | None" = None
    """What this one is split from, merged from or interleaved with; `derivation` says which."""
    derivation: str = ""
    interleaved: bool = False
    moved_from: Reference | None = None
    family: str = ""
    """Whose plans it is among, such as ITU-R or FCC. A project chooses which families apply."""
    own: bool = False
    """It is defined by a user, and not by a plan that comes with the product."""
    countries: Countries = frozenset()
    """Where a row that names no arrangement is fitted to it. With none, everywhere."""

    @cached_property
    def channels(self) -> tuple[Channel, ...]:
        """The unprimed channels come in the order of their numbers, and then the primed ones."""
        unprimed, primed = [], []
        numbered = [(run, n) for run in self.runs for n in run.numbers]
        for index, (run, n) in enumerate(numbered):
            name = self.names[index] if self.names else str(n)
            hz = run.lower.at(n, self.reference)
            span = Span.around(hz, self.width_hz)
            if run.upper is None:
                unprimed.append(Channel(name, n, hz, span, None, "", None))
                continue
            upper_hz = run.upper.at(n, self.reference)
            unprimed.append(Channel(name, n, hz, span, Half.LOWER, name + "'", upper_hz))
            primed.append(Channel(name + "'", n, upper_hz, span.shifted(upper_hz - hz), Half.UPPER, name, hz))
        return (*unprimed, *primed)

    @cached_property
    def by_frequency(self) -> tuple[Channel, ...]:
        return tuple(sorted(self.channels, key=lambda channel: channel.centre_hz))

    @cached_property
    def centres_hz(self) -> list[int]:
        return [channel.centre_hz for channel in self.by_frequency]

    @cached_property
    def _by_name(self) -> dict[str, Channel]:
        return {channel.name.upper(): channel for channel in self.channels}

    def channel(self, name: str) -> Channel:
        """Return the channel that a user calls `name`, whichever mark stands for the prime."""
        key = name.strip().upper().replace("’", "'").replace("′", "'").replace("´", "'").replace(" ", "")
        for spelling in (key, key.removesuffix(".0").lstrip("0")):
            if spelling in self._by_name:
                return self._by_name[spelling]
        unprimed = [channel.name for channel in self.channels if channel.half is not Half.UPPER]
        raise InputError(
            tr(
                "{id} has no channel {name}; it has {first} to {last}",
                id=self.id,
                name=quoted(name),
                first=unprimed[0],
                last=unprimed[-1],
            )
        )

    def nearest(self, hz: int) -> Channel:
        index = bisect_left(self.centres_hz, hz)
        if index == len(self.centres_hz) or (index and hz - self.centres_hz[index - 1] <= self.centres_hz[index] - hz):
            index -= 1
        return self.by_frequency[index]

    def channel_at(self, hz: int) -> Channel | None:
        channel = self.nearest(hz)
        return channel if abs(channel.centre_hz - hz) <= TOLERANCE_HZ else None

    @cached_property
    def occupied(self) -> tuple[Span, ...]:
        return merged(channel.span for channel in self.channels)

    @cached_property
    def halves(self) -> tuple[tuple[Half, Span], ...]:
        """Each unbroken stretch of one half's channels, lowest first. F.1098 Annex 2 has three."""
        stretches: list[tuple[Half, Span]] = []
        last_half = None
        for channel in self.by_frequency:
            if channel.half is None:
                continue
            span = channel.span
            if channel.half is last_half:
                _, so_far = stretches.pop()
                span = Span(so_far.low_hz, span.high_hz)
            stretches.append((channel.half, span))
            last_half = channel.half
        return tuple(stretches)

    @cached_property
    def gaps(self) -> tuple[Span, ...]:
        """Return the centre gaps, which lie between the halves from edge to edge."""
        return tuple(Span(below.high_hz, above.low_hz) for (_, below), (_, above) in pairwise(self.halves))

    @cached_property
    def guards(self) -> tuple[Span, ...]:
        """Return the guard bands, which lie between the outermost channels and the band's edges."""
        below = Span(self.ranges[0].low_hz, self.occupied[0].low_hz)
        above = Span(self.occupied[-1].high_hz, self.ranges[-1].high_hz)
        return tuple(guard for guard in (below, above) if guard.width_hz > 0)

    def half_covering(self, hz: int) -> Half | None:
        return next((half for half, span in self.halves if span.covers(hz)), None)

    @cached_property
    def parameters(self) -> Parameters:
        steps = [
            above.centre_hz - below.centre_hz
            for below, above in pairwise(self.by_frequency)
            if below.half is above.half
        ]
        duplex = {
            abs(channel.partner_hz - channel.centre_hz) for channel in self.channels if channel.partner_hz is not None
        }
        gap_hz = min((gap.width_hz for gap in self.gaps), default=None)
        return Parameters(
            xs_hz=min(steps, default=None),
            ys_hz=None if gap_hz is None else gap_hz + self.width_hz,
            zs1_hz=self.centres_hz[0] - self.ranges[0].low_hz,
            zs2_hz=self.ranges[-1].high_hz - self.centres_hz[-1],
            ds_hz=duplex.pop() if len(duplex) == 1 else None,
            centre_gap_hz=gap_hz,
        )

    @cached_property
    def off_pattern(self) -> Channel | None:
        """A channel that keeps this arrangement off every homogeneous pattern of its band, if there is one."""
        misses = [
            [channel for channel in self.channels if not pattern.carries(channel.span)]
            for pattern in self.band.patterns
        ]
        return min(misses, key=len)[0] if misses and all(misses) else None

    def is_last_resort(self, channel: Channel) -> bool:
        return any(channel.number in numbers for numbers in self.last_resort)

    def portion_of(self, channel: Channel) -> str:
        return next(
            (portion.name for portion in self.portions if any(span.holds(channel.span) for span in portion.ranges)), ""
        )

    def formula_lines(self) -> list[str]:
        lines = [line for run in self.runs for line in run.lines()]
        return [*lines, str(self.reference)] if self.reference else lines

    def working(self, channel: Channel) -> str:
        """Return the arithmetic that gives the channel's centre."""
        run = next(run for run in self.runs if channel.number in run.numbers)
        formula = run.upper if run.upper and channel.half is Half.UPPER else run.lower
        if self.reference and formula.symbol:
            formula = replace(formula, symbol=mhz(self.reference.hz))
        return f"{str(formula).replace(' n', f' × {channel.number}')} = {mhz(channel.centre_hz)} MHz"

    def moved_to(self, hz: int) -> "Arrangement":
        """Return this arrangement about another reference frequency. The band's edges stay where they are."""
        if not (self.rules.movable and self.reference):
            raise InputError(tr("{id} has no reference frequency that may be moved", id=self.id))
        if hz == self.reference.hz:
            return self
        if not self.band.span.covers(hz):
            raise InputError(
                tr(
                    "{name} = {hz} MHz is outside the band, {span} MHz",
                    name=self.reference.name,
                    hz=mhz(hz),
                    span=self.band.span,
                )
            )
        return replace(
            self,
            id=f"{self.id}{MOVED_MARK}{mhz(hz)}",
            name=f"{self.name}, {self.reference.name} {mhz(hz)}",
            reference=Reference(self.reference.name, hz),
            moved_from=self.reference,
        )
