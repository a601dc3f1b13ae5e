"""Questions where something beside a column says that it means more than its header does."""

import re
from collections.abc import Iterator

from fwsgui.errors import quoted
from fwsgui.files.tables.headers import AXES
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.questions.question import Question, about, as_it_is, as_text, example, read_as, set_uses
from fwsgui.files.tables.questions.whole_rows import rows_of_sample
from fwsgui.files.tables.senders import half_in, names_path
from fwsgui.files.tables.spread_values import coordinate_parts, unit_column
from fwsgui.files.tables.uses import PACKED_AFTER_POINT, SOUTH, WEST, Use, end_of, kind_of
from fwsgui.files.tables.vocabulary import folded, vocabulary
from fwsgui.language import tr

_LENGTHS = ("height", "ground", "amsl", "diversity")
_OTHER_DATUM = re.compile(
    r"\b(ED ?-?50|NAD ?-?27|OSGB|SAD ?-?69|PSAD|AGD ?-?\d\d|DHDN|NTF|TOKYO|CH ?1903|ROMA ?40|C[OÓ]RREGO)"
)
_MOST_DISTINCT = 8


def questions(mapping: Mapping) -> Iterator[Question]:
    unread = [at for at in mapping.unread() if at not in mapping.settled]
    few = [at for at in unread if len(mapping.sample.texts(at)) <= _MOST_DISTINCT]
    guessed = [at for at, use in enumerate(mapping.uses) if use.is_read and not mapping.is_stated(at)]
    for at in guessed:
        if question := _feet(mapping, at, few) or _degrees(mapping, at):
            yield question
    for at in few:
        if question := _height_reference(mapping, at, guessed) or _datum(mapping, at):
            yield question
    for at in unread:
        if question := _sender(mapping, at):
            yield question


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d]+", folded(text)))


def _feet(mapping: Mapping, at: int, few: list[int]) -> Question | None:
    """A height with no unit is in metres, unless feet are named anywhere about it."""
    use = mapping.uses[at]
    is_length = kind_of(use.column) in _LENGTHS and use.column.endswith("_m")
    if not is_length or use.unit or unit_column(mapping, use.column) is not None:
        return None
    cells = mapping.sample.cells(at)
    if not any(cell.strip()[-1:].isdigit() for cell in cells):
        return None
    feet = {word for word, unit in vocabulary().units.items() if unit == "ft"} | {"imperial"}
    others = [mapping.headers[index] for index, other in enumerate(mapping.uses) if other.unit == "ft"]
    of_units = [index for index in few if mapping.meanings[index].part == "unit"]
    nearby = (
        *others,
        *mapping.sample.notes,
        *set(cells),
        *(one for index in of_units for one in mapping.sample.texts(index)),
    )
    said = next((text for text in nearby if text in others or _words(text) & feet), None)
    if said is None:
        return None
    cause = tr("it has no unit, and {text} speaks of feet", text=quoted(said))
    return about(mapping, at, cause, [read_as(mapping, at, Use(use.column, unit)) for unit in ("ft", "m")])


def _degrees(mapping: Mapping, at: int) -> Question | None:
    use, texts = mapping.uses[at], mapping.sample.texts(at)
    axis = kind_of(use.column)
    if use.column not in (f"{axis}_a", f"{axis}_b") or axis not in AXES or use.unit not in ("", "deg"):
        return None
    if (
        "dms" in mapping.meanings[at].words
        and all(re.fullmatch(r"-?\d+[.,]([0-5]\d?){1,2}\d*", one) for one in texts)
        and texts
    ):
        cause = tr(
            "{text} could be decimal degrees, or have minutes and seconds after its point", text=example(mapping, at)
        )
        return about(
            mapping, at, cause, [read_as(mapping, at, Use(use.column, unit)) for unit in (PACKED_AFTER_POINT, "deg")]
        )
    bare = sorted(text for text in texts if not re.search("[-−A-Z]", text))
    if (
        bare
        and not coordinate_parts(mapping, use.column)
        and any(re.search("S" if axis == "lat" else "W", text) for text in texts)
    ):
        cause = tr("{text} has no hemisphere, where others have one", text=quoted(bare[0]))
        units = (SOUTH if axis == "lat" else WEST, "deg")
        return about(mapping, at, cause, [read_as(mapping, at, Use(use.column, unit)) for unit in units])
    return None


