"""Every carrier as arrays, so that drawing costs by the pixel and not by the carrier."""

from collections.abc import Container, Iterable, Mapping
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from fwsgui.bands.frequency import Span
from fwsgui.network.records import Assignment, Link
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Grade
from fwsgui.ui.widgets.statuses import CONFLICT, STATUS_LOOKS

Integers = NDArray[np.int64]
POL_BITS = {"H": 1, "V": 2, "HV": 3, "": 3}
"""An unknown polarisation may be either, so it fills both lanes."""

LOW, HIGH, POL, LEVEL = range(4)
"""The rows of `CarrierTable.kinds`."""
KIND, LINK, SITE_A, SITE_B = range(4)
"""The rows of what `CarrierTable.within` returns."""


REFERENCE = -1
"""Stands for the status of a reference layer's carrier, which is drawn plain unless it troubles the user's own or
is in a failure by interference."""
REFERENCE_ROW = 1 << 62
"""Above every id."""
LOOKS = (Grade.WITHDRAWN, REFERENCE, *STATUS_LOOKS.values(), *(grade for grade in Grade if grade >= Grade.PASS))
"""In the order in which they are painted, so that a conflict wins its pixel."""


def look_of(
    checker: Checker, link: Link, row: Assignment, grades: Mapping[int, Grade] | None = None, by_status: bool = False
) -> int:
    """With `grades`, only those assignments show a verdict."""
    if row.is_withdrawn:
        return int(Grade.WITHDRAWN)
    if grades is not None:
        return int(grades.get(row.id, REFERENCE))
    grade = int(checker.grade(row.id, reference=link.layer is None))
    if by_status and grade < CONFLICT:
        return STATUS_LOOKS[row.status] if row.status or not link.layer else REFERENCE
    return grade if link.layer is None else grade or REFERENCE


class Coverage:
    """The union of many carriers, for each polarisation and status, mildest first."""

    def __init__(self, low: Integers, high: Integers, pol: Integers, level: Integers) -> None:
        order = np.argsort(low)
        low, high, pol, level = low[order], np.maximum(high, low + 1)[order], pol[order], level[order]
        self._layers: list[tuple[int, int, NDArray[np.float64], NDArray[np.float64]]] = []
        for status in LOOKS:
            for lane in (0, 1):
                chosen = (level == status) & (pol >> lane & 1 == 1)
                if chosen.any():
                    starts, ends = low[chosen], np.maximum.accumulate(high[chosen])
                    breaks = starts[1:] > ends[:-1]
                    starts, ends = starts[np.append(True, breaks)], ends[np.append(breaks, True)]
                    self._layers.append((lane, status, starts.astype(np.float64), ends.astype(np.float64)))

    def runs(self, low_hz: float, high_hz: float, columns: int) -> list[tuple[int, int, list[list[int]]]]:
        """For each layer in view: its lane (0 is H), its status, and the first and last-plus-one column of each run."""
        edges = np.linspace(low_hz, high_hz, columns + 1)
        hit = np.zeros(columns + 2, dtype=np.bool_)
        found = []
        for lane, status, starts, ends in self._layers:
            first, last = ends.searchsorted(low_hz), starts.searchsorted(high_hz)
            if first < last:
                begun, over = (
                    starts[first:last].searchsorted(edges[1:]),
                    ends[first:last].searchsorted(edges[:-1], "right"),
                )
                hit[1:-1] = begun > over
                found.append((lane, status, np.flatnonzero(hit[1:] != hit[:-1]).reshape(-1, 2).tolist()))
        return found


class CarrierTable:
    """Two columns for each assignment, rewritten in place when it changes. An absent carrier is all zeros.

    Carriers that look the same are one kind. A national network has only a few thousand kinds.
    """

    def __init__(
        self,
        checker: Checker,
        hidden: Container[int | None] = (),
        grades: Mapping[int, Grade] | None = None,
        by_status: bool = False,
    ) -> None:
        self._checker, self._hidden = checker, hidden
        self._grades, self._by_status = grades, by_status
        self._slots: dict[int, int] = {}
        self._columns: Integers = np.zeros((4, 0), dtype=np.int64)
        self._kind_of: dict[tuple[int, ...], int] = {(0, 0, 0, 0): 0}
        self.kinds: Integers = np.zeros((4, 1), dtype=np.int64)
        self.update(checker.project.assignments)

    def update(self, assignments: Iterable[int]) -> None:
        keys = list(assignments)
        slots = np.array([self._slots.setdefault(key, 2 * len(self._slots)) for key in keys], dtype=np.int64)
        if (missing := 2 * len(self._slots) - self._columns.shape[1]) > 0:
            self._columns = np.hstack((self._columns, np.zeros((4, missing), dtype=np.int64)))
        if keys:
            values = np.array([self._values(key) for key in keys], dtype=np.int64).T
            self._columns[:, slots], self._columns[:, slots + 1] = values[:4], values[4:]
        if new := list(islice(self._kind_of, self.kinds.shape[1], None)):
            self.kinds = np.hstack((self.kinds, np.array(new, dtype=np.int64).T))
        self.counts = np.bincount(self._columns[KIND], minlength=self.kinds.shape[1])
        self.counts[0] = 0

    def _values(self, key: int) -> tuple[int, ...]:
        project = self._checker.project
        values: tuple[int, ...] = ()
        if (row := project.assignments.get(key)) and (link := project.links[row.link]).layer not in self._hidden:
            look = look_of(self._checker, link, row, self._grades, self._by_status)
            base = REFERENCE_ROW if link.layer else 0
            rows = base + link.id, base + link.site_a if link.site_a else 0, base + link.site_b if link.site_b else 0
            for carrier in self._checker.survey.fit(row).carriers:
                kind = (*carrier.span, POL_BITS[row.pol_a if carrier.end == "a" else row.pol_b], look)
                values += (self._kind_of.setdefault(kind, len(self._kind_of)), *rows)
        return values + (0,) * (8 - len(values))

    def shows(self, look: int) -> bool:
        return bool((self.kinds[LEVEL, self.counts > 0] == look).any())

    def coverage(self) -> Coverage:
        return Coverage(*self.kinds[:, self.counts > 0])

    def within(self, spans: Iterable[Span]) -> Integers:
        chosen = np.zeros(self.kinds.shape[1], dtype=np.bool_)
        for span in spans:
            chosen |= (self.kinds[HIGH] >= span.low_hz) & (self.kinds[LOW] <= span.high_hz)
        chosen[0] = False
        return self._columns.compress(chosen[self._columns[KIND]], axis=1)
