"""Writes facts into the fields of one record, and notes whatever is missing, assumed or does not fit."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple

from fwsgui.bands.frequency import MHZ
from fwsgui.equipment.designators import KEPT_HEADER, bandwidth_code, emission_class
from fwsgui.equipment.hcm_antennas import default_co_polar
from fwsgui.equipment.mask_classes import HCM_CLASSES, LOOSEST_CLASS, has_own_row
from fwsgui.files.hcm.account import Gap
from fwsgui.files.hcm.curves import (
    billboard_diagrams,
    class_mask,
    envelope_diagrams,
    measured_diagrams,
    points_of_mask,
    six_points,
)
from fwsgui.files.hcm.facts import Facts
from fwsgui.files.hcm.fields import CODE_PAGE, LABELS, MASK_POINTS, Field, figure_text, parse_position, position_text
from fwsgui.files.hcm.records import Diagram, Remarks
from fwsgui.language import tr
from fwsgui.network.particulars import RADIO_MODEL, particular
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, is_co_polar
from fwsgui.network.stations import names_an_antenna, pattern_named

Note = Callable[[Gap, str], None]


class Number(NamedTuple):
    """How a numeric field is written."""

    name: str
    """`Facts` and `HcmRecord` both have the value under this name."""
    decimals: int


NUMBERS = {
    Field.GROUND: Number("ground_m", decimals=0),
    Field.HEIGHT: Number("height_m", decimals=0),
    Field.GAIN: Number("gain_dbi", decimals=2),
    Field.LOSS: Number("loss_db", decimals=2),
    Field.POWER: Number("power_dbw", decimals=2),
    Field.ATPC: Number("atpc_db", decimals=2),
    Field.NOISE: Number("noise_dbw", decimals=2),
    Field.ELEVATION: Number("elevation_deg", decimals=1),
}
_CATEGORY = "2"
"""All ITU's samples have this frequency category. What the codes mean is unconfirmed."""
_SAME_DEG = 1e-6
_EMISSION = re.compile(r"[\dHKMG]{4}([A-Z][\dX][A-Z][A-Z]{0,2})")
_LOOKALIKES = str.maketrans("‘’′“”″–—−ØøŁłĐđ", "'''\"\"\"---OoLlDd")


def in_code_page(text: str, note: Note) -> str:
    """A letter that the IBM PC lacks loses its accent, or else becomes a question mark."""
    if text.isascii():
        return text

    def nearest(letter: str) -> str:
        plain = unicodedata.normalize("NFKD", letter.translate(_LOOKALIKES)).replace(";", ",")
        found = letter.encode(CODE_PAGE, "ignore") or plain.encode(CODE_PAGE, "ignore") or b"?"
        return found.decode(CODE_PAGE)

    fitted = "".join(map(nearest, text))
    if fitted != text:
        note(Gap.UNFIT, tr("letters outside the IBM PC code page, which are replaced"))
    return fitted


def field_text(text: str, note: Note) -> str:
    fitted = re.sub(r"[\x00-\x1f]+", " ", text.replace(";", ","))
    if fitted != text:
        note(Gap.UNFIT, tr("semicolons and line breaks in text, which become commas and spaces"))
    return fitted.strip()


