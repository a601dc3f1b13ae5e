"""Compiling with numba. Importing this takes a third of a second, so nothing does before the window shows."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba

from fwsgui.jit_cache import CheckedCache

_Function = TypeVar("_Function", bound=Callable[..., Any])
_OPTIONS = {"nogil": True, "fastmath": True, "error_model": "numpy"}


def _jit(function: _Function, **changes: object) -> _Function:
    dispatcher = numba.njit(**_OPTIONS | changes)(function)
    with suppress(RuntimeError, OSError):  # it has no source or no folder, so every run compiles
        dispatcher._cache = CheckedCache(function)  # as `cache=True` sets numba's own
    return cast(_Function, dispatcher)


def compiled(function: _Function) -> _Function:
    """It frees the interpreter while it runs, and must never meet a NaN or an infinity."""
    return _jit(function)


def strict(function: _Function) -> _Function:
    """As `compiled`, but NaN is safe in it."""
    return _jit(function, fastmath=False)


def inlined(function: _Function) -> _Function:
    """For the insides of a loop that is to be vectorised."""
    return _jit(function, inline="always")


def merged(function: _Function) -> _Function:
    """For a vectorised loop that another compiled function calls.

    Left apart, it runs four times slower in the process that compiles it than when it comes from the cache.
    It cannot make arrays, and so counts no references to them, which would cost more than its work.
    """
    return cast(_Function, numba.njit(forceinline=True, _nrt=False, **_OPTIONS)(function))
