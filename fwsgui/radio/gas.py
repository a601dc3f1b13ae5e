"""Absorption by oxygen and water vapour, line by line (ITU-R P.676-13 Annex 1 § 1).

`resources/p676` holds the figures of its Tables 1 and 2, as ITU-Rpy (inigodelportillo/ITU-Rpy) lists them. The
equation numbers are edition 11's, from the comments of eeveetza/p530. A local name is the text's symbol: f is the
frequency in GHz, p the dry air's pressure and e the vapour's in hPa, and θ is 300 K over the temperature.
"""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.folders import bundled

Floats = NDArray[np.float64]


@cache
def _lines(name: str) -> Floats:
    """Returns a table by columns: the lines' frequencies, and then each of their six coefficients."""
    rows = bundled("resources", "p676", name).read_text(encoding="utf-8").splitlines()
    return np.loadtxt(rows, delimiter=",", skiprows=1, unpack=True)


def _sum_of_lines(f: Floats, frequencies: Floats, strengths: Floats, widths: Floats, corrections: Floats) -> Floats:
    """Returns Σ Si Fi. It takes a line at a time, so that the memory stays that of `f`."""
    total = np.zeros_like(f)
    for fi, Si, delta_f, delta in zip(frequencies, strengths, widths, corrections, strict=True):
        for offset in (fi - f, fi + f):  # the two terms of Fi, eq. (5), whose factor f is applied last
            total += Si / fi * (delta_f - delta * offset) / (offset**2 + delta_f**2)
    return total * f


def _oxygen(f: Floats, p: float, e: float, theta: float) -> Floats:
    """Returns the part of N''(f) that is due to oxygen's lines."""
    fi, a1, a2, a3, a4, a5, a6 = _lines("oxygen.csv")
    Si = 1e-7 * a1 * p * theta**3 * np.exp(a2 * (1 - theta))  # eq. (3)
    delta_f = 1e-4 * a3 * (p * theta ** (0.8 - a4) + 1.1 * e * theta)  # eq. (6a)
    delta_f = np.sqrt(delta_f**2 + 2.25e-6)  # Zeeman splitting, eq. (6b)
    delta = 1e-4 * (a5 + a6 * theta) * (p + e) * theta**0.8  # eq. (7)
    return _sum_of_lines(f, fi, Si, delta_f, delta)


def _dry_continuum(f: Floats, p: float, e: float, theta: float) -> Floats:
    """Returns N''D(f), which is oxygen's Debye spectrum and nitrogen's absorption under pressure."""
    d = 5.6e-4 * (p + e) * theta**0.8  # eq. (9)
    debye = 6.14e-5 / (d * (1 + (f / d) ** 2))
    nitrogen = 1.4e-12 * p * theta**1.5 / (1 + 1.9e-5 * f**1.5)
    return np.asarray(f * p * theta**2 * (debye + nitrogen), dtype=np.float64)  # eq. (8)


def _water_vapour(f: Floats, p: float, e: float, theta: float) -> Floats:
    """Returns the part of N''(f) that is due to water vapour. The last line, at 1780 GHz, stands for its continuum."""
    fi, b1, b2, b3, b4, b5, b6 = _lines("water-vapour.csv")
    Si = 0.1 * b1 * e * theta**3.5 * np.exp(b2 * (1 - theta))  # eq. (3)
    delta_f = 1e-4 * b3 * (p * theta**b4 + b5 * e * theta**b6)  # eq. (6a)
    delta_f = 0.535 * delta_f + np.sqrt(0.217 * delta_f**2 + 2.1316e-12 * fi**2 / theta)  # Doppler, eq. (6b)
    delta = np.zeros_like(fi)  # eq. (7)
    return _sum_of_lines(f, fi, Si, delta_f, delta)


def gas_db_km(
    ghz: NDArray[np.floating[Any]], pressure_hpa: float = 1013.25, kelvin: float = 288.15, vapour_g_m3: float = 7.5
) -> NDArray[np.float64]:
    """Returns the specific attenuation γo + γw, in the shape of `ghz`. It holds up to 1000 GHz.

    `pressure_hpa` is that of the dry air alone, as in ITU's validation examples; the vapour's is added to it.
    """
    f = np.asarray(ghz, dtype=np.float64)
    p = pressure_hpa
    e = vapour_g_m3 * kelvin / 216.7  # eq. (4)
    theta = 300 / kelvin
    refractivity = _oxygen(f, p, e, theta) + _dry_continuum(f, p, e, theta) + _water_vapour(f, p, e, theta)  # eq. (2)
    return 0.182 * f * refractivity  # eq. (1)
