"""What one header proposes. The table's other headers, and then its values, have their say in `guessing`.

A header is taken apart into a unit, an end, a side and the words that are left. Where those are a phrase of the
vocabulary, the match is exact. Where they only hold one, it is partial, and never read without asking.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache

from fwsgui.files.link_table.link_columns import READ_COLUMNS
from fwsgui.files.tables.header_words import AFTER_POINT, EAST_WEST, NORTH_SOUTH, RUN_TOGETHER, words_of
from fwsgui.files.tables.uses import LAT_FIRST, LON_FIRST, PACKED, PACKED_AFTER_POINT, SOUTH, WEST, units_of
from fwsgui.files.tables.vocabulary import folded, vocabulary
from fwsgui.network.particulars import column_name

COLUMN_OF_FIELD = {
    **{name: name for name in ("link", "licence", "operator", "notes", "arrangement", "channel", "hub", "system")},
    **{name: name + "_{}" for name in ("site", "lat", "lon", "position", "easting", "northing", "zone", "pol")},
    **{name: name + "_{}_m" for name in ("ground", "height", "amsl", "diversity_height")},
    **{name: name + "_{}_dbm" for name in ("power", "eirp", "erp")},
    **{name: name + "_{}_dbi" for name in ("gain", "diversity_gain")},
    **{"agreed": "agreed", "direction": "direction", "identifier": "link", "length": "length_km"},
    **{"width": "width_mhz", "noise_figure": "noise_figure_db", "frequency": "tx_{}_mhz"},
    **{"loss": "loss_{}_db", "azimuth": "azimuth_{}_deg"},
}
"""`{}` stands for the end."""
AXES = ("lat", "lon")
_OF_AN_ANTENNA = {
    *("lat", "lon", "position", "easting", "northing", "site", "height", "ground", "gain", "loss", "power"),
    *("eirp", "erp", "azimuth", "pol", "diversity_height", "diversity_gain"),
}
_LIKELIEST_FIRST = ("frequency", "lat", "lon", "eirp", "erp", "power", "gain", "pol", "width", "azimuth", "loss")
_END_LETTERS = {"a": "a", "b": "b", "z": "b"}
_GRID = re.compile(r"epsg[ :_-]*(\d{4,5})|utm[ _-]*(?:zone)?[ _-]*(\d\d[ns])(?![a-z])", re.IGNORECASE)
_UNITS_OF_DEGREES = ("", "deg", SOUTH, WEST, PACKED, PACKED_AFTER_POINT)
_LONGEST = 100


class Match(IntEnum):
    NONE = 0
    ASIDE = 1
    """It names something that is known not to be read, such as a band, a tower's height or a received level."""
    PARTIAL = 2
    EXACT = 3
    OWN = 4
    """The link table's own name, which is a statement and no guess."""


@dataclass(frozen=True)
class Meaning:
    """What one header proposes, going by itself alone."""

    match: Match = Match.NONE
    fields: tuple[str, ...] = ()
    """What it can name, the likeliest first. An own name has only itself."""
    end: str = ""
    """a or b; or a number, which the other headers give its sense."""
    side: str = ""
    """tx or rx."""
    unit: str = ""
    part: str = ""
    """min, sec or hemisphere, of a coordinate; or unit, for a column that holds another's unit."""
    slot: int = 0
    grid: str = ""
    is_weak: bool = False
    """It is taken for a site only because it names an end, as Source and Name A do."""
    words: frozenset[str] = frozenset()

    @property
    def field(self) -> str:
        return self.fields[0] if self.fields else ""

    @property
    def column(self) -> str:
        """Return the column of the link table that this header alone suggests."""
        if self.match is Match.OWN:
            return self.field
        return self.column_at({"1": "a", "2": "b", "0": "a"}.get(self.end, self.end))

    def column_at(self, end: str) -> str:
        """With no `end`, a transmitter's column is end A's and a receiver's is end B's."""
        if not end and not self.side and self.field in ("pol", "zone"):
            return "polarisation" if self.field == "pol" else "zone"
        if self.side == "rx" and end and self.field in ("frequency", "pol"):
            end = "b" if end == "a" else "a"  # what one end receives, the other sends
        column = COLUMN_OF_FIELD.get(self.field, "").format(end or ("b" if self.side == "rx" else "a"))
        return f"{column}_{self.part}" if self.part and self.field in AXES else column

    def has(self, kind: str) -> bool:
        """Whether one of its words is of this kind in the vocabulary."""
        return not self.words.isdisjoint(vocabulary().kinds[kind])


