"""Which countries a position is in or near, by the grid in resources/map. Codes are ISO 3166's, of three letters."""

import csv
from bisect import bisect_right
from functools import cache
from itertools import pairwise

import numpy as np

from fwsgui.errors import InputError, quoted
from fwsgui.folders import bundled
from fwsgui.language import tr

CELLS_PER_DEGREE = 20
COLUMNS = 360 * CELLS_PER_DEGREE
ROWS = 180 * CELLS_PER_DEGREE

Countries = frozenset[str]
OTHER_COUNTRY = "XXX"
"""Not assigned by ISO 3166. It stands for a territory that has no code, or a country that is left unnamed."""


@cache
def country_names() -> dict[str, str]:
    """Return the countries' English names, by code."""
    with bundled("resources", "map", "countries.csv").open(encoding="utf-8", newline="") as file:
        return {row["code"]: row["name"] for row in csv.DictReader(file)}


def parse_country(text: str) -> str:
    code = text.strip().upper()
    if code not in country_names() and code != OTHER_COUNTRY:
        raise InputError(tr("{text} is not a country's three-letter code, such as USA or ESP", text=quoted(text)))
    return code


@cache
def _rows() -> list[tuple[list[int], list[Countries]]]:
    """For each row of the grid, south first: the column where each run of like cells ends, and its countries."""
    with np.load(bundled("resources", "map", "countries.npz")) as stored:
        groups = [frozenset(group.split()) for group in stored["groups"].tolist()]
        ends = np.cumsum(stored["run_lengths"], dtype=np.int64)
        countries = [groups[index] for index in stored["run_groups"].tolist()]
    origins = np.arange(ROWS + 1) * COLUMNS
    firsts = np.searchsorted(ends, origins, side="right").tolist()
    rows = [
        ((ends[first:last] - origin).tolist(), countries[first : last + 1])
        for origin, (first, last) in zip(origins, pairwise(firsts), strict=False)
    ]
    return [*rows, rows[-1]]  # The pole itself is in the last row.


def countries_near(lat: float, lon: float) -> Countries:
    """One country well inside it, and several within about 10 km of a border.

    At sea, those that have a coast within 2 or 3 degrees; further out, none.
    """
    ends, countries = _rows()[int((lat + 90) * CELLS_PER_DEGREE)]
    return countries[bisect_right(ends, int((lon + 180) * CELLS_PER_DEGREE) % COLUMNS)]
