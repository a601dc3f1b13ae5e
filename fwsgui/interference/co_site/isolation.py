"""Transmitters and receivers on one site. They are not in each other's far field, so their patterns are no guide.

What can be said is how much isolation the receiver needs from the transmitter:

    isolation = power - both feeder losses - NFD - the receiver's permissible interference

The site is assumed to give the project's figure, unless one antenna stands in the other's beam.
"""

from typing import Any, NamedTuple

import numpy as np

from fwsgui.interference.arrays import Flags, Indices
from fwsgui.interference.co_site.crowded_sites import ONE_POINT_KM
from fwsgui.interference.equations import distance_km, free_space_db
from fwsgui.interference.method import KEYHOLE_DEG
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
_MASK_WIDTHS = 3.5
_OUT_OF_BAND_WIDTHS = 2.5
_DUPLEXER_GUARD_WIDTHS = 0.25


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
