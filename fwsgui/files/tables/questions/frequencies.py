"""Telling a column of frequencies by its values."""

from contextlib import suppress
from statistics import median

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.frequency import GHZ, TOLERANCE_HZ
from fwsgui.errors import InputError
from fwsgui.files.link_table.pairing import in_one_band
from fwsgui.files.tables.cells import cell_reader
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.spread_values import cells_reader
from fwsgui.files.tables.uses import FREQUENCY_COLUMNS, Use, kind_of

UNITS = ("MHz", "GHz", "kHz", "Hz")
_MICROWAVE_HZ = (0.3 * GHZ, 180 * GHZ)

_CELLS_TRIED = 60
_ENOUGH_TO_BE_NO_CHANCE = 5


def frequencies_by_row(mapping: Mapping, at: int, use: Use) -> list[tuple[int, ...]]:
    """Return a column's frequencies in each of the sample's few rows. A cell that cannot be read has none."""
    read = cell_reader(use, mapping.decimal)
    spread = cells_reader(mapping, at) if use == mapping.uses[at] else None
    found: list[tuple[int, ...]] = []
    for _, cells in mapping.sample.few_rows:
        value = None
        with suppress(InputError):
            value = spread(cells) if spread else read(cells[at])
        if isinstance(value, int):
            value = (value,)
        found.append(value if isinstance(value, tuple) else ())
    return found


def is_on_a_channel(hz: int, catalogue: Catalogue) -> bool:
    return any(one.channel_at(hz) for one in catalogue.arrangements if one.band.span.covers(hz) and one.use != "slots")


def _read_already(mapping: Mapping) -> list[list[int]]:
    columns = [frequencies_by_row(mapping, at, mapping.uses[at]) for at in mapping.read_as(*FREQUENCY_COLUMNS)]
    return [[hz for cell in row for hz in cell] for row in zip(*columns, strict=True)]


def frequency_unit_of(mapping: Mapping, at: int, catalogue: Catalogue) -> str | None:
    """The unit in which an unread column's values are frequencies, if they look like frequencies.

    They do if its header says so, if they fall on a plan's channels, or if they keep to the band of each row.
    """
    if not any(cell.lstrip()[:1].isdigit() for cell in mapping.sample.cells(at)[:_CELLS_TRIED]):
        return None
    proposal, meaning = mapping.proposals.get(at, Use()), mapping.meanings[at]
    is_named = kind_of(proposal.column) == "tx" or meaning.unit in UNITS
    if meaning.unit and meaning.unit not in UNITS:
        return None
    for unit in (meaning.unit,) if meaning.unit else UNITS if is_named else _units_by_size(mapping.sample.numbers(at)):
        by_row = frequencies_by_row(mapping, at, Use("tx_a_mhz", unit))
        found = [hz for row in by_row for hz in row if _MICROWAVE_HZ[0] <= hz <= _MICROWAVE_HZ[1]]
        filled = sum(bool(cells[at].strip(" -0.,")) for _, cells in mapping.sample.few_rows)
        if not found or len(found) * 2 <= filled or all(hz % GHZ == 0 for hz in found):
            continue
        if is_named or _are_frequencies(mapping, by_row, catalogue):
            return unit
    return None


def _units_by_size(numbers: list[float]) -> tuple[str, ...]:
    """Return the units worth trying. Lengths and gains also run from 1 to 100, so gigahertz need three decimals."""
    if not numbers:
        return UNITS
    middle = median(numbers)
    if middle < 300:
        return ("GHz", "MHz") if any(round(number, 2) != number for number in numbers) else ()
    if middle > 180e6:
        return ("Hz",)
    return ("kHz",) if middle > 180e3 else ("MHz",)


def _are_frequencies(mapping: Mapping, by_row: list[tuple[int, ...]], catalogue: Catalogue) -> bool:
    """Return whether values are frequencies, with no help from the header."""
    found = [hz for row in by_row for hz in row]
    pairs = [(row[0], read[0]) for row, read in zip(by_row, _read_already(mapping), strict=False) if row and read]
    is_in_band = bool(pairs) and all(in_one_band(hz, read) for hz, read in pairs)
    distinct = set(found)
    on_channels = sum(is_on_a_channel(hz, catalogue) for hz in distinct) * 5 >= len(distinct) * 4
    if is_in_band:
        return (
            on_channels
            or len(distinct) >= _ENOUGH_TO_BE_NO_CHANCE
            or len({hz - read for hz, read in pairs}) < len(distinct)
        )
    return on_channels and (not pairs or len(distinct) >= _ENOUGH_TO_BE_NO_CHANCE)


def says_nothing_new(mapping: Mapping, at: int, unit: str) -> bool:
    """Whether each of the column's frequencies is one that its row has already."""
    by_row = frequencies_by_row(mapping, at, Use("tx_a_mhz", unit))
    proposal = mapping.proposals.get(at, Use())
    holder = mapping.index_of.get(proposal.column) if mapping.meanings[at].end else None
    read = _read_already(mapping) if holder is None else frequencies_by_row(mapping, holder, mapping.uses[holder])
    return bool(read) and all(
        any(abs(hz - known) <= TOLERANCE_HZ for known in known_hz)
        for row, known_hz in zip(by_row, read, strict=True)
        for hz in row
    )
