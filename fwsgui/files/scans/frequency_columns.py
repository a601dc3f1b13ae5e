"""Which of a block's columns hold its frequencies, and in what unit."""

from itertools import pairwise

import numpy as np

from fwsgui.bands.frequency import HIGHEST_HZ, MHZ
from fwsgui.files.scans.contents import FROM_PREAMBLE, MOST_DB, Block, Column
from fwsgui.files.scans.units import UNITS_HZ, units_by_size

_LEAST_STEPS = 5


def frequency_columns(block: Block) -> list[Column]:
    """Return the columns that may be frequencies: by name, or else by their values, or else from a stated sweep."""
    columns = [column for column in block.columns if len(column.readings)]
    stated = [column for column in columns if column.heading.position == FROM_PREAMBLE]
    named = [column for column in columns if column.role == "frequency" and column.floor_db >= 0]
    if named:
        return [column for column in named if not column.is_flat] or named
    unnamed = [column for column in columns if not column.role and column not in stated and column.floor_db >= 0]
    likely = [
        column
        for column in unnamed
        if not column.is_flat
        and (_is_ordered(column) or (not stated and (column is columns[0] or column.readings.max() > MOST_DB)))
    ]
    return [column for column in likely if not is_index(column)] or stated or likely


def are_side_by_side(frequencies: list[Column]) -> bool:
    """Traces that each have their own frequencies, to the left of their levels."""
    return all(
        other.heading.position - one.heading.position > 1
        and (one.role == other.role == "frequency" or 0.2 < one.readings.max() / max(other.readings.max(), 1e-9) < 5)
        for one, other in pairwise(frequencies)
    )


def are_the_same(frequencies: list[Column]) -> bool:
    """One frequency, in several units."""
    if not all(column.unit in UNITS_HZ for column in frequencies):
        return False
    first, *others = (column.values * UNITS_HZ[column.unit] for column in frequencies)
    return all(np.allclose(first, other, rtol=1e-5, equal_nan=True) for other in others)


def is_index(column: Column) -> bool:
    values = column.readings
    return values[0] in (0, 1) and len(values) > 1 and bool(np.all((np.diff(values) == 1) | (values[1:] == values[0])))


def _is_ordered(column: Column) -> bool:
    steps = np.diff(column.readings)
    return len(steps) >= _LEAST_STEPS and bool(max(np.mean(steps > 0), np.mean(steps < 0)) > 0.9)


def is_swept(column: Column) -> bool:
    """Return whether a column goes in even steps, as an analyser's frequencies do."""
    steps = np.diff(np.unique(column.readings))
    return len(steps) > _LEAST_STEPS and bool(np.mean(np.abs(steps / np.median(steps) - 1) < 0.1) > 0.8)


def likely_units(column: Column) -> tuple[str, ...]:
    """The stated unit alone if the values agree with it. Several make a question."""
    low, high = float(column.readings.min()), float(column.readings.max())
    by_size = units_by_size(low, high)
    if column.unit not in UNITS_HZ:
        return ("MHz", "Hz") if len(by_size) == 1 and column.role != "frequency" and is_index(column) else by_size
    if MHZ / 10 <= float(np.median(column.readings)) * UNITS_HZ[column.unit] <= HIGHEST_HZ:
        return (column.unit,)
    return tuple(dict.fromkeys((*by_size, column.unit)))
