"""Files inside a zip or gzip, and text among them that is too large to hold."""

import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice
from typing import IO, cast

from fwsgui.errors import InputError, at_line
from fwsgui.files.disk import MAX_FILE_BYTES
from fwsgui.files.tables.delimited import Row, rows_of_lines
from fwsgui.files.tables.sheet import Sheet, SheetOptions, filled, require_few_lines, text_sheet
from fwsgui.files.tables.workbook import open_zip
from fwsgui.files.text import decode_blocks, guess_encoding_of_blocks
from fwsgui.language import tr
from fwsgui.progress import Progress

MAX_UNZIPPED_BYTES = 4 << 30
MAX_MEMBERS = 10_000
MAX_LINE = 1 << 22
_BLOCK_BYTES = 1 << 20
_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError, OSError)
_LITTER = ("__macosx", "thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Packed:
    name: str
    size: int
    """Unpacked. No more than this is ever read, whatever the compressed data holds."""
    open: Callable[[], IO[bytes]]

    def blocks(self, size: int = _BLOCK_BYTES) -> Iterator[bytes]:
        try:
            with self.open() as file:
                yield from iter(partial(file.read, size), b"")
        except _FAULTS as error:
            raise InputError(tr("cannot be read ({error})", error=error)) from None

    def start(self) -> bytes:
        return next(self.blocks(4096), b"")

    def read(self) -> bytes:
        if self.size > MAX_FILE_BYTES:
            raise InputError(tr("larger than the limit of {limit:,} MiB", limit=MAX_FILE_BYTES >> 20))
        return b"".join(self.blocks())


@contextmanager
def naming(member: str) -> Iterator[None]:
    """Put a member's name before the place of a refusal."""
    try:
        yield
    except InputError as error:
        error.place = ", ".join(filter(None, (member, error.place)))
        raise


def is_gzip(data: bytes) -> bool:
    return data.startswith(b"\x1f\x8b\x08")


def unpack_gzip(data: bytes, progress: Progress) -> Packed:
    """The size that a gzip states is not binding, so it is measured."""
    packed = Packed("", 0, lambda: cast(IO[bytes], gzip.GzipFile(fileobj=io.BytesIO(data))))
    size = 0
    for block in packed.blocks():
        size += len(block)
        _require_within_limits(size, 1)
        progress(0)
    return replace(packed, size=size)


def unpack_zip(data: bytes) -> list[Packed]:
    """List an archive's files, without its folders and what operating systems and editors leave about."""
    archive = open_zip(data)
    entries = archive.infolist()
    _require_within_limits(sum(entry.file_size for entry in entries), len(entries))
    members = [
        Packed(entry.filename.replace("\\", "/"), entry.file_size, partial(_open, archive, entry)) for entry in entries
    ]
    return [member for member in members if not _is_litter(member.name)]


def _open(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    if entry.flag_bits & 1:
        raise InputError(tr("has a password; unzip it first"))
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # Python unpacks the other methods without a bound on each step.
        raise InputError(tr("is compressed by an unusual method; unzip it first"))
    return archive.open(entry)


def _is_litter(name: str) -> bool:
    parts = name.lower().split("/")
    return not parts[-1] or parts[-1].startswith((".", "~$")) or any(part in _LITTER for part in parts)


def _require_within_limits(size: int, members: int) -> None:
    if size > MAX_UNZIPPED_BYTES or members > MAX_MEMBERS:
        raise InputError(
            tr(
                "holds more than the limit of {limit} GiB or {other_limit:,} files",
                limit=MAX_UNZIPPED_BYTES >> 30,
                other_limit=MAX_MEMBERS,
            )
        )


def streamed_sheet(packed: Packed, options: SheetOptions, progress: Progress) -> Sheet:
    """One pass counts the lines and finds the encoding. Each pass over the rows unpacks the text again."""
    size = feeds = returns = 0

    def counted_blocks() -> Iterator[bytes]:
        nonlocal size, feeds, returns
        for block in packed.blocks():
            size += len(block)
            feeds += block.count(b"\n")
            returns += 0 if feeds else block.count(b"\r")
            require_few_lines(max(feeds, returns) + 1)
            progress(size / max(packed.size, size))
            yield block

    blocks = counted_blocks()
    encoding = options.encoding or guess_encoding_of_blocks(blocks)
    for _ in blocks:
        pass
    sample = text_sheet(next(decode_blocks(packed.blocks(), encoding), ""), options.separator, encoding)
    separator, first_line = sample.options.separator, sample.first_line

    def rows() -> Iterator[Row]:
        lines = chain.from_iterable(_lines(decode_blocks(packed.blocks(), encoding)))
        return filled(rows_of_lines(islice(lines, first_line - 1, None), separator, first_line))

    return Sheet(sample.options, max(feeds, returns) + 1, reader=rows)


def _lines(texts: Iterator[str]) -> Iterator[list[str]]:
    """A block's last line waits for the next block, which may hold the rest of it or of its line end."""
    unfinished, count = "", 0
    for text in texts:
        lines = io.StringIO(unfinished + text, newline="").readlines()
        unfinished = lines.pop() if lines else ""
        count += len(lines)
        yield lines
        if len(unfinished) > MAX_LINE:
            limit = tr("{limit:,} characters in a line", limit=MAX_LINE)
            raise InputError(tr("more than the limit of {limit}", limit=limit), place=at_line(count + 1))
    yield [unfinished.rstrip("\x1a\0")]
