"""Multipoint distribution against F.758-1's Table 21: what its hubs radiate, and what reaches its terminals."""

import math
from typing import NamedTuple

import numpy as np

from fwsgui.bands.frequency import MHZ, Span
from fwsgui.equipment import f758
from fwsgui.interference.stations.end_equipment import UNKNOWN_WIDTH_MHZ
from fwsgui.language import cited, tr
from fwsgui.network.parameters import Values
from fwsgui.progress import Progress
from fwsgui.radio.chart import Chart, Series
from fwsgui.radio.geometry import geodesic
from fwsgui.radio.noise import db
from fwsgui.sharing.emitter import FAR_FIELD_M
from fwsgui.sharing.pointing import Range, known
from fwsgui.sharing.receivers import EXTRA_LOSS, Receiver, Scope, receivers
from fwsgui.sharing.result import Kind, Outcome, Result, unchecked

_PFD_LIMIT_DB = f758.DISTRIBUTION_FLUX_DBW_M2_4KHZ
_REFERENCE_WIDTH_MHZ = 0.004
_TOUCHING_MHZ = 1e-7
"""Channels that overlap by less only touch."""
_ELEVATIONS_DEG = np.arange(0, 90.01, 0.25)
_METHOD = tr(
    "{clause}, for links with a hub in 2076-2111 or 2300-2400 MHz. The hub's e.i.r.p. is held against the limit at "
    "each elevation. The flux density of the project's other co-channel transmitters at each terminal is held against "
    "{level} dB(W/m²/4 kHz).",
    clause=cited(f758.DISTRIBUTION_CLAUSE),
    level=_PFD_LIMIT_DB,
)


class Figures(NamedTuple):
    """The study's columns for one terminal."""

    eirp_excess_db: float
    """How far its hub's e.i.r.p. is over the limit, at the worst elevation."""
    pfd_dbw_m2_4khz: float
    """The aggregate flux density of the other transmitters."""


def run(scope: Scope, values: Values, progress: Progress) -> Result:
    """Judges each terminal of a hub. Every transmitter in the project counts, whatever the study's scope."""
    assumptions = [tr("Free space, co-polar. The limit's slopes are read as linear in decibels.")]
    result = Result(Figures._fields, _METHOD, assumptions)
    rows = scope.project.assignments
    net = scope._replace(rows=[rows[key] for key in sorted(rows) if not rows[key].is_withdrawn]).network(values)
    wanted = {row.id for row in scope.rows}
    terminals = [
        one
        for one in receivers(net, scope.end, *(Span(*band) for band in f758.DISTRIBUTION_BANDS_HZ))
        if one.station.row.id in wanted and one.station.link.hub == one.station.far.end
    ]
    for done, terminal in enumerate(terminals):
        progress(done / len(terminals))
        result.outcomes.append(_judge(terminal, values))
    if (worst := result.worst) and (radiated := _hub_eirp(worst.receiver)):
        # The first chart is of the limit that decides the verdict.
        result.charts += [] if worst.is_at_far_end else [_flux_chart(worst.receiver, values)]
        result.charts.append(_eirp_chart(worst.receiver, radiated))
    return result


def _eirp_chart(terminal: Receiver, radiated: Series) -> Chart:
    title = tr("E.i.r.p. by elevation at {label}", label=terminal.station.far.label)
    limit = Series(cited("Table 21"), _ELEVATIONS_DEG, f758.distribution_limit_dbw(_ELEVATIONS_DEG), "limit")
    return Chart(title, tr("Elevation, degrees"), "E.i.r.p., dBW", [radiated, limit], depth_db=60)


def _flux_chart(terminal: Receiver, values: Values) -> Chart:
    fluxes = np.sort([one for one in _fluxes(terminal) if one])[::-1]
    sums_db = 10 * np.log10(np.cumsum(fluxes)) - values["extra_loss_db"]
    counts = np.arange(1.0, len(fluxes) + 1)
    summed = Series(tr("their sum"), counts, sums_db, "bad points" if sums_db[-1] > _PFD_LIMIT_DB else "points")
    limit = Series(cited("Table 21"), np.array([0.0, len(fluxes) + 1]), np.full(2, float(_PFD_LIMIT_DB)), "limit")
    title = tr("Flux density at {label}", label=terminal.station.label)
    return Chart(title, tr("Co-channel transmitters, the strongest first"), "dB(W/m²/4 kHz)", [summed, limit])


def _fed_dbw(terminal: Receiver, end: int) -> float | None:
    """Returns the power into the antenna at this end."""
    ends = terminal.net.ends
    return known(ends.power_dbm[end] - 30 - np.nan_to_num(ends.tx_loss_db[end]))


def _hub_end(terminal: Receiver) -> int:
    """Returns the far end of the leg that is furthest from the terminal."""
    furthest = max((terminal.end, *terminal.repeater_ends), key=lambda end: abs(end - terminal.end))
    return furthest ^ 1


