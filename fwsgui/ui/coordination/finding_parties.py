"""The first steps of the Parties dialog and of a notice alike."""

from collections.abc import Sequence
from functools import partial

from fwsgui.coordination.parties import Party, parties_of
from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.tasks import CancelledError, run_task

MOST_LINKS = 200
"""One notice covers at most so many links."""


def links_to_coordinate(bench: Workbench) -> list[int]:
    """Return the selected links. Raises InputError if there are none, or too many."""
    links = sorted(bench.selected_links())
    if not 0 < len(links) <= MOST_LINKS:
        raise InputError(tr("select from 1 to {limit} links", limit=MOST_LINKS))
    return links


def find_parties(bench: Workbench, links: Sequence[int]) -> list[Party]:
    """Wait for the interference analysis, and return who must be told. Raises InputError or CancelledError."""
    if not bench.interference.wait():
        raise CancelledError
    if (analysis := bench.interference.analysis) is None:
        raise InputError(tr("a report needs the interference analysis, which has no results"))
    return run_task(tr("Finding the parties"), partial(parties_of, analysis, links))
