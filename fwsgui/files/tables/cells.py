"""One cell's text to its value."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from fwsgui.bands.frequency import MHZ
from fwsgui.errors import InputError, quoted
from fwsgui.files.link_table.link_columns import parser_for
from fwsgui.files.tables.delimited import unguard
from fwsgui.files.tables.sheet import ErrorCell, Exact
from fwsgui.files.tables.uses import NEGATIVE_DB, PACKED, PACKED_AFTER_POINT, SOUTH, WEST, Use, kind_of, measured_as
from fwsgui.files.tables.vocabulary import folded, vocabulary
from fwsgui.language import tr
from fwsgui.network.values import BLANKS, AmbiguousError, quantity_of

Reader = Callable[[str], Any]
"""Gives None for a blank cell, and a tuple for a list of frequencies or polarisations."""

_MOST_REMEMBERED = 20_000
_FAILED_FORMULA = re.compile(r"#[¡¿]?[^\W\d_][\w/]{1,12}[!?]|Err:\d{3}|#{3,}")
_FREE_TEXT = ("", "notes")
_NAMES = ("link", "site_a", "site_b", "operator")
_NO_VALUE = re.compile(r"-9{3,5}([.,]0+)?")
_BETWEEN_FREQUENCIES = re.compile(r"\s*[;/&+|\n]\s*|,\s+|(?<=\d{4})[\s-]+(?=\d{4})|(?<=\.\d)[\s,-]+(?=\d{4})")
_WIDEST_BAND = 1.2
"""The frequencies of one link are within this ratio of each other."""
_WIDEST_CARRIER_HZ = 130 * MHZ
"""No duplex spacing above 10 GHz is so small, and few channels are wider."""
_SPELLINGS = (SOUTH, WEST, PACKED, PACKED_AFTER_POINT, NEGATIVE_DB)
_DEGREES_IN = {"lat": 2, "lon": 3}


@lru_cache(maxsize=4096)
def _is_word_for_nothing(text: str) -> bool:
    return text.lower() in BLANKS or folded(text) in vocabulary().kinds["placeholders"]


def is_placeholder(cell: str) -> bool:
    """Whether the cell is blank, or is what people and programs write where they have no value."""
    text = cell.strip()
    return len(text) < 20 and not text[-1:].isdigit() and _is_word_for_nothing(text) and type(cell) is not ErrorCell


def require_no_error(cell: str) -> None:
    if type(cell) is ErrorCell or _FAILED_FORMULA.fullmatch(cell.strip()):
        raise InputError(tr("the spreadsheet gave {text} in place of a value", text=quoted(cell)))


class _Remembering(dict[str, Any]):
    """A column repeats few values, so each is parsed once."""

    def __init__(self, parse: Reader) -> None:
        self._parse = parse

    def __missing__(self, cell: str) -> Any:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        value = self._parse(cell)
        self[cell] = None if value == "" else value
        return self[cell]


def cell_reader(
    use: Use, decimal: str = "", letter_o: str = "", *, names_as_typed: bool = False, na_is_blank: bool = True
) -> Reader:
    """Return the function that reads a column's cells.

    With `names_as_typed`, a name such as N/A is a name. A bare NA may be a site's code, or R's word for nothing.
    """
    read: Reader = _Remembering(_parser(use, decimal, letter_o, names_as_typed, na_is_blank)).__getitem__
    if decimal != "." and measured_as(use.column):
        texts, numbers = read, _Remembering(_parser(use, ".", letter_o, names_as_typed, na_is_blank))
        read = lambda cell: numbers[cell] if type(cell) is Exact else texts(cell)  # noqa: E731
    if use.column in ("lat_a", "lon_a", "lat_b", "lon_b") and use.unit in ("", "deg"):
        return _plain_degrees_first(use.column, read)
    return read


def _plain_degrees_first(column: str, read: Reader) -> Reader:
    """Positions seldom repeat, so they are first tried as plain numbers."""
    quantity = quantity_of(column)
    assert quantity

    def read_position(cell: str) -> Any:
        try:
            degrees = float(cell)
        except ValueError:
            return read(cell)
        is_plain = cell[-3:].replace(".", "").isdigit() and "E" not in cell and "_" not in cell
        return degrees if is_plain and quantity.low <= degrees <= quantity.high else read(cell)

    return read_position


def _parser(use: Use, decimal: str, letter_o: str, names_as_typed: bool, na_is_blank: bool) -> Reader:
    column = measured_as(use.column) or use.column
    kind = kind_of(column)
    parse = parser_for(column, "" if use.unit in _SPELLINGS else use.unit, decimal)
    is_lenient = kind == "repeater" or (names_as_typed and not measured_as(use.column))

    is_name = column in _NAMES

    def parse_cell(cell: str) -> Any:
        if is_name and type(cell) is str and cell[-1:].isdigit() and cell[0].isalnum() and ":" not in cell:
            return parse(cell)  # as most are: it is no placeholder, ditto mark or failed formula
        text = str(unguard(cell))
        if column in _FREE_TEXT or is_lenient:
            return parse(text)
        require_no_error(cell)
        if column in _NAMES and folded(text.strip()) in vocabulary().kinds["dittos"]:
            raise InputError(tr("{text} stands for the cell above; write the name out", text=quoted(text)))
        if column in _NAMES and text.strip() == "NA" and not na_is_blank:
            return "NA"
        is_failed_sum = text.strip().lower() == "nan" and measured_as(use.column)
        is_no_value = kind in ("ground", "height", "lat", "lon") and _NO_VALUE.fullmatch(text.strip())
        if is_no_value or (is_placeholder(text) and not is_failed_sum):
            return None
        if kind in ("lat", "lon"):
            return _signed(parse(_in_degrees(kind, text, use.unit, letter_o)), use.unit, text)
        if kind == "tx":
            return _frequencies(text, parse, decimal, is_number=type(cell) is Exact)
        if kind in ("pol", "polarisation"):
            listed = [parse(vocabulary().polarisations.get(folded(one.strip()), one)) for one in re.split("[,;]", text)]
            return tuple(listed) if len(listed) > 1 else listed[0]
        return 0 - parse(text) if use.unit == NEGATIVE_DB else parse(text)

    return parse_cell


def _in_degrees(axis: str, text: str, unit: str, letter_o: str) -> str:
    """The text in a spelling that `parse_coordinate` knows."""
    if unit == PACKED and (found := re.fullmatch(r"\s*([-+]?)(\d{1,7})([.,]\d+)?\s*", text)):
        digits = found[2].zfill(_DEGREES_IN[axis] + 4)
        return f"{found[1]}{digits[:-4]} {digits[-4:-2]} {digits[-2:]}{found[3] or ''}"
    if unit == PACKED_AFTER_POINT and (found := re.fullmatch(r"\s*([-+]?\d{1,3})[.,](\d+)\s*", text)):
        digits = found[2].ljust(4, "0")
        return f"{found[1]} {digits[:2]} {digits[2:4]}.{digits[4:] or 0}"
    text = re.sub(r"^\s*(\d{1,3})([NSEW])(\d\d)(\d\d)\s*$", r"\1 \3 \4 \2", text)  # 33S2700
    text = re.sub(r"^(\s*-?\d{1,3})\.(\d\d)\.(\d\d)(?!\d)", r"\1 \2 \3", text)  # 33.27.00S
    return with_hemisphere_letter(axis, text, letter_o)


def with_hemisphere_letter(axis: str, text: str, letter_o: str) -> str:
    """Return a coordinate with N, S, E or W in place of any language's word or letter for it."""

    def letter(found: re.Match[str]) -> str:
        word, kinds = folded(found[0]), vocabulary().kinds
        if word == "o" and axis == "lon":
            if not letter_o:
                cause = tr("the O of {text} could be east, as in German, or west, as in Spanish", text=quoted(text))
                raise AmbiguousError(cause, {tr("East"): "east", tr("West"): "west"})
            return "E" if letter_o == "east" else "W"
        if word in kinds["north_or_east"] or word == "l":
            return "N" if word.startswith("n") else "E"
        if word in kinds["south"]:
            return "S"
        return "W" if word in kinds["west"] else found[0]

    return re.sub(r"[A-Za-zÀ-ÿ]+", letter, text[:100])


