"""For a failure that rests on an assumption, the one fact that would clear it.

Each fact is tried on the cases that make up the failure. The first that clears it is named, and the likeliest come
first. If none does, it is the one that gives the most.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.equipment.antenna_classes import class_envelope
from fwsgui.equipment.modulations import modulation_name, tabulated_bits
from fwsgui.interference.arrays import Flags, Indices, distinct_rows
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import passed_shares
from fwsgui.interference.remedies.facts import Fact
from fwsgui.interference.stations.end_antennas import (
    gain_step,
    may_be_category_a,
    pattern_named,
    pattern_number,
    table_band,
)
from fwsgui.interference.stations.ends import Assumed, Pol
from fwsgui.interference.stations.filters import Curves, band_mhz, filters_of
from fwsgui.interference.terms.antenna_gains import Side, rx_side, tx_side
from fwsgui.interference.terms.cases import Cases
from fwsgui.interference.terms.wanted_signal import etsi_thresholds_dbm, protected_threshold_dbm, threshold_dbm
from fwsgui.radio.antennas import LEAST_DISH_DBI, Floats

_AMERICAS_DEG = (-180, -30)
"""Of longitude. Dishes are sold there by the FCC's categories."""
_MASK_CLASSES = ("HCM/4L", "HCM/4H", "HCM/6B")


class _Trial(NamedTuple):
    fact: Fact
    value: str
    applies: Flags
    """To each case."""
    judged_mw: Floats
    short_term_mw: Floats


