"""What was read of a table and what was not, in sentences."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches

from fwsgui.bands.countries import countries_near, country_names
from fwsgui.errors import quoted
from fwsgui.files.link_table.link_columns import READ_COLUMNS
from fwsgui.files.link_table.pairing import ends_of
from fwsgui.files.tables.mapping import WHOLE_SHEET, Mapping
from fwsgui.files.tables.questions.question import use_text
from fwsgui.files.tables.questions.whole_rows import rows_of_sample
from fwsgui.files.tables.reading import Reading
from fwsgui.files.tables.rows import Tally
from fwsgui.files.tables.table import Part
from fwsgui.files.tables.uses import IGNORED, TUNING_COLUMNS, units_of
from fwsgui.language import counted, first_few, tr, translated
from fwsgui.network.particulars import column_name

_MOST_NAMED = 60


def account(reading: Reading, *, beside_columns: bool = False) -> list[str]:
    """Say what was read.

    It says nothing of a link table that was read whole, unless it stands `beside_columns` that show their uses.
    """
    table, lines = reading.table, []
    for part, tally, stations in zip(table.parts, reading.tallies, reading.stations, strict=True):
        if part.mapping.role == "unused":
            lines.append(tr("sheet {name} is not read: {why}", name=quoted(part.sheet.name), why=_why_unused(part)))
            continue
        said = [*_about_rows(part, tally, stations), *_about_columns(part.mapping, with_uses=not beside_columns)]
        if beside_columns or said or not table.is_plain or table.passed_over:
            lines += [_opening(part, tally), *(f"  {line}" for line in said)]
    lines += [
        tr("{name} is not read by itself: {why}", name=quoted(name), why=why)
        for name, why in table.passed_over[:_MOST_NAMED]
    ]
    if len(table.passed_over) > _MOST_NAMED:
        lines.append(tr("and {count:,} more", count=len(table.passed_over) - _MOST_NAMED))
    if reading.unplaced:
        names = _listed(map(quoted, sorted(reading.unplaced)))
        lines.append(tr("listed at two positions, so given none: {names}", names=names))
    return lines


def _why_unused(part: Part) -> str:
    if WHOLE_SHEET in part.mapping.settled:
        return tr("it was not chosen")
    return tr("hidden") if part.sheet.hidden else tr("it is no table of links")


def _opening(part: Part, tally: Tally) -> str:
    rows, mapping = counted(tally.read, "row"), part.mapping
    text = tr("{rows} read as a list of sites", rows=rows) if mapping.role == "sites" else tr("{rows} read", rows=rows)
    if mapping.layout:
        text = tr("{read}, by the layout {name}", read=text, name=mapping.layout.title)
    return tr("sheet {name}: {read}", name=quoted(part.sheet.name), read=text) if part.sheet.name else text


def _listed(items: Iterable[str]) -> str:
    return first_few(list(items), _MOST_NAMED)


def _about_rows(part: Part, tally: Tally, stations: Counter[str]) -> Iterator[str]:
    for what, count in tally.passed_over.items():
        first = tally.first_lines[what]
        lines = ", ".join(map(str, first)) + (", ..." if count > len(first) else "")
        yield tr("{rows} not read, {what}: line {lines}", rows=counted(count, "row"), what=what, lines=lines)
    if part.sheet.hidden_rows:
        yield tr("hidden or filtered out, and read all the same: {rows}", rows=counted(part.sheet.hidden_rows, "row"))
    if tally.unreadable:
        cells = _listed(f"{quoted(header)} ({count})" for header, count in tally.unreadable.items())
        yield tr("cells that cannot be read, and are taken as unknown: {cells}", cells=cells)
    if stations["joined"]:
        yield tr(
            "rows are stations. Transmitters joined to a receiver by frequency, place and azimuth: {joined:,}. "
            "Left with no far end: {alone:,}",
            joined=stations["joined"],
            alone=stations["alone"],
        )
    elif stations:
        yield tr("rows are stations, and none has a far end in the table")


def _about_columns(mapping: Mapping, *, with_uses: bool) -> Iterator[str]:
    columns = list(zip(mapping.headers, mapping.uses, strict=True))
    guessed = [
        f"{quoted(header)} = {use_text(use)}"
        for header, use in columns
        if use.is_read and (column_name(header) != use.column or use.unit not in ("", *units_of(use.column)[:1]))
    ]
    if guessed and with_uses:
        yield tr("columns read: {names}", names=_listed(guessed))
    yield from _conventions(mapping)
    if not mapping.is_export and (
        kept := [header for at, (header, use) in enumerate(columns) if _is_kept(mapping, at)]
    ):
        yield tr("kept as text, and not checked: {names}", names=_listed(_with_likely_names(kept, mapping)))
    if dropped := [quoted(header) for header, use in columns if use.column == IGNORED]:
        yield tr("left out: {names}", names=_listed(dropped))
    if guessed and mapping.role == "links" and TUNING_COLUMNS.isdisjoint(mapping.index_of):
        yield tr("no frequency or channel column was found")


def _is_kept(mapping: Mapping, at: int) -> bool:
    """A column with neither a header nor a value is none."""
    is_only_text = mapping.uses[at].column == ""
    return is_only_text and bool(mapping.heading.headers[at] or mapping.sample.cells(at))


def _conventions(mapping: Mapping) -> Iterator[str]:
    if mapping.read_as("easting_a", "easting_b"):
        zones = mapping.has_values("zone", "zone_a", "zone_b")
        if zones:
            yield tr("eastings and northings are in each row's zone or EPSG code; a zone is UTM on WGS 84")
        elif mapping.grid:
            yield tr("eastings and northings are on the grid {grid}", grid=mapping.grid)
    longitudes = mapping.read_as("lon_a", "lon_b", "lon_a_hemisphere", "lon_b_hemisphere")
    if mapping.letter_o and any("O" in text for at in longitudes for text in mapping.sample.texts(at)):
        yield tr("O is read as {direction}", direction=tr("east") if mapping.letter_o == "east" else translated("west"))
    if places := _where_unsigned(mapping):
        yield tr("no position has a sign or a hemisphere, so they are north and east: {places}", places=places)
    if mapping.read_as("erp_a_dbm", "erp_b_dbm"):
        yield tr("an e.r.p. is read as an e.i.r.p. 2.15 dB higher")


def _where_unsigned(mapping: Mapping) -> str:
    """The commands have no map, on which a missing minus would show."""
    degrees = mapping.read_as("lat_a", "lon_a", "lat_b", "lon_b")
    if all(map(mapping.is_stated, degrees)) or any("hemisphere" in column for column in mapping.index_of):
        return ""
    if any(
        mapping.uses[at].unit not in ("", "deg") or re.search("[-−A-Z]", "".join(mapping.sample.texts(at)))
        for at in degrees
    ):
        return ""
    found = [countries_near(*end) for row in rows_of_sample(mapping, 20) for end in ends_of(row) if end]
    names = sorted({translated(country_names().get(code, code)) for codes in found for code in codes})
    return tr("in or near {countries}", countries=", ".join(names[:5])) if names else tr("at sea") * bool(found)


def _with_likely_names(headers: Sequence[str], mapping: Mapping) -> Iterator[str]:
    """A misspelt header would otherwise pass unnoticed."""
    free = [column for column in READ_COLUMNS if column not in mapping.index_of]
    for at, header in enumerate(headers):
        close = get_close_matches(header.lower(), free, n=1, cutoff=0.8) if at < _MOST_NAMED else []
        yield quoted(header) + "".join(tr(" (is it {guess}?)", guess=guess) for guess in close)
