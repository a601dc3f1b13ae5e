"""Where the frozen program keeps compiled code.

numba's own choice depends on the current folder and on the program's file. This one depends only on the build.
"""

import functools
import sys
from pathlib import Path
from types import FunctionType
from typing import Self

from fwsgui.folders import user_path


@functools.cache
def _build() -> str:
    return Path(vars(sys)["_MEIPASS"], "build-id").read_text()


class Locator:
    """As numba's `_CacheLocator`."""

    def __init__(self, function: FunctionType, file: str) -> None:
        self._py_file = file  # numba names it in its warnings
        self._line = function.__code__.co_firstlineno
        self._folder = user_path("cache", f"build-{_build()}", function.__module__)

    @classmethod
    def from_function(cls, function: FunctionType, file: str) -> Self | None:
        locator = cls(function, file)
        try:
            locator.ensure_cache_path()
        except OSError:
            return None
        return locator

    def ensure_cache_path(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> str:
        return _build()

    def get_disambiguator(self) -> str:
        return str(self._line)
