"""Turns the declared commands into the menu bar, the toolbar and context menus."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QSizePolicy, QTableView, QToolBar, QToolButton, QWidget

from fwsgui.language import tr
from fwsgui.ui.shell.menus import EXPORT, TOOLBAR, Command, Menu
from fwsgui.ui.widgets.icons import icon
from fwsgui.ui.widgets.theme import current_theme

_LABELLED = {"add-link": tr("Add link"), "fit": tr("Fit"), "export-figure": tr("Export")}


class Actions:
    """A QAction for each `Command`, found by the command's id."""

    def __init__(self, window: QMainWindow, menus: Iterable[Menu], last_tool: QWidget) -> None:
        self._window = window
        self._commands: dict[str, tuple[Command, QAction]] = {}
        self.menus: dict[str, QMenu] = {}
        for menu in menus:
            self._fill(window.menuBar().addMenu(menu.title), menu)
        self._add_toolbar(last_tool)
        self.restyle()

    def __getitem__(self, name: str) -> QAction:
        return self._commands[name][1]

    def __iter__(self) -> Iterator[str]:
        return iter(self._commands)

    def _fill(self, target: QMenu, menu: Menu) -> None:
        self.menus[menu.title] = target
        target.aboutToShow.connect(self.refresh)
        for entry in menu.entries:
            if entry is None:
                target.addSeparator()
            elif isinstance(entry, Menu):
                self._fill(target.addMenu(entry.title), entry)
            else:
                target.addAction(self._action(entry))

    def _action(self, command: Command) -> QAction:
        action = QAction(command.text, self._window)
        action.setShortcuts([QKeySequence(key) for key in command.keys])
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(action.iconText() + (f" ({keys})" if keys else ""))
        action.triggered.connect(lambda: self._run(command))
        self._commands[command.id] = (command, action)
        return action

    def _run(self, command: Command) -> None:
        """What is being typed in a cell counts first, or a save would leave it out."""
        for table in self._window.findChildren(QTableView):
            if table.state() == QTableView.State.EditingState:
                table.setFocus()
        command.run()

    def _add_toolbar(self, last_tool: QWidget) -> None:
        bar = QToolBar(tr("Tools"), movable=False, iconSize=QSize(18, 18))
        bar.toggleViewAction().setVisible(False)
        self._window.addToolBar(bar)
        self._add_all(bar, TOOLBAR)
        for name, label in _LABELLED.items():
            self[name].setIconText(label)
            if isinstance(button := bar.widgetForAction(self[name]), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
                if name == "export-figure":
                    button.setMenu(self.menus[EXPORT])
                    button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        spacer = QWidget()
        spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        bar.addWidget(spacer)
        bar.addWidget(last_tool)

    def _add_all(self, target: QMenu | QToolBar, names: Iterable[str | None]) -> None:
        for name in names:
            if name:
                target.addAction(self[name])
            else:
                target.addSeparator()

    def pop_up(self, names: Iterable[str | None], at: QPoint) -> None:
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._add_all(menu, names)
        self.refresh()
        menu.popup(at)

    def refresh(self) -> None:
        for command, action in self._commands.values():
            if command.possible:
                action.setEnabled(bool(command.possible()))

    def restyle(self) -> None:
        for command, action in self._commands.values():
            if command.icon:
                action.setIcon(icon(command.icon, current_theme()))
