"""A table's header: where it is, over how many rows, and any row of units under it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from fwsgui.errors import InputError, at_line
from fwsgui.files.link_table.link_columns import LENIENT_COLUMNS
from fwsgui.files.tables.delimited import Row, unguard
from fwsgui.files.tables.headers import Match, meaning_of, proposal_of, unit_in
from fwsgui.files.tables.layouts import known_layout
from fwsgui.files.tables.uses import TUNING_COLUMNS
from fwsgui.files.tables.vocabulary import folded, vocabulary
from fwsgui.language import tr

MAX_COLUMNS = 16_384
HEAD_ROWS = 100
"""The header is looked for among this many rows."""
_MOST_HEADER_ROWS = 3
_FIGURE = re.compile(r"\s*[-+−]?\d[\d.,°º'\" ]*[NSEWO]?\s*")
_NOT_LINKS = LENIENT_COLUMNS.union(
    ("length_km", "direction", "zone", "licence"), (f"{axis}_{end}" for axis in ("easting", "northing") for end in "ab")
)


@dataclass(frozen=True)
class Heading:
    rows: tuple[Row, ...]
    """These are the header's rows as they stand in the file, with any row of units."""
    headers: tuple[str, ...]
    units: tuple[str, ...]
    """Each column's cell in the row of units."""
    above: tuple[Row, ...] = ()

    @property
    def line(self) -> int:
        return self.rows[0][0]

    @property
    def last_line(self) -> int:
        return self.rows[-1][0]


def _columns_named(cells: Sequence[str]) -> set[str]:
    texts = (cell.strip() for cell in dict.fromkeys(cells) if not _FIGURE.fullmatch(cell))
    return {meaning.column for text in texts if (meaning := meaning_of(text))}


def header_score(cells: Sequence[str]) -> int:
    """How many columns of the link table a row names, leaving out those that any list of radios or scan may have."""
    if len(cells) > MAX_COLUMNS:
        return 0
    return len(cells) if known_layout(cells) else len(_columns_named(cells) - _NOT_LINKS)


def is_header(cells: Sequence[str]) -> bool:
    """Whether a row among the data starts another table of links."""
    return not _has_figures(cells) and len(named := _columns_named(cells)) > 1 and bool(named & TUNING_COLUMNS)


def _has_figures(cells: Sequence[str]) -> bool:
    """Other than the numbers of ends."""
    return any(_FIGURE.fullmatch(cell) and cell.strip() not in ("1", "2") for cell in cells)


def find_heading(rows: Sequence[Row], header_line: int = 0) -> Heading:
    """With no `header_line`, the header is around the first row that names the most columns."""
    if not rows:
        raise InputError(tr("there is nothing in it, not even a header"), place=at_line(1))
    if header_line:
        best = next((at for at, row in enumerate(rows) if row[0] >= header_line), len(rows) - 1)
    else:
        best = _best_row(rows[:HEAD_ROWS])
    if len(rows[best][1]) > MAX_COLUMNS:
        raise InputError(
            tr("more columns than the limit of {limit:,}", limit=MAX_COLUMNS), place=at_line(rows[best][0])
        )
    blocks = [
        rows[first : first + count]
        for count in range(1, _MOST_HEADER_ROWS + 1)
        for first in range(best, best - (1 if header_line else count), -1)
        if first >= 0
        and first + count <= len(rows)
        and (count == 1 or _could_be_one_header(rows[first : first + count]))
    ]
    block = list(max(blocks, key=lambda block: _block_score(_joined(block))))
    headers = _joined(block)
    below = next((row for row in rows if row[0] > block[-1][0]), None)
    above = tuple(row for row in rows if row[0] < block[0][0])
    if below and _is_row_of_units(below[1]):
        units = [cell.strip() for cell in below[1]] + [""] * len(headers)
        return Heading((*block, below), headers, tuple(units[: len(headers)]), above)
    return Heading(tuple(block), headers, ("",) * len(headers), above)


