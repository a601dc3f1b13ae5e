"""Tables with a row for each station, transmitter or receiver. Each transmitter is joined to what receives it.

The result has a row for each direction, as a register has, and `pairing` then makes duplex links of those.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product

from fwsgui.errors import InputError
from fwsgui.files.link_table.link_columns import Read, Values, turned
from fwsgui.files.link_table.site_finder import Spot
from fwsgui.files.link_table.withdrawals import is_withdrawn
from fwsgui.files.tables.likely import direction_in
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.mirrored import one_way_where_mirrored
from fwsgui.files.tables.uses import end_of, kind_of
from fwsgui.language import tr
from fwsgui.network.plausibility import PATH_KM
from fwsgui.radio.geometry import angle_between_deg, bearing_deg, centred_m

_PLACES = ("site", "lat", "position", "easting")
_OF_THE_CARRIER = ("tx", "pol", "power", "eirp", "atpc")
"""What a row says of its transmitter. The rest of an end's columns are of its place and antenna."""
_AIM_DEG = 10
"""An antenna points at a station if its stated azimuth is within this of the bearing."""
_FEW = 50
_LONGEST_M = PATH_KM[1] * 1000
_Cell = tuple[int, ...] | None
"""A cell is a cube of a grid in space, as wide as the longest path. A station with no position has None."""


@dataclass(slots=True)
class _Station:
    line: int
    values: Values
    spot: Spot
    sends_hz: int | None
    receives_hz: int | None
    centred_m: tuple[float, float, float] | None = None
    is_received: bool = False
    """Its receiver has been given to a transmitter's row."""


def _has_places(mapping: Mapping, end: str) -> bool:
    return any(kind_of(column) in _PLACES and end_of(column) == end for column in mapping.index_of)


def is_station_list(mapping: Mapping) -> bool:
    """A table that names end A says that its rows are links."""
    if _has_places(mapping, "b"):
        return False
    places = [at for column, at in mapping.index_of.items() if kind_of(column) in _PLACES]
    has_named_end = any(mapping.meanings[at].end or mapping.meanings[at].field.endswith("_a") for at in places)
    return "direction" in mapping.index_of or (bool(places) and not has_named_end)


def as_links(rows: Iterable[Read], mapping: Mapping, outcome: Counter[str]) -> Iterator[Read]:
    """`outcome` counts how the stations fared."""
    if is_station_list(mapping):
        yield from _joined(rows, outcome)
    elif "direction" in mapping.index_of:
        yield from _sent_from_a(rows, mapping)
    elif mapping.has_values("tx_b_mhz") and not all(map(mapping.is_stated, mapping.read_as("tx_a_mhz", "tx_b_mhz"))):
        yield from one_way_where_mirrored(rows)
    else:
        yield from rows


def _direction(values: Values) -> str:
    cell = values.pop("direction", "")
    direction = direction_in(cell)
    if cell and not direction:
        raise InputError(tr("its direction is none that is known, such as Tx, Rx, go or return"))
    return direction


def _sent_from_a(rows: Iterable[Read], mapping: Mapping) -> Iterator[Read]:
    """In a table with both ends and one frequency, a row that returns or receives has a carrier from end B."""
    has_both = "tx_b_mhz" in mapping.index_of
    for line, values in rows:
        try:
            if isinstance(values, InputError) or _direction(values) not in ("returns", "receives") or has_both:
                yield line, values
                continue
        except InputError as error:
            yield line, error
            continue
        of_carrier = [
            column
            for column in values
            if kind_of(column) in _OF_THE_CARRIER
            and end_of(column) == "a"
            and not mapping.meanings[mapping.index_of.get(column, 0)].end
        ]
        carrier = {
            column: values.pop(column) for column in dict.fromkeys((*of_carrier, "tx_a_mhz")) if column in values
        }
        yield line, {column: value for column, value in turned(values).items() if column != "turned"} | carrier


