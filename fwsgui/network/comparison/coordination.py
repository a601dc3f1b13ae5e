"""Taking notices and answers from another copy. They record what happened, so lacking one does not undo it."""

from msgspec.structs import replace

from fwsgui.network.project import Project
from fwsgui.network.records import Consultation, Notice, Record

_FILLED_IN_LATER: dict[type[Record], tuple[str, ...]] = {
    Notice: ("applied",),
    Consultation: ("sent", "received", "answer", "answered", "note"),
}


def without_loss(ours: Record | None, theirs: Record | None) -> Record | None:
    """Return `theirs`, completed with the dates and answers that only we have recorded."""
    if ours is None or type(ours) not in _FILLED_IN_LATER:
        return theirs
    if theirs is None:
        return ours
    kept = {name: getattr(ours, name) for name in _FILLED_IN_LATER[type(ours)] if not getattr(theirs, name)}
    if isinstance(ours, Consultation) and isinstance(theirs, Consultation) and theirs.answer not in ("", ours.answer):
        if theirs.answer == "silent" and ours.answer:  # they have not had the answer that we have
            kept |= {"answer": ours.answer, "answered": ours.answered}
        elif ours.answer:
            kept.pop("answered", None)  # it is the date of another answer
    return replace(theirs, **kept)


def bring_notice(ours: Project, theirs: Project, key: int | None) -> None:
    """Copy a notice, with those before it and all their parties. With only some, it could seem to be cleared."""
    while key is not None and key not in ours.notices:
        notice = ours.put(theirs.notices[key])
        for one in theirs.consultations.values():
            if one.notice == key:
                ours.put(one)
        key = notice.previous


def remove_notice(project: Project, notice: Notice) -> None:
    """Remove a notice with its parties. A notice that revised it then follows the one before it."""
    if (held := project.notices.get(notice.id)) is None:
        return
    for one in [one for one in project.consultations.values() if one.notice == held.id]:
        project.remove(one)
    for later in [one for one in project.notices.values() if one.previous == held.id]:
        project.update(later, previous=held.previous)
    project.remove(held)
