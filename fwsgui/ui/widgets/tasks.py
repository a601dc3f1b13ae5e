"""Long work, off the UI thread, with progress and Cancel."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QProgressBar, QVBoxLayout, QWidget

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.progress import Progress
from fwsgui.ui.widgets.messages import APP_NAME, plain_label, tell

T = TypeVar("T")
_QUIET_S = 0.25
"""Work that ends sooner shows no dialog."""
_QUICK_SWITCH_S = 0.0002
_DEFAULT_SWITCH_S = 0.005


class CancelledError(Exception):
    """The user stopped the work."""


@contextmanager
def refusals(window: QWidget, say: Callable[[str], None], headline: str) -> Iterator[None]:
    """Tell the user of work that was refused or cancelled."""
    try:
        yield
    except InputError as error:
        tell(window, headline, str(error))
    except CancelledError:
        say(tr("Cancelled"))


class _Workers:
    """How many threads are running beside the window."""

    count = 0


@contextmanager
def beside_the_window() -> Iterator[None]:
    """Hold this, from the UI thread, while another thread runs Python.

    The collector is off, because it would destroy Qt objects on whichever thread set it going.
    Threads also change over sooner, since each of a paint's many Qt calls waits its turn.
    """
    _Workers.count += 1
    sys.setswitchinterval(_QUICK_SWITCH_S)
    try:
        with collector_paused():
            yield
    finally:
        _Workers.count -= 1
        if not _Workers.count:
            sys.setswitchinterval(_DEFAULT_SWITCH_S)


class _ProgressDialog(QDialog):
    """A progress bar that stays until the work has really stopped."""

    def __init__(self, label: str, cancellable: bool) -> None:
        parent = QApplication.activeWindow()
        # A dialog that has closed may still be the active window, and would take this one with it when it is deleted.
        while isinstance(parent, QDialog) and not parent.isVisible():
            parent = parent.parentWidget()
        super().__init__(parent)
        self.setWindowTitle(APP_NAME)
        self.setMinimumWidth(380)
        self.cancellable = cancellable
        self.cancelled = False
        self.bar = QProgressBar(textVisible=False)
        buttons = QDialogButtonBox()
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.setVisible(cancellable)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (plain_label(label, wrap=True), self.bar, buttons):
            column.addWidget(widget)

    def reject(self) -> None:
        self.cancelled = self.cancellable


def run_task(label: str, work: Callable[[Progress], T], *, cancellable: bool = True) -> T:
    """Return what `work` returns, or raise what it raises, or CancelledError.

    The window keeps painting meanwhile, so `work` must not change what the window shows.
    """
    share = 0.0
    cancelled = False

    def progress(done: float) -> None:
        nonlocal share
        share = done
        if cancelled:
            raise CancelledError

    with beside_the_window(), ThreadPoolExecutor(1) as pool:
        future = pool.submit(work, progress)
        if not wait([future], _QUIET_S).done:
            dialog = _ProgressDialog(label, cancellable)

            def poll() -> None:
                nonlocal cancelled
                cancelled = dialog.cancelled
                dialog.bar.setRange(0, 1000 if share else 0)
                dialog.bar.setValue(round(share * 1000))
                if future.done():
                    dialog.accept()

            timer = QTimer(dialog, interval=30)
            timer.timeout.connect(poll)
            timer.start()
            dialog.exec()
            timer.stop()
            dialog.deleteLater()
    if cancelled:
        raise CancelledError
    return future.result()
