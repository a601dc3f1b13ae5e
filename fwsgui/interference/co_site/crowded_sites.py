"""On a site with hundreds of transmitters, the few that `co-site` could name at each receiver.

Transmitters of one kind differ to a receiver only in their power and their distance, unless one stands in the other's
beam. So a receiver is weighed against the strongest of each kind, and against any that it may face.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np

from fwsgui.interference.arrays import Flags, Indices, distinct_rows, dot
from fwsgui.interference.equations import free_space_db
from fwsgui.interference.method import KEYHOLE_DEG, NEAR_KM
from fwsgui.interference.network import Network
from fwsgui.interference.stations.ends import Ends
from fwsgui.network.hops import ONE_MAST_M
from fwsgui.radio.antennas import Floats

MOST_NAMED = 4
"""Of the links that fail one receiver."""
ONE_POINT_KM = 0.01
"""Nearer than this, neither antenna counts as in the other's beam."""
_SLACK_KM = 1e-5
_MOST_TOGETHER = 256
_PAIRS_AT_ONCE = 500_000
_STEEPEST = math.radians(30)
_WIDEST_AZIMUTH = math.asin(math.sin(math.radians(KEYHOLE_DEG + 0.5)) / math.cos(_STEEPEST))
"""Of whatever is in the beam of an antenna that is tilted no more steeply."""

Pairs = tuple[Indices, Indices]
"""Transmitters and receivers."""


def name_ranks(net: Network, carriers: Indices) -> Indices:
    """Numbers that sort as their links' names do."""
    links, which = np.unique(net.link[carriers], return_inverse=True)
    names = [net.project.links[link].name for link in links.tolist()]
    ranks = {name: rank for rank, name in enumerate(sorted(set(names)))}
    return np.array([ranks[name] for name in names], dtype=np.intp)[which]


def others_before(groups: Indices, members: Indices, counts: Flags) -> Indices:
    """For each entry, how many distinct members of its group have an earlier entry that counts."""
    is_first = np.zeros(len(groups), dtype=bool)
    is_first[np.flatnonzero(counts)[distinct_rows(groups[counts], members[counts])[0]]] = True
    order = np.argsort(groups, kind="stable")
    earlier = np.cumsum(is_first[order]) - is_first[order]
    found = np.empty(len(groups), dtype=np.intp)
    found[order] = earlier - earlier[groups[order].searchsorted(groups[order])]
    return found


def candidates(
    net: Network, senders: Indices, victims: Indices, are_near_in_frequency: Callable[[Indices, Indices], Flags]
) -> Iterator[Pairs]:
    """In batches. A pair may come twice, or be too far apart. Transmitters that tie keep the order of `senders`."""
    for near, some in _neighbourhoods(net, senders, victims):
        farthest_km = _reach_km(net.ends.xyz[net.rx[some]], net.ends.xyz[net.tx[near]])[1]
        strongest, kinds = _strongest(net, near, farthest_km)
        firsts, kinds = distinct_rows(kinds)
        for batch in _batches(some, len(strongest)):
            is_near = are_near_in_frequency(np.tile(strongest[firsts], len(batch)), np.repeat(batch, len(firsts)))
            at_rx, at_tx = np.nonzero(is_near.reshape(len(batch), len(firsts))[:, kinds])
            yield strongest[at_tx], batch[at_rx]
        if len(apart := near[farthest_km >= ONE_POINT_KM]):
            yield from _facing(net, apart, some)


