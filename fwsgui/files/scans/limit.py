"""The limit on a scan's frequencies, which are counted before its levels are read."""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from fwsgui.errors import InputError
from fwsgui.files.scans.cells import numbers
from fwsgui.files.scans.units import Floats
from fwsgui.language import tr

MAX_FREQUENCIES = 2_000_000
_PIECE_CHARACTERS = 4 << 20


def too_many() -> InputError:
    return InputError(tr("more frequencies than the limit of {limit:,}", limit=MAX_FREQUENCIES))


def check_columns(text: str, separator: str, positions: Iterable[int]) -> None:
    """Refuse a table that has too many frequencies in the columns at these positions."""
    _check(values[0] for position in positions for values in _columns(text, separator, position, 1))


def check_sdr(text: str, separator: str) -> None:
    def frequencies() -> Iterator[Floats]:
        for low_hz, high_hz, step_hz in _columns(text, separator, 2, 3):
            good = (step_hz > 0) & (high_hz > low_hz)
            low_hz, high_hz, step_hz = low_hz[good], high_hz[good], step_hz[good]
            first = np.unique(low_hz, return_index=True)[1]
            counts = np.rint(np.minimum((high_hz - low_hz)[first] / step_hz[first], _PIECE_CHARACTERS * 8)).astype(int)
            # Lines that claim more levels than the file has room for are left to the reader.
            if counts.sum() * 2 <= len(text):
                within = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
                yield np.rint(np.repeat(low_hz[first], counts) + np.repeat(step_hz[first], counts) * (within + 0.5))

    if len(text) > 2 * MAX_FREQUENCIES:
        _check(frequencies())


def _check(batches: Iterable[Floats]) -> None:
    held, size, due = [np.zeros(0)], 0, MAX_FREQUENCIES
    for batch in batches:
        held.append(batch[batch > 0])
        if (size := size + len(held[-1])) > due:
            held = [_distinct(held)]
            size, due = len(held[0]), max(MAX_FREQUENCIES, len(held[0]) + MAX_FREQUENCIES // 4)
    _distinct(held)


def _distinct(batches: list[Floats]) -> Floats:
    values = np.sort(np.concatenate(batches))
    values = values[np.diff(values, prepend=-1) > 0]
    if len(values) > MAX_FREQUENCIES:
        raise too_many()
    return values


def _columns(text: str, separator: str, position: int, count: int) -> Iterator[list[Floats]]:
    """Neighbouring columns of the lines that have numbers there, a piece of the text at a time."""
    mark, end = re.escape(separator), "\n" if "\n" in text[:_PIECE_CHARACTERS] else "\r"
    skipped = rf' *+(?:"[^"{end}]*+"|[^{mark}{end}]*+){mark}'
    figures = r"\d[\d.eE+]*+" if separator == "," else r"\d[\d.,eE+]*+"
    wanted = rf' *+"?((?<=")\d[\d.,eE+]*+|{figures})"?'
    pattern = re.compile(end + skipped * position + mark.join([wanted] * count))
    start = 0
    while start < len(text):
        stop = text.find(end, start + _PIECE_CHARACTERS) + 1 or len(text)
        if found := pattern.findall(end + text[start:stop]):
            yield [numbers(cells)[0] for cells in ([found] if count == 1 else zip(*found, strict=True))]
        start = stop
