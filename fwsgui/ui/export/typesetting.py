"""Breaks a document's blocks into pages. Lengths are in dots, and text is never read as markup."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QGuiApplication,
    QImage,
    QPainter,
    QPen,
    QTextLayout,
    QTextOption,
)

from fwsgui.errors import printable
from fwsgui.language import tr
from fwsgui.reports.coordination.blocks import Banner, Block, Grid, Heading, Issue, Paragraph, Row, Title
from fwsgui.rules.finding import Grade
from fwsgui.ui.export.logo import logo_image
from fwsgui.ui.widgets.drawing import Drawing
from fwsgui.ui.widgets.icons import draw_verdict
from fwsgui.ui.widgets.pen import faded
from fwsgui.ui.widgets.theme import LIGHT

DOTS_PER_INCH = 288
Stroke = Callable[[QPainter], object]
_PAD = 11
"""The padding at each side of a cell."""
_SHAPE = 36
"""The width kept for a verdict's shape."""
_LONGEST_TEXT = 4000
_LOGO = QSizeF(520, 180)
_SIGNATURE_SHARE = 0.28
_ISSUE_SHARES = {3: (5, 3, 2), 4: (5, 2, 2, 3)}
_ASSURED_SHARES = {"name": 0.22, "prose": 0.09, "status": 0.2}
"""A column of these kinds is sure of what it needs up to this share of the page, and may wrap beyond it."""
_LONGEST_OPENING = 600
_KEPT_WHOLE = 20
"""A table of up to this many rows is not split, if it is under half a page."""


class Face(NamedTuple):
    """The size and weight of printed text."""

    size: int
    bold: bool = False

    @property
    def line(self) -> float:
        return self.size * 1.3

    @property
    def leading(self) -> float:
        """What a row of a table has above and below its lines, together."""
        return 10 if self.size > FINE.size else 7


TITLE = Face(72, True)
SECTION = Face(50, True)
MINOR = Face(36, True)
VERDICT = Face(38, True)
BODY = Face(32)
CELL = Face(29)
HEAD = Face(27, True)
SMALL = Face(27)
LABEL = Face(23)
FINE = Face(26)


@lru_cache
def _font(face: Face) -> QFont:
    font = QFont(QGuiApplication.font().family())
    font.setStyleHint(QFont.StyleHint.SansSerif)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setFeature(QFont.Tag("liga"), 0)  # or a search of the PDF would miss "finding"
    font.setPixelSize(face.size)
    font.setBold(face.bold)
    return font


@lru_cache(maxsize=50_000)
def width_of(text: str, face: Face) -> float:
    return QFontMetricsF(_font(face)).horizontalAdvance(text)


def wrapped(text: str, face: Face, text_width: float) -> list[str]:
    lines = []
    for paragraph in (text[:_LONGEST_TEXT] + "…" * (len(text) > _LONGEST_TEXT)).splitlines() or [""]:
        paragraph = printable(paragraph)
        lines += [paragraph] if width_of(paragraph, face) <= text_width else _broken(paragraph, face, text_width)
    return lines


def _broken(text: str, face: Face, text_width: float) -> list[str]:
    layout = QTextLayout(text, _font(face))
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    units = text.encode("utf-16-le")  # which is what Qt counts in
    lines = []
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(text_width)
        start = 2 * line.textStart()
        lines.append(units[start : start + 2 * line.textLength()].decode("utf-16-le", "replace").rstrip())
    layout.endLayout()
    return lines


def draw_text(x: float, top: float, text: str, face: Face, colour: QColor, painter: QPainter) -> None:
    painter.setFont(_font(face))
    painter.setPen(colour)
    painter.drawText(QPointF(x, top + face.size), text)


def _fill(area: QRectF, colour: QColor, painter: QPainter) -> None:
    painter.fillRect(area, colour)


def _shape(x: float, y: float, level: Grade, scale: float, painter: QPainter) -> None:
    painter.save()
    painter.scale(scale, scale)
    draw_verdict(painter, x / scale, y / scale, level, LIGHT.colour_of(level))
    painter.restore()


def _image(area: QRectF, image: QImage, painter: QPainter) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
    painter.drawImage(area, image)
    painter.restore()