def _best_row(rows: Sequence[Row]) -> int:
    """A header with links under it wins over a fuller one further down, so that no table is passed over."""
    best, best_score, has_links = 0, -1, False
    for at, (_, cells) in enumerate(rows):
        if has_links or (best_score > 1 and _has_figures(cells) and is_header(rows[best][1])):
            has_links = True
        elif (score := header_score(cells)) > best_score:
            best, best_score = at, score
    return best


def _could_be_one_header(block: Sequence[Row]) -> bool:
    return not any(_has_figures(cells) or len(cells) > MAX_COLUMNS or _is_row_of_units(cells) for _, cells in block)


def _block_score(headers: Sequence[str]) -> tuple[int, int]:
    """Then by the parts of coordinates, which name no column by themselves."""
    parts = sum(bool(meaning.part) and meaning.match is Match.EXACT for meaning in map(proposal_of, headers))
    return header_score(headers), parts


def _is_row_of_units(cells: Sequence[str]) -> bool:
    """Return whether a row holds units such as MHz, (dBW) and [ft], perhaps among notes such as (text) and H/V."""
    filled = [cell.strip() for cell in cells if cell.strip(" -")]
    others = [cell for cell in filled if not unit_in(cell)]
    return len(others) < len(filled) and all(
        (cell[0] in "([" and cell[-1] in ")]")
        or re.fullmatch(r"[^\W\d]{1,3}(/[^\W\d]{1,3})+", cell)
        or folded(cell) in vocabulary().kinds["type_words"]
        for cell in others
    )


def _joined(block: Sequence[Row]) -> tuple[str, ...]:
    width = max(len(cells) for _, cells in block)
    texts = [[" ".join(unguard(cell).split()) for cell in cells] + [""] * (width - len(cells)) for _, cells in block]
    headers = texts.pop()
    for above in reversed(texts):
        headers = list(map(_under, _spread(_from_the_left(above, headers), headers), headers))
    return tuple(headers)


def _from_the_left(above: list[str], below: list[str]) -> list[str]:
    """Titles may stand over the middle of their groups, whose headers then repeat to the left of them too."""
    titles = [at for at, title in enumerate(above) if title and below[at]]
    if len(titles) != 2 or above[titles[0]] == above[titles[1]]:
        return above
    first, second = titles
    shift = 0
    while shift < min(first, second - first - 1) and not above[first - shift - 1]:
        if not below[first - shift - 1] or below[first - shift - 1] != below[second - shift - 1]:
            break
        shift += 1
    moved = list(above)
    for at in titles:
        moved[at], moved[at - shift] = "", above[at]
    return moved


def _spread(above: list[str], below: list[str]) -> list[str]:
    """A group's title stands once, over the first of its columns, unless its cells were merged.

    Nothing shows where the last group ends, so it takes only the headers that an earlier group has too.
    """
    last = max((at for at, title in enumerate(above) if title), default=0)
    is_title = len(set(filter(None, above))) == 1
    first = next((at for at, title in enumerate(above) if title), 0)
    earlier = set(below[first:last])
    spread, title = [], ""
    for at, (own, header) in enumerate(zip(above, below, strict=True)):
        if own:
            title = own if header else ""  # with nothing under it, it is a column's whole header
        elif at > last and not is_title and header not in earlier and not proposal_of(header).part:
            title = ""
        spread.append(own or (title if header and not _names_an_end(header) else ""))
    return spread


def _names_an_end(header: str) -> bool:
    meaning = proposal_of(header)
    return meaning.match is Match.OWN or (meaning.end in ("a", "b") and not meaning.is_weak)


def _under(title: str, header: str) -> str:
    """A title that only sorts columns into groups, such as Radio, is left off."""
    if not (title and header) or title == header:
        return title or header
    both = f"{title} {header}"
    if proposal_of(both).match >= Match.EXACT or proposal_of(header).match < Match.EXACT:
        return both
    said = proposal_of(title)
    return both if said.end or said.side or said.match is Match.ASIDE else header
