"""Profiles and cases, laid out as ITU's validation examples for P.452."""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.errors import InputError, at_line, located, quoted
from fwsgui.files.disk import read_bytes
from fwsgui.files.tables.delimited import split_rows
from fwsgui.files.text import decode
from fwsgui.language import tr

_ZONES = {"A1": 1, "A2": 2, "B": 3, "1": 1, "2": 2, "3": 3}
_RANGES = {
    "f": (0.1, 50), "p": (0.001, 50), "htg": (0.01, 20_000), "hrg": (0.01, 20_000),
    "phit_e": (-180, 360), "phit_n": (-90, 90), "phir_e": (-180, 360), "phir_n": (-90, 90),
    "gt": (-50, 80), "gr": (-50, 80), "pol": (1, 2), "dct": (0, 1e5), "dcr": (0, 1e5),
    "press": (100, 1200), "temp": (-90, 70), "dn": (0, 150), "n0": (100, 500),
}  # fmt: skip


class Profile(NamedTuple):
    km: Floats
    heights_m: Floats
    cover_m: Floats
    zones: Floats


def _number(text: str, low: float, high: float, place: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not low <= value <= high:
        raise InputError(
            tr("{text} is not a number from {low:g} to {high:g}", text=quoted(text), low=low, high=high), place=place
        )
    return value


def _rows(path: Path) -> list[tuple[int, list[str]]]:
    return [
        (line, [cell.strip() for cell in cells])
        for line, cells in split_rows(decode(read_bytes(path)))
        if "".join(cells).strip()
    ]


def read_profile(path: Path) -> Profile:
    """Under a header: distance, height, ground cover and zone."""
    with located(path):
        points: list[tuple[float, ...]] = []
        rows = _rows(path)
        for line, cells in rows[1:] if rows and rows[0][1][0][:1].isalpha() else rows:
            place = at_line(line)
            if len(cells) < 4 or cells[3].upper() not in _ZONES:
                raise InputError(
                    tr("expected a distance, a height, a ground cover and a zone (A1, A2 or B)"), place=place
                )
            km = _number(cells[0], 0, 20_000, place)
            if points and km <= points[-1][0]:
                raise InputError(tr("the distances must rise"), place=place)
            points.append(
                (km, _number(cells[1], -500, 9000, place), _number(cells[2], 0, 1000, place), _ZONES[cells[3].upper()])
            )
        if len(points) < 4 or points[0][0]:
            raise InputError(tr("a profile needs at least 4 points, the first at 0 km"))
        return Profile(*np.ascontiguousarray(np.array(points, dtype=float).T))


def read_cases(path: Path) -> list[dict[str, float]]:
    """By each header's first word, in lower case."""
    with located(path):
        (first, header), *rows = _rows(path) or [(1, [])]
        names = [cell.partition("(")[0].strip().lower() for cell in header]
        if missing := [name for name in _RANGES if name not in names]:
            raise InputError(
                tr("these columns are missing: {missing}", missing=", ".join(missing)), place=at_line(first)
            )
        return [
            {
                name: _number([*cells, *[""] * len(names)][names.index(name)], *limits, at_line(line, name))
                for name, limits in _RANGES.items()
            }
            for line, cells in rows
        ]
