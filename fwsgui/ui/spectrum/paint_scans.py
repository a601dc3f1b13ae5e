"""Scans on the spectrum: their traces on a decibel axis, and under them what each channel was found to be."""

from functools import lru_cache
from itertools import pairwise
from math import ceil, floor

import numpy as np
from numpy.typing import NDArray

from fwsgui.bands.arrangement import Arrangement
from fwsgui.language import tr
from fwsgui.rules.finding import Level
from fwsgui.rules.scan_trace import STATE_WORDS, State, Trace
from fwsgui.ui.spectrum.frame import SCAN_STATES, Frame, channels_in_view
from fwsgui.ui.widgets.pen import NORMAL, RIGHT, SMALL, Pen, faded, fitted

_MOST_CHANNELS = 250
_MOST_FLAGS = 60


@lru_cache(maxsize=64)
def _states(traces: tuple[Trace, ...], arrangement: Arrangement) -> list[State]:
    """Return each channel's state, by frequency. A scan that finds it occupied outweighs one that finds it clear."""
    ranks: tuple[State, ...] = ("not measured", "clear", "occupied")
    return [
        max((trace.measure(channel.span).state for trace in traces), key=ranks.index)
        for channel in arrangement.by_frequency
    ]


def paint_scans(pen: Pen, frame: Frame) -> None:
    traces = frame.content.traces
    theme = pen.theme
    if not traces:
        return
    top = frame.scan_top + 4
    bottom = frame.occupancy_top - SCAN_STATES - 3
    lows_db, highs_db = np.array([trace.range_db for trace in traces]).T
    lowest: int = floor(min(lows_db) / 10) * 10
    highest: int = ceil(max(highs_db) / 10) * 10 + 5
    step = next((one for one in (10, 20, 50) if (highest - lowest) / one * 16 <= bottom - top), 100)

    def y(db: NDArray[np.float64]) -> NDArray[np.float64]:
        return bottom - (np.clip(db, lowest, highest) - lowest) * (bottom - top) / (highest - lowest)

    pen.fill(0, frame.scan_top, frame.right, frame.scan_top + 1, theme.line)
    for db in range(ceil(lowest / step) * step, highest, step):
        at = round(float(y(np.array(db))))
        pen.fill(frame.left - 3, at, frame.right, at + 1, theme.grid)
        pen.text(frame.left - 6, at - 2 * (at > bottom - 3), f"{db} dB", theme.faint, SMALL, RIGHT)
    for index, trace in enumerate(traces):
        colour = (theme.accent, theme.ink, theme.passes)[index % 3]
        if top + 13 * (index + 1) < bottom:
            pen.text(4, top + 8 + 13 * index, fitted(trace.scan.name, frame.left - 58), colour, NORMAL)
        for x, db_seen in _polylines(frame, trace):
            pen.polyline(x, y(db_seen), colour)
        if extent := frame.extent(trace.span):
            pen.dashes(*extent, round(float(y(np.array(trace.threshold_db)))), theme.warning)
        flags = [
            (extent, signal) for signal in frame.scene.unexplained(trace) if (extent := frame.extent(signal.span, 3))
        ][:_MOST_FLAGS]
        flagged: list[float] = []
        for (left, right), signal in flags:
            pen.fill(left, top, right, bottom, faded(theme.warning, 40))
            if all(abs((left + right) / 2 - other) > 12 for other in flagged):
                flagged.append((left + right) / 2)
                pen.verdict(
                    flagged[-1], max(float(y(np.array(signal.peak_db))) - 8, top + 3), Level.WARNING, theme.warning
                )
    _paint_states(pen, frame, bottom + 2)


def _polylines(frame: Frame, trace: Trace) -> list[tuple[NDArray[np.float64], NDArray[np.float64]]]:
    """Return each unbroken stretch in view, as columns and levels. Where readings crowd, a column keeps its highest."""
    first = int(trace.hz.searchsorted(frame.low_hz))
    last = int(trace.hz.searchsorted(frame.high_hz))
    holes = trace.holes[(trace.holes >= first) & (trace.holes < last - 1)] + 1
    columns = frame.right - frame.left
    cuts = [first, *(holes.tolist() if len(holes) < columns // 4 else ()), last]
    lines = []
    for start, end in pairwise(cuts):
        hz = trace.hz[start:end]
        db = trace.db[start:end]
        if len(hz) > 2 * columns:
            starts = np.unique(hz.searchsorted(np.linspace(hz[0], hz[-1], columns, endpoint=False)))
            hz = hz[starts]
            db = np.maximum.reduceat(db, starts)
        if len(hz):
            lines.append((frame.left + (hz - frame.low_hz) * frame.pixels_per_hz, db))
    return lines


def _paint_states(pen: Pen, frame: Frame, top: int) -> None:
    theme = pen.theme
    bottom = top + SCAN_STATES - 1
    if frame.content.leads:
        pen.text(frame.left - 8, (top + bottom) / 2, tr("Channels as scanned"), theme.ink, NORMAL, RIGHT)
    for lead in frame.content.leads:
        in_view = channels_in_view(frame, lead)
        states = _states(tuple(frame.content.traces), lead)
        for index in in_view:
            state = states[index]
            extent = frame.extent(lead.by_frequency[index].span, 2)
            if not extent or (len(in_view) > _MOST_CHANNELS and state != "occupied"):
                continue
            left = extent.left
            right = extent.right - (extent.width > 4)
            if state == "occupied":
                pen.fill(left, top, right, bottom, theme.warning)
            else:
                pen.box(left, top, right, bottom, theme.passes if state == "clear" else theme.grid, theme.paper)
            words = {
                "occupied": (STATE_WORDS["occupied"], tr("busy"), "!"),
                "clear": (STATE_WORDS["clear"], tr("ok")),
                "not measured": (STATE_WORDS["not measured"], "?"),
            }[state]
            ink = {"occupied": theme.on_status, "clear": theme.passes, "not measured": theme.faint}[state]
            pen.centred(left, right, (top + bottom) / 2, words, ink, SMALL)
