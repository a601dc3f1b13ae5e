"""Rows among the data that are no links: totals, titles, footnotes, repeated headers, a register's other services."""

import re

from fwsgui.bands.frequency import parse_number
from fwsgui.errors import InputError
from fwsgui.files.tables.cells import is_placeholder
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.totals import is_labelled_total
from fwsgui.files.tables.uses import FREQUENCY_COLUMNS, kind_of
from fwsgui.language import tr

_LEAST_WORDS_OF_A_NOTE = 4
_LEAST_COLUMNS_FOR_NOTES = 3


def _number(cell: str) -> float:
    try:
        return float(parse_number(cell, "decimal"))
    except InputError:
        return 0


class NonLinks:
    """Give it a sheet's rows in their order."""

    def __init__(self, mapping: Mapping) -> None:
        self._headers = [cells for _, cells in mapping.heading.rows]
        self._width = len(mapping.uses)
        self._has_notes = len(mapping.index_of) >= _LEAST_COLUMNS_FOR_NOTES and not mapping.is_export
        self._has_totals = not mapping.is_export and not mapping.layout
        self._names = {at for at, use in enumerate(mapping.uses) if use.column in ("link", "site_a", "site_b")}
        self._frequency = next((mapping.index_of[one] for one in FREQUENCY_COLUMNS if one in mapping.index_of), None)
        self._channel = mapping.index_of.get("channel")
        of_a_link = ("link", "site", "lat", "lon", "position", "easting", "tx", "channel", "arrangement", "licence")
        is_guessed = self._names and not all(map(mapping.is_stated, mapping.index_of.values()))
        self._identity = [at for at, use in enumerate(mapping.uses) if is_guessed and kind_of(use.column) in of_a_link]
        """A row with none of these is an unlabelled total."""
        self._frequencies: list[str] = []
        self._sums = [0.0, 0.0]
        """Of the frequencies since the start, and since the last total."""
        self._only = mapping.layout.filters(mapping.headers) if mapping.layout else []

    def why(self, cells: list[str]) -> str:
        """What the row is, if it is no link."""
        if cells in self._headers:  # a long export repeats its header on every page
            return tr("a repeated header")
        if self._width > 1 and (len(cells) < 2 or not cells[0] or cells[1] in ("", cells[0])) and self._is_note(cells):
            return tr("a title or a note")
        if self._has_totals and is_labelled_total(cells) and self._is_total(cells):
            return tr("a total")
        if self._identity and not any(at < len(cells) and cells[at].strip() for at in self._identity):
            return tr("no name, place or channel")
        for at, header, wanted in self._only:
            if at < len(cells) and not is_placeholder(cells[at]) and not wanted.search(cells[at]):
                return tr("another service, by its {header}", header=header)
        if self._frequency is not None and self._frequency < len(cells):
            self._frequencies.append(cells[self._frequency])
        return ""

    def _is_note(self, cells: list[str]) -> bool:
        filled = [at for at, cell in enumerate(cells) if cell.strip()]
        text = cells[filled[0]] if filled else ""
        if any(cells[at] != text for at in filled):
            return False
        if text.startswith(("#", "```")) and filled == [0]:
            return True
        if not self._has_notes or _number(text):
            return False
        is_sentence = ":" in text or text.startswith("*") or len(re.findall(r"\w+", text)) >= _LEAST_WORDS_OF_A_NOTE
        is_band = bool(re.search(r"\d ?GHz\b", text, re.IGNORECASE)) and filled[0] in (0, *self._names)
        is_section = bool(self._identity) and filled == [0] and bool(re.fullmatch(r"[^\W\d]+( [^\W\d]+)+", text))
        return len(filled) > 1 or is_band or is_section or (is_sentence and filled[0] != self._frequency)

    def _is_total(self, cells: list[str]) -> bool:
        """A link may be called Total. It has a channel or a frequency, and that is no sum, count or mean."""
        if self._frequency is None or self._frequency >= len(cells) or is_placeholder(cells[self._frequency]):
            return self._channel is None or self._channel >= len(cells) or is_placeholder(cells[self._channel])
        added = sum(map(_number, self._frequencies))
        count = len(self._frequencies)
        self._frequencies.clear()
        self._sums = [total + added for total in self._sums]
        stated = _number(cells[self._frequency])
        summaries = (*self._sums, count, added / max(count, 1)) if count > 1 else (self._sums[0], count)
        is_total = not stated or stated < 100 or any(abs(stated - one) < 0.51 for one in summaries)
        self._sums[1] *= not is_total
        return is_total
