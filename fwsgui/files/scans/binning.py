"""The chosen columns of a scan as one trace: the peak and the mean at each frequency."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.bands.frequency import HIGHEST_HZ
from fwsgui.errors import InputError, at_line
from fwsgui.files.scans.contents import MOST_DB
from fwsgui.files.scans.limit import MAX_FREQUENCIES, too_many
from fwsgui.files.scans.selection import Selection, Series
from fwsgui.files.scans.units import LEVEL_UNITS, UNITS_HZ, Floats, converts_to_dbm, in_dbm, is_linear
from fwsgui.language import tr
from fwsgui.network.records import Scan, new_id

_BATCH = 1_000_000


class _Bins(NamedTuple):
    """Readings as columns, with an entry for each frequency."""

    hz: Floats
    peak_db: Floats
    power: Floats
    """This is the sum of the readings' powers, from which their mean follows."""
    readings: Floats


def level_units(selection: Selection) -> list[str]:
    return sorted({column.unit for series in selection.series for column in series.levels} & set(LEVEL_UNITS))


def needs_converting(units: list[str]) -> bool:
    """Levels that share one unit of decibels stay in it, so that a threshold is in the instrument's own."""
    return len(units) > 1 or any(map(is_linear, units))


def binned(selection: Selection, name: str, kind: str) -> Scan:
    units = level_units(selection)
    if len(units) > 1 and not all(map(converts_to_dbm, units)):
        raise InputError(tr("levels in {units} cannot make one trace", units=tr(" and ").join(units)))
    held: list[_Bins] = [_Bins(*[np.zeros(0)] * len(_Bins._fields))]
    size = 0
    for series in selection.series:
        held.append(_by_line(series, needs_converting(units)))
        if (size := size + len(held[-1].hz)) > max(_BATCH, len(held[0].hz)):
            held, size = [_merged(held)], 0
    hz, peak_db, power, count = _merged(held) if len(held) > 1 else held[0]
    if len(hz) < 2:
        raise InputError(tr("a scan needs levels at two frequencies or more"))
    mean_db = 10 * np.log10(power / count)
    arrays = hz.astype("<i8").tobytes(), peak_db.astype("<f4").tobytes(), mean_db.astype("<f4").tobytes()
    return Scan(new_id(), name, kind, *arrays, int(count.max()))


def _checked_levels(series: Series, convert: bool) -> Iterator[Floats]:
    for column in series.levels:
        if column.fault:
            raise column.fault
        db = in_dbm(column.values, column.unit) if convert else column.values
        wrong = np.abs(db) > MOST_DB
        _refuse(series, wrong | (column.values < 0) if is_linear(column.unit) else wrong)
        yield db


def _refuse(series: Series, wrong: np.ndarray) -> None:
    if wrong.any():
        line = int(series.block.lines[0 if series.block.sums else wrong.argmax()])
        raise InputError(tr("a frequency or a level is out of range"), place=at_line(line))


def _by_line(series: Series, convert: bool) -> _Bins:
    if series.frequency.fault:
        raise series.frequency.fault
    hz = np.rint(np.clip(series.frequency.values, -1, 2 * HIGHEST_HZ) * UNITS_HZ[series.unit])
    peak_db, power, count = np.full(len(hz), -np.inf), np.zeros(len(hz)), np.zeros(len(hz))
    for db in _checked_levels(series, convert):
        is_read = ~np.isnan(db)
        np.fmax(peak_db, db, out=peak_db)
        power += np.where(is_read, 10 ** (db / 10), 0)
        count += is_read
    power, count = series.block.sums or (power, count)
    _refuse(series, (count > 0) & ~((hz >= 0) & (hz <= HIGHEST_HZ)))
    kept = (count > 0) & (hz > 0)  # at 0 Hz an analyser shows its own oscillator
    return _Bins(hz[kept], peak_db[kept], power[kept], count[kept])


def _merged(parts: list[_Bins]) -> _Bins:
    return merged_readings(*(np.concatenate(arrays) for arrays in zip(*parts, strict=True)))


def merged_readings(frequencies: Floats, db: Floats, power: Floats, count: Floats) -> _Bins:
    """Merge the readings into one for each frequency, in rising order."""
    if np.all(frequencies[1:] > frequencies[:-1]) and len(frequencies) <= MAX_FREQUENCIES:
        return _Bins(frequencies, db, power, count)
    order = np.argsort(frequencies, kind="stable")  # which merges sorted runs in linear time
    frequencies = frequencies[order]
    firsts = np.flatnonzero(np.diff(frequencies, prepend=-1))
    if len(firsts) > MAX_FREQUENCIES:
        raise too_many()
    return _Bins(
        frequencies[firsts],
        np.maximum.reduceat(db[order], firsts),
        np.add.reduceat(power[order], firsts),
        np.add.reduceat(count[order], firsts),
    )
