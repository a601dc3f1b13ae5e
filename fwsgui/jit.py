"""Compiling with numba. Importing this takes a third of a second, so nothing does before the window shows."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numba.core import cgutils, types
from numba.core.types.containers import NamedUniTuple
from numba.extending import intrinsic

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
    """For a vectorised loop, or a step of a hot loop, that another compiled function calls.

    Left apart, such a loop runs four times slower in the process that compiles it than when it comes from the cache.
    It cannot make arrays, and so counts no references to them, which would cost more than its work.
    """
    return cast(_Function, numba.njit(forceinline=True, _nrt=False, **_OPTIONS)(function))


def column_reader(record: Any) -> Callable[[Any, Any], Any]:
    """Make `read(table, i)` for compiled code. It gives column i of a 2-D array as the named tuple `record`.

    A loop is vectorised only if each field has a row of its own, which a structured array cannot give. This lets such
    a loop use names all the same, and at no cost, since the compiler drops the fields that are not used.
    """

    def read(_: Any, table: Any, column: Any) -> tuple[Any, Any]:
        rows = range(len(record._fields))

        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            array = context.make_array(table)(context, builder, arguments[0])
            i = context.cast(builder, arguments[1], column, types.intp)
            places = ([context.get_constant(types.intp, row), i] for row in rows)
            values = [builder.load(cgutils.get_item_pointer(context, builder, table, array, at)) for at in places]
            return context.make_tuple(builder, signature.return_type, values)

        return NamedUniTuple(table.dtype, len(rows), record)(table, column), generate

    return cast(Callable[[Any, Any], Any], intrinsic(read))
