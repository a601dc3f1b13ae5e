"""The one error that users are meant to see."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike

from fwsgui.folders import LONG_PREFIX
from fwsgui.language import tr


class Key(str):
    """An input's internal name, as a refusal's place. Only a command shows it, since there the user types it."""

    label: str
    """What people read in its place. It is empty where the cause names the input."""


def keyed(name: str, label: str = "") -> Key:
    made = Key(name)
    made.label = label
    return made


class InputError(Exception):
    """Input was refused. Prints as one line: the file, the place in it, and the cause."""

    def __init__(self, cause: str, file: str | PathLike[str] = "", place: str = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = str(file)
        self.place = place

    def __str__(self) -> str:
        return self._line(self.place.label if isinstance(self.place, Key) else self.place)

    def for_command(self) -> str:
        """It names an input as an option or a file has it."""
        return self._line(self.place)

    def _line(self, place: str) -> str:
        file = self.file.replace(f"{LONG_PREFIX}UNC", "\\").removeprefix(LONG_PREFIX)
        return readable(" ".join(": ".join(part for part in (file, place, self.cause) if part).splitlines()))


@contextmanager
def located(file: str | PathLike[str] = "", place: str = "") -> Iterator[None]:
    """Name the file and place in errors that do not know theirs, the operating system's included."""
    try:
        yield
    except InputError as error:
        error.file = error.file or str(file)
        error.place = error.place or place
        raise
    except OSError as error:
        raise InputError(cause_of(error), file, place) from error


@contextmanager
def needing_qt() -> Iterator[None]:
    """Wraps an import of Qt, which fails on a machine that lacks its system libraries."""
    try:
        yield
    except ImportError as error:
        raise InputError(
            tr("Qt could not be loaded ({error}); the README lists the system libraries that it needs", error=error)
        ) from None


def cause_of(error: OSError) -> str:
    """Windows says no more than "Permission denied" of a file that another program holds."""
    cause = error.strerror or str(error)
    if sys.platform == "win32" and isinstance(error, PermissionError):
        return tr("{cause}; if another program, such as Excel, has it open, close it there", cause=cause.rstrip("."))
    return cause


def quoted(text: str) -> str:
    """A user's value as it appears in a message: quoted, printable and short."""
    shown = text[:60]
    if not shown.isprintable():
        shown = "".join(character if character.isprintable() else "?" for character in shown)
    return f'"{shown}..."' if len(text) > 60 else f'"{shown}"'


def at_line(line: int, column: str = "") -> str:
    """A place in a file."""
    return tr("line {line}, column {column}", line=line, column=column) if column else tr("line {line}", line=line)


def readable(text: str) -> str:
    """With the replacement character for each byte of a file's name or an argument that is not UTF-8."""
    return re.sub("[\ud800-\udfff]", "\ufffd", text)


def printable(text: str) -> str:
    """On one line, and without the control characters that would break an SVG or a PDF."""
    return text if text.isprintable() else "".join(character if character.isprintable() else " " for character in text)
