"""An ods workbook. Calamine tells nothing of its merges, errors or hidden rows, and spreads out its repeats.

The XML is split at its tags and each distinct cell is read once, which is several times quicker than parsing it.
"""

import io
import re
from collections.abc import Iterator
from functools import lru_cache
from html import unescape
from itertools import chain
from typing import IO, NamedTuple, cast

from fwsgui.files.tables.books.grid import UNCALCULATED, Book, Cell, Failed, Grid, TooManyCellsError

_MOST_REPEATS = 1 << 20
_MOST_REMEMBERED = 10_000
_BLOCK = 1 << 16
_TABLE = re.compile(r"<table:table(?=[\s>/])")
_TAG = re.compile(r"""(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")
_ATTRIBUTE = re.compile(r"""([\w:-]++)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_COMMONEST = re.compile(
    r'(?: table:style-name="[^"]*")? office:value-type="(?:string|float" office:value="([^"]+))"'
    r'(?: calcext:value-type="(?:string|float)")?><text:p>([^<&]*)</text:p></table:table-cell>'
)
_NOT_CELL_TEXT = re.compile(r"<(office:annotation|draw:[\w-]+)(?=[\s>])[^>]*(?<!/)>.*?</\1>", re.DOTALL)
_PARAGRAPH = re.compile(r"<text:p(?:\s[^>]*)?(?:/>|(?<!/)>(.*?)</text:p>)", re.DOTALL)
_MARKUP = re.compile(r"<([^\s/>]*)([^>]*)>")
_ERROR_TEXT = re.compile(r"#[\w/¡¿]+[!?]|#N/[AD]|Err:\d+")
_DURATION = re.compile(r"PT(\d+)H(\d+)M(\d+)(?:\.0*)?S")


class _Run(NamedTuple):
    """A cell that is repeated or merged."""

    value: Cell
    repeats: int
    rows: int
    columns: int


class _Cells(dict[str, Cell | _Run]):
    def __missing__(self, xml: str) -> Cell | _Run:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        cell: Cell | _Run
        if plain := _COMMONEST.match(xml):
            cell = float(plain[1]) if plain[1] else plain[2]
        else:
            attributes, content = _opened(xml)
            cell = _value(attributes, content)
            counts = [_count(attributes, name) for name in ("columns-repeated", "rows-spanned", "columns-spanned")]
            cell = _Run(cell, *counts) if max(counts) > 1 else cell
        self[xml] = cell
        return cell


def read_ods(content: IO[bytes]) -> Book | None:
    """Read an ods document's content. Returns None if it is no spreadsheet."""
    pieces = _split_at_rows(io.TextIOWrapper(content, "utf-8"))
    styles, is_spreadsheet, start = next(pieces).partition("<office:spreadsheet")
    if not is_spreadsheet:
        return None
    hidden_styles = {
        _opened(style)[0].get("style:name")
        for style in re.split(r"<style:style(?=\s)", styles)[1:]
        if re.search("""table:display=["']false""", style)
    }
    tables: list[tuple[dict[str, str], Grid]] = []
    known, number = _Cells(), 0
    for piece in chain([start], pieces):
        after = piece
        if piece is not start and not piece.startswith(("-", "s")):  # not a group of rows
            number = _put_row(tables[-1][1], number, piece, known)
            after = piece[max(piece.rfind("</table:table-row>"), 0) :]
        after, is_last, _ = after.partition("</office:spreadsheet")
        # The stored results of DDE links are tables too, and no sheets.
        after, has_links, _ = after.partition("<table:dde-links")
        for table in _TABLE.split(after)[1:]:
            tables.append((_opened(table)[0], Grid()))
            number = 0
        if is_last or has_links:
            break
    else:
        raise EOFError
    return Book(
        [
            grid.worksheet(about.get("table:name", ""), about.get("table:style-name", "") in hidden_styles)
            for about, grid in tables
        ]
    )


def _split_at_rows(text: IO[str]) -> Iterator[str]:
    unfinished = ""
    while block := text.read(max(_BLOCK, len(unfinished))):
        *pieces, unfinished = (unfinished + block).split("<table:table-row")
        yield from pieces
    yield unfinished


def _opened(element: str) -> tuple[dict[str, str], str]:
    """Return an element's attributes, and all that follows them unless it is empty."""
    if not (tag := _TAG.match(element)):
        raise ValueError(element[:40])
    attributes = {name: unescape(double or single) for name, double, single in _ATTRIBUTE.findall(tag[0])}
    return attributes, "" if tag[0].endswith("/>") else element[tag.end() :]


def _count(attributes: dict[str, str], name: str) -> int:
    return max(int(attributes.get(f"table:number-{name}", 1)), 1)


@lru_cache(maxsize=100)
def _row_facts(tag: str) -> tuple[int, bool]:
    """Return how often a row is repeated, and whether it is hidden."""
    attributes = _opened(tag)[0]
    return _count(attributes, "rows-repeated"), attributes.get("table:visibility", "visible") != "visible"


def _put_row(grid: Grid, number: int, xml: str, known: _Cells) -> int:
    """Gives the number of the next row."""
    tag, *parts = xml.replace(":covered-table-cell", ":table-cell").split("<table:table-cell")
    repeats, is_hidden = _row_facts(tag)
    cells, spans = _spread(list(map(known.__getitem__, parts)))
    if cells and repeats > _MOST_REPEATS:
        raise TooManyCellsError
    for row in range(number, number + repeats) if cells else ():
        grid.put_row(row, cells.copy())
        for column, run in spans:
            grid.merges.append((row, column, row + run.rows - 1, column + run.columns - 1))
        if is_hidden:
            grid.hidden_rows.add(row)
    return number + repeats


def _spread(cells: list[Cell | _Run]) -> tuple[list[Cell], list[tuple[int, _Run]]]:
    """A row's values up to its last, and the cells that start a merge with their columns."""
    while cells and (cells[-1].value if isinstance(cells[-1], _Run) else cells[-1]) == "":
        cells.pop()
    if _Run not in set(map(type, cells)):
        return cast(list[Cell], cells), []
    values: list[Cell] = []
    spans = []
    for cell in cells:
        if not isinstance(cell, _Run):
            values.append(cell)
            continue
        if len(values) + cell.repeats > _MOST_REPEATS:
            raise TooManyCellsError
        if cell.rows > 1 or cell.columns > 1:
            spans += [(len(values) + copy, cell) for copy in range(cell.repeats)]
        values += [cell.value] * cell.repeats
    return values, spans


def _value(attributes: dict[str, str], content: str) -> Cell:
    paragraphs = _PARAGRAPH.findall(_NOT_CELL_TEXT.sub("", content.partition("</table:table-cell")[0]))
    text = "\n".join(unescape(_MARKUP.sub(_spacing, paragraph)) for paragraph in paragraphs)
    kinds = (attributes.get("office:value-type"), attributes.get("calcext:value-type"))
    formula = attributes.get("table:formula")
    if "error" in kinds or (formula and _ERROR_TEXT.fullmatch(text)):
        return Failed(text or "#N/A")
    if number := attributes.get("office:value"):
        return float(number)
    if date := attributes.get("office:date-value"):
        return date.replace("T", " ")
    if duration := attributes.get("office:time-value"):
        return ":".join(parts.groups()) if (parts := _DURATION.fullmatch(duration)) else text or duration
    if truth := attributes.get("office:boolean-value"):
        return truth.capitalize()
    if formula and not paragraphs and "office:string-value" not in attributes:
        return Failed(UNCALCULATED + formula.partition("=")[2])
    return attributes.get("office:string-value") or text


def _spacing(tag: re.Match[str]) -> str:
    if tag[1] == "text:s":
        count = re.search(r"\d{1,4}", tag[2])
        return " " * (int(count[0]) if count else 1)
    return {"text:tab": "\t", "text:line-break": "\n"}.get(tag[1], "")
