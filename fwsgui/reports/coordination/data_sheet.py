"""All about one link: a data sheet of its own, or its section of the report."""

from collections.abc import Iterator

from fwsgui.language import tr
from fwsgui.reports.coordination import grids
from fwsgui.reports.coordination.assumptions import assumptions_blocks
from fwsgui.reports.coordination.blocks import Block, Heading, SpectrumPicture
from fwsgui.reports.coordination.deciding import deciding_blocks, deciding_neighbours, neighbour_captions
from fwsgui.reports.coordination.equipment import link_facts, stations_grid
from fwsgui.reports.coordination.performance import budget_blocks, profile_blocks
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.coordination.spans import spans_in_use
from fwsgui.reports.coordination.title import REPORT_TITLE, title_blocks

_MOST_VICTIMS = 5
_NOT_ON_A_SHEET = ("link", "model", "notes", "interference_dbm", "within_operator", "clears_with")


def data_sheet(scope: Scope) -> Iterator[Block]:
    """Yield the data sheet of the one link in `scope`."""
    (key,) = scope.links
    name = scope.link_name(key)
    is_titled = scope.title not in (name, REPORT_TITLE)
    subtitle = tr("Link data sheet: {title}", title=scope.title) if is_titled else tr("Link data sheet")
    yield from title_blocks(scope, name, subtitle)
    yield scope.verdict()
    yield link_facts(scope)
    yield stations_grid(scope)
    yield Heading(tr("Assignments"), minor=True)
    yield grids.assignments_grid(scope, names=False)
    if scope.findings:
        yield Heading(tr("Findings"), minor=True)
        yield grids.findings_of_link_grid(scope)
    deciding = deciding_neighbours(scope)
    yield from (SpectrumPicture(span, [key, *deciding], [key], 4) for span in spans_in_use(scope)[:2])
    yield from neighbour_captions(scope, deciding)
    yield from budget_blocks(scope)
    yield from profile_blocks(scope)
    if len(scope.carriers):
        yield Heading(tr("Interference received"), minor=True)
        yield grids.receivers_grid(scope, range(len(scope.carriers)), _NOT_ON_A_SHEET)
        yield grids.CREDITS_NOTE
    if scope.caused.reached:
        yield Heading(tr("Interference caused to other links"), minor=True)
        yield from grids.caused_blocks(scope, _MOST_VICTIMS)
    yield from deciding_blocks(scope)
    yield Heading(tr("Assumptions and sources"), minor=True)
    yield from assumptions_blocks(scope, plans=False)


def link_section(scope: Scope, *, is_alone: bool) -> Iterator[Block]:
    """Yield what the report does not say of a link elsewhere.

    One that `is_alone` in it has its verdict and findings above.
    """
    (key,) = scope.links
    yield Heading(tr("Link: {name}", name=scope.link_name(key)), opens_page=True)
    if not is_alone:
        yield scope.verdict()
    if scope.findings and not is_alone:
        yield grids.findings_of_link_grid(scope)._replace(small=True)
    yield link_facts(scope)
    yield stations_grid(scope)
    yield from budget_blocks(scope)
    yield from profile_blocks(scope)
    yield from deciding_blocks(scope, brief=not is_alone)
