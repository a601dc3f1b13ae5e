"""The link table's columns, and how each one's text is read."""

from collections.abc import Callable
from functools import partial
from typing import Any

from fwsgui.network.stations import at_other_end
from fwsgui.network.values import parse_hub, parse_locked, parse_polarisation, parse_quantity, parse_text, quantity_of

Values = dict[str, Any]
"""A row's parsed cells by column, with frequencies in hertz. Blank cells are absent."""

SITE_COLUMNS = ("site_{}", "lat_{}", "lon_{}", "ground_{}_m")
EQUIPMENT_COLUMNS = ("height_{}_m", "gain_{}_dbi", "loss_{}_db", "power_{}_dbm", "azimuth_{}_deg")

COLUMNS = (
    "link",
    "operator",
    *(column.format(end) for end in "ab" for column in SITE_COLUMNS + EQUIPMENT_COLUMNS),
    *("arrangement", "channel", "tx_a_mhz", "tx_b_mhz", "width_mhz", "pol_a", "pol_b", "polarisation"),
    *("hub", "noise_figure_db", "system", "agreed", "antenna_a", "antenna_b", "locked", "notes", "assumed"),
)
READ_COLUMNS = (*COLUMNS, "eirp_a_dbm", "eirp_b_dbm")
"""An e.i.r.p. is turned into a power."""
EQUIPMENT = (*(column.format(end) for end in "ab" for column in EQUIPMENT_COLUMNS), "noise_figure_db")
"""Numbers that an assignment stores under the column's own name."""

_OTHER_END = {c: at_other_end(c) for c in READ_COLUMNS}


def turned(values: Values) -> Values:
    """The same row, written from its other end."""
    swapped = {_OTHER_END.get(column, column): value for column, value in values.items()}
    if "hub" in swapped:
        swapped["hub"] = "a" if swapped["hub"] == "b" else "b"
    swapped["turned"] = not values.get("turned")
    return swapped


def keep_as_text(values: Values, header: str, text: str) -> None:
    values["extra"] = (*values.get("extra", ()), (header, text))


def verbatim(text: str) -> str:
    """Free text keeps its own spaces and line breaks."""
    return text if parse_text(text) else ""


def parser_for(column: str, unit: str | None = None, decimal: str = "") -> Callable[[str], Any]:
    """Returns None or "" for a blank cell. `unit` and `decimal` are as for `parse_quantity`."""
    if quantity_of(column):
        return partial(parse_quantity, column, unit=unit, decimal=decimal)
    if column == "locked":
        return parse_locked
    if column.startswith("pol"):
        return parse_polarisation
    return {"hub": parse_hub, "notes": verbatim, "": verbatim}.get(column, parse_text)


PARSERS = {column: parser_for(column) for column in COLUMNS}
