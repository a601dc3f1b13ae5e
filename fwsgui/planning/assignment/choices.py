"""What each assignment may be given, and what the rules, the exclusions and the fixed links hold against it."""

from collections import deque
from collections.abc import Hashable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from fwsgui.arrays import Floats
from fwsgui.bands.fitting import ENDS, Carrier, End, Fit
from fwsgui.language import tr
from fwsgui.network.assumptions import NOTHING_ASSUMED, assumed_for
from fwsgui.network.equipping import working_hz
from fwsgui.network.operations import frequencies, mode_of
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Polarisation
from fwsgui.network.stations import Station, equipment
from fwsgui.planning.assignment.costs import (
    ALTERNATION,
    CLOSED_CHANNEL,
    ERROR,
    HIGH_LOW,
    NOTE,
    ON_A_LICENCE,
    RETUNE,
    WARNING,
)
from fwsgui.planning.assignment.one_hop import HopRows, Relation, cost_together, hop_rows_by_link
from fwsgui.planning.assignment.request import Request
from fwsgui.planning.assignment.sites import overlapping, shares_time, sites_near
from fwsgui.planning.assignment.tunings import Menu, Tuning
from fwsgui.planning.permitted import findings_on_trial
from fwsgui.planning.search.problem import FORBIDDEN
from fwsgui.progress import Progress
from fwsgui.rules.finding import Level, rule_names
from fwsgui.rules.halves import opposed
from fwsgui.rules.high_low import senders_at
from fwsgui.rules.links import LinkRules
from fwsgui.rules.scan_trace import trace_of
from fwsgui.rules.survey import Survey

_COST_OF_LEVEL = {Level.WARNING: WARNING, Level.NOTE: NOTE}


class Choice(NamedTuple):
    """An assignment whose tuning is to be chosen."""

    row: Assignment
    """The row as it is today, but with its arrangement named."""
    menu: Menu
    costs: Floats
    """What each tuning costs whatever is chosen for the others, counted from the cheapest."""


class _Prices(NamedTuple):
    """The cost of each tuning of a menu, while it is being added up."""

    costs: Floats
    causes: list[str]
    """For each tuning, the first thing that forbade it, if any has."""

    def forbid(self, tuning: int, cause: str) -> None:
        self.costs[tuning] = FORBIDDEN
        self.causes[tuning] = self.causes[tuning] or cause


def _lacks_data(project: Project, row: Assignment, hz: int) -> bool:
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
    """The row with its arrangement named. That would lend its own width, so an assumed width that differs is stated."""
    assert fit.arrangement
    width_hz = row.width_hz or (None if fit.width_hz == fit.arrangement.width_hz else fit.width_hz)
    return replace(row, arrangement=fit.arrangement.id, width_hz=width_hz)


def lone_sender(project: Project, row: Assignment) -> End | None:
    """The one end that has a power, if the row has no frequency. The row is then taken to be one way."""
    if row.has_frequency:
        return None
    powered = [end for end in ENDS if equipment(project, row, end).power_dbm is not None]
    return powered[0] if len(powered) == 1 else None


def _polarisations_for(row: Assignment) -> tuple[tuple[Polarisation, Polarisation], ...]:
    """The polarisations that A and B may send on. A row stays dual-polar, and is cross-polar only if it is so today."""
    if "HV" in (row.pol_a, row.pol_b):
        return (("HV", "HV"),)
    if row.has_frequency and {row.pol_a, row.pol_b} == {"H", "V"}:
        return ("H", "H"), ("V", "V"), ("H", "V"), ("V", "H")
    return ("H", "H"), ("V", "V")


def _is_last_resort(carrier: Carrier) -> bool:
    return bool(carrier.arrangement and carrier.channel and carrier.arrangement.is_last_resort(carrier.channel))


def _present_tuning(survey: Survey, row: Assignment) -> Tuning:
    return Tuning(survey.fit_as_assumed(row), row.tx_a_hz, row.tx_b_hz, row.pol_a, row.pol_b)


def _hop_costs_beside(menu: Menu, fixed: Tuning, relation: Relation) -> Floats:
    return np.array([cost_together(tuning, fixed, relation) for tuning in menu.tunings])


def _co_site_costs_beside(menu: Menu, end: End, fixed: Tuning, its_end: End) -> Floats:
    return np.array([tuning.cost_beside(end, fixed, its_end) for tuning in menu.tunings])


