"""The command `interference`."""

from argparse import Namespace

from fwsgui.cli.hcm import hcm_interference
from fwsgui.cli.output import print_columns
from fwsgui.cli.reading import inputs_of
from fwsgui.jobs.interference import cases, receivers
from fwsgui.memory import collector_paused
from fwsgui.reports.cells import text_columns


def interference(arguments: Namespace) -> int:
    inputs = inputs_of(arguments)
    if arguments.method == "hcm":
        return hcm_interference(inputs, cases=arguments.cases)
    with collector_paused():
        batches = cases(inputs) if arguments.cases else [receivers(inputs)]
        print_columns(map(text_columns, batches))
    return 0
