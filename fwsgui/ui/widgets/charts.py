"""Paints a chart, on the screen and in a figure alike."""

import math
from collections.abc import Callable
from itertools import cycle
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from fwsgui.arrays import Floats
from fwsgui.language import grouped
from fwsgui.radio.chart import Chart, Series
from fwsgui.rules.finding import Level
from fwsgui.ui.widgets.pen import CENTRE, NORMAL, RIGHT, SMALL, STRONG, Pen, fitted, text_width
from fwsgui.ui.widgets.theme import current_theme

_MOST_POINTS = 3000
Placer = Callable[[Floats, Floats], tuple[Floats, Floats]]
ReadOut = Callable[[float, float], str]


def round_ticks(low: float, high: float, most: int, angles: bool = False) -> Floats:
    """Return round values from `low` to `high`, about `most` at the most. With `angles`, they suit degrees."""
    wanted = max(high - low, 1e-9) / max(most, 1)
    power = 10 ** math.floor(math.log10(wanted))
    steps = (10, 15, 30, 45, 90) if angles and wanted > 5 else (power, 2 * power, 5 * power, 10 * power)
    step = next((step for step in steps if step >= wanted), steps[-1])
    return np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1) * float(step)


class _Styled(NamedTuple):
    """A series with its colour and its kind of dash, so that colour alone never tells it from another."""

    series: Series
    colour: QColor
    dash: Qt.PenStyle


def _styles(pen: Pen, chart: Chart) -> list[_Styled]:
    theme = pen.theme
    colours = cycle((theme.accent, theme.warning, theme.passes, theme.reference))
    dashes = cycle((Qt.PenStyle.SolidLine, Qt.PenStyle.DashDotLine, Qt.PenStyle.DotLine, Qt.PenStyle.DashDotDotLine))
    styled = []
    for series in chart.series:
        if series.style == "line":
            styled.append(_Styled(series, next(colours), next(dashes)))
        else:
            styled.append(_Styled(series, theme.ink if series.style == "points" else theme.error, Qt.PenStyle.DashLine))
    return styled


def _draw(pen: Pen, series: Series, colour: QColor, dash: Qt.PenStyle, x: Floats, y: Floats) -> None:
    if series.style.endswith("points"):
        for at_x, at_y in set(zip(np.rint(x[:_MOST_POINTS]).tolist(), np.rint(y[:_MOST_POINTS]).tolist(), strict=True)):
            pen.verdict(at_x, at_y, Level.ERROR if series.style == "bad points" else Level.PASS, colour)
    else:
        pen.polyline(x, y, colour, 1.5, dash)


def _legend(pen: Pen, chart: Chart, width: int, bottom: int) -> int:
    """Paint the legend above `bottom`, and return its top."""
    x = 8.0
    line = 0
    placed = []
    for series, colour, dash in _styles(pen, chart):
        space_px = 44 + text_width(series.label, SMALL)
        if x + space_px > width and x > 8:
            x = 8
            line = line + 1
        placed.append((series, colour, dash, x, line))
        x += space_px
    top = bottom - 16 * (line + 1)
    for series, colour, dash, x, line in placed:
        xs = np.array([x + 16]) if series.style.endswith("points") else np.array([x, x + 26])
        _draw(pen, series, colour, dash, xs, np.full(len(xs), top + 16.0 * line + 8))
        pen.text(x + 30, top + 16 * line + 8, fitted(series.label, width, SMALL), pen.theme.faint, SMALL)
    return top


def paint_chart(pen: Pen, chart: Chart, width: int, height: int) -> ReadOut:
    """Paint the chart, and return a function that words the values at a pixel."""
    pen.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    pen.text(width / 2, 11, fitted(chart.title, width - 10, STRONG), pen.theme.ink, STRONG, CENTRE)
    bottom = _legend(pen, chart, width, height - 2)
    place, read_out = (_polar_axes if chart.kind == "polar" else _axes)(pen, chart, width, bottom)
    for series, colour, dash in _styles(pen, chart):
        shown = np.isfinite(series.y)
        _draw(pen, series, colour, dash, *place(series.x[shown], series.y[shown]))
    return read_out


def _finite(values: list[Floats]) -> Floats:
    joined = np.concatenate(values)
    return joined[np.isfinite(joined)] if np.isfinite(joined).any() else np.zeros(1)


