"""Tries the editor's link beside the window, so that typing never waits for the analysis."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from threading import Event
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer

from fwsgui.language import tr
from fwsgui.planning.link_trial import Judged
from fwsgui.progress import Progress
from fwsgui.ui.widgets.tasks import CancelledError, beside_the_window, run_task

_PAUSE_MS = 180
"""How long the work waits after a key, in case another follows."""


class Job(NamedTuple):
    """What runs on the other thread, and what takes its result on this one."""

    work: Callable[[Progress], Judged]
    take: Callable[[Judged], None]


class _Running(NamedTuple):
    """A job that is on the other thread. Setting `dropped` ends it early, and its result is not taken."""

    future: Future[Judged]
    take: Callable[[Judged], None]
    dropped: Event


class Trials(QObject):
    """Runs one job at a time, and asks `next_job` for another whenever the link has changed meanwhile."""

    def __init__(self, parent: QObject, next_job: Callable[[], Job | None]) -> None:
        super().__init__(parent)
        self._next_job = next_job
        self._is_behind = False
        self._running: _Running | None = None
        self._pool = ThreadPoolExecutor(1)
        self._held = ExitStack()
        self._pause = QTimer(self, singleShot=True)
        self._poll = QTimer(self, interval=15)
        self._pause.timeout.connect(self._start)
        self._poll.timeout.connect(self._collect)

    @property
    def is_busy(self) -> bool:
        return self._is_behind or self._running is not None

    def ask(self, *, at_once: bool = False) -> None:
        """The link has changed, so whatever is being worked out is dropped."""
        self._is_behind = True
        if self._running:
            self._running.dropped.set()
        self._pause.start(0 if at_once else _PAUSE_MS)

    def _start(self) -> None:
        if self._running or not self._is_behind:
            return
        self._is_behind = False
        if (job := self._next_job()) is None:
            return
        dropped = Event()

        def progress(_share: float) -> None:
            if dropped.is_set():
                raise CancelledError

        self._held.enter_context(beside_the_window())
        self._running = _Running(self._pool.submit(job.work, progress), job.take, dropped)
        self._poll.start()

    def _collect(self) -> None:
        if not (self._running and self._running.future.done()):
            return
        (future, take, dropped) = self._running
        self._running = None
        self._poll.stop()
        self._held.close()
        if not dropped.is_set():
            take(future.result())
        if not self._pause.isActive():
            self._start()

    def finish(self) -> None:
        """Return once what is shown is of the link as it stands. Raises CancelledError if the user gives up."""
        while self.is_busy:
            self._pause.stop()
            self._start()
            if self._running:
                run_task(tr("Checking the link"), self._waiter(self._running.future))
                self._collect()

    @staticmethod
    def _waiter(future: Future[Judged]) -> Callable[[Progress], None]:
        def work(progress: Progress) -> None:
            while not wait([future], 0.05).done:
                progress(0)

        return work

    def close(self) -> None:
        """It waits for the other thread, which reads the analysis that the next edit will replace."""
        self._is_behind = False
        self._pause.stop()
        self._poll.stop()
        if self._running:
            self._running.dropped.set()
            self._running = None
        self._pool.shutdown()
        self._held.close()
