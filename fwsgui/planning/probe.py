"""An assignment on trial, against the network as it stands."""

from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import Span
from fwsgui.errors import InputError, quoted
from fwsgui.interference.aggregate.beyond_masks import is_significant, may_matter_to_one
from fwsgui.interference.arrays import Flags, Indices, dot
from fwsgui.interference.co_site.isolation import are_rivals, isolation
from fwsgui.interference.co_site.nearby import near_pairs
from fwsgui.interference.method import CLASH_SHARE, NEAR_KM, NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import BySignal, TunedFilters
from fwsgui.interference.terms.antenna_gains import Side, rx_side, tx_side
from fwsgui.interference.terms.cases import CreditedPaths
from fwsgui.interference.terms.interfering_paths import UnrefinedPaths
from fwsgui.interference.terms.wanted_signal import own_path_km
from fwsgui.language import tr
from fwsgui.network.hop_carriers import share_spectrum
from fwsgui.network.records import Assignment
from fwsgui.radio.antennas import Floats
from fwsgui.rules.finding import Level


def alone(net: Network, row: Assignment) -> Network:
    """A network of one tuned assignment. Refuses one that cannot be assessed."""
    own = Network(net.reader, net.reader.read([row]))
    lacking = {
        ENDS[(own.tx if sending else own.rx)[carrier] % 2].upper(): lacks
        for sending in (False, True)
        for carrier in np.flatnonzero(~own.is_diversity).tolist()
        if (lacks := own.lacks(carrier, sending=sending))
    }
    if lacking:
        causes = (tr("end {end} has {lacks}", end=end, lacks=lacks) for end, lacks in sorted(lacking.items()))
        raise InputError(
            tr(
                "channels cannot be ranked for {name}: {causes}",
                name=quoted(own.name(0)),
                causes=tr(" and ").join(causes),
            )
        )
    return own


class Surroundings:
    """The network as an assignment would find it, on its present frequencies or on others.

    They differ, because a licence that is the assignment's copy today is left behind as a transmitter of its own.
    """

    def __init__(self, net: Network, row: Assignment, *, stays: bool) -> None:
        placed = row if stays else replace(row, tx_a_hz=None, tx_b_hz=None)
        path = Network(net.reader, net.reread(net.project, [placed]))
        at = int(path.ends.row.searchsorted(row.id))
        others = np.flatnonzero(path.row != row.id)
        here = net.same_as(path, others)
        is_mate = path.hop[others] == path.ends.hop[at]
        self._net = net
        self.is_stranger: Flags = net.link != row.link
        self.is_stranger[here[is_mate]] = False
        self.transmits = net.transmits.copy()
        self.transmits[here] |= path.transmits[others] & net.is_copy[here]
        self.is_copy = net.is_copy.copy()
        self.is_copy[here] = path.is_copy[others]

        is_beside = is_mate & (path.link[others] != row.link) & path.is_main_receiver[others]
        is_its_own_licence = net.is_copy[here] & ~path.is_copy[others] if not stays else path.is_copy[others]
        beside = is_beside & ~is_its_own_licence
        self._mates = here[beside]
        self._mates_ends = path.ends.side[path.tx[others[beside]]] ^ path.ends.side[at]

    def overlaps(self, end: int, mhz: float, width_mhz: float, pol: int) -> int:
        """How many carriers of the hop's other links lie across this one, and are not its XPIC partner."""
        net, span = self._net, Span.around(round(mhz * 1e6), round(width_mhz * 1e6))
        return sum(
            share_spectrum(
                span, Span.around(round(net.mhz[mate] * 1e6), round(np.nan_to_num(net.width_mhz[mate]) * 1e6))
            )
            for mate, mates_end in zip(self._mates.tolist(), self._mates_ends.tolist(), strict=True)
            if not (mates_end == end and net.pol[mate] * pol == 2)
        )


class Levels(NamedTuple):
    """The cases of one antenna, on one frequency and polarisation."""

    others: Indices
    """The interferers, or the victims' real receivers."""
    judged_mw: Floats
    short_term_mw: Floats
    """0 where the method has no short term."""
    doubt: float
    """The shares of the unassessed neighbours' power that get through, added up."""
    unassessed: int
    near: int


def joined(parts: list[Levels]) -> Levels:
    if len(parts) == 1:
        return parts[0]
    others, judged_mw, short_term_mw, doubt, unassessed, near = zip(*parts, strict=True)
    columns = np.concatenate(others), np.concatenate(judged_mw), np.concatenate(short_term_mw)
    return Levels(*columns, sum(doubt), sum(unassessed), sum(near))


