"""The coordination report and the data sheets as a PDF."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from PySide6.QtCore import QBuffer, QMarginsF, QRect, QSize
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from fwsgui import __version__
from fwsgui.errors import InputError, printable
from fwsgui.interference.own_path.profile import Profile
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.progress import Progress, no_progress
from fwsgui.reports.coordination.blocks import Block, MapPicture, ProfilePicture, SpectrumPicture
from fwsgui.reports.coordination.data_sheet import data_sheet
from fwsgui.reports.coordination.report import report
from fwsgui.reports.coordination.scope import Scope
from fwsgui.rules.finding import Grade
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.export.figure import Figure, FigureOptions
from fwsgui.ui.export.map_figure import MapFigure
from fwsgui.ui.export.typesetting import DOTS_PER_INCH, SMALL, Stroke, Typesetter, draw_text, width_of, wrapped
from fwsgui.ui.map import scene as map_scene
from fwsgui.ui.map.content import Content
from fwsgui.ui.map.projection import WORLD, View
from fwsgui.ui.spectrum.regions import padded
from fwsgui.ui.spectrum.scene import Scene
from fwsgui.ui.terrain.profile_plot import Plot
from fwsgui.ui.widgets.drawing import Drawing
from fwsgui.ui.widgets.messages import APP_NAME
from fwsgui.ui.widgets.pen import Pen
from fwsgui.ui.widgets.theme import LIGHT

MAX_ASSIGNMENTS = 20_000
MAX_SHEETS = 2000
_PAPERS = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}
_MARGINS_MM = QMarginsF(15, 15, 15, 10)
_FOOT = 90
_LONGEST_IN_FOOT = 48
_MOST_LANES = 3
_DESIGN_WIDTH = 820
"""Pictures are laid out this wide, which makes their smallest text about 6 points."""
_PROFILE_HEIGHT = 310
"""A profile is this high without its remarks, of which each takes a line."""
_REMARK_HEIGHT = 16
_PREPARING_SHARE = 0.1
"""This share of the progress bar comes before the first page."""

_Page = list[Stroke]


class _Flat(Drawing):
    """A drawing as an image, since a coastline's outline would make the file large and slow to read."""

    def __init__(self, drawing: Drawing) -> None:
        self.size = drawing.size
        self.title = drawing.title
        self._drawing = drawing

    def paint(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        painter.drawImage(QRect(0, 0, self.size.width(), self.size.height()), self._drawing.image())


class _Profile(Drawing):
    """A path profile at the size of a report's picture."""

    def __init__(self, profile: Profile) -> None:
        self.size = QSize(_DESIGN_WIDTH, _PROFILE_HEIGHT + _REMARK_HEIGHT * len(profile.remarks()))
        self.title = ""
        self._plot = Plot(profile, self.size, False)

    def paint(self, painter: QPainter) -> None:
        self._plot.paint(Pen(painter, LIGHT))


class _Pictures:
    """Makes a report's pictures.

    They show the verdicts of the reported links only, so no other's fault is taken for theirs.
    """

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._grades: dict[int, Grade] = {}
        self._scene: Scene | None = None

    def turn_to(self, scope: Scope) -> None:
        """The pictures that were made before this are no longer to be painted."""
        self._scope = scope

    def _spectrum(self) -> Scene:
        """One scene serves every data sheet, since it takes a moment to list a large project's carriers."""
        scope = self._scope
        before = self._grades.copy()
        self._grades.clear()
        self._grades.update(scope.shown_grades)
        if self._scene is None:
            self._scene = Scene(scope.checker, [], "site", scope.hidden, self._grades)
        elif before != self._grades:
            self._scene.update(before | self._grades)
        return self._scene

    def drawing_of(self, block: Block) -> Drawing:
        if isinstance(block, ProfilePicture):
            return _Profile(block.profile)
        assert isinstance(block, SpectrumPicture | MapPicture)
        scope = self._scope
        rows = [row for link in block.lit for row in scope.project.assignments_of(link)]
        if isinstance(block, MapPicture):
            scene = map_scene.Scene(Content(scope.checker, scope.hidden, scope.shown_grades))
            scene.content.count_unplaced_among(scope.links)
            beside = [row for link in block.beside for row in scope.project.assignments_of(link)]
            scene.select(Selection(tuple(row.id for row in scope.rows + beside)))
            view = View(0, 0, 1, 820, 420).fitting(scene.selected_bounds() or WORLD, 0.74)
            scene.select(Selection(tuple(row.id for row in scope.rows)))
            return _Flat(
                MapFigure(scene, view, "", 2 * _DESIGN_WIDTH, design_width=_DESIGN_WIDTH, selection=bool(rows))
            )
        used = Counter(scope.checker.survey.fit(row).arrangement for row in rows or scope.rows)
        shown = [one for one, _ in used.most_common() if one and one.band.span.overlap_hz(block.span) > 0]
        # Each picture has its own lanes, and shares the carriers.
        spectrum = self._spectrum().with_lanes(shown[:_MOST_LANES])
        options = FigureOptions(
            "",
            _DESIGN_WIDTH,
            span=padded(block.span),
            design_width=_DESIGN_WIDTH,
            most_rows=block.most_rows,
            links=tuple(block.links),
            lit=tuple(block.lit),
            headed=False,
            kept=tuple(block.kept),
        )
        return Figure(spectrum, options)


def _documents(
    scope: Scope, content: str, width: float, height: float, progress: Progress
) -> Iterator[tuple[str, list[_Page]]]:
    """Yield the report and each data sheet, with its name. Each is to be painted before the next is asked for."""
    pictures = _Pictures(scope)
    if content != "sheets":
        blocks = _cancellable(report(scope, has_sheets=content == "both"), progress)
        yield scope.title, Typesetter(width, height, pictures.drawing_of).set(blocks)
    for key in scope.links if content != "report" else ():
        pictures.turn_to(one := scope.of_link(key))
        yield scope.link_name(key), Typesetter(width, height, pictures.drawing_of).set(data_sheet(one))


def _paint_foot(painter: QPainter, scope: Scope, name: str, page: str, width: float, top: float) -> None:
    """Paint the page's foot, so that a loose page can be traced to its document."""
    block = scope.title_block
    revision = tr("revision {revision}", revision=block.revision) if block.revision else ""
    parts = (block.organisation, block.reference, revision, name)
    text = " · ".join(part[:_LONGEST_IN_FOOT] + "…" * (len(part) > _LONGEST_IN_FOOT) for part in parts if part)
    first, *rest = wrapped(text, SMALL, width * 0.84)
    draw_text(0, top, first + "…" * bool(rest), SMALL, LIGHT.faint, painter)
    draw_text(width - width_of(page, SMALL) - 2, top, page, SMALL, LIGHT.faint, painter)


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
    """Return the coordination report as a PDF. `content` is "report", "sheets" or "both"."""
    check_size(scope.project, scope.links, content)
    scope.prepare(lambda share: progress(_PREPARING_SHARE * share))
    count = (content != "sheets") + (content != "report") * len(scope.links)
    return _written(scope, partial(_documents, scope, content, progress=progress), count, paper, progress)


def document_bytes(scope: Scope, blocks: Iterable[Block], paper: str = "a4", progress: Progress = no_progress) -> bytes:
    """Return any one document about the links of `scope` as a PDF, under its title."""

    def document(width: float, height: float) -> list[tuple[str, list[_Page]]]:
        return [
            (scope.title, Typesetter(width, height, _Pictures(scope).drawing_of).set(_cancellable(blocks, progress)))
        ]

    return _written(scope, document, 1, paper, progress)


def _written(
    scope: Scope,
    documents: Callable[[float, float], Iterable[tuple[str, list[_Page]]]],
    count: int,
    paper: str,
    progress: Progress,
) -> bytes:
    """Paint `count` documents into one PDF. `documents` sets them, given a page's width and height."""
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
    writer.setAuthor(printable(scope.title_block.author))
    width = writer.width()
    height = writer.height() - _FOOT
    with QPainter(writer) as painter:
        for done, (name, pages) in enumerate(documents(width, height)):
            for number, strokes in enumerate(pages, 1):
                progress(_PREPARING_SHARE + (1 - _PREPARING_SHARE) * (done + number / len(pages)) / count)
                if done or number > 1:
                    writer.newPage()
                for stroke in strokes:
                    stroke(painter)
                label = tr("Page {number} of {count}", number=number, count=len(pages))
                _paint_foot(painter, scope, name, label, width, height + _FOOT - SMALL.line)
    return bytes(buffer.data().data())


def _cancellable(blocks: Iterable[Block], progress: Progress) -> Iterator[Block]:
    """Pass the blocks on, calling `progress` at each so that Cancel takes effect."""
    for block in blocks:
        progress(_PREPARING_SHARE)
        yield block
