"""The frequency assignment problem as arrays, which is the form that compiled code can read.

Links, tunings, carriers and victims are all known by their numbers. A list for each link or carrier is stored as one
long array with an array of starts: the entries of item `n` are those from `start[n]` up to `start[n + 1]`.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

FORBIDDEN = 1e7
"""The cost of a tuning that a link must not have."""
CO_POLAR = 0
CROSS_POLAR = 1
"""The two columns of an array of couplings."""


class PairCosts(NamedTuple):
    """The pairs of links that constrain each other. Each pair is listed twice, once under each of its links."""

    start: Array
    """Where each link's pairs begin."""
    other_link: Array
    table_start: Array
    """Where each pair's table begins in `costs`. It has a row for each tuning of the link that it is listed under,
    and a column for each tuning of the other."""
    costs: Array


class Paths(NamedTuple):
    """Interfering paths, each from the transmitter of one carrier to a victim receiver."""

    interferer: Array
    victim: Array
    coupling: Array
    """The load that each path would add through a `filter_share` of 1, in the columns `CO_POLAR` and `CROSS_POLAR`."""


class PathLists(NamedTuple):
    """Interfering paths, listed under the carrier at one of their ends."""

    start: Array
    """Where each carrier's paths begin."""
    far_end: Array
    """The victim, in a list of the paths from a transmitter; the interferer, in a list of the paths into a receiver."""
    coupling: Array


class Interference(NamedTuple):
    """All that is needed to add up the load at each victim, whatever the plan.

    A carrier is one direction of a link, so its number stands both for a transmitter and for the receiver of that
    transmitter. The victims are the carriers, followed by the fixed receivers, which belong to no link of the problem.

    A signal is a frequency with a pair of filters. An emission is a signal on a polarisation: see `emission_of`.
    """

    first_carrier: Array
    """Where each link's carriers begin."""
    emissions: Array
    """By carrier and tuning."""
    fixed_load: Array
    """By carrier and tuning, the load from the transmitters that belong to no link of the problem."""
    fixed_emissions: Array
    """What each fixed receiver is tuned to."""
    filter_share: Array
    """By the interferer's signal and the victim's, the share of the power that the net filter discrimination leaves."""
    caused: PathLists
    """The paths from each carrier's transmitter."""
    received: PathLists
    """The paths into each carrier's receiver, the strongest first."""
    most_changes: int
    """How many changes of load the retuning of one link can make."""


class Groups(NamedTuple):
    """Sets of links that exchange high and low together."""

    start: Array
    """Where each group's links begin."""
    links: Array
    flipped: Array
    """By link and tuning, the tuning that has the two ends' frequencies exchanged, or else the same one."""


class Problem(NamedTuple):
    """What the search is asked. The package's docstring says how these make the cost of a plan."""

    tuning_counts: Array
    """How many tunings each link has. Arrays by link and tuning are padded to the greatest count."""
    costs: Array
    """By link and tuning, what the tuning costs whatever the other links do."""
    channels: Array
    """By link and tuning, a number for the channel. A channel and its duplex partner have one number."""
    groups: Groups
    pairs: PairCosts
    interference: Interference
    hot: float
    cold: float
    """The temperatures at which a cooling begins and ends, on the scale of the costs."""
    margin_weight: float = 0.0
    """What a load of 1 costs at a victim that still passes. With 0, the search seeks no margin."""

    @property
    def has_carriers(self) -> bool:
        return len(self.interference.emissions) > 0


def emission_of(signal: Array, is_vertical: Array) -> Array:
    """Packs both into one integer, so that the innermost loops read one array: the lowest bit is the polarisation."""
    emission: Array = 2 * signal + is_vertical
    return emission


def signal_of(emission: Array) -> Array:
    return emission >> 1


def are_cross_polar(one: Array, other: Array) -> Array:
    """Whether two emissions are on opposite polarisations."""
    are: Array = (one ^ other) & 1 == 1
    return are


def padded(rows: Sequence[Sequence[float] | Array], kind: type) -> Array:
    """Rows of unequal length as one table, filled out with zeros."""
    table: Array = np.zeros((len(rows), max(map(len, rows), default=1)), dtype=kind)
    for at, row in enumerate(rows):
        table[at, : len(row)] = row
    return table


def _starts(keys: Array, count: int) -> Array:
    """Where each of `count` keys begins, once they are sorted."""
    return np.concatenate(([0], np.cumsum(np.bincount(keys, minlength=count)))).astype(np.int64)


def pair_costs_of(link_count: int, tables: Iterable[tuple[int, int, Array]]) -> PairCosts:
    """Packs tables of costs, each given after its two links. A table that many pairs share is stored once."""
    pairs: list[tuple[int, int, int]] = []
    stored: dict[int, tuple[int, Array]] = {}  # it holds each table, so that no other can take its id
    costs = [np.zeros(0)]
    size = 0
    for one, other, table in tables:
        if id(table) not in stored:
            stored[id(table)] = size, table
            costs += [table.ravel(), table.T.ravel()]
            size += 2 * table.size
        table_start, _ = stored[id(table)]
        pairs += [(one, other, table_start), (other, one, table_start + table.size)]
    links, other_links, table_starts = np.array(pairs, dtype=np.int64).reshape(-1, 3).T
    order = np.argsort(links, kind="stable")
    return PairCosts(
        start=_starts(links, link_count),
        other_link=other_links[order],
        table_start=table_starts[order],
        costs=np.concatenate(costs).astype(np.float32),
    )


def interference_of(
    first_carrier: Array, emissions: Array, fixed_load: Array, fixed_emissions: Array, filter_share: Array, paths: Paths
) -> Interference:
    """Lists the paths under each of their ends, in single precision, since there may be millions."""
    carrier_count = len(emissions)
    first_carrier = first_carrier.astype(np.int64)
    interferers = paths.interferer.astype(np.int32)
    victims = paths.victim.astype(np.int32)
    coupling = paths.coupling.astype(np.float32)

    order = np.argsort(interferers, kind="stable")
    caused = PathLists(_starts(interferers, carrier_count), victims[order], coupling[order])
    order = np.flatnonzero(victims < carrier_count)
    order = order[np.lexsort((-coupling[order, CO_POLAR], victims[order]))]
    received = PathLists(_starts(victims[order], carrier_count), interferers[order], coupling[order])
    changes = np.diff(caused.start[first_carrier]) + np.diff(first_carrier)
    return Interference(
        first_carrier=first_carrier,
        emissions=emissions.astype(np.int32),
        fixed_load=fixed_load.astype(np.float32),
        fixed_emissions=fixed_emissions.astype(np.int32),
        filter_share=np.ascontiguousarray(filter_share, dtype=np.float32),
        caused=caused,
        received=received,
        most_changes=int(changes.max(initial=0)),
    )
