"""The reply to somebody else's notice, as the blocks of a PDF, as a workbook and as a table."""

import math
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import mhz
from fwsgui.coordination.alternatives import Alternative
from fwsgui.coordination.case_text import case_sentence
from fwsgui.coordination.impact import Impact
from fwsgui.interference.method import CLAUSE
from fwsgui.interference.mutual.cases import MutualCase
from fwsgui.interference.network import Network
from fwsgui.interference.stations.ends import POLS
from fwsgui.language import cited, counted, tr
from fwsgui.network.records import Assignment, TitleBlock
from fwsgui.reports.coordination.blocks import Banner, Block, Column, Grid, Heading, Issue, Paragraph, Row, Title, facts
from fwsgui.reports.coordination.book import Book
from fwsgui.reports.coordination.deciding import case_grid
from fwsgui.reports.notices.cases import TERMS_NOTE, case_remark, mutual_grid, verdict_cells
from fwsgui.reports.numbers import fixed_text
from fwsgui.rules.finding import Grade

REPLY_TITLE = tr("Reply to a frequency coordination notice")
_MOST_LISTED = 40
_MOST_PASSING = 8
_MOST_REMARKS = 10
_MOST_WORKED = 12
"""These limits are for a PDF. A workbook has every case."""


class Letterhead(NamedTuple):
    """What heads a reply. Dates are ISO 8601, and blank if they are unknown."""

    issuer: TitleBlock
    reference: str
    """This is the notice's reference, and not the reply's."""
    date: str
    notice_date: str = ""
    received: str = ""


def verdict(impact: Impact) -> Banner:
    lines = []
    if impact.objections:
        receivers = counted(len({case.victim for case in impact.objections}), "receiver")
        level = impact.objections[0].grade
        lines = [tr("We object."), tr("The proposal would interfere with {receivers} of ours.", receivers=receivers)]
        lines += [tr("Some cases could not be assessed.")] * bool(impact.missing)
    elif impact.missing:
        level = Grade.NOT_CHECKED
        lines = [tr("We cannot agree yet."), tr("Some data is missing, and this reply is no consent until we have it.")]
    else:
        level = Grade.WARNING if impact.cautions else Grade.PASS
        lines = [tr("We have no objection."), tr("The proposal would harm no receiver of ours.")]
    if impact.cautions:
        receivers = counted(len({case.victim for case in impact.cautions}), "receiver")
        lines.append(tr("Our links would interfere with {receivers} of the proposal.", receivers=receivers))
    return Banner(level, f"{lines[0]}\n{' '.join(lines[1:])}")


def _tuning_text(row: Assignment) -> str:
    return "; ".join(
        tr("{end} sends {mhz} MHz {pol}", end=end.upper(), mhz=mhz(hz), pol=row.pol(end)).strip()
        for end, hz in zip(ENDS, (row.tx_a_hz, row.tx_b_hz), strict=True)
        if hz
    )


def _proposal_grid(impact: Impact, most: int | None) -> Grid:
    project = impact.project
    rows = [
        Row(
            (
                link.name,
                " - ".join(project.site_label(link.site(end)) or "?" for end in ENDS),
                tr("withdrawn") if row.is_withdrawn else _tuning_text(row),
            )
        )
        for link in map(project.links.__getitem__, impact.links[:most])
        for row in project.assignments_of(link.id)
    ]
    if more := len(impact.links) - len(impact.links[:most]):
        rows.append(Row((tr("and {count:,} more", count=more), "", "")))
    return Grid((Column(tr("Link")), Column(tr("Sites"), "prose"), Column(tr("Carriers"), "prose")), rows)


def _alternative_text(impact: Impact, found: Alternative) -> str:
    now = f"{impact.project.links[found.row.link].name} ({_tuning_text(found.row)})"
    if not found.has_plan:
        return tr("{link}: it fits no band plan that we have, so we can suggest no channel.", link=now)
    if not (option := found.option):
        return tr("{link}: we found no channel of its arrangement that is clear.", link=now)
    text = tr(
        "{link} would be clear on {arrangement} channel {channel}: {tuning}.",
        link=now,
        arrangement=option.arrangement.id,
        channel=option.channel.name,
        tuning=_tuning_text(option.row),
    )
    if found.margin_db is not None:
        text += " " + tr(
            "Its least margin there, with any link that we know of, is {margin:.1f} dB.", margin=found.margin_db
        )
    if found.unassessed:
        text += " " + tr(
            "With other operators, {cases} could not be assessed.", cases=counted(found.unassessed, "case")
        )
    return text


