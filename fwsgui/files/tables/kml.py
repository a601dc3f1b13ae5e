"""KML's lines as rows of the link table."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby, product
from typing import NamedTuple

from fwsgui.errors import InputError, at_line
from fwsgui.files.link_table.repeater_columns import MOST_REPEATERS
from fwsgui.files.tables.placemarks import Placemark, Shape, read_placemarks
from fwsgui.files.tables.sheet import Exact, PassedOver, Sheet, SheetOptions
from fwsgui.language import tr
from fwsgui.network.particulars import column_name
from fwsgui.progress import Progress
from fwsgui.radio.geometry import Position, chord_m, geodesic

AT_END_M = 10
"""A point this near to a line's end names it."""
MAX_FIELDS = 1000
_STRAIGHT_M = 10
_SQUARES_PER_DEGREE = 2000
_CROWD = 20
_ALWAYS = ("link", "lat_a", "lon_a", "lat_b", "lon_b")
_COLUMNS = (*_ALWAYS, "site_a", "site_b", "height_a_m", "height_b_m")

Cells = dict[str, str]


class _Vertex(NamedTuple):
    position: Position
    altitude_m: float


def read_kml(data: bytes, encoding: str, progress: Progress) -> tuple[list[Sheet], PassedOver]:
    """One sheet, or none if no line is a hop. Its header is row 1, and its lines follow in the file's order."""
    placemarks = read_placemarks(data, encoding, progress)
    points, names = _Points(placemarks), _LinkNames(one.name for one in placemarks)
    rows: list[tuple[Cells, Cells]] = []
    reasons: dict[int, str] = {}
    for index, placemark in enumerate(placemarks):
        for shape in placemark.shapes:
            if shape.kind != "LineString":
                continue
            vertices = _vertices(shape)
            if reason := _why_no_hop(vertices):
                reasons[index] = reason
            else:
                ends = (vertices[0], vertices[-1])
                cells = {"link": names.for_line(placemark.name, ends), **_end_cells(shape, ends, points)}
                rows.append((cells, placemark.fields))
    used = points.used()
    passed_over = [
        (placemark.name or at_line(placemark.line), reason)
        for index, placemark in enumerate(placemarks)
        if (reason := reasons.get(index) or ("" if index in used else _why_no_line(placemark)))
    ]
    return [_sheet(rows)] if rows else [], passed_over


def _vertices(shape: Shape) -> list[_Vertex]:
    """Return a shape's vertices, or none if any cannot be read. One that is repeated counts once."""
    vertices = []
    for text in re.sub(" ?, ?", ",", " ".join(shape.coordinates.split())).split():
        try:
            lon, lat, *rest = map(float, text.removesuffix(",").split(","))
        except ValueError:
            return []
        if len(rest) > 1 or not (abs(lat) <= 90 and abs(lon) <= 180 and math.isfinite(sum(rest))):
            return []
        vertices.append(_Vertex((lat, lon), sum(rest)))
    return [next(same) for _, same in groupby(vertices, lambda vertex: vertex.position)]


def _why_no_hop(vertices: Sequence[_Vertex]) -> str:
    """A middle vertex may be a repeater, a site between two hops or a bend in a road, and the file does not say.

    Only a straight line with more of them than any path has repeaters is taken as one hop drawn in steps.
    """
    if not vertices:
        return tr("its coordinates cannot be read")
    if len(vertices) == 1:
        return tr("its ends are at one place")
    if len(vertices) == 2 or (len(vertices) > MOST_REPEATERS + 2 and _is_straight(vertices)):
        return ""
    return tr("a line of {count:,} points, which may not be one hop; draw a line for each hop", count=len(vertices))


def _is_straight(vertices: Sequence[_Vertex]) -> bool:
    start, *middle, end = (vertex.position for vertex in vertices)
    azimuth_deg, length_m = geodesic(start, end)
    for position in middle:
        bearing_deg, distance_m = geodesic(start, position)
        turn = math.radians(bearing_deg - azimuth_deg)
        if abs(distance_m * math.sin(turn)) > _STRAIGHT_M or not 0 < distance_m * math.cos(turn) < length_m:
            return False
    return True


def _why_no_line(placemark: Placemark) -> str:
    kinds = {shape.kind for shape in placemark.shapes}
    if "LineString" in kinds:
        return ""
    if placemark.kind == "NetworkLink":
        return tr("refers to another file, which is not fetched")
    return tr("a point at the end of no line") if kinds == {"Point"} else tr("not a line")


