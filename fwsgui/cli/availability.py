"""The commands `availability` and `budget`."""

from argparse import Namespace

import numpy as np

from fwsgui.cli.interference import open_analysis
from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import link_named
from fwsgui.errors import located
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.arrays import Indices
from fwsgui.interference.performance.availability import assess
from fwsgui.interference.performance.budget import budgets
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.status import withdrawn_text
from fwsgui.reports.availability import assumptions, availability_table, summary
from fwsgui.reports.budget import budget_table


def _open_receivers(arguments: Namespace) -> tuple[Analysis, Indices]:
    """The analysis, and the main receivers that the options ask for. It says what is assumed and what is left out."""
    project, _, analysis = open_analysis(arguments)
    net = analysis.net
    with located(arguments.file):
        links = [link_named(project, name).id for name in arguments.link]
    for link in links:
        if not project.live_assignments_of(link):
            say(withdrawn_text(project.links[link].name))
    is_asked = np.isin(net.link, links) if links else net.own | (~net.is_copy & arguments.reference)
    say(" ".join([assumptions(project.settings), *net.method.describe()]))
    rows = [project.assignments[key] for key in net.rows_without_carriers()]
    if idle := sum(not links or row.link in links for row in rows):
        say(tr("assignments with no frequency, and so no receiver: {idle:,}", idle=idle))
    return analysis, np.flatnonzero(is_asked & net.is_main_receiver)


def availability(arguments: Namespace) -> int:
    with collector_paused():
        analysis, receivers = _open_receivers(arguments)
        results = assess(analysis, analysis.net.method.settings, carriers=receivers)
        print_table(availability_table(results))
    say(summary(results))
    return 0


def budget(arguments: Namespace) -> int:
    with collector_paused():
        results = budgets(*_open_receivers(arguments))
        print_table(budget_table(results))
    say(summary(results))
    return 0
