"""The page of one receiver: its verdict and what that rests on, its levels, and its interferers."""

from dataclasses import replace
from functools import partial

import numpy as np

from fwsgui.interference.aggregate.summation import cases_of
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.case_budget import Case
from fwsgui.interference.method import CLAUSE
from fwsgui.interference.network import Network
from fwsgui.interference.receiver_grades import harm_grades, receiver_grades
from fwsgui.interference.terms.cases import Cases
from fwsgui.language import cited, grouped, tr
from fwsgui.radio.noise import KT_DBW_MHZ, db
from fwsgui.reports.interference import receiver_columns
from fwsgui.rules.finding import Grade, Level
from fwsgui.ui.bench.finder_options import case_stations
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.details import grounds
from fwsgui.ui.widgets.page import Cell, Page

_MOST_LISTED = 15
_KT_DBM_MHZ = KT_DBW_MHZ + 30
_NEARLY_ALL = 0.99
"""Where the user's links cause this share of the aggregate interference, one remedy serves both verdicts."""


def copy_section(page: Page, bench: Workbench, row: int, net: Network) -> None:
    """Add what stands in place of a verdict, for a licence that lists one of the user's links."""
    page.verdict(Level.NOTE, tr("this is the licence's copy of your own link"))
    page.faint(tr("Your link is judged in its place. The copy is neither a victim nor an interferer."))
    hop = net.hop[net.carriers_of(row)[0]]
    for link in np.unique(net.link[net.own & (net.hop == hop)]).tolist()[:_MOST_LISTED]:
        if rows := tuple(one.id for one in bench.project.assignments_of(link)):
            page.text((tr("Show {name}", name=bench.project.links[link].name), partial(bench.select, Selection(rows))))


def receiver_page(page: Page, editing: Editing, analysis: Analysis, carrier: int) -> None:
    net = analysis.net
    one = np.array([carrier])
    analysis.work_out(one)
    cells = {column: texts[0] for column, texts in receiver_columns(analysis, one).items()}
    carried = {"rx": cells["rx_mhz"], "polarisation": cells["polarisation"]}
    page.title(
        net.receiver(carrier).label,
        tr("Diversity receiver, on {rx} MHz {polarisation}", **carried)
        if net.is_diversity[carrier]
        else tr("Receiver, on {rx} MHz {polarisation}", **carried),
    )
    if net.is_copy[carrier]:
        copy_section(page, editing.bench, int(net.row[carrier]), net)
        return
    if not net.has_receive_data[carrier]:
        page.verdict(Level.NOT_CHECKED, cells["notes"])
        if grounds.lacks_equipment(net, net.rx[one]):
            grounds.offer_assumptions(page, editing)
        return
    _verdict(page, editing, analysis, carrier, cells)
    batches = list(cases_of(net, one))
    if any(grounds.lacks_equipment(net, net.tx[cases.interferers[cases.unassessed]]) for cases in batches):
        grounds.offer_assumptions(page, editing)
    _levels(page, net, carrier, cells, batches)
    _other_antenna(page, editing.bench, analysis, carrier)
    for cases in batches:
        _interferers(page, editing.bench, analysis, carrier, cases)


def _verdict(page: Page, editing: Editing, analysis: Analysis, carrier: int, cells: dict[str, str]) -> None:
    """Add the verdict on the aggregate interference, and then any on the part that the user's links cause."""
    one = np.array([carrier])
    grade = Grade(int(receiver_grades(analysis, one)[0]))
    page.verdict(
        grade,
        tr(
            "{degradation} dB of threshold degradation, {allowed:g} dB allowed",
            degradation=cells["degradation_db"],
            allowed=analysis.net.method.settings.degradation_db,
        ),
    )
    grounds.one_operator_remark(page, cells)
    grounds.receiver_grounds(page, editing, analysis, carrier, grade)
    harm = Grade(int(harm_grades(analysis, one)[0]))
    if harm is Grade.PASS:
        return
    added = tr(
        "your links add {added:.1f} dBm, and the permissible interference is {allowed:.1f} dBm",
        added=db(analysis.caused["judged_mw"][carrier]),
        allowed=db(analysis.allowed_mw(one)[0]),
    )
    page.verdict(harm, added)
    if harm is not grade or analysis.caused["judged_mw"][carrier] < _NEARLY_ALL * analysis.sums["judged_mw"][carrier]:
        grounds.receiver_grounds(page, editing, analysis, carrier, harm, harm=True)


