"""Pages about interference: an assignment's receivers, a channel with its margins, and one case's working."""

from dataclasses import replace
from functools import partial

import numpy as np

from fwsgui.interference.case_budget import Case
from fwsgui.interference.method import CLAUSE, Method
from fwsgui.interference.stations.ends import POLS
from fwsgui.language import cited, tr
from fwsgui.planning.finder import Option, case_of_margin
from fwsgui.planning.probe.margins import Margin
from fwsgui.radio.noise import db
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.finder_options import assign, is_current, option_key, power_cut_db, selection_of_option, summary
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.details.grounds import lacks_equipment, offer_assumptions, select_receiver
from fwsgui.ui.details.receiver_page import copy_section, receiver_page
from fwsgui.ui.widgets.page import Cell, Page


def chosen_page(page: Page, editing: Editing) -> bool:
    """Fill the page for a selected option or receiver, and return whether there is one."""
    bench = editing.bench
    selection = bench.selection
    follower = bench.interference
    option = next((one for one in follower.options if option_key(one) == selection.option), None)
    analysis = follower.analysis
    carrier = analysis.net.find(selection.receiver) if analysis and selection.receiver else None
    if not (analysis and (option or carrier is not None)):
        return False
    if follower.busy:
        page.verdict(Level.NOT_CHECKED, tr("catching up with your edits"))
    if option:
        _option_page(page, bench, option)
    elif (
        carrier is not None and selection.interferer and (other := analysis.net.find(selection.interferer)) is not None
    ):
        page.text(
            (tr("Back to the receiver"), partial(bench.select, replace(selection, interferer=None, case_stations=())))
        )
        _case_section(page, bench, Case(analysis.net, other, carrier))
    elif carrier is not None:
        receiver_page(page, editing, analysis, carrier)
    _assumptions(page, analysis.net.method)
    return True


def licence_copy_section(page: Page, bench: Workbench, row: int) -> bool:
    """Say so, and return True, if all the assignment's carriers are a licence's copies of the user's own."""
    analysis = None if bench.interference.busy else bench.interference.analysis
    receivers = analysis.net.receivers_of(row) if analysis else []
    if not (analysis and receivers and analysis.net.is_copy[receivers].all()):
        return False
    copy_section(page, bench, row, analysis.net)
    return True


def assignment_section(page: Page, editing: Editing, row: int) -> None:
    """Add each receiver of an assignment, with its threshold degradation."""
    bench = editing.bench
    analysis = bench.interference.analysis
    page.heading(tr("Interference"))
    if bench.interference.busy or not analysis:
        page.faint(tr("Not checked yet: it is being worked out."))
        return
    net = analysis.net
    own = not bench.project.layer_of(bench.project.assignments[row])
    receivers = analysis.worse_antennas(np.array(net.receivers_of(row), dtype=int))
    for carrier in receivers.tolist():
        where = {"end": net.receiver(carrier).end.upper(), "pols": POLS[net.pol[carrier]]}
        name = tr("At {end} {pols}", **where).strip() + (tr(", diversity") if net.is_diversity[carrier] else "")
        offer = name, partial(select_receiver, bench, net.key(carrier))
        if net.is_copy[carrier]:
            page.text(offer, tr(": a copy of your own carrier"))
        elif lacks := net.lacks(carrier, sending=False):
            page.text(offer, tr(": not checked, with {lacks}", lacks=lacks))
        elif own or bench.interference.judges_layers:
            doubt = tr(", or more") if analysis.sums["unassessed"][carrier] else ""
            degradation_db = analysis.degradation_db(carrier)
            page.text(
                offer,
                tr(": {degradation:.2f} dB of threshold degradation{doubt}", degradation=degradation_db, doubt=doubt),
            )
        else:
            page.text(offer)
    if lacks_equipment(net, np.r_[net.rx[receivers], net.tx[receivers]]):
        offer_assumptions(page, editing)
    if own:
        page.offer((tr("Find a channel"), bench.finder_wanted.emit))


def _assumptions(page: Page, method: Method) -> None:
    page.heading(tr("Assumptions"))
    for line in method.describe():
        page.faint(line)


def _case_section(page: Page, bench: Workbench, case: Case) -> None:
    """Add one case's working: each term of its interference budget, and the masks that give its NFD."""
    page.heading(tr("Interferer {label}; victim {other}", label=case.interferer.label, other=case.victim.label))
    if case.paths.rx.net.is_diversity[case.paths.victims[0]]:
        page.faint(tr("The victim is the diversity receiver."))
    if case.paths.tx.ends.is_repeater[0]:
        page.faint(tr("It leaves from the interferer's passive repeater."))
    if case.paths.rx.ends.is_repeater[0]:
        page.faint(tr("It enters at the victim's passive repeater."))
    page.text((tr("Show both paths on the map"), bench.map_wanted.emit))
    if bench.project.settings.terrain_folder:
        page.text((tr("Show its profile"), lambda: bench.command_wanted.emit("profile")))
    page.table([tr("Term"), "dB"], case.budget())
    page.chart(case.masks())


def _option_page(page: Page, bench: Workbench, option: Option) -> None:
    """Explain one of the channel finder's options: its margins, and the case behind the chosen one."""
    page.title(tr("Channel {name}, {pol_a}", name=option.channel.name, pol_a=option.row.pol_a), option.arrangement.id)
    page.verdict(option.level, summary(option))
    if cut_db := power_cut_db(option):
        page.offer(
            (
                tr("Assign it with {cut:g} dB less power and fade margin", cut=cut_db),
                partial(assign, bench, option, cut_db),
            )
        )
    if not is_current(bench, option):
        page.offer(
            (tr("Assign it anyway") if option.level is Level.ERROR else tr("Assign it"), partial(assign, bench, option))
        )
    rows: list[list[Cell]] = [
        [
            (
                _margin_text(margin, option.net.name(margin.other)),
                partial(_select_margin, bench, option, at),
            ),
            f"{margin.db:+.1f}",
        ]
        for at, margin in enumerate(option.margins)
        if margin.other is not None
    ]
    margin = option.margins[min(bench.selection.margin, len(option.margins) - 1)]
    if case := case_of_margin(option, margin):
        page.table([tr("Margins"), "dB"], rows)
        _case_section(page, bench, case)
        _margin_section(page, margin)


def _select_margin(bench: Workbench, option: Option, margin: int) -> None:
    bench.select(selection_of_option(bench, option, margin))


def _margin_section(page: Page, margin: Margin) -> None:
    """Add the margin's arithmetic: the permissible interference, less the interference."""
    permissible = tr("Permissible interference at that victim") if margin.causes else tr("Permissible interference")
    interference = tr("Interference caused") if margin.causes else tr("Aggregate interference")
    permissible_dbm = db(margin.allowed_mw)
    page.formula(
        [
            f"{permissible}: {permissible_dbm:.2f} dBm",
            f"{interference}: {permissible_dbm - margin.db:.2f} dBm",
            tr("Margin: {db:+.2f} dB", db=margin.db),
        ]
    )
    page.faint(cited(CLAUSE))


def _margin_text(margin: Margin, other: str) -> str:
    end = "AB"[margin.end]
    if margin.causes:
        return tr("Caused by {end}, at {other}", end=end, other=other)
    return tr("Received at {end}, from {other}", end=end, other=other)
