"""Writes blocks and tables as the sheets of a formatted xlsx workbook."""

import io
import re
from collections.abc import Iterable
from typing import Any

import xlsxwriter
from xlsxwriter.image import Image

from fwsgui.bands.fitting import ENDS
from fwsgui.errors import printable
from fwsgui.files.link_table.link_columns import COLUMNS
from fwsgui.files.link_table.link_export import link_table
from fwsgui.language import tr
from fwsgui.network.particulars import PARTICULARS
from fwsgui.network.project import Project
from fwsgui.network.records import TitleBlock
from fwsgui.network.stations import pattern_named
from fwsgui.network.title_block import logo_size
from fwsgui.network.values import quantity_of
from fwsgui.progress import Progress, no_progress
from fwsgui.reports.coordination.blocks import Banner, Block, Column, Grid, Heading, Issue, Paragraph, Row, Title
from fwsgui.rules.finding import Grade
from fwsgui.rules.survey import Survey

_PAPER_CODES = {"a4": 9, "letter": 1}
_COLOURS = {
    Grade.WITHDRAWN: ("#5d6878", "#ffffff"),
    Grade.PASS: ("#14553f", "#ddf1e9"),
    Grade.NOTE: ("#14553f", "#ddf1e9"),
    Grade.NOT_CHECKED: ("#414b5a", "#e9ebef"),
    Grade.WARNING: ("#7a4700", "#faf0d7"),
    Grade.ERROR: ("#9c1016", "#fbe0e1"),
    Grade.ASSUMED: ("#8a3446", "#f7ebed"),
    Grade.FIRM: ("#ffffff", "#c01f25"),
}
"""Each grade has a colour for its text and one for its cell."""
_NUMBER = re.compile(r"-?\d+(\.\d+)?", re.ASCII)
_WIDEST = 70
_PRIVATE = ("notes", "agreed", "locked", "target_percent", "status", "status_dates")
_TEXT_COLUMNS = (30, 34, *[16] * 4)
"""These are the columns' widths in digits, on the sheets that hold text and several small tables."""
_LINE_POINTS = 15
_MOST_LINES = 27
"""A spreadsheet's row can be no higher than this many lines."""
_LOGO_WIDTH_PIXELS = 240
_LOGO_HEIGHT_PIXELS = 64


def _for_others(project: Project, cells: dict[str, str], our_name: str) -> dict[str, str]:
    """The cells of a link table's row that must change for a reader who has neither our name nor our library."""
    changed = {"operator": cells["operator"] or our_name}
    if "width_mhz" in cells["assumed"].split():  # the arrangement would lend its width again
        changed |= dict.fromkeys(("width_mhz", "arrangement", "channel", "assumed"), "")
    for end in ENDS:
        pattern = pattern_named(project, cells[f"antenna_{end}"])
        if pattern and pattern.antenna_class and not pattern.cuts:
            changed[f"antenna_{end}"] = pattern.antenna_class
        if not cells[f"tx_{end}_mhz"]:  # a power there would read as a carrier that was left out
            changed[f"power_{end}_dbm"] = ""
    return changed


