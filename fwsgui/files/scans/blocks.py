"""A scan with a line for each frequency, as blocks of columns."""

import re
from collections import deque
from collections.abc import Iterable, Sequence
from itertools import chain, zip_longest

import numpy as np

from fwsgui.errors import InputError, at_line
from fwsgui.files.scans.cells import (
    is_missing,
    is_moment,
    is_number,
    is_word,
    not_a_number,
    numbers,
    thousands_mark,
    unit_of,
)
from fwsgui.files.scans.contents import FROM_PREAMBLE, Block, Column, Contents, Heading
from fwsgui.files.scans.preamble import Preamble, names_frequency, read_preamble
from fwsgui.files.scans.units import UNITS_HZ, Floats
from fwsgui.files.scans.vocabulary import NEVER_LEVELS, meaning
from fwsgui.files.tables.delimited import Row
from fwsgui.language import tr
from fwsgui.progress import Progress, no_progress

_FIGURES = re.compile(r"\d\D?\d\D?\d")
_BATCH_CELLS = 200_000
_PREAMBLE_ROWS = 300
_MOST_CELLS = 100_000_000
"""Once short lines are filled out to the longest."""


class _Gathering:
    """The lines under one header, which become numbers a batch at a time."""

    def __init__(self, preamble: Preamble, first: Sequence[str]) -> None:
        self.preamble = preamble
        self.rows: list[Row] = []
        self._units = dict(enumerate(map(unit_of, first)))
        self._words = {at for at, cell in enumerate(first) if is_moment(cell) and not is_number(cell)}
        self._labels = [at for at, cell in enumerate(first) if is_word(cell) and _names_traces(preamble.name(at))]
        self.other_lines: list[int] = []
        self._thousands: str | None = None
        self._lines: list[int] = []
        self._batches: list[tuple[int, list[Floats]]] = []
        self._faults: dict[int, InputError] = {}
        self._width = 0

    def _leave_other_traces(self) -> None:
        """Drop the lines that say that they are of a minimum, a limit or the like."""
        kept = []
        for line, cells in self.rows:
            if any(at < len(cells) and meaning(cells[at]).role in NEVER_LEVELS for at in self._labels):
                self.other_lines.append(line)
            else:
                kept.append((line, cells))
        self.rows = kept

    def convert(self) -> None:
        if self._labels:
            self._leave_other_traces()
        if not self.rows:
            return
        lines, rows = zip(*self.rows, strict=True)
        self._width = max(self._width, *map(len, rows))
        if self._width * (len(self._lines) + len(lines)) > _MOST_CELLS:
            raise InputError(tr("more cells than the limit of {limit:,}", limit=_MOST_CELLS), place=at_line(lines[-1]))
        if self._thousands is None:
            self._thousands = thousands_mark(chain.from_iterable(row[:20] for row in rows[:100]))
        columns = []
        for at, cells in enumerate(zip_longest(*rows, fillvalue="")):
            if at in self._words:
                columns.append(np.full(len(cells), np.nan))
                continue
            values, bad = numbers(cells, self._units.get(at, ""), self._thousands)
            if bad is not None:
                self._faults.setdefault(at, not_a_number(lines[bad], cells[bad]))
            columns.append(values)
        self._batches.append((len(lines), columns))
        self._lines += lines
        self.rows.clear()

    def block(self) -> Block:
        self.convert()
        columns = []
        for at in range(self._width):
            parts = [batch[at] if at < len(batch) else np.full(size, np.nan) for size, batch in self._batches]
            name = self.preamble.name(at)
            unit = self._units.get(at) or meaning(name).unit
            columns.append(Column(Heading(at, name), np.concatenate(parts), unit, self._faults.get(at)))
        return Block(columns, np.array(self._lines, np.int32))


def _names_traces(header: str) -> bool:
    return bool(meaning(header).topics & {"level", "mode", "label"})


