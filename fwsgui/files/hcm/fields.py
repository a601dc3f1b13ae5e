"""Where each value stands in a record, counted from 0, and the text of those that are no plain numbers."""

import re
from enum import IntEnum

from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.radio.geometry import Position

CODE_PAGE = "cp437"
MASK_POINTS = 6
HEADER_FIELDS = 10
HEADER_COUNT = 8
"""The header's field for the number of records."""
DBM_OVER_DBW = 30


class Field(IntEnum):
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
"""By the kind of record. A TX or an RX with no frequency is refused."""

_POSITION = re.compile(r"(\d{1,3})([EW])([0-5]\d)([0-5]\d)(\d{1,2})([NS])([0-5]\d)([0-5]\d)", re.ASCII)


def field_place(line: int, number: int, field: Field | None = None) -> str:
    label = LABELS[Field(number) if field is None else field]
    return tr("line {line}, field {number} ({label})", line=line, number=int(number), label=label)


def parse_position(text: str) -> Position:
    """Longitude first, such as 035E054504N2542."""
    if found := _POSITION.fullmatch(text.upper()):
        lon = int(found[1]) + int(found[3]) / 60 + int(found[4]) / 3600
        lat = int(found[5]) + int(found[7]) / 60 + int(found[8]) / 3600
        if lon <= 360 and lat <= 90:
            lon -= 360 * (lon > 180)
            return round(-lat if found[6] == "S" else lat, 7), round(-lon if found[2] == "W" else lon, 7)
    raise InputError(tr("{text} is not a position such as 035E054504N2542", text=quoted(text)))


def position_text(position: Position) -> str:
    """To the nearest second."""

    def written(degrees: float, digits: int, letters: str) -> str:
        minutes, seconds = divmod(round(abs(degrees) * 3600), 60)
        return f"{minutes // 60:0{digits}}{letters[degrees < 0]}{minutes % 60:02}{seconds:02}"

    return written(position[1], 3, "EW") + written(position[0], 2, "NS")


def figure_text(value: float | None, places: int = 2) -> str:
    """With no exponent, and no zeros after the last decimal."""
    if value is None:
        return ""
    text = f"{round(value, places) + 0.0:.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text
