"""Whether each difference between two copies is a major change."""

from typing import NamedTuple

from fwsgui.bands.catalogue import Catalogue
from fwsgui.coordination.excerpt import excerpt, links_naming
from fwsgui.coordination.major_change import Change, changes, is_major, reasons
from fwsgui.coordination.transmitters import transmitters_in, transmitters_on
from fwsgui.language import tr
from fwsgui.network.comparison.differences import Difference
from fwsgui.network.project import Change as RecordChange
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link, Pattern, Radio, Site

_MOST_REASONS = 8


class Verdict(NamedTuple):
    is_major: bool
    reasons: list[str]


class MajorDifferences:
    """A link is judged as a whole, so that two minor differences which together pass a limit are both major.

    It is measured from our baseline of it, or else from our link. Each difference answers for what it has a part in.
    """

    def __init__(self, ours: Project, theirs: Project, catalogue: Catalogue) -> None:
        self._ours, self._theirs, self._catalogue = ours, theirs, catalogue

    def verdict(self, one: Difference) -> Verdict | None:
        """Judge one difference. Returns None where the question does not arise, as for a block."""
        links = self._links_of(one)
        if links is None:
            return None
        found: list[Change] = []
        texts: list[tuple[bool, str]] = []
        for link in links:
            shared, is_touched = self._share(one, link)
            found += shared
            said = reasons(shared) or [tr("Taken with the rest of the link, it comes to no change")] * is_touched
            name = "" if isinstance(one.record, Assignment | Link) else f"{self._theirs.links[link].name}: "
            texts += [(is_major(shared), name + text) for text in said]
        major = is_major(found)
        listed = [text for is_of_major, text in texts if is_of_major == major]
        return Verdict(major, listed[:_MOST_REASONS] + ["…"] * (len(listed) > _MOST_REASONS))

    def _links_of(self, one: Difference) -> list[int] | None:
        record = one.theirs or one.record
        if isinstance(record, Assignment | Link):
            return [record.link if isinstance(record, Assignment) else record.id]
        if isinstance(record, Site):
            links = {link.id for link in self._theirs.links_at(record.id)}
        elif not (links := links_naming(self._theirs, [each for each in one if isinstance(each, Radio | Pattern)])):
            return None
        return sorted(link for link in links & self._ours.links.keys() if self._ours.links[link].layer is None)

    def _share(self, one: Difference, link: int) -> tuple[list[Change], bool]:
        """Return a difference's part in the link's changes, and whether it alters any transmitter."""
        ours, theirs, catalogue = self._ours, self._theirs, self._catalogue
        if isinstance(one.ours, Assignment) and not one.theirs:
            others = [row for row in ours.assignments_of(link) if row.id != one.ours.id]
            dropped = changes(transmitters_in(ours, catalogue, link), transmitters_on(ours, catalogue, others))
            return dropped, bool(dropped)
        if isinstance(one.theirs, Assignment) and link not in ours.links:
            added = changes((), transmitters_on(theirs, catalogue, [one.theirs]))
            return added, bool(added)
        was, now = transmitters_in(ours, catalogue, link), transmitters_in(theirs, catalogue, link)
        if was == now and not isinstance(one.record, Assignment):
            return [], False
        without = transmitters_in(self._without(one, link), catalogue, link)
        touched = changes(without, now)
        baseline = ours.baselines.get(link)
        if not touched or (without == was and not baseline):
            return touched, bool(touched)

        start = baseline.transmitters if baseline else was
        overall = changes(start, now)
        aspects = {(change.after, change.aspect) for change in touched}
        afters = {change.after for change in touched}
        added_here = {change.after for change in touched if _adds_a_carrier(change)}
        major_already = {_topic(change) for change in changes(start, was) if change.is_major}
        shared = [
            change
            for change in overall
            if change.after
            and change.after in afters
            and (
                change.after in added_here
                or (change.after, change.aspect) in aspects
                or _topic(change) in major_already
            )
        ]
        # A carrier that another difference adds has no baseline, so this one's effect on it stands by itself.
        unmeasured = {change.after for change in overall if not change.before} - added_here
        return shared + [change for change in touched if not change.after or change.after in unmeasured], True

    def _without(self, one: Difference, link: int) -> Project:
        """Return their link as it would be without this difference."""
        sites = one.ours.sites if isinstance(one.ours, Link) else ()
        lacking = [RecordChange(None, self._ours.sites[site]) for site in sites if site not in self._theirs.sites]
        return excerpt(self._theirs, (link,), [*lacking, RecordChange(one.theirs, one.ours)])


def _adds_a_carrier(change: Change) -> bool:
    """Return whether a change adds a carrier, on a new frequency or on another polarisation."""
    before, after = change.before, change.after
    return not before or bool(after and set(after.polarisation) - set(before.polarisation))


def _topic(change: Change) -> object:
    return change.after and (change.after.end, change.after.hz, change.aspect)
