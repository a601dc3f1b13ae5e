"""Feeds the kernel and collects its sums. `Transmitters.add_at` stands for `summation._add_by_numpy`.

Stations become the records of `layouts`. All receivers of one signal have the same NFD against each transmitter, so a
job is one signal: its interferers are gathered once, with their NFD, and up to a thousand receivers are taken against
them. The jobs run on every core.
"""

import math
import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from fwsgui.arrays import Floats, Indices
from fwsgui.interference.aggregate.beyond_masks import Beams, beams
from fwsgui.interference.aggregate.kernel.antenna_tables import AntennaTables, linear
from fwsgui.interference.aggregate.kernel.layouts import (
    RECEIVER,
    SCALE,
    SCRATCH,
    SITE,
    TOTAL,
    TRANSMITTER,
    BeamColumns,
    Limits,
    Records,
)
from fwsgui.interference.aggregate.kernel.levels import add_up
from fwsgui.interference.aggregate.kernel.neighbour_search import (
    CELLS_IN_ROW,
    ROWS,
    by_cell,
    gather,
    runs_beyond_masks,
    runs_in_reach,
)
from fwsgui.interference.aggregate.pair_search import has_floor, signals_of
from fwsgui.interference.aggregate.receiver_sums import Sums, raise_to_highest
from fwsgui.interference.aggregate.refining import UNREFINED, Unrefined
from fwsgui.interference.equations import free_space_db, radio_horizon_km
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import BySignal
from fwsgui.interference.stations.ends import UNBOUNDED, Assumed
from fwsgui.interference.terms.antenna_gains import Side, rx_side, tx_side
from fwsgui.interference.terms.wanted_signal import (
    correlated_fade_db,
    far_mast_radius_km,
    own_path_km,
    wanted_rests_on_assumptions,
)
from fwsgui.progress import Progress

_RECEIVERS_AT_ONCE = 1000
_SCREENED_AT_ONCE = 2_000_000
_LISTED_AT_FIRST = 200
"""Cases for each receiver. Where there are more, the work is done again with a longer list."""
_SLIGHT = 1e-5
"""As `Limits.slight`. A thousand such cases add 0.04 dB at the very most."""
_ANY_KM = 1e5
_MOST_LEVEL = 1e30
"""It is still finite in 32 bits."""


def _transmitter_records(tables: AntennaTables, side: Side) -> Records:
    net = side.net
    ends = side.ends
    records = tables.records(side, TRANSMITTER)
    at_1_km_dbm = ends.power_dbm - np.nan_to_num(ends.tx_loss_db) - free_space_db(ends.mhz, np.ones(1))
    may_vanish = ends.assumes(UNBOUNDED) & net.is_at_best
    is_counted = net.has_transmit_data[side.carriers] & ~may_vanish
    records["level_at_1_km"] = np.where(is_counted, 10 ** (at_1_km_dbm / 10) * SCALE, 0)
    records["gas_per_km"] = net.signals.gas_db_km[net.signals.of[side.carriers]] * math.log(10) / 10
    records["atpc_credit"] = linear(-ends.atpc_db)
    return records


def _receiver_records(tables: AntennaTables, side: Side, to_mw: Floats) -> Records:
    """`to_mw` turns a level in the kernel into mW at each receiver's input."""
    net = side.net
    carriers = side.carriers
    records = tables.records(side, RECEIVER)
    far_mast_km = np.nan_to_num(net.ends.xyz[net.tx[carriers]] - side.ends.xyz)
    records["far_mast_x"], records["far_mast_y"], records["far_mast_z"] = far_mast_km.T
    radius_km = far_mast_radius_km(net, carriers)
    records["far_mast_radius_squared"] = radius_km * np.abs(radius_km)
    ground = net.method.ground
    has_terrain = ground is not None and ground.terrain is not None
    records["in_sight_km"] = _ANY_KM if has_terrain else np.nan_to_num(own_path_km(net, carriers))
    records["negligible"] = np.minimum(net.limit_mw[carriers] * NEGLIGIBLE / to_mw, _MOST_LEVEL)
    if not net.method.is_reference:
        records["correlated_credit"] = linear(-np.fmax(correlated_fade_db(net, carriers), 0))
    if net.is_at_best:
        records["correlated_credit"][wanted_rests_on_assumptions(net, carriers)] = 0
    return records