def _joined(rows: Iterable[Read], outcome: Counter[str]) -> Iterator[Read]:
    groups: defaultdict[Hashable, list[_Station]] = defaultdict(list)
    results: list[Read] = []
    above: Values = {}
    for line, values in rows:
        try:
            if isinstance(values, InputError):
                raise values
            sent = values.get("tx_a_mhz"), values.get("tx_b_mhz")
            if "link" in above and None not in sent and sent == (above.get("tx_b_mhz"), above.get("tx_a_mhz")):
                values.setdefault("link", above["link"])  # a link's name may stand only on its first row
            above = values
            groups[_group_of(values)].append(_station(line, values))
        except InputError as error:
            results.append((line, error))
    for key, stations in groups.items():
        results += _join_group(stations, outcome, is_named=isinstance(key, str))
    yield from sorted(results, key=lambda read: read[0])


def _group_of(values: Values) -> Hashable:
    return values.get("link") or values.get("licence") or (values.get("operator"),)


def _station(line: int, values: Values) -> _Station:
    sends_hz, receives_hz = values.get("tx_a_mhz"), values.get("tx_b_mhz")
    if _direction(values) == "receives":
        sends_hz, receives_hz = None, receives_hz or sends_hz
    spot = Spot(values.get("site_a", ""), values.get("lat_a"), values.get("lon_a"), None)
    return _Station(line, values, spot, sends_hz, receives_hz, spot.position and centred_m(*spot.position))


def _join_group(stations: list[_Station], outcome: Counter[str], *, is_named: bool) -> Iterator[Read]:
    """The stations are those of one link or licence, or if that is not `is_named`, of one operator."""
    receivers: defaultdict[Hashable, list[_Station]] = defaultdict(list)
    is_few = len(stations) <= _FEW
    for station in stations:
        receivers[station.receives_hz, None if is_few else _cell(station)].append(station)
    alone = []
    for station in (station for station in stations if station.sends_hz):
        near = _cells_around(None if is_few else _cell(station))
        candidates = [other for cell in near for other in receivers.get((station.sends_hz, cell), ())]
        if not candidates and is_named and is_few and not station.receives_hz:  # its rows are all transmitters
            candidates = [other for other in stations if not other.receives_hz]
        alike = [other for other in candidates if is_withdrawn(other.values) == is_withdrawn(station.values)]
        far = _far_end(station, alike, is_named=is_named)
        if not (far or is_withdrawn(station.values)):  # a withdrawn row would take a live receiver's protection
            far = _far_end(station, candidates, is_named=is_named) if len(alike) < len(candidates) else None
        if far:
            far.is_received = far.receives_hz == station.sends_hz or far.is_received
            outcome["joined"] += 1
            yield station.line, _direction_row(station, far)
        else:
            alone.append(station)
    for station in alone + [station for station in stations if not station.sends_hz]:
        if station.sends_hz or not station.is_received:
            outcome["alone"] += bool(station.sends_hz or station.receives_hz)
            yield station.line, _lone_row(station)
    joined = {id(station) for station in stations} - {id(station) for station in alone}
    for station in stations:  # what it sends found a receiver, and what it receives found no transmitter
        if station.sends_hz and station.receives_hz and id(station) in joined and not station.is_received:
            outcome["alone"] += 1
            yield (
                station.line,
                _lone_row(replace(station, sends_hz=None)),
            )


def _cell(station: _Station) -> _Cell:
    return station.centred_m and tuple(math.floor(metres / _LONGEST_M) for metres in station.centred_m)


def _cells_around(cell: _Cell) -> Iterable[_Cell]:
    return product(*((at - 1, at, at + 1) for at in cell)) if cell else (None,)


