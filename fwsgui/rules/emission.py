"""What one end feeds its antenna and radiates, with the words that findings use for it."""

from typing import NamedTuple

from fwsgui.language import tr
from fwsgui.network.stations import Station

ROUNDING_DB = 1e-6
"""A level must be over a limit by more than this, so that one which is exactly at it passes."""


class Emission(NamedTuple):
    """A transmitter's power into its antenna, and that antenna's gain. As text it shows the sum of the two."""

    station: Station
    fed_dbw: float
    gain_dbi: float

    @property
    def eirp_dbw(self) -> float:
        return self.fed_dbw + self.gain_dbi

    def exceeds(self, limit_dbw: float) -> bool:
        return self.eirp_dbw > limit_dbw + ROUNDING_DB

    def __str__(self) -> str:
        return tr(
            "{end} radiates {fed:.4g} + {gain:g} = {eirp:.4g} dBW",
            end=self.station.end.upper(),
            fed=self.fed_dbw,
            gain=self.gain_dbi,
            eirp=self.eirp_dbw,
        )

    def without_positions(self, what: str) -> str:
        return tr("{radiates}, and without both positions the {what} is unknown.", radiates=self, what=what)

    def without_repeater(self, what: str) -> str:
        return tr(
            "{radiates}, and without its passive repeater's position the {what} is unknown.", radiates=self, what=what
        )
