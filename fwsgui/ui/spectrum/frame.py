"""Where everything goes in one panel of the spectrum, for painting and for finding what is under the mouse."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.frequency import Span
from fwsgui.network.comparison.differences import Difference, Kind
from fwsgui.planning.finder import Option
from fwsgui.ui.spectrum.carriers import Integers
from fwsgui.ui.spectrum.scene import Bars, Mark, Row, Scene

GUTTER = 150
RIGHT_MARGIN = 10
HEADER = 32
LANE = 19
DUPLEX = 17
OCCUPANCY = 24
ROW = 32
STRIP_ROW = 25
CHANGE_ROW = 20
SCAN = 112
SCAN_STATES = 15
AXIS = 22
NARROWEST_MARK = 3
"""These are all in pixels. From `HEADER` to `AXIS` they are the heights of a panel's parts."""
_ROWS_KEPT = 2
"""So many rows stay in view, however low the panel is."""
_MOST_TIERS = 4
_TIER = 13
_LEAST_SCAN = 50
_LANE_BESIDE_SCAN = 10
_THINNEST_LANE = 2


class Extent(NamedTuple):
    """Pixel columns, from `left` up to but not including `right`."""

    left: int
    right: int

    @property
    def width(self) -> int:
        return self.right - self.left


class PlacedLane(NamedTuple):
    """A lane, with the pixel rows that it takes."""

    lane: Arrangement | Bars
    top: int
    bottom: int


class Hit(NamedTuple):
    """What is at a point: a channel of an arrangement, a row, or a mark in a row."""

    arrangement: Arrangement | None = None
    channel: Channel | None = None
    row: Row | None = None
    mark: Mark | None = None
    option: Option | None = None
    difference: Difference | None = None


@dataclass(frozen=True)
class Highlight:
    """What the window adds to the figure."""

    assignments: frozenset[int] = frozenset()
    rows: frozenset[int] = frozenset()
    columns: Sequence[Span] = ()
    """The selected carriers, which are lit from top to bottom."""
    duplex: bool = False
    """`columns` are the two directions of one assignment."""
    hover: Hit = Hit()  # noqa: RUF009 - immutable
    pair: Sequence[Span] = ()
    """What is hovered or being dragged, and its duplex partner."""
    ghost: bool = False
    """`pair` is where a dragged assignment would land."""
    marker_hz: int | None = None
    differences: Sequence[Difference] = ()


