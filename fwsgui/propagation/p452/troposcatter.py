"""P.452-18 § 4.3: tropospheric scatter. It holds for up to 50 % of the time."""

import math

from fwsgui.jit import compiled
from fwsgui.propagation.p452.layouts import Record

VAPOUR_G_M3 = 3.0
"""ρ, the density of water vapour at which gas is taken along the whole path."""


@compiled
def median_troposcatter_db(path: Record, inputs: Record, ae: float) -> float:
    """Returns Lbs for p = 50 %, which is eq. (45) without its last term."""
    d = path.km
    f = inputs.ghz
    N0 = inputs.n0
    theta = 1000 * d / ae + path.tx_horizon_mrad + path.rx_horizon_mrad  # the angular distance, of Attachment 2
    Lf = 25 * math.log10(f) - 2.5 * math.log10(f / 2) ** 2  # the frequency-dependent loss, eq. (45a)
    Lc = 0.051 * math.exp(0.055 * inputs.gains_dbi)  # the aperture-to-medium coupling loss, eq. (45b)
    Ag = inputs.troposcatter_gas_db_km * d  # eq. (9)
    return float(190 + Lf + 20 * math.log10(d) + 0.573 * theta - 0.15 * N0 + Lc + Ag)  # eq. (45)


@compiled
def troposcatter_db(Lbs50: float, p: float) -> float:
    """Returns Lbs, the loss that is not exceeded for p % of the time, from its median."""
    # The text has -log(p / 50), which rounding could take just under 0 at p = 50.
    return float(Lbs50 - 10.1 * abs(math.log10(p / 50)) ** 0.7)  # eq. (45)
