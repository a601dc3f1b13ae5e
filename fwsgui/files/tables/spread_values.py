"""Values that are spread over several columns, or stand in for a column of the link table.

Each step reads some of a row's cells, and puts what they make into its values.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial

from fwsgui.bands.frequency import parse_number
from fwsgui.errors import InputError, quoted
from fwsgui.files.link_table.link_columns import Values, keep_as_text
from fwsgui.files.tables.cells import cell_reader, is_placeholder, require_no_error, with_hemisphere_letter
from fwsgui.files.tables.grids import grid_position
from fwsgui.files.tables.headers import unit_in_cell
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.senders import SENDER_COLUMNS, apply_sender_column
from fwsgui.files.tables.sheet import Exact
from fwsgui.files.tables.uses import (
    COORDINATE_PARTS,
    H_IS_HORIZONTAL,
    LON_FIRST,
    Use,
    end_of,
    kind_of,
    measured_as,
    units_of,
)
from fwsgui.language import tr
from fwsgui.network.coordinates import parse_position
from fwsgui.network.units import DIPOLE_DBI

Step = Callable[[list[str], Values], None]


"""What an e.i.r.p. exceeds an e.r.p. by."""
_LETTER_AFTER_CHANNEL = re.compile(r"(.*\d['’′]?)\s*([HV])", re.IGNORECASE)
_POINT = re.compile(r"\s*POINT\s*Z?\s*\(\s*(\S+)\s+([^\s)]+)[^)]*\)\s*", re.IGNORECASE)


def unit_column(mapping: Mapping, column: str) -> int | None:
    """The column that holds this one's unit."""
    kind, index = kind_of(column), mapping.index_of
    return index.get(f"{kind}_{end_of(column)}_unit", index.get(f"{kind}_unit")) if measured_as(column) else None


def coordinate_parts(mapping: Mapping, column: str) -> list[int | None]:
    """The columns of its minutes, seconds and hemisphere, or nothing if it has none."""
    parts = [mapping.index_of.get(f"{column}_{part}") for part in COORDINATE_PARTS]
    return parts if parts != [None] * len(parts) else []


def cells_reader(mapping: Mapping, at: int) -> Callable[[list[str]], object] | None:
    """Return a reader of whole rows, if a column's value needs other cells of its row."""
    use = mapping.uses[at]
    if parts := coordinate_parts(mapping, use.column):
        return partial(_coordinate, cell_reader(use, mapping.decimal, mapping.letter_o), at, parts)
    if (unit_at := unit_column(mapping, use.column)) is not None:
        reader_for = cache(partial(_reader_for_unit, use, mapping.decimal))
        return lambda cells: None if is_placeholder(cells[at]) else reader_for(cells[unit_at])(cells[at])
    return None


def _reader_for_unit(use: Use, decimal: str, cell: str) -> Callable[[str], object]:
    if is_placeholder(cell):
        return cell_reader(use, decimal)
    unit = unit_in_cell(cell)
    if unit not in units_of(use.column):
        units = tr(" or ").join(units_of(use.column)[:4])
        raise InputError(tr("its unit {unit} is not {units}", unit=quoted(cell), units=units))
    if use.unit not in ("", unit):
        raise InputError(tr("its unit is {unit} here, and {other} in the header", unit=unit, other=use.unit))
    return cell_reader(Use(use.column, unit), decimal)


def _coordinate(read: Callable[[str], object], at: int, parts: list[int | None], cells: list[str]) -> object:
    minutes, seconds, hemisphere = (None if part is None else cells[part] for part in parts)
    figures = [cell for cell in (cells[at], minutes, seconds) if cell is not None]
    for cell in (*figures, hemisphere or ""):
        require_no_error(cell)
    texts = ["" if is_placeholder(cell) else cell.strip() for cell in figures]
    if not any(texts):
        return None
    # Decimal degrees need no minutes, and decimal minutes no seconds.
    while len(texts) > 1 and texts[-1] in ("", "0") and re.search(r"[.,]\d*[1-9]", texts[-2] or texts[0]):
        texts.pop()
    if not all(texts):
        raise InputError(tr("its degrees, minutes or seconds are missing"))
    is_negative = any(text.startswith(("-", "−")) for text in texts)
    text = "-" * is_negative + " ".join(re.sub(r"^[-−]|[.,]0+$", "", text) for text in texts)
    if hemisphere is None or (is_placeholder(hemisphere) and (is_negative or re.search("[A-Za-z]", text))):
        return read(text)
    if is_placeholder(hemisphere):
        raise InputError(tr("its hemisphere is missing"))
    return read(f"{text} {hemisphere}")


