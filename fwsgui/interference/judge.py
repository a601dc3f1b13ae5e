"""The judge: every finding that needs the network's equipment, geometry or terrain.

The commands, the window, automatic assignment, fixes and reports all take their verdicts from here, and add them to
the checker's. The criteria themselves are in `criteria`, `co_site` and `profile`.
"""

from collections.abc import Collection
from itertools import chain

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.co_site_rule import co_site
from fwsgui.interference.performance.rules import availability, lost_climate, obstructed
from fwsgui.interference.rule import findings_by_row
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import Assignment, Link, Site
from fwsgui.rules.finding import Finding

JUDGED_RULES = frozenset({"interference", "co-site", "obstructed", "availability", "study"})
"""The checker only holds their findings, so they are out of date while it tries an edit."""

Verdicts = dict[int, list[Finding]]
"""Findings, by the assignment that they are worked out for: the victim's, where there are two."""


def verdicts(analysis: Analysis, carriers: Indices, edited: Collection[int] = ()) -> Verdicts:
    """The findings for the assignments of `carriers`, which the analysis has judged, and for those `edited`.

    An edited assignment may have no carrier left, and then gets an empty list.
    """
    net = analysis.net
    found: Verdicts = {row: [] for row in edited} | findings_by_row(analysis, carriers)
    rows = np.array(list(found), dtype=np.int64)
    mains = np.flatnonzero(np.isin(net.row, rows) & net.is_main_receiver)
    for row, finding in chain(
        co_site(analysis, mains),
        obstructed(net, rows),
        availability(analysis, mains),
        lost_climate(net, mains),
    ):
        found[row].append(finding)
    return found


def rows_reached(project: Project, edit: Edit) -> set[int]:
    """The assignments whose ends an edit may have changed. `project` is as the edit left it."""
    links = {link.id for link in edit.records(Link)}
    links.update(link.id for site in edit.records(Site) for link in project.links_at(site.id))
    rows = {row.id for link in links for row in project.assignments_of(link)}
    return rows | {row.id for row in edit.records(Assignment)}
