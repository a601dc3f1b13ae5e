"""The rules `obstructed` and `availability`, which judge a link by its own path.

`clearance` and `availability` do the calculations, and this module turns their results into findings.
"""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from fwsgui.arrays import Indices, or_else
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.method import CLAUSE
from fwsgui.interference.network import Network
from fwsgui.interference.own_path.clearance import PathState, clearances, depth_under_sea_level_m, terrain_in_use
from fwsgui.interference.own_path.profile import Clearance
from fwsgui.interference.performance.availability import Availability, assess, is_target_stated
from fwsgui.interference.rule import reception
from fwsgui.interference.stations.ends import Assumed
from fwsgui.interference.terms.wanted_signal import wanted_dbm, wanted_rests_on_assumptions
from fwsgui.language import tr
from fwsgui.rules.finding import Finding, Level, Missing, Verdict, fails, not_checked

if TYPE_CHECKING:
    from fwsgui.propagation.terrain import Terrain

Owned = tuple[int, Finding]
"""A finding, after the assignment that it is worked out for."""

_CLEARANCE_CLAUSE = "P.530 § 2.2.1"


def _of_clearance(level: Level, text: str, missing: Missing = "") -> Verdict:
    return Verdict(level, "obstructed", _CLEARANCE_CLAUSE, text, missing=missing)


def _without_terrain(net: Network, legs: Indices) -> Iterator[tuple[int, Verdict]]:
    """A path is assumed clear, unless the Earth itself is in the way, or the project's terrain has been lost."""
    if problem := net.method.lost_terrain:
        text = tr("Not checked, since the project's terrain cannot be read: {problem}", problem=problem)
        verdict = _of_clearance(Level.NOT_CHECKED, f"{text}.")
        yield from ((leg, verdict) for leg in legs[net.ends.leg[legs] == 0].tolist())
        return
    depths_m = depth_under_sea_level_m(net, legs)
    for leg, depth_m in zip(legs[depths_m > 0].tolist(), depths_m[depths_m > 0].tolist(), strict=True):
        text = tr(
            "By the heights given, the line of sight dips {depth:.1f} m below the Earth's bulge, at sea level and "
            "k = 4/3",
            depth=depth_m,
        )
        yield leg, _of_clearance(Level.WARNING, f"{text}.")


def _over_terrain(net: Network, terrain: "Terrain", legs: Indices) -> Iterator[tuple[int, Verdict]]:
    """The legs whose clearance does not pass, each with its verdict. A leg is known by the index of its first end."""
    is_placed = net.ends.is_placed[legs] & net.ends.is_placed[legs + 1]
    found = map(Clearance._make, clearances(net, terrain, legs).tolist())
    for leg, placed, clearance in zip(legs.tolist(), is_placed.tolist(), found, strict=True):
        level, text = clearance.verdict()
        if not placed:
            yield leg, _of_clearance(level, tr("Not checked: an end has no position") + ".", "position")
        elif level is not Level.PASS:
            lacks_height = math.isfinite(clearance.clearance_m) and not clearance.has_heights
            yield leg, _of_clearance(level, f"{text}. {clearance.remedy()}".strip(), "height" if lacks_height else "")


def obstructed(net: Network, rows: Indices) -> Iterator[Owned]:
    """The findings of clearance, for the user's own rows. A diversity antenna may be lower, and is not held to it."""
    terrain = terrain_in_use(net)
    ends = net.ends
    legs = 2 * np.flatnonzero((np.isin(ends.row, rows) & ends.own & ~ends.is_diversity)[::2])
    verdicts = _without_terrain(net, legs) if terrain is None else _over_terrain(net, terrain, legs)
    for leg, verdict in verdicts:
        text = verdict.message
        if ends.has_repeaters[leg]:
            text = tr("Leg {number}. {text}", number=int(ends.leg[leg]) + 1, text=text)
        if (ends.assumed[leg] | ends.assumed[leg + 1]) & int(Assumed.HEIGHT):
            text += " " + tr("An antenna height is assumed.")
        row = int(ends.row[leg])
        yield row, verdict._replace(message=text).about(int(ends.link[leg]), (row,))


def _target_clause(net: Network, carrier: int) -> str:
    is_its_own = net.project.links[int(net.link[carrier])].target_percent is not None
    return "Link target; P.530" if is_its_own else "Project target; P.530"


