"""The stations of a network as columns of numbers. This is where each column is declared and explained.

A network may have 200,000 stations, so the analysis works on whole columns and never on one record at a time.
`from_assignments` fills them in.
"""

from enum import IntEnum, IntFlag
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.radio.antennas import Lobes

POLS = ("", "H", "V", "HV")
"""The polarisations as the link table writes them, in the order of `Pol`."""


class Pol(IntEnum):
    """A polarisation, as the columns hold it. An end that has `BOTH` sends two carriers."""

    UNKNOWN = 0
    H = 1
    V = 2
    BOTH = 3


class Assumed(IntFlag):
    """What neither a station's row nor the equipment that it names states."""

    POWER = 1
    GAIN = 2
    WIDTH = 4
    HEIGHT = 8
    PATTERN = 16
    MASK = 32
    MODULATION = 64
    ATPC = 128


UNBOUNDED = Assumed.POWER | Assumed.GAIN | Assumed.WIDTH
"""These three come from the project's assumptions, and the data sets no bound on them."""


class Ends:
    """The antennas of a network, each with its transmitter and its receiver. An unknown value is NaN.

    A leg is one straight radio path. Each column has two entries for it: the end towards A, at an even index, and then
    the end towards B. So `index ^ 1` is the far end, `index // 2` the leg, and `index % 2` a place in `ENDS`.

    Most assignments are one leg. Each passive repeater adds another, and a diversity antenna repeats them all.
    The legs of an assignment are together, and assignments are in the order of their ids.
    """

    # What it belongs to
    row: Indices
    """The id of its assignment, which is a row of the link table."""
    link: Indices
    own: Flags
    """Its link is the user's, and in no reference layer."""
    operator: Indices
    """A number for its operator's name, or 0 if none is named."""
    call_sign: Indices
    """A number for the call sign of a licensed transmitter, and otherwise 0."""
    path: Indices
    """The lowest id among the links between the same two places."""
    hop: Indices
    """The lowest id among the links of its hop, which are one operator's on that path."""
    side: Indices
    """0 or 1: which end of the hop, whichever way round its link is listed."""
    hub: Indices
    """A number for the hub antenna that its link shares with others, or 0."""
    system: Indices
    """Carriers with the same number share their time or their transmitter, and do not interfere with each other."""
    copied_pols: Indices
    """The polarisations on which it only repeats a link of the user's, as `hop_listings.pol_bits`."""
    clashes: Flags
    """What it sends overlaps another carrier of its hop, and nothing shows that this is meant."""
    leg: Indices
    """Its number among the legs of its assignment."""
    legs_to_receiver: Indices
    """How many legs further on is the receiver of what arrives here: positive towards B, and 0 at the receiver."""
    is_repeater: Flags
    has_repeaters: Flags
    is_diversity: Flags
    """Its leg leads to a diversity antenna. It only repeats the main leg's transmitter."""

    # Where it is
    lat: Floats
    lon: Floats
    ground_m: Floats
    """Above sea level. It is the terrain's, where none is stated."""
    height_m: Floats
    """The antenna's height above the ground."""
    altitude_km: Floats
    """The ground plus the height. What is unknown of the two counts as 0."""
    knows_altitude: Flags
    xyz: Floats
    """Earth-centred, in km."""
    terminal_xyz: Floats
    """The position of its link's own end on this side, which differs from `xyz` at a repeater."""
    azimuth_deg: Floats
    """As stated. It counts at a hub, and where the far end has no position."""
    is_hub: Flags
    ahead: Floats
    right: Floats
    """Horizontal unit vectors, Earth-centred: along the antenna's azimuth, and 90° to the right of it."""
    tilt: Floats
    """The elevation of its beam, in radians."""
    knows_tilt: Flags
    """Its own altitude is known too. The reference method takes every altitude and tilt for known."""
    is_placed: Flags
    is_aimed: Flags
    is_omni: Flags
    is_usable: Flags
    """Its place, aim, gain and width are known."""

    # Its antenna
    gain_dbi: Floats
    pattern: Indices
    """Its pattern's number in the `Library`. 0 is F.699's envelope."""
    best_pattern: Indices
    """The best pattern that its data leaves open. `Network.at_best` uses each `best_` column."""
    lobes: Floats
    """The pieces of F.699's envelope for its gain. Read them by name, through `f699`."""

    # Its transmitter. At a repeater, the power is what arrives from the legs before.
    mhz: Floats
    width_mhz: Floats
    pol: Indices
    """As `Pol`."""
    power_dbm: Floats
    tx_loss_db: Floats
    """The feeder loss, Lt."""
    filters: Indices
    """The number in the `Library` of the masks of this transmitter and of its receiver."""
    best_filters: Indices
    atpc_db: Floats
    """How far below its power it is credited with running."""
    best_atpc_db: Floats

    # Its receiver. At a repeater, the loss is all that lies between it and the real receiver.
    rx_loss_db: Floats
    """The feeder loss, Lr."""
    lacks_repeater_data: Flags
    noise_figure_db: Floats
    threshold_dbm: Floats
    """The threshold of its lowest modulation."""
    top_threshold_dbm: Floats
    """The threshold of its highest modulation."""

    assumed: Indices
    """As `Assumed`."""

    def __len__(self) -> int:
        return len(self.row)

    @property
    def far(self) -> Indices:
        """For each end, the other end of its leg."""
        return np.arange(len(self)) ^ 1

    @property
    def f699(self) -> Any:
        """A `Lobes` in which each field is a column."""
        return Lobes(*self.lobes.T)

    def assumes(self, what: Assumed) -> Flags:
        """Whether each end has any of `what` by assumption."""
        found: Flags = (self.assumed & int(what)) != 0
        return found

    def at(self, which: Indices) -> "Ends":
        """These ends. A column is copied only when it is first read."""
        return _Chosen(self, which)

    def take(self, which: Indices) -> "Ends":
        """These ends, with every column copied at once."""
        return _of_columns({name: column.take(which, axis=0) for name, column in vars(self).items()})

    def replaced(self, **columns: NDArray[Any]) -> "Ends":
        """The same ends, with other values in some columns."""
        return _of_columns(vars(self) | columns)


class _Chosen(Ends):
    """Some of the ends of `whole`, which copies each column from it on first use."""

    def __init__(self, whole: Ends, which: Indices) -> None:
        self._whole = whole
        self._which = which

    def __len__(self) -> int:
        return len(self._which)

    def at(self, which: Indices) -> Ends:
        return _Chosen(self._whole, self._which[which])

    def __getattr__(self, name: str) -> NDArray[Any]:
        column: NDArray[Any] = getattr(self._whole, name).take(self._which, axis=0)
        setattr(self, name, column)
        return column


def _of_columns(columns: dict[str, NDArray[Any]]) -> Ends:
    ends = Ends()
    vars(ends).update(columns)
    return ends


def merged(first: Ends, second: Ends) -> Ends:
    """Join two sets of ends, by their assignments. Where both have legs of one, those of `first` come first."""
    order = np.argsort(np.r_[first.row, second.row], kind="stable")
    return _of_columns(
        {
            name: np.concatenate((column, getattr(second, name))).take(order, axis=0)
            for name, column in vars(first).items()
        }
    )
