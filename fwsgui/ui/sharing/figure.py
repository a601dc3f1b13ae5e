"""A study as a figure for a report: verdict, plot, method and assumptions."""

import textwrap

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter

from fwsgui.language import tr
from fwsgui.sharing.result import Result
from fwsgui.ui.widgets.charts import paint_chart
from fwsgui.ui.widgets.drawing import Drawing
from fwsgui.ui.widgets.pen import SMALL, STRONG, TITLE, Pen, fitted
from fwsgui.ui.widgets.theme import LIGHT

_WIDTH = 900
_CHART = 470
_TOP = 62
_LINE = 14
_SCALE = 2


class StudyFigure(Drawing):
    """A study's result on paper."""

    def __init__(self, title: str, result: Result) -> None:
        self.title = title
        self._result = result
        paragraphs = [f"{result.worst.working}."] if result.worst else []
        paragraphs += [
            tr("Method: {method}", method=result.method),
            tr("Assumptions: ") + " ".join(result.all_assumptions()),
            tr("Inputs: {inputs}.", inputs=result.inputs),
        ]
        self._lines = [line for paragraph in paragraphs for line in textwrap.wrap(paragraph, 158)]
        self.size = QSize(_WIDTH, _TOP + _CHART * len(result.charts) + _LINE * len(self._lines) + 24) * _SCALE

    def paint(self, painter: QPainter) -> None:
        painter.fillRect(0, 0, self.size.width(), self.size.height(), LIGHT.paper)
        painter.scale(_SCALE, _SCALE)
        pen = Pen(painter, LIGHT)
        result = self._result
        pen.text(14, 22, fitted(self.title, _WIDTH - 28, TITLE), LIGHT.ink, TITLE)
        pen.verdict(20, 45, result.level, LIGHT.colour_of(result.level))
        pen.text(30, 45, fitted(result.headline, _WIDTH - 44, STRONG), LIGHT.colour_of(result.level), STRONG)
        painter.translate(0, _TOP)
        for chart in result.charts:
            paint_chart(pen, chart, _WIDTH, _CHART)
            painter.translate(0, _CHART)
        for index, line in enumerate(self._lines):
            pen.text(14, 16 + index * _LINE, fitted(line, _WIDTH - 20, SMALL), LIGHT.faint, SMALL)
