"""Drawing up a notice, and the edits that keep its record."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Literal

from msgspec.structs import replace

from fwsgui.coordination import answers
from fwsgui.coordination.agreement import follow_agreement, take_back_agreement
from fwsgui.coordination.answers import (
    cleared_on,
    consultations_of,
    governed_links,
    governing,
    notified_of,
    party_label,
)
from fwsgui.coordination.lapse import is_under_fcc, lapsed_on
from fwsgui.coordination.major_change import Change, changes, is_major
from fwsgui.coordination.parties import Party
from fwsgui.coordination.transmitters import transmitters_of
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import (
    Assignment,
    Baseline,
    Consultation,
    Notice,
    PartyKind,
    Transmitter,
    new_id,
    party_key,
)
from fwsgui.network.status import UNCOORDINATED_STATUSES, set_status
from fwsgui.rules.survey import Survey

Kind = Literal["first", "revision", "information", "renewal"]
PERIOD_DAYS = range(1, 366)
FCC_PERIOD_DAYS = 30
_NO_MARGIN_DB = 1e6
"""A margin that is larger than this, either way, stands for none."""


def live_rows(project: Project, links: Iterable[int]) -> list[Assignment]:
    return [row for link in links for row in project.live_assignments_of(link)]


def transmitters_now(survey: Survey, links: Iterable[int]) -> tuple[Transmitter, ...]:
    return tuple(one for link in links if link in survey.project.links for one in transmitters_of(survey, link))


def latest_notice(project: Project, links: Sequence[int]) -> Notice | None:
    """Return the notice that governs exactly these links, if there is one."""
    of_links = [one for one in project.notices.values() if set(one.links) & project.links.keys() == set(links)]
    return governing(project, max(of_links, key=lambda one: one.id)) if of_links else None


def as_last_stated(project: Project, link: int, previous: Notice | None) -> tuple[Transmitter, ...]:
    """Return what the parties last knew of a link: by the notice before, or else as it was coordinated."""
    if previous and link in previous.links:
        return notified_of(previous, link)
    return project.baselines[link].transmitters if link in project.baselines else ()


def changes_since(survey: Survey, notice: Notice, *, governed: bool = False) -> list[Change]:
    """Return what has changed in a notice's links. `governed` leaves out those that are on a later notice."""
    return [
        change
        for link in (governed_links(survey.project, notice) if governed else notice.links)
        for change in changes(notified_of(notice, link), transmitters_now(survey, [link]))
    ]


def major_change_since(survey: Survey, notice: Notice, *, governed: bool = False) -> Change | None:
    """Return the first of `changes_since` that is major, and so calls for a revision; or None."""
    return next((change for change in changes_since(survey, notice, governed=governed) if change.is_major), None)


def likely_kind(survey: Survey, previous: Notice | None, today: date) -> Kind:
    """Return the kind of notice that should follow `previous`. The user may choose another."""
    if previous is None:
        return "first"
    project = survey.project
    found = changes_since(survey, previous)
    is_objected_to = any(one.answer == "objected" for one in answers.outstanding(project, previous, today))
    if is_major(found) or is_objected_to or lapsed_on(project, previous, today):
        return "revision"
    if found:
        return "information"
    return "renewal" if cleared_on(project, previous, today) else "revision"


def unused_name(project: Project, previous: Notice | None) -> str:
    """Return a free reference: N-3 for the third series, and N-3.1 for the first notice that follows it."""
    names = {one.name for one in project.notices.values()}
    first = previous
    while first and first.previous in project.notices and first.previous < first.id:
        first = project.notices[first.previous]
    stem = f"{first.name}." if first else "N-"
    return next(name for number in range(1, len(names) + 2) if (name := f"{stem}{number}") not in names)


def _refuse_if_lapsed(project: Project, notice: Notice, today: date) -> None:
    if lapsed := lapsed_on(project, notice, today):
        raise InputError(
            tr(
                "{notice} lapsed on {date}; record its application if there was one, or else revise it",
                notice=notice.name,
                date=lapsed.isoformat(),
            )
        )


def drawn_up(
    survey: Survey,
    links: Sequence[int],
    name: str,
    day: str,
    previous: Notice | None,
    kind: Kind,
    days: int,
    wanted_by: str = "",
) -> Notice:
    """Return a notice of `links` as they now are, without recording it. Raises InputError if none can be given."""
    project = survey.project
    transmitters = {link: transmitters_of(survey, link) for link in links}
    for link in links:
        if not (transmitters[link] or as_last_stated(project, link, previous)):
            link_name = quoted(project.links[link].name)
            raise InputError(tr("{name} has no frequency to give notice of; give it a channel first", name=link_name))
    if not name or any(one.name == name for one in project.notices.values()):
        raise InputError(tr("a notice needs a reference that no other has"))
    if days not in PERIOD_DAYS:
        raise InputError(tr("the period must be from 1 to 365 days"))
    if previous and day < previous.date:
        raise InputError(tr("{date} is before the notice's own date, {own}", date=day, own=previous.date))
    if wanted_by and wanted_by < day:
        raise InputError(tr("the answer is wanted before the notice's own date"))
    if previous and kind in ("information", "renewal"):
        if major := major_change_since(survey, previous):
            raise InputError(tr("a major change needs a revision, which wants an answer. {why}", why=major.text))
        _refuse_if_lapsed(project, previous, date.fromisoformat(day))
        wanted_by = ""
    elif days < FCC_PERIOD_DAYS and not wanted_by and is_under_fcc(project, tuple(links)):
        raise InputError(tr("in the US the period is 30 days; for less, give the date that an answer is wanted by"))
    # `notified_of` finds a link's transmitters by their order, so the links that have none go last.
    in_order = sorted(links, key=lambda link: not transmitters[link])
    return Notice(
        id=new_id(),
        name=name,
        date=day,
        links=tuple(in_order),
        transmitters=tuple(one for link in in_order for one in transmitters[link]),
        kind=kind,
        previous=previous.id if previous else None,
        days=days,
        wanted_by=wanted_by,
    )


