"""What a link is built of: its path, its radios and its two stations."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import listed
from fwsgui.coordination.transmitters import modulation_of
from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.equipment.designators import bandwidth_code, emission_class
from fwsgui.interference.network import Network
from fwsgui.interference.stations.end_radios import Source
from fwsgui.interference.stations.ends import Assumed
from fwsgui.interference.terms.wanted_signal import modes_in_use
from fwsgui.language import cited, tr
from fwsgui.network.particulars import DESIGNATOR, particular
from fwsgui.network.records import Assignment, operator_key
from fwsgui.network.stand_ins import stand_in
from fwsgui.network.stations import Station, location, pattern_named, system_named
from fwsgui.network.values import number_text
from fwsgui.reports.coordination.blocks import Column, Grid, Row, facts
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.routes import leg_lengths_m

_LONGEST_FACT = 400
_MOST_VALUES = 4
NOT_STATED = tr("not stated")


def _each_once(texts: Iterable[str]) -> str:
    """Where a link's assignments differ, each of their values is given."""
    distinct = list(dict.fromkeys(text or NOT_STATED for text in texts))
    return " / ".join(distinct[:_MOST_VALUES] + ["…"] * (len(distinct) > _MOST_VALUES))


def _assumed(text: str) -> str:
    return tr("{whose}, assumed", whose=text)


def _assumed_modulation(scope: Scope, row: Assignment) -> str:
    value = stand_in(scope.project, row, "modulation", row.tx_a_hz or row.tx_b_hz or 0).value
    return _assumed(str(value)) if value else ""


def diversity_text(station: Station) -> str:
    """Return the height and gain of an end's diversity antenna, such as "20 m, 38 dBi", or nothing."""
    values = {"m": station.stated("diversity_height_{}_m"), "dBi": station.stated("diversity_gain_{}_dbi")}
    return ", ".join(f"{value:g} {unit}" for unit, value in values.items() if value is not None)


def known_width_hz(scope: Scope, row: Assignment) -> int | None:
    """The width that the assignment or its arrangement states, and not that of a best fit."""
    fit = scope.checker.survey.fit(row)
    return None if fit.width_assumed else fit.width_hz


def designator_text(scope: Scope, row: Assignment) -> str:
    """Return the stated emission designator, or else as much of one as the width and the modulation give."""
    if stated := particular(row, DESIGNATOR):
        return stated
    if not (width_hz := known_width_hz(scope, row)):
        return ""
    if symbols := emission_class(modulation_of(scope.project, row)):
        return tr("{designator}, derived", designator=bandwidth_code(width_hz) + symbols)
    return tr("{bandwidth}, derived; the class of emission is not known", bandwidth=bandwidth_code(width_hz))


def _capacity(net: Network, row: Assignment) -> str:
    """Return the capacity of one carrier, from its lowest modulation to its highest."""
    modes = [mode for carrier in net.receivers_of(row.id)[:1] for mode in modes_in_use(net, carrier)]
    rates_mbps = sorted(mode.capacity_mbps for mode in modes if mode.capacity_mbps is not None)
    if not rates_mbps:
        system = system_named(net.project, row.system) if row.system else None
        return system.text("capacity") if system else ""
    low, high = f"{round(rates_mbps[0], 1):g}", f"{round(rates_mbps[-1], 1):g}"
    text = f"{low} Mbit/s" if low == high else tr("{low} to {high} Mbit/s", low=low, high=high)
    if len(rates_mbps) < len(modes):
        text = tr("{rates}, at the modulations where it is known", rates=text)
    return _assumed(text) if any(mode.source is Source.ETSI for mode in modes) else text


def _path_length(station: Station) -> str:
    """Return the path's length, as "3.000 + 4.000 = 7.000 km" if it runs by way of a passive repeater."""
    legs_km = [length_m / 1000 for length_m in leg_lengths_m(station)]
    if not legs_km:
        return ""
    terms = " + ".join(f"{km:.3f}" for km in legs_km)
    return f"{terms} = {sum(legs_km):.3f} km" if len(legs_km) > 1 else f"{terms} km"


