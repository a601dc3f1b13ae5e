"""What two assignments may not do together: on one hop, or at one site."""

from collections import defaultdict, deque
from collections.abc import Iterator
from functools import cache
from itertools import combinations

import numpy as np

from fwsgui.bands.band import Band
from fwsgui.bands.fitting import ENDS, End
from fwsgui.planning.assignment.choices import Choice, overlapping, shares_time, sites_near
from fwsgui.planning.assignment.one_hop import HopRows, Relation, cost_together, hop_rows_by_link
from fwsgui.planning.assignment.tunings import HIGH_LOW, WARNING, Menu
from fwsgui.radio.antennas import Floats
from fwsgui.rules.halves import opposed
from fwsgui.rules.survey import Survey


def _hop_table(one: Menu, other: Menu, relation: Relation) -> Floats:
    return np.array([[cost_together(here, there, relation) for there in other.tunings] for here in one.tunings])


def _on_hops(survey: Survey, choices: list[Choice]) -> Iterator[tuple[int, int, Floats]]:
    hop_table = cache(_hop_table)
    hops = hop_rows_by_link(survey, {choice.row.id: choice.row for choice in choices})
    on_hop: dict[HopRows, list[int]] = defaultdict(list)
    for at, choice in enumerate(choices):
        if choice.row.link in hops:
            on_hop[hops[choice.row.link]].append(at)
    for hop, members in on_hop.items():
        for one, other in combinations(members, 2):
            row, menu, _ = choices[one]
            other_row, other_menu, _ = choices[other]
            table = hop_table(menu, other_menu, hop.relation(row, other_row))
            if (row.tx_a_hz or row.tx_b_hz) and hop.may_stay(row, other_row):
                as_it_is = [tuning.is_on(row) for tuning in menu.tunings]
                other_as_it_is = [tuning.is_on(other_row) for tuning in other_menu.tunings]
                table = np.where(np.outer(as_it_is, other_as_it_is), 0.0, table)
            yield one, other, table


def _co_site_table(one: Menu, end: End, other: Menu, other_end: End) -> Floats:
    return np.array([[here.cost_beside(end, there, other_end) for there in other.tunings] for here in one.tunings])


def _site_table(one: Menu, end: End, other: Menu, other_end: End, is_tied: bool) -> Floats | None:
    ours, theirs = (
        [tuning.fit.carrier(at) for tuning in menu.tunings] for menu, at in ((one, end), (other, other_end))
    )
    table = np.array([[bool(here and there and opposed(here, there)) for there in theirs] for here in ours])
    costs: Floats = table * HIGH_LOW
    if not is_tied:
        costs += _co_site_table(one, end, other, other_end)
    if one.blind or other.blind:
        costs += WARNING * np.array([[overlapping(here, there) for there in theirs] for here in ours])
    return costs if costs.any() else None


def conflicts(survey: Survey, choices: list[Choice]) -> Iterator[tuple[int, int, Floats]]:
    """Two choices by their places in the list, and the cost of each pair of their tunings."""
    yield from _on_hops(survey, choices)
    site_table = cache(_site_table)
    at_site: dict[int | None, list[tuple[int, End]]] = defaultdict(list)
    for at, choice in enumerate(choices):
        for end in ENDS:
            at_site[survey.project.links[choice.row.link].site(end)].append((at, end))
    for site, here in at_site.items():
        for other, other_end in (found for near in sites_near(survey, site) for found in at_site.get(near, ())):
            for one, end in here:
                apart = one < other and choices[one].row.link != choices[other].row.link
                if not apart:
                    continue
                is_tied = shares_time(survey, choices[one].row, end, choices[other].row, other_end)
                if (table := site_table(choices[one].menu, end, choices[other].menu, other_end, is_tied)) is not None:
                    yield one, other, table


def groups_of(choices: list[Choice], tables: list[tuple[int, int, Floats]]) -> list[list[int]]:
    """Choices whose sides hang together. Each group spreads out from the member with the most held against it."""
    joined: dict[int, list[int]] = defaultdict(list)
    for one, other, _ in tables:
        joined[one].append(other)
        joined[other].append(one)
    groups, seen = [], set()
    for first in sorted(range(len(choices)), key=lambda at: -np.mean(choices[at].costs >= HIGH_LOW / 2)):
        if first not in seen:
            seen.add(first)
            groups.append(group := [first])
            for member in group:
                fresh = [other for other in dict.fromkeys(joined[member]) if other not in seen]
                seen.update(fresh)
                group.extend(fresh)
    return groups


def mirrors_of(menu: Menu) -> list[int]:
    """For each tuning, the one with its two ends' frequencies exchanged; or itself."""
    place = {tuning[1:]: at for at, tuning in enumerate(menu.tunings)}
    return [place.get((t.tx_b_hz, t.tx_a_hz, t.pol_a, t.pol_b), at) for at, t in enumerate(menu.tunings)]


def _across(survey: Survey, site: int, band: Band) -> Iterator[int]:
    """The far sites of the duplex links that stand at a site, in a band."""
    for near in sites_near(survey, site):
        for link in survey.project.links_at(near):
            fits = map(survey.fit, survey.project.live_assignments_of(link.id))
            plans = (fit.arrangement for fit in fits if fit.paired and fit.arrangement)
            if any(plan.band.span.overlap_hz(band.span) > 0 for plan in plans):
                yield from (min(sites_near(survey, far)) for far in link.sites if far != near)


def odd_ring(survey: Survey, site: int, band: Band) -> list[int]:
    """A ring of an odd number of sites, reached from `site`, whose sides therefore cannot alternate; or nothing."""
    first = min(sites_near(survey, site))
    routes, waiting = {first: [first]}, deque([first])
    while waiting:
        here = waiting.popleft()
        for there in _across(survey, here, band):
            if there not in routes:
                routes[there] = [*routes[here], there]
                waiting.append(there)
            elif there != here and len(routes[there]) == len(routes[here]):
                shared = sum(one == other for one, other in zip(routes[here], routes[there], strict=True))
                return routes[here][shared - 1 :] + routes[there][shared:][::-1]
    return []