def _frame(area: QRectF, painter: QPainter) -> None:
    painter.setPen(QPen(LIGHT.faint, 1.5))
    painter.drawRect(area)


def _picture(drawing: Drawing, top: float, scale: float, painter: QPainter) -> None:
    painter.save()
    painter.translate(0, top)
    painter.scale(scale, scale)
    painter.setClipRect(0, 0, drawing.size.width(), drawing.size.height())
    drawing.paint(painter)
    painter.restore()


def _gap_after(grid: Grid, at: int) -> int:
    """Figures are set to the right and words to the left, so the two would otherwise run together."""
    kinds = [column.kind for column in grid.columns[at : at + 2]]
    return _PAD if kinds[0] == "figure" and kinds[-1] != "figure" else 0


def column_widths(grid: Grid, total: float) -> list[float]:
    """Share the page's width among the columns.

    Figures never wrap. Names have what they need, up to a share of the page, and prose has the rest.
    """
    if grid.shares:
        return [total * share for share in grid.shares]
    least = []
    wanted = []
    face = FINE if grid.small else CELL
    results = [row for row in grid.rows if row.strong]
    for at, column in enumerate(grid.columns):
        lines = {line for row in grid.rows for line in row.cells[at][:200].splitlines()}
        longest = max((width_of(line, face) for line in sorted(lines, key=len)[-50:]), default=0)
        longest = max([longest, *(width_of(row.cells[at], Face(face.size, True)) for row in results)])
        title = max(width_of(word, HEAD) for word in column.title.split() or [""])
        gap = _gap_after(grid, at)
        extra = 2 * _PAD + 2 + _SHAPE * (column.kind == "status") + gap
        wanted.append(max(longest, width_of(column.title, HEAD)) + extra)
        most = total * _ASSURED_SHARES.get(column.kind, 1)
        least.append(max(min(longest + extra, most), title + extra))
    if sum(least) >= total:
        return [width * total / sum(least) for width in least]
    widths = least
    prose = [at for at, column in enumerate(grid.columns) if column.kind == "prose"]
    for takers in (prose, list(range(len(widths)))):
        lacks = {at: wanted[at] - widths[at] for at in takers}
        share = min((total - sum(widths)) / max(sum(lacks.values()), 1), 1)
        widths = [width + lacks.get(at, 0) * share for at, width in enumerate(widths)]
    air = min((total - sum(widths)) / len(widths), total * 0.04)
    takers = prose or list(range(len(widths)))
    widths = [width + air for width in widths]
    spare = (total - sum(widths)) / len(takers)
    return [width + spare * (at in takers) for at, width in enumerate(widths)]


class _Spaced(NamedTuple):
    """Lines of text, with the space above and below them."""

    lines: list[str]
    face: Face
    colour: QColor
    above: float
    below: float


def _spaced(block: Heading | Paragraph, width: float) -> _Spaced:
    if isinstance(block, Heading):
        face = MINOR if block.minor else SECTION
        return _Spaced(wrapped(block.text[:300], face, width), face, LIGHT.ink, face.size * 0.8, face.size * 0.4)
    face, colour = (SMALL, LIGHT.faint) if block.faint else (BODY, LIGHT.ink)
    return _Spaced(wrapped(block.text, face, width), face, colour, 0, 18)


