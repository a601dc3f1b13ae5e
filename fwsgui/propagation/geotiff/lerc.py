"""Esri's LERC, through the optional package pylerc."""

import math
from importlib import import_module

import numpy as np
from numpy.typing import NDArray


def is_installed() -> bool:
    try:
        import_module("lerc")
    except (ImportError, OSError):
        return False
    return True


def decoded(blob: bytes, shape: tuple[int, int, int], void: float | None) -> NDArray[np.float64] | None:
    """Rows, columns and bands, with NaN at the voids. None unless it is sound, with at most the rows of `shape`."""
    lerc = import_module("lerc")
    lerc.decode_4D.__globals__["print"] = lambda *words: None  # its complaints would go among the results
    failed, _, _, bands, columns, rows, planes, *_, most_error, _ = lerc.getLercBlobInfo_4D(blob)
    if failed or rows > shape[0] or (columns, bands * planes) != shape[1:]:
        return None
    result = lerc.decode_4D(blob)
    if isinstance(result, int):
        return None
    _, values, valid, _ = result
    numbers: NDArray[np.float64] = values.reshape(planes, rows, columns, bands).astype(float)
    if void is not None:  # a lossy file rounds its voids as it does its heights
        numbers[np.abs(numbers - void) <= most_error] = math.nan
    if valid is not None:
        numbers = np.where(valid.reshape(-1, rows, columns, 1), numbers, math.nan)
    return np.moveaxis(numbers, 0, 2).reshape(rows, columns, -1)