def put_notice(project: Project, notice: Notice, parties: Sequence[Party]) -> None:
    """Record a notice, with a consultation for each party and for each that had the notice before it."""
    project.put(notice)
    for party in parties:
        margin_db = (
            None if party.margin_db is None or abs(party.margin_db) > _NO_MARGIN_DB else round(party.margin_db, 1)
        )
        distance_km = None if party.distance_km is None else round(party.distance_km, 1)
        project.put(Consultation(new_id(), notice.id, party.kind, party.name, distance_km, margin_db))
    for earlier in earlier_parties(project, notice, parties):
        project.put(Consultation(new_id(), notice.id, earlier.kind, earlier.party))
    if answers.wants_an_answer(notice):
        for other in list(project.notices.values()):
            take_back_agreement(project, other, notice.links)


def earlier_parties(project: Project, notice: Notice, parties: Sequence[Party]) -> list[Consultation]:
    """Return the parties of the notice before that the analysis no longer finds. They are still told."""
    found = {party.key for party in parties}
    previous = project.notices.get(notice.previous or 0)
    before = consultations_of(project, previous) if previous else []
    return [one for one in before if one.party_key not in found]


def add_party(survey: Survey, notice: Notice, kind: PartyKind, name: str) -> None:
    project = survey.project
    if any(one.party_key == party_key(kind, name) for one in consultations_of(project, notice)):
        raise InputError(tr("{name} is a party already", name=quoted(name)))
    project.put(Consultation(new_id(), notice.id, kind, name))
    follow_agreement(survey, notice)


def record(survey: Survey, consultation: Consultation, today: date, **values: str) -> None:
    """Record a party's dates, answer or note.

    The first sending makes the links notified, and the administrations' agreement is put on them.
    """
    project = survey.project
    entered = replace(project.consultations[consultation.id], **values)
    notice = project.notices[entered.notice]
    if "answer" in values and "answered" not in values:
        has_answered = entered.answer in ("agreed", "objected")
        entered = replace(entered, answered=(entered.answered or today.isoformat()) if has_answered else "")
    days = [day for day in (entered.sent, entered.received, entered.answered) if day]
    if any(day > today.isoformat() for day in days):
        raise InputError(tr("{date} is still to come", date=max(days)))
    if days != sorted(days):
        raise InputError(tr("a notice is sent, then received, then answered; these dates are out of that order"))
    if days and days[0] < notice.date:
        raise InputError(tr("{date} is before the notice's own date, {own}", date=days[0], own=notice.date))
    project.put(entered)
    if days and answers.wants_an_answer(notice) and governing(project, notice).id == notice.id:
        others = [one for one in consultations_of(project, notice) if one.id != entered.id]
        is_first = not any(one.sent or one.received or one.answered for one in (consultation, *others))
        unnotified = ("", "planned", "coordinated") if is_first else ("", "planned")
        set_status(
            project, [row for row in live_rows(project, notice.links) if row.status in unnotified], "notified", days[0]
        )
    follow_agreement(survey, notice)


def mark_coordinated(survey: Survey, notice: Notice, today: date) -> None:
    """Give a cleared notice's links the status coordinated. What was notified becomes their baseline."""
    project = survey.project
    notice = governing(project, notice)
    if not (links := governed_links(project, notice)):
        raise InputError(tr("its links are on later notices"))
    cleared = cleared_on(project, notice, today)
    waiting = answers.outstanding(project, notice, today) + answers.newcomers(project, notice)
    if waiting or cleared is None:
        names = list(dict.fromkeys(map(party_label, waiting)))
        listed = ", ".join(names[:3]) + ", ..." * (len(names) > 3)
        raise InputError(tr("{notice} is not cleared by {parties}", notice=notice.name, parties=listed))
    if major := major_change_since(survey, notice, governed=True):
        raise InputError(
            tr("a major change since {notice} needs a revision. {why}", notice=notice.name, why=major.text)
        )
    _refuse_if_lapsed(project, notice, today)
    rows = [row for row in live_rows(project, links) if row.status in UNCOORDINATED_STATUSES]
    set_status(project, rows, "coordinated", cleared.isoformat())
    for link in project.links.keys() & links:
        project.put(Baseline(link, cleared.isoformat(), notified_of(notice, link)))


def remove_notice(project: Project, notice: Notice) -> None:
    if later := answers.follow_ups(project, notice):
        raise InputError(tr("{later} follows {name}; delete that first", later=later[0].name, name=notice.name))
    take_back_agreement(project, notice, notice.links)
    for one in (*consultations_of(project, notice), notice):
        project.remove(one)


def remove_party(survey: Survey, consultation: Consultation) -> None:
    survey.project.remove(consultation)
    follow_agreement(survey, survey.project.notices[consultation.notice])
