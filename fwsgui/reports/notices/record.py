"""The record of notices and deadlines, as a table and as a calendar."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta

from fwsgui.coordination.answers import party_label
from fwsgui.coordination.deadlines import Entry
from fwsgui.errors import printable
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.values import number_text

_COLUMNS = (
    *("notice", "notice_kind", "links", "what", "kind", "party", "distance_km", "margin_db"),
    *("sent", "received", "due", "answer", "answered", "state", "message", "note", "clause"),
)
_LONGEST_LINE_BYTES = 75
_ESCAPES = str.maketrans({"\\": "\\\\", ";": "\\;", ",": "\\,"})


def link_names(project: Project, entry: Entry) -> str:
    """Name an entry's links. If all were deleted, they go by their names in the notice."""
    names = [project.links[link].name for link in entry.links if link in project.links]
    return ", ".join(names or dict.fromkeys(one.link for one in (entry.notice.transmitters if entry.notice else ())))


def subject(entry: Entry) -> str:
    if entry.consultation:
        return party_label(entry.consultation)
    return tr("All parties") if entry.notice else tr("Construction")


def record_table(project: Project, entries: Iterable[Entry]) -> Iterator[list[str]]:
    yield list(_COLUMNS)
    for entry in entries:
        notice, one = entry.notice, entry.consultation
        cells = {"links": link_names(project, entry), "what": entry.what, "state": entry.state}
        cells |= {"due": entry.due.isoformat() if entry.due else "", "message": entry.text, "clause": entry.clause}
        if notice:
            cells |= {"notice": notice.name, "notice_kind": "expedited" if notice.wanted_by else notice.kind}
        if one:
            cells |= {
                name: getattr(one, name) for name in ("kind", "party", "sent", "received", "answer", "answered", "note")
            }
            cells |= {"distance_km": number_text(one.distance_km), "margin_db": number_text(one.margin_db)}
        yield [cells.get(column, "") for column in _COLUMNS]


def calendar_bytes(project: Project, entries: Iterable[Entry]) -> bytes:
    """Write an iCalendar file (RFC 5545), with a whole day for each open deadline.

    A later export updates the same events.
    """
    stamp = datetime.now(UTC).strftime("%Y%m%dT%H%M%SZ")
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//FWS Planner//EN"]
    for entry in entries:
        if entry.due and entry.is_open:
            what, record = entry.key
            note = entry.consultation.note if entry.consultation else ""
            lines += [
                "BEGIN:VEVENT",
                f"UID:{what}-{record}.fwsgui",
                f"DTSTAMP:{stamp}",
                f"DTSTART;VALUE=DATE:{entry.due:%Y%m%d}",
                f"DTEND;VALUE=DATE:{entry.due + timedelta(days=1):%Y%m%d}",
                f"SUMMARY:{_text(_summary(project, entry))}",
                f"DESCRIPTION:{_text(' '.join(filter(None, (entry.clause, note))))}",
                "TRANSP:TRANSPARENT",
                "END:VEVENT",
            ]
    return b"".join(map(_folded, [*lines, "END:VCALENDAR"]))


def _summary(project: Project, entry: Entry) -> str:
    links = link_names(project, entry)
    if entry.notice is None:
        return tr("{links} must be in service", links=links)
    if entry.consultation is None:
        return tr("{notice} lapses with no application: {links}", notice=entry.notice.name, links=links)
    return tr(
        "{party}'s answer to {notice} is due: {links}", party=subject(entry), notice=entry.notice.name, links=links
    )


def _text(text: str) -> str:
    return printable(text).translate(_ESCAPES)


def _folded(line: str) -> bytes:
    """A long line goes on after a line break and a space, and never within a character."""
    parts = [b""]
    for letter in line:
        if len(parts[-1]) + len(letter.encode()) > _LONGEST_LINE_BYTES:
            parts.append(b" ")
        parts[-1] += letter.encode()
    return b"\r\n".join(parts) + b"\r\n"
