"""The lists that the typed functions return."""

from collections.abc import Iterable
from typing import TypeVar

from fwsgui.files.link_table.link_export import LinkRow
from fwsgui.reports.rows import ChangeRow

_Row = TypeVar("_Row")


class Rows(list[_Row]):
    """A list of dictionaries, ready for `pandas.DataFrame`."""

    messages: list[str]
    """What the command says on standard error: what was read, assumed and left out. Keep it with the figures."""

    def __init__(self, rows: Iterable[_Row] = (), messages: Iterable[str] = ()) -> None:
        super().__init__(rows)
        self.messages = list(messages)


class LinkTable(Rows[LinkRow]):
    """Rows of the link table, which may be passed back in as links."""

    lacks: list[str]
    """What their project holds besides. Rows that lack anything are refused as links, lest a failure vanish."""


class Assigned(Rows[ChangeRow]):
    """The changes that `assign` makes."""

    links: Rows[LinkRow]
    """The whole link table with those changes, as `export` gives it."""
    problems: list[str]
    """What the plan leaves failing, not checked or untuned. It is empty only if the plan is clean."""
