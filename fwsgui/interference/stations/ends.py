"""The stations of a network as columns of numbers, with their geometry."""

from enum import IntFlag
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.arrays import Flags, Indices
from fwsgui.radio.antennas import Floats

POLS = ("", "H", "V", "HV")


class Assumed(IntFlag):
    """What neither a station's row nor the equipment that it names states."""

    POWER = 1
    GAIN = 2
    WIDTH = 4
    """These three come from the project's assumptions. The data sets no bound on them."""
    HEIGHT = 8
    PATTERN = 16
    MASK = 32
    MODULATION = 64
    ATPC = 128


UNBOUNDED = Assumed.POWER | Assumed.GAIN | Assumed.WIDTH


class Ends:
    """Each column has two entries for a leg: the end towards A, and then the end towards B. Unknown is NaN.

    Most assignments are one leg. Each passive repeater adds another, and a diversity antenna repeats them all.
    The legs of an assignment are together, and assignments are in the order of their ids.
    """

    # What it belongs to
    row: Indices
    link: Indices
    own: Flags
    """Its link is the user's, and in no reference layer."""
    operator: Indices
    """0 if it is not named."""
    call_sign: Indices
    """Of a licensed transmitter; otherwise 0."""
    path: Indices
    hop: Indices
    """The lowest id among the links of its path, and of its hop."""
    side: Indices
    """0 or 1: which end of the hop, whichever way round its link is listed."""
    hub: Indices
    system: Indices
    """Carriers with the same number share their time or their transmitter, and do not interfere with each other."""
    copied_pols: Indices
    """Of what it sends, the polarisations that only repeat a link of the user's, as `listings.pol_bits`."""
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
    height_m: Floats
    """The ground is the terrain's, where none is stated."""
    altitude_km: Floats
    """What is unknown of it counts as 0."""
    knows_altitude: Flags
    xyz: Floats
    """Earth-centred, in km."""
    terminal_xyz: Floats
    """Of its link's own end on this side, which differs from `xyz` at a repeater."""
    azimuth_deg: Floats
    """As stated. It counts at a hub, and where the far end has no position."""
    is_hub: Flags
    ahead: Floats
    right: Floats
    """The antenna's axes in the horizontal plane."""
    tilt: Floats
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
    """In the `Library`. 0 is F.699's envelope."""
    best_pattern: Indices
    lobes: Floats
    """F.699's, as `radio.antennas.Lobes`."""

    # Its transmitter. At a repeater, the power is what arrives from the legs before.
    mhz: Floats
    width_mhz: Floats
    pol: Indices
    """Its place in `POLS`."""
    power_dbm: Floats
    tx_loss_db: Floats
    filters: Indices
    """In the `Library`: the masks of this transmitter and of its receiver."""
    best_filters: Indices
    atpc_db: Floats
    """How far below its power it is credited with running."""
    best_atpc_db: Floats

    # Its receiver. At a repeater, the loss is all that lies between it and the real receiver.
    rx_loss_db: Floats
    lacks_repeater_data: Flags
    noise_figure_db: Floats
    threshold_dbm: Floats
    """Of its lowest modulation."""
    top_threshold_dbm: Floats
    """Of its highest."""

    assumed: Indices
    """As `Assumed`."""

    def __len__(self) -> int:
        return len(self.row)

    @property
    def far(self) -> Indices:
        """For each end, the other end of its leg."""
        return np.arange(len(self)) ^ 1

    def assumes(self, what: Assumed) -> Flags:
        found: Flags = (self.assumed & int(what)) != 0
        return found

    def at(self, which: Indices) -> "Ends":
        """These ends. A column is copied only when it is first read."""
        return _Chosen(self, which)

    def take(self, which: Indices) -> "Ends":
        return _of_columns({name: column.take(which, axis=0) for name, column in vars(self).items()})

    def replaced(self, **columns: NDArray[Any]) -> "Ends":
        return _of_columns(vars(self) | columns)


class _Chosen(Ends):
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
    """In the order of their assignments. Where both have legs of one assignment, those of `first` come first."""
    order = np.argsort(np.r_[first.row, second.row], kind="stable")
    return _of_columns(
        {
            name: np.concatenate((column, getattr(second, name))).take(order, axis=0)
            for name, column in vars(first).items()
        }
    )
