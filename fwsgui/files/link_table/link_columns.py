"""The link table's columns, and how each one's text is read."""

from collections.abc import Callable
from functools import partial
from typing import Any

from fwsgui.errors import InputError
from fwsgui.files.link_table.repeater_columns import REPEATER_COLUMNS, column_from_other_end
from fwsgui.network.records import from_other_end
from fwsgui.network.stations import at_other_end
from fwsgui.network.status import parse_status, parse_status_dates
from fwsgui.network.targets import parse_target
from fwsgui.network.values import (
    parse_hub,
    parse_locked,
    parse_name,
    parse_polarisation,
    parse_quantity,
    parse_regulator,
    parse_role,
    parse_text,
    parse_yes_or_no,
    quantity_of,
)

Values = dict[str, Any]
"""A row's parsed cells by column, with frequencies in hertz. Blank cells are absent."""
Read = tuple[int, Values | InputError]
"""A line, and what it holds or why it is refused."""

SITE_COLUMNS = ("site_{}", "lat_{}", "lon_{}", "ground_{}_m")
EQUIPMENT_COLUMNS = ("height_{}_m", "gain_{}_dbi", "loss_{}_db", "power_{}_dbm", "azimuth_{}_deg")
DIVERSITY_COLUMNS = ("diversity_height_{}_m", "diversity_gain_{}_dbi")

BASIC_COLUMNS = (
    "link",
    "operator",
    *(column.format(end) for end in "ab" for column in SITE_COLUMNS + EQUIPMENT_COLUMNS),
    *("arrangement", "channel", "tx_a_mhz", "tx_b_mhz", "width_mhz", "pol_a", "pol_b", "polarisation"),
    *("hub", "noise_figure_db", "system", "agreed", "antenna_a", "antenna_b", "locked", "notes", "assumed"),
)
STATUS_COLUMNS = ("status", "status_dates")
DETAIL_COLUMNS = (
    *("mask", "modulation", "role", "atpc_a", "atpc_b", "atpc_range_db"),
    *(column.format(end) for end in "ab" for column in DIVERSITY_COLUMNS),
    *("call_sign_a", "call_sign_b", "regulator"),
    *STATUS_COLUMNS,
)
"""An assignment stores these under the column's own name."""
TARGET = "target_percent"
"""The link's own availability target. It stands on each of the link's rows."""
LENIENT_COLUMNS = frozenset((*DETAIL_COLUMNS, TARGET, *REPEATER_COLUMNS))
"""Users' tables have these headers with meanings of their own, so a cell that cannot be read is kept as text."""

COLUMNS = (*BASIC_COLUMNS, *DETAIL_COLUMNS, TARGET, *REPEATER_COLUMNS)
READ_COLUMNS = (*BASIC_COLUMNS, "eirp_a_dbm", "eirp_b_dbm", *DETAIL_COLUMNS, TARGET, *REPEATER_COLUMNS)
"""An e.i.r.p. is turned into a power."""
EQUIPMENT = (*(column.format(end) for end in "ab" for column in EQUIPMENT_COLUMNS), "noise_figure_db")
"""Numbers that an assignment stores under the column's own name."""
RECEIVE_LOSS = "receive_loss_{}_db"
"""Where a register's row holds a receiver's line loss, until the row has been joined with its return."""

_OTHER_END = {
    column: at_other_end(column)
    for column in (*READ_COLUMNS, *map(RECEIVE_LOSS.format, "ab"))
    if column not in REPEATER_COLUMNS
}


def turned(values: Values) -> Values:
    """Return the same row, written from its other end."""
    swapped = {_OTHER_END.get(column, column): value for column, value in values.items()}
    if "hub" in swapped:
        swapped["hub"] = "a" if swapped["hub"] == "b" else "b"
    repeaters = values.get("repeaters", ())
    if repeaters:
        swapped["repeaters"] = from_other_end(repeaters)
    if "extra" in values:
        swapped["extra"] = tuple((_turned_header(header, len(repeaters)), text) for header, text in values["extra"])
    swapped["turned"] = not values.get("turned")
    return swapped


def _turned_header(header: str, repeaters: int) -> str:
    """Text that stands in a column of the link table goes to the other end with that column."""
    if header in REPEATER_COLUMNS and REPEATER_COLUMNS[header].number <= repeaters:
        return column_from_other_end(header, repeaters)
    return _OTHER_END.get(header, header)


def keep_as_text(values: Values, header: str, text: str) -> None:
    values["extra"] = (*values.get("extra", ()), (header, text))


def verbatim(text: str) -> str:
    """Free text keeps its own spaces and line breaks."""
    return text if parse_text(text) else ""


_TEXT_PARSERS: dict[str, Callable[[str], Any]] = {
    "": verbatim,
    "notes": verbatim,
    "hub": parse_hub,
    "locked": parse_locked,
    "role": parse_role,
    "status": parse_status,
    "status_dates": parse_status_dates,
    TARGET: parse_target,
    "regulator": parse_regulator,
    **dict.fromkeys(("pol_a", "pol_b", "polarisation"), parse_polarisation),
    **dict.fromkeys(("atpc_a", "atpc_b"), parse_yes_or_no),
    **dict.fromkeys(("call_sign_a", "call_sign_b", *REPEATER_COLUMNS), parse_name),
}


def parser_for(column: str, unit: str | None = None, decimal: str = "") -> Callable[[str], Any]:
    """Return the function that reads a column's cells.

    It gives None or "" for a blank one. `unit` and `decimal` are as for `parse_quantity`.
    """
    if quantity_of(column):
        return partial(parse_quantity, column, unit=unit, decimal=decimal)
    return _TEXT_PARSERS.get(column, parse_text)


PARSERS = {column: parser_for(column) for column in COLUMNS}
