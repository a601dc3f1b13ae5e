"""When a cleared notice lapses for want of an application, under 47 CFR 101.103(d)."""

from datetime import date, timedelta
from typing import NamedTuple

from fwsgui.bands.countries import countries_near
from fwsgui.coordination.answers import cleared_on, consultations_of, follow_ups
from fwsgui.coordination.dates import day_of, months_after
from fwsgui.network.project import Project
from fwsgui.network.records import Notice
from fwsgui.network.stations import location
from fwsgui.network.status import dates_of

LAPSE_MONTHS = 6
RENEWAL_DAYS = 10


def is_under_fcc(project: Project, links: tuple[int, ...]) -> bool:
    """Return whether the US rules hold: by the project's country, or else by where an end is."""
    if project.settings.country:
        return project.settings.country == "USA"
    rows = [row for link in links for row in project.assignments_of(link)[:1]]
    positions = (location(project, project.links[row.link], row, end).position for row in rows for end in ("a", "b"))
    return any("USA" in countries_near(*position) for position in positions if position)


def _lapse_date(project: Project, notice: Notice, cleared: date) -> date:
    """Return the day six months after clearing.

    Each renewal that all the parties received within ten days of that end adds six months more.
    """
    end = months_after(cleared, LAPSE_MONTHS)
    first = {one.party_key for one in consultations_of(project, notice)}
    for renewal in follow_ups(project, notice):
        in_time = {
            one.party_key
            for one in consultations_of(project, renewal)
            if (received := day_of(one.received)) and abs(received - end) <= timedelta(days=RENEWAL_DAYS)
        }
        if renewal.kind == "renewal" and first <= in_time:
            end = months_after(end, LAPSE_MONTHS)
    return end


def _can_lapse(project: Project, notice: Notice) -> bool:
    """A notice does not lapse outside the US, nor once its links are licensed."""
    rows = (row for link in notice.links for row in project.assignments_of(link))
    is_licensed = any(dates_of(row).get("licensed", "") >= notice.date for row in rows)
    return not is_licensed and is_under_fcc(project, notice.links)


class Lapse(NamedTuple):
    """When a cleared notice lapses, and whether it has."""

    day: date
    is_final: bool
    """It is too late to renew the notice, and no application was filed by that day."""


def lapse_of(project: Project, notice: Notice, cleared: date, today: date) -> Lapse | None:
    """Return the lapse of a notice that was cleared on `cleared`, or None if the notice cannot lapse."""
    if not _can_lapse(project, notice):
        return None
    day = _lapse_date(project, notice, cleared)
    applied = day_of(notice.applied)
    was_applied_for = applied is not None and applied <= day
    is_past_renewal = today > day + timedelta(days=RENEWAL_DAYS)
    return Lapse(day, is_final=is_past_renewal and not was_applied_for)


def lapsed_on(project: Project, notice: Notice, today: date) -> date | None:
    """Return the day that a notice lapsed for good, or None. An application after that day does not revive it."""
    cleared = cleared_on(project, notice, today)
    lapse = lapse_of(project, notice, cleared, today) if cleared else None
    return lapse.day if lapse and lapse.is_final else None
