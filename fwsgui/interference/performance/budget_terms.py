"""The wanted signal line by line, from the transmitter's output to the receiver's input."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.bands.fitting import ENDS
from fwsgui.interference.equations import distance_km, free_space_db
from fwsgui.interference.network import Network
from fwsgui.interference.terms.antenna_gains import rx_side, tx_side
from fwsgui.interference.terms.clear_path import Paths
from fwsgui.interference.terms.wanted_signal import wanted_dbm
from fwsgui.language import tr
from fwsgui.radio.geometry import geodesic

_NOTICEABLE_DB = 0.005
"""A smaller term would be shown as 0.00."""


class Term(NamedTuple):
    """One line of a budget. A loss is negative."""

    name: str
    db: float


class Leg(NamedTuple):
    """One straight stretch of a path. Its ends are places in `Network.ends`."""

    tx: int
    rx: int
    km: float
    free_space_db: float
    gas_db: float


class PowerBudget(NamedTuple):
    """The wanted signal at one receiver, with the terms that add up to it."""

    legs: list[Leg]
    """In the order that the signal takes them."""
    azimuth_deg: float
    """From the receiver, along the last leg."""
    eirp_dbm: float
    path_loss_db: float
    """Between the two ends' antennas: free space and gas, less what any passive repeaters gain."""
    wanted_dbm: float
    terms: list[Term]

    @property
    def length_km(self) -> float:
        return sum(leg.km for leg in self.legs)


def units_of(terms: list[Term]) -> list[str]:
    """Returns each term's unit. The first and last are levels, and the antennas' gains are over isotropic."""
    gains = tr("Tx antenna gain"), tr("Rx antenna gain")
    return ["dBm", *("dBi" if name in gains else "dB" for name, _ in terms[1:-1]), "dBm"]


def _legs(net: Network, carriers: Indices) -> Iterator[list[Leg]]:
    """Yields the legs that lead to each of these receivers."""
    every = net.with_pickups(carriers)
    km = distance_km(net.ends.xyz[net.tx[every]], net.ends.xyz[net.rx[every]])
    mhz = net.mhz[every]
    loss_db = np.where(km > 0, free_space_db(mhz, km), np.nan)
    gas_db = net.method.gas_db_km(mhz) * km
    legs: dict[int, list[Leg]] = {}
    for at, carrier in enumerate(every.tolist()):
        leg = Leg(net.tx.item(carrier), net.rx.item(carrier), km.item(at), loss_db.item(at), gas_db.item(at))
        legs.setdefault(net.receiver_of.item(carrier), []).append(leg)
    for carrier in carriers.tolist():
        yield sorted(legs[carrier], reverse=ENDS[net.rx[carrier] % 2] == "a")


def _path_terms(net: Network, carrier: int, legs: list[Leg]) -> Iterator[Term]:
    """Yields all that lies between the two ends' antennas."""
    if len(legs) == 1:
        yield Term(tr("Free-space loss"), -legs[0].free_space_db)
        yield Term(tr("Gas absorption"), -legs[0].gas_db)
        return
    ends = net.ends
    repeaters = net.project.assignments[int(net.row[carrier])].repeaters
    if ENDS[legs[0].rx % 2] == "a":  # they are listed from A to B
        repeaters = repeaters[::-1]
    for at, leg in enumerate(legs):
        number = int(ends.leg[leg.tx]) + 1
        yield Term(tr("Free-space loss, leg {number}", number=number), -leg.free_space_db)
        yield Term(tr("Gas absorption, leg {number}", number=number), -leg.gas_db)
        if at < len(repeaters):
            onward = legs[at + 1].tx
            # A face's loss is what a billboard's gain lacks at the lower of the link's frequencies.
            gain_db = ends.gain_dbi[leg.rx] + ends.gain_dbi[onward] - 2 * ends.tx_loss_db[onward]
            label = tr("Passive repeater gain")
            name = repeaters[at].name
            yield Term(f"{label}, {name}" if name else label, float(gain_db) - (repeaters[at].loss_db or 0))


def _azimuth_deg(net: Network, leg: Leg) -> float:
    if not leg.km > 0:
        return math.nan
    here, there = ((float(net.ends.lat[end]), float(net.ends.lon[end])) for end in (leg.rx, leg.tx))
    azimuth_deg, _ = geodesic(here, there)
    return azimuth_deg % 360


def power_budget(net: Network, carriers: Indices) -> Iterator[PowerBudget]:
    """Yields each of these receivers' budgets. The last term is the judge's own RSL, and the others add up to it."""
    if not len(carriers):
        return
    ends = net.ends
    paths = Paths(tx_side(net, carriers), rx_side(net, carriers))
    levels_dbm = wanted_dbm(net, carriers).tolist()
    for at, (carrier, legs) in enumerate(zip(carriers.tolist(), _legs(net, carriers), strict=True)):
        tx = legs[0].tx
        rx = legs[-1].rx
        # A hub's antenna need not point at the far end.
        tx_dbi = paths.from_tx.co_dbi[at] if ends.is_hub[tx] and len(legs) == 1 else ends.gain_dbi[tx]
        rx_dbi = paths.from_rx.co_dbi[at] if ends.is_hub[rx] else ends.gain_dbi[rx]
        sending = [
            Term(tr("Tx power"), float(ends.power_dbm[tx])),
            Term(tr("Tx feeder loss"), 0 - float(np.nan_to_num(ends.tx_loss_db[tx]))),
            Term(tr("Tx antenna gain"), float(tx_dbi)),
        ]
        path = list(_path_terms(net, carrier, legs))
        receiving = [
            Term(tr("Rx antenna gain"), float(rx_dbi)),
            Term(tr("Rx feeder loss"), 0 - float(np.nan_to_num(ends.rx_loss_db[rx]))),
        ]
        # What the judge takes off beyond these terms gets a line of its own.
        rest_db = levels_dbm[at] - sum(term.db for term in (*sending, *path, *receiving))
        if abs(rest_db) > _NOTICEABLE_DB:
            if len(legs) > 1:
                path.append(Term(tr("Near-field limit"), rest_db))
            else:
                receiving.insert(1, Term(tr("Antenna off-axis loss"), rest_db))
        yield PowerBudget(
            legs=legs,
            azimuth_deg=_azimuth_deg(net, legs[-1]),
            eirp_dbm=sum(term.db for term in sending),
            path_loss_db=-sum(term.db for term in path),
            wanted_dbm=levels_dbm[at],
            terms=[*sending, *path, *receiving, Term(tr("Received signal level (RSL)"), levels_dbm[at])],
        )
