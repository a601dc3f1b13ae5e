"""Sums the interference at receivers. `aggregate_interference` is the way in.

A small job goes by numpy, case by case, and that route is the definition. A large one goes by the compiled `kernel`,
which tests hold equal to it.
"""

from collections.abc import Iterator

import numpy as np

from fwsgui.arrays import Flags, Indices
from fwsgui.interference.aggregate.pair_search import cases_at, count_pairs, has_floor, has_neighbours
from fwsgui.interference.aggregate.receiver_sums import SUMS, Sums, add_cases
from fwsgui.interference.aggregate.refining import Refiner
from fwsgui.interference.network import Network
from fwsgui.interference.terms.antenna_gains import is_dish
from fwsgui.interference.terms.cases import Cases
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.progress import Progress, no_progress

COMPILED_FROM = 2_000_000
"""Fewer pairs than this take less time than loading the compiler."""
ALL_REFINED_UP_TO = 100_000
"""So many cases go over the ground in a few seconds, and then no figure need be a bound."""
_VICTIMS_IN_REGION = 25_000


def _transmitting(net: Network, interferers: Indices | None) -> Indices:
    return np.flatnonzero(net.transmits) if interferers is None else interferers


def cases_of(net: Network, victims: Indices, interferers: Indices | None = None) -> Iterator[Cases]:
    """The cases at these victims, in batches. A victim's cases are all in one batch.

    Pairs that are plainly too far apart are left out, and so are those beyond the masks that are negligible. With no
    `interferers`, they are all that transmit.
    """
    return cases_at(net, victims, _transmitting(net, interferers), with_pickups=True)


def _add_by_numpy(net: Network, sums: Sums, antennas: Indices, interferers: Indices, progress: Progress) -> None:
    """The plain route: make the `Cases`, and add them up."""
    for cases in cases_at(net, antennas, interferers, with_pickups=False):
        progress(0)
        add_cases(net, sums, cases)


def _add_in_free_space(net: Network, sums: Sums, antennas: Indices, interferers: Indices, progress: Progress) -> None:
    """The kernel's route, where P.452 is not in use."""
    from fwsgui.interference.aggregate.kernel.driver import Transmitters

    if net.method.is_reference:  # the kernel has patterns as tables, and these figures must be exact
        suits_rx = is_dish(net.library, net.ends.at(net.rx[antennas])) & net.is_receiver[antennas]
        suits_tx = is_dish(net.library, net.ends.at(net.tx[interferers]))
        Transmitters(net, interferers[suits_tx], antennas[suits_rx]).add_at(sums, antennas[suits_rx], progress)
        _add_by_numpy(net, sums, antennas[~suits_rx], interferers, progress)
        _add_by_numpy(net, sums, antennas[suits_rx], interferers[~suits_tx], progress)
    else:
        Transmitters(net, interferers, antennas).add_at(sums, antennas, progress)


def _regions(net: Network, victims: Indices) -> list[Indices]:
    """Split the victims into compact regions, whose cases fit in memory and share their tiles and profiles."""
    if len(victims) <= _VICTIMS_IN_REGION:
        return [victims]
    xyz = net.ends.xyz[net.rx[victims]]
    lower, upper = np.array_split(victims[np.argsort(xyz[:, xyz.std(axis=0).argmax()], kind="stable")], 2)
    return _regions(net, lower) + _regions(net, upper)


def _add_over_ground(
    net: Network, sums: Sums, victims: Indices, interferers: Indices, may_be_bound: Flags, progress: Progress
) -> None:
    """The kernel's route with P.452. It sums the negligible cases, and lists the rest for a `Refiner`."""
    from fwsgui.interference.aggregate.kernel.driver import Transmitters

    transmitters = Transmitters(net, interferers, victims)
    regions = _regions(net, victims)
    for done, region in enumerate(regions):

        def report(_: float, share: float = done / len(regions)) -> None:
            progress(share)

        cases = transmitters.add_at(sums, net.with_pickups(region), report)
        refiner = Refiner(net, sums, report)
        is_many = len(cases) * len(regions) > ALL_REFINED_UP_TO
        may_wait = may_be_bound[net.receiver_of[cases["pickup"]]] & is_many
        refiner.refine_all(cases[~may_wait])
        refiner.refine_enough(cases[may_wait])


def _mark_unassessed_beyond_masks(net: Network, sums: Sums, victims: Indices, interferers: Indices) -> None:
    """Mark the victims of cases that lack data, where the worst that the data could be would fail the victim."""
    victims = victims[~sums["unassessed"][victims]]
    has_data = net.has_receive_data[victims]
    lacking = interferers[~net.has_transmit_data[interferers]]
    for some, others in ((victims[has_data], lacking), (victims[~has_data], interferers)):
        for cases in cases_at(net, some, others, with_pickups=True, within_masks=False):
            sums["unassessed"][cases.victims[cases.unassessed]] = True


def aggregate_interference(
    net: Network,
    victims: Indices,
    interferers: Indices | None = None,
    progress: Progress = no_progress,
    *,
    exact: bool = False,
) -> Sums:
    """A record of `SUMS` for each of `victims`, from these interferers or else from all that transmit.

    A victim that lacks data is `unassessed` if it has any neighbour in frequency. So is one with such a neighbour that
    has no position.

    With P.452, in a large job, the sum of all interferers may be a bound that gives the same verdict against the
    receiver's own limits. It never is with `exact`, nor where harm is judged by it: in a reference layer, or for some
    `interferers`. At best, the sum may stop once it is over the receiver's limit.
    """
    may_be_bound = (net.own | net.is_at_best) & (interferers is None and not exact)
    interferers = _transmitting(net, interferers)
    sums = np.zeros(len(net), dtype=SUMS)

    is_placed = net.ends.is_placed[net.tx[interferers]]
    has_data = net.has_receive_data[victims]
    assessable = victims[has_data]
    sums["unassessed"] = has_neighbours(net, victims[~has_data], interferers)
    sums["unassessed"] |= has_neighbours(net, assessable, interferers[~is_placed])

    antennas = net.with_pickups(assessable)
    placed = interferers[is_placed]
    if not len(assessable) or count_pairs(net, antennas, placed) < COMPILED_FROM:
        _add_by_numpy(net, sums, antennas, placed, progress)
    elif net.method.ground:
        _add_over_ground(net, sums, assessable, placed, may_be_bound, progress)
    else:
        _add_in_free_space(net, sums, antennas, placed, progress)

    if has_floor(net):
        _mark_unassessed_beyond_masks(net, sums, victims, interferers)
    if len(at := np.flatnonzero(sums["short_term_mw"])):
        ratio = sums["short_term_mw"][at] / short_term_permissible_mw(net, at)
        sums["short_term_ratio"][at] = np.nan_to_num(ratio)
    return sums[victims]
