"""Unsaved work is copied aside as it changes, and offered back after a crash."""

import json
import logging
import secrets
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from fwsgui.errors import InputError, located
from fwsgui.files.disk import real_path, write_bytes
from fwsgui.files.store import save_project
from fwsgui.files.temporary import remove_abandoned
from fwsgui.folders import user_path
from fwsgui.language import tr
from fwsgui.network.records import Record
from fwsgui.rules.checked_files import open_file
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.messages import ask, tell
from fwsgui.ui.widgets.tasks import beside_the_window, run_task

DELAY_MS = 1000
_RECORDS_PER_MS = 20
"""A large project is copied less often, since each copy takes longer."""

log = logging.getLogger(__name__)


def _lock_for(copy: Path) -> QLockFile:
    """Return the lock that the window which owns `copy` holds. Qt frees it once that process is gone."""
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock


def _discard(copy: Path) -> None:
    for path in (copy, copy.with_suffix(".json")):
        with suppress(OSError):
            path.unlink()


class Recovery(QObject):
    """Writes this window's recovery copy in the background, and offers those that other windows left."""

    def __init__(self, bench: Workbench, window: QWidget) -> None:
        super().__init__(window)
        self._bench = bench
        self._window = window
        self._copy = user_path("recovery", f"{secrets.token_hex(8)}.fws")
        self._lock = _lock_for(self._copy)
        self._pool = ThreadPoolExecutor(1)
        self._writing: Future[None] | None = None
        self._held = ExitStack()
        self._warned = False
        self._due = QTimer(self, singleShot=True)
        self._due.timeout.connect(self._start)
        self._watch = QTimer(self, interval=20)
        self._watch.timeout.connect(self._check)
        bench.changed.connect(self._schedule)

    def _schedule(self) -> None:
        # Not restarted by further edits, or steady work would never be copied.
        if not self._due.isActive():
            self._due.start(max(DELAY_MS, len(self._bench.project.assignments) * 3 // _RECORDS_PER_MS))

    def _start(self) -> None:
        if self._writing:
            self._schedule()
        elif self._bench.undo_stack.isClean():
            _discard(self._copy)
        else:
            records = self._bench.snapshot()
            self._held.enter_context(beside_the_window())
            self._writing = self._pool.submit(
                self._write, records, self._bench.name, self._bench.path, self._bench.saved.digest
            )
            self._watch.start()

    def _write(self, records: list[Record], name: str, path: Path | None, on_disk: str) -> None:
        with located(self._copy.parent):
            self._copy.parent.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        write_bytes(
            self._copy.with_suffix(".json"), json.dumps([name, str(real_path(path)) if path else "", on_disk]).encode()
        )
        save_project(records, self._copy)

    def _check(self) -> None:
        if self._writing and self._writing.done():
            self._finish()

    def _finish(self) -> bool:
        """Wait for any copy under way. False if it failed."""
        error = self._writing.exception() if self._writing else None
        self._writing = None
        self._watch.stop()
        self._held.close()
        if error and not self._warned:
            self._warned = True
            log.error("No recovery copy", exc_info=error)
            self._bench.post(
                Level.WARNING, tr("Unsaved work cannot be copied aside, so save often. {error}", error=error)
            )
        return error is None

    def copy_now(self) -> bool:
        self._finish()
        self._start()
        return self._finish()

    def close(self) -> None:
        """Remove the copy, since the user has saved the work or let it go."""
        self._due.stop()
        self._finish()
        self._pool.shutdown()
        _discard(self._copy)
        self._lock.unlock()

    def offer(self) -> bool:
        """Offer what windows that are gone left behind, newest first. True once something is recovered."""
        remove_abandoned(self._copy.parent)
        left = sorted(self._copy.parent.glob("*.fws"), key=lambda copy: copy.stat().st_mtime, reverse=True)
        for copy in left:
            lock = _lock_for(copy)
            if copy != self._copy and lock.tryLock(0):
                try:
                    if self._offer(copy):
                        return True
                finally:
                    lock.unlock()
        return False

    def _offer(self, copy: Path) -> bool:
        try:
            name, path, on_disk, *_ = map(str, [*json.loads(copy.with_suffix(".json").read_bytes()), ""])
        except (OSError, ValueError, TypeError):
            name = tr("Untitled")
            path = ""
            on_disk = ""
        when = datetime.fromtimestamp(copy.stat().st_mtime).strftime("%Y-%m-%d %H:%M")
        text = tr("FWS Planner closed unexpectedly. It kept your changes to {name} as of {when}.", name=name, when=when)
        answer = ask(
            self._window,
            tr("Recover the unsaved work?"),
            text,
            [tr("&Recover"), tr("&Discard it"), tr("Ask &next time")],
        )
        recover = 0
        discard = 1
        if answer == discard:
            _discard(copy)
        if answer != recover:
            return False
        try:
            opened = run_task(tr("Recovering"), lambda _: open_file(copy, self._bench.library.plans), cancellable=False)
        except InputError as error:
            tell(self._window, tr("The work could not be recovered."), str(error))
            return False
        self._bench.load(opened.checker, name, Path(path) if path else None, on_disk, unsaved=True)
        if self.copy_now():
            _discard(copy)
        self._bench.post(Level.NOTE, tr("This is the recovered work. Save it to keep it."))
        return True
