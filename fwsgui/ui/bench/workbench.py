"""What every pane shares: the checked project, one undo stack, one selection and the ticked arrangements."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from msgspec import structs
from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.catalogue import Catalogue
from fwsgui.coordination.agreement import without_outgrown_agreements
from fwsgui.coordination.baselines import EditEffect
from fwsgui.coordination.major_change import is_major
from fwsgui.errors import InputError
from fwsgui.files.disk import name_of, real_path
from fwsgui.files.plan_library import load_library
from fwsgui.language import tr
from fwsgui.network.own_plans import catalogue_for
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import OwnPlan, Record, Settings
from fwsgui.network.status import split_restamps
from fwsgui.progress import Progress
from fwsgui.reports.major_changes import edit_text
from fwsgui.rules.checked_files import records_to_save
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Finding, Level
from fwsgui.rules.survey import Survey
from fwsgui.ui.bench.comparison import Comparison
from fwsgui.ui.bench.follower import Follower
from fwsgui.ui.bench.saved import Saved
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.shown import arrangements_to_show
from fwsgui.ui.widgets.messages import Offer, menu_text, sentence
from fwsgui.ui.widgets.tasks import run_task

LARGE_EDIT = 5000
"""Beyond this many changes, the recheck is worth a progress bar."""
MANY_COORDINATED = 500
"""Beyond this many coordinated links, the search for major changes is worth one too."""


class _Step(QUndoCommand):
    """One `Edit` on Qt's undo stack."""

    def __init__(self, apply: Callable[[Edit], None], edit: Edit) -> None:
        super().__init__(menu_text(edit.label))
        self._apply = apply
        self._edit = edit

    def redo(self) -> None:
        self._apply(self._edit)

    def undo(self) -> None:
        self._apply(replace(self._edit.inverse(), label=tr("Undone: {label}", label=self._edit.label)))


