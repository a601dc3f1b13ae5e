"""What a hop's many listings mean to the analysis: which carriers are one hop's, and which repeat another."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import TOLERANCE_HZ, Span
from fwsgui.interference.arrays import Flags, Indices, distinct_rows, dot
from fwsgui.interference.stations.ends import POLS, Ends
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
from fwsgui.radio.antennas import Floats
from fwsgui.rules.licensed import licensed_links

_UNKNOWN_POL_BIT = 4
_ALIKE_DB = 0.1
_ALIKE_M = 1.0


def pol_bits(pol: Indices) -> Indices:
    """1 for H, 2 for V and 4 for unknown, from a place in `POLS`."""
    return np.where(pol == 0, _UNKNOWN_POL_BIT, pol)


def add_hops(project: Project, rows: Sequence[Assignment], ends: Ends, *, are_links: bool) -> None:
    """`ends` has one leg for each of `rows`. With `are_links`, every link is taken for a hop of its own."""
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
            _Marker(ends, {rows[at].id: at for listing in hop.listings for at in places[listing.link.id]}).mark(
                project, hop, path[0].link.id, are_links=are_links
            )


class _Marker:
    """Writes what one hop shows into the columns."""

    def __init__(self, ends: Ends, place_of_row: dict[int, int]) -> None:
        self._ends = ends
        self._place_of_row = place_of_row

    def _sender(self, carrier: HopCarrier) -> int:
        return 2 * self._place_of_row[carrier.row.id] + ENDS.index(carrier.end)

    def _width_hz(self, row: Assignment) -> int | None:
        width_mhz = self._ends.width_mhz[2 * self._place_of_row[row.id]]
        return None if math.isnan(width_mhz) else round(width_mhz * 1e6)

    def _clashes(self, project: Project, hop: Hop) -> Iterator[Clash]:
        """Enough of them to show every carrier that has one."""
        shown: set[tuple[int, str]] = set()

        def is_news(one: HopCarrier, other: HopCarrier) -> bool:
            return (other.row.id, other.end) not in shown or (one.row.id, one.end) not in shown

        for clash in clashes_in(project, hop, self._width_hz, is_news):
            shown.update((carrier.row.id, carrier.end) for carrier in clash)
            yield clash

    def mark(self, project: Project, hop: Hop, path: int, *, are_links: bool) -> None:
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
                ends.side[at], ends.side[at + 1] = turned, not turned
        own = [listing for listing in hop.listings if listing.link.layer is None]
        if not own or len(hop.listings) == 1:
            return
        clashes: list[tuple[HopCarrier, HopCarrier]] = []
        if len(own) < len(hop.listings):
            copies = list(_copies_in(hop))
            for copy in copies:
                ends.copied_pols[self._sender(copy.licence)] |= POLS.index(copy.pols) or _UNKNOWN_POL_BIT
            clashes += _overlaps_with_licences(hop, copies, self._width_hz)
        if not all(is_licence(row) for listing in own for row in listing.rows):
            clashes += self._clashes(project, hop)
        for clash in [] if are_links else clashes:
            ends.clashes[list(map(self._sender, clash))] = True


def _copies_in(hop: Hop) -> Iterator[Copy]:
    """With the licences that a link of the user's has been retuned from, as the rule `licence-copy` finds them."""
    yield from copies_in(hop)
    for licensed in licensed_links(hop):
        for own, licences in licensed.certain_matches:
            for licence in licences:
                if abs(licence.hz - own.hz) > TOLERANCE_HZ:
                    pols = "".join(pol for pol in licence.pol if pol in own.pol) or licence.pol[:1]
                    yield Copy(own, licence, pols)


def _overlaps_with_licences(hop: Hop, copies: list[Copy], width_of: WidthOf) -> Iterator[tuple[HopCarrier, HopCarrier]]:
    """A carrier of the user's that lies across one licensed on its own hop, and is not that one or its XPIC partner."""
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

    def __init__(self, project: Project, senders: Ends, pol: Indices) -> None:
        self._project = project
        self._senders = senders
        self._pol = pol
        self.transmitter: Indices = np.arange(len(pol))
        """For each carrier, the one that stands for its transmitter."""

    def _groups(self, among: Flags, *keys: Indices | Floats) -> tuple[Indices, Indices]:
        """The carriers that share their keys, signal and equipment with another, and the strongest of each."""
        senders, at = self._senders, np.flatnonzero(among & (self.transmitter == np.arange(len(among))))
        steps = np.round(senders.mhz[at] * 1e6 / TOLERANCE_HZ)
        equipment = senders.pattern, senders.best_pattern, senders.filters, senders.atpc_db, senders.gain_dbi
        groups = distinct_rows(*(key[at] for key in (*keys, *equipment)), steps, self._pol[at])[1] if len(at) else at
        is_shared = np.bincount(groups)[groups] > 1
        at, groups = at[is_shared], groups[is_shared]
        if not len(at):
            return at, at
        names = [self._project.links[link].name for link in senders.link[at].tolist()]
        return at, at[_strongest(groups, senders.own[at], self._input_dbm(at) + senders.gain_dbi[at], names)]

    def _input_dbm(self, at: Indices) -> Floats:
        input_dbm: Floats = self._senders.power_dbm[at] - np.nan_to_num(self._senders.tx_loss_db[at])
        return input_dbm

    def _join(self, at: Indices, strongest: Indices, is_one_antenna: Flags | bool) -> None:
        """A listing that could be the worse, by its power or over an obstacle, still counts."""
        senders = self._senders
        is_covered = (
            (self._input_dbm(at) <= self._input_dbm(strongest) + _ALIKE_DB)
            & ~(senders.height_m[at] > senders.height_m[strongest] + _ALIKE_M)
            & is_one_antenna
        )
        self.transmitter[at[is_covered]] = strongest[is_covered]

    def on_hops(self, among: Flags) -> None:
        """One carrier from one end of a hop: diversity, protection, or a second licence."""
        senders = self._senders
        hops = senders.hop[senders.hop != senders.link]
        at, strongest = self._groups(among & np.isin(senders.hop, hops), senders.hop, senders.side, senders.leg)
        self._join(at, strongest, self._is_aimed_alike(at, strongest, share_of_beam=0.5))

    def on_masts(self, among: Flags) -> None:
        """One antenna of one call sign, listed for each receiver that it serves."""
        senders = self._senders
        at, strongest = self._groups(among & (senders.call_sign > 0), senders.call_sign, senders.lat, senders.lon)
        self._join(at, strongest, self._is_aimed_alike(at, strongest, share_of_beam=0.25))

    def _is_aimed_alike(self, at: Indices, strongest: Indices, share_of_beam: float) -> Flags:
        """Within this share of the beamwidth, which is about 170° / √G."""
        senders = self._senders
        beamwidth = np.radians(170) * 10 ** (-senders.gain_dbi[strongest] / 20)
        cosine = dot(senders.ahead[at], senders.ahead[strongest])
        is_alike: Flags = senders.is_omni[strongest] | (cosine >= np.cos(beamwidth * share_of_beam))
        return is_alike
