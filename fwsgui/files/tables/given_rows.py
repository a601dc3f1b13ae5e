"""Rows that a Python program holds, as a sheet of cells like a workbook's."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from numbers import Integral, Real

import numpy as np

from fwsgui.errors import InputError, at_line
from fwsgui.files.tables.delimited import Row
from fwsgui.files.tables.sheet import Exact, Sheet, SheetOptions, filled, require_few_lines
from fwsgui.language import tr

_FIRST_LINE = 2
"""Rows are numbered as they would be in a CSV file, whose header is line 1."""
_MISSING_TYPES = ("NoneType", "NAType", "NaTType")
"""Python's and pandas' marks for a missing value. They are known by name, since pandas is no dependency."""


def sheet_of_rows(rows: Iterable[Mapping[str, object]]) -> Sheet:
    """Each row maps headers to values. The columns are those of all the rows, in the order first met."""
    listed = []
    for line, row in enumerate(rows, _FIRST_LINE):
        require_few_lines(line)
        if not isinstance(row, Mapping):
            raise InputError(tr("a row is a dictionary of values by column"), place=at_line(line))
        listed.append(row)
    headers = list(dict.fromkeys(header for row in listed for header in row))
    return _sheet(headers, ([row.get(header) for header in headers] for row in listed))


def sheet_of_columns(columns: Sequence[tuple[str, Iterable[object]]]) -> Sheet:
    """Each column is a header and its values. A header may repeat, and is then refused as it is in a file."""
    return _sheet([header for header, _ in columns], zip(*(values for _, values in columns), strict=True))


def _sheet(headers: list[str], rows: Iterable[Sequence[object]]) -> Sheet:
    lines: list[Row] = [(1, list(map(str, headers)) or ["link"])]
    for line, values in enumerate(rows, _FIRST_LINE):
        require_few_lines(line)
        lines.append((line, [_cell(value, line, header) for header, value in zip(headers, values, strict=True)]))
    lines = list(filled(lines))
    return Sheet(SheetOptions(), len(lines), reader=lines.__iter__)


def _cell(value: object, line: int, header: str) -> str:
    try:
        return cell_text(value)
    except InputError as error:
        error.place = at_line(line, str(header))
        raise


def cell_text(value: object) -> str:
    """The value as a cell. A number's point is a decimal point, whatever the table's text uses."""
    if isinstance(value, str):
        return str(value)
    if type(value).__name__ in _MISSING_TYPES:
        return ""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, Integral):
        return Exact(int(value))
    if isinstance(value, Real | Decimal):
        return _number(value)
    if isinstance(value, date):
        return (value.date() if isinstance(value, datetime) else value).isoformat()
    raise InputError(tr("a value is text or a number, and this is a {kind}", kind=type(value).__name__))


def _number(value: Real | Decimal) -> str:
    """NaN is blank, and 3.0 is 3, since pandas turns a column of whole numbers with a gap into floats."""
    # By way of its text, a float32 of 6197.24 stays 6197.24 and does not become 6197.240234375.
    number = float(str(value)) if isinstance(value, np.floating) else float(value)
    return "" if np.isnan(number) else Exact(repr(number + 0.0).removesuffix(".0"))
