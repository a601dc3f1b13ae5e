"""Feeds the kernel: stations as columns of linear figures, sorted into a grid, on every core."""

import math
import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.aggregate.beyond_masks import PLACE, STRENGTH, beams
from fwsgui.interference.aggregate.pair_search import has_floor
from fwsgui.interference.aggregate.receiver_sums import Sums, raise_to_highest
from fwsgui.interference.aggregate.refining import UNREFINED, Unrefined
from fwsgui.interference.arrays import Indices
from fwsgui.interference.equations import free_space_db
from fwsgui.interference.kernel import layouts as c
from fwsgui.interference.kernel import levels as kernel
from fwsgui.interference.kernel.antenna_tables import AntennaTables, Table, linear
from fwsgui.interference.kernel.neighbour_search import (
    CELLS_IN_ROW,
    ROWS,
    by_cell,
    gather,
    runs_beyond_masks,
    runs_in_reach,
)
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import BySignal
from fwsgui.interference.stations.ends import UNBOUNDED, Assumed
from fwsgui.interference.terms.antenna_gains import Side, rx_side, tx_side
from fwsgui.interference.terms.cases import horizon_at_km
from fwsgui.interference.terms.wanted_signal import (
    correlated_fade_db,
    far_mast_radius_km,
    own_path_km,
    wanted_rests_on_assumptions,
)
from fwsgui.progress import Progress
from fwsgui.radio.antennas import Floats

_Array = NDArray[Any]
_RECEIVERS_AT_ONCE = 1000
_SCREENED_AT_ONCE = 2_000_000
_LISTED_AT_FIRST = 200
"""Cases for each receiver. Where there are more, the work is done again with room for them."""
_SLIGHT = 1e-5
"""As `kernel.Limits.slight`. A thousand such cases add 0.04 dB at the very most."""
_ANY_KM = 1e5
_MOST_LEVEL = 1e30


def _transmitter_rows(tables: AntennaTables, side: Side) -> Table:
    net, ends = side.net, side.ends
    table = tables.rows(side, c.COLUMNS)
    at_1_km_dbm = ends.power_dbm - np.nan_to_num(ends.tx_loss_db) - free_space_db(ends.mhz, np.ones(1))
    counts = net.has_transmit_data[side.carriers] & ~(ends.assumes(UNBOUNDED) & net.is_at_best)
    table[:, c.POWER] = np.where(counts, 10 ** (at_1_km_dbm / 10) * kernel.SCALE, 0)
    table[:, c.GAS] = net.signals.gas_db_km[net.signals.of[side.carriers]] * math.log(10) / 10
    table[:, c.ATPC] = linear(-ends.atpc_db)
    return np.ascontiguousarray(table)


def _receiver_rows(tables: AntennaTables, side: Side, to_mw: Floats) -> Table:
    net, carriers, ground = side.net, side.carriers, side.net.method.ground
    table = tables.rows(side, c.RECEIVER_COLUMNS)
    radius_km = far_mast_radius_km(net, carriers)
    table[:, c.FAR_MAST : c.FAR_MAST + 3] = np.nan_to_num(net.ends.xyz[net.tx[carriers]] - side.ends.xyz)
    table[:, c.FAR_MAST_RADIUS_SQUARED] = radius_km * np.abs(radius_km)
    has_terrain = ground is not None and ground.terrain is not None
    table[:, c.IN_SIGHT] = _ANY_KM if has_terrain else np.nan_to_num(own_path_km(net, carriers))
    table[:, c.NEGLIGIBLE] = np.minimum(net.limit_mw[carriers] * NEGLIGIBLE / to_mw, _MOST_LEVEL)
    if not net.method.is_reference:
        table[:, c.SHARED_FADE] = linear(-np.fmax(correlated_fade_db(net, carriers), 0))
    if net.is_at_best:
        table[wanted_rests_on_assumptions(net, carriers), c.SHARED_FADE] = 0
    return np.ascontiguousarray(table)


class _Plane:
    """The one that the transmitters spread over, in cells.

    A projection never lengthens a distance, so what is out of reach on the plane is so anywhere on Earth.
    """

    def __init__(self, tx_km: Floats) -> None:
        self.centre_km = tx_km.mean(axis=0)
        centred = tx_km - self.centre_km
        self._axes = np.linalg.eigh(centred.T @ centred)[1][:, 1:]
        flat = tx_km @ self._axes
        self._low = flat.min(axis=0)
        self.cell_km = (np.ptp(flat, axis=0) + 1) / (ROWS, CELLS_IN_ROW)

    def cells(self, km: Floats) -> Floats:
        cells: Floats = (km @ self._axes - self._low) / self.cell_km
        return cells


