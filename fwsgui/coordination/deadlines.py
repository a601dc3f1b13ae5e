"""The record as one list: each party's answer, each use that may lapse, and each station that must be built."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Literal, NamedTuple

from fwsgui.coordination import answers
from fwsgui.coordination.answers import Standing, cleared_on, consultations_of, governing, standing
from fwsgui.coordination.dates import months_after
from fwsgui.coordination.lapse import is_under_fcc, lapse_of
from fwsgui.coordination.notices import live_rows, major_change_since
from fwsgui.language import counted, tr
from fwsgui.network.project import Project
from fwsgui.network.records import Consultation, Notice
from fwsgui.network.status import UNCOORDINATED_STATUSES, dates_of
from fwsgui.rules.finding import Level
from fwsgui.rules.survey import Survey

BUILDING_MONTHS = 18
BUILDING_CLAUSE = "47 CFR 101.63"
SOON_DAYS = 30
"""Our choice: a lapse or a building date that is this near needs attention."""

Key = tuple[Literal["answer", "application", "construction"], int]
"""An entry's key is what it is about, with the id of that consultation, notice or link."""


class Entry(NamedTuple):
    """One row of the record."""

    key: Key
    notice: Notice | None
    consultation: Consultation | None
    links: tuple[int, ...]
    due: date | None
    state: str
    """This is an id, for scripts."""
    level: Level
    text: str
    clause: str = answers.CLAUSE

    @property
    def what(self) -> str:
        what, _ = self.key
        return what

    @property
    def is_open(self) -> bool:
        """Something is still to happen by its date."""
        return self.state in ("due", "overdue", "about-to-lapse", "lapsed")


def entries(survey: Survey, today: date, *, construction: bool = True) -> list[Entry]:
    """List each notice with its parties' answers, the latest notice first, and then the stations to be built."""
    project = survey.project
    found: list[Entry] = []
    for notice in sorted(project.notices.values(), key=lambda one: -one.id):
        current = governing(project, notice)
        is_current = current.id == (notice.id if answers.wants_an_answer(notice) else notice.previous or notice.id)
        if is_current and answers.wants_an_answer(notice):
            found.append(_with_remark_on_no_parties(project, notice, _application(survey, notice, today)))
        is_live = bool(live_rows(project, notice.links))
        for one in consultations_of(project, notice):
            entry = _answer(notice, one, today)
            if not is_current:
                entry = entry._replace(
                    state="superseded", level=Level.NOTE, text=tr("revised by {name}", name=current.name)
                )
            elif not is_live:
                entry = entry._replace(
                    state="withdrawn", level=Level.NOTE, text=tr("its links are withdrawn or deleted")
                )
            found.append(entry)
    return found + (list(_construction(project, today)) if construction else [])


def _in_days(due: date, today: date) -> str:
    days = (due - today).days
    if days < 0:
        return tr("{days} ago", days=counted(-days, "day"))
    return tr("in {days}", days=counted(days, "day")) if days else tr("today")


def _answer(notice: Notice, consultation: Consultation, today: date) -> Entry:
    state, due = standing(notice, consultation, today), answers.due_date(notice, consultation)
    when = _in_days(due, today) if due else ""
    level, text = {
        Standing.UNSENT: (Level.WARNING, tr("not sent")),
        Standing.UNRECEIVED: (Level.WARNING, tr("record its receipt, which starts the clock")),
        Standing.WAITING: (Level.NOT_CHECKED, tr("answer due {when}", when=when)),
        Standing.OVERDUE: (Level.ERROR, tr("due {when}; silence does not clear an expedited notice", when=when)),
        Standing.OBJECTED: (Level.ERROR, tr("objected")),
        Standing.AGREED: (Level.PASS, tr("agreed")),
        Standing.SILENT: (Level.PASS, tr("cleared by silence")),
        Standing.INFORMED: (Level.PASS, tr("informed; no answer is needed")),
    }[state]
    return Entry(("answer", consultation.id), notice, consultation, notice.links, due, state.value, level, text)


