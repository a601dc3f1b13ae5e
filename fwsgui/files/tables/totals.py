"""Recognising a row that holds a table's totals, before its columns have any meaning."""

import re
from collections.abc import Sequence

from fwsgui.files.tables.cells import is_placeholder
from fwsgui.files.tables.vocabulary import folded, total_label


def is_labelled_total(cells: Sequence[str]) -> bool:
    """Its first cell is a word such as Total, and every other is a number."""
    label = cells[0] or next(filter(None, cells), "")
    if not total_label().match(folded(label[:40])):
        return False
    return all(cell == label or is_placeholder(cell) or re.match(r"\s*[-−#]?\d|#", cell) for cell in cells)
