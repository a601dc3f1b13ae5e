"""Where each value stands in a record, counted from 0, and the text of those that are no plain numbers."""

import re
from enum import IntEnum

from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.radio.geometry import Position

CODE_PAGE = "cp437"
MASK_POINTS = 6


class HeaderField(IntEnum):
    """The fields of a file's optional first line."""

    FILE_NUMBER = 0
    CONTENTS = 1
    CONTENTS_CODE = 2
    COUNTRY = 3
    PERSON = 4
    PHONE = 5
    FAX = 6
    EMAIL = 7
    RECORDS = 8
    DATE = 9


class Field(IntEnum):
    """The fields of a record that are read or written. `MASK` and `PATTERN` are each the first of several."""

    KIND = 0
    FREQUENCY = 1
    UNIT = 2
    CATEGORY = 3
    NAME = 8
    COUNTRY = 9
    POSITION = 10
    GROUND = 11
    DESIGNATOR = 12
    RADIO_MAKER = 13
    RADIO_TYPE = 14
    MASK = 16
    CLASS = 28
    SPACING = 30
    POWER = 31
    ATPC = 32
    AZIMUTH = 33
    ELEVATION = 34
    POLARISATION = 35
    NOISE = 36
    LOSS = 37
    HEIGHT = 38
    REMARKS = 39
    STATUS = 40
    REFERENCE = 43
    ANTENNA_MAKER = 44
    ANTENNA_TYPE = 45
    GAIN = 48
    PATTERN = 49


LABELS = {
    Field.KIND: tr("type of record"),
    Field.FREQUENCY: tr("frequency"),
    Field.UNIT: tr("frequency unit"),
    Field.CATEGORY: tr("frequency category"),
    Field.COUNTRY: tr("country"),
    Field.POSITION: tr("position"),
    Field.GROUND: tr("ground height"),
    Field.MASK: tr("mask"),
    Field.SPACING: tr("channel spacing"),
    Field.POWER: tr("power"),
    Field.ATPC: tr("ATPC range"),
    Field.AZIMUTH: tr("azimuth"),
    Field.ELEVATION: tr("elevation"),
    Field.POLARISATION: tr("polarisation"),
    Field.NOISE: tr("receiver noise"),
    Field.LOSS: tr("line loss"),
    Field.HEIGHT: tr("antenna height"),
    Field.GAIN: tr("antenna gain"),
    Field.PATTERN: tr("antenna pattern"),
}
_OF_ANY = (
    *(Field.COUNTRY, Field.POSITION, Field.GROUND, Field.AZIMUTH, Field.ELEVATION),
    *(Field.POLARISATION, Field.HEIGHT, Field.GAIN),
)
REQUIRED = {
    "TX": (Field.CATEGORY, Field.SPACING, Field.POWER, *_OF_ANY),
    "RX": (Field.CATEGORY, Field.SPACING, Field.NOISE, *_OF_ANY),
    "PRX": _OF_ANY,
    "PTX": _OF_ANY,
}
"""These fields are required, by the kind of record. A TX or an RX with no frequency is refused."""

_POSITION = re.compile(
    r"(?P<lon>\d{1,3})(?P<lon_side>[EW])(?P<lon_minutes>[0-5]\d)(?P<lon_seconds>[0-5]\d)"
    r"(?P<lat>\d{1,2})(?P<lat_side>[NS])(?P<lat_minutes>[0-5]\d)(?P<lat_seconds>[0-5]\d)",
    re.ASCII,
)


def field_place(line: int, number: int, field: Field | None = None) -> str:
    label = LABELS[Field(number) if field is None else field]
    return tr("line {line}, field {number} ({label})", line=line, number=int(number), label=label)


def parse_position(text: str) -> Position:
    """Read a position, which has its longitude first, as in 035E054504N2542."""
    if found := _POSITION.fullmatch(text.upper()):
        lon = int(found["lon"]) + int(found["lon_minutes"]) / 60 + int(found["lon_seconds"]) / 3600
        lat = int(found["lat"]) + int(found["lat_minutes"]) / 60 + int(found["lat_seconds"]) / 3600
        if lon <= 360 and lat <= 90:
            lon -= 360 * (lon > 180)
            return round(-lat if found["lat_side"] == "S" else lat, 7), round(
                -lon if found["lon_side"] == "W" else lon, 7
            )
    raise InputError(tr("{text} is not a position such as 035E054504N2542", text=quoted(text)))


def position_text(position: Position) -> str:
    """Write a position to the nearest second."""

    def written(degrees: float, digits: int, letters: str) -> str:
        minutes, seconds = divmod(round(abs(degrees) * 3600), 60)
        return f"{minutes // 60:0{digits}}{letters[degrees < 0]}{minutes % 60:02}{seconds:02}"

    lat, lon = position
    return written(lon, 3, "EW") + written(lat, 2, "NS")


def figure_text(value: float | None, places: int = 2) -> str:
    """Write a number with no exponent, and no zeros after its last decimal."""
    if value is None:
        return ""
    text = f"{round(value, places) + 0.0:.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text
