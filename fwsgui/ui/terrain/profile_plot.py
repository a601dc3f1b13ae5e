"""A path profile, drawn for the screen and for paper."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from fwsgui.arrays import Floats
from fwsgui.interference.own_path.profile import Profile
from fwsgui.language import tr
from fwsgui.radio.p530.clearance import FREE_SHARE
from fwsgui.rules.finding import Level
from fwsgui.ui.widgets.charts import round_ticks
from fwsgui.ui.widgets.drawing import Drawing
from fwsgui.ui.widgets.pen import CENTRE, NORMAL, RIGHT, STRONG, TITLE, Pen, faded, fitted
from fwsgui.ui.widgets.theme import LIGHT, current_theme

_LINE = 16
_GRIP = 14


def _span_m(profile: Profile) -> tuple[float, float]:
    """Return the lowest and the highest height to show, with space above for dragging an antenna up."""
    fresnel_m = np.nan_to_num(profile.fresnel_m)
    tips = np.add(profile.feet_m, profile.heights_m)
    shown = np.r_[
        profile.ground_m + profile.bulge_m,
        profile.line_of_sight_m + fresnel_m,
        profile.line_of_sight_m - fresnel_m,
        profile.feet_m,
        tips,
    ]
    known = shown[np.isfinite(shown)]
    low, high = (float(known.min()), float(known.max())) if len(known) else (0, 100)
    range_m = max(high - low, 40)
    return low - 0.08 * range_m, low + 1.25 * range_m


class Plot:
    """Paints the ground with the earth's bulge, the line of sight, the first Fresnel zone and the least clearance."""

    def __init__(
        self,
        profile: Profile,
        size: QSize,
        interfering: bool,
        span_m: tuple[float, float] | None = None,
        *,
        is_compact: bool = False,
    ) -> None:
        """A compact one has only the drawing and the names of its ends."""
        self.profile = profile
        self._interfering = interfering
        self._is_compact = is_compact
        self.low_m, self.high_m = span_m or _span_m(profile)
        self._remarks = profile.remarks()
        self.area = QRectF(56, 74, size.width() - 80, size.height() - 122 - _LINE * len(self._remarks))
        if is_compact:
            self.area = QRectF(56, 24, size.width() - 74, size.height() - 46)

    def x(self, km: Floats) -> Floats:
        x: Floats = self.area.left() + km / self.profile.km[-1] * self.area.width()
        return x

    def y(self, metres: Floats) -> Floats:
        return self.area.bottom() - (metres - self.low_m) / (self.high_m - self.low_m) * self.area.height()

    def metres(self, y: float) -> float:
        return self.low_m + (self.area.bottom() - y) / self.area.height() * (self.high_m - self.low_m)

    def tip(self, end: int) -> QPointF:
        y = self.y(np.add(self.profile.feet_m, self.profile.heights_m))[end]
        return QPointF(self.area.right() if end else self.area.left(), y)

    def paint(self, pen: Pen) -> None:
        pen.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._axes(pen)
        pen.painter.setClipRect(self.area.adjusted(-8, -8, 8, 0))
        self._ground(pen)
        self._beam(pen)
        pen.painter.setClipping(False)
        self._name_the_ends(pen)
        if not self._is_compact:
            self._words(pen)

    def _axes(self, pen: Pen) -> None:
        area = self.area
        theme = pen.theme
        left, top, right, bottom = map(round, (area.left(), area.top(), area.right(), area.bottom()))
        levels = round_ticks(self.low_m, self.high_m, (bottom - top) // 36).tolist()
        for metres, y in zip(levels, self.y(np.array(levels)).tolist(), strict=True):
            pen.fill(left, round(y), right, round(y) + 1, theme.grid)
            pen.text(left - 10, y, f"{metres:g} m", theme.faint, anchor=RIGHT)
        distances = round_ticks(0, float(self.profile.km[-1]), (right - left) // 70).tolist()
        for km, x in zip(distances, self.x(np.array(distances)).tolist(), strict=True):
            pen.fill(round(x), top, round(x) + 1, bottom, theme.grid)
            pen.text(x, bottom + 11, f"{km:g} km", theme.faint, anchor=CENTRE)

    def _shape(self, pen: Pen, x: Floats, upper: Floats, lower: Floats, colour: QColor) -> None:
        pen.painter.save()
        pen.painter.setPen(Qt.PenStyle.NoPen)
        pen.painter.setBrush(colour)
        pen.painter.drawPolygon(list(map(QPointF, np.r_[x, x[::-1]].tolist(), np.r_[upper, lower[::-1]].tolist())))
        pen.painter.restore()

    def _ground(self, pen: Pen) -> None:
        profile = self.profile
        area = self.area
        theme = pen.theme
        x = self.x(profile.km)
        y = self.y(profile.ground_m + profile.bulge_m)
        for first, after in np.flatnonzero(np.diff(np.r_[False, np.isfinite(y), False])).reshape(-1, 2).tolist():
            run = slice(first, after)
            self._shape(pen, x[run], y[run], np.full(after - first, area.bottom()), faded(theme.faint, 90))
            pen.polyline(x[run], y[run], theme.faint, 1.2)
        for hole in profile.holes:
            left, right = self.x(np.array([hole.from_km, hole.to_km])).tolist()
            hatch = QBrush(theme.line, Qt.BrushStyle.BDiagPattern)
            pen.painter.fillRect(QRectF(left - 1, area.top(), right - left + 2, area.height()), hatch)
            pen.centred(left, right, area.top() + 12, (tr("no terrain"),), theme.ink, STRONG)

    def _beam(self, pen: Pen) -> None:
        profile = self.profile
        theme = pen.theme
        x = self.x(profile.km)
        line_of_sight_m = profile.line_of_sight_m
        fresnel_m = profile.fresnel_m
        if np.isfinite(line_of_sight_m).all():
            if profile.mhz:
                self._shape(
                    pen,
                    x,
                    self.y(line_of_sight_m + fresnel_m),
                    self.y(line_of_sight_m - fresnel_m),
                    faded(theme.accent, 45),
                )
                pen.polyline(x, self.y(line_of_sight_m - FREE_SHARE * fresnel_m), theme.accent, 1, Qt.PenStyle.DashLine)
            pen.polyline(x, self.y(line_of_sight_m), theme.accent, 1.6)
        if (at := profile.worst) is not None:
            ends = self.y(np.array([line_of_sight_m[at], line_of_sight_m[at] - profile.clearance_m[at]]))
            pen.polyline(x[[at, at]], ends, theme.ink, 2)
            lean = (x[at] - self.area.left()) / self.area.width()
            pen.text(
                x[at] + 10 - 20 * lean, ends.min() - 14, f"{profile.clearance_m[at]:.1f} m", theme.ink, STRONG, lean
            )
        for end, foot_y in enumerate(self.y(np.array(profile.feet_m)).tolist()):
            if math.isfinite(foot_y):
                tip = self.tip(end)
                pen.polyline(np.full(2, tip.x()), np.array([foot_y, tip.y()]), theme.ink, 2)
                pen.painter.setBrush(theme.paper)
                pen.painter.drawEllipse(tip, 5, 5)
                pen.painter.setBrush(Qt.BrushStyle.NoBrush)

    def _name_the_ends(self, pen: Pen) -> None:
        profile = self.profile
        area = self.area
        for end, (mast, height_m) in enumerate(zip(profile.masts, profile.heights_m, strict=True)):
            height = tr("no height") if mast.height_m is None and not height_m else f"{height_m:g} m"
            label = f"{fitted(mast.label, round(area.width()) // 2 - 80)}: {height}"
            pen.text(area.right() if end else area.left(), area.top() - 12, label, pen.theme.ink, NORMAL, end)

    def _words(self, pen: Pen) -> None:
        profile = self.profile
        area = self.area
        theme = pen.theme
        space_px = round(area.right() - 12)
        (level, verdict) = profile.verdict()
        frequency = f"{profile.mhz:.12g} MHz" if profile.mhz else tr("no frequency")
        facts = f"{profile.km[-1]:.2f} km, {frequency}, k = {profile.k:.3g}"
        pen.text(
            12,
            17,
            f"{(tr('Interference path') if self._interfering else tr('Path profile'))}: {facts}",
            theme.ink,
            TITLE,
        )
        # An obstacle is no fault on an interference path.
        if self._interfering and level != Level.NOT_CHECKED:
            pen.text(12, 40, fitted(verdict, space_px, STRONG), theme.ink, STRONG)
        else:
            pen.verdict(19, 40, level, theme.colour_of(level))
            pen.text(32, 40, fitted(verdict, space_px - 20, STRONG), theme.colour_of(level), STRONG)
        key = tr(
            "Grey: ground and earth bulge. Blue: line of sight and first Fresnel zone. Dashed: {free_share} of it.",
            free_share=FREE_SHARE,
        )
        for number, line in enumerate([key, *self._remarks]):
            pen.text(12, area.bottom() + 32 + _LINE * number, fitted(line, space_px), theme.faint)


class ProfileFigure(Drawing):
    """The profile on paper."""

    def __init__(self, profile: Profile, interfering: bool) -> None:
        self.size = QSize(2700, 1500)
        self.title = tr("Path profile")
        self._plot = Plot(profile, QSize(900, 500), interfering)

    def paint(self, painter: QPainter) -> None:
        painter.scale(3, 3)
        painter.fillRect(0, 0, 900, 500, LIGHT.paper)
        self._plot.paint(Pen(painter, LIGHT))


class ProfileView(QWidget):
    """The profile on the screen, where an antenna can be dragged to another height."""

    dragged = Signal(int, float)
    """Carries which end was dragged, and its new height above the ground."""

    def __init__(self, profile: Profile, interfering: bool, *, is_compact: bool = False) -> None:
        super().__init__()
        self.profile = profile
        self._interfering = interfering
        self._is_compact = is_compact
        self._held: int | None = None
        self._span_m: tuple[float, float] | None = None
        self.setMinimumSize(QSize(300, 130) if is_compact else QSize(640, 340))
        self.setMouseTracking(True)
        self.setAccessibleName(tr("Path profile"))

    def plot(self) -> Plot:
        return Plot(self.profile, self.size(), self._interfering, self._span_m, is_compact=self._is_compact)

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), current_theme().paper)
            self.plot().paint(Pen(painter, current_theme()))

    def _end_at(self, point: QPointF) -> int | None:
        plot = self.plot()
        return next((end for end in (0, 1) if (plot.tip(end) - point).manhattanLength() < _GRIP), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            # The scale stays still under a dragged antenna.
            self._held = self._end_at(event.position())
            self._span_m = _span_m(self.profile)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is not None:
            height_m = self.plot().metres(event.position().y()) - self.profile.feet_m[self._held]
            self.dragged.emit(self._held, round(height_m * 2) / 2)
        elif self._end_at(event.position()) is None:
            self.unsetCursor()
        else:
            self.setCursor(Qt.CursorShape.SizeVerCursor)

    def mouseReleaseEvent(self, _event: QMouseEvent) -> None:
        self._held = self._span_m = None
        self.update()
