"""Takes a receiver's cases over the ground, the largest first, until the rest cannot change its verdict.

The rest stay at the most that P.452 could give them, so the sum is an upper bound, and without them a lower one.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.aggregate.receiver_sums import Sums, add_cases, raise_to_highest
from fwsgui.interference.arrays import Flags, Indices
from fwsgui.interference.network import Network
from fwsgui.interference.over_terrain.ground import LONG_TERM_PERCENT, Model, most_enhancement_db
from fwsgui.interference.terms.cases import Cases
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.progress import Progress
from fwsgui.radio.antennas import Floats

Unrefined = NDArray[Any]
UNREFINED = np.dtype(
    [
        ("interferer", np.int32),
        ("pickup", np.int32),  # the victim, or one of its repeaters
        ("share", float),
        ("judged_mw", np.float32),  # these two are over a clear path, with the highest gains that horizons could give
        ("unfaded_mw", np.float32),
    ]
)
FAILURE_WITHIN_DB = 1.0
"""A failing receiver's cases are refined until its sum is known this well, and its worst interferer for certain."""
_ROUNDING_DB = 0.05
_BATCH = 100_000


def _most_enhancement(percent: float) -> float:
    return float(10 ** ((most_enhancement_db(math.inf, percent) + _ROUNDING_DB) / 10))


def _sums_so_far(values: Floats | Flags, is_first: Flags) -> Floats:
    """Along each victim's cases, up to and with each."""
    running = np.cumsum(values, dtype=float)
    before = (running - values)[is_first]
    found: Floats = running - before[np.cumsum(is_first) - 1]
    return found


class Refiner:
    """Adds to `sums`, which has an entry for every carrier, and the cases that are too weak to refine already."""

    def __init__(self, net: Network, sums: Sums, progress: Progress) -> None:
        self._net = net
        self._sums = sums
        self._progress = progress
        self._long_term = _most_enhancement(LONG_TERM_PERCENT)
        self._short_term = _most_enhancement(net.method.settings.short_term_percent)
        self._short_limit_mw = np.full(len(net), np.nan)

    def refine_all(self, cases: Unrefined) -> None:
        for start in range(0, len(cases), _BATCH):
            self._progress(0)
            some = cases[start : start + _BATCH]
            refined = Cases.within(self._net, some["interferer"].astype(int), some["pickup"].astype(int), some["share"])
            add_cases(self._net, self._sums, refined)

    def refine_enough(self, cases: Unrefined) -> None:
        """`cases` are all that their victims have."""
        net = self._net
        victims = net.receiver_of[cases["pickup"]]
        at_risk = np.unique(victims[cases["unfaded_mw"] * self._short_term > net.limit_mw[victims]])
        self._short_limit_mw[at_risk] = short_term_permissible_mw(net, at_risk)
        # By victim, and the largest first: the bits of a positive float sort as it does.
        order = np.argsort((victims.astype(np.int64) << 32) - cases["judged_mw"].view(np.int32), kind="stable")
        cases, victims = cases[order], victims[order]
        at_once = 1
        while len(cases):
            is_first = np.r_[True, victims[1:] != victims[:-1]]
            is_needed = self._could_matter(cases, victims, is_first)
            is_settled = ~np.logical_or.reduceat(is_needed, np.flatnonzero(is_first))[np.cumsum(is_first) - 1]
            is_next = is_needed & (_sums_so_far(is_needed, is_first) <= at_once)
            self._leave_at_bound(cases[is_settled], victims[is_settled])
            self.refine_all(cases[is_next])
            is_left = ~(is_settled | is_next)
            cases, victims = cases[is_left], victims[is_left]
            at_once *= 2

    def _could_matter(self, cases: Unrefined, victims: Indices, is_first: Flags) -> Flags:
        net, sums = self._net, self._sums
        limit_mw, least_mw, short_term_mw = (
            net.limit_mw[victims],
            sums["judged_mw"][victims],
            sums["short_term_mw"][victims],
        )
        most_mw = cases["judged_mw"].astype(float) * self._long_term
        fails = least_mw > limit_mw
        spare_mw = np.where(fails, least_mw * (10 ** (FAILURE_WITHIN_DB / 10) - 1), limit_mw - least_mw)
        # Each share is cut short at 2, or the large ones of one victim would drown the small ones of the next.
        shares = most_mw / np.maximum(spare_mw, most_mw / 2)
        is_last = np.r_[is_first[1:], True]
        in_long_term = _sums_so_far(shares[::-1], is_last[::-1])[::-1] > 1 - 1e-6
        in_long_term |= fails & (most_mw > sums["worst_mw"][victims])

        # With no known fade margin, all that matters is whether any case is over the long-term limit.
        short_limit_mw = self._short_limit_mw[victims]
        without_margin_mw = np.where(short_term_mw > limit_mw, np.inf, limit_mw)
        least_short_mw = np.where(
            np.isnan(short_limit_mw), without_margin_mw, np.maximum(short_limit_mw, short_term_mw)
        )
        matters: Flags = in_long_term | (cases["unfaded_mw"] * self._short_term > least_short_mw)
        if net.is_at_best:  # only the verdict is wanted
            matters &= ~(fails | (short_term_mw > short_limit_mw))
        return matters

    def _leave_at_bound(self, cases: Unrefined, victims: Indices) -> None:
        net, sums, interferers = self._net, self._sums, cases["interferer"]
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
