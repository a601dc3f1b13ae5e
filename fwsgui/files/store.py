"""The .fws project file: SQLite, one table for each kind of record. See docs/files.md.

The database is only ever opened in memory, from the file's bytes, so reading cannot touch the file.
"""

import hashlib
import math
import sqlite3
import struct
from collections.abc import Callable, Iterable
from contextlib import closing
from functools import cache
from itertools import chain, repeat
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
from msgspec.structs import fields

from fwsgui.errors import InputError, quoted
from fwsgui.files.disk import write_bytes
from fwsgui.files.migration import from_format_1
from fwsgui.files.verification import verify
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import (
    Assignment,
    Assumption,
    Baseline,
    Block,
    Consultation,
    Layer,
    Link,
    Notice,
    OwnPlan,
    Pattern,
    Radio,
    Record,
    Scan,
    Settings,
    Site,
    Study,
    TitleBlock,
    Waiver,
)

FORMAT_VERSION = 2
APPLICATION_ID = int.from_bytes(b"FWSP")
SQLITE_MAGIC = b"SQLite format 3\0"
_HEADER_BYTES = 100
_VERSION_AND_APPLICATION = slice(60, 72)
"""SQLite's header has the user's version and the application's id here, with another number between them."""

_TABLES: dict[str, type[Record]] = {
    "settings": Settings,
    "plans": OwnPlan,
    "layers": Layer,
    "scans": Scan,
    "radios": Radio,
    "patterns": Pattern,
    "studies": Study,
    "sites": Site,
    "links": Link,
    "assignments": Assignment,
    "blocks": Block,
    "waivers": Waiver,
    "assumptions": Assumption,
    "title_block": TitleBlock,
    "baselines": Baseline,
    "notices": Notice,
    "consultations": Consultation,
}
_SINCE_FORMAT = {"assumptions": 2}
"""The tables that format 1 lacks."""
_OPTIONAL = ("title_block", "baselines", "notices", "consultations")
"""The tables that a file of any format may lack, if it has no digest of them either."""


class _Codec(NamedTuple):
    encode: Callable[[Any], Any]
    decode: Callable[[Any], Any]


_AS_JSON = _Codec(
    lambda items: msgspec.json.encode(items).decode() if items else None,
    lambda text: msgspec.json.decode(str(text)) if text else (),
)
_LIST_COLUMNS = (
    "extra",
    "shown",
    "families_off",
    "hidden",
    "cells",
    "cuts",
    "values",
    "repeaters",
    "modes",
    "links",
    "transmitters",
)
_CODECS: dict[str, _Codec] = {
    **dict.fromkeys(_LIST_COLUMNS, _AS_JSON),
    **{field.name: _Codec(int, bool) for kind in _TABLES.values() for field in fields(kind) if field.type is bool},
}
"""These convert the columns whose values SQLite has no type for."""

_BATCH = 1000
"""A table is digested this many rows at a time, so the number is part of the format."""
_Rows = list[tuple[Any, ...]]


def save_project(records: Iterable[Record], path: Path) -> str:
    """Verify and save a project. Returns the new file's `digest_of`."""
    records = list(records)
    try:
        verify(Project(records))
    except ValueError as error:
        raise InputError(tr("it would not open again ({error}); undo the last step", error=error), path) from None
    try:
        data = project_bytes(records)
    except UnicodeEncodeError as error:
        cause = tr("a project cannot keep the name {name}, which is not UTF-8", name=quoted(error.object))
        raise InputError(cause, path) from None
    write_bytes(path, data)
    return hashlib.sha256(data).hexdigest()


def project_bytes(records: Iterable[Record]) -> bytes:
    by_type: dict[type[Record], list[Record]] = {kind: [] for kind in _TABLES.values()}
    for record in records:
        by_type[type(record)].append(record)
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        database.execute("CREATE TABLE digests (name TEXT PRIMARY KEY, sha256 TEXT)")
        for table, kind in _TABLES.items():
            _write_table(database, table, kind, sorted(by_type[kind], key=attrgetter("id")))
        database.commit()
        return database.serialize()


def _listed(columns: Iterable[str]) -> str:
    return ", ".join(f"[{column}]" for column in columns)


@cache
def _defaults(kind: type[Record]) -> dict[str, Any]:
    return {field.name: field.default for field in fields(kind) if not field.required}


def _columns_in_use(kind: type[Record], records: list[Record]) -> tuple[str, ...]:
    """A field that is blank by default and in every record needs no column, and then costs no time to open."""
    blanks = {
        name: default for name, default in _defaults(kind).items() if default in (None, "", ()) or default is False
    }
    for start in range(0, len(records), _BATCH):
        batch = records[start : start + _BATCH]
        blanks = {
            name: blank
            for name, blank in blanks.items()
            if list(map(attrgetter(name), batch)).count(blank) == len(batch)
        }
    return tuple(name for name in kind.__struct_fields__ if name not in blanks)


def _write_table(database: sqlite3.Connection, table: str, kind: type[Record], records: list[Record]) -> None:
    columns = _columns_in_use(kind, records)
    # Columns have no declared type, so that SQLite returns each value exactly as the digest saw it.
    declared = ["id INTEGER PRIMARY KEY", *(f"[{column}]" for column in columns[1:])]
    database.execute(f"CREATE TABLE {table} ({', '.join(declared)})")
    digest = _digest(columns)
    for start in range(0, len(records), _BATCH):
        values = _stored(columns, records[start : start + _BATCH])
        _insert(database, table, values)
        digest.update(msgspec.msgpack.encode(list(zip(*values.values(), strict=True))))
    database.execute("INSERT INTO digests VALUES (?, ?)", (table, digest.hexdigest()))