def _hub_eirp(terminal: Receiver) -> Series | None:
    """Returns the hub's e.i.r.p. in dBW by elevation, in its own azimuth. None without a power and a gain."""
    hub = _hub_end(terminal)
    antenna = terminal.masts.antenna(hub, terminal.hz)
    fed_dbw = _fed_dbw(terminal, hub)
    if antenna is None or fed_dbw is None:
        return None
    pointing = terminal.masts.pointing(hub)
    tilt_deg = pointing.tilt_deg if pointing else Range(-90, 90)
    gains_dbi = antenna.gain_dbi(np.zeros(1), _ELEVATIONS_DEG, np.clip(_ELEVATIONS_DEG, *tilt_deg))
    return Series(antenna.name, _ELEVATIONS_DEG, fed_dbw + gains_dbi)


def _judge(terminal: Receiver, values: Values) -> Outcome:
    """The margin is the lesser of those on the hub's e.i.r.p. and on the flux density at the terminal."""
    radiated = _hub_eirp(terminal)
    if radiated is None:
        return unchecked(terminal, tr("power or gain at its hub"))
    excess_db = float((radiated.y - f758.distribution_limit_dbw(_ELEVATIONS_DEG)).max())
    fluxes = _fluxes(terminal)
    flux_db = db(sum(one for one in fluxes if one)) - values["extra_loss_db"]
    margin_db = min(-excess_db, _PFD_LIMIT_DB - flux_db)
    if None in fluxes and margin_db >= 0:
        return unchecked(terminal, tr("position, or a co-channel transmitter lacks its position, power, gain or width"))
    others = tr("no other transmitter is co-channel")
    if fluxes:
        others = tr(
            "other transmitters ({count}) give {flux:.1f} dB(W/m²/4 kHz), against {level}",
            count=len(fluxes),
            flux=flux_db,
            level=_PFD_LIMIT_DB,
        )
    working = tr("The hub's e.i.r.p. comes to {excess:+.1f} dB on its limit; {others}", excess=excess_db, others=others)
    return Outcome(
        terminal, None, margin_db, Figures(excess_db, flux_db), working, is_at_far_end=margin_db == -excess_db
    )


def _fluxes(terminal: Receiver) -> list[float | None]:
    """Returns the W/m² in 4 kHz from each co-channel transmitter but its own hub's; None where it is unknown."""
    net = terminal.net
    ends = net.ends
    own = terminal.carrier
    reach_mhz = (np.nan_to_num(net.width_mhz, nan=UNKNOWN_WIDTH_MHZ) + terminal.span.width_hz / MHZ) / 2
    is_co_channel = np.abs(net.mhz - net.mhz[own]) < reach_mhz - _TOUCHING_MHZ
    is_at_own_hub = ends.is_hub[net.tx] & (ends.xyz[net.tx] == ends.xyz[_hub_end(terminal)]).all(axis=1)
    is_other = net.transmits & (net.link != net.link[own]) & ~is_at_own_hub
    # A hub has a row for each of its terminals, and sends once for each carrier, sector and polarisation.
    by_transmitter: dict[tuple[int, int], list[float | None]] = {}
    for carrier in np.flatnonzero(is_co_channel & is_other).tolist():
        is_shared = ends.is_hub[net.tx[carrier]] and net.hub[carrier]
        key = (int(net.system[carrier]), int(net.pol[carrier])) if is_shared else (carrier, -1)
        by_transmitter.setdefault(key, []).append(_flux(terminal, carrier))
    return [None if None in levels else max(level or 0 for level in levels) for levels in by_transmitter.values()]


def _flux(terminal: Receiver, carrier: int) -> float | None:
    """Returns one transmitter's flux density at the terminal, e.i.r.p. / (4π d²), in W/m² in 4 kHz."""
    net = terminal.net
    masts = terminal.masts
    tx_end = int(net.tx[carrier])
    here = masts.mount(terminal.end)
    pointing = masts.pointing(tx_end)
    antenna = masts.antenna(tx_end, float(net.mhz[carrier]) * MHZ)
    fed_dbw = _fed_dbw(terminal, tx_end)
    width_mhz = known(net.width_mhz[carrier])
    if not (here and pointing and antenna and width_mhz) or fed_dbw is None:
        return None
    azimuth_deg, distance_m = geodesic(pointing.mount.position, here.position)
    if distance_m < FAR_FIELD_M:
        return None
    gain_dbi = pointing.gain_dbi(antenna, azimuth_deg, pointing.mount.elevation_of(here, distance_m))
    eirp_w = 10 ** ((fed_dbw + gain_dbi) / 10) * min(_REFERENCE_WIDTH_MHZ / width_mhz, 1)
    return eirp_w / (4 * math.pi * distance_m**2)


KIND = Kind(tr("Multipoint distribution (Table 21)"), (EXTRA_LOSS,), run)
