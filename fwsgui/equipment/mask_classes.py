"""Classes of radio by their masks: ITU's planning masks from the HCM agreement, and the FCC's limit on emissions."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fwsgui.equipment.tables import distance_from_band_mhz, equipment_table, points_of
from fwsgui.radio.masks import Mask, share_passed

HCM_CLASSES = ("HCM/2", "HCM/4L", "HCM/4H", "HCM/5A", "HCM/5B", "HCM/6A", "HCM/6B")
MASK_CLASSES = (*HCM_CLASSES, "FCC")
LOOSEST_CLASS = "HCM/2"
TIGHTEST_CLASS = "HCM/6B"

_HELD_TO_SPACINGS = 2.5
_END_SPACINGS = 3.5
_END_DROP_DB = 5
"""An HCM mask holds its last level to 2.5 channel spacings from the centre, and ends 5 dB lower at 3.5."""


class _FccLimit(NamedTuple):
    """47 CFR 101.111(a)(2): in any `measured_mhz`, an emission is A below the carrier's total power.

    A = edge_db + db_per_percent (P - 50) + 10 log B, from `least_db` to `most_db`. B is the carrier's width in MHz,
    and P the offset from its centre in percent of B.
    """

    measured_mhz: float
    edge_db: float
    db_per_percent: float
    least_db: float
    most_db: float


_FCC_HIGH_FROM_MHZ = 15_000
_FCC_LOW_BANDS = _FccLimit(measured_mhz=0.004, edge_db=35, db_per_percent=0.8, least_db=50, most_db=80)
_FCC_HIGH_BANDS = _FccLimit(measured_mhz=1, edge_db=11, db_per_percent=0.4, least_db=11, most_db=56)
_FCC_FIRST_PERCENT = 50.001
_FCC_LAST_PERCENT = 250
"""The formula holds between these. We keep its last level as far out as the HCM masks reach."""


def mask_class(text: str) -> str:
    """Returns the class that `text` names, such as "HCM/4H" for "hcm 4h"; or nothing."""
    name = re.sub(r"^HCM[\s/_-]*", "HCM/", text.strip().upper())
    return name if name in MASK_CLASSES else ""


def _hcm_row(name: str, mhz: float, width_mhz: float) -> tuple[dict[str, str], float]:
    """Returns the class's row for the nearest band, and the factor that scales its offsets to the width."""
    rows = [row for row in equipment_table("hcm-masks.csv") if row["class"] == name]
    nearest_mhz = min(distance_from_band_mhz(row, mhz) for row in rows)
    rows = [row for row in rows if distance_from_band_mhz(row, mhz) == nearest_mhz]
    rows.sort(key=lambda row: float(row["spacing_from_mhz"]))
    # The row for this width; or else the next wider; or else the widest.
    row = next((row for row in rows if width_mhz <= float(row["spacing_to_mhz"])), rows[-1])
    spacing_from_mhz = float(row["spacing_from_mhz"])
    is_exact = spacing_from_mhz <= width_mhz <= float(row["spacing_to_mhz"])
    return row, 1 if is_exact else width_mhz / spacing_from_mhz


def has_own_row(name: str, mhz: float, width_mhz: float) -> bool:
    """Says whether ITU gives one of `HCM_CLASSES` a mask for this band and width. If not, another stands in."""
    row, scale = _hcm_row(name, mhz, width_mhz)
    return scale == 1 and not distance_from_band_mhz(row, mhz)


def _hcm_mask(cell: str, scale: float, width_mhz: float) -> Mask:
    offsets_mhz, down_db = points_of(cell)
    last_db = -down_db[-1]
    return Mask(
        (0, *(offset * scale for offset in offsets_mhz), _HELD_TO_SPACINGS * width_mhz, _END_SPACINGS * width_mhz),
        (0, *(-level for level in down_db), last_db, last_db - _END_DROP_DB),
    )


def _fcc_mask(mhz: float, width_mhz: float) -> Mask:
    """Returns the FCC's limit as a mask, for a carrier that is flat across its width."""
    limit = _FCC_LOW_BANDS if mhz < _FCC_HIGH_FROM_MHZ else _FCC_HIGH_BANDS
    at_the_edge_db = limit.edge_db + 10 * math.log10(width_mhz)
    in_band_db = 10 * math.log10(max(width_mhz / limit.measured_mhz, 1))  # the carrier's own level, below its total

    def level_db(P: float) -> float:
        A = at_the_edge_db + limit.db_per_percent * (min(P, _FCC_LAST_PERCENT) - 50)
        A = min(max(A, limit.least_db), limit.most_db)
        return min(in_band_db - A, 0)

    knees = (50 + (bound_db - at_the_edge_db) / limit.db_per_percent for bound_db in (limit.least_db, limit.most_db))
    between = [knee for knee in knees if _FCC_FIRST_PERCENT < knee < _FCC_LAST_PERCENT]
    percents = [_FCC_FIRST_PERCENT, *between, _FCC_LAST_PERCENT, _END_SPACINGS * 100]
    offsets_mhz = (0, width_mhz / 2, *(percent / 100 * width_mhz for percent in percents))
    return Mask(offsets_mhz, (0, 0, *map(level_db, percents)))


@lru_cache(maxsize=65536)
def class_masks(name: str, mhz: float, width_mhz: float) -> tuple[Mask, Mask | None]:
    """Returns the transmit mask and the receiver's selectivity. The FCC's limit says nothing of receivers."""
    if name == "FCC":
        return _fcc_mask(mhz, width_mhz), None
    row, scale = _hcm_row(name, mhz, width_mhz)
    transmit = _hcm_mask(row["transmit_db_down_by_mhz"], scale, width_mhz)
    receive = _hcm_mask(row["receive_db_down_by_mhz"], scale, width_mhz)
    return transmit, receive


def net_filter_discrimination_db(transmit: Mask, receive: Mask, offset_mhz: float) -> float:
    """Returns the NFD: how much less a receiver lets in at this offset than co-channel. The masks are in MHz."""
    no_widths = np.ones(2)
    co_channel, offset = share_passed(transmit, no_widths, receive, no_widths, np.array([0, offset_mhz]))
    return 10 * math.log10(co_channel / offset) if offset else math.inf
