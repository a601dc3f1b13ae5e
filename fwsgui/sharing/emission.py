"""How much of an emitter's power a receiver lets in: in its band, and as unwanted emissions (F.758-1 Annex 1 § 3).

The Recommendation names unwanted emissions as a source of interference, and gives no figures for them.
"""

from collections.abc import Sequence

import numpy as np

from fwsgui.bands.frequency import MHZ, Span
from fwsgui.interference.nfd import TunedFilters, passed_shares
from fwsgui.interference.stations.filters import Curves, filters_of
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, Values
from fwsgui.radio.masks import IDEAL, TRANSMIT
from fwsgui.radio.noise import db
from fwsgui.sharing.receivers import Receiver

SPURIOUS_FROM_WIDTHS = TRANSMIT.offsets[-1]
"""Spurious emissions start so many widths from the centre. Our generic mask ends there, at their level."""
PARAMETERS = (
    Parameter(
        "out_of_band_db",
        tr("Out-of-band attenuation"),
        "dB",
        0,
        200,
        help=tr("Of the density, from the band's edge to 2.5 widths from its centre. Empty takes our default mask"),
        optional=True,
    ),
    Parameter(
        "spurious_db",
        tr("Spurious attenuation"),
        "dB",
        0,
        200,
        -TRANSMIT.levels_db[-1],
        tr("Beyond 2.5 widths. The default is our assumption, and no regulatory limit"),
    ),
    Parameter(
        "unwanted_i_over_n_db",
        tr("I/N outside the emitter's band"),
        "dB",
        -60,
        30,
        help=tr("For the share Z of Annex 1 § 2.1. Empty takes the long-term I/N"),
        optional=True,
    ),
)


def describe(values: Values) -> str:
    """Says what is assumed of the unwanted emissions."""
    out_of_band = tr("as the looser of our generic mask and HCM/2 (assumed)")
    if "out_of_band_db" in values:
        out_of_band = tr("{level:g} dB down", level=values["out_of_band_db"])
    return tr(
        "Unwanted emissions (Annex 1 § 3) are {out_of_band} up to {widths:g} widths from the centre, and {spurious:g} "
        "dB down beyond. They have the same antenna pattern, and the receiver's selectivity counts.",
        out_of_band=out_of_band,
        widths=SPURIOUS_FROM_WIDTHS,
        spurious=values["spurious_db"],
    )


def is_in_band(receiver: Receiver, band: Span) -> bool:
    return band.overlap_hz(receiver.span) > 0


def _filtered_shares(victims: Sequence[Receiver], band: Span, values: Values) -> list[float]:
    """Returns the share of the emitter's power that each victim lets in, by the judge's masks and selectivities."""
    net = victims[0].net
    curves = Curves(tx=IDEAL if "out_of_band_db" in values else None)
    filters = net.library.filters.number(filters_of(curves, "", band.centre_hz / MHZ, band.width_hz / MHZ))
    emission = TunedFilters(np.full(len(victims), band.centre_hz / MHZ), np.full(len(victims), filters))
    found: list[float] = passed_shares(
        net.library, emission, net.shapes(np.array([one.carrier for one in victims]))
    ).tolist()
    return found


def _mean_density(channel: Span, band: Span, values: Values, filtered_share: float) -> float:
    """Returns the emission's mean density over a channel, as a ratio to its density in band.

    It cannot pass 1, since the filter shapes the noise too.
    """
    in_band_hz = max(band.overlap_hz(channel), 0)
    near = Span.around(band.centre_hz, round(2 * SPURIOUS_FROM_WIDTHS * band.width_hz))
    near_hz = max(near.overlap_hz(channel), 0)
    passed_hz = max(filtered_share * band.width_hz, in_band_hz)
    if "out_of_band_db" in values:
        passed_hz += (near_hz - in_band_hz) * 10 ** (-values["out_of_band_db"] / 10)
    passed_hz += (channel.width_hz - near_hz) * 10 ** (-values["spurious_db"] / 10)
    return min(passed_hz / channel.width_hz, 1)


def densities_dbw_mhz(victims: Sequence[Receiver], band: Span, values: Values) -> list[float]:
    """Returns what each victim lets in of the power into the emitter's antenna, for each MHz of its own width."""
    if not victims:
        return []
    found = []
    for receiver, share in zip(victims, _filtered_shares(victims, band, values), strict=True):
        density = _mean_density(receiver.span, band, values, share)
        if not receiver.has_stated_width and is_in_band(receiver, band):
            density = 1  # it may be no wider than the part that overlaps
        found.append(values["power_dbw"] - db(band.width_hz / MHZ) + db(density))
    return found
