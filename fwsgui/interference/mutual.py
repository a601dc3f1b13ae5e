"""The cases between some carriers and everybody else's, both ways, each with the judge's margin.

A margin belongs to a receiver and a source. The source is the chosen carriers together, or one other owner's
together, and its room is what `Analysis.permissible_mw` leaves it with all else on the air counted.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.aggregate.receiver_sums import SUMS, Sums, raise_to_highest
from fwsgui.interference.aggregate.summation import aggregate_interference, cases_of
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.arrays import Flags, Indices, distinct_rows
from fwsgui.interference.caused import listeners_to, senders_among
from fwsgui.interference.co_site.crowded_sites import others_before
from fwsgui.interference.co_site.isolation import are_rivals, isolation
from fwsgui.interference.co_site.nearby import near_pairs
from fwsgui.interference.criteria import (
    exceeds,
    permissible_at_reference_mw,
    permissible_from_newcomer_mw,
    short_term_is_open,
)
from fwsgui.interference.equations import distance_km
from fwsgui.interference.method import CLASH_SHARE, FLOOR_SPAN, NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import passed_shares
from fwsgui.interference.terms.cases import Cases
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.progress import Progress, no_progress
from fwsgui.radio.antennas import Floats
from fwsgui.rules.finding import Grade, Level, grade_of

NO_OWNER = -1
OwnersOf = Callable[[Indices], Indices]
"""For some carriers, a number for whoever each belongs to. Those of `NO_OWNER` have no cases, but are on the air."""
Kind = Literal["long-term", "short-term", "co-site", "unassessed"]

_RAW = np.dtype(
    [(name, np.int64) for name in ("interferer", "victim", "owner", "tx_end", "rx_end")]
    + [(name, float) for name in ("km", "sent_dbm", "gains_db", "nfd_db", "credit_db")]
    + [(name, float) for name in ("unfaded_mw", "judged_mw", "short_term_mw")]
    + [("assessed", bool)]
)
_Raw = NDArray[Any]


class MutualCase(NamedTuple):
    """level = sent + gains - loss - NFD - credit, and margin = allowed - total. What is unknown is NaN."""

    interferer: int
    victim: int
    tx_end: int
    rx_end: int
    """In `Network.ends`: the two antennas, either of which may be a passive repeater's."""
    is_caused: bool
    """The interferer is one of the chosen carriers."""
    kind: Kind
    grade: Grade
    km: float
    sent_dbm: float = math.nan
    """The power, less both feeders."""
    gains_db: float = math.nan
    loss_db: float = math.nan
    """Of the path; or on one site, the isolation."""
    nfd_db: float = math.nan
    credit_db: float = math.nan
    level_dbm: float = math.nan
    total_dbm: float = math.nan
    """Of its whole source. In the short term and on one site, each case is judged alone."""
    allowed_dbm: float = math.nan

    @property
    def margin_db(self) -> float | None:
        margin_db = self.allowed_dbm - self.total_dbm
        return margin_db if math.isfinite(margin_db) else None


class Mutual(NamedTuple):
    """With one owner."""

    cases: list[MutualCase]
    """Worst first."""
    slight: int
    """How many more there are, each too weak for the judge to hold against anybody."""
    nearest_km: float
    senders: Indices
    """The chosen carriers that have a case into one of its receivers, listed or not."""


def worst_first(cases: Iterable[MutualCase]) -> list[MutualCase]:
    def rank(case: MutualCase) -> tuple[int, float, float, float]:
        margin_db = math.inf if case.margin_db is None else case.margin_db
        level_dbm = -math.inf if math.isnan(case.level_dbm) else case.level_dbm
        return -case.grade, margin_db, -level_dbm, math.inf if math.isnan(case.km) else case.km

    return sorted(cases, key=rank)


def _db(ratio: float) -> float:
    return 10 * math.log10(ratio) if ratio > 0 else math.nan