def _axes(pen: Pen, chart: Chart, width: int, foot: int) -> tuple[Placer, ReadOut]:
    """Paint rectangular axes. Return the functions from values to pixels, and from a pixel to its text."""
    theme = pen.theme
    left = 52
    right = width - 20
    top = 40
    bottom = max(foot - 36, 60)
    logarithmic = chart.kind == "log x"

    def scaled(x: Floats) -> Floats:
        return np.log10(x) if logarithmic else x

    xs = scaled(_finite([series.x for series in chart.series]))
    ys = _finite([series.y for series in chart.series])
    x_low = float(xs.min())
    x_high = max(float(xs.max()), float(xs.min()) + 1e-6)
    limits = [float(series.y.min()) for series in chart.series if series.style == "limit"]
    y_high = float(ys.max())
    deepest = max(float(ys.min()), y_high - (chart.depth_db or math.inf))
    y_low = min([deepest, *limits])
    margin = max(y_high - y_low, 1) * 0.06
    y_low = y_low - margin
    y_high = y_high + margin

    def place(x: Floats, y: Floats) -> tuple[Floats, Floats]:
        across = (scaled(x) - x_low) / (x_high - x_low)
        up = (np.clip(y, y_low, y_high) - y_low) / (y_high - y_low)
        return left + across * (right - left), bottom - up * (bottom - top)

    x_ticks = (
        10.0 ** np.arange(math.ceil(x_low), math.floor(x_high) + 1)
        if logarithmic
        else round_ticks(x_low, x_high, (right - left) // 60, "degrees" in chart.x_label)
    )
    for value, at in zip(x_ticks, place(x_ticks, x_ticks)[0], strict=True):
        pen.fill(round(at), top, round(at) + 1, bottom + 4, theme.grid)
        pen.text(at, bottom + 12, f"{value:.8f}".rstrip("0").rstrip("."), theme.ink, NORMAL, CENTRE)
    y_ticks = round_ticks(y_low, y_high, (bottom - top) // 28)
    for value, at in zip(y_ticks, place(np.ones_like(y_ticks), y_ticks)[1], strict=True):
        pen.fill(left - 4, round(at), right, round(at) + 1, theme.grid)
        pen.text(left - 7, at, f"{value + 0:g}", theme.ink, NORMAL, RIGHT)
    pen.outline(left, top, right + 1, bottom + 1, theme.line)
    pen.text((left + right) / 2, bottom + 27, chart.x_label, theme.faint, NORMAL, CENTRE)
    pen.text(8, top - 11, chart.y_label, theme.faint)

    def read_out(x: float, y: float) -> str:
        if not (left <= x <= right and top <= y <= bottom):
            return ""
        across = x_low + (x - left) / (right - left) * (x_high - x_low)
        up = y_low + (bottom - y) / (bottom - top) * (y_high - y_low)
        return f"{10**across if logarithmic else across:.4g}, {up:.1f}"

    return place, read_out


def _polar_axes(pen: Pen, chart: Chart, width: int, foot: int) -> tuple[Placer, ReadOut]:
    """Paint azimuth against the logarithm of distance, and return the same two functions as `_axes`."""
    theme = pen.theme
    centre_x = width / 2
    centre_y = (24 + foot) / 2
    radius = max(min(width / 2 - 40, (foot - 24) / 2 - 16), 10)
    decades = np.log10(np.maximum(_finite([series.y for series in chart.series]), 1e-3))
    low = math.floor(decades.min() - 0.3)
    high = math.ceil(decades.max() + 1e-6)

    def place(azimuth: Floats, distance: Floats) -> tuple[Floats, Floats]:
        out = (np.log10(np.maximum(distance, 10.0**low)) - low) / (high - low) * radius
        return centre_x + out * np.sin(np.radians(azimuth)), centre_y - out * np.cos(np.radians(azimuth))

    around = np.linspace(0, 360, 121)
    for azimuth in range(0, 360, 30):
        x, y = place(np.full(2, float(azimuth)), 10.0 ** np.array([low, high]))
        pen.polyline(x, y, theme.grid)
        name = "NESW"[azimuth // 90] if azimuth % 90 == 0 else f"{azimuth}°"
        pen.text(
            centre_x + (x[1] - centre_x) * (1 + 18 / radius),
            centre_y + (y[1] - centre_y) * (1 + 10 / radius),
            name,
            theme.faint,
            SMALL,
            0.5,
        )
    for decade in range(low + 1, high + 1):
        x, y = place(around, np.full(len(around), 10.0**decade))
        pen.polyline(x, y, theme.line if decade == high else theme.grid)
        pen.text(
            x[0] + 3, y[0] + 7, grouped(10.0**decade, f",.{max(-decade, 0)}f") + f" {chart.y_label}", theme.faint, SMALL
        )

    def read_out(x: float, y: float) -> str:
        out = math.hypot(x - centre_x, y - centre_y) / radius
        if out > 1:
            return ""
        azimuth_deg = math.degrees(math.atan2(x - centre_x, centre_y - y)) % 360
        distance = 10 ** (low + out * (high - low))
        return f"{azimuth_deg:.0f}°, {grouped(distance, ',.1f')} {chart.y_label}"

    return place, read_out


class ChartView(QWidget):
    """A chart on the screen, whose tooltip gives the values under the mouse."""

    def __init__(self, hint: str = "") -> None:
        super().__init__()
        self.chart: Chart | None = None
        self._hint = hint
        self._read_out: ReadOut | None = None
        self.setMouseTracking(True)
        self.setMinimumSize(380, 240)

    def sizeHint(self) -> QSize:
        return QSize(560, 380)

    def show_chart(self, chart: Chart | None) -> None:
        self.chart = chart
        self._read_out = None
        self.setAccessibleName(chart.title if chart else "")
        self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            pen = Pen(painter, current_theme())
            painter.fillRect(self.rect(), pen.theme.paper)
            if self.chart:
                self._read_out = paint_chart(pen, self.chart, self.width(), self.height())
            else:
                pen.text(self.width() / 2, self.height() / 2, self._hint, pen.theme.faint, NORMAL, CENTRE)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._read_out:
            QToolTip.showText(
                event.globalPosition().toPoint(), self._read_out(event.position().x(), event.position().y()), self
            )
