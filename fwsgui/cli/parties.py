"""The command `parties`."""

from argparse import Namespace

from fwsgui.cli.interference import open_analysis, say_assumptions
from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import link_named
from fwsgui.coordination.borders import borders_text
from fwsgui.coordination.parties import parties_of
from fwsgui.errors import located
from fwsgui.memory import collector_paused
from fwsgui.reports.notices.cases import parties_table


def parties(arguments: Namespace) -> int:
    with collector_paused():
        project, _, analysis = open_analysis(arguments)
        with located(arguments.file):
            found = parties_of(analysis, [link_named(project, name).id for name in arguments.link])
    say_assumptions(analysis.net.method)
    say(borders_text())
    print_table(parties_table(found))
    return 0
