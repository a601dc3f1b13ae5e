"""The spectrum canvas: the plot, with what the mouse and the keys do to it."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent

from fwsgui.bands.frequency import Span, hull
from fwsgui.language import tr
from fwsgui.network.project import Edit
from fwsgui.network.records import Assignment
from fwsgui.rules.finding import Level
from fwsgui.ui.bench import differences, finder_options, tuning
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.spectrum.carriers import REFERENCE_ROW, row_key
from fwsgui.ui.spectrum.frame import ROW, Highlight, Hit
from fwsgui.ui.spectrum.plot import SpectrumPlot
from fwsgui.ui.spectrum.readout import describe, describe_drop
from fwsgui.ui.spectrum.regions import padded
from fwsgui.ui.spectrum.scene import Grouping, Scene
from fwsgui.ui.widgets.painted_plot import PAN_STEP, WHEEL_NOTCH, ZOOM_STEP, Press, wheel_pan, wheel_zoom

_MOST_COLUMNS = 12
"""The carriers of so many selected assignments are lit from top to bottom."""
_ROWS_PER_NOTCH = 2


@dataclass
class _Press(Press):
    """What was under the mouse and in view at the press, and where a dragged assignment would land."""

    hit: Hit
    span: Span
    first_row: int
    assignment: int | None
    landing: Assignment | None = None


class SpectrumCanvas(SpectrumPlot):
    """The plot of the open project. It follows the workbench, and selects and retunes through it."""

    read_out = Signal(str)
    channel_clicked = Signal(object, object, QPoint)
    menu_wanted = Signal(QPoint)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(Scene(bench.checker, bench.shown))
        self.bench = bench
        self._press: _Press | None = None
        self._wheel_rows = 0.0
        self._by_status = False
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(tr("Spectrum"))
        bench.replaced.connect(self._rebuild)
        bench.layers_changed.connect(self._follow_layers)
        bench.loaded.connect(self._show_busiest)
        bench.filled.connect(self._show_busiest)
        bench.edited.connect(self._follow_edit)
        bench.shown_changed.connect(self._refresh)
        bench.compared.connect(self._refresh)
        bench.selected.connect(self._follow_selection)
        bench.interference.updated.connect(self._show_options)

    def group_by(self, by: Grouping) -> None:
        self.content.arrange(self.bench.shown, self.content.lead, by)
        self._follow_selection(None)

    def colour_by_status(self, by_status: bool) -> None:
        if by_status != self._by_status:
            self._by_status = by_status
            self._rebuild()
            self._show_options()

    def fit(self) -> None:
        """Fit the band that is in the middle of the view."""
        self.show_span(self.content.region_at(self.span.centre_hz).view)

    def fit_all(self) -> None:
        regions = [region for region in self.content.regions if region.in_use] or self.content.regions
        self.show_span(padded(hull(region.span for region in regions)))

    def step_band(self, step: int) -> None:
        regions = self.content.regions
        index = regions.index(self.content.region_at(self.span.centre_hz)) + step
        self.show_span(regions[index % len(regions)].view)

    def _rebuild(self) -> None:
        bench = self.bench
        self.content = Scene(bench.checker, bench.shown, self.content.by, bench.hidden, by_status=self._by_status)
        self._refresh()

    def _follow_layers(self) -> None:
        if self.content.hidden != self.bench.hidden:
            self._rebuild()

    def _show_busiest(self) -> None:
        self.first_row = 0
        regions = self.content.regions
        first_shown = self.content.region_at(self.bench.catalogue.arrangements[0].band.span.centre_hz)
        busiest = max(
            regions, key=lambda one: (one.planned and one.carriers, one.carriers, one.scanned, one is first_shown)
        )
        self.show_span(busiest.view)

    def _follow_edit(self, edit: Edit, touched: set[int]) -> None:
        press = self._press
        self.content.update(touched)
        self._refresh()
        self._press = None if edit.changes else press

    def _show_options(self) -> None:
        self.content.options = self.bench.interference.options
        self.redraw()

    def _selected_spans(self, most: int) -> list[Span]:
        selection = self.bench.selection
        survey = self.bench.survey
        rows = [survey.project.assignments[key] for key in selection.assignments[:most]]
        spans = [carrier.span for row in rows for carrier in survey.fit(row).carriers]
        spans += [span for key in selection.blocks[:most] for span in survey.project.blocks[key].spans]
        if comparison := self.bench.comparison:
            spans += [move.new for one in selection.differences[:most] for move in comparison.moves_of(one) if move.new]
        return list(dict.fromkeys(spans))

    def _refresh(self) -> None:
        selection = self.bench.selection
        lead = self.bench.first_selected_arrangement()
        self.content.arrange(self.bench.shown, lead if lead in self.bench.shown else self.content.lead, self.content.by)
        few = len(selection.assignments) <= _MOST_COLUMNS
        columns = self._selected_spans(_MOST_COLUMNS) if few and not selection.sites else []
        marker_hz = selection.frequency.hz if selection.frequency else None
        self.highlight = Highlight(
            frozenset(selection.assignments),
            frozenset(self._selected_rows()),
            columns,
            len(selection.assignments) == 1,
            marker_hz=marker_hz,
            differences=selection.differences,
        )
        self.content.comparison = self.bench.comparison
        self._press = None
        self._show_options()

    def _selected_rows(self) -> list[int]:
        selection = self.bench.selection
        project = self.bench.project
        if selection.sites and self.content.by == "site":
            return [row_key(project.sites[key]) for key in selection.sites]
        links = [project.links[project.assignments[key].link] for key in selection.assignments[:_MOST_COLUMNS]]
        places = [
            row_key(project.sites[finding.site])
            for finding in selection.findings[:1]
            if finding.site and self.content.by == "site"
        ]
        return places + [row for link in links for row in self.content.rows_of(link)]

    def _follow_selection(self, origin: object) -> None:
        self._refresh()
        if origin is not self:
            self._reveal()

    def _reveal(self) -> None:
        """Pan, zoom and scroll so that what another pane has selected is in view."""
        selection = self.bench.selection
        view = self.span
        spans = self._selected_spans(_MOST_COLUMNS)
        arrangement = selection.arrangement if spans else self.bench.first_selected_arrangement()
        band = selection.band or (arrangement and arrangement.band)
        if selection.frequency:
            hz = selection.frequency.hz
            region = self.content.region_at(hz)
            self.show_span(region.view if region.span.covers(hz) else Span.around(hz, hz // 20))
        elif scans := [trace.span for trace in self.content.traces if trace.scan.id in selection.layers]:
            self.show_span(padded(hull(scans)))
        elif band:
            self.show_span(padded(hull(arrangement.ranges) if arrangement else band.span))
        elif spans:
            region = self.content.region_at(spans[0].centre_hz)
            is_legible = view.width_hz < 4 * region.span.width_hz
            if not (is_legible and any(map(view.holds, spans))):
                self.show_span(padded(hull((region.span, spans[0]))))
        frame = self.frame()
        wanted = [int(frame.keys.searchsorted(key)) for key in self._selected_rows()[:2] if key in frame.keys]
        if wanted and max(wanted) - min(wanted) >= frame.rows_that_fit:
            wanted = wanted[:1]
        if wanted and not all(frame.scroll <= index < frame.scroll + frame.rows_that_fit for index in wanted):
            self.scroll_to(min(wanted) - (frame.rows_that_fit - 1 - max(wanted) + min(wanted)) // 2)

    def _light(self, hit: Hit, pair: list[Span], *, ghost: bool = False) -> None:
        lit = replace(self.highlight, hover=hit, pair=pair, ghost=ghost)
        if lit != self.highlight:
            self.highlight = lit
            self.viewport().update()

    def _hover(self, at: QPointF) -> None:
        frame = self.frame()
        hit = frame.hit(at.x(), at.y())
        pair = []
        if hit.channel and hit.arrangement:
            partner = [hit.arrangement.channel(hit.channel.partner)] if hit.channel.partner else []
            pair = [channel.span for channel in (hit.channel, *partner)]
        elif option := hit.option:
            pair = [carrier.span for carrier in self.bench.survey.fit(option.row).distinct_carriers]
        elif hit.mark:
            row = self.bench.project.assignments[hit.mark.assignments[0]]
            pair = [carrier.span for carrier in self.bench.survey.fit(row).distinct_carriers]
        self._light(hit, pair)
        shape = Qt.CursorShape.ArrowCursor
        if hit.mark:
            shape = Qt.CursorShape.SizeHorCursor
        elif hit.channel or hit.option or hit.difference:
            shape = Qt.CursorShape.PointingHandCursor
        self.viewport().setCursor(shape)
        self.read_out.emit(describe(self.bench.checker, frame, at.x(), hit))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        at = event.position()
        hit = self.frame().hit(at.x(), at.y())
        under = hit.mark.assignments if hit.mark else []
        selected = self.bench.selection.assignments
        assignment = next((key for key in under if key in selected), under[0] if under else None)
        if event.button() == Qt.MouseButton.RightButton:
            if assignment and assignment not in selected:
                self.bench.select(Selection((assignment,)), self)
            self.menu_wanted.emit(event.globalPosition().toPoint())
        else:
            left = event.button() == Qt.MouseButton.LeftButton
            self._press = _Press(
                at, hit if left else Hit(), self.span, self.frame().scroll, assignment if left else None
            )

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        press = self._press
        if press is None:
            self._hover(event.position())
            return
        moved = press.move_to(event.position())
        shift_hz = round(moved.x() / self.frame().pixels_per_hz)
        if press.is_drag and press.assignment and press.hit.mark and not (press.hit.row and press.hit.row.is_reference):
            row = self.bench.project.assignments[press.assignment]
            carrier = press.hit.mark.carrier
            press.landing = tuning.dropped(self.bench.survey, row, carrier.end, carrier.centre_hz + shift_hz)
            fit = self.bench.survey.fit(press.landing)
            self._light(press.hit, [landed.span for landed in fit.distinct_carriers], ghost=True)
            self.read_out.emit(describe_drop(self.bench.survey, press.landing))
        elif press.is_drag:
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self.show_span(press.span.shifted(-shift_hz))
            self.scroll_to(press.first_row - int(moved.y() / ROW))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        press = self._press
        self._press = None
        if press and press.landing:
            self.bench.select(Selection((press.landing.id,)), self)
            tuning.retune(self.bench, [press.landing])
        elif press and not press.is_drag:
            self._click(press, event)
        self._hover(event.position())

    def _click(self, press: _Press, event: QMouseEvent) -> None:
        hit = press.hit
        bench = self.bench
        if hit.option:
            bench.select(finder_options.selection_of_option(bench, hit.option), self)
            if hit.option.level is not Level.ERROR:
                finder_options.assign(bench, hit.option)
        elif hit.difference:
            bench.select(differences.selection_of(bench, [hit.difference]), self)
        elif hit.channel:
            self.channel_clicked.emit(hit.arrangement, hit.channel, event.globalPosition().toPoint())
        elif hit.arrangement:
            bench.select(Selection(arrangement=hit.arrangement), self)
        elif hit.mark and press.assignment:
            chosen = bench.selection.assignments
            under = hit.mark.assignments
            if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
                chosen = tuple(sorted({*chosen} ^ {press.assignment}))
            else:
                # Clicking again goes through assignments that lie on top of each other.
                again = chosen == (press.assignment,)
                chosen = (under[(under.index(press.assignment) + again) % len(under)],)
            bench.select(Selection(chosen), self)
        elif hit.row and press.at.x() < self.frame().left:
            keys = tuple(sorted({key for mark in hit.row.marks for key in mark.assignments}))
            bench.select(Selection(keys, sites=tuple({hit.row.key % REFERENCE_ROW} & bench.project.sites.keys())), self)
        elif event.button() == Qt.MouseButton.LeftButton:
            bench.select(Selection(), self)

    def mouseDoubleClickEvent(self, _event: QMouseEvent) -> None:
        self.fit()

    def leaveEvent(self, _event: QEvent) -> None:
        self._light(Hit(), [])
        self.read_out.emit("")

    def wheelEvent(self, event: QWheelEvent) -> None:
        frame = self.frame()
        turn = event.angleDelta()
        if self._press:
            return
        if event.position().x() < frame.left or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            whole, self._wheel_rows = divmod(
                self._wheel_rows - (turn.y() or turn.x()) / (WHEEL_NOTCH / _ROWS_PER_NOTCH), 1
            )
            self.scroll_to(frame.scroll + int(whole))
        elif abs(turn.x()) > abs(turn.y()):
            self.pan(wheel_pan(turn.x()))
        else:
            self.zoom(wheel_zoom(event), frame.hz(event.position().x()))
        self._hover(event.position())
        event.accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key
        frame = self.frame()
        scroll = {
            key.Key_Up: -1,
            key.Key_Down: 1,
            key.Key_PageUp: -frame.rows_that_fit,
            key.Key_PageDown: frame.rows_that_fit,
        }
        pressed = event.key()
        if pressed in (key.Key_Left, key.Key_Right):
            self.pan(-PAN_STEP if pressed == key.Key_Left else PAN_STEP)
        elif pressed in (key.Key_Plus, key.Key_Equal, key.Key_Minus):
            self.zoom(1 / ZOOM_STEP if pressed == key.Key_Minus else ZOOM_STEP)
        elif pressed in (key.Key_Home, key.Key_0):
            self.fit()
        elif pressed in scroll:
            self.scroll_to(frame.scroll + scroll[key(pressed)])
        elif pressed == key.Key_Escape and self._press:
            self._refresh()
        elif pressed == key.Key_Escape:
            self.bench.select(Selection(), self)
        elif pressed == key.Key_Menu:
            self.menu_wanted.emit(self.mapToGlobal(self.rect().center()))
        else:
            event.ignore()
