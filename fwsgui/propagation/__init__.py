"""Terrain, ITU's maps of climate, and path loss by P.452-18.

`p452` has the Recommendation's equations, and `many_paths` applies them to paths over the terrain. Those two and
`sampling` load the compiler, which is slow, so they are imported only when a path is first needed.
"""

from typing import NamedTuple

from fwsgui.language import tr
from fwsgui.propagation.grid import Grid

LOWEST_MHZ = 100
HIGHEST_MHZ = 50_000
"""P.452 holds between these."""
ASSUMPTIONS = (
    tr("A height every 100 m; no clutter; vertical polarisation; 1013 hPa and 15 °C."),
    tr("Ground at or under sea level, or a smooth Earth, counts as sea, and all land as coast, which favours ducting."),
)


class Climate(NamedTuple):
    """The refractivity that P.452 takes. Each quantity is one figure, or a map that is read at a path's centre."""

    delta_n: Grid | float = 45
    """ΔN, the lapse rate through the lowest km, in N-units/km."""
    n0: Grid | float = 325
    """N0, at the surface at sea level, in N-units."""
