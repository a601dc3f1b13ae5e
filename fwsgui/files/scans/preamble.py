"""What the lines above a block of readings say: its header, its units, and its start and stop."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from fwsgui.files.scans.cells import is_number, number
from fwsgui.files.scans.units import LEVEL_UNITS, UNITS_HZ, folded, split_units, unit_named, units_by_size
from fwsgui.files.scans.vocabulary import NEVER_LEVELS, meaning
from fwsgui.files.tables.delimited import Row

_MARK = re.compile(r"^\s*(![ ]*DATA(?! UNIT)|[!#%]+(?=\s*\w)|//)\s*")
_SETTING = re.compile(
    r"([^\W\d][^\d,;=:]{0,40})[\s,;=:]*((?:\d{1,3}(?:[.,\s]\d{3}){2,}(?!\d)|\d+)(?:[.,]\d+)?(?:e[-+]?\d+)?)"
    r"[\s;]*([kmg]?hz)?",
    re.IGNORECASE,
)
_NOT_A_TRACE = ("minimum", "limit")


@dataclass(frozen=True)
class Preamble:
    names: tuple[str, ...] = ()
    header_lines: tuple[int, ...] = ()
    frequency_unit: str = ""
    level_unit: str = ""
    marks: tuple[tuple[int, str], ...] = ()
    """The columns that a line such as "Trace mode; Min hold" speaks of, with its words."""
    settings: dict[str, tuple[float, str]] = field(default_factory=dict)
    """Start, stop, centre, span, step and points, each with its unit."""

    def name(self, position: int) -> str:
        own = self.names[position] if position < len(self.names) else ""
        return " ".join([own, *(text for at, text in self.marks if at == position)]).strip()

    def sweep(self) -> tuple[float, float, str] | None:
        """Return the sweep's start, its stop and their unit, which may be unknown."""
        for pair in (("start", "stop"), ("centre", "span")):
            if all(name in self.settings for name in pair):
                (one, unit), (other, other_unit) = (self.settings[name] for name in pair)
                if unit and other_unit:
                    other *= UNITS_HZ[other_unit] / UNITS_HZ[unit]
                low, high = (one, other) if pair[0] == "start" else (one - other / 2, one + other / 2)
                if 0 <= low < high:
                    return low, high, unit or other_unit or self.frequency_unit
        return None

    def points(self) -> int | None:
        """Return the number of points in a sweep, as stated or as the step gives it."""
        if "points" in self.settings:
            return round(min(self.settings["points"][0], 1e12))
        (step, step_unit), sweep = self.settings.get("step", (0, "")), self.sweep()
        if not (step and sweep):
            return None
        low, high, unit = sweep
        scale = UNITS_HZ[step_unit] / UNITS_HZ[unit or units_by_size(low, high)[0]] if step_unit else 1
        return round(min((high - low) / (step * scale), 1e12)) + 1


def names_frequency(cells: Sequence[str]) -> list[int]:
    """The places at which a line, taken as a header, names a frequency."""
    names = _names(cells)
    if len(names) < 2 or any(map(is_number, names[:2])):
        return []
    return [at for at, name in enumerate(names) if meaning(name).role == "frequency"]


def read_preamble(rows: Sequence[Row], first: Sequence[str], before: Preamble) -> Preamble:
    """`first` is the block's first line. What is not said again holds from the block `before`."""
    at = _header_at(rows, first)
    said = before
    if at is not None:
        header = _header_rows(rows, at)
        levels = [_names(cells) for _, cells in header]
        names = tuple(
            " ".join(level[place] for level in levels if place < len(level)).strip()
            for place in range(max(map(len, levels)))
        )
        said = replace(said, names=names, header_lines=tuple(line for line, _ in header))
    marks: list[tuple[int, str]] = []
    for line, cells in rows:
        if line not in said.header_lines:
            said = _with_line(said, cells)
            marks += _marks(_names(cells), len(_names(first)))
    return replace(said, marks=tuple(marks))


def _names(cells: Sequence[str]) -> list[str]:
    names = [" ".join(cell.split()) for cell in cells]
    while names and not names[-1]:
        names.pop()
    return [_MARK.sub("", names[0]), *names[1:]] if names else []


def _header_at(rows: Sequence[Row], first: Sequence[str]) -> int | None:
    for at in reversed(range(len(rows))):
        names = _names(rows[at][1])
        # "Frequency unit; MHz" is a setting.
        if len(names) == 2 and unit_named(names[1]) in UNITS_HZ:
            continue
        if any(place < len(first) and is_number(first[place]) for place in names_frequency(names)):
            return at
    names = _names(rows[-1][1]) if rows else []
    is_header = len(names) >= len(_names(first)) and not any(map(is_number, names))
    if is_header and not meaning(names[0]).topics & {"unit", "mode"} and (len(names) > 1 or _names_a_trace(names[0])):
        return len(rows) - 1
    return None


def _names_a_trace(name: str) -> bool:
    return meaning(name).role in ("level", *NEVER_LEVELS) and not re.search("[:=]", name)


def _is_units(cells: Sequence[str]) -> bool:
    names = [name for name in _names(cells) if name]
    return (
        bool(names)
        and sum(bool(unit_named(name)) for name in names) * 2 >= len(names)
        and not (meaning(names[0]).topics)
    )


def _header_rows(rows: Sequence[Row], at: int) -> Sequence[Row]:
    """Return the header with any row of units below it, or names above a row of units or of repeated names."""
    above = _names(rows[at - 1][1]) if at else []
    joins_above = len(above) > 1 and not any(map(is_number, above)) and (not above[0] or _is_units(rows[at][1]))
    return rows[at - joins_above : at + 1 + (at + 1 < len(rows) and _is_units(rows[at + 1][1]))]


def _marks(names: Sequence[str], width: int) -> list[tuple[int, str]]:
    if not names:
        return []
    label = meaning(names[0])
    if len(names) == 1:
        is_title = len(names[0].split()) <= 4 and not re.search(r"\d\d|off\b", names[0], re.IGNORECASE)
        return [(at, names[0]) for at in range(width > 1, width)] if is_title and label.role in _NOT_A_TRACE else []
    if "mode" not in label.topics and not (label.role == "level" and not label.unit):
        return []
    return [(at, name) for at, name in enumerate(names) if at and meaning(name).role in _NOT_A_TRACE]


def _with_line(said: Preamble, cells: Sequence[str]) -> Preamble:
    text = ";".join(cells[:40])[:600]
    label = meaning(text)
    if "unit" in label.topics and not label.topics & {"setting", "limit"}:
        for unit in split_units(folded(text))[0]:
            if unit in UNITS_HZ:
                said = replace(said, frequency_unit=unit)
            elif unit in LEVEL_UNITS:
                said = replace(said, level_unit=unit)
    for words, figure, unit in _SETTING.findall(text):
        label = meaning(words)
        name = next((name for name in ("start", "stop", "centre", "span", "points") if name in label.topics), "")
        name = name or ("step" if "step" in words.lower() else "")
        if name and not label.topics & {"time", "level", "power"} and (value := number(figure)) is not None:
            unit = unit_named(unit) or next((one for one in split_units(folded(words))[0] if one in UNITS_HZ), "")
            said = replace(said, settings={**said.settings, name: (value, unit)})
    return said
