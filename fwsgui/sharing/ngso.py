"""Study 3: a non-geostationary constellation (F.758-1 Annex 4 § 4).

The orbits are simulated step by step, and the aggregate I/N is held to three criteria: the long term, the short term,
and the fractional degradation of performance (FDP). A short run can miss the rare passes through the main beam, so a
pass must also hold in each half of the run, and by `long_run`.
"""

import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.errors import InputError, keyed
from fwsgui.interference.over_terrain.ground import LONG_TERM_PERCENT
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, Values
from fwsgui.progress import Progress
from fwsgui.radio.chart import Chart, Series
from fwsgui.radio.noise import db
from fwsgui.radio.orbits import MOST_REFRACTION_DEG, Constellation
from fwsgui.sharing import satellites
from fwsgui.sharing.limits import FADE_MARGIN, long_term_limit_db, short_term
from fwsgui.sharing.long_run import LongRun, long_run
from fwsgui.sharing.receivers import BAND, Case, Receiver, Scope
from fwsgui.sharing.result import Kind, Outcome, Result, unchecked

MAX_STEPS = 10_000_000
MAX_SATELLITE_STEPS = 20_000_000_000
_CURVE_POINTS = 400
_MOST_KEPT = 2000

_CONSTELLATION = (
    Parameter("altitude_km", tr("Altitude"), "km", 160, 50_000, 1200),
    Parameter("inclination_deg", tr("Inclination"), "°", 0, 180, 53),
    Parameter("planes", tr("Planes"), "", 1, 1000, 6, whole=True),
    Parameter("per_plane", tr("Satellites in a plane"), "", 1, 1000, 8, whole=True),
)
_RUN = (
    Parameter("spread_deg", tr("Planes spread over"), "°", 1, 360, 360, tr("180 for a polar star")),
    Parameter("phasing_deg", tr("Phase between planes"), "°", -360, 360, 0),
    Parameter("hours", tr("Duration"), "h", 0.01, 8784, 24),
    Parameter("step_s", tr("Step"), "s", 0.01, 3600, 1),
    FADE_MARGIN,
    Parameter(
        "short_term_percent",
        tr("Short-term time"),
        "%",
        0.00001,
        1,
        help=tr("Empty takes the project's"),
        optional=True,
    ),
    Parameter("fdp_percent", tr("Fractional degradation allowed"), "%", 0.01, 100, 10, tr("Y of Annex 1 § 2.1")),
)
_METHOD = tr(
    "F.758-1 Annex 4 § 4. At each step, {sum} The fractional degradation of performance (FDP) is the mean of I/N, "
    "as a ratio.",
    sum=satellites.SUM,
)
_ORBITS = tr(
    "Circular orbits that do not precess. A run passes only if each half does, and the orbits' long-run statistics do."
)


class Levels(NamedTuple):
    """The I/N over some stretch of time. These are the study's columns."""

    long_term_db: float
    short_term_db: float
    highest_db: float
    fdp_percent: float


class Statistics(NamedTuple):
    """All that is kept of one run, for one receiver with one antenna."""

    whole: Levels
    halves: tuple[Levels, Levels]
    long_run: LongRun | None
    percents: Floats
    exceeded_db: Floats
    """The I/N that is exceeded for each of `percents` of the time."""


_kept: dict[Hashable, list[Statistics]] = {}
"""A saved study is run after every edit, and an edit changes few receivers."""


