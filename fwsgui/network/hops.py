"""Hops. A hop is one operator's antennas and radios between two sites, however many links list it.

Hops are derived, and never stored. Links are first gathered by their path, from positions alone. The links of one
path are then divided among operators.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.bands.fitting import ENDS, End
from fwsgui.bands.frequency import TOLERANCE_HZ
from fwsgui.network.project import Project
from fwsgui.network.records import SAME_SITE_M, Assignment, Link
from fwsgui.network.stations import location, other_end
from fwsgui.radio.crowds import Indices, is_crowded, leaders_in_crowd
from fwsgui.radio.geometry import chord_m, close_pairs

ONE_MAST_M = 40.0
"""Positions this near may be one mast's, rounded to a second of arc in different ways."""
_SHORTEST_CALL_SIGN = 4
_LEAST_MAST_KM = 0.01
_MAST_SHARE_OF_PATH = 0.02
_SAME_HEIGHT_M = 1.0
_SAME_GAIN_DB = 0.5
_PATH_NAME = re.compile(r"^[KW][A-Z]{1,3}\d{2,4}(?=-\d)")
_LEGAL_FORMS = frozenset(
    {"the", "inc", "incorporated", "llc", "lp", "llp", "ltd", "limited", "co", "company", "corp", "corporation"}
)


class Listing(NamedTuple):
    """A link, as one of those on a path."""

    link: Link
    rows: Sequence[Assignment]
    turned: bool = False
    """Its end A is where the path's first link has end B."""

    def end_at(self, side: End) -> End:
        """Return its own name for an end of the path. The same call turns an end of its own into the path's."""
        return other_end(side) if self.turned else side


def same_mast_km(path_km: Floats) -> Floats:
    """Return how near two antennas must be to count as on one mast: 100 m, or less on a short path."""
    radius_km: Floats = np.clip(path_km * _MAST_SHARE_OF_PATH, _LEAST_MAST_KM, SAME_SITE_M / 1000)
    return radius_km


def _distance_km(one_km: Floats, other_km: Floats) -> Floats:
    distance_km: Floats = np.sqrt(((one_km - other_km) ** 2).sum(axis=-1))
    return distance_km


def on_one_path(a_km: Floats, b_km: Floats, other_a_km: Floats, other_b_km: Floats) -> NDArray[np.bool_]:
    """Whether each pair of links joins the same two masts, either way round. Positions are Earth-centred."""
    radius_km = same_mast_km(np.minimum(_distance_km(a_km, b_km), _distance_km(other_a_km, other_b_km)))
    alike = np.maximum(_distance_km(a_km, other_a_km), _distance_km(b_km, other_b_km))
    turned = np.maximum(_distance_km(a_km, other_b_km), _distance_km(b_km, other_a_km))
    found: NDArray[np.bool_] = np.minimum(alike, turned) <= radius_km
    return found


def _components(count: int, pairs: Iterable[Sequence[int]]) -> list[int]:
    """Return, for each of `count` things, the lowest one that the pairs join it to."""
    leaders = list(range(count))

    def leader(member: int) -> int:
        while leaders[member] != member:
            leaders[member] = leaders[leaders[member]]
            member = leaders[member]
        return member

    for pair in pairs:
        low, high = sorted(map(leader, pair))
        leaders[high] = low
    return [leader(member) for member in range(count)]


def _first_on_path(a_km: Floats, b_km: Floats) -> Indices:
    """Return, for each link, the first that shares its path, directly or through others."""

    def share_path(one: int | Indices, others: Indices) -> NDArray[np.bool_]:
        return on_one_path(a_km[one], b_km[one], a_km[others], b_km[others])

    midpoints_m = (a_km + b_km).astype(np.float64) / 2 * 1000
    if is_crowded(midpoints_m, SAME_SITE_M):
        return leaders_in_crowd(midpoints_m, SAME_SITE_M, share_path)
    near = np.array(close_pairs(midpoints_m, SAME_SITE_M), dtype=int).reshape(-1, 2)
    involved, numbered = np.unique(near[share_path(*near.T)], return_inverse=True)
    leaders = np.arange(len(a_km))
    leaders[involved] = involved[_components(len(involved), numbered.reshape(-1, 2).tolist())]
    return leaders


