"""An unexpected error is logged and shown, and the work is copied aside first."""

import logging
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from fwsgui import __version__
from fwsgui.folders import user_path
from fwsgui.language import tr
from fwsgui.ui.widgets.messages import tell

log = logging.getLogger("fwsgui")


def log_path() -> Path:
    return user_path("fwsgui.log")


class FaultReporter(QObject):
    """Stands in for Python's `excepthook` until it is closed."""

    def __init__(self, window: QWidget, keep_work: Callable[[], bool]) -> None:
        super().__init__(window)
        self._window = window
        self._keep_work = keep_work
        self._showing = False
        self._last = ""
        self._handler: logging.Handler = logging.StreamHandler()
        with suppress(OSError):  # a read-only folder leaves standard error
            log_path().parent.mkdir(parents=True, exist_ok=True)
            self._handler = RotatingFileHandler(
                log_path(), maxBytes=1 << 20, backupCount=1, encoding="utf-8", delay=True
            )
        self._handler.setFormatter(logging.Formatter(f"%(asctime)s {__version__} %(levelname)s %(message)s"))
        log.addHandler(self._handler)
        self._previous = sys.excepthook
        sys.excepthook = self.report

    def close(self) -> None:
        sys.excepthook = self._previous
        log.removeHandler(self._handler)
        self._handler.close()

    def report(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        # A fault in painting comes back with every frame, the one under the message included.
        if details == self._last:
            return
        self._last = details
        log.error("Unexpected error\n%s", details)
        if not self._showing:
            self._showing = True
            QTimer.singleShot(0, self, lambda: self._show(f"{kind.__name__}: {error}", details))

    def _show(self, summary: str, details: str) -> None:
        try:
            self._keep_work()
        except Exception:
            log.exception("No recovery copy")
        text = tr(
            "Your work is still open. Save it, and check that your last step took effect.\n\n{summary}\n\nThe details "
            "are in {log_path}.",
            summary=summary[:300],
            log_path=log_path(),
        )
        tell(self._window, tr("Something went wrong in FWS Planner."), text, details)
        self._showing = False
        QTimer.singleShot(2000, self, self._forget)

    def _forget(self) -> None:
        if "paint" not in self._last:
            self._last = ""
