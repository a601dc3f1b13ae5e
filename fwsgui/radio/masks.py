"""Transmit masks and receive selectivity, and the share of one's power that the other lets in.

With the mask T and the selectivity R as ratios of power, and carriers Δf apart, that share is

    ∫ T(f) R(f - Δf) df / ∫ T(f) df

The net filter discrimination (NFD) is the ratio of the share on one frequency to the share at Δf. Both curves are
straight in decibels between their corners, so between corners their product is an exponential, with an exact integral.
"""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr

Numbers = NDArray[np.integer[Any]]

_POINT = re.compile(r"(\d{1,5}(?:\.\d+)?)\s*:\s*([-+]?\d{1,3}(?:\.\d+)?)")
_MOST_POINTS = 40
_MOST_RISE_DB = 3
"""A level further above the centre's must be an attenuation that lacks its sign."""
_TOUCHING_MHZ = 1e-7
"""Masks that overlap by less only touch, and must not leak by rounding."""
_LN_PER_DB = float(np.log(10) / 10)


class Mask(NamedTuple):
    """Levels by distance from the centre, on both sides: straight in decibels between points, and nothing beyond."""

    offsets: tuple[float, ...]
    levels_db: tuple[float, ...]
    in_widths: bool = False
    """Otherwise the offsets are in MHz."""

    def scale_mhz(self, width_mhz: Floats) -> Floats:
        """Returns the MHz in one unit of `offsets`, for carriers of these widths."""
        return width_mhz if self.in_widths else np.ones_like(width_mhz)

    def both_sides(self) -> tuple[Floats, Floats]:
        """Returns the offsets and the levels of all its corners, from below the centre to above."""
        offsets = np.array(self.offsets)
        levels = np.array(self.levels_db)
        return np.r_[-offsets[:0:-1], offsets], np.r_[levels[:0:-1], levels]

    def at(self, offset: Floats) -> Floats:
        """Returns its level at these offsets. Beyond its last corner, that is the last level."""
        return np.interp(np.abs(offset), self.offsets, self.levels_db)


IDEAL = Mask((0, 0.5), (0, 0), in_widths=True)
# The generic mask and selectivity are our assumptions, and no standard's.
TRANSMIT = Mask((0, 0.45, 0.55, 1, 2.5), (0, 0, -30, -42, -60), in_widths=True)
RECEIVE = Mask((0, 0.5, 0.6, 1, 1.5), (0, 0, -30, -45, -60), in_widths=True)


def parse_mask(text: str) -> Mask | None:
    """Reads a mask such as `14:0, 16:-30, 70:-60`, in MHz and dB. Levels are taken relative to the first."""
    parts = [part.strip() for part in re.split("[,;]", text.replace("−", "-")) if part.strip()]
    if len(parts) > _MOST_POINTS:
        raise InputError(tr("a mask has at most {limit} points", limit=_MOST_POINTS))
    offsets_mhz: list[float] = []
    levels_db: list[float] = []
    for part in parts:
        if not (match := _POINT.fullmatch(part)):
            raise InputError(tr("{part} is not an offset in MHz and a level in dB, such as 16:-30", part=quoted(part)))
        offset_mhz, level_db = map(float, match.groups())
        if offsets_mhz and offset_mhz <= offsets_mhz[-1]:
            raise InputError(tr("the offsets must rise, and {part} does not", part=quoted(part)))
        if levels_db and level_db > levels_db[0] + _MOST_RISE_DB:
            raise InputError(tr("{part} is above the centre; write attenuations with a minus sign", part=quoted(part)))
        offsets_mhz.append(offset_mhz)
        levels_db.append(level_db)
    if not parts:
        return None
    if not offsets_mhz[-1]:
        raise InputError(tr("a mask needs a point away from the centre"))
    centre_db = levels_db[0]
    if offsets_mhz[0]:
        offsets_mhz.insert(0, 0)
        levels_db.insert(0, centre_db)
    return Mask(tuple(offsets_mhz), tuple(level_db - centre_db for level_db in levels_db))


