"""Where each party stands on a notice, and whether that clears it. The clocks are those of 47 CFR 101.103(d)."""

from datetime import date, timedelta
from enum import Enum

from fwsgui.bands.countries import country_names
from fwsgui.coordination.dates import day_of
from fwsgui.language import translated
from fwsgui.network.project import Project
from fwsgui.network.records import Consultation, Notice, Transmitter

CLAUSE = "47 CFR 101.103(d)"


class Standing(Enum):
    """Where one party stands on one notice. The values are the ids that `deadlines` prints."""

    UNSENT = "not-sent"
    UNRECEIVED = "not-received"
    WAITING = "due"
    OVERDUE = "overdue"
    OBJECTED = "objected"
    AGREED = "agreed"
    SILENT = "cleared-by-silence"
    INFORMED = "informed"


CLEARING = (Standing.AGREED, Standing.SILENT, Standing.INFORMED)
"""A party with one of these standings does not hold a notice up."""


def party_label(consultation: Consultation) -> str:
    name = consultation.party
    return translated(country_names().get(name, name)) if consultation.kind == "country" else name


def wants_an_answer(notice: Notice) -> bool:
    """Return whether a notice starts a clock. A minor change and a renewal only inform."""
    return notice.kind in ("first", "revision")


def due_date(notice: Notice, consultation: Consultation) -> date | None:
    """Return the day that a party's answer is due. The period runs from its receipt, and not from the sending."""
    if not wants_an_answer(notice):
        return None
    if notice.wanted_by:
        return day_of(notice.wanted_by)
    received = day_of(consultation.received)
    return received and received + timedelta(days=notice.days)


def standing(notice: Notice, consultation: Consultation, today: date) -> Standing:
    """Return where a party stands.

    It has the whole of the day that its answer is due, even if it has been marked silent.
    """
    if consultation.answer in ("agreed", "objected"):
        return Standing(consultation.answer)
    if not (consultation.sent or consultation.received):
        return Standing.UNSENT
    if notice.kind == "information" or (notice.kind == "renewal" and consultation.received):
        return Standing.INFORMED
    if (due := due_date(notice, consultation)) is None:
        return Standing.UNRECEIVED
    if today <= due:
        return Standing.WAITING
    return Standing.OVERDUE if notice.wanted_by else Standing.SILENT


def consultations_of(project: Project, notice: Notice) -> list[Consultation]:
    return sorted((one for one in project.consultations.values() if one.notice == notice.id), key=lambda one: one.id)


def follow_ups(project: Project, notice: Notice) -> list[Notice]:
    """Return the notices that directly follow this one, the oldest first."""
    return sorted((one for one in project.notices.values() if one.previous == notice.id), key=lambda one: one.id)


def governing(project: Project, notice: Notice) -> Notice:
    """Return the last notice of a series that wants an answer, since a revision starts the clock again."""
    if not wants_an_answer(notice) and notice.previous in project.notices:
        notice = project.notices[notice.previous]
    while revisions := [one for one in follow_ups(project, notice) if wants_an_answer(one) and one.id > notice.id]:
        notice = revisions[-1]
    return notice


def outstanding(project: Project, notice: Notice, today: date) -> list[Consultation]:
    """Return the parties that keep a notice from being cleared. An objection to a follow-up counts too."""
    waiting = [one for one in consultations_of(project, notice) if standing(notice, one, today) not in CLEARING]
    later = (one for other in follow_ups(project, notice) for one in consultations_of(project, other))
    return waiting + [one for one in later if one.answer == "objected"]


def cleared_on(project: Project, notice: Notice, today: date) -> date | None:
    """Return the day that the last party agreed or ran out of time, or None while any is outstanding."""
    if outstanding(project, notice, today):
        return None
    days = [date.fromisoformat(notice.date)]
    for one in consultations_of(project, notice):
        agreed = day_of(one.answered or one.received or one.sent)
        days += filter(None, [agreed if one.answer == "agreed" else due_date(notice, one)])
    return max(days)


def notified_of(notice: Notice, link: int) -> tuple[Transmitter, ...]:
    """Return one link's transmitters as they were notified.

    The link may have been renamed since, so they are found by their order, which is that of the notice's links.
    """
    names = list(dict.fromkeys(one.link for one in notice.transmitters))
    at = notice.links.index(link)
    return tuple(one for one in notice.transmitters if names[at : at + 1] == [one.link])


def governed_links(project: Project, notice: Notice) -> list[int]:
    """Return those of a notice's links that are on no later notice which wants an answer."""
    later = (one for one in project.notices.values() if one.id > notice.id and wants_an_answer(one))
    overtaken = {link for one in later for link in one.links}
    return [link for link in notice.links if link not in overtaken]


def newcomers(project: Project, notice: Notice) -> list[Consultation]:
    """Return the parties that a minor change brought in, and that have not agreed.

    They had no period to answer in, so their silence does not count.
    """
    told = {one.party_key for one in consultations_of(project, notice)}
    minor = (one for one in follow_ups(project, notice) if one.kind == "information")
    later = [one for other in minor for one in consultations_of(project, other)]
    told |= {one.party_key for one in later if one.answer == "agreed"}
    return [one for one in later if one.party_key not in told]