def _is_in_reach(net: Network, cases: Cases) -> Flags:
    """A station with no position is taken to be at its link's other end, and anywhere if that has none either."""
    xyz = net.ends.xyz
    tx_xyz, rx_xyz = (
        np.where(np.isnan(xyz[at]), xyz[at ^ 1], xyz[at])
        for at in (net.tx[cases.interferers], net.rx[cases.rx.carriers])
    )
    is_in_reach: Flags = ~(distance_km(tx_xyz, rx_xyz) > net.method.reach_km(cases.rx.mhz)[1])
    return is_in_reach


def _raw(net: Network, victims: Indices, interferers: Indices, progress: Progress) -> _Raw:
    """All the cases in the search area but those on one site."""
    batches = [np.zeros(0, dtype=_RAW)]
    for cases in cases_of(net, victims, interferers):
        progress(0)
        raw = np.zeros(len(cases.km), dtype=_RAW)
        raw["interferer"], raw["victim"] = cases.interferers, cases.victims
        raw["tx_end"], raw["rx_end"] = net.tx[cases.interferers], net.rx[cases.rx.carriers]
        raw["km"], raw["assessed"] = cases.km, cases.assessed
        raw["sent_dbm"], raw["gains_db"] = cases.tx.ends.power_dbm - cases.feeders_db, cases.gains_db
        raw["nfd_db"], raw["credit_db"] = -10 * np.log10(cases.share), cases.credit_db()
        raw["unfaded_mw"], raw["judged_mw"] = cases.unfaded_mw, cases.judged_mw
        if net.method.ground:
            raw["short_term_mw"] = cases.short_term_mw
        batches.append(raw[cases.assessed | (cases.unassessed & ~cases.is_co_sited & _is_in_reach(net, cases))])
    return np.concatenate(batches)


def _is_listed(net: Network, raw: _Raw, strongest: int) -> Flags:
    """All that could matter; and however weak they are, the strongest at each owner's few worst receivers."""
    pressure = raw["judged_mw"] / net.limit_mw[raw["victim"]]
    is_listed: Flags = ~raw["assessed"] | (pressure > NEGLIGIBLE) | (raw["short_term_mw"] > net.limit_mw[raw["victim"]])
    order = np.argsort(-pressure, kind="stable")
    tops = order[np.sort(distinct_rows(raw["owner"][order], raw["victim"][order])[0])]
    is_listed[tops[_turns(raw["owner"][tops]) < strongest]] = True
    return is_listed


def _turns(keys: Indices) -> Indices:
    """For each entry, how many earlier ones have its key."""
    return others_before(keys, np.arange(len(keys)), np.ones(len(keys), dtype=bool))


