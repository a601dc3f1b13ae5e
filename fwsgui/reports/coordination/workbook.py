"""The report's tables as a formatted xlsx workbook."""

from fwsgui.language import tr
from fwsgui.progress import Progress, no_progress
from fwsgui.reports.coordination import grids
from fwsgui.reports.coordination.assumptions import assumptions_blocks
from fwsgui.reports.coordination.band_plans import band_plans
from fwsgui.reports.coordination.blocks import Heading, Paragraph
from fwsgui.reports.coordination.book import Book
from fwsgui.reports.coordination.performance import budgets_grid
from fwsgui.reports.coordination.report import summary
from fwsgui.reports.coordination.scope import Scope

MAX_BUDGETS = 1000


def workbook_bytes(scope: Scope, paper: str = "a4", progress: Progress = no_progress) -> bytes:
    book = Book(scope.title, scope.title_block, paper, progress)
    has_budgets = len(scope.links) <= MAX_BUDGETS
    left_out = tr("A workbook has link budgets for up to {limit:,} links, so this one has none.", limit=MAX_BUDGETS)
    book.add_text(tr("Summary"), [*summary(scope), *[Paragraph(left_out)] * (not has_budgets)])
    book.add_table(tr("Assignments"), grids.assignments_grid(scope))
    book.add_table(tr("Findings"), grids.findings_grid(scope))
    if has_budgets:
        book.add_table(tr("Link budgets"), budgets_grid(scope))
    book.add_table(tr("Interference"), grids.receivers_grid(scope, grids.worst_first(scope)))
    if scope.caused.reached:
        book.add_table(tr("Caused to others"), grids.caused_grid(scope))
    reach = [Paragraph(grids.caused_text(scope, len(scope.caused.victims)))] * bool(scope.caused.reached)
    assumed = [Heading(tr("Assumptions and sources")), *assumptions_blocks(scope, budgets=has_budgets)]
    book.add_text(tr("Methods"), [*assumed, *reach, *band_plans(scope)])
    book.add_link_table(scope.checker.survey, [row.id for row in scope.rows])
    return book.finished()
