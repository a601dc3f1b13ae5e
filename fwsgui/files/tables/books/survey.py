"""What a sheet of xlsx or xlsb holds that calamine does not tell, and how a sparse one is made dense for it."""

from dataclasses import dataclass, field

from fwsgui.files.tables.books.grid import Failed, Span

PACKED_WIDTH = 26
"""A sparse sheet's cells are rewritten in rows of this many."""

Place = tuple[int, int]
"""A row and a column, counted from 0."""


@dataclass
class Survey:
    failures: list[tuple[int, int, Failed]] = field(default_factory=list)
    merges: list[Span] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    packed: bytes = b""
    """The part with its cells side by side, if the sheet is sparse."""
    places: list[Place] = field(default_factory=list)
    """Where each cell of `packed` belongs."""


def is_sparse(cells: int, last: Place) -> bool:
    """Calamine takes memory for the whole rectangle, however few of its cells exist."""
    return (last[0] + 1) * (last[1] + 1) > 10 * cells + 100_000
