"""The co-sited pairs that are worst at each receiver of a network."""

from collections.abc import Iterator

import numpy as np

from fwsgui.interference.arrays import Indices, distinct_rows
from fwsgui.interference.co_site.crowded_sites import (
    MOST_NAMED,
    Pairs,
    candidates,
    name_ranks,
    others_before,
)
from fwsgui.interference.co_site.isolation import (
    Beside,
    _are_near_in_frequency,
    are_rivals,
    isolation,
)
from fwsgui.interference.co_site.nearby import _STRIP_KM, _in_strips, _keys, near_pairs
from fwsgui.interference.equations import distance_km
from fwsgui.interference.method import NEAR_KM
from fwsgui.interference.network import Network
from fwsgui.radio.antennas import Floats
from fwsgui.rules.finding import Level

CROWD = 200
"""A receiver with more transmitters about it is weighed only against those that `crowded_sites` picks."""


def _pairs_to_weigh(net: Network, senders: Indices, keys: Floats, victims: Indices) -> Iterator[Pairs]:
    """`senders` are in the order of their `keys`."""
    wanted = _keys(net.ends.xyz[net.rx[victims]])
    counts = sum(
        keys.searchsorted(wanted + strip + NEAR_KM) - keys.searchsorted(wanted + strip - NEAR_KM)
        for strip in (-_STRIP_KM, 0, _STRIP_KM)
    )
    is_crowded = np.greater(counts, CROWD)
    others = victims[~is_crowded]
    for at_rx, at_tx in near_pairs(net.ends.xyz[net.rx[others]], net.ends.xyz[net.tx[senders]]):
        yield senders[at_tx], others[at_rx]
    if is_crowded.any():
        mhz = net.ends.mhz
        for tx, rx in candidates(
            net, senders, victims[is_crowded], lambda tx, rx: _are_near_in_frequency(net, tx, net, rx, mhz, mhz)
        ):
            is_near = distance_km(net.ends.xyz[net.rx[rx]], net.ends.xyz[net.tx[tx]]) < NEAR_KM
            yield tx[is_near], rx[is_near]


def _foremost(net: Network, beside: Beside, groups: Indices, tie_ranks: Indices) -> Beside:
    """In each group, the link that needs the most isolation and a few more errors; the worst first."""
    levels, tx = beside.levels, beside.interferers
    at = np.flatnonzero(levels != Level.PASS)
    needed_db = np.nan_to_num(beside.needed_db[at]).round(6)
    at = at[np.lexsort((tie_ranks[tx[at]], name_ranks(net, tx[at]), -needed_db, -levels[at]))]
    at = at[np.sort(distinct_rows(groups[at], net.link[tx[at]])[0])]
    named = others_before(groups[at], np.arange(len(at)), np.ones(len(at), dtype=bool))
    at = at[named < np.where(levels[at] == Level.ERROR, MOST_NAMED, 1)]
    return Beside._make(column[at] for column in beside)


def co_sited(net: Network, victims: Indices, *, by_end: bool = False) -> Beside:
    """The worst pairs that do not pass at each of these receivers, or at each end of their rows.

    The user's transmitters and the others are ranked apart. Pairs within the reference layers are left out.
    """
    senders = np.flatnonzero(net.transmits & ~net.ends.is_repeater[net.tx])
    order, keys = _in_strips(net.ends.xyz[net.tx[senders]])
    senders = senders[order]
    tie_ranks = np.zeros(len(net), dtype=np.intp)
    tie_ranks[senders] = np.arange(len(senders))

    def foremost(beside: Beside) -> Beside:
        rx = beside.victims
        receivers = net.row.searchsorted(net.row[rx]) * 2 + net.rx[rx] % 2 if by_end else rx
        return _foremost(net, beside, receivers * 2 + net.own[beside.interferers], tie_ranks)

    none = np.zeros(0, dtype=np.intp)
    found = [isolation(net, none, net, none, net.ends.mhz, net.ends.mhz)]
    for tx, rx in _pairs_to_weigh(net, senders, keys, victims):
        counts = are_rivals(net, tx, net, rx, net.hop[tx] == net.hop[rx]) & (net.own[tx] | net.own[rx])
        if counts.any():
            found.append(foremost(isolation(net, tx[counts], net, rx[counts], net.ends.mhz, net.ends.mhz)))
    beside = Beside._make(map(np.concatenate, zip(*found, strict=True)))
    return foremost(beside) if len(found) > 2 else beside
