"""Study 1: an earth station or other fixed emitter (F.758-1 Annex 4 § 2)."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from fwsgui.bands.frequency import MHZ, Span
from fwsgui.interference.equations import free_space_db
from fwsgui.interference.method import NEAR_KM, Method
from fwsgui.interference.over_terrain.ground import MODEL_NAMES, ground_of
from fwsgui.language import tr, translated
from fwsgui.network.parameters import Parameter, Values
from fwsgui.network.stations import antenna_named
from fwsgui.progress import Progress
from fwsgui.radio.antennas import Omni
from fwsgui.radio.chart import Chart, Series
from fwsgui.radio.geometry import chord_m
from fwsgui.radio.noise import db
from fwsgui.sharing import emission
from fwsgui.sharing.emitter_paths import Emitter, Path, paths_to
from fwsgui.sharing.limits import FADE_MARGIN, LONG_TERM, long_term_limit_db, short_term
from fwsgui.sharing.pointing import Mount, Pointing, Range, known
from fwsgui.sharing.receivers import (
    BAND_GAINS,
    EXTRA_LOSS,
    FROM_MHZ,
    NOISE_FIGURE,
    TO_MHZ,
    Case,
    Receiver,
    Scope,
    band_between,
    receivers,
)
from fwsgui.sharing.result import Kind, Outcome, Result, unchecked

FAR_FIELD_M = round(NEAR_KM * 1000)
_RECEIVERS_AT_ONCE = 500
_AIM = ("azimuth_deg", "elevation_deg")
PARAMETERS = (
    Parameter("lat", tr("Latitude"), "°", -90, 90),
    Parameter("lon", tr("Longitude"), "°", -180, 180),
    Parameter(
        "altitude_m", tr("Antenna above the sea"), "m", -500, 10_000, help=tr("0 counts as empty"), optional=True
    ),
    Parameter(
        "height_m",
        tr("Antenna above the ground"),
        "m",
        0.1,
        1000,
        help=tr("With terrain, this is enough"),
        optional=True,
    ),
    Parameter("frequency_mhz", tr("Frequency"), "MHz", 30, 3_000_000),
    Parameter("bandwidth_mhz", tr("Bandwidth"), "MHz", 0.0001, 20_000, 36),
    Parameter("power_dbw", tr("Power into the antenna"), "dBW", -100, 60, 10),
    Parameter("gain_dbi", tr("Antenna gain"), "dBi", -10, 80, 50, tr("Below 14.1 dBi it is an omni")),
    Parameter("azimuth_deg", tr("Azimuth"), "°", 0, 360, 180),
    Parameter("elevation_deg", tr("Elevation"), "°", -90, 90, 30),
    EXTRA_LOSS,
    *LONG_TERM,
    FADE_MARGIN,
    NOISE_FIGURE,
    BAND_GAINS,
    *emission.PARAMETERS,
    FROM_MHZ._replace(optional=True, help=tr("Of the receivers. Empty takes half the emitter's")),
    TO_MHZ._replace(optional=True, help=tr("Of the receivers. Empty takes the top of the second harmonic")),
)
_METHOD = tr(
    "F.758-1 Annex 4 § 2. I = power in the receiver's band + both gains - path loss - other losses, in the long term "
    "and the short (Annex 1 § 4). The contour is where a receiver that points at the emitter just meets the long-term "
    "criterion."
)
_ASSUMPTIONS = (
    tr("The contour and the separations are in free space, with no horizon: far results are pessimistic."),
    tr("Co-polar, with the emitter's power spread evenly over its band."),
    tr("A path in free space has, in the short term, the most enhancement that P.452 allows."),
)


class Figures(NamedTuple):
    """The study's columns for one receiver with one antenna."""

    i_over_n_db: float
    """In the long term."""
    distance_km: float
    azimuth_deg: float
    """From the emitter."""
    needed_km: float
    """The separation at which it would just meet the long-term criterion in free space."""
    short_term_db: float
    short_limit_db: float
    """These two are the short-term I/N and its limit."""


