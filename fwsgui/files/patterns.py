"""Antenna pattern files: NSMA (TIA/EIA-804-B too) and MSI Planet."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fwsgui.bands.frequency import parse_number
from fwsgui.errors import InputError, at_line, located, quoted
from fwsgui.files.disk import name_of, read_bytes
from fwsgui.files.pattern_cuts import Points, highest_of, tidied
from fwsgui.files.text import decode
from fwsgui.language import tr
from fwsgui.network.records import Pattern, new_id
from fwsgui.network.units import DIPOLE_DBI
from fwsgui.radio.antennas import PENCIL_DBI, cut_curve

MAX_PATTERN_BYTES = 8 << 20

_MOST_DOWN_ON_AXIS_DB = 3
_PLANES = {"AZ": "az", "H": "az", "HORIZONTAL": "az", "EL": "el", "V": "el", "VERTICAL": "el"}
_LINEAR = {"H": "H", "HORIZONTAL": "H", "V": "V", "VERTICAL": "V"}
_NSMA_FIELD = re.compile(r"([A-Za-z][A-Za-z0-9]{4,5})\s*:(.*)")
_STARTS_A_NUMBER = "+-.0123456789"


class _Text(NamedTuple):
    line: int
    text: str


@dataclass
class _Cut:
    line: int
    plane: str
    ports: str | None = "--"
    """The port and the wave, or "--" for any co-polar pair. None is a cross-polar pair that is not of H and V."""
    announced: _Text | None = None
    points: Points = field(default_factory=list)

    @property
    def is_co_polar_azimuth(self) -> bool:
        return self.plane == "az" and self.ports in ("--", "HH", "VV")


class _Contents(NamedTuple):
    name: str
    gain_dbi: float | None
    cuts: list[_Cut]
    """Their levels are below the peak."""


def read_pattern(path: Path) -> Pattern:
    with located(path):
        texts = (line.partition("!")[0].strip() for line in decode(read_bytes(path, MAX_PATTERN_BYTES)).splitlines())
        lines = [_Text(number, text) for number, text in enumerate(texts, 1) if text]
        is_nsma = any(line.text.upper().startswith("PATCUT") for line in lines)
        name, gain_dbi, cuts = _nsma(lines) if is_nsma else _msi(lines)
        if not any(cut.is_co_polar_azimuth for cut in cuts):
            raise InputError(tr("no co-polar azimuth cut is in it; NSMA and MSI patterns are read"))
        if gain_dbi is None or not -20 <= gain_dbi <= 80:
            raise InputError(tr("it states no gain from -20 to 80 dBi"))
        by_key: dict[str, list[Points]] = defaultdict(list)
        for cut in cuts:
            _check(cut, gain_dbi)
            if cut.ports:
                by_key[f"{cut.plane} {cut.ports}"].append(tidied(cut.points))
        kept = tuple((key, tuple(highest_of(versions))) for key, versions in by_key.items())
        return Pattern(new_id(), " ".join((name or name_of(path)).split())[:120], round(gain_dbi, 2), kept)


def _check(cut: _Cut, gain_dbi: float) -> None:
    if cut.announced and (stated := _count(cut.announced)) != len(cut.points):
        raise InputError(
            tr("{stated:g} points are announced, and {count} follow", stated=stated, count=len(cut.points)),
            place=at_line(cut.announced.line),
        )
    if len(cut.points) < 2:
        raise InputError(tr("this cut has fewer than two points"), place=at_line(cut.line))
    if cut.is_co_polar_azimuth and gain_dbi >= PENCIL_DBI:
        down_db = -float(np.interp(0, *cut_curve(tidied(cut.points))))
        if down_db > _MOST_DOWN_ON_AXIS_DB:
            cause = tr("this cut is {down:.1f} dB down at 0°, where a dish has its beam", down=down_db)
            raise InputError(cause, place=at_line(cut.line))


def _number(line: int, text: str) -> float:
    with located(place=at_line(line)):
        value = float(parse_number(text, "decimal"))
        if abs(value) > 1000:
            raise InputError(tr("{text} is no angle or level", text=quoted(text)))
        return value


def _count(stated: _Text) -> int:
    if not re.fullmatch("[0-9]{1,9}", stated.text):
        raise InputError(tr("expected a count, not {text}", text=quoted(stated.text)), place=at_line(stated.line))
    return int(stated.text)


def _point(line: int, cells: Sequence[str]) -> tuple[float, float]:
    if len(cells) < 2:
        raise InputError(tr("expected an angle and a level"), place=at_line(line))
    return _number(line, cells[0]), _number(line, cells[1])


def _ports(text: str) -> str | None:
    """Read the polarisations of the port and the wave from such as H/V, or SLR/SLR."""
    names = list(text) if re.fullmatch("[HV]{2}", text) else re.split(r"\s*[/,]\s*", text)
    if len(names) != 2:
        return "--"
    if all(name in _LINEAR for name in names):
        return _LINEAR[names[0]] + _LINEAR[names[1]]
    return "--" if names[0] == names[1] else None


def _nsma_cut(stated: _Text) -> _Cut:
    if stated.text.upper() not in _PLANES:
        cause = tr("a cut in the plane {plane} is not read; AZ, EL, H and V are", plane=quoted(stated.text))
        raise InputError(cause, place=at_line(stated.line))
    return _Cut(stated.line, _PLANES[stated.text.upper()])


def _nsma(lines: Sequence[_Text]) -> _Contents:
    fields: dict[str, _Text] = {}
    cuts: list[_Cut] = []
    announced_cuts: list[_Text] = []
    for number, text in lines:
        if found := _NSMA_FIELD.match(text):
            key = found[1].upper()
            value = fields[key] = _Text(number, found[2].strip(" ,\t"))
            if key == "ENDFIL":
                break
            if key == "NUMCUT" and value.text:
                announced_cuts.append(value)
            elif key == "PATCUT":
                cuts.append(_nsma_cut(value))
            elif key == "NUPOIN" and cuts:
                cuts[-1].announced = value
        elif cuts and text[0] in _STARTS_A_NUMBER:
            if not cuts[-1].points and "POLARI" in fields:
                cuts[-1].ports = _ports(fields["POLARI"].text.upper())
            cells = text.split(",") if "," in text else text.split()
            cuts[-1].points.append(_point(number, [cell for cell in cells if cell.strip()]))
        elif cuts and not cuts[-1].announced and text[0].isalnum():
            raise InputError(tr("expected an angle and a level"), place=at_line(number))
    if (stated := sum(map(_count, announced_cuts))) > len(cuts):
        raise InputError(
            tr("{stated} cuts are announced, and {count} follow", stated=stated, count=len(cuts)),
            place=at_line(announced_cuts[-1].line),
        )
    gain_unit, level_unit = _nsma_units(fields.get("GUNITS", _Text(0, "")))
    gain_dbi = _number(*fields["MDGAIN"]) + DIPOLE_DBI * (gain_unit == "DBD") if "MDGAIN" in fields else None
    _refer_to_peak(cuts, level_unit, gain_dbi or 0)
    return _Contents(fields["MODNUM"].text if "MODNUM" in fields else "", gain_dbi, cuts)


def _nsma_units(stated: _Text) -> tuple[str, str]:
    """Return the unit of the gain, and that of the cuts' levels."""
    gain_unit, _, level_unit = (part.strip() for part in stated.text.upper().partition("/"))
    if gain_unit not in ("", "DB", "DBI", "DBD"):
        cause = tr("a gain in {unit} is not read; use DBI", unit=quoted(gain_unit))
        raise InputError(cause, place=at_line(stated.line))
    if level_unit not in ("", "DBR", "DBI", "DBD"):
        cause = tr("levels in {level_unit} are not read; use DBR", level_unit=quoted(level_unit))
        raise InputError(cause, place=at_line(stated.line))
    return gain_unit, level_unit


