"""Where a table's header is."""

from collections.abc import Sequence

from fwsgui.files.link_columns import LENIENT_COLUMNS
from fwsgui.files.tables.headers import meaning_of
from fwsgui.files.tables.layouts import known_layout

MAX_COLUMNS = 16_384


def header_score(cells: Sequence[str]) -> int:
    """How many columns of the link table a row names, leaving out those that any list of radios or scan may have."""
    if len(cells) > MAX_COLUMNS:
        return 0
    if known_layout(cells):
        return len(cells)
    return len({meaning.column for cell in cells if (meaning := meaning_of(cell.strip()))} - LENIENT_COLUMNS)
