"""A constellation's interference over unlimited time, integrated over the sky. A run can miss passes; this cannot."""

from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.network.parameters import Values
from fwsgui.radio.noise import db
from fwsgui.radio.orbits import MOST_REFRACTION_DEG, Constellation, apparent_deg
from fwsgui.sharing import satellites
from fwsgui.sharing.pointing import Pointing
from fwsgui.sharing.receivers import Case, Receiver

_OUTWARD_DEG = np.union1d(np.geomspace(0.02, 10, 60), np.arange(0, 180.1, 2))
_AROUND_DEG = np.union1d(-_OUTWARD_DEG, _OUTWARD_DEG)
"""The edges of the sky's cells, from the beam, where they are finest."""


class LongRun(NamedTuple):
    """The statistics that a run would tend to, if it went on for ever."""

    short_term_db: float
    """The I/N of the strongest satellite alone, exceeded for the short-term time."""
    fdp_percent: float


def _cells(pointing: Pointing) -> tuple[Floats, Floats, Floats]:
    """Cuts the sky into cells, and returns each one's azimuth, free-space elevation and solid angle."""
    lowest_deg = satellites.horizon_deg(pointing.mount) - MOST_REFRACTION_DEG
    free_space_deg = np.linspace(lowest_deg, 90, 1000)
    arrivals_deg = apparent_deg(free_space_deg, pointing.mount.altitude_m.low / 1000)
    beam_deg = np.interp(pointing.tilt_deg.nearest(0), arrivals_deg, free_space_deg)
    rings_deg = np.unique(np.clip(beam_deg + _AROUND_DEG, lowest_deg, 90))
    azimuths_deg, elevations_deg = np.meshgrid(_middles(_AROUND_DEG) + pointing.azimuth_deg, _middles(rings_deg))
    steradians = np.outer(np.diff(np.sin(np.radians(rings_deg))), np.diff(np.radians(_AROUND_DEG)))
    return azimuths_deg.ravel(), elevations_deg.ravel(), steradians.ravel()


def _middles(edges: Floats) -> Floats:
    return (edges[:-1] + edges[1:]) / 2


def long_run(receiver: Receiver, case: Case, constellation: Constellation, values: Values) -> LongRun | None:
    """Weights each cell's I/N by the mean number of satellites in it.

    Returns None for geosynchronous orbits, which never leave their part of the sky.
    """
    if constellation.is_geosynchronous:
        return None
    ratios_by_pickup = []
    counts_by_pickup = []
    for pickup in case.pickups:
        azimuths_deg, elevations_deg, steradians = _cells(pickup.pointing)
        lat_deg, _ = pickup.pointing.mount.position
        ratios_by_pickup += satellites.i_over_n(receiver, [pickup], values, azimuths_deg, elevations_deg)
        counts_by_pickup.append(constellation.per_steradian(lat_deg, azimuths_deg, elevations_deg) * steradians)
    ratios = np.concatenate(ratios_by_pickup)
    mean_counts = np.concatenate(counts_by_pickup)
    # Two satellites are seldom in so few cells at once, so the mean number there is the share of the time.
    strongest_first = np.argsort(-ratios)
    reached = np.cumsum(mean_counts[strongest_first]).searchsorted(values["short_term_percent"] / 100)
    short_term = ratios[strongest_first[reached]] if reached < len(ratios) else 0
    return LongRun(db(float(short_term)), 100 * float(ratios @ mean_counts))