def unit_in(text: str) -> str:
    """The unit that is all of a cell such as "[MHz]"."""
    plain = text.strip(" ()[]")
    return "deg" if plain in ("°", "º") else vocabulary().units.get(folded(plain[:20]), "")


def unit_in_cell(cell: str) -> str:
    """Return the unit that a cell in a column of units names. There a lone k, M or G is of hertz."""
    return {"k": "kHz", "M": "MHz", "G": "GHz"}.get(cell.strip()) or unit_in(cell)


def meaning_of(header: str) -> Meaning | None:
    """Return a header's meaning only if it names a column exactly."""
    meaning = proposal_of(header)
    is_whole = meaning.fields and meaning.part != "unit" and meaning.end in ("", "a", "b", "0", "1", "2")
    return meaning if is_whole and meaning.match >= Match.EXACT else None


@lru_cache(maxsize=40_000)
def proposal_of(header: str, unit_below: str = "") -> Meaning:
    """Return what a header proposes. `unit_below` is from a row of units, and stands in where the header has none."""
    if (name := column_name(header)) in READ_COLUMNS:
        return Meaning(Match.OWN, (name,), unit=unit_below or "".join(_own_unit(name)))
    if len(header) > _LONGEST:
        return Meaning()
    grid = _GRID.search(header)
    slot = re.match(r"#(\d{1,2})\b", header)
    words = words_of(_GRID.sub(" ", header[slot.end() if slot else 0 :]))
    start = Meaning(words=frozenset(words), slot=int(slot[1]) if slot else 0, unit=unit_below)
    if grid and grid[1] != "4326":
        start = replace(start, grid=f"EPSG:{grid[1]}" if grid[1] else grid[2].upper())
    meaning = max(_readings(start, words), key=lambda one: one.match, default=start)
    if meaning.grid and meaning.field in AXES:  # degrees on another datum
        return replace(meaning, match=min(meaning.match, Match.PARTIAL))
    return meaning


def _own_unit(column: str) -> tuple[str, ...]:
    return () if column == "channel" else units_of(column)[:1]


def _readings(start: Meaning, words: list[str]) -> Iterator[Meaning]:
    known = vocabulary()
    rest = set(words) - known.kinds["fillers"]
    if lone := _lone_part(start, rest):
        yield lone
    for meaning, left in _with_end(start, rest):
        if not left.isdisjoint(known.kinds["unit"]):
            named = _named(replace(meaning, unit=""), left - known.kinds["unit"])
            yield replace(named, part="unit", match=named.match if left - known.kinds["unit"] else Match.EXACT)
        elif coordinate := _coordinate(meaning, left, words):
            yield coordinate
        else:
            units = {known.units[word] for word in left if word in known.units}
            named = _named(replace(meaning, unit=min(units, default=meaning.unit)), left - known.units.keys())
            yield replace(named, match=min(named.match, Match.ASIDE)) if len(units) > 1 else named


def _with_end(start: Meaning, words: set[str]) -> Iterator[tuple[Meaning, set[str]]]:
    """Each way of finding the end among the words, with those that are left."""
    kinds = vocabulary().kinds
    letters = {word: _END_LETTERS[word] for word in words if word in _END_LETTERS}
    named = dict.fromkeys(words & (kinds["end_a"] | kinds["start"]), "a")
    named |= dict.fromkeys(words & (kinds["end_b"] | kinds["finish"]), "b")
    numbers = [word for word in words if word.isascii() and word.isdigit() and len(word) < 3]
    if len(numbers) > 1:
        yield start, words
        return
    for marks in (letters | named, letters):
        ends = set(marks.values())
        left = words - marks.keys() - set(numbers)
        if len(ends) == 1:  # a number beside an end counts that end's channels
            yield replace(start, end=ends.pop(), slot=int(numbers[0]) if numbers else start.slot), left
        elif not ends:
            yield replace(start, end=str(int(numbers[0])) if numbers else ""), left


