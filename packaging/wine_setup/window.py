"""Run by Windows Python: start as a user does, and picture the window once it shows the example. Exits with 0 if so."""

import os
import sys
import threading
import traceback

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from fwsgui.cli import main
from fwsgui.ui.shell.main_window import MainWindow

_MOST_SECONDS = 180


def _fail(_kind: object, error: BaseException, _trace: object) -> None:
    traceback.print_exception(error)
    sys.stderr.flush()
    os._exit(1)


def picture_window(picture: str) -> int:
    run = QApplication.exec

    def look() -> None:
        window = next(widget for widget in QApplication.topLevelWidgets() if isinstance(widget, MainWindow))
        if window.windowHandle().isExposed() and window.bench.project.links:
            QApplication.exit(not (QApplication.platformName() == "windows" and window.grab().save(picture)))

    def watched(*_: object) -> int:
        sys.excepthook = _fail  # the window's own would wait for a click
        timer = QTimer(interval=1000)
        timer.timeout.connect(look)
        timer.start()
        return run()

    deadline = threading.Timer(_MOST_SECONDS, _fail, (None, TimeoutError(f"no window in {_MOST_SECONDS} s"), None))
    deadline.daemon = True
    deadline.start()
    QApplication.exec = watched  # type: ignore[method-assign]
    return main([])


if __name__ == "__main__":
    sys.exit(picture_window(sys.argv[1]))
