"""What a header says that a scan's column holds."""

import re
import tomllib
from functools import cache, lru_cache
from typing import NamedTuple

from fwsgui.files.scans.units import LEVEL_UNITS, UNITS_HZ, folded, split_units
from fwsgui.folders import bundled

NEVER_LEVELS = ("minimum", "limit", "count", "occupancy", "temperature", "derived")
_SELDOM_LEVELS = ("setting", "time", "index", "station")
_LONGEST_HEADER = 200


class Meaning(NamedTuple):
    role: str
    """"frequency", "level", a topic of the vocabulary that is neither, or empty if the header does not tell."""
    unit: str
    topics: frozenset[str]


@cache
def _topics() -> dict[str, re.Pattern[str]]:
    words = tomllib.loads(bundled("resources", "scan-words.toml").read_text("utf-8"))
    return {topic: re.compile("|".join(text.replace("*", ".*").split())) for topic, text in words.items()}


@lru_cache(maxsize=4096)
def _topics_of(word: str) -> frozenset[str]:
    return frozenset(topic for topic, pattern in _topics().items() if pattern.fullmatch(word))


@lru_cache(maxsize=4096)
def meaning(header: str) -> Meaning:
    # The 100 kHz of "Level in 100 kHz" is no unit of the column.
    text = re.sub(r"(?<![a-z\d])\d[\d.,]* +[kmg]?hz", " ", folded(header[:_LONGEST_HEADER]))
    units, rest = split_units(text)
    words = re.findall(r"[a-z]+", rest)
    topics = frozenset[str]().union(*map(_topics_of, words), ["occupancy"] if "%" in units else [])
    level_unit = next((unit for unit in units if unit in LEVEL_UNITS), "")
    hz_unit = next((unit for unit in units if unit in UNITS_HZ), "")
    if never := next((topic for topic in NEVER_LEVELS if topic in topics), ""):
        return Meaning(never, level_unit, topics)
    names_level = bool(topics & {"level", "power"})
    names_frequency = "frequency" in topics or (hz_unit and "station" not in topics)
    if names_frequency and not level_unit and "setting" not in topics and "dB" not in units:
        return Meaning("frequency", hz_unit, topics)
    if level_unit or (units == ["dB"] and not words) or (names_level and not topics & {"time", "station"}):
        return Meaning("level", level_unit, topics)
    return Meaning(next((topic for topic in _SELDOM_LEVELS if topic in topics), ""), "", topics)
