"""What was read of a scan, and what was not, in words."""

from collections.abc import Iterable, Sequence

import numpy as np

from fwsgui.errors import quoted
from fwsgui.files.scans.binning import level_units, needs_converting
from fwsgui.files.scans.contents import Contents, Heading
from fwsgui.files.scans.selection import Selection
from fwsgui.language import tr

_MOST_LISTED = 12


def account(contents: Contents, selection: Selection) -> list[str]:
    if not contents.has_columns:
        units = ", ".join(sorted({series.unit for series in selection.series}))
        return [tr("frequencies in {units}", units=units), *remarks(contents, selection)]
    frequencies = dict.fromkeys(
        tr("{column} in {unit}", column=series.frequency.heading, unit=series.unit) for series in selection.series
    )
    levels = _listed(list(map(str, selection.level_headings())))
    used = tr("frequency from {frequency}; level from {levels}", frequency=_listed(list(frequencies)), levels=levels)
    return [used, *remarks(contents, selection)]


def remarks(contents: Contents, selection: Selection, shown: Iterable[Heading] = ()) -> list[str]:
    """Say all that the account does, but for the columns that are used and those that are `shown` elsewhere."""
    said = [] if contents.has_columns else [tr("read as {kind}, with a sweep on each line", kind=contents.kind)]
    if unused := [f"{heading} ({selection.unused[heading]})" for heading in sorted(selection.unused.keys() - shown)]:
        said.append(tr("columns not used: {columns}", columns=_listed(unused)))
    said.append(_lines_text(contents, selection))
    if contents.other_sheets:
        said.append(tr("sheets not read: {names}", names=_listed(list(map(quoted, contents.other_sheets)))))
    if needs_converting(stated := level_units(selection)):
        said.append(
            tr("levels in {units} are converted to dBm, with any voltage across 50 ohms", units=", ".join(stated))
        )
    if empty := sum(
        int(np.isnan([one.values for one in series.levels]).all(axis=0).sum()) for series in selection.series
    ):
        said.append(tr("frequencies with no level: {count:,}", count=empty))
    if any((series.frequency.values == 0).any() for series in selection.series):
        said.append(tr("the reading at 0 Hz is not used"))
    return said


def stored_unit(selection: Selection) -> str:
    """Return the unit of the trace's levels, if the file states it."""
    units = level_units(selection)
    return "dBm" if needs_converting(units) else "".join(units)


def _lines_text(contents: Contents, selection: Selection) -> str:
    read = {series.block for series in selection.series}
    used = _ranges(block.lines for block in read)
    other = _ranges([contents.other_lines, *(block.lines for block in contents.blocks if block not in read)])
    if other:
        return tr("lines of readings used: {used}; other lines: {other}", used=_listed(used), other=_listed(other))
    return tr("lines of readings used: {used}", used=_listed(used))


def _ranges(groups: Iterable[Sequence[int] | np.ndarray]) -> list[str]:
    lines = np.sort(np.concatenate([[], *(np.asarray(one)[np.diff(one, prepend=0) != 0] for one in groups)])).astype(
        int
    )
    firsts, lasts = lines[np.diff(lines, prepend=-1) > 1], lines[np.diff(lines, append=2**31) > 1]
    return [str(first) if first == last else f"{first}-{last}" for first, last in zip(firsts, lasts, strict=True)]


def _listed(items: Sequence[str]) -> str:
    shown = ", ".join(items[:_MOST_LISTED]) or tr("none")
    if len(items) > _MOST_LISTED:
        return tr("{items} and {count:,} more", items=shown, count=len(items) - _MOST_LISTED)
    return shown
