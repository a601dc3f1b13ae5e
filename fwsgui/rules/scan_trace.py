"""What a scan shows: which channels are occupied, and which signals no assignment explains."""

from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from fwsgui.bands.frequency import HIGHEST_HZ, MHZ, Span, merged, parse_number
from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.network.records import Scan
from fwsgui.rules.survey import Survey

State = Literal["occupied", "clear", "not measured"]
STATE_WORDS: dict[State, str] = {"occupied": tr("occupied"), "clear": tr("clear"), "not measured": tr("not measured")}

LEAST_MARGIN_DB = 6.0
_MARGIN_SIGMAS = 3
_SKIRT = 0.1
"""An assignment explains this share of its width beyond each of its edges."""
_HOLE_STEPS = 2.5
"""Readings further apart than this many steps have unmeasured spectrum between them."""


_GAP_STEPS = 3.5
"""Readings above the threshold that are further apart than this many steps are separate signals."""
_ENOUGH_READINGS = 45
"""With fewer than this, a trace is too short to smooth, or to show how its noise spreads."""
_SMOOTHING_READINGS = 9
_FLOOR_PERCENTILE = 5
_INDEPENDENT_READINGS = 4
_MEDIAN_STEP_SIGMAS = 0.954
"""The median size of the difference between two normal readings is 0.6745 √2 standard deviations."""
_WHOLLY_MEASURED = 0.99


class Measurement(NamedTuple):
    """What a scan shows in one span."""

    state: State
    peak_db: float | None
    measured: float
    """The share of the span that the scan covers."""


class Signal(NamedTuple):
    """A run of readings above the threshold."""

    span: Span
    peak_hz: int
    peak_db: float


class Trace:
    """A scan's levels in its chosen mode, at their true frequencies."""

    def __init__(self, scan: Scan) -> None:
        self.scan = scan
        hz = np.frombuffer(scan.frequencies, "<i8")
        db = np.frombuffer(scan.mean if scan.mode == "mean" else scan.peak, "<f4").astype(np.float64)
        # An oscillator above the band turns the spectrum over.
        self.hz, self.db = (scan.offset_hz - hz[::-1], db[::-1]) if scan.inverted else (hz + scan.offset_hz, db)
        steps = np.diff(self.hz)
        self.step_hz = max(int(np.median(steps)), 1)
        self.holes = np.flatnonzero(steps > _HOLE_STEPS * self.step_hz)
        """The readings after which there is a hole."""
        half = self.step_hz // 2
        self._starts = self.hz[np.append(0, self.holes + 1)] - half
        self._ends = self.hz[np.append(self.holes, -1)] + half
        self.span = Span(round(int(self._starts[0]), -2), round(int(self._ends[-1]), -2))

    @cached_property
    def floor_db(self) -> float:
        """The noise floor is the level of the quietest twentieth, so that it holds in a band that is mostly busy."""
        smooth_db = self.db
        if len(self.db) >= _ENOUGH_READINGS:
            smooth_db = np.median(sliding_window_view(self.db, _SMOOTHING_READINGS)[::3], axis=1)
        return round(float(np.percentile(smooth_db, _FLOOR_PERCENTILE)), 1)

    @cached_property
    def margin_db(self) -> float:
        """A single sweep's noise spreads over many decibels, which steps between near readings show.

        Next neighbours would understate it, since an FFT's window makes them alike.
        """
        if len(self.db) < _ENOUGH_READINGS:
            return LEAST_MARGIN_DB
        steps_db = self.db[_INDEPENDENT_READINGS:] - self.db[:-_INDEPENDENT_READINGS]
        sigma_db = float(np.median(np.abs(steps_db))) / _MEDIAN_STEP_SIGMAS
        return round(max(LEAST_MARGIN_DB, _MARGIN_SIGMAS * sigma_db), 1)

    @cached_property
    def range_db(self) -> tuple[float, float]:
        """Return the levels that an axis should span. The deepest nulls of a single sweep are left out."""
        return min(self.floor_db - 5, self.threshold_db), max(float(self.db.max()), self.threshold_db)

    @property
    def threshold_db(self) -> float:
        return round(self.floor_db + self.margin_db, 1) if self.scan.threshold_db is None else self.scan.threshold_db

    @property
    def threshold_text(self) -> str:
        how = (
            tr("the floor of {floor:g} dB + {margin:g} dB", floor=self.floor_db, margin=self.margin_db)
            if self.scan.threshold_db is None
            else tr("as set")
        )
        return f"{self.threshold_db:g} dB, {how}"

    def measure(self, span: Span) -> Measurement:
        """Measure a span. It is clear only if all of it was measured, and one reading makes it occupied."""
        inside = self.db[self.hz.searchsorted(span.low_hz) : self.hz.searchsorted(span.high_hz)]
        if not len(inside):
            return Measurement("not measured", None, 0)
        shared_hz = np.minimum(self._ends, span.high_hz) - np.maximum(self._starts, span.low_hz)
        measured = float(shared_hz[shared_hz > 0].sum()) / span.width_hz
        peak_db = round(float(inside.max()), 2)
        if peak_db > self.threshold_db:
            return Measurement("occupied", peak_db, measured)
        return Measurement("clear" if measured >= _WHOLLY_MEASURED else "not measured", peak_db, measured)

    def unexplained(self, survey: Survey) -> list[Signal]:
        """Return the signals outside every carrier of the project, wherever its link is, strongest first."""
        fits = {survey.fit(row) for row in survey.project.assignments.values() if not row.is_withdrawn}
        carriers = {carrier.span for fit in fits for carrier in fit.carriers}
        assigned = merged(
            Span.around(span.centre_hz, round(span.width_hz * (1 + 2 * _SKIRT)) + 2 * self.step_hz) for span in carriers
        )
        lows, highs = np.array([*assigned, (2**62, 2**62)], dtype=np.int64).T
        hot = np.flatnonzero((self.db > self.threshold_db) & (lows[highs.searchsorted(self.hz)] > self.hz))
        runs = np.split(hot, np.flatnonzero(np.diff(self.hz[hot]) > _GAP_STEPS * self.step_hz) + 1) if len(hot) else []
        return sorted(map(self._signal, runs), key=lambda signal: -signal.peak_db)

    def _signal(self, run: NDArray[np.intp]) -> Signal:
        peak, half = run[self.db[run].argmax()], self.step_hz // 2
        span = Span(round(int(self.hz[run[0]]) - half, -1), round(int(self.hz[run[-1]]) + half, -1))
        return Signal(span, int(self.hz[peak]), round(float(self.db[peak]), 2))


@lru_cache(maxsize=32)
def trace_of(scan: Scan) -> Trace:
    return Trace(scan)


def parse_offset(text: str) -> int:
    """Read a down-converter's offset in MHz, of either sign, as hertz. An empty text is no offset."""
    return round(parse_number(text.lower().removesuffix("mhz"), "thousands") * MHZ) if text.strip() else 0


def verified(scan: Scan) -> Trace:
    """Return the trace of a scan whose settings a user has just given. Raises InputError if they are impossible."""
    if abs(scan.offset_hz) > HIGHEST_HZ or not 0 < trace_of(scan).hz[0] < trace_of(scan).hz[-1] <= HIGHEST_HZ:
        raise InputError(tr("with that offset the scan is not between 0 and 3000 GHz"))
    if abs(scan.threshold_db or 0) > 500:
        raise InputError(tr("a threshold is -500 to 500 dB"))
    return trace_of(scan)
