"""What the fading of each receiver's own path depends on: its length, its heights, its ground and its climate."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.interference.arrays import Indices
from fwsgui.interference.network import Network
from fwsgui.interference.performance.clearance import clearances, depth_under_sea_level_m, terrain_in_use
from fwsgui.interference.performance.climate import ProjectClimate
from fwsgui.interference.performance.profile import Clearance
from fwsgui.interference.terms.wanted_signal import own_path_km
from fwsgui.language import tr
from fwsgui.propagation.grid import value_at
from fwsgui.propagation.terrain import along
from fwsgui.radio.antennas import Floats
from fwsgui.radio.p530.clearance import bulge_m, fresnel_radius_m
from fwsgui.radio.p530.multipath import SHORT_KM, Multipath, Multipath18, PathGeometry, QuickMultipath17
from fwsgui.radio.p530.rain import Rain
from fwsgui.rules.finding import Level

_LEAST_PROFILE_KM = 0.1


def unknown_altitude_text(ground_m: float, height_m: float) -> str:
    """Names whichever of the two is NaN. At least one is."""
    if math.isnan(ground_m) and math.isnan(height_m):
        return tr("a ground elevation and an antenna height are unknown")
    return tr("a ground elevation is unknown") if math.isnan(ground_m) else tr("an antenna height is unknown")


class OwnPath(NamedTuple):
    """From one end of a link to the other. Passive repeaters only lengthen it. Unknown is NaN."""

    ghz: float
    km: float
    lat_deg: float
    """Of its middle, where its climate is taken."""
    grounds_m: tuple[float, float]
    heights_m: tuple[float, float]
    clear_height_m: float
    """Of a line of sight that clears level ground by the first Fresnel radius, at mid-path and k = 4/3."""
    clearance: Clearance | None
    """None without terrain, or with passive repeaters."""
    rain_mm_h: float
    log_k: float
    dn75: float
    dn1: float
    dips_m: float = 0
    """Without terrain, how far its line of sight is under the Earth's bulge."""

    @property
    def altitudes_m(self) -> tuple[float, float]:
        return self.grounds_m[0] + self.heights_m[0], self.grounds_m[1] + self.heights_m[1]

    def rain(self, pol: str) -> Rain:
        return Rain(self.ghz, self.km, self.rain_mm_h, 90 if pol == "V" else 0)

    def clearance_doubts(self) -> list[str]:
        if self.dips_m > 0:
            return [tr("the line of sight is {depth:.1f} m below the Earth's bulge", depth=self.dips_m)]
        if self.clearance is None or self.km <= _LEAST_PROFILE_KM:
            return []
        level, text = self.clearance.verdict()
        return [] if level is Level.PASS else [tr("the path may not be clear. {clearance}", clearance=text)]

    def multipath(self, assumed: list[str], doubts: list[str]) -> Multipath:
        """By P.530-18 if the climate allows. It adds what it assumes, and what is in doubt, to the two lists."""
        altitudes_m = self.altitudes_m
        has_altitudes = math.isfinite(sum(altitudes_m))
        matters = self.km > SHORT_KM
        if matters and not has_altitudes:
            cause = unknown_altitude_text(sum(self.grounds_m), sum(self.heights_m))
            assumed.append(tr("{cause}, so the path is assumed level and at sea level", cause=cause))
        if math.isnan(self.log_k + self.dn75):
            path = PathGeometry(self.km, altitudes_m if has_altitudes else (0, 0), 0, self.lat_deg)
            return QuickMultipath17(self.ghz, path, self.dn1)
        if not has_altitudes:
            height_m = sum(self.heights_m) / 2
            if matters and not height_m >= self.clear_height_m:
                doubts.append(tr("P.530-18 needs both ends' ground and antenna heights, and the path is assumed clear"))
            height_m = float(np.fmax(height_m, self.clear_height_m))
            path = PathGeometry(self.km, (height_m, height_m), 0, self.lat_deg)
        elif self.clearance and math.isfinite(self.clearance.mean_ground_m):
            path = PathGeometry(self.km, altitudes_m, self.clearance.mean_ground_m, self.lat_deg)
        else:
            path = PathGeometry(self.km, altitudes_m, self._assumed_ground_m(altitudes_m), self.lat_deg)
            if matters:
                text = tr("with no terrain, the mean ground is assumed {ground:.0f} m", ground=path.mean_ground_m)
                assumed.append(text)
        return Multipath18(self.ghz, path, self.log_k, self.dn75)

    def multipath_at_best(self) -> Multipath | None:
        """Over ground as low as the sea, where P.530-18's mean ground had to be assumed; and otherwise None."""
        altitudes_m = self.altitudes_m
        has_terrain = self.clearance is not None and math.isfinite(self.clearance.mean_ground_m)
        if has_terrain or math.isnan(self.log_k + self.dn75 + sum(altitudes_m)):
            return None
        path = PathGeometry(self.km, altitudes_m, min(0, *self.grounds_m), self.lat_deg)
        return Multipath18(self.ghz, path, self.log_k, self.dn75)

    def _assumed_ground_m(self, altitudes_m: tuple[float, float]) -> float:
        """The mean of the two ends' ground; or lower, as far as the sea, where the path would not be clear of that."""
        highest_clear_m = sum(altitudes_m) / 2 - self.clear_height_m
        sea_m = min(0, *self.grounds_m)
        return max(min(sum(self.grounds_m) / 2, highest_clear_m), sea_m)


