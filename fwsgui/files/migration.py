"""Brings the links and assignments of a format 1 project up to date. See docs/files.md.

Format 1 kept as text every column that it did not know. Some of those columns now have a meaning.
"""

import re
from functools import lru_cache
from typing import Any

from msgspec.structs import replace

from fwsgui.errors import InputError
from fwsgui.files.link_table.link_columns import LENIENT_COLUMNS, STATUS_COLUMNS, TARGET, parser_for
from fwsgui.files.link_table.repeater_columns import REPEATER_COLUMNS, UNKNOWN, take_repeaters
from fwsgui.files.registers.ised_stations import POLARISATIONS
from fwsgui.network.particulars import column_name
from fwsgui.network.records import Assignment, Layer, Link, Polarisation, Regulator

_REGISTERS: dict[str, Regulator] = {"FCC ULS. ": "FCC", "ISED. ": "ISED"}
"""How format 1 began its account of a layer that was read from a regulator's own file, in every language."""
_ISED_AUTHORISATION = re.compile(r"\d{9}-\d{3}\b")
_ISED_CODE = "polarisation_code"
_JOINED = " / "
"""Format 1 put this between the texts of two directions that it made one row."""
_OF_BOTH_RADIOS = ("mask", "modulation")


def from_format_1(
    rows: list[Assignment], links: list[Link], layers: list[Layer]
) -> tuple[list[Assignment], list[Link]]:
    """No text is dropped: a cell either becomes its field's value or stays as it was."""
    regulators = _regulators_by_link(rows, links, layers)
    targets = _targets_by_link(rows)
    rows = [
        _assignment(row, regulators.get(row.link, ""), targets.get(row.link))
        if row.extra or row.link in regulators
        else row
        for row in rows
    ]
    return rows, [replace(link, target_percent=targets[link.id]) if link.id in targets else link for link in links]


def _targets_by_link(rows: list[Assignment]) -> dict[int, float]:
    """Return the strictest target that can be read among each link's rows, as import takes it."""
    targets: dict[int, float] = {}
    for row in rows:
        for header, text in row.extra:
            if _column_of(header) == TARGET and isinstance(target := _value_of(TARGET, text), float):
                targets[row.link] = max(target, targets.get(row.link, 0))
    return targets


def _regulators_by_link(rows: list[Assignment], links: list[Link], layers: list[Layer]) -> dict[int, Regulator]:
    of_layer: dict[int | None, Regulator] = {
        layer.id: regulator
        for layer in layers
        for start, regulator in _REGISTERS.items()
        if layer.about.startswith(start)
    }
    # Where ISED's extract was opened as the project, its links are known by their names and their kept codes.
    coded = {row.link for row in rows if row.extra and _ISED_CODE in dict(row.extra)}
    regulators: dict[int, Regulator] = {}
    for link in links if of_layer or coded else ():
        if link.layer in of_layer:
            regulators[link.id] = of_layer[link.layer]
        elif link.id in coded and _ISED_AUTHORISATION.match(link.name):
            regulators[link.id] = "ISED"
    return regulators


def _assignment(row: Assignment, regulator: Regulator, target: float | None) -> Assignment:
    values: dict[str, Any] = {"regulator": regulator} if regulator else {}
    if regulator == "ISED":
        values |= _ised_polarisations(row)
    kept: list[tuple[str, str]] = []
    for header, text in row.extra:
        column = _column_of(header)
        value = _value_of(column, text) if column and column not in values else None
        if value is None or (column == TARGET and value != target):
            kept.append((column if column and column not in dict(kept) else header, text))  # as import names it
        else:
            values[column] = value
    repeater_count = max((_repeater_shown(_column_of(header), text) for header, text in row.extra), default=0)
    if not (values or repeater_count):
        return row
    repeaters = take_repeaters(values, repeater_count) if repeater_count else ()
    values.pop(TARGET, None)  # which is the link's
    return replace(row, **values, repeaters=repeaters, extra=tuple(kept))


def _repeater_shown(column: str, text: str) -> int:
    """The number of the repeater that a cell shows to exist, even if it cannot be read; or 0."""
    if column not in REPEATER_COLUMNS:
        return 0
    try:
        is_blank = parser_for(column)(text) in (None, "") and text.strip().lower() not in (UNKNOWN, "unknown")
    except InputError:
        is_blank = False
    return 0 if is_blank else REPEATER_COLUMNS[column].number


def _ised_polarisations(row: Assignment) -> dict[str, Polarisation]:
    """Return a polarisation for each end that sends and has none.

    A row has one code for both ends, or A's and then B's.
    """
    codes = dict(row.extra).get(_ISED_CODE, "").split(_JOINED)
    ends = (("pol_a", row.tx_a_hz, codes[0]), ("pol_b", row.tx_b_hz, codes[-1]))
    return {field: POLARISATIONS.get(code, "") for field, hz, code in ends if hz and not getattr(row, field)}


@lru_cache(maxsize=1024)
def _column_of(header: str) -> str:
    """The new column of the link table that has this header, or nothing.

    Text never becomes a status, which could end a link's protection unasked.
    """
    name = column_name(header)
    return name if name in LENIENT_COLUMNS and name not in STATUS_COLUMNS else ""


@lru_cache(maxsize=16384)
def _value_of(column: str, text: str) -> object:
    """Read kept text. Returns None if it cannot be read, is a placeholder, or no longer shows which end it is for."""
    if _JOINED in text and column not in _OF_BOTH_RADIOS:
        return None
    try:
        value = parser_for(column)(text)
    except InputError:
        return None
    return None if value == "" else value
