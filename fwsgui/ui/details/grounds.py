"""The part of a page that says what a failure rests on, and offers to enter the fact that would clear it."""

from functools import partial

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.network import SLOTS, Network
from fwsgui.interference.remedies.choosing import remedies_for
from fwsgui.interference.remedies.facts import Fact, Remedy
from fwsgui.interference.remedies.statements import Statement, place_of, statement_of, station_to_complete
from fwsgui.interference.remedies.text import remedy_text
from fwsgui.language import tr
from fwsgui.network.stations import Station
from fwsgui.rules.finding import Finding, Grade, Level
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.interference.station_values import StationValuesDialog, lacking_fields
from fwsgui.ui.widgets.page import Page

_FIRM = tr("It fails even with the best antennas, masks and ATPC that the data leaves open.")
_ONE_OPERATOR = tr("Victim and interferer belong to one operator.")
_ONLY_IF_TRUE = tr("This is a fact about real equipment, on which results will rest: enter it only if you know it.")
_OF_REFERENCE = tr("It goes into the reference layer as your own knowledge, until the layer is replaced.")


def select_receiver(bench: Workbench, key: int) -> None:
    bench.select(Selection((key // SLOTS,), receiver=key))


def finding_grounds(page: Page, editing: Editing, finding: Finding, *, offers: bool) -> None:
    """Add what a failure rests on. Working out an offer takes a moment, so a page asks for only its first."""
    follower = editing.bench.interference
    analysis = None if follower.busy else follower.analysis
    carrier = analysis.net.find(finding.receiver) if analysis and finding.receiver else None
    if finding.receiver:
        page.text(
            (tr("Show the victim and its interferers"), partial(select_receiver, editing.bench, finding.receiver))
        )
    if finding.within_operator:
        page.faint(_ONE_OPERATOR)
    if finding.grade is Grade.FIRM:
        page.faint(_FIRM)
    elif finding.grade is Grade.ASSUMED and offers and analysis and carrier is not None:
        is_harm = not (analysis.net.own[carrier] or finding.reference)
        _remedy(page, editing, analysis, carrier, harm=is_harm)
    elif finding.grade is Grade.ASSUMED:
        page.text(tr("Remedy: {fact}.", fact=finding.clears_with))


def receiver_grounds(
    page: Page, editing: Editing, analysis: Analysis, carrier: int, grade: Grade, *, harm: bool = False
) -> None:
    """Add what a receiver's failure rests on; or with `harm`, what the interference caused by the user's links does."""
    if grade is Grade.FIRM:
        page.faint(_FIRM)
    elif grade is Grade.ASSUMED and not editing.bench.interference.busy:
        _remedy(page, editing, analysis, carrier, harm=harm)


def one_operator_remark(page: Page, cells: dict[str, str]) -> None:
    """`cells` are a row of `receiver_columns`."""
    if cells["within_operator"]:
        page.faint(_ONE_OPERATOR)


def _remedy(page: Page, editing: Editing, analysis: Analysis, carrier: int, *, harm: bool) -> None:
    """Add the fact that would clear the victim's assumed failure, and an offer to enter it."""
    net = analysis.net
    (remedy,) = remedies_for(analysis, np.array([carrier]), harm=harm)
    text = remedy_text(net, remedy)
    if remedy.fact is Fact.SEVERAL:
        page.text(tr("It rests on assumptions, but there is {fact}.", fact=text))
        return
    statement = statement_of(net, remedy)
    if not remedy.clears:
        page.text(tr("No one fact clears it. This helps most: {fact}.", fact=text))
    elif statement:
        page.text(tr("One fact would clear it: {fact}.", fact=text))
    else:
        page.text(tr("One fact may clear it: {fact}.", fact=text))
    if statement:
        enter = partial(_enter, editing.bench, statement, net.key(carrier))
        page.offer((tr("State that {fact}", fact=statement.fact), enter))
        remarks = [_ONLY_IF_TRUE, *statement.remarks]
        if statement.is_of_reference:
            remarks.append(_OF_REFERENCE)
        page.faint(" ".join(remarks))
    elif remedy.fact is Fact.TERRAIN:
        page.offer((tr("Choose the terrain to check it on..."), partial(editing.bench.command_wanted.emit, "weather")))
    elif remedy.fact in (Fact.VALUES, Fact.POLARISATION, Fact.HEIGHTS):
        _offer_to_complete(page, editing, net, remedy)


def _enter(bench: Workbench, statement: Statement, receiver: int) -> None:
    """The receiver is selected, so that its page shows what has come of it."""
    if bench.edit(tr("State that {fact}", fact=statement.fact), statement.enter, layers=True):
        select_receiver(bench, receiver)


def _offer_to_complete(page: Page, editing: Editing, net: Network, remedy: Remedy) -> None:
    station = station_to_complete(net, remedy)
    labels = {
        Fact.POLARISATION: tr("Enter the real polarisation of {name}...", name=station.link.name),
        Fact.HEIGHTS: tr("Enter the real ground and antenna heights of {name}...", name=station.link.name),
        Fact.VALUES: tr("Enter the real power, gain and width at {place}...", place=place_of(station)),
    }
    page.offer((labels[remedy.fact], partial(_complete, editing, station, remedy.fact)))
    page.faint(f"{_ONLY_IF_TRUE} {_OF_REFERENCE}" if station.link.layer else _ONLY_IF_TRUE)


def _complete(editing: Editing, station: Station, fact: Fact) -> None:
    """The user's own row is edited in its table. A form serves for read-only cells, and for those of two tables."""
    if station.link.layer or fact is Fact.HEIGHTS:
        StationValuesDialog(editing.window, editing.bench, station, fact).run()
    else:
        field = f"pol_{station.end}" if fact is Fact.POLARISATION else lacking_fields(station)[0]
        editing.bench.cell_wanted.emit(station.row.id, field)


def lacks_equipment(net: Network, ends: Indices) -> bool:
    """Whether any of these has no gain or width, or sends with no power: all of which an assumption can give."""
    some = net.ends.at(ends)
    lacks = np.isnan(some.gain_dbi + some.width_mhz) | (np.isnan(some.power_dbm) & np.isfinite(some.mhz))
    return bool((lacks & ~some.is_repeater).any())


def offer_assumptions(page: Page, editing: Editing) -> None:
    page.offer(
        (tr("Assume the missing gain, power or width..."), partial(editing.bench.command_wanted.emit, "assumptions"))
    )


def offer_missing_equipment(page: Page, editing: Editing) -> None:
    """Add an offer to the page of a project or a layer, if any station lacks what an assumption can give."""
    analysis = editing.bench.interference.analysis
    if analysis and lacks_equipment(analysis.net, np.r_[analysis.net.rx, analysis.net.tx]):
        page.verdict(Level.NOT_CHECKED, tr("stations with no gain, power or width"))
        offer_assumptions(page, editing)
