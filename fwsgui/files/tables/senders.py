"""Columns that say which end sends which carrier, or that it is sent on both polarisations."""

import re

from fwsgui.errors import InputError, quoted
from fwsgui.files.link_table.link_columns import Values
from fwsgui.files.tables.cells import is_placeholder
from fwsgui.files.tables.vocabulary import folded, vocabulary
from fwsgui.language import tr
from fwsgui.network.values import parse_yes_or_no

SENDER_COLUMNS = ("half_a", "half_b", "high_end", "sending_end", "xpic")
"""These are among `uses.PART_COLUMNS`."""
_ENDS = {"a": "a", "1": "a", "b": "b", "z": "b", "2": "b"}


def half_in(cell: str) -> str:
    """Return "high" or "low" if a cell names that half of the band, and otherwise nothing."""
    words = set(re.findall(r"[^\W\d]+", folded(cell[:40])))
    halves = [half for half in ("high", "low") if words & vocabulary().kinds[half]]
    return halves[0] if len(halves) == 1 else ""


def apply_sender_column(column: str, at: int, cells: list[str], values: Values) -> None:
    cell = cells[at]
    if is_placeholder(cell):
        return
    if column == "xpic":
        if parse_yes_or_no(cell) == "yes":
            values.update(dict.fromkeys(("pol_a", "pol_b", "polarisation"), "HV"))
    elif column == "sending_end":
        if _end_in(cell, values) == "b" and "tx_a_mhz" in values and "tx_b_mhz" not in values:
            values["tx_b_mhz"] = values.pop("tx_a_mhz")
    elif column == "high_end":
        _send_high(_end_in(cell, values), values)
    elif half := half_in(cell):
        _send_high("a" if (column == "half_a") == (half == "high") else "b", values)
    else:
        raise InputError(tr("{text} is neither high nor low", text=quoted(cell)))


def names_path(text: str, start: str, finish: str) -> bool:
    return bool(start and finish) and text.startswith(start) and text[len(start) :].endswith(finish)


def _end_in(cell: str, values: Values) -> str:
    """Find the end that a cell names: by its site, alone or first in the path's name; or by its letter or number."""
    name = cell.strip().casefold()
    a, b = (values.get(f"site_{end}", "").casefold() for end in "ab")
    named = [end for end, own, far in (("a", a, b), ("b", b, a)) if name == own or names_path(name, own, far)]
    if end := named[0] if named else _ENDS.get(name.rpartition(" ")[2], ""):
        return end
    raise InputError(tr("{text} is neither end of this link", text=quoted(cell)))


def _send_high(end: str, values: Values) -> None:
    a, b = values.get("tx_a_mhz"), values.get("tx_b_mhz")
    if isinstance(a, int | tuple) and type(a) is type(b):
        values["tx_a_mhz"], values["tx_b_mhz"] = sorted([values["tx_a_mhz"], values["tx_b_mhz"]], reverse=end == "a")
    elif a is None and b is None and (found := re.match(r"\D*(\d+)", values.get("channel", ""))):
        values["channel"] = found[1] + "'" * (end == "a")
