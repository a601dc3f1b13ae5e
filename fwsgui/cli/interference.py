"""The commands `interference` and `suggest`."""

from argparse import Namespace
from collections import Counter

import numpy as np

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.cli.hcm import hcm_interference
from fwsgui.cli.output import print_columns, print_table, say
from fwsgui.cli.reading import link_named, open_project
from fwsgui.errors import InputError, located, quoted
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.method import Method
from fwsgui.interference.network import Network
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.project import Project
from fwsgui.planning.finder import rank
from fwsgui.planning.permitted import arrangements_for, with_rules
from fwsgui.reports.interference import case_batches, options_table, receiver_columns, receivers_text
from fwsgui.rules.checker import Checker


def open_with_method(arguments: Namespace) -> tuple[Project, Catalogue, Method]:
    project, catalogue = open_project(arguments)
    return project, catalogue, Method.of(project.settings)


def open_analysis(arguments: Namespace) -> tuple[Project, Catalogue, Analysis]:
    project, catalogue, method = open_with_method(arguments)
    return project, catalogue, Analysis(Network.of(project, Fitter(catalogue), method))


def say_assumptions(method: Method) -> None:
    say(
        tr(
            "the criterion is {degradation:g} dB of threshold degradation. {describe}",
            degradation=method.settings.degradation_db,
            describe=" ".join(method.describe()),
        )
    )


def interference(arguments: Namespace) -> int:
    if arguments.method == "hcm":
        return hcm_interference(arguments)
    with collector_paused():
        project, _, analysis = open_analysis(arguments)
        net = analysis.net
        say_assumptions(net.method)
        analysis.judge()
        if arguments.reference:
            mains = np.flatnonzero(net.is_main_receiver & ~net.is_copy)
            analysis.work_out(mains)
            listed = analysis.worse_antennas(mains)
        else:
            listed = analysis.listed()
        if copies := np.count_nonzero(net.is_copy & net.is_main_receiver):
            say(tr("carriers of reference layers that are copies of your own, and left out: {copies:,}", copies=copies))
        withdrawn = sum(row.is_withdrawn for row in project.assignments.values())
        if idle := len(project.assignments) - withdrawn - np.count_nonzero(np.diff(net.row, prepend=0)):
            say(tr("assignments with no frequency, and so no receiver: {idle:,}", idle=idle))
        if arguments.cases:
            print_columns(case_batches(net, listed))
            return 0
        columns = receiver_columns(analysis, listed)
        print_columns([columns])
        say(receivers_text(columns))
    return 0


def suggest(arguments: Namespace) -> int:
    with collector_paused():
        project, catalogue, analysis = open_analysis(arguments)
        checker = Checker(project, catalogue)
    with located(arguments.file):
        link = link_named(project, arguments.link)
        rows = project.live_assignments_of(link.id) or project.assignments_of(link.id)
        row = next((row for row in rows if not (row.tx_a_hz or row.tx_b_hz)), rows[0])
        arrangements = list(map(catalogue.get, arguments.arrangement)) or arrangements_for(checker.survey, row)
        if not arrangements:
            raise InputError(tr("{name} is in no arrangement; give one with --arrangement", name=quoted(link.name)))
        options = with_rules(checker, rank(analysis, row, arrangements))
    say_assumptions(analysis.net.method)
    print_table(options_table(option for option in options if not option.forbidden))
    if left_out := Counter(rule for option in options for rule in option.forbidden[:1]):
        say(
            tr("left out by the rules: ")
            + ", ".join(tr("{count} for {rule}", count=count, rule=rule) for rule, count in left_out.items())
        )
    return 0
