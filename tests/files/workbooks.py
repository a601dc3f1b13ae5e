"""Small workbooks in the formats that XlsxWriter does not write, built as their specifications lay them out."""

import io
import struct
import zipfile

_RELATIONS = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>'
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(members, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def _package(main, workbook, ending, sheet):
    relation = '<Relationship Id="rId1" Type="{}/{}" Target="{}"/>'
    return zipped(
        {
            "_rels/.rels": _RELATIONS.format(relation.format(_OFFICE, "officeDocument", f"xl/{main}")),
            f"xl/{main}": workbook,
            f"xl/_rels/{main}.rels": _RELATIONS.format(relation.format(_OFFICE, "worksheet", f"worksheets/s.{ending}")),
            f"xl/worksheets/s.{ending}": sheet,
        }
    )


def raw_xlsx(sheet):
    workbook = f'<workbook xmlns:r="{_OFFICE}"><sheets><sheet name="S" sheetId="1" r:id="rId1"/></sheets></workbook>'
    return _package("workbook.xml", workbook, "xml", sheet)


def _sevens(number):
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _sevens(number >> 7)


def _record(kind, content=b""):
    return _sevens(kind) + _sevens(len(content)) + content


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb(rows, merges=(), hidden=()):
    """`rows` maps a row to its cells by column. Bytes are an error's code. A merge is top, bottom, left, right."""
    sheet = _record(129) + _record(148, struct.pack("<4I", 0, max(rows), 0, max(map(max, rows.values()))))
    sheet += _record(145)
    for row, cells in rows.items():
        sheet += _record(0, struct.pack("<IIHBBBI", row, 0, 300, 0, 0x10 * (row in hidden), 0, 0))
        for column, cell in cells.items():
            kind = {bytes: 3, float: 5, str: 6}[type(cell)]
            value = cell if kind == 3 else _wide(cell) if kind == 6 else struct.pack("<d", cell)
            sheet += _record(kind, struct.pack("<II", column, 0) + value)
    sheet += _record(146) + b"".join(_record(176, struct.pack("<4I", *merge)) for merge in merges) + _record(130)
    bundle = _record(156, struct.pack("<II", 0, 1) + _wide("rId1") + _wide("S"))
    workbook = _record(131) + _record(143) + bundle + _record(144) + _record(157, bytes(26)) + _record(132)
    return _package("workbook.bin", workbook, "bin", sheet)


def ods(tables, styles=""):
    content = (
        f"<office:document-content><office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})
