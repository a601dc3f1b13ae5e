"""The main window. It composes the panes, and routes commands to whichever has the focus."""

from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer, QUrl
from PySide6.QtGui import (
    QActionGroup,
    QCloseEvent,
    QDesktopServices,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QKeySequence,
)
from PySide6.QtWidgets import QLineEdit, QMainWindow

from fwsgui.errors import readable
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
from fwsgui.ui.interference.count import FailureCount
from fwsgui.ui.map.switch import CentrePane
from fwsgui.ui.shell import menus
from fwsgui.ui.shell.actions import Actions
from fwsgui.ui.shell.language_menu import fill_language_menu
from fwsgui.ui.shell.panes import PANE_TITLES, Panes
from fwsgui.ui.shell.recovery import Recovery
from fwsgui.ui.spectrum.pane import SpectrumPane
from fwsgui.ui.tables.clipboard import copy_cells, paste_cells
from fwsgui.ui.tables.pane import TablesPane
from fwsgui.ui.tables.view import TableView
from fwsgui.ui.widgets.icons import icon
from fwsgui.ui.widgets.messages import APP_NAME, Banner, OneLineLabel, menu_text
from fwsgui.ui.widgets.preferences import Preferences
from fwsgui.ui.widgets.theme import apply_theme, current_theme


