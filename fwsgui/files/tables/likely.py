"""Whether a column's values are what it is taken for. These bounds forbid nothing: beyond them, the user is asked."""

import re
from collections import Counter
from collections.abc import Callable, Iterable

from fwsgui.bands.frequency import GHZ, MHZ
from fwsgui.errors import InputError
from fwsgui.files.tables.cells import cell_reader, with_hemisphere_letter
from fwsgui.files.tables.headers import unit_in_cell
from fwsgui.files.tables.sample import Sample
from fwsgui.files.tables.sheet import ErrorCell
from fwsgui.files.tables.uses import Use, kind_of, measured_as
from fwsgui.files.tables.vocabulary import folded, vocabulary
from fwsgui.network import plausibility
from fwsgui.network.coordinates import parse_position
from fwsgui.network.values import AmbiguousError

_LIKELY = {
    "tx": (100 * MHZ, 450 * GHZ),
    "width": (1000, 5 * GHZ),
    "ground": plausibility.GROUND_M,
    "height": (0, 600),
    "gain": (-10, 70),
    "loss": (0, 30),
    "noise": (0, 30),
    "power": (-30, 55),
    "eirp": (-30, 100),
}
"""These bounds are in the product's units. Below -30 dBm a power is more often a received signal level."""
_HEMISPHERES = {"lat": {"N", "S"}, "lon": {"E", "W"}}
_MOST_TRIED = 300
_LEAST_GRID_M = 1000


def hemisphere_axis(texts: set[str]) -> str:
    """lat if the texts are all north or south, lon if east or west, and otherwise nothing."""
    letters = {with_hemisphere_letter("lon", text, "west") for text in texts} if len(texts) < 9 else set()
    return next((axis for axis, known in _HEMISPHERES.items() if letters and letters <= known), "")


def direction_in(cell: str) -> str:
    """sends, receives, goes or returns; or nothing, if the cell is no such word."""
    word = re.sub(r"\W|\bto\b", "", folded(cell[:40]))
    return next((kind for kind in ("sends", "receives", "goes", "returns") if word in vocabulary().kinds[kind]), "")


def agrees(use: Use, sample: Sample, at: int) -> bool:
    """More than half of the column's cells must. A column with none agrees with anything."""
    cells = sample.cells(at)
    if kind_of(use.column) in _HEMISPHERES and use.column.endswith("hemisphere"):
        return not cells or hemisphere_axis(sample.texts(at)) == kind_of(use.column)
    tried = Counter(cells).most_common(_MOST_TRIED)
    unlikely = unlikely_cells(use, [cell for cell, _ in tried])
    return not tried or sum(count if cell in unlikely else -count for cell, count in tried) < 0


def unlikely_cells(use: Use, cells: Iterable[str]) -> set[str]:
    """A cell with two readings, or a failed formula, is reported by itself."""
    is_likely, found = _test_for(use), set()
    for cell in cells:
        try:
            if type(cell) is not ErrorCell and not is_likely(cell):
                found.add(cell)
        except AmbiguousError:
            continue
        except InputError:
            found.add(cell)
    return found


def _test_for(use: Use) -> Callable[[str], object]:
    column, kind = use.column, kind_of(use.column)
    number = cell_reader(Use("gain_a_dbi"), ".")
    if column.endswith(("_min", "_sec")):
        return lambda cell: abs(number(cell.rstrip("'\"′″ "))) <= 60
    if column.endswith("_unit"):
        return unit_in_cell
    if kind in ("easting", "northing"):
        return lambda cell: (
            abs(float(re.sub(r"\D", "", re.sub(r"[.,]\d{1,2}$|[.,]\d{4,}$", "", cell))[:20] or 0)) >= _LEAST_GRID_M
        )
    if kind == "position":
        return lambda cell: "POINT" in cell.upper() or parse_position(with_hemisphere_letter("lon", cell, "west"))
    if kind == "direction":
        return direction_in
    if kind == "length":
        return lambda cell: re.match(r"\s*\d", cell)
    if kind == "channel":
        return lambda cell: not re.match(r"\s*\d{4}|\s*\d+[.,]\d*[1-9]", cell)  # or it is a frequency
    read = cell_reader(use)
    low, high = _LIKELY.get(kind_of(measured_as(column).removeprefix("diversity_")), (None, None))
    if low is None or high is None:
        return lambda cell: read(cell) or True
    return lambda cell: all(low <= value <= high for value in _listed(read, cell, is_frequency=kind == "tx"))


def _listed(read: Callable[[str], object], cell: str, *, is_frequency: bool) -> list[float]:
    value = None if is_frequency and not cell.strip(" 0.,") else read(cell)
    return [one for one in (value if isinstance(value, tuple) else (value,)) if one is not None]
