"""The records of an FCC ULS archive that describe a path.

Each field is annotated with its number in the FCC's record layout, which counts from 1. Every value is the archive's
own text. `filing` is the unique system identifier of a licence or an application.
"""

from collections.abc import Container, Iterator
from operator import itemgetter
from typing import Annotated, NamedTuple, TypeVar, get_type_hints

from fwsgui.files.registers.archive import Member
from fwsgui.progress import Progress


class Application(NamedTuple):
    """AD gives an application's purpose and status."""

    filing: Annotated[str, 2]
    file_number: Annotated[str, 3]
    purpose: Annotated[str, 5]
    status: Annotated[str, 6]


class Header(NamedTuple):
    """HD gives a licence's call sign and status. An application has a header too."""

    filing: Annotated[str, 2]
    call_sign: Annotated[str, 5]
    status: Annotated[str, 6]


class Entity(NamedTuple):
    """EN names a licensee or a contact. Only the name is read, and no address or number."""

    filing: Annotated[str, 2]
    kind: Annotated[str, 6]
    name: Annotated[str, 8]


class Path(NamedTuple):
    """PA is a path from a transmitting antenna to a receiving one."""

    filing: Annotated[str, 2]
    action: Annotated[str, 6]
    number: Annotated[str, 7]
    tx_location: Annotated[str, 8]
    tx_antenna: Annotated[str, 9]
    rx_location: Annotated[str, 10]
    rx_antenna: Annotated[str, 11]
    kind: Annotated[str, 13]
    passive: Annotated[str, 14]
    rx_call_sign: Annotated[str, 17]
    status: Annotated[str, 21]


class Segment(NamedTuple):
    """SG is one leg of a path, which ends at a passive repeater or at the receiver."""

    filing: Annotated[str, 2]
    action: Annotated[str, 6]
    path: Annotated[str, 7]
    rx_location: Annotated[str, 10]
    rx_antenna: Annotated[str, 11]
    number: Annotated[str, 12]


class Location(NamedTuple):
    """LO gives a station's position and ground elevation."""

    filing: Annotated[str, 2]
    action: Annotated[str, 6]
    number: Annotated[str, 9]
    ground_m: Annotated[str, 19]
    lat_degrees: Annotated[str, 20]
    lat_minutes: Annotated[str, 21]
    lat_seconds: Annotated[str, 22]
    lat_hemisphere: Annotated[str, 23]
    lon_degrees: Annotated[str, 24]
    lon_minutes: Annotated[str, 25]
    lon_seconds: Annotated[str, 26]
    lon_hemisphere: Annotated[str, 27]
    name: Annotated[str, 43]
    status: Annotated[str, 49]


class Antenna(NamedTuple):
    """AN is an antenna. One that serves several paths has a record for each."""

    filing: Annotated[str, 2]
    action: Annotated[str, 6]
    number: Annotated[str, 7]
    location: Annotated[str, 8]
    kind: Annotated[str, 10]
    """T transmits, R receives, and P is a passive repeater."""
    height_m: Annotated[str, 12]
    model: Annotated[str, 14]
    polarisation: Annotated[str, 16]
    beamwidth_deg: Annotated[str, 17]
    gain_dbi: Annotated[str, 18]
    azimuth_deg: Annotated[str, 19]
    diversity_height_m: Annotated[str, 21]
    diversity_gain_dbi: Annotated[str, 22]
    reflector_height_m: Annotated[str, 24]
    reflector_width_m: Annotated[str, 25]
    repeater_number: Annotated[str, 27]
    back_to_back_tx_dbi: Annotated[str, 28]
    back_to_back_rx_dbi: Annotated[str, 29]
    path: Annotated[str, 33]
    loss_db: Annotated[str, 34]
    status: Annotated[str, 35]


class Emission(NamedTuple):
    """EM gives an emission designator and a modulation of one frequency."""

    filing: Annotated[str, 2]
    location: Annotated[str, 6]
    antenna: Annotated[str, 7]
    mhz: Annotated[str, 8]
    action: Annotated[str, 9]
    designator: Annotated[str, 10]
    modulation: Annotated[str, 12]


class Frequency(NamedTuple):
    """FR gives a frequency and its e.i.r.p.; an adaptive radio has one for each of its modulations."""

    filing: Annotated[str, 2]
    action: Annotated[str, 6]
    location: Annotated[str, 7]
    antenna: Annotated[str, 8]
    mhz: Annotated[str, 11]
    upper_mhz: Annotated[str, 12]
    eirp_dbm: Annotated[str, 21]
    atpc: Annotated[str, 24]
    status: Annotated[str, 28]


R = TypeVar("R", Application, Header, Entity, Path, Segment, Location, Antenna, Emission, Frequency)

CODES: dict[type, str] = {
    Application: "AD",
    Header: "HD",
    Entity: "EN",
    Path: "PA",
    Segment: "SG",
    Location: "LO",
    Antenna: "AN",
    Emission: "EM",
    Frequency: "FR",
}
"""A record's code starts each of its lines, and names its member of the archive."""


def _places(kind: type) -> dict[str, int]:
    """Return where each field of a record stands in its line, counted from 0."""
    return {name: hint.__metadata__[0] - 1 for name, hint in get_type_hints(kind, include_extras=True).items()}


def records(
    kind: type[R], member: Member, progress: Progress, filings: Container[str] | None = None
) -> Iterator[tuple[int, R]]:
    """Yield each record with its first line. Given `filings`, the records of any other are passed over."""
    places = _places(kind)
    pick = itemgetter(*places.values())
    filing_at = places["filing"]
    needed = max(places.values()) + 1
    padding = [""] * needed
    for line, text in member.records(f"{CODES[kind]}|", progress):
        fields = text.split("|", needed)
        if filings is None or fields[filing_at] in filings:
            yield line, kind._make(pick(fields if len(fields) >= needed else fields + padding))
