"""The network's part of a panel: every carrier together, then a row for each site or link; and the legend."""

from collections.abc import Callable

from PySide6.QtGui import QColor

from fwsgui.language import tr
from fwsgui.network.records import Status
from fwsgui.rules.finding import GRADE_WORDS, Grade
from fwsgui.ui.spectrum.carriers import REFERENCE, Coverage
from fwsgui.ui.spectrum.frame import NARROWEST_MARK, OCCUPANCY, ROW, Frame, Highlight
from fwsgui.ui.spectrum.scene import Mark, Row, Scene
from fwsgui.ui.widgets.icons import LEGEND_WORDS
from fwsgui.ui.widgets.pen import NORMAL, SMALL, STRONG, Pen, faded, fitted, text_width
from fwsgui.ui.widgets.statuses import CONFLICT, LIVE_STATUSES, STATUS_LOOKS, legend_word

_MOST_MARKS = 48
"""A row with more in view is drawn as their union, which is all that the eye could tell apart."""
LEGEND_LINE = 18


def paint_rows(pen: Pen, frame: Frame, highlight: Highlight) -> None:
    theme = pen.theme
    pen.fill(0, frame.occupancy_top, frame.right, frame.occupancy_top + 1, theme.line)
    pen.text(frame.left - 20, frame.occupancy_top + OCCUPANCY / 2, tr("All links"), theme.ink, STRONG, 1)
    _paint_lane_names(pen, frame, frame.occupancy_top, OCCUPANCY)
    _paint_coverage(pen, frame, frame.scene.coverage, frame.occupancy_top, OCCUPANCY)
    pen.fill(0, frame.rows_top, frame.right, frame.rows_top + 1, theme.line)
    for row, top in frame.rows():
        _paint_row(pen, frame, highlight, row, top)


def _paint_lane_names(pen: Pen, frame: Frame, top: int, height: int) -> None:
    pen.text(frame.left - 9, top + height * 0.28, "H", pen.theme.faint, SMALL, 0.5)
    pen.text(frame.left - 9, top + height * 0.76, "V", pen.theme.faint, SMALL, 0.5)


