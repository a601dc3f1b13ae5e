"""Where an assignment stands, from planned to withdrawn, and since when."""

import datetime
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from msgspec.structs import replace

from fwsgui.errors import InputError, quoted
from fwsgui.language import counted, marked, tr, translated
from fwsgui.network.project import Change, Edit, Project
from fwsgui.network.records import Assignment, Baseline, Status
from fwsgui.network.values import BLANKS

STATUSES: tuple[Status, ...] = ("planned", "notified", "coordinated", "licensed", "in-service", "withdrawn")
AGREED_STATUSES: tuple[Status, ...] = ("coordinated", "licensed", "in-service")
"""With one of these statuses, a change may have to be coordinated again."""
UNCOORDINATED_STATUSES: tuple[Status, ...] = ("", "planned", "notified")
"""An assignment with one of these statuses has yet to be coordinated."""
_WORDS = dict(
    zip(
        STATUSES,
        (
            marked("planned"),
            marked("notified"),
            marked("coordinated"),
            marked("licensed"),
            marked("in service"),
            marked("withdrawn"),
        ),
        strict=True,
    )
)
_SPANISH_STEMS: dict[str, Status] = {
    "planificad": "planned",
    "planead": "planned",
    "notificad": "notified",
    "coordinad": "coordinated",
    "licenciad": "licensed",
    "autorizad": "licensed",
    "retirad": "withdrawn",
}
_SPELLINGS: dict[str, Status] = {
    **{status.replace("-", ""): status for status in STATUSES},
    **{stem + ending: status for stem, status in _SPANISH_STEMS.items() for ending in "oa"},
    "licenced": "licensed",
    "conlicencia": "licensed",
    "enservicio": "in-service",
}
"""Without their spaces and hyphens."""
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


def status_word(status: Status) -> str:
    return translated(_WORDS[status]) if status else ""


def dates_of(row: Assignment) -> dict[Status, str]:
    """Return the ISO date on which a row last reached each status."""
    return _dates_in(row.status_dates)


def _dates_in(status_dates: str) -> dict[Status, str]:
    found = dict(re.findall(r"([a-z-]+) (\d{4}-\d\d-\d\d)", status_dates))
    return {status: found[status] for status in STATUSES if status in found}


def dates_text(row: Assignment) -> str:
    """Return a row's dates as users read them, and as `parse_status_dates` reads them back."""
    return "; ".join(f"{status_word(status)} {date}" for status, date in dates_of(row).items())


def withdrawn_text(link: str) -> str:
    """Say why nothing is worked out for a withdrawn link."""
    return tr("{name} is withdrawn; give it another status first", name=quoted(link))


def withdrawn_count_text(count: int) -> str:
    return counted(
        count,
        "assignment is withdrawn, and so is neither protected nor checked",
        "assignments are withdrawn, and so are neither protected nor checked",
    )


def today() -> str:
    return datetime.date.today().isoformat()


def _stored(dates: Mapping[Status, str]) -> str:
    return "; ".join(f"{status} {dates[status]}" for status in STATUSES if dates.get(status))


def with_status(row: Assignment, status: Status, date: str) -> Assignment:
    """Return a row with a new status. A blank `date` means that the day is not known."""
    return replace(row, status=status, status_dates=_stored(dates_of(row) | {status: date}))


def refuse_early_withdrawal(status: Status, status_dates: str) -> None:
    """Protection ends at once, so a row may not be withdrawn as of a day that is still to come."""
    if status == "withdrawn" and (date := _dates_in(status_dates).get("withdrawn", "")) > today():
        raise InputError(tr("it is not withdrawn until {date}, and must be protected till then", date=date))


def set_status(project: Project, rows: Iterable[Assignment], status: Status, date: str) -> None:
    for row in rows:
        changed = with_status(project.assignments[row.id], status, date)
        refuse_early_withdrawal(status, changed.status_dates)
        project.put(changed)


def newly_planned(row: Assignment) -> Assignment:
    """Return a row as planned today, with nothing of the history of one that it was copied from."""
    return replace(row, status="planned", status_dates=_stored({"planned": today()}))


def parse_status(text: str) -> Status:
    word = text.strip().lower()
    if word in BLANKS:
        return ""
    if status := _SPELLINGS.get(re.sub(r"[\s_-]", "", word)):
        return status
    words = ", ".join(map(status_word, STATUSES))
    raise InputError(tr("{text} is not a status; write one of: {words}", text=quoted(text), words=words))


def parse_day(text: str) -> str:
    """Read an ISO date, which may be blank."""
    day = text.strip()
    try:
        if not day or (_DATE.fullmatch(day) and datetime.date.fromisoformat(day)):
            return day
    except ValueError:
        pass
    raise InputError(tr("{text} is not a date; write it as 2026-01-31", text=quoted(text)))


@lru_cache(maxsize=4096)
def parse_status_dates(text: str) -> str:
    """Read statuses with their dates, and return them as a row stores them."""
    dates: dict[Status, str] = {}
    for part in () if text.strip().lower() in BLANKS else filter(str.strip, re.split("[;,]", text)):
        word, _, day = " ".join(part.replace(":", " ").split()).rpartition(" ")
        status = parse_status(word)
        if not status or status in dates:
            cause = tr("{text} does not give each status one date, as in: planned 2026-01-31", text=quoted(text))
            raise InputError(cause)
        dates[status] = parse_day(day)
    return _stored(dates)


def _only_restamps(change: Change) -> bool:
    before, after = change
    return (
        type(before) is Assignment
        and type(after) is Assignment
        and before.is_withdrawn == after.is_withdrawn
        and replace(before, status=after.status, status_dates=after.status_dates) == after
    )


def split_restamps(edit: Edit) -> tuple[Edit, Edit]:
    """The changes that may alter a verdict; and those that cannot, being only of a protected status or of its dates.

    The baselines that come with a status are in neither, since no rule reads them.
    """
    judged, restamps = Edit(edit.label), Edit(edit.label)
    for change in edit.changes:
        if not isinstance(change.before or change.after, Baseline):
            (restamps if _only_restamps(change) else judged).changes.append(change)
    return judged, restamps
