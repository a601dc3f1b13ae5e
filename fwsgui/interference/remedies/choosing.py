"""Chooses the fact to name for each failure."""

from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.interference.aggregate.pair_search import count_pairs
from fwsgui.interference.aggregate.receiver_sums import Sums
from fwsgui.interference.aggregate.summation import COMPILED_FROM, cases_of
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import passed_shares
from fwsgui.interference.remedies.facts import FACTS_OF_UNKNOWN_WORTH, Fact, Remedy
from fwsgui.interference.remedies.trials import Trial, Trials
from fwsgui.interference.terms.cases import Cases

_LEAST_GAIN_DB = 0.05
"""A fact that does not clear the failure displaces a likelier one only if it gives this much more."""
_LEAST_SHARE = NEGLIGIBLE**1.5
"""No fact is tried on a case that is below this share of its victim's limit."""
_MOST_GAIN = 1e30
"""Keeps the decibels finite where a fact takes all the interference away."""
_SMALL_PART = 10
"""With this many times fewer cases than carriers, it pays to try the facts on their assignments alone."""


class _Pairs(NamedTuple):
    """The cases to try the facts on."""

    interferers: Indices
    pickups: Indices
    """The carriers whose antennas receive the interference, which may be passive repeaters'."""
    shares: Floats
    """The share of each interferer's power that the victim's filter passes."""


def _worst_pairs(net: Network, victims: Indices, sums: Sums) -> _Pairs:
    """Each victim's worst case, and its worst in the short term if that is another and fails."""
    has_second = (sums["short_term_ratio"] > 1) & (sums["short_term_worst"] != sums["worst"])
    interferers = np.r_[sums["worst"], sums["short_term_worst"][has_second]]
    pickups = np.r_[victims, victims[has_second]]
    shares = passed_shares(net.library, net.shapes(interferers), net.shapes(pickups), net.method.floor_share)
    return _Pairs(interferers, pickups, shares)


def _main_pairs(net: Network, victims: Indices, sums: Sums, interferers: Indices) -> _Pairs:
    """The cases that make up the failures. Where there are too many to list, a direct link has only its worst."""
    none = np.zeros(0, dtype=np.intp)
    found = [_Pairs(none, none, np.zeros(0))]
    if count_pairs(net, victims, interferers) >= COMPILED_FROM:
        is_direct = ~net.ends.has_repeaters[net.rx[victims]]
        found.append(_worst_pairs(net, victims[is_direct], sums[is_direct]))
        victims = victims[~is_direct]
    for cases in cases_of(net, victims, interferers):
        limit_mw = net.limit_mw[cases.victims]
        matters = (cases.judged_mw > limit_mw * _LEAST_SHARE) | (cases.short_term_mw > limit_mw)
        found.append(_Pairs(cases.interferers[matters], cases.rx.carriers[matters], cases.share[matters]))
    return _Pairs._make(map(np.concatenate, zip(*found, strict=True)))