def remedies(impact: Impact) -> Iterator[str]:
    yield from (_alternative_text(impact, found) for found in impact.alternatives)
    if reduction := impact.reduction():
        text = tr(
            "On the proposed channels, {db:.1f} dB less power from the transmitters in the failing cases would meet "
            "our objection.",
            db=reduction.db,
        )
        if reduction.fade_margin_db <= 0:
            text += " " + tr("The proposed link would then be below its threshold.")
        elif not math.isnan(reduction.fade_margin_db):
            text += " " + tr("That would leave a fade margin of {margin:.1f} dB.", margin=reduction.fade_margin_db)
        yield text


def _listed(net: Network, cases: Sequence[MutualCase]) -> Iterator[Block]:
    shown = sum(case.grade != Grade.PASS for case in cases[:_MOST_LISTED]) + _MOST_PASSING
    yield mutual_grid(net, cases[:shown]) if cases else Paragraph(tr("No case was found in the search area."))
    if more := len(cases[shown:]):
        yield Paragraph(tr("Not listed: {cases}, none worse than these.", cases=counted(more, "case")), faint=True)


def findings(impact: Impact, *, with_cases: bool = True) -> Iterator[Block]:
    """Yield the verdict, and what it rests on."""
    yield verdict(impact)
    if texts := list(remedies(impact)):
        yield Heading(tr("What would clear it"))
        yield from map(Paragraph, texts)
    if impact.missing:
        yield Heading(tr("What could not be assessed"))
        yield from (Paragraph(f"{text}.") for text in impact.missing[:_MOST_LISTED])
        if more := len(impact.missing[_MOST_LISTED:]):
            yield Paragraph(tr("and {count:,} more", count=more))
        yield Paragraph(tr("Please send whatever of this concerns the proposed links."))
    if with_cases:
        yield Heading(tr("The proposal into our receivers"))
        yield from _listed(impact.net, impact.into_ours)
        yield Heading(tr("Our transmitters into the proposal"))
        yield from _listed(impact.net, impact.into_theirs)
        yield from [TERMS_NOTE] * bool(impact.cases)
    yield from (Paragraph(text, faint=True) for text in _remarks(impact))


def _remarks(impact: Impact) -> Iterator[str]:
    if impact.slight:
        yield tr(
            "Not listed: {cases} below a thousandth of the receiver's limit.", cases=counted(impact.slight, "case")
        )
    if count := impact.receivers_in_other_doubt():
        yield tr(
            "At {receivers} of ours, some other station lacks data, so the margin may be less than is shown.",
            receivers=counted(count, "receiver"),
        )
    if links := impact.ours_without_channels():
        yield tr(
            "Not checked, since they have no channel yet: our links {links}.", links=", ".join(links[:_MOST_LISTED])
        )
    if impact.revised:
        yield tr(
            "The proposal is taken to revise, and replace: {links}.", links=", ".join(impact.revised[:_MOST_LISTED])
        )
    for remark in impact.proposal.report.remarks[:_MOST_REMARKS]:
        yield ": ".join(filter(None, (remark.place, remark.cause)))
    if skipped := impact.proposal.report.skipped_text():
        yield tr("This reply does not cover the file's carriers that were skipped: {skipped}.", skipped=skipped)


def _working(impact: Impact, most: int | None) -> Iterator[Block]:
    """Yield the working of each case that is objected to. One on a shared site has no more terms than its row."""
    cases = [case for case in impact.objections if case.kind != "co-site"]
    if cases:
        yield Heading(tr("The working of each case"))
    for case in cases[:most]:
        is_short = case.kind == "short-term"
        total = tr("Interference in the short term, dBm") if is_short else tr("From all the proposed transmitters, dBm")
        grid = case_grid(impact.net, case.interferer, case.victim)
        conclusion = (
            Row((total, fixed_text(case.total_dbm, 2))),
            Row((tr("Permissible interference, dBm"), fixed_text(case.allowed_dbm, 2))),
            Row((tr("Margin, dB"), fixed_text(case.margin_db, 2)), strong=True),
        )
        yield Heading(f"{case_sentence(impact.net, case)}, {impact.net.mhz[case.victim]:.10g} MHz", minor=True)
        yield grid._replace(rows=[*grid.rows, *conclusion])
    if more := len(cases) - len(cases[:most]):
        yield Paragraph(tr("Not listed: {cases}, none worse than these.", cases=counted(more, "case")), faint=True)