def run(scope: Scope, values: Values, progress: Progress) -> Result:
    """Simulates the constellation at each receiver in the range of frequencies, and judges it."""
    values = {"short_term_percent": scope.project.settings.short_term_percent, **values}
    _check_length(values)
    result = Result(Levels._fields, _METHOD, [*satellites.ASSUMPTIONS, _ORBITS])
    victims = satellites.victims_of(scope, values)
    least_db = math.inf
    for done, receiver in enumerate(victims):
        if receiver.missing:
            result.outcomes.append(unchecked(receiver))
            continue

        def part(share: float, done: int = done) -> None:
            progress((done + share) / len(victims))

        cases = receiver.cases("F.1245", values)
        statistics = _statistics(receiver, cases, values, part)
        outcomes = [_judge(receiver, case, one, values) for case, one in zip(cases, statistics, strict=True)]
        result.outcomes += outcomes
        margin_db = min(one.margin_db or 0 for one in outcomes)
        if margin_db < least_db or not result.charts:
            least_db = margin_db
            result.charts = [_distribution(receiver, cases, statistics, values)]
    return result


def _check_length(values: Values) -> None:
    """Refuses a run that would take too long, or is too short to resolve the short-term time."""
    steps = values["hours"] * 3600 / values["step_s"]
    percent = values["short_term_percent"]
    if steps > MAX_STEPS or steps * values["planes"] * values["per_plane"] > MAX_SATELLITE_STEPS:
        cause = tr(
            "more than the limit of {limit:,} steps, or of {other_limit:,} for all satellites together",
            limit=MAX_STEPS,
            other_limit=MAX_SATELLITE_STEPS,
        )
        raise InputError(cause, place=keyed("step_s", tr("Time step")))
    if steps * percent / 100 < 1:
        cause = tr(
            "{steps:,.0f} steps cannot resolve {percent:g} % of the time; run for longer", steps=steps, percent=percent
        )
        raise InputError(cause, place=keyed("hours"))


def _constellation(values: Values) -> Constellation:
    return Constellation(
        values["altitude_km"],
        values["inclination_deg"],
        int(values["planes"]),
        int(values["per_plane"]),
        values["spread_deg"],
        values["phasing_deg"],
    )


def simulate(receiver: Receiver, cases: Sequence[Case], values: Values, progress: Progress) -> Floats:
    """Returns the aggregate I/N as a ratio, with a row for each case and a column for each step."""
    constellation = _constellation(values)
    times_s = np.arange(0, values["hours"] * 3600, values["step_s"])
    ratios = np.zeros((len(cases), len(times_s)))
    for number, pickups in enumerate(zip(*(case.pickups for case in cases), strict=True)):
        mount = pickups[0].pointing.mount
        passes = constellation.passes(mount.position, times_s, satellites.horizon_deg(mount) - MOST_REFRACTION_DEG)
        for stretch, steps, azimuths_deg, free_space_deg in passes:
            progress((number + stretch.start / len(times_s)) / len(cases[0].pickups))
            by_case = satellites.i_over_n(receiver, pickups, values, azimuths_deg, free_space_deg)
            for row, each in zip(ratios, by_case, strict=True):
                row[stretch] += np.bincount(steps, each, len(row[stretch]))
    return ratios


def _exceeded(descending: Floats, percent: Floats | float) -> Floats:
    """Returns the level that is exceeded for `percent` of the time, from all the steps' levels in order."""
    rank = np.minimum(np.asarray(percent) / 100 * len(descending), len(descending) - 1).astype(int)
    levels: Floats = descending[rank]
    return levels


def _levels(descending: Floats, short_term_percent: float) -> Levels:
    return Levels(
        long_term_db=db(float(_exceeded(descending, LONG_TERM_PERCENT))),
        short_term_db=db(float(_exceeded(descending, short_term_percent))),
        highest_db=db(float(descending[0])),
        fdp_percent=100 * float(descending.mean()),
    )


def _statistics(receiver: Receiver, cases: Sequence[Case], values: Values, progress: Progress) -> list[Statistics]:
    """Returns the statistics of each case, from a new run or from one that is kept."""
    key = tuple(case.pickups for case in cases), receiver.hz, receiver.noise_dbw_mhz, frozenset(values.items())
    if found := _kept.get(key):
        return found
    found = []
    percent = values["short_term_percent"]
    for case, ratios in zip(cases, simulate(receiver, cases, values, progress), strict=True):
        descending = -np.sort(-ratios)
        first, second = (_levels(-np.sort(-half), percent) for half in np.array_split(ratios, 2))
        percents = np.geomspace(100 / len(descending), 100, _CURVE_POINTS)
        curve_db = satellites.in_db(_exceeded(descending, percents))
        unlimited = long_run(receiver, case, _constellation(values), values)
        found.append(Statistics(_levels(descending, percent), (first, second), unlimited, percents, curve_db))
    if len(_kept) >= _MOST_KEPT:
        _kept.clear()
    _kept[key] = found
    return found


