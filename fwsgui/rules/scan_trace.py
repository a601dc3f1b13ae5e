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


class Measurement(NamedTuple):
    state: State
    peak_db: float | None
    measured: float
    """The share of the span that the scan covers."""


class Signal(NamedTuple):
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
        self._starts, self._ends = (
            self.hz[np.append(0, self.holes + 1)] - half,
            self.hz[np.append(self.holes, -1)] + half,
        )
        self.span = Span(round(int(self._starts[0]), -2), round(int(self._ends[-1]), -2))

    @cached_property
    def floor_db(self) -> float:
        """The level of the quietest twentieth, so that it holds in a band that is mostly busy."""
        smooth = np.median(sliding_window_view(self.db, 9)[::3], axis=1) if len(self.db) >= 45 else self.db
        return round(float(np.percentile(smooth, 5)), 1)

    @cached_property
    def margin_db(self) -> float:
        """A single sweep's noise spreads over many decibels, which steps between near readings show.

        Next neighbours would understate it, since an FFT's window makes them alike.
        """
        sigma_db = float(np.median(np.abs(self.db[4:] - self.db[:-4]))) / 0.954 if len(self.db) >= 45 else 0
        return round(max(LEAST_MARGIN_DB, _MARGIN_SIGMAS * sigma_db), 1)

    @cached_property
    def range_db(self) -> tuple[float, float]:
        """What an axis should span. The deepest nulls of a single sweep are not worth the room."""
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
        """Clear takes all of the span to be measured; occupied takes only one reading."""
        inside = self.db[self.hz.searchsorted(span.low_hz) : self.hz.searchsorted(span.high_hz)]
        if not len(inside):
            return Measurement("not measured", None, 0)
        shared_hz = np.minimum(self._ends, span.high_hz) - np.maximum(self._starts, span.low_hz)
        measured = float(shared_hz[shared_hz > 0].sum()) / span.width_hz
        peak_db = round(float(inside.max()), 2)
        state: State = "occupied" if peak_db > self.threshold_db else "clear" if measured >= 0.99 else "not measured"
        return Measurement(state, peak_db, measured)

    def unexplained(self, survey: Survey) -> list[Signal]:
        """Readings above the threshold outside every carrier of the project, wherever its link is. Strongest first."""
        fits = {survey.fit(row) for row in survey.project.assignments.values() if not row.is_withdrawn}
        carriers = {carrier.span for fit in fits for carrier in fit.carriers}
        assigned = merged(
            Span.around(span.centre_hz, round(span.width_hz * (1 + 2 * _SKIRT)) + 2 * self.step_hz) for span in carriers
        )
        lows, highs = np.array([*assigned, (2**62, 2**62)], dtype=np.int64).T
        hot = np.flatnonzero((self.db > self.threshold_db) & (lows[highs.searchsorted(self.hz)] > self.hz))
        runs = np.split(hot, np.flatnonzero(np.diff(self.hz[hot]) > 3.5 * self.step_hz) + 1) if len(hot) else []
        return sorted(map(self._signal, runs), key=lambda signal: -signal.peak_db)

    def _signal(self, run: NDArray[np.intp]) -> Signal:
        peak, half = run[self.db[run].argmax()], self.step_hz // 2
        span = Span(round(int(self.hz[run[0]]) - half, -1), round(int(self.hz[run[-1]]) + half, -1))
        return Signal(span, int(self.hz[peak]), round(float(self.db[peak]), 2))


@lru_cache(maxsize=32)
def trace_of(scan: Scan) -> Trace:
    return Trace(scan)


def parse_offset(text: str) -> int:
    """MHz, of either sign. Empty is none."""
    return round(parse_number(text.lower().removesuffix("mhz"), "thousands") * MHZ) if text.strip() else 0


def verified(scan: Scan) -> Trace:
    """The trace of a scan whose settings a user has just given."""
    if abs(scan.offset_hz) > HIGHEST_HZ or not 0 < trace_of(scan).hz[0] < trace_of(scan).hz[-1] <= HIGHEST_HZ:
        raise InputError(tr("with that offset the scan is not between 0 and 3000 GHz"))
    if abs(scan.threshold_db or 0) > 500:
        raise InputError(tr("a threshold is -500 to 500 dB"))
    return trace_of(scan)
