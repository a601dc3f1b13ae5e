"""The isolation that a receiver needs from a transmitter on its site, against what the site is assumed to give.

The two are not in each other's far field, so their patterns are no guide. What can be said is how much is needed:

    isolation needed  = power - both feeder losses - NFD - the receiver's permissible interference
    isolation assumed = the project's figure, or the free-space loss if that is more

Where one antenna stands in the other's beam, the assumed isolation is at most the free-space loss less both gains.
A shortfall is a warning, and a large one an error. The method and its figures are our own, from no Recommendation.
"""

from typing import Any, NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.interference.equations import distance_km, free_space_db
from fwsgui.interference.method import KEYHOLE_DEG
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import TunedFilters, passed_shares
from fwsgui.interference.terms.antenna_gains import Side, rx_side, tx_side
from fwsgui.interference.terms.clear_path import Paths
from fwsgui.interference.terms.wanted_signal import short_term_permissible_mw
from fwsgui.network.hops import ONE_MAST_M
from fwsgui.rules.finding import Level

ERROR_ABOVE_DB = 30.0
"""A shortfall of more than this is an error, and not a warning. So is one that takes the whole fade margin."""
ONE_POINT_KM = 0.01
"""Nearer than this, neither antenna counts as in the other's beam."""
ONE_MAST_KM = ONE_MAST_M / 1000
_MASK_WIDTHS = 3.5
"""How far a mask reaches from its carrier's centre, in widths of that carrier."""
_OUT_OF_BAND_WIDTHS = 2.5
"""How far the out-of-band domain reaches from a carrier's centre."""
_DUPLEXER_GUARD_WIDTHS = 0.25
"""The guard band that a duplex filter needs, in widths of the narrower carrier."""
_LEAST_SHARE = 1e-30
"""Keeps the NFD finite where no power passes."""


class TunedCarriers(NamedTuple):
    """One side of some co-sited pairs: carriers of a network, on its frequencies or on a tuning that is on trial."""

    net: Network
    carriers: Indices
    ends_mhz: Floats
    """What each end of the network transmits."""

    @classmethod
    def of(cls, net: Network, carriers: Indices) -> "TunedCarriers":
        """The carriers on the frequencies that the network has."""
        return cls(net, carriers, net.ends.mhz)

    @property
    def mhz(self) -> Floats:
        return self.ends_mhz[self.net.tx[self.carriers]]

    @property
    def partner_mhz(self) -> Floats:
        """The frequency that goes the other way on each carrier's link. It is NaN for a one-way link."""
        return self.ends_mhz[self.net.rx[self.carriers]]

    @property
    def signals(self) -> TunedFilters:
        return TunedFilters(self.mhz, self.net.shapes(self.carriers).filters)

    @property
    def width_mhz(self) -> Floats:
        return self.net.library.filter_table.width_mhz[self.net.shapes(self.carriers).filters]

    @property
    def is_tdd(self) -> Flags:
        is_tdd: Flags = self.mhz == self.partner_mhz
        return is_tdd

    @property
    def is_duplex(self) -> Flags:
        is_duplex: Flags = np.abs(self.mhz - self.partner_mhz) > 0
        return is_duplex

    def at(self, which: Indices) -> "TunedCarriers":
        return self._replace(carriers=self.carriers[which])


class Isolations(NamedTuple):
    """Pairs of a transmitter and a receiver on one site, with an entry in each array for each pair."""

    interferers: Indices
    victims: Indices
    km: Floats
    nfd_db: Floats
    needed_db: Floats
    """The isolation that is needed. It is NaN if the power or a width is unknown, or a gain that could matter."""
    assumed_db: Floats
    """The isolation that the site is taken to give."""
    is_in_beam: Flags
    """One antenna stands in the other's beam, so the assumed isolation is the free-space loss less both gains."""
    tolerable_db: Floats
    """The greatest shortfall that is only a warning."""

    @property
    def shortfall_db(self) -> Floats:
        return self.needed_db - self.assumed_db

    @property
    def levels(self) -> Indices:
        """The verdict on each pair, as a `Level`."""
        shortfall_db = self.shortfall_db
        conditions = [np.isnan(shortfall_db), shortfall_db > self.tolerable_db, shortfall_db > 0]
        return np.select(conditions, [Level.NOT_CHECKED, Level.ERROR, Level.WARNING], Level.PASS)

    def at(self, which: Indices) -> "Isolations":
        return Isolations._make(column[which] for column in self)