def _lone_part(start: Meaning, words: set[str]) -> Meaning | None:
    """Read a header such as "Min" or "N/S A", which belongs to a coordinate that stands beside it."""
    kinds = vocabulary().kinds
    for meaning, left in _with_end(start, words):
        meaning, left = _with_side(meaning, left - kinds["places"])
        if left & {NORTH_SOUTH, EAST_WEST} and len(left - kinds["hemisphere"]) == 1:
            fields = ("lat",) if NORTH_SOUTH in left else ("lon",)
            return replace(meaning, match=Match.EXACT, fields=fields, part="hemisphere", unit="")
        for part, kind in (("min", "minutes"), ("sec", "seconds"), ("hemisphere", "hemisphere")):
            if len(left) == 1 and left <= kinds[kind] and frozenset(left) not in vocabulary().phrases:
                return replace(meaning, match=Match.EXACT, part=part, unit="")
    return None


def _coordinate(meaning: Meaning, words: set[str], in_order: list[str]) -> Meaning | None:
    """A latitude or a longitude, with the words that say which part of it the column holds."""
    known = vocabulary()
    kinds = known.kinds
    axes = [axis for word in in_order for axis in known.phrases.get(frozenset([word]), ()) if axis in AXES]
    if not axes or any(known.units.get(word, "deg") not in ("deg", "m", "W") for word in words):
        return None
    if len(set(axes)) == 2:
        left = {word for word in words if not set(known.phrases.get(frozenset([word]), ())) & set(AXES)}
        named = _named(meaning, left | {"coordinates"})
        return replace(named, unit=LAT_FIRST if axes[0] == "lat" else LON_FIRST)
    is_lat = axes[0] == "lat"
    marks = {
        "hemisphere": words & (kinds["hemisphere"] | {NORTH_SOUTH, EAST_WEST}),
        "min": words & (kinds["minutes"] | {"m", "mm"}),
        "sec": words & (kinds["seconds"] | {"s", "ss"}),  # `guessing` makes a lone S the south
        SOUTH if is_lat else WEST: words & (kinds["south"] if is_lat else kinds["west"] | {"w"}),
        PACKED: words & {RUN_TOGETHER},
        PACKED_AFTER_POINT: words & {AFTER_POINT},
        "deg": {word for word in words if known.units.get(word) == "deg" or word in ("d", "g")},
        "": words & (kinds["north_or_east"] | {"n" if is_lat else "e"}),
    }
    named = _named(replace(meaning, unit=""), words.difference(*marks.values()))
    if axes[0] not in named.fields:
        return None
    found = [mark for mark, said in marks.items() if said and mark]
    parts = [mark for mark in found if mark in ("hemisphere", "min", "sec")]
    if len(parts) == 1 and "deg" not in found:
        return replace(named, fields=(axes[0],), part=parts[0])
    unit = next((mark for mark in found if mark in _UNITS_OF_DEGREES), meaning.unit)
    if parts == ["sec"] and "s" in words and is_lat:  # as in °S
        unit = SOUTH
    return (
        replace(named, fields=(axes[0],) if found else named.fields, unit=unit) if unit in _UNITS_OF_DEGREES else None
    )


def _with_side(meaning: Meaning, words: set[str]) -> tuple[Meaning, set[str]]:
    kinds = vocabulary().kinds
    sending, receiving = words & kinds["sending"], words & kinds["receiving"]
    if bool(sending) == bool(receiving):
        return meaning, words
    return replace(meaning, side="tx" if sending else "rx"), words - sending - receiving


