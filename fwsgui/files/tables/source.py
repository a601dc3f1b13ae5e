"""A file's bytes as sheets of cells, whatever holds them."""

from dataclasses import dataclass, field, replace
from typing import Literal, cast

from fwsgui.errors import InputError, quoted
from fwsgui.files.tables.books.grid import Cell, Failed, Worksheet
from fwsgui.files.tables.delimited import Row
from fwsgui.files.tables.kml import read_kml
from fwsgui.files.tables.packed import Packed, is_gzip, naming, streamed_sheet, unpack_gzip, unpack_zip
from fwsgui.files.tables.placemarks import is_kml
from fwsgui.files.tables.sheet import ErrorCell, Exact, PassedOver, Sheet, SheetOptions, scores, text_sheet
from fwsgui.files.tables.workbook import is_workbook, is_zip, read_workbook
from fwsgui.files.text import decode, guess_encoding
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.progress import Progress, no_progress

MAX_HELD_BYTES = 64 << 20
"""This limit is for all an archive's text. Members that do not fit are unzipped anew at each pass."""
MAX_WORKBOOKS = 200
"""This limit is for one archive, since each workbook takes a process."""
_TEXT_ENDINGS = (".csv", ".tsv", ".tab", ".txt")
_WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


@dataclass
class Source:
    kind: Literal["text", "workbook", "zip", "kml"]
    sheets: list[Sheet] = field(default_factory=list)
    """These are the sheets that have any cell, in order. A lone text file is one even if it is empty."""
    passed_over: PassedOver = field(default_factory=list)


def read_source(data: bytes, options: SheetOptions, progress: Progress = no_progress) -> Source:
    """Every sheet, whichever `options.sheet` names. A gzipped file has the kind of what it holds."""
    if is_gzip(data):
        packed = unpack_gzip(data, progress)
        if packed.size > MAX_HELD_BYTES and _is_text(packed):
            return Source("text", [streamed_sheet(packed, options, progress)])
        data = packed.read()
    if is_zip(data) and not is_workbook(data):
        return _archive(data, options, progress)
    return _single(data, options, progress)


def read_sheet(data: bytes, options: SheetOptions, progress: Progress = no_progress) -> Sheet:
    return best_sheet(read_source(data, options, progress), options.sheet)


def best_sheet(source: Source, name: str = "") -> Sheet:
    """The sheet of that name, or else the visible one whose header names the most columns."""
    if source.kind == "text":
        return source.sheets[0]
    if not source.sheets:
        raise no_table(source)
    names = tuple(sheet.name for sheet in source.sheets)
    sheets = [sheet for sheet in source.sheets if name in ("", sheet.name)]
    if not sheets:
        raise InputError(
            tr(
                "there is no sheet {sheet}; the sheets are {items}",
                sheet=quoted(name),
                items=", ".join(map(quoted, names)),
            )
        )
    best = max(sheets, key=lambda sheet: (not sheet.hidden, scores(sheet).header))
    return replace(best, sheets=names if any(names) else ())


def no_table(source: Source) -> InputError:
    """The refusal of a source that has no sheets."""
    reasons = "; ".join(f"{quoted(name)}: {reason}" for name, reason in source.passed_over[:3])
    return InputError(tr("holds no table ({reasons})", reasons=reasons) if reasons else tr("holds no table"))


def _single(data: bytes, options: SheetOptions, progress: Progress) -> Source:
    if is_workbook(data):
        with collector_paused():
            book = read_workbook(data, progress)
            sheets = [_sheet_of(worksheet) for worksheet in book.sheets if worksheet.rows]
        passed_over = [(name, tr("a chart or macro, with no cells")) for name in book.charts]
        passed_over += [
            (name, tr("any error cells in it are read as blank; save it as xlsx")) for name in book.unsurveyed
        ]
        return Source("workbook", sheets, passed_over)
    if is_kml(data):
        return Source("kml", *read_kml(data, options.encoding, progress))
    encoding = options.encoding or guess_encoding(data)
    return Source("text", [text_sheet(decode(data, encoding), options.separator, encoding)])


class _Texts(dict[Cell, str]):
    """A table repeats most of its numbers, so each is worded once."""

    def __missing__(self, cell: float | Failed) -> str:
        text = ErrorCell(cell.text) if isinstance(cell, Failed) else Exact(repr(cell + 0.0).removesuffix(".0"))
        self[cell] = text
        return text


def _sheet_of(worksheet: Worksheet) -> Sheet:
    texts = _Texts()
    for cells in worksheet.rows:
        cells[:] = [cell if type(cell) is str else texts[cell] for cell in cells]
    rows = cast(list[Row], list(zip(worksheet.lines, worksheet.rows, strict=True)))
    return Sheet(
        SheetOptions(sheet=worksheet.name),
        len(rows),
        reader=rows.__iter__,
        name=worksheet.name,
        hidden=worksheet.hidden,
        hidden_rows=worksheet.hidden_rows,
    )


def _is_text(packed: Packed) -> bool:
    start = packed.start()
    return not (is_zip(start) or is_workbook(start) or is_kml(start))


def _archive(data: bytes, options: SheetOptions, progress: Progress) -> Source:
    members = unpack_zip(data)
    if sum(member.name.lower().endswith(_WORKBOOK_ENDINGS) for member in members) > MAX_WORKBOOKS:
        raise InputError(tr("holds more than the limit of {limit} workbooks", limit=MAX_WORKBOOKS))
    source = Source("zip")
    kinds = set()
    bytes_left = MAX_HELD_BYTES
    for index, member in enumerate(members):

        def step(share: float, index: int = index) -> None:
            progress((index + share) / len(members))

        step(0)
        with naming(member.name):
            inner = _member(member, member.size <= bytes_left, options, step)
        if isinstance(inner, str):
            source.passed_over.append((member.name, inner))
            continue
        for sheet in inner.sheets:
            sheet.name = f"{member.name}/{sheet.name}" if len(inner.sheets) > 1 else member.name
            sheet.options = replace(sheet.options, sheet=sheet.name)
            bytes_left -= len(sheet.text)
        source.sheets += inner.sheets
        source.passed_over += [(f"{member.name}/{name}", reason) for name, reason in inner.passed_over]
        kinds.add(inner.kind)
    if kinds == {"kml"}:
        source.kind = "kml"
    return source


def _member(member: Packed, fits: bool, options: SheetOptions, progress: Progress) -> Source | str:
    """Read an archive's member, or say why it is passed over.

    A fault refuses the archive, unless it is in text whose header names no column.
    """
    if not member.name.lower().endswith((*_TEXT_ENDINGS, *_WORKBOOK_ENDINGS, ".kml")):
        return tr("not a table")
    is_text = _is_text(member)
    try:
        if is_text and not fits:
            inner = Source("text", [streamed_sheet(member, options, progress)])
        else:
            inner = _single(member.read(), options, progress)
    except InputError as error:
        start = member.start().replace(b"\0", b"").decode("latin-1")
        if not (is_text and member.name.lower().endswith(_TEXT_ENDINGS)) or scores(text_sheet(start)).header:
            raise
        return str(error)
    return inner if inner.passed_over or any(map(_has_cells, inner.sheets)) else tr("has no cells")


def _has_cells(sheet: Sheet) -> bool:
    """Text that cannot be split has some, and its fault is for whoever reads it to report."""
    try:
        return bool(sheet.head(1))
    except InputError:
        return True
