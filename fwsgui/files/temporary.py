"""The temporary file that a save writes beside its target, and those that killed saves have left."""

import contextlib
import os
import re
import secrets
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

if sys.platform != "win32":
    import fcntl

_MOST_NAME_BYTES = 100
_NAME = re.compile(r"\.(.+)\.[0-9a-f]{8}\.tmp", re.DOTALL)
_LONGEST_SAVE_S = 3600
"""On a drive that has no locks, an older temporary file is taken to be abandoned."""


def _short_name(name: str) -> str:
    """Cut between characters, so that the temporary file's name fits wherever the target's does."""
    name = name[:_MOST_NAME_BYTES]
    while len(os.fsencode(name)) > _MOST_NAME_BYTES:
        name = name[:-1]
    return name


@contextlib.contextmanager
def temporary_beside(target: Path) -> Iterator[tuple[Path, BinaryIO]]:
    """A new file, open for writing. It counts as in use until the block ends, and is then removed unless renamed."""
    while True:
        path = target.with_name(f".{_short_name(target.name)}.{secrets.token_hex(4)}.tmp")
        with contextlib.ExitStack() as held:
            held.callback(_remove, path)
            file = held.enter_context(path.open("xb"))
            if sys.platform != "win32":
                # The lock is on a second descriptor, so that it outlasts the closing of the file.
                held.callback(os.close, lock := os.dup(file.fileno()))
                with contextlib.suppress(OSError):
                    fcntl.flock(lock, fcntl.LOCK_EX)
            if path.exists():  # or else another save took it for abandoned before it was locked
                yield path, file
                return


def remove_abandoned(folder: Path, name: str = "") -> None:
    """Remove the temporary files of saves to `name`, or to any name, that no save is still writing."""
    with contextlib.suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            found = _NAME.fullmatch(entry.name)
            if found and (not name or _short_name(found[1]) == _short_name(name)):
                with contextlib.suppress(OSError):
                    if entry.is_file(follow_symlinks=False):
                        _remove_unless_in_use(Path(entry.path))


def _remove_unless_in_use(path: Path) -> None:
    if sys.platform == "win32":
        # Windows refuses to remove an open file, but a save closes its own a moment before it renames it.
        if time.time() - path.stat().st_mtime > 2:
            path.unlink()
        return
    with path.open("rb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except OSError as error:
            if isinstance(error, BlockingIOError) or time.time() - path.stat().st_mtime < _LONGEST_SAVE_S:
                return
        path.unlink()


def _remove(path: Path) -> None:
    with contextlib.suppress(OSError):
        path.unlink()
