"""A quantity that is tabulated over the whole Earth, as in ITU's digital maps."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows run from the south pole to the north. Columns run east round the Earth, and the last repeats the first."""

    values: NDArray[np.float32]
    west_deg: float
    """The longitude of the first column."""
    source: str = ""
    """The file that it was read from."""

    def at(self, lat: Floats, lon: Floats) -> Floats:
        """Interpolates bilinearly (P.1144). The result is NaN where the position is."""
        rows, columns = self.values.shape
        step_deg = 180 / (rows - 1)
        north = (lat + 90) / step_deg
        east = (lon - self.west_deg) % 360 / step_deg
        row = np.clip(np.nan_to_num(north), 0, rows - 2).astype(np.intp)
        column = np.clip(np.nan_to_num(east), 0, columns - 2).astype(np.intp)
        across = east - column
        southern = self.values[row, column] * (1 - across) + self.values[row, column + 1] * across
        northern = self.values[row + 1, column] * (1 - across) + self.values[row + 1, column + 1] * across
        found: Floats = southern + (northern - southern) * (north - row)
        return found


def value_at(quantity: Grid | float, lat: Floats, lon: Floats) -> Floats:
    """Returns a map's values at these places, or one figure for them all."""
    return quantity.at(lat, lon) if isinstance(quantity, Grid) else np.full(len(lat), float(quantity))
