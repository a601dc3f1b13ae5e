"""What ISED's two files share: a record for each frequency at a station, and links made of an authorisation's."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import NamedTuple

from fwsgui.bands.fitting import End
from fwsgui.equipment.designators import KEPT_HEADER
from fwsgui.errors import InputError
from fwsgui.files.link_table.link_columns import Values, keep_as_text, turned
from fwsgui.files.link_table.modulation_lists import modulation_list
from fwsgui.files.registers.register import Register, antenna_and_gain, name_in, quantity_in, stated
from fwsgui.language import tr
from fwsgui.network.records import Polarisation
from fwsgui.network.values import designator_hz
from fwsgui.radio.geometry import Position, angle_between_deg, bearing_deg

WIDEST_MISS_DEG = 15
"""Our bound on how far a stated azimuth is from the station that its antenna points at."""
MOST_TRIED = 64
POLARISATIONS: dict[str, Polarisation] = {"A": "H", "B": "V", "G": "HV", "L": "HV"}
"""G is co-channel dual, and L dual. The code H is no horizontal, but elliptical."""
SHARED_READING = tr(
    "Polarisation A is read as H, B as V, and G and L as both, by a key known at second hand; any other is unknown. "
    "The file lists no passive repeaters, so every path is read as direct."
)

_FIXED_SERVICE = "2"
_CANCELLED = "-2"
_SAME_BEAM_DEG = 3


def _code(text: str) -> str:
    """Programs that save the file again may write 2 as 2.0."""
    return text.removesuffix(".0")


class Record(NamedTuple):
    """The fields that are read from either of ISED's files.

    Every value is the file's own text, and is blank if that file has no such field.
    """

    function: str
    """It is TX or RX."""
    status: str
    service: str
    authorisation: str
    licensee: str
    call_sign: str
    site: str
    lat: str
    lon: str
    ground_m: str
    height_m: str
    azimuth_deg: str
    designator: str
    width_khz: str
    mhz: str
    gain_dbi: str
    loss_db: str
    polarisation: str
    model: str
    beamwidth_deg: str
    modulation: str
    power_w: str
    erp_dbw: str

    @property
    def is_fixed(self) -> bool:
        """Whether it is of the fixed service. The extract also protects a radio telescope."""
        return _code(self.service) in (_FIXED_SERVICE, "")


class Layout:
    """Where a file has each field of `Record`. The numbers count from 1."""

    def __init__(self, least_fields: int, **numbers: int) -> None:
        self.least_fields = least_fields
        self._pick = itemgetter(*(numbers.get(name, 0) for name in Record._fields))
        self._padding = [""] * (max(numbers.values()) - least_fields)

    def record(self, fields: Sequence[str]) -> Record:
        if len(fields) < self.least_fields:
            raise InputError(
                tr(
                    "{count} fields, where ISED's rows have at least {fields}",
                    count=len(fields),
                    fields=self.least_fields,
                )
            )
        # The blank in front stands for each field that the file lacks, and makes the others count from 1.
        return Record._make(map(str.strip, self._pick(["", *fields, *self._padding])))


class Station(NamedTuple):
    """A station is known by its name and its position together."""

    name: str
    position: Position | None


@dataclass(slots=True)
class Port:
    """One frequency at one antenna, with the records that list it. An adaptive radio may have several."""

    line: int
    station: Station
    hz: float
    azimuth_deg: float | None
    records: list[Record]
    diversity: Record | None = None

    @property
    def record(self) -> Record:
        return self.records[0]

    def miss_deg(self, far: Station) -> float | None:
        """Return the angle between its azimuth and the bearing of a station, if both are known."""
        here = self.station.position
        if here is None or far.position is None or self.azimuth_deg is None:
            return None
        return angle_between_deg(self.azimuth_deg, bearing_deg(here, far.position))

    def place(self, end: End) -> Values:
        lat, lon = self.station.position or (None, None)
        return {
            f"site_{end}": self.station.name,
            f"lat_{end}": lat,
            f"lon_{end}": lon,
            f"ground_{end}_m": quantity_in("ground", self.record.ground_m),
            f"call_sign_{end}": name_in(self.record.call_sign),
        }

    def antenna(self, end: End) -> Values:
        record = self.record
        model = record.model if record.is_fixed else ""
        name, gain_dbi = antenna_and_gain(model, record.gain_dbi, record.beamwidth_deg)
        values = {
            f"antenna_{end}": name,
            f"gain_{end}_dbi": gain_dbi,
            f"height_{end}_m": quantity_in("height", record.height_m),
            f"azimuth_{end}_deg": self.azimuth_deg,
        }
        if self.diversity:
            values[f"diversity_height_{end}_m"] = quantity_in("height", self.diversity.height_m)
            values[f"diversity_gain_{end}_dbi"] = quantity_in("gain", self.diversity.gain_dbi) or None
        return values

    def carrier(self) -> Values:
        """Return the columns of its carrier, as sent from end A."""
        record = self.record
        values = {
            "tx_a_mhz": self.hz,
            "width_mhz": max(map(_width_hz, self.records)) or None,
            "pol_a": POLARISATIONS.get(record.polarisation.upper()),
            "modulation": modulation_list(tuple(one.modulation for one in self.records)),
            "operator": record.licensee,
            "regulator": "ISED" if record.is_fixed else "",
        }
        if designators := dict.fromkeys(filter(None, (name_in(one.designator) for one in self.records))):
            keep_as_text(values, KEPT_HEADER, ", ".join(designators))
        if record.polarisation:
            keep_as_text(values, "polarisation_code", record.polarisation)
        return stated(values)


def _width_hz(record: Record) -> float:
    return quantity_in("width", f"{record.width_khz} kHz") or designator_hz(record.designator[:4]) or 0


def _station(record: Record) -> Station:
    lat = quantity_in("lat", record.lat)
    lon = quantity_in("lon", record.lon)
    is_placed = lat is not None and lon is not None and (lat, lon) != (0, 0)
    return Station(record.site, (lat or 0.0, lon or 0.0) if is_placed else None)


def ports_by_authorisation(register: Register, records: Iterable[tuple[int, Record]]) -> dict[str, list[Port]]:
    """Gather the records into ports. What is left out is counted in `register`."""
    ports: dict[tuple[object, ...], Port] = {}
    authorisations: dict[str, list[Port]] = {}
    for line, record in records:
        hz = quantity_in("tx", record.mhz)
        if _code(record.status) == _CANCELLED:
            register.skipped[tr("on cancelled authorisations")] += 1
            continue
        if hz is None:
            register.skip_live(tr("with no frequency from 100 MHz up"))
            continue
        station = _station(record)
        antenna = (record.height_m, record.azimuth_deg, record.gain_dbi, record.polarisation)
        key = (record.authorisation, record.function, station, hz, antenna)
        if key in ports:
            ports[key].records.append(record)
            register.skipped[tr("that repeat another row")] += 1
        else:
            ports[key] = Port(line, station, hz, quantity_in("azimuth", record.azimuth_deg), [record])
            authorisations.setdefault(record.authorisation or f"row {line}", []).append(ports[key])
    return authorisations


def with_diversity(receivers: list[Port]) -> list[Port]:
    """Two antennas that take one carrier from one direction at two heights are a main and its diversity antenna.

    The file does not say which is which. The one with more gain, or else the higher, is taken for the main.
    """
    alike: dict[tuple[Station, float, str], list[Port]] = {}
    for port in receivers:
        alike.setdefault((port.station, port.hz, port.record.polarisation), []).append(port)
    if len(alike) == len(receivers):
        return receivers
    mains: list[Port] = []
    for ports in alike.values():
        found: list[Port] = []
        for port in sorted(ports, key=_gain_and_height, reverse=True):
            main = next((one for one in found[:MOST_TRIED] if _is_diversity_of(port, one)), None)
            if main:
                main.diversity = port.record
            else:
                found.append(port)
        mains += found
    return sorted(mains, key=lambda port: port.line)


def _gain_and_height(port: Port) -> tuple[float, float]:
    return quantity_in("gain", port.record.gain_dbi) or 0, quantity_in("height", port.record.height_m) or 0


def _is_diversity_of(port: Port, main: Port) -> bool:
    if main.diversity or port.azimuth_deg is None or main.azimuth_deg is None:
        return False
    same_beam = angle_between_deg(port.azimuth_deg, main.azimuth_deg) <= _SAME_BEAM_DEG
    return same_beam and port.record.height_m != main.record.height_m


def far_end(port: Port, stations: Mapping[Station, Port]) -> Port | None:
    """Return a port of the authorisation's other station; or, of several, of the one that the antenna points at."""
    others: list[Port] = []
    for station, other in stations.items():
        if station != port.station:
            others.append(other)
        if len(others) == MOST_TRIED:
            break
    if len(others) < 2:
        return others[0] if others else None
    misses = [(miss, at) for at, other in enumerate(others) if (miss := port.miss_deg(other.station)) is not None]
    if not misses:
        return None
    least_deg, nearest = min(misses)
    return others[nearest] if least_deg <= WIDEST_MISS_DEG else None


class Links:
    """An authorisation's links, one for each pair of stations. The first has the authorisation's own number."""

    def __init__(self, register: Register, authorisation: str) -> None:
        self._register = register
        self._authorisation = authorisation
        self._names: dict[tuple[Station | None, Station | None], str] = {}

    def add(self, line: int, a: Port | None, b: Port | None, values: Values) -> None:
        """Add the row `values`, which is sent from `a` to `b`. It is turned if its link runs the other way."""
        ends = (a.station if a else None, b.station if b else None)
        values = stated(values)
        if ends not in self._names and ends[::-1] in self._names:
            ends = ends[::-1]
            values = turned(values)
        suffix = f"/{len(self._names) + 1}" if self._names else ""
        values["link"] = self._names.setdefault(ends, self._authorisation + suffix)
        self._register.rows.append((line, values))
