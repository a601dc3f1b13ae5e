"""Transmit masks and receive selectivity, and the share of one's power that the other lets in."""

import re
from typing import NamedTuple

import numpy as np

from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.radio.antennas import Floats

_POINT = re.compile(r"(\d{1,5}(?:\.\d+)?)\s*:\s*([-+]?\d{1,3}(?:\.\d+)?)")
_MOST_POINTS = 40
_PER_DB = float(np.log(10) / 10)


class Mask(NamedTuple):
    """Levels by distance from the centre, on both sides: straight in decibels between points, and nothing beyond."""

    offsets: tuple[float, ...]
    levels_db: tuple[float, ...]
    in_widths: bool = False
    """Otherwise the offsets are in MHz."""

    def scale_mhz(self, width_mhz: Floats) -> Floats:
        return width_mhz if self.in_widths else np.ones_like(width_mhz)

    def both_sides(self) -> tuple[Floats, Floats]:
        offsets, levels = np.array(self.offsets), np.array(self.levels_db)
        return np.r_[-offsets[:0:-1], offsets], np.r_[levels[:0:-1], levels]

    def at(self, offset: Floats) -> Floats:
        return np.interp(np.abs(offset), self.offsets, self.levels_db)


IDEAL = Mask((0, 0.5), (0, 0), in_widths=True)
# Our assumptions, and no standard's.
TRANSMIT = Mask((0, 0.45, 0.55, 1, 2.5), (0, 0, -30, -42, -60), in_widths=True)
RECEIVE = Mask((0, 0.5, 0.6, 1, 1.5), (0, 0, -30, -45, -60), in_widths=True)


def parse_mask(text: str) -> Mask | None:
    """Such as `14:0, 16:-30, 70:-60`, in MHz and dB. Levels are taken relative to the first."""
    parts = [part.strip() for part in re.split("[,;]", text.replace("−", "-")) if part.strip()]
    if len(parts) > _MOST_POINTS:
        raise InputError(tr("a mask has at most {limit} points", limit=_MOST_POINTS))
    points: list[tuple[float, float]] = []
    for part in parts:
        if not (match := _POINT.fullmatch(part)):
            raise InputError(tr("{part} is not an offset in MHz and a level in dB, such as 16:-30", part=quoted(part)))
        if points and float(match[1]) <= points[-1][0]:
            raise InputError(tr("the offsets must rise, and {part} does not", part=quoted(part)))
        if points and float(match[2]) > points[0][1] + 3:
            raise InputError(tr("{part} is above the centre; write attenuations with a minus sign", part=quoted(part)))
        points.append((float(match[1]), float(match[2])))
    if not points:
        return None
    if not points[-1][0]:
        raise InputError(tr("a mask needs a point away from the centre"))
    points[:0] = [(0, points[0][1])] if points[0][0] else []
    return Mask(tuple(offset for offset, _ in points), tuple(level - points[0][1] for _, level in points))


def _integral(x: Floats, levels_db: Floats) -> Floats:
    """Along the last axis. Exact, since each piece is an exponential."""
    rise = np.diff(levels_db) * _PER_DB
    flat = np.abs(rise) < 1e-9
    mean = np.where(flat, 1, np.expm1(rise) / np.where(flat, 1, rise))
    total: Floats = np.sum(np.diff(x) * np.exp(levels_db[..., :-1] * _PER_DB) * mean, axis=-1)
    return total


def share_passed(tx: Mask, tx_width_mhz: Floats, rx: Mask, rx_width_mhz: Floats, offset_mhz: Floats) -> Floats:
    """The share of a transmitter's power that a receiver `offset_mhz` away lets in."""
    tx_scale, rx_scale, offset = (
        tx.scale_mhz(tx_width_mhz)[:, None],
        rx.scale_mhz(rx_width_mhz)[:, None],
        offset_mhz[:, None],
    )
    tx_x, rx_x = tx.both_sides()[0] * tx_scale, rx.both_sides()[0] * rx_scale + offset
    low, high = np.maximum(tx_x[:, :1], rx_x[:, :1]), np.minimum(tx_x[:, -1:], rx_x[:, -1:])
    # Edges that only touch must not leak by rounding.
    x = np.sort(np.clip(np.hstack((tx_x, rx_x)), low, np.where(high - low > 1e-7, high, low)))
    passed = _integral(x, tx.at(x / tx_scale) + rx.at((x - offset) / rx_scale))
    share: Floats = np.minimum(passed / (_integral(*tx.both_sides()) * tx_scale[:, 0]), 1)
    return share
