"""The coordination report, section by section."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from fwsgui.language import cited, counted, grouped, tr, translated
from fwsgui.network.records import Assignment
from fwsgui.reports.coordination import grids
from fwsgui.reports.coordination.assumptions import assumptions_blocks
from fwsgui.reports.coordination.band_plans import band_plans
from fwsgui.reports.coordination.blocks import (
    Block,
    Column,
    Grid,
    Heading,
    MapPicture,
    Paragraph,
    Row,
    SpectrumPicture,
    facts,
)
from fwsgui.reports.coordination.data_sheet import link_section
from fwsgui.reports.coordination.deciding import (
    case_grid,
    case_name,
    deciding_neighbours,
    least_margin_text,
    neighbour_captions,
)
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.coordination.spans import spans_in_use
from fwsgui.reports.coordination.title import REPORT_TITLE, title_blocks
from fwsgui.rules.finding import GRADE_WORDS, Grade

DETAILED_LINKS = 25
"""A report of up to this many links has a section for each."""
WORST_RECEIVERS = 20
WORKED_CASES = 3
_ROWS_PER_BAND = 8
_NOT_ON_PAPER = ("wanted_dbm", "fade_margin_db", "model", "notes", "within_operator", "clears_with", "noise_dbm")
_LEVELS = (Grade.FIRM, Grade.ERROR, Grade.ASSUMED, Grade.WARNING, Grade.NOT_CHECKED, Grade.NOTE)


def report(scope: Scope, *, has_sheets: bool = False) -> Iterator[Block]:
    """Yield the whole report. If it `has_sheets` after it, it needs no section for each link."""
    is_detailed = not has_sheets and len(scope.links) <= DETAILED_LINKS
    yield from summary(scope)
    focus = scope.links if scope.chosen else []
    deciding = deciding_neighbours(scope)
    if spans := spans_in_use(scope):
        yield Heading(tr("Spectrum"))
        links = scope.links + scope.neighbours() + deciding
        yield from (SpectrumPicture(span, links, focus, _ROWS_PER_BAND, deciding) for span in spans)
        yield from neighbour_captions(scope, deciding)
    yield Heading(tr("Map"))
    sites = (scope.project.sites[site] for link in scope.links for site in scope.project.links[link].sites)
    is_placed = any(site.position for site in sites)
    yield MapPicture(focus, deciding) if is_placed else Paragraph(tr("No site has a position."))
    yield Heading(tr("Assignments"))
    if not is_detailed:
        yield Paragraph(tr("Each link's equipment, link budget and availability are on its data sheet."))
    yield grids.assignments_grid(scope)
    yield from _findings(scope)
    yield from _interference(scope, 0 if is_detailed or has_sheets else WORKED_CASES)
    yield from _caused(scope)
    for key in scope.links if is_detailed else ():
        yield from link_section(scope.of_link(key), is_alone=len(scope.links) == 1)
    yield Heading(tr("Band plans and rules"))
    yield from band_plans(scope)
    yield Heading(tr("Assumptions and sources"))
    yield from assumptions_blocks(scope, budgets=is_detailed)


def summary(scope: Scope) -> Iterator[Block]:
    project = scope.project
    yield from title_blocks(scope, scope.title, "" if scope.title == REPORT_TITLE else REPORT_TITLE)
    yield scope.verdict()
    links = [project.links[key] for key in scope.links]
    sites = {site for link in links for site in link.sites}
    size = (counted(len(links), "link"), counted(len(scope.rows), "assignment"), counted(len(sites), "site"))
    operators = sorted({link.operator for link in links} - {""})
    against = _checked_against(scope)
    yield Heading(tr("Summary"))
    yield facts(
        [
            (tr("Selected links") if scope.chosen else tr("Covers"), ", ".join(size)),
            (tr("Checked against"), against),
            (tr("Their receivers in reach"), grouped(scope.caused.reached) if against else ""),
            (tr("Reference layers"), ", ".join(f"{one.name} ({one.date})" for one in project.layers.values())),
            (tr("Operators"), ", ".join(operators) if len(operators) <= 8 else grouped(len(operators))),
            (tr("Threshold degradation allowed"), f"{project.settings.degradation_db:g} dB"),
            (tr("Least interference margin"), least_margin_text(scope) if len(links) <= DETAILED_LINKS else ""),
        ]
    )
    if scope.rows:
        yield Heading(tr("Assignments by band and verdict"), minor=True)
        yield _bands_grid(scope)
    if scope.findings:
        yield Heading(tr("Findings by rule"), minor=True)
        counts = Counter((one.rule, one.grade) for one in scope.findings)
        columns = [Column(tr("Rule"), "prose"), *(Column(GRADE_WORDS[one].capitalize(), "figure") for one in _LEVELS)]
        rules = dict.fromkeys(one.rule for one in scope.findings)
        yield Grid(
            columns, [Row([translated(rule), *(_count(counts[rule, one]) for one in _LEVELS)]) for rule in rules]
        )


def _checked_against(scope: Scope) -> str:
    """Count the links that are not reported, by their layers."""
    project = scope.project
    live = filter(project.live_assignments_of, project.links.keys() - set(scope.links))
    others = Counter(project.links[key].layer for key in live)
    parts = [counted(others[None], "other link of the project", "other links of the project")] * bool(others[None])
    for layer in project.layers.values():
        if others[layer.id]:
            parts.append(tr("{links} of the layer {name}", links=counted(others[layer.id], "link"), name=layer.name))
    return "; ".join(parts)


def _count(count: int) -> str:
    return str(count) if count else ""


class _Band(NamedTuple):
    """A band as the summary lists it. Bands sort by their lower edges."""

    low_hz: float
    name: str
    span: str


def _bands_grid(scope: Scope) -> Grid:
    def band_of(row: Assignment) -> _Band:
        if not (arrangement := scope.checker.survey.fit(row).arrangement):
            return _Band(float("inf"), cited("No band plan"), "")
        band = arrangement.band
        return _Band(band.span.low_hz, f"{translated(band.name)} ({band.id})", str(band.span))

    # A note takes nothing from a pass.
    levels = (Grade.PASS, *_LEVELS[:-1][::-1], *{Grade.WITHDRAWN}.intersection(scope.status.values()))
    counts = Counter((band_of(row), max(one for one in levels if one <= scope.status[row.id])) for row in scope.rows)
    columns = [
        Column(tr("Band"), "prose"),
        Column(tr("Range, MHz")),
        *(Column(GRADE_WORDS[level].capitalize(), "figure") for level in levels),
    ]
    bands = sorted({band for band, _ in counts})
    rows = [Row([band.name, band.span, *(_count(counts[band, level]) for level in levels)]) for band in bands]
    return Grid(columns, rows)


def _findings(scope: Scope) -> Iterator[Block]:
    yield Heading(tr("Findings"))
    if standing := [one for one in scope.findings if not one.waiver]:
        yield from grids.findings_by_clause(scope, standing)
    else:
        yield Paragraph(tr("There are no findings") + ".")
    if waived := [one for one in scope.findings if one.waiver]:
        yield Heading(tr("Waived findings"))
        yield from grids.findings_by_clause(scope, waived)


def _interference(scope: Scope, worked_cases: int) -> Iterator[Block]:
    yield Heading(tr("Interference received"))
    net, sums = scope.analysis.net, scope.analysis.sums
    worst = [at for at in grids.worst_first(scope) if sums["worst_mw"][scope.carriers[at]]][:WORST_RECEIVERS]
    if unsure := scope.receiver_levels.count(Grade.NOT_CHECKED):
        yield Paragraph(counted(unsure, "receiver is not fully assessed.", "receivers are not fully assessed."))
    if not worst:
        none = tr("No interference was found at the receivers that could be assessed.")
        yield Paragraph(none if len(scope.carriers) else tr("No link has a frequency, so there is no receiver."))
        return
    if len(worst) < len(scope.carriers):
        receivers = counted(len(scope.carriers), "receiver")
        yield Paragraph(tr("The worst {count} of {receivers}.", count=len(worst), receivers=receivers))
    yield grids.receivers_grid(scope, worst, _NOT_ON_PAPER)
    yield grids.CREDITS_NOTE
    pairs: dict[frozenset[int], tuple[int, int]] = {}
    for victim in scope.carriers[worst].tolist():
        interferer = int(sums["worst"][victim])
        pairs.setdefault(frozenset(net.link[[interferer, victim]].tolist()), (interferer, victim))
    # The worst of each pair of links, since the rest of a pair are much alike.
    for interferer, victim in list(pairs.values())[:worked_cases]:
        yield Heading(case_name(scope, interferer, victim), minor=True)
        yield case_grid(net, interferer, victim)


def _caused(scope: Scope) -> Iterator[Block]:
    if len(scope.links) < len(scope.project.links) and len(scope.carriers):
        yield Heading(tr("Interference caused to other links"))
        yield from grids.caused_blocks(scope, WORST_RECEIVERS)
