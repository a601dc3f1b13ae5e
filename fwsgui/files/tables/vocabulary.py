"""The words that headers are made of, from `resources/import/vocabulary`. Its README explains each kind."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache

from fwsgui.bands.yaml_document import YamlDocument
from fwsgui.folders import bundled

_SYMBOLS = ("Hz", "kHz", "MHz", "GHz", "dBm", "dBW", "W", "mW", "kW", "dBi", "dBd", "dB", "m", "ft", "km", "mi", "deg")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_CELL_KINDS = (
    "totals",
    "dittos",
    "high",
    "low",
    "placeholders",
    "refusals",
    "type_words",
    "sends",
    "receives",
    "goes",
    "returns",
)
"""What cells hold. The other kinds are words of headers."""
_SHORTEST_PIECE = 3


@dataclass
class Vocabulary:
    """All its languages together, in small letters with no accents."""

    phrases: dict[frozenset[str], list[str]] = field(default_factory=dict)
    """The fields that a set of words can name."""
    kinds: defaultdict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    units: dict[str, str] = field(default_factory=lambda: {symbol.lower(): symbol for symbol in _SYMBOLS})
    polarisations: dict[str, str] = field(default_factory=dict)
    languages: defaultdict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    """This gives the languages that have each word of a header."""
    pieces: set[str] = field(default_factory=set)
    """What a word with no spaces in it may be taken apart into."""


def folded(text: str) -> str:
    return without_accents(text).casefold()


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    return "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))


def _entries(listed: str) -> list[str]:
    entries = [entry.strip() for entry in listed.split(",")]
    return list(dict.fromkeys(folded(one) for entry in entries for one in (entry, entry.translate(_UMLAUTS))))


@cache
def vocabulary() -> Vocabulary:
    known = Vocabulary()
    for path in sorted(bundled("resources", "import", "vocabulary").glob("*.yaml")):
        data = YamlDocument(path.read_text(encoding="utf-8")).data
        words: set[str] = set()
        for name, listed in data.pop("fields").items():
            for phrase in _entries(listed):
                fields = known.phrases.setdefault(frozenset(phrase.split()), [])
                fields += [name] * (name not in fields)
                words.update(phrase.split())
        for symbol, listed in data.pop("units").items():
            known.units |= dict.fromkeys(_entries(listed), symbol)
        for letter, listed in data.pop("polarisations", {}).items():
            known.polarisations |= dict.fromkeys(_entries(listed), letter)
        for kind, listed in data.items():
            known.kinds[kind].update(_entries(listed))
            words.update(() if kind in _CELL_KINDS else _entries(listed))
        for word in words:
            known.languages[word].add(path.stem)
    whole = {*known.languages, *known.units} - known.kinds["fillers"]
    known.pieces = {word for word in whole if len(word) >= _SHORTEST_PIECE} | {"tx", "rx", "id", "nr", "bw"}
    return known


@cache
def total_label() -> re.Pattern[str]:
    """Matches the start of a folded cell such as "Total" or "Subtotal 6 GHz"."""
    return re.compile(rf"\s*({'|'.join(map(re.escape, sorted(vocabulary().kinds['totals'])))})(\s|:|$)")