def never_up(net: Network, receivers: Indices) -> Iterator[tuple[int, Verdict]]:
    """The receivers whose unfaded RSL is under the radio's lowest threshold; or with no radio, under the noise."""
    receivers = receivers[~wanted_rests_on_assumptions(net, receivers)]
    levels_dbm = wanted_dbm(net, receivers)
    stated_dbm = net.ends.threshold_dbm[net.rx[receivers]]
    least_dbm = or_else(stated_dbm, 10 * np.log10(net.noise_mw[receivers]))
    for at in np.flatnonzero(levels_dbm < least_dbm).tolist():
        carrier = int(receivers[at])
        message = tr(
            "End {what} at {level:.1f} dBm with no fading, which is {short:.1f} dB under {least}.",
            what=reception(net, carrier),
            level=levels_dbm[at],
            short=least_dbm[at] - levels_dbm[at],
            least=tr("its noise") if math.isnan(stated_dbm[at]) else tr("its threshold"),
        )
        yield carrier, fails("availability", _target_clause(net, carrier), message, least_dbm[at] - levels_dbm[at])


def _missed_target(net: Network, carrier: int, result: Availability) -> Verdict:
    assert result.fading
    outage = result.fading.outage(with_interference=True)
    message = tr(
        "End {what} with a fade margin of {margin:.1f} dB at its lowest modulation, after interference. Rain of "
        "{rain:.3g} mm/h and multipath leave an availability of {percent} %, and the target is {target:g} %.",
        what=reception(net, carrier),
        margin=outage.margin_db,
        rain=result.fading.rain.mm_h,
        percent=outage.availability_text(),
        target=result.target_percent,
    )
    if math.isfinite(shortfall_db := result.fading.shortfall_db(result.target_percent)):
        message += " " + tr("It needs {shortfall:.1f} dB more.", shortfall=shortfall_db)
    if result.assumed:
        message += " " + tr("Assumptions: {assumed}.", assumed="; ".join(result.assumed))
    return fails("availability", _target_clause(net, carrier), message, shortfall_db)


def _against_target(analysis: Analysis, receivers: Indices) -> Iterator[tuple[int, Verdict]]:
    """The receivers that miss their target, or may. An obstructed path is left to the rule `obstructed`."""
    net = analysis.net
    settings = net.method.settings
    for carrier, result in zip(receivers.tolist(), assess(analysis, settings, carriers=receivers), strict=True):
        if analysis.own_path_state[carrier] == PathState.OBSTRUCTED:
            continue
        what = reception(net, carrier)
        doubts = result.doubts
        missing: Missing = ""
        if math.isnan(net.ends.threshold_dbm[net.rx[carrier]]):
            missing = "radio"
            doubts = [tr("no radio or modulation gives its threshold")]
        elif result.level is Level.PASS:
            continue
        elif result.level is Level.ERROR and result.fading:
            yield carrier, _missed_target(net, carrier, result)
            continue
        message = tr("End {what}, and its availability is in doubt: {doubts}.", what=what, doubts="; ".join(doubts))
        yield carrier, not_checked("availability", _target_clause(net, carrier), message, missing)


def _held_to_a_target(net: Network, receivers: Indices) -> Indices:
    if is_target_stated(net.method.settings):
        return receivers
    links = net.project.links
    has_its_own = [links[key].target_percent is not None for key in net.link[receivers].tolist()]
    return receivers[np.flatnonzero(has_its_own)]


def availability(analysis: Analysis, mains: Indices) -> Iterator[Owned]:
    """The findings for the user's own receivers: any that is never up, and any that has a target and misses it."""
    net = analysis.net
    mains = mains[net.own[mains]]
    found = list(never_up(net, mains))
    working = mains[~np.isin(mains, [carrier for carrier, _ in found])]
    found += _against_target(analysis, _held_to_a_target(net, working))
    for carrier, verdict in found:
        row = int(net.row[carrier])
        yield row, verdict.about(int(net.link[carrier]), (row,))


def lost_climate(net: Network, mains: Indices) -> Iterator[Owned]:
    """Interference by P.452 is not checked while the maps that give its refractivity cannot be read."""
    if problem := net.method.lost_climate:
        message = tr("Not checked, since the project's climate maps cannot be read: {problem}.", problem=problem)
        own = mains[net.own[mains]]
        for row, link in dict(zip(net.row[own].tolist(), net.link[own].tolist(), strict=True)).items():
            yield row, Finding(Level.NOT_CHECKED, "interference", CLAUSE, message, link, (row,))
