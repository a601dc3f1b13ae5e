"""An ods workbook. Calamine tells nothing of its merges, errors or hidden rows, and spreads out its repeats.

The XML is split at its tags and each distinct cell is read once, which is several times quicker than parsing it.
"""

import re
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

from fwsgui.files.tables.books.grid import UNCALCULATED, Book, Cell, Failed, Grid, TooManyCellsError

_MOST_REPEATS = 1 << 20
_MOST_REMEMBERED = 100_000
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


class _Cell(NamedTuple):
    value: Cell
    repeats: int = 1
    rows: int = 1
    columns: int = 1


class _Cells(dict[str, _Cell]):
    def __missing__(self, xml: str) -> _Cell:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        if plain := _COMMONEST.match(xml):
            cell = _Cell(float(plain[1]) if plain[1] else plain[2])
        else:
            attributes, content = _opened(xml)
            counts = ("columns-repeated", "rows-spanned", "columns-spanned")
            cell = _Cell(_value(attributes, content), *(_count(attributes, name) for name in counts))
        self[xml] = cell
        return cell


def read_ods(xml: str) -> Book:
    styles, _, body = xml.partition("<office:spreadsheet")
    hidden_styles = {
        _opened(style)[0].get("style:name")
        for style in _elements("style:style", styles)
        if re.search("""table:display=["']false""", style)
    }
    book, cells = Book(), _Cells()
    # The cached results of DDE links are tables too, and no sheets.
    for table in _elements("table:table", body.partition("<table:dde-links")[0]):
        attributes = _opened(table)[0]
        hidden = attributes.get("table:style-name", "") in hidden_styles
        book.sheets.append(_grid(table, cells).worksheet(attributes.get("table:name", ""), hidden))
    return book


def _elements(tag: str, xml: str) -> Iterator[str]:
    """Each from its attributes to the start of the next."""
    start = 0
    for found in re.finditer(rf"<{tag}(?=[\s>/])", xml):
        if start:
            yield xml[start : found.start()]
        start = found.end()
    if start:
        yield xml[start:]


def _opened(element: str) -> tuple[dict[str, str], str]:
    """Its attributes, and all that follows them unless it is empty."""
    if not (tag := _TAG.match(element)):
        raise ValueError(element[:40])
    attributes = {name: unescape(double or single) for name, double, single in _ATTRIBUTE.findall(tag[0])}
    return attributes, "" if tag[0].endswith("/>") else element[tag.end() :]


def _count(attributes: dict[str, str], name: str) -> int:
    return max(int(attributes.get(f"table:number-{name}", 1)), 1)


def _grid(table: str, known: _Cells) -> Grid:
    grid, number = Grid(), 0
    for row in _elements("table:table-row", table):
        start, *parts = row.replace(":covered-table-cell", ":table-cell").split("<table:table-cell")
        attributes = _opened(start)[0]
        repeats = _count(attributes, "rows-repeated")
        cells, spans = _row([known[part] for part in parts])
        if cells and repeats > _MOST_REPEATS:
            raise TooManyCellsError
        for copy in range(number, number + repeats) if cells else ():
            grid.put_row(copy, cells.copy())
            grid.merges += [(copy, at, copy + cell.rows - 1, at + cell.columns - 1) for at, cell in spans]
            if attributes.get("table:visibility", "visible") != "visible":
                grid.hidden_rows.add(copy)
        number += repeats
    return grid


def _row(cells: list[_Cell]) -> tuple[list[Cell], list[tuple[int, _Cell]]]:
    """Its values, and the cells that start a merge with their columns. Blanks are spread out only before a value."""
    values: list[Cell] = []
    spans, blanks = [], 0
    for cell in cells:
        value, repeats, rows, columns = cell
        if value == "":
            blanks += repeats
        elif repeats == rows == columns == 1 and not blanks:
            values.append(value)
        elif len(values) + blanks + repeats > _MOST_REPEATS:
            raise TooManyCellsError
        else:
            if rows > 1 or columns > 1:
                spans += [(len(values) + blanks + copy, cell) for copy in range(repeats)]
            values += [""] * blanks + [value] * repeats
            blanks = 0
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
