"""What a hop's many listings mean to the analysis: which carriers are one hop's, and which repeat another."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, distinct_rows, dot
from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import TOLERANCE_HZ, Span
from fwsgui.interference.stations.ends import POLS, Ends, Pol
from fwsgui.network.hop_carriers import (
    Clash,
    Copy,
    HopCarrier,
    WidthOf,
    carriers_of,
    clashes_in,
    copies_in,
    is_licence,
    share_spectrum,
)
from fwsgui.network.hops import Hop, Listing, hops_on, shared_paths
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment
from fwsgui.rules.licensed import licensed_links

_UNKNOWN_POL_BIT = 4
_ALIKE_DB = 0.1
_ALIKE_M = 1.0
"""Two listings of a transmitter may differ by this much in power and in height."""
_BEAMWIDTH_DEG = 170
"""An antenna's beamwidth is about this over √G."""


def pol_bits(pol: Indices) -> Indices:
    """A `Pol` as a bit, so that several can be held together: 1 for H, 2 for V and 4 for unknown."""
    return np.where(pol == Pol.UNKNOWN, _UNKNOWN_POL_BIT, pol)


def add_hops(project: Project, rows: Sequence[Assignment], ends: Ends, *, are_links: bool) -> None:
    """Fill in the columns that say which path and hop each end is of. `ends` has one leg for each of `rows`.

    With `are_links`, every link is taken for a hop of its own, as the reference method does.
    """
    ends.path = ends.link.copy()
    ends.hop = ends.link.copy()
    ends.side = (np.arange(len(ends)) % 2).astype(np.int8)
    ends.copied_pols = np.zeros(len(ends), dtype=np.int8)
    ends.clashes = np.zeros(len(ends), dtype=bool)
    order = np.argsort(ends.link[::2], kind="stable")
    links, starts = np.unique(ends.link[::2][order], return_index=True)
    stops = np.r_[starts[1:], len(order)]
    first_rows = order[starts]
    for members in shared_paths(ends.xyz[2 * first_rows], ends.xyz[2 * first_rows + 1]):
        places = {int(links[link]): order[starts[link] : stops[link]].tolist() for link, _ in members}
        path = [
            Listing(project.links[key], [rows[at] for at in places[key]], turned)
            for key, (_, turned) in zip(places, members, strict=True)
        ]
        for hop in hops_on(project, path):
            place_of_row = {rows[at].id: at for listing in hop.listings for at in places[listing.link.id]}
            _Marker(ends, place_of_row).mark(project, hop, path[0].link.id, are_links=are_links)


class _Marker:
    """Writes what one hop shows into the columns."""

    def __init__(self, ends: Ends, place_of_row: dict[int, int]) -> None:
        self._ends = ends
        self._place_of_row = place_of_row

    def _transmitter(self, carrier: HopCarrier) -> int:
        """The index of the end that transmits this carrier."""
        return 2 * self._place_of_row[carrier.row.id] + ENDS.index(carrier.end)

    def _width_hz(self, row: Assignment) -> int | None:
        width_mhz = self._ends.width_mhz[2 * self._place_of_row[row.id]]
        return None if math.isnan(width_mhz) else round(width_mhz * 1e6)

    def _clashes(self, project: Project, hop: Hop) -> Iterator[Clash]:
        """Enough of the hop's clashes to show every carrier that has one."""
        shown: set[tuple[int, str]] = set()

        def is_news(one: HopCarrier, other: HopCarrier) -> bool:
            return (other.row.id, other.end) not in shown or (one.row.id, one.end) not in shown

        for clash in clashes_in(project, hop, self._width_hz, is_news):
            shown.update((carrier.row.id, carrier.end) for carrier in clash)
            yield clash

    def mark(self, project: Project, hop: Hop, path: int, *, are_links: bool) -> None:
        """Fill in the columns for all the rows of one hop."""
        ends = self._ends
        first_by_route: dict[frozenset[object], int] = {}
        for link, rows, turned in hop.listings:
            # Links that go by different repeaters arrive from different directions, and are no one design.
            route = frozenset(
                one.position and (round(one.position[0], 3), round(one.position[1], 3)) for one in rows[0].repeaters
            )
            first = link.id if are_links else first_by_route.setdefault(route, link.id)
            for row in rows:
                at = 2 * self._place_of_row[row.id]
                ends.path[at : at + 2] = path
                ends.hop[at : at + 2] = first
                ends.side[at] = turned
                ends.side[at + 1] = not turned
        self._mark_copies_and_clashes(project, hop, are_links=are_links)

    def _mark_copies_and_clashes(self, project: Project, hop: Hop, *, are_links: bool) -> None:
        """Mark the licences that only repeat a carrier of the user's, and the carriers that overlap unexplained."""
        ends = self._ends
        own = [listing for listing in hop.listings if listing.link.layer is None]
        if not own or len(hop.listings) == 1:
            return
        clashes: list[tuple[HopCarrier, HopCarrier]] = []
        if len(own) < len(hop.listings):
            copies = list(_copies_in(hop))
            for copy in copies:
                ends.copied_pols[self._transmitter(copy.licence)] |= POLS.index(copy.pols) or _UNKNOWN_POL_BIT
            clashes += _overlaps_with_licences(hop, copies, self._width_hz)
        if not all(is_licence(row) for listing in own for row in listing.rows):
            clashes += self._clashes(project, hop)
        if not are_links:
            for clash in clashes:
                ends.clashes[list(map(self._transmitter, clash))] = True


