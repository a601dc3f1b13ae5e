"""Works out a receiver's cases by P.452, the largest first, until the rest cannot change its verdict.

The rest stay at the most that P.452 could give them, so the sum is an upper bound, and without them a lower one. Only
large jobs come here.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Flags, Floats, Indices, or_else
from fwsgui.interference.aggregate.receiver_sums import Sums, add_cases, raise_to_highest
from fwsgui.interference.network import Network
from fwsgui.interference.over_terrain.ground import LONG_TERM_PERCENT, Model, most_enhancement_db
from fwsgui.interference.terms.cases import Cases
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.progress import Progress

Unrefined = NDArray[Any]
UNREFINED = np.dtype(
    [
        ("interferer", np.int32),
        ("pickup", np.int32),  # the victim, or one of its repeaters
        ("share", float),  # that the victim's filter passes
        ("judged_mw", np.float32),  # these two are over a clear path, with the highest gains that horizons could give
        ("unfaded_mw", np.float32),
    ]
)
"""A case as the kernel lists it, before P.452."""
FAILURE_WITHIN_DB = 1.0
"""A failing receiver's cases are refined until its sum is known this well, and its worst interferer for certain."""
_ROUNDING_DB = 0.05
_ROUNDING_SHARE = 1e-6
"""These two allow for the kernel's 32 bits, and for long running sums."""
_BATCH = 100_000


def _most_enhancement(percent: float) -> float:
    """The most by which P.452 can raise a clear path's level, at any distance, as a power ratio."""
    return float(10 ** ((most_enhancement_db(math.inf, percent) + _ROUNDING_DB) / 10))


def _sums_so_far(values: Floats | Flags, is_first: Flags) -> Floats:
    """A running sum along the cases, which starts again at each victim's first."""
    running = np.cumsum(values, dtype=float)
    before = (running - values)[is_first]
    found: Floats = running - before[np.cumsum(is_first) - 1]
    return found


class Refiner:
    """Adds cases to `sums`, which has a record for every carrier, and already holds the cases too weak to refine."""

    def __init__(self, net: Network, sums: Sums, progress: Progress) -> None:
        self._net = net
        self._sums = sums
        self._progress = progress
        self._long_term = _most_enhancement(LONG_TERM_PERCENT)
        self._short_term = _most_enhancement(net.method.settings.short_term_percent)
        self._short_limit_mw = np.full(len(net), np.nan)

    def refine_all(self, cases: Unrefined) -> None:
        """Work out every one of these cases by P.452, and add it."""
        for start in range(0, len(cases), _BATCH):
            self._progress(0)
            some = cases[start : start + _BATCH]
            refined = Cases.within(self._net, some["interferer"].astype(int), some["pickup"].astype(int), some["share"])
            add_cases(self._net, self._sums, refined)

    def refine_enough(self, cases: Unrefined) -> None:
        """Refine 1, 2, 4... of each victim's cases at a time, until it is settled. `cases` are all that they have."""
        net = self._net
        victims = net.receiver_of[cases["pickup"]]
        at_risk = np.unique(victims[cases["unfaded_mw"] * self._short_term > net.limit_mw[victims]])
        self._short_limit_mw[at_risk] = short_term_permissible_mw(net, at_risk)
        # By victim, and the largest first: the bits of a positive float sort as it does.
        order = np.argsort((victims.astype(np.int64) << 32) - cases["judged_mw"].view(np.int32), kind="stable")
        cases = cases[order]
        victims = victims[order]
        at_once = 1
        while len(cases):
            is_first = np.r_[True, victims[1:] != victims[:-1]]
            is_needed = self._could_matter(cases, victims, is_first)
            is_settled = ~np.logical_or.reduceat(is_needed, np.flatnonzero(is_first))[np.cumsum(is_first) - 1]
            is_next = is_needed & (_sums_so_far(is_needed, is_first) <= at_once)
            self._leave_at_bound(cases[is_settled], victims[is_settled])
            self.refine_all(cases[is_next])
            is_left = ~(is_settled | is_next)
            cases = cases[is_left]
            victims = victims[is_left]
            at_once *= 2

    def _could_matter(self, cases: Unrefined, victims: Indices, is_first: Flags) -> Flags:
        """Whether each case has still to be refined. `is_first` marks each victim's first, which is its largest."""
        fails = self._sums["judged_mw"][victims] > self._net.limit_mw[victims]
        matters = self._matters_in_long_term(cases, victims, is_first, fails)
        matters |= self._matters_in_short_term(cases, victims)
        if self._net.is_at_best:  # only the verdict is wanted
            fails_in_short_term = self._sums["short_term_mw"][victims] > self._short_limit_mw[victims]
            matters &= ~(fails | fails_in_short_term)
        return matters

    def _matters_in_long_term(self, cases: Unrefined, victims: Indices, is_first: Flags, fails: Flags) -> Flags:
        """Whether a case and all the smaller ones, at their bounds, could together use up what is to spare.

        That is the margin of a victim that passes so far, and `FAILURE_WITHIN_DB` for one that `fails`.
        """
        so_far_mw = self._sums["judged_mw"][victims]
        most_mw = cases["judged_mw"].astype(float) * self._long_term
        tolerance_mw = so_far_mw * (10 ** (FAILURE_WITHIN_DB / 10) - 1)
        spare_mw = np.where(fails, tolerance_mw, self._net.limit_mw[victims] - so_far_mw)
        # Each share is cut short at 2, or the large ones of one victim would drown the small ones of the next.
        shares = most_mw / np.maximum(spare_mw, most_mw / 2)
        is_last = np.r_[is_first[1:], True]
        with_smaller_ones = _sums_so_far(shares[::-1], is_last[::-1])[::-1]
        could_be_worst = fails & (most_mw > self._sums["worst_mw"][victims])
        matters: Flags = (with_smaller_ones > 1 - _ROUNDING_SHARE) | could_be_worst
        return matters

    def _matters_in_short_term(self, cases: Unrefined, victims: Indices) -> Flags:
        """Whether a case, at its bound, could be both over the short-term limit and the highest so far."""
        so_far_mw = self._sums["short_term_mw"][victims]
        limit_mw = self._net.limit_mw[victims]
        short_limit_mw = self._short_limit_mw[victims]
        # With no known fade margin, all that matters is whether any case is over the long-term limit.
        without_margin_mw = np.where(so_far_mw > limit_mw, np.inf, limit_mw)
        matters_from_mw = or_else(np.maximum(short_limit_mw, so_far_mw), without_margin_mw)
        matters: Flags = cases["unfaded_mw"] * self._short_term > matters_from_mw
        return matters

    def _leave_at_bound(self, cases: Unrefined, victims: Indices) -> None:
        """Add these cases at the most that P.452 could give them."""
        net = self._net
        sums = self._sums
        interferers = cases["interferer"]
        judged_mw = cases["judged_mw"].astype(float) * self._long_term
        unfaded_mw = cases["unfaded_mw"].astype(float)
        rest_mw = np.bincount(victims, judged_mw, len(sums))
        sums["judged_mw"] += rest_mw
        sums["unrefined_mw"] += rest_mw
        sums["unfaded_mw"] += np.bincount(victims, unfaded_mw * self._long_term, len(sums))
        sums["is_bound"][victims] = True
        at = raise_to_highest(net, sums["worst_mw"], victims, interferers, judged_mw)
        sums["worst"][victims[at]] = interferers[at]
        sums["model"][victims[at]] = Model.BOUND
        at = raise_to_highest(net, sums["short_term_mw"], victims, interferers, unfaded_mw * self._short_term)
        sums["short_term_worst"][victims[at]] = interferers[at]