def _far_end(station: _Station, candidates: list[_Station], *, is_named: bool) -> _Station | None:
    """The only place that can be it. Outside one link or licence, positions or azimuths must bear that out."""
    others = [
        other
        for other in candidates
        if other is not station
        and (None in (other.sends_hz, station.receives_hz) or other.sends_hz == station.receives_hz)
        and _may_face(station, other, is_named=is_named)
    ]
    if not others and is_named:  # a wrong azimuth is for the rule doubtful-data to flag
        others = [other for other in candidates if other is not station and not _at_one_place(station, other)]
    others.sort(key=lambda other: (_miss_deg(station, other), _polarisation(other) != _polarisation(station)))
    rivals = [other for other in others[1:] if not other.spot.could_be(others[0].spot)]
    if tied := [other for other in rivals if _miss_deg(station, other) < _miss_deg(station, others[0]) + 1]:
        return _nearest_in_line(station, [others[0], *tied])
    return others[0] if others else None


def _nearest_in_line(station: _Station, others: list[_Station]) -> _Station | None:
    """Hops of one route may lie in line and reuse a channel. An antenna is then aimed at the nearest that faces it."""
    if not all(one.centred_m and "azimuth_a_deg" in one.values for one in (station, *others)):
        return None
    return min(others, key=lambda other: math.dist(station.centred_m or (), other.centred_m or ()))


def _at_one_place(one: _Station, other: _Station) -> bool:
    here, there = one.spot.position, other.spot.position
    return not one.spot.is_blank and (one.spot.could_be(other.spot) or (here is not None and here == there))


def _may_face(one: _Station, other: _Station, *, is_named: bool) -> bool:
    here, there = one.centred_m, other.centred_m
    if here and there and math.dist(here, there) > _LONGEST_M:
        return False
    has_evidence = is_named or bool(here and there) or all("azimuth_a_deg" in end.values for end in (one, other))
    return has_evidence and _miss_deg(one, other) <= _AIM_DEG and not _at_one_place(one, other)


def _miss_deg(one: _Station, other: _Station) -> float:
    """Return how far the worse of the two stated azimuths is from the other station, or 0 if none is stated."""
    here, there = one.spot.position, other.spot.position
    ours, theirs = one.values.get("azimuth_a_deg"), other.values.get("azimuth_a_deg")
    if not (here and there):
        return 0 if ours is None or theirs is None else angle_between_deg(ours, theirs + 180)
    aims = ((ours, here, there), (theirs, there, here))
    return max(0 if aim is None else angle_between_deg(aim, bearing_deg(start, end)) for aim, start, end in aims)


def _polarisation(station: _Station) -> str:
    return str(station.values.get("pol_a", station.values.get("polarisation", "")))


def _own_end(values: Values) -> Values:
    """Return a row without what it says of the other end's carrier."""
    return {column: value for column, value in values.items() if column not in ("tx_b_mhz", "pol_b", "polarisation")}


def _direction_row(sender: _Station, far: _Station) -> Values:
    far_end = {
        column: value
        for column, value in turned({key: one for key, one in far.values.items() if key != "extra"}).items()
        if "b" in column.split("_") and kind_of(column) not in _OF_THE_CARRIER
    }
    row = far_end | _own_end(sender.values)
    row.pop("group", None)
    if polarisation := _polarisation(sender):
        row["pol_a"] = polarisation
    return _named(row)


def _lone_row(station: _Station) -> Values:
    """Make the row of a station whose far end is not known. A receiver is still protected, and has no power."""
    row = dict(station.values)
    if not station.sends_hz and station.receives_hz:
        row = {column: value for column, value in _own_end(row).items() if kind_of(column) not in _OF_THE_CARRIER}
        row["tx_b_mhz"] = station.receives_hz
        if polarisation := station.values.get("pol_b") or _polarisation(station):
            row["pol_b"] = polarisation
    elif station.is_received:
        row.pop("tx_b_mhz", None)
    return _named(row)


def _named(row: Values) -> Values:
    if licence := row.pop("licence", ""):
        row["path"] = licence
    return row
