"""A sheet's first mapping, from its headers and values or from a ready-made layout."""

import re
from collections.abc import Sequence
from dataclasses import replace

from fwsgui.files.link_table.link_columns import LENIENT_COLUMNS
from fwsgui.files.tables.claims import Claims
from fwsgui.files.tables.headers import Match, Meaning, proposal_of, unit_in
from fwsgui.files.tables.heading import find_heading
from fwsgui.files.tables.layouts import Layout, known_layout
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.sample import FIRST_ROWS, Sample, take_sample
from fwsgui.files.tables.sheet import Exact, Sheet
from fwsgui.files.tables.uses import FREQUENCY_COLUMNS, H_IS_HIGH, H_IS_HORIZONTAL, IGNORED, Use, kind_of, measured_as
from fwsgui.files.tables.vocabulary import vocabulary
from fwsgui.language import tr
from fwsgui.network.values import EITHER_MARK

# A mark that cannot be a thousands mark: it lacks three digits after it, or has no group of thousands before it.
_DECIMAL_MARK = re.compile(r"\d([.,])(?:\d{1,2}|\d{4,})(?![\d.,])|(?:(?<![\d.,])0|\d{4}|[.,]\d{3})([.,])\d+(?![\d.,])")
_ANY_MARK = re.compile(r"\d([.,])\d")
_MAY_BE_A_LIST = re.compile(r"\d{4}(\.\d+)?\s*,\s*[1-9]\d{3}")
_NO_THOUSANDS = ("lat", "lon", "gain", "loss", "noise", "azimuth")
_O_IS_WEST = frozenset({"es", "pt", "fr", "it"})


def guess_mapping(sheet: Sheet, header_line: int = 0) -> Mapping:
    heading = find_heading(sheet.head(FIRST_ROWS) if header_line else sheet.head(), header_line)
    meanings = tuple(map(proposal_of, heading.headers, map(unit_in, heading.units)))
    layout = known_layout(heading.headers)
    if any(meaning.match is Match.OWN and meaning.field == "assumed" for meaning in meanings):
        meanings = tuple(meaning if meaning.match is Match.OWN else Meaning() for meaning in meanings)
        is_stated = True
    else:
        is_stated = bool(layout) or all(meaning.match is Match.OWN for meaning in meanings)
    sample = take_sample(sheet.rows(), heading, throughout=not is_stated)
    claims = Claims(meanings, sample)
    mapping = Mapping(
        heading,
        sample,
        _distinct(heading.headers),
        meanings,
        tuple(claims.uses.get(at, Use()) for at in range(len(meanings))),
        claims.proposals,
        frozenset(claims.spare),
        grid=_grid_in_headers([meanings[at] for at in claims.uses]) or _hemisphere_of_zones(meanings, sample),
    )
    if layout:
        mapping = with_layout(mapping, layout)
    return replace(
        _with_channel_letter(mapping),
        decimal=mapping.decimal or _decimal_mark(mapping, sheet.options.separator),
        letter_o=mapping.letter_o or _letter_o(mapping),
    )


def with_layout(mapping: Mapping, layout: Layout) -> Mapping:
    """What the layout says replaces the guess. A ready-made layout that was recognised stays under it."""
    chosen = layout.uses(mapping.headers)
    if layout.others == "dropped":
        chosen = dict.fromkeys(range(len(mapping.uses)), Use(IGNORED)) | chosen
    return replace(
        mapping.with_uses(chosen),
        layout=mapping.layout or layout,
        decimal=layout.decimal or mapping.decimal,
        grid=layout.grid or mapping.grid,
        letter_o=layout.letter_o or mapping.letter_o,
    )


def _distinct(headers: Sequence[str]) -> tuple[str, ...]:
    seen: dict[str, None] = {}
    for number, header in enumerate(headers, 1):
        name = header or tr("column {number}", number=number)
        while name in seen:
            name += f" ({number})"
        seen[name] = None
    return tuple(seen)


