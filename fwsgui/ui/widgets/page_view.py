"""Shows a page, and does what its links offer."""

from PySide6.QtCore import QSize, QTimer, QUrl
from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtWidgets import QTextBrowser

from fwsgui.rules.finding import grade_of
from fwsgui.ui.widgets.charts import paint_chart
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.page import CHART_SIZE, Page
from fwsgui.ui.widgets.pen import Pen
from fwsgui.ui.widgets.theme import current_theme


class PageView(QTextBrowser):
    """The widget that shows a `Page`."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.document().setDocumentMargin(8)
        self._page = Page(current_theme())
        self.anchorClicked.connect(self._follow)

    def show_page(self, page: Page, *, keep_place: bool = False) -> None:
        old = self._page
        self._page = page
        if page.html() != old.html():
            place = self.verticalScrollBar().value()
            self.setHtml(page.html())
            self.verticalScrollBar().setValue(place if keep_place else 0)

    def loadResource(self, _kind: int, name: QUrl | str) -> QPixmap | None:
        """Supply only charts and the verdicts' shapes: a page never loads a file."""
        url = QUrl(name)
        if url.scheme() == "chart" and (chart := self._page.charts.get(url.path())):
            image = QPixmap(QSize(*CHART_SIZE) * self.devicePixelRatio())
            image.setDevicePixelRatio(self.devicePixelRatio())
            image.fill(current_theme().paper)
            with QPainter(image) as painter:
                paint_chart(Pen(painter, current_theme()), chart, *CHART_SIZE)
            return image
        if url.scheme() != "status":
            return None
        return verdict_icon(grade_of(int(url.path())), current_theme()).pixmap(QSize(32, 32))

    def _follow(self, url: QUrl) -> None:
        # The action will replace the page, so let the click finish with it first.
        QTimer.singleShot(0, self, self._page.actions[int(url.path())])