def _stored(columns: tuple[str, ...], records: list[Record]) -> dict[str, list[Any]]:
    values = {column: list(map(attrgetter(column), records)) for column in columns}
    for column in values.keys() & _CODECS.keys():
        values[column] = list(map(_CODECS[column].encode, values[column]))
    return values


def _insert(database: sqlite3.Connection, table: str, values: dict[str, list[Any]]) -> None:
    """Python's sqlite3 takes ten times as long to bind None as a number, and SQLite stores NaN as NULL."""
    blanks = {column: cells.count(None) for column, cells in values.items()}
    filled = {
        column: [math.nan if cell is None else cell for cell in cells] if blanks[column] else cells
        for column, cells in values.items()
        if blanks[column] < len(cells)
    }
    if filled:
        statement = f"INSERT INTO {table} ({_listed(filled)}) VALUES ({', '.join('?' * len(filled))})"
        database.executemany(statement, zip(*filled.values(), strict=True))


def read_project(data: bytes) -> Project:
    if len(data) < _HEADER_BYTES or not data.startswith(SQLITE_MAGIC):
        raise InputError(tr("not an FWS Planner project, or damaged at its start"), place="header")
    version, _, application = struct.unpack(">III", data[_VERSION_AND_APPLICATION])
    if application != APPLICATION_ID:
        raise InputError(tr("a database, but not an FWS Planner project"), place="header")
    if version > FORMAT_VERSION:
        cause = tr(
            "saved by a newer FWS Planner in format {version}; this one reads up to {format_version}, so update it",
            version=version,
            format_version=FORMAT_VERSION,
        )
        raise InputError(cause, place="header")
    tables: dict[str, list[Any]] = {}
    place = tr("list of tables")
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            database.deserialize(data)
            database.set_authorizer(_only_plain_reads)
            digests = dict(database.execute("SELECT name, sha256 FROM digests").fetchall())
            for table, kind in _TABLES.items():
                if version < _SINCE_FORMAT.get(table, 0) or (table in _OPTIONAL and not _has(database, digests, table)):
                    continue
                place = tr("table {table}", table=table)
                tables[table] = _read_table(database, table, kind, digests.get(table))
        place = "records"
        if version < 2:
            tables["assignments"], tables["links"] = from_format_1(
                tables["assignments"], tables["links"], tables["layers"]
            )
        project = Project(chain.from_iterable(tables.values()))
        verify(project)
    except (sqlite3.Error, ValueError, MemoryError, OverflowError) as error:
        raise InputError(
            tr("the project is damaged ({error}); open an earlier copy", error=error), place=place
        ) from None
    return project


def _has(database: sqlite3.Connection, digests: dict[str, str], table: str) -> bool:
    return table in digests or (table,) in database.execute("SELECT name FROM sqlite_master").fetchall()


def _read_table(database: sqlite3.Connection, table: str, kind: type[Record], sha256: str | None) -> list[Record]:
    cursor = database.execute(f"SELECT * FROM {table} ORDER BY id")
    columns = tuple(column[0] for column in cursor.description)
    if not set(columns) <= set(kind.__struct_fields__):
        raise ValueError(tr("it has unknown columns"))
    if not set(kind.__struct_fields__) <= {*columns, *_defaults(kind)}:
        raise ValueError(tr("a column is missing"))
    records: list[Record] = []
    digest = _digest(columns)
    while rows := cursor.fetchmany(_BATCH):
        digest.update(msgspec.msgpack.encode(rows))
        records += _records(kind, columns, rows)
    if digest.hexdigest() != sha256:
        raise ValueError(tr("its contents do not match their checksum"))
    return records


def _only_plain_reads(
    action: int, _table: str | None, _column: str | None, _database: str | None, view: str | None
) -> int:
    """Opening runs nothing from the file: no view, trigger or function."""
    return (
        sqlite3.SQLITE_OK
        if action in (sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ) and not view
        else sqlite3.SQLITE_DENY
    )


def _digest(columns: tuple[str, ...]) -> "hashlib._Hash":
    """SQLite notices a broken structure but not a changed digit, and a changed digit is a wrong frequency."""
    return hashlib.sha256(msgspec.msgpack.encode(columns))


def _records(kind: type[Record], columns: tuple[str, ...], rows: _Rows) -> list[Record]:
    """A field with no column has its default: it was blank in every row, or the file's format lacks it."""
    cells: dict[str, Iterable[Any]] = dict(zip(columns, zip(*rows, strict=True), strict=True))
    for column in cells.keys() & _CODECS.keys():
        cells[column] = map(_CODECS[column].decode, cells[column])
    names = kind.__struct_fields__
    leading = names[: max(map(names.index, columns)) + 1]
    defaults = _defaults(kind)
    values = [cells[name] if name in cells else repeat(defaults[name]) for name in leading]
    records: list[Record] = msgspec.convert(list(zip(*values, strict=False)), list[kind])  # type: ignore[valid-type]
    return records