def _paint_coverage(pen: Pen, frame: Frame, coverage: Coverage, top: int, height: int) -> None:
    half = height // 2
    for lane, level, runs in coverage.runs(frame.low_hz, frame.high_hz, (frame.right - frame.left) // 2):
        # Height tells the statuses apart as well as colour does.
        inset = 0 if level >= Grade.ERROR else 1 if level >= Grade.WARNING else 3
        if level == Grade.WITHDRAWN:
            inset = half // 2 - 1
        upper, lower = top + 1 + lane * half + inset, top + (lane + 1) * half - inset
        colour, least = pen.theme.status(level), NARROWEST_MARK if level >= Grade.ERROR else 2
        for start, end in runs:
            x = frame.left + 2 * start
            right = max(frame.left + 2 * end, x + least)
            (pen.hatch if level == Grade.ASSUMED else pen.fill)(x, upper, right, lower, colour)


def _paint_row(pen: Pen, frame: Frame, highlight: Highlight, row: Row, top: int) -> None:
    theme = pen.theme
    if row.key in highlight.rows:
        pen.fill(0, top + 1, frame.left, top + ROW, theme.tint)
    pen.fill(0, top + ROW, frame.right, top + ROW + 1, theme.grid)
    pen.text(
        frame.left - 20,
        top + ROW / 2,
        fitted(row.label, frame.left - 38),
        theme.reference if row.is_reference else theme.ink,
        NORMAL,
        1,
    )
    _paint_lane_names(pen, frame, top, ROW)
    low_hz, high_hz = frame.low_hz, frame.high_hz
    marks = [mark for mark in row.marks if mark.carrier.span[1] >= low_hz and mark.carrier.span[0] <= high_hz]
    if marks and frame.scene.by_status:
        if (worst := max(mark.level for mark in marks)) > Grade.NOTE:
            pen.status(9, top + ROW / 2, worst, theme.status(worst))
    elif marks and marks[-1].level > Grade.NOTE:
        pen.status(9, top + ROW / 2, marks[-1].level, theme.status(marks[-1].look))
    if len(marks) > _MOST_MARKS:
        _paint_coverage(pen, frame, row.coverage, top, ROW)
    else:
        for mark in marks:
            _paint_mark(pen, frame, mark, top)
    for mark in marks if highlight.assignments else ():
        if not highlight.assignments.isdisjoint(mark.assignments) and (box := _box(frame, mark, top)):
            pen.outline(box[0] - 1, box[1] - 1, box[2] + 1, box[3] + 1, theme.accent, 2)
    dragged = highlight.hover.mark
    if highlight.ghost and dragged and highlight.hover.row and highlight.hover.row.key == row.key:
        for span in highlight.pair:
            if extent := frame.extent(span, NARROWEST_MARK):
                pen.outline(extent[0], top + 1, extent[1], top + ROW, theme.accent, 2, dashed=True)


def _box(frame: Frame, mark: Mark, top: int) -> tuple[int, int, int, int] | None:
    extent = frame.extent(mark.carrier.span, NARROWEST_MARK if mark.carrier.span.width_hz else 5)
    upper, lower = {"H": (2, 16), "V": (17, 31), "HV": (2, 31), "": (9, 24)}[mark.pol]
    return extent and (extent[0], top + upper, extent[1], top + lower)


def _paint_mark(pen: Pen, frame: Frame, mark: Mark, top: int) -> None:
    box = _box(frame, mark, top)
    if not box:
        return
    left, upper, right, lower = box
    theme, middle = pen.theme, (upper + lower) / 2
    colour = theme.status(mark.look)
    right -= right - left > 6
    _paint_body(pen, left, upper, right, lower, mark.look, sent=mark.sent, width_known=mark.width_known)
    is_withdrawn = mark.level is Grade.WITHDRAWN
    is_filled = mark.sent and not is_withdrawn
    ink = _ink(pen, mark.look) if is_filled else colour
    if mark.status and right - left >= (25 if mark.level >= CONFLICT else 13):
        pen.stage(left + 7, middle, mark.status, ink)
        left += 12
    if (mark.level > Grade.NOTE or is_withdrawn) and right - left >= 13:
        pen.status(left + 7, middle, mark.level, ink)
        left += 12
    elif mark.level >= Grade.ASSUMED and right + 10 < frame.right:
        pen.status(right + 6, middle, mark.level, colour)
    if right - left >= 10:
        name = mark.carrier.channel.name if mark.carrier.channel else ""
        long = fitted(f"{name}  {mark.link}".strip(), right - left - 6, SMALL) if right - left > 70 else ""
        pen.centred(left, right, middle, (long, name), ink if is_filled or is_withdrawn else theme.ink, SMALL)


def _ink(pen: Pen, level: int) -> QColor:
    """On a filled carrier. An assumed failure's is pale, so that the firm ones stand out."""
    if level == Grade.WITHDRAWN:
        return pen.theme.withdrawn
    return pen.theme.ink if level == Grade.ASSUMED else pen.theme.on_status


def _paint_body(
    pen: Pen, left: int, top: int, right: int, bottom: int, level: int, *, sent: bool, width_known: bool
) -> None:
    colour = pen.theme.status(level)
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


def _legend_items(scene: Scene, lit: bool) -> list[tuple[str, Callable[[Pen, int, int], None]]]:
    def body(level: int, sent: bool = True, known: bool = True, shape: bool = False) -> Callable[[Pen, int, int], None]:
        def draw(pen: Pen, x: int, y: int) -> None:
            _paint_body(pen, x, y - 6, x + 15, y + 7, level, sent=sent, width_known=known)
            if shape:
                pen.status(x + 7.5, y + 0.5, Grade(level), _ink(pen, level))

        return draw

    def stage(status: Status) -> Callable[[Pen, int, int], None]:
        def draw(pen: Pen, x: int, y: int) -> None:
            body(STATUS_LOOKS[status])(pen, x, y)
            if status:
                pen.stage(x + 7.5, y + 0.5, status, pen.theme.on_status)

        return draw

    def direction(sent: bool) -> Callable[[Pen, int, int], None]:
        return lambda pen, x, y: pen.box(
            x, y - 6, x + 15, y + 7, pen.theme.ink, pen.theme.ink if sent else pen.theme.paper
        )

    def shade(name: str) -> Callable[[Pen, int, int], None]:
        return lambda pen, x, y: pen.box(x, y - 6, x + 15, y + 7, pen.theme.line, getattr(pen.theme, name))

    sends, receives = (tr("transmit"), tr("receive")) if scene.by == "site" else (tr("A to B"), tr("B to A"))
    colours = [(GRADE_WORDS[Grade.PASS], body(Grade.PASS))]
    if scene.by_status:
        colours = [(legend_word(status), stage(status)) for status in LIVE_STATUSES]

    def verdict(grade: Grade) -> Callable[[Pen, int, int], None]:
        if scene.by_status and grade < CONFLICT:  # it then has only its shape
            return lambda pen, x, y: pen.status(x + 7.5, y + 0.5, grade, pen.theme.ink)
        return body(grade, shape=True)

    return [
        *[(tr("reported here"), lambda pen, x, y: pen.outline(x, y - 6, x + 15, y + 7, pen.theme.accent, 2))] * lit,
        (sends, direction(True)),
        (receives, direction(False)),
        *colours,
        *[(GRADE_WORDS[Grade.WITHDRAWN], body(Grade.WITHDRAWN, shape=True))] * scene.table.shows(Grade.WITHDRAWN),
        *((text, verdict(grade)) for grade, text in LEGEND_WORDS.items()),
        (tr("width assumed"), body(Grade.NOT_CHECKED, sent=False, known=False)),
        *[(tr("reference layer"), body(REFERENCE))] * bool(scene.checker.project.layers and scene.grades is None),
        *[(tr("other links"), body(REFERENCE))]
        * (scene.grades is not None and len(scene.grades) < len(scene.checker.project.assignments)),
        *[(tr("threshold"), lambda pen, x, y: pen.dashes(x, x + 15, y, pen.theme.warning))] * bool(scene.traces),
        *[(tr("unexplained signal"), lambda pen, x, y: pen.status(x + 7, y, Grade.WARNING, pen.theme.warning))]
        * bool(scene.traces),
        (tr("guard"), shade("guard")),
        (tr("centre gap"), shade("gap")),
        (tr("no band"), shade("outside")),
    ]


def paint_legend(pen: Pen | None, scene: Scene, width: int, *, lit: bool = False) -> int:
    """Returns its height, which is all that it does without a pen. `lit` explains the highlight."""
    x, y = 8, LEGEND_LINE // 2
    for text, draw in _legend_items(scene, lit):
        room = 19 + round(text_width(text, SMALL))
        if x + room > width and x > 8:
            x, y = 8, y + LEGEND_LINE
        if pen:
            draw(pen, x, y)
            pen.text(x + 19, y, text, pen.theme.faint, SMALL)
        x += room + 10
    return y + LEGEND_LINE // 2 + 2
