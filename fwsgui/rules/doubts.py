"""Rule `doubtful-data`: figures that cannot all be right."""

import math
from collections.abc import Iterator
from functools import lru_cache

from fwsgui.bands.fitting import Fit
from fwsgui.language import tr
from fwsgui.network.records import Assignment, Site
from fwsgui.network.values import number_text
from fwsgui.radio.geometry import Position, angle_between_deg, bearing_deg, chord_m
from fwsgui.radio.noise import LIGHT_M_S
from fwsgui.rules.finding import Verdict, fails

CLAUSE = "Consistency of the data"
_ONE_PLACE_M = 10
_ONE_LATITUDE_DEG = 0.001
_AZIMUTH_SLACK_DEG = 3
_POSITION_SLACK_M = 60
"""Registers round positions to a second of arc, about 30 m, at each end."""
_LARGEST_DISH_M = 10
_HIGHEST_GAIN_DBI = 65


def doubtful_data(row: Assignment, _fit: Fit, site_a: Site | None, site_b: Site | None) -> Iterator[Verdict]:
    """Note a gain that no antenna has, two ends in one place, or an azimuth that the positions contradict.

    The bounds are ours, and no Recommendation's.
    """
    doubts: list[str] = []
    highest_dbi = _highest_gain_dbi(row.tx_a_hz or row.tx_b_hz)
    if not (0 <= (row.gain_a_dbi or 0) <= highest_dbi and 0 <= (row.gain_b_dbi or 0) <= highest_dbi):
        doubts += _gains(row, highest_dbi)
    a = (row.lat_a, row.lon_a) if row.lat_a is not None and row.lon_a is not None else site_a and site_a.position
    b = (row.lat_b, row.lon_b) if row.lat_b is not None and row.lon_b is not None else site_b and site_b.position
    if a and b and _are_at_one_latitude(a, b) and (apart_m := chord_m(a, b)) < _ONE_PLACE_M:
        doubts.append(tr("Both ends are in one place, {apart:.0f} m apart.", apart=apart_m))
    elif site_a and site_a is site_b:
        doubts.append(tr("Both ends are at {label}.", label=site_a.label))
    elif a and b and (row.azimuth_a_deg is not None or row.azimuth_b_deg is not None):
        doubts += _azimuths(row, a, b)
    if doubts:
        yield fails("doubtful-data", CLAUSE, " ".join(doubts))


def _are_at_one_latitude(a: Position, b: Position) -> bool:
    """This is a quick test, which spares most links the working of their length."""
    lat_a, _ = a
    lat_b, _ = b
    return abs(lat_a - lat_b) < _ONE_LATITUDE_DEG


@lru_cache(maxsize=16384)
def _highest_gain_dbi(hz: int | None) -> float:
    """Return the gain of the largest dish, if it were perfect: G = 20 log(πD/λ)."""
    if not hz:
        return _HIGHEST_GAIN_DBI
    perfect_dbi = 20 * math.log10(math.pi * _LARGEST_DISH_M * hz / LIGHT_M_S)
    return min(_HIGHEST_GAIN_DBI, perfect_dbi)


def _gains(row: Assignment, highest_dbi: float) -> Iterator[str]:
    dish = ""
    if highest_dbi < _HIGHEST_GAIN_DBI:
        dish = tr(", the 20 log(πD/λ) of a perfect {largest_dish} m dish", largest_dish=_LARGEST_DISH_M)
    for end, gain_dbi in (("A", row.gain_a_dbi), ("B", row.gain_b_dbi)):
        if gain_dbi is not None and not 0 <= gain_dbi <= highest_dbi:
            yield tr(
                "The gain of {gain} dBi at {end} is outside 0 to {highest:.1f}{dish}.",
                gain=number_text(gain_dbi),
                end=end,
                highest=highest_dbi,
                dish=dish,
            )


def _azimuths(row: Assignment, a: Position, b: Position) -> Iterator[str]:
    """Each antenna faces the nearest passive repeater along the path, or else the far end."""
    faced_from_a = row.repeaters[0].position if row.repeaters else b
    faced_from_b = row.repeaters[-1].position if row.repeaters else a
    ends = (("A", row.azimuth_a_deg, a, faced_from_a), ("B", row.azimuth_b_deg, b, faced_from_b))
    for end, stated_deg, here, there in ends:
        if stated_deg is None or there is None:
            continue
        true_deg = bearing_deg(here, there)
        miss_deg = angle_between_deg(stated_deg, true_deg)
        if miss_deg <= _AZIMUTH_SLACK_DEG:
            continue
        rounding_deg = math.degrees(math.atan2(_POSITION_SLACK_M, chord_m(a, b)))
        if miss_deg > _AZIMUTH_SLACK_DEG + rounding_deg:
            given = tr("The azimuth at {end} is given as {stated}°", end=end, stated=number_text(stated_deg))
            yield tr(
                "{given}, but the positions give {true:.1f}°, {miss:.1f}° away.",
                given=given,
                true=true_deg,
                miss=miss_deg,
            )
