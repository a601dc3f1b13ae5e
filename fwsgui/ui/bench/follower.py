"""Keeps the analysis and the channel finder up with the edits: at once in a small project, else in the background."""

import time
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field
from threading import Event
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.fitting import Fitter
from fwsgui.errors import InputError
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.judge import rows_reached
from fwsgui.interference.layer_conflicts import layer_conflicts, reference_receivers
from fwsgui.interference.method import Method
from fwsgui.interference.network import Network, frozen
from fwsgui.language import tr
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import Assignment, Assumption, Pattern, Radio, Study
from fwsgui.network.status import split_restamps
from fwsgui.planning.finder import Option, rank
from fwsgui.planning.fixes import Fix, fixes_for
from fwsgui.planning.judging import judged
from fwsgui.planning.permitted import with_rules
from fwsgui.progress import Progress
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Finding
from fwsgui.ui.widgets.tasks import CancelledError, beside_the_window, run_task

AT_ONCE = 100
"""Up to this many assignments, the work is over too soon to need a thread, and never needs the compiler."""
UNASKED_RECEIVERS = 10_000
"""Reference layers with more than this have their own conflicts worked out only on request."""
_ADOPTED_AT_ONCE = 3000
_PAUSE_MS = 250
"""How long the work waits after an edit, in case another follows."""


class Question(NamedTuple):
    """What the channel finder is asked: an assignment, and where to look for its channel."""

    assignment: int
    arrangements: Sequence[Arrangement]


class _Running(NamedTuple):
    """A job that is on the other thread."""

    job: "_Job"
    future: Future[None]


def _layers_cost_little(net: Network) -> bool:
    """Whether to work out the layers' own conflicts unasked. Over terrain they would hold up the user's links."""
    count = int(reference_receivers(net).sum())
    return 0 < count <= UNASKED_RECEIVERS and not (net.method.ground and net.own.any())


@dataclass
class _Job:
    """One round of analysis and channel finding, on a frozen copy of the project, so that it can run on any thread."""

    project: Project
    fitter: Fitter
    analysis: Analysis | None
    rows: set[int]
    question: Question | None
    judges_layers: bool
    """Whether the reference layers' own conflicts are worked out. A new analysis does so if that costs little."""
    cancelled: Event = field(default_factory=Event)
    findings: dict[int, list[Finding]] = field(default_factory=dict)
    options: list[Option] = field(default_factory=list)
    refusal: str = ""

    def __post_init__(self) -> None:
        self.is_first = self.analysis is None

    def _progress(self, _share: float) -> None:
        if self.cancelled.is_set():
            raise CancelledError

    def run(self) -> None:
        edited = None if self.analysis is None else self.rows
        if self.analysis is None:
            self.analysis = Analysis(Network.of(self.project, self.fitter, Method.of(self.project.settings)))
            if ground := self.analysis.net.method.ground:
                ground.prepare()
        elif self.rows:
            self.analysis = self.analysis.edited(self.project, self.rows)
        fresh = self.analysis.unjudged()
        self.findings = {row: [] for row in self.rows} | judged(self.analysis, edited, self._progress)
        if len(fresh) == len(self.analysis.net):
            self.judges_layers |= _layers_cost_little(self.analysis.net)
        if self.judges_layers:
            for finding in layer_conflicts(self.analysis, fresh, self._progress):
                self.findings[finding.assignments[0]].append(finding)
        if self.question and (row := self.project.assignments.get(self.question.assignment)):
            try:
                self.options = rank(self.analysis, row, self.question.arrangements, self._progress)
            except InputError as error:
                self.refusal = str(error)


