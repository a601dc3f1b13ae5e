"""A plot, as data. The window and the figure writer paint it."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from fwsgui.arrays import Floats


class Series(NamedTuple):
    """One curve, or one set of points."""

    label: str
    x: Floats
    y: Floats
    style: Literal["line", "limit", "points", "bad points"] = "line"


class Chart(NamedTuple):
    """Some series on one pair of axes."""

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    kind: Literal["plain", "log x", "polar"] = "plain"
    """A polar chart's x is the azimuth, and its y a distance on a logarithmic scale."""
    depth_db: float | None = None
    """The y axis goes no further than this below the highest value."""
