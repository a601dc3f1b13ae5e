"""The administrations' agreement to a notice, as the text under `agreed` that clears `needs-agreement`."""

from collections.abc import Collection

from msgspec.structs import replace

from fwsgui.bands.catalogue import Catalogue
from fwsgui.coordination.answers import consultations_of, follow_ups, governed_links, governing, notified_of
from fwsgui.coordination.excerpt import excerpt
from fwsgui.coordination.major_change import changes, is_major
from fwsgui.coordination.transmitters import transmitters_on
from fwsgui.network.project import Change, Edit, Project
from fwsgui.network.records import Assignment, Notice
from fwsgui.rules.survey import Survey


def _mark(notice: Notice) -> str:
    """Return the ending of the text that a notice puts under `agreed`, by which that text can be taken back."""
    return f" ({notice.name})"


def _is_as_notified(project: Project, catalogue: Catalogue, notice: Notice, row: Assignment) -> bool:
    return not is_major(changes(notified_of(notice, row.link), transmitters_on(project, catalogue, [row])))


def follow_agreement(survey: Survey, notice: Notice) -> None:
    """Put the administrations' agreement on a notice's links, or take it off, as their answers now stand.

    Only an answer is an agreement: an administration's silence may clear a notice, but not `needs-agreement`.
    """
    project = survey.project
    notice = governing(project, notice)
    take_back_agreement(project, notice, notice.links)
    countries = [one for one in consultations_of(project, notice) if one.kind == "country"]
    later = (one for other in follow_ups(project, notice) for one in consultations_of(project, other))
    if not countries or any(one.answer != "agreed" for one in countries):
        return
    if any(one.kind == "country" and one.answer == "objected" for one in later):
        return
    text = "; ".join(f"{one.party} {one.answered}".strip() for one in countries) + _mark(notice)
    for link in governed_links(project, notice):
        for row in list(project.live_assignments_of(link)):
            if not row.is_agreed and _is_as_notified(project, survey.catalogue, notice, row):
                project.update(row, agreed=text)


def take_back_agreement(project: Project, notice: Notice, links: Collection[int]) -> None:
    """Clear `agreed` on the rows of `links`, where this notice put it there."""
    for row in [row for link in links for row in project.assignments_of(link)]:
        if row.agreed.endswith(_mark(notice)):
            project.update(row, agreed="")


def without_outgrown_agreements(project: Project, catalogue: Catalogue, edit: Edit, reached: Collection[int]) -> Edit:
    """Return `edit`, extended to take the agreement from each row that it gives a major change.

    `reached` are the links that the edit changes.
    """
    notified = [(notice, link) for notice in project.notices.values() for link in notice.links if link in reached]
    if not notified:
        return edit
    after = excerpt(project, {link for _, link in notified}, edit.changes)
    outgrown = {
        row.id: replace(row, agreed="")
        for notice, link in notified
        for row in after.assignments_of(link)
        if row.agreed.endswith(_mark(notice)) and not _is_as_notified(after, catalogue, notice, row)
    }
    if not outgrown:
        return edit
    amended = [
        Change(old, outgrown.pop(new.id, new) if isinstance(new, Assignment) else new) for old, new in edit.changes
    ]
    return Edit(edit.label, amended + [Change(project.assignments[key], row) for key, row in outgrown.items()])