class Follower(QObject):
    """Holds the interference analysis of the open project, and the channel finder's options.

    Edits gather in `_edited_rows`. One `_Job` at a time takes them, and the checker then adopts its findings.
    """

    adopted = Signal(object)
    """Findings have come in from the background, for these assignments."""
    updated = Signal()
    """The results have changed, or whether they are current has."""

    def __init__(self, checker: Checker, parent: QObject) -> None:
        super().__init__(parent)
        self.analysis: Analysis | None = None
        self.question: Question | None = None
        self.options: list[Option] = []
        self.refusal = ""
        """Why there are no options."""
        self.judges_layers = False
        """Whether `analysis` and the findings have the reference layers' own conflicts."""
        self._layers_asked: frozenset[int] = frozenset()
        self._checker = checker
        self._edited_rows: set[int] = set()
        self._findings: dict[int, list[Finding]] = {}
        self._touched: set[int] = set()
        self._fixes: dict[Finding, list[Fix]] = {}
        self._is_behind = False
        self._running: _Running | None = None
        self._pool = ThreadPoolExecutor(1)
        self._held = ExitStack()
        self._pause = QTimer(self, singleShot=True)
        self._poll = QTimer(self, interval=20)
        self._pause.timeout.connect(self._start)
        self._poll.timeout.connect(self._collect)
        if application := QCoreApplication.instance():
            application.aboutToQuit.connect(self.cancel)

    @property
    def busy(self) -> bool:
        """Whether the results may be out of date."""
        return self._is_behind or self._running is not None

    @property
    def current(self) -> Analysis | None:
        """The analysis, unless it may be out of date."""
        is_being_renewed = self._running and (self._running.job.rows or self._running.job.is_first)
        return None if self._edited_rows or is_being_renewed else self.analysis

    def fixes(self, finding: Finding) -> list[Fix]:
        """Return a finding's fixes. There are none until the analysis has caught up, since the judge tries each."""
        if finding not in self._fixes and (analysis := self.current):
            self._fixes[finding] = fixes_for(self._checker, finding, analysis)
        return self._fixes.get(finding, [])

    def wait(self) -> bool:
        """Wait for current results, so that no export passes what is unchecked. Return False if the user gives up."""

        def work(progress: Progress) -> None:
            while self.busy:
                progress(0)
                time.sleep(0.02)

        try:
            while self.busy:  # between two steps of this thread, the other may see it idle
                run_task(tr("Working out the interference"), work)
        except CancelledError:
            return False
        return True

    def cancel(self) -> None:
        if self._running:
            self._running.job.cancelled.set()

    def restart(self, checker: Checker) -> set[int]:
        """Begin a new analysis, and return the assignments that look different already."""
        self.cancel()
        self._fixes = {}
        self._checker = checker
        self.analysis = None
        self.options = []
        self._findings = {}
        self.question = self.question and self.question._replace(arrangements=[])
        self._touched = set()
        layers = checker.project.layers.keys()
        self.judges_layers = bool(layers) and layers <= self._layers_asked
        return self._catch_up(0)

    def judge_layers(self) -> None:
        """Work out the own conflicts of the layers that there are now, however long it takes."""
        self._layers_asked = frozenset(self._checker.project.layers)
        if touched := self.restart(self._checker):
            self.adopted.emit(touched)
        self.updated.emit()

    def follow(self, edit: Edit) -> set[int]:
        """Take in an edit, and return the assignments that look different already."""
        project = self._checker.project
        self._fixes = {}
        edit, restamps = split_restamps(edit)
        self._restamp(restamps)
        if any(len(edit.records(kind)) for kind in (Radio, Pattern, Assumption, Study)):
            return self.restart(self._checker)
        self._edited_rows |= rows_reached(project, edit)
        return self._catch_up(_PAUSE_MS) if self._edited_rows or self.question else set()

    def _restamp(self, edit: Edit) -> None:
        """The results stand, so the copies of the project that they are of only take the new statuses."""
        copies = [self.analysis.net.project] if self.analysis else []
        for project in copies + ([self._running.job.project] if self._running else []):
            for before, after in edit.changes:
                if isinstance(after, Assignment) and project.assignments.get(after.id) == before:
                    project.assignments[after.id] = after

    def ask(self, question: Question | None) -> None:
        """Have the channel finder rank an assignment's channels; or with None, stop."""
        if question != self.question:
            self.question = question
            self.options = []
            self.refusal = ""
            if question and (touched := self._catch_up(0)):
                self.adopted.emit(touched)
            self.updated.emit()

    def _catch_up(self, pause_ms: int) -> set[int]:
        """Do the work now if it is sure to be quick, or else start it in the background after a pause."""
        self._is_behind = True
        project = self._checker.project
        if (
            len(project.assignments) > AT_ONCE
            or self._running
            or project.settings.terrain_folder
            or project.settings.climate_folder
            or project.settings.smooth_earth
            or project.studies
        ):
            self._pause.start(pause_ms)
            return set()
        job = self._job()
        job.run()
        return self._take(job)

    def _job(self) -> _Job:
        rows = self._edited_rows
        self._edited_rows = set()
        self._is_behind = False
        project = frozen(self._checker.project)
        fitter = self._checker.survey.fitter
        return _Job(project, fitter, self.analysis, rows, self.question, self.judges_layers)

    def _start(self) -> None:
        if self._is_behind and not self._running:
            job = self._job()
            self._held.enter_context(beside_the_window())
            self._running = _Running(job, self._pool.submit(job.run))
            self._poll.start()

    def _collect(self) -> None:
        """Take a finished job's results.

        Many findings are adopted a part at each poll, so that the window keeps painting.
        """
        if not (self._running and self._running.future.done()):
            return
        job, future = self._running
        if (
            not (job.cancelled.is_set() or future.exception() or self._edited_rows)
            and len(job.findings) > _ADOPTED_AT_ONCE
        ):
            some = dict(job.findings.popitem() for _ in range(_ADOPTED_AT_ONCE))
            self._findings = {row: found for row, found in self._findings.items() if row not in some}
            self._touched |= self._checker.adopt(some)
            return
        self._running = None
        self._poll.stop()
        self._held.close()
        if not job.cancelled.is_set():
            if fault := future.exception():
                self.analysis = None  # so that nothing passes for current
                self._is_behind = True
                raise fault
            if touched := self._take(job):
                self.adopted.emit(touched)
        if not self._pause.isActive():
            self._start()
        self.updated.emit()

    def _take(self, job: _Job) -> set[int]:
        """Adopt a job's results. Findings wait while there are later edits, since they might name what has gone."""
        self.analysis = job.analysis
        self.judges_layers = job.judges_layers
        self._findings |= job.findings
        if self._edited_rows:
            return set()
        touched = self._touched | self._checker.adopt(self._findings)
        self._findings = {}
        self._touched = set()
        if job.question == self.question:
            self.options = with_rules(self._checker, job.options)
            self.refusal = job.refusal
        return touched
