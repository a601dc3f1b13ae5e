"""The one selection that every pane follows."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.band import Band
from fwsgui.bands.lookup import Identification
from fwsgui.network.comparison.differences import Difference
from fwsgui.radio.geometry import Position
from fwsgui.rules.finding import Finding

if TYPE_CHECKING:
    from fwsgui.coordination.deadlines import Key


class CaseStation(NamedTuple):
    """One side of an interference case: a station, the far end it is aimed at, and its angle off the other side."""

    label: str
    position: Position
    aimed_at: Position | None
    off_axis_deg: float
    height_m: float = 0
    """The antenna's height above the ground."""
    frequency_mhz: float = 0


@dataclass(frozen=True)
class Selection:
    """What is selected, in every pane at once. Records are given by their ids."""

    assignments: tuple[int, ...] = ()
    sites: tuple[int, ...] = ()
    blocks: tuple[int, ...] = ()
    findings: tuple[Finding, ...] = ()
    arrangement: Arrangement | None = None
    band: Band | None = None
    frequency: Identification | None = None
    layers: tuple[int, ...] = ()
    """Reference layers and scans."""
    case_stations: tuple[CaseStation, ...] = ()
    """The selected interference case's victim, and then its interferer."""
    receiver: int | None = None
    interferer: int | None = None
    """`receiver` and `interferer` are carriers' keys, as `Network.key` gives them."""
    option: str = ""
    margin: int = 0
    """One of the channel finder's options, and which of its margins is explained."""
    differences: tuple[Difference, ...] = ()
    deadlines: tuple["Key", ...] = ()
    """Rows of the record of notices."""
