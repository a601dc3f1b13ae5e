"""Starting the window."""

import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from fwsgui.errors import InputError
from fwsgui.files.disk import is_present
from fwsgui.files.opening import PROJECT_SUFFIX
from fwsgui.language import tr
from fwsgui.rules.finding import Level
from fwsgui.ui.shell.faults import FaultReporter
from fwsgui.ui.shell.language_menu import translate_qt
from fwsgui.ui.shell.main_window import MainWindow
from fwsgui.ui.widgets.messages import APP_NAME
from fwsgui.ui.widgets.preferences import Preferences
from fwsgui.ui.widgets.theme import apply_theme


def make_window() -> MainWindow:
    """Make the main window, with an empty project. There must be a QApplication."""
    preferences = Preferences()
    translate_qt()
    QApplication.setStyle("Fusion")
    apply_theme(preferences.text("theme", "system"))
    window = MainWindow(preferences)
    window.documents.new()
    return window


def open_first(window: MainWindow, path: Path | None) -> None:
    """Open recovered work, the file asked for, the last project, or else the example."""
    recent = window.preferences.recent()
    last = recent[0] if recent and recent[0].suffix == PROJECT_SUFFIX and is_present(recent[0]) else None
    if not (path or last):
        window.documents.open_example()
        text = tr(
            "This network is made up, with a few faults to follow. Press F8 for the first, or open your own file."
        )
        window.bench.post(Level.NOTE, text, (tr("Open..."), window.documents.open))
    if not window.recovery.offer() and (path or last):
        window.documents.open(path or last)
    window.report_refused_plans()
    window.spectrum.canvas.setFocus()


def run(path: Path | None) -> int:
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform not in ("win32", "darwin") and not any(map(os.environ.get, screens)):
        raise InputError(tr("there is no display to open the window on; the commands need none (see fwsgui --help)"))
    application = QApplication(["fwsgui"])
    application.setApplicationName(APP_NAME)
    application.setDesktopFileName("fwsgui")
    # Ctrl+C in the terminal ends the program as a crash would, and the recovery copy stays.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = make_window()
    faults = FaultReporter(window, window.recovery.copy_now)
    application.styleHints().colorSchemeChanged.connect(lambda: apply_theme(window.preferences.text("theme", "system")))
    window.show()
    QTimer.singleShot(0, window, lambda: open_first(window, path))
    status = application.exec()
    faults.close()
    return status
