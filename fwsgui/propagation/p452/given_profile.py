"""P.452 over a profile that is given point by point, as in ITU's validation examples."""

import math
from collections.abc import Mapping

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.propagation.p452 import troposcatter
from fwsgui.propagation.p452.layouts import INPUTS, Record, no_profiles
from fwsgui.propagation.p452.line_of_sight import vapour_g_m3
from fwsgui.propagation.p452.prediction import predict_one
from fwsgui.propagation.p452.profile_analysis import analyse
from fwsgui.propagation.p452.radio_climate import zones_of
from fwsgui.radio.gas import gas_db_km
from fwsgui.radio.geometry import MEAN_EARTH_KM, bearing_deg

Case = Mapping[str, float]
"""The columns of an example, by their symbols in lower case: `f`, `p`, `htg`, `phit_n` and so on."""

_CLUTTER_FREE_KM = 0.05
"""Clutter as near as this to an antenna does not count (§ 3.2.1)."""
_VERTICAL = 2
"""The examples' code for that polarisation."""
_ZERO_CELSIUS_K = 273.15


def _centre_latitude_deg(case: Case, km: float) -> float:
    """Returns the latitude that is half the profile's length from the transmitter, towards the receiver."""
    tx = case["phit_n"], case["phit_e"]
    rx = case["phir_n"], case["phir_e"]
    start = math.radians(case["phit_n"])
    bearing = math.radians(bearing_deg(tx, rx))
    arc = km / 2 / MEAN_EARTH_KM
    sine = math.sin(start) * math.cos(arc) + math.cos(start) * math.sin(arc) * math.cos(bearing)
    return math.degrees(math.asin(sine))


def _inputs(case: Case, sea_fraction: float) -> Record:
    ghz = np.array(case["f"])
    kelvin = case["temp"] + _ZERO_CELSIUS_K
    (inputs,) = np.zeros(1, INPUTS)
    inputs["ghz"] = ghz
    inputs["gains_dbi"] = case["gt"] + case["gr"]
    inputs["is_vertical"] = case["pol"] == _VERTICAL
    inputs["tx_coast_km"] = case["dct"]
    inputs["rx_coast_km"] = case["dcr"]
    inputs["delta_n"] = case["dn"]
    inputs["n0"] = case["n0"]
    inputs["gas_db_km"] = gas_db_km(ghz, case["press"], kelvin, vapour_g_m3(sea_fraction))
    inputs["troposcatter_gas_db_km"] = gas_db_km(ghz, case["press"], kelvin, troposcatter.VAPOUR_G_M3)
    return inputs


def losses_over_profile(di: Floats, hi: Floats, clutter_m: Floats, zones: Floats, case: Case) -> Record:
    """Returns the `LOSSES` of one case. Each point has a distance, a ground height, a clutter height and a zone."""
    d = di[-1]
    zone = zones.astype(int)
    is_near_an_antenna = (di < _CLUTTER_FREE_KM) | (di > d - _CLUTTER_FREE_KM)
    gi = np.where(is_near_an_antenna, hi, hi + clutter_m)
    hts = hi[0] + case["htg"]
    hrs = hi[-1] + case["hrg"]
    (path,) = no_profiles(1)
    path["latitude_deg"] = _centre_latitude_deg(case, d)
    analyse(di, hi, gi, zone, hts, hrs, case["dn"], path)
    return predict_one(path, _inputs(case, zones_of(di, zone).sea_fraction), case["p"])
