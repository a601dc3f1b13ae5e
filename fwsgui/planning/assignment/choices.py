"""What each assignment may be given, and what the rules, the exclusions and the fixed links hold against it."""

from collections import deque
from collections.abc import Hashable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from fwsgui.bands.fitting import ENDS, Carrier, End, Fit
from fwsgui.language import tr
from fwsgui.network.assumptions import NOTHING_ASSUMED, assumed_for
from fwsgui.network.equipping import working_hz
from fwsgui.network.operations import frequencies, mode_of
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Polarisation
from fwsgui.network.stations import Station, equipment
from fwsgui.planning.assignment.one_hop import HopRows, Relation, cost_together, hop_rows_by_link
from fwsgui.planning.assignment.request import Request
from fwsgui.planning.assignment.tunings import (
    ALTERNATION,
    CLOSED_CHANNEL,
    ERROR,
    HIGH_LOW,
    NOTE,
    RETUNE,
    WARNING,
    Menu,
    Tuning,
)
from fwsgui.planning.search.problem import FORBIDDEN
from fwsgui.progress import Progress
from fwsgui.radio.antennas import Floats
from fwsgui.rules.finding import Level, rule_names
from fwsgui.rules.halves import opposed
from fwsgui.rules.high_low import senders_at
from fwsgui.rules.links import LinkRules
from fwsgui.rules.places import place_of
from fwsgui.rules.scan_trace import trace_of
from fwsgui.rules.survey import Survey

_ON_A_LICENCE = 50.0
"""A carrier that is licensed on the hop, and is none of the user's, may be on the air. So it is a last resort."""


def overlapping(one: Carrier | None, other: Carrier | None) -> bool:
    return bool(one and other and one.span.overlap_hz(other.span) > 0)


def _is_blind(project: Project, row: Assignment, hz: int) -> bool:
    """Whether it lacks a position, a gain or any power, even with the equipment that is assumed at `hz`."""
    assumed = assumed_for(project.assumptions.values(), project.links[row.link].operator, hz)
    if assumed is not NOTHING_ASSUMED:
        antennas = {"antenna_a": row.antenna_a or assumed.antenna, "antenna_b": row.antenna_b or assumed.antenna}
        row = replace(row, system=row.system or assumed.system, **antennas)
    fitted = [equipment(project, row, end) for end in ENDS]
    has_gains = assumed.gain_dbi is not None or all(one.gain_dbi is not None for one in fitted)
    has_power = assumed.power_dbm is not None or any(one.power_dbm is not None for one in fitted)
    return not (has_gains and has_power and all(Station(project, row, end).position for end in ENDS))


def _as_named(row: Assignment, fit: Fit) -> Assignment:
    """With its arrangement named. That would lend its own width, so an assumed width that differs is stated."""
    assert fit.arrangement
    width_hz = row.width_hz or (None if fit.width_hz == fit.arrangement.width_hz else fit.width_hz)
    return replace(row, arrangement=fit.arrangement.id, width_hz=width_hz)


class Choice(NamedTuple):
    row: Assignment
    """As it is, with its arrangement named."""
    menu: Menu
    costs: Floats


def sites_near(survey: Survey, site: int | None) -> list[int]:
    around = [] if site is None else survey.places.around(place_of(survey.project.sites[site]))
    return [other for place in around for other in survey.places.sites_at[place]]


def shares_time(survey: Survey, row: Assignment, end: End, other: Assignment, its_end: End) -> bool:
    """Whether they are TDD links of one hub or one hop, which do not send while the other receives."""
    if not (survey.fit(row).tdd and survey.fit(other).tdd):
        return False
    links, hop = survey.project.links, survey.hops.hop_of.get(row.link)
    is_one_hub = links[row.link].hub == end and links[other.link].hub == its_end
    return is_one_hub or (hop is not None and hop is survey.hops.hop_of.get(other.link))


def lone_sender(project: Project, row: Assignment) -> End | None:
    """A row with no frequency is taken to be one way if only one of its ends has a power."""
    if row.tx_a_hz or row.tx_b_hz:
        return None
    powered = [end for end in ENDS if equipment(project, row, end).power_dbm is not None]
    return powered[0] if len(powered) == 1 else None


def _present_tuning(survey: Survey, row: Assignment) -> Tuning:
    return Tuning(survey.fit_as_assumed(row), row.tx_a_hz, row.tx_b_hz, row.pol_a, row.pol_b)


def _costs_beside(menu: Menu, fixed: Tuning, relation: Relation) -> Floats:
    return np.array([cost_together(tuning, fixed, relation) for tuning in menu.tunings])


