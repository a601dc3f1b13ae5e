"""Compiled code on the disk, which is never stale and never fatal.

numba stamps a function with its own file alone, though it compiles in the functions and constants of other files. It
also trusts what it reads. Here the stamp covers every source that the function's module imports, however indirectly,
and each file has a checksum. The key covers the code and constants in memory, which are older than the sources if an
update comes while the program runs. Whatever does not match is compiled again.
"""

import functools
import hashlib
import os
import pickle
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, Self

import llvmlite
import numba
import numpy as np
from numba.core.caching import CompileResultCacheImpl, FunctionCache, UserProvidedCacheLocator
from numba.core.serialize import dumps

from fwsgui.folders import user_path

_IMPORT = re.compile(rb"^(?:from ([\w.]+) import (\([^)]*\)|.*)|import ([\w.]+))", re.MULTILINE)
_VERSIONS = (sys.version, numba.__version__, llvmlite.__version__, np.__version__)
_CHECKSUM_BYTES = hashlib.sha256().digest_size


@functools.cache
def _source(module: str) -> bytes:
    """Empty for a name that is no module, and in the portable folder, whose locator has a stamp for the whole build."""
    package, *parts = module.split(".")
    path = Path(*sys.modules[package].__path__[:1], *parts)
    for file in (path.with_suffix(".py"), path / "__init__.py"):
        with suppress(OSError):
            return file.read_bytes()
    return b""


def _imports(module: str) -> Iterator[str]:
    """A name after `from ... import` may be a module too."""
    for origin, names, whole in _IMPORT.findall(_source(module)):
        yield (origin or whole).decode()
        yield from (f"{origin.decode()}.{name}" for name in re.findall(r"\w+", names.decode()))


@functools.cache
def _sources_stamp(module: str) -> str:
    package = module.partition(".")[0]
    found, waiting = {module}, [module]
    while waiting:
        new = {name for name in _imports(waiting.pop()) if name.partition(".")[0] == package} - found
        found |= new
        waiting += new
    return hashlib.sha256(b"\0".join(_source(name) for name in sorted(found))).hexdigest()


def _names(code: CodeType) -> set[str]:
    return set(code.co_names).union(*(_names(inner) for inner in code.co_consts if isinstance(inner, CodeType)))


def _compiled_in(value: object, seen: set[object]) -> Iterator[object]:
    """What numba takes from a function or a constant, in parts that print alike in every process."""
    value = getattr(value, "py_func", value)
    if isinstance(value, int | float | complex | str | bytes | np.generic):
        yield value
    elif isinstance(value, np.ndarray):
        yield value.dtype, value.shape, hashlib.sha256(value.tobytes()).digest()
    elif isinstance(value, tuple):
        yield [part for item in value for part in _compiled_in(item, seen)]
    elif isinstance(value, type):
        yield getattr(value, "_fields", ())
    elif isinstance(value, CodeType):
        yield from _compiled_in((value.co_code, value.co_names, value.co_consts), seen)
    elif isinstance(value, FunctionType) and value not in seen:
        seen.add(value)
        names, package = sorted(_names(value.__code__)), value.__module__.partition(".")[0]
        used = [value.__globals__.get(name) for name in names]
        modules = [one for one in used if isinstance(one, ModuleType) and one.__name__.partition(".")[0] == package]
        used += [vars(module).get(name) for module in modules for name in names]
        yield from _compiled_in((value.__code__, value.__defaults__, *used), seen)


class _Files:
    """In place of numba's `IndexDataCacheFile`: a file for each signature, and no index to disagree with them."""

    def __init__(self, folder: Path, name: str, stamp: str) -> None:
        self._folder, self._name, self._stamp = folder, name, stamp

    def _path(self, key: tuple[object, ...]) -> Path:
        signature_and_processor = repr((key[:2], sys.version_info[:2]))
        return self._folder / f"{self._name}-{hashlib.sha256(signature_and_processor.encode()).hexdigest()[:12]}.nbc"

    def _checksum(self, key: tuple[object, ...], code: bytes) -> bytes:
        return hashlib.sha256(f"{self._stamp} {key!r}".encode() + code).digest()

    def load(self, key: tuple[object, ...]) -> object:
        data = self._path(key).read_bytes()
        checksum, code = data[:_CHECKSUM_BYTES], data[_CHECKSUM_BYTES:]
        return pickle.loads(code) if checksum == self._checksum(key, code) else None

    def save(self, key: tuple[object, ...], compiled: object) -> None:
        """A write that is cut short, or that meets another's, fails its checksum."""
        code = dumps(compiled)
        self._path(key).write_bytes(self._checksum(key, code) + code)


class _Locator(UserProvidedCacheLocator):  # type: ignore[misc]
    """A folder for each installation, in the user's own: the product's may be read-only."""

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> Self:
        return cls(function, file)

    def get_cache_path(self) -> str:
        folder = os.environ.get("NUMBA_CACHE_DIR") or user_path("cache")
        return str(Path(folder, self.get_suitable_cache_subpath(self._py_file)))

    def ensure_cache_path(self) -> None:
        """numba's trial of a temporary file never ends on Windows, in a folder that refuses writing."""
        Path(self.get_cache_path()).mkdir(parents=True, exist_ok=True)


class _Implementation(CompileResultCacheImpl):  # type: ignore[misc]
    _locator_classes = (_Locator,)


class CheckedCache(FunctionCache):  # type: ignore[misc]
    _impl_class = _Implementation

    def __init__(self, function: Callable[..., Any]) -> None:
        """Raises OSError for a function with no source file, and RuntimeError where it has no folder."""
        super().__init__(function)
        module, locator = function.__module__, self._impl.locator
        stamp = repr((_VERSIONS, locator.get_source_stamp(), _sources_stamp(module)))
        name = f"{module.rpartition('.')[2]}.{function.__name__}"
        self._cache_file = _Files(Path(locator.get_cache_path()), name, stamp)

    def _index_key(self, sig: object, codegen: object) -> tuple[object, ...]:
        return *super()._index_key(sig, codegen), list(_compiled_in(self._py_func, set()))

    def load_overload(self, sig: object, target_context: object) -> object:
        with suppress(Exception):  # whatever is wrong with it, compiling is the cure
            return super().load_overload(sig, target_context)
        return None

    def save_overload(self, sig: object, data: object) -> None:
        with suppress(OSError):  # a full disk costs only the next run's time
            super().save_overload(sig, data)