@cache
def tiers(lane: Arrangement) -> int:
    """Return how many tiers a lane has, since channels that overlap their neighbours are drawn staggered."""
    step_hz = lane.parameters.xs_hz or lane.width_hz
    return min(-(-lane.width_hz // step_hz), _MOST_TIERS)


def _lane_height(lane: Arrangement | Bars) -> int:
    return LANE if isinstance(lane, Bars) or tiers(lane) == 1 else _TIER * tiers(lane) + 3


def _finder_polarisations(scene: Scene, low_hz: float, high_hz: float) -> list[str]:
    """Return the polarisations that the channel finder has a row for in this range."""
    spans = (option.channel.span for option in scene.options)
    in_view = any(span.high_hz >= low_hz and span.low_hz <= high_hz for span in spans)
    return sorted({option.row.pol_a for option in scene.options}) if in_view else []


def _finder_height(polarisations: Sequence[str]) -> int:
    return len(polarisations) * STRIP_ROW + 3 if polarisations else 0


def _change_kinds(scene: Scene) -> list[Kind]:
    return scene.comparison.kinds() if scene.comparison else []


def height_without_rows(scene: Scene, span: Span) -> int:
    content = scene.content(*span)
    lanes = sum(map(_lane_height, content.lanes))
    finder = _finder_height(_finder_polarisations(scene, *span))
    differences = CHANGE_ROW * len(_change_kinds(scene))
    scan = SCAN if content.traces else 0
    return HEADER + lanes + DUPLEX + differences + finder + scan + OCCUPANCY + AXIS


def channels_in_view(frame: "Frame", arrangement: Arrangement) -> range:
    """Return the places in `arrangement.by_frequency` of the channels that reach into the frame."""
    first = bisect_left(arrangement.centres_hz, frame.low_hz - arrangement.width_hz / 2)
    last = bisect_right(arrangement.centres_hz, frame.high_hz + arrangement.width_hz / 2)
    return range(first, last)


class Frame:
    """The layout of one panel, in pixels from its top left corner.

    From the top: the header, a lane for each arrangement, the duplex spacing, any differences, the channel finder's
    strip, any scans, all links together, a row for each site or link, and the axis.
    """

    def __init__(
        self, scene: Scene, low_hz: float, high_hz: float, width: float, height: float, keys: Integers | None = None
    ) -> None:
        self.scene = scene
        self.content = scene.content(low_hz, high_hz)
        self.keys = self.content.rows if keys is None else keys
        self.low_hz = low_hz
        self.high_hz = high_hz
        self.width = width
        self.height = height
        self.scroll = 0
        self.left = GUTTER
        self.right = max(int(width) - RIGHT_MARGIN, GUTTER + 1)
        self.pixels_per_hz = (self.right - self.left) / (high_hz - low_hz)
        wanted = [_lane_height(lane) for lane in self.content.lanes]
        pols = _finder_polarisations(scene, low_hz, high_hz)
        strip = _finder_height(pols)
        kinds = _change_kinds(scene)
        fixed = HEADER + DUPLEX + CHANGE_ROW * len(kinds) + strip + OCCUPANCY + AXIS
        free = height - fixed - min(len(self.keys), _ROWS_KEPT) * ROW
        scan = 0
        if self.content.traces:
            # A scan takes what the rows do not need.
            spare = int(free - sum(wanted) - max(len(self.keys) - _ROWS_KEPT, 0) * ROW)
            most = max(int(free) - _LANE_BESIDE_SCAN * len(wanted), _LEAST_SCAN)
            scan = min(max(SCAN, spare), most)
        # Lanes get thinner before the last two rows go, but two of them keep their numbers.
        for_lanes = max(free - scan, _THINNEST_LANE * len(wanted), _TIER * min(len(wanted), 2))
        share = min(1.0, for_lanes / max(sum(wanted), 1))
        self.lanes: list[PlacedLane] = []
        y = float(HEADER)
        for lane, height in zip(self.content.lanes, wanted, strict=True):
            self.lanes.append(PlacedLane(lane, round(y), round(y + height * share)))
            y += height * share
        self.duplex_top = round(y)
        self.change_rows = {kind: self.duplex_top + DUPLEX + at * CHANGE_ROW for at, kind in enumerate(kinds)}
        self.strip_top = self.duplex_top + DUPLEX + CHANGE_ROW * len(kinds)
        self.strip_rows = {pol: self.strip_top + 2 + index * STRIP_ROW for index, pol in enumerate(pols)}
        self.scan_top = self.strip_top + strip
        self.occupancy_top = self.scan_top + scan
        self.rows_top = self.occupancy_top + OCCUPANCY
        self.axis_top = max(int(self.height) - AXIS, self.rows_top)

    @property
    def rows_that_fit(self) -> int:
        return (self.axis_top - self.rows_top) // ROW

    def rows(self) -> list[tuple[Row, int]]:
        """Return the rows in view, each with its top."""
        keys = self.keys[self.scroll : self.scroll + self.rows_that_fit].tolist()
        return [(self.scene.row(key), self.rows_top + index * ROW) for index, key in enumerate(keys)]

    def x(self, hz: float) -> float:
        return self.left + (hz - self.low_hz) * self.pixels_per_hz

    def hz(self, x: float) -> float:
        return self.low_hz + (x - self.left) / self.pixels_per_hz

    def extent(self, span: Span, narrowest: int = 0) -> Extent | None:
        """Return the columns that `span` takes, cut to the plot; or None if it is out of view."""
        if span.high_hz < self.low_hz or span.low_hz > self.high_hz:
            return None
        start = round(self.left + (span.low_hz - self.low_hz) * self.pixels_per_hz)
        end = round(self.left + (span.high_hz - self.low_hz) * self.pixels_per_hz)
        if end - start < narrowest:
            start = (start + end - narrowest) // 2
            end = start + narrowest
        return Extent(max(start, self.left), min(end, self.right))

    def hit(self, x: float, y: float) -> Hit:
        hz = round(self.hz(x))
        for lane, top, bottom in self.lanes:
            if top <= y < bottom and isinstance(lane, Arrangement):
                tier = int((y - top) * tiers(lane) / (bottom - top))
                under = (
                    channel
                    for index, channel in enumerate(lane.by_frequency)
                    if index % tiers(lane) == tier and channel.span.covers(hz)
                )
                return Hit(lane, next(under, None) if x >= self.left else None)
        for kind, top in self.change_rows.items():
            if top <= y < top + CHANGE_ROW and x >= self.left and self.scene.comparison:
                moves = self.scene.comparison.moves(kind, self.hz(x - 2), self.hz(x + 2))
                return Hit(difference=moves[0].difference if moves else None)
        if self.strip_top <= y < self.scan_top and x >= self.left:
            under_mouse = [
                option
                for option in self.scene.options
                if 0 <= y - self.strip_rows[option.row.pol_a] < STRIP_ROW and option.channel.span.covers(hz)
            ]
            return Hit(option=min(under_mouse, key=lambda option: abs(option.channel.centre_hz - hz), default=None))
        for row, top in self.rows():
            if top <= y < top + ROW:
                pol = "H" if y < top + ROW / 2 else "V"
                for mark in reversed(row.marks) if x >= self.left else ():
                    extent = self.extent(mark.carrier.span, NARROWEST_MARK + 4)
                    if extent and extent.left <= x <= extent.right and pol in (mark.pol or "HV"):
                        return Hit(row=row, mark=mark)
                return Hit(row=row)
        return Hit()
