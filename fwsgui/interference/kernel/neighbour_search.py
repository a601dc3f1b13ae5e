"""Finds, compiled, the runs of transmitters that each receiver has to be taken against.

A run is a row: the receiver, and the first transmitter and the one after the last.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.kernel import layouts as c
from fwsgui.jit import compiled

ROWS, CELLS_IN_ROW = 12, 128

F = np.float32
_Array = NDArray[Any]
_AT_ONCE = 1024


@compiled
def by_cell(cell: _Array, chosen: _Array) -> tuple[_Array, _Array]:
    """The order of the chosen transmitters by their cells, and where each cell starts in it."""
    starts = np.zeros(ROWS * CELLS_IN_ROW + 1, np.int64)
    for at in chosen:
        starts[cell[at] + 1] += 1
    for at in range(1, len(starts)):
        starts[at] += starts[at - 1]
    free = starts.copy()
    order = np.empty(len(chosen), np.int64)
    for number in range(len(chosen)):
        order[free[cell[chosen[number]]]] = number
        free[cell[chosen[number]]] += 1
    return order, starts


@compiled
def runs_in_reach(starts: _Array, rx_cells: _Array, reach_km: _Array, cell_km: _Array) -> _Array:
    """One for each receiver and row of cells. Nearer rows come first, since the strongest cases are likeliest there.

    Runs through one row come together, so that its transmitters stay in the processor's cache.
    """
    runs = np.empty((len(rx_cells) * ROWS, 3), np.int64)
    count = 0
    for rows_away in range(ROWS):
        for row in range(ROWS):
            for r in range(len(rx_cells)):
                if abs(row - int(min(max(rx_cells[r, 0], 0), ROWS - 1))) != rows_away:
                    continue
                gap_km = max(row - rx_cells[r, 0], rx_cells[r, 0] - row - 1, 0) * cell_km[0]
                if gap_km <= reach_km[r]:
                    half = math.sqrt(reach_km[r] ** 2 - gap_km**2) / cell_km[1]
                    first = int(min(max(rx_cells[r, 1] - half, 0), CELLS_IN_ROW))
                    last = int(min(max(rx_cells[r, 1] + half + 1, 0), CELLS_IN_ROW))
                    runs[count, 0] = r
                    runs[count, 1] = starts[row * CELLS_IN_ROW + first]
                    runs[count, 2] = starts[row * CELLS_IN_ROW + last]
                    count += 1
    return runs[:count]


@compiled
def runs_beyond_masks(tx: _Array, spans: _Array, rx: _Array, reach_km: Any) -> tuple[_Array, _Array]:
    """As `beyond_masks.may_matter`, with `tx` in columns. Returns those in `spans` that may, and runs of those."""
    chosen = np.empty(len(rx) * (spans[:, 1] - spans[:, 0]).sum() + 1, np.int64)
    runs = np.empty((len(rx), 3), np.int64)
    flags = np.zeros(_AT_ONCE + 8, np.uint8)
    eights = flags.view(np.uint64)
    count = 0
    for r in range(len(rx)):
        rx_x, rx_y, rx_z, right_x, right_y, right_z, strength = rx[r]
        runs[r, 0] = r
        runs[r, 1] = count
        for span in range(len(spans)):
            for first in range(spans[span, 0], spans[span, 1], _AT_ONCE):
                size = min(spans[span, 1] - first, _AT_ONCE)
                for step in range(size):
                    i = np.uint64(first + step)
                    x = tx[0, i] - rx_x
                    y = tx[1, i] - rx_y
                    z = tx[2, i] - rx_z
                    km2 = x * x + y * y + z * z
                    beside = (x * right_x + y * right_y + z * right_z) * (x * tx[3, i] + y * tx[4, i] + z * tx[5, i])
                    flags[step] = (strength * tx[6, i] * km2 >= beside * beside) & (km2 <= reach_km * reach_km)
                flags[size : size + 8] = 0
                for eight in range((size + 7) // 8):
                    if eights[eight]:
                        for step in range(8 * eight, 8 * eight + 8):
                            chosen[count] = first + step
                            count += flags[step]
        runs[r, 2] = count
    return chosen[:count], runs


@compiled
def gather(
    tx: _Array, km: _Array, family: _Array, chosen: _Array, shares: _Array
) -> tuple[_Array, _Array, _Array, _Array, _Array]:
    """The chosen transmitters as columns, with a block to spare that is out of everybody's reach."""
    size = len(chosen) + c.BLOCK
    size += 8 * (size % 256 == 0)  # columns a whole page apart would drive each other out of the cache
    columns = np.empty((c.COLUMNS, size), F)
    places = np.empty((3, size))
    families = np.empty((2, size), np.int32)
    for to in range(size):
        which = chosen[to] if to < len(chosen) else 0
        share = F(shares[to] if to < len(chosen) else 0)
        for column in range(c.COLUMNS):
            columns[column, to] = tx[which, column]
        for axis in range(3):
            places[axis, to] = km[which, axis] if to < len(chosen) else 2e4
        columns[c.POWER, to] *= share
        columns[c.SHARE, to] = share
        families[0, to] = family[which, 0]
        families[1, to] = family[which, 1]
    return columns, places, families, chosen, shares
