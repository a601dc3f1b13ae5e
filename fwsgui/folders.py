"""Where the product's own data and the user's files live."""

import contextlib
import functools
import os
import stat
import sys
import tempfile
from pathlib import Path

from platformdirs import user_data_path

LONG_PREFIX = "\\\\?\\"
_LONGEST_PLAIN_PATH = 240
"""Windows allows 259 characters, and a save's temporary file needs some."""


def long_form(absolute: str) -> str:
    """The spelling of a Windows path that has no limit on its length."""
    if absolute.startswith((LONG_PREFIX, "\\\\.\\")):
        return absolute
    return LONG_PREFIX + (f"UNC{absolute[1:]}" if absolute.startswith("\\\\") else absolute)


def reachable(name: str | os.PathLike[str]) -> Path:
    """A path that the user gave. Windows reaches a long one only in its long form, unless it is set to allow them."""
    if sys.platform == "win32" and len(absolute := os.path.abspath(name)) > _LONGEST_PLAIN_PATH:  # noqa: PTH100
        return Path(long_form(absolute))
    return Path(name)


def bundled(*parts: str) -> Path:
    """A path under `plans`, `resources` or `docs`: beside the package if installed, else in the checkout."""
    package = Path(__file__).resolve().parent
    root = package / "_data"
    return (root if root.is_dir() else package.parent).joinpath(*parts)


def user_path(*parts: str) -> Path:
    """A path in the user's folder, which holds settings, own plans, recovery copies and the log."""
    return Path(os.environ.get("FWSGUI_HOME") or _usual_folder() or _temporary_folder()).joinpath(*parts)


def _usual_folder() -> Path | None:
    """None if there is no home, or the folder is not there and cannot be made."""
    try:
        folder = user_data_path("fwsgui", appauthor=False)
        if not folder.is_absolute():
            return None
        nearest = next(path for path in (folder, *folder.parents) if path.exists())
    except (OSError, RuntimeError, KeyError, StopIteration):
        return None
    return folder if nearest == folder or os.access(nearest, os.W_OK) else None


@functools.cache
def _temporary_folder() -> Path:
    """The same in each run if it can be, and never one that others can write to: compiled code is loaded from it."""
    with contextlib.suppress(OSError):
        if sys.platform == "win32":
            return Path(tempfile.gettempdir(), "fwsgui")
        folder = Path(tempfile.gettempdir(), f"fwsgui-{os.getuid()}")
        with contextlib.suppress(FileExistsError):
            folder.mkdir(mode=0o700)
        found = folder.lstat()
        if stat.S_ISDIR(found.st_mode) and found.st_uid == os.getuid() and not found.st_mode & 0o077:
            return folder
        return Path(tempfile.mkdtemp(prefix="fwsgui-"))
    return Path(os.devnull, "fwsgui")  # nowhere: each write fails as it would in a read-only folder