def _blocks_held(scope: Scope, operator: str) -> str:
    """List the blocks that an operator holds in the link's bands."""
    bands = [one.band.span for one in scope.arrangements]
    held = (block for block in scope.project.blocks.values() if operator_key(block.operator) == operator_key(operator))
    return "; ".join(
        listed(block.spans) for block in held if any(band.overlap_hz(block.spans[0]) > 0 for band in bands)
    )


def link_facts(scope: Scope) -> Grid:
    """Return the table of facts about the one link in `scope`."""
    rows = scope.rows
    station = Station(scope.project, rows[0], "a")
    link = station.link
    pairs = [
        (tr("Operator"), link.operator),
        (tr("Reference layer"), scope.project.layers[link.layer].name if link.layer else ""),
        (tr("Path length"), _path_length(station)),
        (tr("Passive repeaters"), "; ".join(one.name or tr("unnamed") for one in station.row.repeaters)),
        (tr("Hub"), link.hub.upper()),
        (tr("Arrangement"), "; ".join(f"{one.id}: {cited(one.clause)}" for one in scope.arrangements)),
        (tr("Blocks held"), _blocks_held(scope, link.operator)),
        (tr("Radio"), _each_once(row.system for row in rows)),
        (tr("Mask"), _each_once(row.mask for row in rows) if any(row.mask for row in rows) else ""),
        (
            tr("Modulation"),
            _each_once(modulation_of(scope.project, row) or _assumed_modulation(scope, row) for row in rows),
        ),
        (tr("Capacity"), _each_once(_capacity(scope.analysis.net, row) for row in rows)),
        (tr("Emission designator"), _each_once(designator_text(scope, row) for row in rows)),
        (tr("Agreed"), "; ".join(dict.fromkeys(row.agreed for row in rows if row.agreed))),
        (tr("Notes"), " ".join(dict.fromkeys(" ".join(row.notes.split()) for row in rows if row.notes))),
    ]
    return facts(
        [(name, text[:_LONGEST_FACT] + "…" * (len(text) > _LONGEST_FACT)) for name, text in pairs], (0.28, 0.72)
    )


