"""What the Coordination menu and tab do with the selection."""

from contextlib import AbstractContextManager
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QLineEdit, QWidget

from fwsgui.bands.countries import country_names
from fwsgui.coordination import answers, notices
from fwsgui.coordination.deadlines import entries
from fwsgui.errors import InputError, printable, quoted
from fwsgui.files.disk import write_bytes
from fwsgui.files.tables.delimited import csv_file
from fwsgui.language import tr, translated
from fwsgui.network.records import Consultation, Notice
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.notices.record import calendar_bytes, record_table
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.choosers import offer_to_open
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.documents import Documents
from fwsgui.ui.coordination.finding_parties import find_parties, links_to_coordinate
from fwsgui.ui.coordination.notice_dialog import NoticeDialog
from fwsgui.ui.coordination.record_dialog import RecordDialog
from fwsgui.ui.coordination.writing import choose_notice_file, write_notice
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.tasks import refusals


class Coordinating:
    """The Coordination menu's commands. Each tells the user of a refusal."""

    def __init__(self, documents: Documents) -> None:
        self._documents = documents
        self._bench = documents.bench
        self._window = documents.window

    def _chosen(self) -> tuple[Notice, list[Consultation]]:
        """Return the selected rows' notice and parties; or else the selected links' latest notice, with all its
        parties.
        """
        project = self._bench.project
        keys = self._bench.selection.deadlines
        parties = [
            project.consultations[key] for what, key in keys if what == "answer" and key in project.consultations
        ]
        ids = {one.notice for one in parties} | {
            key for what, key in keys if what == "application" and key in project.notices
        }
        if len(ids) > 1:
            raise InputError(tr("select the rows of one notice"))
        links = self._bench.selected_links()
        of_links = [key for key, one in project.notices.items() if not links.isdisjoint(one.links)]
        if not (ids or of_links):
            raise InputError(tr("select a notice in the Coordination tab, or a link that has one"))
        notice = project.notices[ids.pop() if ids else max(of_links)]
        is_whole = not parties or ("application", notice.id) in keys
        return notice, answers.consultations_of(project, notice) if is_whole else parties

    def _refusals(self, headline: str) -> AbstractContextManager[None]:
        return refusals(self._window, self._bench.said.emit, headline)

    def _offer_file(self, text: str, path: Path) -> None:
        self._bench.post(Level.NOTE, text, offer_to_open(path))

    def give_notice(self) -> None:
        bench = self._bench
        documents = self._documents
        with self._refusals(tr("No notice was drawn up.")):
            links = links_to_coordinate(bench)
            if theirs := [link for link in links if bench.project.links[link].layer is not None]:
                raise InputError(
                    tr(
                        "{name} is in a reference layer, and not yours",
                        name=quoted(bench.project.links[theirs[0]].name),
                    )
                )
            dialog = NoticeDialog(
                self._window, bench, documents.choosers, documents.preferences, links, find_parties(bench, links)
            )
            if dialog.run():
                bench.command_wanted.emit("tab-deadline")
                notice = bench.project.notices[max(bench.project.notices)]
                self._select(notice)
                text = tr(
                    "Wrote {name}. Send it, and then record when it was sent and received.", name=dialog.written.name
                )
                self._offer_file(text, dialog.written)

    def _select(self, notice: Notice) -> None:
        project = self._bench.project
        rows = tuple(row.id for link in notice.links for row in project.assignments_of(link))
        own = [
            entry.key
            for entry in entries(self._bench.survey, date.today(), construction=False)
            if entry.notice == notice
        ]
        self._bench.select(Selection(rows, deadlines=tuple(own[:1] if answers.wants_an_answer(notice) else own)))

    def write_again(self) -> None:
        """Write a notice's file again. With one party selected, the copy has only that party's cases."""
        bench = self._bench
        documents = self._documents
        with self._refusals(tr("Nothing was exported.")):
            notice, chosen = self._chosen()
            if not set(notice.links) <= bench.project.links.keys() or notices.changes_since(bench.survey, notice):
                raise InputError(
                    tr("the links have changed since {name}; draw up a notice that follows it", name=notice.name)
                )
            told = {one.party_key for one in answers.consultations_of(bench.project, notice)}
            found = find_parties(bench, list(notice.links))
            parties = [party for party in found if party.key in told]
            addressee = (
                chosen[0].party if len(chosen) == 1 < len(answers.consultations_of(bench.project, notice)) else ""
            )
            path = choose_notice_file(documents.choosers, f"{notice.name} {addressee}".strip())
            assert bench.interference.analysis
            scope = Scope(bench.checker, bench.interference.analysis, notice.name, notice.links)
            write_notice(scope, notice, parties, path, documents.preferences, addressee)
            self._offer_file(tr("Exported {name}", name=path.name), path)
            if untold := [party.label for party in found if party not in parties]:
                bench.post(
                    Level.WARNING,
                    tr("In reach now, and not on {name}: {parties}.", name=notice.name, parties=", ".join(untold)),
                )

    def record(self) -> None:
        with self._refusals(tr("Nothing was recorded.")):
            notice, parties = self._chosen()
            if RecordDialog(self._window, self._bench, notice, parties).run():
                self._offer_next(notice)

    def _offer_next(self, notice: Notice) -> None:
        project = self._bench.project
        notice = answers.governing(project, notice)
        statuses = {row.status for link in notice.links for row in project.assignments_of(link)}
        is_as_notified = not notices.major_change_since(self._bench.survey, notice, governed=True)
        if "notified" in statuses and is_as_notified and answers.cleared_on(project, notice, date.today()):
            text = tr("Every party has cleared {name}.", name=notice.name)
            self._bench.post(Level.NOTE, text, (tr("Mark it coordinated"), partial(self._mark, notice)))

    def mark_coordinated(self) -> None:
        with self._refusals(tr("Nothing was changed.")):
            notice, _ = self._chosen()
            self._mark(notice)

    def _mark(self, notice: Notice) -> None:
        bench = self._bench
        label = tr("Mark {name} coordinated", name=notice.name)
        if notice.id in bench.project.notices and bench.edit(
            label, lambda _: notices.mark_coordinated(bench.survey, notice, date.today())
        ):
            bench.post(
                Level.NOTE, tr("Its links are coordinated. Any later change is measured from what was notified.")
            )

    def add_party(self) -> None:
        with self._refusals(tr("Nothing was changed.")):
            notice, _ = self._chosen()
            _PartyDialog(self._window, self._bench, notice).run()

    def export(self) -> None:
        bench = self._bench
        kinds = {".csv": tr("CSV table"), ".ics": tr("Calendar")}
        if path := self._documents.choosers.save(
            tr("Export the record"), tr("{name} deadlines", name=bench.name), kinds
        ):
            with self._refusals(tr("Nothing was exported.")):
                listed = entries(bench.survey, date.today())
                is_calendar = path.suffix.lower() == ".ics"
                write_bytes(
                    path,
                    calendar_bytes(bench.project, listed)
                    if is_calendar
                    else csv_file(record_table(bench.project, listed)),
                )
                bench.said.emit(tr("Exported {name}", name=path.name))


class _PartyDialog(FormDialog):
    """Adds an operator or a country to a notice by hand."""

    def __init__(self, parent: QWidget, bench: Workbench, notice: Notice) -> None:
        about = tr("For an operator that is in no register here, or an administration whose agreement a clause needs.")
        super().__init__(parent, tr("Add a party to {name}", name=notice.name), tr("Add"), about)
        self._bench = bench
        self._notice = notice
        countries = sorted(
            (Choice(code, translated(name)) for code, name in country_names().items()), key=lambda one: one.label
        )
        self.operator = QLineEdit(maxLength=200)
        self.country = picker([Choice("", " "), *countries])
        self.form.addRow(tr("&Operator:"), self.operator)
        self.form.addRow(tr("Or a &country:"), self.country)

    def carry_out(self) -> None:
        name = printable(self.operator.text()).strip()
        code = self.country.currentData()
        if bool(name) == bool(code):
            raise InputError(tr("give an operator or a country"))
        with self._bench.project.drafting(tr("Add a party to {name}", name=self._notice.name)) as edit:
            notices.add_party(self._bench.survey, self._notice, "country" if code else "operator", code or name)
        self._bench.commit(edit)
