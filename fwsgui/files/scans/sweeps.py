"""Scans with a line for each sweep: rtl_power and hackrf_sweep, RF Explorer, and tables with frequencies across."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fwsgui.bands.frequency import HIGHEST_HZ, MHZ
from fwsgui.errors import InputError, at_line
from fwsgui.files.scans.binning import merged_readings
from fwsgui.files.scans.cells import is_moment, is_number, is_word, number, numbers_of_line
from fwsgui.files.scans.contents import MOST_DB, Block, Column, Contents, Heading
from fwsgui.files.scans.limit import MAX_FREQUENCIES, too_many
from fwsgui.files.scans.units import UNITS_HZ, Floats
from fwsgui.files.scans.vocabulary import NEVER_LEVELS, meaning
from fwsgui.files.tables.delimited import Row
from fwsgui.language import tr
from fwsgui.progress import Progress

_BLOCK_READINGS = 500_000
_MOST_LABELS = 8
_LEAST_ACROSS = 5

# A line of rtl_power or hackrf_sweep has a date, a time, three frequencies and a count of samples before its levels.
_SDR_FREQUENCIES_AT = 2
_SDR_LEVELS_AT = 6


class _Sweep(NamedTuple):
    """One line of a file, with a level for each of its frequencies."""

    line: int
    frequencies: Floats
    levels: Floats
    frequency_unit: str
    level_unit: str

    @property
    def units(self) -> tuple[str, str]:
        return self.frequency_unit, self.level_unit


def is_sdr(cells: Sequence[str]) -> bool:
    """Return whether a line is rtl_power's or hackrf_sweep's. A spreadsheet may have rewritten its date and time."""
    if len(cells) <= _SDR_LEVELS_AT:
        return False
    date, time, low, high, step, samples, *levels = cells
    if not all(map(is_number, (low, high, step, samples))):
        return False
    low_hz, high_hz, step_hz = (number(cell) or 0 for cell in (low, high, step))
    if not (high_hz >= MHZ / 10 and 0 <= low_hz <= high_hz and 0 < step_hz < high_hz):
        return False
    is_dated = bool(is_moment(date)) and ":" in time
    return is_dated or abs((high_hz - low_hz) / step_hz - sum(bool(cell.strip()) for cell in levels)) < 1.5


def read_sdr(rows: Iterable[Row], count: int, progress: Progress) -> Contents:
    contents = Contents(tr("rtl_power or hackrf_sweep"), has_columns=False)

    def sweeps() -> Iterator[_Sweep]:
        for line, cells in rows:
            if len(cells) <= _SDR_LEVELS_AT or not (is_number(cells[_SDR_FREQUENCIES_AT]) or is_moment(cells[0])):
                contents.other_lines.append(line)
                continue
            values = numbers_of_line(line, cells[_SDR_FREQUENCIES_AT:])
            before_levels = _SDR_LEVELS_AT - _SDR_FREQUENCIES_AT
            low_hz, high_hz, step_hz, _ = values[:before_levels].tolist()
            levels = values[before_levels:]
            low, high, *_ = cells[_SDR_FREQUENCIES_AT:_SDR_LEVELS_AT]
            steps = (high_hz - low_hz) / step_hz if step_hz > 0 else 0
            # rtl_power repeats its last level. A spreadsheet may round the hertz to three figures.
            is_rounded = "E" in low + high and abs(steps - np.count_nonzero(~np.isnan(levels))) > 1.5
            if not (steps * 1.01 >= 1 and low_hz >= 0 and high_hz <= HIGHEST_HZ) or is_rounded:
                raise InputError(
                    tr("its lowest frequency, highest frequency and step do not agree"), place=at_line(line)
                )
            levels = levels[: round(min(steps, len(levels)))]
            yield _Sweep(line, low_hz + step_hz * (np.arange(len(levels)) + 0.5), levels, "Hz", "")

    contents.blocks = list(_blocks(sweeps(), count, progress))
    return contents


def _is_explorer(cells: Sequence[str]) -> bool:
    return len(cells) > 4 and cells[0] == "Sweep" and bool(is_number(cells[4])) and not is_number(cells[3])


def _frequencies_from(cells: Sequence[str]) -> int | None:
    """Return where the frequencies start, in a line of labels and then rising frequencies."""
    if _is_explorer(cells):
        return 4
    start = next((at for at, cell in enumerate(cells[:_MOST_LABELS]) if is_number(cell)), 0)
    labels = cells[:start]
    if not labels or not all(is_word(cell) or not cell.strip() for cell in labels):
        return None
    if any(
        meaning(label).role in ("level", *NEVER_LEVELS) and "frequency" not in meaning(label).topics for label in labels
    ):
        return None
    values = [number(cell) for cell in cells[start : start + 50] if cell.strip()]
    rises = all(one is not None and other is not None and 0 <= one < other for one, other in pairwise(values))
    return start if len(values) >= _LEAST_ACROSS and rises else None


def has_frequencies_across(head: Sequence[Row]) -> bool:
    for (_, cells), (_, below) in pairwise([*head, (0, [])]):
        if _is_explorer(cells):
            return True
        if (start := _frequencies_from(cells)) and len(below) >= start + _LEAST_ACROSS:
            levels = [number(cell) for cell in below[start : start + _LEAST_ACROSS]]
            is_named = any(is_moment(cell) or "level" in meaning(cell).topics for cell in below[:start])
            is_link = any("link" in meaning(cell).topics for cell in (*cells[:start], *below[:start]))
            return not is_link and all(db is not None and (is_named or db < 0) for db in levels)
        if sum(bool(is_number(cell)) for cell in cells[:_MOST_LABELS]) > 1 and not is_word(cells[0]):
            break
    return False


def read_across(rows: Iterable[Row], count: int, progress: Progress) -> Contents:
    contents = Contents(tr("frequency and level"), has_columns=False)

    def sweeps() -> Iterator[_Sweep]:
        frequencies, start, unit = np.zeros(0), 0, ""
        for line, cells in rows:
            is_sweep = start and not is_word(cells[0]) and cells[0].strip()
            if not is_sweep and (found := _frequencies_from(cells)):
                start, stated = found, [cell for cell in cells[found:] if cell.strip()]
                if len(stated) > MAX_FREQUENCIES:
                    raise too_many()
                frequencies = numbers_of_line(line, stated)
                units = [meaning(cell).unit for cell in (*cells[:start], stated[0].lstrip("0123456789., "))]
                unit = next((one for one in units if one in UNITS_HZ), "")
                if _is_explorer(cells):
                    contents.kind, unit = "RF Explorer", "MHz"
                continue
            labels = [meaning(cell) for cell in cells[:start] if is_word(cell)]
            if not start or len(cells) <= start or any(label.role in NEVER_LEVELS for label in labels):
                contents.other_lines.append(line)
                continue
            levels = numbers_of_line(line, cells[start : start + len(frequencies)])
            level_unit = next((label.unit for label in labels if label.role == "level"), "")
            yield _Sweep(line, frequencies[: len(levels)], levels, unit, level_unit)

    contents.blocks = list(_blocks(sweeps(), count, progress))
    return contents


def _blocks(sweeps: Iterator[_Sweep], count: int, progress: Progress) -> Iterator[Block]:
    batch: list[_Sweep] = []
    size = 0
    for done, sweep in enumerate(sweeps):
        if not done % 500:
            progress(min(sweep.line / count, 1))
        if batch and (size > _BLOCK_READINGS or sweep.units != batch[0].units):
            yield _block(batch)
            batch, size = [], 0
        batch.append(sweep)
        size += len(sweep.frequencies)
    if batch:
        yield _block(batch)


def _block(batch: Sequence[_Sweep]) -> Block:
    lines, frequencies, levels, units, level_units = zip(*batch, strict=True)
    every, db, sums = np.concatenate(frequencies), np.concatenate(levels), None
    each_line = np.repeat(np.array(lines, np.int32), [len(one) for one in levels])
    # A night's sweeps would not fit in memory one by one.
    if not level_units[0] and np.all(every >= 0) and not np.any(np.abs(db) > MOST_DB):
        is_read = ~np.isnan(db)
        every, db, power, count = merged_readings(
            every[is_read], db[is_read], 10 ** (db[is_read] / 10), np.ones(is_read.sum())
        )
        each_line, sums = np.array(lines, np.int32), (power, count)
    return Block(
        [Column(Heading(0, ""), every, units[0]), Column(Heading(1, ""), db, level_units[0])], each_line, sums=sums
    )
