"""What some carriers do to the receivers of all the others."""

from typing import NamedTuple

import numpy as np

from fwsgui.radio.antennas import Floats
from fwsgui.studies.interference.analysis import Analysis, allowance_mw
from fwsgui.studies.interference.signals import Indices
from fwsgui.studies.interference.sums import Sums, add_up

_MOST_VICTIMS = 500
"""Those that get the most for their noise. Each needs all its other interference worked out."""


class Caused(NamedTuple):
    """The least margin first."""

    victims: Indices
    sums: Sums
    room_mw: Floats
    margins_db: Floats
    reached: int
    unassessed: int
    near: int


def caused_by(analysis: Analysis, carriers: Indices) -> Caused:
    net = analysis.net
    others = np.flatnonzero(~np.isin(np.arange(len(net)), carriers))
    every = add_up(net, others, carriers)
    reached = np.flatnonzero(every["mw"] > 0)
    at = reached[np.argsort(-every["mw"][reached] / net.noise_mw[others[reached]], kind="stable")[:_MOST_VICTIMS]]
    victims, sums = others[at], every[at]
    analysis.need(victims)
    room_mw = allowance_mw(net.limit_mw[victims], analysis.sums["mw"][victims] - sums["mw"])
    margins_db = 10 * np.log10(room_mw / sums["mw"])
    order = np.argsort(margins_db, kind="stable")
    counts = len(reached), int(every["unassessed"].sum()), int(every["near"].sum())
    return Caused(victims[order], sums[order], room_mw[order], margins_db[order], *counts)