def run(scope: Scope, values: Values, progress: Progress) -> Result:
    """Judges each receiver in the range of frequencies against the emitter, in the long term and the short."""
    band = Span.around(round(values["frequency_mhz"] * MHZ), max(round(values["bandwidth_mhz"] * MHZ), 2))
    from_mhz = values.get("from_mhz", band.low_hz / 2 / MHZ)
    to_mhz = values.get("to_mhz", 2 * band.high_hz / MHZ)
    covered = band_between(from_mhz, to_mhz)
    net = scope.network(values)
    mount, remarks = _mount(net.method, values)
    emitter = Emitter(
        Pointing(mount, values["azimuth_deg"], Range(values["elevation_deg"], values["elevation_deg"])),
        antenna_named(scope.project, "", values["gain_dbi"], band.centre_hz),
    )
    assumptions = [
        *remarks,
        *_ASSUMPTIONS,
        *ground_of(net.method.settings).describe(),
        tr("The emitter's pattern is the {name}.", name=emitter.antenna.name),
        emission.describe(values),
        tr("Receivers outside {range} MHz are left out.", range=covered),
    ]
    result = Result(
        Figures._fields, _METHOD, assumptions, idle_inputs=_AIM if isinstance(emitter.antenna, Omni) else ()
    )
    victims = receivers(net, scope.end, covered)
    for first in range(0, len(victims), _RECEIVERS_AT_ONCE):
        progress(first / len(victims))
        result.outcomes += _judge(victims[first : first + _RECEIVERS_AT_ONCE], emitter, band, values)
    if scope.wants_charts and result.worst:
        result.charts.append(_contour(result, result.worst.receiver, emitter, band, values))
    return result


def _mount(method: Method, values: Values) -> tuple[Mount, list[str]]:
    """Returns where the emitter stands, and a remark if its altitude is unknown or under the terrain."""
    lat = values["lat"]
    lon = values["lon"]
    position = lat, lon
    altitude_m = values.get("altitude_m") or None
    height_m = values.get("height_m")
    terrain_m = known(method.ground_m(np.array([lat]), np.array([lon]), np.array([np.nan]))[0])
    if altitude_m is None:
        mount = Mount(position, terrain_m, height_m)
        unknown = tr("The emitter's altitude is unknown, so its paths are clear and at their worst elevation.")
        return mount, [] if mount.has_altitude else [unknown]
    if terrain_m is not None and altitude_m <= terrain_m:
        buried = tr(
            "The emitter's {altitude:g} m is under the terrain's {terrain:.0f} m, so it is taken to stand on that.",
            altitude=altitude_m,
            terrain=terrain_m,
        )
        return Mount(position, terrain_m, height_m), [buried]
    ground_m = min(altitude_m, 0) if terrain_m is None else terrain_m
    return Mount(position, ground_m, altitude_m - ground_m), []


def _judge(victims: Sequence[Receiver], emitter: Emitter, band: Span, values: Values) -> Iterator[Outcome]:
    """Yields an outcome for each victim with each of its antennas. Their paths are worked out together."""
    here = emitter.pointing.mount.position
    judged: list[tuple[Receiver, Case, float]] = []
    for receiver, density_dbw_mhz in zip(victims, emission.densities_dbw_mhz(victims, band, values), strict=True):
        cases = [] if receiver.missing else receiver.cases("F.699", values)
        if not cases:
            yield unchecked(receiver)
        elif any(chord_m(here, pickup.pointing.mount.position) < FAR_FIELD_M for pickup in cases[0].pickups):
            yield unchecked(receiver, tr("far field: it is within {far_field} m of the emitter", far_field=FAR_FIELD_M))
        else:
            judged += [(receiver, case, density_dbw_mhz) for case in cases]
    pickups = [(pickup, receiver.hz) for receiver, case, _ in judged for pickup in case.pickups]
    paths = iter(paths_to(victims[0].net.method, emitter, pickups))
    for receiver, case, density_dbw_mhz in judged:
        yield _outcome(receiver, case, list(islice(paths, len(case.pickups))), density_dbw_mhz, band, values)


def _limit_db(receiver: Receiver, band: Span, values: Values) -> float:
    """Returns the permissible long-term I/N, which may differ outside the emitter's band."""
    limit_db = long_term_limit_db(receiver, values)
    return limit_db if emission.is_in_band(receiver, band) else values.get("unwanted_i_over_n_db", limit_db)


