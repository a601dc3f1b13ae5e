"""The command `parties`."""

from argparse import Namespace

from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import inputs_of
from fwsgui.coordination.borders import borders_text
from fwsgui.coordination.parties import parties_of
from fwsgui.errors import located
from fwsgui.jobs.analysis import open_analysis, tell_method
from fwsgui.jobs.opening import link_named
from fwsgui.memory import collector_paused
from fwsgui.reports.notices.cases import parties_table


def parties(arguments: Namespace) -> int:
    with collector_paused():
        project, _, analysis = open_analysis(inputs_of(arguments))
        with located(arguments.file):
            found = parties_of(analysis, [link_named(project, name).id for name in arguments.link])
    tell_method(inputs_of(arguments), analysis.net.method)
    say(borders_text())
    print_table(parties_table(found))
    return 0
