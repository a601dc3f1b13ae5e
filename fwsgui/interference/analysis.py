"""The interference at a network's receivers. Each is worked out when first asked for, and kept across edits."""

from collections.abc import Collection
from typing import Any

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, dot
from fwsgui.interference.aggregate.beyond_masks import reached_beyond_masks
from fwsgui.interference.aggregate.receiver_sums import SUMS, Sums
from fwsgui.interference.aggregate.summation import aggregate_interference
from fwsgui.interference.co_site.worst_pairs import WorstPairs
from fwsgui.interference.criteria import (
    exceeds,
    permissible_at_reference_mw,
    permissible_from_newcomer_mw,
    short_term_is_open,
    verdict,
)
from fwsgui.interference.equations import threshold_degradation_db
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.own_path.clearance import PathState, path_states
from fwsgui.interference.terms.antenna_gains import tx_side
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.network.project import Project
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.finding import Finding, Level

_MANY_CHANGES = 200
_MANY_CARRIERS = 2000
"""After a larger edit, it is quicker to start afresh than to find what the edit reaches."""
_KEPT = (
    "sums",
    "caused",
    "is_firm",
    "harm_is_firm",
    "own_path_state",
    "co_site",
    "_is_summed",
    "_is_graded",
    "_is_judged",
)
"""The arrays of an `Analysis` that carry over an edit."""


