"""Numbers for the names, patterns and filters of a network, so that a column can hold them.

A number is never given again, so one library serves every edited copy of a network.
"""

from collections.abc import Hashable
from threading import Lock
from typing import Generic, TypeVar

from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.interference.stations.filters import FilterTable, ideal_filters
from fwsgui.radio.antennas import Antenna

Thing = TypeVar("Thing")
Pattern = ClassEnvelope | Antenna | None
"""A dish's class, an antenna of another kind whose peak gain is yet to be given, or None for F.699's envelope."""


class Numbered(Generic[Thing]):
    """Things, each with a number that never changes. The window's thread and the analysis's may both add to it."""

    def __init__(self, first: Thing) -> None:
        self.things = [first]
        self._numbers: dict[Hashable, int] = {first: 0}
        self._lock = Lock()

    def __getitem__(self, number: int) -> Thing:
        return self.things[number]

    def number(self, thing: Thing, key: Hashable = None) -> int:
        """The thing's number, which is new if the thing is. `key` stands for one that cannot be compared."""
        key = key or thing
        if (number := self._numbers.get(key)) is not None:
            return number
        with self._lock:
            if key not in self._numbers:
                self.things.append(thing)
                self._numbers[key] = len(self.things) - 1
            return self._numbers[key]


class Library:
    """The names, the antenna patterns and the masks that the columns of `Ends` refer to by number."""

    def __init__(self) -> None:
        self.names = Numbered[Hashable]("")
        self.patterns = Numbered[Pattern](None)
        self.filters = Numbered(ideal_filters(1))
        self._table = FilterTable(self.filters.things)

    @property
    def filter_table(self) -> FilterTable:
        """All of `filters`, ready to integrate. It is made again whenever there are more."""
        table = self._table
        if len(table) < len(self.filters.things):
            table = self._table = FilterTable(self.filters.things[:])
        return table
