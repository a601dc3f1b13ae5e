"""Rule `power-limit`: the regulators' limits on power and e.i.r.p., and F.758's for multipoint distribution.

The figures and their clauses are under `limits` in the band plans, and each is a field of `Limit`. One function here
holds a transmitter to each. The plans give SF.406-8, RR 5.482, and 47 CFR 101.111, 101.113, 101.143 and 101.145.
"""

import math
from collections.abc import Iterator
from itertools import pairwise, starmap

import numpy as np

from fwsgui.bands.fitting import Carrier, Fit
from fwsgui.bands.frequency import mhz
from fwsgui.bands.regulations import Limit
from fwsgui.equipment import f758
from fwsgui.language import tr
from fwsgui.network.jurisdictions import country_text
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link
from fwsgui.network.stations import Station
from fwsgui.network.units import DBM_OVER_DBW
from fwsgui.radio.geometry import chord_m
from fwsgui.rules.beam import near_arc, too_steep
from fwsgui.rules.borders import border_remark
from fwsgui.rules.emission import ROUNDING_DB, Emission
from fwsgui.rules.finding import Level, Verdict, fails, not_checked

NO_LIMIT = "No known limit"
HIGH_POWER_DBW = 13
HIGH_EIRP_DBW = 45
"""These two are ours. Above either, a transmitter in a band with no known limit is not checked."""

_DENSITY_BANDWIDTH_HZ = 100e6
_ELEVATIONS_DEG = np.arange(0, 90.01, 0.25)


def power_verdicts(project: Project, link: Link, row: Assignment, fit: Fit) -> list[Verdict]:
    """Judge a row by `power-limit` and `gso-arc`.

    There is one verdict for each rule, level and clause, with the sentences of both ends.
    """
    found: dict[tuple[object, ...], Verdict] = {}
    for carrier in fit.carriers:
        station = Station(project, row, carrier.end)
        verdicts = _of_carrier(station, fit, carrier)
        if link.hub == carrier.end and f758.in_distribution_band(carrier.centre_hz):
            verdicts += _distribution(station, carrier)
        for verdict in verdicts:
            key = (verdict.level, verdict.rule, verdict.clause)
            found[key] = _joined(found[key], verdict) if key in found else verdict
    return list(found.values())


def _joined(earlier: Verdict, later: Verdict) -> Verdict:
    """Return one verdict with the sentences of both, and the greater excess."""
    return earlier._replace(
        message=f"{earlier.message} {later.message}",
        excess_db=max(earlier.excess_db or 0, later.excess_db or 0) or None,
        missing=earlier.missing or later.missing,
    )


def _of_carrier(station: Station, fit: Fit, carrier: Carrier) -> list[Verdict]:
    """Hold one transmitter to each limit that applies, and to each that would if its country were known."""
    if station.equipment.power_dbm is None:
        if not carrier.limits:
            return []
        message = tr("End {end} has no power, so its limits in this band are not checked.", end=station.end.upper())
        return [not_checked("power-limit", carrier.limits[0].source, message, "power")]
    # Where two sources set the same figure, the first is cited.
    verdicts: dict[str, Verdict] = {}
    for limit in carrier.limits:
        for verdict in _against(station, fit, limit):
            verdicts.setdefault(verdict.message, _explained(verdict, fit, limit))
    for limit in carrier.possible_limits:
        for verdict in _against(station, fit, limit):
            if verdict.level is Level.WARNING:
                verdicts.setdefault(verdict.message, _if_it_were_there(verdict, limit))
    return [*verdicts.values(), *_beyond_what_is_known(station, carrier)]


def _explained(verdict: Verdict, fit: Fit, limit: Limit) -> Verdict:
    """Add to a failure the limit's note, and a remark if the link is near that country's border."""
    if verdict.level is Level.NOT_CHECKED:
        return verdict
    note = f" {limit.note}" if limit.note and verdict.rule == "power-limit" else ""
    return verdict._replace(message=verdict.message + note + border_remark(fit, limit.countries))


def _if_it_were_there(verdict: Verdict, limit: Limit) -> Verdict:
    """Turn the failure of a national limit into not checked, for a link that has no position."""
    where = tr(
        " That holds in {countries}, and no position puts the link in a country.",
        countries=country_text(limit.countries),
    )
    return not_checked(verdict.rule, verdict.clause, verdict.message + where, "position")


def _fed_dbw(station: Station) -> float:
    """Return the power into the antenna. A missing feeder loss counts as none, which gives the most."""
    _, loss_db, power_dbm, _ = station.equipment
    assert power_dbm is not None
    return power_dbm - DBM_OVER_DBW - (loss_db or 0)