def shared_paths(a_km: Floats, b_km: Floats) -> list[list[tuple[int, bool]]]:
    """The paths that several of these links lie on: for each link its index, and whether it is turned.

    The arguments hold each link's Earth-centred ends, which are NaN where it has no position.
    """
    placed = np.flatnonzero(np.isfinite((a_km + b_km).sum(axis=1)))
    # Exact repeats are taken out first, so that a thousand rows of one path do not make a million pairs.
    placed = placed[np.argsort((a_km[placed] @ (1, 2, 3)) + (b_km[placed] @ (5, 7, 11)), kind="stable")]
    ends_km = np.hstack((a_km[placed], b_km[placed]))
    is_new = np.r_[True, (ends_km[1:] != ends_km[:-1]).any(axis=1)][: len(placed)]
    distinct, path_of = placed[is_new], np.cumsum(is_new) - 1

    path_of = _first_on_path(a_km[distinct], b_km[distinct])[path_of]

    paths: dict[int, list[int]] = {}
    shared = np.bincount(path_of)[path_of] > 1
    for link, path in sorted(zip(placed[shared].tolist(), path_of[shared].tolist(), strict=True)):
        paths.setdefault(path, []).append(link)
    first = np.arange(len(a_km))
    for links in paths.values():
        first[links] = links[0]
    turned = (_distance_km(a_km, b_km[first]) < _distance_km(a_km, a_km[first])).tolist()
    return [[(link, turned[link]) for link in links] for links in paths.values()]


@lru_cache(maxsize=65536)
def operator_identity(name: str) -> str:
    """Return a name without its case, punctuation and legal form, so that "Acme, Inc." is "ACME"."""
    words = re.findall(r"\w+", name.casefold().replace(".", ""))
    return " ".join([word for word in words if word not in _LEGAL_FORMS] or words) or name.strip()


def is_call_sign(text: str) -> bool:
    """Return whether a text may be a call sign. A placeholder, such as "NEW" or "pending", has no digit."""
    return len(text) >= _SHORTEST_CALL_SIGN and any(map(str.isdigit, text)) and len(set(text)) > 1


def _stated_call_signs(listing: Listing) -> set[str]:
    stated = {sign.upper() for row in listing.rows for sign in (row.call_sign_a, row.call_sign_b)}
    return set(filter(is_call_sign, stated))


def call_signs_of(listing: Listing) -> set[str]:
    """Return the call signs that a link's rows state, and any in its name if it is the user's and is named as the FCC's
    paths are.
    """
    named = _PATH_NAME.findall(listing.link.name) if listing.link.layer is None else ()
    return _stated_call_signs(listing).union(named)


def _marks(listing: Listing, licensed: set[str]) -> set[tuple[object, ...]]:
    """Links on one path are one hop if they have any of these in common.

    A name counts as a call sign only if it is among the `licensed` ones of the path.
    """
    link = listing.link
    call_signs = _stated_call_signs(listing) | (call_signs_of(listing) & licensed if licensed else set())
    operators = {link.operator, *(text for row in listing.rows for name, text in row.extra if name == "operator_b")}
    marks: set[tuple[object, ...]] = {("operator", operator_identity(name)) for name in operators if name.strip()}
    if link.layer and not (link.operator.strip() or call_signs):
        marks.add(("unnamed", link.layer))  # a layer with no operators is taken for one network
    return marks | {("call", sign) for sign in call_signs}


def masts_apart_m(project: Project, one: Listing, other: Listing) -> float:
    """Return how far apart two links of one path stand, at the end where that is more.

    An end with no position counts as 0.
    """
    apart_m = 0.0
    for side in ENDS:
        here, there = (location(project, each.link, each.rows[0], each.end_at(side)).position for each in (one, other))
        if here and there and here != there:
            apart_m = max(apart_m, chord_m(here, there))
    return apart_m


