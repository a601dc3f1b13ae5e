"""P.452-18 § 4.2: diffraction, by the delta-Bullington method.

Bullington's construction replaces the whole profile by one knife edge, which understates the loss over a smooth Earth.
So the method adds the "delta": what the spherical-Earth formula gives beyond Bullington's over the smoothed profile.

Only the search for the knife edge visits the profile's points, and its ν varies as 1/√λ. So `bullington_nu` runs once
for a path, at λ = 1 m, and the other functions run for each frequency.
"""

import math
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.jit import compiled
from fwsgui.propagation.p452.layouts import Record

ACTUAL = 1.0
SMOOTH = 0.0
"""§ 4.2.3 takes the profile twice: as it is, and with every height set to 0."""
HUGE = 1e30
"""It stands for infinity, which compiled code must not meet."""
_LIGHT_M_GHZ = 0.2998
"""The wavelength in m is this over the frequency in GHz."""
_LAND_PERMITTIVITY = 22.0
_LAND_CONDUCTIVITY_S_M = 0.003
_SEA_PERMITTIVITY = 80.0
_SEA_CONDUCTIVITY_S_M = 5.0
_LEAST_KM2 = 1e-18
"""Rounding could make dse1 dse2 negative where one antenna is on the ground."""
_LEAST_PROBABILITY = 1e-6


class Distances(NamedTuple):
    """Where a profile's points are. The reciprocals are kept because dividing is most of the work."""

    di: Floats
    """From the transmitter. The last is the path's length, d."""
    per_di: Floats
    """1 / di. It and the next are not set at the two ends."""
    per_d_less_di: Floats
    """1 / (d - di)."""


@compiled
def bullington_nu(distances: Distances, gi: Floats, hts: float, hrs: float, ap: float, relief: float) -> float:
    """§ 4.2.1: returns the ν of the equivalent knife edge at λ = 1 m, for the effective Earth radius `ap`.

    `gi` are the heights of the ground with its clutter. They are multiplied by `relief`, `ACTUAL` or `SMOOTH`.
    """
    di, per_di, per_d_less_di = distances
    d = di[-1]
    Ce = 1 / ap
    Str = (hrs - hts) / d  # eq. (15)
    Stim = Srim = -HUGE
    for i in range(1, len(di) - 1):
        height_m = relief * gi[i] + 500 * Ce * di[i] * (d - di[i])
        Stim = max(Stim, (height_m - hts) * per_di[i])  # eq. (14)
        Srim = max(Srim, (height_m - hrs) * per_d_less_di[i])  # eq. (18)

    if Stim > Str:
        # The path is trans-horizon. This is νb, eq. (20), with the Bullington point's distance, eq. (19), put in.
        return math.sqrt(0.002 * d * (Stim - Str) * max(Srim + Str, 0.0))

    # The path is line-of-sight, so every ν is negative. νmax has the least square, which spares a root at each point.
    least_square = HUGE
    for i in range(1, len(di) - 1):
        clearance_m = hts + Str * di[i] - relief * gi[i] - 500 * Ce * di[i] * (d - di[i])
        least_square = min(least_square, clearance_m**2 * per_di[i] * per_d_less_di[i])
    return -math.sqrt(0.002 * d * least_square)


@compiled
def _bullington_db(nu_at_1_m: float, d: float, f: float) -> float:
    """§ 4.2.1: returns Lbull, the loss of the knife edge that `bullington_nu` found."""
    wavelength_m = _LIGHT_M_GHZ / f
    nu = nu_at_1_m / math.sqrt(wavelength_m)
    Luc = 0.0
    if nu > -0.78:
        Luc = 6.9 + 20 * math.log10(math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1)  # J(ν), eqs. (13), (17), (21)
    return Luc + (1 - math.exp(-Luc / 6)) * (10 + 0.02 * d)  # eq. (22)


@compiled
def _height_gain_db(B: float, K: float) -> float:
    """§ 4.2.2.1: returns G(Y), the height gain of one antenna, where B = βdft Y."""
    if B > 2:  # noqa: SIM108
        G = 17.6 * math.sqrt(B - 1.1) - 5 * math.log10(B - 1.1) - 8
    else:
        G = 20 * math.log10(B + 0.1 * B**3)
    return max(G, 2 + 20 * math.log10(K))


@compiled
def _first_term_over_db(
    epsilon_r: float, sigma: float, d: float, hte: float, hre: float, adft: float, f: float, is_vertical: bool
) -> float:
    """§ 4.2.2.1, eqs. (30) to (37): returns Ldft over ground of permittivity εr and conductivity σ."""
    K = 0.036 * (adft * f) ** (-1 / 3) * ((epsilon_r - 1) ** 2 + (18 * sigma / f) ** 2) ** -0.25  # eq. (30a)
    if is_vertical:
        K *= math.sqrt(epsilon_r**2 + (18 * sigma / f) ** 2)  # eq. (30b)
    beta_dft = (1 + 1.6 * K**2 + 0.67 * K**4) / (1 + 4.5 * K**2 + 1.53 * K**4)  # eq. (31)
    X = 21.88 * beta_dft * (f / adft**2) ** (1 / 3) * d  # eq. (32)
    Yt = 0.9575 * beta_dft * (f**2 / adft) ** (1 / 3) * hte  # eq. (33a)
    Yr = 0.9575 * beta_dft * (f**2 / adft) ** (1 / 3) * hre  # eq. (33b)
    if X >= 1.6:  # noqa: SIM108
        Fx = 11 + 10 * math.log10(X) - 17.6 * X  # eq. (34)
    else:
        Fx = -20 * math.log10(X) - 5.6488 * X**1.425
    Bt = beta_dft * Yt  # eq. (36b)
    Br = beta_dft * Yr
    return float(-Fx - _height_gain_db(Bt, K) - _height_gain_db(Br, K))


