"""Classes of antenna, as limits on the gain away from the main beam.

The FCC's categories (47 CFR 101.115) and ISED's envelopes are steps of suppression below the peak. ETSI's classes
(EN 302 217-4) are curves in dBi. None describes the main beam, which comes from F.699.
"""

import math
import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.equipment.tables import Points, distance_from_band_mhz, equipment_table, points_of
from fwsgui.language import tr
from fwsgui.radio.antennas import Antenna, Dish, off_axis_deg

FCC_CATEGORIES = ("FCC/A", "FCC/B", "FCC/B1", "FCC/B2")
ETSI_CLASSES = ("ETSI/1", "ETSI/2", "ETSI/3", "ETSI/4")
ANTENNA_CLASSES = (*FCC_CATEGORIES, *ETSI_CLASSES)

_CLASS_NAME = re.compile(r"(FCC|ETSI)[\s/_-]*(?:CAT(?:EGORY|\.)?|CLASS)?[\s/_-]*(A|B[12]?|[1-4])")
_YAGI_TABLE_MHZ = 955


def antenna_class(text: str) -> str:
    """Returns the class that `text` names, such as "FCC/A" for "fcc cat A"; or nothing."""
    found = _CLASS_NAME.fullmatch(text.strip().upper())
    name = f"{found[1]}/{found[2]}" if found else ""
    return name if name in ANTENNA_CLASSES else ""


def class_title(name: str) -> str:
    """Returns a class's name as an engineer says it."""
    body, _, grade = name.partition("/")
    if body == "FCC":
        return tr("FCC Category {grade}", grade=grade)
    return tr("ETSI class {grade}", grade=grade)


def _step_at(steps: Points, angle_deg: Floats) -> Floats:
    """Returns the suppression at these angles. Each level holds from its own angle, and before the first it is 0."""
    starts_deg, levels_db = steps
    return np.array([0, *levels_db])[np.searchsorted(starts_deg, angle_deg, side="right")]


def _highest_at(curves: tuple[Points, ...], angle_deg: Floats, elsewhere: float) -> Floats:
    """Returns the highest of some curves at each angle. A curve is `elsewhere` before it starts."""
    if not curves:
        return np.full(angle_deg.shape, elsewhere)
    highest: Floats = np.max([np.interp(angle_deg, *curve, left=elsewhere) for curve in curves], axis=0)
    return highest


class Limits(NamedTuple):
    """What a class says at each of some angles. The co-polar gain is the least that they all allow."""

    ceiling_dbi: Floats
    suppression_db: Floats
    """Below the peak."""
    f699_applies: NDArray[np.bool_]
    cross_dbi: Floats
    """NaN where the class has no cross-polar envelope."""


@dataclass(frozen=True)
class ClassEnvelope:
    """A class in one band. Where the class has variants, the worst of them counts at each angle."""

    title: str
    start_deg: float
    """Nearer the axis than this, the gain is F.699's."""
    co_dbi: tuple[Points, ...] = ()
    cross_dbi: tuple[Points, ...] = ()
    """These two have ETSI's curves, one for each variant."""
    steps_db: tuple[Points, ...] = ()
    """The FCC's or ISED's steps of suppression, for each variant."""
    least_gain_dbi: float = 0
    """A dish of less gain cannot qualify."""
    within_f699: bool = False
    """The gain is also no higher than F.699's, at any angle."""

    def limits(self, angle_deg: Floats) -> Limits:
        """Returns what the class says at these off-axis angles."""
        steps_db = [_step_at(steps, angle_deg) for steps in self.steps_db] or [np.zeros_like(angle_deg)]
        return Limits(
            ceiling_dbi=_highest_at(self.co_dbi, angle_deg, math.inf),
            suppression_db=np.min(steps_db, axis=0),
            f699_applies=(angle_deg < self.start_deg) | self.within_f699,
            cross_dbi=_highest_at(self.cross_dbi, angle_deg, math.nan),
        )

    def gains_dbi(self, angle_deg: Floats, peak_dbi: Floats | float, f699_dbi: Floats) -> tuple[Floats, Floats]:
        """Returns the co-polar gain, and the cross-polar gain or NaN, of dishes whose F.699 gains are given."""
        limits = self.limits(angle_deg)
        co_dbi = np.minimum(peak_dbi - limits.suppression_db, limits.ceiling_dbi)
        co_dbi = np.where(limits.f699_applies, np.minimum(co_dbi, f699_dbi), co_dbi)
        return co_dbi, np.minimum(limits.cross_dbi, co_dbi)


def _rows_in_band(table: str, names: tuple[str, ...], mhz: float) -> list[dict[str, str]]:
    return [row for row in equipment_table(table) if row["class"] in names and not distance_from_band_mhz(row, mhz)]


