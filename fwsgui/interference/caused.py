"""What some carriers do to the receivers of all the others."""

from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.interference.aggregate.beyond_masks import reached_beyond_masks
from fwsgui.interference.aggregate.receiver_sums import Sums
from fwsgui.interference.aggregate.summation import aggregate_interference, cases_of
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.criteria import exceeds, verdict
from fwsgui.interference.network import Network
from fwsgui.interference.terms.antenna_gains import tx_side
from fwsgui.rules.finding import Level

_FEW_CARRIERS = 20
"""Up to this many, it pays to look only at the receivers that are near them in frequency, or in their beams."""
_MOST_VICTIMS = 500
"""Only this many are listed: those with the highest I/N. Each needs all its other interference worked out."""


class Caused(NamedTuple):
    """The victims of some carriers: those that are harmed first, and then by their margins."""

    victims: Indices
    sums: Sums
    """What the carriers together cause at each."""
    permissible_mw: Floats
    """What they may cause there, with all else on the air counted."""
    margins_db: Floats
    levels: list[Level]
    """An error if they cause more than is permissible, or take the whole fade margin in the short term."""
    reached: int
    unassessed: int
    co_sited: int
    """These three count the receivers, listed or not, that get some interference, lack data, or are too near."""


def transmitters_among(net: Network, carriers: Indices) -> Indices:
    """The carriers that stand for the transmitters of these. A transmitter that others list too counts once."""
    return np.unique(net.transmitter[carriers[~(net.is_diversity | net.is_copy)[carriers]]])


def possible_victims(net: Network, carriers: Indices) -> Indices:
    """The other receivers that these carriers may reach, with some that they do not."""
    is_victim = net.is_receiver & ~net.is_copy
    is_victim[carriers] = False
    transmitters = transmitters_among(net, carriers)
    if 0 < len(transmitters) <= _FEW_CARRIERS:
        is_reached = np.zeros(len(net), dtype=bool)
        for transmitter in transmitters[:, None]:
            within_masks, _ = net.signals.around(net.shapes(transmitter), sending=True)
            is_reached |= np.isin(net.signals.of, within_masks)
            is_reached[net.receiver_of[reached_beyond_masks(tx_side(net, transmitter), net)]] = True
        is_victim &= is_reached
    return np.flatnonzero(is_victim)


def caused_by(analysis: Analysis, carriers: Indices) -> Caused:
    """What some assignments do to the others' receivers. `carriers` are all those of the assignments."""
    net = analysis.net
    receivers = possible_victims(net, carriers)
    transmitters = transmitters_among(net, carriers)
    at_each = aggregate_interference(net, receivers, transmitters)
    is_unassessed = _is_unassessed(net, transmitters, receivers, at_each)
    reached = np.flatnonzero(at_each["judged_mw"] > 0)
    fails_in_short_term = at_each["short_term_ratio"] > 1
    i_over_n = np.where(fails_in_short_term, np.inf, at_each["judged_mw"] / net.noise_mw[receivers])
    listed = reached[np.argsort(-i_over_n[reached], kind="stable")[:_MOST_VICTIMS]]

    victims = receivers[listed]
    sums = at_each[listed]
    analysis.work_out(victims)
    permissible_mw = analysis.permissible_mw(victims, sums, is_users=bool(net.own[transmitters].all()))
    margins_db = 10 * np.log10(permissible_mw / sums["judged_mw"])
    is_harmed = exceeds(sums, permissible_mw)
    levels = verdict(is_harmed, is_unassessed[listed])
    order = np.lexsort((margins_db, ~is_harmed))
    return Caused(
        victims=victims[order],
        sums=sums[order],
        permissible_mw=permissible_mw[order],
        margins_db=margins_db[order],
        levels=list(map(Level, levels[order].tolist())),
        reached=len(reached),
        unassessed=int(is_unassessed.sum()),
        co_sited=int(at_each["has_co_sited"].sum()),
    )


def _is_unassessed(net: Network, transmitters: Indices, receivers: Indices, sums: Sums) -> Flags:
    """Whether each receiver has a case from these transmitters that may matter, and cannot be worked out.

    `sums` flags a receiver that lacks data at any distance, and here it must be in reach.
    """
    is_unassessed = sums["unassessed"].copy()
    if net.has_transmit_data[transmitters].all():
        lacks_data = is_unassessed & ~net.has_receive_data[receivers]
        is_unassessed[lacks_data] = False
        for cases in cases_of(net, receivers[lacks_data], transmitters):
            is_unassessed[receivers.searchsorted(cases.victims[cases.unassessed])] = True
    return is_unassessed
