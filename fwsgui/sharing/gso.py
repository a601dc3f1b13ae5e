"""Study 2: geostationary satellites (F.758-1 Annex 4 § 3)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, Values
from fwsgui.progress import Progress
from fwsgui.radio.chart import Chart, Series
from fwsgui.radio.noise import db
from fwsgui.radio.orbits import gso_look_deg
from fwsgui.sharing import satellites
from fwsgui.sharing.limits import long_term_limit_db
from fwsgui.sharing.receivers import BAND, Case, Receiver, Scope
from fwsgui.sharing.result import Kind, Outcome, Result, unchecked

_MOST_SATELLITES = 3600
_ARC = (
    Parameter("spacing_deg", tr("Spacing along the arc"), "°", 0.1, 360, 2),
    Parameter("longitude_deg", tr("Longitude of one satellite"), "°", -180, 180, 0),
    Parameter(
        "count",
        tr("Satellites, from it eastward"),
        "",
        1,
        _MOST_SATELLITES,
        help=tr("Empty fills the arc"),
        optional=True,
        whole=True,
    ),
)
_METHOD = tr("F.758-1 Annex 4 § 3. {sum} It is constant, so the long-term criterion applies.", sum=satellites.SUM)
_SIDE_LOBES = tr(
    "The sum takes average side lobes, and is never less than the strongest satellite on a side lobe's peak."
)


class Figures(NamedTuple):
    """The study's columns for one receiver with one antenna."""

    i_over_n_db: float
    azimuth_deg: float
    """Where the receiver points."""
    visible: float
    """The number of satellites above its horizon."""


def run(scope: Scope, values: Values, progress: Progress) -> Result:
    """Judges each receiver in the range of frequencies against the aggregate of the visible satellites."""
    result = Result(Figures._fields, _METHOD, [*satellites.ASSUMPTIONS, _SIDE_LOBES])
    victims = satellites.victims_of(scope, values)
    for done, receiver in enumerate(victims):
        progress(done / len(victims))
        result.outcomes += [unchecked(receiver)] if receiver.missing else _judge(receiver, values)
    if scope.wants_charts and (worst := result.worst):
        result.charts.append(_by_azimuth(worst, values))
    return result


def _each_satellite(receiver: Receiver, case: Case, values: Values, turns_deg: Floats) -> tuple[Floats, int]:
    """Returns I/N as a ratio, by turn of the link in azimuth and by satellite; and how many are visible."""
    to_fill_the_arc = np.ceil(360 / values["spacing_deg"] - 1e-9)  # rounding must not add one on top of the first
    count = min(values.get("count", _MOST_SATELLITES), to_fill_the_arc)
    longitudes_deg = values["longitude_deg"] + values["spacing_deg"] * np.arange(count)
    ratios = np.zeros((len(turns_deg), len(longitudes_deg)))
    visible = []
    for pickup in case.pickups:
        lat, lon = pickup.pointing.mount.position
        azimuths_deg, elevations_deg = gso_look_deg(lat, longitudes_deg - lon)
        (each,) = satellites.i_over_n(receiver, [pickup], values, azimuths_deg - turns_deg[:, None], elevations_deg)
        ratios += each
        visible.append(int(np.count_nonzero(each[0])))
    return ratios, visible[0]


def _totals(receiver: Receiver, values: Values, turns_deg: Floats) -> Iterator[tuple[Case, Floats, int]]:
    """Yields each antenna with its aggregate I/N as a ratio at each turn, and how many satellites are visible."""
    for average, peak in zip(receiver.cases("F.1245", values), receiver.cases("F.699", values), strict=True):
        on_average, visible = _each_satellite(receiver, average, values, turns_deg)
        on_peaks, _ = _each_satellite(receiver, peak, values, turns_deg)
        yield average, np.maximum(on_average.sum(axis=1), on_peaks.max(axis=1)), visible


def _judge(receiver: Receiver, values: Values) -> Iterator[Outcome]:
    limit_db = long_term_limit_db(receiver, values)
    for case, ratios, visible in _totals(receiver, values, np.zeros(1)):
        ratio_db = db(ratios[0])
        working = tr(
            "{visible} visible satellites give I/N = {ratio:.1f} dB, against {limit:g} dB; N = "
            "{noise_dbw:.1f} dB(W/MHz)",
            visible=visible,
            ratio=ratio_db,
            limit=limit_db,
            noise_dbw=receiver.noise_dbw_mhz,
        )
        if not ratios[0]:
            working = tr("No satellite is above the horizon")
        figures = Figures(ratio_db, case.pickups[0].pointing.azimuth_deg, visible)
        yield Outcome(receiver, case, limit_db - ratio_db, figures, working).doubted(receiver.doubt)


def _by_azimuth(worst: Outcome, values: Values) -> Chart:
    """Draws the I/N that the worst receiver would have if its link were turned to each azimuth."""
    receiver = worst.receiver
    figures = Figures(*worst.figures)
    aims_deg = np.arange(0, 360.01, 0.1)
    totals = _totals(receiver, values, aims_deg - figures.azimuth_deg)
    series = [Series(case.label, aims_deg, satellites.in_db(ratios)) for case, ratios, _ in totals]
    limit_db = long_term_limit_db(receiver, values)
    series.append(Series(tr("criterion"), np.array([0, 360.0]), np.full(2, limit_db), "limit"))
    this_link = Series(tr("this link"), np.array([figures.azimuth_deg]), np.array([figures.i_over_n_db]), "points")
    series.append(this_link._replace(style="bad points") if worst.verdict == "fail" else this_link)
    title = tr("I/N against azimuth at {label}", label=receiver.station.label)
    return Chart(title, tr("Azimuth of the link, degrees"), "I/N, dB", series, depth_db=80)


KIND = Kind(
    tr("Geostationary satellites"),
    (*BAND, *_ARC, *satellites.MASK),
    run,
    examples=satellites.FLUX_DENSITIES,
    levels=satellites.FLUX_DENSITIES,
)
