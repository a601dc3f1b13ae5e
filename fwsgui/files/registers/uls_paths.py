"""The stations of an FCC path: its two ends, and the passive repeaters between them."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from fwsgui.bands.fitting import ENDS, End
from fwsgui.files.link_table.link_columns import RECEIVE_LOSS, SITE_COLUMNS, Values
from fwsgui.files.link_table.repeater_columns import MOST_REPEATERS
from fwsgui.files.registers.register import antenna_and_gain, loss_db_in, name_in, quantity_in, stated
from fwsgui.files.registers.uls_records import Antenna, Location, Path, Segment
from fwsgui.network.records import Repeater

_POLARISATIONS = {"H": "H", "V": "V", "S": "HV"}
_CALL_SIGN = re.compile(r"[A-Z]+\d[A-Z\d]*")
"""The receiver's field also holds words, such as NEW."""
_END_COLUMNS = {
    end: [column.format(end) for column in (*SITE_COLUMNS, "antenna_{}", "gain_{}_dbi", "height_{}_m")] for end in ENDS
}
_NO_ANTENNA = Antenna._make("" for _ in Antenna._fields)


class Place(NamedTuple):
    """What is kept of a location record."""

    name: str = ""
    lat: float | None = None
    lon: float | None = None
    ground_m: float | None = None


@dataclass(slots=True)
class Filing:
    """What is kept of a licence or an application."""

    name: str
    call_sign: str
    status: str
    """It is in words, and is blank for an active licence."""
    licensee: str = ""
    places: dict[str, Place] = field(default_factory=dict)
    antennas: dict[str, list[Antenna]] = field(default_factory=dict)
    """They are by the number of their location."""
    segments: dict[str, list[Segment]] = field(default_factory=dict)
    """They are by the number of their path."""


class _Stop(NamedTuple):
    """An antenna along a path, by its numbers in the filing."""

    location: str
    antenna: str


def place_of(location: Location) -> Place:
    lat = _degrees(location.lat_degrees, location.lat_minutes, location.lat_seconds, location.lat_hemisphere, "NS")
    lon = _degrees(location.lon_degrees, location.lon_minutes, location.lon_seconds, location.lon_hemisphere, "EW")
    if lat is None or lon is None or not (abs(lat) <= 90 and abs(lon) <= 180) or lat == lon == 0:
        lat = lon = None
    return Place(location.name.strip(), lat, lon, quantity_in("ground", location.ground_m))


def _degrees(degrees: str, minutes: str, seconds: str, hemisphere: str, hemispheres: str) -> float | None:
    """Return decimal degrees, or None if the hemisphere is missing. `hemispheres` has the positive one first."""
    try:
        size = int(degrees) + int(minutes or 0) / 60 + float(seconds or 0) / 3600
        sign = (1, -1)[list(hemispheres).index(hemisphere.upper())]
    except (ValueError, OverflowError):
        return None
    return round(sign * size, 6)


def path_values(filing: Filing, path: Path) -> Values:
    """Return all that a path's carriers have in common, as a row of the link table that is sent from end A."""
    stops, last = _route(filing, path)
    sending = _antenna(filing, path, _Stop(path.tx_location, path.tx_antenna), "T")
    receiving = _antenna(filing, path, last, "R")
    # Some old licences give the transmitter's own location for a receiver that they do not place.
    is_placed = last.location != path.tx_location
    rx_call_sign = path.rx_call_sign.strip().upper()
    values: Values = {
        "path": f"{filing.name}-{path.number}",
        "operator": filing.licensee,
        "regulator": "FCC",
        "call_sign_a": filing.call_sign,
        "call_sign_b": rx_call_sign if _CALL_SIGN.fullmatch(rx_call_sign) else "",
        # A receiving antenna's azimuth is often 0 for unknown, and its polarisation says nothing of what it sends.
        "azimuth_a_deg": quantity_in("azimuth", sending.azimuth_deg),
        "pol_a": _POLARISATIONS.get(sending.polarisation.upper()),
        "loss_a_db": loss_db_in(sending.loss_db),
        RECEIVE_LOSS.format("b"): loss_db_in(receiving.loss_db),
        **_end("a", filing.places.get(path.tx_location, Place()), sending),
        **_end("b", filing.places.get(last.location, Place()) if is_placed else Place(), receiving),
    }
    if 0 < len(stops) <= MOST_REPEATERS:
        values["repeaters"] = tuple(_repeater(filing, path, stop) for stop in stops)
    elif stops or path.passive == "Y":
        values["repeaters"] = (Repeater(),)
    return stated(values)


