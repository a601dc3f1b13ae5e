"""On a site with hundreds of transmitters, the few that `co-site` could name at each receiver.

Transmitters of one kind differ to a receiver only in their power and their distance, unless one stands in the other's
beam. So a receiver is weighed against the strongest of each kind, and against any that it may face.
tests/interference/co_site/test_crowded_sites.py holds the findings equal to those of weighing every pair.
"""

import math
from collections.abc import Iterator

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, distinct_rows, dot, earlier_alike
from fwsgui.interference.co_site.isolation import ONE_MAST_KM, ONE_POINT_KM, TunedCarriers, are_near_in_frequency
from fwsgui.interference.equations import free_space_db
from fwsgui.interference.method import KEYHOLE_DEG, NEAR_KM
from fwsgui.interference.network import Network
from fwsgui.interference.stations.ends import Ends

MOST_NAMED = 4
"""How many of the links that fail one receiver are named."""
_SLACK_KM = 1e-5
"""Every bound on a distance is widened by this, so that rounding never leaves a pair out."""
_MOST_TOGETHER = 256
"""More receivers than this are taken together only if they stand at almost one point."""
_PAIRS_AT_ONCE = 500_000
_DECIMALS = 6
_STEEPEST_RAD = math.radians(30)
_SLACK_DEG = 0.5
_WIDEST_AZIMUTH_RAD = math.asin(math.sin(math.radians(KEYHOLE_DEG + _SLACK_DEG)) / math.cos(_STEEPEST_RAD))
"""Whatever is in the beam of an antenna that is tilted no more than `_STEEPEST_RAD` is within this azimuth of it."""
_EVERYWHERE = (0, 0, 0, 1)
_NOWHERE = (0, 0, 0, -1)
"""Two planes for `_may_be_in_beam`: every point is on the inner side of the first, and none of the second."""

Pairs = tuple[Indices, Indices]
"""Transmitters and receivers."""


def name_ranks(net: Network, carriers: Indices) -> Indices:
    """Numbers that sort as the names of the carriers' links do."""
    links, which = np.unique(net.link[carriers], return_inverse=True)
    names = [net.project.links[link].name for link in links.tolist()]
    ranks = {name: rank for rank, name in enumerate(sorted(set(names)))}
    return np.array([ranks[name] for name in names], dtype=np.intp)[which]


def candidates(net: Network, transmitters: Indices, victims: Indices) -> Iterator[Pairs]:
    """In batches, the pairs that could be among the worst. A pair may come twice, or be too far apart.

    Transmitters that tie keep the order that they are given in.
    """
    for near, receivers in _neighbourhoods(net, transmitters, victims):
        _, farthest_km = _distance_bounds_km(net.ends.xyz[net.rx[receivers]], net.ends.xyz[net.tx[near]])
        yield from _strongest_near_in_frequency(net, near, farthest_km, receivers)
        if len(apart := near[farthest_km >= ONE_POINT_KM]):
            yield from _facing(net, apart, receivers)


