"""The facts that may clear a failure."""

from enum import Enum, auto
from typing import NamedTuple


class Fact(Enum):
    """Something that the data leaves open, and that the analysis has given its cautious value."""

    TERRAIN = auto()
    """The terrain of a path that runs beyond the radio horizon."""
    VALUES = auto()
    """A power, a gain or a width that is assumed or missing."""
    POLARISATION = auto()
    VICTIM_ANTENNA = auto()
    INTERFERER_ANTENNA = auto()
    MODULATION = auto()
    MASKS = auto()
    ATPC = auto()
    REJECTION = auto()
    """The receiver's rejection of a carrier that is beyond the ends of the masks."""
    HEIGHTS = auto()
    """A ground or an antenna's height that is missing."""
    SEVERAL = auto()
    """No fact that can be entered helps by itself."""


FACTS_OF_UNKNOWN_WORTH = frozenset({Fact.TERRAIN, Fact.VALUES, Fact.REJECTION, Fact.HEIGHTS})
"""These have no value to try, so each is given the most that it could be worth."""


class Remedy(NamedTuple):
    """The fact to name for one failing receiver."""

    fact: Fact
    value: str
    """The class of antenna or of mask, or the modulation, that was tried."""
    victim: int
    interferer: int
    """The carrier that it is a fact of, or else the worst interferer."""
    gives_db: float
    """How far it would lower the interference."""
    needed_db: float

    @property
    def clears(self) -> bool:
        return self.gives_db >= self.needed_db
