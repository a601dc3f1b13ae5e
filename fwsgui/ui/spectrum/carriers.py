"""Every carrier as arrays, so that drawing costs by the pixel and not by the carrier."""

from collections.abc import Container, Iterable, Mapping
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.bands.frequency import Span
from fwsgui.network.records import Assignment, Link, Site
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Grade
from fwsgui.ui.widgets.statuses import CONFLICT, STATUS_LOOKS
from fwsgui.ui.widgets.theme import REFERENCE_LOOK

Integers = NDArray[np.int64]
POL_BITS = {"H": 1, "V": 2, "HV": 3, "": 3}
"""An unknown polarisation may be either, so it fills both lanes."""

REFERENCE_ROW = 1 << 62
"""Added to a site's or a link's id to make the key of a reference layer's row, so that those sort last."""
LOOKS = (Grade.WITHDRAWN, REFERENCE_LOOK, *STATUS_LOOKS.values(), *(grade for grade in Grade if grade >= Grade.PASS))
"""A carrier's look is its grade, or what stands in for that. They are painted in this order, so a conflict wins."""


class Kinds(NamedTuple):
    """Carriers as arrays, in which those that look the same are one item."""

    low_hz: Integers
    high_hz: Integers
    pol_bits: Integers
    look: Integers

    def at(self, chosen: Integers | NDArray[np.bool_]) -> "Kinds":
        return Kinds(*(values[chosen] for values in self))


class Carriers(NamedTuple):
    """Single carriers as arrays: each one's place in `Kinds`, and the keys of the rows that can show it, or 0."""

    kind: Integers
    link: Integers
    site_a: Integers
    site_b: Integers


class Runs(NamedTuple):
    """The stretches of pixel columns that carriers of one look cover on one polarisation."""

    lane: int
    """0 is H, and 1 is V."""
    look: int
    columns: list[list[int]]
    """The first column of each stretch, and the one after its last."""


_PER_KIND = len(Kinds._fields)
_PER_CARRIER = len(Carriers._fields)


def row_key(record: Site | Link) -> int:
    """Return the key of the spectrum's row for a site or a link."""
    return record.id + REFERENCE_ROW if record.layer else record.id


def look_of(
    checker: Checker, link: Link, row: Assignment, grades: Mapping[int, Grade] | None = None, by_status: bool = False
) -> int:
    """Return which of `LOOKS` an assignment is painted in. With `grades`, only those assignments show a verdict."""
    if row.is_withdrawn:
        return int(Grade.WITHDRAWN)
    if grades is not None:
        return int(grades.get(row.id, REFERENCE_LOOK))
    grade = int(checker.grade(row.id, reference=link.layer is None))
    if by_status and grade < CONFLICT:
        return STATUS_LOOKS[row.status] if row.status or not link.layer else REFERENCE_LOOK
    return grade if link.layer is None else grade or REFERENCE_LOOK


