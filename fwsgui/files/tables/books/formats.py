"""Which reader a workbook gets, and calamine's cells put together with a survey."""

import io
import posixpath
import zipfile
from collections.abc import Mapping
from itertools import chain
from xml.etree.ElementTree import fromstring

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fwsgui.files.tables.books import xlsb, xlsx
from fwsgui.files.tables.books.grid import MAX_CELLS, OLE_MAGIC, Book, Cell, Grid, TooManyCellsError
from fwsgui.files.tables.books.ods import read_ods
from fwsgui.files.tables.books.survey import PACKED_WIDTH, Survey

_AS_THEY_ARE = frozenset((str, float))


def read_book(data: bytes) -> Book:
    if data.startswith(OLE_MAGIC):
        return _binary(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    if "content.xml" in parts and (book := read_ods(archive.open(parts["content.xml"]))):
        return book
    surveys = _surveys(archive, parts)
    if packed := {part: survey.packed for part, survey in surveys.values() if survey.packed}:
        data = _with_parts(archive, packed)
    return _through_calamine(data, {name: survey for name, (_, survey) in surveys.items()})


def _binary(data: bytes) -> Book:
    """Calamine takes some files that xlrd refuses, and says when one has a password."""
    from fwsgui.files.tables.books.xls import read_xls

    try:
        return read_xls(data)
    except (MemoryError, TooManyCellsError):
        raise
    except Exception:  # xlrd's faults are of many kinds
        return _through_calamine(data, {})


def _surveys(archive: zipfile.ZipFile, parts: Mapping[str, str]) -> dict[str, tuple[str, Survey]]:
    """Each worksheet's part and survey, by its name."""
    for main, reader in (("workbook.xml", xlsx), ("workbook.bin", xlsb)):
        if f"xl/{main}" not in parts or f"xl/_rels/{main}.rels" not in parts:
            continue
        workbook = archive.read(parts[f"xl/{main}"])
        targets = {
            relation.get("Id"): parts.get(_part_name(relation.get("Target", "")))
            for relation in fromstring(archive.read(parts[f"xl/_rels/{main}.rels"]))
        }
        return {
            name: (part, reader.survey(archive.read(part), workbook))
            for name, relation in reader.sheet_relations(workbook).items()
            if (part := targets.get(relation))
        }
    return {}


def _part_name(target: str) -> str:
    target = target.lower().replace("\\", "/")
    return posixpath.normpath(target if target.startswith(("/", "xl/")) else f"xl/{target}").lstrip("/")


def _with_parts(archive: zipfile.ZipFile, changed: Mapping[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, changed.get(name) or archive.read(name))
    return data.getvalue()


def _through_calamine(data: bytes, surveys: Mapping[str, Survey]) -> Book:
    book, workbook = Book(), CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            book.charts.append(about.name)
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if not (survey := surveys.get(about.name)):
            book.unsurveyed.append(about.name)
            survey = Survey(merges=[(*first, *last) for first, last in sheet.merged_cell_ranges or ()])
        book.sheets.append(_grid(sheet, survey).worksheet(about.name, about.visible != SheetVisibleEnum.Visible))
    return book


def _grid(sheet: CalamineSheet, survey: Survey) -> Grid:
    if sheet.end and (sheet.end[0] + 1) * (sheet.end[1] + 1) > MAX_CELLS:
        raise TooManyCellsError
    grid = Grid(merges=survey.merges, hidden_rows=survey.hidden_rows)
    rows: list[list[Cell]] = [
        row if _AS_THEY_ARE.issuperset(map(type, row)) else list(map(_as_cell, row))  # type: ignore[misc]
        for row in sheet.to_python(skip_empty_area=False)
    ]
    if survey.packed:
        # Calamine leaves out the last columns if they are blank in every row.
        cells = chain.from_iterable(row + [""] * (PACKED_WIDTH - len(row)) for row in rows)
        for (row, column), cell in zip(survey.places, cells, strict=False):
            grid.put(row, column, cell)
    else:
        for number, values in enumerate(rows):
            grid.put_row(number, values)
    for failure in survey.failures:
        grid.put(*failure)
    return grid


def _as_cell(value: object) -> Cell:
    """Dates, times and truth values are text."""
    if isinstance(value, str) or type(value) is float:
        return value
    return float(value) if type(value) is int else str(value)
