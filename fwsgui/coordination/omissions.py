"""What a proposal's table leaves open, though its rows read as complete links."""

import re
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from fwsgui.bands.fitting import ENDS, End
from fwsgui.bands.frequency import MHZ
from fwsgui.errors import InputError, quoted
from fwsgui.files.link_table.link_columns import Values
from fwsgui.files.link_table.withdrawals import is_withdrawn
from fwsgui.files.tables.cells import is_placeholder
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.rows import read_rows
from fwsgui.files.tables.table import Table
from fwsgui.files.tables.uses import FREQUENCY_COLUMNS
from fwsgui.interference.method import FLOOR_SPAN
from fwsgui.language import tr
from fwsgui.network.stations import other_end

_NOT_USED = re.compile(r"[-–—]*|none|nil", re.IGNORECASE)
"""These say that there is no carrier. Any other placeholder may stand for one that is not yet known."""
_MEGAHERTZ = re.compile(r"(\d{3,6}(?:[.,]\d+)?)\s*(?:MHz)?", re.IGNORECASE)


class Omission(NamedTuple):
    link: str
    """Blank if the row names none."""
    text: str


def _sender(values: Values) -> End | None:
    """Return the end that sends on a row with one direction, or None for any other row."""
    ends = [end for end in ENDS if f"tx_{end}_mhz" in values]
    return ends[0] if len(ends) == 1 else None


def _direction(values: Values, sender: End) -> Hashable:
    return tuple(
        values.get(f"site_{end}") or (values.get(f"lat_{end}"), values.get(f"lon_{end}"))
        for end in (sender, other_end(sender))
    )


def _in_frequency_cells(mapping: Mapping, cells: list[str], values: Values) -> Iterator[str]:
    if "channel" in values and not _sender(values):
        return
    for at in mapping.read_as(*FREQUENCY_COLUMNS):
        if at < len(cells) and is_placeholder(cells[at]) and not _NOT_USED.fullmatch(text := cells[at].strip()):
            yield tr("{text} under {header} is no frequency", text=quoted(text), header=quoted(mapping.headers[at]))


def _of_the_silent_end(values: Values, sender: End) -> Iterator[str]:
    """Yield the signs that the end with no frequency sends too."""
    end, sent_mhz = other_end(sender), values[f"tx_{sender}_mhz"] / MHZ
    if f"power_{end}_dbm" in values or f"eirp_{end}_dbm" in values:
        yield tr("end {end} has a power but no frequency", end=end.upper())
    for header, text in values.get("extra", ()):
        found = _MEGAHERTZ.fullmatch(text.strip())
        if found and 0 < abs(float(found[1].replace(",", ".")) / sent_mhz - 1) <= FLOOR_SPAN:
            yield tr(
                "{text} under {header} was not read, and may be the frequency of end {end}",
                text=quoted(text),
                header=quoted(header),
                end=end.upper(),
            )


def omissions_of(table: Table) -> Iterator[Omission]:
    """Yield each sign that a table means more carriers, or other widths, than were read from it."""
    for part in table.parts_with("links"):
        cells = dict(part.sheet.rows())
        rows = [
            (line, values)
            for line, values in read_rows(cells.items(), part.mapping)
            if not isinstance(values, InputError) and not is_withdrawn(values)
        ]
        one_way = {_direction(values, sender) for _, values in rows if (sender := _sender(values))}
        for line, values in rows:
            causes = list(_in_frequency_cells(part.mapping, cells[line], values))
            sender = _sender(values)
            # A row for one station has its far end on another row, and a return may have a row of its own.
            if sender and "direction" not in values and _direction(values, other_end(sender)) not in one_way:
                causes += _of_the_silent_end(values, sender)
            link = values.get("link", "")
            label = link or tr("line {line}", line=line)
            yield from (Omission(link, f"{label}: {cause}") for cause in causes)
            if "width_mhz" in values and "width_mhz" in values.get("assumed", "").split():
                yield Omission(link, tr("{link} does not state its width, so one was assumed", link=label))