class Coverage:
    """The union of many carriers, for each polarisation and look, mildest first."""

    def __init__(self, kinds: Kinds) -> None:
        kinds = kinds.at(np.argsort(kinds.low_hz))
        high_hz = np.maximum(kinds.high_hz, kinds.low_hz + 1)
        self._layers: list[tuple[int, int, NDArray[np.float64], NDArray[np.float64]]] = []
        for look in LOOKS:
            for lane in (0, 1):
                chosen = (kinds.look == look) & (kinds.pol_bits >> lane & 1 == 1)
                if chosen.any():
                    starts = kinds.low_hz[chosen]
                    ends = np.maximum.accumulate(high_hz[chosen])
                    breaks = starts[1:] > ends[:-1]
                    starts = starts[np.append(True, breaks)]
                    ends = ends[np.append(breaks, True)]
                    self._layers.append((lane, look, starts.astype(np.float64), ends.astype(np.float64)))

    def runs(self, low_hz: float, high_hz: float, columns: int) -> list[Runs]:
        """Return what is covered when this range of frequencies is drawn in so many columns."""
        edges = np.linspace(low_hz, high_hz, columns + 1)
        covered = np.zeros(columns + 2, dtype=np.bool_)
        found = []
        for lane, look, starts, ends in self._layers:
            first = ends.searchsorted(low_hz)
            last = starts.searchsorted(high_hz)
            if first < last:
                # A column is covered if more stretches begin before its right edge than end before its left.
                begun = starts[first:last].searchsorted(edges[1:])
                ended = ends[first:last].searchsorted(edges[:-1], "right")
                covered[1:-1] = begun > ended
                changes = np.flatnonzero(covered[1:] != covered[:-1])
                found.append(Runs(lane, look, changes.reshape(-1, 2).tolist()))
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
        self._checker = checker
        self._hidden = hidden
        self._grades = grades
        self._by_status = by_status
        self._slots: dict[int, int] = {}
        self._columns: Integers = np.zeros((_PER_CARRIER, 0), dtype=np.int64)
        """A row for each field of `Carriers`."""
        self._kind_of: dict[tuple[int, ...], int] = {(0,) * _PER_KIND: 0}
        self.kinds = Kinds(*np.zeros((_PER_KIND, 1), dtype=np.int64))
        self.update(checker.project.assignments)

    def update(self, assignments: Iterable[int]) -> None:
        """Read these assignments again, and renew `counts`, which is the number of carriers of each kind."""
        keys = list(assignments)
        slots = np.array([self._slots.setdefault(key, 2 * len(self._slots)) for key in keys], dtype=np.int64)
        if (missing := 2 * len(self._slots) - self._columns.shape[1]) > 0:
            self._columns = np.hstack((self._columns, np.zeros((_PER_CARRIER, missing), dtype=np.int64)))
        if keys:
            values = np.array([self._values(key) for key in keys], dtype=np.int64).T
            self._columns[:, slots] = values[:_PER_CARRIER]
            self._columns[:, slots + 1] = values[_PER_CARRIER:]
        if new := list(islice(self._kind_of, len(self.kinds.look), None)):
            self.kinds = Kinds(*np.hstack((np.array(self.kinds), np.array(new, dtype=np.int64).T)))
        self.counts = np.bincount(Carriers(*self._columns).kind, minlength=len(self.kinds.look))
        self.counts[0] = 0

    def _values(self, key: int) -> tuple[int, ...]:
        """Return the fields of `Carriers` for both of an assignment's carriers, end to end."""
        project = self._checker.project
        values: tuple[int, ...] = ()
        if (row := project.assignments.get(key)) and (link := project.links[row.link]).layer not in self._hidden:
            look = look_of(self._checker, link, row, self._grades, self._by_status)
            base = REFERENCE_ROW if link.layer else 0
            site_a = base + link.site_a if link.site_a else 0
            site_b = base + link.site_b if link.site_b else 0
            for carrier in self._checker.survey.fit(row).carriers:
                kind = (*carrier.span, POL_BITS[row.pol_a if carrier.end == "a" else row.pol_b], look)
                values += (self._kind_of.setdefault(kind, len(self._kind_of)), base + link.id, site_a, site_b)
        return values + (0,) * (2 * _PER_CARRIER - len(values))

    def in_use(self) -> Kinds:
        """Return the kinds that some carrier still has."""
        return self.kinds.at(self.counts > 0)

    def shows(self, look: int) -> bool:
        return bool((self.kinds.look[self.counts > 0] == look).any())

    def within(self, spans: Iterable[Span]) -> Carriers:
        """Return the carriers that touch any of the spans."""
        chosen = np.zeros(len(self.kinds.look), dtype=np.bool_)
        for span in spans:
            chosen |= (self.kinds.high_hz >= span.low_hz) & (self.kinds.low_hz <= span.high_hz)
        chosen[0] = False
        return Carriers(*self._columns.compress(chosen[Carriers(*self._columns).kind], axis=1))
