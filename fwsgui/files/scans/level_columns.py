"""Which of a block's columns hold levels. A header proposes, and the values must agree."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from fwsgui.files.scans.contents import MOST_DB, Column
from fwsgui.files.scans.frequency_columns import is_index
from fwsgui.files.scans.units import LEVEL_UNITS, converts_to_dbm, in_dbm
from fwsgui.language import tr

_ROLES = {
    "minimum": tr("a minimum, which hides signals"),
    "limit": tr("a limit or a reference"),
    "count": tr("a count"),
    "occupancy": tr("a percentage or an occupancy"),
    "temperature": tr("a temperature"),
    "derived": tr("not a measured level"),
    "setting": tr("a setting"),
    "time": tr("a time"),
    "index": tr("a row number"),
    "station": tr("not a measured level"),
    "frequency": tr("another frequency"),
}
_SAME_FLOOR_DB = 3
_RISE_DB = 10
_WIDEST_FLOORS_DB = 30
"""One instrument's max-hold and its single sweeps have floors within this."""
_LEAST_BARE_READINGS = 8


@dataclass
class Levels:
    used: list[Column] = field(default_factory=list)
    unused: dict[Column, str] = field(default_factory=dict)
    """Each has the reason why it is not used."""
    doubt: str = ""

    def drop(self, columns: Sequence[Column], reason: str) -> None:
        self.unused.update(dict.fromkeys(columns, reason))
        self.used = [column for column in self.used if column not in self.unused]


def level_columns(columns: Sequence[Column]) -> Levels:
    """Choose the levels among the columns that are not the frequency."""
    levels = Levels()
    for column in columns:
        if reason := _ruled_out(column):
            levels.unused[column] = reason
        else:
            levels.used.append(column)
    if not levels.used:
        return levels
    named = [column for column in levels.used if _is_named(column)]
    if named:
        _leave_unknown(levels, named)
    _leave_other_units(levels)
    _leave_constants(levels)
    _compare(levels)
    drawn = [column for column in levels.used if not named and not column.is_flat and _is_drawn(column)]
    if drawn and not all(map(_is_drawn, levels.used)):
        levels.doubt = tr("{column} has no noise, and may not be a level", column=drawn[0].heading)
    if hiding := [column for column in columns if column in levels.unused and _shows_more(column, levels.used)]:
        levels.doubt = tr("{column} may be a level too", column=hiding[0].heading)
    first = levels.used[0]
    is_bare_trace = not first.heading.name and len(first.readings) >= _LEAST_BARE_READINGS and not first.is_flat
    if not named and first.floor_db >= 0 and not is_bare_trace:
        levels.doubt = tr("neither the name nor the values of {column} show that it is a level", column=first.heading)
    elif first.unit in ("dBm", "dBW") and first.floor_db >= 0:
        levels.doubt = tr("{column} is too high for a received level in {unit}", column=first.heading, unit=first.unit)
    return levels


def _shows_more(column: Column, used: Sequence[Column]) -> bool:
    """Whatever its name, a trace in their unit that rises from their floor where they do not may hold a signal."""
    if column.unit not in LEVEL_UNITS or column.is_flat or len(column.readings) < 3 or column.role == "frequency":
        return False
    alike = [one for one in used if one.unit in ("", column.unit) and len(one.values) == len(column.values)]
    if not alike or abs(column.floor_db - alike[0].floor_db) > _SAME_FLOOR_DB * (1 if _is_drawn(column) else 5):
        return False
    highest = np.fmax.reduce([one.values for one in alike])
    return bool(np.any(column.values > np.fmax(highest, column.floor_db) + _RISE_DB))


def _is_named(column: Column) -> bool:
    return column.role == "level" or (not column.heading.name and column.unit in LEVEL_UNITS)


def _ruled_out(column: Column) -> str:
    if column.role in _ROLES:
        return _ROLES[column.role]
    if not len(column.readings):
        return tr("no numbers")
    if column.role != "level" and is_index(column) and len(column.readings) > 2:
        return _ROLES["index"]
    return tr("not a measured level") if column.role != "level" and abs(column.floor_db) > MOST_DB else ""


def _leave_unknown(levels: Levels, named: Sequence[Column]) -> None:
    """Beside a named level, a column with an unknown name is not read. If it looks like a level, that is asked."""
    unknown = [column for column in levels.used if column.heading.name and not _is_named(column)]
    floor_db = min(column.floor_db for column in named)
    for column in unknown:
        if (
            not column.is_flat
            and column.floor_db < floor_db + _WIDEST_FLOORS_DB
            and (column.floor_db < 0 or column.floor_db > floor_db - _SAME_FLOOR_DB)
        ):
            levels.doubt = tr("{column} may be a level too", column=column.heading)
    levels.drop(unknown, tr("not named as a level"))


def _leave_other_units(levels: Levels) -> None:
    units = [column.unit for column in levels.used if column.unit in LEVEL_UNITS]
    if len(set(units)) > 1:
        kept = set(filter(converts_to_dbm, units)) or {units[0]}
        others = [column for column in levels.used if column.unit in LEVEL_UNITS and column.unit not in kept]
        levels.drop(others, tr("its unit does not convert"))


def _leave_constants(levels: Levels) -> None:
    """A constant away from the traces' floor is a limit, a count, or a trace that was switched off."""
    if varying := [column.floor_db for column in levels.used if not column.is_flat]:
        low_db = min(varying)
        lowest_db = low_db - _WIDEST_FLOORS_DB if low_db < 0 else -np.inf
        constants = [column for column in levels.used if column.is_flat]
        levels.drop(
            [column for column in constants if not lowest_db <= column.floor_db <= low_db + _SAME_FLOOR_DB],
            tr("a constant"),
        )


def _compare(levels: Levels) -> None:
    """Max-hold keeps the highest column, so one that lies above the others would hide their signals."""
    lowest = min(levels.used, key=lambda column: column.floor_db)
    if lowest.floor_db < -_WIDEST_FLOORS_DB:
        impossible = [column for column in levels.used if column.unit == "dBm" and column.floor_db >= 0]
        levels.drop(impossible, tr("not a measured level"))
    if above := [column for column in levels.used if _would_hide(column, lowest)]:
        levels.doubt = tr(
            "{column} lies {gap:.0f} dB above {other}, and may not be a level",
            column=above[0].heading,
            gap=above[0].floor_db - lowest.floor_db,
            other=lowest.heading,
        )
        levels.drop(above, tr("far above the other levels"))


def _would_hide(column: Column, lowest: Column) -> bool:
    gap_db = column.floor_db - lowest.floor_db
    if not gap_db > _SAME_FLOOR_DB or len(column.readings) < 3 or not np.isfinite(gap_db):
        return False
    if gap_db > _WIDEST_FLOORS_DB:
        return True
    at_peak_db = in_dbm(column.values, column.unit)[np.nanargmax(lowest.values)]
    follows = at_peak_db > column.floor_db + _SAME_FLOOR_DB and at_peak_db >= np.nanmax(
        in_dbm(lowest.values, lowest.unit)
    )
    return _is_drawn(column) and not follows


def _is_drawn(column: Column) -> bool:
    """Return whether a column has no noise, as a mask or a limit line has none."""
    return len(column.readings) > 2 and bool(np.median(np.abs(np.diff(column.readings, 2))) < 0.02)