def can_interfere_on_site(tx_net: Network, tx: Indices, rx_net: Network, rx: Indices, is_one_hop: Flags) -> Flags:
    """Pair by pair, whether one may send while the other receives, and no rule for a single link covers the two.

    The terminals of a hub share its time, and so do the TDD carriers of one hop. The duplex rows of one link are for
    the rule `go-return` to judge.
    """
    interferers = TunedCarriers.of(tx_net, tx)
    victims = TunedCarriers.of(rx_net, rx)
    is_one_hub = (tx_net.hub[tx] > 0) & (tx_net.hub[tx] == rx_net.hub[rx])
    shares_time = (is_one_hub | is_one_hop) & interferers.is_tdd & victims.is_tdd
    is_another_link = tx_net.link[tx] != rx_net.link[rx]
    is_another_row_at_that_end = (tx_net.row[tx] != rx_net.row[rx]) & (tx_net.tx[tx] % 2 == rx_net.rx[rx] % 2)
    is_left_to_this_rule = is_another_link | (is_another_row_at_that_end & ~(interferers.is_duplex & victims.is_duplex))
    can_interfere: Flags = is_left_to_this_rule & ~shares_time
    return can_interfere


def are_near(apart_mhz: Any, one_width_mhz: Any, other_width_mhz: Any, is_filtered: Any, are_duplex: Any) -> Any:
    """Whether two carriers, or arrays of them, are near enough in frequency for the rule to weigh them.

    A duplex filter between them is taken to do its job, given a guard band. Two duplex links in one half are weighed
    within the out-of-band domain, and beyond that are `high-low`'s to report. Any others are as far as the masks go.
    """
    mean_width_mhz = (one_width_mhz + other_width_mhz) / 2
    guard_mhz = _DUPLEXER_GUARD_WIDTHS * np.minimum(one_width_mhz, other_width_mhz)
    unfiltered_mhz = mean_width_mhz * np.where(are_duplex, _OUT_OF_BAND_WIDTHS, 2 * _MASK_WIDTHS)
    return np.abs(apart_mhz) < np.where(is_filtered, mean_width_mhz + guard_mhz, unfiltered_mhz)


def _is_behind_duplexer(link: TunedCarriers, other_mhz: Floats) -> Flags:
    """Whether `other_mhz` is on the side of the carrier's partner, which the link's own duplex filter rejects."""
    is_behind: Flags = np.abs(other_mhz - link.partner_mhz) < np.abs(other_mhz - link.mhz)
    return is_behind


def are_near_in_frequency(tx: TunedCarriers, rx: TunedCarriers) -> Flags:
    """Pair by pair, `are_near`, with the duplex filters that the two links' frequencies imply."""
    tx_mhz = tx.mhz
    rx_mhz = rx.mhz
    are_duplex = tx.is_duplex & rx.is_duplex
    sends_high = tx_mhz > tx.partner_mhz
    receives_low = rx_mhz < rx.partner_mhz
    # One sends high and the other receives low, below it; or the reverse.
    keep_to_their_halves = are_duplex & (sends_high == receives_low) & (sends_high == (tx_mhz > rx_mhz))
    is_filtered = keep_to_their_halves | _is_behind_duplexer(tx, rx_mhz) | _is_behind_duplexer(rx, tx_mhz)
    is_near: Flags = are_near(tx_mhz - rx_mhz, tx.width_mhz, rx.width_mhz, is_filtered, are_duplex)
    return is_near


def _in_beam_isolation_db(tx: Side, rx: Side) -> Floats:
    """The free-space loss less both gains, where one antenna stands in the other's beam.

    It is infinite elsewhere, and NaN where a gain is unknown. Positions within one mast's width give a poor bearing,
    so there each antenna must point at the other.
    """
    isolation_db = np.full(len(tx.carriers), np.inf)
    at = np.flatnonzero(distance_km(tx.ends.xyz, rx.ends.xyz) >= ONE_POINT_KM)
    if len(at):
        paths = Paths(tx.at(at), rx.at(at))
        is_in_tx_beam = (paths.from_tx.off_axis_deg <= KEYHOLE_DEG) & paths.tx.ends.is_aimed
        is_in_rx_beam = (paths.from_rx.off_axis_deg <= KEYHOLE_DEG) & paths.rx.ends.is_aimed
        is_in_beam = np.where(paths.km > ONE_MAST_KM, is_in_tx_beam | is_in_rx_beam, is_in_tx_beam & is_in_rx_beam)
        loss_db = np.maximum(free_space_db(paths.tx.mhz, paths.km) - paths.co_db, 0)
        isolation_db[at] = np.where(is_in_beam, loss_db, np.inf)
    return isolation_db


