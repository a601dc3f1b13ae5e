"""The rule `interference`: findings for the user's own receivers, and for others that the user's links harm."""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from fwsgui.arrays import Indices
from fwsgui.interference.aggregate.summation import cases_of
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.criteria import exceeds, short_term_is_open
from fwsgui.interference.equations import threshold_degradation_db
from fwsgui.interference.failure_basis import basis_of
from fwsgui.interference.method import CLAUSE
from fwsgui.interference.network import Network
from fwsgui.interference.stations.ends import POLS
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.language import tr
from fwsgui.radio.noise import db
from fwsgui.rules.finding import Finding, Level, Missing, stated_excess_db

RULE = "interference"
_WORTH_SAYING_DB = 0.05


def reception(net: Network, carrier: int) -> str:
    """What a receiver receives, such as "B receives 6004.5 MHz H"."""
    end = "AB"[net.rx[carrier] % 2]
    mhz = net.mhz[carrier]
    pols = POLS[net.pol[carrier]]
    if net.is_diversity[carrier]:
        return tr("{end}'s diversity antenna receives {mhz:.10g} MHz {pols}", end=end, mhz=mhz, pols=pols).strip()
    return tr("{end} receives {mhz:.10g} MHz {pols}", end=end, mhz=mhz, pols=pols).strip()


def _error(net: Network, message: str, victim: int, interferer: int, over_limit: float) -> Finding:
    """A failure. It belongs to whichever of the two links is the user's: the victim, if both are.

    `over_limit` is the interference over what is permissible, as a power ratio.
    """
    ours, other = (victim, interferer) if net.own[victim] else (interferer, victim)
    rows = int(net.row[ours]), int(net.row[other])
    return Finding(
        Level.ERROR,
        RULE,
        CLAUSE,
        message,
        int(net.link[ours]),
        rows,
        int(net.link[other]),
        excess_db=stated_excess_db(db(over_limit)),
        interferer=int(net.link[interferer]),
    )


def _short_term_failure(analysis: Analysis, carrier: int) -> Finding:
    net = analysis.net
    sums = (analysis.sums if net.own[carrier] else analysis.caused)[carrier]
    worst = int(sums["short_term_worst"])
    message = tr(
        "End {what} on {name}. For {short_term_percent:g} % of the time {other} gives {short:.1f} dBm there, and "
        "{limit:.1f} dBm takes the whole fade margin.",
        what=reception(net, carrier),
        name=net.name(carrier),
        short_term_percent=net.method.settings.short_term_percent,
        other=net.name(worst),
        short=db(sums["short_term_mw"]),
        limit=db(sums["short_term_mw"] / sums["short_term_ratio"]),
    )
    return _error(net, message, carrier, worst, sums["short_term_ratio"])


def _long_term_failure(analysis: Analysis, carrier: int) -> Finding:
    net = analysis.net
    sums = analysis.sums[carrier]
    worst = int(sums["worst"])
    judged_mw = float(sums["judged_mw"])
    message = tr(
        "End {what} with {total:.1f} dBm of interference, most of it from {name}. On noise of {noise:.1f} dBm, 10 "
        "log(1 + I/N) = {degraded:.2f} dB, and {degradation:g} dB is allowed.",
        what=reception(net, carrier),
        total=db(judged_mw),
        name=net.name(worst),
        noise=db(net.noise_mw[carrier]),
        degraded=threshold_degradation_db(sums["judged_mw"], net.noise_mw[carrier]),
        degradation=net.method.settings.degradation_db,
    )
    if db(sums["unfaded_mw"] / judged_mw) > _WORTH_SAYING_DB:
        unfaded_dbm = db(sums["unfaded_mw"])
        message += " " + tr("Before correlated fading and ATPC it is {unfaded:.1f} dBm.", unfaded=unfaded_dbm)
    return _error(net, message, carrier, worst, judged_mw / net.limit_mw[carrier])


def _harm(analysis: Analysis, carrier: int) -> Finding:
    net = analysis.net
    caused = analysis.caused[carrier]
    permissible_mw = analysis.allowed_mw(np.array([carrier]))[0]
    message = tr(
        "It harms {name}, whose end {what}: your links add {caused:.1f} dBm there, and the permissible interference "
        "is {allowed:.1f} dBm.",
        name=net.name(carrier),
        what=reception(net, carrier),
        caused=db(caused["judged_mw"]),
        allowed=db(permissible_mw),
    )
    return _error(net, message, carrier, int(caused["worst"]), caused["judged_mw"] / permissible_mw)


def _failure(analysis: Analysis, carrier: int) -> Finding:
    """The finding for one receiver that fails, or that is harmed."""
    net = analysis.net
    if not net.own[carrier]:
        if analysis.caused["short_term_ratio"][carrier] > 1:
            return _short_term_failure(analysis, carrier)
        return _harm(analysis, carrier)
    if analysis.sums["judged_mw"][carrier] > net.limit_mw[carrier]:
        return _long_term_failure(analysis, carrier)
    return _short_term_failure(analysis, carrier)


