"""Absorption by oxygen and water vapour, line by line (ITU-R P.676-13 Annex 1 § 1).

`resources/p676` holds the figures of its Tables 1 and 2, as ITU-Rpy (inigodelportillo/ITU-Rpy) lists them.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from fwsgui.folders import bundled

Floats = NDArray[np.float64]


@cache
def _lines(name: str) -> Floats:
    """One row for the lines' frequencies, and one for each of their six coefficients."""
    rows = bundled("resources", "p676", name).read_text(encoding="utf-8").splitlines()
    return np.loadtxt(rows, delimiter=",", skiprows=1, unpack=True)


def _summed(ghz: Floats, centres: Floats, strengths: Floats, widths: Floats, overlaps: Floats) -> Floats:
    """Each line's strength times its shape. A line at a time, so that memory stays that of `ghz`."""
    total = np.zeros_like(ghz)
    for centre, strength, width, overlap in zip(centres, strengths, widths, overlaps, strict=True):
        for offset in (centre - ghz, centre + ghz):
            total += strength / centre * (width - overlap * offset) / (offset**2 + width**2)
    return total * ghz


def _oxygen(ghz: Floats, dry_hpa: float, vapour_hpa: float, theta: float) -> Floats:
    centres, a1, a2, a3, a4, a5, a6 = _lines("oxygen.csv")
    strengths = 1e-7 * a1 * dry_hpa * theta**3 * np.exp(a2 * (1 - theta))
    widths = 1e-4 * a3 * (dry_hpa * theta ** (0.8 - a4) + 1.1 * vapour_hpa * theta)
    with_zeeman = np.hypot(widths, 1.5e-3)
    overlaps = 1e-4 * (a5 + a6 * theta) * (dry_hpa + vapour_hpa) * theta**0.8
    return _summed(ghz, centres, strengths, with_zeeman, overlaps)


def _dry_continuum(ghz: Floats, dry_hpa: float, vapour_hpa: float, theta: float) -> Floats:
    """Oxygen's Debye spectrum, and nitrogen's absorption under pressure."""
    width = 5.6e-4 * (dry_hpa + vapour_hpa) * theta**0.8
    debye = 6.14e-5 * width / (width**2 + ghz**2)
    nitrogen = 1.4e-12 * dry_hpa * theta**1.5 / (1 + 1.9e-5 * ghz**1.5)
    return np.asarray(ghz * dry_hpa * theta**2 * (debye + nitrogen), dtype=np.float64)


def _water(ghz: Floats, dry_hpa: float, vapour_hpa: float, theta: float) -> Floats:
    """The last line, at 1780 GHz, stands for the wet continuum."""
    centres, b1, b2, b3, b4, b5, b6 = _lines("water-vapour.csv")
    strengths = 0.1 * b1 * vapour_hpa * theta**3.5 * np.exp(b2 * (1 - theta))
    widths = 1e-4 * b3 * (dry_hpa * theta**b4 + b5 * vapour_hpa * theta**b6)
    with_doppler = 0.535 * widths + np.sqrt(0.217 * widths**2 + 2.1316e-12 * centres**2 / theta)
    return _summed(ghz, centres, strengths, with_doppler, np.zeros_like(centres))


def gas_db_km(
    ghz: NDArray[np.float64], pressure_hpa: float = 1013.25, kelvin: float = 288.15, vapour_g_m3: float = 7.5
) -> NDArray[np.float64]:
    """Specific attenuation from 0.03 to 1000 GHz, in the shape of `ghz`.

    `pressure_hpa` is that of the dry air alone, as in ITU's validation examples; the vapour's is added to it.
    """
    ghz = np.asarray(ghz, dtype=np.float64)
    air = (pressure_hpa, vapour_g_m3 * kelvin / 216.7, 300 / kelvin)
    return 0.182 * ghz * (_oxygen(ghz, *air) + _dry_continuum(ghz, *air) + _water(ghz, *air))
