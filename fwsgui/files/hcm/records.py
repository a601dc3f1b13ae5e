"""A line of an HCM file as a record. A value that is blank is unknown, and one that cannot be read is refused."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from fwsgui.bands.frequency import GHZ, HIGHEST_HZ, LOWEST_HZ, MHZ
from fwsgui.equipment.designators import bandwidth_code
from fwsgui.equipment.mask_classes import mask_class
from fwsgui.errors import InputError, at_line, quoted
from fwsgui.files.hcm.fields import MASK_POINTS, REQUIRED, Field, field_place, parse_position
from fwsgui.language import tr
from fwsgui.network.values import MAX_TEXT, designator_hz
from fwsgui.radio.geometry import Position

Points = tuple[tuple[float, float], ...]
"""Offsets in MHz or angles in degrees, rising, each with its attenuation in dB."""

_NUMBER = re.compile(r"[-+]?(\d{1,12}([.,]\d{0,15})?|[.,]\d{1,15})", re.ASCII)
_UNITS = {"K": 1000, "M": MHZ, "G": GHZ}
_TAGS = re.compile(r"link=(?P<link>.*?)(?: \| operator=(?P<operator>.*?))?(?: \| (?P<notes>.*))?")
_CO_POLAR = ("CP", "HH", "VV")
_CROSS_POLAR = ("XP", "HV", "VH")
_LINK_IN_REFERENCE = 16
"""A reference's country, year, process and link."""


class Diagram(NamedTuple):
    """An antenna's radiation pattern: co-polar (CP, HH or VV) or cross-polar (XP, HV or VH)."""

    kind: str
    points: Points


class Remarks(NamedTuple):
    """The format has no field for a link's name or operator, so our own files put them before the remarks."""

    link: str = ""
    operator: str = ""
    notes: str = ""

    @classmethod
    def of(cls, text: str) -> "Remarks":
        found = _TAGS.fullmatch(text)
        return cls(found["link"], found["operator"] or "", found["notes"] or "") if found else cls(notes=text)

    def text(self) -> str:
        parts = (self.link and f"link={self.link}", self.operator and f"operator={self.operator}", self.notes)
        return " | ".join(filter(None, parts))


@dataclass(frozen=True, eq=False, slots=True)
class HcmRecord:
    """One TX, RX, PTX or PRX. Its numbers are parsed, and indexing it by a `Field` gives that field's text."""

    line: int
    text: str
    kind: str
    hz: int | None
    position: Position | None
    ground_m: float | None
    height_m: float | None
    spacing_mhz: float | None
    mask: Points
    power_dbw: float | None
    atpc_db: float | None
    stated_azimuth_deg: float | None
    elevation_deg: float | None
    polarisation: str
    noise_dbw: float | None
    loss_db: float | None
    gain_dbi: float | None
    diagrams: tuple[Diagram, ...]
    cells: tuple[str, ...]

    def __getitem__(self, field: int) -> str:
        return self.cells[field] if field < len(self.cells) else ""

    @property
    def is_passive(self) -> bool:
        return self.kind.startswith("P")

    @property
    def azimuth_deg(self) -> float | None:
        """One beyond a full turn is a slip, and so unknown."""
        stated = self.stated_azimuth_deg
        return stated if stated is not None and abs(stated) <= 360 else None

    @property
    def mask_class(self) -> str:
        return mask_class(f"HCM/{self[Field.CLASS]}")

    @property
    def width_hz(self) -> int | None:
        """The width is the designator's, unless there is none or it only rounds the channel spacing."""
        designated_hz = designator_hz(self[Field.DESIGNATOR][:4])
        spacing_hz = round((self.spacing_mhz or 0) * MHZ)
        if designated_hz and not (spacing_hz and bandwidth_code(spacing_hz) == bandwidth_code(designated_hz)):
            return designated_hz
        return spacing_hz or None

    @property
    def remarks(self) -> Remarks:
        return Remarks.of(self[Field.REMARKS])

    @property
    def link_reference(self) -> str:
        reference = self[Field.REFERENCE]
        return reference[:_LINK_IN_REFERENCE] if len(reference) > _LINK_IN_REFERENCE else ""

    @property
    def missing(self) -> list[Field]:
        return [field for field in REQUIRED[self.kind] if not self[field]]

    def diagram(self, *, cross: bool) -> Points:
        """Return the co-polar or the cross-polar pattern that holds for its own polarisation, or nothing."""
        general, horizontal, vertical = _CROSS_POLAR if cross else _CO_POLAR
        fitting = (general, vertical if self.polarisation == "V" else horizontal)
        return next((one.points for one in self.diagrams if one.kind in fitting), ())


def faced_by(kind: str, at: int) -> int:
    """Return the index of the antenna that the one at `at` faces, among a hop's antennas in the order of the signal."""
    return at + 1 if kind.endswith("TX") else at - 1


def with_faced(records: Sequence[HcmRecord]) -> Iterator[tuple[HcmRecord, HcmRecord | None]]:
    """Yield each of a hop's records with the one whose antenna it faces, if the hop has that."""
    for at, record in enumerate(records):
        faced = faced_by(record.kind, at)
        yield record, records[faced] if 0 <= faced < len(records) else None


