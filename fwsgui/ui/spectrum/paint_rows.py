"""The network's part of a panel: every carrier together, then a row for each site or link; and the legend."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtGui import QColor

from fwsgui.language import tr
from fwsgui.network.records import Status
from fwsgui.rules.finding import GRADE_WORDS, Grade
from fwsgui.ui.spectrum.carriers import Coverage
from fwsgui.ui.spectrum.frame import NARROWEST_MARK, OCCUPANCY, ROW, Frame, Highlight
from fwsgui.ui.spectrum.scene import Mark, Row, Scene
from fwsgui.ui.widgets.icons import LEGEND_WORDS
from fwsgui.ui.widgets.pen import CENTRE, NORMAL, RIGHT, SMALL, STRONG, Pen, faded, fitted, text_width
from fwsgui.ui.widgets.statuses import CONFLICT, LIVE_STATUSES, STATUS_LOOKS, legend_word
from fwsgui.ui.widgets.theme import REFERENCE_LOOK, Theme

_MOST_MARKS = 48
"""A row with more in view is drawn as their union, which is all that the eye could tell apart."""
LEGEND_LINE = 18
_HEIGHTS_BY_POLARISATION = {"H": (2, 16), "V": (17, 31), "HV": (2, 31), "": (9, 24)}
"""A carrier's top and bottom within its row."""
_Swatch = Callable[[Pen, int, int], None]
"""Draws a legend's sample, given its left and its middle."""


class _Box(NamedTuple):
    """Where a carrier is drawn."""

    left: int
    top: int
    right: int
    bottom: int


def paint_rows(pen: Pen, frame: Frame, highlight: Highlight) -> None:
    theme = pen.theme
    pen.fill(0, frame.occupancy_top, frame.right, frame.occupancy_top + 1, theme.line)
    pen.text(frame.left - 20, frame.occupancy_top + OCCUPANCY / 2, tr("All links"), theme.ink, STRONG, RIGHT)
    _paint_lane_names(pen, frame, frame.occupancy_top, OCCUPANCY)
    _paint_coverage(pen, frame, frame.scene.coverage, frame.occupancy_top, OCCUPANCY)
    pen.fill(0, frame.rows_top, frame.right, frame.rows_top + 1, theme.line)
    for row, top in frame.rows():
        _paint_row(pen, frame, highlight, row, top)


def _paint_lane_names(pen: Pen, frame: Frame, top: int, height: int) -> None:
    pen.text(frame.left - 9, top + height * 0.28, "H", pen.theme.faint, SMALL, CENTRE)
    pen.text(frame.left - 9, top + height * 0.76, "V", pen.theme.faint, SMALL, CENTRE)


def _inset(look: int, lane_height: int) -> int:
    """Return how much lower than its lane a bar is. Height tells the verdicts apart as well as colour does."""
    if look == Grade.WITHDRAWN:
        return lane_height // 2 - 1
    if look >= Grade.ERROR:
        return 0
    return 1 if look >= Grade.WARNING else 3


