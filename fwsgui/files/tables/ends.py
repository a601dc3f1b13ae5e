"""Which end each header belongs to. A 1, an End or a From means what the table's other headers make of it."""

from collections.abc import Sequence
from dataclasses import replace

from fwsgui.files.tables.headers import COLUMN_OF_FIELD, Match, Meaning
from fwsgui.files.tables.uses import end_of, kind_of


def with_ends(meanings: Sequence[Meaning]) -> list[Meaning]:
    """The same meanings, with a, b or no end."""
    guessed = [one for one in meanings if one.match is Match.EXACT and "{}" in COLUMN_OF_FIELD.get(one.field, "")]
    numbered = _numbered_ends(guessed)
    places = [one for one in guessed if one.field != "frequency"]
    has_start = any(one.has("start") for one in places)
    has_span = has_start or any(one.has("finish") for one in places)
    return _after_their_sites([_with_end(one, numbered, has_start=has_start, has_span=has_span) for one in meanings])


def _after_their_sites(meanings: list[Meaning]) -> list[Meaning]:
    """In Site B, Lat, Lon, Site A, Lat, Lon, a header that comes twice belongs to the site before it."""
    ends, end = [], ""
    for one in meanings:
        end = end_of(one.column) if kind_of(one.column) == "site" and (one.end or one.match is Match.OWN) else end
        ends.append(end)
    bare = {at: one for at, one in enumerate(meanings) if one.match is Match.EXACT and not one.end and one.fields}
    seen = {(one.words, ends[at]) for at, one in bare.items()}
    return [
        replace(one, end=ends[at]) if at in bare and ends[at] and {(one.words, "a"), (one.words, "b")} <= seen else one
        for at, one in enumerate(meanings)
    ]


def _numbered_ends(meanings: Sequence[Meaning]) -> dict[str, str]:
    """Ends are 1 and 2, or 0 and 1. A program that will not repeat a header writes Lat and Lat.1."""
    ends = {one.end for one in meanings}
    bare = {(one.fields, one.side) for one in meanings if not one.end}
    if "0" in ends:
        return {"0": "a", "1": "b"}
    if "2" not in ends and any((one.fields, one.side) in bare for one in meanings if one.end == "1"):
        return {"1": "b"}
    return {"1": "a", "2": "b"}


def _with_end(meaning: Meaning, numbered: dict[str, str], *, has_start: bool, has_span: bool) -> Meaning:
    if meaning.match not in (Match.EXACT, Match.PARTIAL):
        return meaning
    if meaning.end.isdigit():
        if meaning.end in numbered:
            return replace(meaning, end=numbered[meaning.end])
        return replace(meaning, end="", slot=int(meaning.end), match=Match.PARTIAL)
    if has_start and not meaning.end and meaning.has("finish_or_site"):
        return replace(meaning, end="b")
    if meaning.field == "frequency" and not has_span:
        is_edge = meaning.has("start") or meaning.has("finish") or (meaning.has("finish_or_site") and not meaning.end)
        if is_edge:  # from and to may be the edges of one carrier
            return replace(meaning, match=Match.PARTIAL)
    return meaning
