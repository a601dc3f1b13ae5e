"""The cases between stations that are not co-sited, added up for each source and receiver, and judged."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Flags, Floats, Indices, distinct_rows, earlier_alike
from fwsgui.interference.aggregate.receiver_sums import SUMS, Sums, raise_to_highest
from fwsgui.interference.aggregate.summation import aggregate_interference, cases_of
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.criteria import (
    exceeds,
    permissible_at_reference_mw,
    permissible_from_newcomer_mw,
    short_term_is_open,
)
from fwsgui.interference.equations import distance_km
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.mutual.cases import Kind, MutualCase, dbm_or_nan
from fwsgui.interference.network import Network
from fwsgui.interference.terms.cases import Cases
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.progress import Progress
from fwsgui.rules.finding import Grade

CaseRecords = NDArray[Any]
_CASE = np.dtype(
    [
        ("interferer", np.int64),
        ("victim", np.int64),
        ("owner", np.int64),  # whoever has the carrier that is not among the chosen
        ("tx_end", np.int64),
        ("rx_end", np.int64),
        ("km", float),
        ("sent_dbm", float),  # the power, less both feeder losses
        ("gains_db", float),
        ("nfd_db", float),
        ("credit_db", float),
        ("judged_mw", float),  # the long-term level, after the credit
        ("short_term_mw", float),  # 0 without P.452
        ("assessed", bool),  # if not, it may matter but cannot be worked out
    ]
)


def _is_in_reach(net: Network, cases: Cases) -> Flags:
    """Whether each case is within the coordination distance.

    A station with no position is taken to be at its link's other end, and anywhere if that has none either.
    """

    def place(ends: Indices) -> Floats:
        return np.where(np.isnan(net.ends.xyz[ends]), net.ends.xyz[ends ^ 1], net.ends.xyz[ends])

    km = distance_km(place(net.tx[cases.interferers]), place(net.rx[cases.rx.carriers]))
    _, keyhole_km = net.method.reach_km(cases.rx.mhz)
    is_in_reach: Flags = ~(km > keyhole_km)
    return is_in_reach


def case_records(net: Network, victims: Indices, interferers: Indices, progress: Progress) -> CaseRecords:
    """A record for every case in reach that is not co-sited. The owners are left for the caller to fill in."""
    batches = [np.zeros(0, dtype=_CASE)]
    for cases in cases_of(net, victims, interferers):
        progress(0)
        records = np.zeros(len(cases.km), dtype=_CASE)
        records["interferer"] = cases.interferers
        records["victim"] = cases.victims
        records["tx_end"] = net.tx[cases.interferers]
        records["rx_end"] = net.rx[cases.rx.carriers]
        records["km"] = cases.km
        records["sent_dbm"] = cases.tx.ends.power_dbm - cases.feeders_db
        records["gains_db"] = cases.gains_db
        records["nfd_db"] = -10 * np.log10(cases.share)
        records["credit_db"] = cases.credit_db()
        records["judged_mw"] = cases.judged_mw
        if net.method.ground:
            records["short_term_mw"] = cases.short_term_mw
        records["assessed"] = cases.assessed
        batches.append(records[cases.assessed | (cases.unassessed & ~cases.is_co_sited & _is_in_reach(net, cases))])
    return np.concatenate(batches)


def is_worth_listing(net: Network, records: CaseRecords, strongest: int) -> Flags:
    """Marks every case that could matter; and however weak it is, the worst at each owner's `strongest` receivers."""
    limit_mw = net.limit_mw[records["victim"]]
    share_of_limit = records["judged_mw"] / limit_mw
    is_listed: Flags = ~records["assessed"] | (share_of_limit > NEGLIGIBLE) | (records["short_term_mw"] > limit_mw)
    order = np.argsort(-share_of_limit, kind="stable")
    first_at_each, _ = distinct_rows(records["owner"][order], records["victim"][order])
    worst_at_each = order[np.sort(first_at_each)]
    is_listed[worst_at_each[earlier_alike(records["owner"][worst_at_each]) < strongest]] = True
    return is_listed


