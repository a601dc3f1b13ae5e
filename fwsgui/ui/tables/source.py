"""What a table shows and how its cells are written. One model and one view serve every source."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from fwsgui.network.project import Edit
from fwsgui.rules.finding import Grade, Level
from fwsgui.ui.bench.pickers import Choice
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.commands.editing import Editing

K = TypeVar("K", bound=Hashable)
"""What stands for a row."""


@dataclass(frozen=True)
class Column(Generic[K]):
    """One column: functions from a row's key to its text, and to whatever else the column has."""

    title: str
    width: int
    """The width is in digits. A column is never narrower than its title, or than a status that it may show."""
    text: Callable[[K], str]
    write: Callable[[K, str], object] | None = None
    """Called inside a draft of the project. Raises InputError to refuse the text."""
    number: Callable[[K], float | None] | None = None
    """Sorts by this, and aligns to the right."""
    choices: Callable[[K], list[Choice]] | None = None
    level: Callable[[K], Level | Grade] | None = None
    assumed: Callable[[K], str] | None = None
    """Why the value is an assumption, if it is one."""
    tip: Callable[[K], str] | None = None
    help: str = ""
    activate: Callable[[K], object] | None = None
    """What a double-click does, in place of the source's own `activate`."""
    fields: tuple[str, ...] = ()
    """The fields of the record that it edits, for a page that sends the user to one."""
    numbers: Callable[[Sequence[K]], list[float]] | None = None
    """`number` for many rows at once, where that is quicker. A blank is NaN."""
    samples: tuple[str, ...] = ()
    """Further texts that a status column must be wide enough for."""
    is_optional: bool = False
    """It is hidden until the user chooses it."""
    stretches: bool = False
    """It takes the spare width, which otherwise goes to the last column."""
    is_link: bool = False
    """Its text is an offer, which a click takes."""


class Listing(NamedTuple):
    """How the user has narrowed and ordered a table."""

    is_filtered: bool
    sorted_by: int
    """A column, or -1."""
    is_descending: bool


class Source(ABC, Generic[K]):
    """The rows and columns of one table, and how they answer to the selection and to edits."""

    noun = "row"
    """Its id in the settings."""
    title = ""
    """Its name in the View menu."""
    prepared_columns = 0
    """How many columns have their sort keys kept. That needs a `changed_by` that names the rows."""
    hint = ""
    """What the table says while it is empty."""
    wraps = False
    """Whether a row grows to hold its text."""

    def __init__(self, editing: Editing) -> None:
        self.editing = editing
        self.bench = editing.bench
        self.columns: list[Column[K]] = self.make_columns()

    @abstractmethod
    def make_columns(self) -> list[Column[K]]: ...

    @abstractmethod
    def keys(self) -> list[K]:
        """Return every row, in the project's order."""

    @abstractmethod
    def rows_change(self, edit: Edit) -> bool:
        """Whether the edit may add or remove rows."""

    @abstractmethod
    def selection_of(self, keys: Sequence[K]) -> Selection: ...

    @abstractmethod
    def selected(self, selection: Selection) -> Iterable[K]: ...

    @property
    def narrowed(self) -> bool:
        """Whether `keys` leaves rows out."""
        return False

    def arranged(self, keys: list[K], listing: Listing) -> list[K]:
        """Return the rows to show, given the keys that pass the filter, in their order."""
        return keys

    def is_heading(self, key: K) -> bool:
        return False

    def searchable(self, key: K) -> str:
        return "\n".join(column.text(key) for column in self.columns)

    def changed_by(self, touched: set[int]) -> Iterable[K] | None:
        """Return the rows whose text an edit of these assignments may have changed. None is any."""
        return None

    def is_reference(self, key: K) -> bool:
        return False

    def is_withdrawn(self, key: K) -> bool:
        return False

    def new_row(self) -> K | None:
        """Add a blank row for a paste to fill, if this table can. Call it inside a draft."""
        return None

    def delete(self, keys: Sequence[K]) -> None:
        """Delete these rows as one undo step."""

    def activate(self, key: K) -> None:
        """A cell that cannot be typed in was double-clicked."""
