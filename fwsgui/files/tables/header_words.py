"""A header taken apart into words, however it is spelt: `TxFreqMHz`, `SID_LAT_N_S`, `Sendefrequenz`."""

import re
from functools import lru_cache

from fwsgui.files.tables.vocabulary import vocabulary, without_accents

NORTH_SOUTH = "ns"
EAST_WEST = "ew"
RUN_TOGETHER = "ddmmss"
AFTER_POINT = "ddpmmss"
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"(?<![a-z])a ?(-+>?|→|>|to|_) ?b(?![a-z])", " A "),  # a direction is its sending end's
        (r"(?<![a-z])b ?(-+>?|→|>|to|_) ?a(?![a-z])", " B "),
        (r"(?<![a-z])a ?/ ?b(?![a-z])", " "),
        (r"(?<![a-z])[dg]{2,3}[.,]mmss(\.?s+)?(?![a-z])", f" {AFTER_POINT} "),
        (r"(?<![a-z])[dg]{2,3}mmss(\.s+)?(?![a-z])", f" {RUN_TOGETHER} "),
        (r"(?<![a-z])n ?[°º]", " no "),
        (r"[°º˚]", " deg "),
        (r"(?<![a-z])(?:''|[\"″”])(?![a-z])", " sec "),
        (r"(?<![a-z0-9])['′’](?![a-z])", " min "),
        (r"(?<![a-z])d['’](?=[^\W\d])", " "),
        # Datums that are within two metres of WGS 84. Any other stays, as words that are not known.
        (r"wgs[ _-]?(84)?|nad[ _-]?83|etrs[ _-]?89|gda[ _-]?(94|2020)|sirgas[ _-]?(2000)?|rgf[ _-]?93", " "),
        (r"(?<![a-z])(n[ _/-]s|s/n)(?![a-z])", f" {NORTH_SOUTH} "),
        (r"(?<![a-z])([elo][ _/-][wo]|[wo]/[el])(?![a-z])", f" {EAST_WEST} "),
        (r"(?<![a-z])s(?=[012](?!\d))", " "),  # S1 and S2, for sites
    )
]
_INITIALS = re.compile(r"\b[A-Za-z](\.[A-Za-z]){2,}\b")
"""This matches such as e.i.r.p. and m.s.n.m."""
_UNIT_SYMBOL = re.compile(r"(?i:[kmg]hz|db[mwid]?|(?<![a-z])[mk]w)(?![a-z])")
_LONGEST_COMPOUND = 40


def words_of(header: str) -> list[str]:
    text = _INITIALS.sub(lambda found: found[0].replace(".", "").lower(), header)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    text = _UNIT_SYMBOL.sub(lambda found: f" {found[0].lower()} ", without_accents(text))
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", text).casefold()
    return [piece for word in re.findall(r"[^\W\d_]+|\d+", text) for piece in _pieces(word)]


@lru_cache(maxsize=8192)
def _pieces(word: str) -> tuple[str, ...]:
    """The fewest known words that make up `word`, of which the last may be the letter of an end."""
    known = vocabulary()
    if word in known.languages or word in known.units or len(word) > _LONGEST_COMPOUND:
        return (word,)
    best: dict[int, tuple[str, ...]] = {0: ()}
    for stop in range(2, len(word) + 1):
        ways = [
            (*pieces, word[start:stop])
            for start, pieces in best.items()
            if word[start:stop] in known.pieces or (pieces and word[start:] in ("a", "b"))
        ]
        if ways:
            best[stop] = min(ways, key=len)
    return best.get(len(word), (word,))
