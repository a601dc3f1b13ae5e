"""The command `diff`."""

from argparse import Namespace

from fwsgui.bands.fitting import Fitter
from fwsgui.bands.plan_file import Plan
from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import open_project
from fwsgui.files.opening import is_project
from fwsgui.memory import collector_paused
from fwsgui.network.comparison.differences import differences
from fwsgui.network.comparison.matching import aligned
from fwsgui.network.project import Project
from fwsgui.reports.comparison import Describer, differences_text


def diff(arguments: Namespace) -> int:
    """Exits with 0 whatever it finds, since 1 stands for an error that `check` found."""
    with collector_paused():
        paths = arguments.file, arguments.other
        # A project first, since a table may need the plans that it carries.
        opened: dict[int, Project] = {}
        plans: list[Plan] = []
        for at in sorted((0, 1), key=lambda at: not is_project(paths[at])):
            opened[at], catalogue = open_project(Namespace(**{**vars(arguments), "file": paths[at]}), plans)
            plans = catalogue.own_plans
        ours, other, fitter, whole = opened[0], opened[1], Fitter(catalogue), all(map(is_project, paths))
        theirs = aligned(ours, other, fitter, links_only=not whole)
        found = differences(ours, theirs)
        print_table(Describer(ours, theirs, fitter).table(found))
    say(differences_text(found))
    return 0
