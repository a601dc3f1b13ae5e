"""Results to standard output, and messages to standard error."""

import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress

from fwsgui.cli.streams import say as say
from fwsgui.errors import InputError, located
from fwsgui.files.tables.delimited import join_columns, join_rows
from fwsgui.language import tr


@contextmanager
def needing_qt() -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        raise InputError(
            tr("Qt could not be loaded ({error}); the README lists the system libraries that it needs", error=error)
        ) from None


def print_table(table: Iterable[Sequence[str]]) -> None:
    with located(tr("standard output")), suppress(BrokenPipeError):
        sys.stdout.write(join_rows(table))
        sys.stdout.flush()


def print_columns(batches: Iterable[Mapping[str, list[str]]]) -> None:
    """Under the first batch's headers."""
    with located(tr("standard output")), suppress(BrokenPipeError):
        for number, columns in enumerate(batches):
            sys.stdout.write(("" if number else join_rows([list(columns)])) + join_columns(columns.values()))
        sys.stdout.flush()