@compiled
def _first_term_db(d: float, hte: float, hre: float, adft: float, f: float, omega: float, is_vertical: bool) -> float:
    """§ 4.2.2.1: returns Ldft, the first term of spherical-Earth diffraction, for the effective radius `adft`."""
    Ldft_land = _first_term_over_db(_LAND_PERMITTIVITY, _LAND_CONDUCTIVITY_S_M, d, hte, hre, adft, f, is_vertical)
    Ldft_sea = _first_term_over_db(_SEA_PERMITTIVITY, _SEA_CONDUCTIVITY_S_M, d, hte, hre, adft, f, is_vertical)
    return omega * Ldft_sea + (1 - omega) * Ldft_land  # eq. (29)


@compiled
def _spherical_db(d: float, hte: float, hre: float, ap: float, f: float, omega: float, is_vertical: bool) -> float:
    """§ 4.2.2: returns Ldsph, the loss over a smooth sphere of radius `ap`."""
    dlos = math.sqrt(2 * ap) * (math.sqrt(0.001 * hte) + math.sqrt(0.001 * hre))  # eq. (23)
    if d >= dlos:
        return _first_term_db(d, hte, hre, ap, f, omega, is_vertical)

    # The antennas see each other over the sphere. hse is the ray's least clearance, at dse1 from the transmitter.
    c = (hte - hre) / (hte + hre)  # eq. (25d)
    m = 250 * d**2 / (ap * (hte + hre))  # eq. (25e)
    angle = math.pi / 3 + math.acos(1.5 * c * math.sqrt(3 * m / (m + 1) ** 3)) / 3
    b = 2 * math.sqrt((m + 1) / (3 * m)) * math.cos(angle)  # eq. (25c)
    dse1 = d * (1 + b) / 2  # eq. (25a)
    dse2 = d - dse1  # eq. (25b)
    hse = ((hte - 500 * dse1**2 / ap) * dse2 + (hre - 500 * dse2**2 / ap) * dse1) / d  # eq. (24)
    wavelength_m = _LIGHT_M_GHZ / f
    hreq = 17.456 * math.sqrt(max(dse1 * dse2, _LEAST_KM2) * wavelength_m / d)  # eq. (26)
    if hse > hreq:
        return 0.0

    aem = 500 * (d / (math.sqrt(hte) + math.sqrt(hre))) ** 2  # the radius at which the ray would graze, eq. (27)
    Ldft = _first_term_db(d, hte, hre, aem, f, omega, is_vertical)
    return (1 - hse / hreq) * max(Ldft, 0.0)  # eq. (28)


@compiled
def delta_bullington_db(path: Record, inputs: Record, ap: float, nu: float, smooth_nu: float) -> float:
    """§ 4.2.3: returns Ld for the effective Earth radius `ap`. The two ν are the path's own for that radius."""
    f = inputs.ghz
    d = np.float64(path.km)
    omega = np.float64(path.sea_fraction)
    hte = np.float64(path.tx_diffraction_m)  # eq. (39a)
    hre = np.float64(path.rx_diffraction_m)  # eq. (39b)
    Lbulla = _bullington_db(nu, d, f)
    Lbulls = _bullington_db(smooth_nu, d, f)
    Ldsph = _spherical_db(d, hte, hre, ap, f, omega, inputs.is_vertical)
    return Lbulla + max(Ldsph - Lbulls, 0.0)  # eq. (40)


@compiled
def _inverse_normal(x: float) -> float:
    """Attachment 3: returns I(x), which approximates the inverse cumulative normal distribution for x up to 0.5."""
    T = math.sqrt(-2 * math.log(max(x, _LEAST_PROBABILITY)))  # eq. (172a)
    numerator = (0.010328 * T + 0.802853) * T + 2.515516698
    denominator = ((0.001308 * T + 0.189269) * T + 1.432788) * T + 1
    xi = numerator / denominator  # eq. (172b)
    return xi - T  # eq. (172)


@compiled
def interpolation_factor(p: float, beta0: float) -> float:
    """§ 4.2.4: returns Fi, which rises from 0 at p = 50 % to 1 at p = β0, and stays there."""
    if p > beta0:
        return _inverse_normal(p / 100) / _inverse_normal(beta0 / 100)  # eq. (41a)
    return 1.0


@compiled
def diffraction_db(Ld50: float, Ldbeta: float, Fi: float, p: float) -> float:
    """§ 4.2.4: returns Ldp, the diffraction loss that is not exceeded for p % of the time."""
    if p >= 50:
        return Ld50
    return Ld50 + Fi * (Ldbeta - Ld50)  # eq. (42)
