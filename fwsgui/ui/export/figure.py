"""The spectrum as a figure for a report: title, a panel for each band, and legend."""

import sys
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.frequency import Span, hull
from fwsgui.errors import InputError, keyed
from fwsgui.language import counted, tr
from fwsgui.reports.tables import tally_text
from fwsgui.rules.checker import Checker
from fwsgui.ui.bench.shown import arrangements_to_show
from fwsgui.ui.spectrum.frame import GUTTER, ROW, Frame, Highlight, height_without_rows
from fwsgui.ui.spectrum.paint_rows import paint_legend
from fwsgui.ui.spectrum.panel import paint_panel
from fwsgui.ui.spectrum.regions import Region, padded
from fwsgui.ui.spectrum.scene import Grouping, Scene
from fwsgui.ui.widgets.drawing import Drawing, without_window
from fwsgui.ui.widgets.pen import NORMAL, SMALL, TITLE, Pen, fitted
from fwsgui.ui.widgets.theme import LIGHT

SMALLEST_PIXELS = 200
LARGEST_PIXELS = 10_000
_MARGIN = 14
_TITLE = 46
_FOOTNOTE = 18


@dataclass(frozen=True)
class FigureOptions:
    """What a spectrum figure shows, and its size in pixels."""

    title: str
    width: int = 2000
    height: int | None = None
    """None is as high as needed."""
    span: Span | None = None
    """None is a panel for each band in use."""
    by: Grouping = "site"
    design_width: int = 1000
    """It is laid out this wide and then scaled, so that its text keeps its size on the page."""
    most_rows: int = 24
    """The limit on rows, if the height is left open."""
    links: tuple[int, ...] = ()
    """If there are any, only their rows are drawn."""
    lit: tuple[int, ...] = ()
    """Links that stand out."""
    headed: bool = True
    kept: tuple[int, ...] = ()
    """Links whose rows are drawn even if others have worse findings."""


class Figure(Drawing):
    """The spectrum on paper. It shares out its height among the panels' rows, the worst findings first."""

    def __init__(self, scene: Scene, options: FigureOptions) -> None:
        if not all(
            SMALLEST_PIXELS <= pixels <= LARGEST_PIXELS for pixels in (options.width, options.height or options.width)
        ):
            raise InputError(
                tr(
                    "a figure's sides are {smallest_pixels} to {largest_pixels:,} pixels",
                    smallest_pixels=SMALLEST_PIXELS,
                    largest_pixels=LARGEST_PIXELS,
                ),
                place=keyed("--size"),
            )
        if options.span and options.span.width_hz < 10_000:
            raise InputError(tr("a figure spans at least 10 kHz"), place=keyed("--range"))
        self.scene = scene
        self.options = options
        self.title = options.title
        in_use = [region for region in scene.regions if region.in_use] or scene.regions[:4]
        self._spans = [options.span] if options.span else [_part_in_use(scene, region) for region in in_use]
        project = scene.checker.project
        self._among = [row for link in options.links for row in scene.rows_of(project.links[link])]
        self._kept = [row for link in options.kept for row in scene.rows_of(project.links[link])]
        self._lit = Highlight(frozenset(row.id for link in options.lit for row in project.assignments_of(link)))
        self._totals = [len(scene.worst_rows(span, sys.maxsize, self._among)) for span in self._spans]
        self._heights_without_rows = [height_without_rows(scene, span) + _FOOTNOTE for span in self._spans]
        self._legend = paint_legend(None, scene, options.design_width - 2 * _MARGIN, lit=bool(options.lit))
        fixed = 2 * _MARGIN + _TITLE * options.headed + self._legend + sum(self._heights_without_rows)
        if options.height is None:
            self._counts = _dealt_out(self._totals, max(options.most_rows, 4 * len(self._spans)))
            needed = fixed + ROW * sum(self._counts)
            self._scale = min(options.width / options.design_width, LARGEST_PIXELS / needed)
            self.size = QSize(options.width, round(needed * self._scale))
        else:
            least = fixed + ROW * sum(min(total, 2) for total in self._totals)
            self._scale = min(options.width / options.design_width, options.height / least)
            self._counts = _dealt_out(self._totals, int(options.height / self._scale - fixed + 0.5) // ROW)
            self.size = QSize(options.width, options.height)
        self._spare = max(self.size.height() / self._scale - fixed - ROW * sum(self._counts), 0) / len(self._spans)

    def paint(self, painter: QPainter) -> None:
        options = self.options
        painter.fillRect(0, 0, self.size.width(), self.size.height(), LIGHT.paper)
        painter.scale(self._scale, self._scale)
        # At a fractional scale, hard-edged lines would come out in two thicknesses.
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(_MARGIN, _MARGIN)
        width = int(self.size.width() / self._scale) - 2 * _MARGIN
        pen = Pen(painter, LIGHT)
        if options.headed:
            self._paint_heading(pen, width)
        for span, total, count, without_rows in zip(
            self._spans, self._totals, self._counts, self._heights_without_rows, strict=True
        ):
            height = without_rows - _FOOTNOTE + count * ROW + int(self._spare)
            frame = Frame(
                self.scene, *span, width, height, keys=self.scene.worst_rows(span, count, self._among, self._kept)
            )
            paint_panel(pen, frame, self._lit)
            if count < total:
                rows = counted(total, "site") if options.by == "site" else counted(total, "link")
                note = tr(
                    "{count} of {rows} shown, worst findings first. The top row has every carrier.",
                    count=count,
                    rows=rows,
                )
                pen.text(GUTTER, height + 5, note, LIGHT.faint, SMALL)
            painter.translate(0, height + _FOOTNOTE)
        paint_legend(pen, self.scene, width, lit=bool(options.lit))

    def _paint_heading(self, pen: Pen, width: int) -> None:
        checker = self.scene.checker
        options = self.options
        pen.text(0, 9, fitted(options.title, width, TITLE), LIGHT.ink, TITLE)
        project = checker.project
        counts = f"{counted(len(project.links), 'link')}, {counted(len(project.assignments), 'assignment')}"
        summary = tally_text(checker.tally())
        if project.layers:
            text = tr("{counts}. Findings for own links: {summary}.", counts=counts, summary=summary)
        else:
            text = tr("{counts}. Findings: {summary}.", counts=counts, summary=summary)
        pen.text(0, 30, text, LIGHT.faint, NORMAL)
        pen.painter.translate(0, _TITLE)


def _part_in_use(scene: Scene, region: Region) -> Span:
    """Return the whole region, unless its arrangements and all that is drawn keep to a part of it."""
    content = scene.content(*region.view)
    carriers = scene.table.kinds.at(scene.table.within([region.span]).kind)
    spans = [trace.span for trace in content.traces]
    if carriers.look.size or not spans:
        spans += [span for lane in content.lanes if isinstance(lane, Arrangement) for span in lane.ranges]
    if carriers.look.size:
        spans.append(Span(int(carriers.low_hz.min()), int(carriers.high_hz.max())))
    return padded(hull(spans)) if spans else region.view


def _dealt_out(wanted: list[int], budget: int) -> list[int]:
    """Deal out `budget` evenly, giving nobody more than they want."""
    given = [0] * len(wanted)
    while budget > 0 and given != wanted:
        index = min((at for at in range(len(wanted)) if given[at] < wanted[at]), key=given.__getitem__)
        given[index] += 1
        budget -= 1
    return given


def export_without_window(checker: Checker, options: FigureOptions, path: Path) -> None:
    without_window(path)
    Figure(
        Scene(checker, arrangements_to_show(checker.survey), options.by, checker.project.settings.hidden), options
    ).save(path)
