"""Whole files in and out. A write never leaves half a file."""

import contextlib
import hashlib
import os
import secrets
import shutil
from pathlib import Path

from fwsgui.errors import InputError, located
from fwsgui.language import tr

MAX_FILE_BYTES = 1 << 30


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
        target = path.resolve()
        if target.exists() and not target.is_file():
            raise InputError(tr("is not an ordinary file, so it is not replaced"))
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(tr("is read-only"))
        temporary = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.tmp")
        try:
            with temporary.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            with contextlib.suppress(OSError):  # a new file, or a drive with no permissions
                shutil.copymode(target, temporary)
            temporary.replace(target)
        except BaseException:
            with contextlib.suppress(OSError):
                temporary.unlink()
            raise
    with contextlib.suppress(OSError):  # Windows cannot open a folder, and has no need to
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def digest_of(path: Path) -> str:
    """Of a file's content, since a stick keeps times only to two seconds. Empty if it cannot be read."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""
