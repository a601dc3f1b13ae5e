"""The tables that the report, the data sheets and the workbook share."""

from collections.abc import Iterable, Iterator

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import mhz
from fwsgui.interference.stations.ends import POLS
from fwsgui.language import cited, counted, tr, translated
from fwsgui.network.records import Assignment
from fwsgui.network.status import status_word
from fwsgui.reports.cells import figures
from fwsgui.reports.coordination.blocks import Column, Grid, Heading, Paragraph, Row
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.interference import decibels, receiver_columns
from fwsgui.reports.tables import polarisation_text
from fwsgui.rules.finding import GRADE_WORDS, Finding, Grade, Level

_MOST_NAMES = 40
CREDITS_NOTE = Paragraph(
    tr("The verdict rests on I after credits: the interference less the credits for correlated fading and ATPC."),
    faint=True,
)


def assignments_grid(scope: Scope, *, names: bool = True) -> Grid:
    """Return a row for each assignment. Without `names`, it leaves out the link and its sites.

    Where no row has a status, the verdict's column has that title.
    """
    has_statuses = any(row.status for row in scope.rows)
    columns = (
        Column(tr("Link"), "prose"),
        *(Column(tr("Site {end}", end=end), "prose") for end in "AB"),
        Column(tr("Arrangement")),
        Column(tr("Channel")),
        *(Column(f"Tx {end}, MHz", "figure") for end in "AB"),
        Column(tr("Width, MHz"), "figure"),
        Column(tr("Pol.")),
        *[Column(tr("Status"))] * has_statuses,
        Column(tr("Verdict") if has_statuses else tr("Status"), "status"),
    )
    first = 0 if names else 3
    rows = [Row(_assignment(scope, row, has_statuses)[first:], scope.status[row.id]) for row in scope.rows]
    return Grid(columns[first:], rows)


def _assignment(scope: Scope, row: Assignment, has_statuses: bool) -> list[str]:
    link, fit = scope.project.links[row.link], scope.checker.survey.fit(row)
    return [
        link.name,
        *map(scope.project.site_label, (link.site_a, link.site_b)),
        row.arrangement or (fit.arrangement_id and f"({fit.arrangement_id})"),
        fit.channel_name,
        mhz(row.tx_a_hz),
        mhz(row.tx_b_hz),
        f"({mhz(fit.width_hz)})" if fit.width_assumed else mhz(fit.width_hz),
        polarisation_text(row, fit),
        *[status_word(row.status)] * has_statuses,
        GRADE_WORDS[scope.status[row.id]],
    ]


def _waiver_text(finding: Finding) -> str:
    waiver = finding.waiver
    return tr("Waived on {date}: {reason}", date=waiver.date, reason=waiver.reason) if waiver else ""


def findings_grid(scope: Scope) -> Grid:
    """Return a row for each finding, for sorting and filtering in a workbook."""
    titles = (tr("Rule"), tr("Link"), tr("Other link"), tr("Clause"))
    columns = (
        Column(tr("Severity"), "status"),
        *map(Column, titles),
        Column(tr("Finding"), "prose"),
        Column(tr("Waiver"), "prose"),
        Column(tr("Same operator")),
        Column(tr("Clears with"), "prose"),
    )
    rows = [
        Row(
            (
                GRADE_WORDS[one.grade],
                translated(one.rule),
                *map(scope.link_name, (one.link, one.other)),
                cited(one.clause),
                one.message,
                _waiver_text(one),
                tr("yes") * one.within_operator,
                one.clears_with,
            ),
            one.grade,
        )
        for one in scope.findings
    ]
    return Grid(columns, rows)


def _said(finding: Finding) -> str:
    remedy = tr("Remedy: {fact}.", fact=finding.clears_with) if finding.grade is Grade.ASSUMED else ""
    return "\n".join(filter(None, (finding.message, remedy, _waiver_text(finding))))


def findings_of_link_grid(scope: Scope) -> Grid:
    """Return the findings for a data sheet. One that another link owns names that link."""
    rows = []
    for one in scope.findings:
        owner = "" if one.link in scope.links else f"{scope.link_name(one.link)}: "
        text = f"{owner}{_said(one)} [{cited(one.clause)}]"
        rows.append(Row((GRADE_WORDS[one.grade], translated(one.rule), text), one.grade))
    return Grid((Column(tr("Severity"), "status"), Column(tr("Rule")), Column(tr("Finding"), "prose")), rows)


