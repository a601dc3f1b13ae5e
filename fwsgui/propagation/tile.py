"""A grid of heights that is read at once, and where it lies."""

from collections.abc import Callable
from typing import Any, NamedTuple

from numpy.typing import NDArray

from fwsgui.arrays import Floats


class Tile(NamedTuple):
    """A rectangle of terrain, with its bounds in degrees. Its heights are read only when they are needed."""

    name: str
    south: float
    west: float
    north: float
    east: float
    read: Callable[[], NDArray[Any]]
    """Returns the heights in metres."""
    place: Callable[[Floats, Floats], tuple[Floats, Floats]]
    """Turns latitude and longitude into the shares of the way from its first sample to its last, down and across."""
    step_deg: float
    """The latitude between its rows."""
    whole: object = None
    """What the windows of one large file share."""
