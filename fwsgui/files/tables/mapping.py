"""How a table's columns are to be read: guessed from its headers and numbers, and open to correction."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches

from fwsgui.errors import InputError, at_line, quoted
from fwsgui.files.link_columns import LENIENT_COLUMNS, READ_COLUMNS, column_name
from fwsgui.files.tables.delimited import Row, unguard
from fwsgui.files.tables.headers import meaning_of, unit_in
from fwsgui.files.tables.heading import MAX_COLUMNS, header_score
from fwsgui.files.tables.layouts import IGNORED, Use, known_layout
from fwsgui.files.tables.sheet import HEAD_ROWS, Exact, Sheet
from fwsgui.language import tr
from fwsgui.network.values import quantity_of

_EVIDENCE_ROWS = 2000
# A mark that cannot be a thousands mark: it lacks three digits after it, or has no group of thousands before it.
_DECIMAL_MARK = re.compile(r"\d([.,])(?:\d{1,2}|\d{4,})(?![\d.,])|(?:(?<![\d.,])0|\d{4}|[.,]\d{3})([.,])\d+(?![\d.,])")


@dataclass(frozen=True)
class Mapping:
    header_line: int
    first_line: int
    """Of the data."""
    headers: tuple[str, ...]
    uses: tuple[Use, ...]
    decimal: str = ""
    """The decimal mark, or empty if the table does not show it."""
    layout: str = ""
    is_register: bool = False

    @property
    def is_plain(self) -> bool:
        """Nothing was guessed: every column that is read has the link table's own name."""
        named = [(header, use) for header, use in zip(self.headers, self.uses, strict=True) if use.column]
        return bool(named) and all(column_name(header) == use.column for header, use in named)

    def with_use(self, index: int, use: Use) -> "Mapping":
        """Any other column that had this use is kept as text."""
        taken = use.column not in ("", IGNORED)
        others = [
            Use() if taken and (other.column, other.slot) == (use.column, use.slot) else other for other in self.uses
        ]
        return replace(self, uses=(*others[:index], use, *others[index + 1 :]))

    def unread(self) -> str:
        """Names the columns that are only kept as text: a misspelt one would otherwise pass unnoticed."""
        if self.layout or "assumed" in self.headers:
            return ""
        free = [column for column in READ_COLUMNS if all(use.column != column for use in self.uses)]
        kept = [
            header
            for header, use in zip(self.headers, self.uses, strict=True)
            if not use.column and not re.fullmatch(r"column \d+", header)
        ]
        guesses = [get_close_matches(header.lower(), free, n=1, cutoff=0.8) for header in kept[:8]]
        names = [
            quoted(header) + "".join(tr(" (is it {guess}?)", guess=guess) for guess in close)
            for header, close in zip(kept, guesses, strict=False)
        ]
        return (
            tr("kept as text, and not checked: {names}", names=", ".join(names + ["..."] * (len(kept) > 8)))
            if kept
            else ""
        )

    def verify(self) -> None:
        place = at_line(self.header_line)
        used = [(use.column, use.slot) for use in self.uses if use.column not in ("", IGNORED)]
        if all(column in LENIENT_COLUMNS for column, _ in used):
            raise InputError(
                tr("no column of the link table is here, such as link, tx_a_mhz or arrangement"), place=place
            )
        if len(set(used)) < len(used):
            twice = next(column for column, slot in used if used.count((column, slot)) > 1)
            raise InputError(tr("the column {twice} is given twice", twice=quoted(twice)), place=place)


def guess_mapping(sheet: Sheet, header_line: int = 0) -> Mapping:
    """With no `header_line`, the header is the first row that names the most columns."""
    rows = sheet.head(_EVIDENCE_ROWS)
    if not rows:
        raise InputError(tr("there is nothing in it, not even a header"), place=at_line(1))
    candidates = [row for row in rows if row[0] >= header_line][: 1 if header_line else HEAD_ROWS] or rows[-1:]
    line, cells = max(candidates, key=lambda row: header_score(row[1]))
    if len(cells) > MAX_COLUMNS:
        raise InputError(tr("more columns than the limit of {limit:,}", limit=MAX_COLUMNS), place=at_line(line))
    headers = [" ".join(unguard(cell).split()) for cell in cells]
    below = [row for row in rows if row[0] > line]
    units = [""] * len(headers)
    if below and all(unit_in(cell) or not cell.strip(" -°") for cell in below[0][1]) and any(map(unit_in, below[0][1])):
        units = [*map(unit_in, below.pop(0)[1]), *units][: len(headers)]
    layout = known_layout(headers)
    uses = layout.uses if layout else _guess_uses(headers, units)
    first_line = below[0][0] if below else max(row[0] for row in rows) + 1
    mapping = Mapping(line, first_line, _distinct(headers), tuple(uses), _decimal_mark(below, uses))
    return replace(mapping, layout=layout.name, is_register=layout.is_register) if layout else mapping


def _distinct(headers: Sequence[str]) -> tuple[str, ...]:
    seen: dict[str, None] = {}
    for number, header in enumerate(headers, 1):
        name = header or tr("column {number}", number=number)
        while name in seen:
            name += f" ({number})"
        seen[name] = None
    return tuple(seen)


def _guess_uses(headers: Sequence[str], units: Sequence[str]) -> list[Use]:
    uses, taken = [Use()] * len(headers), set[str]()
    meanings = {index: meaning for index, header in enumerate(headers) if (meaning := meaning_of(header))}
    # In the product's own export, any other header is a column that was kept as text.
    exported = "assumed" in headers
    for index, meaning in sorted(meanings.items(), key=lambda item: item[1].doubt):
        free = [column for column in (meaning.column, meaning.fallback) if column and column not in taken]
        if not free and meaning.column in LENIENT_COLUMNS:
            continue  # its second copy is kept as text
        if not meaning.doubt or (free and not exported):
            column = free[0] if free else meaning.column
            quantity = quantity_of(column)
            uses[index] = Use(
                column, meaning.unit or (units[index] if quantity and units[index] in quantity.units else "")
            )
            taken.add(column)
    return uses


def _decimal_mark(rows: Sequence[Row], uses: Sequence[Use]) -> str:
    """A column that may hold any text is no evidence."""
    numeric = [index for index, use in enumerate(uses) if quantity_of(use.column) and use.column not in LENIENT_COLUMNS]
    cells = {cells[at] for _, cells in rows for at in numeric if at < len(cells) and not isinstance(cells[at], Exact)}
    marks = {
        found[1] or found[2]
        for cell in cells
        if (found := _DECIMAL_MARK.search(cell[:80])) and cell.count(found[1] or found[2]) == 1
    }
    return marks.pop() if len(marks) == 1 else ""