def _etsi_envelope(name: str, mhz: float) -> ClassEnvelope | None:
    rows = _rows_in_band("etsi-envelopes.csv", (name,), mhz)
    co = tuple(points_of(row["dbi_by_degrees"]) for row in rows if row["curve"] == "co")
    cross = tuple(points_of(row["dbi_by_degrees"]) for row in rows if row["curve"] == "cross")
    if not co:
        return None
    return ClassEnvelope(class_title(name), max(angles[0] for angles, _ in co), co_dbi=co, cross_dbi=cross)


def _stepped_envelope(title: str, names: tuple[str, ...], mhz: float) -> ClassEnvelope | None:
    rows = _rows_in_band("suppression-steps.csv", names, mhz)
    if not rows:
        return None
    steps = tuple(points_of(row["db_down_from_degrees"]) for row in rows)
    return ClassEnvelope(
        title,
        start_deg=max(angles[0] for angles, _ in steps),
        steps_db=steps,
        least_gain_dbi=min(float(row["least_gain_dbi"] or 0) for row in rows),
    )


@lru_cache(maxsize=16384)
def class_envelope(name: str, mhz: float) -> ClassEnvelope | None:
    """Returns None if the class has no table for the band. `name` is one of `ANTENNA_CLASSES`, or "ISED"."""
    if name in ETSI_CLASSES:
        return _etsi_envelope(name, mhz)
    if name == "ISED":
        return _stepped_envelope(tr("ISED's envelope"), (name,), mhz)
    # Some bands have one Category B, and others B1 and B2.
    stand_ins = {"FCC/B": ("FCC/B1", "FCC/B2"), "FCC/B1": ("FCC/B",), "FCC/B2": ("FCC/B",)}.get(name, ())
    title = class_title(name)
    return _stepped_envelope(title, (name,), mhz) or _stepped_envelope(title, stand_ins, mhz)


def or_f699_if_better(envelope: ClassEnvelope) -> ClassEnvelope:
    """Returns the envelope that is the lower of this and F.699's, at each angle."""
    return replace(envelope, title=tr("{title}, or F.699 where lower", title=envelope.title), within_f699=True)


@lru_cache(maxsize=16384)
def best_envelope(mhz: float, *, may_be_category_a: bool) -> ClassEnvelope | None:
    """Returns the lowest, at each angle, of the classes that a dish in the band could meet."""
    etsi = next(filter(None, (class_envelope(name, mhz) for name in reversed(ETSI_CLASSES))), None)
    category_a = class_envelope("FCC/A", mhz) if may_be_category_a else None
    best = etsi or category_a
    if best is None:
        return None
    steps_db = category_a.steps_db if category_a else ()
    return replace(best, title=tr("the best class"), steps_db=steps_db, least_gain_dbi=0, within_f699=True)


@dataclass(frozen=True)
class ClassDish(Antenna):
    """A dish that just meets a class."""

    peak_dbi: float
    hz: float
    envelope: ClassEnvelope

    @property
    def name(self) -> str:  # type: ignore[override]
        return self.envelope.title

    def gains_dbi(self, angle_deg: Floats) -> tuple[Floats, Floats]:
        """Returns the co-polar gain, and the cross-polar gain or NaN, at these off-axis angles."""
        return self.envelope.gains_dbi(angle_deg, self.peak_dbi, Dish(self.peak_dbi, self.hz).at(angle_deg))

    def gain_dbi(self, azimuth_deg: Floats, elevation_deg: Floats, boresight_deg: Floats | float = 0) -> Floats:
        co_dbi, _ = self.gains_dbi(off_axis_deg(azimuth_deg, elevation_deg, boresight_deg))
        return co_dbi


@cache
def _yagi_steps(category: str) -> Points:
    envelope = class_envelope(category, _YAGI_TABLE_MHZ)
    assert envelope
    return envelope.steps_db[0]


@dataclass(frozen=True)
class Yagi(Antenna):
    """A Yagi or a grid, as used near 950 MHz. The model is ours, and no standard's.

    Its main lobe is as wide as its gain implies. Its side lobes are those that the FCC allows at 952-960 MHz.
    """

    peak_dbi: float
    category: str = "FCC/B"

    @property
    def name(self) -> str:  # type: ignore[override]
        return tr("Yagi, with the side lobes of {title}", title=class_title(self.category))

    def gain_dbi(self, azimuth_deg: Floats, elevation_deg: Floats, boresight_deg: Floats | float = 0) -> Floats:
        angle_deg = off_axis_deg(azimuth_deg, elevation_deg, boresight_deg)
        beamwidth_deg = math.sqrt(31_000 * 10 ** (-self.peak_dbi / 10))  # G = 31000 / (φ3 θ3), as for a sector
        main_lobe_db = 12 * (angle_deg / beamwidth_deg) ** 2
        steps = _yagi_steps(self.category)
        _, (first_step_db, *_) = steps
        side_lobes_db = np.maximum(_step_at(steps, angle_deg), first_step_db)
        gain_dbi: Floats = self.peak_dbi - np.minimum(main_lobe_db, side_lobes_db)
        return gain_dbi
