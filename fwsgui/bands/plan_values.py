"""The ranges and references that a band plan's keys hold as text."""

import re

from fwsgui.bands.formula import Reference
from fwsgui.bands.frequency import Span, parse_frequency
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr


def parse_span(text: str) -> Span:
    low, dots, high = text.partition("..")
    if not dots:
        raise InputError(tr("{text} is not a range such as 5925..6425", text=quoted(text)))
    span = Span(parse_frequency(low), parse_frequency(high))
    if span.width_hz <= 0:
        raise InputError(tr("the range {text} must run from low to high", text=quoted(text)))
    return span


def parse_numbers(text: str) -> range:
    found = re.fullmatch(r"(\d{1,6})(?: *\.\. *(\d{1,6}))?", text.strip())
    numbers = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
    if not numbers:
        raise InputError(tr("{text} is not a rising range of channel numbers such as 1..8", text=quoted(text)))
    return numbers


def parse_reference(text: str) -> Reference | None:
    if not text:
        return None
    found = re.fullmatch(r"([A-Za-z]\w*) *=(.+)", text.strip(), re.ASCII)
    if not found or found[1] == "n":
        raise InputError(tr("{text} is not a reference such as f0 = 6175", text=quoted(text)))
    return Reference(found[1], parse_frequency(found[2]))
