"""The survey of an xlsx or xlsm sheet. Its XML is searched, since parsing it would take longer than calamine does."""

import re
from collections.abc import Iterator
from functools import cache
from html import unescape
from xml.etree.ElementTree import fromstring

from fwsgui.files.tables.books.grid import UNCALCULATED, Failed, Span
from fwsgui.files.tables.books.survey import PACKED_WIDTH, Place, Survey, is_sparse

_SHEET_DATA = re.compile(rb"<(\w+:|)sheetData\s*>")
_REFERENCE = re.compile(rb"""\sr\s*=\s*["']\$?([A-Za-z]{0,4})\$?(\d+)["']""")
_HIDDEN = re.compile(rb"""\shidden=["'](?:1|true)""")
_ERROR_TYPES = (b't="e"', b"t='e'")
_TEXT_TYPE = re.compile(rb"""\st=["'](?:str|inlineStr)["']""")
_MERGE = re.compile(rb"""mergeCell\s[^<>]*?ref=["']\$?([A-Z]{0,4})\$?(\d*):\$?([A-Z]{0,4})\$?(\d*)["']""")
_BEYOND = 1 << 31


def sheet_relations(workbook: bytes) -> dict[str, str]:
    """The id of each sheet's part, by the sheet's name."""
    return {
        sheet.get("name", ""): value
        for sheet in fromstring(workbook).iterfind("{*}sheets/{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id")
    }


def survey(xml: bytes, workbook: bytes) -> Survey:
    if not (opening := _SHEET_DATA.search(xml)):
        return Survey()
    prefix = opening[1]
    start, end = opening.end(), xml.rindex(b"</%bsheetData" % prefix)
    found = Survey(merges=[_span(*corners) for corners in _MERGE.findall(xml, end)])
    if xml.find(b"hidden=", start, end) >= 0:
        found.hidden_rows = {number for number, row in _rows(xml, prefix) if _HIDDEN.search(row, 0, row.index(b">"))}
    if not _is_dense(xml, prefix):
        rows, found.places = _packed(xml[start:end], prefix)
        xml = xml[:start] + rows + xml[end:]
        found.packed = re.sub(rb"<%bdimension\s[^<>]*/>" % prefix, b"", xml, count=1)
    recalculates = bool(re.search(rb"""fullCalcOnLoad=["'](?:1|true)""", workbook))
    for (row, column), text in (*_uncalculated(xml, prefix, recalculates), *_errors(xml, prefix)):
        place = found.places[row * PACKED_WIDTH + column] if found.packed else (row, column)
        found.failures.append((*place, Failed(unescape(text.decode(errors="replace")))))
    return found


@cache
def _column(letters: bytes) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + letter - ord("A") + 1
    return number - 1


def _span(left: bytes, top: bytes, right: bytes, bottom: bytes) -> Span:
    """`A:A` and `1:1` leave out two of the four."""
    return int(top or 1) - 1, _column(left or b"A"), int(bottom or _BEYOND) - 1, _column(right) if right else _BEYOND


def _place(xml: bytes, cell_at: int) -> Place:
    if not (reference := _REFERENCE.search(xml, cell_at, xml.index(b">", cell_at))):
        raise ValueError(xml[cell_at : cell_at + 40])
    return int(reference[2]) - 1, _column(reference[1])


def _is_dense(xml: bytes, prefix: bytes) -> bool:
    """Return whether a sheet is dense, and every cell states its place first, as the searches need.

    The last cell of each row gives the extent.
    """
    tag = b'<%bc r="' % prefix
    if re.search(rb'<%bc(?! r=")[\s>/]' % prefix, xml):
        return False
    last_row = last_column = start = 0
    for row_end in re.finditer(b"</%brow>" % prefix, xml):
        if (at := xml.rfind(tag, start, row_end.start())) >= 0:
            row, column = _place(xml, at)
            last_row, last_column = max(row, last_row), max(column, last_column)
        start = row_end.start()
    return xml.find(tag, start) < 0 and not is_sparse(xml.count(tag), (last_row, last_column))


def _rows(xml: bytes, prefix: bytes) -> Iterator[tuple[int, bytes]]:
    """Each row's number, and its XML from its attributes on. One that states no number follows the one before."""
    number = -1
    for row in re.split(rb"<%brow(?=[\s>/])" % prefix, xml)[1:]:
        reference = _REFERENCE.search(row, 0, row.index(b">"))
        number = int(reference[2]) - 1 if reference else number + 1
        yield number, row


def _packed(xml: bytes, prefix: bytes) -> tuple[bytes, list[Place]]:
    cell_start, cell_end = re.compile(rb"<%bc(?=[\s>/])" % prefix), b"</%bc" % prefix
    cells: list[bytes] = []
    places: list[Place] = []
    for number, row in _rows(xml, prefix):
        place = (number, -1)
        for cell in cell_start.split(row)[1:]:
            if reference := _REFERENCE.search(cell, 0, cell.index(b">")):
                place = (int(reference[2]) - 1, _column(reference[1]))
                cell = cell[: reference.start()] + cell[reference.end() :]
            else:
                place = (number, place[1] + 1)
            if (end := cell.find(cell_end)) >= 0:
                down, across = divmod(len(places), PACKED_WIDTH)
                cells.append(b'<%bc r="%c%d"%b%b>' % (prefix, ord("A") + across, down + 1, cell[:end], cell_end))
                places.append(place)
    rows = (
        b'<%brow r="%d">%b</%brow>' % (prefix, at // PACKED_WIDTH + 1, b"".join(cells[at : at + PACKED_WIDTH]), prefix)
        for at in range(0, len(cells), PACKED_WIDTH)
    )
    return b"".join(rows), places


def _errors(xml: bytes, prefix: bytes) -> Iterator[tuple[Place, bytes]]:
    cell = re.compile(rb"<%bc [^<>]*[^/]>.*?</%bc\s*>" % (prefix, prefix), re.DOTALL)
    value = re.compile(rb"<%bv>([^<]+)" % prefix)
    for mark in _ERROR_TYPES:
        at = 0
        while (at := xml.find(mark, at + 1)) >= 0:
            start = xml.rfind(b"<", 0, at)
            if xml.find(b">", start, at) < 0 and (whole := cell.match(xml, start)):
                stored = value.search(whole[0])
                yield _place(xml, start), stored[1] if stored else b"#N/A"


def _uncalculated(xml: bytes, prefix: bytes, recalculates: bool) -> list[tuple[Place, bytes]]:
    """Programs that write formulas without working them out store nothing, or else 0 for all and ask Excel to."""
    formula = rb"<%bf(?=[\s>/])[^<>]*>([^<]*)(?:</%bf>)?\s*(?:<%b(v|is)(?=[\s>/])[^<>]*>([^<]*))?" % ((prefix,) * 3)
    missing, zeros, all_zero = [], [], recalculates
    for found in re.finditer(formula, xml):
        if found[3] == b"0":
            zeros.append(found)
        elif found[3] or found[2] == b"is":
            all_zero = False
        else:
            missing.append(found)
    cells = []
    for found in (*missing, *(zeros if all_zero else ())):
        start = xml.rfind(b'<%bc r="' % prefix, 0, found.start())
        is_empty_text = found[2] and _TEXT_TYPE.search(xml, start, found.start())
        if start >= 0 and not is_empty_text:
            cells.append((_place(xml, start), UNCALCULATED.encode() + found[1].strip()))
    return cells