def _batches(victims: Indices, senders_each: int) -> list[Indices]:
    step = max(_PAIRS_AT_ONCE // max(senders_each, 1), 1)
    return np.split(victims, range(step, len(victims), step))


def _reach_km(group_xyz: Floats, xyz: Floats) -> tuple[Floats, Floats]:
    """Bounds on each point's distance from those of the group."""
    below, above = group_xyz.min(axis=0) - xyz, xyz - group_xyz.max(axis=0)
    least, most = np.maximum(np.maximum(below, above), 0), np.minimum(below, above)
    return np.sqrt(dot(least, least)) - _SLACK_KM, np.sqrt(dot(most, most)) + _SLACK_KM


def _neighbourhoods(net: Network, senders: Indices, victims: Indices) -> Iterator[Pairs]:
    """Receivers that stand close together, after the transmitters that may be co-sited with them."""
    xyz = net.ends.xyz[net.rx[victims]]
    senders = senders[_reach_km(xyz, net.ends.xyz[net.tx[senders]])[0] < NEAR_KM]
    sides_km = np.ptp(xyz, axis=0)
    if sides_km.max() > (NEAR_KM if len(victims) <= _MOST_TOGETHER else ONE_POINT_KM / 4):
        along_km = xyz[:, sides_km.argmax()]
        is_lower = along_km < (along_km.min() + along_km.max()) / 2
        for half in (is_lower, ~is_lower):
            yield from _neighbourhoods(net, senders, victims[half])
    elif len(senders):
        yield senders, victims


def _strongest(net: Network, senders: Indices, farthest_km: Floats) -> tuple[Indices, Indices]:
    """Those that stronger ones of their kind do not outdo at every receiver, and the kind of each."""
    ends, mhz, partner_mhz = net.ends.at(net.tx[senders]), net.mhz[senders], net.ends.mhz[net.rx[senders]]
    dbm = np.where(np.isnan(ends.width_mhz), np.nan, ends.power_dbm - np.nan_to_num(ends.tx_loss_db))
    hubs = ends.hub * (mhz == partner_mhz)
    kinds = distinct_rows(mhz, partner_mhz, ends.filters, ends.own, hubs, net.tx[senders] % 2, np.isnan(dbm))[1]
    # Only one that is given no more than the site's own isolation is sure to outdo a weaker one.
    is_sure = free_space_db(mhz, farthest_km) <= net.method.settings.co_site_isolation_db
    is_sure &= farthest_km < NEAR_KM
    order = np.lexsort((name_ranks(net, senders), -np.nan_to_num(dbm).round(6)))
    senders, kinds, is_sure = senders[order], kinds[order], is_sure[order]
    # A receiver may be spared by its own hop, its own link or its own row, so there is one to spare of each.
    for within, members, enough in (
        (None, net.hop, MOST_NAMED + 1),
        (net.hop, net.link, MOST_NAMED + 1),
        (net.link, net.row, 2),
    ):
        groups = kinds if within is None else distinct_rows(kinds, within[senders])[1]
        is_kept = others_before(groups, members[senders], is_sure) < enough
        senders, kinds, is_sure = senders[is_kept], kinds[is_kept], is_sure[is_kept]
    return senders, kinds


def _facing(net: Network, senders: Indices, victims: Indices) -> Iterator[Pairs]:
    """Those of which one may stand in the other's beam, going by azimuths alone."""
    tx, xyz = net.ends.at(net.tx[senders]), net.ends.xyz[net.rx[victims]]
    middle, radius_km = (xyz.min(axis=0) + xyz.max(axis=0)) / 2, math.hypot(*np.ptp(xyz, axis=0)) / 2
    sees_any = _may_see(tx, tx.xyz - middle, np.zeros((1, 3)), radius_km)[:, 0]
    senders = senders[sees_any | (_reach_km(xyz, tx.xyz)[1] > ONE_MAST_M / 1000)]
    tx = net.ends.at(net.tx[senders])
    for batch in _batches(victims, len(senders)):
        rx = net.ends.at(net.rx[batch])
        tx_km, rx_km = tx.xyz - rx.xyz[0], rx.xyz - rx.xyz[0]
        tx_sees, rx_sees = _may_see(tx, tx_km, rx_km).T, _may_see(rx, rx_km, tx_km)
        at_rx, at_tx = np.nonzero(tx_sees | rx_sees)
        apart = tx_km[at_tx] - rx_km[at_rx]
        km = np.sqrt(dot(apart, apart))
        is_mutual = tx_sees[at_rx, at_tx] & rx_sees[at_rx, at_tx]
        kept = (km > ONE_POINT_KM - _SLACK_KM) & (is_mutual | (km > ONE_MAST_M / 1000 - _SLACK_KM))
        yield senders[at_tx[kept]], batch[at_rx[kept]]


def _may_see(ends: Ends, here_km: Floats, there_km: Floats, radius_km: float = 0) -> Flags:
    """A row for each of `ends`, and a column for each point, or for the sphere about it."""
    points = np.column_stack((there_km, np.ones(len(there_km)))).astype(np.float32).T
    found = np.ones((len(ends), len(there_km)), dtype=bool)
    # In the wedge, a point is on the inner side of both its edges.
    for side in (-1, 1):
        inward = ends.ahead * math.sin(_WIDEST_AZIMUTH) + side * ends.right * math.cos(_WIDEST_AZIMUTH)
        edges = np.column_stack((inward, radius_km + _SLACK_KM - dot(inward, here_km)))
        edges[~(np.abs(ends.tilt) <= _STEEPEST)] = (0, 0, 0, 1)
        edges[~ends.is_aimed] = (0, 0, 0, -1)
        found &= np.nan_to_num(edges).astype(np.float32) @ points >= 0
    return found
