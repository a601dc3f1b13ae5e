"""Questions about a column that would not be read, and looks as if it matters."""

import re
from collections.abc import Iterator
from contextlib import suppress

from fwsgui.bands.catalogue import Catalogue
from fwsgui.errors import InputError, quoted
from fwsgui.files.tables.cells import cell_reader
from fwsgui.files.tables.claims import owner_of_unit
from fwsgui.files.tables.headers import AXES, Match
from fwsgui.files.tables.likely import agrees, direction_in, hemisphere_axis
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.questions.frequencies import frequency_unit_of, says_nothing_new
from fwsgui.files.tables.questions.question import (
    Answer,
    Question,
    about,
    as_text,
    example,
    read_as,
    set_uses,
    use_text,
)
from fwsgui.files.tables.questions.read_columns import is_like_an_angle
from fwsgui.files.tables.stations import is_station_list
from fwsgui.files.tables.uses import (
    E_RECEIVES,
    FREQUENCY_COLUMNS,
    FREQUENCY_PAIR,
    SOUTH,
    TUNING_COLUMNS,
    WEST,
    Use,
    end_of,
    kind_of,
    measured_as,
)
from fwsgui.language import tr
from fwsgui.network.stations import at_other_end

KEEP_UNREAD = "--keep-unread"
_MOST_NAMED = 8
_WIDER = 1.25
"""An emission's width and its channel's differ by less than this."""
_SAME = {"lat": 0.001, "lon": 0.001, "ground": 1, "height": 1, "azimuth": 1}
"""Two columns that are this close say the same. Levels are, within half a decibel."""
_DUPLEX_WORDS = re.compile(r"d[uú]plex|shift|t/?r.?spac|tx.?rx", re.IGNORECASE)


def questions(mapping: Mapping, catalogue: Catalogue) -> Iterator[Question]:
    unread = [at for at in mapping.unread() if at not in mapping.settled]
    if unread and mapping.role == "links" and not mapping.has_values(*TUNING_COLUMNS):
        yield _no_frequency(mapping, unread, catalogue)
    read = {at: use for at, use in enumerate(mapping.uses) if use.is_read}
    for at in unread:
        question = (
            _hemisphere(mapping, at)
            or _minutes(mapping, at)
            or _unit(mapping, at, read)
            or _direction(mapping, at)
            or _frequency(mapping, at, catalogue)
            or _proposed(mapping, at)
        )
        if question:
            yield question


def keep_unread(mapping: Mapping) -> Mapping:
    return mapping.with_uses(dict.fromkeys(mapping.unread(), Use()))


def _no_frequency(mapping: Mapping, unread: list[int], catalogue: Catalogue) -> Question:
    likely = [
        (at, Use(FREQUENCY_PAIR if "/" in mapping.sample.cells(at)[0] else "tx_a_mhz", unit))
        for at in unread[:200]
        if (unit := frequency_unit_of(mapping, at, catalogue)) is not None
    ]
    names = [quoted(mapping.headers[at]) for at in unread[:_MOST_NAMED]] + ["..."] * (len(unread) > _MOST_NAMED)
    cause = tr("no frequency or channel column was found, and these are not read: {names}", names=", ".join(names))
    answers = [
        set_uses(mapping, tr("{header} is the frequency", header=quoted(mapping.headers[at])), {at: use})
        for at, use in likely[:2]
    ] or [Answer("", lambda current: current, '--column "HEADER=tx_a_mhz:MHz"')]
    answers.append(Answer(tr("It has no frequencies"), keep_unread, KEEP_UNREAD))
    question = about(mapping, likely[0][0] if likely else unread[0], cause, answers)
    question.place = question.place.partition(",")[0]
    return question


def _looks_like(mapping: Mapping, at: int, cause: str, *uses: Use) -> Question:
    return about(mapping, at, cause, [*(read_as(mapping, at, use) for use in uses), as_text(mapping, at)])


