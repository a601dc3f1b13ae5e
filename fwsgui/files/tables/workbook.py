"""Reading xlsx, xls and ods.

The library runs in a process of its own: a damaged or hostile workbook can make it abort or take all the memory,
and a process can be cancelled.
"""

import contextlib
import io
import subprocess
import sys
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

import msgspec

from fwsgui.errors import InputError
from fwsgui.language import tr

MAX_UNZIPPED_BYTES = 2 << 30
SERVE_ARGUMENT = "--serve-workbook"  # a frozen program has no -c, and calls `serve` when given this
_MAX_MEMORY_BYTES = 6 << 30
_MAX_CELLS = 100_000_000
_MAX_SECONDS = 300
_OLE_MAGIC = b"\xd0\xcf\x11\xe0"

Sheets = dict[str, list[list[str | float]]]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_OLE_MAGIC, b"PK\x03\x04"))


def read_workbook(data: bytes, progress: Callable[[float], None]) -> Sheets:
    """Every sheet's cells, from its first row and column. Numbers stay numbers."""
    if not data.startswith(_OLE_MAGIC):
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                size = sum(member.file_size for member in archive.infolist())
        except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
            raise InputError(tr("a damaged zip archive or workbook ({error})", error=error)) from None
        if size > MAX_UNZIPPED_BYTES:
            raise InputError(
                tr("unzips to more than the limit of {limit} GiB for a workbook", limit=MAX_UNZIPPED_BYTES >> 30)
            )
    start = "import sys; sys.path[0] = sys.argv[1]; from fwsgui.files.tables.workbook import serve; serve()"
    command = [sys.executable, "-c", start, str(Path(__file__).resolve().parents[3])]
    if getattr(sys, "frozen", False):
        command = [sys.executable, SERVE_ARGUMENT]
    pipe, deadline = subprocess.PIPE, time.monotonic() + _MAX_SECONDS
    hidden = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, creationflags=hidden) as child:
        try:
            assert child.stdin
            with contextlib.suppress(BrokenPipeError):
                child.stdin.write(data)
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
    sheets: Sheets | str = (
        msgspec.msgpack.decode(answer) if child.returncode == 0 else tr("damaged, or too large for memory")
    )
    if isinstance(sheets, str):
        raise InputError(tr("not a workbook or register that can be read ({sheets})", sheets=sheets))
    return sheets


def serve() -> None:
    """The other process: a workbook on standard input, and its sheets or an error on standard output."""
    from python_calamine import CalamineWorkbook

    if sys.platform == "linux":
        import resource

        with contextlib.suppress(ValueError):  # already lower
            resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY_BYTES, _MAX_MEMORY_BYTES))
    sheets: Sheets = {}
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            if sheet.end and (sheet.end[0] + 1) * (sheet.end[1] + 1) > _MAX_CELLS:
                raise ValueError(tr("a sheet spans more than the limit of {limit:,} cells", limit=_MAX_CELLS))
            rows = sheet.to_python(skip_empty_area=False)
            sheets[name] = [
                [cell if isinstance(cell, str) or type(cell) is float else str(cell) for cell in row] for row in rows
            ]
        answer = msgspec.msgpack.encode(sheets)
    except BaseException as error:  # the library's panics are no Exceptions
        answer = msgspec.msgpack.encode(str(error)[:200] or type(error).__name__)
    sys.stdout.buffer.write(answer)