class Chooser:
    """Lists and prices the tunings of the requested rows.

    It works on a scratch project, from which it clears the frequencies that are to be chosen. Whatever still has a
    frequency is then a fixed link.
    """

    def __init__(self, survey: Survey, request: Request) -> None:
        self._survey = survey
        self._request = request
        self._is_repair = request.goal == "repair"
        self._rules = LinkRules(survey)
        self._traces = [trace_of(scan) for scan in survey.project.scans.values() if request.heed_scans]
        self._menus: dict[Hashable, Menu] = {}
        self._rule_prices: dict[Hashable, _Prices] = {}
        self._is_occupied = cache(self._is_occupied_in_a_scan)
        self._hop_costs_beside = cache(_hop_costs_beside)
        self._co_site_costs_beside = cache(_co_site_costs_beside)
        self.skipped: dict[int, str] = {}
        """The assignments that are left as they are, and why."""

    def choices(self, progress: Progress) -> list[Choice]:
        """A choice for each requested row that has a tuning open to it, in the order of their ids."""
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
            menu = self._menu(row)
            hop = hops.get(row.link)
            costs, causes = self._prices(row, menu, hop)
            if costs.min() < FORBIDDEN:
                found[row.id] = Choice(row, menu, np.where(costs < FORBIDDEN, costs - costs.min(), FORBIDDEN))
                continue
            self.skipped[row.id] = tr("every channel is ruled out ({rules})", rules=rule_names(filter(None, causes)))
            project.put(row)
            if hop:  # it keeps its frequencies, which the rows of its hop that came before have not allowed for
                waiting.extend(found.pop(mate.id).row for mate in hop.rows if mate.id in found)
        return [found[key] for key in sorted(found)]

    def _wanted(self) -> Iterator[Assignment]:
        """The requested rows that may be changed, and that have an arrangement to choose from."""
        project = self._survey.project
        for row in map(project.assignments.__getitem__, sorted(self._request.rows)):
            fit = self._survey.fit_as_assumed(row)
            if project.layer_of(row) or row.is_withdrawn or (row.locked and row.has_frequency):
                continue
            if row.locked:
                self.skipped[row.id] = tr("it is locked, with no channel")
            elif not (fit.arrangement and fit.arrangement.channels):
                self.skipped[row.id] = tr("it is in no arrangement of channels")
            else:
                yield _as_named(row, fit)

    def _menu(self, row: Assignment) -> Menu:
        """Every channel of the row's arrangement on each polarisation, for a link of the same kind."""
        survey = self._survey
        fit = survey.fit(row)
        assert fit.arrangement
        pols = _polarisations_for(row)
        mode = lone_sender(survey.project, row) or mode_of(fit)
        # A repair does not move a link only because it lacks data.
        lacks_data = _lacks_data(survey.project, row, working_hz(fit)) and not (self._is_repair and fit.carriers)
        key = row.arrangement, row.width_hz, mode, pols, lacks_data, fit.jurisdiction
        if key not in self._menus:
            channels = fit.arrangement.by_frequency
            if mode == "fdd" and any(channel.partner for channel in channels):
                channels = tuple(channel for channel in channels if channel.partner)
            tunings = []
            for channel in channels:
                tx_a_hz, tx_b_hz = frequencies(channel, mode)
                its_fit = survey.fitter.fit(row.arrangement, tx_a_hz, tx_b_hz, row.width_hz, fit.jurisdiction)
                tunings += [Tuning(its_fit, tx_a_hz, tx_b_hz, pol_a, pol_b) for pol_a, pol_b in pols]
            self._menus[key] = Menu(tunings, lacks_data)
        return self._menus[key]

    def _prices(self, row: Assignment, menu: Menu, hop: HopRows | None) -> _Prices:
        """What each tuning costs by the rules, at the link's two sites, by the scans, and on its hop."""
        costs, causes = self._prices_by_rules(row, menu)
        prices = _Prices(costs.copy(), causes.copy())
        for end in ENDS:
            self._add_high_low_costs(row, menu, end, prices)
            prices.costs[:] += self._co_site_costs(row, menu, end)
        if self._traces:
            for at, tuning in enumerate(menu.tunings):
                # What a scan shows on a link's present channel may be the link itself.
                if tuning.fit is not self._survey.fit(row) and any(map(self._is_occupied, tuning.fit.carriers)):
                    prices.forbid(at, tr("occupied in a scan"))
        if self._is_repair:
            prices.costs[:] += RETUNE * ~menu.is_present(row)
        if hop:
            self._add_hop_costs(row, menu, hop, prices)
        return prices

    def _is_occupied_in_a_scan(self, carrier: Carrier) -> bool:
        return any(trace.measure(carrier.span).state == "occupied" for trace in self._traces)

    def _prices_by_rules(self, row: Assignment, menu: Menu) -> _Prices:
        """Rows that are alike, and whose links have no fixed row, share these prices."""
        project = self._survey.project
        link = project.links[row.link]
        has_fixed_row = any(one.has_frequency for one in project.live_assignments_of(link.id))
        key = row.id if has_fixed_row else (menu, link.operator, link.hub, row.agreed, row.regulator)
        if key not in self._rule_prices:
            costs, causes = zip(*(self._try_rules(row, tuning) for tuning in menu.tunings), strict=True)
            self._rule_prices[key] = _Prices(np.array(costs, dtype=float), list(causes))
        return self._rule_prices[key]

    def _try_rules(self, row: Assignment, tuning: Tuning) -> tuple[float, str]:
        """The cost of a tuning by the exclusions and the rules for one link, and what forbids it if anything does."""
        carriers = tuning.fit.carriers
        if any(self._request.excluded.bars(one.channel, one.span) for one in carriers):
            return FORBIDDEN, tr("excluded")
        project = self._survey.project
        cleared = project.assignments[row.id]
        findings = findings_on_trial(self._survey, self._rules, tuning.given_to(row))
        project.put(cleared)
        broken = {(one.level, one.rule) for one in findings}
        if errors := [rule for level, rule in broken if level is Level.ERROR]:
            return FORBIDDEN, min(errors)

        cost = 0.0
        if (Level.WARNING, "polarisation") in broken:
            cost += ALTERNATION
        if (Level.WARNING, "closed-channel") in broken:
            cost += CLOSED_CHANNEL
        if not self._is_repair and any(map(_is_last_resort, carriers)):
            cost += WARNING
        # Sorted, so that the rounding does not depend on the order of a set.
        return cost + sum(sorted(_COST_OF_LEVEL.get(level, 0) for level, _ in broken)), ""

    def _add_high_low_costs(self, row: Assignment, menu: Menu, end: End, prices: _Prices) -> None:
        """Adds the costs against the fixed transmitters at that end's site."""
        survey = self._survey
        sites = sites_near(survey, survey.project.links[row.link].site(end))
        beside = {one.carrier for site in sites for one in senders_at(survey, site) if one.link != row.link}
        if beside:
            sent = menu.sent_by(end)
            is_high_low = [bool(one and any(opposed(one, other) for other in beside)) for one in sent]
            prices.costs[:] += HIGH_LOW * np.array(is_high_low)
            if menu.lacks_data:
                prices.costs[:] += [WARNING * any(overlapping(one, other) for other in beside) for one in sent]

    def _co_site_costs(self, row: Assignment, menu: Menu, end: End) -> Floats:
        """The costs by the rule `co-site`, against the worst of the fixed links at that end's site."""
        survey = self._survey
        project = survey.project
        costs = np.zeros(len(menu.tunings))
        for site in sites_near(survey, project.links[row.link].site(end)):
            for link in (link for link in project.links_at(site) if link.id != row.link):
                its_end: End = "a" if link.site_a == site else "b"
                for other in project.live_assignments_of(link.id):
                    if other.has_frequency and not shares_time(survey, row, end, other, its_end):
                        beside = self._co_site_costs_beside(menu, end, _present_tuning(survey, other), its_end)
                        costs = np.maximum(costs, beside)
        return costs

    def _add_hop_costs(self, row: Assignment, menu: Menu, hop: HopRows, prices: _Prices) -> None:
        """Adds the costs against the fixed rows of its hop, and against the carriers that are licensed there."""
        survey = self._survey
        for mate in (survey.project.assignments[one.id] for one in hop.rows if one.id != row.id):
            relation = hop.relation(row, mate)
            was_tried_by_rules = relation.is_one_link and not relation.tie
            if not mate.has_frequency or was_tried_by_rules:
                continue
            beside = self._hop_costs_beside(menu, _present_tuning(survey, mate), relation)
            if row.has_frequency and hop.may_stay(row, mate):
                beside = np.where(menu.is_present(row), 0, beside)
            prices.costs[:] += beside
            for at in np.flatnonzero(beside >= ERROR).tolist():
                prices.forbid(at, "same-carrier")
        for licence in hop.licensed_rows:
            if not any((licence.id, end) in survey.hops.copied for end in ENDS):
                beside = self._hop_costs_beside(menu, _present_tuning(survey, licence), hop.relation(row, licence))
                prices.costs[:] += ON_A_LICENCE * (beside >= ERROR)