def findings_by_clause(scope: Scope, findings: Iterable[Finding]) -> Iterator[Heading | Grid]:
    """Yield the findings for paper, under their rule and clause.

    Findings that say the same of several links share a row.
    """
    groups: dict[tuple[Grade, str, str], dict[str, list[str]]] = {}
    for one in findings:
        messages = groups.setdefault((one.grade, one.rule, one.clause), {})
        messages.setdefault(_said(one), []).append(scope.link_name(one.link))
    columns = (Column(tr("Severity"), "status"), Column(tr("Link")), Column(tr("Finding"), "prose"))
    for _, rule, clause, level in sorted((-level, rule, clause, level) for level, rule, clause in groups):
        rows = []
        for message, links in groups[level, rule, clause].items():
            names = list(dict.fromkeys(links))
            for start in range(0, len(names), _MOST_NAMES):
                some = names[start : start + _MOST_NAMES]
                who, text = "\n".join(some), message
                if len(some) > 3:  # a long list reads better across the wide column
                    who, text = counted(len(some), "link"), f"{message}\n{'; '.join(some)}"
                rows.append(Row((GRADE_WORDS[level], who, text), level))
        yield Heading(f"{translated(rule)}: {cited(clause)}", minor=True)
        yield Grid(columns, rows)


_RECEIVER_COLUMNS = {
    "link": Column(tr("Victim"), "prose"),
    "end": Column(tr("End")),
    "rx_mhz": Column("Rx, MHz", "figure"),
    "polarisation": Column(tr("Pol.")),
    "wanted_dbm": Column(tr("RSL, dBm"), "figure"),
    "fade_margin_db": Column(tr("Fade margin, dB"), "figure"),
    "noise_dbm": Column("N, dBm", "figure"),
    "interference_dbm": Column(tr("I unfaded, dBm"), "figure"),
    "judged_dbm": Column(tr("I after credits, dBm"), "figure"),
    "degradation_db": Column(tr("Threshold degradation, dB"), "figure"),
    "worst": Column(tr("Worst interferer"), "prose"),
    "verdict": Column(tr("Verdict"), "status"),
    "model": Column(tr("Propagation model")),
    "notes": Column(tr("Notes"), "prose"),
    "within_operator": Column(tr("Same operator")),
    "clears_with": Column(tr("Clears with"), "prose"),
}


def _ends(scope: Scope, ends: list[str], receivers: Indices) -> list[str]:
    are_diversity = scope.analysis.net.is_diversity[receivers].tolist()
    return [
        end.upper() + tr(", diversity") * is_diversity for end, is_diversity in zip(ends, are_diversity, strict=True)
    ]


def receivers_grid(scope: Scope, order: Iterable[int], leaving_out: Iterable[str] = ()) -> Grid:
    """Return a row for each receiver. `order` holds indices into `scope.carriers`."""
    places, levels = list(order), scope.receiver_levels
    cells = receiver_columns(scope.analysis, scope.carriers[places])
    cells["end"] = _ends(scope, cells["end"], scope.carriers[places])
    cells["within_operator"] = [tr("yes") if answer else "" for answer in cells["within_operator"]]
    cells["model"] = list(map(translated, cells["model"]))
    worst = scope.analysis.sums["worst"][scope.carriers[places]].tolist()
    cells["worst"] = [name and scope.with_licensee(name, one) for name, one in zip(cells["worst"], worst, strict=True)]
    grades = {place: levels[place] for place in places}
    waived = {place for place in places if scope.failure_at(int(scope.carriers[place])) is Grade.NOTE}
    grades.update(dict.fromkeys(waived, Grade.NOTE))
    cells["verdict"] = [tr("waived") if place in waived else GRADE_WORDS[grades[place]] for place in places]
    columns = {name: column for name, column in _RECEIVER_COLUMNS.items() if name not in leaving_out}
    rows = zip(zip(*map(cells.__getitem__, columns), strict=True), places, strict=True)
    return Grid(list(columns.values()), [Row(texts, grades[place]) for texts, place in rows])


