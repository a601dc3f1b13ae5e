"""Reading and writing numbers and frequencies. Frequencies are integer hertz."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from fwsgui.errors import InputError, quoted
from fwsgui.language import tr

MHZ = 1_000_000
GHZ = 1_000_000_000
TOLERANCE_HZ = 10_000
"""A frequency this close to a channel's centre is that channel."""

LOWEST_HZ = 100 * MHZ
HIGHEST_HZ = 3000 * GHZ
WIDEST_HZ = 20 * GHZ

_UNITS = {"": MHZ, "hz": 1, "k": 1000, "khz": 1000, "m": MHZ, "mhz": MHZ, "g": GHZ, "ghz": GHZ}
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?", re.IGNORECASE | re.ASCII)
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}({re.escape(mark)}\d{{3}})+") for mark in ",. "}
_LONGEST_NUMBER = 64


class Span(NamedTuple):
    """A range of frequencies, edges included."""

    low_hz: int
    high_hz: int

    @classmethod
    def around(cls, centre_hz: int, width_hz: int) -> "Span":
        return cls(centre_hz - width_hz // 2, centre_hz + width_hz // 2)

    @property
    def width_hz(self) -> int:
        return self.high_hz - self.low_hz

    @property
    def centre_hz(self) -> int:
        return (self.low_hz + self.high_hz) // 2

    def covers(self, hz: float) -> bool:
        return self.low_hz <= hz <= self.high_hz

    def holds(self, other: "Span") -> bool:
        return self.low_hz <= other.low_hz and other.high_hz <= self.high_hz

    def overlap_hz(self, other: "Span") -> int:
        """The width that the two share; negative when there is a gap between them."""
        return min(self.high_hz, other.high_hz) - max(self.low_hz, other.low_hz)

    def excess_hz(self, other: "Span") -> int:
        """How far `other` reaches beyond this span, on its worse side."""
        return max(self.low_hz - other.low_hz, other.high_hz - self.high_hz, 0)

    def shifted(self, by_hz: int) -> "Span":
        return Span(self.low_hz + by_hz, self.high_hz + by_hz)

    def __str__(self) -> str:
        return f"{mhz(self.low_hz)}-{mhz(self.high_hz)}"


def merged(spans: Iterable[Span]) -> tuple[Span, ...]:
    """The union of `spans`, in order; spans that touch become one."""
    union: list[Span] = []
    for span in sorted(spans):
        if union and span.low_hz <= union[-1].high_hz:
            union[-1] = Span(union[-1].low_hz, max(union[-1].high_hz, span.high_hz))
        else:
            union.append(span)
    return tuple(union)


def hull(spans: Iterable[Span]) -> Span:
    """The narrowest span that holds all of `spans`, of which there is at least one."""
    lows, highs = zip(*spans, strict=True)
    return Span(min(lows), max(highs))


def listed(spans: Iterable[Span]) -> str:
    return tr(" and ").join(map(str, spans)) + " MHz"


@lru_cache(maxsize=16384)
def mhz(hz: int | None) -> str:
    """Write a frequency as exact megahertz with no trailing zeros. An absent one is empty."""
    if hz is None:
        return ""
    whole, rest = divmod(abs(hz), MHZ)
    return ("-" if hz < 0 else "") + f"{whole}.{rest:06d}".rstrip("0").rstrip(".")


def parse_number(text: str, lone_comma: str = "") -> Decimal:
    """Read a number with a decimal point or comma, and any thousands marks.

    `1,234` can be read two ways. It is refused unless `lone_comma` is "decimal" or "thousands".
    """
    if len(text) <= _LONGEST_NUMBER:
        plain = " ".join(text.replace("−", "-").split())
        if "," in plain or " " in plain or plain.count(".") > 1:
            plain = _without_marks(plain, lone_comma)
        if _PLAIN.fullmatch(plain):
            return Decimal(plain)
    raise InputError(tr("{text} is not a number", text=quoted(text)))


def _without_marks(text: str, lone_comma: str) -> str:
    if _GROUPED[","].fullmatch(text) and text.count(",") == 1:
        if not lone_comma:
            raise InputError(
                tr(
                    "{text} could be {one} or {other}; write one",
                    text=quoted(text),
                    one=text.replace(",", ""),
                    other=text.replace(",", "."),
                )
            )
        return text.replace(",", "." if lone_comma == "decimal" else "")
    cut = max(text.rfind(","), text.rfind("."))
    whole, fraction = (text[:cut], "." + text[cut + 1 :]) if cut >= 0 and text.count(text[cut]) == 1 else (text, "")
    for mark, grouped in _GROUPED.items():
        if grouped.fullmatch(whole):
            return whole.replace(mark, "") + fraction
    return whole + fraction


def _split_unit(text: str) -> tuple[str, str]:
    stripped = text.strip().lower()
    number = stripped.rstrip("hzkmg")
    unit = stripped[len(number) :]
    if unit not in _UNITS:
        raise InputError(tr("{text} is not a number with a unit of Hz, kHz, MHz or GHz", text=quoted(text)))
    return number, unit


def _hertz(text: str, number: str, unit: str, lone_comma: str) -> int:
    try:
        return round(parse_number(number, lone_comma) * _UNITS[unit])
    except InputError:
        raise InputError(
            tr("{text} is not a number of MHz, nor one with a unit such as GHz", text=quoted(text))
        ) from None


def parse_frequency(text: str) -> int:
    """Read a carrier's frequency: MHz, unless it names another unit."""
    number, unit = _split_unit(text)
    # Of the two readings of "6,175" only one is a microwave frequency in the unit given.
    hz = _hertz(text, number, unit, "decimal")
    if hz < LOWEST_HZ:
        hz = _hertz(text, number, unit, "thousands")
    if not unit and hz < LOWEST_HZ <= hz * 1000:
        raise InputError(
            tr("{text} could be MHz or GHz; write {hz} or {ghz} GHz", text=quoted(text), hz=mhz(hz * 1000), ghz=mhz(hz))
        )
    if not LOWEST_HZ <= hz <= HIGHEST_HZ:
        raise InputError(tr("{text} is outside 100 MHz to 3000 GHz", text=quoted(text)))
    return hz


def parse_width(text: str) -> int:
    """Read a bandwidth or a spacing: MHz, unless it names another unit."""
    number, unit = _split_unit(text)
    hz = _hertz(text, number, unit, "decimal" if _UNITS[unit] >= MHZ else "")
    if not 0 < hz <= WIDEST_HZ:
        raise InputError(tr("{text} is not a width above 0 and up to 20 GHz", text=quoted(text)))
    return hz
