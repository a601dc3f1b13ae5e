"""What the fading of each receiver's own path depends on: its length, its heights, its ground and its climate."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats, Indices
from fwsgui.interference.network import Network
from fwsgui.interference.over_terrain.climate import ProjectClimate
from fwsgui.interference.own_path.clearance import clearances, depth_under_sea_level_m, legs_of, terrain_in_use
from fwsgui.interference.own_path.profile import Clearance
from fwsgui.interference.terms.wanted_signal import own_path_km
from fwsgui.language import tr
from fwsgui.propagation.grid import value_at
from fwsgui.propagation.terrain import midpoints
from fwsgui.radio.p530.clearance import bulge_m, fresnel_radius_m
from fwsgui.radio.p530.multipath import SHORT_KM, Multipath, Multipath18, PathGeometry, QuickMultipath17
from fwsgui.radio.p530.rain import Rain
from fwsgui.rules.finding import Level

_LEAST_PROFILE_KM = 0.1
"""The terrain is too coarse to put a shorter path in doubt."""


def unknown_altitude_text(ground_m: float, height_m: float) -> str:
    """Names whichever of the two is NaN. At least one is."""
    if math.isnan(ground_m) and math.isnan(height_m):
        return tr("a ground elevation and an antenna height are unknown")
    return tr("a ground elevation is unknown") if math.isnan(ground_m) else tr("an antenna height is unknown")


class OwnPath(NamedTuple):
    """The path from one end of a link to the other. Passive repeaters only lengthen it. Unknown is NaN."""

    ghz: float
    km: float
    lat_deg: float
    """The latitude of its centre, where its climate is taken."""
    grounds_m: tuple[float, float]
    heights_m: tuple[float, float]
    clear_height_m: float
    """The height of a line of sight that clears level ground by the first Fresnel radius, at mid-path and k = 4/3."""
    clearance: Clearance | None
    """None without terrain, or with passive repeaters."""
    rain_mm_h: float
    log_k: float
    dn75: float
    dn1: float
    below_bulge_m: float = 0
    """Without terrain, how far its line of sight is under the Earth's bulge."""

    @property
    def altitudes_m(self) -> tuple[float, float]:
        """Both antennas' heights above the sea."""
        tx_ground_m, rx_ground_m = self.grounds_m
        tx_height_m, rx_height_m = self.heights_m
        return tx_ground_m + tx_height_m, rx_ground_m + rx_height_m

    @property
    def _has_altitudes(self) -> bool:
        return math.isfinite(sum(self.altitudes_m))

    @property
    def _has_climate_for_edition_18(self) -> bool:
        return not math.isnan(self.log_k + self.dn75)

    @property
    def _terrain_mean_m(self) -> float:
        """The mean height of the terrain along it, or NaN."""
        return self.clearance.mean_ground_m if self.clearance else math.nan

    @property
    def _sea_m(self) -> float:
        """Sea level, or the ground of a site that is below it."""
        return min(0, *self.grounds_m)

    def rain(self, pol: str) -> Rain:
        """Returns its rain attenuation. Any polarisation but vertical counts as horizontal, which fades more."""
        return Rain(self.ghz, self.km, self.rain_mm_h, tilt_deg=90 if pol == "V" else 0)

    def clearance_doubts(self) -> list[str]:
        """Says so if the path may not be clear, since P.530's fading is that of a clear one."""
        if self.below_bulge_m > 0:
            return [tr("the line of sight is {depth:.1f} m below the Earth's bulge", depth=self.below_bulge_m)]
        if self.clearance is None or self.km <= _LEAST_PROFILE_KM:
            return []
        level, text = self.clearance.verdict()
        return [] if level is Level.PASS else [tr("the path may not be clear. {clearance}", clearance=text)]

    def multipath(self, assumed: list[str], doubts: list[str]) -> Multipath:
        """Returns its multipath fading, by P.530-18 if the climate allows and else by P.530-17's quick method.

        It adds what it assumes, and what is in doubt, to the two lists.
        """
        has_multipath = self.km > SHORT_KM
        if has_multipath and not self._has_altitudes:
            cause = unknown_altitude_text(sum(self.grounds_m), sum(self.heights_m))
            assumed.append(tr("{cause}, so the path is assumed level and at sea level", cause=cause))
        if not self._has_climate_for_edition_18:
            altitudes_m = self.altitudes_m if self._has_altitudes else (0, 0)
            return QuickMultipath17(self.ghz, PathGeometry(self.km, altitudes_m, 0, self.lat_deg), self.dn1)

        if not self._has_altitudes:
            height_m = sum(self.heights_m) / 2
            if has_multipath and not height_m >= self.clear_height_m:
                doubts.append(tr("P.530-18 needs both ends' ground and antenna heights, and the path is assumed clear"))
            height_m = float(np.fmax(height_m, self.clear_height_m))
            return self._multipath_18((height_m, height_m), mean_ground_m=0)
        if math.isfinite(self._terrain_mean_m):
            return self._multipath_18(self.altitudes_m, self._terrain_mean_m)
        ground_m = self._assumed_ground_m()
        if has_multipath:
            assumed.append(tr("with no terrain, the mean ground is assumed {ground:.0f} m", ground=ground_m))
        return self._multipath_18(self.altitudes_m, ground_m)

    def multipath_at_best(self) -> Multipath | None:
        """Returns the fading over ground as low as the sea, if P.530-18's mean ground had to be assumed."""
        if self._has_climate_for_edition_18 and self._has_altitudes and not math.isfinite(self._terrain_mean_m):
            return self._multipath_18(self.altitudes_m, self._sea_m)
        return None

    def _multipath_18(self, altitudes_m: tuple[float, float], mean_ground_m: float) -> Multipath:
        path = PathGeometry(self.km, altitudes_m, mean_ground_m, self.lat_deg)
        return Multipath18(self.ghz, path, self.log_k, self.dn75)

    def _assumed_ground_m(self) -> float:
        """Returns the mean of the two ends' ground; or lower, as far as the sea, if the path would not clear that."""
        highest_clear_m = sum(self.altitudes_m) / 2 - self.clear_height_m
        return max(min(sum(self.grounds_m) / 2, highest_clear_m), self._sea_m)


