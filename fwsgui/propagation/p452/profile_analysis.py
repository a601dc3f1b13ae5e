"""P.452-18 Attachment 2: the analysis of a path's profile. Equations (150) to (170) are numbered as in edition 17.

This is the only part of P.452 that visits every point of the profile, and none of it depends on the frequency. So it
is done once for two antennas, and its `PROFILE` serves every carrier between them, in both directions.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.jit import compiled
from fwsgui.propagation.p452.diffraction import ACTUAL, HUGE, SMOOTH, Distances, bullington_nu
from fwsgui.propagation.p452.layouts import Record
from fwsgui.propagation.p452.radio_climate import BETA_EARTH_KM, median_earth_km, zones_of


@compiled
def _distances_of(di: Floats) -> Distances:
    per_di = np.empty(len(di))
    per_d_less_di = np.empty(len(di))
    d = di[-1]
    for i in range(1, len(di) - 1):
        per_di[i] = 1 / di[i]
        per_d_less_di[i] = 1 / (d - di[i])
    return Distances(di, per_di, per_d_less_di)


@compiled
def _point_of_highest_nu(distances: Distances, hi: Floats, hts: float, hrs: float, ae: float) -> int:
    """Returns the index of the point that intrudes most on the Fresnel zone."""
    di, per_di, per_d_less_di = distances
    d = di[-1]
    Ce = 1 / ae
    highest = -HUGE
    highest_at = 1
    for i in range(1, len(di) - 1):
        above_ray_m = hi[i] - hts - (hrs - hts) / d * di[i] + 500 * Ce * di[i] * (d - di[i])
        signed_square = above_ray_m * abs(above_ray_m) * per_di[i] * per_d_less_di[i]  # it rises with ν
        if signed_square >= highest:
            highest = signed_square
            highest_at = i
    return highest_at


@compiled
def _find_horizons(
    distances: Distances, hi: Floats, hts: float, hrs: float, ae: float, path: Record
) -> tuple[int, int]:
    """Sets the elevation and distance of both horizons, and returns their indices in the profile, ilt and ilr.

    Elevations are compared as slopes in m/km, so that the arc tangent is taken only of the highest.
    """
    di, per_di, per_d_less_di = distances
    d = di[-1]
    drop_m_km2 = 500 / ae  # the Earth falls away from the horizontal by this times the distance squared
    tx_slope = rx_slope = -HUGE
    ilt = ilr = 1
    for i in range(1, len(di) - 1):
        from_tx = (hi[i] - hts) * per_di[i] - di[i] * drop_m_km2  # θi, eq. (152)
        from_rx = (hi[i] - hrs) * per_d_less_di[i] - (d - di[i]) * drop_m_km2  # θj, eq. (157)
        if from_tx > tx_slope:
            tx_slope = from_tx
            ilt = i
        if from_rx >= rx_slope:
            rx_slope = from_rx
            ilr = i
    tx_direct_slope = (hrs - hts) / d - d * drop_m_km2  # θtd, eq. (153)
    rx_direct_slope = (hts - hrs) / d - d * drop_m_km2  # θrd, eq. (156a)
    path.tx_excess_slope = tx_slope - tx_direct_slope
    path.rx_excess_slope = rx_slope - rx_direct_slope

    is_trans_horizon = tx_slope > tx_direct_slope  # eq. (150)
    if not is_trans_horizon:
        tx_slope = tx_direct_slope
        rx_slope = rx_direct_slope
        ilt = ilr = _point_of_highest_nu(distances, hi, hts, hrs, ae)
    path.tx_horizon_mrad = 1000 * math.atan(tx_slope / 1000)  # θt, eq. (154)
    path.rx_horizon_mrad = 1000 * math.atan(rx_slope / 1000)  # θr
    path.tx_horizon_km = di[ilt]  # dlt, eq. (155)
    path.rx_horizon_km = d - di[ilr]  # dlr, eq. (158)
    return ilt, ilr


@compiled
def _smooth_earth_m(di: Floats, hi: Floats) -> tuple[float, float]:
    """§ 5.1.6.2: returns hst and hsr, the ends of the straight line that fits the profile by least squares."""
    d = di[-1]
    v1 = v2 = 0.0
    for i in range(1, len(di)):
        step_km = di[i] - di[i - 1]
        v1 += step_km * (hi[i] + hi[i - 1])  # eq. (161)
        v2 += step_km * (hi[i] * (2 * di[i] + di[i - 1]) + hi[i - 1] * (di[i] + 2 * di[i - 1]))  # eq. (162)
    hst = (2 * v1 * d - v2) / d**2  # eq. (163)
    hsr = (v2 - v1 * d) / d**2  # eq. (164)
    return hst, hsr


@compiled
def _diffraction_surface_m(
    distances: Distances, hi: Floats, hts: float, hrs: float, hst: float, hsr: float
) -> tuple[float, float]:
    """§ 5.1.6.3: returns hstd and hsrd, the ends of the smooth-Earth surface of the diffraction model."""
    di, per_di, per_d_less_di = distances
    slope = (hrs - hts) / di[-1]
    hobs = alpha_obt = alpha_obr = -HUGE
    for i in range(1, len(di) - 1):
        Hi = hi[i] - hts - slope * di[i]  # eq. (165d)
        hobs = max(hobs, Hi)  # eq. (165a)
        alpha_obt = max(alpha_obt, Hi * per_di[i])  # eq. (165b)
        alpha_obr = max(alpha_obr, Hi * per_d_less_di[i])  # eq. (165c)
    hstp = hst  # eq. (166a)
    hsrp = hsr  # eq. (166b)
    if hobs > 0:
        gt = alpha_obt / (alpha_obt + alpha_obr)  # eq. (166e)
        gr = alpha_obr / (alpha_obt + alpha_obr)  # eq. (166f)
        hstp = hst - hobs * gt  # eq. (166c)
        hsrp = hsr - hobs * gr  # eq. (166d)
    hstd = min(hstp, hi[0])  # eqs. (167a), (167b)
    hsrd = min(hsrp, hi[-1])  # eqs. (167c), (167d)
    return hstd, hsrd


@compiled
def analyse(
    di: Floats, hi: Floats, gi: Floats, zone: NDArray[Any], hts: float, hrs: float, delta_n: float, path: Record
) -> None:
    """Fills in `path`, a `PROFILE`, but for its position.

    The profile has at least four points: distances `di` from 0, the ground's heights `hi`, and `gi` with its clutter.
    `hts` and `hrs` are the antennas' heights. All heights are above the sea.
    """
    d = di[-1]
    ae = median_earth_km(delta_n)
    distances = _distances_of(di)
    path.km = d
    path.tx_altitude_m = hts
    path.rx_altitude_m = hrs
    zones = zones_of(di, zone)
    path.longest_land_km = zones.longest_land_km
    path.longest_inland_km = zones.longest_inland_km
    path.sea_fraction = zones.sea_fraction
    ilt, ilr = _find_horizons(distances, hi, hts, hrs, ae, path)
    hst, hsr = _smooth_earth_m(di, hi)

    # The diffraction model. § 4.2.4 needs the radii ae and aβ, and § 4.2.3 the actual and the smooth profile for each.
    hstd, hsrd = _diffraction_surface_m(distances, hi, hts, hrs, hst, hsr)
    hts_prime = hts - hstd  # eq. (38a)
    hrs_prime = hrs - hsrd  # eq. (38b)
    path.tx_diffraction_m = hts_prime
    path.rx_diffraction_m = hrs_prime
    path.median_nu = bullington_nu(distances, gi, hts, hrs, ae, relief=ACTUAL)
    path.beta_nu = bullington_nu(distances, gi, hts, hrs, BETA_EARTH_KM, relief=ACTUAL)
    path.median_smooth_nu = bullington_nu(distances, gi, hts_prime, hrs_prime, ae, relief=SMOOTH)
    path.beta_smooth_nu = bullington_nu(distances, gi, hts_prime, hrs_prime, BETA_EARTH_KM, relief=SMOOTH)

    # The ducting model, § 5.1.6.4. Its roughness is the greatest height above its surface, between the horizons.
    hst = min(hst, hi[0])  # eq. (168a)
    hsr = min(hsr, hi[-1])  # eq. (168b)
    m = (hsr - hst) / d  # eq. (169)
    path.tx_ducting_m = hts - hst  # hte, eq. (170)
    path.rx_ducting_m = hrs - hsr  # hre
    hm = -HUGE
    for i in range(min(ilt, ilr), max(ilt, ilr) + 1):
        hm = max(hm, hi[i] - (hst + m * di[i]))
    path.roughness_m = hm
