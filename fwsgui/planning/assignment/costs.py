"""What the search is charged for each kind of fault, in units of one failing receiver.

These figures are our own choice, and come from no Recommendation. They only put the faults in order, to guide the
search. No verdict depends on them.
"""

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.bands.fitting import Carrier
from fwsgui.interference.co_site.isolation import are_near
from fwsgui.rules.halves import opposed

ERROR = 10_000.0
"""For an error between two assignments. A tuning that is an error by itself is forbidden outright."""
CO_SITE = 300.0
"""For transmitting on or next to the channel that a co-sited link receives."""
CLOSED_CHANNEL = 200.0
HIGH_LOW = 100.0
"""For transmitting both high and low at one site. Co-sited stations are not analysed, so no margin would show this."""
ALTERNATION = 50.0
"""For adjacent channels of one hop on one polarisation, where the arrangement asks them to alternate."""
ON_A_LICENCE = 50.0
"""For a carrier that is licensed on the hop and is none of the user's, since it may be on the air."""
CO_CHANNEL_DUAL_POLAR = 25.0
"""For two rows of a hop on one channel and opposite polarisations, which needs XPIC that nobody has declared."""
UNASSESSED = 0.9
"""For sharing a channel with a neighbour that lacks data."""
WARNING = 0.4
RETUNE = 0.05
NOTE = 0.02
TIE_FOR_STAYING = 1e-6
"""For any retune, so that among plans that are equally good the search takes the present channels."""

_ADJACENT_WIDTHS = 1.4
"""Carriers whose centres are nearer than this many mean widths are taken to be on adjacent channels."""
_UNASSESSED_LEAST_SHARE = 1e-6
_UNASSESSED_MOST_NFD_DB = 60
_UNASSESSED_MOST_DISCOUNT = 0.8


def co_site_cost(sent: Carrier | None, received: Carrier | None, are_duplex: bool) -> float:
    """The cost of a transmitter beside another link's receiver. The search goes by spacing, and the judge by levels."""
    if not (sent and received):
        return 0
    apart_hz = abs(sent.centre_hz - received.centre_hz)
    is_filtered = are_duplex and opposed(sent, received)
    if not are_near(apart_hz, sent.span.width_hz, received.span.width_hz, is_filtered, are_duplex):
        return 0
    mean_width_hz = (sent.span.width_hz + received.span.width_hz) / 2
    return CO_SITE if apart_hz < _ADJACENT_WIDTHS * mean_width_hz else WARNING


def unassessed_cost(filter_shares: Floats) -> Floats:
    """The cost of a neighbour that lacks data, by the share of power that the filters pass between the two.

    It falls with the NFD, to a fifth at 60 dB, and is nothing only where no power passes.
    """
    nfd_db = -10 * np.log10(np.clip(filter_shares, _UNASSESSED_LEAST_SHARE, 1))
    discount = _UNASSESSED_MOST_DISCOUNT * nfd_db / _UNASSESSED_MOST_NFD_DB
    cost: Floats = UNASSESSED * (filter_shares > 0) * (1 - discount)
    return cost
