"""The ground along a path, and how far the line of sight clears it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.radio.geometry import MEAN_EARTH_KM, Position, geodesic, wgs84
from fwsgui.radio.p530.clearance import MEDIAN_K, MEDIAN_SHARE, bulge_m, fresnel_radius_m, low_k, low_k_share
from fwsgui.rules.finding import Level

if TYPE_CHECKING:
    from fwsgui.propagation.terrain import Terrain

LEAST_M = 10
"""A shorter path has no profile."""
_MOST_CAUSES = 50
"""The cause is looked up for only so many of a profile's holes."""
_HOLES_NAMED = 2
_NOTABLE_GROUND_DIFFERENCE_M = 5


class Clearance(NamedTuple):
    """A path against P.530's two criteria. Each has the point that is least clear, at its own k."""

    clearance_m: float
    """From the ground up to the line of sight, at the median k. NaN if no point is known."""
    km: float
    """The distance of that point from the end that is towards A."""
    share: float
    """The clearance as a share of the first Fresnel radius. NaN with no frequency."""
    low_clearance_m: float
    low_km: float
    low_share: float
    """These three are the same at the low k."""
    low_k: float
    low_share_needed: float
    shortfall_m: float
    """How much higher both antennas must be to meet both criteria. Negative if they could be lower."""
    mean_ground_m: float
    has_heights: bool
    has_holes: bool

    def at_median_k(self) -> str:
        """Describes the least clear point at k = 4/3."""
        return _point_text("4/3", self.clearance_m, self.km, self.share, MEDIAN_SHARE)

    def at_low_k(self) -> str:
        """Describes the least clear point at ke."""
        return _point_text(
            f"{self.low_k:.2f}", self.low_clearance_m, self.low_km, self.low_share, self.low_share_needed
        )

    def verdict(self) -> tuple[Level, str]:
        """Judges it against both criteria. Only a line of sight that is crossed at the median k is an error."""
        if math.isnan(self.clearance_m):
            return Level.NOT_CHECKED, tr("Not checked: the ground is unknown at an end, or all along the path")
        text = self.at_median_k()
        if not self.has_heights:
            return Level.NOT_CHECKED, tr("Not checked, for want of an antenna height: {text}", text=text)
        if self.clearance_m < 0:
            return Level.ERROR, tr("Obstructed: {text}", text=text)
        if self.has_holes or math.isnan(self.share):
            wanting = tr("terrain") if self.has_holes else tr("a frequency")
            return Level.NOT_CHECKED, tr("Not checked, for want of {words}: {text}", words=wanting, text=text)
        if self.share < MEDIAN_SHARE:
            return Level.WARNING, tr("Short of clearance: {text}", text=text)
        if self.low_share < self.low_share_needed:
            return Level.WARNING, tr("Short of clearance: {text}", text=self.at_low_k())
        return Level.PASS, tr("Clear at k = 4/3 and at k = {k:.2f}", k=self.low_k)

    def remedy(self) -> str:
        """Gives the height that would clear it, as a sentence; or nothing."""
        if not (self.shortfall_m > 0 and self.has_heights) or self.has_holes:
            return ""
        metres = math.ceil(self.shortfall_m * 10) / 10
        return tr("Raising both antennas by {metres:.1f} m would meet the criteria at both values of k.", metres=metres)

    def headroom(self) -> str:
        """Gives the clearance that is to spare, as a sentence; or nothing."""
        level, _ = self.verdict()
        if level is not Level.PASS:
            return ""
        return tr("Both criteria are met with {metres:.1f} m to spare.", metres=math.floor(-self.shortfall_m * 10) / 10)


def _point_text(k: str, clearance_m: float, km: float, share: float, needed: float) -> str:
    text = tr("{clearance:.1f} m at {km:.2f} km with k = {k}", clearance=clearance_m, km=km, k=k)
    if math.isnan(share):
        return text
    shown = math.floor(share * 100) / 100
    return tr("{text}, which is {share:.2f} F1 ({needed:.1f} F1 needed)", text=text, share=shown, needed=needed)


class Points(NamedTuple):
    """The profiles of several paths, end to end."""

    counts: Indices
    """The number of points in each path."""
    km: Floats
    ground_m: Floats
    line_of_sight_m: Floats


def _least_clear(clearance_m: Floats, radius_m: Floats, path: Indices, firsts: Indices) -> Indices:
    """Returns the least clear point of each path: in Fresnel radii, or in metres without a frequency."""
    measure = np.nan_to_num(clearance_m / np.nan_to_num(radius_m, nan=1), nan=np.inf)
    candidates = np.flatnonzero(measure == np.minimum.reduceat(measure, firsts)[path])
    _, first_of_each_path = np.unique(path[candidates], return_index=True)
    return candidates[first_of_each_path]


class _AtOneK(NamedTuple):
    """The least clear point of each path, against one of the two criteria."""

    clearance_m: Floats
    km: Floats
    share: Floats
    shortfall_m: Floats


