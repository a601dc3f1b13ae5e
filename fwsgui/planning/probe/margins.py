"""The margins of a tuning on trial: margin = permissible interference - interference, in dB.

At the assignment's own receivers, the aggregate interference is set against the whole permissible level. At another's,
what the assignment causes is set against what all the other interferers have left. With P.452, the strongest single
case in the short term is also set against the level that takes the whole fade margin.
"""

import math
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats, Indices
from fwsgui.interference.aggregate.receiver_sums import Sums
from fwsgui.interference.aggregate.summation import aggregate_interference
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.criteria import short_term_is_open, short_term_limit_mw
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.network.operations import tuning_of
from fwsgui.network.records import Assignment
from fwsgui.planning.probe.neighbours import TrialCases, joined
from fwsgui.planning.probe.trials import Reception, Sent, Trial, sent_by
from fwsgui.progress import Progress
from fwsgui.radio.noise import db

_FEW_VICTIMS = 2000
_SMALL_NETWORK = 20_000
"""With more victims or more carriers than these, a victim that gets only a negligible share is not summed."""
_CARRIERS_TOGETHER = 2
"""Both ends of a TDD link, or both polarisations, may reach one victim."""
_EXACT_TO = 4
"""Over terrain, what is left at a victim is exact up to this many times the most that one carrier adds there.
A wider margin may be understated."""


class Margin(NamedTuple):
    """How far the interference at one receiver is under what is permissible."""

    db: float
    allowed_mw: float
    """The permissible interference that the margin is counted from."""
    other: int | None
    """The carrier that is the worst interferer; or the victim, if the assignment `causes` the interference."""
    causes: bool
    end: int
    """The end of the assignment that receives the interference, or causes it: 0 for A, and 1 for B."""
    pol: int
    unassessed: int
    """How many cases may matter, and cannot be worked out."""
    co_sited: int
    """How many cases are too near to analyse."""
    is_short_term: bool = False
    """It is that of one interferer in the short term, against the receiver's whole fade margin."""
    unassessed_share: float = 0
    """The sum of the shares of power that the filters pass in the unassessed cases."""


class Permissible(NamedTuple):
    """What the assignment may cause at each receiver of the network."""

    long_term_mw: Floats
    short_term_mw: Floats


def _first_by_name(net: Network, carriers: Indices, amounts: Floats) -> int | None:
    """The carrier with the greatest amount. Of several it is the first by name, so that their order changes nothing."""
    greatest: list[int] = carriers[amounts == amounts.max(initial=0)].tolist()
    return min(greatest, key=net.name, default=None)


def _caused_today(net: Network, row: Assignment, victims: Indices) -> Sums:
    """What `victims` would be spared if the assignment left: nothing, if another lists its transmitter too."""
    on_hop = np.flatnonzero(np.isin(net.hop, net.hop[net.carriers_of(row.id)]) & (net.row != row.id))
    listed_again_mhz = net.mhz[on_hop[~net.transmits[on_hop] & ~net.is_diversity[on_hop]]]
    carriers = np.array(net.carriers_of(row.id), dtype=int)
    leaving = carriers[net.transmits[carriers] & ~np.isin(net.mhz[carriers], listed_again_mhz)]
    return aggregate_interference(net, victims, leaving)


def permissible_at_victims(
    analysis: Analysis, row: Assignment, caused: list[TrialCases], progress: Progress
) -> Permissible:
    """What is permissible at each receiver that any of these cases reaches. Any other is given its whole limit."""
    net = analysis.net
    most_mw = np.zeros(len(net))
    is_reached = np.zeros(len(net), dtype=bool)
    matters_in_short_term = np.zeros(len(net), dtype=bool)
    negligible_mw = net.limit_mw * NEGLIGIBLE
    for cases in caused:
        np.maximum.at(most_mw, cases.others, cases.judged_mw)
        is_reached[cases.others] = True
        matters_in_short_term[cases.others[cases.short_term_mw > negligible_mw[cases.others]]] = True
    victims = np.flatnonzero(is_reached)
    if len(victims) > _FEW_VICTIMS or len(net) > _SMALL_NETWORK:
        victims = np.flatnonzero(_CARRIERS_TOGETHER * most_mw > negligible_mw)

    long_term_mw = net.limit_mw.copy()
    exact_to_mw = most_mw[victims] * _EXACT_TO if net.method.ground else 0
    leaving = _caused_today(net, row, victims)
    long_term_mw[victims] = analysis.permissible_mw(victims, leaving, progress, exact_to_mw=exact_to_mw)
    short_term_mw = np.full(len(net), np.inf)
    short_term_mw[matters_in_short_term] = short_term_permissible_mw(net, np.flatnonzero(matters_in_short_term))
    return Permissible(long_term_mw, short_term_mw)