def _hemisphere(mapping: Mapping, at: int) -> Question | None:
    """Not every column of S and N is one: in Spanish those are yes and no."""
    if not (axis := hemisphere_axis(mapping.sample.texts(at))):
        return None
    unsigned = [
        (abs(index - at), column)
        for end in "ab"
        if (index := mapping.index_of.get(column := f"{axis}_{end}")) is not None
        and f"{column}_hemisphere" not in mapping.index_of
        and not any(re.search("[-−A-Z]", text) for text in mapping.sample.texts(index))
    ]
    beside = [mapping.uses[index].column for index in (at - 1, at + 1) if 0 <= index < len(mapping.uses)]
    is_named = at in mapping.proposals or mapping.meanings[at].part == "hemisphere"
    are_letters = all(len(text) == 1 for text in mapping.sample.texts(at))
    has_twin = any(hemisphere_axis(mapping.sample.texts(index)) not in ("", axis) for index in _around(mapping, at))
    # Nor is every column of North and South: those are often regions.
    if not unsigned or not (is_named or (are_letters and (axis in map(kind_of, beside) or has_twin or axis == "lon"))):
        return None
    cause = tr("it is not read, and {text} looks like a hemisphere", text=example(mapping, at))
    return _looks_like(mapping, at, cause, *(Use(f"{column}_hemisphere") for _, column in sorted(unsigned)))


def _around(mapping: Mapping, at: int) -> range:
    return range(max(at - 2, 0), min(at + 3, len(mapping.uses)))


def _minutes(mapping: Mapping, at: int) -> Question | None:
    """Figures up to 60, after whole degrees or whole minutes."""
    before = mapping.uses[at - 1].column if at else ""
    if kind_of(before) not in AXES or before.endswith(("_sec", "_hemisphere")):
        return None
    use = Use(before[:5] + ("_sec" if before.endswith("_min") else "_min"))
    whole = mapping.sample.numbers(at - 1)
    if not whole or any(number % 1 for number in whole) or use.column in mapping.index_of:
        return None
    if not mapping.sample.numbers(at) or not agrees(use, mapping.sample, at):
        return None
    cause = tr("it is not read, and {text} looks like minutes or seconds of arc", text=example(mapping, at))
    return _looks_like(mapping, at, cause, use)


def _unit(mapping: Mapping, at: int, read: dict[int, Use]) -> Question | None:
    """Ask about a column of units, unless its unit is the one that its values are read in already."""
    texts = mapping.sample.texts(at)
    if len(texts) > _MOST_NAMED or (all(len(text) == 1 for text in texts - {"W"}) and texts != {"W"}):
        return None
    owner = owner_of_unit(at, read, mapping.sample)
    if not owner or f"{kind_of(owner)}_unit" in mapping.index_of:
        return None
    if texts == {mapping.uses[mapping.index_of[owner]].unit.upper()}:
        return None
    before = mapping.uses[at - 1] if at else Use("-")
    if not before.column and (mapping.sample.numbers(at - 1) or mapping.meanings[at].fields):
        return None  # that of another column which is not read
    cause = tr("it is not read, and {text} looks like a unit", text=example(mapping, at))
    return _looks_like(mapping, at, cause, Use(f"{kind_of(owner)}_unit"))


def _direction(mapping: Mapping, at: int) -> Question | None:
    texts, meaning = mapping.sample.texts(at), mapping.meanings[at]
    if "direction" in mapping.index_of or len(texts) > _MOST_NAMED or not mapping.has_values(*FREQUENCY_COLUMNS):
        return None
    directions = set(map(direction_in, texts))
    if directions in ({"sends", "receives"}, {"goes", "returns"}) or (texts == {"S", "E"} and is_station_list(mapping)):
        cause = tr("it is not read, and {text} looks like a direction", text=example(mapping, at))
        return _looks_like(mapping, at, cause, Use("direction", E_RECEIVES if "S" in texts and "E" in texts else ""))
    is_named = meaning.field == "direction" and meaning.match is Match.EXACT and not meaning.has("aside")
    if is_named and len(texts) > 1 and not mapping.sample.numbers(at) and not mapping.has_values("tx_b_mhz"):
        cause = tr("{text} is no direction that is known, so every row is sent by end A", text=example(mapping, at))
        return _looks_like(mapping, at, cause)
    return None


