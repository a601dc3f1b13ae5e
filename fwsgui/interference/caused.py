"""What some carriers do to the receivers of all the others."""

from typing import NamedTuple

import numpy as np

from fwsgui.interference.aggregate.beyond_masks import reached_beyond_masks
from fwsgui.interference.aggregate.receiver_sums import Sums
from fwsgui.interference.aggregate.summation import aggregate_interference, cases_of
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.arrays import Flags, Indices
from fwsgui.interference.network import Network
from fwsgui.interference.terms.antenna_gains import tx_side
from fwsgui.radio.antennas import Floats
from fwsgui.rules.finding import Level

_FEW_CARRIERS = 20
"""Up to this many, it pays to look only at the receivers that are near them in frequency, or in their beams."""
_MOST_VICTIMS = 500
"""Those that get the most for their noise. Each needs all its other interference worked out."""


class Caused(NamedTuple):
    """Those that are harmed first, and then by their margins."""

    victims: Indices
    sums: Sums
    room_mw: Floats
    margins_db: Floats
    levels: list[Level]
    """An error if they add more than the room, or take the whole fade margin in the short term."""
    reached: int
    unassessed: int
    near: int


def senders_among(net: Network, carriers: Indices) -> Indices:
    """A transmitter that others list too counts once."""
    return np.unique(net.transmitter[carriers[~(net.is_diversity | net.is_copy)[carriers]]])


def listeners_to(net: Network, carriers: Indices) -> Indices:
    """The other receivers that these carriers may reach, with some that they do not."""
    listening = net.is_receiver & ~net.is_copy
    listening[carriers] = False
    sending = senders_among(net, carriers)
    if 0 < len(sending) <= _FEW_CARRIERS:
        is_reached = np.zeros(len(net), dtype=bool)
        for carrier in sending[:, None]:
            is_reached |= np.isin(net.signals.of, net.signals.around(net.shapes(carrier), sending=True)[0])
            is_reached[net.receiver_of[reached_beyond_masks(tx_side(net, carrier), net)]] = True
        listening &= is_reached
    return np.flatnonzero(listening)


def caused_by(analysis: Analysis, carriers: Indices) -> Caused:
    """`carriers` are all those of some assignments."""
    net = analysis.net
    others, carriers = listeners_to(net, carriers), senders_among(net, carriers)
    every = aggregate_interference(net, others, carriers)
    reached = np.flatnonzero(every["judged_mw"] > 0)
    pressure = np.where(every["short_term_ratio"] > 1, np.inf, every["judged_mw"] / net.noise_mw[others])[reached]
    at = reached[np.argsort(-pressure, kind="stable")[:_MOST_VICTIMS]]
    victims, sums = others[at], every[at]
    analysis.work_out(victims)
    room_mw = analysis.permissible_mw(victims, sums, is_users=bool(net.own[carriers].all()))
    margins_db = 10 * np.log10(room_mw / sums["judged_mw"])
    harmed, unsure = (margins_db < 0) | (sums["short_term_ratio"] > 1), _unassessed(analysis, carriers, others, every)
    order = np.lexsort((margins_db, ~harmed))
    levels = np.where(harmed, Level.ERROR, np.where(unsure[at], Level.NOT_CHECKED, Level.PASS))[order]
    counts = len(reached), int(unsure.sum()), int(every["has_co_sited"].sum())
    return Caused(victims[order], sums[order], room_mw[order], margins_db[order], list(map(Level, levels)), *counts)


def _unassessed(analysis: Analysis, carriers: Indices, others: Indices, sums: Sums) -> Flags:
    """Of `others`. `add_up` flags a receiver that lacks data at any distance, and here it must be in reach."""
    net, unsure = analysis.net, sums["unassessed"].copy()
    if net.has_transmit_data[carriers].all():
        lacking = unsure & ~net.has_receive_data[others]
        unsure[lacking] = False
        for cases in cases_of(net, others[lacking], carriers):
            unsure[others.searchsorted(cases.victims[cases.unassessed])] = True
    return unsure
