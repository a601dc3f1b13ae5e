"""What two rows of one hop may be given together, whether they are of one link or of two."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product
from typing import Literal, NamedTuple

from fwsgui.bands.fitting import ENDS, Carrier
from fwsgui.bands.frequency import TOLERANCE_HZ
from fwsgui.network.hop_carriers import (
    Clash,
    HopCarrier,
    carriers_of,
    clashes_in,
    has_no_xpic,
    is_meant,
    is_multipoint,
    share_spectrum,
)
from fwsgui.network.hops import Hop, Listing
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link
from fwsgui.planning.assignment.costs import ALTERNATION, CO_CHANNEL_DUAL_POLAR, ERROR, NOTE, WARNING
from fwsgui.planning.assignment.tunings import Tuning
from fwsgui.rules.halves import opposed
from fwsgui.rules.overlap import may_overlap_by_a_sliver
from fwsgui.rules.survey import Survey

Tie = Literal["", "co-polar", "cross-polar"]
"""How two rows have one frequency by design, if they do: for diversity or protection, or as an XPIC pair."""


class Relation(NamedTuple):
    """All that matters of two rows, apart from their tunings."""

    is_one_link: bool
    turned: bool
    """End A of one is end B of the other."""
    tie: Tie
    lacks_xpic: bool
    """A radio of either is known to have no cross-polar interference canceller."""


def cost_together(one: Tuning, other: Tuning, relation: Relation) -> float:
    """What two rows of a hop cost on these tunings. It is the cost of their worst pair of carriers."""
    cost = _cost_of_sharing_masts(one, other) if relation.is_one_link else 0.0
    for here, there in product(one.fit.carriers, other.fit.carriers):
        is_same_way = (here.end == there.end) != relation.turned
        pols = one.pol(here.end), other.pol(there.end)
        if relation.tie:
            if is_same_way and not _keeps_tie(here, there, pols, relation.tie):
                return ERROR
        elif is_same_way and relation.is_one_link and opposed(here, there):
            return ERROR  # between two links this is `high-low`, which their sites hold against them
        elif share_spectrum(here.span, there.span):
            may_reuse = (is_same_way or (one.fit.tdd and other.fit.tdd)) and not relation.lacks_xpic
            cost = max(cost, CO_CHANNEL_DUAL_POLAR if may_reuse and set(pols) == {"H", "V"} else ERROR)
        elif here.span.overlap_hz(there.span) > 0 and set(pols) != {"H", "V"}:
            is_error = relation.is_one_link and not may_overlap_by_a_sliver(one.fit, other.fit)
            cost = max(cost, ERROR if is_error else NOTE)
        else:
            cost = max(cost, _cost_of_neighbours(here, there, pols))
    return cost


def _cost_of_sharing_masts(one: Tuning, other: Tuning) -> float:
    """The cost by the rule `co-site`, for rows of one link. Two links have this held against them by their sites."""
    if (one.is_duplex and other.is_duplex) or (one.fit.tdd and other.fit.tdd):
        return 0.0
    return max(one.cost_beside(end, other, end) for end in ENDS)


def _keeps_tie(here: Carrier, there: Carrier, pols: tuple[str, str], tie: Tie) -> bool:
    """Whether two carriers are on one frequency, and on the polarisations that their tie asks for."""
    if abs(here.centre_hz - there.centre_hz) > TOLERANCE_HZ:
        return False
    return not set(pols) <= {"H", "V"} or (pols[0] != pols[1]) == (tie == "cross-polar")


def _cost_of_neighbours(here: Carrier, there: Carrier, pols: tuple[str, str]) -> float:
    """The cost of two carriers that do not overlap, by their arrangement's rules for alternation and branching."""
    arrangement = here.arrangement
    if not (arrangement and arrangement is there.arrangement and here.channel and there.channel):
        return 0.0
    adjacent = abs(here.centre_hz - there.centre_hz) == arrangement.parameters.xs_hz and here.half is there.half
    if arrangement.rules.alternate and adjacent and len(set(pols[0]) & set(pols[1])) == 1:
        return ALTERNATION
    return WARNING if {here.channel.name, there.channel.name} == set(arrangement.rules.branching_channels) else 0.0


