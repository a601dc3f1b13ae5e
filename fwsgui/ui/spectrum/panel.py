"""One panel of the spectrum. The canvas and the exported figures are both painted by this."""

from fwsgui.ui.spectrum.frame import Frame, Highlight
from fwsgui.ui.spectrum.paint_differences import paint_differences
from fwsgui.ui.spectrum.paint_finder import paint_finder
from fwsgui.ui.spectrum.paint_plan import paint_axis, paint_background, paint_duplex, paint_header, paint_lanes
from fwsgui.ui.spectrum.paint_rows import paint_rows
from fwsgui.ui.spectrum.paint_scans import paint_scans
from fwsgui.ui.widgets.pen import Pen


def paint_panel(pen: Pen, frame: Frame, highlight: Highlight) -> None:
    """Paint each part of the frame, with the shading under them all."""
    paint_background(pen, frame, highlight)
    paint_header(pen, frame)
    paint_lanes(pen, frame, highlight)
    paint_duplex(pen, frame, highlight)
    paint_differences(pen, frame, highlight)
    paint_finder(pen, frame, highlight)
    paint_scans(pen, frame)
    paint_rows(pen, frame, highlight)
    paint_axis(pen, frame, highlight)
