"""ISED's Technical and Administrative Frequency List (TAFL): no header, and a row for each transmitter and receiver.

The layout is known from other programs' readers, and is unconfirmed on a real file.
"""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from fwsgui.errors import InputError
from fwsgui.files.link_table.link_columns import RECEIVE_LOSS, Values
from fwsgui.files.registers.archive import Member
from fwsgui.files.registers.ised_stations import (
    MOST_TRIED,
    SHARED_READING,
    WIDEST_MISS_DEG,
    Layout,
    Links,
    Port,
    Record,
    far_end,
    ports_by_authorisation,
    with_diversity,
)
from fwsgui.files.registers.register import Register, loss_db_in, quantity_in
from fwsgui.files.tables.delimited import Row
from fwsgui.language import tr
from fwsgui.network.units import DBM_OVER_DBW, DIPOLE_DBI
from fwsgui.progress import Progress

_FIELDS = 61
_LAYOUT = Layout(
    least_fields=55,
    function=1,
    mhz=2,
    width_khz=11,
    designator=12,
    modulation=13,
    erp_dbw=15,
    power_w=16,
    loss_db=17,
    model=23,
    gain_dbi=24,
    beamwidth_deg=26,
    polarisation=28,
    height_m=29,
    azimuth_deg=30,
    site=32,
    call_sign=34,
    lat=41,
    lon=42,
    ground_m=43,
    authorisation=48,
    service=49,
    status=52,
    licensee=55,
)
_FUNCTIONS = ("TX", "RX")
_MARK = "\xef\xbb\xbf"
"""UTF-8's byte-order mark, in a line that is still Latin-1."""
_STARTS = tuple(
    f"{mark}{quote}{function}{quote}," for mark in ("", _MARK) for quote in ('"', "") for function in _FUNCTIONS
)
_NUMBER = re.compile(r"\d*[.,]?\d+")

_READING = tr(
    "Only the fixed service is read. A transmitter is joined to the receivers of its frequency in its authorisation."
)


def is_tafl_row(cells: Sequence[str]) -> bool:
    """Return whether a row is as long as the TAFL's, and starts as they do: with TX or RX, and a frequency."""
    if len(cells) < _LAYOUT.least_fields:
        return False
    function, mhz, *_ = cells
    return function in _FUNCTIONS and bool(_NUMBER.fullmatch(mhz))


def is_tafl(member: Member) -> bool:
    first = member.first_line()
    return first.startswith(_STARTS) and is_tafl_row(_cells(first.rstrip()))


def tafl_rows(members: Sequence[Member], progress: Progress) -> Iterator[Row]:
    """Yield the rows a piece at a time, since the list of all services is too large to hold."""
    for done, member in enumerate(members):
        for line, text in member.records(_STARTS, _within(progress, done, len(members))):
            yield line, _cells(text)


def _within(progress: Progress, done: int, count: int) -> Progress:
    return lambda share: progress(0.7 * (done + share) / count)


def _cells(latin_1: str) -> list[str]:
    """ISED quotes every field and does not always double a quotation mark inside one, which a CSV reader misreads."""
    text = latin_1
    if not text.isascii():
        try:
            text = latin_1.encode("latin-1").decode("utf-8-sig")
        except UnicodeDecodeError:  # a spreadsheet saved it again
            text = latin_1.removeprefix(_MARK).encode("latin-1").decode("cp1252", "replace")
    cells = text.rstrip()[1:-1].split('","')
    if len(cells) == _FIELDS:
        return cells
    try:
        return next(csv.reader([text]))
    except csv.Error:
        return [text]


def read_tafl(rows: Iterable[Row], progress: Progress) -> Register:
    register = Register("ISED TAFL", f"{_READING} {SHARED_READING}")
    authorisations = ports_by_authorisation(register, _fixed_records(register, rows))
    for done, (name, ports) in enumerate(authorisations.items()):
        if not done % 1000:
            progress(0.7 + 0.3 * done / len(authorisations))
        _add_authorisation(Links(register, name), ports)
    return register