class HopRows:
    """The user's rows on one hop, as they were before any frequency was cleared."""

    def __init__(self, survey: Survey, listings: Sequence[Listing]) -> None:
        self._survey = survey
        self._listings = {listing.link.id: listing for listing in listings}
        own = [listing for listing in listings if listing.link.layer is None]
        self.rows = sorted((row for listing in own for row in listing.rows), key=lambda row: row.id)
        self.licensed_rows = [row for listing in listings if listing.link.layer for row in listing.rows]
        self._leader = {row.id: (row.id, False) for row in self.rows}
        """For each row, the one whose frequency it has by design, and whether it is on the other polarisation."""
        for one, other, is_crossed in (*_sharing_now(survey.project, own), *_sharing_by_role(self.rows)):
            self._tie(one.id, other.id, is_crossed)

    def _tie(self, one: int, other: int, is_crossed: bool) -> None:
        """Ties two rows, and with them all that are tied to either."""
        leader, one_is_crossed = self._leader[one]
        former, other_is_crossed = self._leader[other]
        if leader != former:
            flips = is_crossed ^ one_is_crossed ^ other_is_crossed
            followers = {row: crossed for row, (led_by, crossed) in self._leader.items() if led_by == former}
            self._leader |= {row: (leader, crossed ^ flips) for row, crossed in followers.items()}

    def relation(self, one: Assignment, other: Assignment) -> Relation:
        leader, one_is_crossed = self._leader[one.id]
        other_leader, other_is_crossed = self._leader.get(other.id, (None, False))
        tie: Tie = ""
        if leader == other_leader:
            tie = "co-polar" if one_is_crossed == other_is_crossed else "cross-polar"
        turned = self._listings[one.link].turned != self._listings[other.link].turned
        lacks_xpic = any(has_no_xpic(self._survey.project, row) for row in (one, other))
        return Relation(one.link == other.link, turned, tie, lacks_xpic)

    def may_stay(self, one: Assignment, other: Assignment) -> bool:
        """Whether they are of two links, and `same-carrier` has nothing against them as they are."""
        if one.link == other.link:
            return False
        survey = self._survey
        hop = Hop([self._listings[row.link]._replace(rows=[row]) for row in (one, other)])
        return not any(clashes_in(survey.project, hop, lambda row: survey.fit_as_assumed(row).width_hz))


def _is_shared(project: Project, link: Link) -> bool:
    """Whether the link is one of a multipoint hub's, which share their carriers by design."""
    return bool(link.hub) and all(is_multipoint(project, link, row) for row in project.live_assignments_of(link.id))


def hop_rows_by_link(survey: Survey, originals: Mapping[int, Assignment]) -> dict[int, HopRows]:
    """The rows of its hop, for each link that has one of `originals` and another row on that hop.

    `originals` stand in for the rows whose frequencies have been cleared. A multipoint link is taken alone.
    """
    project = survey.project
    found: dict[int, HopRows] = {}
    for key in dict.fromkeys(row.link for row in originals.values()):
        if key in found:
            continue
        hop = None if _is_shared(project, project.links[key]) else survey.hops.hop_of.get(key)
        members = [(one.link, one.turned) for one in hop.listings if not _is_shared(project, one.link)] if hop else []
        listings = [
            Listing(link, [originals.get(row.id, row) for row in project.live_assignments_of(link.id)], turned)
            for link, turned in members or [(project.links[key], False)]
        ]
        if len(listings) > 1 or len(listings[0].rows) > 1:
            found |= dict.fromkeys((listing.link.id for listing in listings), HopRows(survey, listings))
    return found


_Shared = tuple[Assignment, Assignment, bool]
"""Two rows with one frequency by design, and whether their polarisations are opposite."""


def _sharing_now(project: Project, own: list[Listing]) -> Iterator[_Shared]:
    """The rows that share a frequency by design today. H and V with no role are two transmitters, and free to part."""
    alike: dict[tuple[str, int], list[HopCarrier]] = {}
    for carrier in carriers_of(Hop(own)):
        alike.setdefault((carrier.side, carrier.hz), []).append(carrier)
    for carriers in alike.values():
        for one, other in combinations(carriers, 2):
            is_xpic = "xpic" in (one.row.role, other.row.role)
            is_opposite = {one.pol, other.pol} == {"H", "V"}
            if (is_xpic or not is_opposite) and is_meant(project, Clash(one, other)):
                yield one.row, other.row, is_opposite or (is_xpic and not (one.pol and other.pol))


def _sharing_by_role(rows: list[Assignment]) -> Iterator[_Shared]:
    """Where a row with a role has no frequency yet, the nth of that role goes with the nth main row.

    Rows go with each other, two by two, if there is no main row or if both rows of each XPIC pair say so.
    """
    for role, arrangement in dict.fromkeys((row.role, row.arrangement) for row in rows if row.role):
        alike = [row for row in rows if row.arrangement == arrangement]
        declared = [row for row in alike if row.role == role]
        mains = [row for row in alike if row.role != role and row.role in ("", "xpic")]
        if not mains or (role == "xpic" and len(declared) % 2 == 0):
            mains, declared = declared[::2], declared[1::2]
        for main, row in zip(mains, declared, strict=False):
            if not (main.has_frequency and row.has_frequency):
                yield main, row, role == "xpic"
