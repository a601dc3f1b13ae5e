"""A coordination notice, as the blocks of a PDF and as a workbook."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import mhz
from fwsgui.coordination import answers, major_change
from fwsgui.coordination.answers import party_label
from fwsgui.coordination.lapse import is_under_fcc
from fwsgui.coordination.major_change import Change, changes
from fwsgui.coordination.notices import as_last_stated, earlier_parties, transmitters_now
from fwsgui.coordination.parties import Party
from fwsgui.language import tr
from fwsgui.network.records import Assignment, Consultation, Notice, Transmitter, operator_key
from fwsgui.progress import Progress, no_progress
from fwsgui.reports.coordination.assumptions import assumptions_blocks
from fwsgui.reports.coordination.blocks import Banner, Block, Column, Grid, Heading, Issue, Paragraph, Row, Title
from fwsgui.reports.coordination.book import Book
from fwsgui.reports.coordination.equipment import NOT_STATED
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.notices import contents
from fwsgui.reports.notices.cases import TERMS_NOTE, cases_grid, left_out_text, parties_grid
from fwsgui.reports.notices.contents import Line, missing, notified_rows, repeater_lines, station_lines
from fwsgui.rules.finding import Grade

TITLES = {
    "first": tr("Frequency coordination notice"),
    "revision": tr("Revised frequency coordination notice"),
    "information": tr("Notice of a minor change"),
    "renewal": tr("Renewal of a frequency coordination notice"),
}
_MOST_CASES = 12
_MOST_CASES_FOR_ONE = 200
"""A PDF lists so many cases for each party, or in a copy for that party alone. A workbook has all."""


@dataclass
class NoticeDocument:
    """A notice ready to be written. `scope` is of its links, as they were when it was drawn up."""

    scope: Scope
    notice: Notice
    parties: Sequence[Party]
    addressee: str = ""
    """With a party's name here, only that party's cases are given."""

    @cached_property
    def _previous(self) -> Notice | None:
        return self.scope.project.notices.get(self.notice.previous or 0)

    @cached_property
    def also_told(self) -> list[Consultation]:
        """Parties of the record that the analysis does not find."""
        project = self.scope.project
        if self.notice.id not in project.notices:
            return earlier_parties(project, self.notice, self.parties)
        found = {party.key for party in self.parties}
        recorded = answers.consultations_of(project, self.notice)
        return [one for one in recorded if one.party_key not in found]

    @cached_property
    def _with_cases(self) -> list[Party]:
        wanted = operator_key(self.addressee)
        return [one for one in self.parties if wanted in ("", operator_key(one.name))]

    def blocks(self) -> Iterator[Block]:
        yield from self._proposal()
        yield from self._party_list()
        most = _MOST_CASES_FOR_ONE if self.addressee else _MOST_CASES
        if self._with_cases:
            yield Heading(tr("Each party's cases"), opens_page=True)
            yield TERMS_NOTE
        for party in self._with_cases:
            yield Heading(party.label, minor=True)
            yield cases_grid(self.scope.analysis, party, most)
            if left_out := left_out_text(party, most):
                yield Paragraph(left_out, faint=True)
        yield from self._assumptions()

    def workbook(self, paper: str = "a4", progress: Progress = no_progress) -> bytes:
        scope = self.scope
        book = Book(self.notice.name, scope.title_block, paper, progress)
        book.add_text(tr("Notice"), [*self._proposal(), *self._party_remarks()])
        if self.parties:
            book.add_table(tr("Parties"), parties_grid(self.parties))
        if grids := [(party, cases_grid(scope.analysis, party)) for party in self._with_cases if party.cases]:
            rows = [row._replace(cells=(party.label, *row.cells)) for party, grid in grids for row in grid.rows]
            _, first = grids[0]
            book.add_table(tr("Cases"), Grid((Column(tr("Party")), *first.columns), rows))
        book.add_text(tr("Methods"), [TERMS_NOTE, *self._assumptions()])
        rows_sent = [row.id for link in scope.links for row in notified_rows(scope, link)]
        book.add_link_table(scope.checker.survey, rows_sent, for_others=scope.title_block.organisation)
        return book.finished()

    def _proposal(self) -> Iterator[Block]:
        scope, notice, block = self.scope, self.notice, self.scope.title_block
        yield Title(TITLES[notice.kind], ", ".join(map(scope.link_name, scope.links))[:300], block.logo)
        entries = {
            tr("Applicant"): block.organisation or NOT_STATED,
            tr("Address"): block.address or NOT_STATED,
            tr("Contact"): block.contact or block.author,
            tr("Reference"): notice.name,
            tr("Date"): notice.date,
        }
        if self._previous:
            entries[tr("Follows")] = f"{self._previous.name}, {self._previous.date}"
        yield Issue(list(entries.items()))
        yield self._request()
        if lacking := missing(scope):
            yield Banner(Grade.NOT_CHECKED, "\n".join((tr("This notice is incomplete. It does not state:"), *lacking)))
        for link in scope.links:
            yield from self._link(link)

    def _request(self) -> Banner:
        notice = self.notice
        if notice.kind == "information":
            return Banner(Grade.NOTE, tr("No answer is needed.\nThe changes marked below are minor."))
        if notice.kind == "renewal":
            return Banner(Grade.NOTE, tr("No answer is needed.\nThe applicant still intends to use these frequencies."))
        how = tr("Please send any objection in writing, with its technical details.")
        if notice.wanted_by:
            asked = tr("EXPEDITED. An answer is wanted by {date}.", date=notice.wanted_by)
            return Banner(Grade.WARNING, f"{asked}\n{how} {tr('Silence will not be taken for agreement.')}")
        asked = tr("Please answer within {days} days of receiving this.", days=notice.days)
        return Banner(Grade.WARNING, f"{asked}\n{how} {tr('With no answer by then, the applicant may go ahead.')}")

    def _link(self, link: int) -> Iterator[Block]:
        scope = self.scope
        before = as_last_stated(scope.project, link, self._previous)
        now = transmitters_now(scope.checker.survey, [link])
        found = changes(before, now) if before else []
        yield Heading(tr("Link: {name}", name=scope.link_name(link)))
        yield _frequencies_grid(now, found, is_new=not before)
        if found:
            yield Heading(tr("What has changed"), minor=True)
            texts = dict.fromkeys((tr("major") if one.is_major else tr("minor"), one.text) for one in found)
            columns = (Column(major_change.CLAUSE), Column(tr("Change"), "prose"))
            yield Grid(columns, [Row(cells) for cells in texts])
        yield from self._stations(notified_rows(scope, link))

    def _stations(self, rows: Sequence[Assignment]) -> Iterator[Block]:
        """Yield a table of the two stations, once for all the carriers that have the same equipment."""
        alike: dict[tuple[Line, ...], list[Assignment]] = {}
        for row in rows:
            alike.setdefault(station_lines(self.scope, row), []).append(row)
        for lines, group in alike.items():
            carriers = "; ".join(
                dict.fromkeys(" / ".join(mhz(hz) for hz in (row.tx_a_hz, row.tx_b_hz) if hz) for row in group)
            )
            title = tr("Stations, for {carriers} MHz", carriers=carriers) if len(alike) > 1 else tr("Stations")
            yield Heading(title, minor=True)
            columns = (Column(""), Column(tr("End A"), "prose"), Column(tr("End B"), "prose"))
            yield Grid(columns, _rows(lines), shares=(0.38, 0.31, 0.31))
        for repeater in dict.fromkeys(one for row in rows for one in row.repeaters):
            yield Grid((Column(""), Column("", "prose")), _rows(repeater_lines(repeater)), shares=(0.38, 0.62))

    def _party_list(self) -> Iterator[Block]:
        yield Heading(tr("Parties notified"))
        if self.parties:
            yield parties_grid(self.parties)
        yield from self._party_remarks()

    def _party_remarks(self) -> Iterator[Block]:
        project = self.scope.project
        if self.also_told:
            yield Paragraph(tr("Also notified: {names}.", names=", ".join(map(party_label, self.also_told))))
        elif not self.parties:
            yield Paragraph(tr("No other operator or country was found in reach."))
        if layers := [f"{layer.name} ({layer.date})" for layer in project.layers.values()]:
            yield Paragraph(
                tr("Operators were sought in the project's links, and in: {layers}.", layers=", ".join(layers)),
                faint=True,
            )
        else:
            yield Paragraph(tr("Operators were sought in the project's own links only, with no register."), faint=True)

    def _assumptions(self) -> Iterator[Block]:
        yield Heading(tr("Assumptions and sources"))
        if is_under_fcc(self.scope.project, self.notice.links):
            yield Paragraph(tr("This notice is given under {clause}.", clause=answers.CLAUSE))
        else:
            yield Paragraph(
                tr(
                    "Its contents follow {clause} as a model. The period is the applicant's own.",
                    clause=contents.CLAUSE,
                )
            )
        yield from assumptions_blocks(self.scope, budgets=False, plans=False)


def _rows(lines: Sequence[Line]) -> list[Row]:
    return [Row([label, *(value or NOT_STATED for value in values)]) for label, values in lines]


class _Marked(NamedTuple):
    transmitter: Transmitter
    mark: str


def _frequencies_grid(now: Sequence[Transmitter], found: Sequence[Change], *, is_new: bool) -> Grid:
    """List each frequency as added, changed or deleted, as the rule asks."""
    marks = {change.after: tr("changed") if change.before else tr("added") for change in found if change.after}
    listed = [_Marked(one, tr("added") if is_new else marks.get(one, tr("unchanged"))) for one in now]
    deleted = dict.fromkeys(change.before for change in found if change.after is None)
    listed += [_Marked(one, tr("deleted")) for one in deleted if one]
    listed.sort(key=lambda marked: (ENDS.index(marked.transmitter.end), marked.transmitter.hz))
    titles = (tr("Frequency, MHz"), tr("Width, MHz"), tr("E.i.r.p., dBm"))
    columns = (
        Column(tr("Sent by"), "prose"),
        *(Column(title, "figure") for title in titles),
        Column(tr("Polarisation")),
        Column(tr("Change")),
    )
    return Grid(
        columns,
        [
            Row(
                (
                    ": ".join(filter(None, (one.end.upper(), one.site))),
                    mhz(one.hz),
                    mhz(one.width_hz),
                    "" if one.eirp_dbm is None else f"{one.eirp_dbm:.1f}",
                    one.polarisation or NOT_STATED,
                    mark,
                ),
                strong=mark != tr("unchanged") and not is_new,
            )
            for one, mark in listed
        ],
    )
