"""The coordination report and the data sheets as a PDF."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from PySide6.QtCore import QBuffer, QMarginsF, QRect
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from fwsgui import __version__
from fwsgui.errors import InputError, printable
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.reports.coordination.blocks import Block, MapPicture, SpectrumPicture
from fwsgui.reports.coordination.data_sheet import abridged, data_sheet
from fwsgui.reports.coordination.report import report
from fwsgui.reports.coordination.scope import Scope
from fwsgui.rules.checker import Progress, no_progress
from fwsgui.ui.export.drawing import Drawing
from fwsgui.ui.export.figure import Figure, FigureOptions
from fwsgui.ui.export.map_figure import MapFigure
from fwsgui.ui.export.typesetting import DOTS_PER_INCH, SMALL, Stroke, Typesetter, draw_text, width_of, wrapped
from fwsgui.ui.map import scene as map_scene
from fwsgui.ui.map.content import Content
from fwsgui.ui.map.projection import WORLD, View
from fwsgui.ui.messages import APP_NAME
from fwsgui.ui.selection import Selection
from fwsgui.ui.spectrum.regions import padded
from fwsgui.ui.spectrum.scene import Scene
from fwsgui.ui.theme import LIGHT

MAX_ASSIGNMENTS = 20_000
MAX_SHEETS = 2000
_PAPERS = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}
_MARGINS_MM = QMarginsF(15, 15, 15, 10)
_FOOT = 90
_MOST_LANES = 3
_DESIGN_WIDTH = 820
"""Of the pictures, which makes their smallest text about 6 points."""
_SHEET_TRIES = ((1, 0), (0.88, 0), (0.88, 99), (0.78, 99), (0.78, 16), (0.78, 8), (0.78, 3), (0.6, 1), (0.3, 1))
"""Scales, each with the most rows of a table. 0 is every row, and the pictures."""

_Page = tuple[list[Stroke], float]
"""With its scale."""


class _Flat(Drawing):
    """Drawn as an image, since a coastline's outline would make the file large and slow to read."""

    def __init__(self, drawing: Drawing) -> None:
        self.size, self.title, self._drawing = drawing.size, drawing.title, drawing

    def paint(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        painter.drawImage(QRect(0, 0, self.size.width(), self.size.height()), self._drawing.image())


class _Pictures:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope

    @cached_property
    def _spectrum(self) -> Scene:
        return Scene(self._scope.checker, [], "site", self._scope.hidden)

    def drawing_of(self, block: Block) -> Drawing:
        assert isinstance(block, SpectrumPicture | MapPicture)
        scope = self._scope
        rows = [row for link in block.lit for row in scope.project.assignments_of(link)]
        if isinstance(block, MapPicture):
            scene = map_scene.Scene(Content(scope.checker, self._scope.hidden))
            scene.select(Selection(tuple(row.id for row in scope.rows)))
            view = View(0, 0, 1, 820, 560).fitting(scene.selected_bounds() or WORLD, 0.74)
            return _Flat(
                MapFigure(scene, view, "", 2 * _DESIGN_WIDTH, design_width=_DESIGN_WIDTH, selection=bool(rows))
            )
        used = Counter(scope.checker.survey.fit(row).arrangement for row in rows or scope.rows)
        shown = [one for one, _ in used.most_common() if one and one.band.span.overlap_hz(block.span) > 0]
        # Each picture has its own lanes, and shares the carriers.
        spectrum = self._spectrum.with_lanes(shown[:_MOST_LANES])
        options = FigureOptions(
            "",
            _DESIGN_WIDTH,
            span=padded(block.span),
            design_width=_DESIGN_WIDTH,
            most_rows=block.most_rows,
            links=tuple(block.links),
            lit=tuple(block.lit),
            headed=False,
        )
        return Figure(spectrum, options)


def _sheet(scope: Scope, width: float, height: float, pictures: _Pictures) -> _Page:
    blocks = list(data_sheet(scope))
    for scale, most_rows in _SHEET_TRIES:
        setter = Typesetter(width / scale, height / scale, pictures.drawing_of)
        pages = setter.set(abridged(blocks, most_rows) if most_rows else blocks)
        if len(pages) == 1:
            break
    return pages[0], scale


def check_size(project: Project, links: Sequence[int], content: str) -> None:
    if content != "sheets" and sum(len(project.assignments_of(link)) for link in links) > MAX_ASSIGNMENTS:
        cause = tr(
            "a report holds up to {limit:,} assignments; choose some links, or export a workbook", limit=MAX_ASSIGNMENTS
        )
        raise InputError(cause)
    if content == "sheets" and not links:
        raise InputError(tr("there are no links, so there is no data sheet"))
    if content != "report" and len(links) > MAX_SHEETS:
        raise InputError(tr("data sheets are for up to {limit:,} links at a time; choose some links", limit=MAX_SHEETS))


def pdf_bytes(scope: Scope, content: str = "report", paper: str = "a4", progress: Progress = no_progress) -> bytes:
    """`content` is "report", "sheets" or "both"."""
    check_size(scope.project, scope.links, content)
    scope.prepare(lambda share: progress(0.1 * share))
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(DOTS_PER_INCH)
    writer.setPageLayout(
        QPageLayout(
            QPageSize(_PAPERS[paper]), QPageLayout.Orientation.Portrait, _MARGINS_MM, QPageLayout.Unit.Millimeter
        )
    )
    writer.setTitle(printable(scope.title))
    writer.setCreator(f"{APP_NAME} {__version__}")
    width, height, pictures = writer.width(), writer.height() - _FOOT, _Pictures(scope)
    front = (
        []
        if content == "sheets"
        else Typesetter(width, height, pictures.drawing_of).set(_told(report(scope), progress))
    )
    links = [] if content == "report" else scope.links
    pages = chain(
        ((page, 1.0) for page in front), (_sheet(scope.of_link(key), width, height, pictures) for key in links)
    )
    count = len(front) + len(links)
    with QPainter(writer) as painter:
        for number, (strokes, scale) in enumerate(pages, 1):
            progress(0.1 + 0.9 * number / count)
            if number > 1:
                writer.newPage()
            painter.save()
            painter.scale(scale, scale)
            for stroke in strokes:
                stroke(painter)
            painter.restore()
            label, top = tr("Page {number} of {count}", number=number, count=count), height + _FOOT - SMALL.line
            draw_text(0, top, wrapped(scope.title, SMALL, width * 0.7)[0], SMALL, LIGHT.faint, painter)
            draw_text(width - width_of(label, SMALL) - 2, top, label, SMALL, LIGHT.faint, painter)
    return bytes(buffer.data().data())


def _told(blocks: Iterator[Block], progress: Progress) -> Iterator[Block]:
    """So that Cancel is heard."""
    for block in blocks:
        progress(0.1)
        yield block