def _height_reference(mapping: Mapping, at: int, guessed: list[int]) -> Question | None:
    heights = [index for index in guessed if kind_of(mapping.uses[index].column) == "height"]
    if not heights or not any(folded(text) in vocabulary().kinds["above_sea"] for text in mapping.sample.texts(at)):
        return None
    above_sea = {
        index: Use(f"amsl_{end_of(mapping.uses[index].column)}_m", mapping.uses[index].unit) for index in heights
    }
    cause = tr("{text} says that heights are above the sea", text=example(mapping, at))
    return about(mapping, at, cause, [set_uses(mapping, tr("They are"), above_sea), as_it_is(mapping, *heights)])


def _datum(mapping: Mapping, at: int) -> Question | None:
    datums = sorted(text for text in mapping.sample.texts(at) if _OTHER_DATUM.match(text))
    if not datums or not mapping.has_values("lat_a", "lat_b"):
        return None
    cause = tr("degrees on {datum} may be some hundred metres from those on WGS 84", datum=quoted(datums[0]))
    return about(mapping, at, cause, [set_uses(mapping, tr("Take them as WGS 84"), {at: Use()})])


def _sender(mapping: Mapping, at: int) -> Question | None:
    """Ask about a column that may say which end sends what, if reading it would change a row."""
    use = _as_sender_column(mapping, at)
    if use is None or use.column in mapping.index_of:
        return None
    now, read = (rows_of_sample(one) for one in (mapping, mapping.with_use(at, use)))
    if len(now) != len(read) or list(map(_carriers, now)) == list(map(_carriers, read)):
        return None
    if use.column == "xpic":
        if len({(row.get("tx_a_mhz"), row.get("site_a"), row.get("lat_a")) for row in now}) < len(now):
            return None  # each polarisation has a row of its own
        cause = tr("it is not read, and says that both polarisations are in use")
    else:
        cause = tr("it is not read, and {text} looks as if it says which end sends what", text=example(mapping, at))
    return about(mapping, at, cause, [read_as(mapping, at, use), as_text(mapping, at)])


def _carriers(row: dict[str, object]) -> tuple[object, ...]:
    polarisations = (row.get(column, row.get("polarisation")) for column in ("pol_a", "pol_b"))
    return row.get("tx_a_mhz"), row.get("tx_b_mhz"), row.get("channel"), *polarisations


def _as_sender_column(mapping: Mapping, at: int) -> Use | None:
    meaning, texts = mapping.meanings[at], mapping.sample.texts(at)
    long_words = {word for word in meaning.words if len(word) > 1}
    names_a_half = any(map(half_in, long_words))
    if long_words & {"xpic", "ccdp"} and mapping.has_values("polarisation", "pol_a"):
        return Use("xpic")
    if len(texts) <= _MOST_DISTINCT and all(map(half_in, texts)):
        is_of_an_end = meaning.end in ("a", "b", "1", "2") and not meaning.has("aside")
        if names_a_half or {"h", "l"} <= meaning.words or meaning.side or is_of_an_end:
            return Use("half_b" if meaning.end in ("b", "2") else "half_a")
    if names_a_half:
        return Use("high_end")
    if meaning.side == "tx" and mapping.has_values("site_b", "lat_b"):
        return Use("sending_end")
    a, b = (mapping.index_of.get(f"site_{end}") for end in "ab")
    if a is None or b is None or "tx_b_mhz" in mapping.index_of:
        return None
    return (
        Use("sending_end")
        if any(names_path(cells[at], cells[b], cells[a]) for _, cells in mapping.sample.few_rows)
        else None
    )
