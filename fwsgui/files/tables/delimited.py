"""CSV and tab-separated text, as spreadsheets write and read it."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import filterfalse

from fwsgui.errors import InputError, at_line
from fwsgui.language import tr

Row = tuple[int, list[str]]
"""The line that a row starts on, and its cells."""

_RUNNABLE = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")
_NUMBER = re.compile(r"-\d+(\.\d+)?(e-?\d+)?")


def guard(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run, or that `unguard` would shorten."""
    return "'" + text if _RUNNABLE.match(text) and not _NUMBER.fullmatch(text) else text


def unguard(text: str) -> str:
    """Undo `guard`. It also takes 007 out of ="007", which is how some programs keep a leading zero."""
    if text.startswith('="') and text.endswith('"') and text.count('"') == 2:
        return text[2:-1]
    return text[1:] if text.startswith("'") and _RUNNABLE.match(text) else text


def _lines(text: str) -> Iterator[str]:
    """A piece at a time, since a StringIO takes four bytes for each character."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + (1 << 20)) + 1 or len(text)
        yield from io.StringIO(text[start:end], newline="")
        start = end


def iter_rows(text: str, separator: str, first_line: int = 1) -> Iterator[Row]:
    return rows_of_lines(_lines(text), separator, first_line)


def rows_of_lines(lines: Iterable[str], separator: str, first_line: int = 1) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, strict=True, skipinitialspace=separator != "\t")
    line = first_line
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + first_line
    except csv.Error as error:
        cause = (
            tr("a cell is too long")
            if "field limit" in str(error)
            else tr("a quotation mark is not closed at the end of its cell")
        )
        raise InputError(cause, place=at_line(line)) from None


def split_rows(text: str, separator: str = ",") -> list[Row]:
    return list(iter_rows(text, separator))


def split_clipboard(text: str) -> list[Row]:
    """Cells copied from a spreadsheet. Plain text that merely starts with a quotation mark is taken as it is."""
    try:
        return split_rows(text, "\t")
    except InputError:
        return [(number, line.split("\t")) for number, line in enumerate(text.splitlines(), 1)]


_PLAIN = re.compile(r"\w[\w .]*|-\d+\.\d+").fullmatch


def _writer(separator: str) -> Callable[[str], str]:
    special = re.compile(f'[{separator}"\r\n]|^ ').search

    def written(cell: str) -> str:
        cell = cell and guard(cell)
        return '"' + cell.replace('"', '""') + '"' if special(cell) else cell

    return written


def join_rows(rows: Iterable[Sequence[str]], separator: str = ",") -> str:
    written = _writer(separator)
    return "\n".join(separator.join(map(written, row)) for row in rows) + "\n"


def join_columns(columns: Iterable[Sequence[str]]) -> str:
    """Quicker than rows for long tables, whose cells repeat."""
    written, cells = _writer(","), []
    for column in columns:
        changed = {cell: text for cell in filterfalse(_PLAIN, set(column)) if (text := written(cell)) != cell}
        cells.append([changed.get(cell, cell) for cell in column] if changed else column)
    lines = "\n".join(map(",".join, zip(*cells, strict=True)))
    return lines and lines + "\n"


def csv_file(rows: Iterable[Sequence[str]]) -> bytes:
    """UTF-8, with the byte-order mark that Excel needs as soon as there is more than ASCII."""
    text = join_rows(rows)
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