class Book:
    """A workbook that is built in memory, a sheet at a time."""

    def __init__(self, title: str, issuer: TitleBlock, paper: str, progress: Progress = no_progress) -> None:
        self._file = io.BytesIO()
        self.book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._paper = paper
        self._progress = progress
        names = {"title": title, "author": issuer.author, "company": issuer.organisation}
        self.book.set_properties({name: printable(text) for name, text in names.items()})
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}

    def _format(self, **look: object) -> Any:
        key = tuple(sorted(look.items()))
        if key not in self._formats:
            self._formats[key] = self.book.add_format({"valign": "top", **look})
        return self._formats[key]

    def _sheet(self, name: str) -> Any:
        sheet = self.book.add_worksheet(name)
        sheet.set_paper(_PAPER_CODES[self._paper])
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&R&P / &N")
        return sheet

    def _write(self, sheet: Any, row: int, column: int, text: str, look: Any) -> None:
        """Write a cell as text. The library would take `<r>...</r>` for XML, unless it comes in two parts."""
        if text.startswith("<r>"):
            sheet.write_rich_string(row, column, text[:1], self._format(), text[1:30_000], look)
        elif text:
            sheet.write_string(row, column, text, look)

    def _header(self, sheet: Any, row: int, grid: Grid, *, right: bool = False) -> None:
        """A filter's button would cover a title on the right."""
        for at, column in enumerate(grid.columns):
            look = self._format(
                bold=True,
                bg_color="#dbe8fb",
                bottom=1,
                num_format="@",
                align="right" if right and column.kind == "figure" else "left",
            )
            self._write(sheet, row, at, column.title or " ", look)

    def _cell(self, sheet: Any, place: tuple[int, int], column: Column, text: str, level: Grade | None) -> None:
        if column.kind == "figure" and _NUMBER.fullmatch(text):
            sheet.write_number(*place, float(text), self._format())
        elif column.kind == "status" and level is not None:
            ink, paper = _COLOURS[level]
            self._write(sheet, *place, text, self._format(font_color=ink, bg_color=paper))
        elif text:
            align = "right" if column.kind == "figure" else "left"
            self._write(sheet, *place, text, self._format(align=align, text_wrap=len(text) > _WIDEST, num_format="@"))

    def add_table(self, name: str, grid: Grid) -> None:
        sheet = self._sheet(name)
        self._header(sheet, 0, grid)
        for number, row in enumerate(grid.rows, 1):
            if not number % 2000:
                self._progress(len(self.book.worksheets()) / 8)
            for at, (column, text) in enumerate(zip(grid.columns, row.cells, strict=True)):
                self._cell(sheet, (number, at), column, text, row.level)
            if (longest := max(map(len, row.cells))) > _WIDEST:
                sheet.set_row(number, min(longest // _WIDEST + 1, _MOST_LINES) * _LINE_POINTS)
        for at, column in enumerate(grid.columns):
            longest = max((len(row.cells[at]) for row in grid.rows[:2000]), default=0)
            sheet.set_column(at, at, min(max(longest + 2, len(column.title) + 5), _WIDEST + 2))
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(grid.rows), len(grid.columns) - 1)
        sheet.repeat_rows(0)

    def add_link_table(self, survey: Survey, assignments: Iterable[int], for_others: str | None = None) -> None:
        """Add a sheet with the link table's own headers, so that the workbook opens as links again.

        `for_others` is our name, for a table that goes to another operator. It then has none of our own remarks.
        """
        header, *rows = link_table(survey, assignments)
        if for_others is not None:
            for row in rows:
                cells = dict(zip(header, row, strict=True))
                row[:] = (cells | _for_others(survey.project, cells, for_others)).values()
            kept = [at for at, name in enumerate(header) if name in (*COLUMNS, *PARTICULARS) and name not in _PRIVATE]
            header, *rows = ([row[at] for at in kept] for row in (header, *rows))
        columns = [Column(name, "figure" if name in COLUMNS and quantity_of(name) else "name") for name in header]
        self.add_table(tr("Link table"), Grid(columns, list(map(Row, rows))))

    def finished(self) -> bytes:
        self.book.close()
        return self._file.getvalue()

    def add_text(self, name: str, blocks: Iterable[Block]) -> None:
        sheet, row = self._sheet(name), 0
        sheet.hide_gridlines(2)
        for at, width in enumerate(_TEXT_COLUMNS):
            sheet.set_column(at, at, width)
        for block in blocks:
            match block:
                case Title(text, subtitle, logo):
                    row = self._logo(sheet, row, logo) if logo else row
                    self._across(sheet, row, [text], bold=True, font_size=16)
                    sheet.set_row(row, 24)
                    row = self._across(sheet, row + 1, [subtitle]) + 1
                case Issue(entries):
                    for entry in (*entries, (tr("Signature"), "\n")):
                        row = self._across(sheet, row, list(entry), bottom=4)
                    row += 1
                case Heading(text):
                    row = self._across(sheet, row + (row > 0), [text], bold=True, font_size=12)
                case Banner(level, text):
                    ink, paper = _COLOURS[level]
                    row = self._across(sheet, row, [text], bold=True, font_color=ink, bg_color=paper)
                case Paragraph(text):
                    row = self._across(sheet, row, [text])
                case Grid():
                    row = self._small_table(sheet, row, block)

    def _logo(self, sheet: Any, row: int, logo: bytes) -> int:
        """Place the logo, and return the next row."""
        size = logo_size(logo)
        scale = min(_LOGO_WIDTH_PIXELS / size.width, _LOGO_HEIGHT_PIXELS / size.height)
        # The library sizes an image by the resolution that its file states.
        image = Image(io.BytesIO(logo))
        scales = {"x_scale": scale * image.x_dpi / 96, "y_scale": scale * image.y_dpi / 96}
        sheet.set_row_pixels(row, _LOGO_HEIGHT_PIXELS + 4)
        sheet.insert_image(row, 0, image, {**scales, "description": tr("Logo")})
        return row + 1

    def _across(self, sheet: Any, row: int, texts: list[str], **look: object) -> int:
        """Write a row whose last text takes the rest of the width, and return the next row."""
        form, last = self._format(text_wrap=True, num_format="@", **look), len(texts) - 1
        sheet.merge_range(row, last, row, len(_TEXT_COLUMNS) - 1, "", form)
        widths = (*_TEXT_COLUMNS[:last], sum(_TEXT_COLUMNS[last:]))
        for at, text in enumerate(texts):
            self._write(sheet, row, at, text, form)
        # A spreadsheet does not fit a merged cell's height by itself.
        lines = (
            sum(len(line) // width + 1 for line in text.split("\n")) for text, width in zip(texts, widths, strict=True)
        )
        sheet.set_row(row, min(max(lines), _MOST_LINES) * _LINE_POINTS)
        return row + 1

    def _small_table(self, sheet: Any, row: int, grid: Grid) -> int:
        titles = [column.title for column in grid.columns]
        if grid.columns[-1].kind == "prose" or grid.small:
            row = self._across(sheet, row, titles, bold=True, bg_color="#dbe8fb", bottom=1) if any(titles) else row
            for line in grid.rows:
                row = self._across(sheet, row, list(line.cells))
            return row
        self._header(sheet, row, grid, right=True)
        for number, line in enumerate(grid.rows, row + 1):
            for at, (column, text) in enumerate(zip(grid.columns, line.cells, strict=True)):
                self._cell(sheet, (number, at), column, text, line.level)
        return row + 1 + len(grid.rows)
