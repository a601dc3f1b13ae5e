"""Quick ways from a list of records to a column of numbers."""

from collections.abc import Hashable, Iterable, Sequence
from operator import attrgetter
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats, Indices
from fwsgui.bands.fitting import ENDS

Key = TypeVar("Key", bound=Hashable)


def column(records: Sequence[object], field: str) -> Floats:
    """One field of every record, with NaN for None."""
    values = list(map(attrgetter(field), records))
    # numpy is slow to read None, and most columns that have one have nothing else.
    is_empty = values[:1] == [None] and values.count(None) == len(values)
    return np.full(len(values), np.nan) if is_empty else np.array(values, dtype=float)


def interleaved(a: NDArray[Any], b: NDArray[Any]) -> NDArray[Any]:
    """The values of end A and of end B by turns, as `Ends` has them."""
    return np.column_stack((a, b)).ravel()


def at_both_ends(records: Sequence[object], field: str) -> Floats:
    """One field at both ends of every record. `field` has `{}` where its name has the end."""
    return interleaved(*(column(records, field.format(end)) for end in ENDS))


def twice(values: Sequence[Any] | NDArray[Any], kind: type) -> NDArray[Any]:
    """Each record's one value, for both of its ends."""
    return np.repeat(np.asarray(values, dtype=kind), 2)


def numbered(keys: Iterable[Key]) -> tuple[list[Key], Indices]:
    """The distinct keys, and each key's place among them."""
    every = list(keys)
    numbers = {key: number for number, key in enumerate(dict.fromkeys(every))}
    if len(numbers) == 1:
        return list(numbers), np.zeros(len(every), dtype=np.intp)
    return list(numbers), np.fromiter(map(numbers.__getitem__, every), np.intp, len(every))


def numbered_at_both_ends(records: Sequence[object], field: str) -> tuple[list[Any], Indices]:
    """As `numbered`, for one field at both ends of every record."""
    a, b = (map(attrgetter(field.format(end)), records) for end in ENDS)
    distinct, numbers = numbered([*a, *b])
    return distinct, interleaved(numbers[: len(records)], numbers[len(records) :])