def _named(meaning: Meaning, words: set[str]) -> Meaning:
    """The field that the words name, once its unit and end are gone."""
    known = vocabulary()
    kinds = known.kinds
    if frozenset(words) not in known.phrases:
        meaning, words = _with_side(meaning, words)
    is_carrier = meaning.unit.endswith("Hz") or (meaning.end and meaning.side)  # as in Site A Tx
    if not words or (is_carrier and words <= kinds["places"]):
        return _unnamed(meaning)
    if meaning.side and meaning.unit in units_of("power_a_dbm") and words <= kinds["levels"]:
        return _checked(meaning, ["power"], Match.EXACT)
    if words <= kinds["places"]:  # as in A-end site
        return _checked(meaning, ["site"], Match.EXACT)
    if meaning.has("above_sea"):
        words = words - kinds["above_sea"] - kinds["with_above_sea"]
        words |= set() if words - kinds["antenna"] - kinds["places"] else {"height"}
    for kind in ("", "antenna", "places", "sending_or_width"):
        if kind == "sending_or_width" and words & kinds[kind]:
            meaning = replace(meaning, side="tx")
        words = words - kinds[kind]
        if fields := known.phrases.get(frozenset(words)):
            return _checked(meaning, fields, Match.EXACT)
    held = [name for phrase in _phrases_in(words) for name in known.phrases[phrase] if name != "identifier"]
    if meaning.unit.endswith("Hz") and "width" not in held:
        held.append("frequency")
    held.sort(key=lambda name: _LIKELIEST_FIRST.index(name) if name in _LIKELIEST_FIRST else len(_LIKELIEST_FIRST))
    if meaning.has("aside") or (meaning.has("of_other_levels") and held[:1] != ["frequency"]):
        return replace(meaning, match=Match.ASIDE)
    return _checked(meaning, held, Match.PARTIAL) if held else meaning


def _phrases_in(words: set[str]) -> list[frozenset[str]]:
    """A lone letter, such as the x of an easting, is too little to go on."""
    ordered = sorted(words)[:8]
    pairs = [frozenset((one, other)) for at, one in enumerate(ordered) for other in ordered[at:]]
    return [phrase for phrase in pairs if phrase in vocabulary().phrases and len("".join(phrase)) > 1]


def _unnamed(meaning: Meaning) -> Meaning:
    """Read a header that has only a unit, a side or an end, such as "Tx A", "MHz" or "From"."""
    if meaning.unit.endswith("Hz") or (meaning.side and not meaning.unit):
        return replace(meaning, match=Match.EXACT, fields=("frequency",))
    if meaning.side and meaning.unit in units_of("power_a_dbm"):
        return _checked(meaning, ["power"], Match.EXACT)
    if meaning.end in ("a", "b") and not meaning.unit:
        is_word = meaning.words.isdisjoint(_END_LETTERS) and not meaning.slot
        return replace(meaning, match=Match.EXACT if is_word else Match.PARTIAL, fields=("site",), is_weak=True)
    return meaning


def _checked(meaning: Meaning, named: list[str], match: Match) -> Meaning:
    """Keep only the fields that suit the header's unit, side and other words."""
    fields = [name for name in named if name == "angle" or _takes(name, meaning.unit)]
    fields.sort(key=lambda name: name not in AXES)
    if not fields and meaning.unit == "dB" and named[0] in ("power", "eirp", "erp"):
        fields, match, meaning = named[:1], Match.PARTIAL, replace(meaning, unit="")
    field = fields[0] if fields else ""
    if field in ("", "angle") or (meaning.side == "rx" and field in ("power", "eirp", "erp")):
        return replace(meaning, match=Match.ASIDE)
    if meaning.has("antenna") and field not in _OF_AN_ANTENNA:
        return replace(meaning, match=Match.ASIDE)
    if field in ("height", "ground") and meaning.has("above_sea") and (field == "height" or meaning.has("antenna")):
        fields = ["amsl"]
    elif field == "ground" and meaning.has("antenna"):  # an angle, a mast, or a height above the sea
        fields, match = ["height", *fields], Match.PARTIAL
    elif field == "identifier" and (meaning.end or meaning.side):
        fields, meaning = ["site"], replace(meaning, is_weak=True)
    elif field == "site" and meaning.has("antenna"):
        match = Match.PARTIAL
    return replace(meaning, match=match, fields=tuple(fields))


def _takes(field: str, unit: str) -> bool:
    units = ("m",) if field in ("easting", "northing") else units_of(COLUMN_OF_FIELD[field].format("a"))
    return not unit or unit in units
