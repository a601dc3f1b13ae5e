"""The members of a zip archive or a folder, read a block at a time."""

import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import IO

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.progress import Progress

MAX_ARCHIVE_BYTES = 4 << 30
MAX_UNZIPPED_BYTES = 16 << 30
MAX_LINES = 50_000_000
_MAX_MEMBERS = 10_000
_MAX_LINE = 100_000
_LONGEST_RECORD = 10_000
_BLOCK_BYTES = 1 << 20
_ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    RuntimeError,
    NotImplementedError,
    ValueError,
    OSError,
)


@dataclass(frozen=True)
class Member:
    name: str
    size: int
    open: Callable[[], IO[bytes]]

    def records(self, start: str | tuple[str, ...], progress: Progress) -> Iterator[tuple[int, str]]:
        """Each record that begins with `start`, with its first line. Free text may break a record across lines."""
        first = 0
        record = ""
        for number, line in enumerate(chain.from_iterable(self._blocks_of_lines(progress)), 1):
            if line.startswith(start):
                if record:
                    yield first, record
                first = number
                record = line.rstrip("\r")
            elif record and len(record) < _LONGEST_RECORD:
                record += " " + line.rstrip("\r")
        if record:
            yield first, record

    def _blocks_of_lines(self, progress: Progress) -> Iterator[list[str]]:
        bytes_read = 0
        lines_read = 0
        unfinished = ""
        for block in self._blocks():
            lines = (unfinished + block.decode("latin-1")).split("\n")
            self._require_within_limits(lines, lines_read)
            unfinished = lines.pop()
            yield lines
            lines_read += len(lines)
            bytes_read += len(block)
            progress(bytes_read / max(self.size, bytes_read))
        if unfinished:
            yield [unfinished]

    def _blocks(self) -> Iterator[bytes]:
        try:
            with self.open() as file:
                yield from iter(partial(file.read, _BLOCK_BYTES), b"")
        except _ZIP_ERRORS as error:
            raise InputError(tr("cannot be read ({error})", error=error), place=self.name) from None

    def _require_within_limits(self, lines: list[str], lines_before: int) -> None:
        longest = max(lines, key=len)
        if len(longest) >= _MAX_LINE:
            limit = tr("{limit:,} characters in a line", limit=_MAX_LINE)
            number = lines_before + lines.index(longest) + 1
        elif lines_before + len(lines) - 1 > MAX_LINES:
            limit = tr("{limit:,} lines", limit=MAX_LINES)
            number = MAX_LINES + 1
        else:
            return
        raise InputError(
            tr("more than the limit of {limit}", limit=limit),
            place=tr("{name} line {number}", name=self.name, number=number),
        )

    def first_line(self) -> str:
        """Return the first line, or nothing if it cannot be read. Whoever reads the whole reports that."""
        try:
            with self.open() as file:
                return file.readline(_LONGEST_RECORD).decode("latin-1")
        except _ZIP_ERRORS:
            return ""


def _open(file: Path) -> IO[bytes]:
    return file.open("rb")


def as_member(file: Path) -> Member:
    return Member(file.name, file.stat().st_size, partial(_open, file))


@contextmanager
def members_of(path: Path) -> Iterator[dict[str, Member]]:
    """Open an archive or a folder, and give its files by upper-case name. Nothing is unpacked to the disk."""
    with ExitStack() as stack:
        if path.is_dir():
            members = [as_member(file) for file in path.glob("*.[dD][aA][tT]") if file.is_file()]
        else:
            if path.stat().st_size > MAX_ARCHIVE_BYTES:
                raise InputError(
                    tr("larger than the limit of {limit} GiB for an archive", limit=MAX_ARCHIVE_BYTES >> 30)
                )
            try:
                archive = stack.enter_context(zipfile.ZipFile(path))
            except _ZIP_ERRORS as error:
                raise InputError(tr("a damaged zip archive or workbook ({error})", error=error)) from None
            members = [
                Member(PurePosixPath(info.filename).name, info.file_size, partial(archive.open, info))
                for info in archive.infolist()
            ]
        if len(members) > _MAX_MEMBERS or sum(member.size for member in members) > MAX_UNZIPPED_BYTES:
            raise InputError(
                tr(
                    "holds more than the limit of {limit} GiB or {other_limit:,} files",
                    limit=MAX_UNZIPPED_BYTES >> 30,
                    other_limit=_MAX_MEMBERS,
                )
            )
        yield {member.name.upper(): member for member in members}
