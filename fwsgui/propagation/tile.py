"""A grid of heights that is read at once, and where it lies."""

from collections.abc import Callable
from typing import Any, NamedTuple

from numpy.typing import NDArray

from fwsgui.radio.antennas import Floats


class Tile(NamedTuple):
    name: str
    south: float
    west: float
    north: float
    east: float
    read: Callable[[], NDArray[Any]]
    """The heights in metres."""
    place: Callable[[Floats, Floats], tuple[Floats, Floats]]
    """From latitude and longitude to the shares of the way from its first sample to its last, down and across."""
    step_deg: float
    """Of latitude, between its rows."""
    whole: object = None
    """What the windows of one large file share."""
