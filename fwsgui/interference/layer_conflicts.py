"""A reference layer's own conflicts: its receivers that fail, as findings that concern none of the user's links."""

from collections.abc import Iterator

import numpy as np

from fwsgui.arrays import Flags, Indices
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.criteria import exceeds
from fwsgui.interference.failure_basis import basis_of
from fwsgui.interference.method import CLAUSE
from fwsgui.interference.network import Network
from fwsgui.interference.rule import RULE
from fwsgui.interference.stations.ends import POLS
from fwsgui.language import tr
from fwsgui.progress import Progress, no_progress
from fwsgui.radio.noise import db
from fwsgui.rules.finding import Finding, Level, stated_excess_db


def reference_receivers(net: Network) -> Flags:
    """The main receivers of the layers, but for the copies of the user's own."""
    return net.is_main_receiver & ~net.own & ~net.is_copy


def _message(analysis: Analysis, victim: int, interferer: int) -> str:
    net = analysis.net
    end = net.receiver(victim).end.upper()
    receiver = tr("End {end}'s diversity antenna", end=end) if net.is_diversity[victim] else tr("End {end}", end=end)
    carrier = f"{net.mhz[victim]:.10g} MHz {POLS[net.pol[victim]]}".strip()
    names = {"receiver": receiver, "carrier": carrier, "interferer": net.name(interferer)}
    if analysis.sums["judged_mw"][victim] <= net.limit_mw[victim]:
        return tr("{receiver}, on {carrier}: in the short term {interferer} takes the whole fade margin.", **names)
    return tr(
        "{receiver}, on {carrier}: threshold degradation of {degradation:.2f} dB, most of it from {interferer}.",
        degradation=float(analysis.degradation_db(victim)),
        **names,
    )


def layer_conflicts(analysis: Analysis, carriers: Indices, progress: Progress = no_progress) -> Iterator[Finding]:
    """A finding for each failing receiver of these carriers' assignments. It names the victim's assignment first.

    A receiver that fails mostly by a link of the user's is left to the finding of that link, if it has one.
    """
    net = analysis.net
    mains = np.flatnonzero(reference_receivers(net) & np.isin(net.row, net.row[carriers]))
    analysis.work_out(mains, progress)
    victims = analysis.worse_antennas(mains)
    victims = victims[exceeds(analysis.sums[victims], net.limit_mw[victims])]
    sums = analysis.sums[victims]
    worst = np.where(sums["judged_mw"] > net.limit_mw[victims], sums["worst"], sums["short_term_worst"])
    is_left = net.own[worst] & analysis.harmed()[victims]
    victims = victims[~is_left]
    worst = worst[~is_left]
    long_term_ratio = analysis.sums["judged_mw"][victims] / net.limit_mw[victims]
    over_limit = np.where(long_term_ratio > 1, long_term_ratio, analysis.sums["short_term_ratio"][victims]).tolist()
    grounds = basis_of(analysis, victims)
    for at, (victim, interferer) in enumerate(zip(victims.tolist(), worst.tolist(), strict=True)):
        involved = [victim] if net.own[interferer] else [victim, interferer]
        yield Finding(
            Level.ERROR,
            RULE,
            CLAUSE,
            _message(analysis, victim, interferer),
            link=int(net.link[victim]),
            assignments=tuple(net.row[involved].tolist()),
            other=None if net.own[interferer] else int(net.link[interferer]),
            basis=grounds.basis[at],
            clears_with=grounds.clears_with[at],
            within_operator=bool(grounds.is_within_operator[at]),
            receiver=net.key(victim),
            excess_db=stated_excess_db(db(over_limit[at])),
            interferer=int(net.link[interferer]),
        )
