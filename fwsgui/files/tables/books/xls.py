"""An xls workbook, through xlrd, which gives error cells and hidden rows and keeps short rows short."""

import datetime
import io

import xlrd

from fwsgui.files.tables.books.grid import Book, Cell, Grid, error_cell

_AS_THEY_ARE = frozenset((xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK, xlrd.XL_CELL_TEXT, xlrd.XL_CELL_NUMBER))


def read_xls(data: bytes) -> Book:
    workbook = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True)
    book = Book()
    for sheet in workbook.sheets():
        grid = Grid(
            merges=[(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells],
            hidden_rows={row for row, about in sheet.rowinfo_map.items() if about.hidden},
        )
        for row in range(sheet.nrows):
            cells, kinds = sheet.row_values(row), sheet.row_types(row)
            if not _AS_THEY_ARE.issuperset(kinds):
                cells = [
                    cell if kind in _AS_THEY_ARE else _cell(kind, cell, workbook.datemode)
                    for kind, cell in zip(kinds, cells, strict=True)
                ]
            grid.put_row(row, cells)
        book.sheets.append(grid.worksheet(sheet.name, bool(sheet.visibility)))
    book.charts = _other_sheets(workbook)
    return book


def _other_sheets(workbook: xlrd.Book) -> list[str]:
    """Their numbers among all the sheets, since xlrd drops the names of those that are not worksheets."""
    return [f"#{number}" for number, index in enumerate(getattr(workbook, "_all_sheets_map", ()), 1) if index < 0]


def _cell(kind: int, value: float, date_mode: int) -> Cell:
    if kind == xlrd.XL_CELL_ERROR:
        return error_cell(int(value))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return str(bool(value))
    try:
        moment = xlrd.xldate_as_datetime(value, date_mode)
    except (OverflowError, ValueError):
        return value
    return str(moment.time() if 0 <= value < 1 else moment.date() if moment.time() == datetime.time() else moment)