class _Grid:
    """Rows of cells, on the plane that the transmitters spread over.

    A projection never lengthens a distance, so what is out of reach on the plane is so anywhere on Earth.
    """

    def __init__(self, tx_xyz: Floats) -> None:
        self.centre_xyz = tx_xyz.mean(axis=0)
        centred = tx_xyz - self.centre_xyz
        self._axes = np.linalg.eigh(centred.T @ centred).eigenvectors[:, 1:]  # the two of the widest spread
        flat_km = tx_xyz @ self._axes
        self._corner_km = flat_km.min(axis=0)
        self.row_km, self.cell_km = (np.ptp(flat_km, axis=0) + 1) / (ROWS, CELLS_IN_ROW)

    def places(self, xyz: Floats) -> tuple[Floats, Floats]:
        """The row of each point, and its cell along the row, with their fractions."""
        across_km, along_km = (xyz @ self._axes - self._corner_km).T
        return across_km / self.row_km, along_km / self.cell_km

    def columns(self, beams: Beams) -> BeamColumns:
        """The beams from the grid's centre, which is near enough to them for 32 bits."""
        fields = *(beams.xyz - self.centre_xyz).T, *beams.right.T, beams.strength
        return BeamColumns(*(field.astype(np.float32) for field in fields))


def _received(net: Network, interferers: Indices, victims: Indices) -> Indices:
    """Those of `interferers` that the filter of any victim lets in.

    They are sorted by name, so that the order of the rows changes nothing, not even the rounding.
    """
    signals = net.signals
    is_received = np.zeros(len(signals), dtype=bool)
    for signal in np.flatnonzero(np.bincount(signals.of[victims])).tolist():
        is_received[signals.received_by(signal).signals] = True
        is_received[signals.beyond_masks(signals.shapes.at([signal]))] |= has_floor(net)
    interferers = interferers[is_received[signals.of[interferers]]]
    names = [net.project.links[key].name for key in net.link[interferers].tolist()]
    return interferers[sorted(range(len(names)), key=names.__getitem__)]


