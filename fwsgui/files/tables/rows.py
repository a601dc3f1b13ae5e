"""A sheet's rows, read by a mapping, as values of the link table."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from fwsgui.equipment.designators import KEPT_HEADER
from fwsgui.errors import InputError, at_line
from fwsgui.files.link_table.link_columns import LENIENT_COLUMNS, Read, Values, keep_as_text, verbatim
from fwsgui.files.link_table.repeater_columns import REPEATER_COLUMNS, UNKNOWN
from fwsgui.files.tables import spread_values
from fwsgui.files.tables.carriers import LISTED_COLUMNS, carriers_of
from fwsgui.files.tables.cells import Reader, cell_reader
from fwsgui.files.tables.delimited import Row, unguard
from fwsgui.files.tables.heading import is_header
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.non_links import NonLinks
from fwsgui.files.tables.senders import SENDER_COLUMNS
from fwsgui.files.tables.uses import (
    FREQUENCY_COLUMNS,
    FREQUENCY_PAIR,
    IGNORED,
    PART_COLUMNS,
    TUNING_COLUMNS,
    Use,
    measured_as,
)
from fwsgui.files.tables.vocabulary import folded, vocabulary
from fwsgui.language import tr
from fwsgui.network.values import AmbiguousError, designator_hz

_KEPT_TOO = ("direction", "licence", "length_km", *SENDER_COLUMNS)
"""The link table has no column for these."""
_MOST_LINES_NAMED = 5


@dataclass
class Tally:
    """How a sheet's rows fared."""

    read: int = 0
    passed_over: Counter[str] = field(default_factory=Counter)
    """This counts the rows that are no links, by what they are."""
    first_lines: defaultdict[str, list[int]] = field(default_factory=lambda: defaultdict(list))
    unreadable: Counter[str] = field(default_factory=Counter)
    """A register's cells that are taken as unknown, by header."""

    def pass_over(self, line: int, what: str) -> None:
        self.passed_over[what] += 1
        if self.passed_over[what] <= _MOST_LINES_NAMED:
            self.first_lines[what].append(line)


def read_rows(rows: Iterable[Row], mapping: Mapping, tally: Tally | None = None) -> Iterator[Read]:
    mapping.verify()
    tally = tally or Tally()
    reader, non_links = _RowReader(mapping, tally), NonLinks(mapping)
    first_line, last_line = mapping.heading.line, mapping.heading.last_line
    other_table = 0
    for line, cells in rows:
        if line <= last_line:
            if line < first_line:
                tally.pass_over(line, tr("above the header"))
            continue
        if what := non_links.why(cells):
            tally.pass_over(line, what)
            continue
        try:
            if other_table:
                raise _under_another_header(other_table, line)
            carriers = reader.read(line, cells)
        except InputError as error:
            if not other_table and is_header(cells):
                other_table = line
            yield line, _under_another_header(line, line) if line == other_table else error.with_traceback(None)
            continue
        if mapping.is_register and carriers[0].keys().isdisjoint(TUNING_COLUMNS):
            tally.pass_over(line, tr("no frequency from 100 MHz up"))
            continue
        tally.read += 1
        for values in carriers:
            yield line, values


def _under_another_header(header_line: int, line: int) -> InputError:
    cause = tr("another table starts on line {line}, with other headers; give it a sheet of its own", line=header_line)
    return InputError(cause, place=at_line(line))


