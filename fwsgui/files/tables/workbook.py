"""Reading xlsx, xlsm, xlsb, xls and ods.

The readers run in a process of their own: a damaged or hostile workbook can make them abort or take all the memory,
and a process can be cancelled.
"""

import contextlib
import errno
import io
import subprocess
import sys
import time
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import IO

import msgspec

from fwsgui.errors import InputError
from fwsgui.files.tables.books.grid import MAX_CELLS, OLE_MAGIC, Book, TooManyCellsError
from fwsgui.language import tr
from fwsgui.memory import collector_paused

MAX_UNZIPPED_BYTES = 2 << 30
SERVE_ARGUMENT = "--serve-workbook"  # a frozen program has no -c, and calls `serve` when given this
_MAX_MEMORY_BYTES = 6 << 30
_MAX_SECONDS = 300
_WORKBOOK_PARTS = frozenset(("[content_types].xml", "xl/workbook.xml", "xl/workbook.bin", "content.xml"))
# -P keeps the working folder off the path. The first entry may be the standard library, so it is not replaced.
_START = "import sys; sys.path.insert(0, sys.argv[1]); from fwsgui.files.tables.workbook import serve; serve()"


def open_zip(data: bytes) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise InputError(tr("a damaged zip archive or workbook ({error})", error=error)) from None


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_workbook(data: bytes) -> bool:
    if is_zip(data):
        return not _WORKBOOK_PARTS.isdisjoint(name.lower().replace("\\", "/") for name in open_zip(data).namelist())
    return data.startswith(OLE_MAGIC)


def read_workbook(data: bytes, progress: Callable[[float], None]) -> Book:
    if is_zip(data) and sum(member.file_size for member in open_zip(data).infolist()) > MAX_UNZIPPED_BYTES:
        raise InputError(
            tr("unzips to more than the limit of {limit} GiB for a workbook", limit=MAX_UNZIPPED_BYTES >> 30)
        )
    answer = _ask_child(data, progress)
    book = msgspec.msgpack.decode(answer, type=Book) if answer else Book(fault=tr("damaged, or too large for memory"))
    if book.too_large:
        book.fault = tr("a sheet spans more than the limit of {limit:,} cells", limit=MAX_CELLS)
    if book.fault:
        raise InputError(tr("not a workbook or register that can be read ({sheets})", sheets=book.fault))
    return book


def _ask_child(data: bytes, progress: Callable[[float], None]) -> bytes:
    """Have another process read a workbook. Returns its answer, or nothing if it died."""
    command = [sys.executable, "-P", "-c", _START, str(Path(__file__).resolve().parents[3])]
    if getattr(sys, "frozen", False):
        command = [sys.executable, SERVE_ARGUMENT]
    pipe, deadline = subprocess.PIPE, time.monotonic() + _MAX_SECONDS
    hidden = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, creationflags=hidden) as child:
        try:
            assert child.stdin
            _send(data, child.stdin)
            child.stdin = None
            while True:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    answer = child.communicate(timeout=0.1)[0]
                    break
                progress(0)
                if time.monotonic() > deadline:
                    raise InputError(
                        tr(
                            "the workbook took more than the limit of {limit} s to read; save it as CSV",
                            limit=_MAX_SECONDS,
                        )
                    )
        finally:
            child.kill()
    return answer if child.returncode == 0 else b""


def _send(data: bytes, pipe: IO[bytes]) -> None:
    """A child that has died is known by its exit status. Writing to it gives EPIPE, or EINVAL on Windows."""
    try:
        with pipe:
            pipe.write(data)
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise


def serve() -> None:
    """The other process: a workbook on standard input, and a `Book` on standard output."""
    from fwsgui.files.tables.books.formats import read_book

    if sys.platform == "linux":
        import resource

        with contextlib.suppress(ValueError):  # already lower
            resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY_BYTES, _MAX_MEMORY_BYTES))
    try:
        with collector_paused():
            answer = msgspec.msgpack.encode(read_book(sys.stdin.buffer.read()))
    except TooManyCellsError:
        answer = msgspec.msgpack.encode(Book(too_large=True))
    except BaseException as error:  # calamine's panics are no Exceptions
        answer = msgspec.msgpack.encode(Book(fault=str(error)[:200] or type(error).__name__))
    sys.stdout.buffer.write(answer)
