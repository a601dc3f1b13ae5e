"""Recording when a notice was sent and received, what was answered, and when the licence was applied for."""

from collections.abc import Sequence
from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QLineEdit, QPushButton, QWidget

from fwsgui.coordination import notices
from fwsgui.coordination.answers import party_label
from fwsgui.coordination.dates import parse_date
from fwsgui.errors import InputError, keyed, located
from fwsgui.language import counted, tr
from fwsgui.network.project import Project
from fwsgui.network.records import Consultation, Notice
from fwsgui.network.values import MAX_TEXT
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.tables.coordination import ANSWERS
from fwsgui.ui.widgets.form import FormDialog

_DATES = {"sent": tr("&Sent:"), "received": tr("&Received by the party:"), "answered": tr("Answered &on:")}


class RecordDialog(FormDialog):
    """Records the dates and answers of several parties at once. What the user leaves untouched stays as each has it."""

    def __init__(self, parent: QWidget, bench: Workbench, notice: Notice, parties: Sequence[Consultation]) -> None:
        who = party_label(parties[0]) if len(parties) == 1 else counted(len(parties), "party", "parties")
        super().__init__(parent, tr("Record"), tr("Record"), f"{notice.name}: {who}")
        self._bench = bench
        self._notice = notice
        self._parties = parties
        self._before = {field: self._shared(field) for field in (*_DATES, "answer", "note")}
        self.dates = {field: self._date_box(self._before[field]) for field in _DATES}
        self.answer = picker(
            [Choice("", tr("none yet") if self._is_shared("answer") else tr("as each has it")), *ANSWERS]
        )
        self.answer.setCurrentIndex(self.answer.findData(self._before["answer"]))
        self.note = QLineEdit(self._before["note"], maxLength=MAX_TEXT)
        self.applied = self._date_box(notice.applied)
        for field in _DATES:
            if not self._is_shared(field):
                self.dates[field].setPlaceholderText(tr("as each has it"))
        self._add_date(_DATES["sent"], self.dates["sent"])
        self._add_date(_DATES["received"], self.dates["received"])
        self.form.addRow(tr("&Answer:"), self.answer)
        self._add_date(_DATES["answered"], self.dates["answered"])
        self.form.addRow(tr("&Note:"), self.note)
        self._add_date(tr("&Licence applied for:"), self.applied)
        self.answer.currentIndexChanged.connect(self.revalidate)

    def _is_shared(self, field: str) -> bool:
        return len({getattr(one, field) for one in self._parties}) <= 1

    def _shared(self, field: str) -> str:
        return str(getattr(self._parties[0], field)) if self._parties and self._is_shared(field) else ""

    def _date_box(self, text: str) -> QLineEdit:
        box = QLineEdit(text, placeholderText=tr("year-month-day, or today"), maxLength=20)
        box.editingFinished.connect(self.revalidate)
        box.textEdited.connect(lambda: self.ok.setEnabled(True))
        return box

    def _add_date(self, label: str, box: QLineEdit) -> None:
        today = QPushButton(tr("Today"), autoDefault=False)
        row = QHBoxLayout()
        today.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # by keyboard, one types the word
        today.clicked.connect(lambda: box.setText(date.today().isoformat()))
        today.clicked.connect(self.revalidate)
        row.addWidget(box, 1)
        row.addWidget(today)
        buddy = QLabel(label)
        buddy.setBuddy(box)
        self.form.addRow(buddy, row)

    def _change(self, project: Project) -> None:
        entered = {"answer": self.answer.currentData(), "note": self.note.text().strip()}
        for field, box in self.dates.items():
            with located(place=keyed(field, _DATES[field].replace("&", "").rstrip(":"))):
                entered[field] = parse_date(box.text())
        changed = {field: text for field, text in entered.items() if text != self._before[field]}
        for one in self._parties if changed else ():
            notices.record(self._bench.survey, one, date.today(), **changed)
        applied = parse_date(self.applied.text())
        if applied and not self._notice.date <= applied <= date.today().isoformat():
            raise InputError(tr("the application's date must be from the notice's own to today"))
        project.update(self._notice, applied=applied)

    def review(self) -> None:
        with self._bench.project.drafting(""):
            self._change(self._bench.project)

    def carry_out(self) -> None:
        self._bench.edit(tr("Record an answer to {name}", name=self._notice.name), self._change)