def _passed_shares(tx: TunedCarriers, rx: TunedCarriers, is_in_beam: Flags) -> Floats:
    """The share of power that the filters pass. In a beam, a carrier beyond the masks' ends still gets the floor."""
    library = rx.net.library
    with_floor = passed_shares(library, tx.signals, rx.signals, rx.net.method.floor_share)
    return np.where(is_in_beam, with_floor, passed_shares(library, tx.signals, rx.signals))


def _needed_db(tx: TunedCarriers, rx: TunedCarriers, nfd_db: Floats) -> Floats:
    """Isolation needed = power - both feeder losses - NFD - permissible interference. An unknown feeder loses 0 dB."""
    transmitters = tx.net.ends.at(tx.net.tx[tx.carriers])
    receivers = rx.net.ends.at(rx.net.rx[rx.carriers])
    feeders_db = np.nan_to_num(transmitters.tx_loss_db) + np.nan_to_num(receivers.rx_loss_db)
    permissible_dbm = 10 * np.log10(rx.net.limit_mw[rx.carriers])
    needed_db = transmitters.power_dbm - feeders_db - nfd_db - permissible_dbm
    return np.where(np.isnan(transmitters.width_mhz), np.nan, needed_db)


def _tolerable_db(rx: TunedCarriers, falls_short: Flags) -> Floats:
    """The shortfall that takes each receiver's whole fade margin, but no more than `ERROR_ABOVE_DB`."""
    tolerable_db = np.full(len(falls_short), ERROR_ABOVE_DB)
    if len(victims := rx.carriers[falls_short]):
        whole_margin_db = 10 * np.log10(short_term_permissible_mw(rx.net, victims) / rx.net.limit_mw[victims])
        tolerable_db[falls_short] = np.fmin(whole_margin_db, ERROR_ABOVE_DB)
    return tolerable_db


def isolations(tx: TunedCarriers, rx: TunedCarriers) -> Isolations:
    """The figures for those of these co-sited pairs that are near in frequency, or in one band and in a beam."""
    site_db = rx.net.method.settings.co_site_isolation_db
    transmitters = tx_side(tx.net, tx.carriers)._replace(mhz=tx.mhz)
    receivers = rx_side(rx.net, rx.carriers)
    in_beam_db = _in_beam_isolation_db(transmitters, receivers)
    lacks_gain = np.isnan(in_beam_db)
    is_in_beam = (in_beam_db < site_db) | lacks_gain

    at = np.flatnonzero(are_near_in_frequency(tx, rx) | is_in_beam)
    tx = tx.at(at)
    rx = rx.at(at)
    lacks_gain = lacks_gain[at]
    is_in_beam = is_in_beam[at]

    km = distance_km(transmitters.ends.xyz[at], receivers.ends.xyz[at])
    assumed_db = np.maximum(free_space_db(tx.mhz, km), site_db)
    assumed_db = np.where(is_in_beam, np.fmin(assumed_db, in_beam_db[at]), assumed_db)

    passed = _passed_shares(tx, rx, is_in_beam)
    nfd_db = -10 * np.log10(np.maximum(passed, _LEAST_SHARE))
    needed_db = _needed_db(tx, rx, nfd_db)
    needed_db[lacks_gain & (needed_db <= assumed_db)] = np.nan  # the gain might turn this pass into a failure
    needed_db[passed == 0] = -np.inf
    return Isolations(
        interferers=tx.carriers,
        victims=rx.carriers,
        km=km,
        nfd_db=nfd_db,
        needed_db=needed_db,
        assumed_db=assumed_db,
        is_in_beam=is_in_beam & ~lacks_gain,
        tolerable_db=_tolerable_db(rx, needed_db > assumed_db),
    )
