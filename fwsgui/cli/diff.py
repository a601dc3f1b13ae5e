"""The command `diff`."""

from argparse import Namespace

from fwsgui.bands.fitting import Fitter
from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import open_project
from fwsgui.files.opening import is_project
from fwsgui.memory import collector_paused
from fwsgui.network.comparison.differences import differences
from fwsgui.network.comparison.matching import aligned
from fwsgui.reports.comparison import Describer, differences_text


def diff(arguments: Namespace) -> int:
    """Exits with 0 whatever it finds, since 1 stands for an error that `check` found."""
    with collector_paused():
        ours, catalogue = open_project(arguments)
        other, _ = open_project(Namespace(**{**vars(arguments), "file": arguments.other}))
        fitter, whole = Fitter(catalogue), is_project(arguments.file) and is_project(arguments.other)
        theirs = aligned(ours, other, fitter, links_only=not whole)
        found = differences(ours, theirs)
        print_table(Describer(ours, theirs, fitter).table(found))
    say(differences_text(found))
    return 0