def _outcome(receiver: Receiver, case: Case, levels: Levels, values: Values) -> Outcome:
    """The margin is the least of those on the three criteria."""
    long_limit_db = long_term_limit_db(receiver, values)
    short = short_term(case, values, levels.short_term_db, long_limit_db, values["short_term_percent"])
    margin_db = min(
        long_limit_db - levels.long_term_db,
        short.margin_db,
        db(values["fdp_percent"]) - db(levels.fdp_percent),
    )
    working = tr(
        "I/N is {level:.1f} dB for {long_term_percent} % of time, against {limit:g} dB; {short_term}; FDP is "
        "{mean:.3g} %, against {fdp_percent:g}",
        level=levels.long_term_db,
        long_term_percent=LONG_TERM_PERCENT,
        limit=long_limit_db,
        short_term=short.working,
        mean=levels.fdp_percent,
        fdp_percent=values["fdp_percent"],
    )
    return Outcome(receiver, case, margin_db, levels, working).doubted(receiver.doubt).doubted(short.doubt)


def _judge(receiver: Receiver, case: Case, statistics: Statistics, values: Values) -> Outcome:
    """Judges the whole run, and puts a pass in doubt if either half or the long run would not pass."""
    outcome = _outcome(receiver, case, statistics.whole, values)
    if any(_outcome(receiver, case, half, values).verdict == "fail" for half in statistics.halves):
        return outcome.doubted(tr("one half of the run fails by itself, so the run is too short"))
    if statistics.long_run:
        short_term_db, fdp_percent = statistics.long_run
        levels = statistics.whole._replace(short_term_db=short_term_db, fdp_percent=fdp_percent)
        if _outcome(receiver, case, levels, values).verdict != "pass":
            doubt = tr(
                "the run has too few passes through the beam: in the long run FDP is {mean:.3g} %, and the short-term "
                "I/N is at least {level:.1f} dB",
                mean=fdp_percent,
                level=short_term_db,
            )
            return outcome if outcome.doubt else outcome.doubted(doubt)
    return outcome


def _distribution(receiver: Receiver, cases: Sequence[Case], statistics: Sequence[Statistics], values: Values) -> Chart:
    """Draws each case's cumulative distribution of I/N, with the criteria."""
    series = [Series(case.label, one.percents, one.exceeded_db) for case, one in zip(cases, statistics, strict=True)]
    percent = values["short_term_percent"]
    long_db = long_term_limit_db(receiver, values)
    short_db = short_term(cases[0], values, 0, long_db, percent).limit_db
    corners: list[tuple[float, float]] = [(LONG_TERM_PERCENT, long_db), (100, long_db)]
    if not math.isnan(short_db):
        corners[:0] = [(percent, short_db), (LONG_TERM_PERCENT, short_db)]
    percents, limits_db = np.array(corners, dtype=float).T
    series.append(Series(tr("criteria"), percents, limits_db, "limit"))
    title = tr("Distribution of I/N at {label}", label=receiver.station.label)
    return Chart(title, tr("Time for which it is exceeded, %"), "I/N, dB", series, "log x", depth_db=90)


KIND = Kind(
    tr("Non-geostationary constellation"),
    (*BAND, *_CONSTELLATION, *_RUN, *satellites.MASK),
    run,
    examples=(*satellites.FLUX_DENSITIES, *(parameter.name for parameter in _CONSTELLATION)),
    levels=satellites.FLUX_DENSITIES,
)