def _paint_coverage(pen: Pen, frame: Frame, coverage: Coverage, top: int, height: int) -> None:
    """Paint the union of many carriers, H over V, in columns two pixels wide."""
    half = height // 2
    for lane, look, runs in coverage.runs(frame.low_hz, frame.high_hz, (frame.right - frame.left) // 2):
        inset = _inset(look, half)
        upper = top + 1 + lane * half + inset
        lower = top + (lane + 1) * half - inset
        colour = pen.theme.colour_of(look)
        least = NARROWEST_MARK if look >= Grade.ERROR else 2
        draw = pen.hatch if look == Grade.ASSUMED else pen.fill
        for start, end in runs:
            left = frame.left + 2 * start
            draw(left, upper, max(frame.left + 2 * end, left + least), lower, colour)


def _paint_row(pen: Pen, frame: Frame, highlight: Highlight, row: Row, top: int) -> None:
    theme = pen.theme
    if row.key in highlight.rows:
        pen.fill(0, top + 1, frame.left, top + ROW, theme.tint)
    pen.fill(0, top + ROW, frame.right, top + ROW + 1, theme.grid)
    ink = theme.reference if row.is_reference else theme.ink
    pen.text(frame.left - 20, top + ROW / 2, fitted(row.label, frame.left - 38), ink, NORMAL, RIGHT)
    _paint_lane_names(pen, frame, top, ROW)
    low_hz = frame.low_hz
    high_hz = frame.high_hz
    marks = [mark for mark in row.marks if mark.carrier.span.high_hz >= low_hz and mark.carrier.span.low_hz <= high_hz]
    if marks and frame.scene.by_status:
        if (worst := max(mark.level for mark in marks)) > Grade.NOTE:
            pen.verdict(9, top + ROW / 2, worst, theme.colour_of(worst))
    elif marks and marks[-1].level > Grade.NOTE:
        pen.verdict(9, top + ROW / 2, marks[-1].level, theme.colour_of(marks[-1].look))
    if len(marks) > _MOST_MARKS:
        _paint_coverage(pen, frame, row.coverage, top, ROW)
    else:
        for mark in marks:
            _paint_mark(pen, frame, mark, top)
    for mark in marks if highlight.assignments else ():
        if not highlight.assignments.isdisjoint(mark.assignments) and (box := _box(frame, mark, top)):
            pen.outline(box.left - 1, box.top - 1, box.right + 1, box.bottom + 1, theme.accent, 2)
    dragged = highlight.hover.mark
    if highlight.ghost and dragged and highlight.hover.row and highlight.hover.row.key == row.key:
        for span in highlight.pair:
            if extent := frame.extent(span, NARROWEST_MARK):
                pen.outline(extent.left, top + 1, extent.right, top + ROW, theme.accent, 2, dashed=True)


def _box(frame: Frame, mark: Mark, top: int) -> _Box | None:
    extent = frame.extent(mark.carrier.span, NARROWEST_MARK if mark.carrier.span.width_hz else 5)
    upper, lower = _HEIGHTS_BY_POLARISATION[mark.pol]
    return _Box(extent.left, top + upper, extent.right, top + lower) if extent else None


def _paint_mark(pen: Pen, frame: Frame, mark: Mark, top: int) -> None:
    """Paint a carrier, and then as many as fit of its status, its verdict, its channel and its link's name."""
    box = _box(frame, mark, top)
    if not box:
        return
    left, upper, right, lower = box
    theme = pen.theme
    middle = (upper + lower) / 2
    colour = theme.colour_of(mark.look)
    right -= right - left > 6
    _paint_body(pen, left, upper, right, lower, mark.look, sent=mark.sent, width_known=mark.width_known)
    is_withdrawn = mark.level is Grade.WITHDRAWN
    is_filled = mark.sent and not is_withdrawn
    ink = _ink(pen, mark.look) if is_filled else colour
    if mark.status and right - left >= (25 if mark.level >= CONFLICT else 13):
        pen.stage(left + 7, middle, mark.status, ink)
        left += 12
    if (mark.level > Grade.NOTE or is_withdrawn) and right - left >= 13:
        pen.verdict(left + 7, middle, mark.level, ink)
        left += 12
    elif mark.level >= Grade.ASSUMED and right + 10 < frame.right:
        pen.verdict(right + 6, middle, mark.level, colour)
    if right - left >= 10:
        name = mark.carrier.channel.name if mark.carrier.channel else ""
        long = fitted(f"{name}  {mark.link}".strip(), right - left - 6, SMALL) if right - left > 70 else ""
        pen.centred(left, right, middle, (long, name), ink if is_filled or is_withdrawn else theme.ink, SMALL)


def _ink(pen: Pen, level: int) -> QColor:
    """Return the colour of text on a filled carrier. An assumed failure's fill is pale, so that firm ones stand out."""
    if level == Grade.WITHDRAWN:
        return pen.theme.withdrawn
    return pen.theme.ink if level == Grade.ASSUMED else pen.theme.on_status


def _paint_body(
    pen: Pen, left: int, top: int, right: int, bottom: int, level: int, *, sent: bool, width_known: bool
) -> None:
    """Paint a carrier's box: filled if it is transmitted, hollow if received, and dotted if its width is assumed."""
    colour = pen.theme.colour_of(level)
    if level == Grade.WITHDRAWN:
        pen.outline(left, top, right, bottom, colour, dashed=True)
        return
    if sent and level == Grade.ASSUMED:
        pen.box(left, top, right, bottom, colour, pen.theme.paper)
        pen.fill(left, top, right, bottom, faded(colour, 105))
    elif sent or (level >= Grade.ERROR and right - left <= NARROWEST_MARK):
        pen.fill(left, top, right, bottom, colour)
    else:
        pen.box(left, top, right, bottom, colour, pen.theme.paper)
    if not width_known and right - left > 8:
        pen.outline(left, top, right, bottom, pen.theme.paper, dashed=True)


def _legend_items(scene: Scene, lit: bool) -> list[tuple[str, _Swatch]]:
    def body(level: int, sent: bool = True, known: bool = True, shape: bool = False) -> _Swatch:
        def draw(pen: Pen, x: int, y: int) -> None:
            _paint_body(pen, x, y - 6, x + 15, y + 7, level, sent=sent, width_known=known)
            if shape:
                pen.verdict(x + 7.5, y + 0.5, Grade(level), _ink(pen, level))

        return draw

    def stage(status: Status) -> _Swatch:
        def draw(pen: Pen, x: int, y: int) -> None:
            body(STATUS_LOOKS[status])(pen, x, y)
            if status:
                pen.stage(x + 7.5, y + 0.5, status, pen.theme.on_status)

        return draw

    def direction(sent: bool) -> _Swatch:
        return lambda pen, x, y: pen.box(
            x, y - 6, x + 15, y + 7, pen.theme.ink, pen.theme.ink if sent else pen.theme.paper
        )

    def shade(colour_in: Callable[[Theme], QColor]) -> _Swatch:
        return lambda pen, x, y: pen.box(x, y - 6, x + 15, y + 7, pen.theme.line, colour_in(pen.theme))

    def verdict(grade: Grade) -> _Swatch:
        if scene.by_status and grade < CONFLICT:  # it then has only its shape
            return lambda pen, x, y: pen.verdict(x + 7.5, y + 0.5, grade, pen.theme.ink)
        return body(grade, shape=True)

    project = scene.checker.project
    items: list[tuple[str, _Swatch]] = []
    if lit:
        items.append((tr("reported here"), lambda pen, x, y: pen.outline(x, y - 6, x + 15, y + 7, pen.theme.accent, 2)))
    items.append((tr("transmit") if scene.by == "site" else tr("A to B"), direction(True)))
    items.append((tr("receive") if scene.by == "site" else tr("B to A"), direction(False)))
    if scene.by_status:
        items += [(legend_word(status), stage(status)) for status in LIVE_STATUSES]
    else:
        items.append((GRADE_WORDS[Grade.PASS], body(Grade.PASS)))
    if scene.table.shows(Grade.WITHDRAWN):
        items.append((GRADE_WORDS[Grade.WITHDRAWN], body(Grade.WITHDRAWN, shape=True)))
    items += [(text, verdict(grade)) for grade, text in LEGEND_WORDS.items()]
    items.append((tr("width assumed"), body(Grade.NOT_CHECKED, sent=False, known=False)))
    if project.layers and scene.grades is None:
        items.append((tr("reference layer"), body(REFERENCE_LOOK)))
    if scene.grades is not None and len(scene.grades) < len(project.assignments):
        items.append((tr("other links"), body(REFERENCE_LOOK)))
    if scene.traces:
        items.append((tr("threshold"), lambda pen, x, y: pen.dashes(x, x + 15, y, pen.theme.warning)))
        items.append(
            (tr("unexplained signal"), lambda pen, x, y: pen.verdict(x + 7, y, Grade.WARNING, pen.theme.warning))
        )
    items.append((tr("guard"), shade(lambda theme: theme.guard)))
    items.append((tr("centre gap"), shade(lambda theme: theme.gap)))
    items.append((tr("no band"), shade(lambda theme: theme.outside)))
    return items


def paint_legend(pen: Pen | None, scene: Scene, width: int, *, lit: bool = False) -> int:
    """Paint the legend and return its height. With no pen it is only measured. `lit` explains the highlight."""
    x = 8
    y = LEGEND_LINE // 2
    for text, draw in _legend_items(scene, lit):
        space_px = 19 + round(text_width(text, SMALL))
        if x + space_px > width and x > 8:
            x = 8
            y = y + LEGEND_LINE
        if pen:
            draw(pen, x, y)
            pen.text(x + 19, y, text, pen.theme.faint, SMALL)
        x += space_px + 10
    return y + LEGEND_LINE // 2 + 2
