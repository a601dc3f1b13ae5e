"""Reads the tables in resources/equipment, whose README gives their sources."""

import csv
from functools import cache

from fwsgui.folders import bundled

Points = tuple[tuple[float, ...], tuple[float, ...]]
"""The corners of a curve: their rising abscissae, and the value at each."""


@cache
def equipment_table(name: str) -> list[dict[str, str]]:
    """Returns a table's rows, each by its headers."""
    text = bundled("resources", "equipment", name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def points_of(cell: str) -> Points:
    """Reads a cell such as `5:20 20:8`."""
    pairs = [point.split(":") for point in cell.split()]
    return tuple(float(x) for x, _ in pairs), tuple(float(y) for _, y in pairs)


def distance_from_band_mhz(row: dict[str, str], mhz: float) -> float:
    """Returns how far a frequency is outside a row's band, which is 0 inside it."""
    return max(float(row["from_mhz"]) - mhz, mhz - float(row["to_mhz"]), 0)
