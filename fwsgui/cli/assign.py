"""The command `assign`."""

from argparse import Namespace

from fwsgui.cli.output import print_table
from fwsgui.cli.reading import inputs_of, options_of
from fwsgui.jobs import assign as job
from fwsgui.reports.assignment import change_rows, changes_table


def assign(arguments: Namespace) -> int:
    search = job.Search(**options_of(arguments, job.Search))
    print_table(changes_table(change_rows(job.assign(inputs_of(arguments), search))))
    return 0
