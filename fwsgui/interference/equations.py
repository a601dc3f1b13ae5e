"""The equations behind an interference verdict, in the order in which they are used.

Each takes arrays, with an entry for each case or receiver, and holds no choice: `terms` chooses the values that go in,
and `criteria` judges what comes out. The symbols are those of docs/tracing.md, which works one receiver through.

F.758-1 is cited from its text. F.699's clause is cited at second hand, and is unconfirmed. An equation that has no
clause is plain geometry, the definition of its quantity, or marked as our assumption.
`radio.noise` has the noise and the degradation for single values in dBW, and a test holds those equal.
"""

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, dot
from fwsgui.radio.geometry import EFFECTIVE_EARTH_M, MEAN_EARTH_KM
from fwsgui.radio.noise import KT_DBW_MHZ

_M_PER_KM = 1000
_KT_DBM_MHZ = KT_DBW_MHZ + 30
_FREE_SPACE_DB = 32.448
"""The free-space loss over 1 km at 1 MHz: 20 log(4π 10⁹ / c)."""
_LEAST_KM = 1e-6
"""Keeps the logarithm finite for two stations at one point."""


# The geometry of a path


def distance_km(one_xyz: Floats, other_xyz: Floats) -> Floats:
    """The distance d between two Earth-centred points: the arc over their chord c, d = 2 R asin(c / 2R).

    It is within a few metres of the WGS 84 geodesic at 500 km.
    """
    apart_km = one_xyz - other_xyz
    chord_km = np.sqrt(dot(apart_km, apart_km))
    arc_km: Floats = 2 * MEAN_EARTH_KM * np.arcsin(np.minimum(chord_km / (2 * MEAN_EARTH_KM), 1))
    return arc_km


def elevation_rad(rise_km: Floats, km: Floats) -> Floats:
    """The elevation of the radio path to a point Δh higher: ε = atan(Δh / d) - d / 2ae, where ae is 4/3 of R."""
    curvature_rad = km * _M_PER_KM / (2 * EFFECTIVE_EARTH_M)
    angle_rad: Floats = np.arctan2(rise_km, km) - curvature_rad
    return angle_rad


def radio_horizon_km(height_m: Floats) -> Floats:
    """The distance to the horizon of a smooth Earth: d = √(2 ae h)."""
    km: Floats = np.sqrt(2 * EFFECTIVE_EARTH_M * height_m) / _M_PER_KM
    return km


# The terms of one case


def cross_polar_dbi(co_polar_dbi: Floats, xpd_db: float, floor_dbi: Floats) -> Floats:
    """The cross-polar gain of an antenna whose pattern gives none: Gx = max(G - XPD, floor). It is our assumption.

    Polarisation discriminates in the beam, and not where the gain is already at its floor.
    """
    gain_dbi: Floats = np.maximum(co_polar_dbi - xpd_db, floor_dbi)
    return gain_dbi


def cross_polar_gains_db(tx_dbi: Floats, tx_cross_dbi: Floats, rx_dbi: Floats, rx_cross_dbi: Floats) -> Floats:
    """What stands for Gt + Gr between opposite polarisations (F.699 recommends 7.1).

    It is the power sum of (Gt + Gxr) and (Gxt + Gr). We hold it to no more than Gt + Gr.
    """
    into_cross_polar = 10 ** ((tx_dbi + rx_cross_dbi) / 10)
    from_cross_polar = 10 ** ((tx_cross_dbi + rx_dbi) / 10)
    power_sum_db = 10 * np.log10(into_cross_polar + from_cross_polar)
    gains_db: Floats = np.minimum(power_sum_db, tx_dbi + rx_dbi)
    return gains_db


def free_space_db(mhz: Floats, km: Floats) -> Floats:
    """The free-space loss: Lbf = 32.448 + 20 log f + 20 log d. It holds in the far field of both antennas."""
    loss_db: Floats = _FREE_SPACE_DB + 20 * np.log10(mhz * np.maximum(km, _LEAST_KM))
    return loss_db


