"""What each fact would do to each case of some failures."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, distinct_rows
from fwsgui.equipment.antenna_classes import class_envelope
from fwsgui.equipment.modulations import modulation_name, tabulated_bits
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
from fwsgui.radio.antennas import LEAST_DISH_DBI

_AMERICAS_DEG = (-180, -30)
"""The range of longitude in which dishes are sold by the FCC's categories."""
_MASK_CLASSES = ("HCM/4L", "HCM/4H", "HCM/6B")
_ROUNDING_DB = 0.01


class Trial(NamedTuple):
    """One fact, and the level that each case would have with it."""

    fact: Fact
    value: str
    applies: Flags
    """For each case, whether the fact bears on it. The levels of the others mean nothing."""
    judged_mw: Floats
    short_term_mw: Floats


class Trials:
    """The trials of every fact, the likeliest first.

    `is_from_worst` marks the cases that come from the mast of their victim's worst interferer. A fact about an
    interferer is tried on those alone, since a remedy names only one.
    """

    def __init__(self, cases: Cases, is_from_worst: Flags) -> None:
        self.is_pending: Flags = np.ones(len(is_from_worst), dtype=bool)
        """The cases whose victims no fact has cleared so far. The costlier facts are tried on these alone."""
        self._cases = cases
        self._net = cases.rx.net
        self._is_from_worst = is_from_worst

    def __iter__(self) -> Iterator[Trial]:
        cases = self._cases
        vanished_mw = np.zeros(len(cases.km))
        yield Trial(Fact.TERRAIN, "", cases.is_beyond_horizon, vanished_mw, vanished_mw)
        yield Trial(Fact.VALUES, "", cases.rests_on_assumed_values, vanished_mw, vanished_mw)
        yield Trial(Fact.REJECTION, "", cases.is_beyond_masks, vanished_mw, vanished_mw)
        yield from self._antennas("FCC/A")
        yield from self._antennas("ETSI/2")
        yield from self._antennas("ETSI/3")
        yield from self._modulations()
        yield self._polarisation()
        yield from map(self._masks, _MASK_CLASSES)
        yield self._atpc()
        yield from self._antennas("ETSI/4")
        yield self._heights()

    def _scaled(self, fact: Fact, value: str, applies: Flags, ratio: Floats) -> Trial:
        """A trial that multiplies both levels of each case by a ratio."""
        return Trial(fact, value, applies, self._cases.judged_mw * ratio, self._cases.short_term_mw * ratio)

    def _with_other_gains(self, fact: Fact, value: str, applies: Flags, tx: Side, rx: Side) -> Trial:
        """A trial in which the cases that it applies to have the antennas of `tx` and `rx`."""
        cases = self._cases
        ratio = np.ones(len(applies))
        gains_db = cases.gains_db_with(np.flatnonzero(applies), tx, rx, off_beam=fact is Fact.HEIGHTS)
        ratio[applies] = 10 ** ((gains_db - cases.gains_db[applies]) / 10)
        return self._scaled(fact, value, applies, ratio)

    def _pending_ends(self, victims_ends: Indices) -> Flags:
        """Marks the interferer's end of each pending case, and the end that `victims_ends` gives for its victim."""
        cases = self._cases
        is_pending = np.zeros(len(self._net.ends), dtype=bool)
        is_pending[self._net.tx[cases.tx.carriers[self.is_pending]]] = True
        is_pending[victims_ends[cases.rx.carriers[self.is_pending]]] = True
        return is_pending

    def _polarisation(self) -> Trial:
        """Opposite polarisations, where either link states none."""
        cases = self._cases
        is_unknown = (cases.tx.pol == Pol.UNKNOWN) | (cases.rx.pol == Pol.UNKNOWN)
        wanted_pol = self._net.ends.pol[self._net.tx[cases.rx.carriers]]
        is_dual_polar = (cases.tx.ends.pol == Pol.BOTH) | (wanted_pol == Pol.BOTH)  # nothing is opposite to both
        applies = self._is_from_worst & is_unknown & ~is_dual_polar
        return self._scaled(Fact.POLARISATION, "", applies, 10 ** ((cases.crossed_db - cases.gains_db) / 10))

    def _with_antenna_class(self, name: str) -> tuple[Network, Flags]:
        """The network with this class at every dish of unknown pattern that could have it, and which ends those are."""
        net = self._net
        ends = net.ends
        could_have = ends.assumes(Assumed.PATTERN) & self._pending_ends(net.rx)
        could_have &= ~ends.is_repeater & ends.is_aimed & (ends.gain_dbi >= LEAST_DISH_DBI)
        west_deg, east_deg = _AMERICAS_DEG
        is_american = (ends.lon > west_deg) & (ends.lon < east_deg)
        if name == "FCC/A":
            could_have &= is_american
        elif name == "ETSI/2":
            could_have &= ~is_american

        at = np.flatnonzero(could_have)
        mhz = np.fmax(ends.mhz, ends.mhz[ends.far])[at]
        gains_dbi = ends.gain_dbi[at]
        first, kinds = distinct_rows(table_band(mhz), gain_step(gains_dbi))
        numbers = []
        for one_mhz, gain_dbi in zip(mhz[first].tolist(), gains_dbi[first].tolist(), strict=True):
            qualifies = may_be_category_a(gain_dbi, one_mhz) if name == "FCC/A" else class_envelope(name, one_mhz)
            pattern = pattern_named(net.project, name, gain_dbi, one_mhz) if qualifies else None
            numbers.append(pattern_number(net.library, pattern))
        patterns = ends.pattern.copy()
        patterns[at] = np.array(numbers, dtype=patterns.dtype)[kinds]
        could_have[at] = patterns[at] > 0  # 0 is F.699's envelope, which a dish that does not qualify keeps
        return net.with_ends(ends.replaced(pattern=patterns)), could_have

    def _antennas(self, name: str) -> Iterator[Trial]:
        """A class of dish at the victim, and then at the worst interferer."""
        net = self._net
        better, could_have = self._with_antenna_class(name)
        tx = self._cases.tx.carriers
        rx = self._cases.rx.carriers
        for fact, applies, tx_net, rx_net in (
            (Fact.VICTIM_ANTENNA, could_have[net.rx[rx]], net, better),
            (Fact.INTERFERER_ANTENNA, could_have[net.tx[tx]] & self._is_from_worst, better, net),
        ):
            applies &= self.is_pending
            at = np.flatnonzero(applies)
            yield self._with_other_gains(fact, name, applies, tx_side(tx_net, tx[at]), rx_side(rx_net, rx[at]))

    def _heights(self) -> Trial:
        """The discrimination in elevation that a missing ground or height might give."""
        cases = self._cases
        applies = (cases.tx_bearing.is_open | cases.rx_bearing.is_open) & self.is_pending
        at = np.flatnonzero(applies)
        return self._with_other_gains(Fact.HEIGHTS, "", applies, cases.tx.at(at), cases.rx.at(at))

    def _modulations(self) -> Iterator[Trial]:
        """Each modulation at the victim, from the highest down, but none below the lowest that its link states.

        A lower one has a lower threshold, so an interferer that fades with the wanted signal earns more credit.
        """
        cases = self._cases
        net = self._net
        at = np.flatnonzero(np.isfinite(cases.correlated_fade_db))
        if not len(at):
            return
        victims = cases.victims[at]
        is_unstated = net.ends.at(net.rx[victims]).assumes(Assumed.MODULATION)
        least_dbm = np.where(is_unstated, -np.inf, threshold_dbm(net, victims) - _ROUNDING_DB)
        protected_dbm = protected_threshold_dbm(net, victims)
        for bits in reversed(tabulated_bits()):
            lower_dbm = etsi_thresholds_dbm(net, victims, bits)
            applies = np.zeros(len(cases.km), dtype=bool)
            applies[at] = lower_dbm >= least_dbm
            credit_db = np.maximum(cases.correlated_fade_db[at] + protected_dbm - lower_dbm, 0)
            judged_mw = cases.judged_mw.copy()
            judged_mw[at] = cases.unfaded_mw[at] * 10 ** (-credit_db / 10)
            yield Trial(Fact.MODULATION, modulation_name(bits), applies, judged_mw, cases.short_term_mw)

    def _with_mask_class(self, name: str) -> tuple[Network, Flags]:
        """The network with this class at every radio whose masks are assumed, and which ends those are.

        A carrier's two masks are both held at the end that transmits it.
        """
        net = self._net
        ends = net.ends
        could_have = ends.assumes(Assumed.MASK) & np.isfinite(ends.width_mhz) & self._pending_ends(net.tx)
        at = np.flatnonzero(could_have)
        bands_mhz = band_mhz(np.fmax(ends.mhz, ends.mhz[ends.far])[at])
        widths_mhz = ends.width_mhz[at]
        first, kinds = distinct_rows(bands_mhz, widths_mhz)
        distinct = [filters_of(Curves(), name, float(bands_mhz[one]), float(widths_mhz[one])) for one in first]
        filters = ends.filters.copy()
        filters[at] = np.array(list(map(net.library.filters.number, distinct)), dtype=filters.dtype)[kinds]
        return net.with_ends(ends.replaced(filters=filters)), could_have

    def _masks(self, name: str) -> Trial:
        """A class of masks on both the victim's link and the worst interferer's."""
        cases = self._cases
        net = self._net
        tighter, could_have = self._with_mask_class(name)
        tx = cases.tx.carriers
        rx = cases.rx.carriers
        applies = could_have[net.tx[rx]] | (could_have[net.tx[tx]] & self._is_from_worst)
        tx_filters = np.where(self._is_from_worst, tighter.shapes(tx).filters, net.shapes(tx).filters)
        sent = net.shapes(tx)._replace(filters=tx_filters)
        at = np.flatnonzero(applies)
        ratio = np.ones(len(applies))
        passed = passed_shares(net.library, sent.at(at), tighter.shapes(rx[at]), net.method.floor_share)
        ratio[at] = passed / cases.share[at]
        return self._scaled(Fact.MASKS, name, applies, ratio)

    def _atpc(self) -> Trial:
        """ATPC at the worst interferer. It earns nothing in the short term, nor where the fading is correlated."""
        cases = self._cases
        ends = cases.tx.ends
        applies = self._is_from_worst & ends.assumes(Assumed.ATPC) & ~cases.is_correlated
        judged_mw = cases.judged_mw * 10 ** ((ends.atpc_db - ends.best_atpc_db) / 10)
        return Trial(Fact.ATPC, "", applies, judged_mw, cases.short_term_mw)
