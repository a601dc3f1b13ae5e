"""Whole files in and out. A write never leaves half a file."""

import contextlib
import hashlib
import os
import shutil
import stat
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from fwsgui.errors import InputError, cause_of, located, readable
from fwsgui.files.temporary import remove_abandoned, temporary_beside
from fwsgui.folders import reachable
from fwsgui.language import tr

MAX_FILE_BYTES = 1 << 30
_WAITS_S = (0.05, 0.15, 0.5)


def real_path(path: Path) -> Path:
    """Resolve a path. Unlike `Path.resolve`, it leaves a loop of symbolic links for whatever opens it to report."""
    try:
        return Path(os.path.realpath(path))
    except OSError:  # on Windows, not every drive can give a file's final name
        return path.absolute()


def is_present(path: Path) -> bool:
    """Unlike `Path.exists`, it is false for a name that is too long, or in a folder that is shut."""
    return os.path.exists(real_path(path))  # noqa: PTH110


def is_same_file(one: Path, other: Path) -> bool:
    """Return whether both exist and are one file, however each is spelt or linked."""
    return is_present(one) and is_present(other) and real_path(one).samefile(real_path(other))


def name_of(path: Path) -> str:
    """What is read from a file is called after it."""
    return readable(path.stem)


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    with located(path):
        if path.is_dir():
            raise InputError(tr("is a folder, not a file"))
        if path.stat().st_size <= limit:
            with path.open("rb") as file:
                # Pipes and devices state no size, and asking for `limit` at once would reserve that much memory.
                parts, size = [], 0
                while size <= limit and (part := file.read(1 << 24)):
                    parts.append(part)
                    size += len(part)
            if size <= limit:
                return b"".join(parts)
        raise InputError(tr("larger than the limit of {limit:,} MiB", limit=limit >> 20))


def write_bytes(path: Path, data: bytes) -> None:
    """Write beside `path`, flush to the disk, then rename: after a crash or a full disk the old file is whole."""
    with located(path):
        target = reachable(real_path(path))
        with contextlib.suppress(FileNotFoundError):
            if not stat.S_ISREG(target.stat().st_mode):
                raise InputError(tr("is not an ordinary file, so it is not replaced"))
            if not os.access(target, os.W_OK):
                raise InputError(tr("is read-only"))
        remove_abandoned(target.parent, target.name)
        with _explaining_a_shut_folder(), temporary_beside(target) as (temporary, file):
            with file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            with contextlib.suppress(OSError):  # a new file, or a drive with no permissions
                shutil.copymode(target, temporary)
            _replace(temporary, target)
    with contextlib.suppress(OSError):  # Windows cannot open a folder, and has no need to
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


@contextlib.contextmanager
def _explaining_a_shut_folder() -> Iterator[None]:
    try:
        yield
    except PermissionError as error:
        cause = tr("{cause}; the folder or the drive may be read-only, so save it elsewhere", cause=error.strerror)
        raise InputError(cause) from error


def _replace(temporary: Path, target: Path) -> None:
    """Windows replaces no file that is open. A virus scanner or an indexer lets go in a moment, and Excel does not."""
    for wait_s in _WAITS_S if sys.platform == "win32" else ():
        with contextlib.suppress(PermissionError):
            temporary.replace(target)
            return
        time.sleep(wait_s)
    try:
        temporary.replace(target)
    except PermissionError as error:
        raise InputError(cause_of(error)) from error


def digest_of(path: Path) -> str:
    """Return a digest of a file's content, or nothing if it cannot be read.

    A file's time would not do, since a USB stick keeps it only to two seconds.
    """
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""
