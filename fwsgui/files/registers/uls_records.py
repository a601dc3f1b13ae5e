"""The records of an FCC ULS archive that describe a path, with each field's number in the FCC's record layout.

Every value is the archive's own text. `filing` is the unique system identifier of a licence or an application.
"""

from collections.abc import Container, Iterator
from operator import itemgetter
from typing import NamedTuple, TypeVar

from fwsgui.files.registers.archive import Member
from fwsgui.progress import Progress


class Application(NamedTuple):
    filing: str
    file_number: str
    purpose: str
    status: str


class Header(NamedTuple):
    filing: str
    call_sign: str
    status: str


class Entity(NamedTuple):
    """Only the name is read: no contact, address or number."""

    filing: str
    kind: str
    name: str


class Path(NamedTuple):
    filing: str
    action: str
    number: str
    tx_location: str
    tx_antenna: str
    rx_location: str
    rx_antenna: str
    kind: str
    passive: str
    rx_call_sign: str
    status: str


class Segment(NamedTuple):
    filing: str
    action: str
    path: str
    rx_location: str
    rx_antenna: str
    number: str


class Location(NamedTuple):
    filing: str
    action: str
    number: str
    ground_m: str
    lat_degrees: str
    lat_minutes: str
    lat_seconds: str
    lat_hemisphere: str
    lon_degrees: str
    lon_minutes: str
    lon_seconds: str
    lon_hemisphere: str
    name: str
    status: str


class Antenna(NamedTuple):
    """An antenna that serves several paths has a record for each."""

    filing: str
    action: str
    number: str
    location: str
    kind: str
    """T transmits, R receives, and P is a passive repeater."""
    height_m: str
    model: str
    polarisation: str
    beamwidth_deg: str
    gain_dbi: str
    azimuth_deg: str
    diversity_height_m: str
    diversity_gain_dbi: str
    reflector_height_m: str
    reflector_width_m: str
    repeater_number: str
    back_to_back_tx_dbi: str
    back_to_back_rx_dbi: str
    path: str
    loss_db: str
    status: str


class Emission(NamedTuple):
    filing: str
    location: str
    antenna: str
    mhz: str
    action: str
    designator: str
    modulation: str


class Frequency(NamedTuple):
    """An adaptive radio has a record for each of its modulations."""

    filing: str
    action: str
    location: str
    antenna: str
    mhz: str
    upper_mhz: str
    eirp_dbm: str
    atpc: str
    status: str


R = TypeVar("R", Application, Header, Entity, Path, Segment, Location, Antenna, Emission, Frequency)

LAYOUTS: dict[type, tuple[str, tuple[int, ...]]] = {
    Application: ("AD", (2, 3, 5, 6)),
    Header: ("HD", (2, 5, 6)),
    Entity: ("EN", (2, 6, 8)),
    Path: ("PA", (2, 6, 7, 8, 9, 10, 11, 13, 14, 17, 21)),
    Segment: ("SG", (2, 6, 7, 10, 11, 12)),
    Location: ("LO", (2, 6, 9, 19, 20, 21, 22, 23, 24, 25, 26, 27, 43, 49)),
    Antenna: ("AN", (2, 6, 7, 8, 10, 12, 14, 16, 17, 18, 19, 21, 22, 24, 25, 27, 28, 29, 33, 34, 35)),
    Emission: ("EM", (2, 6, 7, 8, 9, 10, 12)),
    Frequency: ("FR", (2, 6, 7, 8, 11, 12, 21, 24, 28)),
}
"""Each record's member, and the numbers of its fields, which count from 1."""


def records(
    kind: type[R], member: Member, progress: Progress, filings: Container[str] | None = None
) -> Iterator[tuple[int, R]]:
    """Each record with its first line. Given `filings`, the records of any other are passed over."""
    code, numbers = LAYOUTS[kind]
    pick = itemgetter(*(number - 1 for number in numbers))
    last = numbers[-1]
    padding = [""] * last
    for line, text in member.records(f"{code}|", progress):
        fields = text.split("|", last)
        if filings is None or fields[1] in filings:
            yield line, kind._make(pick(fields if len(fields) >= last else fields + padding))