def read_blocks(rows: Iterable[Row], count: int, progress: Progress = no_progress, *, strict: bool = True) -> Contents:
    """`count` is the number of lines. Unless `strict`, one with a damaged frequency is passed over."""
    contents = Contents(tr("frequency and level"))
    gatherings: dict[object, _Gathering] = {}
    gap: deque[Row] = deque(maxlen=_PREAMBLE_ROWS)
    preamble, current, key, size = Preamble(), None, 0, 0
    headers: set[int] = set()
    named: set[int] = set()
    for row in rows:
        line, cells = row
        goes_on = current and not gap and key < len(cells) and is_number(cells[key])
        if not goes_on or (key and is_number(cells[0])):
            if strict and current and not gap and _is_damaged(cells, key):
                raise not_a_number(line, cells[key])
            if not _is_reading(cells, named):
                gap.append(row)
                contents.other_lines.append(line)
                named = set(names_frequency(cells)) or named
                continue
            is_lone = not _has_enough_numbers(cells, named)
            if not (is_lone and gap and is_number(gap[-1][1][0])):
                preamble = read_preamble(list(gap), cells, preamble)
            if is_lone and not preamble.sweep():
                gap.append(row)
                contents.other_lines.append(line)
                continue
            headers.update(preamble.header_lines)
            key = next(at for at, cell in enumerate(cells) if is_number(cell))
            if strict and (len(gap) == 1 or (len(gap) > 1 and gap[-2][0] in headers)):
                _refuse_damage(gap[-1], cells, key, among_readings=current is not None)
            gap.clear()
            likeness = preamble.names, preamble.marks, preamble.frequency_unit, preamble.level_unit, preamble.sweep()
            current = gatherings.setdefault(likeness, _Gathering(preamble, cells))
        assert current
        current.rows.append(row)
        if (size := size + len(cells)) > _BATCH_CELLS and len(current.rows) >= 100:
            current.convert()
            progress(min(line / count, 1))
            size = 0
    for gathering in gatherings.values():
        if len((block := gathering.block()).lines):
            contents.blocks.append(_with_preamble(block, gathering.preamble))
        contents.other_lines += gathering.other_lines
    contents.other_lines = [line for line in contents.other_lines if line not in headers]
    return contents


def _is_reading(cells: Sequence[str], named: set[int]) -> bool:
    """`named` are the places at which a header has named a frequency."""
    first = next((at for at, cell in enumerate(cells) if is_number(cell)), None)
    if first is None:
        return False
    labels = [cell for cell in cells[:first] if is_word(cell)]
    return not labels or (
        any(at < len(cells) and is_number(cells[at]) for at in named)
        and not any(meaning(label).topics & {"frequency", "start", "span", "points", "setting"} for label in labels)
    )


def _has_enough_numbers(cells: Sequence[str], named: set[int]) -> bool:
    places = [at for at, cell in enumerate(cells[:100]) if is_number(cell)]
    return len(places) > 1 or (len(cells) > 1 and bool(named.intersection(places)))


def _refuse_damage(row: Row, reading: Sequence[str], key: int, *, among_readings: bool) -> None:
    """`row` is alone above a reading. It is one too if it has levels in the same places."""
    line, cells = row
    places, own = ([at for at, cell in enumerate(one) if at != key and is_number(cell)] for one in (reading, cells))
    is_alike = len(cells) == len(reading) and own and own == places
    if is_alike and (_is_damaged(cells, key) or (among_readings and not meaning(cells[key]).topics)):
        raise not_a_number(line, cells[key])


def _is_damaged(cells: Sequence[str], key: int) -> bool:
    """A line of levels whose frequency cannot be read. To pass over it could hide a signal."""
    if key >= len(cells) or is_number(cells[key]) or is_moment(cells[key]):
        return False
    cell = cells[key].strip()
    was_a_number = is_missing(cell) or bool(_FIGURES.search(cell)) or (cell[0], cell[-1]) == ("#", "!")
    return was_a_number and not cell.startswith("# ") and any(map(is_number, cells[key + 1 :]))


def _with_preamble(block: Block, preamble: Preamble) -> Block:
    """Give the columns the units that were stated above them, and add the frequencies of a stated sweep."""
    for column in block.columns:
        if not column.unit and column.role in ("frequency", "level", ""):
            is_first = column.role == "" and column.heading.position == 0 and column.floor_db >= 0
            column.unit = preamble.frequency_unit if column.role == "frequency" or is_first else preamble.level_unit
    if sweep := preamble.sweep():
        low, high, unit = sweep
        block.points = preamble.points() or 0
        count, points = len(block.lines), block.points or len(block.lines)
        column = Column(Heading(FROM_PREAMBLE, ""), np.zeros(count), unit if unit in UNITS_HZ else "")
        if points < 2 or count % points:
            cause = tr("{stated:g} points are announced, and {count} follow", stated=points, count=count)
            column.fault, points = InputError(cause, place=at_line(int(block.lines[0]))), count
        column.values = np.tile(np.linspace(low, high, points), count // points)
        block.columns.append(column)
    return block
