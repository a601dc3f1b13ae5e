"""The jobs `budget` and `availability`: how each link performs, without and with interference."""

from collections.abc import Iterator, Sequence

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.errors import located
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.performance.availability import assess
from fwsgui.interference.performance.budget import budgets
from fwsgui.jobs.analysis import open_analysis
from fwsgui.jobs.inputs import Inputs
from fwsgui.jobs.opening import link_named
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.status import withdrawn_text
from fwsgui.reports.availability import assumptions, availability_table, summary
from fwsgui.reports.budget import budget_rows
from fwsgui.reports.rows import BudgetRow
from fwsgui.reports.tables import Table


def budget(inputs: Inputs, link_names: Sequence[str] = ()) -> Iterator[BudgetRow]:
    """A row for each receiver and modulation, of the links named or else of all."""
    with collector_paused():
        results = budgets(*_open_receivers(inputs, link_names))
    inputs.tell(summary(results))
    return budget_rows(results)


def availability(inputs: Inputs, link_names: Sequence[str] = ()) -> Table:
    """A row for each receiver at its lowest modulation. It is text, since a bound begins with > or <."""
    with collector_paused():
        analysis, receivers = _open_receivers(inputs, link_names)
        results = assess(analysis, analysis.net.method.settings, carriers=receivers)
    inputs.tell(summary(results))
    return availability_table(results)


def _open_receivers(inputs: Inputs, link_names: Sequence[str]) -> tuple[Analysis, Indices]:
    """The analysis, and the main receivers that the options ask for. It tells what is assumed and what is left out."""
    project, _, analysis = open_analysis(inputs)
    net = analysis.net
    with located(inputs.file):
        links = [link_named(project, name).id for name in link_names]
    for link in links:
        if not project.live_assignments_of(link):
            inputs.tell(withdrawn_text(project.links[link].name))
    is_asked = np.isin(net.link, links) if links else net.own | (~net.is_copy & inputs.reference)
    inputs.tell(" ".join([assumptions(project.settings), *net.method.describe()]))
    rows = [project.assignments[key] for key in net.rows_without_carriers()]
    if idle := sum(not links or row.link in links for row in rows):
        inputs.tell(tr("assignments with no frequency, and so no receiver: {idle:,}", idle=idle))
    return analysis, np.flatnonzero(is_asked & net.is_main_receiver)