def path_loss_db(mhz: Floats, km: Floats, gas_db_km: Floats, excess_db: Floats | float = 0) -> Floats:
    """The basic transmission loss: Lb = Lbf + γ d + Lex.

    γ is P.676's attenuation by gases. The excess Lex is 0 on a clear path, and otherwise makes Lb equal to P.452's.
    """
    loss_db: Floats = free_space_db(mhz, km) + gas_db_km * km + excess_db
    return loss_db


def input_level_dbm(power_dbm: Floats, feeders_db: Floats, gains_db: Floats, loss_db: Floats) -> Floats:
    """The level at a receiver's input, before its filter: Pr = Pt - (Lt + Lr) + (Gt + Gr) - Lb.

    Lt and Lr are the feeder losses. From a link's own transmitter, Pr is the received signal level (RSL).
    """
    level_dbm: Floats = power_dbm - feeders_db + gains_db - loss_db
    return level_dbm


def interference_mw(level_dbm: Floats, passed_share: Floats | float) -> Floats:
    """The interference of one case, which is the power inside the receiver's bandwidth (F.758-1 Annex 2 § 3.2.1).

    I = Pr - NFD = Pt - Lt + Gt - Lb + Gr - Lr - NFD. The net filter discrimination comes as the share of the power
    that the filter passes, NFD = -10 log(share), since that share may be 0.
    """
    power_mw: Floats = 10 ** (level_dbm / 10) * passed_share
    return power_mw


# The credits


def correlated_fade_db(rsl_dbm: Floats, threshold_dbm: Floats, differential_fading_db: float) -> Floats:
    """How far an interferer on the wanted path has faded, once the wanted signal is down to its threshold.

    It is RSL - threshold - differential fading, and may be negative. The allowance for differential fading is ours.
    """
    fade_margin_db = rsl_dbm - threshold_dbm
    fade_db: Floats = fade_margin_db - differential_fading_db
    return fade_db


def credit_db(is_correlated: Flags, fade_db: Floats, atpc_db: Floats) -> Floats:
    """The credit K of one case: a correlated interferer's fade, if that is known and above 0; or any other's ATPC.

    A correlated interferer gets nothing for ATPC. Its own path is fading too, so it is at full power.
    """
    return np.where(is_correlated, np.fmax(fade_db, 0), atpc_db)


def judged_mw(unfaded_mw: Floats, credit_db: Floats) -> Floats:
    """The interference of one case as it is judged: I - K."""
    power_mw: Floats = unfaded_mw * 10 ** (-credit_db / 10)
    return power_mw


# The receiver


def add_to_aggregate(aggregate_mw: Floats, victims: Indices, case_mw: Floats) -> None:
    """Add each case to its victim's aggregate interference, in power: ΣI (F.758-1 Annex 1 § 5, Annex 2 § 3.2)."""
    np.add.at(aggregate_mw, victims, case_mw)


def noise_mw(width_mhz: Floats, noise_figure_db: Floats) -> Floats:
    """A receiver's thermal noise at 290 K: N = kTB F, or -113.975 dBm + 10 log B + F with B in MHz."""
    per_mhz_mw = 10 ** ((_KT_DBM_MHZ + noise_figure_db) / 10)
    power_mw: Floats = per_mhz_mw * width_mhz
    return power_mw


def threshold_degradation_db(aggregate_mw: Floats, noise_mw: Floats) -> Floats:
    """The fade margin that interference takes: TD = 10 log(1 + ΣI / N) (F.758-1 Annex 2 § 4, Note 2)."""
    degradation_db: Floats = 10 * np.log10(1 + aggregate_mw / noise_mw)
    return degradation_db


def permissible_interference_mw(noise_mw: Floats, degradation_db: Floats | float) -> Floats:
    """The interference that degrades the threshold by TD: I = N (10^(TD / 10) - 1). For 1 dB, I/N is -5.87 dB."""
    i_over_n = 10 ** (degradation_db / 10) - 1
    power_mw: Floats = noise_mw * i_over_n
    return power_mw