def _refer_to_peak(cuts: Sequence[_Cut], level_unit: str, gain_dbi: float) -> None:
    """Converters write attenuations with either sign. Some write gains and call them relative: both signs show it."""
    levels = [level for cut in cuts for _, level in cut.points] or [0]
    are_gains = level_unit in ("DBI", "DBD") or (min(levels) < -1 and 1 < max(levels) <= gain_dbi + 0.5)
    peak = gain_dbi - DIPOLE_DBI * (level_unit == "DBD")
    for cut in cuts:
        cut.points = [(angle, min(level - peak, 0) if are_gains else -abs(level)) for angle, level in cut.points]


def _msi(lines: Sequence[_Text]) -> _Contents:
    """Levels are losses, a gain with no unit is dBd, and vertical angles run downward."""
    name = ""
    gain_dbi = None
    cuts: list[_Cut] = []
    for number, text in lines:
        first, *rest = text.split()
        word = first.upper()
        if word in ("HORIZONTAL", "VERTICAL"):
            announced = _Text(number, rest[0]) if rest and rest[0].isdigit() else None
            cuts.append(_Cut(number, _PLANES[word], announced=announced))
        elif word == "NAME":
            name = " ".join(rest)
        elif word == "GAIN" and rest:
            gain_dbi = _number(number, re.sub("(?i)db.?$", "", rest[0])) + DIPOLE_DBI * ("dbi" not in text.lower())
        elif cuts and word[0] in _STARTS_A_NUMBER:
            angle, level = _point(number, [first, *rest])
            cuts[-1].points.append((-angle if cuts[-1].plane == "el" else angle, -abs(level)))
    return _Contents(name, gain_dbi, cuts)
