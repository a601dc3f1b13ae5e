"""What a script says of a table, in place of answering the window's questions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fwsgui.errors import InputError, at_line, quoted
from fwsgui.files.tables.layouts import Layout
from fwsgui.files.tables.questions.unread_columns import keep_unread
from fwsgui.files.tables.table import Table
from fwsgui.files.tables.uses import Use
from fwsgui.language import tr


@dataclass(frozen=True)
class TableChoices:
    """The answers that a command's options give. Each field overrides those above it."""

    layout: Layout | None = None
    sheets: Sequence[str] = ()
    """The only ones to read."""
    uses: Sequence[tuple[str, Use]] = ()
    """Each holds for its header, on every sheet that has it."""
    decimal: str = ""
    grid: str = ""
    letter_o: str = ""
    keep_unread: bool = False
    """Columns that are not read are kept as text, whatever they look like."""

    def apply_to(self, table: Table) -> None:
        if self.layout:
            table.apply(self.layout)
        if self.sheets and table.kind != "text":
            table.use_only(self.sheets)
        for header, use in self.uses:
            _set_column(table, header, use)
        for part in table.parts:
            mapping = keep_unread(part.mapping) if self.keep_unread else part.mapping
            part.mapping = replace(
                mapping,
                decimal=self.decimal or mapping.decimal,
                grid=self.grid or mapping.grid,
                letter_o=self.letter_o or mapping.letter_o,
            )


def _set_column(table: Table, header: str, use: Use) -> None:
    is_found = False
    for part in table.parts:
        headers = [one.casefold() for one in part.mapping.headers]
        if header.casefold() in headers:
            part.mapping = part.mapping.with_use(headers.index(header.casefold()), use)
            is_found = True
    if not is_found:
        place = at_line(table.main.mapping.header_line)
        raise InputError(tr("there is no column {header}", header=quoted(header)), place=place)