def _frequency(mapping: Mapping, at: int, catalogue: Catalogue) -> Question | None:
    meaning, proposal = mapping.meanings[at], mapping.proposals.get(at, Use())
    is_one_way = not mapping.has_values("tx_b_mhz", "tx_pair_mhz", "channel") and mapping.has_values("tx_a_mhz")
    if is_one_way and _DUPLEX_WORDS.search(mapping.headers[at]) and any(mapping.sample.numbers(at)):
        cause = tr("it looks like a duplex spacing, but with one frequency each link is read as one way")
        return about(mapping, at, cause, [set_uses(mapping, tr("They are one way"), {at: Use()})])
    if (
        meaning.match is Match.ASIDE
        or meaning.has("extremes")
        or (proposal.is_read and kind_of(proposal.column) != "tx")
    ):
        return None
    unit = frequency_unit_of(mapping, at, catalogue)
    if unit is None or says_nothing_new(mapping, at, unit):
        return None
    first = proposal.column or "tx_a_mhz"
    free = [column for column in (first, at_other_end(first)) if column not in mapping.index_of]
    slot = max(2, 1 + max(use.slot for use in mapping.uses))
    uses = [Use(column, unit) for column in free] or [Use(one, unit, slot) for one in (first, at_other_end(first))]
    if not mapping.has_values(*FREQUENCY_COLUMNS) and "/" in mapping.sample.cells(at)[0]:
        uses.insert(0, Use(FREQUENCY_PAIR, unit))
    cause = tr("it is not read, and {text} looks like a frequency", text=example(mapping, at))
    return _looks_like(mapping, at, cause, *uses)


def _proposed(mapping: Mapping, at: int) -> Question | None:
    """A header that matches in part, or that lost to another for the same column of the link table."""
    use = mapping.proposals.get(at)
    if use is None or kind_of(use.column) == "tx" or not _matters(mapping, at, use):
        return None
    holder = mapping.index_of.get(use.column)
    if "angle" in mapping.meanings[at].fields and is_like_an_angle(mapping.sample.numbers(at)):
        return None
    if holder is None:
        others = [Use(f"amsl_{end_of(use.column)}_m", use.unit)] * ("ground" in mapping.meanings[at].fields[1:])
        if use.column[:-2] in AXES and min(mapping.sample.numbers(at), default=-1) >= 0:
            others = [Use(use.column, SOUTH if kind_of(use.column) == "lat" else WEST)]
        readings = [one for one in (use, *others) if agrees(one, mapping.sample, at)]
        cause = tr("its header is like that of {column}, but not the same", column=use.column)
        return _looks_like(mapping, at, cause, *readings) if readings else None
    is_partial = mapping.meanings[at].match is not Match.EXACT
    if is_partial or not agrees(use, mapping.sample, at) or _say_the_same(mapping, holder, at, use):
        return None
    cause = tr(
        "it and {other} both look like {column}, and they differ",
        other=quoted(mapping.headers[holder]),
        column=use_text(use),
    )
    columns = [f"ground_{end_of(use.column)}_m"] * (kind_of(use.column) == "height") + [at_other_end(use.column)]
    free = [Use(column, use.unit) for column in columns if column not in mapping.index_of]
    return _looks_like(mapping, at, cause, *free, use)


def _matters(mapping: Mapping, at: int, use: Use) -> bool:
    kind, meaning = kind_of(use.column), mapping.meanings[at]
    if kind == "site":
        holder = mapping.index_of.get(use.column)
        if holder is None:
            return not mapping.has_values(f"lat_{end_of(use.column)}") and bool(meaning.end or meaning.side)
        # Sito da and Sito a are two ends, where Site ID and Site name are one.
        differing = meaning.words ^ mapping.meanings[holder].words
        return "site_b" not in mapping.index_of and all(len(word) < 3 and word != "id" for word in differing)
    if meaning.has("extremes") and kind not in ("power", "eirp"):
        return False
    if kind in ("power", "eirp") and use.column not in mapping.index_of:
        return not mapping.has_values(*(f"{one}_{end_of(use.column)}_dbm" for one in ("power", "eirp")))
    if kind in ("pol", "polarisation") and use.column not in mapping.index_of:
        return not mapping.has_values("polarisation", "pol_a" if kind == "polarisation" else use.column)
    if kind in AXES and use.column not in mapping.index_of:
        return not mapping.has_values(*(f"{one}_{end_of(use.column)}" for one in ("position", "easting")))
    if kind == "loss" and meaning.side == "rx" and meaning.end:
        return False
    return kind in ("pol", "polarisation", "position", "easting", "northing") or bool(measured_as(use.column))


def _say_the_same(mapping: Mapping, holder: int, at: int, use: Use) -> bool:
    if mapping.sample.are_alike(holder, at):
        return True
    kind = kind_of(use.column)
    held, other = (cell_reader(one, mapping.decimal, mapping.letter_o) for one in (mapping.uses[holder], use))
    for _, cells in mapping.sample.rows:
        with suppress(InputError):
            first, second = held(cells[holder]), other(cells[at])
            if second is None or first == second:
                continue
            if not isinstance(first, int | float) or not isinstance(second, int | float):
                return False
            if second > first * _WIDER if kind == "width" else abs(first - second) > _SAME.get(kind, 0.5):
                return False
    return True