def steps(mapping: Mapping) -> Iterator[tuple[int, Step]]:
    """Yield the steps that follow the reading of a row's other cells, each with the column that its refusal names."""
    for column, at in mapping.index_of.items():
        kind, end, use = kind_of(column), end_of(column), mapping.uses[at]
        if kind == "position":
            yield at, partial(_position, at, end, use.unit, mapping.letter_o)
        elif kind == "easting" and (northing := mapping.index_of.get(f"northing_{end}")) is not None:
            zone = mapping.index_of.get(f"zone_{end}", mapping.index_of.get("zone"))
            yield at, partial(_on_grid, (at, northing, zone), end, mapping)
        elif column == f"amsl_{end}_m":
            yield at, partial(_above_sea, end, at, mapping.headers[at])
        elif column == f"erp_{end}_dbm":
            yield at, partial(_radiated, end, at, mapping.headers[at])
        elif column == "channel" and use.unit:
            yield at, partial(_channel, use.unit)
        elif column == "direction" and use.unit:
            yield at, _e_receives
    for column in SENDER_COLUMNS:
        if column in mapping.index_of:
            yield mapping.index_of[column], partial(apply_sender_column, column, mapping.index_of[column])


def _e_receives(_cells: list[str], values: Values) -> None:
    if values.get("direction", "").upper() == "E":
        values["direction"] = "rx"


def _position(at: int, end: str, order: str, letter_o: str, cells: list[str], values: Values) -> None:
    require_no_error(cells[at])
    if is_placeholder(cells[at]):
        return
    text = with_hemisphere_letter("lon", cells[at], letter_o)
    if point := _POINT.fullmatch(cells[at]):
        text = f"{point[2]}; {point[1]}"
    elif order == LON_FIRST and not re.search("[NSEW]", text):
        text = "; ".join(reversed(re.split(r"\s*;\s*|,?\s+|(?<=\d),(?=-?\d+\.)", text.strip(" ()[]"))))
    values[f"lat_{end}"], values[f"lon_{end}"] = parse_position(text)


def _on_grid(
    columns: tuple[int, int, int | None], end: str, mapping: Mapping, cells: list[str], values: Values
) -> None:
    easting, northing, zone = ("" if at is None or is_placeholder(cells[at]) else cells[at] for at in columns)
    if easting or northing:
        position = grid_position(_metres(easting, mapping), _metres(northing, mapping), zone, mapping.grid)
        values[f"lat_{end}"], values[f"lon_{end}"] = position


def _metres(cell: str, mapping: Mapping) -> float:
    """No grid's figure is as small as 388.850, so there the mark parts thousands."""
    require_no_error(cell)
    text = re.sub(r"\s*m?\s*[EN]?$", "", cell.strip())
    if type(cell) is not Exact and re.fullmatch(r"[1-9]\d{2}[.,]\d{3}", text) and text[3] != mapping.decimal:
        text = text[:3] + text[4:]
    return float(parse_number(text, "decimal"))


def _above_sea(end: str, at: int, header: str, cells: list[str], values: Values) -> None:
    """An antenna's height above the sea gives its mast or its ground, where the other is known."""
    if (above_sea_m := values.pop(f"amsl_{end}_m", None)) is None:
        return
    keep_as_text(values, header, cells[at])
    height, ground = f"height_{end}_m", f"ground_{end}_m"
    if (height in values) != (ground in values):
        known, wanted = (height, ground) if height in values else (ground, height)
        if wanted == height and above_sea_m < values[known]:
            raise InputError(tr("{text} is below the ground", text=quoted(cells[at])))
        values[wanted] = round(above_sea_m - values[known], 4)


def _radiated(end: str, at: int, header: str, cells: list[str], values: Values) -> None:
    if (erp_dbm := values.pop(f"erp_{end}_dbm", None)) is None:
        return
    keep_as_text(values, header, cells[at])
    if f"power_{end}_dbm" not in values:
        values.setdefault(f"eirp_{end}_dbm", round(erp_dbm + DIPOLE_DBI, 4))


def _channel(reading: str, _cells: list[str], values: Values) -> None:
    """3H is channel 3', or channel 3 on the horizontal polarisation."""
    if not (found := _LETTER_AFTER_CHANNEL.fullmatch(values.get("channel", ""))):
        return
    if reading == H_IS_HORIZONTAL:
        values["channel"] = found[1]
        values.setdefault("polarisation", found[2].upper())
    elif found[2].upper() == "H":
        values["channel"] = found[1] + "'"
