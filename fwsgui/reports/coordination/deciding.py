"""The interference case that decides a link's verdict, worked line by line."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from fwsgui.interference.case_budget import Case
from fwsgui.interference.network import Network
from fwsgui.language import tr
from fwsgui.radio.noise import db
from fwsgui.reports.coordination.blocks import Block, Column, Grid, Heading, Paragraph, Row
from fwsgui.reports.coordination.scope import Scope
from fwsgui.rules.finding import Grade, rule_names


class Contender(NamedTuple):
    """A victim, with the interferer that matters most to it."""

    grade: Grade
    """This is the grade of the finding that the reported links have at this victim, or a pass."""
    interferer: int
    victim: int
    total_mw: float
    permissible_mw: float
    is_caused: bool
    is_short_term: bool

    @property
    def margin_db(self) -> float:
        return float(db(self.permissible_mw / self.total_mw))


def _contender(scope: Scope, victim: int, sums: Any, permissible_mw: float, *, is_caused: bool) -> Contender:
    """`sums` is the victim's entry of `sums.SUMS`."""
    grade = scope.failure_at(victim) or Grade.PASS
    if sums["short_term_ratio"] > 1 and sums["judged_mw"] <= permissible_mw:
        short_term_mw = float(sums["short_term_mw"])
        limit_mw = short_term_mw / float(sums["short_term_ratio"])
        return Contender(
            grade, int(sums["short_term_worst"]), victim, short_term_mw, limit_mw, is_caused, is_short_term=True
        )
    total_mw = float(sums["judged_mw"])
    return Contender(grade, int(sums["worst"]), victim, total_mw, permissible_mw, is_caused, is_short_term=False)


def _contenders(scope: Scope) -> Iterator[Contender]:
    analysis, caused = scope.analysis, scope.caused
    for victim in scope.carriers.tolist():
        if analysis.sums["worst_mw"][victim]:
            yield _contender(scope, victim, analysis.sums[victim], analysis.net.limit_mw[victim], is_caused=False)
    for at, victim in enumerate(caused.victims.tolist()):
        if at not in scope.laid_to_others:
            yield _contender(scope, victim, caused.sums[at], caused.permissible_mw[at], is_caused=True)


def deciding_case(scope: Scope) -> Contender | None:
    """Return the case of the worst failure; or, if there is none, the one with the least margin."""
    return max(_contenders(scope), key=lambda one: (one.grade, -one.margin_db), default=None)


def deciding_neighbours(scope: Scope) -> list[int]:
    """Return the link of the deciding case that is not among those reported, if there is one."""
    if (case := deciding_case(scope)) is None:
        return []
    return [
        link for link in scope.analysis.net.link[[case.interferer, case.victim]].tolist() if link not in scope.links
    ]


def neighbour_captions(scope: Scope, links: list[int]) -> Iterator[Paragraph]:
    """The figures name sites, so this says which are those of `deciding_neighbours`."""
    project = scope.project
    for link in map(project.links.__getitem__, links):
        text = tr(
            "The other link of the worst interference case is {link}, from {a} to {b}.",
            link=f"{link.name} ({link.operator})" if link.operator else link.name,
            a=project.site_label(link.site_a) or "?",
            b=project.site_label(link.site_b) or "?",
        )
        yield Paragraph(text, faint=True)


def least_margin_text(scope: Scope) -> str:
    if (case := min(_contenders(scope), key=lambda one: one.margin_db, default=None)) is None:
        return ""
    net = scope.analysis.net
    return tr(
        "{margin:+.1f} dB, at {victim}, from {interferer}",
        margin=case.margin_db,
        victim=scope.with_licensee(net.receiver(case.victim).label, case.victim),
        interferer=scope.with_licensee(net.name(case.interferer), case.interferer),
    )


def case_name(scope: Scope, interferer: int, victim: int) -> str:
    net = scope.analysis.net
    receiver = net.receiver(victim).label + tr(", diversity") * bool(net.is_diversity[victim])
    return tr(
        "Interferer: {interferer}, on {tx:.10g} MHz. Victim: {victim}, on {rx:.10g} MHz.",
        interferer=scope.with_licensee(net.receiver(interferer).far.label, interferer),
        tx=net.mhz[interferer],
        victim=scope.with_licensee(receiver, victim),
        rx=net.mhz[victim],
    )


def case_grid(net: Network, interferer: int, victim: int) -> Grid:
    lines = Case(net, interferer, victim).budget()
    return Grid(
        (Column(tr("Term"), "prose"), Column("dBm, dBi, dB", "figure")),
        list(map(Row, lines)),
        small=True,
        shares=(0.87, 0.13),
    )


def _conclusion(scope: Scope, case: Contender) -> list[Row]:
    """Return the rows that lead from the aggregate interference to the margin."""
    settings = scope.project.settings
    if case.is_short_term:
        total = tr("Interference for {percent:g} % of the time, dBm", percent=settings.short_term_percent)
        limit = tr("Permissible interference, which takes the whole fade margin, dBm")
    elif case.is_caused:
        total = tr("Interference from all of this link's transmitters, dBm")
        limit = tr("Permissible interference, beside what the victim has from elsewhere, dBm")
    else:
        total = tr("Interference from all transmitters, dBm")
        limit = tr("Permissible interference, for {db:g} dB of threshold degradation, dBm", db=settings.degradation_db)
    return [
        Row((total, f"{db(case.total_mw):.2f}")),
        Row((limit, f"{db(case.permissible_mw):.2f}")),
        Row((tr("Margin, dB"), f"{case.margin_db:+.2f}"), strong=True),
    ]


def deciding_blocks(scope: Scope, *, brief: bool = False) -> Iterator[Block]:
    """Yield the working for the one link in `scope`.

    If `brief`, a case that passes is left out where other findings decide the verdict.
    """
    if (case := deciding_case(scope)) is None:
        if len(scope.carriers) and set(scope.receiver_levels) == {Grade.PASS} and not scope.caused.unassessed:
            yield Paragraph(tr("It receives no interference from the other links, and causes none."))
        return
    net = scope.analysis.net
    level = scope.verdict().level
    text = case_name(scope, case.interferer, case.victim)
    decides = level is Grade.PASS or (case.grade >= Grade.ASSUMED and case.grade >= level)
    if brief and not decides and case.grade < Grade.ASSUMED:
        return
    if level is Grade.PASS:
        text += " " + tr("It has the least margin of the link's cases, received or caused.")
    elif not decides and (rules := rule_names(one.rule for one in scope.findings if one.grade >= level)):
        text += " " + tr("The verdict rests on the findings of: {rules}.", rules=rules)
    yield Heading(tr("The case that decides the verdict") if decides else tr("The worst interference case"), minor=True)
    yield Paragraph(text)
    grid = case_grid(net, case.interferer, case.victim)
    yield grid._replace(rows=[*grid.rows, *_conclusion(scope, case)])
