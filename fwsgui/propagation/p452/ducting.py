"""P.452-18 § 4.4: ducting and layer reflection.

Of the loss Lba = Af + γd θ' + A(p) + Ag, only A(p) depends on the percentage of the time. So `duct_of` works out the
rest once for a path, and `ducting_db` finishes it for each percentage.
"""

import math
from typing import NamedTuple

from fwsgui.jit import compiled
from fwsgui.propagation.p452.layouts import Record

_LEAST_BETA = 1e-200
"""Very rough terrain takes β to 0, which has no logarithm."""


class Duct(NamedTuple):
    """The terms of a path's ducting loss that do not depend on the percentage of the time."""

    Af: float
    """The fixed losses of coupling into the duct and out of it."""
    angular_db: float
    """γd θ'."""
    Ag: float
    """The absorption by gas."""
    beta: float
    """β, the percentage of the time for which this path has a duct."""
    Gamma: float
    """Γ, the exponent of A(p)."""


@compiled
def _site_shielding_db(theta: float, dl: float, f: float) -> float:
    """Returns Ast or Asr, for a station whose horizon is at the elevation `theta` and the distance `dl`."""
    theta_2prime = theta - 0.1 * dl  # eq. (48a)
    if theta_2prime <= 0:
        return 0.0
    logarithmic_db = 20 * math.log10(1 + 0.361 * theta_2prime * math.sqrt(f * dl))
    return float(logarithmic_db + 0.264 * theta_2prime * f ** (1 / 3))  # eq. (48)


@compiled
def _sea_coupling_db(dc: float, dl: float, hs: float, omega: float) -> float:
    """Returns Act or Acr, the gain from a surface duct over the sea, for a station `dc` inland and `hs` high."""
    if omega >= 0.75 and dc <= dl and dc <= 5:
        return -3 * math.exp(-0.25 * dc**2) * (1 + math.tanh(0.07 * (50 - hs)))  # eq. (49)
    return 0.0  # eq. (49a)


@compiled
def _fixed_coupling_db(path: Record, inputs: Record) -> float:
    """Returns Af, the losses between the two antennas and the duct."""
    f = inputs.ghz
    dlt = path.tx_horizon_km
    dlr = path.rx_horizon_km
    omega = path.sea_fraction
    Alf = 45.375 - 137 * f + 92.5 * f**2 if f < 0.5 else 0.0  # long waves leak from a duct, eq. (47a)
    Ast = _site_shielding_db(path.tx_horizon_mrad, dlt, f)
    Asr = _site_shielding_db(path.rx_horizon_mrad, dlr, f)
    Act = _sea_coupling_db(inputs.tx_coast_km, dlt, path.tx_altitude_m, omega)
    Acr = _sea_coupling_db(inputs.rx_coast_km, dlr, path.rx_altitude_m, omega)
    return float(102.45 + 20 * math.log10(f * (dlt + dlr)) + Alf + Ast + Asr + Act + Acr)  # eq. (47)


@compiled
def _angular_db(path: Record, f: float, ae: float) -> float:
    """Returns γd θ', the loss inside the duct that grows with the angular distance."""
    gamma_d = 5e-5 * ae * f ** (1 / 3)  # in dB/mrad, eq. (51)
    theta_t_prime = min(path.tx_horizon_mrad, 0.1 * path.tx_horizon_km)  # eq. (52a)
    theta_r_prime = min(path.rx_horizon_mrad, 0.1 * path.rx_horizon_km)
    theta_prime = 1000 * path.km / ae + theta_t_prime + theta_r_prime  # eq. (52)
    return float(gamma_d * theta_prime)


@compiled
def _ducting_percent(path: Record, ae: float, tau: float, beta0: float) -> float:
    """Returns β, which is β0 corrected for the path's geometry by μ2 and for its roughness by μ3."""
    d = path.km
    hte = path.tx_ducting_m
    hre = path.rx_ducting_m
    hm = path.roughness_m
    epsilon = 3.5
    alpha = max(-0.6 - epsilon * 1e-9 * d**3.1 * tau, -3.4)  # eq. (55a)
    mu2 = min((500 / ae * (d / (math.sqrt(hte) + math.sqrt(hre))) ** 2) ** alpha, 1.0)
    dI = min(d - (path.tx_horizon_km + path.rx_horizon_km), 40.0)  # eq. (56a)
    mu3 = math.exp(-4.6e-5 * (hm - 10) * (43 + 6 * dI)) if hm > 10 else 1.0  # eq. (56)
    return float(max(beta0 * mu2 * mu3, _LEAST_BETA))  # eq. (54)


@compiled
def duct_of(path: Record, inputs: Record, ae: float, tau: float, beta0: float) -> Duct:
    """Works out all of § 4.4 that does not depend on the percentage of the time."""
    d = path.km
    Af = _fixed_coupling_db(path, inputs)
    angular_db = _angular_db(path, inputs.ghz, ae)
    Ag = inputs.gas_db_km * d  # eq. (9)
    beta = _ducting_percent(path, ae, tau, beta0)
    log_beta = math.log10(beta)
    decay = math.exp(-(9.51 - 4.8 * log_beta + 0.198 * log_beta**2) * 1e-6 * d**1.13)
    Gamma = 1.076 / (2.0058 - log_beta) ** 1.012 * decay
    return Duct(Af, angular_db, Ag, beta, Gamma)


@compiled
def ducting_db(duct: Duct, d: float, p: float) -> float:
    """Returns Lba, the loss that is not exceeded for p % of the time."""
    Ap = -12 + (1.2 + 3.7e-3 * d) * math.log10(p / duct.beta) + 12 * (p / duct.beta) ** duct.Gamma  # eq. (53)
    Adp = duct.angular_db + Ap  # eq. (50)
    return float(duct.Af + Adp + duct.Ag)