def _copies_in(hop: Hop) -> Iterator[Copy]:
    """The licences that repeat a carrier of the user's, or that one was retuned from, as `licence-copy` finds them."""
    yield from copies_in(hop)
    for licensed in licensed_links(hop):
        for own, licences in licensed.certain_matches:
            for licence in licences:
                if abs(licence.hz - own.hz) > TOLERANCE_HZ:
                    pols = "".join(pol for pol in licence.pol if pol in own.pol) or licence.pol[:1]
                    yield Copy(own, licence, pols)


def _overlaps_with_licences(hop: Hop, copies: list[Copy], width_of: WidthOf) -> Iterator[tuple[HopCarrier, HopCarrier]]:
    """Each carrier of the user's that lies across one licensed on its hop, and is not that one or its XPIC partner."""
    carriers = carriers_of(hop)
    own = [carrier for carrier in carriers if carrier.listing.link.layer is None]
    copied = {(copy.licence.row.id, copy.licence.end) for copy in copies}
    licensed = [one for one in carriers if one.listing.link.layer and (one.row.id, one.end) not in copied]
    for one, other in product(own, licensed):
        is_same_way = one.side == other.side
        if is_same_way and (abs(one.hz - other.hz) <= TOLERANCE_HZ or {one.pol, other.pol} == {"H", "V"}):
            continue
        spans = (Span.around(carrier.hz, width_of(carrier.row) or TOLERANCE_HZ) for carrier in (one, other))
        if share_spectrum(*spans):
            yield one, other


def _strongest(groups: Indices, own: Flags, eirp_dbm: Floats, names: list[str]) -> Indices:
    """For each member, its group's highest in e.i.r.p. The user's own come first, and equals go by name."""
    order = np.lexsort((np.unique(names, return_inverse=True)[1], -eirp_dbm, ~own, groups))
    leads = np.r_[True, np.diff(groups[order]) != 0]
    strongest = np.empty_like(order)
    strongest[order] = order[leads][np.cumsum(leads) - 1]
    return strongest


class Repeats:
    """Finds the carriers whose transmitter is listed elsewhere too, and at least as strongly."""

    def __init__(self, project: Project, transmitters: Ends, pol: Indices) -> None:
        self._project = project
        self._transmitters = transmitters
        self._pol = pol
        self.transmitter: Indices = np.arange(len(pol))
        """For each carrier, the one that stands for its transmitter."""

    def _groups(self, among: Flags, *keys: Indices | Floats) -> tuple[Indices, Indices]:
        """The carriers that share their keys, signal and equipment with another, and the strongest of each."""
        transmitters = self._transmitters
        stands_for_itself = self.transmitter == np.arange(len(among))
        at = np.flatnonzero(among & stands_for_itself)
        steps = np.round(transmitters.mhz[at] * 1e6 / TOLERANCE_HZ)
        antennas = transmitters.pattern, transmitters.best_pattern
        equipment = *antennas, transmitters.filters, transmitters.atpc_db, transmitters.gain_dbi
        _, groups = distinct_rows(*(key[at] for key in (*keys, *equipment)), steps, self._pol[at])
        is_shared = np.bincount(groups)[groups] > 1
        at = at[is_shared]
        groups = groups[is_shared]
        if not len(at):
            return at, at
        names = [self._project.links[link].name for link in transmitters.link[at].tolist()]
        return at, at[_strongest(groups, transmitters.own[at], self._input_dbm(at) + transmitters.gain_dbi[at], names)]

    def _input_dbm(self, at: Indices) -> Floats:
        """The power into each antenna."""
        input_dbm: Floats = self._transmitters.power_dbm[at] - np.nan_to_num(self._transmitters.tx_loss_db[at])
        return input_dbm

    def _join(self, at: Indices, strongest: Indices, is_one_antenna: Flags | bool) -> None:
        """Let the strongest stand for the others. One that could be worse, by its power or its height, still counts."""
        transmitters = self._transmitters
        is_covered = (
            (self._input_dbm(at) <= self._input_dbm(strongest) + _ALIKE_DB)
            & ~(transmitters.height_m[at] > transmitters.height_m[strongest] + _ALIKE_M)
            & is_one_antenna
        )
        self.transmitter[at[is_covered]] = strongest[is_covered]

    def on_hops(self, among: Flags) -> None:
        """Join the listings of one carrier from one end of a hop: diversity, protection, or a second licence."""
        transmitters = self._transmitters
        hops = transmitters.hop[transmitters.hop != transmitters.link]
        at, strongest = self._groups(
            among & np.isin(transmitters.hop, hops), transmitters.hop, transmitters.side, transmitters.leg
        )
        self._join(at, strongest, self._is_aimed_alike(at, strongest, share_of_beam=0.5))

    def on_masts(self, among: Flags) -> None:
        """Join the listings of one antenna of one call sign, which has one for each receiver that it serves."""
        transmitters = self._transmitters
        at, strongest = self._groups(
            among & (transmitters.call_sign > 0), transmitters.call_sign, transmitters.lat, transmitters.lon
        )
        self._join(at, strongest, self._is_aimed_alike(at, strongest, share_of_beam=0.25))

    def _is_aimed_alike(self, at: Indices, strongest: Indices, share_of_beam: float) -> Flags:
        """Whether each antenna is aimed within this share of a beamwidth of its group's strongest."""
        transmitters = self._transmitters
        beamwidth = np.radians(_BEAMWIDTH_DEG) * 10 ** (-transmitters.gain_dbi[strongest] / 20)
        cosine = dot(transmitters.ahead[at], transmitters.ahead[strongest])
        is_alike: Flags = transmitters.is_omni[strongest] | (cosine >= np.cos(beamwidth * share_of_beam))
        return is_alike