class _Trials:
    """What each fact would do to each case. `of_worst` marks the cases from the mast of the victim's worst."""

    def __init__(self, cases: Cases, of_worst: Flags) -> None:
        self.is_pending: Flags = np.ones(len(of_worst), dtype=bool)
        """The cases whose victims no fact has cleared so far. The costlier facts are tried on these alone."""
        self._cases = cases
        self._net = cases.rx.net
        self._of_worst = of_worst

    def __iter__(self) -> Iterator[_Trial]:
        cases = self._cases
        none = np.zeros(len(cases.km))
        yield _Trial(Fact.TERRAIN, "", cases.is_beyond_horizon, none, none)
        yield _Trial(Fact.VALUES, "", cases.rests_on_assumed_values, none, none)
        yield _Trial(Fact.REJECTION, "", cases.is_beyond_masks, none, none)
        yield from self._antennas("FCC/A")
        yield from self._antennas("ETSI/2")
        yield from self._antennas("ETSI/3")
        yield from self._modulations()
        yield self._polarisation()
        yield from map(self._masks, _MASK_CLASSES)
        yield self._atpc()
        yield from self._antennas("ETSI/4")
        yield self._heights()

    def _scaled(self, fact: Fact, value: str, applies: Flags, ratio: Floats) -> _Trial:
        return _Trial(fact, value, applies, self._cases.judged_mw * ratio, self._cases.short_term_mw * ratio)

    def _polarisation(self) -> _Trial:
        cases = self._cases
        applies = self._of_worst & (cases.tx.pol * cases.rx.pol == 0)
        # Nothing is opposite to both polarisations at once.
        applies &= (cases.tx.ends.pol < Pol.BOTH) & (self._net.ends.pol[self._net.tx[cases.rx.carriers]] < Pol.BOTH)
        return self._scaled(Fact.POLARISATION, "", applies, 10 ** ((cases.crossed_db - cases.gains_db) / 10))

    def _pending_ends(self, victims_ends: Indices) -> Flags:
        cases, net = self._cases, self._net
        is_pending = np.zeros(len(net.ends), dtype=bool)
        is_pending[net.tx[cases.tx.carriers[self.is_pending]]] = True
        is_pending[victims_ends[cases.rx.carriers[self.is_pending]]] = True
        return is_pending

    def _with_class(self, name: str) -> tuple[Network, Flags]:
        """The network with this class at every antenna that could have it, and which those are."""
        net, ends = self._net, self._net.ends
        could = ends.assumes(Assumed.PATTERN) & ~ends.is_repeater & ends.is_aimed & (ends.gain_dbi >= LEAST_DISH_DBI)
        is_american = (ends.lon > _AMERICAS_DEG[0]) & (ends.lon < _AMERICAS_DEG[1])
        could &= {"FCC/A": is_american, "ETSI/2": ~is_american}.get(name, True)
        could &= self._pending_ends(net.rx)
        at = np.flatnonzero(could)
        mhz, gains_dbi = np.fmax(ends.mhz, ends.mhz[ends.far])[at], ends.gain_dbi[at]
        first, kinds = distinct_rows(table_band(mhz), gain_step(gains_dbi))
        numbers = []
        for one_mhz, gain_dbi in zip(mhz[first].tolist(), gains_dbi[first].tolist(), strict=True):
            qualifies = may_be_category_a(gain_dbi, one_mhz) if name == "FCC/A" else class_envelope(name, one_mhz)
            pattern = pattern_named(net.project, name, gain_dbi, one_mhz) if qualifies else None
            numbers.append(pattern_number(net.library, pattern))
        patterns = ends.pattern.copy()
        patterns[at] = np.array(numbers, dtype=patterns.dtype)[kinds]
        could[at] = patterns[at] > 0
        return net.with_ends(ends.replaced(pattern=patterns)), could

    def _antennas(self, name: str) -> Iterator[_Trial]:
        cases, net = self._cases, self._net
        better, could = self._with_class(name)
        tx, rx = cases.tx.carriers, cases.rx.carriers
        for fact, applies, tx_net, rx_net in (
            (Fact.VICTIM_ANTENNA, could[net.rx[rx]], net, better),
            (Fact.INTERFERER_ANTENNA, could[net.tx[tx]] & self._of_worst, better, net),
        ):
            applies &= self.is_pending
            at = np.flatnonzero(applies)
            yield self._regained(fact, name, applies, tx_side(tx_net, tx[at]), rx_side(rx_net, rx[at]))

    def _heights(self) -> _Trial:
        cases = self._cases
        applies = (cases.tx_bearing.is_open | cases.rx_bearing.is_open) & self.is_pending
        at = np.flatnonzero(applies)
        return self._regained(Fact.HEIGHTS, "", applies, cases.tx.at(at), cases.rx.at(at))

    def _regained(self, fact: Fact, value: str, applies: Flags, tx: Side, rx: Side) -> _Trial:
        cases = self._cases
        ratio = np.ones(len(applies))
        gains_db = cases.gains_db_with(np.flatnonzero(applies), tx, rx, off_beam=fact is Fact.HEIGHTS)
        ratio[applies] = 10 ** ((gains_db - cases.gains_db[applies]) / 10)
        return self._scaled(fact, value, applies, ratio)

    def _modulations(self) -> Iterator[_Trial]:
        """A lower one leaves a deeper fade to be shared. It cannot be lower than the lowest that is stated."""
        cases, net = self._cases, self._net
        at = np.flatnonzero(np.isfinite(cases.correlated_fade_db))
        victims = cases.victims[at]
        is_open = net.ends.at(net.rx[victims]).assumes(Assumed.MODULATION)
        least_dbm = np.where(is_open, -np.inf, threshold_dbm(net, victims) - 0.01)
        protected_dbm = protected_threshold_dbm(net, victims)
        for bits in reversed(tabulated_bits()) if len(at) else ():
            lower_dbm = etsi_thresholds_dbm(net, victims, bits)
            applies = np.zeros(len(cases.km), dtype=bool)
            applies[at] = lower_dbm >= least_dbm
            judged_mw = cases.judged_mw.copy()
            credit_db = np.maximum(cases.correlated_fade_db[at] + protected_dbm - lower_dbm, 0)
            judged_mw[at] = cases.unfaded_mw[at] * 10 ** (-credit_db / 10)
            yield _Trial(Fact.MODULATION, modulation_name(bits), applies, judged_mw, cases.short_term_mw)

    def _masks(self, name: str) -> _Trial:
        """On the victim's link and the worst interferer's."""
        cases, net = self._cases, self._net
        ends = net.ends
        # A carrier's two masks are both held at the end that transmits it.
        is_open = ends.assumes(Assumed.MASK) & np.isfinite(ends.width_mhz) & self._pending_ends(net.tx)
        at = np.flatnonzero(is_open)
        bands_mhz, widths_mhz = band_mhz(np.fmax(ends.mhz, ends.mhz[ends.far])[at]), ends.width_mhz[at]
        first, kinds = distinct_rows(bands_mhz, widths_mhz)
        distinct = [filters_of(Curves(), name, float(bands_mhz[one]), float(widths_mhz[one])) for one in first]
        filters = ends.filters.copy()
        filters[at] = np.array(list(map(net.library.filters.number, distinct)), dtype=filters.dtype)[kinds]
        tighter = net.with_ends(ends.replaced(filters=filters))
        tx, rx = cases.tx.carriers, cases.rx.carriers
        tx_shapes = net.shapes(tx)
        tx_shapes = tx_shapes._replace(filters=np.where(self._of_worst, tighter.shapes(tx).filters, tx_shapes.filters))
        applies = is_open[net.tx[rx]] | (is_open[net.tx[tx]] & self._of_worst)
        ratio = np.ones(len(applies))
        at = np.flatnonzero(applies)
        passed = passed_shares(net.library, tx_shapes.at(at), tighter.shapes(rx[at]), net.method.floor_share)
        ratio[at] = passed / cases.share[at]
        return self._scaled(Fact.MASKS, name, applies, ratio)

    def _atpc(self) -> _Trial:
        cases, ends = self._cases, self._cases.tx.ends
        applies = self._of_worst & ends.assumes(Assumed.ATPC) & ~cases.is_correlated
        judged_mw = cases.judged_mw * 10 ** ((ends.atpc_db - ends.best_atpc_db) / 10)
        return _Trial(Fact.ATPC, "", applies, judged_mw, cases.short_term_mw)
