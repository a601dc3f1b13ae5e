"""The rows that guesses are tested against."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import islice

from fwsgui.bands.frequency import parse_number
from fwsgui.errors import InputError
from fwsgui.files.tables.cells import is_placeholder
from fwsgui.files.tables.delimited import Row
from fwsgui.files.tables.heading import Heading
from fwsgui.files.tables.totals import is_labelled_total

FIRST_ROWS = 2000
_FEW = 60
_ONE_IN = 100
_MOST_CELLS = 400_000


class Sample:
    """The first rows; one in a hundred after them; and the first row in which each column has anything."""

    def __init__(self, rows: Sequence[Row] = (), width: int = 0, notes: Sequence[str] = ()) -> None:
        self.notes = notes
        """The texts of titles and footnotes."""
        self.rows = [(line, cells + [""] * (width - len(cells))) for line, cells in rows]
        self._cells: dict[int, list[str]] = {}

    @cached_property
    def few_rows(self) -> list[Row]:
        """Slow tests take these: some rows from all over, and the first in which each column has anything."""
        if len(self.rows) <= 2 * _FEW:
            return self.rows
        chosen = set(range(0, len(self.rows), len(self.rows) // _FEW))
        for at in range(len(self.rows[0][1])):
            first = next(iter(self.cells(at)), None)
            chosen.add(next((index for index, (_, cells) in enumerate(self.rows) if cells[at] is first), 0))
        return [self.rows[index] for index in sorted(chosen)]

    def cells(self, at: int) -> list[str]:
        """Return one column's cells, less the blank ones."""
        if at not in self._cells:
            column = [cells[at] for _, cells in self.rows]
            blank = {cell for cell in set(column) if is_placeholder(cell)}
            self._cells[at] = [cell for cell in column if cell not in blank]
        return self._cells[at]

    def texts(self, at: int) -> set[str]:
        """The distinct cells of one column, in capitals."""
        return {cell.strip().upper() for cell in set(self.cells(at))}

    def numbers(self, at: int) -> list[float]:
        """Return a column's numbers, or none unless nine in ten of its cells are numbers."""
        numbers = [number for number in map(_number, self.cells(at)) if number is not None]
        return numbers if len(numbers) >= 0.9 * len(self.cells(at)) else []

    def are_alike(self, one: int, other: int) -> bool:
        """Whether the second column says nothing that the first does not."""
        return all(cells[one] == cells[other] or is_placeholder(cells[other]) for _, cells in self.rows)


@lru_cache(maxsize=16384)
def _number(cell: str) -> float | None:
    try:
        return float(parse_number(cell, "decimal"))
    except InputError:
        return None


def take_sample(rows: Iterable[Row], heading: Heading, *, throughout: bool) -> Sample:
    """A fault in the file is left for the full pass to report."""
    width = len(heading.headers)
    most = max(_MOST_CELLS // width, 20)
    below = (row for row in rows if row[0] > heading.last_line)
    taken: list[Row] = []
    with suppress(InputError):
        taken.extend(islice(below, min(FIRST_ROWS, most)))
        if throughout:
            taken.extend(_further(below, taken, width, most))
    repeated = [cells for _, cells in heading.rows]
    data = [(line, cells) for line, cells in taken if cells not in repeated and not is_labelled_total(cells)]
    # A row with one cell is more often a title or a footnote than a link.
    lone = [cells for _, cells in data if len(set(filter(None, cells))) == 1]
    notes = [" ".join(dict.fromkeys(cells)).strip() for cells in (*(cells for _, cells in heading.above), *lone[:_FEW])]
    return Sample([row for row in data if len(set(filter(None, row[1]))) > 1] or data, width, notes)


def _further(rows: Iterator[Row], first: Sequence[Row], width: int, most: int) -> Iterator[Row]:
    empty = [at for at in range(width) if all(at >= len(cells) or is_placeholder(cells[at]) for _, cells in first)]
    for done, (line, cells) in enumerate(rows):
        filled = [at for at in empty if at < len(cells) and cells[at] and not is_placeholder(cells[at])]
        if filled:
            empty = [at for at in empty if at not in filled]
        if filled or (done % _ONE_IN == 0 and done < min(FIRST_ROWS, most) * _ONE_IN):
            yield line, cells