def _head(impact: Impact, head: Letterhead) -> Iterator[Block]:
    block = head.issuer
    entries = {
        tr("Organisation"): block.organisation,
        tr("Address"): block.address,
        tr("Contact"): block.contact or block.author,
        tr("Your notice"): head.reference,
        tr("Date"): head.date,
    }
    about = {tr("Applicant"): ", ".join(impact.applicants)[:300], tr("Date of the notice"): head.notice_date}
    if head.received:
        due = (date.fromisoformat(head.received) + timedelta(block.notice_days)).isoformat()
        about[tr("Received")] = tr(
            "{received}; {days} days from then is {due}", received=head.received, days=block.notice_days, due=due
        )
    yield Title(REPLY_TITLE, head.reference, block.logo)
    yield Issue(list(entries.items()))
    if any(about.values()):
        yield facts(list(about.items()))


def _method(impact: Impact) -> Iterator[Block]:
    method, project = impact.net.method, impact.project
    yield Heading(tr("Assumptions and sources"))
    yield Paragraph(
        tr(
            "A receiver may lose {db:g} dB of its threshold to all interference together ({clause}). An assumed "
            "failure might clear with better data, and a firm one would not.",
            db=method.settings.degradation_db,
            clause=cited(CLAUSE),
        )
    )
    yield Paragraph(" ".join(method.describe()))
    if layers := [f"{one.name} ({one.date})" for one in project.layers.values() if one.id != impact.proposal.layer.id]:
        yield Paragraph(
            tr("Beside our own links, these are counted as on the air: {layers}.", layers=", ".join(layers))
        )
    else:
        yield Paragraph(tr("Only our own links are counted as on the air, with no register."))


def reply_blocks(impact: Impact, head: Letterhead) -> Iterator[Block]:
    yield from _head(impact, head)
    banner, *rest = findings(impact)
    yield from (banner, Heading(tr("The proposed links")), _proposal_grid(impact, _MOST_LISTED), *rest)
    yield from _working(impact, _MOST_WORKED)
    yield from _method(impact)


def reply_workbook(impact: Impact, head: Letterhead, paper: str = "a4") -> bytes:
    book = Book(tr("Reply to {name}", name=head.reference), head.issuer, paper)
    book.add_text(tr("Reply"), [*_head(impact, head), *findings(impact, with_cases=False)])
    book.add_table(tr("The proposed links"), _proposal_grid(impact, None))
    if impact.cases:
        book.add_table(tr("Cases"), mutual_grid(impact.net, [*impact.into_ours, *impact.into_theirs]))
    if working := list(_working(impact, None)):
        book.add_text(tr("Working"), working)
    book.add_text(tr("Methods"), [TERMS_NOTE, *_method(impact)])
    return book.finished()


def receivers_table(impact: Impact) -> Iterator[Sequence[str]]:
    """Yield the table that the command `reply` prints: the user's receivers that are reached, worst first."""
    net = impact.net
    figures = "distance_km", "interference_dbm", "allowed_dbm", "margin_db"
    yield "link", "end", "rx_mhz", "polarisation", "worst", *figures, "verdict", "basis", "notes"
    for case in impact.worst_at_each_receiver():
        antenna = tr("diversity antenna") if net.is_diversity[case.victim] else ""
        yield (
            net.name(case.victim),
            ENDS[net.rx[case.victim] % 2],
            f"{net.mhz[case.victim]:.12g}",
            POLS[net.pol[case.victim]],
            net.name(case.interferer),
            *(fixed_text(value, 2) for value in (case.km, case.total_dbm, case.allowed_dbm, case.margin_db)),
            *verdict_cells(case.grade),
            "; ".join(filter(None, (antenna, case_remark(net, case)))),
        )