class Neighbours:
    """One antenna of `own` against all in reach, one way round. The geometry is worked out once for every channel."""

    def __init__(
        self, net: Network, around: Surroundings, own: Network, carrier: int, tunings_mhz: list[float], *, causes: bool
    ) -> None:
        self._net = net
        self._own = own
        self._carrier = np.array([carrier])
        self._causes = causes
        filters = own.shapes(self._carrier).filters
        self._coupled = {
            mhz: net.signals.around(TunedFilters(np.array([mhz]), filters), sending=causes) for mhz in tunings_mhz
        }
        frequencies = [float(own.mhz[carrier]), *tunings_mhz]
        self._gas_db_km = dict(zip(frequencies, net.method.gas_db_km(np.array(frequencies)).tolist(), strict=True))
        self._beyond_masks = {mhz: np.zeros(len(net.signals), dtype=bool) for mhz in tunings_mhz}
        in_band = np.zeros(len(net.signals), dtype=bool)
        for mhz, is_beyond in self._beyond_masks.items():
            in_band[self._coupled[mhz][0]] = True
            is_beyond[net.signals.beyond_masks(TunedFilters(np.array([mhz]), filters), sending=causes)] = True
        takes_part = (~around.is_copy if causes else around.transmits) & around.is_stranger
        others = np.flatnonzero(in_band[net.signals.of] & takes_part)
        here = own.ends.xyz[(own.tx if causes else own.rx)[carrier]]
        apart = net.ends.xyz[(net.rx if causes else net.tx)[others]] - here
        is_far = dot(apart, apart) > net.method.reach_km(net.mhz[others])[1] ** 2
        strong = np.flatnonzero(np.any(list(self._beyond_masks.values()), axis=0)[net.signals.of] & takes_part)
        strong = strong[may_matter_to_one(*self._sides(strong, 0, repeats=1))]
        self._others = BySignal(net.signals, np.union1d(others[~is_far], strong))
        self._strong = np.flatnonzero(np.isin(self._others.carriers, strong))
        """The places of those that may count beyond the masks."""
        self._by_pol: dict[int, tuple[CreditedPaths, Floats, Flags, Indices]] = {}

    def _sides(self, others: Indices, pol: int, *, repeats: int) -> tuple[Side, Side]:
        """What the ground takes is at the assignment's lower frequency, where it is least."""
        side = (tx_side if self._causes else rx_side)(self._own, np.repeat(self._carrier, repeats))
        side = side._replace(pol=np.full(repeats, pol), mhz=np.full(repeats, self._own.mhz.min()))
        return (side, rx_side(self._net, others)) if self._causes else (tx_side(self._net, others), side)

    def _for(self, pol: int) -> tuple[CreditedPaths, Floats, Flags, Indices]:
        """The paths, their judged but unfiltered mW (at 1 MHz with no gas, if it sends), and which are unassessed.

        Last come the places of those that count beyond the masks.
        """
        if pol not in self._by_pol:
            net, others = self._net, self._others.carriers
            paths = CreditedPaths(*self._sides(others, pol, repeats=len(others)))
            strong = self._strong[is_significant(UnrefinedPaths(paths.tx.at(self._strong), paths.rx.at(self._strong)))]
            if self._causes:
                is_assessed = paths.searched & net.has_receive_data[others]
                level_dbm = paths.level_dbm(np.ones(1), np.zeros(1))
            else:
                is_assessed = paths.searched & net.has_transmit_data[others]
                level_dbm = paths.level_dbm(net.mhz[others], net.signals.gas_db_km[net.signals.of[others]])
            mw = np.where(is_assessed, 10 ** ((level_dbm - paths.credit_db()) / 10), 0)
            self._by_pol[pol] = paths, mw, ~is_assessed & (paths.searched | np.isnan(paths.km)), strong
        return self._by_pol[pol]

    def weaker_wanted_db(self, mhz: float) -> float:
        """Than on the frequency that `own` has."""
        own_mhz = float(self._own.mhz[self._carrier[0]])
        more_gas_db = (self._gas_db_km[mhz] - self._gas_db_km[own_mhz]) * own_path_km(self._own, self._carrier)[0]
        return float(20 * np.log10(mhz / own_mhz) + more_gas_db)

    def at(self, mhz: float, pol: int) -> Levels:
        net = self._net
        paths, mw, is_unassessed, strong = self._for(pol)
        signals, shares = self._coupled[mhz]
        strong = strong[self._beyond_masks[mhz][net.signals.of[self._others.carriers[strong]]]]
        at = np.concatenate((self._others.positions(signals), strong))
        shares = np.repeat(
            np.append(shares, net.method.floor_share), np.append(self._others.counts[signals], len(strong))
        )
        if hub := self._own.hub[self._carrier[0]]:
            others = self._others.carriers[at]
            is_apart = (net.hub[others] != hub) | (net.mhz[others] != mhz) | (net.pol[others] != pol)
            at, shares = at[is_apart], shares[is_apart]
        is_doubtful = is_unassessed[at] | (paths.is_co_sited[at] & (shares >= CLASH_SHARE))
        near = paths.is_co_sited[at].sum()
        judged_mw = mw[at] * shares
        at, judged_mw = at[judged_mw > 0], judged_mw[judged_mw > 0]
        others = self._others.carriers[at]
        if self._causes:
            judged_mw *= np.exp(-self._gas_db_km[mhz] * np.log(10) / 10 * paths.km[at]) / mhz**2
            others = net.receiver_of[others]
        short_term_mw = np.zeros(len(at))
        if net.method.ground:
            # The judge refines a case only if it matters through the filter, and not just before it.
            credit = 10 ** (paths.credit_db()[at] / 10)
            unrefined_mw = judged_mw * 10 ** (paths.refined_by_db[at] / 10)
            is_weak = unrefined_mw * credit <= paths.limit_mw[at] * NEGLIGIBLE
            judged_mw = np.where(is_weak, unrefined_mw, judged_mw)
            short_term_mw = judged_mw * credit * 10 ** (paths.short_term_enhancement_db[at] * ~is_weak / 10)
        if not self._causes and len(correlated := np.flatnonzero(paths.is_correlated[at])):
            fade_db = paths.correlated_fade_db[at[correlated]]
            lost_credit_db = np.fmax(fade_db, 0) - np.fmax(fade_db - self.weaker_wanted_db(mhz), 0)
            judged_mw[correlated] *= 10 ** (lost_credit_db / 10)
        return Levels(
            others, judged_mw, short_term_mw, float(shares[is_doubtful].sum()), int(is_doubtful.sum()), int(near)
        )


