"""The layout of what the kernel reads and writes. Gains and powers are linear."""

BLOCK = 16
"""Transmitters are taken in whole blocks, which is quicker than a remainder, one at a time."""

# An antenna
AHEAD = 0
RIGHT = 3
"""Its horizontal axes, in three columns each."""
ALTITUDE = 6
SIN_TILT = 7
COS_TILT = 8
PEAK = 9
FALL = 10
"""The main lobe is PEAK exp(-FALL φ²)."""
SHELF = 11
SIDE = 12
"""The side lobes are SIDE φ^-2.5."""
FLOOR = 13
MAIN_END = 14
SHELF_END = 15
SIDE_END = 16
"""The ends of lobes are squared chords of the unit sphere."""
POL = 17
"""1 for H, -1 for V, and 0 if unknown."""
KEYHOLE = 18
CLASS = 19
"""Its row in the table of classes."""
HEIGHT = 20
GROUND = 21
KNOWS_GROUND = 22
LACKS_ALTITUDE = 23
LACKS_TILT = 24
LEVELLED_BELOW = 25
"""The sine of the elevation below which a horizon could be in its beam."""
KIND = 26
SPREAD = 27
"""Its gain is no more than this over the squared chord off its axis; or for a dish, than F.699's."""

# Its kinds
DISH = 0
BEAM = 1
"""Its gain goes by the angle off its axis, along the nearest of its cuts."""
UPRIGHT = 2
"""Its cuts in azimuth and in elevation add."""
SECTOR = 3

# An antenna that is no dish has these in the place of F.699's lobes
SHAPE = MAIN_END
"""Its row in the table of shapes."""
PER_WIDTH_SQUARED = SHELF
PER_HEIGHT_SQUARED = SIDE
"""1 / a sector's beamwidths, in radians."""

# A transmitter
POWER = 28
"""Received at 1 km between isotropic antennas. 0 if its data is lacking."""
GAS = 29
SHARE = 30
ATPC = 31
COLUMNS = 32

# A receiver has these in their place
FAR_MAST = 28
"""From it to the wanted transmitter, in three columns."""
FAR_MAST_RADIUS_SQUARED = 31
SHARED_FADE = 32
IN_SIGHT = 33
"""At best, a transmitter this near still counts, whatever the horizon."""
NEGLIGIBLE = 34
RECEIVER_COLUMNS = 35

# A shape has the rows of its cuts. Each of these three is followed by that for the other way.
LEFTWARD = 0
HIGHEST_LEFTWARD = 2
"""At any elevation."""
DOWNWARD = 4
LEAST_CO = 6
LEAST_CROSS = 7
SHAPE_COLUMNS = 8
NODES = 4096
"""A cut has one more than this, from 0 to 180°."""

# What a class says in each of its bins, which are even steps of the chord
BINS = 8192
CEILING = 0
SUPPRESSION = 1
F699_WAIVED = 2
"""0 where the gain is no higher than F.699's, and otherwise more than any gain."""
CROSS = 3
"""Negative where the class has no cross-polar envelope."""

# The results for a receiver
JUDGED = 0
UNFADED = 1
WORST = 2
WORST_AT = 3
UNASSESSED = 4
NEAR = 5
RESULTS = 6
