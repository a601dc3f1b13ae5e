"""Questions about a column that would be read, from its own values."""

import re
from collections.abc import Iterator
from statistics import median

from fwsgui.errors import InputError, quoted
from fwsgui.files.tables.cells import cell_reader
from fwsgui.files.tables.headers import AXES, Match, unit_in
from fwsgui.files.tables.likely import agrees, unlikely_cells
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.questions.question import (
    Answer,
    Question,
    about,
    as_it_is,
    as_text,
    example,
    read_as,
    set_uses,
    use_text,
)
from fwsgui.files.tables.spread_values import unit_column
from fwsgui.files.tables.uses import (
    FREQUENCY_COLUMNS,
    H_IS_HIGH,
    H_IS_HORIZONTAL,
    LAT_FIRST,
    LON_FIRST,
    Use,
    end_of,
    kind_of,
    measured_as,
    units_of,
)
from fwsgui.language import tr
from fwsgui.network.values import AmbiguousError

_STEEPEST_DEG = 10
"""Few links look further up or down than this, and few sites stand on ground so low."""
_TALL_MAST_M = 150
_OTHER_READINGS = {
    "height": ("amsl_{}_m", "ground_{}_m"),
    "power": ("eirp_{}_dbm",),
    "lat": ("lon_{}", "northing_{}"),
    "lon": ("easting_{}",),
    "channel": ("tx_a_mhz",),
    "tx": ("channel",),
}
"""What a column often is, where its values are not what its header says."""
_MOST_READINGS = 3


def questions(mapping: Mapping) -> Iterator[Question]:
    for at, use in enumerate(mapping.uses):
        if not use.is_read or not mapping.sample.cells(at):
            continue
        if question := _incomplete(mapping, at, use):
            yield question
        elif at not in mapping.settled:
            yield from _unit_row(mapping, at, use)
            if mapping.meanings[at].match is not Match.OWN:
                yield from _values(mapping, at, use)


def _incomplete(mapping: Mapping, at: int, use: Use) -> Question | None:
    """What not even the user's choice of a column settles."""
    kind = kind_of(use.column)
    if kind == "easting":
        has_grid = mapping.grid.startswith("EPSG") or mapping.has_values("zone", f"zone_{end_of(use.column)}")
        return None if has_grid else _no_grid(mapping, at)
    if kind not in ("position", "channel") or use.unit:
        return None
    texts = sorted(mapping.sample.texts(at))
    if kind == "position":
        unclear = [text for text in texts if not re.search("[A-Z]", text)]
        cause = tr("{text} could have the latitude or the longitude first", text=quoted("".join(unclear[:1])))
        readings = {tr("Latitude first"): LAT_FIRST, tr("Longitude first"): LON_FIRST}
    else:
        is_used = at not in mapping.settled and not mapping.has_values(*FREQUENCY_COLUMNS)
        unclear = [text for text in texts if is_used and re.fullmatch(r".*\d\W{0,2}H", text)]
        cause = tr(
            "the H of {text} could be the high half of the band, or horizontal", text=quoted("".join(unclear[:1]))
        )
        readings = {tr("The high half"): H_IS_HIGH, tr("Horizontal"): H_IS_HORIZONTAL}
    answers = [set_uses(mapping, label, {at: Use(use.column, unit)}) for label, unit in readings.items()]
    return about(mapping, at, cause, answers) if unclear else None


def _no_grid(mapping: Mapping, at: int) -> Question:
    grid = {index: Use() for index, use in enumerate(mapping.uses) if kind_of(use.column) in ("easting", "northing")}
    answers = [
        Answer("", lambda current: current, "--grid EPSG:CODE"),
        Answer("", lambda current: current, "--grid 30N"),
        set_uses(mapping, tr("Keep them as text"), grid),
    ]
    question = about(mapping, at, tr("eastings and northings need a UTM zone or an EPSG code"), answers)
    question.wants_grid = True
    return question


