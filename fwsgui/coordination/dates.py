"""Dates are kept and shown as ISO 8601 text, which no two countries read differently."""

import calendar
import re
from contextlib import suppress
from datetime import date

from fwsgui.errors import InputError, quoted
from fwsgui.language import tr

YEARS = range(1990, 2200)


def parse_date(text: str) -> str:
    """Read a date with its year first, or the word "today". A blank stays blank."""
    if not text.strip():
        return ""
    if text.strip().casefold() in ("today", tr("today")):
        return date.today().isoformat()
    if found := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)", text.strip()):
        with suppress(ValueError):
            if (day := date(*map(int, found.groups()))).year in YEARS:
                return day.isoformat()
    raise InputError(tr("{text} is not a date; write the year first, as in 2026-03-31", text=quoted(text)))


def day_of(text: str) -> date | None:
    return date.fromisoformat(text) if text else None


def months_after(day: date, months: int) -> date:
    """Return the same day of a later month, or that month's last day if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))
