"""An antenna's envelope or pattern as a chart, beside F.699's for comparison."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.equipment.antenna_classes import ClassDish
from fwsgui.language import tr
from fwsgui.radio.antennas import LEAST_DISH_DBI, Antenna, Dish, Measured
from fwsgui.radio.chart import Chart, Series

_POINTS = 1441
_DEPTH_DB = 90
_LEAST_COMPARED_DBI = LEAST_DISH_DBI + 10
"""An imported antenna of less gain is probably a panel, which F.699 does not describe."""


class Plane(NamedTuple):
    """A cut through the pattern, and how far from the axis it is drawn."""

    title: str
    half_span_deg: float
    is_elevation: bool = False


PLANES = {
    "az": Plane(tr("Azimuth, all round"), 180),
    "near": Plane(tr("Azimuth, near the beam"), 15),
    "el": Plane(tr("Elevation"), 90, is_elevation=True),
}


def _series(antenna: Antenna, hz: float, plane: Plane, angles_deg: Floats) -> list[Series]:
    level_deg = np.zeros_like(angles_deg)
    direction_deg = (level_deg, angles_deg) if plane.is_elevation else (angles_deg, level_deg)

    def cut(label: str, of: Antenna) -> Series:
        return Series(label, angles_deg, of.gain_dbi(*direction_deg))

    if isinstance(antenna, Dish):
        return [cut(tr("F.699-8, peak"), antenna), cut(tr("F.1245-3, average"), replace(antenna, envelope="F.1245"))]
    series = [cut(tr("co-polar"), antenna)]
    if isinstance(antenna, ClassDish):
        _, cross_dbi = antenna.gains_dbi(np.abs(angles_deg))
        is_known = np.isfinite(cross_dbi)
        # One side alone, since the envelope says nothing near the axis and a line would bridge the gap.
        is_drawn = is_known & (angles_deg >= 0)
        if is_drawn.any():
            series.append(Series(tr("cross-polar"), angles_deg[is_drawn], cross_dbi[is_drawn]))
    elif isinstance(antenna, Measured) and (cross := replace(antenna, cross=True)).has_cuts:
        series.append(cut(tr("cross-polar"), cross))
    if isinstance(antenna, ClassDish) or (isinstance(antenna, Measured) and antenna.peak_dbi >= _LEAST_COMPARED_DBI):
        series.append(cut(tr("F.699-8, for comparison"), Dish(antenna.peak_dbi, hz)))
    return series


def antenna_chart(antenna: Antenna, hz: float, plane: Plane) -> Chart:
    """A model is the same on both sides, so its azimuth starts from the axis. An imported pattern may not be."""
    has_two_sides = plane.is_elevation or isinstance(antenna, Measured)
    angles_deg = np.linspace(-plane.half_span_deg if has_two_sides else 0, plane.half_span_deg, _POINTS)
    return Chart(
        f"{antenna.name}, {antenna.peak_dbi:g} dBi",
        tr("Elevation, degrees") if plane.is_elevation else tr("Azimuth, degrees"),
        tr("Gain, dBi"),
        _series(antenna, hz, plane, angles_deg),
        depth_db=_DEPTH_DB,
    )
