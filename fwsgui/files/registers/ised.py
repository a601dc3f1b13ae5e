"""The station extract of ISED, Canada's regulator: CSV with no header, and a row for each frequency at a station."""

import csv
import re
from collections.abc import Iterator

from fwsgui.errors import InputError
from fwsgui.files.registers.ised_stations import (
    SHARED_READING,
    Layout,
    Links,
    Port,
    Record,
    Station,
    far_end,
    ports_by_authorisation,
    with_diversity,
)
from fwsgui.files.registers.register import Register, loss_db_in
from fwsgui.language import tr
from fwsgui.progress import Progress

_LAYOUT = Layout(
    least_fields=23,
    status=1,
    service=2,
    authorisation=4,
    licensee=5,
    call_sign=7,
    site=8,
    lat=10,
    lon=11,
    ground_m=12,
    height_m=14,
    azimuth_deg=15,
    designator=18,
    width_khz=19,
    mhz=20,
    gain_dbi=21,
    loss_db=22,
    polarisation=23,
    model=25,
    modulation=28,
)
_START = re.compile(r'-?\d{0,3},\d+,\d+,"?\d{6,}-\d+"?,')
_READING = tr(
    "ISED does not say whether a row's frequency is sent or received. It is read as received, since the extract "
    "exists to protect receivers; if that is wrong, high and low are reversed. The extract gives no power."
)


def is_ised(text: str) -> bool:
    first = text.lstrip()[:2000].partition("\n")[0]
    return bool(_START.match(first)) and first.count(",") >= _LAYOUT.least_fields - 1


def read_ised(text: str, progress: Progress) -> Register:
    register = Register("ISED", f"{_READING} {SHARED_READING}")
    authorisations = ports_by_authorisation(register, _records(register, text, progress))
    for done, (name, ports) in enumerate(authorisations.items()):
        if not done % 1000:
            progress(0.5 + done / len(authorisations) / 2)
        _add_authorisation(Links(register, name), with_diversity(ports))
    return register


def _records(register: Register, text: str, progress: Progress) -> Iterator[tuple[int, Record]]:
    lines = text.split("\n")
    for number, line in enumerate(map(str.strip, lines), 1):
        if not number % 5000:
            progress(number / len(lines) / 2)
        if not line:
            continue
        # A line at a time: the last field has a closing quote and no opening one, which can swallow the next line.
        try:
            fields = next(csv.reader([line]))
        except csv.Error:
            fields = [line]
        fields[-1] = fields[-1].rstrip('"')
        try:
            yield number, _LAYOUT.record(fields)
        except InputError as error:
            register.rows.append((number, error))


def _add_authorisation(links: Links, receivers: list[Port]) -> None:
    stations = {port.station: port for port in reversed(receivers)}
    antennas: dict[Station, set[tuple[str, ...]]] = {}
    for port in receivers:
        record = port.record
        antenna = (record.height_m, record.azimuth_deg, record.gain_dbi, record.loss_db)
        antennas.setdefault(port.station, set()).add(antenna)
    for port in receivers:
        values = port.carrier() | port.place("b") | port.antenna("b")
        values["loss_b_db"] = loss_db_in(port.record.loss_db)
        far = far_end(port, stations)
        if far:
            values |= far.place("a")
        # Of a station with several antennas, only the returning row can say which one sends.
        if far and len(antennas[far.station]) == 1:
            values |= far.antenna("a")
            values["loss_a_db"] = loss_db_in(far.record.loss_db)
        links.add(port.line, far, port, values)
