"""Which reader a workbook gets."""

import io

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fwsgui.files.tables.books.grid import Book, Grid, as_cell


def read_book(data: bytes) -> Book:
    book, workbook = Book(), CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            book.charts.append(about.name)
            continue
        sheet, grid = workbook.get_sheet_by_name(about.name), Grid()
        for number, row in enumerate(sheet.to_python(skip_empty_area=False)):
            grid.put_row(number, [as_cell(cell) for cell in row])
        grid.merges = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
        book.sheets.append(grid.worksheet(about.name, about.visible != SheetVisibleEnum.Visible))
    return book