def _credits(net: Network, batches: list[Cases]) -> list[str]:
    """Return the reasons why the level that is judged lies below the unfaded one."""
    reasons = []
    for cases in batches:
        has_credit = cases.assessed & (cases.credit_db() > 0)
        if (has_credit & cases.is_correlated).any():
            text = tr(
                "Correlated fading: an interferer on the wanted transmitter's mast fades with the wanted signal. It is "
                "judged lower by the fade margin, less {allowance:g} dB for differential fading.",
                allowance=net.method.settings.differential_fading_db,
            )
            reasons.append(text)
        if (has_credit & ~cases.is_correlated).any():
            reasons.append(tr("ATPC: an interferer with a known range of power control is judged at its lower power."))
    return reasons


def _levels(page: Page, net: Network, carrier: int, cells: dict[str, str], batches: list[Cases]) -> None:
    """Add the arithmetic from the noise and the aggregate interference to the threshold degradation."""
    figure_db = db(net.noise_mw[carrier] / net.width_mhz[carrier]) - _KT_DBM_MHZ
    unfaded = cells["interference_dbm"]
    judged = cells["judged_dbm"]
    if not unfaded:
        levels = [tr("I: none in reach")]
    elif unfaded == judged:
        levels = [tr("I = {interference} dBm, summed in power", interference=unfaded)]
    else:
        levels = [tr("I, unfaded = {level} dBm", level=unfaded), tr("I, as judged = {level} dBm", level=judged)]
    noise = f"N = {_KT_DBM_MHZ:.3f} + 10 log {net.width_mhz[carrier]:g} + {figure_db:.3g} = {cells['noise_dbm']} dBm"
    page.formula([noise, *levels, f"10 log(1 + I/N) = {cells['degradation_db']} dB"])
    for reason in _credits(net, batches) if unfaded != judged else ():
        page.faint(reason)
    page.faint(cited(CLAUSE))
    wanted = (
        (tr("Received signal level (RSL)"), "wanted_dbm", "dBm"),
        (tr("C/I, unfaded"), "c_over_i_db", "dB"),
        (tr("Fade margin"), "fade_margin_db", "dB"),
        (tr("Worst, short term"), "short_term_dbm", "dBm"),
    )
    page.facts((name, cells[column] and f"{cells[column]} {unit}") for name, column, unit in wanted)
    page.faint(cells["notes"])


def _other_antenna(page: Page, bench: Workbench, analysis: Analysis, carrier: int) -> None:
    seconds, mains = analysis.net.diversity_receivers
    for label, others in (
        (tr("Its diversity receiver"), seconds[mains == carrier]),
        (tr("Its main receiver"), mains[seconds == carrier]),
    ):
        for other in others.tolist():
            page.text(
                (label, partial(grounds.select_receiver, bench, analysis.net.key(other))),
                tr(
                    ": {degradation:.2f} dB of threshold degradation{doubt}",
                    degradation=analysis.degradation_db(other),
                    doubt="",
                ),
            )


def _open_case(bench: Workbench, analysis: Analysis, interferer: int, victim: int) -> None:
    lines = case_stations(Case(analysis.net, interferer, victim))
    bench.select(replace(bench.selection, interferer=analysis.net.key(interferer), case_stations=lines))


def _interferers(page: Page, bench: Workbench, analysis: Analysis, carrier: int, cases: Cases) -> None:
    """List the interferers, the strongest first, and then those that could not be assessed."""
    net = analysis.net
    ranked = np.argsort(-cases.judged_mw, kind="stable")[: int(cases.assessed.sum())]
    rows: list[list[Cell]] = []
    for at in ranked[:_MOST_LISTED].tolist():
        other = int(cases.interferers[at])
        is_by_repeater = cases.tx.ends.is_repeater[at] or cases.rx.ends.is_repeater[at]
        name = tr("{name}, by repeater", name=net.name(other)) if is_by_repeater else net.name(other)
        rows.append(
            [
                (name, partial(_open_case, bench, analysis, other, carrier)),
                f"{cases.km[at]:.1f}",
                f"{db(cases.judged_mw[at] / net.noise_mw[carrier]):.1f}",
            ]
        )
    if rows:
        page.heading(tr("Interferers: {count:,}", count=len(ranked)))
        page.table([tr("Click for its working"), "km", "I/N"], rows)
    for title, which in (
        (tr("Not assessed"), cases.unassessed & ~cases.is_co_sited),
        (tr("Co-sited cases"), cases.is_co_sited),
    ):
        if others := cases.interferers[which].tolist():
            page.heading(f"{title}: {grouped(len(others))}")
            for other in others[:_MOST_LISTED]:
                page.faint(": ".join(filter(None, (net.name(other), net.lacks(other, sending=True)))))
