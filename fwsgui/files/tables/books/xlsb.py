"""The survey of an xlsb sheet, from the records of [MS-XLSB]."""

import struct
from collections.abc import Iterator

from fwsgui.files.tables.books.grid import error_cell
from fwsgui.files.tables.books.survey import PACKED_WIDTH, Place, Survey, is_sparse

_ROW = 0
_VALUES = frozenset((*range(2, 12), 62))
_ERRORS = (3, 11)
_BEGIN_DATA, _END_DATA, _DIMENSION, _SHEET, _MERGE = 145, 146, 148, 156, 176
_HIDDEN_BYTE, _HIDDEN_BIT = 11, 0x10
_NUMBER = struct.Struct("<I")
_ROW_RECORD = struct.Struct("<BBI13x")


def _records(part: bytes) -> Iterator[tuple[int, int, int, int]]:
    """Each one's type, and where it starts, its content starts, and it ends. Type and size have 7 bits in a byte."""
    start, length = 0, len(part)
    while start < length:
        kind, at = part[start], start + 1
        if kind > 127:
            kind, at = kind & 127 | part[at] << 7, at + 1
        size, at = part[at], at + 1
        if size > 127:
            size &= 127
            for shift in (7, 14, 21):
                size, at = size | (part[at] & 127) << shift, at + 1
                if part[at - 1] < 128:
                    break
        yield kind, start, at, at + size
        start = at + size


def _text(part: bytes, at: int) -> tuple[str, int]:
    """Return the text at `at`, and where it ends. The largest length means no text."""
    end = at + 4 + 2 * (_NUMBER.unpack_from(part, at)[0] % 0xFFFFFFFF)
    return part[at + 4 : end].decode("utf-16-le", "replace"), end


def sheet_relations(workbook: bytes) -> dict[str, str]:
    """The id of each sheet's part, by the sheet's name."""
    relations = {}
    for kind, _, at, _ in _records(workbook):
        if kind == _SHEET:
            relation, name_at = _text(workbook, at + 8)
            relations[_text(workbook, name_at)[0]] = relation
    return relations


def survey(part: bytes, workbook: bytes) -> Survey:
    found = Survey()
    row = last_row = last_column = cells = 0
    for kind, _, at, _ in _records(part):
        if kind in _VALUES:
            cells += 1
            column = part[at] | part[at + 1] << 8
            if column > last_column:
                last_column = column
            if kind in _ERRORS:
                found.failures.append((row, column, error_cell(part[at + 8])))
        elif kind == _ROW:
            (row,) = _NUMBER.unpack_from(part, at)
            last_row = max(row, last_row)
            if part[at + _HIDDEN_BYTE] & _HIDDEN_BIT:
                found.hidden_rows.add(row)
        elif kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", part, at)
            found.merges.append((top, left, bottom, right))
    if is_sparse(cells, (last_row, last_column)):
        found.packed, found.places = _packed(part)
    return found


def _packed(part: bytes) -> tuple[bytes, list[Place]]:
    packed, row, in_data = bytearray(), 0, False
    places: list[Place] = []
    for kind, start, at, end in _records(part):
        in_data = in_data and kind != _END_DATA
        if not in_data:
            packed += part[start:at] + bytes(end - at) if kind == _DIMENSION else part[start:end]
            in_data = kind == _BEGIN_DATA
        elif kind == _ROW:
            (row,) = _NUMBER.unpack_from(part, at)
        elif kind in _VALUES:
            down, across = divmod(len(places), PACKED_WIDTH)
            if not across:
                packed += _ROW_RECORD.pack(_ROW, _ROW_RECORD.size - 2, down)
            packed += part[start:at] + _NUMBER.pack(across) + part[at + 4 : end]
            places.append((row, part[at] | part[at + 1] << 8))
    return bytes(packed), places
