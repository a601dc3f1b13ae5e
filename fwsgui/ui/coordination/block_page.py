"""A document's blocks as a page on the screen."""

from collections.abc import Iterable

from fwsgui.reports.coordination.blocks import Banner, Block, Grid, Heading, Paragraph
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.theme import current_theme


def page_of(blocks: Iterable[Block]) -> Page:
    page = Page(current_theme())
    for block in blocks:
        match block:
            case Banner(level, text):
                first, _, rest = text.partition("\n")
                page.count(level, first)
                page.text(rest)
            case Heading(text):
                page.heading(text)
            case Paragraph(text, faint):
                (page.faint if faint else page.text)(text)
            case Grid(columns, rows):
                page.table([column.title for column in columns], [row.cells for row in rows])
    return page