def _route(filing: Filing, path: Path) -> tuple[list[_Stop], _Stop]:
    """Return the path's passive repeaters in order, and its receiver."""
    last = _Stop(path.rx_location, path.rx_antenna)
    by_number = {segment.number.zfill(4): segment for segment in filing.segments.get(path.number, ())}
    stops = [_Stop(segment.rx_location, segment.rx_antenna) for _, segment in sorted(by_number.items())]
    if stops == [last] and path.passive != "Y":
        return [], last
    if stops and (not last.location or (last in stops and last.location != stops[-1].location)):
        last = stops[-1]  # the path's own record stops short of its last segment
    between = [stop for stop in dict.fromkeys(stops) if stop.location not in ("", path.tx_location, last.location)]
    if between and len(stops) == 1 and path.passive != "Y" and _antenna(filing, path, between[0], "P").kind != "P":
        return [], last  # a lone segment that disagrees with its path shows no repeater
    if not between and path.passive == "Y":
        between = _passive_antennas(filing, path)
    return between, last


def _passive_antennas(filing: Filing, path: Path) -> list[_Stop]:
    """Return the passive repeaters in order, for a path whose segments are missing."""
    antennas = (antenna for antennas in filing.antennas.values() for antenna in antennas)
    passives = [antenna for antenna in antennas if antenna.kind == "P" and antenna.path == path.number]
    passives.sort(key=lambda antenna: antenna.repeater_number.zfill(4))
    return list(dict.fromkeys(_Stop(antenna.location, antenna.number) for antenna in passives))


def _antenna(filing: Filing, path: Path, stop: _Stop, kind: str) -> Antenna:
    """Return the record with the antenna's number, or else the only one of its kind that the path has there."""
    there = filing.antennas.get(stop.location, ())
    numbered = [antenna for antenna in there if antenna.number == stop.antenna]
    if len(numbered) > 1:
        return max(numbered, key=lambda antenna: (antenna.kind == kind, antenna.path == path.number))
    if numbered:
        return numbered[0]
    likely = [antenna for antenna in there if antenna.kind == kind and antenna.path in (path.number, "")]
    return likely[0] if len(likely) == 1 else _NO_ANTENNA


def _positive(column: str, text: str) -> float | None:
    """Read a gain or a size, for which the FCC's forms have 0 where it was not given."""
    value = quantity_in(column, text)
    return value if value is not None and value > 0 else None


def _end(end: End, place: Place, antenna: Antenna) -> Values:
    name, gain_dbi = antenna_and_gain(antenna.model, antenna.gain_dbi, antenna.beamwidth_deg)
    height_m = quantity_in("height", antenna.height_m)
    values = dict(zip(_END_COLUMNS[end], (*place, name, gain_dbi, height_m), strict=True))
    if antenna.diversity_height_m or antenna.diversity_gain_dbi:
        values[f"diversity_height_{end}_m"] = _positive("height", antenna.diversity_height_m)
        values[f"diversity_gain_{end}_dbi"] = _positive("gain", antenna.diversity_gain_dbi)
    return values


def _repeater(filing: Filing, path: Path, stop: _Stop) -> Repeater:
    """Of two dishes back to back, the receiving one faces the path's transmitter, which is end A."""
    place = filing.places.get(stop.location, Place())
    antenna = _antenna(filing, path, stop, "P")
    return Repeater(
        name=name_in(place.name),
        lat=place.lat,
        lon=place.lon,
        ground_m=place.ground_m,
        height_m=quantity_in("height", antenna.height_m),
        gain_a_dbi=_positive("gain", antenna.back_to_back_rx_dbi),
        gain_b_dbi=_positive("gain", antenna.back_to_back_tx_dbi),
        loss_db=loss_db_in(antenna.loss_db),
        reflector_width_m=quantity_in("reflector", antenna.reflector_width_m),
        reflector_height_m=quantity_in("reflector", antenna.reflector_height_m),
    )