def _margin_at_receiver(net: Network, own: Network, sent: Sent, reception: Reception) -> Margin:
    """The lesser of the long-term and the short-term margin, at one receiver of the assignment."""
    cases = reception.cases
    limit_mw = own.limit_mw[:1]  # its first receiver stands for all: a row has one width and one noise figure
    short_limit_mw = short_term_limit_mw(own.noise_mw[:1], limit_mw, np.array([reception.fade_margin_db]))
    strongest_mw = cases.short_term_mw.max(initial=0, keepdims=True)
    is_short_term_open = short_term_is_open(strongest_mw, short_limit_mw, limit_mw).item()
    long_term = Margin(
        db=db(limit_mw.item()) - db(cases.judged_mw.sum()),
        allowed_mw=limit_mw.item(),
        other=_first_by_name(net, cases.others, cases.judged_mw),
        causes=False,
        end=1 - sent.end,
        pol=sent.pol,
        unassessed=cases.unassessed + is_short_term_open,
        co_sited=cases.co_sited,
        unassessed_share=cases.unassessed_share,
    )
    if not strongest_mw.item() or math.isnan(short_limit_mw.item()):
        return long_term
    short_term = long_term._replace(
        db=db(short_limit_mw.item()) - db(strongest_mw.item()),
        allowed_mw=short_limit_mw.item(),
        other=_first_by_name(net, cases.others, cases.short_term_mw),
        is_short_term=True,
    )
    return short_term if short_term.db < long_term.db else long_term


def _received_margin(net: Network, row: Assignment, tuning: Assignment, trial: Trial, sent: Sent) -> Margin:
    """The margin of one carrier, at the worse of its main and its diversity receiver."""
    margins = [_margin_at_receiver(net, trial.own, sent, reception) for reception in trial.received[sent]]
    # The judge does not assess a carrier that overlaps another of its hop.
    if tuning_of(tuning) == tuning_of(row):
        overlaps = int(net.clashes[net.carriers_of(row.id)].any())
    else:
        overlaps = trial.around.overlaps(sent.end, sent.mhz, float(trial.own.width_mhz[0]), sent.pol)
    least = min(margins, key=lambda margin: margin.db)
    return least._replace(unassessed=overlaps + max(margin.unassessed for margin in margins))


def _caused_margin(net: Network, trial: Trial, every: list[Sent], permissible: Permissible) -> Margin:
    """The margin at the victim that fares worst, with all the carriers of the tuning added up.

    A load is the interference divided by what is permissible.
    """
    by_carrier = [trial.caused[sent] for sent in every]
    cases = joined(by_carrier)
    victims, victim_of_case = np.unique(cases.others, return_inverse=True)
    long_term_loads = np.bincount(victim_of_case, cases.judged_mw) / permissible.long_term_mw[victims]
    short_limits_mw = permissible.short_term_mw[cases.others]
    short_term_loads = np.nan_to_num(cases.short_term_mw / short_limits_mw)
    is_short_term = bool(short_term_loads.max(initial=0) > long_term_loads.max(initial=0))
    if is_short_term:
        load = short_term_loads.max()
        victim = _first_by_name(net, cases.others, short_term_loads)
        allowed_mw = permissible.short_term_mw
    else:
        load = long_term_loads.max(initial=0)
        victim = _first_by_name(net, victims, long_term_loads)
        allowed_mw = permissible.long_term_mw
    strongest = every[int(np.argmax([one.judged_mw[one.others == victim].sum() for one in by_carrier]))]
    is_short_term_open = short_term_is_open(cases.short_term_mw, short_limits_mw, net.limit_mw[cases.others])
    return Margin(
        db=-db(load),
        allowed_mw=0 if victim is None else float(allowed_mw[victim]),
        other=victim,
        causes=True,
        end=strongest.end,
        pol=strongest.pol,
        unassessed=cases.unassessed + int(is_short_term_open.sum()),
        co_sited=cases.co_sited,
        is_short_term=is_short_term,
        unassessed_share=cases.unassessed_share,
    )


def margins_of(
    net: Network, row: Assignment, tuning: Assignment, trial: Trial, permissible: Permissible
) -> tuple[Margin, ...]:
    """A margin for each carrier that the row would receive on this tuning, and one for all it causes; worst first."""
    every = sent_by(tuning)
    received = [_received_margin(net, row, tuning, trial, sent) for sent in every]
    caused = _caused_margin(net, trial, every, permissible)
    return tuple(sorted((*received, caused), key=lambda margin: margin.db))