class CoSited:
    """The transmitters and receivers that stand beside the antennas of `own`."""

    def __init__(self, net: Network, around: Surroundings, own: Network) -> None:
        self._net = net
        self._own = own
        mains = np.flatnonzero(own.is_main_receiver & (own.slot % 2 == 0))
        senders = np.flatnonzero(~own.ends.is_repeater[own.tx] & ~own.is_diversity & (own.slot % 2 == 0))
        transmits = around.transmits & ~net.ends.is_repeater[net.tx]
        ours, theirs = self._pairs(own.ends.xyz[own.rx], mains, net.tx, transmits)
        counts = are_rivals(net, theirs, own, ours, ~around.is_stranger[theirs])
        self._received = theirs[counts], ours[counts]
        ours, theirs = self._pairs(own.ends.xyz[own.tx], senders, net.rx, net.is_main_receiver & ~around.is_copy)
        counts = are_rivals(own, ours, net, theirs, ~around.is_stranger[theirs])
        self._caused = ours[counts], theirs[counts]

    def _pairs(self, xyz: Floats, carriers: Indices, their_ends: Indices, takes_part: Flags) -> tuple[Indices, Indices]:
        their_xyz = self._net.ends.xyz
        is_close = np.zeros(len(their_xyz), dtype=bool)
        for x in xyz[carriers, 0].tolist():
            is_close |= np.abs(their_xyz[:, 0] - x) < NEAR_KM
        others = np.flatnonzero(takes_part & is_close[their_ends])
        ours, theirs = map(np.concatenate, zip(*near_pairs(xyz[carriers], their_xyz[their_ends[others]]), strict=True))
        return carriers[ours], others[theirs]

    def at(self, tuning: Assignment) -> tuple[set[Level], float]:
        """The levels of the rule `co-site`, and how near in MHz a transmitter then is to a receiver."""
        net, own = self._net, self._own
        sends = np.resize(np.array([tuning.tx_a_hz, tuning.tx_b_hz], dtype=float) / 1e6, len(own.ends))
        found: set[int] = set()
        apart_mhz = [np.inf]
        tx, rx = self._received
        if len(tx):
            found.update(isolation(net, tx, own, rx, net.ends.mhz, sends).levels.tolist())
            apart_mhz.append(np.abs(net.mhz[tx] - sends[own.tx[rx]]).min())
        tx, rx = self._caused
        if len(tx):
            found.update(isolation(own, tx, net, rx, sends, net.ends.mhz).levels.tolist())
            apart_mhz.append(np.abs(sends[own.tx[tx]] - net.mhz[rx]).min())
        return set(map(Level, found)), float(min(apart_mhz))