class Transmitters:
    """Those of `interferers` that the receivers of `victims` let in."""

    def __init__(self, net: Network, interferers: Indices, victims: Indices) -> None:
        self.net = net
        signals, links = net.signals, net.project.links
        is_received = np.zeros(len(signals), dtype=bool)
        for signal in np.flatnonzero(np.bincount(signals.of[victims])).tolist():
            is_received[signals.received_by(signal)[0]] = True
            is_received[signals.beyond_masks(signals.shapes.at([signal]))] |= has_floor(net)
        interferers = interferers[is_received[signals.of[interferers]]]
        names = [links[key].name for key in net.link[interferers].tolist()]
        # By name, so that the order of the rows changes nothing, not even the rounding.
        self.senders = BySignal(signals, interferers[sorted(range(len(names)), key=names.__getitem__)])
        if not len(interferers):
            return
        side = tx_side(net, self.senders.carriers)
        self.tables = AntennaTables(net)
        self.rows = _transmitter_rows(self.tables, side)
        self.km = side.ends.xyz
        self.plane = _Plane(self.km)
        self.cell = self.plane.cells(self.km).astype(np.int64) @ (CELLS_IN_ROW, 1)
        families = [np.unique(family, return_inverse=True)[1] for family in (net.system, net.hop)]
        self.every_family = np.column_stack(families).astype(np.int32)
        self.families = self.every_family[side.carriers]
        if has_floor(net):
            self.beams = np.ascontiguousarray(self.centred(beams(side, sending=True)).T)
            self.beams[STRENGTH, ~net.has_transmit_data[side.carriers]] = 0

    def centred(self, rows: Floats) -> Table:
        """Beams, with their places near enough to 0 for 32 bits."""
        rows[:, PLACE] -= self.plane.centre_km
        return rows.astype(np.float32)

    def search_km(self, mhz: Floats, rx: Table) -> Floats:
        """How far to look from each receiver. At best, that is no further than any transmitter could be in sight."""
        reach_km, tx = self.net.method.reach_km(mhz)[1], self.rows
        if not self.net.is_at_best:
            return reach_km
        grounds_m = np.r_[tx[:, c.GROUND][tx[:, c.KNOWS_GROUND] > 0], rx[:, c.GROUND][rx[:, c.KNOWS_GROUND] > 0]]
        step_m = np.ptp(grounds_m) if len(grounds_m) else 0
        in_sight_km = horizon_at_km(tx[:, c.HEIGHT].max() + step_m) + horizon_at_km(rx[:, c.HEIGHT] + step_m)
        search_km: Floats = np.minimum(reach_km, np.maximum(in_sight_km, rx[:, c.IN_SIGHT]) + 1)
        return search_km

    def add_at(self, sums: Sums, antennas: Indices, progress: Progress) -> Unrefined:
        """Adds what these antennas pick up to `sums`. Cases that must go over the ground are returned instead."""
        net = self.net
        if net.is_at_best:
            antennas = antennas[~net.ends.at(net.rx[antennas]).assumes(Assumed.GAIN | Assumed.WIDTH)]
        if not (len(self.senders.carriers) and len(antennas)):
            return np.zeros(0, dtype=UNREFINED)
        reception = _Reception(self, antennas)
        jobs = list(reception.jobs())
        listed = []
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            try:
                for done, cases in enumerate(pool.map(reception.work, jobs)):
                    listed += cases
                    progress(done / len(jobs))
            finally:
                pool.shutdown(cancel_futures=True)
        reception.add_to(sums)
        return np.concatenate(listed) if listed else np.zeros(0, dtype=UNREFINED)


