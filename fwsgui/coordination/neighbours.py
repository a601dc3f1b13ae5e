"""The links that share a band and the search area with some others, whatever their channels."""

import math
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, dot
from fwsgui.bands.frequency import MHZ, Span
from fwsgui.interference.equations import distance_km
from fwsgui.interference.method import FLOOR_SPAN, KEYHOLE_DEG
from fwsgui.interference.network import Network
from fwsgui.network.jurisdictions import Jurisdictions
from fwsgui.progress import Progress, no_progress

_ANY_BAND = (0.0, math.inf)


class Neighbours(NamedTuple):
    """The other links' stations, as columns with an entry for each. Ends are indices into `Network.ends`."""

    end: Indices
    our_end: Indices
    km: Floats
    """The distance is infinite if either station has no position."""
    has_channel: Flags


def _stations_by_band(net: Network, carriers: Indices) -> dict[Span, set[int]]:
    """A carrier's band is that of its plan; or with none, the frequencies that the judge takes for one band."""
    where = Jurisdictions(net.project, net.fitter.catalogue).of
    found: dict[Span, set[int]] = {}
    for carrier in carriers.tolist():
        row, hz = net.project.assignments[int(net.row[carrier])], round(net.mhz[carrier] * MHZ)
        fit = net.fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, row.width_hz, where(row))
        span = Span.around(hz, round(2 * FLOOR_SPAN * hz))
        if fit.arrangement and (band := fit.arrangement.band.span).low_hz <= hz <= band.high_hz:
            span = band
        found.setdefault(span, set()).update((int(net.tx[carrier]), int(net.rx[carrier])))
    return found


def _untuned(net: Network) -> tuple[Indices, Floats]:
    """Return the ends of the assignments with no channel, and the edges of their bands.

    One with no arrangement may be in any band.
    """
    ends = np.flatnonzero(np.isin(net.ends.row, net.rows_without_carriers()))
    names = [net.project.assignments[row].arrangement for row in net.ends.row[ends].tolist()]
    spans = {name: one.band.span if (one := net.fitter.catalogue.find(name)) else _ANY_BAND for name in set(names)}
    return ends, np.array([spans[name] for name in names], dtype=float).reshape(-1, 2)


def _in_reach(net: Network, ours: set[int], theirs: Indices, mhz: float, progress: Progress) -> Neighbours:
    """Return those of `theirs` that are in the search area of one of `ours`, each with the nearest such.

    A station with no position is taken to be at its link's other end, and anywhere if that has none either.
    """
    ends = net.ends
    round_km, keyhole_km = (float(km[0]) for km in net.method.reach_km(np.array([mhz])))
    xyz = np.where(np.isnan(ends.xyz), ends.xyz[ends.far], ends.xyz)
    their_xyz, least_cos = xyz[theirs], math.cos(math.radians(KEYHOLE_DEG))
    nearest_km, nearest = np.full(len(theirs), np.inf), np.full(len(theirs), -1)
    for end in sorted(ours):
        progress(0)
        km = distance_km(their_xyz, xyz[end])
        at = np.flatnonzero(~(km > keyhole_km) & ((km < nearest_km) | (nearest < 0)))
        km, path, some = km[at], their_xyz[at] - xyz[end], theirs[at]
        in_keyhole = ends.is_aimed[end] & (dot(path, ends.ahead[end]) >= least_cos * km)
        in_keyhole |= ends.is_aimed[some] & (dot(-path, ends.ahead[some]) >= least_cos * km)
        counts = ~(km > round_km) | in_keyhole
        nearest_km[at[counts]], nearest[at[counts]] = np.where(np.isnan(km), np.inf, km)[counts], end
    at = np.flatnonzero(nearest >= 0)
    return Neighbours(theirs[at], nearest[at], nearest_km[at], np.isin(ends.row[theirs[at]], net.row))


def neighbours_of(net: Network, carriers: Indices, progress: Progress = no_progress) -> Neighbours:
    """Return the stations that share a band and the search area with `carriers`, nearest first."""
    untuned, edges_hz = _untuned(net)
    their_low_hz, their_high_hz = edges_hz.T
    is_other = ~np.isin(net.ends.link, net.link[carriers])
    nobody = np.zeros(0, dtype=np.intp)
    found = [Neighbours(nobody, nobody, np.zeros(0), np.zeros(0, dtype=bool))]
    for (low_hz, high_hz), ours in _stations_by_band(net, carriers).items():
        tuned = ~net.is_copy & (low_hz <= net.mhz * MHZ) & (net.mhz * MHZ <= high_hz)
        is_in_band = np.zeros(len(net.ends), dtype=bool)
        is_in_band[net.tx[tuned]] = is_in_band[net.rx[tuned]] = True
        is_in_band[untuned[(their_low_hz < high_hz) & (low_hz < their_high_hz)]] = True
        found.append(_in_reach(net, ours, np.flatnonzero(is_in_band & is_other), low_hz / MHZ, progress))
    joined = Neighbours(*(np.concatenate(column) for column in zip(*found, strict=True)))
    order = np.argsort(joined.km, kind="stable")
    return Neighbours._make(column[order] for column in joined)
