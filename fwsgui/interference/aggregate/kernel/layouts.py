"""The records that the kernel reads and writes. Gains and powers are linear, and never in decibels.

An angle φ off an antenna's axis is held as its chord on the unit sphere, 2 sin(φ/2), or as the square of that. A chord
needs no trigonometry, and keeps its precision in the main beam.
"""

from collections import namedtuple
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.jit import column_reader

Records = NDArray[Any]
F = np.float32

BLOCK = 16
"""Transmitters are taken in whole blocks, which is quicker than a remainder, one at a time."""
BATCH = 1024
"""The most transmitters that are worked on at once."""
SCALE = 1e18
"""Levels are mW times this, which keeps weak ones clear of the slow, denormal end of 32 bits."""
NO_CROSS_POLAR = F(-1)
"""In place of a cross-polar gain, where a class or a pattern gives none."""

# The kinds of antenna
DISH = 0
"""It has F.699's envelope or a class's."""
BEAM = 1
"""Its gain goes by the angle off its axis, along the nearest of its cuts."""
UPRIGHT = 2
"""Its cuts in azimuth and in elevation add, in decibels."""
SECTOR = 3

_ANTENNA = (
    # Where it points
    *("ahead_x", "ahead_y", "ahead_z"),  # as `Ends.ahead`
    *("right_x", "right_y", "right_z"),  # as `Ends.right`
    "sin_tilt",
    "cos_tilt",
    "cos_keyhole",  # of the widest azimuth from its beam that is in the keyhole
    "level_below",  # the sine of the elevation below which a horizon could be in its beam
    "lacks_tilt",  # 1 or 0, as all flags are
    # Where it stands
    "altitude_km",
    "lacks_altitude",
    "height_m",  # as `cases.least_height_m`
    "ground_m",
    "knows_ground",
    # F.699's envelope, with φ in radians. The ends of its pieces are squared chords.
    "peak_gain",
    "main_lobe_fall",  # the main lobe is peak_gain exp(-main_lobe_fall φ²)
    "main_lobe_end",
    "shelf_gain",  # G1
    "shelf_end",
    "side_lobe_gain",  # the side lobes are side_lobe_gain φ^-2.5
    "side_lobe_end",
    "floor_gain",
    # Any other pattern
    "kind",
    "pattern",  # its row in `Patterns.classes` if it is a dish, and otherwise in `Patterns.shapes`
    "spread",  # its gain is no more than this over the squared chord; or for a dish, than F.699's
    "per_width_squared",  # 1 / a sector's beamwidths squared, in radians
    "per_height_squared",
    "polarisation",  # 1 for H, -1 for V and 0 if unknown, so that a negative product is cross-polar
)
"""The fields that a transmitter and a receiver both have."""

_TRANSMITTER = (
    *_ANTENNA,
    "level_at_1_km",  # Pt - Lt - Lbf(1 km), and once gathered less the NFD too; 0 if its data is lacking
    "gas_per_km",  # the level falls as exp(-gas_per_km d)
    "atpc_credit",
    "passed_share",  # by the receiver's filter; it is filled in by `gather`
)
TRANSMITTER = np.dtype([(name, F) for name in _TRANSMITTER])
Transmitter = namedtuple("Transmitter", _TRANSMITTER)  # type: ignore[misc]
transmitter_at = column_reader(Transmitter)
"""`transmitter_at(table, i)` reads one transmitter from `Gathered.table`."""
ROW_OF_LEVEL = _TRANSMITTER.index("level_at_1_km")
ROW_OF_SHARE = _TRANSMITTER.index("passed_share")

_SITE = [
    *((name, np.float64) for name in ("x_km", "y_km", "z_km")),  # as `Ends.xyz`
    *((name, np.int32) for name in ("system", "hop")),  # two carriers that share either do not interfere
]
SITE = np.dtype(_SITE, align=True)
"""Where a station is and whose it is, which 32-bit floats cannot hold."""

_RECEIVER = (
    *_ANTENNA,
    *("far_mast_x", "far_mast_y", "far_mast_z"),  # from it to the wanted transmitter, in km
    "far_mast_radius_squared",  # an interferer this near that one is correlated; negative where none can be
    "correlated_credit",
    "in_sight_km",  # at best, a transmitter this near still counts, whatever the horizon
    "negligible",  # `method.NEGLIGIBLE` of its limit, before its feeder loss, as all levels here are
)
RECEIVER = np.dtype([*_SITE, *((name, F) for name in _RECEIVER)], align=True)

