"""The masks of a link's radios, and the share of one transmitter's power that another link's receiver lets in."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.equipment.mask_classes import LOOSEST_CLASS, TIGHTEST_CLASS, class_masks
from fwsgui.radio.masks import IDEAL, RECEIVE, TRANSMIT, Mask, MaskTable

MASK_COLUMNS = ("tx_mask", "rx_mask", "t_i")
"""Where a radio has curves of its own."""
_BAND_STEP_MHZ = 250
_LEAST_SHARE = 1e-9
"""No mask is known 90 dB down, so less than this is the tail of two masks that barely touch."""


class Curves(NamedTuple):
    """The curves that a radio has of its own."""

    tx: Mask | None = None
    rx: Mask | None = None
    t_i: Mask | None = None


class Filters(NamedTuple):
    """A radio's transmit mask and receive selectivity, each as two guesses that are equal if the mask is known.

    Where they differ, the guess that lets more through counts.
    """

    tx: tuple[Mask, Mask]
    rx: tuple[Mask, Mask]
    t_i: Mask | None
    """The T/I curve, relative to its co-channel value."""
    width_mhz: float
    class_name: str = ""

    @property
    def known(self) -> Curves:
        """The curves that are no guesses."""
        tx, rx = (one if one == other else None for one, other in (self.tx, self.rx))
        return Curves(tx, rx, self.t_i)

    @property
    def is_guessed(self) -> bool:
        return self.known.tx is None or self.known.rx is None


def ideal_filters(width_mhz: float) -> Filters:
    """Rectangles of the carrier's width, so that only the overlap of two carriers is passed."""
    return Filters((IDEAL, IDEAL), (IDEAL, IDEAL), None, width_mhz)


@lru_cache(maxsize=65536)
def filters_of(curves: Curves, class_name: str, mhz: float, width_mhz: float) -> Filters:
    """A radio's own curves; or else its class's; or else the looser of our generic mask and ITU's loosest class."""
    class_tx, class_rx = class_masks(class_name, mhz, width_mhz) if class_name else (None, None)
    loosest_tx, loosest_rx = class_masks(LOOSEST_CLASS, mhz, width_mhz)
    tx = curves.tx or class_tx
    rx = curves.rx or class_rx
    return Filters(
        (tx or TRANSMIT, tx or loosest_tx),
        (rx or RECEIVE, rx or loosest_rx or RECEIVE),
        curves.t_i,
        width_mhz,
        class_name,
    )


def tightest_filters(known: Curves, mhz: float, width_mhz: float) -> Filters:
    """The best that the data leaves open: the known curves, and the tightest class for the rest."""
    return filters_of(known, TIGHTEST_CLASS, mhz, width_mhz)


def band_mhz(mhz: Floats) -> Floats:
    """A round frequency that stands for all those near it, in choosing among a class's masks."""
    band: Floats = np.round(np.nan_to_num(mhz) / _BAND_STEP_MHZ) * _BAND_STEP_MHZ
    return band


class FilterTable:
    """Many `Filters`, by their numbers. In its tables of masks, guess g of number n is mask 2n + g."""

    def __init__(self, filters: Sequence[Filters]) -> None:
        self._t_i = {number: one.t_i for number, one in enumerate(filters) if one.t_i}
        self.width_mhz = np.array([one.width_mhz for one in filters])
        widths_mhz = np.repeat(self.width_mhz, 2)
        self._tx = MaskTable([mask for one in filters for mask in one.tx], widths_mhz)
        self._rx = MaskTable([mask for one in filters for mask in one.rx], widths_mhz)
        self._is_guessed = np.array([one.is_guessed for one in filters], dtype=bool)
        self._has_t_i = np.array([one.t_i is not None for one in filters], dtype=bool)
        self._t_i_reach_mhz = np.array([one.t_i.offsets[-1] if one.t_i else 0 for one in filters])
        masks_reach_mhz = np.maximum(self._tx.reach_mhz, self._rx.reach_mhz).reshape(-1, 2).max(axis=1)
        self.reach_mhz: Floats = np.maximum(masks_reach_mhz, self._t_i_reach_mhz)
        """How far from its centre a signal can interfere, or be interfered with."""

    def __len__(self) -> int:
        return len(self.width_mhz)

    def _shares_by_guess(self, guess: int, tx: Indices, rx: Indices, offset_mhz: Floats) -> Floats:
        return self._tx.share_passed(2 * tx + guess, self._rx, 2 * rx + guess, offset_mhz)

    def looser_guess(self, tx: Indices, rx: Indices, offset_mhz: Floats) -> int:
        """Which of the two guesses lets more through, for one pair."""
        return int(np.argmax([self._shares_by_guess(guess, tx, rx, offset_mhz)[0] for guess in (0, 1)]))

    def covers(self, tx: Indices, rx: Indices, offset_mhz: Floats) -> Flags:
        """Pair by pair: whether each mask reaches across the other's carrier, or the T/I curve reaches the offset."""
        apart_mhz = np.abs(offset_mhz)
        tx_reaches = apart_mhz + self.width_mhz[rx] / 2 <= self._tx.reach_mhz.reshape(-1, 2)[tx].max(axis=1)
        rx_reaches = apart_mhz + self.width_mhz[tx] / 2 <= self._rx.reach_mhz.reshape(-1, 2)[rx].max(axis=1)
        by_curve = (apart_mhz <= self._t_i_reach_mhz[rx]) & (self.width_mhz[tx] <= self.width_mhz[rx])
        is_covered: Flags = (tx_reaches & rx_reaches) | by_curve
        return is_covered

    def shares(self, tx: Indices, rx: Indices, offset_mhz: Floats) -> Floats:
        """The share of each transmitter's power that its receiver passes, `offset_mhz` away.

        It is the integral of the mask times the selectivity, over the integral of the mask, for the looser guess. A
        receiver's T/I curve replaces that where it applies. So the ratio of the two widths is in it.
        """
        shares = self._shares_by_guess(0, tx, rx, offset_mhz)
        if len(at := np.flatnonzero(self._is_guessed[tx] | self._is_guessed[rx])):
            shares[at] = np.maximum(shares[at], self._shares_by_guess(1, tx[at], rx[at], offset_mhz[at]))
            shares[at] *= shares[at] >= _LEAST_SHARE
        for number in np.unique(rx[self._has_t_i[rx]]).tolist():
            curve = self._t_i[number]
            # The curve is for interferers no wider than the radio itself, as far as it goes.
            is_no_wider = self.width_mhz[tx] <= self.width_mhz[number]
            covered = (rx == number) & is_no_wider & (np.abs(offset_mhz) <= curve.offsets[-1])
            shares[covered] = 10 ** (curve.at(offset_mhz[covered]) / 10)
        return shares
