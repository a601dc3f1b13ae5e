"""What a document is made of. All text is plain: no writer may read it as markup or as a formula."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from fwsgui.bands.frequency import Span
from fwsgui.interference.own_path.profile import Profile
from fwsgui.rules.finding import Grade


class Title(NamedTuple):
    text: str
    subtitle: str = ""
    logo: bytes = b""


class Issue(NamedTuple):
    """Who issues a document, as labels and entries. Writers add a place for the signature."""

    entries: Sequence[tuple[str, str]]


class Heading(NamedTuple):
    text: str
    minor: bool = False
    opens_page: bool = False


class Paragraph(NamedTuple):
    text: str
    faint: bool = False


class Banner(NamedTuple):
    """A verdict. Its first line is the verdict itself, and any others give the counts."""

    level: Grade
    text: str


class Column(NamedTuple):
    title: str
    kind: Literal["name", "figure", "prose", "status"] = "name"
    """Prose takes the width that the others leave. A status shows its row's level."""


class Row(NamedTuple):
    cells: Sequence[str]
    level: Grade | None = None
    """With none, a status is plain text."""
    strong: bool = False
    """It is a result."""


class Grid(NamedTuple):
    """A table. If no column has a title it has no header, and its first column holds labels."""

    columns: Sequence[Column]
    rows: Sequence[Row]
    small: bool = False
    shares: Sequence[float] = ()
    """These are the columns' shares of the page's width. With none, the columns are fitted to their text."""


class SpectrumPicture(NamedTuple):
    span: Span
    links: Sequence[int]
    """The sites of these links may have a row."""
    lit: Sequence[int]
    """These links stand out."""
    most_rows: int
    kept: Sequence[int] = ()
    """The sites of these links have the first claim to a row."""


class MapPicture(NamedTuple):
    lit: Sequence[int]
    beside: Sequence[int] = ()
    """Links that must be in view, besides the reported ones."""


class ProfilePicture(NamedTuple):
    profile: Profile


Block = Title | Issue | Heading | Paragraph | Banner | Grid | SpectrumPicture | MapPicture | ProfilePicture


def facts(pairs: Sequence[tuple[str, str]], shares: Sequence[float] = ()) -> Grid:
    """Return a table of labels and their texts, leaving out those that are blank."""
    rows = [Row((label, text)) for label, text in pairs if text]
    return Grid((Column(""), Column("", "prose")), rows, shares=shares)