TOTAL = np.dtype(
    [
        ("judged", float),
        ("unfaded", float),
        ("worst_level", float),
        ("worst", np.int64),  # its place among the driver's transmitters
        ("unassessed", bool),
        ("has_co_sited", bool),
    ],
    align=True,
)
"""What one receiving antenna has had so far, as in `receiver_sums.SUMS`."""

RUN = np.dtype([("receiver", np.int64), ("start", np.int64), ("stop", np.int64)], align=True)
"""One receiver, and a range of the gathered transmitters that it has to be taken against."""

_DIRECTION = np.dtype(
    [
        ("f699_gain", F, BATCH),
        ("chord", F, BATCH),
        ("across", F, BATCH),  # how far the unit direction is to the right of the beam
        ("above", F, BATCH),  # and how far above it
        ("padding", F, BLOCK),  # arrays a whole page apart would drive each other out of the cache
    ],
    align=True,
)
SCRATCH = np.dtype(
    [
        *((name, F, BATCH + BLOCK) for name in ("x_km", "y_km", "z_km")),  # from the receiver to each transmitter
        ("level", F, BATCH + BLOCK),
        ("credit", F, BATCH + BLOCK),
        ("lacks_gains", np.uint32, BATCH + BLOCK),  # its level has yet to be multiplied by gains from the tables
        ("from_rx", _DIRECTION),
        ("from_tx", _DIRECTION),
    ],
    align=True,
)
"""What is known of each pair in the batch that is being worked on."""

CLASS_BINS = 8192
CLASS_BIN = np.dtype(
    [
        ("ceiling", F),
        ("suppression", F),  # relative to the peak
        ("f699_waived", F),  # 0 where the gain is no higher than F.699's, and otherwise more than any gain
        ("cross", F),
    ],
    align=True,
)
"""What a class allows in one of `CLASS_BINS` even steps of the chord, as `ClassEnvelope.limits`."""

CUT_STEPS = 4096
CUT_NODE = np.dtype([("co", F), ("cross", F)], align=True)
"""The gains relative to the peak, at one of the `CUT_STEPS` + 1 angles of a cut, from 0 to 180°."""

CUTS = ("leftward", "rightward", "highest_leftward", "highest_rightward", "downward", "upward")
"""The cuts of a pattern. The highest are those at any elevation."""
SHAPE = np.dtype([*((name, np.uint32) for name in CUTS), ("least_co", F), ("least_cross", F)], align=True)
"""An antenna that is no dish: the row of each of its cuts in `Patterns.cuts`, and a floor for the sum of two cuts."""


class Patterns(NamedTuple):
    """The tables for antennas that F.699 does not serve."""

    classes: Records
    """`CLASS_BIN`, by class and bin."""
    shapes: Records
    cuts: Records
    """`CUT_NODE`, by cut and angle."""


class Gathered(NamedTuple):
    """The transmitters that one signal's receivers let in. Each field lies together, so that a loop is vectorised."""

    table: NDArray[np.float32]
    """A row for each field of `TRANSMITTER`, and a column for each transmitter."""
    x_km: NDArray[np.float64]
    y_km: NDArray[np.float64]
    z_km: NDArray[np.float64]
    system: NDArray[np.int32]
    hop: NDArray[np.int32]
    place: NDArray[Any]
    """Its place among the driver's transmitters."""
    exact_share: NDArray[Any]
    """`passed_share` in 64 bits, for the cases that go on to P.452."""


class BeamColumns(NamedTuple):
    """`beyond_masks.Beams` in 32 bits, with positions from the middle of the network."""

    x_km: NDArray[np.float32]
    y_km: NDArray[np.float32]
    z_km: NDArray[np.float32]
    right_x: NDArray[np.float32]
    right_y: NDArray[np.float32]
    right_z: NDArray[np.float32]
    strength: NDArray[np.float32]


class Limits(NamedTuple):
    """What the method says, for the receivers of one signal."""

    round_km: np.float32
    keyhole_km: np.float32
    xpd: np.float32
    """The assumed cross-polar gain, as a share of the co-polar."""
    slight: np.float32
    """A case whose bound is under this share of the sum so far is added at that bound, which spares the tables."""
    drops_negligible: bool
    lists_the_rest: bool
    """Cases that are not negligible are listed for P.452, and left out of the sums."""
