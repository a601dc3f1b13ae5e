"""The window without its menus: it composes the panes, and routes a command to whichever has the focus."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt, QTimer, QUrl
from PySide6.QtGui import (
    QCloseEvent,
    QDesktopServices,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
)
from PySide6.QtWidgets import QLineEdit, QMainWindow

from fwsgui.files.plan_library import library_folder
from fwsgui.files.tables.delimited import split_clipboard
from fwsgui.folders import reachable
from fwsgui.language import tr
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.browser.go_to import GoToBox
from fwsgui.ui.browser.pane import BandBrowser
from fwsgui.ui.commands.documents import Documents
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.details.pane import DetailsPane
from fwsgui.ui.export.dialog import FigureDialog
from fwsgui.ui.shell.centre import CentrePane
from fwsgui.ui.shell.failure_count import FailureCount
from fwsgui.ui.shell.panes import Panes
from fwsgui.ui.shell.recovery import Recovery
from fwsgui.ui.spectrum.pane import SpectrumPane
from fwsgui.ui.tables.clipboard import copy_cells, paste_cells
from fwsgui.ui.tables.pane import TablesPane
from fwsgui.ui.tables.view import TableView
from fwsgui.ui.widgets.icons import icon
from fwsgui.ui.widgets.messages import Banner, OneLineLabel
from fwsgui.ui.widgets.preferences import Preferences
from fwsgui.ui.widgets.theme import apply_theme, current_theme


class Workspace(QMainWindow):
    """The panes round one `Workbench`. `menus` declares commands on this, and `MainWindow` adds them to it."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.preferences = preferences
        self.bench = bench = Workbench(self)
        self.editing = Editing(bench, self)
        self.documents = Documents(bench, self, preferences)
        self.recovery = Recovery(bench, self)
        self.banner = Banner()
        self.go_to = GoToBox(bench)
        self.browser = BandBrowser(bench)
        self.spectrum = SpectrumPane(bench)
        self.details = DetailsPane(self.editing)
        self.tables = TablesPane(self.editing, self.documents)
        self.read_out = OneLineLabel()
        self.failure_counts = [FailureCount(bench, reference=False), FailureCount(bench, reference=True)]
        self.centre = CentrePane(self.spectrum, self.editing)
        self.panes = Panes(self.browser, self.centre, self.details, self.banner, self.tables)
        self._compose()
        self._connect_panes()
        self.setWindowIcon(icon("fwsgui", current_theme()))
        self.setAcceptDrops(True)

    def _compose(self) -> None:
        self.setCentralWidget(self.panes)
        self.statusBar().addWidget(self.read_out, 1)
        for count in self.failure_counts:
            self.statusBar().addPermanentWidget(count)
            count.refresh()

    def _connect_panes(self) -> None:
        bench = self.bench
        bench.selected.connect(self.banner.withdraw_refusal)
        bench.changed.connect(self.banner.withdraw_stale)
        bench.loaded.connect(self._start_afresh)
        bench.map_wanted.connect(partial(self.centre.set_mode, "both"))
        bench.finder_wanted.connect(self.centre.show_spectrum)
        bench.posted.connect(self.banner.post)
        bench.retracted.connect(self.banner.retract)
        bench.said.connect(self.read_out.setText)
        self.spectrum.canvas.read_out.connect(self.read_out.setText)
        self.spectrum.canvas.channel_clicked.connect(self.editing.offer_channel)
        self.centre.read_out.connect(self.read_out.setText)
        self.centre.place.textEdited.connect(self.banner.withdraw_refusal)

    def _start_afresh(self) -> None:
        self.banner.hide()
        self.read_out.clear()
        if self.bench.in_view:
            self.browser.open_band(self.bench.in_view.band)

    def restyle(self) -> None:
        """Repaint whatever holds the theme's colours."""
        self.centre.restyle()
        self.banner.restyle()
        self.details.refresh()
        self.tables.refresh()
        for count in self.failure_counts:
            count.refresh()

    def set_theme(self, choice: str) -> None:
        self.preferences.set("theme", choice)
        apply_theme(choice)

    def focus(self, box: QLineEdit) -> None:
        box.setFocus()
        box.selectAll()

    def show_table(self, view: TableView[Any]) -> None:
        self.tables.show()
        self.tables.bring_up(view)
        view.setFocus()

    def focus_next_pane(self) -> None:
        panes = [
            pane
            for pane in (self.browser.tree, *self.centre.canvases, self.details, self.tables.current)
            if pane.isVisible()
        ]
        at = next((index for index, pane in enumerate(panes) if pane.hasFocus()), -1)
        panes[(at + 1) % len(panes)].setFocus(Qt.FocusReason.TabFocusReason)

    def export_figure(self) -> None:
        """Export the spectrum or the map, whichever is in front."""
        if self.centre.map_in_front:
            self.export_map()
        elif self.bench.interference.wait():
            FigureDialog(self, self.spectrum.canvas, self.documents.choosers).run()

    def export_map(self) -> None:
        from fwsgui.ui.export.map_figure import MapFigureDialog  # with the whole map, which most starts do not need

        if self.bench.interference.wait():
            MapFigureDialog(self, self.centre.show_map(), self.documents.choosers).run()

    def copy(self, *, headers: bool = False) -> None:
        copy_cells(self.tables.current, headers=headers)

    def paste(self) -> None:
        """Rows under the link table's headers are new links, wherever they are pasted."""
        text = QGuiApplication.clipboard().text()
        if not self.documents.paste_table(text):
            paste_cells(self.tables.current, split_clipboard(text))

    def delete(self) -> None:
        if self.centre.front.hasFocus():
            self.editing.delete_assignments(self.bench.selection.assignments)
        elif self.tables.current.hasFocus():
            self.tables.current.clear_selected()

    def open_plans_folder(self) -> None:
        folder = library_folder()
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            self.bench.post(Level.ERROR, f"{folder}: {error.strerror}")
            return
        self.bench.post(
            Level.NOTE,
            tr("Band plans in {folder} are offered to every project.", folder=folder),
            (tr("Reload"), self.reload_plans),
        )
        QDesktopServices.openUrl(QUrl.fromLocalFile(folder))

    def reload_plans(self) -> None:
        self.banner.hide()
        self.bench.reload_library()
        self.report_refused_plans()

    def report_refused_plans(self) -> None:
        if refused := self.bench.library.refused:
            self.bench.post(
                Level.WARNING,
                tr("A band plan of yours is not in use. {refused}", refused=refused[0]),
                (tr("Reload"), self.reload_plans),
            )
        elif remarks := self.bench.library.remarks:
            self.bench.post(Level.WARNING, f"{remarks[0]}.", (tr("Reload"), self.reload_plans))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(reachable(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        QTimer.singleShot(0, self, partial(self.documents.open, path))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.centre.front.setFocus()  # ends any typing in a cell, so that it counts as a change
        event.setAccepted(self.documents.may_close())
        if event.isAccepted():
            self.panes.remember(self.preferences)
            self.recovery.close()
            self.bench.undo_stack.blockSignals(True)
