"""What the studies of satellites share: the mask of flux density, the horizon, and refraction."""

import math
from collections.abc import Sequence
from functools import reduce

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.errors import InputError, keyed
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, Values
from fwsgui.radio.noise import isotropic_area_db
from fwsgui.radio.orbits import apparent_deg, sea_horizon_deg
from fwsgui.sharing.limits import LONG_TERM
from fwsgui.sharing.pointing import Mount
from fwsgui.sharing.receivers import BAND_GAINS, NOISE_FIGURE, Pickup, Receiver, Scope, band_between, receivers

_EXAMPLE = tr("The default is an example, and no regulatory limit")
FLUX_DENSITIES = ("pfd_low", "pfd_high")
MASK = (
    Parameter("pfd_low", tr("Flux density at low elevation"), "dB(W/m²/MHz)", -250, -50, -130, _EXAMPLE),
    Parameter("pfd_high", tr("Flux density at high elevation"), "dB(W/m²/MHz)", -250, -50, -120, _EXAMPLE),
    Parameter("low_deg", tr("Low elevation, up to"), "°", 0, 90, 5),
    Parameter("high_deg", tr("High elevation, from"), "°", 0, 90, 25),
    Parameter("extra_loss_db", tr("Polarisation or other loss"), "dB", 0, 60, 0),
    *LONG_TERM,
    NOISE_FIGURE,
    BAND_GAINS,
)
SUM = tr("I = the sum over visible satellites of flux density × gain × λ²/4π, less losses.")
ASSUMPTIONS = (
    tr("Every satellite above the horizon radiates at its mask, across the receiver's whole band."),
    tr("A smooth spherical Earth, with standard refraction (P.834, unconfirmed), and no gas or terrain."),
)


def victims_of(scope: Scope, values: Values) -> list[Receiver]:
    """Checks the inputs, and returns the receivers in the study's range of frequencies."""
    band = band_between(values["from_mhz"], values["to_mhz"])
    if values["low_deg"] >= values["high_deg"]:
        raise InputError(tr("the high elevation must be above the low one"), place=keyed("high_deg"))
    return receivers(scope.network(values), scope.end, band)


def horizon_deg(mount: Mount) -> float:
    """Returns the elevation of the sea's horizon, from as high as the antenna may be."""
    return sea_horizon_deg(mount.altitude_m.high / 1000)


def _arrivals_deg(mount: Mount, free_space_deg: Floats) -> list[Floats]:
    """Returns the elevations at which satellites may appear, the highest first.

    Refraction lifts them less at a high antenna. An unknown altitude gives the most, the least, and the most level.
    """
    most_deg = apparent_deg(free_space_deg, mount.altitude_m.low / 1000)
    if mount.has_altitude:
        return [most_deg]
    least_deg = apparent_deg(free_space_deg, mount.altitude_m.high / 1000)
    return [most_deg, least_deg, np.clip(0, least_deg, most_deg)]


def i_over_n(
    receiver: Receiver, pickups: Sequence[Pickup], values: Values, azimuth_deg: Floats, free_space_deg: Floats
) -> list[Floats]:
    """Returns each satellite's I/N as a ratio, for each of `pickups`, which stand in one place.

    I/N = flux density + 10 log(λ²/4π) + gain - losses - N, in decibels. It is 0 under the horizon.
    """
    mount = pickups[0].pointing.mount
    arrivals_deg = _arrivals_deg(mount, free_space_deg)
    knees_deg = values["low_deg"], values["high_deg"]
    flux_db = np.interp(arrivals_deg, knees_deg, (values["pfd_low"], values["pfd_high"])).max(axis=0)
    isotropic_db = flux_db + isotropic_area_db(receiver.hz) - values["extra_loss_db"] - receiver.noise_dbw_mhz
    highest_deg, *_ = arrivals_deg
    isotropic_db[highest_deg < horizon_deg(mount)] = -np.inf
    ratios = []
    for pointing, antenna, loss_db in pickups:
        gain_dbi = reduce(np.maximum, (pointing.gains_dbi(antenna, azimuth_deg, up_deg) for up_deg in arrivals_deg))
        i_over_n_db = isotropic_db + gain_dbi - loss_db
        ratios.append(np.exp(i_over_n_db * (math.log(10) / 10)))  # it is quicker than a power of 10
    return ratios


def in_db(ratio: Floats) -> Floats:
    """Returns ratios in decibels, with a floor so that they can be drawn."""
    return 10 * np.log10(np.maximum(ratio, 1e-30))