class _RowReader:
    def __init__(self, mapping: Mapping, tally: Tally) -> None:
        self._mapping, self._tally = mapping, tally
        self._width = len(mapping.uses)
        self._plain: list[tuple[int, str, int, Reader]] = []
        self._spread: list[tuple[int, str, int, Callable[[list[str]], Any]]] = []
        self._lenient: list[tuple[int, str, Reader]] = []
        self._texts: list[tuple[int, str]] = []
        numeric = [at for column, at in mapping.index_of.items() if measured_as(column)]
        self._has_na_for_numbers = any(cells[at] == "NA" for _, cells in mapping.sample.rows for at in numeric)
        for at, use in enumerate(mapping.uses):
            self._add_column(at, use)
        self._read_text = cell_reader(Use())
        self._steps = list(spread_values.steps(mapping))
        self._codes = mapping.layout.codes_by_index(mapping.headers) if mapping.layout else {}
        self._listed = [column for column in LISTED_COLUMNS if column in mapping.index_of]
        self._is_guessed = not mapping.is_plain

    def _add_column(self, at: int, use: Use) -> None:
        mapping = self._mapping
        if use.column in ("", *_KEPT_TOO):
            self._texts.append((at, mapping.headers[at]))
        is_part = use.column in PART_COLUMNS and not measured_as(use.column)
        if use.column in ("", IGNORED) or (is_part and use.column not in ("direction", "licence")):
            return
        as_typed = mapping.is_export or use.column in LENIENT_COLUMNS
        read = cell_reader(
            use, mapping.decimal, mapping.letter_o, names_as_typed=as_typed, na_is_blank=self._has_na_for_numbers
        )
        if use.column in LENIENT_COLUMNS:
            self._lenient.append((at, use.column, read))
        elif read_cells := spread_values.cells_reader(mapping, at):
            self._spread.append((at, use.column, use.slot, read_cells))
        else:
            self._plain.append((at, use.column, use.slot, read))

    def read(self, line: int, cells: list[str]) -> list[Values]:
        """Read one line as a row for each of its carriers."""
        if len(cells) != self._width or self._codes:
            cells = self._fitted(line, cells)
        values: Values = {}
        slots: dict[int, Values] = {}
        if texts := [(header, cells[at]) for at, header in self._texts if cells[at].strip()]:
            values["extra"] = tuple(self._kept(line, texts))
        for at, column, slot, read in self._plain:
            if cells[at]:
                try:
                    value = read(cells[at])
                except InputError as error:
                    self._refuse(error, line, at, cells)
                    continue
                if value is not None:
                    (slots.setdefault(slot, {}) if slot else values)[column] = value
                    if column == "width_mhz" and len(cells[at].strip()) > 6 and designator_hz(cells[at]):
                        keep_as_text(values, KEPT_HEADER, cells[at].strip().upper())
        if self._spread or self._steps:
            self._read_spread(line, cells, values, slots)
        for at, column, read in self._lenient:
            if cells[at]:
                _read_leniently(values, column, cells[at], read)
        if self._is_guessed or "agreed" in values:
            self._drop_placeholders(values)
        if not slots and FREQUENCY_PAIR not in values and tuple not in [type(values.get(one)) for one in self._listed]:
            return [values]
        try:
            return [carrier | {"group": line} for carrier in carriers_of(values, slots)]
        except InputError as error:
            error.place = at_line(line)
            raise

    def _fitted(self, line: int, cells: list[str]) -> list[str]:
        """Return a row with a cell for each header, and with a layout's codes spelt out."""
        if any(map(str.strip, cells[self._width :])):
            cause = tr(
                "{count} cells under {width} headers; is a decimal comma unquoted?", count=len(cells), width=self._width
            )
            raise InputError(cause, place=at_line(line))
        cells = cells + [""] * (self._width - len(cells))
        for at, codes in self._codes.items():
            cells[at] = codes.get(cells[at].strip(), cells[at])
        return cells

    def _kept(self, line: int, texts: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
        for header, cell in texts:
            try:
                text = self._read_text(cell)
            except InputError as error:
                error.place = at_line(line, header)
                raise
            if text:
                yield header, text

    def _read_spread(self, line: int, cells: list[str], values: Values, slots: dict[int, Values]) -> None:
        for at, column, slot, read in self._spread:
            try:
                if (value := read(cells)) is not None:
                    (slots.setdefault(slot, {}) if slot else values)[column] = value
            except InputError as error:
                self._refuse(error, line, at, cells)
        for at, step in self._steps:
            try:
                step(cells, values)
            except InputError as error:
                self._refuse(error, line, at, cells)

    def _refuse(self, error: InputError, line: int, at: int, cells: list[str]) -> None:
        """Returns only where the cell is to be taken as unknown: a register's user cannot mend it."""
        mapping = self._mapping
        is_frequency = mapping.uses[at].column in FREQUENCY_COLUMNS
        if is_frequency and self._is_guessed and not cells[at].strip(" 0.,"):
            return  # a direction that is not used
        if mapping.is_register and not isinstance(error, AmbiguousError):
            self._tally.unreadable.update([] if is_frequency else [mapping.headers[at]])
            return
        error.place = at_line(line, mapping.headers[at])
        if isinstance(error, AmbiguousError):
            error.column = at
        raise error

    def _drop_placeholders(self, values: Values) -> None:
        """Values that can be read, and say that there is none: a position of 0, 0, and a "no" under agreed."""
        for lat, lon in (("lat_a", "lon_a"), ("lat_b", "lon_b")):
            if self._is_guessed and values.get(lat) == 0 == values.get(lon):
                del values[lat], values[lon]
        if not self._mapping.is_export and folded(values.get("agreed", "")) in vocabulary().kinds["refusals"]:
            keep_as_text(values, self._mapping.headers[self._mapping.index_of["agreed"]], values.pop("agreed"))


def _read_leniently(values: Values, column: str, cell: str, read: Reader) -> None:
    """A cell that cannot be read is kept as text, and `unread` says why. It still shows that its repeater exists."""
    try:
        value = read(cell)
    except InputError as error:
        keep_as_text(values, column, verbatim(str(unguard(cell))))
        values.setdefault("unread", {})[column] = error.cause
    else:
        if value is not None:
            values[column] = value
        elif cell.strip().lower() not in (UNKNOWN, "unknown"):
            return
    if column in REPEATER_COLUMNS:
        number, _ = REPEATER_COLUMNS[column]
        values["repeater_count"] = max(number, values.get("repeater_count", 0))
