"""Transmitters and receivers on one site. They are not in each other's far field, so their patterns are no guide.

What can be said is how much isolation the receiver needs from the transmitter:

    isolation = power - both feeder losses - NFD - the receiver's permissible interference

The site is assumed to give the project's figure, unless one antenna stands in the other's beam.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from fwsgui.interference.arrays import Flags, Indices, distinct_rows
from fwsgui.interference.crowded_sites import MOST_NAMED, ONE_POINT_KM, Pairs, candidates, name_ranks, others_before
from fwsgui.interference.equations import distance_km, free_space_db
from fwsgui.interference.method import KEYHOLE_DEG, NEAR_KM
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import TunedFilters, passed_shares
from fwsgui.interference.terms.antenna_gains import Side, rx_side, tx_side
from fwsgui.interference.terms.clear_path import Paths
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.network.hops import ONE_MAST_M
from fwsgui.radio.antennas import Floats
from fwsgui.rules.finding import Level

ERROR_ABOVE_DB = 30.0
"""Needing this much more than the isolation that is assumed is an error, and not a warning. So is a lack of it
that takes the whole fade margin."""
CROWD = 200
"""A receiver with more transmitters about it is weighed only against those that `crowded_sites` picks."""
_MASK_WIDTHS = 3.5
_OUT_OF_BAND_WIDTHS = 2.5
_DUPLEXER_GUARD_WIDTHS = 0.25
_PAIRS_AT_ONCE = 1_000_000
_STRIP_KM = 20_000.0


class Beside(NamedTuple):
    """Pairs of a transmitter and a receiver that are near each other both on the ground and in frequency."""

    interferers: Indices
    victims: Indices
    km: Floats
    nfd_db: Floats
    needed_db: Floats
    """NaN if the power or a width is unknown, or a gain that could matter."""
    assumed_db: Floats
    """The isolation that the site is taken to give."""
    is_in_beam: Flags
    """That is the free-space loss less both gains."""
    tolerable_db: Floats
    """The most that it may fall short by, and be only a warning."""

    @property
    def levels(self) -> Indices:
        short_db = self.needed_db - self.assumed_db
        conditions = [np.isnan(short_db), short_db > self.tolerable_db, short_db > 0]
        return np.select(conditions, [Level.NOT_CHECKED, Level.ERROR, Level.WARNING], Level.PASS)


def _is_behind_duplexer(mhz: Floats, partner_mhz: Floats, other_mhz: Floats) -> Flags:
    """Whether `other_mhz` is on the partner's side, which the link's own duplex filter rejects."""
    is_behind: Flags = np.abs(other_mhz - partner_mhz) < np.abs(other_mhz - mhz)
    return is_behind


def are_near(apart_mhz: Any, one_width_mhz: Any, other_width_mhz: Any, is_filtered: Any, are_duplex: Any) -> Any:
    """Whether two carriers, or arrays of them, are near enough in frequency for the rule to weigh them.

    A duplex filter between them is taken to do its job, given a guard band. Two duplex links in one half are weighed
    within the out-of-band domain, and beyond that are `high-low`'s to report. Any others are as far as the masks go.
    """
    mean_mhz = (one_width_mhz + other_width_mhz) / 2
    guard_mhz = _DUPLEXER_GUARD_WIDTHS * np.minimum(one_width_mhz, other_width_mhz)
    unfiltered_mhz = mean_mhz * np.where(are_duplex, _OUT_OF_BAND_WIDTHS, 2 * _MASK_WIDTHS)
    return np.abs(apart_mhz) < np.where(is_filtered, mean_mhz + guard_mhz, unfiltered_mhz)


def _isolation_in_beams_db(tx: Side, rx: Side) -> Floats:
    """Free space less both gains, where one stands in the other's beam; elsewhere it is infinite.

    Positions within one mast's width give a poor bearing, so there both antennas must point at each other.
    """
    found_db = np.full(len(tx.carriers), np.inf)
    at = np.flatnonzero(distance_km(tx.ends.xyz, rx.ends.xyz) >= ONE_POINT_KM)
    if len(at):
        paths = Paths(tx.at(at), rx.at(at))
        tx_sees = (paths.from_tx.off_axis_deg <= KEYHOLE_DEG) & paths.tx.ends.is_aimed
        rx_sees = (paths.from_rx.off_axis_deg <= KEYHOLE_DEG) & paths.rx.ends.is_aimed
        is_in_beam = np.where(paths.km * 1000 > ONE_MAST_M, tx_sees | rx_sees, tx_sees & rx_sees)
        found_db[at] = np.where(is_in_beam, np.maximum(paths.free_space_db(paths.tx.mhz) - paths.co_db, 0), np.inf)
    return found_db


def _are_near_in_frequency(
    tx_net: Network, tx: Indices, rx_net: Network, rx: Indices, tx_sends: Floats, rx_sends: Floats
) -> Flags:
    tx_mhz, rx_mhz = tx_sends[tx_net.tx[tx]], rx_sends[rx_net.tx[rx]]
    tx_partner_mhz, rx_partner_mhz = tx_sends[tx_net.rx[tx]], rx_sends[rx_net.rx[rx]]
    is_filtered = _is_behind_duplexer(tx_mhz, tx_partner_mhz, rx_mhz)
    is_filtered |= _is_behind_duplexer(rx_mhz, rx_partner_mhz, tx_mhz)
    are_duplex = (np.abs(tx_partner_mhz - tx_mhz) > 0) & (np.abs(rx_partner_mhz - rx_mhz) > 0)
    # Two duplex links that keep to their halves: one sends high and the other receives low, or the reverse.
    sends_high = tx_mhz > tx_partner_mhz
    is_filtered |= are_duplex & (sends_high == (rx_mhz < rx_partner_mhz)) & (sends_high == (tx_mhz > rx_mhz))
    widths_mhz = rx_net.library.filter_table.width_mhz
    tx_width_mhz, rx_width_mhz = widths_mhz[tx_net.shapes(tx).filters], widths_mhz[rx_net.shapes(rx).filters]
    is_near: Flags = are_near(tx_mhz - rx_mhz, tx_width_mhz, rx_width_mhz, is_filtered, are_duplex)
    return is_near


def isolation(tx_net: Network, tx: Indices, rx_net: Network, rx: Indices, tx_sends: Floats, rx_sends: Floats) -> Beside:
    """Of these co-sited pairs, those that are near in frequency, or in one band and in a beam.

    `tx_sends` and `rx_sends` hold what each end of the two networks sends, which may be a tuning on trial.
    """
    tx_mhz, rx_mhz = tx_sends[tx_net.tx[tx]], rx_sends[rx_net.tx[rx]]
    tx_filters, rx_filters = tx_net.shapes(tx).filters, rx_net.shapes(rx).filters
    is_near = _are_near_in_frequency(tx_net, tx, rx_net, rx, tx_sends, rx_sends)
    settings = rx_net.method.settings
    in_beams_db = _isolation_in_beams_db(tx_side(tx_net, tx)._replace(mhz=tx_mhz), rx_side(rx_net, rx))
    is_in_beam = ~(in_beams_db >= settings.co_site_isolation_db)  # with a gain unknown too
    at = np.flatnonzero(is_near | is_in_beam)
    tx, rx, is_in_beam = tx[at], rx[at], is_in_beam[at]

    sending, receiving = tx_net.ends.at(tx_net.tx[tx]), rx_net.ends.at(rx_net.rx[rx])
    km = distance_km(sending.xyz, receiving.xyz)
    signals = TunedFilters(tx_mhz[at], tx_filters[at]), TunedFilters(rx_mhz[at], rx_filters[at])
    floored = passed_shares(rx_net.library, *signals, rx_net.method.floor_share)
    passed = np.where(is_in_beam, floored, passed_shares(rx_net.library, *signals))
    nfd_db = -10 * np.log10(np.maximum(passed, 1e-30))
    feeders_db = np.nan_to_num(sending.tx_loss_db) + np.nan_to_num(receiving.rx_loss_db)
    needed_db = sending.power_dbm - feeders_db - nfd_db - 10 * np.log10(rx_net.limit_mw[rx])
    needed_db[np.isnan(sending.width_mhz)] = np.nan
    on_site_db = np.maximum(free_space_db(tx_mhz[at], km), settings.co_site_isolation_db)
    assumed_db = np.fmin(on_site_db, np.where(is_in_beam, in_beams_db[at], np.inf))
    lacks_gain = np.isnan(in_beams_db[at])
    needed_db[lacks_gain & (needed_db <= assumed_db)] = np.nan
    needed_db[passed == 0] = -np.inf

    tolerable_db = np.full(len(at), ERROR_ABOVE_DB)
    if len(short := np.flatnonzero(needed_db > assumed_db)):
        whole_margin_db = 10 * np.log10(short_term_permissible_mw(rx_net, rx[short]) / rx_net.limit_mw[rx[short]])
        tolerable_db[short] = np.fmin(whole_margin_db, ERROR_ABOVE_DB)
    return Beside(tx, rx, km, nfd_db, needed_db, assumed_db, is_in_beam & ~lacks_gain, tolerable_db)


def _keys(xyz: Floats) -> Floats:
    """Points are sorted into strips, and along each. A point's neighbours are in its own strip or the next."""
    along_km = xyz[:, 0] * 0.6 + xyz[:, 1] * 0.8
    keys: Floats = np.floor(xyz[:, 2] / NEAR_KM) * _STRIP_KM + along_km
    return keys