class Cells:
    """The fields of one record while it is written. They start as those that were read, if any were."""

    def __init__(self, project: Project, row: Assignment, facts: Facts, note: Note, kept: Sequence[str] = ()) -> None:
        self._project = project
        self._row = row
        self._facts = facts
        self._note = note
        self.cells = list(kept) or [facts.kind, *[""] * Field.GAIN]

    def fill(self, remarks: Remarks) -> None:
        """Write every field of a new record."""
        facts = self._facts
        self.frequency()
        self.text(Field.NAME, facts.name)
        self.text(Field.COUNTRY, facts.country)
        self.position()
        for field in NUMBERS:
            self.number(field)
        self.azimuth(facts.azimuth_deg)
        self.text(Field.POLARISATION, facts.polarisation)
        self.antenna()
        if facts.kind in ("TX", "RX"):
            self.cells[Field.CATEGORY] = _CATEGORY
            self._note(Gap.ASSUMED, tr("frequency category 2, as in ITU's samples"))
            self.text(Field.RADIO_TYPE, particular(self._row, RADIO_MODEL) or self._row.system)
            self.width()
            self.mask()
            self.text(Field.REMARKS, remarks.text())

    def text(self, field: Field, text: str) -> None:
        self.cells[field] = field_text(text, self._note)
        self._note_if_assumed(field)

    def _note_if_assumed(self, field: Field) -> None:
        if field in self._facts.assumed:
            self._note(Gap.ASSUMED, LABELS[field])

    def frequency(self) -> None:
        self.cells[Field.FREQUENCY] = figure_text(self._facts.hz / MHZ, 6)
        self.cells[Field.UNIT] = "M"

    def position(self) -> None:
        position = self._facts.position
        self.cells[Field.POSITION] = position_text(position) if position else ""
        if position:
            written = parse_position(self.cells[Field.POSITION])
            if any(abs(one - other) > _SAME_DEG for one, other in zip(position, written, strict=True)):
                self._note(Gap.UNFIT, tr("positions finer than 1″, which are rounded"))

    def number(self, field: Field) -> None:
        name, places = NUMBERS[field]
        value = getattr(self._facts, name)
        self.text(field, figure_text(value, places))
        if not places and value is not None and value != round(value):
            self._note(Gap.UNFIT, tr("heights finer than 1 m, which are rounded"))
        if field is Field.ATPC and value and value > self._project.settings.atpc_credit_db:
            self._note(Gap.ASSUMED, tr("all of the ATPC range, for which our own analysis gives less credit"))

    def azimuth(self, azimuth_deg: float | None) -> None:
        self.cells[Field.AZIMUTH] = "" if azimuth_deg is None else figure_text(round(azimuth_deg, 1) % 360, 1)

    def width(self) -> None:
        width_hz = self._facts.width_hz
        self.designator()
        self.text(Field.SPACING, figure_text(width_hz / MHZ, 6) if width_hz else "")

    def designator(self) -> None:
        """Write a designator with the row's width, and the class of emission that the record or the row had."""
        width_hz = self._facts.width_hz
        known = (self.cells[Field.DESIGNATOR], particular(self._row, KEPT_HEADER))
        found = _EMISSION.search(" ".join(known).upper())
        emission = found[1] if found else emission_class(self._row.modulation)
        self.cells[Field.DESIGNATOR] = bandwidth_code(width_hz) + emission if width_hz else ""

    def mask(self) -> None:
        """Write a class alone where ITU's program has its mask for this band and width, and otherwise points."""
        facts = self._facts
        mask, name = facts.mask, facts.mask_class
        mhz, width_mhz = facts.hz / MHZ, (facts.width_hz or 0) / MHZ
        is_classed = name in HCM_CLASSES or (name == "FCC" and facts.kind == "TX")  # the FCC says nothing of receivers
        if width_mhz and not (mask or is_classed or any(has_own_row(one, mhz, width_mhz) for one in HCM_CLASSES)):
            name = LOOSEST_CLASS
            self._note(Gap.ASSUMED, tr("the masks of HCM/2, scaled, since HCM has no default for this band and width"))
        if name and width_mhz and not mask and not (name in HCM_CLASSES and has_own_row(name, mhz, width_mhz)):
            mask = class_mask(name, facts.hz, width_mhz, facts.kind)
        texts = [figure_text(value, 5) for point in (six_points(mask) if mask else ()) for value in point]
        self.cells[Field.MASK : Field.CLASS] = texts + [""] * (2 * MASK_POINTS - len(texts))
        self.cells[Field.CLASS] = name.removeprefix("HCM/") if name in HCM_CLASSES else ""
        self._note_if_assumed(Field.MASK)
        if mask and len(points_of_mask(mask)) > MASK_POINTS and (is_classed or facts.mask):
            self._note(Gap.UNFIT, tr("masks of more than six points, which are made looser to fit"))
        elif not (mask or self.cells[Field.CLASS]) and width_mhz:
            self._note(Gap.ASSUMED, tr("no mask or class is written, so HCM's default applies"))

    def antenna(self) -> None:
        self.cells[Field.ANTENNA_MAKER] = ""
        self.text(Field.ANTENNA_TYPE, self._facts.antenna)
        self._note_if_assumed(Field.PATTERN)
        self.cells[Field.PATTERN :] = [
            text
            for kind, points in self._diagrams()
            for text in (kind, str(len(points)), *(figure_text(value) for point in points for value in point))
        ]

    def _diagrams(self) -> tuple[Diagram, ...]:
        facts = self._facts
        if facts.gain_dbi is None:
            return ()
        gain_dbi = round(facts.gain_dbi, 2)
        pattern = pattern_named(self._project, facts.antenna)
        name = pattern.antenna_class if pattern else facts.antenna
        if facts.billboard:
            self._note(Gap.UNFIT, tr("billboard reflectors, which are written as two antennas back to back"))
            return billboard_diagrams(facts.billboard)
        if pattern and pattern.cuts:
            if any(key.startswith("el") for key, _ in pattern.cuts):
                self._note(Gap.UNFIT, tr("vertical cuts of patterns, which are left out"))
            if all(is_co_polar(key) for key, _ in pattern.cuts):
                self._note(Gap.ASSUMED, tr("a cross-polar pattern, made by HCM's rule for its default"))
            return measured_diagrams(pattern.cuts, gain_dbi, facts.polarisation)
        if name and names_an_antenna(self._project, name):
            self._note(Gap.ASSUMED, tr("a cross-polar pattern, made by HCM's rule for its default"))
        elif default_co_polar(gain_dbi):
            self._note(Gap.ASSUMED, tr("no antenna pattern is written, so HCM's default for the gain applies"))
            return ()
        else:
            self._note(Gap.ASSUMED, tr("our envelope as the pattern, since HCM has defaults only for 20 to 50 dBi"))
        return envelope_diagrams(name, gain_dbi, facts.hz)
