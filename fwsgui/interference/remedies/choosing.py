"""Chooses the fact to name for each failure."""

import numpy as np

from fwsgui.interference.aggregate.pair_search import count_pairs
from fwsgui.interference.aggregate.receiver_sums import Sums
from fwsgui.interference.aggregate.summation import COMPILED_FROM, cases_of
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.arrays import Indices
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import passed_shares
from fwsgui.interference.remedies.facts import Fact, Remedy
from fwsgui.interference.remedies.trials import _Trials
from fwsgui.interference.terms.cases import Cases
from fwsgui.radio.antennas import Floats

_LEAST_GAIN_DB = 0.05
_SMALL_PART = 10
"""With this many times fewer cases than carriers, it pays to try the facts on their assignments alone."""


def _main_cases(net: Network, victims: Indices, sums: Sums, interferers: Indices) -> tuple[Indices, Indices, Floats]:
    """Interferers, pick-ups and shares. Where there are too many to list, a direct link has only its worst."""
    none = np.zeros(0, dtype=np.intp)
    found: list[tuple[Indices, Indices, Floats]] = [(none, none, np.zeros(0))]
    if count_pairs(net, victims, interferers) >= COMPILED_FROM:
        is_direct = ~net.ends.has_repeaters[net.rx[victims]]
        has_second = is_direct & (sums["short_term_ratio"] > 1) & (sums["short_term_worst"] != sums["worst"])
        worst = np.r_[sums["worst"][is_direct], sums["short_term_worst"][has_second]]
        direct = np.r_[victims[is_direct], victims[has_second]]
        found.append(
            (worst, direct, passed_shares(net.library, net.shapes(worst), net.shapes(direct), net.method.floor_share))
        )
        victims = victims[~is_direct]
    for cases in cases_of(net, victims, interferers):
        limit_mw = net.limit_mw[cases.victims]
        matters = (cases.judged_mw > limit_mw * NEGLIGIBLE**1.5) | (cases.short_term_mw > limit_mw)
        found.append((cases.interferers[matters], cases.rx.carriers[matters], cases.share[matters]))
    tx, rx, passed = map(np.concatenate, zip(*found, strict=True))
    return tx, rx, passed


def _strongest_by_victim(places: Indices, mw: Floats, count: int) -> Indices:
    """For each victim, its strongest case; or -1."""
    strongest = np.full(count, -1)
    order = np.argsort(mw, kind="stable")
    order = order[mw[order] > 0]
    strongest[places[order]] = order
    return strongest


def remedies_for(analysis: Analysis, victims: Indices, *, harm: bool = False) -> list[Remedy]:
    """`victims` are failing receivers, in order. With `harm`, they are those that the user's links harm."""
    if not len(victims):
        return []
    whole = analysis.net
    sums = (analysis.caused if harm else analysis.sums)[victims]
    allowed_mw = analysis.allowed_mw(victims) if harm else whole.limit_mw[victims]
    tx, rx, passed = _main_cases(
        whole, victims, sums, np.flatnonzero(whole.own_transmitters if harm else whole.transmits)
    )
    places = victims.searchsorted(whole.receiver_of[rx])
    net = whole.part(whole.row[np.r_[tx, rx]]) if len(tx) * _SMALL_PART < len(whole) else whole
    cases = Cases.within(net, net.same_as(whole, tx), net.same_as(whole, rx), passed)

    is_short_term = (sums["short_term_ratio"] > 1) & (sums["judged_mw"] <= allowed_mw)
    worst = np.where(is_short_term, sums["short_term_worst"], sums["worst"])
    worst_ends = whole.ends.at(whole.tx[worst[places]])
    of_worst = (cases.tx.ends.hop == worst_ends.hop) & (cases.tx.ends.side == worst_ends.side)
    of_worst &= cases.tx.ends.is_repeater == worst_ends.is_repeater
    short_share = np.divide(
        sums["short_term_ratio"], sums["short_term_mw"], out=np.zeros(len(sums)), where=sums["short_term_mw"] > 0
    )
    excess = np.maximum(sums["judged_mw"] / allowed_mw, sums["short_term_ratio"])
    needed_db = 10 * np.log10(excess)

    facts, values = np.full(len(victims), Fact.SEVERAL), np.full(len(victims), "", dtype=object)
    subjects, most_db = worst.copy(), np.zeros(len(victims))
    trials = _Trials(cases, of_worst)
    for trial in trials:
        if not trial.applies.any():
            continue
        saved_mw = np.bincount(places, np.where(trial.applies, cases.judged_mw - trial.judged_mw, 0), len(victims))
        short_term_mw = np.zeros(len(victims))
        np.maximum.at(short_term_mw, places, np.where(trial.applies, trial.short_term_mw, cases.short_term_mw))
        excess_left = np.maximum((sums["judged_mw"] - saved_mw) / allowed_mw, short_term_mw * short_share)
        gives_db = 10 * np.log10(excess / np.maximum(excess_left, excess * 1e-30))
        is_better = (most_db < needed_db) & ((gives_db >= needed_db) | (gives_db > most_db + _LEAST_GAIN_DB))
        facts[is_better] = trial.fact
        values[is_better] = trial.value
        most_db[is_better] = gives_db[is_better]
        subjects[is_better] = worst[is_better]
        if trial.fact in (Fact.TERRAIN, Fact.VALUES, Fact.REJECTION, Fact.HEIGHTS):
            strongest = _strongest_by_victim(places, cases.judged_mw * trial.applies, len(victims))
            subjects[is_better] = tx[strongest[is_better]]
        trials.is_pending = (most_db < needed_db)[places]
    columns = facts, values, victims, subjects, most_db, needed_db
    return list(map(Remedy._make, zip(*(column.tolist() for column in columns), strict=True)))
