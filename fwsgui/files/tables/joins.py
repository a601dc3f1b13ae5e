"""Columns brought to a table from others that share a key with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from fwsgui.errors import InputError, at_line, quoted
from fwsgui.files.tables.delimited import Row
from fwsgui.files.tables.layouts import Join
from fwsgui.files.tables.packed import naming
from fwsgui.files.tables.sheet import Sheet
from fwsgui.language import tr


@dataclass(frozen=True)
class _Lookup:
    key_at: int
    cells: dict[str, tuple[str, ...]]
    blanks: tuple[str, ...]


def find_sheet(sheets: Sequence[Sheet], table: str) -> Sheet | None:
    """Find a sheet by its name in any case, with or without its folder and ending."""
    wanted = table.casefold()
    for sheet in sheets:
        path = PurePosixPath(name := sheet.name.casefold())
        if wanted in (name, path.name, path.stem):
            return sheet
    return None


def joined(main: Sheet, others: Sequence[Sheet], joins: Sequence[Join]) -> Sheet:
    """Each table's header is the first row that names a key. Only the columns that are brought are held."""
    head = main.head()
    if not (head and joins):
        return main
    header_line, own = _header(head, [join.key for join in joins]) or head[0]
    headers, lookups = list(own), []
    for join in joins:
        key_at, table = _position(headers, join.key), find_sheet(others, join.table)
        cells = _cells_by_key(table, join) if table and key_at is not None else {}
        lookups.append(_Lookup(key_at or 0, cells, ("",) * len(join.columns)))
        headers += [f"{join.table}.{column}" for column in join.columns]
    width = len(own)

    def rows() -> Iterator[Row]:
        for line, cells in main.rows():
            if line <= header_line:
                yield line, headers if line == header_line else cells
                continue
            row = cells[:width] + [""] * (width - len(cells))
            for lookup in lookups:
                row += lookup.cells.get(row[lookup.key_at].strip(), lookup.blanks)
            row += cells[width:]  # still beyond the headers, where they are noticed
            yield line, row

    return replace(main, text="", reader=rows)


def _position(headers: Sequence[str], name: str) -> int | None:
    wanted = name.casefold()
    return next((at for at, header in enumerate(headers) if header.strip().casefold() == wanted), None)


def _header(head: Sequence[Row], keys: Sequence[str]) -> Row | None:
    return next((row for row in head if any(_position(row[1], key) is not None for key in keys)), None)


def _cells_by_key(table: Sheet, join: Join) -> dict[str, tuple[str, ...]]:
    """A key that stands twice with different cells is refused, since either row would be a guess."""
    found: dict[str, tuple[str, ...]] = {}
    keys = (join.key, join.key.rpartition(".")[2])
    with naming(table.name):
        if not (header := _header(table.head(), keys)):
            return found
        header_line, headers = header
        key_at = next(at for key in keys if (at := _position(headers, key)) is not None)
        places = [_position(headers, column) for column in join.columns]
        for line, cells in table.rows():
            if line > header_line and key_at < len(cells) and (key := cells[key_at].strip()):
                brought = tuple(cells[at] if at is not None and at < len(cells) else "" for at in places)
                if found.setdefault(key, brought) != brought:
                    raise InputError(
                        tr("{key} is also on an earlier row, with other values", key=quoted(key)),
                        place=at_line(line, headers[key_at]),
                    )
    return found
