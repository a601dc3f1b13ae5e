"""Which columns of a scan are read: what the user has chosen, and for the rest, what the file shows."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from fwsgui.errors import InputError, at_line, quoted
from fwsgui.files.scans.contents import FROM_PREAMBLE, Block, Column, Contents, Heading
from fwsgui.files.scans.frequency_columns import are_side_by_side, are_the_same, frequency_columns, likely_units
from fwsgui.files.scans.level_columns import Levels, level_columns
from fwsgui.language import tr

Subject = Literal["frequency", "unit", "levels"]


class ScanDoubt(InputError):
    """A scan that can be read in several ways."""

    def __init__(self, subject: Subject, cause: str, line: int) -> None:
        super().__init__(cause, place=at_line(line))
        self.subject = subject


@dataclass(frozen=True)
class ScanChoice:
    """Whatever is left empty is worked out from the file."""

    frequency: Heading | None = None
    unit: str = ""
    levels: frozenset[Heading] | None = None


class Series(NamedTuple):
    block: Block
    frequency: Column
    unit: str
    levels: list[Column]


@dataclass
class Selection:
    """Where there are doubts, it holds the likeliest reading."""

    series: list[Series] = field(default_factory=list)
    frequencies: set[Heading] = field(default_factory=set)
    unused: dict[Heading, str] = field(default_factory=dict)
    """Each has the reason why it is not used."""
    doubts: list[ScanDoubt] = field(default_factory=list)

    def level_headings(self) -> list[Heading]:
        return sorted({column.heading for series in self.series for column in series.levels})


def heading_named(contents: Contents, text: str) -> list[Heading]:
    """Find columns by their header, or by their number from 1."""
    headings, wanted = contents.headings() if contents.has_columns else [], " ".join(text.split()).casefold()
    found = [heading for heading in headings if wanted and heading.name.casefold() == wanted] or [
        heading for heading in headings if str(heading.position + 1) == wanted
    ]
    if not found:
        raise InputError(tr("there is no column of numbers {header}", header=quoted(text)))
    return found


def select(contents: Contents, choice: ScanChoice = ScanChoice()) -> Selection:
    selection = Selection()
    for block in contents.blocks:
        if contents.has_columns:
            _select_in(block, choice, selection)
        else:
            _add(selection, block, block.columns[0], block.columns[1:], choice)
    for series in selection.series:
        for column in (series.frequency, *series.levels):
            selection.unused.pop(column.heading, None)
    if contents.blocks and not selection.series and not selection.doubts and choice.levels is None:
        unused = "; ".join(f"{heading} ({reason})" for heading, reason in list(selection.unused.items())[:4])
        cause = tr("no column is a level: {columns}", columns=unused or tr("none"))
        selection.doubts.append(ScanDoubt("levels", cause, int(contents.blocks[0].lines[0])))
    return selection


def _select_in(block: Block, choice: ScanChoice, selection: Selection) -> None:
    line = int(block.lines[0])
    frequencies = _frequencies(block, choice, selection)
    if not frequencies:
        selection.unused.update({column.heading: tr("no frequency beside it") for column in block.columns})
        return
    selection.frequencies.update(column.heading for column in frequencies)
    starts = [0, *(column.heading.position for column in frequencies[1:]), len(block.columns)]
    for frequency, start, end in zip(frequencies, starts, starts[1:], strict=False):
        others = [
            column
            for column in block.columns[start:end]
            if column is not frequency
            and column.heading.position != FROM_PREAMBLE
            and (column.heading.name or len(column.readings) or column.fault)
        ]
        levels = _levels(others, choice)
        selection.unused.update({column.heading: reason for column, reason in levels.unused.items()})
        if levels.doubt:
            selection.doubts.append(ScanDoubt("levels", levels.doubt, line))
        if levels.used:
            _add(selection, block, frequency, levels.used, choice)


def _frequencies(block: Block, choice: ScanChoice, selection: Selection) -> list[Column]:
    if chosen := [column for column in block.columns if column.heading == choice.frequency and len(column.readings)]:
        return chosen
    found, line = frequency_columns(block), int(block.lines[0])
    if not found and (level_columns(block.columns).used and len(block.lines) > 2):
        selection.doubts.append(
            ScanDoubt("frequency", tr("no column is a frequency, and no start and stop are stated"), line)
        )
    if len(found) < 2 or are_side_by_side(found):
        return found
    if not are_the_same(found):
        cause = tr("the frequency could be {one} or {other}", one=found[0].heading, other=found[1].heading)
        selection.doubts.append(ScanDoubt("frequency", cause, line))
    return found[:1]


def _levels(columns: Sequence[Column], choice: ScanChoice) -> Levels:
    levels = level_columns(columns)
    if choice.levels is None:
        return levels
    used = [column for column in columns if column.heading in choice.levels and len(column.readings)]
    return Levels(
        used,
        {
            column: levels.unused.get(column, tr("not chosen"))
            for column in columns
            if column.heading not in choice.levels
        },
    )


def _add(selection: Selection, block: Block, frequency: Column, levels: list[Column], choice: ScanChoice) -> None:
    if not len(frequency.readings):
        return
    units = (choice.unit,) if choice.unit else likely_units(frequency)
    if len(units) > 1:
        cause = tr(
            "frequencies up to {highest} could be {units}",
            highest=f"{frequency.readings.max():.12g}",
            units=tr(" or ").join(sorted(units, reverse=True)),
        )
        selection.doubts.append(ScanDoubt("unit", cause, int(block.lines[0])))
    selection.series.append(Series(block, frequency, units[0], levels))
