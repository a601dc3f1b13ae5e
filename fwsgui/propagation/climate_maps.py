"""Finds and reads the user's own copy of ITU's digital maps of climate, which may not be redistributed."""

import codecs
import io
import lzma
import zipfile
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.errors import InputError, at_line, located, quoted
from fwsgui.language import tr
from fwsgui.propagation.grid import Grid
from fwsgui.propagation.tile_folder import files_under

_MOST_BYTES = 500_000_000
"""The greatest size of a map, or of a zip inside another. The largest map has about 30 MB."""
_MOST_NESTED = 5
_UNREADABLE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error, lzma.LZMAError)


class Layout(NamedTuple):
    """How one of ITU's files is laid out."""

    file_name: str
    symbol: str
    recommendation: str
    rows: int
    starts_in_north: bool
    west_deg: float
    low: float
    high: float
    """A value outside these is not of this quantity."""

    @property
    def columns(self) -> int:
        """The rows span 180° and the columns 360°, at one spacing and with both edges."""
        return 2 * self.rows - 1


LAYOUTS = {
    "rain_mm_h": Layout("R001.TXT", "R0.01", "P.837-7", 1441, False, -180, 0, 500),
    "log_k": Layout("LogK.csv", "log K", "P.530-18", 721, True, -180, -20, 2),
    "dn75": Layout("dN75.csv", "dN75", "P.530-18", 721, True, -180, 0, 1000),
    "delta_n": Layout("DN50.TXT", "ΔN", "P.452", 121, True, 0, 0, 150),
    "n0": Layout("N050.TXT", "N0", "P.452", 121, True, 0, 200, 500),
}
"""The files, by the project's setting that each map stands in for."""
_PAIRS = (("log_k", "dn75"), ("delta_n", "n0"))

ClimateMaps = dict[str, Grid]
"""The maps that were found, by their keys in `LAYOUTS`."""


class _Entry(NamedTuple):
    """A file, on the disk or inside a zip."""

    path: str
    open: Callable[[], Path | io.BytesIO]
    nesting: int = 0

    @property
    def name(self) -> str:
        return self.path.replace("\\", "/").rpartition("/")[2].lower()


def _too_large() -> ValueError:
    return ValueError(tr("it is larger than {limit:,} MB", limit=_MOST_BYTES // 1_000_000))


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> io.BytesIO:
    if member.file_size > _MOST_BYTES:
        raise _too_large()
    return io.BytesIO(archive.read(member))


def _entries(folder: Path, problems: list[str]) -> Iterator[_Entry]:
    """Yields every file, with those on the disk first. A zip is opened only once the search has come that far."""
    paths = files_under(folder, problems) if folder.is_dir() else [folder]
    zips: deque[_Entry] = deque()
    for entry in (_Entry(str(path), partial(Path, path)) for path in paths if path.is_file()):
        if entry.name.endswith(".zip"):
            zips.append(entry)
        else:
            yield entry
    while zips:
        yield from _zipped(zips.popleft(), problems)


def _zipped(outer: _Entry, problems: list[str]) -> Iterator[_Entry]:
    try:
        if outer.nesting >= _MOST_NESTED:
            raise ValueError(tr("it lies inside {count} other zips", count=_MOST_NESTED))
        archive = zipfile.ZipFile(outer.open())
    except _UNREADABLE as error:
        problems.append(f"{outer.path}: {error}")
        return
    with archive:
        for member in archive.infolist():
            entry = _Entry(f"{outer.path}/{member.filename}", partial(_unpacked, archive, member), outer.nesting + 1)
            if not entry.name.endswith(".zip"):
                yield entry
            elif not entry.name.startswith("."):
                yield from _zipped(entry, problems)


def _bytes_of(entry: _Entry) -> bytes:
    try:
        source = entry.open()
        if isinstance(source, Path) and source.stat().st_size > _MOST_BYTES:
            raise _too_large()
        return source.read_bytes() if isinstance(source, Path) else source.getvalue()
    except _UNREADABLE as error:
        raise InputError(str(getattr(error, "strerror", None) or error)) from None


def _first_fault(text: bytes, layout: Layout) -> InputError:
    """Goes through a file that the quick reading refused, to say where and why."""
    columns = layout.columns
    rows = 0
    for number, line in enumerate(text.splitlines(), start=1):
        if not (cells := line.split()):
            continue
        rows += 1
        for column, cell in enumerate(cells, start=1):
            try:
                is_sound = layout.low <= float(cell) <= layout.high
            except ValueError:
                is_sound = False
            if not is_sound:
                cause = tr(
                    "{text} is no value of {symbol}, which is a number from {low:g} to {high:g}",
                    text=quoted(cell.decode(errors="replace")),
                    symbol=layout.symbol,
                    low=layout.low,
                    high=layout.high,
                )
                return InputError(cause, place=at_line(number, str(column)))
        if len(cells) != columns:
            cause = tr(
                "it has {count} values, and a row of {recommendation}'s map has {columns}",
                count=len(cells),
                recommendation=layout.recommendation,
                columns=columns,
            )
            return InputError(cause, place=at_line(number))
    if rows == layout.rows:
        return InputError(tr("it is not a plain table of numbers"))
    return InputError(
        tr(
            "it has {count} rows, and {recommendation}'s map has {rows}",
            count=rows,
            recommendation=layout.recommendation,
            rows=layout.rows,
        )
    )


def _numbers(text: bytes, layout: Layout) -> NDArray[np.float32]:
    text = text.removeprefix(codecs.BOM_UTF8).replace(b",", b" ")
    try:
        values = np.loadtxt(io.BytesIO(text), dtype=np.float32, comments=None, ndmin=2) if text.strip() else None
    except ValueError:
        values = None
    if values is None or values.shape != (layout.rows, layout.columns):
        raise _first_fault(text, layout)
    if not (layout.low <= values.min() and values.max() <= layout.high):
        raise _first_fault(text, layout)
    return values


def _grid(entry: _Entry, layout: Layout) -> Grid:
    with located(entry.path):
        values = _numbers(_bytes_of(entry), layout)
    return Grid(values[::-1] if layout.starts_in_north else values, layout.west_deg, entry.path)


def read_climate_maps(folder: Path) -> ClimateMaps:
    """Reads the first file of each name, at any depth and inside zips. Raises InputError for a bad or lone one."""
    wanted = {layout.file_name.lower(): key for key, layout in LAYOUTS.items()}
    maps: ClimateMaps = {}
    problems: list[str] = []
    with located(folder):
        if not folder.exists():
            raise InputError(tr("there is no such folder"))
        for entry in _entries(folder, problems):
            if key := wanted.pop(entry.name, None):
                maps[key] = _grid(entry, LAYOUTS[key])
            if not wanted:
                return maps
    if problems:  # a map that is missing may be in what could not be read
        raise InputError(problems[0])
    if not maps:
        names = ", ".join(layout.file_name for layout in LAYOUTS.values())
        raise InputError(tr("it holds none of ITU's maps: {names}", names=names), folder)
    for pair in _PAIRS:
        for one, other in (pair, pair[::-1]):
            if one in maps and other not in maps:
                cause = tr("it is of no use without {name}, which was not found", name=LAYOUTS[other].file_name)
                raise InputError(cause, maps[one].source)
    return maps
