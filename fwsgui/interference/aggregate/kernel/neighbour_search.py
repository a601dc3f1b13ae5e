"""Finds, compiled, the transmitters that each receiver has to be taken against. It stands for `pair_search`.

The idea is to sort the transmitters into a grid, row by row. Those within a receiver's reach then make one unbroken
run in each row, which `levels.add_up` can go straight through. A run may hold some that are out of reach, and
`add_up` drops those, so nothing here changes a result.

Beyond the masks nearly every pair is negligible, so there the runs hold only those that pass a quick screen.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.aggregate.kernel.layouts import (
    BATCH,
    BLOCK,
    ROW_OF_LEVEL,
    ROW_OF_SHARE,
    RUN,
    TRANSMITTER,
    BeamColumns,
    F,
    Gathered,
    Records,
)
from fwsgui.jit import compiled

ROWS = 12
CELLS_IN_ROW = 128

_Array = NDArray[Any]
_FIELDS = TRANSMITTER.itemsize // F().itemsize
_OUT_OF_REACH_KM = 2e4
_FLAGS_IN_WORD = 8


@compiled
def by_cell(cell: _Array, chosen: _Array) -> tuple[_Array, _Array]:
    """The order of the chosen transmitters by their cells, and where each cell starts in it. It is a counting sort."""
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
def runs_in_reach(
    starts: _Array, rx_rows: _Array, rx_cells: _Array, reach_km: _Array, row_km: float, cell_km: float
) -> Records:
    """A run for each receiver and each row within its reach. `rx_rows` and `rx_cells` place the receivers in the grid.

    Nearer rows come first, since the strongest cases are likeliest there. Runs through one row come together, so that
    its transmitters stay in the processor's cache.
    """
    runs = np.empty(len(rx_rows) * ROWS, RUN)
    count = 0
    for rows_away in range(ROWS):
        for row in range(ROWS):
            for receiver in range(len(rx_rows)):
                own_row = int(min(max(rx_rows[receiver], 0), ROWS - 1))
                if abs(row - own_row) != rows_away:
                    continue
                gap_km = max(row - rx_rows[receiver], rx_rows[receiver] - row - 1, 0) * row_km
                if gap_km <= reach_km[receiver]:
                    cells_each_way = math.sqrt(reach_km[receiver] ** 2 - gap_km**2) / cell_km
                    first = int(min(max(rx_cells[receiver] - cells_each_way, 0), CELLS_IN_ROW))
                    last = int(min(max(rx_cells[receiver] + cells_each_way + 1, 0), CELLS_IN_ROW))
                    run = runs[count]
                    run.receiver = receiver
                    run.start = starts[row * CELLS_IN_ROW + first]
                    run.stop = starts[row * CELLS_IN_ROW + last]
                    count += 1
    return runs[:count]


@compiled
def runs_beyond_masks(
    tx: BeamColumns, starts: _Array, stops: _Array, rx: BeamColumns, reach_km: Any
) -> tuple[_Array, Records]:
    """The screen of `beyond_masks.may_matter`, on the transmitters from each of `starts` to its stop.

    It returns those that pass, receiver after receiver, and each receiver's run among them.
    """
    receivers = len(rx.strength)
    chosen = np.empty(receivers * (stops - starts).sum() + 1, np.int64)
    runs = np.empty(receivers, RUN)
    passes = np.zeros(BATCH + _FLAGS_IN_WORD, np.uint8)
    words = passes.view(np.uint64)  # few pass, so the flags are looked through a word at a time
    count = 0
    for receiver in range(receivers):
        rx_x = rx.x_km[receiver]
        rx_y = rx.y_km[receiver]
        rx_z = rx.z_km[receiver]
        right_x = rx.right_x[receiver]
        right_y = rx.right_y[receiver]
        right_z = rx.right_z[receiver]
        strength = rx.strength[receiver]
        run = runs[receiver]
        run.receiver = receiver
        run.start = count
        for span in range(len(starts)):
            for first in range(starts[span], stops[span], BATCH):
                size = min(stops[span] - first, BATCH)
                for pair in range(size):
                    i = np.uint64(first + pair)
                    x = tx.x_km[i] - rx_x
                    y = tx.y_km[i] - rx_y
                    z = tx.z_km[i] - rx_z
                    km_squared = x * x + y * y + z * z
                    beside_rx_km = x * right_x + y * right_y + z * right_z
                    beside_tx_km = x * tx.right_x[i] + y * tx.right_y[i] + z * tx.right_z[i]
                    beside = beside_rx_km * beside_tx_km
                    is_strong = strength * tx.strength[i] * km_squared >= beside * beside
                    passes[pair] = is_strong & (km_squared <= reach_km * reach_km)
                passes[size : size + _FLAGS_IN_WORD] = 0
                for word in range((size + _FLAGS_IN_WORD - 1) // _FLAGS_IN_WORD):
                    if words[word]:
                        for pair in range(_FLAGS_IN_WORD * word, _FLAGS_IN_WORD * (word + 1)):
                            chosen[count] = first + pair
                            count += passes[pair]
        run.stop = count
    return chosen[:count], runs


@compiled
def gather(transmitters: _Array, sites: Records, chosen: _Array, shares: _Array) -> Gathered:
    """The chosen transmitters, with a block to spare that is out of everybody's reach.

    `transmitters` holds `TRANSMITTER` records as plain rows. Each level is multiplied by its share, which is the NFD.
    """
    size = len(chosen) + BLOCK
    size += 8 * (size % 256 == 0)  # rows a whole page apart would drive each other out of the cache
    table = np.empty((_FIELDS, size), F)
    x_km = np.empty(size)
    y_km = np.empty(size)
    z_km = np.empty(size)
    system = np.empty(size, np.int32)
    hop = np.empty(size, np.int32)
    for to in range(size):
        is_spare = to >= len(chosen)
        which = 0 if is_spare else chosen[to]
        share = F(0 if is_spare else shares[to])
        for field in range(_FIELDS):
            table[field, to] = transmitters[which, field]
        table[ROW_OF_LEVEL, to] *= share
        table[ROW_OF_SHARE, to] = share
        site = sites[which]
        x_km[to] = _OUT_OF_REACH_KM if is_spare else site.x_km
        y_km[to] = _OUT_OF_REACH_KM if is_spare else site.y_km
        z_km[to] = _OUT_OF_REACH_KM if is_spare else site.z_km
        system[to] = site.system
        hop[to] = site.hop
    return Gathered(table, x_km, y_km, z_km, system, hop, chosen, shares)