class MainWindow(QMainWindow):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.preferences = preferences
        self.bench = bench = Workbench(self)
        self.editing = Editing(bench, self)
        self.documents = Documents(bench, self, preferences)
        self.recovery = Recovery(bench, self)
        self.banner, self.go_to = Banner(), GoToBox(bench)
        self.browser, self.spectrum = BandBrowser(bench), SpectrumPane(bench)
        self.details, self.tables = DetailsPane(self.editing), TablesPane(self.editing, self.documents)
        self.read_out = OneLineLabel()
        self.failure_counts = [FailureCount(bench, reference=False), FailureCount(bench, reference=True)]
        self.centre = CentrePane(self.spectrum, self.editing)
        self.panes = Panes(self.browser, self.centre, self.details, self.banner, self.tables)
        self._compose()
        self.commands = Actions(self, menus.menus(self), self.go_to)
        self._fill_menus()
        self._connect()
        self.panes.restore(preferences)
        self.setWindowIcon(icon("fwsgui", current_theme()))
        self.setAcceptDrops(True)
        self._refresh()

    def _compose(self) -> None:
        self.setCentralWidget(self.panes)
        self.statusBar().addWidget(self.read_out, 1)
        for count in self.failure_counts:
            self.statusBar().addPermanentWidget(count)
            count.refresh()

    def _fill_menus(self) -> None:
        made = self.commands.menus
        made[menus.RECENT.title].aboutToShow.connect(self._list_recent)
        fill_language_menu(made[menus.LANGUAGE.title], self)
        group = QActionGroup(self)
        for choice, text in (("system", tr("Follow the &system")), ("light", tr("&Light")), ("dark", tr("&Dark"))):
            action = made[menus.THEME.title].addAction(text, partial(self.set_theme, choice))
            action.setCheckable(True)
            action.setChecked(choice == self.preferences.text("theme", "system"))
            group.addAction(action)
        for name, pane in self.panes.optional.items():
            action = made[menus.PANES.title].addAction(PANE_TITLES[name])
            action.setCheckable(True)
            action.triggered.connect(pane.setVisible)
        made[menus.PANES.title].aboutToShow.connect(self._tick_panes)

    def _connect(self) -> None:
        bench, canvas = self.bench, self.spectrum.canvas
        for signal in (
            bench.changed,
            bench.selected,
            bench.compared,
            bench.undo_stack.indexChanged,
            bench.undo_stack.cleanChanged,
            self.tables.tabs.currentChanged,
            self.centre.changed,
        ):
            signal.connect(self._refresh)
        bench.selected.connect(self.banner.withdraw_refusal)
        bench.changed.connect(self.banner.withdraw_stale)
        bench.loaded.connect(self._start_afresh)
        bench.map_wanted.connect(partial(self.centre.set_mode, "both"))
        bench.finder_wanted.connect(self.centre.show_spectrum)
        bench.profile_wanted.connect(self.commands["profile"].trigger)
        bench.command_wanted.connect(lambda name: self.commands[name].trigger())
        bench.posted.connect(self.banner.post)
        bench.retracted.connect(self.banner.retract)
        bench.said.connect(self.read_out.setText)
        canvas.read_out.connect(self.read_out.setText)
        canvas.channel_clicked.connect(self.editing.offer_channel)
        canvas.menu_wanted.connect(partial(self.commands.pop_up, menus.CANVAS_MENU))
        self.centre.read_out.connect(self.read_out.setText)
        self.centre.place.textEdited.connect(self.banner.withdraw_refusal)
        self.centre.menu_wanted.connect(partial(self.commands.pop_up, menus.MAP_MENU))
        for view in self.tables.views:
            view.customContextMenuRequested.connect(partial(self._pop_up_row_menu, view))

    def _pop_up_row_menu(self, view: TableView[Any], at: QPoint) -> None:
        special = {
            self.tables.assignments: menus.ROW_MENU,
            self.tables.findings: ("fix", "waive", None, "copy"),
            self.tables.record: menus.RECORD_MENU,
        }
        names = special.get(view, (*menus.ROW_MENU[:4], "delete-rows"))
        self.commands.pop_up(names, view.viewport().mapToGlobal(at))

    def _refresh(self) -> None:
        stack = self.bench.undo_stack
        self.setWindowTitle(f"{self.bench.name.replace('[*]', '*')}[*] - {APP_NAME}")
        self.setWindowModified(not stack.isClean())
        self.commands["undo"].setText(tr("&Undo {step}", step=stack.undoText()[:60]).strip())
        self.commands["redo"].setText(tr("&Redo {step}", step=stack.redoText()[:60]).strip())
        for name, texts in menus.TEXT_BY_FRONT.items():
            action, text = self.commands[name], texts[self.centre.map_in_front]
            action.setText(text)
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{text.replace('&', '').rstrip('.')} ({keys})")
        self.commands["export-map"].setVisible(not self.centre.map_in_front)
        self.commands.refresh()

    def _start_afresh(self) -> None:
        self.banner.hide()
        self.read_out.clear()
        if self.bench.in_view:
            self.browser.open_band(self.bench.in_view.band)

    def _list_recent(self) -> None:
        menu, recent = self.commands.menus[menus.RECENT.title], self.preferences.recent()
        menu.clear()
        for number, path in enumerate(recent, 1):
            menu.addAction(
                f"&{number}  {menu_text(readable(f'{path.name}  ({path.parent})'))}", partial(self.documents.open, path)
            )
        menu.addSeparator()
        menu.addAction(tr("&Clear the list"), partial(self.preferences.set_recent, [])).setEnabled(bool(recent))

    def _tick_panes(self) -> None:
        for action, pane in zip(
            self.commands.menus[menus.PANES.title].actions(), self.panes.optional.values(), strict=True
        ):
            action.setChecked(not pane.isHidden())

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
        """Of the spectrum or the map, whichever is in front."""
        if self.centre.map_in_front:
            self.export_map()
        elif self.bench.interference.wait():
            FigureDialog(self, self.spectrum.canvas, self.documents.choosers).run()

    def export_map(self) -> None:
        from fwsgui.ui.export.map_figure import MapFigureDialog  # with the whole map, which most starts do not need

        if self.bench.interference.wait():
            MapFigureDialog(self, self.centre.show_map(), self.documents.choosers).run()

    def export_report(self, content: str) -> None:
        from fwsgui.ui.export.report_dialog import ReportDialog

        if self.bench.interference.wait():
            ReportDialog(self, self.bench, self.documents.choosers, self.preferences, content).run()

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

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "commands"):
            for restyle in (
                self.commands.restyle,
                self.centre.restyle,
                self.banner.restyle,
                self.details.refresh,
                self.tables.refresh,
                *(count.refresh for count in self.failure_counts),
            ):
                restyle()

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
