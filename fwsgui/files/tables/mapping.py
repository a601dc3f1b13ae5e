"""How one sheet is to be read. It is guessed, or comes from a layout, and is open to correction."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from fwsgui.errors import InputError, at_line, quoted
from fwsgui.files.link_table.link_columns import LENIENT_COLUMNS
from fwsgui.files.tables.uses import Use
from fwsgui.language import tr
from fwsgui.network.particulars import column_name

if TYPE_CHECKING:
    from fwsgui.files.tables.headers import Meaning
    from fwsgui.files.tables.heading import Heading
    from fwsgui.files.tables.layouts import Layout
    from fwsgui.files.tables.sample import Sample

Role = Literal["links", "sites", "unused"]
"""What a sheet is read as. A list of sites gives positions to the names on the other sheets."""
WHOLE_SHEET = -1
"""This stands in place of a column's index."""


@dataclass(frozen=True)
class Mapping:
    """What each column of one sheet is read as, and the conventions of its cells."""

    heading: "Heading"
    sample: "Sample"
    headers: tuple[str, ...]
    """No two alike."""
    meanings: tuple["Meaning", ...]
    uses: tuple[Use, ...]
    proposals: dict[int, Use] = field(default_factory=dict)
    """What a column that is not read might be."""
    settled: frozenset[int] = frozenset()
    """The columns that the user or a layout has decided. Nothing more is asked about them."""
    decimal: str = ""
    """The decimal mark, or if the table does not show it, empty or `EITHER_MARK`."""
    grid: str = ""
    """This is the grid of eastings and northings, as `grids.parse_grid` gives it."""
    letter_o: str = ""
    """east or west: what an O beside a longitude stands for."""
    layout: "Layout | None" = None
    role: Role = "links"

    @property
    def header_line(self) -> int:
        return self.heading.line

    @property
    def is_export(self) -> bool:
        """In the product's own export, any other header is a column that was kept as text."""
        return "assumed" in self.index_of

    @property
    def is_register(self) -> bool:
        return bool(self.layout and self.layout.register)

    @cached_property
    def is_plain(self) -> bool:
        """Nothing was guessed: every column that is read has the link table's own name."""
        named = [(header, use) for header, use in zip(self.headers, self.uses, strict=True) if use.is_read]
        return bool(named) and all(column_name(header) == use.column for header, use in named)

    @cached_property
    def index_of(self) -> dict[str, int]:
        """The first of the table's columns that is read as each of `USABLE_COLUMNS`."""
        return {use.column: at for at, use in reversed(list(enumerate(self.uses))) if use.is_read}

    @cached_property
    def _read(self) -> dict[int, str]:
        return {at: use.column for at, use in enumerate(self.uses) if use.is_read}

    def read_as(self, *columns: str) -> list[int]:
        return [at for at, column in self._read.items() if column in columns]

    def has_values(self, *columns: str) -> bool:
        """Whether anything is read as one of these."""
        return any(map(self.sample.cells, self.read_as(*columns)))

    def is_stated(self, at: int) -> bool:
        """Whether the user, a layout or the link table's very name says what the column is."""
        return at in self.settled or self.headers[at].lower() == self.uses[at].column

    def unread(self) -> list[int]:
        """The columns that hold something, and are only kept as text."""
        return [at for at, use in enumerate(self.uses) if not use.column and self.sample.cells(at)]

    def with_use(self, index: int, use: Use) -> "Mapping":
        """Settles the column. Any other that had this use is kept as text."""
        return self.with_uses({index: use})

    def with_uses(self, chosen: dict[int, Use]) -> "Mapping":
        taken = {(use.column, use.slot) for use in chosen.values() if use.is_read}
        displaced = {at: Use() for at, use in enumerate(self.uses) if (use.column, use.slot) in taken}
        changed = displaced | chosen
        uses = tuple(changed.get(at, use) for at, use in enumerate(self.uses))
        return replace(self, uses=uses, settled=self.settled.union(changed))

    def with_role(self, role: Role) -> "Mapping":
        return replace(self, role=role, settled=self.settled | {WHOLE_SHEET})

    def verify(self) -> None:
        place = at_line(self.header_line)
        if LENIENT_COLUMNS.issuperset(self.index_of):
            raise InputError(
                tr("no column of the link table is here, such as link, tx_a_mhz or arrangement"), place=place
            )
        seen = set()
        for use in self.uses:
            if use.is_read and (use.column, use.slot) in seen:
                raise InputError(tr("the column {twice} is given twice", twice=quoted(use.column)), place=place)
            seen.add((use.column, use.slot))