def _co_site_beside(menu: Menu, end: End, fixed: Tuning, its_end: End) -> Floats:
    return np.array([tuning.cost_beside(end, fixed, its_end) for tuning in menu.tunings])


class Chooser:
    """Works on a scratch project, from which it clears the frequencies that are to be chosen."""

    def __init__(self, survey: Survey, request: Request) -> None:
        self._survey, self._request, self._rules = survey, request, LinkRules(survey)
        self._traces = [trace_of(scan) for scan in survey.project.scans.values() if request.heed_scans]
        self._menus: dict[Hashable, Menu] = {}
        self._judged: dict[Hashable, tuple[Floats, list[str]]] = {}
        self._occupied = cache(self._is_occupied)
        self._costs_beside = cache(_costs_beside)
        self._co_site_beside = cache(_co_site_beside)
        self.skipped: dict[int, str] = {}
        """The assignments that are left as they are, and why."""

    def choices(self, progress: Progress) -> list[Choice]:
        """In the order of the rows."""
        wanted = {row.id: row for row in self._wanted()}
        # Before any frequency is cleared, since that is how a licence's copy of a link is known.
        hops = hop_rows_by_link(self._survey, wanted)
        project = self._survey.project
        for row in wanted.values():
            project.put(replace(row, tx_a_hz=None, tx_b_hz=None))
        found: dict[int, Choice] = {}
        waiting = deque(wanted.values())
        while waiting:
            progress(max(1 - len(waiting) / len(wanted), 0))
            row = waiting.popleft()
            menu, hop = self._menu(row), hops.get(row.link)
            costs, causes = self._costs(row, menu)
            if hop:
                self._add_hop_costs(row, menu, hop, costs, causes)
            if costs.min() < FORBIDDEN:
                found[row.id] = Choice(row, menu, np.where(costs < FORBIDDEN, costs - costs.min(), FORBIDDEN))
                continue
            self.skipped[row.id] = tr("every channel is ruled out ({rules})", rules=rule_names(filter(None, causes)))
            project.put(row)
            # It keeps its frequencies, which the rows of its hop that came before have not allowed for.
            waiting.extend(found.pop(mate.id).row for mate in (hop.rows if hop else ()) if mate.id in found)
        return [found[key] for key in sorted(found)]

    def _wanted(self) -> Iterator[Assignment]:
        project = self._survey.project
        for row in map(project.assignments.__getitem__, sorted(self._request.rows)):
            fit = self._survey.fit_as_assumed(row)
            if project.layer_of(row) or row.is_withdrawn or (row.locked and (row.tx_a_hz or row.tx_b_hz)):
                continue
            if row.locked:
                self.skipped[row.id] = tr("it is locked, with no channel")
            elif not (fit.arrangement and fit.arrangement.channels):
                self.skipped[row.id] = tr("it is in no arrangement of channels")
            else:
                yield _as_named(row, fit)

    def _add_hop_costs(self, row: Assignment, menu: Menu, hop: HopRows, costs: Floats, causes: list[str]) -> None:
        """For the rows of its hop that keep their frequencies. Those of its own link have been tried by the rules."""
        survey = self._survey
        for mate in (survey.project.assignments[one.id] for one in hop.rows if one.id != row.id):
            relation = hop.relation(row, mate)
            if not (mate.tx_a_hz or mate.tx_b_hz) or (relation.is_one_link and not relation.tie):
                continue
            beside = self._costs_beside(menu, _present_tuning(survey, mate), relation)
            if (row.tx_a_hz or row.tx_b_hz) and hop.may_stay(row, mate):
                beside = np.where([tuning.is_on(row) for tuning in menu.tunings], 0, beside)
            for at in np.flatnonzero(beside >= ERROR):
                causes[at] = causes[at] or "same-carrier"
            costs += np.where(beside >= ERROR, FORBIDDEN, beside)
        for licence in hop.licensed_rows:
            if not any((licence.id, end) in survey.hops.copied for end in ENDS):
                beside = self._costs_beside(menu, _present_tuning(survey, licence), hop.relation(row, licence))
                costs += _ON_A_LICENCE * (beside >= ERROR)

    def _menu(self, row: Assignment) -> Menu:
        fit, both = self._survey.fit(row), "HV" in (row.pol_a, row.pol_b)
        assert fit.arrangement
        repairing = self._request.goal == "repair"
        crossed = bool(fit.carriers) and {row.pol_a, row.pol_b} == {"H", "V"}
        mode = lone_sender(self._survey.project, row) or mode_of(fit)
        blind = _is_blind(self._survey.project, row, working_hz(fit)) and not (repairing and fit.carriers)
        key = row.arrangement, row.width_hz, mode, both, crossed, blind, fit.jurisdiction
        if key not in self._menus:
            channels = fit.arrangement.by_frequency
            if mode == "fdd" and any(channel.partner for channel in channels):
                channels = tuple(channel for channel in channels if channel.partner)
            pols: list[tuple[Polarisation, Polarisation]] = [("HV", "HV")] if both else [("H", "H"), ("V", "V")]
            pols += [("H", "V"), ("V", "H")] if crossed else []
            self._menus[key] = Menu(
                [
                    Tuning(self._survey.fitter.fit(row.arrangement, *sent, row.width_hz, fit.jurisdiction), *sent, *pol)
                    for sent in (frequencies(channel, mode) for channel in channels)
                    for pol in pols
                ],
                blind,
            )
        return self._menus[key]

    def _is_occupied(self, carrier: Carrier) -> bool:
        return any(trace.measure(carrier.span).state == "occupied" for trace in self._traces)

    def _by_rules(self, row: Assignment, tuning: Tuning) -> tuple[float, str]:
        """Its cost, and what rules it out."""
        if any(self._request.excluded.bars(one.channel, one.span) for one in tuning.fit.carriers):
            return FORBIDDEN, tr("excluded")
        project = self._survey.project
        cleared = project.assignments[row.id]
        project.put(tuning.given_to(row))
        rows = project.live_assignments_of(row.link)
        found = self._rules.check(project.links[row.link], rows, list(map(self._survey.fit, rows)))
        project.put(cleared)
        levels = {(one.level, one.rule) for one in found if row.id in one.assignments}
        if errors := [rule for level, rule in levels if level is Level.ERROR]:
            return FORBIDDEN, min(errors)
        costs = {Level.WARNING: WARNING, Level.NOTE: NOTE}
        alternation = ALTERNATION * ((Level.WARNING, "polarisation") in levels)
        closed = CLOSED_CHANNEL * ((Level.WARNING, "closed-channel") in levels)
        channels = [(one.arrangement, one.channel) for one in tuning.fit.carriers if one.arrangement and one.channel]
        is_last_resort = any(arrangement.is_last_resort(channel) for arrangement, channel in channels)
        last_resort = WARNING * (is_last_resort and self._request.goal != "repair")
        return alternation + closed + last_resort + sum(sorted(costs.get(level, 0) for level, _ in levels)), ""

    def _co_site_costs(self, row: Assignment, menu: Menu, end: End) -> Floats:
        """Against the links at that end's site that keep their frequencies."""
        survey, project = self._survey, self._survey.project
        costs = np.zeros(len(menu.tunings))
        for site in sites_near(survey, project.links[row.link].site(end)):
            for link in (link for link in project.links_at(site) if link.id != row.link):
                its_end: End = "a" if link.site_a == site else "b"
                for other in project.live_assignments_of(link.id):
                    if (other.tx_a_hz or other.tx_b_hz) and not shares_time(survey, row, end, other, its_end):
                        beside = self._co_site_beside(menu, end, _present_tuning(survey, other), its_end)
                        costs = np.maximum(costs, beside)
        return costs

    def _costs(self, row: Assignment, menu: Menu) -> tuple[Floats, list[str]]:
        survey, link = self._survey, self._survey.project.links[row.link]
        alone = not any(one.tx_a_hz or one.tx_b_hz for one in survey.project.live_assignments_of(link.id))
        key = (menu, link.operator, link.hub, row.agreed, row.regulator) if alone else row.id
        if key not in self._judged:
            verdicts = [self._by_rules(row, tuning) for tuning in menu.tunings]
            self._judged[key] = np.array([cost for cost, _ in verdicts], dtype=float), [why for _, why in verdicts]
        costs, causes = self._judged[key][0].copy(), self._judged[key][1].copy()
        for end in ENDS:
            senders = (one for site in sites_near(survey, link.site(end)) for one in senders_at(survey, site))
            if beside := {one.carrier for one in senders if one.link != link.id}:
                sent = [tuning.fit.carrier(end) for tuning in menu.tunings]
                costs += [HIGH_LOW * bool(one and any(opposed(one, other) for other in beside)) for one in sent]
                if menu.blind:
                    costs += [WARNING * any(overlapping(one, other) for other in beside) for one in sent]
            costs += self._co_site_costs(row, menu, end)
        for at, tuning in enumerate(menu.tunings if self._traces else ()):
            # What a scan shows on a link's present channel may be the link itself.
            if tuning.fit is not survey.fit(row) and any(map(self._occupied, tuning.fit.carriers)):
                costs[at], causes[at] = FORBIDDEN, causes[at] or tr("occupied in a scan")
        if self._request.goal == "repair":
            costs += [RETUNE * (not tuning.is_on(row)) for tuning in menu.tunings]
        return costs, causes