def worst_first(scope: Scope) -> list[int]:
    """Order the indices of `scope.carriers`: firm failures, assumed ones, and then by threshold degradation."""
    levels, degradation_db = scope.receiver_levels, np.nan_to_num(scope.analysis.degradation_db(scope.carriers))
    return sorted(range(len(levels)), key=lambda at: (-max(levels[at], Grade.WARNING), -degradation_db[at]))


def _standing(scope: Scope, at: int) -> tuple[str, Grade | None]:
    """The verdict at one victim of `scope.caused`. Only the reported links' own failures are marked as failures."""
    analysis, caused = scope.analysis, scope.caused
    net, victim = analysis.net, int(caused.victims[at])
    if grade := scope.failure_at(victim):
        word = GRADE_WORDS[grade] if grade >= Grade.ASSUMED else tr("waived")
        return tr("{failure}, short term", failure=word) if caused.margins_db[at] >= 0 else word, grade
    if at in scope.laid_to_others:
        sums = (analysis.caused if scope.has_own_links and not net.own[victim] else analysis.sums)[victim]
        worst = sums["short_term_worst" if sums["short_term_ratio"] > 1 else "worst"]
        return tr("exceeded, but it fails mostly by {name}", name=net.name(worst)), None
    if caused.levels[at] is Level.NOT_CHECKED:
        return GRADE_WORDS[Grade.NOT_CHECKED], Grade.NOT_CHECKED
    if analysis.sums["judged_mw"][victim] - caused.sums["judged_mw"][at] > net.limit_mw[victim]:
        return tr("permissible; it fails already, by other links"), None
    return GRADE_WORDS[Grade.PASS], Grade.PASS


def caused_grid(scope: Scope, most: int | None = None) -> Grid:
    """List the other links' receivers: those that the reported links make fail, and then by their margin."""
    net, caused = scope.analysis.net, scope.caused
    order = sorted(range(len(caused.victims)), key=lambda at: not scope.failure_at(int(caused.victims[at])))[:most]
    victims, sums = caused.victims[order], caused.sums[order]
    licensees = [scope.project.links[link].operator for link in net.link[victims].tolist()]
    has_licensees = any(licensees)
    columns = (
        _RECEIVER_COLUMNS["link"],
        *[Column(tr("Licensee"), "prose")] * has_licensees,
        *(_RECEIVER_COLUMNS[name] for name in ("end", "rx_mhz", "polarisation")),
        *[Column(tr("Worst interferer"), "prose")] * (len(scope.links) > 1),
        Column(tr("Caused, dBm"), "figure"),
        Column(tr("Permissible, dBm"), "figure"),
        Column(tr("Margin, dB"), "figure"),
        Column(tr("Verdict"), "status"),
    )
    levels = decibels(sums["judged_mw"]), decibels(caused.permissible_mw[order]), caused.margins_db[order]
    texts = list(zip(*map(figures, levels), strict=True))
    ends = _ends(scope, [ENDS[end % 2] for end in net.rx[victims].tolist()], victims)
    rows = []
    for number, (at, victim) in enumerate(zip(order, victims.tolist(), strict=True)):
        licensee = [licensees[number]] * has_licensees
        named = net.name(victim), *licensee, ends[number], f"{net.mhz[victim]:.12g}", POLS[net.pol[victim]]
        interferer = [net.name(sums["worst"][number])] * (len(scope.links) > 1)
        word, grade = _standing(scope, at)
        rows.append(Row((*named, *interferer, *texts[number], word), grade))
    return Grid(columns, rows)


def caused_text(scope: Scope, shown: int) -> str:
    caused = scope.caused
    parts = [tr("Receivers of other links in reach: {reached:,}.", reached=caused.reached)]
    if shown < caused.reached:
        parts.append(tr("The {count:,} with the least margin are listed.", count=shown))
    if caused.unassessed:
        parts.append(tr("Not assessed, for want of data: {count:,}.", count=caused.unassessed))
    if caused.co_sited:
        parts.append(tr("Co-sited: {count:,}.", count=caused.co_sited))
    return " ".join(parts)


def caused_blocks(scope: Scope, most: int) -> Iterator[Paragraph | Grid]:
    grid = caused_grid(scope, most)
    yield Paragraph(caused_text(scope, len(grid.rows)), faint=True)
    yield grid