def _transmitting_ends(net: Network, carriers: Indices) -> Indices:
    """Returns the end of each one's transmitter. Each passive repeater puts two further ends between."""
    rx = net.rx[carriers]
    tx = net.tx[carriers]
    for at in np.flatnonzero(net.ends.has_repeaters[rx]).tolist():
        repeaters = net.project.assignments[int(net.row[carriers[at]])].repeaters
        is_received_at_b = rx[at] % 2
        tx[at] += 2 * len(repeaters) * (-1 if is_received_at_b else 1)
    return tx


def _direct_clearances(net: Network, rx: Indices) -> dict[int, Clearance]:
    """Returns the clearance over terrain of each path that has no repeaters, by its place in `rx`."""
    terrain = terrain_in_use(net)
    if not terrain:
        return {}
    direct = np.flatnonzero(~net.ends.has_repeaters[rx])
    found = clearances(net, terrain, legs_of(rx[direct])).tolist()
    return dict(zip(direct.tolist(), map(Clearance._make, found), strict=True))


def own_paths(net: Network, carriers: Indices, climate: ProjectClimate) -> Iterator[OwnPath]:
    """Yields the path that leads to each of these receivers."""
    ends = net.ends
    legs = net.with_pickups(carriers)
    km: Floats = np.bincount(net.receiver_of[legs], own_path_km(net, legs), len(net))[carriers].astype(float)
    mhz = net.mhz[carriers]
    rx = net.rx[carriers]
    tx = _transmitting_ends(net, carriers)
    lat, lon = midpoints(np.column_stack((ends.lat[tx], ends.lon[tx])), np.column_stack((ends.lat[rx], ends.lon[rx])))
    with np.errstate(invalid="ignore"):  # both ends may be at one position
        clear_height_m = bulge_m(km / 2, km) + fresnel_radius_m(km / 2, km, mhz)
    over_terrain = _direct_clearances(net, rx)
    below_bulge_m = depth_under_sea_level_m(net, legs_of(rx)) * (terrain_in_use(net) is None)
    rain_mm_h = value_at(climate.rain_mm_h, lat, lon)
    log_k = value_at(math.nan if climate.log_k is None else climate.log_k, lat, lon)
    dn75 = value_at(math.nan if climate.dn75 is None else climate.dn75, lat, lon)
    for at, (tx_end, rx_end) in enumerate(zip(tx.tolist(), rx.tolist(), strict=True)):
        yield OwnPath(
            ghz=mhz.item(at) / 1000,
            km=km.item(at),
            lat_deg=lat.item(at),
            grounds_m=(ends.ground_m.item(tx_end), ends.ground_m.item(rx_end)),
            heights_m=(ends.height_m.item(tx_end), ends.height_m.item(rx_end)),
            clear_height_m=clear_height_m.item(at),
            clearance=over_terrain.get(at),
            rain_mm_h=rain_mm_h.item(at),
            log_k=log_k.item(at),
            dn75=dn75.item(at),
            dn1=climate.dn1,
            below_bulge_m=below_bulge_m.item(at),
        )