class Analysis:
    """The results for one `Network`. `judge` fills them in, and `levels` gives the verdicts.

    Its arrays have an entry for every carrier. Those of real receivers, main or diversity, are filled in.
    """

    def __init__(self, net: Network) -> None:
        self.net = net
        self.sums: Sums = np.zeros(len(net), dtype=SUMS)
        """The aggregate interference from all interferers."""
        self.caused: Sums = np.zeros(len(net), dtype=SUMS)
        """The part that the user's own links cause, at the receivers of reference layers. Too much is called harm."""
        self.is_firm: Flags = np.zeros(len(net), dtype=bool)
        """The receiver fails even with the best of all that the data leaves open."""
        self.harm_is_firm: Flags = np.zeros(len(net), dtype=bool)
        """The same, for the harm to it."""
        self.own_path_state: Indices = np.full(len(net), PathState.CLEAR, dtype=np.int8)
        """Whether the terrain obstructs its own path, as `PathState`."""
        self.co_site: Indices = np.full(len(net), Level.PASS, dtype=np.int8)
        """Its worst `Level` by the rule `co-site`."""
        self.co_site_pairs = WorstPairs(net)
        """The pairs behind those levels, which the rule's findings also read."""
        self.remedy_texts: dict[bool, dict[int, str]] = {False: {}, True: {}}
        """Kept for `failure_basis`: by whether it is harm that fails, and by receiver."""
        self.seeks_remedies = True
        """A trial needs only its verdicts, and not the facts that would clear its failures."""
        self.studied: dict[int, list[Finding]] = {}
        """Kept for whoever runs the saved studies: their findings, by assignment."""
        self._is_summed = np.zeros(len(net), dtype=bool)
        self._is_graded = np.zeros(len(net), dtype=bool)
        self._is_judged = np.zeros(len(net), dtype=bool)

    def _aggregate(self, receivers: Indices, interferers: Indices | None, progress: Progress) -> Sums:
        """The aggregate interference, with each receiver's own reasons for being unassessed added."""
        net = self.net
        sums = aggregate_interference(net, receivers, interferers, progress)
        sums["unassessed"] |= net.clashes[receivers]
        if len(at := np.flatnonzero(sums["short_term_mw"] > net.limit_mw[receivers])):
            some = receivers[at]
            sums["unassessed"][at] |= short_term_is_open(
                sums["short_term_mw"][at], short_term_permissible_mw(net, some), net.limit_mw[some]
            )
        return sums

    def work_out_sums(self, receivers: Indices, progress: Progress = no_progress) -> None:
        """Fill in `sums` for these receivers, of which none comes twice."""
        if len(wanted := receivers[~self._is_summed[receivers]]):
            self.sums[wanted] = self._aggregate(wanted, None, progress)
            self._is_summed[wanted] = True

    def work_out(self, receivers: Indices, progress: Progress = no_progress) -> None:
        """Fill in all that a verdict needs, for these receivers and for the other antenna of any that has diversity.

        Each that fails is summed again on `Network.at_best`. If it still fails, the failure is firm.
        """
        net = self.net
        seconds, mains = net.diversity_receivers
        is_paired = np.isin(mains, receivers) | np.isin(seconds, receivers)
        is_needed = np.zeros(len(net), dtype=bool)
        is_needed[np.r_[receivers, seconds[is_paired], mains[is_paired]]] = True
        receivers = np.flatnonzero(is_needed)
        self.work_out_sums(receivers, progress)
        fresh = receivers[~self._is_graded[receivers]]
        if len(failing := fresh[exceeds(self.sums[fresh], net.limit_mw[fresh])]):
            at_best = aggregate_interference(net.at_best, failing, None, progress)
            self.is_firm[failing] = exceeds(at_best, net.limit_mw[failing])
        self.own_path_state[fresh] = path_states(net, fresh)
        if not net.method.is_reference:
            pairs = self.co_site_pairs.at_receivers(fresh)
            np.maximum.at(self.co_site, pairs.victims, pairs.levels.astype(np.int8))
        self._is_graded[fresh] = True

    def unjudged(self) -> Indices:
        """The carriers that `judge` has yet to work out: all at first, and after an edit those that it reached."""
        return np.flatnonzero(~self._is_judged)

    def judge(self, progress: Progress = no_progress) -> Indices:
        """Work out all that concerns the user's own links. Returns the carriers whose results are new."""
        net = self.net
        fresh = self.unjudged()
        receivers = fresh[net.is_receiver[fresh]]
        own_transmitters = np.flatnonzero(net.own_transmitters)
        theirs = receivers[~net.own[receivers] & ~net.is_copy[receivers]]
        if len(theirs) and len(own_transmitters):
            self.caused[theirs] = self._aggregate(theirs, own_transmitters, progress)
        self.work_out(receivers[self.concerns()[receivers]], progress)
        if len(harmed := theirs[self.harmed()[theirs]]):
            self._grade_harm(harmed, own_transmitters, progress)
        self._is_judged[:] = True
        return fresh

    def _grade_harm(self, harmed: Indices, own_transmitters: Indices, progress: Progress) -> None:
        """Fill in `harm_is_firm`.

        What the others add at such a receiver lies between their best and their cautious sum.
        """
        net = self.net
        least = aggregate_interference(net.at_best, harmed, own_transmitters, progress)
        others = np.flatnonzero(net.transmits & ~net.own)
        from_others = aggregate_interference(net.at_best, harmed, others, progress)
        allowed_at_best_mw = permissible_at_reference_mw(net.limit_mw[harmed], from_others["judged_mw"])
        most_allowed_mw = np.maximum(allowed_at_best_mw, self.allowed_mw(harmed))
        self.harm_is_firm[harmed] = exceeds(least, most_allowed_mw)

    def concerns(self) -> Flags:
        """The user's own receivers, and the others that the user's links reach."""
        concerned: Flags = self.net.own | (self.caused["judged_mw"] > self.net.limit_mw * NEGLIGIBLE)
        return concerned

    def may_name(self, link: int) -> Flags:
        """The receivers whose findings may name a link: where it is the worst interferer, or a co-site finding is."""
        is_of_link = self.net.link == link
        may_name: Flags = self.co_site != Level.PASS
        for sums in (self.sums, self.caused):
            may_name |= is_of_link[sums["worst"]] & (sums["worst_mw"] > 0)
            may_name |= is_of_link[sums["short_term_worst"]] & (sums["short_term_ratio"] > 1)
        return may_name

    def allowed_mw(self, carriers: Indices | slice) -> Floats:
        """What the user's links may add at these receivers of reference layers."""
        others_mw = self.sums["judged_mw"][carriers] - self.caused["judged_mw"][carriers]
        return permissible_at_reference_mw(self.net.limit_mw[carriers], others_mw)

    def permissible_mw(
        self,
        receivers: Indices,
        leaving: Sums,
        progress: Progress = no_progress,
        *,
        is_users: bool = True,
        exact_to_mw: Floats | float = np.inf,
    ) -> Floats:
        """What one link may cause at these, with no new finding. `leaving` is what it causes there now.

        A result above `exact_to_mw` may be too low, where the receiver's sum is a bound.
        """
        net = self.net
        self.work_out_sums(receivers, progress)
        sums = self.sums[receivers]
        left_mw = net.limit_mw[receivers] - sums["judged_mw"] + leaving["judged_mw"]
        bound_matters = sums["is_bound"] & (left_mw < exact_to_mw) & (left_mw + sums["unrefined_mw"] > 0)
        if len(loose := receivers[bound_matters]):
            exact = aggregate_interference(net, loose, None, progress, exact=True)
            exact["unassessed"] = self.sums["unassessed"][loose]
            self.sums[loose] = exact
        is_own = net.own[receivers]
        by_own = self.sums[receivers]
        if not is_own.all():
            own_transmitters = np.flatnonzero(net.own_transmitters)
            by_own[~is_own] = aggregate_interference(net, receivers[~is_own], own_transmitters, progress)
        is_the_worst = (leaving["worst_mw"] > 0) & (leaving["worst"] == by_own["worst"])
        return permissible_from_newcomer_mw(
            net.limit_mw[receivers],
            is_own,
            self.sums["judged_mw"][receivers] - leaving["judged_mw"],
            by_own["judged_mw"] - leaving["judged_mw"] * is_users,
            np.where(is_the_worst, 0, by_own["worst_mw"]),
        )

    def harmed(self) -> Flags:
        """The reference receivers at which the user's links add more than is allowed."""
        return exceeds(self.caused, self.allowed_mw(slice(None)))

    def worse_antennas(self, mains: Indices) -> Indices:
        """For each main receiver, itself or its diversity receiver, whichever fares worse."""
        seconds, of_seconds = self.net.diversity_receivers
        if not len(seconds):
            return mains
        is_harmed = self.harmed()

        def ranks(some: Indices) -> list[tuple[Any, ...]]:
            """Harm counts first, then the verdict, whether it is firm, and last the interference."""
            columns = is_harmed[some], self.harm_is_firm[some], self.levels(some), self.is_firm[some]
            return list(zip(*columns, self.sums["judged_mw"][some], strict=True))

        is_paired = np.isin(of_seconds, mains)
        seconds = seconds[is_paired]
        of_seconds = of_seconds[is_paired]
        is_worse = np.array([one > other for one, other in zip(ranks(seconds), ranks(of_seconds), strict=True)], bool)
        worse = np.arange(len(self.net))
        worse[of_seconds[is_worse]] = seconds[is_worse]
        return worse[mains]

    def listed(self) -> Indices:
        """The user's own receivers, and the others that the user's links harm."""
        receivers = self.worse_antennas(np.flatnonzero(self.net.is_main_receiver))
        return receivers[(self.net.own | self.harmed())[receivers]]

    def degradation_db(self, carriers: Indices | int) -> Any:
        """The threshold degradation of each receiver. It is NaN for one that cannot be assessed."""
        degradation_db = threshold_degradation_db(self.sums["judged_mw"][carriers], self.net.noise_mw[carriers])
        return np.where(self.net.has_receive_data[carriers], degradation_db, np.nan)

    def levels(self, carriers: Indices | int) -> Any:
        """The verdict on each receiver, as a `Level`."""
        fails = exceeds(self.sums[carriers], self.net.limit_mw[carriers])
        return verdict(fails, self._is_in_doubt(carriers))

    def _is_in_doubt(self, carriers: Indices | int) -> Any:
        """Whether a sum that is under the limit would still not show that the receiver works."""
        lacks_data = ~self.net.has_receive_data[carriers] | bool(self.net.method.lost_climate)
        has_unassessed_case = self.sums["unassessed"][carriers]
        may_be_obstructed = self.own_path_state[carriers] >= PathState.IN_DOUBT
        has_co_site_problem = np.isin(self.co_site[carriers], (Level.NOT_CHECKED, Level.ERROR))
        return lacks_data | has_unassessed_case | may_be_obstructed | has_co_site_problem

    def edited(self, project: Project, rows: Collection[int]) -> "Analysis":
        """An analysis of `project`, in which these assignments changed. Results that they cannot reach carry over."""
        old = self.net
        if len(rows) > _MANY_CHANGES or not len(old):
            return Analysis(Network.of(project, old.fitter, old.method))
        net = old.edited(project, rows)
        new = Analysis(net)
        new.studied = {row: found for row, found in self.studied.items() if row not in rows}
        edited = np.array(list(rows), dtype=np.int64)
        if not all(version.own[np.isin(version.row, edited)].all() for version in (old, net)):
            return new  # what the user's links leave unassessed in a layer is not followed piece by piece
        changed = np.r_[edited, net.rows_recast_since(old, edited)]
        is_kept = ~np.isin(net.row, changed)
        if np.count_nonzero(~is_kept) > _MANY_CARRIERS:
            return new
        for version in (old, net):
            # A standby carrier counts towards the availability of its hop's others, however far off in frequency.
            is_kept &= ~np.isin(net.hop, version.hop[np.isin(version.row, changed)])
            for carrier in np.flatnonzero(np.isin(version.row, changed)).tolist():
                is_kept[net.receiver_of[_in_reach(net, version, carrier)]] = False
        kept = np.flatnonzero(is_kept)
        before = old.same_as(net, kept)
        for name in _KEPT:
            getattr(new, name)[kept] = getattr(self, name)[before]
        for sums in (new.sums, new.caused):
            for name, level in (("worst", "worst_mw"), ("short_term_worst", "short_term_mw")):
                at = np.flatnonzero(sums[level])
                sums[name][at] = net.same_as(old, sums[name][at])
        return new


def _in_reach(net: Network, version: Network, carrier: int) -> Indices:
    """The carriers of `net` whose receiving antennas a carrier of `version` may concern."""
    signals = net.signals.around(version.shapes(np.array([carrier])), sending=True).signals
    victims = np.flatnonzero(np.isin(net.signals.of, signals))
    apart = net.ends.xyz[net.rx[victims]] - version.ends.xyz[version.tx[carrier]]
    is_far = dot(apart, apart) > net.method.reach_km(net.mhz[victims])[1] ** 2
    beyond_masks = reached_beyond_masks(tx_side(version, np.array([carrier])), net)
    return np.concatenate((victims[~(is_far & net.has_receive_data[victims])], beyond_masks))