class _Reception:
    """What some antennas get from the transmitters."""

    def __init__(self, transmitters: Transmitters, antennas: Indices) -> None:
        self._tx = transmitters
        self._net = net = transmitters.net
        self._antennas = BySignal(net.signals, antennas)
        side = rx_side(net, self._antennas.carriers)
        self._to_mw = 10 ** (-np.nan_to_num(side.ends.rx_loss_db) / 10) / kernel.SCALE
        self._rows = _receiver_rows(transmitters.tables, side, self._to_mw)
        self._km = side.ends.xyz
        self._families = transmitters.every_family[side.carriers]
        self._cells = transmitters.plane.cells(self._km)
        self._search_km = transmitters.search_km(side.mhz, self._rows).astype(np.float64)
        self._patterns = transmitters.tables.patterns
        if has_floor(net):
            self._beams = transmitters.centred(beams(side, sending=False))
        self._found = np.zeros((len(antennas), c.RESULTS))

    def jobs(self) -> Iterator[tuple[int, slice]]:
        """A signal, and some of the antennas that receive it."""
        for signal in np.flatnonzero(self._antennas.counts).tolist():
            start = int(self._antennas.starts[signal])
            stop = start + int(self._antennas.counts[signal])
            for first in range(start, stop, _RECEIVERS_AT_ONCE):
                yield signal, slice(first, min(first + _RECEIVERS_AT_ONCE, stop))

    def work(self, job: tuple[int, slice]) -> list[Unrefined]:
        signal, some = job
        net, tx = self._net, self._tx
        round_km, keyhole_km = (np.float32(km[0]) for km in net.method.reach_km(net.signals.shapes.mhz[[signal]]))
        xpd = np.float32(10 ** (-net.method.settings.xpd_db / 10))
        has_ground = net.method.ground is not None
        slight = np.float32(0 if net.method.is_reference else _SLIGHT)
        limits = kernel.Limits(round_km, keyhole_km, xpd, slight, has_ground and net.is_at_best, has_ground)

        received, shares = net.signals.received_by(signal)
        chosen = tx.senders.positions(received)
        order, starts = by_cell(tx.cell, chosen)
        runs = runs_in_reach(starts, self._cells[some], self._search_km[some], tx.plane.cell_km)
        listed = self._add_up(chosen[order], np.repeat(shares, tx.senders.counts[received])[order], runs, some, limits)
        if has_floor(net):
            listed += self._beyond_masks(signal, some, limits._replace(drops_negligible=True))
        return listed

    def _beyond_masks(self, signal: int, some: slice, limits: kernel.Limits) -> list[Unrefined]:
        signals, tx = self._net.signals, self._tx
        is_beyond = np.zeros(len(signals) + 2, dtype=bool)
        is_beyond[signals.beyond_masks(signals.shapes.at([signal])) + 1] = True
        spans = np.r_[tx.senders.starts, len(tx.km)][np.flatnonzero(np.diff(is_beyond))].reshape(-1, 2)
        listed = []
        at_once = max(_SCREENED_AT_ONCE // int(np.diff(spans).sum() + 1), 1)
        for first in range(some.start, some.stop, at_once):
            few = slice(first, min(first + at_once, some.stop))
            chosen, runs = runs_beyond_masks(tx.beams, spans, self._beams[few], limits.keyhole_km)
            listed += self._add_up(chosen, np.full(len(chosen), self._net.method.floor_share), runs, few, limits)
        return listed

    def _add_up(
        self, chosen: Indices, shares: Floats, runs: _Array, some: slice, limits: kernel.Limits
    ) -> list[Unrefined]:
        tx, at_best = self._tx, self._net.is_at_best or None
        gathered = gather(tx.rows, tx.km, tx.families, chosen, shares)
        antennas = self._rows[some], self._km[some], self._families[some]
        before = self._found[some].copy()
        listed = np.empty(len(before) * _LISTED_AT_FIRST * limits.lists_the_rest, dtype=UNREFINED)
        while True:
            count = kernel.add_up(gathered, runs, antennas, limits, self._patterns, at_best, self._found[some], listed)
            if count <= len(listed):
                break
            self._found[some] = before
            listed = np.empty(count, dtype=UNREFINED)
        if not count:
            return []
        listed = listed[:count].copy()
        at = listed["pickup"] + some.start
        listed["pickup"] = self._antennas.carriers[at]
        listed["interferer"] = tx.senders.carriers[listed["interferer"]]
        listed["judged_mw"] *= self._to_mw[at]
        listed["unfaded_mw"] *= self._to_mw[at]
        return [listed]

    def add_to(self, sums: Sums) -> None:
        net, found = self._net, self._found
        victims = net.receiver_of[self._antennas.carriers]
        sums["judged_mw"] += np.bincount(victims, found[:, c.JUDGED] * self._to_mw, len(sums))
        sums["unfaded_mw"] += np.bincount(victims, found[:, c.UNFADED] * self._to_mw, len(sums))
        sums["unassessed"][victims[found[:, c.UNASSESSED] > 0]] = True
        sums["has_co_sited"][victims[found[:, c.NEAR] > 0]] = True
        worst = self._tx.senders.carriers[found[:, c.WORST_AT].astype(np.int64)]
        worst_mw = found[:, c.WORST] * self._to_mw
        for level, which in [("worst_mw", "worst"), ("short_term_mw", "short_term_worst")][
            : 2 if net.method.ground else 1
        ]:
            at = raise_to_highest(net, sums[level], victims, worst, worst_mw)
            sums[which][victims[at]] = worst[at]