class _Way:
    """The cases of one direction. They are added up in groups, one for each owner and receiver."""

    def __init__(self, analysis: Analysis, raw: _Raw, *, is_caused: bool) -> None:
        self._analysis, self._net = analysis, analysis.net
        self._raw, self._is_caused = raw, is_caused
        first, self._group = distinct_rows(raw["owner"], raw["victim"])
        self._victims = raw["victim"][first]
        self._sums: Sums = np.zeros(len(first), dtype=SUMS)
        self._room_mw: Floats = np.full(len(first), np.nan)
        np.add.at(self._sums["judged_mw"], self._group, raw["judged_mw"])
        top = raise_to_highest(self._net, self._sums["worst_mw"], self._group, raw["interferer"], raw["judged_mw"])
        self._sums["worst"][self._group[top]] = raw["interferer"][top]

    def _find_room(self, groups: Indices, progress: Progress) -> None:
        net = self._net
        self._analysis.work_out_sums(np.unique(self._victims[groups]), progress)
        is_users = net.own[self._sums["worst"][groups]]
        for flag in (True, False):
            if len(some := groups[is_users == flag]):
                # `permissible_mw` sums anew at these, and must then be given each once.
                victims = self._victims[some]
                turns = _turns(victims) * (~net.own[victims] | self._analysis.sums["is_bound"][victims])
                for part in (some[turns == turn] for turn in np.unique(turns)):
                    self._room_mw[part] = self._analysis.permissible_mw(
                        self._victims[part], self._sums[part], progress, is_users=flag
                    )
        self._look_behind(groups[~is_users & net.own[self._victims[groups]]], progress)

    def _look_behind(self, groups: Indices, progress: Progress) -> None:
        """Where a stranger is the worst at a user's receiver that fails without it, the next worst sets its room.

        `permissible_mw` does not know that one, and gives the least. An objection should ask no more than is needed.
        """
        net, sums = self._net, self._analysis.sums[self._victims[groups]]
        fails_anyway = sums["judged_mw"] - self._sums["judged_mw"][groups] >= net.limit_mw[self._victims[groups]]
        for group in groups[fails_anyway & (sums["worst"] == self._sums["worst"][groups])].tolist():
            is_other = net.transmits.copy()
            is_other[self._raw["interferer"][self._group == group]] = False
            victim = self._victims[[group]]
            rest = aggregate_interference(net, victim, np.flatnonzero(is_other), progress)
            self._room_mw[[group]] = permissible_from_newcomer_mw(
                net.limit_mw[victim], net.own[victim], rest["judged_mw"], rest["judged_mw"], rest["worst_mw"]
            )

    def _firm(self, failing: Indices, progress: Progress) -> set[int]:
        """The groups that fail with the best of all that the data leaves open, both for them and for the others."""
        if not len(failing):
            return set()
        best, is_failing = self._net.at_best, np.isin(self._group, failing)
        pairs, some = self._raw[is_failing][["interferer", "victim"]], self._victims[failing]
        place_of = dict(zip(pairs.tolist(), failing.searchsorted(self._group[is_failing]).tolist(), strict=True))
        victims = np.unique(some)
        raw = _raw(best, victims, np.unique(pairs["interferer"]), progress)
        places = np.array([place_of.get(pair, -1) for pair in raw[["interferer", "victim"]].tolist()], dtype=np.intp)
        raw, places = raw[places >= 0], places[places >= 0]
        least: Sums = np.zeros(len(failing), dtype=SUMS)
        np.add.at(least["judged_mw"], places, raw["judged_mw"])
        np.maximum.at(least["short_term_mw"], places, raw["short_term_mw"])
        least["short_term_ratio"] = np.nan_to_num(least["short_term_mw"] / short_term_permissible_mw(best, some))
        all_mw = aggregate_interference(best, victims, None, progress, exact=True)["judged_mw"][
            victims.searchsorted(some)
        ]
        most_mw = permissible_at_reference_mw(best.limit_mw[some], all_mw - least["judged_mw"])
        return set(failing[exceeds(least, np.maximum(most_mw, self._room_mw[failing]))].tolist())

    def cases(self, is_listed: Flags, progress: Progress) -> Iterator[tuple[int, MutualCase]]:
        """Each with its owner."""
        net = self._net
        raw, groups = self._raw[is_listed], self._group[is_listed]
        self._find_room(np.unique(groups[raw["judged_mw"] > 0]), progress)
        short_limits_mw = np.full(len(raw), np.nan)
        if len(some := np.flatnonzero(raw["short_term_mw"])):
            short_limits_mw[some] = short_term_permissible_mw(net, raw["victim"][some])
        long_over = self._sums["judged_mw"][groups] / self._room_mw[groups]
        short_term_ratio = np.nan_to_num(raw["short_term_mw"] / short_limits_mw)
        fails = (long_over > 1) | (short_term_ratio > 1)
        firm = self._firm(np.unique(groups[fails]), progress)
        is_open = short_term_is_open(raw["short_term_mw"], short_limits_mw, net.limit_mw[raw["victim"]])
        is_open |= bool(net.method.lost_climate)
        for at, (one, group) in enumerate(zip(raw.tolist(), groups.tolist(), strict=True)):
            tx, rx, owner, tx_end, rx_end, km, sent_dbm, gains_db, nfd_db, credit_db, _, mw, short_term_mw, assessed = (
                one
            )
            case = MutualCase(tx, rx, tx_end, rx_end, self._is_caused, "unassessed", Grade.NOT_CHECKED, km)
            if not assessed:
                yield owner, case
                continue
            failure = Grade.FIRM if group in firm else Grade.ASSUMED
            grade = failure if fails[at] else Grade.NOT_CHECKED if is_open[at] else Grade.PASS
            kind: Kind = "long-term"
            total_mw, allowed_mw = self._sums["judged_mw"][group], self._room_mw[group]
            if short_term_ratio[at] > long_over[at]:
                kind, credit_db, mw, total_mw, allowed_mw = (
                    "short-term",
                    0,
                    short_term_mw,
                    short_term_mw,
                    short_limits_mw[at],
                )
            loss_db = sent_dbm + gains_db - nfd_db - credit_db - _db(mw)
            terms = sent_dbm, gains_db, loss_db, nfd_db, credit_db, _db(mw), _db(total_mw), _db(allowed_mw)
            yield owner, MutualCase(*case[:5], kind, grade, km, *terms)


