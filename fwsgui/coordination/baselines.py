"""What an edit does to links that have been coordinated, and the baselines that go into the same undo step.

A link with no baseline is as it was coordinated, so it needs one only when it first changes.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.plan_file import Plan
from fwsgui.coordination.excerpt import excerpt, links_naming
from fwsgui.coordination.major_change import Change, changes
from fwsgui.coordination.transmitters import transmitters_in, transmitters_of, transmitters_on
from fwsgui.network.own_plans import catalogue_for
from fwsgui.network.project import Change as RecordChange
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import Assignment, Baseline, Link, OwnPlan, Pattern, Radio, Site, Transmitter
from fwsgui.network.status import AGREED_STATUSES, UNCOORDINATED_STATUSES, dates_of
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.survey import Survey

MOST_RECORDED_AT_ONCE = 2000
"""Where more links than this become coordinated in one edit, each is left to get its baseline when it first changes."""


class Outcome(NamedTuple):
    """The baselines that an edit needs, and what it means for the links that were coordinated."""

    baselines: Edit
    standing: dict[str, list[Change]]
    """For each coordinated link that the edit alters, by name, these are its changes since then."""


def standing_changes(survey: Survey, link_id: int) -> list[Change]:
    """Return all that has changed in a link since it was coordinated."""
    baseline = survey.project.baselines.get(link_id)
    return changes(baseline.transmitters, transmitters_of(survey, link_id)) if baseline else []


def _agreed(rows: Iterable[Assignment]) -> list[Assignment]:
    return [row for row in rows if row.status in AGREED_STATUSES]


def _date_of(rows: Iterable[Assignment]) -> str:
    """Return when the last of the rows was coordinated, or else licensed or put in service; or nothing."""
    dates = (next(filter(None, map(dates_of(row).get, AGREED_STATUSES)), "") for row in rows)
    return max(dates, default="")


def _sends_the_same(before: Assignment, after: Assignment) -> bool:
    """Return whether two versions of a row differ only in what no transmitter depends on.

    It is a quick test, for edits that are made to many rows.
    """
    if before.is_withdrawn != after.is_withdrawn:
        return False
    return after == replace(
        before,
        status=after.status,
        status_dates=after.status_dates,
        notes=after.notes,
        locked=after.locked,
        agreed=after.agreed,
    )


class EditEffect:
    """The effect on coordinated links of one edit, which `project` does not have yet.

    Making it is quick, and `outcome` takes time for each link.
    """

    def __init__(self, project: Project, catalogue: Catalogue, edit: Edit, library: Sequence[Plan] = ()) -> None:
        self._project = project
        self._catalogue = catalogue
        self._edit = edit
        self._library = library
        self._newly_agreed: set[int] = set()
        self._given = {baseline.id for baseline in edit.records(Baseline)}
        reached, promoted = self._reach()
        self.reached = reached
        self._altered = {link for link in filter(self._is_own, reached) if _agreed(project.assignments_of(link))}
        self._promoted = set(filter(self._is_own, promoted)) - self._given
        self._put_off: set[int] = set()
        if len(self._promoted) > MOST_RECORDED_AT_ONCE:
            self._put_off = {
                link
                for link in self._promoted
                if all(row.id in self._newly_agreed for row in project.assignments_of(link))
            }
        self.links = (self._altered | self._promoted) - self._put_off

    def _is_own(self, link: int) -> bool:
        return link in self._project.links and self._project.links[link].layer is None

    def _reach(self) -> tuple[set[int], set[int]]:
        """Return the links whose transmitters may change, and those with an assignment that becomes coordinated."""
        project = self._project
        reached: set[int] = set()
        promoted: set[int] = set()
        entries: list[Radio | Pattern] = []
        for before, after in self._edit.changes:
            record = after or before
            if isinstance(before, Assignment) and isinstance(after, Assignment):
                if before.status in UNCOORDINATED_STATUSES and after.status in AGREED_STATUSES:
                    promoted.add(after.link)
                    self._newly_agreed.add(after.id)
                if not _sends_the_same(before, after):
                    reached.update((before.link, after.link))
            elif isinstance(record, Assignment):
                reached.add(record.link)
            elif isinstance(record, Link):
                reached.add(record.id)
            elif isinstance(before, Site):
                reached.update(link.id for link in project.links_at(before.id))
            elif isinstance(record, Radio | Pattern):
                entries += [one for one in (before, after) if isinstance(one, Radio | Pattern)]
            elif isinstance(before, OwnPlan):
                reached.update(row.link for row in project.assignments.values() if row.arrangement and not row.width_hz)
        return reached | links_naming(project, entries), promoted

    def outcome(self, progress: Progress = no_progress) -> Outcome:
        project = self._project
        stale = [RecordChange(project.baselines[link], None) for link in self._put_off & project.baselines.keys()]
        outcome = Outcome(Edit(self._edit.label, stale), {})
        if not self.links:
            return outcome
        after = excerpt(project, self.links, self._edit.changes)
        catalogue = self._catalogue if after.plans == project.plans else catalogue_for(after, self._library)
        for done, link in enumerate(sorted(self.links & after.links.keys())):
            progress(done / len(self.links))
            was, now = transmitters_in(project, self._catalogue, link), transmitters_in(after, catalogue, link)
            if was == now and link not in self._promoted:
                continue
            stored = (after if link in self._given else project).baselines.get(link)
            baseline = stored or self._as_it_was(link, was)
            if link in self._promoted:
                baseline = self._renewed(baseline, after, catalogue)
            if baseline != stored:
                outcome.baselines.changes.append(RecordChange(stored, baseline))
            standing = changes(baseline.transmitters, now)
            if link in self._altered and (standing if baseline.transmitters == was else changes(was, now)):
                outcome.standing[after.links[link].name] = standing
        return outcome

    def _as_it_was(self, link: int, sent: tuple[Transmitter, ...]) -> Baseline:
        """Return the baseline of a link that had none. An assignment that is only planned is no part of it."""
        rows = self._project.assignments_of(link)
        if (agreed := _agreed(rows)) != rows:
            sent = transmitters_on(self._project, self._catalogue, agreed)
        return Baseline(link, _date_of(agreed), sent)

    def _renewed(self, old: Baseline, after: Project, catalogue: Catalogue) -> Baseline:
        """Return a baseline with the newly coordinated assignments. The others are still measured from `old`."""
        rows = _agreed(after.assignments_of(old.id))
        fresh = [row for row in rows if row.id in self._newly_agreed]
        new = transmitters_on(after, catalogue, fresh)
        others_hz = {hz for row in rows if row not in fresh for hz in (row.tx_a_hz, row.tx_b_hz)}
        replaced = {(one.hz, one.polarisation) for one in new}
        kept = (
            replace(one, link=after.links[old.id].name)
            for one in old.transmitters
            if one.hz in others_hz and (one.hz, one.polarisation) not in replaced
        )
        date = max((dates_of(row).get(row.status, "") for row in fresh), default=old.date)
        return Baseline(old.id, date, (*kept, *new))
