"""The command `suggest`."""

from argparse import Namespace

from fwsgui.cli.output import print_table
from fwsgui.cli.reading import inputs_of
from fwsgui.jobs import suggest as job
from fwsgui.reports.options import options_table


def suggest(arguments: Namespace) -> int:
    print_table(options_table(job.suggest(inputs_of(arguments), arguments.link, arguments.arrangement)))
    return 0