def _fixed_records(register: Register, rows: Iterable[Row]) -> Iterator[tuple[int, Record]]:
    other_service = tr("of services other than the fixed service")
    for line, cells in rows:
        try:
            record = _LAYOUT.record(cells)
            if record.function not in _FUNCTIONS:
                raise InputError(tr("a row of the TAFL starts with TX or RX"))
        except InputError as error:
            register.rows.append((line, error))
            continue
        if record.is_fixed:
            yield line, record
        else:
            register.skip_live(other_service)


def _add_authorisation(links: Links, ports: list[Port]) -> None:
    """A port with no partner is still read, since its far end may be abroad or in another authorisation."""
    transmitters = [port for port in ports if port.record.function == "TX"]
    receivers = with_diversity([port for port in ports if port.record.function == "RX"])
    sending = _by_frequency(transmitters)
    receiving = _by_frequency(receivers)
    paths: list[tuple[Port | None, Port | None]] = [(_partner(port, sending), port) for port in receivers]
    paired = {id(transmitter) for transmitter, _ in paths}
    paths += [(port, _partner(port, receiving)) for port in transmitters if id(port) not in paired]
    stations = {port.station: port for port in reversed(ports)}
    for transmitter, receiver in sorted(paths, key=_first_line):
        known = transmitter or receiver
        assert known
        a = transmitter or far_end(known, stations)
        b = receiver or far_end(known, stations)
        values = (a.place("a") if a else {}) | (b.place("b") if b else {})
        if receiver:
            values |= receiver.carrier() | receiver.antenna("b")
            values[RECEIVE_LOSS.format("b")] = loss_db_in(receiver.record.loss_db)
        if transmitter:
            values |= transmitter.carrier() | transmitter.antenna("a") | _power(transmitter)
        links.add(known.line, a, b, values)


def _first_line(path: tuple[Port | None, Port | None]) -> int:
    return next(port.line for port in path if port)


def _by_frequency(ports: list[Port]) -> dict[float, list[Port]]:
    found: dict[float, list[Port]] = {}
    for port in ports:
        found.setdefault(port.hz, []).append(port)
    return found


def _partner(port: Port, others: dict[float, list[Port]]) -> Port | None:
    """Return the port at the far end of a port's path.

    Of those on its frequency at another place, it prefers one that it faces, and then one of its polarisation.
    """
    elsewhere = (other for other in others.get(port.hz, ()) if not _same_place(port, other))
    candidates = list(islice(elsewhere, MOST_TRIED))
    if len(candidates) < 2:
        return candidates[0] if candidates else None

    def unlikeliness(other: Port) -> tuple[bool, bool, float]:
        miss_deg = (port.miss_deg(other.station) or 0) + (other.miss_deg(port.station) or 0)
        return miss_deg > 2 * WIDEST_MISS_DEG, other.record.polarisation != port.record.polarisation, miss_deg

    return min(candidates, key=unlikeliness)


def _same_place(port: Port, other: Port) -> bool:
    position = port.station.position
    return position == other.station.position if position else port.station == other.station


def _power(transmitter: Port) -> Values:
    """The highest output of its records, or else the highest e.r.p., as an e.i.r.p. wherever the gain allows.

    Its end has one loss, which becomes the receiver's when two directions are joined. The e.i.r.p. does not change.
    """
    loss_db = loss_db_in(transmitter.record.loss_db)
    gain_dbi = transmitter.antenna("a")["gain_a_dbi"]
    power_dbm = _highest(quantity_in("power", f"{record.power_w} W") for record in transmitter.records)
    # The file has 0 for an e.r.p. that was not given.
    erp_dbw = _highest(quantity_in("eirp", record.erp_dbw) or None for record in transmitter.records)
    values: Values = {"loss_a_db": loss_db}
    if power_dbm is not None and gain_dbi is not None:
        values["eirp_a_dbm"] = round(power_dbm + gain_dbi - (loss_db or 0), 4)
    elif power_dbm is not None:
        values["power_a_dbm"] = power_dbm
    elif erp_dbw is not None:
        values["eirp_a_dbm"] = round(erp_dbw + DBM_OVER_DBW + DIPOLE_DBI, 4)
    return values


def _highest(levels: Iterable[float | None]) -> float | None:
    return max((level for level in levels if level is not None), default=None)
