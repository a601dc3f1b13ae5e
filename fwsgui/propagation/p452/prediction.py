"""P.452-18's overall prediction, which blends the four mechanisms into the basic transmission loss Lb.

Fj chooses between line of sight and the trans-horizon mechanisms by the path's angular distance, and Fk between
diffraction and ducting by its length. Troposcatter is then added as a further path for the power.
"""

import math

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.jit import compiled
from fwsgui.propagation.p452.diffraction import delta_bullington_db, diffraction_db, interpolation_factor
from fwsgui.propagation.p452.ducting import duct_of, ducting_db
from fwsgui.propagation.p452.layouts import Losses, Record, no_losses
from fwsgui.propagation.p452.line_of_sight import free_space_and_gas_db, line_of_sight_db
from fwsgui.propagation.p452.radio_climate import BETA_EARTH_KM, anomalous_percent, inland_factor, median_earth_km
from fwsgui.propagation.p452.troposcatter import median_troposcatter_db, troposcatter_db

_NEGLIGIBLE_GAP_DB = 200.0
"""A mechanism that loses this much more than another adds nothing to it."""


@compiled
def _overall_db(path: Record, Lb0p: float, Lminb0p: float, Lbd: float, Lbs: float, Lba: float) -> float:
    """Returns Lb. Equations (61) and (64) are rearranged, so that no exponential can overflow."""
    xi = 0.8
    Theta = 0.3
    Fj = 1 - 0.5 * (1 + math.tanh(3 * xi * path.tx_excess_slope / Theta))  # eq. (58)

    kappa = 0.5
    dsw = 20
    Fk = 1 - 0.5 * (1 + math.tanh(3 * kappa * (path.km - dsw) / dsw))  # eq. (59)

    # Lminbap = η ln(exp(Lba / η) + exp(Lb0p / η))
    eta = 2.5
    Lminbap = max(Lba, Lb0p) + eta * math.log1p(math.exp(-abs(Lba - Lb0p) / eta))  # eq. (61)
    Lbda = Lbd if Lminbap > Lbd else Lminbap + (Lbd - Lminbap) * Fk
    Lbam = Lbda + (Lminb0p - Lbda) * Fj  # eq. (63)

    # Lb = -5 log(10^(-0.2 Lbs) + 10^(-0.2 Lbam))
    gap_db = min(abs(Lbam - Lbs), _NEGLIGIBLE_GAP_DB)
    return min(Lbam, Lbs) - 5 * math.log10(1 + 10 ** (-0.2 * gap_db))  # eq. (64)


@compiled
def predict(path: Record, inputs: Record, percents: Floats, losses: Losses) -> None:
    """Fills in one of `losses` for each of `percents`. `path` is a `PROFILE`, and `inputs` is one of `INPUTS`."""
    # These are the same for every percentage of the time.
    omega = path.sea_fraction
    ae = median_earth_km(inputs.delta_n)
    tau = inland_factor(path)
    beta0 = anomalous_percent(path, tau)
    Lbfsg = free_space_and_gas_db(path, inputs)
    Lb0beta = line_of_sight_db(path, Lbfsg, beta0)
    Ld50 = delta_bullington_db(path, inputs, ae, path.median_nu, path.median_smooth_nu)
    Ldbeta = delta_bullington_db(path, inputs, BETA_EARTH_KM, path.beta_nu, path.beta_smooth_nu)
    Lbd50 = Lbfsg + Ld50  # eq. (43)
    Lbs50 = median_troposcatter_db(path, inputs, ae)
    duct = duct_of(path, inputs, ae, tau, beta0)

    for at, p in enumerate(percents):
        Lb0p = line_of_sight_db(path, Lbfsg, p)
        Fi = interpolation_factor(p, beta0)
        Ldp = diffraction_db(Ld50, Ldbeta, Fi, p)
        Lbd = Lb0p + Ldp  # eq. (44)
        Lbs = troposcatter_db(Lbs50, p)
        Lba = ducting_db(duct, path.km, p)

        # This is the notional least loss by line of sight, with sub-path diffraction over the land.
        if p < beta0:  # noqa: SIM108
            Lminb0p = Lb0p + (1 - omega) * Ldp  # eq. (60)
        else:
            Lminb0p = Lbd50 + (Lb0beta + (1 - omega) * Ldp - Lbd50) * Fi

        result = losses[at]
        result.overall_db = _overall_db(path, Lb0p, Lminb0p, Lbd, Lbs, Lba)
        result.line_of_sight_db = Lb0p
        result.diffraction_db = Lbd
        result.troposcatter_db = Lbs
        result.ducting_db = Lba


def predict_one(path: Record, inputs: Record, percent: float) -> Record:
    """Returns the `LOSSES` of one path, for one percentage of the time."""
    (losses,) = no_losses(paths=1, percentages=1)
    predict(path, inputs, np.array([float(percent)]), losses)
    return losses[0]