def _beyond_what_is_known(station: Station, carrier: Carrier) -> Iterator[Verdict]:
    """Report a strong transmitter as not checked where we know of no limit, since there may well be one."""
    if any(limit.eirp_dbw is not None for limit in carrier.limits):
        return
    fed_dbw, gain_dbi = _fed_dbw(station), station.equipment.gain_dbi
    if gain_dbi is not None and (emission := Emission(station, fed_dbw, gain_dbi)).exceeds(HIGH_EIRP_DBW):
        high = str(emission)
    elif fed_dbw > HIGH_POWER_DBW + ROUNDING_DB and all(limit.power_dbw is None for limit in carrier.limits):
        high = tr("{end} feeds its antenna {fed:.4g} dBW", end=station.end.upper(), fed=fed_dbw)
    else:
        return
    message = tr(
        "{high}, and we know of no limit at {mhz} MHz. Article 21 of the Radio Regulations or a national rule may "
        "set one.",
        high=high,
        mhz=mhz(carrier.centre_hz),
    )
    yield not_checked("power-limit", NO_LIMIT, message)


def _against(station: Station, fit: Fit, limit: Limit) -> Iterator[Verdict]:
    """Hold a transmitter to every figure that one limit sets."""
    yield from _into_the_antenna(station, limit)
    yield from _at_the_transmitter(station, fit, limit)
    if limit.elevation_deg is not None:
        yield from too_steep(station, limit)
    if limit.eirp_dbw is None and limit.arc_above_dbw is None:
        return
    if station.equipment.gain_dbi is None:
        message = tr("End {end} has no gain, so its e.i.r.p. is not checked.", end=station.end.upper())
        yield not_checked("power-limit", limit.source, message, "gain")
        return
    emission = Emission(station, _fed_dbw(station), station.equipment.gain_dbi)
    yield from _radiated(emission, limit)
    if limit.arc_above_dbw is not None and emission.exceeds(limit.arc_above_dbw):
        yield from near_arc(emission, limit)


def _into_the_antenna(station: Station, limit: Limit) -> Iterator[Verdict]:
    """Check that Tx power - feeder loss is within `Limit.power_dbw`."""
    fed_dbw = _fed_dbw(station)
    loss_db = station.equipment.loss_db or 0
    if limit.power_dbw is not None and fed_dbw > limit.power_dbw + ROUNDING_DB:
        message = tr(
            "{end} feeds its antenna {fed}, over the limit of {power:g} dBW.",
            end=station.end.upper(),
            fed=f"{fed_dbw + loss_db:.4g} - {loss_db:g} = {fed_dbw:.4g} dBW",
            power=limit.power_dbw,
        )
        yield fails("power-limit", limit.source, message, fed_dbw - limit.power_dbw)


def _at_the_transmitter(station: Station, fit: Fit, limit: Limit) -> Iterator[Verdict]:
    """Check the transmitter's output against `Limit.transmitter_dbw`, and in any 100 MHz against its density."""
    assert station.equipment.power_dbm is not None
    end = station.end.upper()
    output_dbw = station.equipment.power_dbm - DBM_OVER_DBW
    if limit.transmitter_dbw is not None and output_dbw > limit.transmitter_dbw + ROUNDING_DB:
        message = tr(
            "The transmitter at {end} gives {output:.4g} dBW, over the limit of {limit:g} dBW.",
            end=end,
            output=output_dbw,
            limit=limit.transmitter_dbw,
        )
        yield fails("power-limit", limit.source, message, output_dbw - limit.transmitter_dbw)
    if limit.transmitter_dbw_100mhz is None or output_dbw <= limit.transmitter_dbw_100mhz + ROUNDING_DB:
        return
    if fit.width_hz is None or fit.width_assumed:
        message = tr("End {end} has no width, so its power in 100 MHz is not checked.", end=end)
        yield not_checked("power-limit", limit.source, message, "width")
        return
    # The power is taken to be spread evenly over the carrier's width.
    density_dbw = output_dbw - 10 * math.log10(max(fit.width_hz / _DENSITY_BANDWIDTH_HZ, 1))
    if density_dbw > limit.transmitter_dbw_100mhz + ROUNDING_DB:
        message = tr(
            "The transmitter at {end} gives {density:.1f} dBW in 100 MHz, over the limit of {limit:.1f} dBW.",
            end=end,
            density=density_dbw,
            limit=limit.transmitter_dbw_100mhz,
        )
        yield fails("power-limit", limit.source, message, density_dbw - limit.transmitter_dbw_100mhz)


