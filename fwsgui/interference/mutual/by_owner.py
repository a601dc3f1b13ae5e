"""The cases between the chosen carriers and each other owner's."""

from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Indices, distinct_rows
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.caused import possible_victims, transmitters_among
from fwsgui.interference.mutual.cases import NO_OWNER, MutualCase, OwnersOf, worst_first
from fwsgui.interference.mutual.on_one_site import co_sited_cases
from fwsgui.interference.mutual.over_paths import CaseRecords, Direction, case_records, is_worth_listing
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.finding import Grade


class Mutual(NamedTuple):
    """The cases with one owner."""

    cases: list[MutualCase]
    """Those that are listed, the worst first."""
    slight: int
    """How many more there are, each too weak for the judge to hold against anybody."""
    nearest_km: float
    senders: Indices
    """The chosen carriers that have a case into one of its receivers, listed or not."""


def _note_nearest(nearest_km: dict[int, float], records: CaseRecords) -> None:
    """Lowers each owner's distance to that of its nearest case."""
    by_distance = records[np.argsort(records["km"])]
    _, nearest = np.unique(by_distance["owner"], return_index=True)
    for owner, km in by_distance[["owner", "km"]][nearest].tolist():
        nearest_km[owner] = float(np.fmin(km, nearest_km.get(owner, km)))


def mutual_cases(
    analysis: Analysis, carriers: Indices, owners_of: OwnersOf, progress: Progress = no_progress, *, strongest: int = 3
) -> dict[int, Mutual]:
    """The cases with each owner that has any. `carriers` are all those of some assignments.

    The worst case at each of an owner's `strongest` receivers is listed, however weak it is.
    """
    net = analysis.net
    our_transmitters = transmitters_among(net, carriers)
    is_their_transmitter = net.transmits.copy()
    is_their_transmitter[carriers] = False
    is_their_transmitter[our_transmitters] = False
    caused = case_records(net, possible_victims(net, carriers), our_transmitters, progress)
    received = case_records(net, carriers[net.is_receiver[carriers]], np.flatnonzero(is_their_transmitter), progress)
    caused["owner"] = owners_of(caused["victim"])
    received["owner"] = owners_of(received["interferer"])

    listed = list(co_sited_cases(net, carriers, owners_of))
    nearest_km = {owner: case.km for owner, case in listed}
    owners_of_slight = []
    for every, is_caused in ((caused, True), (received, False)):
        records = every[every["owner"] != NO_OWNER]
        is_listed = is_worth_listing(net, records, strongest)
        listed += Direction(analysis, records, is_caused=is_caused).cases(is_listed, progress)
        owners_of_slight.append(records["owner"][~is_listed])
        _note_nearest(nearest_km, records)

    by_owner: dict[int, list[MutualCase]] = {}
    for owner, case in listed:
        by_owner.setdefault(owner, []).append(case)
    slight_counts = np.bincount(np.concatenate(owners_of_slight), minlength=max(by_owner, default=0) + 1)
    first_of_each, _ = distinct_rows(caused["owner"], caused["interferer"])
    reaching = caused[first_of_each]

    def senders(owner: int) -> Indices:
        in_cases = [case.interferer for case in by_owner[owner] if case.is_caused and case.grade != Grade.NOTE]
        return np.union1d(reaching["interferer"][reaching["owner"] == owner], np.array(in_cases, dtype=np.int64))

    return {
        owner: Mutual(worst_first(cases), int(slight_counts[owner]), nearest_km[owner], senders(owner))
        for owner, cases in by_owner.items()
    }
