"""Drawing up a notice: who gets it, what it still lacks, and the file to send."""

from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace
from PySide6.QtWidgets import (
    QFormLayout,
    QGroupBox,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from fwsgui.coordination import notices
from fwsgui.coordination.dates import parse_date
from fwsgui.coordination.parties import Party
from fwsgui.errors import InputError, keyed, located, printable
from fwsgui.language import counted, tr
from fwsgui.network import particulars
from fwsgui.network.project import Project
from fwsgui.network.records import Notice
from fwsgui.network.title_block import LONGEST_ENTRY
from fwsgui.network.values import designator_hz
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.notices.contents import missing, one_way_warnings
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.coordination.writing import choose_notice_file, write_notice
from fwsgui.ui.export.title_block import offered, remember
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.messages import plain_label, tooltip
from fwsgui.ui.widgets.preferences import Preferences
from fwsgui.ui.widgets.theme import current_theme

_KINDS = [
    Choice("revision", tr("A revision, which wants an answer")),
    Choice("information", tr("A minor change, which needs none")),
    Choice("renewal", tr("A renewal, so that it does not lapse")),
    Choice("first", tr("A new notice")),
]
_APPLICANT = {"organisation": tr("&Applicant:"), "address": tr("A&ddress:"), "contact": tr("C&ontact:")}
_PARTICULARS = {
    particulars.RADIO_MODEL: tr("&Transmitter type:"),
    particulars.STABILITY: tr("Stab&ility, %:"),
    particulars.DESIGNATOR: tr("&Emission designator:"),
    particulars.ANTENNA_TYPE: tr("Antenna t&ype:"),
    particulars.ANTENNA_MODEL: tr("Antenna &model:"),
}
_EXAMPLES = {
    particulars.STABILITY: "0.001",
    particulars.DESIGNATOR: "30M0D7W",
    particulars.ANTENNA_TYPE: tr("parabolic dish"),
}
_MOST_MISSING_SHOWN = 4


class NoticeDialog(FormDialog):
    """The form of a notice, which it writes and records. The interference analysis must be current."""

    def __init__(
        self,
        parent: QWidget,
        bench: Workbench,
        choosers: Choosers,
        preferences: Preferences,
        links: Sequence[int],
        parties: Sequence[Party],
    ) -> None:
        project = bench.project
        what = project.links[links[0]].name if len(links) == 1 else counted(len(links), "link")
        super().__init__(parent, tr("Notice for {links}", links=what), tr("Save..."))
        self.resize(960, 500)
        self._bench = bench
        self._choosers = choosers
        self._preferences = preferences
        self._links = links
        self._parties = parties
        self._rows = [row for link in links for row in project.assignments_of(link)]
        self._latest = notices.latest_notice(project, links)
        self._offered = offered(project.title_block, preferences)
        self._make_fields()
        self.parties = QListWidget()
        self.missing = plain_label(wrap=True)
        self._list_parties()
        self._lay_out()
        for box in (self.reference, self.date, self.wanted_by, *self.applicant.values(), *self.particulars.values()):
            box.textEdited.connect(self.revalidate)
        self.kind.currentIndexChanged.connect(self._change_kind)
        self._change_kind()

    def _make_fields(self) -> None:
        self.kind = picker(_KINDS if self._latest else _KINDS[-1:])
        self.kind.setCurrentIndex(
            self.kind.findData(notices.likely_kind(self._bench.survey, self._latest, date.today()))
        )
        self.reference = QLineEdit(maxLength=60)
        self.date = QLineEdit(date.today().isoformat(), maxLength=20)
        self.days = QSpinBox(minimum=notices.PERIOD_DAYS[0], maximum=notices.PERIOD_DAYS[-1])
        self.days.setValue(self._offered.notice_days)
        self.wanted_by = QLineEdit(placeholderText=tr("only if expedited: year-month-day"), maxLength=20)
        self.applicant = {
            field: QLineEdit(getattr(self._offered, field), maxLength=LONGEST_ENTRY) for field in _APPLICANT
        }
        if not self._offered.organisation:
            self.applicant["organisation"].setText(self._bench.project.links[self._links[0]].operator)
        self._shown = {}
        for header in _PARTICULARS:
            texts = {particulars.particular(row, header) for row in self._rows}
            self._shown[header] = texts.pop() if len(texts) == 1 else ""
        self.particulars = {
            header: QLineEdit(text, placeholderText=_EXAMPLES.get(header, ""), maxLength=LONGEST_ENTRY)
            for header, text in self._shown.items()
        }
        for header, example in _EXAMPLES.items():
            self.particulars[header].setPlaceholderText(tr("such as {example}", example=example))

    def _lay_out(self) -> None:
        self.column.removeItem(self.form)
        self.form.setParent(None)
        if self._latest:
            self.form.addRow(tr("&Follows {name} as:", name=self._latest.name.replace("&", "&&")[:20]), self.kind)
        self.form.addRow(tr("&Reference:"), self.reference)
        self.form.addRow(tr("Date of the &notice:"), self.date)
        self.form.addRow(tr("&Period, days:"), self.days)
        self.form.addRow(tr("Answer &wanted by:"), self.wanted_by)
        for field, box in self.applicant.items():
            self.form.addRow(_APPLICANT[field], box)
        equipment = QGroupBox(tr("Equipment, kept with the links"))
        form = QFormLayout(equipment)
        for header, box in self.particulars.items():
            form.addRow(_PARTICULARS[header], box)
        self.form.addRow(equipment)
        right = QVBoxLayout()
        both = QHBoxLayout()
        right.addWidget(
            plain_label(tr("It goes to {parties}:", parties=counted(len(self._parties), "party", "parties")))
        )
        right.addWidget(self.parties, 1)
        right.addWidget(self.missing)
        both.addLayout(self.form, 1)
        both.addSpacing(12)
        both.addLayout(right, 1)
        self.column.insertLayout(0, both, 1)

    def _list_parties(self) -> None:
        self.parties.setAccessibleName(tr("Parties"))
        for party in self._parties:
            margin = tr("margin {margin:.1f} dB", margin=party.margin_db) if party.margin_db is not None else ""
            distance = f"{party.distance_km:.0f} km" if party.distance_km is not None else ""
            item = QListWidgetItem(
                verdict_icon(party.grade, current_theme()),
                ", ".join(filter(None, (printable(party.label), distance, margin))),
            )
            item.setToolTip(tooltip(f"{party.worst} {party.remark}".strip()))
            self.parties.addItem(item)

    @property
    def _previous(self) -> Notice | None:
        return None if self.kind.currentData() == "first" else self._latest

    def _change_kind(self) -> None:
        if not self.reference.isModified():
            self.reference.setText(notices.unused_name(self._bench.project, self._previous))
        for box in (self.days, self.wanted_by):
            box.setEnabled(self.kind.currentData() in ("first", "revision"))
        self.revalidate()

    def _fill_in(self, project: Project) -> None:
        entered = {field: printable(box.text()).strip() for field, box in self.applicant.items()}
        project.put(replace(self._offered, **entered, notice_days=self.days.value()))
        for header, box in self.particulars.items():
            if (text := printable(box.text()).strip()) != self._shown[header]:
                for row in self._rows:
                    particulars.set_particular(project, row, header, text)

    def _drawn_up(self) -> Notice:
        with located(place=keyed("wanted_by", tr("Answer wanted by"))):
            wanted_by = parse_date(self.wanted_by.text()) if self.wanted_by.isEnabled() else ""
        with located(place=keyed("date", tr("Date"))):
            day = parse_date(self.date.text()) or date.today().isoformat()
        name = printable(self.reference.text()).strip()
        kind = self.kind.currentData()
        return notices.drawn_up(
            self._bench.survey, self._links, name, day, self._previous, kind, self.days.value(), wanted_by
        )

    def _scope(self) -> Scope:
        analysis = self._bench.interference.analysis
        assert analysis
        return Scope(self._bench.checker, analysis, self.reference.text(), self._links)

    def review(self) -> None:
        with self._bench.project.drafting(""):
            self._fill_in(self._bench.project)
            self._lacking = missing(self._scope())
            shown = list(self._lacking[:_MOST_MISSING_SHOWN])
            if len(self._lacking) > _MOST_MISSING_SHOWN:
                shown.append("...")
            self.missing.setText(
                "\n".join((tr("Missing from it:"), *shown)) if shown else tr("It states all that a notice must.")
            )
            self._drawn_up()
        designator = self.particulars[particulars.DESIGNATOR]
        if designator.isModified() and designator.text().strip() and not designator_hz(designator.text()):
            raise InputError(tr("an emission designator is written like 30M0D7W"))

    def doubts(self) -> list[str]:
        incomplete = [tr("The notice is incomplete, and will say so.")] if self._lacking else []
        return [*incomplete, *one_way_warnings(self._scope())[:_MOST_MISSING_SHOWN]]

    def carry_out(self) -> None:
        bench = self._bench
        project = self._bench.project
        path = choose_notice_file(self._choosers, self.reference.text())
        with project.drafting(tr("Give notice {name}", name=self.reference.text())) as edit:
            self._fill_in(project)
            notice = self._drawn_up()
            notices.put_notice(project, notice, self._parties)
            # Written from the draft, so that a file that cannot be written leaves no record.
            write_notice(self._scope(), notice, self._parties, path, self._preferences)
            entered = project.title_block
        remember(self._offered, entered, self._preferences)
        bench.commit(edit)
        self.written = path