def _batches(victims: Indices, transmitters_each: int) -> list[Indices]:
    step = max(_PAIRS_AT_ONCE // max(transmitters_each, 1), 1)
    return np.split(victims, range(step, len(victims), step))


def _distance_bounds_km(group_xyz: Floats, xyz: Floats) -> tuple[Floats, Floats]:
    """The least and the most that each point may be from those of a group, going by the box round the group."""
    below_km = group_xyz.min(axis=0) - xyz
    above_km = xyz - group_xyz.max(axis=0)
    nearest = np.maximum(np.maximum(below_km, above_km), 0)
    farthest = np.minimum(below_km, above_km)
    return np.sqrt(dot(nearest, nearest)) - _SLACK_KM, np.sqrt(dot(farthest, farthest)) + _SLACK_KM


def _neighbourhoods(net: Network, transmitters: Indices, victims: Indices) -> Iterator[Pairs]:
    """Sets of receivers that stand close together, each after the transmitters that may be co-sited with it.

    The box round the receivers is halved along its longest side until it is small enough.
    """
    xyz = net.ends.xyz[net.rx[victims]]
    nearest_km, _ = _distance_bounds_km(xyz, net.ends.xyz[net.tx[transmitters]])
    transmitters = transmitters[nearest_km < NEAR_KM]
    sides_km = np.ptp(xyz, axis=0)
    small_enough_km = NEAR_KM if len(victims) <= _MOST_TOGETHER else ONE_POINT_KM / 4
    if sides_km.max() > small_enough_km:
        along_km = xyz[:, sides_km.argmax()]
        is_lower = along_km < (along_km.min() + along_km.max()) / 2
        for half in (is_lower, ~is_lower):
            yield from _neighbourhoods(net, transmitters, victims[half])
    elif len(transmitters):
        yield transmitters, victims


def _strongest_near_in_frequency(
    net: Network, transmitters: Indices, farthest_km: Floats, victims: Indices
) -> Iterator[Pairs]:
    """Each receiver with the strongest transmitters of each kind that is near it in frequency."""
    strongest, kinds = _strongest(net, transmitters, farthest_km)
    first_of_each, kinds = distinct_rows(kinds)
    examples = strongest[first_of_each]
    for batch in _batches(victims, len(strongest)):
        tx = TunedCarriers.of(net, np.tile(examples, len(batch)))
        rx = TunedCarriers.of(net, np.repeat(batch, len(examples)))
        is_near = are_near_in_frequency(tx, rx).reshape(len(batch), len(examples))
        at_rx, at_tx = np.nonzero(is_near[:, kinds])
        yield strongest[at_tx], batch[at_rx]


def _strongest(net: Network, transmitters: Indices, farthest_km: Floats) -> tuple[Indices, Indices]:
    """The transmitters that stronger ones of their kind do not outdo at every receiver, and the kind of each.

    A kind is all that the rule reads of a transmitter, apart from its power and its place.
    """
    ends = net.ends.at(net.tx[transmitters])
    tuned = TunedCarriers.of(net, transmitters)
    input_dbm = np.where(np.isnan(ends.width_mhz), np.nan, ends.power_dbm - np.nan_to_num(ends.tx_loss_db))
    tdd_hub = ends.hub * tuned.is_tdd
    end = net.tx[transmitters] % 2
    _, kinds = distinct_rows(tuned.mhz, tuned.partner_mhz, ends.filters, ends.own, tdd_hub, end, np.isnan(input_dbm))
    # Only one that is given no more than the site's own isolation is sure to outdo a weaker one.
    outdoes_weaker = free_space_db(tuned.mhz, farthest_km) <= net.method.settings.co_site_isolation_db
    outdoes_weaker &= farthest_km < NEAR_KM

    kept = np.lexsort((name_ranks(net, transmitters), -np.nan_to_num(input_dbm).round(_DECIMALS)))
    # A receiver may be spared by its own hop, its own link or its own row, so there is one to spare of each.
    for within, members, enough in (
        (None, net.hop, MOST_NAMED + 1),
        (net.hop, net.link, MOST_NAMED + 1),
        (net.link, net.row, 2),
    ):
        groups = kinds[kept]
        if within is not None:
            _, groups = distinct_rows(groups, within[transmitters[kept]])
        kept = kept[_members_before(groups, members[transmitters[kept]], outdoes_weaker[kept]) < enough]
    return transmitters[kept], kinds[kept]


def _members_before(groups: Indices, members: Indices, counts: Flags) -> Indices:
    """For each entry, how many distinct members of its group have an earlier entry that `counts`."""
    first_of_each, _ = distinct_rows(groups[counts], members[counts])
    is_first = np.zeros(len(groups), dtype=bool)
    is_first[np.flatnonzero(counts)[first_of_each]] = True
    return earlier_alike(groups, is_first)


def _facing(net: Network, transmitters: Indices, victims: Indices) -> Iterator[Pairs]:
    """The pairs of which one may stand in the other's beam, going by azimuths alone."""
    xyz = net.ends.xyz[net.rx[victims]]
    middle = (xyz.min(axis=0) + xyz.max(axis=0)) / 2
    radius_km = math.hypot(*np.ptp(xyz, axis=0)) / 2
    tx = net.ends.at(net.tx[transmitters])
    may_face_any = _may_be_in_beam(tx, tx.xyz - middle, np.zeros((1, 3)), radius_km).ravel()
    _, farthest_km = _distance_bounds_km(xyz, tx.xyz)
    transmitters = transmitters[may_face_any | (farthest_km > ONE_MAST_KM)]  # on one mast, each must face the other

    tx = net.ends.at(net.tx[transmitters])
    for batch in _batches(victims, len(transmitters)):
        rx = net.ends.at(net.rx[batch])
        # Places are counted from one of the receivers, so that single precision is enough.
        tx_km = tx.xyz - rx.xyz[0]
        rx_km = rx.xyz - rx.xyz[0]
        is_in_tx_beam = _may_be_in_beam(tx, tx_km, rx_km).T
        is_in_rx_beam = _may_be_in_beam(rx, rx_km, tx_km)
        at_rx, at_tx = np.nonzero(is_in_tx_beam | is_in_rx_beam)
        apart_km = tx_km[at_tx] - rx_km[at_rx]
        km = np.sqrt(dot(apart_km, apart_km))
        is_mutual = is_in_tx_beam[at_rx, at_tx] & is_in_rx_beam[at_rx, at_tx]
        kept = (km > ONE_POINT_KM - _SLACK_KM) & (is_mutual | (km > ONE_MAST_KM - _SLACK_KM))
        yield transmitters[at_tx[kept]], batch[at_rx[kept]]


def _may_be_in_beam(ends: Ends, ends_km: Floats, points_km: Floats, radius_km: float = 0) -> Flags:
    """For each of `ends` and each point, whether the point, or a sphere about it, may be in that antenna's beam.

    The beam lies in a wedge between two upright planes. A plane is its inward normal and an offset, so one product of
    matrices tells which side of it every point is on.
    """
    points = np.column_stack((points_km, np.ones(len(points_km)))).astype(np.float32).T
    is_inside = np.ones((len(ends), len(points_km)), dtype=bool)
    for side in (-1, 1):
        inward = ends.ahead * math.sin(_WIDEST_AZIMUTH_RAD) + side * ends.right * math.cos(_WIDEST_AZIMUTH_RAD)
        planes = np.column_stack((inward, radius_km + _SLACK_KM - dot(inward, ends_km)))
        planes[~(np.abs(ends.tilt) <= _STEEPEST_RAD)] = _EVERYWHERE
        planes[~ends.is_aimed] = _NOWHERE
        is_inside &= np.nan_to_num(planes).astype(np.float32) @ points >= 0
    return is_inside
