"""The differences on the spectrum: a lane for each kind, where a retuned carrier has an arrow to its new place."""

import numpy as np
from PySide6.QtGui import QColor

from fwsgui.bands.frequency import Span
from fwsgui.reports.comparison import KIND_WORDS
from fwsgui.ui.spectrum.frame import CHANGE_ROW, NARROWEST_MARK, Frame, Highlight
from fwsgui.ui.widgets.pen import NORMAL, RIGHT, SMALL, Pen, faded, fitted

_MOST_DRAWN = 400
"""More moves than this in one lane could not be told apart."""
_MOST_ARROWS = 12


def paint_differences(pen: Pen, frame: Frame, highlight: Highlight) -> None:
    comparison = frame.scene.comparison
    theme = pen.theme
    if not comparison:
        return
    colours = {"added": theme.passes, "removed": theme.error, "retuned": theme.accent}
    for kind, top in frame.change_rows.items():
        pen.fill(0, top, frame.right, top + 1, theme.grid)
        pen.text(frame.left - 8, top + CHANGE_ROW / 2, KIND_WORDS[kind].capitalize(), colours[kind], NORMAL, RIGHT)
        moves = comparison.moves(kind, frame.low_hz, frame.high_hz)[:_MOST_DRAWN]
        chosen = [move for one in highlight.differences[:50] if one.kind == kind for move in comparison.moves_of(one)]
        for move in (*moves, *chosen):
            old, new = (span and frame.extent(span, NARROWEST_MARK) for span in (move.old, move.new))
            lit = move in chosen
            colour = faded(colours[kind], 110) if highlight.differences and not lit else colours[kind]
            upper = top + 3
            lower = top + CHANGE_ROW - 2
            if move.old and move.new and (lit or len(moves) <= _MOST_ARROWS):
                _arrow(pen, frame, move.old, move.new, (upper + lower) // 2, colour)
            if old:
                if not move.new:
                    pen.fill(old.left, upper, old.right, lower, theme.paper)
                pen.outline(old.left, upper, old.right, lower, colour, dashed=bool(move.new))
            if new:
                pen.fill(new.left, upper, new.right, lower, colour)
            if box := new if move.new else old:
                name = fitted(comparison.words.name(move.difference), box.width - 4, SMALL)
                ink = theme.on_status if move.new else colours[kind]
                pen.centred(*box, (upper + lower) / 2, (name * (box.width > 60), move.channel), ink, SMALL)


def _arrow(pen: Pen, frame: Frame, old: Span, new: Span, y: int, colour: QColor) -> None:
    rising = new.centre_hz > old.centre_hz
    start = frame.x(old.centre_hz)
    end = frame.x(new.low_hz if rising else new.high_hz)
    step = 4 if rising else -4
    if (end - start) * step > 0 and (extent := frame.extent(Span(*sorted(round(frame.hz(x)) for x in (start, end))))):
        pen.fill(extent.left, y, extent.right, y + 1, colour)
        if frame.left + 4 <= end <= frame.right - 4:
            pen.polyline(np.array([end - step, end, end - step]), np.array([y - 3.0, y + 0.5, y + 4]), colour, 1.5)
