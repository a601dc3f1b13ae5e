"""Where an assignment stands, from planned to withdrawn, and since when."""

import re
from collections.abc import Iterable

from fwsgui.language import marked, translated
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Status

STATUSES: tuple[Status, ...] = ("planned", "notified", "coordinated", "licensed", "in-service", "withdrawn")
AGREED_STATUSES: tuple[Status, ...] = ("coordinated", "licensed", "in-service")
"""Those in which a change may have to be coordinated again."""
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


def status_word(status: Status) -> str:
    return translated(_WORDS[status]) if status else ""


def dates_of(row: Assignment) -> dict[Status, str]:
    """The ISO date on which it last reached each status."""
    found = dict(re.findall(r"([a-z-]+) (\d{4}-\d\d-\d\d)", row.status_dates))
    return {status: found[status] for status in STATUSES if status in found}


def set_status(project: Project, rows: Iterable[Assignment], status: Status, date: str) -> None:
    """With a blank `date`, the day is not known."""
    for row in rows:
        dates = dates_of(row) | {status: date}
        text = "; ".join(f"{one} {dates[one]}" for one in STATUSES if dates.get(one))
        project.update(row, status=status, status_dates=text)
