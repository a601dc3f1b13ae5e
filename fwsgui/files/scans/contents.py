"""What a scan's file holds, before any column is chosen."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.errors import InputError, quoted
from fwsgui.files.scans.units import Floats, in_dbm
from fwsgui.files.scans.vocabulary import meaning
from fwsgui.language import tr

MOST_DB = 500
FROM_PREAMBLE = -1
"""The position of the frequencies that a start and a stop give."""


class Heading(NamedTuple):
    """A column, in whichever blocks have it."""

    position: int
    name: str

    def __str__(self) -> str:
        if self.position == FROM_PREAMBLE:
            return tr("the stated start and stop")
        return f"{tr('column {number}', number=self.position + 1)} {quoted(self.name) if self.name else ''}".strip()


@dataclass(eq=False)
class Column:
    heading: Heading
    values: Floats
    """NaN where there is no reading."""
    unit: str = ""
    fault: InputError | None = None
    """What is wrong, should the column be used."""

    @property
    def role(self) -> str:
        return meaning(self.heading.name).role or ("occupancy" if self.unit == "%" else "")

    @cached_property
    def readings(self) -> Floats:
        return self.values[~np.isnan(self.values)]

    @cached_property
    def floor_db(self) -> float:
        """The level that three quarters of it reach, in dBm if its unit converts."""
        db = in_dbm(self.readings, self.unit)
        db = db[~np.isnan(db)]
        return float(np.partition(db, len(db) // 4)[len(db) // 4]) if len(db) else -np.inf

    @cached_property
    def is_flat(self) -> bool:
        return len(self.readings) > 2 and bool(self.readings.min() == self.readings.max())


@dataclass(eq=False)
class Block:
    """The readings under one header."""

    columns: list[Column]
    lines: NDArray[np.int32]
    """This has the line of each reading."""
    points: int = 0
    """This is the number of points in a sweep, if that is stated."""
    sums: tuple[Floats, Floats] | None = None
    """Where sweeps were merged as they were read, the sum of the powers at each frequency, and their number.
    The levels are then the peaks, and `lines` has each line once."""


@dataclass
class Contents:
    kind: str
    blocks: list[Block] = field(default_factory=list)
    other_lines: list[int] = field(default_factory=list)
    """These lines are neither readings nor their header."""
    has_columns: bool = True
    """If not, a line is a sweep, and each block is just its frequencies and their levels."""
    other_sheets: tuple[str, ...] = ()

    def headings(self) -> list[Heading]:
        """Return the headings of the columns that hold numbers."""
        return sorted({column.heading for block in self.blocks for column in block.columns if len(column.readings)})
