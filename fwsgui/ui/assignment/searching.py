"""The search, off the UI thread, with its progress and Stop."""

from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QVBoxLayout, QWidget

from fwsgui.interference.method import Method
from fwsgui.language import tr
from fwsgui.planning.assignment.request import SEARCHING, Request
from fwsgui.planning.search.effort import Effort
from fwsgui.progress import Progress
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.messages import plain_label
from fwsgui.ui.widgets.tasks import CancelledError, beside_the_window

if TYPE_CHECKING:
    from fwsgui.planning.assignment.plan import Plan


class Limits(NamedTuple):
    """What ends the search, and the seed that makes it repeatable."""

    seed: int
    seconds: float
    steps: int | None


class SearchDialog(QDialog):
    """The search's progress.

    It stays until the work has really ended, and the worker uses only its plain attributes.
    """

    cancellable = True

    def __init__(self, parent: QWidget, limits: Limits) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Assign channels"))
        self.setMinimumWidth(440)
        self.stopped = self.cancelled = False
        self.effort = Effort(*limits, enough=lambda _: self.stopped or self.cancelled)
        self._stage = tr("Starting")
        self._share = 0.0
        self.label = plain_label(tr("Starting..."))
        self.bar = QProgressBar(textVisible=False)
        buttons = QDialogButtonBox()
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self.stop = buttons.addButton(tr("Stop"), QDialogButtonBox.ButtonRole.ActionRole)
        self.stop.setToolTip(tr("Show the best plan so far"))
        self.stop.setEnabled(False)
        self.stop.setDefault(True)
        self.stop.clicked.connect(lambda: setattr(self, "stopped", True))
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (self.label, self.bar, buttons):
            column.addWidget(widget)

    def reject(self) -> None:
        self.cancelled = True

    def stage(self, name: str) -> Progress:
        self._stage = name
        self._progress(0)
        return self._progress

    def _progress(self, share: float) -> None:
        self._share = share
        if self.cancelled:
            raise CancelledError

    def refresh(self) -> None:
        effort = self.effort
        searching = self._stage == SEARCHING
        share = min(effort.share, 1) if searching else self._share
        text = f"{self._stage}..."
        if searching and not effort.taken:
            text = tr("Preparing the search, which takes longer the first time...")
        elif searching and effort.failures is not None:
            text += tr(" Failing receivers in the best plan so far: about {failures:,}", failures=effort.failures)
            text += tr(", on {colours} channels", colours=effort.channels) if effort.channels else ""
        self.label.setText(tr("Cancelling...") if self.cancelled else text)
        self.bar.setRange(0, 1000 if share else 0)
        self.bar.setValue(round(share * 1000))
        self.stop.setEnabled(searching and effort.taken > 0 and not self.stopped)


def search(parent: QWidget, bench: Workbench, request: Request, limits: Limits) -> "Plan":
    """Run the search, and return its plan. Raises CancelledError if the user cancels."""
    records = bench.project.records()
    catalogue = bench.catalogue
    method = Method.of(bench.project.settings)
    dialog = SearchDialog(parent, limits)

    def work() -> "Plan":
        from fwsgui.planning.assignment.planner import make_plan

        return make_plan(records, catalogue, method, request, dialog.effort, dialog.stage)

    with beside_the_window(), ThreadPoolExecutor(1) as pool:
        future = pool.submit(work)
        timer = QTimer(dialog, interval=50)
        timer.timeout.connect(lambda: dialog.accept() if future.done() else dialog.refresh())
        timer.start()
        dialog.exec()
        timer.stop()
    dialog.deleteLater()
    if dialog.cancelled:
        raise CancelledError
    return future.result()
