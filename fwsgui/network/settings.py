"""The project's settings that are numbers: their labels, units and limits. `records.Settings` holds their values."""

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter
from fwsgui.network.targets import TARGET_RANGE_PERCENT

SETTINGS = (
    Parameter(
        "degradation_db",
        tr("Threshold degradation allowed"),
        "dB",
        0.01,
        30,
        help=tr("Of a receiver's threshold, by all links together."),
    ),
    Parameter(
        "xpd_db", tr("Cross-polar discrimination"), "dB", 0, 60, help=tr("For antennas with no cross-polar pattern.")
    ),
    Parameter("noise_figure_db", tr("Assumed noise figure"), "dB", 0, 30, help=tr("For receivers that state none.")),
    Parameter(
        "carrier_to_noise_db",
        tr("Assumed C/N at threshold"),
        "dB",
        0,
        60,
        help=tr("For receivers that state no modulation."),
    ),
    Parameter(
        "differential_fading_db",
        tr("Differential fading"),
        "dB",
        0,
        100,
        help=tr("How much less than the wanted signal an interferer on the wanted transmitter's mast may fade."),
    ),
    Parameter(
        "co_site_isolation_db",
        tr("Co-site isolation"),
        "dB",
        0,
        200,
        help=tr("Between two antennas on one site. The 70 dB that it starts at is our assumption."),
    ),
    Parameter(
        "rejection_db",
        tr("Rejection beyond the masks"),
        "dB",
        30,
        200,
        help=tr(
            "Of a carrier in the same band that the masks do not reach. The 70 dB that it starts at is our assumption."
        ),
    ),
    Parameter(
        "atpc_credit_db",
        tr("Most credit for ATPC"),
        "dB",
        0,
        60,
        help=tr("For a transmitter whose range of power control is known. US practice allows 10 dB (unconfirmed)."),
    ),
)
"""These are the settings of the interference method."""

WEATHER = (
    Parameter(
        "rain_mm_h",
        tr("Rain rate for 0.01 % of the year"),
        "mm/h",
        0,
        250,
        help=tr("The downpour exceeded for 53 minutes a year (P.837). More means deeper fades."),
    ),
    Parameter(
        "log_k",
        tr("Geoclimatic factor, log K"),
        "",
        -12,
        0,
        help=tr("With dN75, for P.530-18's multipath. Both may be left blank."),
        optional=True,
    ),
    Parameter(
        "dn75",
        tr("Refractivity increase, dN75"),
        "N",
        0,
        200,
        help=tr("In the lowest 75 m (P.530-18). More means more fading on a low path."),
        optional=True,
    ),
    Parameter(
        "gradient_1_percent",
        tr("Refractivity gradient for 1 % of the year"),
        "N/km",
        -1500,
        0,
        help=tr("dN1 (P.453). Without log K and dN75, multipath is by P.530-17 from this."),
    ),
    Parameter(
        "delta_n",
        tr("Fall of refractivity in the first km"),
        "N/km",
        0,
        120,
        help=tr("ΔN (P.452). More bends interference further over the horizon."),
    ),
    Parameter(
        "n0",
        tr("Refractivity at sea level"),
        "N",
        200,
        450,
        help=tr("N0 (P.452). More means stronger scatter beyond the horizon."),
    ),
    Parameter(
        "short_term_percent",
        tr("Short-term time"),
        "%",
        0.001,
        10,
        help=tr("The share of the year for which rare, strong interference is worked out."),
    ),
    Parameter(
        "availability_percent",
        tr("Availability target"),
        "%",
        *TARGET_RANGE_PERCENT,
        help=tr("For links with none of their own. 99.99 % allows 53 minutes a year."),
    ),
)
"""These are the settings of propagation and availability."""


def require_both_or_neither(log_k: float | None, dn75: float | None) -> None:
    """Raises InputError if only one of P.530-18's two climate figures is given."""
    if (log_k is None) != (dn75 is None):
        raise InputError(tr("P.530-18 needs both log K and dN75; give both or neither"))
