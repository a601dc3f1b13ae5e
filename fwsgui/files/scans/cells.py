"""A scan's cells as numbers."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from fwsgui.bands.frequency import parse_number
from fwsgui.errors import InputError, at_line, quoted
from fwsgui.files.scans.units import UNITS_HZ, Floats, unit_named
from fwsgui.language import tr

_NO_READING = frozenset({"", "nan", "-nan", "inf", "-inf", "-1.#j", "1.#j", "-", "--", "---", "n/a", "na", "null"})
_NUMBER = re.compile(
    r"\s*([-+−]?(?:\d+(?:[.,]\d+|\.)?|[.,]\d+|\d{1,3}(?:[.,'’ \xa0\u202f]\d{3})+(?:[.,]\d+)?)(?:e[-+]?\d+)?)"
    r"\s*([kmg]?hz|db[a-zµμ/]{0,5}|%)?\s*",
    re.IGNORECASE,
)
_MOMENT = re.compile(
    r"\s*(\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}|\d{1,2}:\d\d)[-+\d\s:.,/TZ]*([ap]\.? ?m\.?)?\s*", re.IGNORECASE
)
_THOUSANDS = re.compile(r"\s*[1-9]\d{0,2}[.,]\d{3}\s*")

is_number = _NUMBER.fullmatch
is_moment = _MOMENT.fullmatch
"""A date, a time of day, or both."""


def is_missing(cell: str) -> bool:
    return cell.strip().lower() in _NO_READING


def is_word(cell: str) -> bool:
    return not (is_number(cell) or is_missing(cell) or is_moment(cell))


def unit_of(cell: str) -> str:
    """The unit that follows a number in its cell."""
    return unit_named(found[2] or "") if (found := is_number(cell)) else ""


def number(cell: str, unit: str = "") -> float | None:
    """Read a cell, in `unit` if it has a unit of its own. No reading is NaN, and what is no number is None."""
    if not (found := is_number(cell)):
        return np.nan if is_missing(cell) else None
    try:
        value = float(parse_number(re.sub("['’]", "", found[1]), "decimal"))
    except InputError:
        return None
    own = unit_named(found[2] or "")
    if not (own and unit) or own == unit:
        return value
    return value * UNITS_HZ[own] / UNITS_HZ[unit] if own in UNITS_HZ and unit in UNITS_HZ else None


def thousands_mark(cells: Iterable[str]) -> str:
    """The mark that is not the decimal one, if numbers that can be read only one way agree on that."""
    plain = (found[1] for cell in cells if not _THOUSANDS.fullmatch(cell) and (found := is_number(cell)))
    marks = {max(".,", key=text.rfind) for text in plain if text.count(".") == 1 or text.count(",") == 1}
    return {".": ",", ",": "."}.get("".join(marks), "")


def numbers(cells: Sequence[str], unit: str = "", thousands: str = "") -> tuple[Floats, int | None]:
    """Read cells, with NaN wherever there is no number.

    It also returns the place of the first cell that is neither a number nor missing.
    """
    if thousands and thousands in "".join(cells):
        cells = [cell.replace(thousands, "") if _THOUSANDS.fullmatch(cell) else cell for cell in cells]
    for pointed in (False, True):
        with suppress(ValueError):
            values = np.array([cell.replace(",", ".") or "nan" for cell in cells] if pointed else cells, np.float64)
            return np.where(np.isfinite(values), values, np.nan), None
    known = {cell: number(cell, unit) for cell in set(cells)}
    read = [known[cell] for cell in cells]
    values = np.array(read, np.float64)
    return np.where(np.isfinite(values), values, np.nan), read.index(None) if None in read else None


def not_a_number(line: int, cell: str) -> InputError:
    return InputError(tr("{text} is not a number", text=quoted(cell)), place=at_line(line))


def numbers_of_line(line: int, cells: Sequence[str]) -> Floats:
    values, bad = numbers(cells)
    if bad is not None:
        raise not_a_number(line, cells[bad])
    return values
