"""The command `diff`."""

from argparse import Namespace
from dataclasses import replace

from fwsgui.bands.fitting import Fitter
from fwsgui.bands.plan_file import Plan
from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import inputs_of
from fwsgui.files.link_table.link_columns import READ_COLUMNS
from fwsgui.files.opening import is_project, require_links
from fwsgui.jobs.opening import open_reported
from fwsgui.memory import collector_paused
from fwsgui.network.comparison.differences import differences
from fwsgui.network.comparison.matching import aligned
from fwsgui.reports.comparison import Describer, differences_text


def diff(arguments: Namespace) -> int:
    """Exits with 0 whatever it finds, since 1 stands for an error that `check` found."""
    with collector_paused():
        paths = arguments.file, arguments.other
        # A project first, since a table may need the plans that it carries.
        opened, plans = {}, list[Plan]()
        for at in sorted((0, 1), key=lambda at: not is_project(paths[at])):
            opened[at] = _, catalogue, report = open_reported(replace(inputs_of(arguments), file=paths[at]), plans)
            require_links(paths[at], report)
            plans = catalogue.own_plans
        (ours, _, our_report), (other, _, report), fitter = opened[0], opened[1], Fitter(catalogue)
        # Against a table, only what a table can hold is compared.
        theirs = aligned(ours, other, fitter, report.columns if report else READ_COLUMNS if our_report else None)
        found = differences(ours, theirs)
        print_table(Describer(ours, theirs, fitter).table(found))
    say(differences_text(found))
    return 0
