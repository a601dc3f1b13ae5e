"""The wanted signal at each receiver, and what its fade margin is worth against interference."""

from functools import cache

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, distinct_rows
from fwsgui.equipment.modulations import LEAST_BITS, etsi_threshold_dbm
from fwsgui.interference import equations
from fwsgui.interference.criteria import short_term_limit_mw
from fwsgui.interference.equations import distance_km
from fwsgui.interference.network import Network
from fwsgui.interference.own_path.clearance import is_obstructed
from fwsgui.interference.stations.end_equipment import UNKNOWN_WIDTH_MHZ
from fwsgui.interference.stations.end_radios import ModeInUse, RadioData, Source
from fwsgui.interference.stations.ends import UNBOUNDED, Assumed
from fwsgui.interference.stations.filters import band_mhz
from fwsgui.interference.terms.antenna_gains import rx_side, tx_side
from fwsgui.interference.terms.clear_path import Paths
from fwsgui.network.assumptions import assumed_for
from fwsgui.network.hops import same_mast_km
from fwsgui.network.records import Assumption


def wanted_dbm(net: Network, carriers: Indices) -> Floats:
    """The received signal level (RSL). It is NaN where it cannot be worked out, or terrain is in the way."""
    paths = Paths(tx_side(net, carriers), rx_side(net, carriers))
    mhz = net.mhz[carriers]
    level_dbm = paths.clear_dbm(mhz, net.method.gas_db_km(mhz))
    level_dbm += paths.co_db - paths.gains_db  # its own polarisation is right, whatever it is
    if paths.tx.ends.has_repeaters.any():  # a very short last leg cannot amplify
        most_dbm = np.where(paths.tx.ends.has_repeaters, paths.tx.ends.power_dbm - paths.feeders_db, np.inf)
        level_dbm = np.minimum(level_dbm, most_dbm)
    is_known = net.has_transmit_data[carriers] & net.has_receive_data[carriers] & (paths.km > 0)
    return np.where(is_known & ~is_obstructed(net, carriers), level_dbm, np.nan)


def _or_assumed(net: Network, carriers: Indices, stated_dbm: Floats) -> Floats:
    """A threshold that is not stated is the noise plus the project's assumed C/N."""
    assumed_dbm = 10 * np.log10(net.noise_mw[carriers]) + net.method.settings.carrier_to_noise_db
    return np.where(np.isnan(stated_dbm), assumed_dbm, stated_dbm)


def threshold_dbm(net: Network, carriers: Indices) -> Floats:
    """The threshold of the radio's lowest modulation, below which the link is out."""
    return _or_assumed(net, carriers, net.ends.threshold_dbm[net.rx[carriers]])


def modes_of_each(net: Network, carriers: Indices) -> list[list[ModeInUse]]:
    """Each receiver's modulations, from the lowest. There is always one, and its threshold is `threshold_dbm`."""
    project = net.project
    assumptions = list(project.assumptions.values())

    @cache
    def of_radio(texts: tuple[str, str, str], assumption: Assumption, band: float, width_mhz: float) -> list[ModeInUse]:
        modes = RadioData(project, *texts, assumption).modes(band, width_mhz or UNKNOWN_WIDTH_MHZ)
        return modes if width_mhz else [mode._replace(capacity_mbps=None, threshold_dbm=np.nan) for mode in modes]

    higher_mhz = np.fmax(net.ends.mhz[net.rx[carriers]], net.mhz[carriers])
    widths_mhz = np.nan_to_num(net.width_mhz[carriers])
    columns = net.row[carriers], higher_mhz, band_mhz(higher_mhz), widths_mhz, threshold_dbm(net, carriers)
    found = []
    for key, mhz, band, width_mhz, lowest_dbm in zip(*(column.tolist() for column in columns), strict=True):
        row = project.assignments[key]
        assumption = assumed_for(assumptions, project.links[row.link].operator, mhz * 1e6)
        modes = of_radio((row.system, row.mask, row.modulation), assumption, band, width_mhz)
        found.append(modes or [ModeInUse("", None, lowest_dbm, Source.NOISE)])
    return found


def modes_in_use(net: Network, carrier: int) -> list[ModeInUse]:
    """One receiver's modulations, from the lowest."""
    return modes_of_each(net, np.array([carrier]))[0]


def etsi_thresholds_dbm(net: Network, carriers: Indices, bits: int) -> Floats:
    """ETSI's worst threshold at each receiver, for a modulation of so many bits to a symbol."""
    mhz = net.mhz[carriers]
    widths_mhz = net.width_mhz[carriers]
    first, numbers = distinct_rows(mhz, widths_mhz)
    return np.array([etsi_threshold_dbm(bits, float(mhz[at]), float(widths_mhz[at])) for at in first])[numbers]


def protected_threshold_dbm(net: Network, carriers: Indices) -> Floats:
    """The threshold that is protected from correlated interference: the highest modulation's, or at best the lowest."""
    ends = net.ends.at(net.rx[carriers])
    if not net.is_at_best:
        return _or_assumed(net, carriers, ends.top_threshold_dbm)
    lowest_dbm = threshold_dbm(net, carriers)
    at = np.flatnonzero(ends.assumes(Assumed.MODULATION))
    lowest_dbm[at] = np.fmin(lowest_dbm[at], etsi_thresholds_dbm(net, carriers[at], LEAST_BITS))
    return lowest_dbm


def wanted_rests_on_assumptions(net: Network, carriers: Indices) -> Flags:
    """Whether the wanted level is unknown, or comes from a power or a gain that the data does not bound."""
    ends = net.ends
    return ends.at(net.tx[carriers]).assumes(UNBOUNDED) | ~net.has_transmit_data[carriers]


def correlated_fade_db(net: Network, carriers: Indices) -> Floats:
    """How far an interferer on the wanted transmitter's mast would fade. It is NaN where the RSL is unknown."""
    rsl_dbm = wanted_dbm(net, carriers)
    protected_dbm = protected_threshold_dbm(net, carriers)
    return equations.correlated_fade_db(rsl_dbm, protected_dbm, net.method.settings.differential_fading_db)


def own_path_km(net: Network, carriers: Indices) -> Floats:
    """The length of the leg that each carrier crosses."""
    return distance_km(net.ends.xyz[net.tx[carriers]], net.ends.xyz[net.rx[carriers]])


def far_mast_radius_km(net: Network, carriers: Indices) -> Floats:
    """How near the wanted transmitter an interferer must be to share the wanted path. It is -1 where none can."""
    is_direct = ~net.ends.has_repeaters[net.rx[carriers]] & (not net.method.is_reference)
    radius_km = same_mast_km(own_path_km(net, carriers))
    return np.where(is_direct & np.isfinite(radius_km), radius_km, -1)


def fade_margin_db(net: Network, carriers: Indices) -> Floats:
    """The flat fade margin without interference: RSL - threshold."""
    return wanted_dbm(net, carriers) - threshold_dbm(net, carriers)


def short_term_permissible_mw(net: Network, carriers: Indices) -> Floats:
    """The interference that takes the whole fade margin. NaN where that is unknown."""
    return short_term_limit_mw(net.noise_mw[carriers], net.limit_mw[carriers], fade_margin_db(net, carriers))