class _End:
    """One end of an assignment in words: what it states, or else what the analysis took in its place."""

    def __init__(self, net: Network, station: Station) -> None:
        self._net = net
        self._station = station
        first, last = net.ends.row.searchsorted([station.row.id, station.row.id + 1]).tolist()
        places = range(first + ENDS.index(station.end), last, 2)
        self._at = next(at for at in places if not net.ends.is_repeater[at])
        self._position, self._ground_m, self._height_m = location(
            station.project, station.link, station.row, station.end
        )

    def _taken(self, column: str) -> float:
        return float(getattr(self._net.ends, column)[self._at])

    def _or_assumed(self, stated: float | None, column: str) -> str:
        if stated is not None or math.isnan(taken := self._taken(column)):
            return number_text(stated and round(stated, 2))
        return _assumed(number_text(round(taken, 2)))

    def site(self) -> str:
        return self._station.project.site_label(self._station.link.site(self._station.end))

    def call_sign(self) -> str:
        return str(self._station.stated("call_sign_{}"))

    def position(self) -> str:
        return "{:.6f}, {:.6f}".format(*self._position) if self._position else ""

    def ground(self) -> str:
        taken_m = self._taken("ground_m")
        if math.isnan(taken_m) or taken_m == self._ground_m:
            return number_text(self._ground_m)
        return tr("{metres:.0f}, from the terrain", metres=taken_m)

    def height(self) -> str:
        return self._or_assumed(self._height_m, "height_m")

    def azimuth(self) -> str:
        return f"{self._station.aim_deg.azimuth_deg:.1f}" if self._station.aim_deg else ""

    def antenna(self) -> str:
        """What its row names, and the pattern that the analysis takes for it."""
        ends, row, named = self._net.ends, self._station.row, self._station.antenna_name
        if np.isnan(ends.gain_dbi[self._at]) or not (row.tx_a_hz or row.tx_b_hz):
            return named
        pattern = self._net.library.patterns[int(ends.pattern[self._at])]
        if pattern is None:
            taken = tr("{envelope} envelope", envelope="F.699")
        else:
            taken = pattern.title if isinstance(pattern, ClassEnvelope) else pattern.name
        if ends.assumed[self._at] & int(Assumed.PATTERN):
            return ": ".join(filter(None, (named, _assumed(taken))))
        return f"{named}: {taken}" if pattern_named(self._station.project, named) and named != taken else taken

    def gain(self) -> str:
        return self._or_assumed(self._station.equipment.gain_dbi, "gain_dbi")

    def diversity(self) -> str:
        return diversity_text(self._station)

    def loss(self) -> str:
        return self._or_assumed(self._station.equipment.loss_db, "tx_loss_db") or _assumed("0")

    @property
    def _only_receives(self) -> bool:
        row = self._station.row
        return bool(row.tx_a_hz or row.tx_b_hz) and not self._station.stated("tx_{}_hz")

    def power(self) -> str:
        if self._only_receives:
            return tr("receives only")
        return self._or_assumed(self._station.equipment.power_dbm, "power_dbm")

    def atpc(self) -> str:
        range_db = self._station.row.atpc_range_db
        with_range = tr("yes, by up to {range:g} dB", range=range_db) if range_db else tr("yes")
        return {"yes": with_range, "no": tr("no")}.get(str(self._station.stated("atpc_{}")), "")

    def eirp(self) -> str:
        if self._only_receives:
            return tr("receives only")
        power_dbm, gain_dbi = round(self._taken("power_dbm"), 2), round(self._taken("gain_dbi"), 2)
        if math.isnan(power_dbm + gain_dbi):
            return ""
        loss_db = round(float(np.nan_to_num(self._taken("tx_loss_db"))), 2)
        text = f"{power_dbm:g} - {loss_db:g} + {gain_dbi:g} = {power_dbm - loss_db + gain_dbi:.4g}"
        return _assumed(text) if self._net.ends.assumed[self._at] & int(Assumed.POWER | Assumed.GAIN) else text


_LINES: dict[str, Callable[[_End], str]] = {
    tr("Site"): _End.site,
    tr("Call sign"): _End.call_sign,
    tr("Latitude and longitude, WGS 84"): _End.position,
    tr("Ground elevation, m"): _End.ground,
    tr("Antenna height above ground, m"): _End.height,
    tr("Azimuth, degrees"): _End.azimuth,
    tr("Antenna"): _End.antenna,
    tr("Antenna gain, dBi"): _End.gain,
    tr("Diversity antenna"): _End.diversity,
    tr("Feeder loss, dB"): _End.loss,
    tr("Tx power, dBm"): _End.power,
    tr("ATPC"): _End.atpc,
    tr("E.i.r.p., dBm"): _End.eirp,
}
_OPTIONAL = (_End.call_sign, _End.diversity, _End.atpc)
"""The lines that are left out if neither end has a value."""


def stations_grid(scope: Scope) -> Grid:
    """Return the table of both ends of the one link in `scope`."""
    net, live = scope.analysis.net, [row for row in scope.rows if not row.is_withdrawn]
    if not live:  # a withdrawn link is in no network
        net = Network(net.reader, net.reader.read(scope.rows))
    ends = [[_End(net, Station(scope.project, row, end)) for row in live or scope.rows] for end in ENDS]
    rows = []
    for label, line in _LINES.items():
        texts = [list(map(line, stations)) for stations in ends]
        if line not in _OPTIONAL or any(map(any, texts)):
            rows.append(Row([label, *map(_each_once, texts)]))
    return Grid(
        (Column(""), Column(tr("End A"), "prose"), Column(tr("End B"), "prose")), rows, shares=(0.28, 0.36, 0.36)
    )
