"""Array types and small array tools, with no radio in them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Indices = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

_COUNTABLE = 1 << 20
"""Whole numbers below this are counted, which is quicker than sorting them."""


def or_else(first: Floats, second: Floats | float) -> Floats:
    """Return `first` where it is known, and `second` where it is NaN."""
    return np.where(np.isnan(first), second, first)


def dot(one: Floats, other: Floats) -> Floats:
    products: Floats = np.einsum("...i,...i->...", one, other)
    return products


def _numbered(column: NDArray[Any]) -> tuple[int, Indices]:
    """How many distinct values it has, and each entry's rank among them."""
    if column.dtype.kind in "iub" and column.min() >= 0 and column.max() < _COUNTABLE:
        ranks = np.cumsum(np.bincount(column) > 0)
        return int(ranks[-1]), ranks[column.astype(np.intp)] - 1
    values = np.unique(column)
    return len(values), values.searchsorted(column)


def distinct_rows(*columns: NDArray[Any]) -> tuple[Indices, Indices]:
    """The first entry with each distinct combination of values, and for every entry its combination's number."""
    code: Indices = np.zeros(len(columns[0]), dtype=np.int64)
    if not len(code):
        return code, code
    for column in columns:
        count, ranks = _numbered(column)
        if count > 1:
            code = _numbered(code * count + ranks)[1]
    first = np.empty(code.max() + 1, dtype=np.intp)
    first[code[::-1]] = np.arange(len(code))[::-1]
    return first, code


def earlier_alike(keys: Indices, counts: Flags | None = None) -> Indices:
    """For each entry, how many earlier ones have its key. With `counts`, only the entries that it marks are counted."""
    order = np.argsort(keys, kind="stable")
    counted = np.ones(len(keys), dtype=np.intp) if counts is None else counts[order].astype(np.intp)
    earlier = np.cumsum(counted) - counted
    found = np.empty(len(keys), dtype=np.intp)
    found[order] = earlier - earlier[keys[order].searchsorted(keys[order])]
    return found