def _outcome(
    receiver: Receiver, case: Case, paths: Sequence[Path], density_dbw_mhz: float, band: Span, values: Values
) -> Outcome:
    """Judges one receiver with one antenna. `paths` lead to each of the case's pickups."""
    # I/N = density + both gains - path loss - other losses - N, and `lossless_db` is that without the path loss.
    over_noise_db = density_dbw_mhz - values["extra_loss_db"] - receiver.noise_dbw_mhz
    lossless_db = [
        over_noise_db + path.tx_gain_dbi + path.rx_gain_dbi - pickup.loss_db
        for path, pickup in zip(paths, case.pickups, strict=True)
    ]
    each_db = [level_db - path.long_db for level_db, path in zip(lossless_db, paths, strict=True)]
    long_db = _power_sum_db(each_db)
    short_db = _power_sum_db([level_db - path.short_db for level_db, path in zip(lossless_db, paths, strict=True)])
    limit_db = _limit_db(receiver, band, values)
    short = short_term(case, values, short_db, limit_db, receiver.net.method.settings.short_term_percent)

    direct = paths[0]
    working = tr(
        "I/N = {sent:.1f} dB(W/MHz) + {out:.1f} dBi + {gain:.1f} dBi - {path:.1f} dB - {losses:g} dB - "
        "({noise_dbw:.1f}) = {ratio:.1f} dB, by {model}",
        sent=density_dbw_mhz,
        out=direct.tx_gain_dbi,
        gain=direct.rx_gain_dbi,
        path=direct.long_db,
        losses=receiver.loss_db + values["extra_loss_db"],
        noise_dbw=receiver.noise_dbw_mhz,
        ratio=each_db[0],
        model=translated(MODEL_NAMES[direct.model]),
    )
    if len(paths) > 1:
        working += tr(", and {ratio:.1f} dB with what its passive repeaters pick up", ratio=long_db)
    if not emission.is_in_band(receiver, band):
        working += tr(", from outside the emitter's band")
    working = tr(
        "{working}, against {limit:g} dB; {short_term}", working=working, limit=limit_db, short_term=short.working
    )
    needed_km = direct.km * 10 ** ((lossless_db[0] - direct.clear_db - limit_db) / 20)
    figures = Figures(long_db, direct.km, direct.azimuth_deg, needed_km, short_db, short.limit_db)
    outcome = Outcome(receiver, case, min(limit_db - long_db, short.margin_db), figures, working)
    return outcome.doubted(receiver.doubt).doubted(short.doubt)


def _power_sum_db(levels_db: Sequence[float]) -> float:
    return db(sum(10 ** (level_db / 10) for level_db in levels_db))


def _contour(result: Result, receiver: Receiver, emitter: Emitter, band: Span, values: Values) -> Chart:
    """Draws the separation that a receiver like this one needs in free space, by azimuth from the emitter."""
    azimuths_deg = np.arange(0, 360.01, 0.25)
    (density_dbw_mhz,) = emission.densities_dbw_mhz([receiver], band, values)
    radiated_dbw_mhz = density_dbw_mhz + emitter.pointing.gains_dbi(emitter.antenna, azimuths_deg, np.zeros(1))
    losses_db = receiver.loss_db + values["extra_loss_db"] + free_space_db(np.array(receiver.hz / MHZ), km=np.ones(1))
    excess_at_1_km_db = radiated_dbw_mhz - losses_db - receiver.noise_dbw_mhz - _limit_db(receiver, band, values)

    def contour(label: str, gain_dbi: float) -> Series:
        return Series(label, azimuths_deg, 10 ** ((excess_at_1_km_db + gain_dbi) / 20))

    cases = receiver.cases("F.699", values)
    series = [contour(tr("facing it, {label}", label=case.label), case.antenna.peak_dbi) for case in cases]
    behind_dbi = max(float(case.antenna.gain_dbi(np.full(1, 180.0), np.zeros(1))[0]) for case in cases)
    series.append(contour(tr("facing away, {behind:.0f} dBi", behind=behind_dbi), behind_dbi)._replace(style="limit"))
    failing = {one.receiver for one in result.outcomes if one.verdict == "fail"}
    for label, fails in ((tr("other receivers"), False), (tr("receivers that fail"), True)):
        shown = [Figures(*one.figures) for one in result.outcomes if one.figures and (one.receiver in failing) == fails]
        if shown:
            distances_km = np.array([one.distance_km for one in shown])
            bearings_deg = np.array([one.azimuth_deg for one in shown])
            series.append(Series(label, bearings_deg, distances_km, "bad points" if fails else "points"))
    title = tr("Separation needed by a receiver like {label}", label=receiver.station.label)
    return Chart(title, tr("Azimuth from the emitter"), "km", series, "polar")


KIND = Kind(
    tr("Earth station or fixed emitter"),
    PARAMETERS,
    run,
    examples=("bandwidth_mhz", "power_dbw", "gain_dbi", *_AIM),
    levels=("power_dbw",),
)