def kind_of(text: str) -> str:
    """Return the kind of record that a line holds, or nothing for any other line."""
    kind = text.partition(";")[0].strip().upper()
    return kind if kind in REQUIRED else ""


def parse_record(line: int, text: str) -> HcmRecord:
    if len(text) > MAX_TEXT or "\0" in text:
        cause = tr("a record is text of at most {limit:,} characters", limit=MAX_TEXT)
        raise InputError(cause, place=at_line(line))
    return _Parser(line, text).record()


class _Parser:
    def __init__(self, line: int, text: str) -> None:
        self._line = line
        self._text = text
        self._cells = tuple(cell.strip() for cell in text.split(";"))

    def _cell(self, at: int) -> str:
        return self._cells[at] if at < len(self._cells) else ""

    def _refusal(self, at: int, cause: str, field: Field | None = None) -> InputError:
        return InputError(cause, place=field_place(self._line, at, field))

    def record(self) -> HcmRecord:
        kind = self._word(Field.KIND, tuple(REQUIRED))
        if len(self._cells) <= Field.GAIN:
            cause = tr("the record ends after {count} fields, and needs 49", count=len(self._cells))
            raise InputError(cause, place=at_line(self._line))
        is_active = kind in ("TX", "RX")
        return HcmRecord(
            self._line,
            self._text,
            kind,
            hz=self._hz() if is_active else None,
            position=self._position(),
            ground_m=self._number(Field.GROUND, -1000, 10_000),
            height_m=self._number(Field.HEIGHT, -1000, 10_000),
            spacing_mhz=self._number(Field.SPACING, 0, 20_000) if is_active else None,
            mask=self._mask() if is_active else (),
            power_dbw=self._number(Field.POWER, -100, 100) if kind == "TX" else None,
            atpc_db=self._number(Field.ATPC, 0, 100) if kind == "TX" else None,
            stated_azimuth_deg=self._number(Field.AZIMUTH, -99_999, 99_999),
            elevation_deg=self._number(Field.ELEVATION, -90, 90),
            polarisation=self._word(Field.POLARISATION, ("H", "V")) if self._cell(Field.POLARISATION) else "",
            noise_dbw=self._number(Field.NOISE, -250, -30) if kind == "RX" else None,
            loss_db=self._number(Field.LOSS, 0, 200),
            gain_dbi=self._number(Field.GAIN, -50, 150),
            diagrams=self._diagrams(),
            cells=self._cells,
        )

    def _word(self, at: int, words: tuple[str, ...], field: Field | None = None) -> str:
        text = self._cell(at)
        if text.upper() not in words:
            raise self._refusal(at, tr("{text} is none of {words}", text=quoted(text), words=", ".join(words)), field)
        return text.upper()

    def _number(self, at: int, low: float, high: float) -> float | None:
        return self._needed(at, low, high) if self._cell(at) else None

    def _needed(self, at: int, low: float, high: float, field: Field | None = None) -> float:
        text = self._cell(at)
        if not (_NUMBER.fullmatch(text) and low <= (value := float(text.replace(",", "."))) <= high):
            cause = tr("{text} is not a number from {low:g} to {high:g}", text=quoted(text), low=low, high=high)
            raise self._refusal(at, cause, field)
        return value

    def _hz(self) -> int:
        unit_hz = _UNITS[self._word(Field.UNIT, tuple(_UNITS))]
        self._needed(Field.FREQUENCY, LOWEST_HZ / unit_hz, HIGHEST_HZ / unit_hz)
        return round(Decimal(self._cell(Field.FREQUENCY).replace(",", ".")) * unit_hz)

    def _position(self) -> Position | None:
        try:
            return parse_position(text) if (text := self._cell(Field.POSITION)) else None
        except InputError as error:
            raise self._refusal(Field.POSITION, error.cause) from None

    def _mask(self) -> Points:
        """Some files fill the pairs that they do not need with zeros."""
        points = [
            (self._needed(at, 0, 20_000, Field.MASK), self._needed(at + 1, -3, 300, Field.MASK))
            for at in range(Field.MASK, Field.MASK + 2 * MASK_POINTS, 2)
            if self._cell(at) or self._cell(at + 1)
        ]
        points = sorted(point for point in points if point != (0, 0))
        if points and not points[-1][0]:
            raise self._refusal(Field.MASK, tr("a mask needs a point away from the centre"))
        return tuple(points)

    def _diagrams(self) -> tuple[Diagram, ...]:
        """Read the patterns that end a record. Each is its kind, a count, and that many angles and attenuations."""
        diagrams = []
        at: int = Field.PATTERN
        while any(self._cells[at:]):
            if not self._cell(at):
                at += 1
                continue
            kind = self._word(at, _CO_POLAR + _CROSS_POLAR, Field.PATTERN)
            count = int(self._needed(at + 1, 0, MAX_TEXT, Field.PATTERN)) if self._cell(at + 1) else 0
            points = [
                (self._needed(one, 0, 360, Field.PATTERN), self._needed(one + 1, -3, 300, Field.PATTERN))
                for one in range(at + 2, at + 2 + 2 * count, 2)
            ]
            if any(later[0] < earlier[0] for earlier, later in pairwise(points)):
                points.sort(key=lambda point: point[0])
            diagrams += [Diagram(kind, tuple(points))] if points else []
            at += 2 + 2 * count
        return tuple(diagrams)
