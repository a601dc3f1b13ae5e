"""Antenna pattern files: NSMA (TIA/EIA-804-B too) and MSI Planet."""

import re
from collections.abc import Iterator
from pathlib import Path

from fwsgui.bands.frequency import parse_number
from fwsgui.errors import InputError, at_line, located, quoted
from fwsgui.files.disk import read_bytes
from fwsgui.files.text import decode
from fwsgui.language import tr
from fwsgui.network.records import Pattern, new_id

MAX_PATTERN_BYTES = 8 << 20
_DIPOLE_DBI = 2.15
_PLANES = {"AZ": "az", "H": "az", "HORIZONTAL": "az", "EL": "el", "V": "el", "VERTICAL": "el"}

_Lines = Iterator[tuple[int, str]]
_Cuts = dict[str, list[tuple[float, float]]]


def read_pattern(path: Path) -> Pattern:
    with located(path):
        text = decode(read_bytes(path, MAX_PATTERN_BYTES))
        lines = ((number, line.strip()) for number, line in enumerate(text.splitlines(), 1) if line.strip())
        name, gain_dbi, cuts = _nsma(lines) if "PATCUT" in text.upper() else _msi(lines)
        if not any(key.startswith("az") and key[3] == key[4] and len(cut) > 1 for key, cut in cuts.items()):
            raise InputError(tr("no co-polar azimuth cut is in it; NSMA and MSI patterns are read"))
        if gain_dbi is None or not -20 <= gain_dbi <= 80:
            raise InputError(tr("it states no gain from -20 to 80 dBi"))
        tidy = tuple((key, _tidy(cut)) for key, cut in cuts.items() if len(cut) > 1)
        return Pattern(new_id(), " ".join((name or path.stem).split())[:120], round(gain_dbi, 2), tidy)


def _tidy(cut: list[tuple[float, float]]) -> tuple[tuple[float, float], ...]:
    """From -180 to 180. A cut of one side alone is mirrored."""
    points = [(angle if -180 <= angle <= 180 else (angle + 180) % 360 - 180, level) for angle, level in cut]
    if all(angle >= 0 for angle, _ in points):
        points += [(-angle, level) for angle, level in points if angle]
    return tuple(sorted(points, key=lambda point: point[0]))


def _number(line: int, text: str) -> float:
    with located(place=at_line(line)):
        value = float(parse_number(text, "decimal"))
        if abs(value) > 1000:
            raise InputError(tr("{text} is no angle or level", text=quoted(text)))
        return value


def _point(line: int, cells: list[str]) -> tuple[float, float]:
    if len(cells) < 2:
        raise InputError(tr("expected an angle and a level"), place=at_line(line))
    return _number(line, cells[0]), _number(line, cells[1])


def _check_count(cut: list[tuple[float, float]] | None, stated: tuple[int, float] | None) -> None:
    if cut is not None and stated and len(cut) != stated[1]:
        raise InputError(
            tr("{stated:g} points are announced, and {count} follow", stated=stated[1], count=len(cut)),
            place=at_line(stated[0]),
        )


def _nsma(lines: _Lines) -> tuple[str, float | None, _Cuts]:
    """A file for several frequencies gives its first."""
    fields: dict[str, tuple[int, str]] = {}
    cuts: _Cuts = {}
    cut, count = None, None
    for number, line in lines:
        if found := re.match(r"([A-Za-z][A-Za-z0-9]{4,5}):,?(.*)", line):
            key, value = found[1].upper(), found[2].strip(" ,")
            if key == "PATFRE" and cuts:
                break
            fields[key] = (number, value)
            if key == "PATCUT":
                _check_count(cut, count)
                cut, count = None, None
            elif key == "NUPOIN":
                count = (number, float(value) if value.isascii() and value.isdigit() else -1)
        elif "PATCUT" in fields and line[0] in "+-.0123456789":
            if cut is None:
                ports = re.findall("[HV]", fields.get("POLARI", (0, ""))[1].upper())
                cut = cuts[
                    f"{_PLANES.get(fields['PATCUT'][1].upper(), 'xx')} {''.join(ports) if len(ports) == 2 else '--'}"
                ] = []
            cut.append(_point(number, [cell for cell in line.split(",") if cell.strip()]))
    _check_count(cut, count)
    gain_unit, _, level_unit = fields.get("GUNITS", (0, "DBI/DBR"))[1].upper().partition("/")
    if level_unit.strip() not in ("", "DBR", "DBI", "DBD"):
        raise InputError(
            tr("levels in {level_unit} are not read; use DBR", level_unit=quoted(level_unit)),
            place=at_line(fields["GUNITS"][0]),
        )
    gain_dbi = _number(*fields["MDGAIN"]) + _DIPOLE_DBI * (gain_unit == "DBD") if "MDGAIN" in fields else None

    # Converters write attenuations with either sign, and some write gains and call them relative: both signs show it.
    levels = [level for points in cuts.values() for _, level in points] or [0]
    absolute = level_unit.strip() in ("DBI", "DBD") or (min(levels) < -1 and 1 < max(levels) <= (gain_dbi or 0) + 0.5)

    def below_peak(level: float) -> float:
        return (
            min(level + _DIPOLE_DBI * (level_unit.strip() == "DBD") - (gain_dbi or 0), 0) if absolute else -abs(level)
        )

    relative = {
        key: [(angle, below_peak(level)) for angle, level in points] for key, points in cuts.items() if key[:2] != "xx"
    }
    return fields.get("MODNUM", (0, ""))[1], gain_dbi, relative


def _msi(lines: _Lines) -> tuple[str, float | None, _Cuts]:
    """Levels are losses, a gain with no unit is dBd, and vertical angles run downward."""
    name, gain_dbi, cuts = "", None, _Cuts()
    cut, count, sign = None, None, 1
    for number, line in lines:
        word, *rest = line.split()
        if word.upper() in ("HORIZONTAL", "VERTICAL"):
            _check_count(cut, count)
            cut, sign = cuts.setdefault(f"{_PLANES[word.upper()]} --", []), -1 if word.upper() == "VERTICAL" else 1
            count = (number, float(rest[0])) if rest and rest[0].isascii() and rest[0].isdigit() else None
        elif word.upper() == "NAME":
            name = " ".join(rest)
        elif word.upper() == "GAIN" and rest:
            gain_dbi = _number(number, re.sub("(?i)db.?$", "", rest[0])) + _DIPOLE_DBI * ("dbi" not in line.lower())
        elif cut is not None and word[0] in "+-.0123456789":
            angle, level = _point(number, [word, *rest])
            cut.append((sign * angle, -abs(level)))
    _check_count(cut, count)
    return name, gain_dbi, cuts