def _signed(degrees: float | None, unit: str, text: str) -> float | None:
    """A header that says south or west makes its plain figures so."""
    if degrees is None or unit not in (SOUTH, WEST) or re.search("[A-Za-z]", text):
        return degrees
    return -abs(degrees)


def _frequencies(text: str, parse: Reader, decimal: str, *, is_number: bool) -> Any:
    """One frequency, or a tuple of several."""
    parts = [text] if is_number or len(text) > 400 else _BETWEEN_FREQUENCIES.split(text.strip())
    if len(parts) == 1 and "," in text:
        parts = _between_commas(text, parse, decimal)
    if len(parts) == 1:
        return parse(text)
    unit = re.search(r"[kMG]?Hz\s*$", text, re.IGNORECASE)
    listed = tuple(parse(part + unit[0] if unit and part[-1:].isdigit() else part) for part in parts if part)
    if None in listed:
        raise InputError(tr("{text} is not a number", text=quoted(text)))
    if len(listed) == 2 and "-" in text and abs(listed[0] - listed[1]) < _WIDEST_CARRIER_HZ:
        raise InputError(tr("{text} looks like the edges of a carrier; give its centre and width", text=quoted(text)))
    return listed if len(listed) > 1 else listed[0]


def _between_commas(text: str, parse: Reader, decimal: str) -> list[str]:
    """The comma of 14515,14543 parts two frequencies, where that of 5945,2 is a decimal mark."""
    parts = [part.strip() for part in text.split(",")]
    try:
        listed = [parse(part) or 0 for part in parts]
    except InputError:
        return [text]
    if not 0 < max(listed) < min(listed) * _WIDEST_BAND or any(part.startswith("0") for part in parts):
        return [text]
    if len(parts) > 2 or "." in text or decimal == ".":
        return parts
    if decimal == "," or len(parts[1]) < 4:
        return [text]
    cause = tr("{text} could be one frequency with a decimal comma, or two", text=quoted(text))
    raise AmbiguousError(cause, {tr("One frequency"): ",", tr("Two frequencies"): "."})