def _with_terms(case: MutualCase, record: Any, level_mw: float, total_mw: float, allowed_mw: float) -> MutualCase:
    """Fills in a case's figures. The path loss is what is left of the equation. The short term has no credit."""
    credit_db = 0 if case.kind == "short-term" else float(record["credit_db"])
    level_dbm = dbm_or_nan(level_mw)
    return case._replace(
        sent_dbm=float(record["sent_dbm"]),
        gains_db=float(record["gains_db"]),
        loss_db=float(record["sent_dbm"] + record["gains_db"] - record["nfd_db"] - credit_db - level_dbm),
        nfd_db=float(record["nfd_db"]),
        credit_db=credit_db,
        level_dbm=level_dbm,
        total_dbm=dbm_or_nan(total_mw),
        allowed_dbm=dbm_or_nan(allowed_mw),
    )


class Direction:
    """The cases that the chosen carriers cause, or those that they receive.

    They are added up in groups, one for each owner and receiver, and a group passes or fails as a whole.
    """

    def __init__(self, analysis: Analysis, records: CaseRecords, *, is_caused: bool) -> None:
        self._analysis = analysis
        self._net = analysis.net
        self._records = records
        self._is_caused = is_caused
        first, self._group_of = distinct_rows(records["owner"], records["victim"])
        self._victims = records["victim"][first]
        self._sums: Sums = np.zeros(len(first), dtype=SUMS)
        self._permissible_mw: Floats = np.full(len(first), np.nan)
        """The victims, the sums and the permissible levels have an entry for each group."""
        np.add.at(self._sums["judged_mw"], self._group_of, records["judged_mw"])
        interferers = records["interferer"]
        worst = raise_to_highest(self._net, self._sums["worst_mw"], self._group_of, interferers, records["judged_mw"])
        self._sums["worst"][self._group_of[worst]] = interferers[worst]

    def _work_out_permissible(self, groups: Indices, progress: Progress) -> None:
        net = self._net
        analysis = self._analysis
        analysis.work_out_sums(np.unique(self._victims[groups]), progress)
        is_from_user = net.own[self._sums["worst"][groups]]
        for is_users in (True, False):
            some = groups[is_from_user == is_users]
            victims = self._victims[some]
            # `permissible_mw` sums anew at these receivers, so their groups must go to it one at a time.
            is_summed_anew = ~net.own[victims] | analysis.sums["is_bound"][victims]
            turns = earlier_alike(victims) * is_summed_anew
            for turn in np.unique(turns):
                part = some[turns == turn]
                self._permissible_mw[part] = analysis.permissible_mw(
                    self._victims[part], self._sums[part], progress, is_users=is_users
                )
        self._allow_for_next_worst(groups[~is_from_user & net.own[self._victims[groups]]], progress)

    def _allow_for_next_worst(self, groups: Indices, progress: Progress) -> None:
        """Where another's link is the worst at a user's receiver that fails without it, the next worst sets its limit.

        `permissible_mw` does not know that one, and gives the least. An objection should ask no more than is needed.
        """
        net = self._net
        from_all = self._analysis.sums[self._victims[groups]]
        from_group = self._sums[groups]
        fails_anyway = from_all["judged_mw"] - from_group["judged_mw"] >= net.limit_mw[self._victims[groups]]
        for group in groups[fails_anyway & (from_all["worst"] == from_group["worst"])].tolist():
            is_other = net.transmits.copy()
            is_other[self._records["interferer"][self._group_of == group]] = False
            victim = self._victims[[group]]
            rest = aggregate_interference(net, victim, np.flatnonzero(is_other), progress)
            self._permissible_mw[[group]] = permissible_from_newcomer_mw(
                net.limit_mw[victim], net.own[victim], rest["judged_mw"], rest["judged_mw"], rest["worst_mw"]
            )

    def _sums_at_best(self, groups: Indices, progress: Progress) -> Sums:
        """What each of these groups causes with the best of all that the data leaves open."""
        best = self._net.at_best
        is_wanted = np.isin(self._group_of, groups)
        pairs = self._records[is_wanted][["interferer", "victim"]]
        place_of = dict(zip(pairs.tolist(), groups.searchsorted(self._group_of[is_wanted]).tolist(), strict=True))
        records = case_records(best, np.unique(pairs["victim"]), np.unique(pairs["interferer"]), progress)
        places = np.array([place_of.get(pair, -1) for pair in records[["interferer", "victim"]].tolist()], np.intp)
        records = records[places >= 0]
        places = places[places >= 0]
        sums: Sums = np.zeros(len(groups), dtype=SUMS)
        np.add.at(sums["judged_mw"], places, records["judged_mw"])
        np.maximum.at(sums["short_term_mw"], places, records["short_term_mw"])
        short_limits_mw = short_term_permissible_mw(best, self._victims[groups])
        sums["short_term_ratio"] = np.nan_to_num(sums["short_term_mw"] / short_limits_mw)
        return sums

    def _firm(self, failing: Indices, progress: Progress) -> set[int]:
        """The groups that fail with the best of all that the data leaves open, both for them and for the others."""
        if not len(failing):
            return set()
        best = self._net.at_best
        from_group = self._sums_at_best(failing, progress)
        victims, victim_of_group = np.unique(self._victims[failing], return_inverse=True)
        from_all = aggregate_interference(best, victims, None, progress, exact=True)[victim_of_group]
        from_others_mw = from_all["judged_mw"] - from_group["judged_mw"]
        at_best_mw = permissible_at_reference_mw(best.limit_mw[self._victims[failing]], from_others_mw)
        return set(failing[exceeds(from_group, np.maximum(at_best_mw, self._permissible_mw[failing]))].tolist())

    def cases(self, is_listed: Flags, progress: Progress) -> Iterator[tuple[int, MutualCase]]:
        """The listed cases, each after its owner. Each is for the long term or the short, whichever is worse."""
        net = self._net
        records = self._records[is_listed]
        groups = self._group_of[is_listed]
        self._work_out_permissible(np.unique(groups[records["judged_mw"] > 0]), progress)
        total_mw = self._sums["judged_mw"][groups]
        permissible_mw = self._permissible_mw[groups]
        long_term_ratio = total_mw / permissible_mw

        short_term_mw = records["short_term_mw"]
        short_limit_mw = np.full(len(records), np.nan)
        if len(some := np.flatnonzero(short_term_mw)):
            short_limit_mw[some] = short_term_permissible_mw(net, records["victim"][some])
        short_term_ratio = np.nan_to_num(short_term_mw / short_limit_mw)

        fails = (long_term_ratio > 1) | (short_term_ratio > 1)
        is_firm = np.isin(groups, list(self._firm(np.unique(groups[fails]), progress)))
        is_in_doubt = short_term_is_open(short_term_mw, short_limit_mw, net.limit_mw[records["victim"]])
        is_in_doubt |= bool(net.method.lost_climate)
        grades = np.select(
            [fails & is_firm, fails, is_in_doubt], [Grade.FIRM, Grade.ASSUMED, Grade.NOT_CHECKED], Grade.PASS
        )
        for at, record in enumerate(records):
            if not record["assessed"]:
                case = self._bare(record, "unassessed", Grade.NOT_CHECKED)
            elif short_term_ratio[at] > long_term_ratio[at]:
                case = self._bare(record, "short-term", Grade(grades[at]))
                case = _with_terms(case, record, short_term_mw[at], short_term_mw[at], short_limit_mw[at])
            else:
                case = self._bare(record, "long-term", Grade(grades[at]))
                case = _with_terms(case, record, record["judged_mw"], total_mw[at], permissible_mw[at])
            yield int(record["owner"]), case

    def _bare(self, record: Any, kind: Kind, grade: Grade) -> MutualCase:
        """The case without its figures."""
        return MutualCase(
            interferer=int(record["interferer"]),
            victim=int(record["victim"]),
            tx_end=int(record["tx_end"]),
            rx_end=int(record["rx_end"]),
            is_caused=self._is_caused,
            kind=kind,
            grade=grade,
            km=float(record["km"]),
        )
