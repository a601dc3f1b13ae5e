"""P.452-18 § 4.1: line-of-sight propagation, with its short-term effects."""

import math

from fwsgui.jit import compiled
from fwsgui.propagation.p452.layouts import Record


def vapour_g_m3(sea_fraction: float) -> float:
    """Returns ρ, the density of water vapour at which gas is taken for every mechanism but troposcatter."""
    return 7.5 + 2.5 * sea_fraction  # eq. (9a)


@compiled
def free_space_and_gas_db(path: Record, inputs: Record) -> float:
    """Returns Lbfsg, the loss to free space and gas along the slant distance between the antennas."""
    f = inputs.ghz
    hts = path.tx_altitude_m
    hrs = path.rx_altitude_m
    dfs = math.hypot(path.km, (hts - hrs) / 1000)
    Ag = inputs.gas_db_km * dfs  # eq. (9)
    return float(92.4 + 20 * math.log10(f * dfs) + Ag)  # eq. (8)


@compiled
def line_of_sight_db(path: Record, Lbfsg: float, p: float) -> float:
    """Returns Lb0p, the loss that is not exceeded for p % of the time. For p = β0, that is Lb0β."""
    dlt = path.tx_horizon_km
    dlr = path.rx_horizon_km
    Esp = 2.6 * (1 - math.exp(-0.1 * (dlt + dlr))) * math.log10(p / 50)  # multipath and focusing, eqs. (10a), (10b)
    return Lbfsg + Esp  # eqs. (11), (12)
