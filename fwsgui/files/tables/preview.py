"""A quick reading of each sheet's first rows, to show before the whole is read."""

from dataclasses import dataclass, field, replace

from fwsgui.errors import InputError
from fwsgui.files.link_table.pairing import ends_of
from fwsgui.files.tables.account import account
from fwsgui.files.tables.delimited import Row
from fwsgui.files.tables.reading import Reading
from fwsgui.files.tables.sample import FIRST_ROWS
from fwsgui.files.tables.sheet import Sheet
from fwsgui.files.tables.table import Part, Table
from fwsgui.language import tr
from fwsgui.radio.geometry import Position

_MOST_CELLS = 100_000


@dataclass
class Preview:
    account: list[str] = field(default_factory=list)
    ends: list[tuple[Position | None, Position | None]] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)


def first_rows(sheet: Sheet) -> list[Row]:
    width = max((len(cells) for _, cells in sheet.head(10)), default=1)
    return sheet.head(max(min(FIRST_ROWS, _MOST_CELLS // width), 110))


def preview(table: Table, rows_by_sheet: list[list[Row]]) -> Preview:
    parts = [
        Part(replace(part.sheet, reader=rows.__iter__), part.mapping)
        for part, rows in zip(table.parts, rows_by_sheet, strict=True)
    ]
    reading, found = Reading(replace(table, parts=parts)), Preview()
    try:
        for _, values in reading.rows():
            if isinstance(values, InputError):
                found.errors.append(values)
            else:
                found.ends.append(ends_of(values))
    except InputError as error:
        found.errors.append(error)
    found.account = account(reading, beside_columns=True)
    if any(
        len(part.sheet.head(len(rows) + 1)) > len(rows) for part, rows in zip(table.parts, rows_by_sheet, strict=True)
    ):
        found.account.append(tr("the counts and the map are of the first rows only"))
    return found
