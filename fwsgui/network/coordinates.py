"""Latitudes and longitudes as people write them."""

import re
from contextlib import suppress

from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.radio.geometry import Position

_NUMBER = r"\d{1,7}(?:\.\d{1,20})?"
# The "s" of 40d25m12s is seconds, not south.
_LETTERED = re.compile(rf"(\d) ?(?:d|deg) ?({_NUMBER}) ?(?:m|min)(?: ?({_NUMBER}) ?(?:sec|s)?)?(?![a-z])", re.ASCII)
_WORDS = re.compile(r"\b(north|norte|south|sur|east|este|west|oeste)\b")
_PARTS = re.compile(rf"({_NUMBER})(?: ({_NUMBER})(?: ({_NUMBER}))?)?", re.ASCII)
_MARKS = str.maketrans({**dict.fromkeys("°º˚'′’‘´`\"″”“:_", " "), ",": ".", "−": "-", "–": "-"})
_SIGNS = {"lat": {"n": 1, "s": -1}, "lon": {"e": 1, "w": -1, "o": -1}}
_BETWEEN = re.compile(r"[\s,;/]+|(?<=[NSEW])(?=\d)|(?<=[\d\"'″′°])(?=[NSEW])")
_FIGURES = re.compile(r"\d+(?:[.,]\d+)?")
_LONGEST_POSITION = 160


def parse_coordinate(axis: str, text: str) -> float:
    """Read decimal degrees, or degrees, minutes and seconds, with a sign or a hemisphere. `axis` is "lat" or "lon"."""
    what = tr("latitude") if axis == "lat" else tr("longitude")
    refusal = InputError(tr("{text} is not a {what}", text=quoted(text), what=what))
    if len(text) > 80:
        raise refusal
    plain = " ".join(text.translate(_MARKS).split())
    # Case tells 12s from 12S, so this comes before it is folded.
    plain = _LETTERED.sub(lambda found: " ".join(filter(None, found.groups())) + " ", plain.replace("sS", "s S"))
    plain = _WORDS.sub(lambda found: found[0][0], plain.lower().replace("deg", " "))
    letters = re.findall(r"[a-z]", plain)
    # Elsewhere than in front, a hyphen only separates parts: a minus that trails must not be dropped.
    stray = re.search(r"(?<!^)\+|(?<!^)(?<!\d)-|(?<!^)-(?![\dnsewo])", plain)
    if stray or len(letters) > 1 or (letters and letters[0] not in _SIGNS[axis]):
        raise refusal
    # The sign is taken from the text, since that of -0 degrees would be lost in a number.
    negative = plain.startswith("-")
    if negative and letters and _SIGNS[axis][letters[0]] > 0:
        raise InputError(tr("{text} has a minus sign and a hemisphere that contradicts it", text=quoted(text)))
    found = _PARTS.fullmatch(" ".join(re.sub(r"[a-z+-]", " ", plain).split()))
    if not found:
        raise refusal
    parts = [part for part in found.groups() if part]
    if len(parts) == 1 and letters:
        parts = _unpacked(axis, parts[0])
    if any("." in part for part in parts[:-1]) or any(float(part) > 60 for part in parts[1:]):
        raise InputError(
            tr("{text} is not a {what}: minutes and seconds run from 0 to 60", text=quoted(text), what=what)
        )
    degrees = (
        float(parts[0]) if len(parts) == 1 else round(sum(float(part) / 60**at for at, part in enumerate(parts)), 9)
    )
    return -degrees if negative or (letters and _SIGNS[axis][letters[0]] < 0) else degrees


def _unpacked(axis: str, number: str) -> list[str]:
    """Split a packed coordinate, such as the 402512 of 402512N, into degrees, minutes and any seconds."""
    digits = len(number.partition(".")[0])
    if digits <= 3:
        return [number]
    # A longitude of five digits, such as 00418, has three of degrees and no seconds.
    has_seconds = digits > 5 or (digits == 5 and (axis == "lat" or number[0] not in "01"))
    cuts = (digits - 4, digits - 2) if has_seconds else (digits - 2,)
    return [number[start:end] for start, end in zip((0, *cuts), (*cuts, None), strict=True)]


def _readings(first: str, second: str) -> set[Position]:
    """The latitude comes first, unless both say their hemispheres."""
    found = set()
    has_hemispheres = re.search("[EWOewo]", first) and re.search("[NSns]", second)
    for lat_text, lon_text in ((first, second), (second, first))[: 2 if has_hemispheres else 1]:
        with suppress(InputError):
            lat, lon = parse_coordinate("lat", lat_text), parse_coordinate("lon", lon_text)
            if abs(lat) <= 90 and abs(lon) <= 180:
                found.add((lat, lon))
    return found


def parse_position(text: str) -> Position:
    """Read a latitude and a longitude from one text, each in any spelling that `parse_coordinate` takes."""
    plain = text.strip(" \t\r\n()[]")
    alike: set[Position] = set()
    others: set[Position] = set()
    for gap in _BETWEEN.finditer(plain) if len(plain) <= _LONGEST_POSITION else ():
        first, second = plain[: gap.start()], plain[gap.end() :]
        is_hemisphere_of_first = not gap[0] and second[:1].isalpha() and not first[:1].isalpha()
        if is_hemisphere_of_first or re.fullmatch(r"-?\d+,\d+", plain):  # 4.31W 40.42; or one number, as 40,42
            continue
        is_alike = len(_FIGURES.findall(first)) == len(_FIGURES.findall(second))
        (alike if is_alike else others).update(_readings(first, second))
    if len(readings := alike or others) == 1:
        return readings.pop()
    if readings:
        raise InputError(tr("{text} can be read in several ways; put ; after the latitude", text=quoted(text)))
    raise InputError(
        tr("{text} is not a latitude and a longitude, such as 40.42, -4.31 or 40 25 12 N 4 18 36 W", text=quoted(text))
    )
