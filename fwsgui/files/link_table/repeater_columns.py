"""The link table's columns for passive repeaters, such as `repeater_1_lat`. They are numbered from end A."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from msgspec.structs import astuple

from fwsgui.network.records import Repeater
from fwsgui.network.stations import at_other_end
from fwsgui.network.values import number_text

MOST_REPEATERS = 6
UNKNOWN = "?"
"""In any of a repeater's cells, this says that the repeater exists and no more."""

_FIELDS = Repeater.__struct_fields__


class RepeaterColumn(NamedTuple):
    """Which repeater a column is about, counted from 1, and which field of `Repeater` it gives."""

    number: int
    field: str


REPEATER_COLUMNS = {
    f"repeater_{number}_{field}": RepeaterColumn(number, field)
    for number in range(1, MOST_REPEATERS + 1)
    for field in _FIELDS
}


def repeater_columns(count: int) -> list[str]:
    """The columns of the first `count` repeaters."""
    return [column for column, (number, _) in REPEATER_COLUMNS.items() if number <= count]


def take_repeaters(values: dict[str, Any], count: int) -> tuple[Repeater, ...]:
    """Removes a row's repeater cells and gives their repeaters. One with no readable cell has unknown values."""
    stated: list[dict[str, Any]] = [{} for _ in range(count)]
    for column in REPEATER_COLUMNS.keys() & values.keys():
        number, field = REPEATER_COLUMNS[column]
        stated[number - 1][field] = values.pop(column)
    return tuple(Repeater(**fields) for fields in stated)


def repeater_cells(repeaters: Sequence[Repeater]) -> dict[str, str]:
    """The text of each value that is known, by its column."""
    cells = {}
    for number, repeater in enumerate(repeaters, 1):
        for field, value in zip(_FIELDS, astuple(repeater), strict=True):
            if text := value if isinstance(value, str) else number_text(value):
                cells[f"repeater_{number}_{field}"] = text
    return cells


def unknown_marks(count: int, cells: dict[str, str]) -> dict[str, str]:
    """A mark for each of a row's repeaters that has no cell, so that the link is not read back as direct."""
    written = {REPEATER_COLUMNS[column].number for column in REPEATER_COLUMNS.keys() & cells.keys()}
    return {f"repeater_{number}_name": UNKNOWN for number in range(1, count + 1) if number not in written}


def column_from_other_end(column: str, count: int) -> str:
    """The column that holds the same value when a row with `count` repeaters is written from its other end."""
    number, field = REPEATER_COLUMNS[column]
    return f"repeater_{count + 1 - number}_{at_other_end(field)}"