class Typesetter:
    """Sets blocks into `pages` of things to paint.

    A heading stays with what follows it, and a table repeats its header.
    """

    def __init__(self, width: float, height: float, drawing_of: Callable[[Block], Drawing]) -> None:
        self.width = width
        self.height = height
        self._drawing_of = drawing_of
        self.pages: list[list[Stroke]] = [[]]
        self._y = 0.0
        self._waiting: list[Heading | Paragraph] = []
        """Headings, and the paragraph that opens their section. They stay with what follows them."""

    def set(self, blocks: Iterable[Block]) -> list[list[Stroke]]:
        for block in blocks:
            match block:
                case Heading():
                    self._flush_paragraph()
                    if block.opens_page and self._y:
                        self._turn()
                    self._waiting.append(block)
                case Paragraph(text) if self._waiting and len(text) < _LONGEST_OPENING:
                    self._waiting.append(block)
                case Title():
                    self._title(block)
                case Issue():
                    self._issue(block)
                case Paragraph():
                    self._paragraph(block)
                case Banner():
                    self._banner(block)
                case Grid():
                    self._grid(block)
                case _:
                    self._place(self._drawing_of(block))
        self._flush_paragraph()
        return self.pages

    def _flush_paragraph(self) -> None:
        """One that is still waiting is all that its section has."""
        if self._waiting and isinstance(self._waiting[-1], Paragraph):
            self._make_space(0)

    def _turn(self) -> None:
        self.pages.append([])
        self._y = 0

    def _make_space(self, height: float) -> bool:
        """Set what is waiting, on a new page if `height` would not fit under it. Return whether the page turned."""
        waiting = [_spaced(block, self.width) for block in self._waiting]
        self._waiting = []
        needed = sum(one.above + one.face.line * len(one.lines) + one.below for one in waiting)
        if turned := self._y > 0 and self._y + needed + height > self.height:
            self._turn()
        for one in waiting:
            self._y += one.above if self._y else 0
            self._y += self._put(0, self._y, one.lines, one.face, one.colour) + one.below
        return turned

    def _paragraph(self, paragraph: Paragraph) -> None:
        lines, face, colour, _, below = _spaced(paragraph, self.width)
        self._make_space(face.line * min(len(lines), 3))
        for line in lines:
            self._make_space(face.line)
            self._y += self._put(0, self._y, [line], face, colour)
        self._y += below

    def _put(self, x: float, top: float, lines: Sequence[str], face: Face, colour: QColor) -> float:
        """Return the height of the lines."""
        self.pages[-1] += [
            partial(draw_text, x, top + at * face.line, line, face, colour) for at, line in enumerate(lines)
        ]
        return len(lines) * face.line

    def _title(self, title: Title) -> None:
        """It opens a page, with any logo at its right."""
        text_width = self.width
        least = 0.0
        if title.logo:
            image = logo_image(title.logo)
            size = QSizeF(image.size()).scaled(_LOGO, Qt.AspectRatioMode.KeepAspectRatio)
            self.pages[-1].append(partial(_image, QRectF(QPointF(self.width - size.width(), self._y), size), image))
            text_width = text_width - size.width() - 40
            least = size.height()
        face = TITLE if len(wrapped(title.text[:200], TITLE, text_width)) < 3 else SECTION
        height = self._put(0, self._y, wrapped(title.text[:200], face, text_width), face, LIGHT.ink)
        height += self._put(0, self._y + height, wrapped(title.subtitle[:300], BODY, text_width), BODY, LIGHT.faint)
        self._y += max(height, least) + 26

    def _box(self, area: QRectF, label: str, lines: Sequence[str]) -> None:
        self.pages[-1].append(partial(_frame, area))
        below = self._put(area.left() + _PAD, area.top() + 6, [label], LABEL, LIGHT.faint)
        self._put(area.left() + _PAD, area.top() + 6 + below, lines, BODY, LIGHT.ink)

    def _issue(self, issue: Issue) -> None:
        """Two entries over the rest, and beside both rows a box to sign in."""
        top = self._y
        across = self.width * (1 - _SIGNATURE_SHARE)
        for entries in (issue.entries[:2], issue.entries[2:]):
            shares = _ISSUE_SHARES.get(len(entries), (1,) * len(entries))
            widths = [across * share / sum(shares) for share in shares]
            texts = [wrapped(text, BODY, width - 2 * _PAD) for (_, text), width in zip(entries, widths, strict=True)]
            height = LABEL.line + max(map(len, texts)) * BODY.line + 16
            left = 0.0
            for (label, _), lines, width in zip(entries, texts, widths, strict=True):
                self._box(QRectF(left, self._y, width, height), label, lines)
                left += width
            self._y += height
        self._box(QRectF(across, top, self.width - across, self._y - top), tr("Signature"), [])
        self._y += 30

    def _banner(self, banner: Banner) -> None:
        verdict, _, details = banner.text.partition("\n")
        lines = wrapped(verdict, VERDICT, self.width - 130)
        further = wrapped(details, BODY, self.width - 130) if details else []
        colour = LIGHT.colour_of(banner.level)
        height = len(lines) * VERDICT.line + len(further) * BODY.line + 44
        # A verdict under a heading stays with the first table.
        self._make_space(height + 500 * bool(self._waiting))
        page = self.pages[-1]
        top = self._y
        page.append(partial(_fill, QRectF(0, top, self.width, height), faded(colour, 26)))
        page.append(partial(_shape, 50, top + 22 + VERDICT.line / 2, banner.level, 4))
        below = self._put(100, top + 22, lines, VERDICT, colour)
        self._put(100, top + 22 + below, further, BODY, LIGHT.ink)
        self._y += height + 24

    def _place(self, drawing: Drawing) -> None:
        scale = min(self.width / drawing.size.width(), (self.height - 200) / drawing.size.height())
        self._make_space(drawing.size.height() * scale)
        self.pages[-1].append(partial(_picture, drawing, self._y, scale))
        self._y += drawing.size.height() * scale + 24

    def _grid(self, grid: Grid) -> None:
        if not grid.rows:
            self._make_space(0)
            return
        widths = column_widths(grid, self.width)
        titles = Row([column.title for column in grid.columns])
        gaps = [_gap_after(grid, at) for at in range(len(widths))]
        shapes = [_SHAPE * (column.kind == "status") for column in grid.columns]
        text_widths = [width - 2 * _PAD - gap - shape for width, gap, shape in zip(widths, gaps, shapes, strict=True)]
        header = self._cells(text_widths, titles, HEAD) if any(titles.cells) else []
        face = FINE if grid.small else CELL
        rows = [self._cells(text_widths, row, Face(face.size, row.strong)) for row in grid.rows]
        heights = [max(map(len, cells)) * face.line + face.leading for cells in rows]
        above = max(map(len, header), default=0) * HEAD.line + HEAD.leading
        whole = len(rows) <= _KEPT_WHOLE and sum(heights) < self.height / 2
        self._make_space(above + (sum(heights) if whole else min(sum(heights[:3]), self.height / 2)))
        for at, (row, cells, height) in enumerate(zip(grid.rows, rows, heights, strict=True)):
            if (at and self._make_space(height)) or not at:
                self._row(grid, widths, text_widths, header, None, HEAD)
            self._row(grid, widths, text_widths, cells, row.level, Face(face.size, row.strong))
        self._y += 24

    def _cells(self, text_widths: Sequence[float], row: Row, face: Face) -> list[list[str]]:
        """Return the lines of each. One that would fill most of a page is cut short."""
        most = int(self.height * 0.7 / face.line)
        cells = []
        for text_width, text in zip(text_widths, row.cells, strict=True):
            lines = wrapped(text, face, text_width)
            cells.append(lines[:most] + ["…"] * (len(lines) > most))
        return cells

    def _row(
        self,
        grid: Grid,
        widths: Sequence[float],
        text_widths: Sequence[float],
        cells: list[list[str]],
        level: Grade | None,
        face: Face,
    ) -> None:
        if not cells:
            return
        page = self.pages[-1]
        top = self._y
        height = max(map(len, cells)) * face.line + face.leading
        left = 0.0
        if face is HEAD:
            page.append(partial(_fill, QRectF(0, top, self.width, height), LIGHT.tint))
        page.append(partial(_fill, QRectF(0, top + height - 1, self.width, 1), LIGHT.line))
        for column, width, text_width, lines in zip(grid.columns, widths, text_widths, cells, strict=True):
            x = left + _PAD
            colour = LIGHT.faint if not (left or column.title) else LIGHT.ink
            if column.kind == "status" and level is not None:
                page.append(partial(_shape, x + 13, top + (face.leading + face.line) / 2, level, 2.4))
                x = x + _SHAPE
                colour = LIGHT.colour_of(level)
            elif column.kind == "status" and face is not HEAD:
                x = x + _SHAPE
                colour = LIGHT.faint
            for at, line in enumerate(lines):
                start = x + text_width - width_of(line, face) if column.kind == "figure" else x
                if line:
                    page.append(
                        partial(draw_text, start, top + face.leading / 2 - 1 + at * face.line, line, face, colour)
                    )
            left += width
        self._y += height
