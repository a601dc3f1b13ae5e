"""How figures show an assignment's status: a colour, and a circle that fills as it nears service."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath

from fwsgui.language import tr
from fwsgui.network.records import Status
from fwsgui.network.status import STATUSES, status_word
from fwsgui.rules.finding import Grade

LIVE_STATUSES: tuple[Status, ...] = ("", *STATUSES[:-1])
STATUS_LOOKS: dict[Status, int] = {status: Grade.WITHDRAWN + 1 + at for at, status in enumerate(LIVE_STATUSES)}
"""What stands in place of a grade for a row that is coloured by its status. All lie below every verdict."""
CONFLICT = Grade.ASSUMED
"""From this grade up, the verdict shows whatever the colours are by."""


def legend_word(status: Status) -> str:
    return status_word(status) or tr("no status")


@cache
def stage_shape(status: Status) -> QPainterPath:
    """Return a circle that is empty when planned, and a quarter fuller at each step.

    It is 10 pixels across, and centred on the origin.
    """
    ring = QPainterPath()
    hole = QPainterPath()
    sector = QPainterPath()
    ring.addEllipse(QPointF(), 4.8, 4.8)
    hole.addEllipse(QPointF(), 3.5, 3.5)
    shape = ring
    if (quarters := STATUSES.index(status)) < 4:
        shape.setFillRule(Qt.FillRule.OddEvenFill)
        shape.addPath(hole)
        if quarters:
            sector.arcTo(QRectF(-3.5, -3.5, 7, 7), 90, -90 * quarters)
            sector.closeSubpath()
            shape.addPath(sector)
    return shape