class _Failures:
    """Some failing receivers, with the cases that make up each failure."""

    def __init__(self, analysis: Analysis, victims: Indices, *, harm: bool) -> None:
        net = analysis.net
        self._net = net
        self._sums = (analysis.caused if harm else analysis.sums)[victims]
        self._allowed_mw = analysis.allowed_mw(victims) if harm else net.limit_mw[victims]
        sums = self._sums
        self._excess = np.maximum(sums["judged_mw"] / self._allowed_mw, sums["short_term_ratio"])
        """At each victim, the interference over what is permissible, in the long term or the short."""
        self.needed_db: Floats = 10 * np.log10(self._excess)
        is_short_term = (sums["short_term_ratio"] > 1) & (sums["judged_mw"] <= self._allowed_mw)
        self.worst: Indices = np.where(is_short_term, sums["short_term_worst"], sums["worst"])
        """Each victim's worst interferer."""

        pairs = _main_pairs(net, victims, sums, np.flatnonzero(net.own_transmitters if harm else net.transmits))
        self._interferers = pairs.interferers
        self.victim_of_case: Indices = victims.searchsorted(net.receiver_of[pairs.pickups])
        part = net
        if len(pairs.shares) * _SMALL_PART < len(net):
            part = net.part(net.row[np.r_[pairs.interferers, pairs.pickups]])
        interferers = part.same_as(net, pairs.interferers)
        self.cases = Cases.within(part, interferers, part.same_as(net, pairs.pickups), pairs.shares)

    def is_from_worst(self) -> Flags:
        """For each case, whether it comes from the same hop and the same mast as its victim's worst interferer."""
        ends = self.cases.tx.ends
        worst = self._net.ends.at(self._net.tx[self.worst[self.victim_of_case]])
        is_from: Flags = (ends.hop == worst.hop) & (ends.side == worst.side) & (ends.is_repeater == worst.is_repeater)
        return is_from

    def gives_db(self, trial: Trial) -> Floats:
        """How far a fact would lower each victim's excess, by the long term or the short, whichever is then worse."""
        sums = self._sums
        cases = self.cases
        saved_mw = np.where(trial.applies, cases.judged_mw - trial.judged_mw, 0)
        long_term = (sums["judged_mw"] - np.bincount(self.victim_of_case, saved_mw, len(sums))) / self._allowed_mw

        strongest_mw = np.zeros(len(sums))
        short_term_mw = np.where(trial.applies, trial.short_term_mw, cases.short_term_mw)
        np.maximum.at(strongest_mw, self.victim_of_case, short_term_mw)
        has_short_term = sums["short_term_mw"] > 0
        per_mw = np.divide(sums["short_term_ratio"], sums["short_term_mw"], np.zeros(len(sums)), where=has_short_term)
        excess_left = np.maximum(long_term, strongest_mw * per_mw)
        gives_db: Floats = 10 * np.log10(self._excess / np.maximum(excess_left, self._excess / _MOST_GAIN))
        return gives_db

    def strongest_interferers(self, among: Flags) -> Indices:
        """For each victim, the interferer of its strongest case `among` these; or its worst, if it has none there."""
        level_mw = self.cases.judged_mw * among
        weakest_first = np.argsort(level_mw, kind="stable")
        weakest_first = weakest_first[level_mw[weakest_first] > 0]
        strongest = self.worst.copy()
        strongest[self.victim_of_case[weakest_first]] = self._interferers[weakest_first]  # the last one written stays
        return strongest


def remedies_for(analysis: Analysis, victims: Indices, *, harm: bool = False) -> list[Remedy]:
    """A remedy for each of `victims`, which are failing receivers in rising order.

    With `harm`, they are receivers of reference layers, and the failure is what the user's links do to them.
    """
    if not len(victims):
        return []
    failures = _Failures(analysis, victims, harm=harm)
    needed_db = failures.needed_db
    facts = np.full(len(victims), Fact.SEVERAL)
    values = np.full(len(victims), "", dtype=object)
    interferers = failures.worst.copy()
    most_db = np.zeros(len(victims))
    trials = Trials(failures.cases, failures.is_from_worst())
    for trial in trials:
        if not trial.applies.any():
            continue
        gives_db = failures.gives_db(trial)
        is_better = (most_db < needed_db) & ((gives_db >= needed_db) | (gives_db > most_db + _LEAST_GAIN_DB))
        named = failures.worst
        if trial.fact in FACTS_OF_UNKNOWN_WORTH:
            named = failures.strongest_interferers(trial.applies)
        facts[is_better] = trial.fact
        values[is_better] = trial.value
        interferers[is_better] = named[is_better]
        most_db[is_better] = gives_db[is_better]
        trials.is_pending = (most_db < needed_db)[failures.victim_of_case]
    columns = facts, values, victims, interferers, most_db, needed_db
    return list(map(Remedy._make, zip(*(column.tolist() for column in columns), strict=True)))
