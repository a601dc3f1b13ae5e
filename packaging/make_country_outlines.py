"""Make resources/map/outlines.npz: python packaging/make_country_outlines.py countries-10m.json iso_3166-1.json

resources/map/README.md says where to get the two files, and describes the result.
"""

import json
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from fwsgui.bands.countries import OTHER_COUNTRY
from fwsgui.coordination.outlines import LONGEST_EDGE_DEG, NOBODY, STEPS_PER_DEGREE

TARGET = Path(__file__).resolve().parent.parent / "resources" / "map" / "outlines.npz"
ANTARCTICA = "010"
TOLERANCE_DEG = 0.004
"""A point this near the line between its neighbours is left out. It is under 0.5 km."""

Points = NDArray[np.float64]


def simplified(line: Points) -> Points:
    """By Douglas and Peucker's method. The smallest island keeps two points."""
    is_kept = np.zeros(len(line), dtype=bool)
    is_kept[[0, len(line) // 2, -1]] = True
    spans = [(0, len(line) // 2), (len(line) // 2, len(line) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first > 1:
            along, between = line[last] - line[first], line[first + 1 : last] - line[first]
            share = np.clip(between @ along / max(along @ along, 1e-18), 0, 1)
            off = np.hypot(*(between - share[:, None] * along).T)
            if off.max() > TOLERANCE_DEG:
                at = first + 1 + int(off.argmax())
                is_kept[at] = True
                spans += [(first, at), (at, last)]
    return line[is_kept]


def with_short_edges(line: Points) -> Points:
    """So that a border along a parallel is not taken for a great circle."""
    pieces = np.maximum(np.ceil(np.hypot(*np.diff(line, axis=0).T) / LONGEST_EDGE_DEG), 1)
    along = np.r_[0, np.cumsum(pieces)]
    return np.column_stack([np.interp(np.arange(along[-1] + 1), along, axis) for axis in line.T])


def main(atlas: Path, iso_3166: Path) -> None:
    topology = json.loads(atlas.read_text(encoding="utf-8"))
    codes = {entry["numeric"]: entry["alpha_3"] for entry in json.loads(iso_3166.read_text(encoding="utf-8"))["3166-1"]}
    territories: dict[tuple[str, str], int] = {}
    sides: dict[int, list[int]] = {}
    for geometry in topology["objects"]["countries"]["geometries"]:
        if geometry.get("id") == ANTARCTICA:
            continue
        code = codes.get(geometry.get("id"), OTHER_COUNTRY)
        name = geometry["properties"]["name"] if code == OTHER_COUNTRY else ""
        number = territories.setdefault((code, name), len(territories))
        for polygon in geometry["arcs"] if geometry["type"] == "MultiPolygon" else [geometry["arcs"]]:
            for arc in (arc for ring in polygon for arc in ring):
                sides.setdefault(max(arc, ~arc), []).append(number)
    scale, origin = (np.array(topology["transform"][key]) for key in ("scale", "translate"))
    lines, owners = [], []
    for arc, numbers in sides.items():
        lon, lat = (np.cumsum(topology["arcs"][arc], axis=0) * scale + origin).T
        line = with_short_edges(simplified(np.column_stack((np.unwrap(lon, period=360), lat))))
        for at in range(0, len(numbers), 2):
            lines.append(np.rint(line * STEPS_PER_DEGREE).astype(np.int32))
            owners.append([*numbers, NOBODY][at : at + 2])
    steps = np.diff(np.concatenate(lines), axis=0, prepend=0).astype(np.int32).T
    folded = np.ascontiguousarray((steps << 1) ^ (steps >> 31), "<u4")
    np.savez_compressed(
        TARGET,
        allow_pickle=False,
        lengths=np.array(list(map(len, lines)), np.int32),
        steps=folded.view(np.uint8).reshape(-1, 4).T.copy(),
        owners=np.array(owners, np.int16),
        territories=np.array(list(territories)),
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