class Workbench(QObject):
    """The open project, and the only way to change it.

    A pane calls `edit` or `select`, and follows the signals. It keeps no reference to the project, since a large edit
    replaces that with a copy which was checked off the UI thread.
    """

    loaded = Signal()
    """Another project is open. Follows `replaced`."""
    filled = Signal()
    """A project with no links has had some imported."""
    replaced = Signal()
    """There is a new checker, and anything may have changed."""
    edited = Signal(object, object)
    """Carries the edit, and the assignments that it may have changed the look of."""
    changed = Signal()
    """Follows `replaced` and `edited`."""
    selected = Signal(object)
    """Carries the pane that made the selection, which need not follow it."""
    shown_changed = Signal()
    layers_changed = Signal()
    """Other layers are hidden, or the tables begin or cease to list them."""
    compared = Signal()
    """A comparison has begun or ended."""
    finder_wanted = Signal()
    map_wanted = Signal()
    cell_wanted = Signal(object, str)
    """Carries an assignment's or a site's id, and the field of it that the user is to fill in."""
    command_wanted = Signal(str)
    """Carries the id of a command of the menus, which the main window runs."""
    posted = Signal(object, str, object)
    """Carries a level, a message and an offer, for the banner."""
    retracted = Signal(str)
    """Carries the start of a posted warning that is no longer so."""
    said = Signal(str)
    """Carries a line for the status bar."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.library = load_library()
        self.checker = Checker(Project(), self.library.catalogue)
        self.undo_stack = QUndoStack(self)
        self.name = tr("Untitled")
        self.path: Path | None = None
        self.saved = Saved()
        self.sources: list[Path] = []
        """The files that were read into the project since it was opened."""
        self.comparison: Comparison | None = None
        self.selection = Selection()
        self.shown: list[Arrangement] = []
        """The arrangements that are ticked."""
        self.hidden: frozenset[int] = frozenset()
        """The layers and scans that are not drawn."""
        self.list_reference = False
        """Whether the tables list the reference layers' rows."""
        self._prepared: Checker | None = None
        """The checker of a copy that has the coming edit already, which saves checking it again."""
        self.in_view: Arrangement | None = None
        """The arrangement whose guard bands are shaded on the spectrum."""
        self.interference = Follower(self.checker, self)
        self.interference.adopted.connect(self._show_adopted)
        self._warning = ""
        self._warning_step = 0
        self._is_warning_fresh = False
        self.undo_stack.indexChanged.connect(self._follow_taken_differences)
        self.undo_stack.indexChanged.connect(self._retract_what_is_undone)

    @property
    def project(self) -> Project:
        return self.checker.project

    @property
    def catalogue(self) -> Catalogue:
        return self.checker.catalogue

    @property
    def survey(self) -> Survey:
        return self.checker.survey

    def load(
        self, checker: Checker, name: str, path: Path | None = None, on_disk: str = "", *, unsaved: bool = False
    ) -> None:
        """Open another project. `on_disk` is the digest of its file, and `unsaved` marks recovered work."""
        # These signal, so they come first: from the new checker until `replaced`, the panes hold rows that are gone.
        self.compare(None)
        self.undo_stack.clear()
        if unsaved:
            self.undo_stack.resetClean()
        self.checker = checker
        self.name = name
        self.path = path
        self.sources = []
        self.saved = Saved(on_disk, checker.project.records() if path and not unsaved else None)
        self.selection = Selection()
        self.interference.restart(checker)
        self.shown = arrangements_to_show(checker.survey)
        self.hidden = frozenset(checker.project.settings.hidden)
        self.list_reference = not checker.project.has_own_links()
        self.replaced.emit()
        self.loaded.emit()
        self.changed.emit()

    def is_own_file(self, path: Path) -> bool:
        return self.path is not None and real_path(path) == real_path(self.path)

    def snapshot(self) -> list[Record]:
        """Return what a save writes: the project, with what is ticked and the user's plans that it needs."""
        settings = structs.replace(
            self.project.settings,
            shown=tuple(arrangement.id for arrangement in self.shown),
            hidden=tuple(sorted(self.hidden)),
        )
        return [settings if isinstance(record, Settings) else record for record in records_to_save(self.checker)]

    def mark_saved(self, path: Path, on_disk: str) -> None:
        self.name = name_of(path)
        self.path = path
        self.saved = Saved(on_disk, self.project.records())
        if self.comparison and self.comparison.digest:
            self.compare(None)
        self.undo_stack.setClean()
        self.changed.emit()
        self.said.emit(tr("Saved {name}", name=path.name))

    def edit(self, label: str, change: Callable[[Project], object], *, layers: bool = False) -> bool:
        """Make what `change` does one undo step. If it is refused, say why and change nothing."""
        try:
            with self.project.drafting(label, layers=layers) as edit:
                change(self.project)
        except InputError as error:
            self.post(Level.ERROR, tr("Nothing was changed. {sentence}", sentence=sentence(str(error))))
            return False
        self.commit(edit)
        return True

    def commit(self, edit: Edit, checker: Checker | None = None) -> None:
        """Make a drafted edit one undo step, with the baselines and lapsed agreements that follow from it.

        `checker` is that of a copy with the edit made, if there is one already.
        """
        if not edit.changes:
            return
        effect = EditEffect(self.project, self.catalogue, edit, self.library.plans)
        if len(effect.links) > MANY_COORDINATED:
            baselines, standing = run_task(tr("Looking for major changes"), effect.outcome, cancellable=False)
        else:
            baselines, standing = effect.outcome()
        amended = without_outgrown_agreements(self.project, self.catalogue, edit, effect.reached)
        if amended is not edit:
            edit = amended
            checker = None
        if checker:
            checker.project.apply(baselines)
        self._prepared = checker
        self.undo_stack.push(_Step(self._apply, replace(edit, changes=edit.changes + baselines.changes)))
        if any(map(is_major, standing.values())):
            self._warn_of_major_change(edit_text(standing))
        elif standing:
            self.post(Level.NOTE, edit_text(standing))

    def _warn_of_major_change(self, text: str) -> None:
        self.post(Level.WARNING, text)
        self._warning = text
        self._warning_step = self.undo_stack.index()
        self._is_warning_fresh = True
        QTimer.singleShot(0, self, self._age_warning)

    def _age_warning(self) -> None:
        self._is_warning_fresh = False

    def _retract_what_is_undone(self, step: int) -> None:
        self._age_warning()
        if self._warning and step < self._warning_step:
            self.retracted.emit(self._warning)
            self._warning = ""

    def post(self, level: Level, text: str, offer: Offer | None = None) -> None:
        """Show a message in the banner. It does not hide a warning of a major change by the same command."""
        if self._is_warning_fresh:
            level = max(level, Level.WARNING)
            text = f"{self._warning} {text}"
        self.posted.emit(level, text, offer)

    def select(self, selection: Selection, origin: object = None) -> None:
        """Change the selection, less whatever is gone: a pane may offer results from before an edit."""
        self.selection = self._without_what_is_gone(selection)
        self.selected.emit(origin)

    def compare(self, comparison: Comparison | None) -> None:
        if comparison is not self.comparison:
            self.comparison = comparison
            self._follow_taken_differences()
            self.selection = replace(self.selection, differences=())
            self.compared.emit()

    def show(self, arrangement: Arrangement, ticked: bool = True) -> None:
        """Tick an arrangement, or untick it."""
        if ticked != (arrangement in self.shown):
            self.shown = [*self.shown, arrangement] if ticked else [one for one in self.shown if one is not arrangement]
            self.shown_changed.emit()

    def toggle_hidden(self, layers: Iterable[int]) -> None:
        self.hidden ^= frozenset(layers)
        self.layers_changed.emit()

    def set_list_reference(self, listed: bool) -> None:
        self.list_reference = listed
        self.layers_changed.emit()

    def listed_layers(self) -> set[int | None]:
        """Return the layers whose rows the tables list. None stands for the user's own."""
        return {None, *(self.project.layers.keys() - self.hidden if self.list_reference else ())}

    def listed_findings(self) -> list[Finding]:
        """Return the findings of the user's own links, and then those of the listed layers."""
        findings = self.checker.findings()
        layers = self.listed_layers()
        if len(layers) > len(self.project.layers):
            return findings
        own = findings[: self.checker.counts.total()]
        if layers == {None}:
            return own
        links = self.project.links
        return own + [one for one in findings[len(own) :] if one.link and links[one.link].layer in layers]

    def show_in_use(self, *, only: bool) -> None:
        """Tick the arrangements that new links use."""
        self.shown = list(
            dict.fromkeys((*arrangements_to_show(self.survey, saved=False), *(() if only else self.shown)))
        )
        self.shown_changed.emit()

    def selected_links(self) -> set[int]:
        """Return the links of the selected assignments."""
        return {self.project.assignments[key].link for key in self.selection.assignments}

    def first_selected_arrangement(self) -> Arrangement | None:
        """Return the selected arrangement, or else that of the first selected assignment."""
        if self.selection.arrangement or not self.selection.assignments:
            return self.selection.arrangement
        row = self.project.assignments[self.selection.assignments[0]]
        return self.survey.fit(row).arrangement

    def working_arrangement(self) -> Arrangement | None:
        """Return the one that a new link most likely wants: the selection's, or the one shaded on the canvas."""
        selected = self.first_selected_arrangement()
        if selected and self.in_view and selected.band is self.in_view.band:
            return selected
        return self.in_view or selected

    def reload_library(self) -> None:
        self.library = load_library()
        self._recheck(Edit(""))
        self.changed.emit()

    def _apply(self, edit: Edit) -> None:
        """Do or undo a step. Only what it reaches is checked again, unless it may reach everything."""
        rechecks_all = (
            self._prepared
            or len(split_restamps(edit)[0].changes) > LARGE_EDIT
            or bool(edit.records(OwnPlan))
            or bool(edit.records(Settings))
        )
        if rechecks_all:
            self._recheck(edit)
        else:
            touched = set(self.checker.apply(edit))
            touched |= self.interference.follow(edit)
            self._compare_anew()
            self._drop_what_is_gone()
            self.edited.emit(edit, touched)
        self.changed.emit()
        self.said.emit(edit.label)

    def _show_adopted(self, touched: set[int]) -> None:
        """Tell the panes of findings that have come in from the background."""
        self._drop_what_is_gone()
        if len(touched) > LARGE_EDIT:
            self.replaced.emit()
        else:
            self.edited.emit(Edit(""), touched)

    def _recheck(self, edit: Edit) -> None:
        """Check the whole project with the edit made, on a copy, so that the window can keep painting."""
        records = self.project.records()

        def work(progress: Progress) -> Checker:
            project = Project(records)
            project.apply(edit)
            return Checker(project, catalogue_for(project, self.library.plans), progress)

        self.checker = self._prepared or run_task(tr("Checking the project"), work, cancellable=False)
        self._prepared = None
        self.shown = [
            found for one in self.shown if (found := self.catalogue.find(one.id)) and found.band in self.catalogue.bands
        ]
        arrangement = self.selection.arrangement and self.catalogue.find(self.selection.arrangement.id)
        self.selection = replace(self.selection, arrangement=arrangement, band=None, frequency=None)
        self.interference.restart(self.checker)
        self._compare_anew()
        self._drop_what_is_gone()
        self.replaced.emit()

    def _follow_taken_differences(self) -> None:
        """Once every change on disk is taken, the work rests on that version, until that is undone."""
        step = self.undo_stack.index()
        comparison = self.comparison
        if self.saved.undo_to(step) and comparison:
            self._compare_anew()
            self.compared.emit()
        if comparison and comparison.digest and not comparison.differences:
            self.saved.take(comparison.digest, comparison.other.records(), step)

    def _compare_anew(self) -> None:
        if self.comparison:
            self.comparison.follow(self.checker)
            left = set(self.comparison.differences) if self.selection.differences else set()
            self.selection = replace(
                self.selection, differences=tuple(filter(left.__contains__, self.selection.differences))
            )

    def _drop_what_is_gone(self) -> None:
        findings = tuple(filter(self.checker.still_finds, self.selection.findings))
        self.selection = replace(self._without_what_is_gone(self.selection), findings=findings)

    def _without_what_is_gone(self, selection: Selection) -> Selection:
        project = self.project
        return replace(
            selection,
            assignments=tuple(key for key in selection.assignments if key in project.assignments),
            sites=tuple(key for key in selection.sites if key in project.sites),
            blocks=tuple(key for key in selection.blocks if key in project.blocks),
            layers=tuple(key for key in selection.layers if key in project.layers or key in project.scans),
        )