def sent_hz(row: Assignment, end: End) -> int | None:
    return row.tx_a_hz if end == "a" else row.tx_b_hz


def _agree(one: float | None, other: float | None, tolerance: float) -> bool:
    return one is not None and other is not None and abs(one - other) <= tolerance


def _describes(project: Project, own: Listing, licence: Listing) -> bool:
    """Whether two links have a carrier in common, and at least three of their four heights and gains.

    If they stand apart, it takes all four: they could well be neighbours with the usual equipment.
    """
    ends = [(own.end_at(side), licence.end_at(side)) for side in ENDS]
    needed = 3 if masts_apart_m(project, own, licence) <= ONE_MAST_M else 4
    for row in own.rows:
        for theirs in licence.rows:
            if any(_agree(sent_hz(row, end), sent_hz(theirs, their_end), TOLERANCE_HZ) for end, their_end in ends):
                agreements = [
                    _agree(getattr(row, field.format(end)), getattr(theirs, field.format(their_end)), tolerance)
                    for field, tolerance in (("height_{}_m", _SAME_HEIGHT_M), ("gain_{}_dbi", _SAME_GAIN_DB))
                    for end, their_end in ends
                ]
                if sum(agreements) >= needed:
                    return True
    return False


class Hop(NamedTuple):
    """The links that list one operator's antennas and radios between two sites."""

    listings: list[Listing]
    by_likeness: bool = False
    """A link of the user's names no operator, and is tied to a licence only by its carrier and its antennas."""


def _owners(path: Sequence[Listing], leaders: Sequence[int]) -> set[int]:
    """Return the leaders of those groups in which a link names its operator."""
    return {leader for leader, listing in zip(leaders, path, strict=True) if listing.link.operator.strip()}


def _ties_by_likeness(
    project: Project, path: Sequence[Listing], unnamed: list[int], leaders: list[int]
) -> list[tuple[int, int]]:
    """Tie each unnamed link to the licences that describe it, unless that would join two named operators."""
    licences = [at for at, listing in enumerate(path) if listing.link.layer]
    ties = [
        (at, licence)
        for at in unnamed
        for licence in licences
        if leaders[at] != leaders[licence] and _describes(project, path[at], path[licence])
    ]
    joined = _components(len(path), [*enumerate(leaders), *ties])
    owner_counts = Counter(joined[owner] for owner in _owners(path, leaders))
    return [(at, licence) for at, licence in ties if owner_counts[joined[at]] < 2]


def _ties_among(path: Sequence[Listing], unnamed: list[int], leaders: list[int]) -> list[tuple[int, int]]:
    """A table with no operators is taken for one network, unless licences show it to hold several on this path."""
    owners = _owners(path, leaders) & {leaders[at] for at in unnamed}
    free = unnamed if len(owners) < 2 else [at for at in unnamed if leaders[at] not in owners]
    return list(pairwise(free))


def hops_on(project: Project, path: Sequence[Listing]) -> list[Hop]:
    """Divides the links of one path among its hops. Links of two named operators are never one hop by likeness."""
    first_with: dict[tuple[object, ...], int] = {}
    licensed = {sign for listing in path if listing.link.layer for sign in _stated_call_signs(listing)}
    ties = [
        (first_with.setdefault(mark, at), at) for at, listing in enumerate(path) for mark in _marks(listing, licensed)
    ]
    leaders = _components(len(path), ties)
    unnamed = [at for at, (link, _, _) in enumerate(path) if link.layer is None and not link.operator.strip()]
    alike = []
    if unnamed:
        alike = _ties_by_likeness(project, path, unnamed, leaders)
        ties += alike
        ties += _ties_among(path, unnamed, _components(len(path), ties))
        leaders = _components(len(path), ties)
    members: dict[int, list[Listing]] = {}
    for leader, listing in zip(leaders, path, strict=True):
        members.setdefault(leader, []).append(listing)
    joined_by_likeness = {leaders[at] for at, _ in alike}
    return [Hop(listings, leader in joined_by_likeness) for leader, listings in members.items()]
