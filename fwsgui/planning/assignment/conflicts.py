"""What two assignments cost together, on one hop or at one site, when the search is to choose for both."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.bands.fitting import ENDS, End
from fwsgui.planning.assignment.choices import Choice
from fwsgui.planning.assignment.costs import HIGH_LOW, WARNING
from fwsgui.planning.assignment.one_hop import HopRows, Relation, cost_together, hop_rows_by_link
from fwsgui.planning.assignment.sites import overlapping, shares_time, sites_near
from fwsgui.planning.assignment.tunings import Menu
from fwsgui.rules.halves import opposed
from fwsgui.rules.survey import Survey


class Conflict(NamedTuple):
    """Two choices, by their places in the list, and what each pair of their tunings costs."""

    one: int
    other: int
    costs: Floats


def _hop_table(one: Menu, other: Menu, relation: Relation) -> Floats:
    return np.array([[cost_together(here, there, relation) for there in other.tunings] for here in one.tunings])


def _on_hops(survey: Survey, choices: list[Choice]) -> Iterator[Conflict]:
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
            if row.has_frequency and hop.may_stay(row, other_row):
                both_stay = np.outer(menu.is_present(row), other_menu.is_present(other_row))
                table = np.where(both_stay, 0.0, table)
            yield Conflict(one, other, table)


def _site_table(one: Menu, end: End, other: Menu, other_end: End, share_time: bool) -> Floats | None:
    """The costs of two ends that stand together, by the rules `high-low` and `co-site`. None if there are none."""
    ours = one.sent_by(end)
    theirs = other.sent_by(other_end)
    is_high_low = np.array([[bool(here and there and opposed(here, there)) for there in theirs] for here in ours])
    costs: Floats = is_high_low * HIGH_LOW
    if not share_time:
        costs += [[here.cost_beside(end, there, other_end) for there in other.tunings] for here in one.tunings]
    if one.lacks_data or other.lacks_data:
        costs += WARNING * np.array([[overlapping(here, there) for there in theirs] for here in ours])
    return costs if costs.any() else None


def _at_sites(survey: Survey, choices: list[Choice]) -> Iterator[Conflict]:
    site_table = cache(_site_table)
    at_site: dict[int | None, list[tuple[int, End]]] = defaultdict(list)
    for at, choice in enumerate(choices):
        for end in ENDS:
            at_site[survey.project.links[choice.row.link].site(end)].append((at, end))
    for site, here in at_site.items():
        for other, other_end in (found for near in sites_near(survey, site) for found in at_site.get(near, ())):
            for one, end in here:
                if one >= other or choices[one].row.link == choices[other].row.link:
                    continue
                share_time = shares_time(survey, choices[one].row, end, choices[other].row, other_end)
                table = site_table(choices[one].menu, end, choices[other].menu, other_end, share_time)
                if table is not None:
                    yield Conflict(one, other, table)


def conflicts_among(survey: Survey, choices: list[Choice]) -> list[Conflict]:
    """A pair of choices may have several, whose costs add up."""
    return [*_on_hops(survey, choices), *_at_sites(survey, choices)]