def clearances_of(points: Points, mhz: Floats, lat_deg: Floats, has_heights: Flags) -> list[Clearance]:
    """Holds each path against both criteria. The other arguments have an entry for each path."""
    path = np.repeat(np.arange(len(points.counts)), points.counts)
    firsts = np.cumsum(points.counts) - points.counts
    lasts = firsts + points.counts - 1
    length_km = points.km[lasts]
    radius_m = fresnel_radius_m(points.km, length_km[path], mhz[path])
    above_ground_m = points.line_of_sight_m - points.ground_m
    above_ground_m[firsts] = above_ground_m[lasts] = np.nan  # the ground under the antennas is no obstacle

    def against(k: Floats | float, share_needed: Floats | float) -> _AtOneK:
        clearance_m = above_ground_m - bulge_m(points.km, length_km[path], k)
        worst = _least_clear(clearance_m, radius_m, path, firsts)
        shortfall_m = np.fmax.reduceat(share_needed * radius_m - clearance_m, firsts)
        return _AtOneK(clearance_m[worst], points.km[worst], clearance_m[worst] / radius_m[worst], shortfall_m)

    ke = low_k(length_km)
    low_share_needed = low_k_share(length_km, lat_deg)
    median = against(MEDIAN_K, MEDIAN_SHARE)
    low = against(ke[path], low_share_needed[path])
    shortfall_m = np.fmax(median.shortfall_m, low.shortfall_m)
    known_points = np.add.reduceat(np.isfinite(points.ground_m), firsts, dtype=int)
    summed_ground_m = np.add.reduceat(np.nan_to_num(points.ground_m), firsts)
    mean_ground_m = summed_ground_m / np.where(known_points, known_points, np.nan)
    has_holes = known_points < points.counts
    return [
        Clearance(
            clearance_m=median.clearance_m.item(at),
            km=median.km.item(at),
            share=median.share.item(at),
            low_clearance_m=low.clearance_m.item(at),
            low_km=low.km.item(at),
            low_share=low.share.item(at),
            low_k=ke.item(at),
            low_share_needed=low_share_needed.item(at),
            shortfall_m=shortfall_m.item(at),
            mean_ground_m=mean_ground_m.item(at),
            has_heights=has_heights.item(at),
            has_holes=has_holes.item(at),
        )
        for at in range(len(firsts))
    ]


class Mast(NamedTuple):
    """One end of a profile."""

    label: str
    position: Position
    ground_m: float | None = None
    """None takes the terrain's."""
    height_m: float | None = None


class Hole(NamedTuple):
    """A stretch of a profile for which the terrain has no heights."""

    from_km: float
    to_km: float
    cause: str


