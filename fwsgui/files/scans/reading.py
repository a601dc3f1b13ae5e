"""From a sheet to a scan."""

from dataclasses import dataclass
from typing import NamedTuple

from fwsgui.errors import InputError, located
from fwsgui.files.scans.account import account
from fwsgui.files.scans.binning import binned
from fwsgui.files.scans.blocks import read_blocks
from fwsgui.files.scans.contents import FROM_PREAMBLE, Contents
from fwsgui.files.scans.frequency_columns import frequency_columns
from fwsgui.files.scans.limit import MAX_FREQUENCIES, check_columns, check_sdr, too_many
from fwsgui.files.scans.selection import ScanChoice, heading_named, select
from fwsgui.files.scans.splitting import Lines
from fwsgui.files.scans.sweeps import has_frequencies_across, is_sdr, read_across, read_sdr
from fwsgui.files.tables.sheet import Sheet
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.records import Scan
from fwsgui.progress import Progress, no_progress

_OPTIONS = {"frequency": "--frequency-column", "unit": "--unit", "levels": "--level-column"}


@dataclass(frozen=True)
class ScanOptions:
    """What a script says in place of the window's questions. A column is a header, or a number from 1."""

    frequency: str = ""
    unit: str = ""
    levels: tuple[str, ...] = ()


class ReadScan(NamedTuple):
    scan: Scan
    account: list[str]


def read_contents(sheet: Sheet, progress: Progress = no_progress) -> Contents:
    with collector_paused():
        lines = Lines(sheet)
        if any(is_sdr(cells) for _, cells in lines.head):
            check_sdr(sheet.text, lines.separator)
            contents = read_sdr(lines, sheet.count, progress)
        elif has_frequencies_across(lines.head):
            contents = read_across(lines, sheet.count, progress)
        else:
            _check_size(lines)
            contents = read_blocks(lines, sheet.count, progress)
    if not contents.headings():
        raise InputError(tr("a scan needs levels at two frequencies or more"))
    contents.other_sheets = tuple(name for name in sheet.sheets if name != sheet.name)
    return contents


def _check_size(lines: Lines) -> None:
    sheet = lines.sheet
    if len(sheet.text) < 2 * MAX_FREQUENCIES:
        return
    head = read_blocks(lines.head, sheet.count, strict=False)
    columns = [series.frequency for series in select(head).series] or [
        column for block in head.blocks for column in frequency_columns(block)
    ]
    positions = {column.heading.position for column in columns}
    if positions == {FROM_PREAMBLE}:
        if any(MAX_FREQUENCIES < block.points <= sheet.count for block in head.blocks) or (
            not any(block.points for block in head.blocks) and sheet.count > MAX_FREQUENCIES + len(lines.head)
        ):
            raise too_many()
    elif sheet.count * len(positions) > MAX_FREQUENCIES:
        check_columns(sheet.text, lines.separator, positions - {FROM_PREAMBLE})


def read_scan(
    sheet: Sheet, name: str, options: ScanOptions = ScanOptions(), progress: Progress = no_progress
) -> ReadScan:
    """Read a sheet as a scan. Raises ScanDoubt where it can be read in several ways, and `options` do not say which."""
    contents = read_contents(sheet, progress)
    with located(place=_OPTIONS["frequency"]):
        frequency = heading_named(contents, options.frequency)[0] if options.frequency else None
    with located(place=_OPTIONS["levels"]):
        levels = frozenset(heading for text in options.levels for heading in heading_named(contents, text))
    selection = select(contents, ScanChoice(frequency, options.unit, levels or None))
    if selection.doubts:
        doubt = selection.doubts[0]
        doubt.cause += tr("; say which with {option}", option=_OPTIONS[doubt.subject])
        raise doubt
    return ReadScan(binned(selection, name, contents.kind), account(contents, selection))