def _radiated(emission: Emission, limit: Limit) -> Iterator[Verdict]:
    """Check the e.i.r.p. against `Limit.eirp_dbw`, and then against what a small antenna or a short path leaves."""
    if limit.eirp_dbw is None:
        return
    if emission.exceeds(limit.eirp_dbw):
        message = tr("{radiates}, over the limit of {eirp:g} dBW.", radiates=emission, eirp=limit.eirp_dbw)
        yield fails("power-limit", limit.source, message, emission.eirp_dbw - limit.eirp_dbw)
        return
    if limit.full_gain_dbi is not None:
        yield from _small_antenna(emission, limit)
    if limit.shortest_km:
        yield from _short_path(emission, limit)


def _small_antenna(emission: Emission, limit: Limit) -> Iterator[Verdict]:
    """Check that e.i.r.p. ≤ limit - 2 (`Limit.full_gain_dbi` - gain), as in 47 CFR 101.113."""
    assert limit.full_gain_dbi is not None and limit.eirp_dbw is not None
    allowed_dbw = limit.eirp_dbw - 2 * (limit.full_gain_dbi - emission.gain_dbi)
    if emission.exceeds(allowed_dbw):
        working = f"{limit.eirp_dbw:g} - 2 ({limit.full_gain_dbi:g} - {emission.gain_dbi:g}) = {allowed_dbw:.4g} dBW"
        message = tr(
            "{radiates}, over the limit for so small an antenna, {working}.", radiates=emission, working=working
        )
        yield fails("power-limit", limit.source, message, emission.eirp_dbw - allowed_dbw)


def _short_path(emission: Emission, limit: Limit) -> Iterator[Verdict]:
    """Check that e.i.r.p. ≤ limit - 40 log(`Limit.shortest_km` / path length), as in 47 CFR 101.143.

    The path runs through its passive repeaters. One with no position can only make it longer.
    """
    assert limit.shortest_km and limit.eirp_dbw is not None
    source = limit.shortest_source or limit.source
    route = emission.station.route
    distance_m = sum(starmap(chord_m, pairwise(filter(None, route))))
    if not (route[0] and route[-1] and distance_m):
        yield not_checked("power-limit", source, emission.without_positions(tr("path's length")), "position")
        return
    allowed_dbw = limit.eirp_dbw - 40 * math.log10(max(limit.shortest_km * 1000 / distance_m, 1))
    if not emission.exceeds(allowed_dbw):
        return
    if not all(route):
        yield not_checked("power-limit", source, emission.without_repeater(tr("path's length")), "repeater")
        return
    working = f"{limit.eirp_dbw:g} - 40 log({limit.shortest_km:g} / {distance_m / 1000:.2f}) = {allowed_dbw:.1f} dBW"
    message = tr("{radiates}, over the limit for so short a path, {working}.", radiates=emission, working=working)
    yield fails("power-limit", source, message, emission.eirp_dbw - allowed_dbw)


def _eirp_by_elevation_dbw(station: Station, hz: int) -> np.ndarray:
    """Return the e.i.r.p. at each of `_ELEVATIONS_DEG`, in the antenna's own azimuth."""
    boresight_deg = station.aim_deg.elevation_deg if station.aim_deg else 0
    gains_dbi = station.antenna(hz).gain_dbi(np.zeros(1), _ELEVATIONS_DEG, boresight_deg)
    return _fed_dbw(station) + gains_dbi


def _distribution(hub: Station, carrier: Carrier) -> Iterator[Verdict]:
    """Check a hub's e.i.r.p. at every elevation against F.758-1 Annex 3 § 5, Table 21."""
    if hub.equipment.power_dbm is None or hub.equipment.gain_dbi is None:
        yield not_checked(
            "power-limit",
            f758.DISTRIBUTION_CLAUSE,
            tr("The hub has no power or no gain, so its e.i.r.p. is not checked."),
            "power" if hub.equipment.power_dbm is None else "gain",
        )
        return
    eirp_dbw = _eirp_by_elevation_dbw(hub, carrier.centre_hz)
    limits_dbw = f758.distribution_limit_dbw(_ELEVATIONS_DEG)
    worst = int(np.argmax(eirp_dbw - limits_dbw))
    if eirp_dbw[worst] > limits_dbw[worst] + ROUNDING_DB:
        message = tr(
            "At {elevations:g}° of elevation the hub radiates {eirp:.1f} dBW, by the {name}, over the {limits:.1f} "
            "dBW of a multipoint distribution station.",
            elevations=_ELEVATIONS_DEG[worst],
            eirp=eirp_dbw[worst],
            name=hub.antenna(carrier.centre_hz).name,
            limits=limits_dbw[worst],
        )
        yield fails("power-limit", f758.DISTRIBUTION_CLAUSE, message, eirp_dbw[worst] - limits_dbw[worst])