def own_paths(net: Network, carriers: Indices, climate: ProjectClimate) -> Iterator[OwnPath]:
    """The paths that lead to these receivers."""
    ends = net.ends
    legs = net.with_pickups(carriers)
    km: Floats = np.bincount(net.receiver_of[legs], own_path_km(net, legs), len(net))[carriers].astype(float)
    rx = net.rx[carriers]
    tx = net.tx[carriers]
    is_direct = ~ends.has_repeaters[rx]
    for at in np.flatnonzero(~is_direct).tolist():
        repeaters = net.project.assignments[int(net.row[carriers[at]])].repeaters
        tx[at] += 2 * len(repeaters) * (-1 if rx[at] % 2 else 1)

    a, b = (np.column_stack((ends.lat[end], ends.lon[end])) for end in (tx, rx))
    lat, lon = along(a, b, np.full(len(rx), 0.5), np.arange(len(rx)))
    mhz = net.mhz[carriers]
    with np.errstate(invalid="ignore"):  # both ends may be at one position
        clear_height_m = bulge_m(km / 2, km) + fresnel_radius_m(km / 2, km, mhz)
    over_terrain: dict[int, Clearance] = {}
    if terrain := terrain_in_use(net):
        direct = np.flatnonzero(is_direct)
        found = clearances(net, terrain, rx[direct] & ~1).tolist()
        over_terrain = dict(zip(direct.tolist(), map(Clearance._make, found), strict=True))
    dips_m = (depth_under_sea_level_m(net, rx & ~1) * (terrain is None)).tolist()
    quantities = (climate.rain_mm_h, climate.log_k, climate.dn75)
    climates = np.column_stack([value_at(math.nan if one is None else one, lat, lon) for one in quantities]).tolist()
    geometry = np.column_stack((mhz / 1000, km, lat, clear_height_m)).tolist()
    grounds_m = np.column_stack((ends.ground_m[tx], ends.ground_m[rx])).tolist()
    heights_m = np.column_stack((ends.height_m[tx], ends.height_m[rx])).tolist()
    for at, (ghz, length_km, lat_deg, clear_m) in enumerate(geometry):
        rain_mm_h, log_k, dn75 = climates[at]
        yield OwnPath(
            ghz,
            length_km,
            lat_deg,
            tuple(grounds_m[at]),
            tuple(heights_m[at]),
            clear_m,
            over_terrain.get(at),
            rain_mm_h,
            log_k,
            dn75,
            climate.dn1,
            dips_m[at],
        )