def _failures(analysis: Analysis, receivers: Indices, *, harm: bool) -> Iterator[tuple[int, Finding]]:
    """Each of these receivers with its finding, to which is added what the failure rests on."""
    basis = basis_of(analysis, receivers, harm=harm)
    keys = analysis.net.keys(receivers)
    for at, carrier in enumerate(receivers.tolist()):
        finding = replace(
            _failure(analysis, carrier),
            basis=basis.basis[at],
            clears_with=basis.clears_with[at],
            within_operator=bool(basis.is_within_operator[at]),
            receiver=keys[at],
        )
        yield carrier, finding


def _not_checked(net: Network, carrier: int, message: str, missing: Missing) -> Finding:
    link = int(net.link[carrier])
    row = int(net.row[carrier])
    return Finding(Level.NOT_CHECKED, RULE, CLAUSE, message, link, (row,), missing=missing)


def _first_missing(net: Network, carrier: int, *, sending: bool) -> Missing:
    """The fact to supply first, of all that a carrier's transmitter or its receiver lacks."""
    ends = net.ends
    at = (net.tx if sending else net.rx)[carrier]
    if ends.lacks_repeater_data[at]:
        return "repeater"
    if not ends.is_placed[at]:
        return "position"
    if not (ends.is_aimed[at] or ends.is_omni[at]):
        return "azimuth" if ends.is_placed[at ^ 1] else "position"
    return "equipment"


def _cause(analysis: Analysis, carrier: int, *, sending: bool) -> tuple[str, Missing]:
    """Why a carrier is not fully assessed, in words and as the missing fact."""
    net = analysis.net
    if lacks := net.lacks(carrier, sending=sending):
        return tr("it has {lacks}", lacks=lacks), _first_missing(net, carrier, sending=sending)
    if net.clashes[carrier]:
        return tr("another carrier of its own hop overlaps it"), "role"
    if sending:
        return tr("a receiver there lacks data, or is within 100 m"), "neighbour"
    at = np.array([carrier])
    if short_term_is_open(analysis.sums["short_term_mw"][at], short_term_permissible_mw(net, at), net.limit_mw[at])[0]:
        return tr("the short term needs its fade margin, which is not known"), ""
    return tr("a neighbour's transmitter lacks data, or overlaps it from within 100 m"), "neighbour"


def findings_by_row(analysis: Analysis, carriers: Indices) -> dict[int, list[Finding]]:
    """The findings for these carriers' assignments, by the receiver's. No neighbour in frequency is no finding."""
    net = analysis.net
    sums = analysis.sums
    rows = np.unique(net.row[carriers])
    is_asked = np.isin(net.row, rows)
    receivers = analysis.worse_antennas(np.flatnonzero(is_asked & net.is_main_receiver))
    own = receivers[net.own[receivers]]
    theirs = receivers[~net.own[receivers]]
    fails = exceeds(sums[own], net.limit_mw[own])
    by_carrier = dict(_failures(analysis, own[fails], harm=False))
    by_carrier.update(_failures(analysis, theirs[analysis.harmed()[theirs]], harm=True))
    for carrier in own[~fails & sums["unassessed"][own]].tolist():
        what = reception(net, carrier)
        cause, missing = _cause(analysis, carrier, sending=False)
        message = tr("End {what}, and is not fully assessed: {cause}.", what=what, cause=cause)
        by_carrier[carrier] = _not_checked(net, carrier, message, missing)

    found: dict[int, list[Finding]] = {row: [] for row in rows.tolist()}
    for carrier in sorted(by_carrier):
        found[int(net.row[carrier])].append(by_carrier[carrier])
    for carrier in _unsure_of_harm(analysis, np.flatnonzero(is_asked & net.own_transmitters)).tolist():
        cause, missing = _cause(analysis, carrier, sending=True)
        message = tr(
            "What end {end} does to the reference layers is not fully assessed: {cause}.",
            end="AB"[net.tx[carrier] % 2],
            cause=cause,
        )
        finding = _not_checked(net, carrier, message, missing)
        if finding not in found[int(net.row[carrier])]:
            found[int(net.row[carrier])].append(finding)
    return found


def _unsure_of_harm(analysis: Analysis, own: Indices) -> Indices:
    """Those of the transmitters `own` whose effect on some reference receiver cannot be worked out."""
    net = analysis.net
    is_unsure = np.zeros(len(net), dtype=bool)
    theirs = np.flatnonzero(analysis.caused["unassessed"])
    has_data = net.has_transmit_data[own]
    is_received = np.zeros(len(net.signals), dtype=bool)
    if not has_data.all():
        for signal in set(net.signals.of[theirs].tolist()):
            is_received[net.signals.received_by(signal).signals] = True
    is_unsure[own] = ~has_data & is_received[net.signals.of[own]]
    doubtful = theirs[~net.has_receive_data[theirs] | analysis.caused["has_co_sited"][theirs]]
    for cases in cases_of(net, doubtful, own[has_data]):
        is_unsure[cases.interferers[cases.unassessed]] = True
    for cases in cases_of(net, theirs, own[~has_data & ~is_unsure[own]]):  # beyond the masks
        is_unsure[cases.interferers[cases.unassessed]] = True
    return np.flatnonzero(is_unsure)