def _application(survey: Survey, notice: Notice, today: date) -> Entry:
    """Return the entry for a notice as a whole.

    What the parties cleared is what was notified, and not what the links are now.
    """
    project = survey.project

    def entry(state: str, level: Level, text: str, due: date | None = None) -> Entry:
        return Entry(("application", notice.id), notice, None, notice.links, due, state, level, text)

    statuses = {row.status for row in live_rows(project, notice.links)}
    if not statuses:
        return entry("withdrawn", Level.NOTE, tr("its links are withdrawn or deleted"))
    if not answers.governed_links(project, notice):
        return entry("superseded", Level.NOTE, tr("its links are on later notices"))
    if major := major_change_since(survey, notice, governed=True):
        return entry("changed", Level.ERROR, tr("changed since, and needs a revision. {why}", why=major.text))
    cleared = cleared_on(project, notice, today)
    if cleared is None:
        waiting = answers.outstanding(project, notice, today)
        text = counted(len(waiting), "party has not cleared it", "parties have not cleared it")
        is_objected_to = any(one.answer == "objected" for one in waiting)
        return entry("open", Level.ERROR if is_objected_to else Level.NOT_CHECKED, text)
    lapse = lapse_of(project, notice, cleared, today)
    if lapse and lapse.is_final:
        text = tr("lapsed {when}, with no application in time", when=_in_days(lapse.day, today))
        return entry("lapsed", Level.ERROR, text, lapse.day)
    if notice.applied:
        return entry("applied", Level.PASS, tr("applied for on {date}", date=notice.applied))
    is_unmarked = not statuses.isdisjoint(UNCOORDINATED_STATUSES)
    level = Level.WARNING if is_unmarked else Level.PASS
    said = tr("cleared on {date}", date=cleared.isoformat())
    if is_unmarked:
        said = tr("{cleared}; mark it coordinated", cleared=said)
    if lapse is None:
        return entry("cleared", level, said)
    due = lapse.day
    when = _in_days(due, today)
    if today >= due - timedelta(days=SOON_DAYS):
        text = tr("lapses {when}: apply, or renew it within 10 days of that", when=when)
        return entry("about-to-lapse", Level.WARNING, text, due)
    return entry("due", level, said if is_unmarked else tr("{cleared}; apply within 6 months", cleared=said), due)


def _with_remark_on_no_parties(project: Project, notice: Notice, entry: Entry) -> Entry:
    """A notice with no parties clears on its own date, which must not read as if somebody had agreed to it.

    With no register in the project, that is a warning: nobody could be found, because nobody was sought.
    """
    if entry.state in ("withdrawn", "superseded") or consultations_of(project, notice):
        return entry
    if project.layers:
        return entry._replace(text=tr("no party was found, so nobody was asked; {state}", state=entry.text))
    text = tr("nobody was asked, and the project has no register to seek operators in; {state}", state=entry.text)
    return entry._replace(level=max(entry.level, Level.WARNING), text=text)


def _construction(project: Project, today: date) -> Iterator[Entry]:
    """Yield the day by which each licensed US link must be in service, which runs from its earliest grant."""
    granted: dict[int, str] = {}
    for row in [row for row in project.assignments.values() if row.status == "licensed" and row.status_dates]:
        if (day := dates_of(row).get("licensed")) and project.links[row.link].layer is None:
            granted[row.link] = min(day, granted.get(row.link, day))
    for link, day in granted.items():
        if is_under_fcc(project, (link,)):
            due = months_after(date.fromisoformat(day), BUILDING_MONTHS)
            is_soon = today >= due - timedelta(days=SOON_DAYS)
            level = Level.WARNING if is_soon else Level.NOT_CHECKED
            if today > due:
                level = Level.ERROR
            text = tr("to be in service {when}, 18 months from the grant", when=_in_days(due, today))
            state = "overdue" if today > due else "due"
            yield Entry(("construction", link), None, None, (link,), due, state, level, text, BUILDING_CLAUSE)
