"""Whether a sheet is a scan or a link table."""

import numpy as np

from fwsgui.files.link_table.link_columns import LENIENT_COLUMNS
from fwsgui.files.scans.blocks import read_blocks
from fwsgui.files.scans.contents import FROM_PREAMBLE, Block, Column
from fwsgui.files.scans.frequency_columns import are_side_by_side, are_the_same, frequency_columns, is_swept
from fwsgui.files.scans.level_columns import level_columns
from fwsgui.files.scans.splitting import Lines
from fwsgui.files.scans.sweeps import has_frequencies_across, is_sdr
from fwsgui.files.scans.units import LEVEL_UNITS
from fwsgui.files.scans.vocabulary import NEVER_LEVELS, meaning
from fwsgui.files.tables.headers import Match, meaning_of
from fwsgui.files.tables.heading import MAX_COLUMNS, find_heading
from fwsgui.files.tables.sheet import Sheet

_WEAKEST_TRANSMITTER_DBM = -25
_POWER_UNITS = ("", "dBm", "dBW", "W", "mW")
_OF_ANY_TABLE = frozenset({"notes", *LENIENT_COLUMNS})
_ONLY_OF_LINKS = frozenset({"link", "operator", "arrangement", "site_a", "site_b"})


def looks_like_scan(sheet: Sheet) -> bool:
    """Frequencies with received levels, and nothing that only a link has."""
    head = Lines(sheet).head
    if any(is_sdr(cells) for _, cells in head) or has_frequencies_across(head):
        return True
    if _names_the_ends_of_a_carrier(sheet):
        return False
    blocks = read_blocks(head, sheet.count, strict=False).blocks
    columns = [column for block in blocks for column in block.columns]
    return not any(map(_is_of_a_link, columns)) and any(map(_is_trace, blocks))


def _names_the_ends_of_a_carrier(sheet: Sheet) -> bool:
    """Return whether the headers speak of a link's ends, as tx_a_mhz does, or Frequency beside Site B."""
    rows = [row for row in sheet.head() if len(row[1]) <= MAX_COLUMNS]
    meanings = [meaning for header in (find_heading(rows).headers if rows else ()) if (meaning := meaning_of(header))]
    has_ends = any(meaning.end in ("a", "b") and meaning.field in ("site", "lat", "pol") for meaning in meanings)
    carriers = [meaning for meaning in meanings if meaning.column.startswith("tx_")]
    return any(has_ends or meaning.match is Match.OWN for meaning in carriers)


def _link_column(column: Column) -> str:
    """The column of the link table that it would be, unless a scan has a use for its name."""
    found = None if column.role else meaning_of(column.heading.name)
    return found.column if found and found.column not in _OF_ANY_TABLE else ""


def _is_of_a_link(column: Column) -> bool:
    return "link" in meaning(column.heading.name).topics or _link_column(column) in _ONLY_OF_LINKS


def _is_received(column: Column) -> bool:
    topics = meaning(column.heading.name).topics
    if column.role != "level":
        return column.floor_db < 0
    if column.unit in LEVEL_UNITS and column.unit not in _POWER_UNITS:
        return True
    return column.floor_db < _WEAKEST_TRANSMITTER_DBM or (
        "power" not in topics and ("level" in topics or column.floor_db < 0)
    )


def _counts_up(column: Column) -> bool:
    """Return whether a column rises by one at each line, as the numbers of swept channels do."""
    return bool(np.all(np.diff(column.readings) == 1))


def _is_trace(block: Block) -> bool:
    frequencies = frequency_columns(block)
    if not frequencies:
        return False
    others = [
        column for column in block.columns if column not in frequencies and column.heading.position != FROM_PREAMBLE
    ]
    levels, swept = level_columns(others).used, is_swept(frequencies[0])
    of_stations = [column for column in others if column.role == "station" or _link_column(column)]
    one_frequency = len(frequencies) == 1 or are_side_by_side(frequencies) or are_the_same(frequencies)
    is_bare = not any(column.heading.name for column in block.columns)
    if of_stations or not (one_frequency or (is_bare and swept)):
        # An analyser stays in one place, with one antenna, while it sweeps.
        stays = all(column.is_flat or not len(column.readings) or _counts_up(column) for column in of_stations)
        return swept and stays and any(column.role == "level" and _is_received(column) for column in levels)
    if any(column.role == "level" for column in levels):
        return any(_is_received(column) or (swept and column.floor_db < 0) for column in levels)
    if not levels:
        return swept and any(
            column.role in NEVER_LEVELS or (column.role == "level" and column.fault) for column in others
        )
    if swept:
        return is_bare or any(map(_is_received, levels))
    numeric = [column for column in others if len(column.readings) and not column.role]
    return all(map(_is_received, numeric)) or (is_bare and len(numeric) == 1)
