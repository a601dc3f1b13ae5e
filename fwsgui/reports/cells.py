"""Typed results, and the text that a table shows for them.

A large result is `Columns`, since arrays are quick. A small one is rows, as `rows` declares them.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.bands.frequency import MHZ
from fwsgui.reports.numbers import fixed_text

Columns = dict[str, list[str] | NDArray[Any]]
"""By name, each column as text, flags or numbers. A number that is not finite is not known."""


def known(value: float | None) -> float | None:
    """The number as Python's own float, or None if it is not finite."""
    return float(value) if value is not None and math.isfinite(value) else None


def in_mhz(hz: int | None) -> float | None:
    return None if hz is None else hz / MHZ


def exact(value: float) -> str:
    """A frequency in MHz or a target, with every digit that it has."""
    return f"{value:.12g}"


def figures(values: Floats) -> list[str]:
    """Each number to two decimals, or blank if it is unknown."""
    return _each_once(np.round(values, 2) + 0.0, "{:.2f}".format)


def _each_once(values: Floats, text_of: Callable[[float], str]) -> list[str]:
    """A large table repeats its numbers, so each distinct one is formatted once."""
    distinct, at = np.unique(values, return_inverse=True)
    texts = np.array(list(map(text_of, distinct.tolist())), dtype=object)
    texts[~np.isfinite(distinct)] = ""
    found: list[str] = texts[at].tolist()
    return found


def text_columns(columns: Columns) -> dict[str, list[str]]:
    """Frequencies are exact, other numbers have two decimals, and a flag is yes or blank."""
    texts = {}
    for name, values in columns.items():
        if isinstance(values, list):
            texts[name] = values
        elif values.dtype == bool:
            texts[name] = np.array(("", "yes"), dtype=object)[values.astype(int)].tolist()
        elif name.endswith("_mhz"):
            texts[name] = _each_once(values, exact)
        else:
            texts[name] = figures(values)
    return texts


def rows_of(columns: Columns) -> Iterator[Any]:
    """A dictionary for each row, of Python's own types, with None for a number that is not known."""
    lists: list[list[Any]] = []
    for values in columns.values():
        if isinstance(values, list):
            lists.append(values)
        elif values.dtype == bool:
            lists.append(values.tolist())
        else:
            lists.append(list(map(known, values.tolist())))
    return (dict(zip(columns, row, strict=True)) for row in zip(*lists, strict=True))


def text_table(
    row_type: type, rows: Iterable[Mapping[str, Any]], formats: Mapping[str, Callable[[float], str]]
) -> Iterator[list[str]]:
    """The header, and each row as text. A number is shown as by `text_columns`, unless `formats` has its column."""
    header = list(row_type.__annotations__)
    two_decimals = partial(fixed_text, places=2)
    text_of = {name: formats.get(name, exact if name.endswith("_mhz") else two_decimals) for name in header}
    yield header
    for row in rows:
        cells = []
        for name in header:
            value = row[name]
            if value is None:
                cells.append("")
            else:
                cells.append(value if isinstance(value, str) else text_of[name](value))
        yield cells