def _unit_row(mapping: Mapping, at: int, use: Use) -> Iterator[Question]:
    cell = mapping.heading.units[at].strip(" -")
    unit = unit_in(cell)
    if not cell or not measured_as(use.column) or unit == use.unit or kind_of(use.column) in AXES:
        return
    if not unit and re.search(r"(?i)number|n[uú]mero|nombre|zahl|text", cell):
        return
    cause = tr("it is taken for {column}, but the row of units has {unit}", column=use_text(use), unit=quoted(cell))
    stated = [read_as(mapping, at, replace_unit(use, unit))] if unit in units_of(use.column) else []
    yield about(mapping, at, cause, [*stated, read_as(mapping, at, use), as_text(mapping, at)])


def replace_unit(use: Use, unit: str) -> Use:
    return Use(use.column, unit, use.slot)


def _values(mapping: Mapping, at: int, use: Use) -> Iterator[Question]:
    sample, meaning = mapping.sample, mapping.meanings[at]
    if unit_column(mapping, use.column) is not None:
        return
    if not agrees(use, sample, at):
        cause = tr(
            "its header suggests {column}, but values such as {text} do not",
            column=use_text(use),
            text=quoted(min(unlikely_cells(use, set(sample.cells(at)[:300])), default="")),
        )
        others = [read_as(mapping, at, other) for other in _other_readings(mapping, at, use)][:_MOST_READINGS]
        yield about(
            mapping, at, cause, [*others, *[as_it_is(mapping, at)] * _can_be_read(mapping, at), as_text(mapping, at)]
        )
    elif _may_be_above_sea(mapping, at):
        cause = tr("{text} could be above the ground or above the sea", text=example(mapping, at))
        others = [read_as(mapping, at, other) for other in _other_readings(mapping, at, use)][:2]
        yield about(mapping, at, cause, [*reversed(others), as_it_is(mapping, at)])
    elif "angle" in meaning.fields and not use.unit and is_like_an_angle(sample.numbers(at)):
        cause = tr("{text} could be the ground's height or an angle of elevation", text=example(mapping, at))
        angle = set_uses(mapping, tr("An angle: keep it as text"), {at: Use()})
        yield about(mapping, at, cause, [read_as(mapping, at, replace_unit(use, "m")), angle])


def _can_be_read(mapping: Mapping, at: int) -> bool:
    try:
        cell_reader(mapping.uses[at], mapping.decimal, "west")(mapping.sample.cells(at)[0])
    except InputError as error:
        return isinstance(error, AmbiguousError)
    return True


def _may_be_above_sea(mapping: Mapping, at: int) -> bool:
    """A tall "site height" or Höhe, in a table that has no ground."""
    use, meaning, numbers = mapping.uses[at], mapping.meanings[at], mapping.sample.numbers(at)
    if kind_of(use.column) != "height" or meaning.has("antenna") or meaning.words & {"agl", "acl", "ground", "grund"}:
        return False
    tall_m = _TALL_MAST_M / (0.3048 if use.unit == "ft" else 1)
    return bool(numbers) and median(numbers) > tall_m and not mapping.has_values(f"ground_{end_of(use.column)}_m")


def is_like_an_angle(numbers: list[float]) -> bool:
    return any(number < 0 or number % 1 for number in numbers) and max(map(abs, numbers)) <= _STEEPEST_DEG


def _other_readings(mapping: Mapping, at: int, use: Use) -> Iterator[Use]:
    """Yield the column in another unit, or as another column, where its values agree with that."""
    columns = [column.format(end_of(use.column)) for column in _OTHER_READINGS.get(kind_of(use.column), ())]
    readings = [Use(column, use.unit if use.unit in units_of(column) else "") for column in columns]
    readings = [one for one in readings if one.column not in mapping.index_of or kind_of(one.column) in AXES]
    readings += [replace_unit(use, unit) for unit in units_of(use.column) if unit != use.unit]
    return (reading for reading in readings if agrees(reading, mapping.sample, at))