def _in_strips(xyz: Floats) -> tuple[Indices, Floats]:
    """The places of the points that are known, in the order of their keys; and those keys."""
    known = np.flatnonzero(np.isfinite(xyz[:, 0]))
    keys = _keys(xyz[known])
    order = np.argsort(keys)
    return known[order], keys[order]


def near_pairs(one_xyz: Floats, other_xyz: Floats) -> Iterator[tuple[Indices, Indices]]:
    """In batches, the places in each list of every two points that are co-sited."""
    (ones, wanted), (others, keys) = _in_strips(one_xyz), _in_strips(other_xyz)
    for strip in (-_STRIP_KM, 0, _STRIP_KM):
        starts = keys.searchsorted(wanted + strip - NEAR_KM)
        counts = keys.searchsorted(wanted + strip + NEAR_KM) - starts
        for some in np.split(np.arange(len(ones)), np.flatnonzero(np.diff(np.cumsum(counts) // _PAIRS_AT_ONCE)) + 1):
            steps = np.arange(counts[some].sum()) - np.repeat(np.cumsum(counts[some]) - counts[some], counts[some])
            one, other = np.repeat(ones[some], counts[some]), others[np.repeat(starts[some], counts[some]) + steps]
            is_near = distance_km(one_xyz[one], other_xyz[other]) < NEAR_KM
            yield one[is_near], other[is_near]


def are_rivals(tx_net: Network, tx: Indices, rx_net: Network, rx: Indices, is_one_hop: Flags) -> Flags:
    """Whether one may send while the other receives, and no rule for a single link covers the two.

    The terminals of a hub share its time, and so do the TDD carriers of one hop. The duplex rows of one link are
    `go-return`'s to judge.
    """
    shares_time = (tx_net.hub[tx] > 0) & (tx_net.hub[tx] == rx_net.hub[rx]) | is_one_hop
    shares_time &= _is_tdd(tx_net, tx) & _is_tdd(rx_net, rx)
    is_one_end = (tx_net.tx[tx] % 2 == rx_net.rx[rx] % 2) & (tx_net.row[tx] != rx_net.row[rx])
    is_unpaired = is_one_end & ~(_is_duplex(tx_net, tx) & _is_duplex(rx_net, rx))
    are: Flags = ((tx_net.link[tx] != rx_net.link[rx]) | is_unpaired) & ~shares_time
    return are


def _is_tdd(net: Network, carriers: Indices) -> Flags:
    is_tdd: Flags = net.mhz[carriers] == net.ends.mhz[net.rx[carriers]]
    return is_tdd


def _is_duplex(net: Network, carriers: Indices) -> Flags:
    is_duplex: Flags = np.abs(net.mhz[carriers] - net.ends.mhz[net.rx[carriers]]) > 0
    return is_duplex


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
