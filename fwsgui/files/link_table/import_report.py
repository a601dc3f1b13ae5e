"""How the rows of an imported file fared."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

from fwsgui.errors import InputError, at_line
from fwsgui.files.link_table.link_columns import (
    READ_COLUMNS,
)
from fwsgui.language import grouped, tr

MAX_REFUSED = 100_000


@dataclass
class ImportReport:
    """What an import added, refused and doubted, for the user to read afterwards."""

    added: list[int] = field(default_factory=list)
    """The new assignments."""
    refused: list[InputError] = field(default_factory=list)
    """Rows that were left out."""
    remarks: list[InputError] = field(default_factory=list)
    """Rows that were read, but perhaps not as their author meant."""
    skipped: Counter[str] = field(default_factory=Counter)
    """How many of a register's carriers are not of a kind that is imported, by reason."""

    account: list[str] = field(default_factory=list)
    """Which of a table's sheets, rows and columns were used, and which were not."""
    columns: Collection[str] = READ_COLUMNS
    """These are the columns of the link table that the file has."""
    is_whole: bool = False
    """Every row, column and sheet of the file went into the project, so that the link table may replace it."""

    def skipped_text(self) -> str:
        return "; ".join(f"{grouped(count)} {reason}" for reason, count in self.skipped.most_common())

    def refuse(self, line: int, error: InputError) -> None:
        """Set a row aside with its cause. Raises InputError once too many have been refused."""
        if not any(map(str.isdigit, error.place)):  # no more than a column so far
            error.place = at_line(line, error.place)
        self.refused.append(error.with_traceback(None))
        if len(self.refused) > MAX_REFUSED:
            first = self.refused[0]
            first.cause += tr(" (and more rows than the limit of {limit:,} are refused)", limit=MAX_REFUSED)
            raise first
