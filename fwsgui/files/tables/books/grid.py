"""A worksheet's cells, kept only for the rows that have any."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field

from msgspec import Struct

OLE_MAGIC = b"\xd0\xcf\x11\xe0"
MAX_CELLS = 100_000_000
UNCALCULATED = "="
"""The text of a formula with no stored result starts with this."""
_ERROR_CODES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


class Failed(Struct, array_like=True, frozen=True):
    """An error cell."""

    text: str


Cell = str | float | Failed
Span = tuple[int, int, int, int]
"""First row, first column, last row and last column, counted from 0."""


class Worksheet(Struct):
    name: str
    hidden: bool
    hidden_rows: int
    lines: list[int]
    rows: list[list[Cell]]
    """None is empty, or ends in a blank."""


class Book(Struct):
    """It holds no sentences, since the reader's process does not know the user's language."""

    sheets: list[Worksheet] = []
    charts: list[str] = []
    """The names of sheets that are charts, dialogs or macros."""
    unsurveyed: list[str] = []
    """The names of sheets whose error cells could not be told from blanks."""
    fault: str = ""
    too_large: bool = False


class TooManyCellsError(Exception):
    pass


def error_cell(code: int) -> Failed:
    """Return the error cell for a code that xls and xlsb store."""
    return Failed(_ERROR_CODES.get(code, "#N/A"))


def _is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


@dataclass
class Grid:
    """Rows and columns count from 0."""

    rows: dict[int, list[Cell]] = field(default_factory=dict)
    merges: list[Span] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    _size: int = 0

    def put_row(self, row: int, cells: list[Cell]) -> None:
        while cells and _is_blank(cells[-1]):
            cells.pop()
        if cells:
            self._spend(len(cells))
            self.rows[row] = cells

    def put(self, row: int, column: int, cell: Cell) -> None:
        if not _is_blank(cell):
            self._fill(self.rows.setdefault(row, []), column, column, cell)

    def worksheet(self, name: str, hidden: bool) -> Worksheet:
        numbers = sorted(self.rows)
        self._fill_merges(numbers)
        return Worksheet(
            name,
            hidden,
            len(self.hidden_rows & self.rows.keys()),
            [number + 1 for number in numbers],
            [self.rows[number] for number in numbers],
        )

    def _fill_merges(self, numbers: list[int]) -> None:
        """A merge makes no row or column of its own, so one of a whole column costs only the rows that exist."""
        last_column = max(map(len, self.rows.values()), default=0) - 1
        for top, left, bottom, right in self.merges:
            first = self.rows.get(top, [])
            if left <= min(right, len(first) - 1) and not _is_blank(first[left]):
                for number in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                    self._fill(self.rows[number], left, min(right, last_column), first[left])

    def _fill(self, cells: list[Cell], left: int, right: int, cell: Cell) -> None:
        self._spend(right + 1 - min(left, len(cells)))
        cells.extend([""] * (left - len(cells)))
        cells[left : right + 1] = [cell] * (right + 1 - left)

    def _spend(self, cells: int) -> None:
        self._size += cells
        if self._size > MAX_CELLS:
            raise TooManyCellsError
