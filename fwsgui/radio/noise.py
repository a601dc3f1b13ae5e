"""Noise, interference limits and flux density (F.758-1 Annexes 1 and 2)."""

import math

_REFERENCE_K = 290
KT_DBW_MHZ = -143.975
"""The density of thermal noise, kT, at 290 K."""
LIGHT_M_S = 299_792_458.0
PER_4KHZ_DB = 10 * math.log10(0.004)
"""Added to a density per MHz, it gives the density per 4 kHz."""
TENTH_OF_TOTAL_DB = 10 * math.log10(1 / 9)
"""The I/N at which interference is 10 % of noise and interference together."""


def db(ratio: float) -> float:
    """Returns a ratio of powers in decibels. No power is minus infinity."""
    return 10 * math.log10(ratio) if ratio > 0 else -math.inf


def noise_dbw(bandwidth_mhz: float, noise_figure_db: float) -> float:
    """Returns a receiver's thermal noise, N = 10 log(k T B) + F (Annex 2 § 3.1)."""
    return KT_DBW_MHZ + db(bandwidth_mhz) + noise_figure_db


def noise_figure_of(temperature_k: float) -> float:
    """Returns the noise figure that gives the same noise as a whole system's temperature."""
    return db(temperature_k / _REFERENCE_K)


def degradation_db(i_over_n_db: float) -> float:
    """Returns the threshold degradation, 10 log(1 + I/N), which is the loss of fade margin (Annex 2 § 4, Note 2)."""
    return db(1 + 10 ** (i_over_n_db / 10))


def i_over_n_for(loss_db: float) -> float:
    """Returns the I/N that degrades the threshold by `loss_db`. It is the inverse of `degradation_db`."""
    return db(10 ** (loss_db / 10) - 1)


def isotropic_area_db(hz: float) -> float:
    """Returns λ²/4π in dB(m²). Added to a flux density and a gain, it gives the power at the antenna's port."""
    wavelength_m = LIGHT_M_S / hz
    return db(wavelength_m**2 / (4 * math.pi))
