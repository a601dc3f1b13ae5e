"""The commands `availability` and `budget`."""

from argparse import Namespace

from fwsgui.cli.output import print_table
from fwsgui.cli.reading import inputs_of
from fwsgui.jobs import budget as job
from fwsgui.memory import collector_paused
from fwsgui.reports.budget import budget_table


def availability(arguments: Namespace) -> int:
    with collector_paused():
        print_table(job.availability(inputs_of(arguments), arguments.link))
    return 0


def budget(arguments: Namespace) -> int:
    with collector_paused():
        print_table(budget_table(job.budget(inputs_of(arguments), arguments.link)))
    return 0
