"""Results to standard output, and messages to standard error."""

import errno
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from fwsgui.cli.streams import say as say
from fwsgui.errors import located
from fwsgui.files.tables.delimited import join_columns, join_rows
from fwsgui.language import tr


@contextmanager
def _printing() -> Iterator[None]:
    """A reader such as `head` or `more` may leave early. That is EPIPE, or EINVAL on Windows."""
    with located(tr("standard output")):
        try:
            yield
        except OSError as error:
            if not (isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL)):
                raise


def print_table(table: Iterable[Sequence[str]]) -> None:
    with _printing():
        sys.stdout.write(join_rows(table))
        sys.stdout.flush()


def print_columns(batches: Iterable[Mapping[str, list[str]]]) -> None:
    """Under the first batch's headers."""
    with _printing():
        for number, columns in enumerate(batches):
            sys.stdout.write(("" if number else join_rows([list(columns)])) + join_columns(columns.values()))
        sys.stdout.flush()
