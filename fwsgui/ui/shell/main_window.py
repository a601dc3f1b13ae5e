"""The main window: the workspace, with its menus, its toolbar and its title."""

from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, QPoint
from PySide6.QtGui import (
    QActionGroup,
    QKeySequence,
)

from fwsgui.errors import readable
from fwsgui.language import tr
from fwsgui.ui.shell import menus
from fwsgui.ui.shell.actions import Actions
from fwsgui.ui.shell.language_menu import fill_language_menu
from fwsgui.ui.shell.panes import PANE_TITLES
from fwsgui.ui.shell.workspace import Workspace
from fwsgui.ui.tables.view import TableView
from fwsgui.ui.widgets.messages import APP_NAME, menu_text
from fwsgui.ui.widgets.preferences import Preferences

_LONGEST_STEP_NAME = 60


class MainWindow(Workspace):
    """Adds the commands that `menus` declares, and keeps their text and state up with the project."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__(preferences)
        self.commands = Actions(self, menus.menus(self), self.go_to)
        self._fill_menus()
        self._connect_commands()
        self.panes.restore(preferences)
        self._refresh()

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
            action.toggled.connect(pane.setVisible)
        made[menus.PANES.title].aboutToShow.connect(self._tick_panes)

    def _connect_commands(self) -> None:
        bench = self.bench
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
        bench.command_wanted.connect(lambda name: self.commands[name].trigger())
        self.spectrum.canvas.menu_wanted.connect(partial(self.commands.pop_up, menus.CANVAS_MENU))
        self.centre.menu_wanted.connect(partial(self.commands.pop_up, menus.MAP_MENU))
        for view in self.tables.views:
            view.customContextMenuRequested.connect(partial(self._pop_up_row_menu, view))

    def _pop_up_row_menu(self, view: TableView[Any], at: QPoint) -> None:
        special = {
            self.tables.assignments: menus.ROW_MENU,
            self.tables.findings: menus.FINDING_MENU,
            self.tables.record: menus.RECORD_MENU,
        }
        names = special.get(view, menus.PLAIN_ROW_MENU)
        self.commands.pop_up(names, view.viewport().mapToGlobal(at))

    def _refresh(self) -> None:
        stack = self.bench.undo_stack
        self.setWindowTitle(f"{self.bench.name.replace('[*]', '*')}[*] - {APP_NAME}")
        self.setWindowModified(not stack.isClean())
        self.commands["undo"].setText(tr("&Undo {step}", step=stack.undoText()[:_LONGEST_STEP_NAME]).strip())
        self.commands["redo"].setText(tr("&Redo {step}", step=stack.redoText()[:_LONGEST_STEP_NAME]).strip())
        for name, texts in menus.TEXT_BY_FRONT.items():
            action = self.commands[name]
            text = texts.map if self.centre.map_in_front else texts.spectrum
            action.setText(text)
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{text.replace('&', '').rstrip('.')} ({keys})")
        self.commands["export-map"].setVisible(not self.centre.map_in_front)
        self.commands.refresh()

    def _list_recent(self) -> None:
        menu = self.commands.menus[menus.RECENT.title]
        recent = self.preferences.recent()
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

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "commands"):
            self.commands.restyle()
            self.restyle()
