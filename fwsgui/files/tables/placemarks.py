"""The names, fields, points and lines of a KML document. Nothing that it links to is fetched."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from fwsgui.errors import InputError, at_line
from fwsgui.files.text import decode
from fwsgui.language import tr
from fwsgui.progress import Progress

_FEATURES = ("Placemark", "NetworkLink", "GroundOverlay", "PhotoOverlay")
_SHAPES = ("Point", "LineString", "Polygon", "LinearRing", "Track", "Model")
_START = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+<(?:\w+:)?kml[\s>/]", re.DOTALL)
_DECLARED = re.compile(rb"""<\?xml[^>]{0,100}encoding=["']([\w-]+)""")
_BLOCK = 1 << 20
_MAX_DEPTH = 200


@dataclass
class Shape:
    kind: str
    coordinates: str = ""
    altitude_mode: str = ""


@dataclass
class Placemark:
    kind: str
    line: int
    name: str = ""
    fields: dict[str, str] = field(default_factory=dict)
    shapes: list[Shape] = field(default_factory=list)


def is_kml(data: bytes) -> bool:
    start = data[:8192].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return bool(_START.match(start.decode("latin-1")))


class _Collector:
    """Prefixes are dropped, since many files use one that they never declare."""

    def __init__(self) -> None:
        self.placemarks: list[Placemark] = []
        self._open: list[tuple[str, str]] = [("", "")]
        """Each element's tag and `name` attribute."""
        self._inside: Placemark | None = None
        self._text: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text.append
        self.parser.EntityDeclHandler = self._refuse_entity

    def _refuse_entity(self, *_: object) -> None:
        raise InputError(tr("declares an entity, which KML has no use for"), place=self._place())

    def _place(self) -> str:
        return at_line(self.parser.CurrentLineNumber)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self._open.append((tag, attributes.get("name", "").strip()))
        self._text.clear()
        if len(self._open) > _MAX_DEPTH:
            raise InputError(tr("nests deeper than the limit of {limit}", limit=_MAX_DEPTH), place=self._place())
        if tag in _FEATURES:
            self._inside = Placemark(tag, self.parser.CurrentLineNumber)
            self.placemarks.append(self._inside)
        elif self._inside and tag in _SHAPES:
            self._inside.shapes.append(Shape(tag))

    def _end(self, _: str) -> None:
        (tag, name), (parent, parent_name) = self._open.pop(), self._open[-1]
        if not (placemark := self._inside):
            return
        text = "".join(self._text).strip()
        self._text.clear()
        if tag in _FEATURES:
            self._inside = None
        elif tag == "name" and parent in _FEATURES:
            placemark.name = text
        elif tag == "SimpleData" and name:
            placemark.fields[name] = text
        elif tag == "value" and parent == "Data" and parent_name:
            placemark.fields[parent_name] = text
        elif parent in _SHAPES and placemark.shapes:
            if tag == "coordinates":
                placemark.shapes[-1].coordinates = text
            elif tag == "altitudeMode":
                placemark.shapes[-1].altitude_mode = text


def read_placemarks(data: bytes, encoding: str, progress: Progress) -> list[Placemark]:
    declared = _DECLARED.match(data)
    if declared and not encoding and not declared[1].lower().startswith(b"utf"):
        encoding = declared[1].decode()
    text, collector = decode(data, encoding), _Collector()
    try:
        for start in range(len(text) - len(text.lstrip()), len(text), _BLOCK):
            collector.parser.Parse(text[start : start + _BLOCK])
            progress(start / len(text))
        collector.parser.Parse("", True)
    except expat.ExpatError as error:
        raise InputError(
            tr("damaged KML ({error})", error=expat.ErrorString(error.code)), place=at_line(error.lineno)
        ) from None
    return collector.placemarks