@dataclass(frozen=True, eq=False)
class Profile:
    """One path's ground, line of sight and Fresnel zone, point by point, for drawing and for its table."""

    masts: tuple[Mast, Mast]
    km: Floats
    ground_m: Floats
    """NaN in a hole."""
    holes: list[Hole]
    mhz: float | None
    heights_m: tuple[float, float]
    """The antennas' heights that it is drawn with, which the user may vary from the masts' own."""
    k: float = MEDIAN_K
    """The k that it is drawn for. The verdict is always at the median and the low k."""
    is_interfering: bool = False
    """No criterion of clearance holds for an interference path."""

    @cached_property
    def feet_m(self) -> tuple[float, float]:
        """The ground at each mast: as it is stated, or else the terrain's."""
        a, b = self.masts
        a_m = float(self.ground_m[0]) if a.ground_m is None else a.ground_m
        b_m = float(self.ground_m[-1]) if b.ground_m is None else b.ground_m
        return a_m, b_m

    @cached_property
    def bulge_m(self) -> Floats:
        return bulge_m(self.km, self.km[-1:], self.k)

    @cached_property
    def line_of_sight_m(self) -> Floats:
        a_m, b_m = np.add(self.feet_m, self.heights_m)
        line_m: Floats = a_m + (b_m - a_m) * self.km / self.km[-1]
        return line_m

    @cached_property
    def fresnel_m(self) -> Floats:
        """The first Fresnel radius, which is NaN without a frequency."""
        return fresnel_radius_m(self.km, self.km[-1:], self.mhz or math.nan)

    @cached_property
    def clearance_m(self) -> Floats:
        return self.line_of_sight_m - self.ground_m - self.bulge_m

    @cached_property
    def worst(self) -> int | None:
        """The point between the ends that is least clear: in Fresnel radii, or in metres without a frequency."""
        measure = self.clearance_m[1:-1] / (self.fresnel_m[1:-1] if self.mhz else 1)
        return 1 + int(np.nanargmin(measure)) if np.isfinite(measure).any() else None

    @cached_property
    def clearance(self) -> Clearance:
        """Its clearance as the rule `obstructed` finds it, with these heights."""
        heights = zip(self.masts, self.heights_m, strict=True)
        has_heights = all(mast.height_m is not None or drawn_m for mast, drawn_m in heights)
        lat_deg = sum(mast.position[0] for mast in self.masts) / 2
        points = Points(np.array([len(self.km)]), self.km, self.ground_m, self.line_of_sight_m)
        return clearances_of(points, np.array([self.mhz or math.nan]), np.array([lat_deg]), np.array([has_heights]))[0]

    def verdict(self) -> tuple[Level, str]:
        level, text = self.clearance.verdict()
        if self.is_interfering and level in (Level.PASS, Level.WARNING):
            return level, tr("In sight: {text}", text=self.clearance._replace(share=math.nan).at_median_k())
        return level, text

    def criteria(self) -> list[str]:
        """Returns a sentence for each value of k, and one for the height that would clear it or is to spare."""
        found = self.clearance
        if math.isnan(found.clearance_m) or self.is_interfering:
            return []
        lines = [
            tr("Median k: {text}.", text=found.at_median_k()),
            tr("Low k, ke = 157 / (144 + 2670 / d): {text}.", text=found.at_low_k()),
            found.remedy() or found.headroom(),
        ]
        return list(filter(None, lines))

    def remarks(self) -> list[str]:
        """Returns the criteria, the arithmetic at the least clear point, and what the terrain lacks."""
        lines = self.criteria()
        if (at := self.worst) is not None:
            lines.append(
                tr(
                    "Clearance = line of sight {sight:.1f} - ground {ground:.1f} - bulge {bulge:.1f} m. Bulge = d1 d2 "
                    "/ (2 k x {mean_earth:g} km).",
                    sight=self.line_of_sight_m[at],
                    ground=self.ground_m[at],
                    bulge=self.bulge_m[at],
                    mean_earth=MEAN_EARTH_KM,
                )
            )
            if self.mhz:
                lines.append(
                    tr(
                        "Fresnel radius = 17.3 sqrt(d1 d2 / (f d)) = {fresnel:.1f} m (P.530 § 2.2.1).",
                        fresnel=self.fresnel_m[at],
                    )
                )
        for mast, terrain_m in zip(self.masts, self.ground_m[[0, -1]].tolist(), strict=True):
            if mast.ground_m is not None and abs(mast.ground_m - terrain_m) > _NOTABLE_GROUND_DIFFERENCE_M:
                lines.append(
                    tr(
                        "{label} stands on its stated {ground:g} m; the terrain has {terrain:.0f} m.",
                        label=mast.label,
                        ground=mast.ground_m,
                        terrain=terrain_m,
                    )
                )
        lines += [
            tr(
                "No terrain from {value:.2f} to {to:.2f} km: {cause}",
                value=hole.from_km,
                to=hole.to_km,
                cause=hole.cause,
            )
            for hole in self.holes[:_HOLES_NAMED]
        ]
        if len(self.holes) > _HOLES_NAMED:
            lines.append(tr("Further holes in the terrain: {count}.", count=len(self.holes) - _HOLES_NAMED))
        return [*lines, tr("Trees and buildings are not added to the terrain.")]

    def table(self) -> list[list[str]]:
        """Returns a header, and a row for each point."""
        columns = {
            "ground_m": self.ground_m,
            "bulge_m": self.bulge_m,
            "line_of_sight_m": self.line_of_sight_m,
            "fresnel_radius_m": self.fresnel_m,
            "clearance_m": self.clearance_m,
        }
        rows = [["distance_km", *columns, "k", "mhz", "missing"]]
        for km, *values in np.column_stack((self.km, *columns.values())).tolist():
            cause = next((hole.cause for hole in self.holes if hole.from_km <= km <= hole.to_km), "")
            figures = ["" if math.isnan(value) else f"{value:.2f}" for value in values]
            rows.append([f"{km:.4f}", *figures, f"{self.k:.4g}", f"{self.mhz:.12g}" if self.mhz else "", cause])
        return rows


def profile_between(terrain: "Terrain", a: Mast, b: Mast, mhz: float | None) -> Profile:
    """Samples the terrain between two masts. Raises InputError if they are too near each other."""
    azimuth_deg, length_m = geodesic(a.position, b.position)
    if length_m < LEAST_M:
        raise InputError(tr("the two ends are less than {least} m apart", least=LEAST_M))
    km, ground_m = terrain.profile(a.position, b.position)
    # As in `Method.ground_m`, a 0 often stands for a blank.
    a = a._replace(ground_m=None) if a.ground_m == 0 < ground_m[0] else a
    b = b._replace(ground_m=None) if b.ground_m == 0 < ground_m[-1] else b
    edges = np.flatnonzero(np.diff(np.r_[False, np.isnan(ground_m), False])).reshape(-1, 2)
    a_lat, a_lon = a.position
    holes: list[Hole] = []
    for first, after in edges.tolist():
        cause = ""
        if len(holes) < _MOST_CAUSES:
            middle_m = km[(first + after - 1) // 2] * 1000
            lon, lat, _ = wgs84().fwd(a_lon, a_lat, azimuth_deg, middle_m)
            cause = terrain.why_missing(lat, lon)
        holes.append(Hole(float(km[first]), float(km[after - 1]), cause or tr("no height in the terrain")))
    return Profile((a, b), km, ground_m, holes, mhz, (a.height_m or 0, b.height_m or 0))
