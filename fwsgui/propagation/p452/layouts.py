"""The records that P.452's compiled functions read and fill in. Each is declared here, and nowhere else."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Record = Any
"""One element of a structured array. Compiled code reads its fields as attributes, and other code by their names."""

COASTAL = 1
INLAND = 2
SEA = 3
"""The radio-climatic zones A1, A2 and B."""

_OF_THE_PATH = (
    "km",  # d; NaN if the path has no analysis
    "latitude_deg",  # φ, of the path's centre
    "longitude_deg",
    "longest_land_km",  # dtm
    "longest_inland_km",  # dlm
    "sea_fraction",  # ω
    "roughness_m",  # hm
    "median_nu",  # Bullington's ν at a wavelength of 1 m, over the actual profile, for the radius ae
    "median_smooth_nu",  # the same over the smooth-Earth surface
    "beta_nu",  # and both for the radius aβ
    "beta_smooth_nu",
)
_OF_EACH_END = (
    "altitude_m",  # hts, hrs: the antenna above the sea
    "horizon_mrad",  # θt, θr
    "horizon_km",  # dlt, dlr
    "diffraction_m",  # h'ts, h'rs: the antenna above the diffraction model's smooth-Earth surface
    "ducting_m",  # hte, hre: the antenna above the ducting model's
    "excess_slope",  # Stim - Str, in m/km, from that end; it is above 0 on a trans-horizon path
)
_PROFILE_FIELDS = (*_OF_THE_PATH, *(f"{end}_{name}" for name in _OF_EACH_END for end in ("tx", "rx")))
PROFILE = np.dtype([(name, np.float32) for name in _PROFILE_FIELDS])
"""The analysis of a path's profile. It is in single precision, since up to a million are kept."""
Profiles = NDArray[Any]

INPUTS = np.dtype(
    [
        ("ghz", np.float64),  # f
        ("gains_dbi", np.float64),  # Gt + Gr, each towards its horizon
        ("is_vertical", np.bool_),  # the polarisation
        ("tx_coast_km", np.float64),  # dct, over land to the coast
        ("rx_coast_km", np.float64),  # dcr
        ("delta_n", np.float64),  # ΔN, the lapse rate of refractivity through the lowest km, in N-units/km
        ("n0", np.float64),  # N0, the surface refractivity at sea level, in N-units
        ("gas_db_km", np.float64),  # γo + γw by P.676, at `line_of_sight.vapour_g_m3`
        ("troposcatter_gas_db_km", np.float64),  # the same at `troposcatter.VAPOUR_G_M3`
    ],
    align=True,
)
"""What a prediction needs besides the profile and the percentage of the time."""

MECHANISMS = (
    "line_of_sight_db",  # Lb0p
    "diffraction_db",  # Lbd
    "troposcatter_db",  # Lbs
    "ducting_db",  # Lba
)
LOSSES = np.dtype([(name, np.float64) for name in ("overall_db", *MECHANISMS)])
"""The basic transmission loss Lb for one percentage of the time, and the loss by each mechanism. All include gas."""
Losses = NDArray[Any]


def no_profiles(count: int) -> Profiles:
    """Returns `count` profiles that are NaN in every field."""
    return np.full(count * len(PROFILE.descr), np.nan, dtype=np.float32).view(PROFILE)


def no_losses(paths: int, percentages: int) -> Losses:
    """Returns losses that are NaN in every field, with a row for each path and a column for each percentage."""
    return np.full(paths * percentages * len(LOSSES.descr), np.nan).view(LOSSES).reshape(paths, percentages)


def by_mechanism(losses: Losses) -> NDArray[np.float64]:
    """Returns a row for each of `losses`, with a column for each of `MECHANISMS`."""
    return np.column_stack([losses[name] for name in MECHANISMS])


def turn_round(profiles: Profiles, which: NDArray[np.bool_]) -> None:
    """Exchanges the transmitter and the receiver of these profiles, in place."""
    for name in _OF_EACH_END:
        tx = profiles[f"tx_{name}"]
        rx = profiles[f"rx_{name}"]
        tx[which], rx[which] = rx[which], tx[which]