def _grid_in_headers(meanings: Sequence[Meaning]) -> str:
    grids = {meaning.grid for meaning in meanings} - {""}
    if len(grids) != 1:
        return ""
    grid = grids.pop()
    return grid if grid.startswith("EPSG") else f"EPSG:{'327' if grid[2] == 'S' else '326'}{grid[:2]}"


def _hemisphere_of_zones(meanings: Sequence[Meaning], sample: Sample) -> str:
    """Return the zones' hemisphere, if a column gives the same one for every row."""
    if not any(meaning.field == "zone" for meaning in meanings):
        return ""
    said = {text[:1] for at, one in enumerate(meanings) if one.part == "hemisphere" for text in sample.texts(at)}
    return {"N": "north", "S": "south"}.get("".join(said), "")


def _languages(mapping: Mapping) -> list[set[str]]:
    """For each word of the headers that are read, the languages that have it."""
    known = vocabulary().languages
    read = (meaning for meaning, use in zip(mapping.meanings, mapping.uses, strict=True) if use.is_read)
    return [known[word] for meaning in read for word in meaning.words if len(word) > 2 and word in known]


def _decimal_mark(mapping: Mapping, separator: str) -> str:
    """A column that may hold any text is no evidence."""
    marks = set()
    for at, use in enumerate(mapping.uses):
        kind = kind_of(use.column)
        if use.column in LENIENT_COLUMNS or not (measured_as(use.column) or use.column.endswith("_sec")):
            continue
        for cell in {cells[at] for _, cells in mapping.sample.rows[:FIRST_ROWS] if type(cells[at]) is not Exact}:
            found = (_ANY_MARK if kind in _NO_THOUSANDS else _DECIMAL_MARK).search(cell[:80])
            mark = found and found[found.lastindex or 0]
            if mark and cell.count(mark) == 1 and not (kind == "tx" and _MAY_BE_A_LIST.search(cell)):
                marks.add(mark)
    if len(marks) == 1:
        return marks.pop()
    is_english = separator != ";" and all("en" in languages for languages in _languages(mapping))
    return "" if marks or is_english else EITHER_MARK


def _letter_o(mapping: Mapping) -> str:
    """Guess whether O is east or west: by the other letters among the longitudes, or else by the headers' language."""
    columns = [at for at, use in enumerate(mapping.uses) if kind_of(use.column) in ("lon", "position")]
    letters = {one for at in columns for text in mapping.sample.texts(at) for one in re.findall(r"[A-Z]+", text)}
    if ("W" in letters) != bool(letters & {"E", "L"}):
        return "east" if "W" in letters else "west"
    said = _languages(mapping)
    is_german = any(languages == {"de"} for languages in said)
    is_romance = any(languages <= _O_IS_WEST for languages in said)
    if is_german == is_romance:
        return ""
    return "east" if is_german else "west"


def _with_channel_letter(mapping: Mapping) -> Mapping:
    """The H of 3H is the high half beside a 3L or a column of polarisations, and horizontal beside a 3V."""
    at = mapping.index_of.get("channel")
    if at is None or mapping.uses[at].unit or mapping.has_values(*FREQUENCY_COLUMNS):
        return mapping
    letters = {text[-1] for text in mapping.sample.texts(at) if re.fullmatch(r".*\d\W{0,2}[HLV]", text)}
    polarisations = (mapping.index_of.get(column) for column in ("pol_a", "pol_b", "polarisation"))
    if "V" in letters:
        reading = "" if "L" in letters else H_IS_HORIZONTAL
    elif "L" in letters or any(
        index is not None and "V" in "".join(mapping.sample.texts(index)) for index in polarisations
    ):
        reading = H_IS_HIGH if "H" in letters else ""
    else:
        return mapping
    return replace(mapping, uses=(*mapping.uses[:at], Use("channel", reading), *mapping.uses[at + 1 :]))