def _integral(mhz: Floats, levels_db: Floats) -> Floats:
    """Integrates power over frequency along the last axis, where the level is straight in decibels between points.

    A piece that starts at the power P and rises by the factor exp(a) has the mean power P (exp(a) - 1) / a.
    """
    rise = np.diff(levels_db) * _LN_PER_DB
    is_flat = np.abs(rise) < 1e-9
    mean_over_start = np.where(is_flat, 1, np.expm1(rise) / np.where(is_flat, 1, rise))
    start_power = np.exp(levels_db[..., :-1] * _LN_PER_DB)
    total: Floats = np.sum(np.diff(mhz) * start_power * mean_over_start, axis=-1)
    return total


class MaskTable:
    """Many masks, each at its own width, so that thousands of pairs are integrated at once."""

    def __init__(self, masks: Sequence[Mask], widths_mhz: Floats) -> None:
        # A short mask is padded by repeating its centre.
        points = max((len(mask.offsets) for mask in masks), default=1)
        offsets = np.array([(0,) * (points - len(mask.offsets)) + mask.offsets for mask in masks], dtype=float)
        levels_db = np.array([mask.levels_db[:1] * (points - len(mask.offsets)) + mask.levels_db for mask in masks])
        scales_mhz = np.where([mask.in_widths for mask in masks], widths_mhz, 1)
        offsets_mhz = offsets.reshape(-1, points) * scales_mhz[:, None]
        levels_db = levels_db.reshape(-1, points)
        self.reach_mhz: Floats = offsets_mhz[:, -1]
        self._corners_mhz = np.hstack((-offsets_mhz[:, :0:-1], offsets_mhz))
        self._total = _integral(self._corners_mhz, np.hstack((levels_db[:, :0:-1], levels_db)))
        # The masks lie end to end on one axis, mask n from 2n to 2n + 1, so one interpolation serves them all.
        self._axis = (2 * np.arange(len(masks))[:, None] + offsets_mhz / self.reach_mhz[:, None]).ravel()
        self._levels_db = levels_db.ravel()

    def _levels_at(self, which: Numbers, offset_mhz: Floats) -> Floats:
        """Returns the levels of the masks `which`, each at its own row of offsets."""
        along = np.minimum(np.abs(offset_mhz) / self.reach_mhz[which, None], 1)
        levels_db: Floats = np.interp(2 * which[:, None] + along, self._axis, self._levels_db)
        return levels_db

    def share_passed(self, tx: Numbers, receivers: "MaskTable", rx: Numbers, offset_mhz: Floats) -> Floats:
        """Returns the share of each mask `tx`'s power that the mask `rx` of `receivers` lets in, `offset_mhz` away."""
        shift_mhz = offset_mhz[:, None]
        tx_corners_mhz = self._corners_mhz[tx]
        rx_corners_mhz = receivers._corners_mhz[rx] + shift_mhz
        low_mhz = np.maximum(tx_corners_mhz[:, :1], rx_corners_mhz[:, :1])
        high_mhz = np.minimum(tx_corners_mhz[:, -1:], rx_corners_mhz[:, -1:])
        high_mhz = np.where(high_mhz - low_mhz > _TOUCHING_MHZ, high_mhz, low_mhz)
        corners_mhz = np.sort(np.clip(np.hstack((tx_corners_mhz, rx_corners_mhz)), low_mhz, high_mhz))
        product_db = self._levels_at(tx, corners_mhz) + receivers._levels_at(rx, corners_mhz - shift_mhz)
        share: Floats = np.minimum(_integral(corners_mhz, product_db) / self._total[tx], 1)
        return share


def share_passed(tx: Mask, tx_width_mhz: Floats, rx: Mask, rx_width_mhz: Floats, offset_mhz: Floats) -> Floats:
    """Returns the share of a transmitter's power that a receiver `offset_mhz` away lets in."""
    tx_width_mhz, rx_width_mhz, offset_mhz = np.broadcast_arrays(tx_width_mhz, rx_width_mhz, offset_mhz)
    each = np.arange(len(offset_mhz))
    transmitters = MaskTable([tx] * len(each), tx_width_mhz)
    receivers = MaskTable([rx] * len(each), rx_width_mhz)
    return transmitters.share_passed(each, receivers, each, offset_mhz)