class Transmitters:
    """Those of `interferers` that may concern `victims`, ready for the kernel."""

    def __init__(self, net: Network, interferers: Indices, victims: Indices) -> None:
        self.net = net
        self.by_signal = BySignal(net.signals, _received(net, interferers, victims))
        if not len(self.by_signal.carriers):
            return
        side = tx_side(net, self.by_signal.carriers)
        self.tables = AntennaTables(net)
        self.records = _transmitter_records(self.tables, side)
        _, self._systems = np.unique(net.system, return_inverse=True)
        _, self._hops = np.unique(net.hop, return_inverse=True)
        self.sites = np.zeros(len(self.records), SITE)
        self.add_sites(self.sites, side)
        self.grid = _Grid(side.ends.xyz)
        rows, cells = self.grid.places(side.ends.xyz)
        self.cell = rows.astype(np.int64) * CELLS_IN_ROW + cells.astype(np.int64)
        if has_floor(net):
            self.beams = self.grid.columns(beams(side, sending=True))
            self.beams.strength[~net.has_transmit_data[side.carriers]] = 0

    def add_sites(self, records: Records, side: Side) -> None:
        """Fill in the fields of `SITE`, for transmitters or for receivers."""
        records["x_km"], records["y_km"], records["z_km"] = side.ends.xyz.T
        records["system"] = self._systems[side.carriers]
        records["hop"] = self._hops[side.carriers]

    def search_km(self, mhz: Floats, rx: Records) -> Floats:
        """How far to look from each receiver. At best, that is no further than any transmitter could be in sight."""
        _, keyhole_km = self.net.method.reach_km(mhz)
        if not self.net.is_at_best:
            return keyhole_km
        tx = self.records
        grounds_m = np.concatenate([some["ground_m"][some["knows_ground"] > 0] for some in (tx, rx)])
        step_m = np.ptp(grounds_m) if len(grounds_m) else 0
        in_sight_km = radio_horizon_km(tx["height_m"].max() + step_m) + radio_horizon_km(rx["height_m"] + step_m)
        search_km: Floats = np.minimum(keyhole_km, np.maximum(in_sight_km, rx["in_sight_km"]) + 1)
        return search_km

    def add_at(self, sums: Sums, antennas: Indices, progress: Progress) -> Unrefined:
        """Add what these antennas pick up to `sums`. Cases that must go on to P.452 are returned instead."""
        net = self.net
        if net.is_at_best:
            antennas = antennas[~net.ends.at(net.rx[antennas]).assumes(Assumed.GAIN | Assumed.WIDTH)]
        if not (len(self.by_signal.carriers) and len(antennas)):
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
    """What some antennas get from the transmitters. Jobs share no antenna, so they can run side by side."""

    def __init__(self, transmitters: Transmitters, antennas: Indices) -> None:
        self._tx = transmitters
        self._net = net = transmitters.net
        self._antennas = BySignal(net.signals, antennas)
        side = rx_side(net, self._antennas.carriers)
        self._to_mw = 10 ** (-np.nan_to_num(side.ends.rx_loss_db) / 10) / SCALE
        self._records = _receiver_records(transmitters.tables, side, self._to_mw)
        transmitters.add_sites(self._records, side)
        self._rows, self._cells = transmitters.grid.places(side.ends.xyz)
        self._search_km = transmitters.search_km(side.mhz, self._records).astype(np.float64)
        self._patterns = transmitters.tables.patterns
        if has_floor(net):
            self._beams = transmitters.grid.columns(beams(side, sending=False))
        self._totals = np.zeros(len(antennas), TOTAL)

    def jobs(self) -> Iterator[tuple[int, slice]]:
        """Each job is a signal, and some of the antennas that receive it."""
        for signal in signals_of(self._antennas):
            start = int(self._antennas.starts[signal])
            stop = start + int(self._antennas.counts[signal])
            for first in range(start, stop, _RECEIVERS_AT_ONCE):
                yield signal, slice(first, min(first + _RECEIVERS_AT_ONCE, stop))

    def work(self, job: tuple[int, slice]) -> list[Unrefined]:
        """Do one job, and return the cases that it lists for P.452."""
        signal, some = job
        limits = self._limits(signal)
        listed = self._within_masks(signal, some, limits)
        if has_floor(self._net):
            listed += self._beyond_masks(signal, some, limits._replace(drops_negligible=True))
        return listed

    def _limits(self, signal: int) -> Limits:
        method = self._net.method
        round_km, keyhole_km = method.reach_km(self._net.signals.shapes.mhz[[signal]])
        uses_p452 = method.ground is not None
        return Limits(
            round_km=np.float32(round_km.item()),
            keyhole_km=np.float32(keyhole_km.item()),
            xpd=np.float32(10 ** (-method.settings.xpd_db / 10)),
            slight=np.float32(0 if method.is_reference else _SLIGHT),
            drops_negligible=uses_p452 and self._net.is_at_best,
            lists_the_rest=uses_p452,
        )

    def _within_masks(self, signal: int, some: slice, limits: Limits) -> list[Unrefined]:
        tx = self._tx
        neighbours = self._net.signals.received_by(signal)
        chosen = tx.by_signal.positions(neighbours.signals)
        shares = np.repeat(neighbours.shares, tx.by_signal.counts[neighbours.signals])
        order, starts = by_cell(tx.cell, chosen)
        search_km = self._search_km[some]
        runs = runs_in_reach(starts, self._rows[some], self._cells[some], search_km, tx.grid.row_km, tx.grid.cell_km)
        return self._add_up(chosen[order], shares[order], runs, some, limits)

    def _beyond_masks(self, signal: int, some: slice, limits: Limits) -> list[Unrefined]:
        tx = self._tx
        signals = self._net.signals
        is_beyond = np.zeros(len(signals), dtype=np.int8)
        is_beyond[signals.beyond_masks(signals.shapes.at([signal]))] = 1
        # The transmitters lie in the order of their signals, so those beyond the masks make a few long spans.
        changes = np.diff(is_beyond, prepend=0, append=0)
        edges = np.append(tx.by_signal.starts, len(tx.records))
        starts = edges[changes > 0]
        stops = edges[changes < 0]
        listed = []
        at_once = max(_SCREENED_AT_ONCE // int((stops - starts).sum() + 1), 1)
        for first in range(some.start, some.stop, at_once):
            few = slice(first, min(first + at_once, some.stop))
            rx_beams = BeamColumns(*(field[few] for field in self._beams))
            chosen, runs = runs_beyond_masks(tx.beams, starts, stops, rx_beams, limits.keyhole_km)
            listed += self._add_up(chosen, np.full(len(chosen), self._net.method.floor_share), runs, few, limits)
        return listed

    def _add_up(self, chosen: Indices, shares: Floats, runs: Records, some: slice, limits: Limits) -> list[Unrefined]:
        """Run the kernel on the `chosen` transmitters and `some` antennas. Returns any cases that it lists."""
        tx = self._tx
        gathered = gather(tx.records.view(np.float32).reshape(len(tx.records), -1), tx.sites, chosen, shares)
        at_best = self._net.is_at_best or None
        scratch = np.empty(1, SCRATCH)[0]
        totals = self._totals[some]
        before = totals.copy()
        listed = np.empty(len(totals) * _LISTED_AT_FIRST * limits.lists_the_rest, dtype=UNREFINED)
        while True:
            count = add_up(
                gathered, runs, self._records[some], limits, self._patterns, at_best, scratch, totals, listed
            )
            if count <= len(listed):
                break
            totals[:] = before
            listed = np.empty(count, dtype=UNREFINED)
        if not count:
            return []
        listed = listed[:count].copy()
        at = listed["pickup"] + some.start
        listed["pickup"] = self._antennas.carriers[at]
        listed["interferer"] = tx.by_signal.carriers[listed["interferer"]]
        listed["judged_mw"] *= self._to_mw[at]
        listed["unfaded_mw"] *= self._to_mw[at]
        return [listed]

    def add_to(self, sums: Sums) -> None:
        """Add the antennas' totals to their receivers' `sums`, in mW."""
        net = self._net
        totals = self._totals
        victims = net.receiver_of[self._antennas.carriers]
        sums["judged_mw"] += np.bincount(victims, totals["judged"] * self._to_mw, len(sums))
        sums["unfaded_mw"] += np.bincount(victims, totals["unfaded"] * self._to_mw, len(sums))
        sums["unassessed"][victims[totals["unassessed"]]] = True
        sums["has_co_sited"][victims[totals["has_co_sited"]]] = True
        worst = self._tx.by_signal.carriers[totals["worst"]]
        worst_mw = totals["worst_level"] * self._to_mw
        at = raise_to_highest(net, sums["worst_mw"], victims, worst, worst_mw)
        sums["worst"][victims[at]] = worst[at]
        if net.method.ground:  # the cases here are too weak to refine, and have one level for both terms
            at = raise_to_highest(net, sums["short_term_mw"], victims, worst, worst_mw)
            sums["short_term_worst"][victims[at]] = worst[at]
