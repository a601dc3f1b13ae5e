"""A table's cells as text, wherever they come from."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from fwsgui.errors import InputError, quoted
from fwsgui.files.tables.delimited import Row, iter_rows
from fwsgui.files.tables.heading import HEAD_ROWS, header_score
from fwsgui.language import tr

MAX_ROWS = 5_000_000
SEPARATORS = {",": tr("comma"), ";": tr("semicolon"), "\t": tr("tab"), "|": tr("bar"), " ": tr("space")}


class Exact(str):
    """A workbook's number as text. Its point is a decimal point, whatever the rest of the table uses."""

    __slots__ = ()


class ErrorCell(str):
    """A workbook's cell whose formula failed, such as #REF!, or was never worked out."""

    __slots__ = ()


@dataclass(frozen=True)
class SheetOptions:
    """Whatever is left empty is worked out from the file."""

    encoding: str = ""
    separator: str = ""
    sheet: str = ""


PassedOver = list[tuple[str, str]]
"""The parts of a file that give no cells, each with its name and the reason."""


@dataclass
class Sheet:
    """Text is split anew at each pass, so that a large file is never held as cells."""

    options: SheetOptions
    count: int
    """About how many rows there are."""
    text: str = ""
    """Empty unless the sheet is delimited text that is held whole."""
    first_line: int = 1
    reader: Callable[[], Iterable[Row]] | None = None
    """Starts a pass over the rows that are not empty, where they do not come from `text`."""
    name: str = ""
    hidden: bool = False
    hidden_rows: int = 0
    """How many of the rows a workbook hides or filters out. They are read like the rest."""
    sheets: tuple[str, ...] = ()
    """The names of the sheets that `best_sheet` chose this one from."""

    def rows(self) -> Iterator[Row]:
        """Start a pass over the rows that are not empty."""
        if self.reader:
            return iter(self.reader())
        return filled(iter_rows(self.text, self.options.separator, self.first_line))

    def head(self, count: int = HEAD_ROWS) -> list[Row]:
        """A fault further on is left for the full pass to report."""
        rows: list[Row] = []
        try:
            rows.extend(islice(self.rows(), count))
        except InputError:
            if not rows:
                raise
        return rows


def filled(rows: Iterable[Row]) -> Iterator[Row]:
    return (row for row in rows if any(map(str.strip, row[1])))


def require_few_lines(count: int) -> None:
    if count > MAX_ROWS:
        raise InputError(tr("more lines than the limit of {limit:,}", limit=MAX_ROWS))


def text_sheet(text: str, separator: str = "", encoding: str = "") -> Sheet:
    count = max(text.count("\n"), text.count("\r")) + 1
    require_few_lines(count)
    first_line = 1
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(\r\n|\n|\r)', text, re.IGNORECASE):
        text, first_line, separator = text[declared.end() :], 2, separator or declared[1]
    if separator and (len(separator) != 1 or separator in '"\r\n\0'):
        raise InputError(tr("{separator} cannot separate cells", separator=quoted(separator)))
    if not separator:
        trials = {one: scores(Sheet(SheetOptions(separator=one), 0, text[:200_000])) for one in SEPARATORS}
        # Spaces separate the words of any header, so they are believed only where nothing else gives columns.
        marks = [one for one in SEPARATORS if one != " " and trials[one].regularity]
        is_spaced = trials[" "].regularity > 0.9 and trials[" "].header != 1 and not trials[","].header
        separator = max(marks, key=lambda one: (*trials[one], one != ","), default=" " if is_spaced else ";")
    return Sheet(SheetOptions(encoding, separator), count, text, first_line)


class Scores(NamedTuple):
    """How much a sheet looks like a table of links."""

    header: int
    """This is the `header_score` of its best row."""
    regularity: float
    """This is the share of rows with that row's number of cells, or 0 if it has only one."""


def scores(sheet: Sheet) -> Scores:
    try:
        rows = [cells for _, cells in sheet.head()]
    except InputError:
        rows = []
    if not rows:
        return Scores(0, 0)
    header = max(rows, key=header_score)
    score = header_score(header)
    width = len(header if score else rows[len(rows) // 2])
    return Scores(score, sum(len(cells) == width for cells in rows) / len(rows) if width > 1 else 0)