class _Points:
    """The placemarks that are points."""

    def __init__(self, placemarks: Sequence[Placemark]) -> None:
        self._indices: dict[Position, list[int]] = defaultdict(list)
        self._names: dict[Position, str] = {}
        self._squares: dict[tuple[int, int], list[Position]] = defaultdict(list)
        self._at_ends: set[Position] = set()
        for index, placemark in enumerate(placemarks):
            if [shape.kind for shape in placemark.shapes] != ["Point"]:
                continue
            for position, _ in _vertices(placemark.shapes[0])[:1]:
                # Our own export labels a site that has no name with its position.
                name = "" if placemark.name == ", ".join(map(str, position)) else placemark.name
                if position not in self._names:
                    self._squares[_square(position)].append(position)
                self._names[position] = name if self._names.get(position, name) == name else ""
                self._indices[position].append(index)

    def used(self) -> set[int]:
        """The placemarks that stand at the end of a line."""
        return {index for position in self._at_ends for index in self._indices[position]}

    def name_at(self, end: Position) -> str:
        """Return the name of the nearest point, or nothing if several names stand there."""
        position = end if end in self._names else self._nearest(end)
        if position is None:
            return ""
        self._at_ends.add(position)
        return self._names[position]

    def _nearest(self, end: Position) -> Position | None:
        """Return the point at a line's end. There is none in a crowd, where being near says little."""
        row, column = _square(end)
        around = product((row - 1, row, row + 1), (column - 1, column, column + 1))
        squares = [self._squares.get(square, []) for square in around]
        if not 0 < sum(map(len, squares)) <= _CROWD:
            return None
        distance_m, position = min((chord_m(end, other), other) for square in squares for other in square)
        return position if distance_m <= AT_END_M else None


def _square(position: Position) -> tuple[int, int]:
    return round(position[0] * _SQUARES_PER_DEGREE), round(position[1] * _SQUARES_PER_DEGREE)


class _LinkNames:
    """Rows of one name are one link, so a name that another path has already is given a number."""

    def __init__(self, names: Iterable[str]) -> None:
        self._taken = set(names)
        self._given: dict[tuple[str, frozenset[Position]], str] = {}
        self._counts: Counter[str] = Counter()

    def for_line(self, name: str, ends: Sequence[_Vertex]) -> str:
        key = (name, frozenset(end.position for end in ends))
        while name and key not in self._given:
            self._counts[name] += 1
            if self._counts[name] == 1:
                self._given[key] = name
            elif (numbered := f"{name} ({self._counts[name]})") not in self._taken:
                self._given[key] = numbered
        return self._given.get(key, "")


def _end_cells(shape: Shape, ends: Sequence[_Vertex], points: _Points) -> Cells:
    cells: Cells = {}
    for end, (position, altitude_m) in zip("ab", ends, strict=True):
        cells[f"lat_{end}"], cells[f"lon_{end}"] = map(_number, position)
        cells[f"site_{end}"] = points.name_at(position)
        if shape.altitude_mode == "relativeToGround" and altitude_m:
            cells[f"height_{end}_m"] = _number(altitude_m)
    return cells


def _number(value: float) -> Exact:
    text = repr(value + 0.0)
    return Exact((f"{value:.15f}".rstrip("0") + "0" if "e" in text else text).removesuffix(".0"))


def _agree(drawn: str, stated: str) -> bool:
    if not drawn or not stated or drawn == stated:
        return True
    try:
        return type(drawn) is Exact and abs(float(drawn) - float(stated)) < 1e-5
    except ValueError:
        return False


def _sheet(rows: Sequence[tuple[Cells, Cells]]) -> Sheet:
    """A field that is named as one of the line's own columns joins it, unless they disagree on some row."""
    fields = list(dict.fromkeys(name for _, stated in rows for name in stated))
    if len(fields) > MAX_FIELDS:
        raise InputError(tr("has more than the limit of {limit:,} fields", limit=MAX_FIELDS))
    for name in [name for name in fields if column_name(name) in _COLUMNS]:
        column = column_name(name)
        if all(_agree(drawn.get(column, ""), stated.get(name, "")) for drawn, stated in rows):
            fields.remove(name)
            for drawn, stated in rows:
                drawn[column] = drawn.get(column) or stated.get(name, "")
    columns = [column for column in _COLUMNS if column in _ALWAYS or any(drawn.get(column) for drawn, _ in rows)]

    def numbered_rows() -> Iterable[tuple[int, list[str]]]:
        yield 1, columns + fields
        for line, (drawn, stated) in enumerate(rows, 2):
            yield line, [drawn.get(column, "") for column in columns] + [stated.get(name, "") for name in fields]

    return Sheet(SheetOptions(), len(rows) + 1, reader=numbered_rows)
