"""What a proposal and the user's own links would do to each other, and so which answer is due."""

import math
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.coordination.alternatives import Alternative, alternatives
from fwsgui.coordination.case_text import antenna_label, why_unassessed
from fwsgui.coordination.neighbours import neighbours_of
from fwsgui.coordination.proposal import Proposal, hold
from fwsgui.errors import InputError, quoted
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.method import Method
from fwsgui.interference.mutual.by_owner import mutual_cases
from fwsgui.interference.mutual.cases import NO_OWNER, MutualCase
from fwsgui.interference.network import Network, frozen
from fwsgui.interference.stations.ends import UNBOUNDED
from fwsgui.interference.terms.wanted_signal import fade_margin_db
from fwsgui.language import counted, tr
from fwsgui.network.project import Project
from fwsgui.network.records import Record
from fwsgui.network.stations import names_an_antenna, system_named
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Grade

Outcome = Literal["no-objection", "data-wanted", "objection"]
_USER = 0
"""The user is the only owner whose cases with the proposal are sought."""
MOST_RETUNED = 20
"""Channels are sought for so many of a proposal's assignments, the worst first."""


class Reduction(NamedTuple):
    """The cut in Tx power, at every interferer in the cases objected to, that would clear them all."""

    db: float
    fade_margin_db: float
    """This is the least that the cut leaves the proposal, or NaN if that is unknown."""


class Impact:
    """The cases between a proposal and the user's links, both ways, and the answer that they call for.

    It works on a copy of `records`. Its `edit` would make the project itself hold the proposal.
    """

    def __init__(
        self,
        records: Sequence[Record],
        catalogue: Catalogue,
        proposal: Proposal,
        links: Collection[int],
        progress: Progress = no_progress,
        *,
        strongest: int = 50,
    ) -> None:
        self.project = Project(records)
        self.proposal = proposal
        self.links = sorted(links)
        self._catalogue = catalogue
        if not self.project.has_own_links():
            raise InputError(tr("the project has no links of your own, so there is nothing to answer for"))
        self.edit, self.revised = hold(self.project, proposal, links)
        self.reference = self.project.layers[proposal.layer.id].name
        net = self.net = Network.of(frozen(self.project), Fitter(catalogue), Method.of(self.project.settings))
        self.analysis = Analysis(net)
        self._carriers = np.flatnonzero(np.isin(net.link, self.links))
        found = mutual_cases(
            self.analysis,
            self._carriers,
            lambda some: np.where(net.own[some], _USER, NO_OWNER),
            progress,
            strongest=strongest,
        )
        with_user = found.get(_USER)
        self.cases = with_user.cases if with_user else []
        self.slight = with_user.slight if with_user else 0
        self._senders: list[int] = with_user.senders.tolist() if with_user else []
        self.into_ours = [case for case in self.cases if case.is_caused]
        self.into_theirs = [case for case in self.cases if not case.is_caused]
        self.objections = [case for case in self.into_ours if case.grade >= Grade.WARNING]
        self.cautions = [case for case in self.into_theirs if case.grade >= Grade.WARNING]
        """In these cases the user's links would harm the proposal."""
        self.missing = list(dict.fromkeys(self._missing()))
        """These say why some of it cannot be assessed."""
        self.alternatives: list[Alternative] = []

    @cached_property
    def checker(self) -> Checker:
        return Checker(self.project, self._catalogue)

    @property
    def outcome(self) -> Outcome:
        if self.objections:
            return "objection"
        return "data-wanted" if self.missing else "no-objection"

    @property
    def applicants(self) -> list[str]:
        return list(filter(None, dict.fromkeys(self.project.links[link].operator for link in self.links)))

    def _missing(self) -> Iterator[str]:
        net, project, carriers = self.net, self.project, self._carriers
        if refused := self.proposal.report.refused:
            yield counted(len(refused), "row could not be read.", "rows could not be read.").rstrip(".")
        yield from self.proposal.left_open(self.links)
        yield from self._unknown_equipment()
        for link in self.links:
            if any(not net.carriers_of(row.id) for row in project.live_assignments_of(link)):
                yield tr("{link} has no frequency", link=project.links[link].name)
        our_hops = np.isin(net.hop[carriers], net.hop[net.own])
        for carrier, is_on_ours in zip(carriers.tolist(), our_hops.tolist(), strict=True):
            station = antenna_label(net, int(net.tx[carrier]))
            if lacks := net.lacks(carrier, sending=True):
                yield tr("{station} has {lacks}", station=station, lacks=lacks)
            elif net.ends.assumed[net.tx[carrier]] & int(UNBOUNDED):
                yield tr("{station} does not state its power, gain or width, so one was assumed", station=station)
            elif not (row := project.assignments[int(net.row[carrier])]).width_hz and not row.arrangement:
                yield tr("{link} does not state its width, so one was assumed", link=net.name(carrier))
            if is_on_ours:
                yield tr("{link} reads as a link of our own, and is not judged against that", link=net.name(carrier))
        for case in self.cases:
            yield from filter(None, why_unassessed(net, case).split("; "))

    def _unknown_equipment(self) -> Iterator[str]:
        """Name each antenna or radio that we do not hold.

        What stands in for it is no bound, since the real pattern or mask may be worse.
        """
        net, project = self.net, self.project
        for carrier in self._senders:
            receiver = net.receiver(carrier)
            station, radio = receiver.far, receiver.row.system
            if (antenna := station.antenna_name) and not names_an_antenna(project, antenna):
                yield tr(
                    "{station} has the antenna {name}, whose pattern or class we do not hold",
                    station=station.label,
                    name=quoted(antenna),
                )
            if radio and not system_named(project, radio):
                yield tr(
                    "{link} has the radio {name}, whose data we do not hold", link=net.name(carrier), name=quoted(radio)
                )

    def ours_without_channels(self) -> list[str]:
        """Name the user's links that may be in the proposal's band and search area, but have no channel yet."""
        ends, found = self.net.ends, neighbours_of(self.net, self._carriers)
        links = ends.link[found.end[~found.has_channel & ends.own[found.end]]]
        return [self.project.links[link].name for link in dict.fromkeys(links.tolist())]

    def find_alternatives(self, progress: Progress = no_progress) -> None:
        """Seek a clear channel for each proposed assignment that is in conflict either way."""
        theirs = [case.interferer for case in self.objections] + [case.victim for case in self.cautions]
        if rows := list(dict.fromkeys(self.net.row[theirs].tolist()))[:MOST_RETUNED]:
            self.alternatives = list(alternatives(self.checker, self.analysis, rows, progress))

    def reduction(self) -> Reduction | None:
        margins_db = [case.margin_db for case in self.objections if case.margin_db is not None]
        if not margins_db:
            return None
        db = math.ceil(-min(margins_db) * 10) / 10
        receivers = self.net.receiver_of[[case.interferer for case in self.objections]]
        return Reduction(db, float(fade_margin_db(self.net, receivers).min()) - db)

    def worst_at_each_receiver(self) -> list[MutualCase]:
        """Return the worst case at each of the user's receivers, worst first."""
        worst: dict[int, MutualCase] = {}
        for case in self.into_ours:
            if case.grade != Grade.NOTE:
                worst.setdefault(case.victim, case)
        return list(worst.values())

    def receivers_in_other_doubt(self) -> int:
        """Count the passing receivers that have a third party's station in reach which cannot be assessed."""
        passing = [case.victim for case in self.worst_at_each_receiver() if case.grade == Grade.PASS]
        return int(self.analysis.sums["unassessed"][passing].sum())
