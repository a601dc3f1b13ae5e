"""The facts that may clear a failure."""

from enum import Enum, auto
from typing import NamedTuple


class Fact(Enum):
    TERRAIN = auto()
    VALUES = auto()
    """A power, a gain or a width that is assumed or missing."""
    POLARISATION = auto()
    VICTIM_ANTENNA = auto()
    INTERFERER_ANTENNA = auto()
    MODULATION = auto()
    MASKS = auto()
    ATPC = auto()
    REJECTION = auto()
    """Of a carrier beyond the ends of the masks."""
    HEIGHTS = auto()
    """A ground or an antenna's height that is missing."""
    SEVERAL = auto()
    """No fact that can be entered helps by itself."""


class Remedy(NamedTuple):
    fact: Fact
    value: str
    """A class or a modulation."""
    victim: int
    interferer: int
    """The carrier that it is a fact of, or else the worst."""
    gives_db: float
    needed_db: float

    @property
    def clears(self) -> bool:
        return self.gives_db >= self.needed_db