def _pairs_on_one_site(net: Network, carriers: Indices, others: Indices) -> Iterator[tuple[Indices, Indices, Indices]]:
    """The chosen carriers, the others' in their band, and which end of each is there: 2 and 1 if they are receivers."""
    ours, theirs = (np.column_stack((net.tx[some], net.rx[some])).ravel() for some in (carriers, others))
    for one, other in near_pairs(net.ends.xyz[ours], net.ends.xyz[theirs]):
        mhz, other_mhz = net.mhz[carriers[one // 2]], net.mhz[others[other // 2]]
        at = np.abs(mhz - other_mhz) <= FLOOR_SPAN * np.maximum(mhz, other_mhz)
        yield carriers[one[at] // 2], others[other[at] // 2], (one % 2 * 2 + other % 2)[at]


def _weighed_on_one_site(net: Network, tx: Indices, rx: Indices, *, is_caused: bool) -> Iterator[MutualCase]:
    """By the rule `co-site`, which has no figures for a passive repeater."""
    ends = net.ends
    counts = net.transmits[tx] & are_rivals(net, tx, net, rx, net.hop[tx] == net.hop[rx])
    tx, rx = tx[counts], rx[counts]
    if not len(tx):
        return
    has_rule = ~ends.is_repeater[net.tx[tx]] & net.is_receiver[rx]
    clashes = passed_shares(net.library, net.shapes(tx), net.shapes(rx)) >= CLASH_SHARE
    unsure = set(zip(tx[clashes].tolist(), rx[clashes].tolist(), strict=True))

    def bare(one: int, other: int, grade: Grade) -> MutualCase:
        tx_end, rx_end = int(net.tx[one]), int(net.rx[other])
        km = float(distance_km(ends.xyz[tx_end], ends.xyz[rx_end]))
        return MutualCase(one, int(net.receiver_of[other]), tx_end, rx_end, is_caused, "co-site", grade, km)

    beside = isolation(net, tx[has_rule], net, rx[has_rule], ends.mhz, ends.mhz)
    for one, other, _, nfd_db, needed_db, assumed_db, _, _, level in zip(
        *(column.tolist() for column in (*beside, beside.levels)), strict=True
    ):
        case = bare(one, other, grade_of(max(level, Level.NOT_CHECKED * ((one, other) in unsure))))
        unsure.discard((one, other))
        if math.isfinite(needed_db):
            allowed_dbm = _db(net.limit_mw[other])
            level_dbm = allowed_dbm + needed_db - assumed_db
            terms = level_dbm + assumed_db + nfd_db, 0, assumed_db, nfd_db, 0, level_dbm, level_dbm, allowed_dbm
            case = MutualCase(*case[:8], *terms)
        yield case
    yield from (bare(one, other, Grade.NOT_CHECKED) for one, other in sorted(unsure))


def _on_one_site(net: Network, carriers: Indices, owners_of: OwnersOf) -> Iterator[tuple[int, MutualCase]]:
    """Two links that the rule has nothing to say of get one case, with no figures."""
    is_other = ~net.is_copy
    is_other[carriers] = False
    weighed: set[frozenset[int]] = set()
    met: dict[frozenset[int], tuple[int, MutualCase]] = {}
    for ours, theirs, roles in _pairs_on_one_site(net, carriers, np.flatnonzero(is_other)):
        owner_of = dict(zip(theirs.tolist(), owners_of(theirs).tolist(), strict=True))
        counts = owners_of(theirs) != NO_OWNER
        sent, heard = counts & (roles == 1), counts & (roles == 2)
        for case in (
            *_weighed_on_one_site(net, ours[sent], theirs[sent], is_caused=True),
            *_weighed_on_one_site(net, theirs[heard], ours[heard], is_caused=False),
        ):
            weighed.add(frozenset(net.link[[case.interferer, case.victim]].tolist()))
            other = case.victim if case.is_caused else case.interferer
            yield owner_of[other] if other in owner_of else int(owners_of(np.array([other]))[0]), case
        for one, other, role in zip(*(column[counts].tolist() for column in (ours, theirs, roles)), strict=True):
            if (pair := frozenset(net.link[[one, other]].tolist())) not in met:
                here, there = int((net.tx, net.rx)[role // 2][one]), int((net.tx, net.rx)[role % 2][other])
                km = float(distance_km(net.ends.xyz[here], net.ends.xyz[there]))
                met[pair] = owner_of[other], MutualCase(one, other, here, there, True, "co-site", Grade.NOTE, km)
    yield from (found for pair, found in met.items() if pair not in weighed)


def mutual_cases(
    analysis: Analysis, carriers: Indices, owners_of: OwnersOf, progress: Progress = no_progress, *, strongest: int = 3
) -> dict[int, Mutual]:
    """By owner. `carriers` are all those of some assignments. An owner's `strongest` are always listed."""
    net = analysis.net
    listeners = listeners_to(net, carriers)
    is_sender = net.transmits.copy()
    is_sender[carriers] = is_sender[senders_among(net, carriers)] = False
    caused = _raw(net, listeners, senders_among(net, carriers), progress)
    suffered = _raw(net, carriers[net.is_receiver[carriers]], np.flatnonzero(is_sender), progress)
    caused["owner"], suffered["owner"] = owners_of(caused["victim"]), owners_of(suffered["interferer"])

    cases: dict[int, list[MutualCase]] = {}
    found = list(_on_one_site(net, carriers, owners_of))
    slight, nearest_km = [], {owner: case.km for owner, case in found}
    for every, is_caused in ((caused, True), (suffered, False)):
        raw = every[every["owner"] != NO_OWNER]
        is_listed = _is_listed(net, raw, strongest)
        found += _Way(analysis, raw, is_caused=is_caused).cases(is_listed, progress)
        slight.append(raw["owner"][~is_listed])
        by_distance = raw[np.argsort(raw["km"])]
        for owner, km in by_distance[["owner", "km"]][np.unique(by_distance["owner"], return_index=True)[1]].tolist():
            nearest_km[owner] = float(np.fmin(km, nearest_km.get(owner, km)))
    for owner, case in found:
        cases.setdefault(owner, []).append(case)
    counts = np.bincount(np.concatenate(slight), minlength=max(cases, default=0) + 1)
    pairs = caused[distinct_rows(caused["owner"], caused["interferer"])[0]]

    def senders(owner: int) -> Indices:
        listed = [case.interferer for case in cases[owner] if case.is_caused and case.grade != Grade.NOTE]
        return np.union1d(pairs["interferer"][pairs["owner"] == owner], np.array(listed, dtype=np.int64))

    return {
        owner: Mutual(worst_first(some), int(counts[owner]), nearest_km[owner], senders(owner))
        for owner, some in cases.items()
    }
