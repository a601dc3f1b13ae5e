import io

import xlsxwriter


def workbook(sheets, hidden=(), merges=()):
    """`sheets` are lists of rows by name. A merge is a range of the first sheet, and its value."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        for name, rows in sheets.items():
            page = book.add_worksheet(name)
            for number, row in enumerate(rows):
                page.write_row(number, 0, row)
            if name in hidden:
                page.hide()
            else:
                page.activate()
        for cells, value in merges:
            book.worksheets()[0].merge_range(cells, value)
    return data.getvalue()
