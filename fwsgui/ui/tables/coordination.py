"""The Coordination tab's table: each notice, each party's answer to it, and the dates that run."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple

from fwsgui.coordination import notices
from fwsgui.coordination.dates import parse_date
from fwsgui.coordination.deadlines import Entry, Key, entries
from fwsgui.errors import InputError, quoted
from fwsgui.language import counted, marked, tr, translated
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import Assignment, Link, Notice
from fwsgui.network.values import parse_text
from fwsgui.reports.notices.record import link_names, subject
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.pickers import Choice
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.tables.source import Column, Source

ANSWERS = [Choice(word, translated(word)) for word in (marked("agreed"), marked("objected"), marked("silent"))]
_KINDS = {"revision": tr("revision"), "information": tr("minor change"), "renewal": tr("renewal")}
_GONE = Entry(("answer", 0), None, None, (), None, "", Level.NOTE, "")


class _WorkedOut(NamedTuple):
    """The entries as of a day."""

    day: date
    has_construction: bool
    entries: list[Entry]


class RecordSource(Source[Key]):
    """The record of notices. It also tells its tab what is due, so that the entries are worked out once an edit."""

    noun = "deadline"
    title = tr("Coordination")
    hint = tr(
        "No notices yet. Select the links to coordinate and press Notice, which finds who must be told. "
        "For a notice that you have received, use Coordination > Answer a notice."
    )

    def __init__(self, editing: Editing) -> None:
        super().__init__(editing)
        self._entries: dict[Key, Entry] = {}
        """The entries that the table lists."""
        self._latest: _WorkedOut | None = None
        self.bench.replaced.connect(self._forget)
        self.bench.edited.connect(self._follow_edit)

    def _forget(self) -> None:
        self._latest = None

    def _follow_edit(self, edit: Edit) -> None:
        if edit.changes:
            self._forget()

    def _current_entries(self, *, construction: bool) -> list[Entry]:
        """The deadlines for construction need a pass over every assignment, so only the table asks for them."""
        day = date.today()
        latest = self._latest
        if latest is None or latest.day != day or (construction and not latest.has_construction):
            found = entries(self.bench.survey, day, construction=construction)
            latest = self._latest = _WorkedOut(day, construction, found)
        return latest.entries

    def needing_action(self) -> list[Entry]:
        """Return the notices and answers that wait on the user."""
        if not self.bench.project.notices:
            return []
        listed = self._current_entries(construction=False)
        return [entry for entry in listed if entry.notice and entry.level >= Level.WARNING and entry.state != "open"]

    def entry(self, key: Key) -> Entry:
        return self._entries.get(key, _GONE)

    def make_columns(self) -> list[Column[Key]]:
        def of_party(title: str, width: int, field: str, parse: Callable[[str], str]) -> Column[Key]:
            return Column(title, width, partial(self._field, field), partial(self._write, field, parse))

        def shown(say: Callable[[Entry], str]) -> Callable[[Key], str]:
            return lambda key: say(self.entry(key))

        return [
            Column(tr("Notice"), 14, shown(_notice_text)),
            Column(tr("Links"), 15, shown(lambda entry: link_names(self.bench.project, entry))),
            Column(tr("Party"), 22, shown(subject), tip=shown(subject)),
            Column(tr("Margin, dB"), 8, self._margin_text, number=self._margin),
            of_party(tr("Sent"), 11, "sent", parse_date),
            of_party(tr("Received"), 11, "received", parse_date),
            Column(tr("Due"), 11, shown(lambda entry: entry.due.isoformat() if entry.due else "")),
            Column(
                tr("Answer"),
                9,
                lambda key: translated(self._field("answer", key)),
                partial(self._write, "answer", _typed_answer),
                choices=lambda _: ANSWERS,
            ),
            Column(
                tr("Standing"),
                38,
                shown(lambda entry: entry.text),
                level=lambda key: self.entry(key).level,
                tip=shown(lambda entry: f"{entry.text} ({entry.clause})"),
            ),
            of_party(tr("Note"), 12, "note", parse_text),
        ]

    def keys(self) -> list[Key]:
        self._entries = {entry.key: entry for entry in self._current_entries(construction=True)}
        return list(self._entries)

    def rows_change(self, edit: Edit) -> bool:
        if self.bench.project.notices or edit.records(Notice):
            return True
        rows = edit.records(Assignment)
        return any(row.status == "licensed" for row in rows) or bool(self._entries and (rows or edit.records(Link)))

    def is_heading(self, key: Key) -> bool:
        return key[0] == "application"

    def selection_of(self, keys: Sequence[Key]) -> Selection:
        links = dict.fromkeys(link for key in keys for link in self.entry(key).links)
        return Selection(
            tuple(row.id for link in links for row in self.bench.project.assignments_of(link)), deadlines=tuple(keys)
        )

    def selected(self, selection: Selection) -> Iterable[Key]:
        links = {self.bench.project.assignments[key].link for key in selection.assignments}
        whole = (
            key for key, entry in self._entries.items() if key[0] != "answer" and not links.isdisjoint(entry.links)
        )
        return selection.deadlines or list(whole)

    def delete(self, keys: Sequence[Key]) -> None:
        """A notice's own row, or all of its parties, take the notice with them."""
        chosen = [self.entry(key) for key in keys]

        def change(project: Project) -> None:
            for entry in chosen:
                if entry.notice and entry.notice.id in project.notices:
                    if entry.consultation:
                        notices.remove_party(self.bench.survey, entry.consultation)
                    if (
                        not any(one.notice == entry.notice.id for one in project.consultations.values())
                        or not entry.consultation
                    ):
                        notices.remove_notice(project, entry.notice)

        self.bench.edit(tr("Delete {rows} of the record", rows=counted(len(keys), "row")), change)

    def activate(self, key: Key) -> None:
        self.bench.command_wanted.emit("record-answer")

    def _field(self, field: str, key: Key) -> str:
        return str(getattr(self.entry(key).consultation, field, ""))

    def _margin(self, key: Key) -> float | None:
        consultation = self.entry(key).consultation
        return consultation.margin_db if consultation else None

    def _margin_text(self, key: Key) -> str:
        return "" if (margin_db := self._margin(key)) is None else f"{margin_db:.1f}"

    def _write(self, field: str, parse: Callable[[str], str], key: Key, text: str) -> None:
        """What is typed in a notice's own row goes to those of its parties that have nothing there yet."""
        entry = self.entry(key)
        project = self.bench.project
        waiting = (one for one in project.consultations.values() if entry.notice and one.notice == entry.notice.id)
        for one in [entry.consultation] if entry.consultation else [one for one in waiting if not getattr(one, field)]:
            notices.record(self.bench.survey, one, date.today(), **{field: parse(text)})


def _notice_text(entry: Entry) -> str:
    if entry.notice is None:
        return ""
    kind = tr("expedited") if entry.notice.wanted_by else _KINDS.get(entry.notice.kind)
    return f"{entry.notice.name}, {kind}" if kind else entry.notice.name


def _typed_answer(text: str) -> str:
    word = text.strip().casefold()
    for answer in ANSWERS:
        if word and any(spelling.casefold().startswith(word) for spelling in (answer.value, answer.label)):
            return answer.value
    if word:
        raise InputError(tr("{text} is not an answer: agreed, objected or silent", text=quoted(text)))
    return ""
