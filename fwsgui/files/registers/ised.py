"""The station extract of ISED, Canada's regulator: CSV with no header, and a row for each frequency at a station."""

import csv
import re
from typing import NamedTuple

from fwsgui.errors import InputError
from fwsgui.files.link_columns import Values, keep_as_text
from fwsgui.files.registers.register import Register, numbers
from fwsgui.language import tr
from fwsgui.radio.geometry import Position, angle_between_deg, bearing_deg
from fwsgui.rules.checker import Progress

_FIELDS = 23
_CANCELLED = "-2"
_START = re.compile(r'-?\d{0,3},\d+,\d+,"?\d{6,}-\d+"?,')
_WIDEST_MISS_DEG = 15
_READING = tr(
    "ISED does not say whether a row's frequency is sent or received. It is read as received, since the extract "
    "exists to protect receivers; if that is wrong, high and low are reversed. The extract gives no power, and no key "
    "to its polarisation codes was found, so both are unknown."
)
_EQUIPMENT = {"ground_{}_m": 12, "height_{}_m": 14, "azimuth_{}_deg": 15, "gain_{}_dbi": 21, "loss_{}_db": 22}


class _Station(NamedTuple):
    name: str
    position: Position | None


class _Row(NamedTuple):
    line: int
    fields: list[str]
    """With a blank in front, so that they count from 1."""
    station: _Station

    def as_end(self, end: str) -> Values:
        values = numbers((column.format(end), self.fields[field]) for column, field in _EQUIPMENT.items())
        if self.station.position:
            values[f"lat_{end}"], values[f"lon_{end}"] = self.station.position
        return values | ({f"site_{end}": self.station.name} if self.station.name else {})


def is_ised(text: str) -> bool:
    first = text.lstrip()[:2000].partition("\n")[0]
    return bool(_START.match(first)) and first.count(",") >= _FIELDS - 1


def read_ised(text: str, progress: Progress) -> Register:
    register = Register("ISED", _READING)
    authorisations: dict[str, list[_Row]] = {}
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        if not number % 5000:
            progress(number / len(lines) / 2)
        # A line at a time: the last field has a closing quote and no opening one, which can swallow the next line.
        try:
            fields = ["", *next(csv.reader([line.strip()]), [])]
        except csv.Error:
            fields = ["", line]
        if len(fields) > _FIELDS and fields[1] == _CANCELLED:
            register.skipped[tr("on cancelled authorisations")] += 1
        elif len(fields) > _FIELDS:
            place = numbers([("lat", fields[10]), ("lon", fields[11])])
            station = _Station(fields[8].strip(), (place["lat"], place["lon"]) if len(place) == 2 else None)
            authorisations.setdefault(fields[4].strip(), []).append(_Row(number, fields, station))
        elif line.strip():
            register.rows.append(
                (
                    number,
                    InputError(
                        tr(
                            "{count} fields, where ISED's rows have at least {fields}",
                            count=len(fields) - 1,
                            fields=_FIELDS,
                        )
                    ),
                )
            )
    for done, (name, rows) in enumerate(authorisations.items()):
        if not done % 1000:
            progress(0.5 + done / len(authorisations) / 2)
        _add_authorisation(register, name, rows)
    return register


def _add_authorisation(register: Register, name: str, rows: list[_Row]) -> None:
    stations = {row.station: row for row in reversed(rows)}
    links: dict[frozenset[_Station], str] = {}
    seen = set()
    for row in rows:
        fields = row.fields
        values = numbers([("tx_a_mhz", fields[20]), ("width_mhz", fields[18][:4]), ("width_mhz", f"{fields[19]} kHz")])
        mark = (row.station, *fields[14:16], *fields[19:24])
        if "tx_a_mhz" not in values or mark in seen:
            register.skipped[
                tr("that repeat another row") if mark in seen else tr("with no frequency that can be read")
            ] += 1
            continue
        seen.add(mark)
        far = _far_end(row, stations)
        ends = frozenset({row.station, far.station} if far else {row.station})
        link = links.setdefault(ends, f"{name}/{len(links) + 1}" if links else name)
        values |= {"link": link, **row.as_end("b")}
        if far:
            values |= {
                column: value
                for column, value in far.as_end("a").items()
                if column.startswith(("site", "lat", "lon", "ground")) or not _varies(rows, far)
            }
        if rows[0].fields[5].strip():
            values["operator"] = rows[0].fields[5].strip()
        if fields[23].strip():
            keep_as_text(values, "polarisation_code", fields[23].strip())
        register.rows.append((row.line, values))


def _varies(rows: list[_Row], of: _Row) -> bool:
    """Whether the station has several antennas, so that only the returning row can say which one sends."""
    return any(
        row.station == of.station and (row.fields[14:16], row.fields[21:23]) != (of.fields[14:16], of.fields[21:23])
        for row in rows[:200]
    )


def _far_end(row: _Row, stations: dict[_Station, _Row]) -> _Row | None:
    """The authorisation's other station; or, of several, the one that the antenna points at."""
    others = [other for station, other in list(stations.items())[:50] if station != row.station]
    if len(others) < 2:
        return others[0] if others else None
    here, azimuth_deg = row.station.position, numbers([("azimuth", row.fields[15])]).get("azimuth")
    misses = [
        (angle_between_deg(azimuth_deg, bearing_deg(here, other.station.position)), index)
        for index, other in enumerate(others)
        if here and other.station.position and azimuth_deg is not None
    ]
    return others[min(misses)[1]] if misses and min(misses)[0] <= _WIDEST_MISS_DEG else None
