"""One interferer's threshold degradation of one receiver, with every term, as ITU's HCM4A-FS works it out.

I = power - ATPC - mask discrimination - NFD - Σ (feeder losses - gains + path loss + antenna discrimination)

The sum is over the legs, of which there is one more than there are passive repeaters on the way.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fwsgui.equipment.hcm_antennas import Points, attenuation_db, off_axis_deg, voltage_sum_db
from fwsgui.equipment.mask_classes import net_filter_discrimination_db
from fwsgui.interference.hcm.path_loss import Mast, Path, Paths, path_loss_db
from fwsgui.radio.masks import Mask, share_passed
from fwsgui.radio.noise import db, degradation_db


class StationAntenna(NamedTuple):
    """An antenna of a transmitter, a receiver or a passive repeater."""

    mast: Mast
    azimuth_deg: float
    elevation_deg: float
    gain_dbi: float
    loss_db: float
    polarisation: str
    """Blank is unknown."""
    co_polar: Points
    cross_polar: Points


class Transmitter(NamedTuple):
    """The interferer's radio. HCM credits the whole range of its ATPC."""

    mhz: float
    mask: Mask
    power_dbw: float
    atpc_db: float


class Receiver(NamedTuple):
    """The victim's radio. Its mask is its selectivity."""

    mhz: float
    mask: Mask
    noise_dbw: float


class Leg(NamedTuple):
    """The terms from one antenna to the next. Each gain, loss and discrimination is that of both together."""

    path: Path
    tx_off_axis_deg: float
    rx_off_axis_deg: float
    gains_dbi: float
    losses_db: float
    discrimination_db: float
    path_loss_db: float


class Terms(NamedTuple):
    """The whole calculation of one case."""

    legs: tuple[Leg, ...]
    """One, and another for each passive repeater on the way."""
    mask_discrimination_db: float
    net_filter_discrimination_db: float
    total_loss_db: float
    interference_dbw: float
    degradation_db: float


@lru_cache(maxsize=65536)
def filter_terms_db(transmit: Mask, receive: Mask, offset_mhz: float) -> tuple[float, float]:
    """Returns the mask discrimination, which is the loss on one frequency, and the NFD, the further loss at the offset.

    The NFD is infinite where the masks do not overlap.
    """
    no_width = np.ones(1)
    co_channel_share = float(share_passed(transmit, no_width, receive, no_width, np.zeros(1))[0])
    return -db(co_channel_share), net_filter_discrimination_db(transmit, receive, offset_mhz)


def antenna_discrimination_db(tx: StationAntenna, tx_deg: float, rx: StationAntenna, rx_deg: float) -> float:
    """The wave arrives on both polarisations. Where one antenna's is unknown, the worse of the two cases counts."""
    tx_co_db = attenuation_db(tx.co_polar, tx_deg)
    tx_cross_db = attenuation_db(tx.cross_polar, tx_deg)
    rx_co_db = attenuation_db(rx.co_polar, rx_deg)
    rx_cross_db = attenuation_db(rx.cross_polar, rx_deg)
    co_polar_db = voltage_sum_db(tx_co_db + rx_co_db, tx_cross_db + rx_cross_db)
    cross_polar_db = voltage_sum_db(tx_co_db + rx_cross_db, tx_cross_db + rx_co_db)
    if not (tx.polarisation and rx.polarisation):
        return min(co_polar_db, cross_polar_db)
    return co_polar_db if tx.polarisation == rx.polarisation else cross_polar_db


def _leg(paths: Paths, tx: StationAntenna, rx: StationAntenna, mhz: float) -> Leg:
    path = paths.between(tx.mast, rx.mast)
    tx_deg = off_axis_deg(path.tx_azimuth_deg - tx.azimuth_deg, path.tx_elevation_deg - tx.elevation_deg)
    rx_deg = off_axis_deg(path.rx_azimuth_deg - rx.azimuth_deg, path.rx_elevation_deg - rx.elevation_deg)
    gains_dbi = tx.gain_dbi + rx.gain_dbi
    along_path_dbi = gains_dbi - attenuation_db(tx.co_polar, tx_deg) - attenuation_db(rx.co_polar, rx_deg)
    loss_db = path_loss_db(path, mhz, along_path_dbi)
    discrimination_db = antenna_discrimination_db(tx, tx_deg, rx, rx_deg)
    return Leg(path, tx_deg, rx_deg, gains_dbi, tx.loss_db + rx.loss_db, discrimination_db, loss_db)


def terms_of(
    paths: Paths, transmitter: Transmitter, antennas: Sequence[StationAntenna], receiver: Receiver
) -> Terms | None:
    """Returns None where the masks do not overlap. `antennas` are in the order of the signal, two to a leg."""
    offset_mhz = round(abs(transmitter.mhz - receiver.mhz), 6)
    md_db, nfd_db = filter_terms_db(transmitter.mask, receiver.mask, offset_mhz)
    if math.isinf(nfd_db):
        return None
    legs = tuple(_leg(paths, tx, rx, transmitter.mhz) for tx, rx in zip(antennas[::2], antennas[1::2], strict=True))
    total_db = md_db + nfd_db + transmitter.atpc_db
    for leg in legs:
        total_db += leg.losses_db
        total_db -= leg.gains_dbi
        total_db += leg.path_loss_db
        total_db += leg.discrimination_db
    interference_dbw = transmitter.power_dbw - total_db
    i_over_n_db = interference_dbw - receiver.noise_dbw
    return Terms(legs, md_db, nfd_db, total_db, interference_dbw, degradation_db(i_over_n_db))
