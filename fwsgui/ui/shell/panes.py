"""How the panes share the window, remembered between runs."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from fwsgui.language import tr
from fwsgui.ui.shell.centre import CentrePane
from fwsgui.ui.tables.pane import TablesPane
from fwsgui.ui.widgets.preferences import Preferences

PANE_TITLES = {"Bands": tr("&Bands"), "Details": tr("&Details"), "Tables": tr("&Tables")}
"""The panes that can be hidden, by their ids in the settings."""


class Panes(QSplitter):
    """The splitters: the browser, the centre and Details across, over the tables."""

    def __init__(
        self, browser: QWidget, centre: CentrePane, details: QWidget, banner: QWidget, tables: TablesPane
    ) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._centre = centre
        self._tables = tables
        self._choices = {"layout/rows": centre.spectrum.grouping, "layout/colours": centre.colouring}
        self.optional = dict(zip(PANE_TITLES, (browser, details, tables), strict=True))
        self._across = QSplitter(childrenCollapsible=False)
        for pane in (browser, centre, details):
            self._across.addWidget(pane)
        self._across.setStretchFactor(1, 1)
        # The banner takes its room from the foot of the canvas, so that no row moves from under the mouse.
        upper = QWidget()
        column = QVBoxLayout(upper)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._across, 1)
        column.addWidget(banner)
        self.addWidget(upper)
        self.addWidget(tables)

    def reset(self) -> None:
        for pane in self.optional.values():
            pane.show()
        digit = self.fontMetrics().horizontalAdvance("0")
        left, right = (29, 36) if self.window().width() >= 150 * digit else (21, 30)
        self._across.setSizes([left * digit, self.window().width() - (left + right) * digit, right * digit])
        self.setSizes([self.window().height() * 68 // 100, self.window().height() * 32 // 100])
        for view in self._tables.views:
            view.reset_columns()

    def restore(self, saved: Preferences) -> None:
        if not self.window().restoreGeometry(saved.state("layout/window")):
            space_px = QGuiApplication.primaryScreen().availableSize()
            self.window().resize(QSize(1366, 768).expandedTo(space_px * 0.75).boundedTo(space_px - QSize(0, 30)))
        self.reset()
        self._across.restoreState(saved.state("layout/across"))
        self.restoreState(saved.state("layout/down"))
        for name, pane in self.optional.items():
            pane.setHidden(name in saved.text("layout/hidden").split())
        for view in self._tables.views:
            view.restore_columns(saved.text(f"layout/{view.source.noun}"))
        for name, box in self._choices.items():
            box.setCurrentIndex(max(box.findData(saved.text(name)), 0))
        self._centre.set_mode(saved.text("layout/centre"))

    def remember(self, saved: Preferences) -> None:
        saved.set("layout/window", self.window().saveGeometry())
        saved.set("layout/across", self._across.saveState())
        saved.set("layout/down", self.saveState())
        saved.set("layout/hidden", " ".join(name for name, pane in self.optional.items() if pane.isHidden()))
        saved.set("layout/centre", self._centre.mode)
        for name, box in self._choices.items():
            saved.set(name, box.currentData())
        for view in self._tables.views:
            saved.set(f"layout/{view.source.noun}", view.columns_text())
        saved.flush()
