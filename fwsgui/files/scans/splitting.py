"""A scan's lines as cells. Its readings show the separator, where a link table's header does."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from fwsgui.errors import InputError
from fwsgui.files.scans.cells import is_number, is_word
from fwsgui.files.tables.delimited import Row, iter_rows
from fwsgui.files.tables.sheet import Sheet

_HEAD_ROWS = 600
_HEAD_CELLS = 100_000
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_CELLS = 12
_SPACED_LEVELS = re.compile(r"\s*(-\d[\d.]*|\d+\.\d+)( +-?\d[\d.]*)+\s*")
_CONTINUES_A_HEADER = re.compile(r"[(\[].*|[kmg]?hz|db\S*|hold|write|dev|count|\d", re.IGNORECASE)


class Lines:
    """Those that are not empty."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.separator, self._spaced = sheet, "", False
        if sheet.text:
            sample = sheet.text[:_SAMPLE_CHARACTERS]
            # The comma is last, since it also splits decimals.
            marks = dict.fromkeys(("\t", ";", "|", " ", ",", sheet.options.separator or ","))
            scores = {mark: _readings(sample, mark) for mark in marks}
            best = max(scores.values())
            self.separator = (
                next(mark for mark in marks if scores[mark] * 2 > best) if best else sheet.options.separator
            )
            self._spaced = any(_SPACED_LEVELS.fullmatch(cells[-1]) for cells in _sample(sample, self.separator))
        self.head: list[Row] = []
        with suppress(InputError):  # left for the full pass to report
            size = 0
            for row in islice(self, _HEAD_ROWS):
                self.head.append(row)
                if size > _HEAD_CELLS:
                    break
                size += len(row[1])

    def __iter__(self) -> Iterator[Row]:
        if not self.sheet.text:
            return self.sheet.rows()
        rows = iter_rows(self.sheet.text, self.separator, self.sheet.first_line)
        if self.separator == " ":
            rows = ((line, _regrouped(cells)) for line, cells in rows)
        elif self._spaced:
            rows = ((line, _spread(cells)) for line, cells in rows)
        return (row for row in rows if any(map(str.strip, row[1])))


def _sample(text: str, separator: str) -> list[list[str]]:
    rows: list[list[str]] = []
    for line in text.splitlines()[:_HEAD_ROWS]:
        with suppress(InputError):
            rows += [cells[:_SAMPLE_CELLS] for _, cells in iter_rows(line[:2000], separator) if cells]
    return rows


def _readings(text: str, separator: str) -> int:
    """How many lines it splits into two numbers or more, and leaves no other separator between numbers."""
    count = 0
    for cells in map(_spread, _sample(text, separator)):
        if sum(bool(is_number(cell)) for cell in cells) > 1:
            count += not any(is_word(cell) and re.search(r"\d[,;\t|]( ?-?\d|$)", cell) for cell in cells)
    return count


def _spread(cells: list[str]) -> list[str]:
    """A tinySA puts a comma after the frequency, and spaces between its traces."""
    return [*cells[:-1], *cells[-1].split()] if len(cells) > 1 and _SPACED_LEVELS.fullmatch(cells[-1]) else cells


def _regrouped(cells: list[str]) -> list[str]:
    """Where spaces separate the cells, a header's unit stays with its name."""
    if not cells or is_number(cells[0]):
        return cells
    whole: list[str] = []
    for cell in cells[cells[0] in ("#", "!", "%") :]:
        if (
            whole
            and _CONTINUES_A_HEADER.fullmatch(cell)
            and is_word(whole[-1])
            and not whole[-1].lower().endswith("hz")
        ):
            whole[-1] += f" {cell}"
        else:
            whole.append(cell)
    return whole
