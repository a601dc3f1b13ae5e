"""F.758-1's systems and minimum gains, as printed, and what follows from them. This edition dates from 1997."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.folders import bundled
from fwsgui.language import translated
from fwsgui.radio.noise import PER_4KHZ_DB, TENTH_OF_TOTAL_DB, db, noise_dbw, noise_figure_of

EDITION = "F.758-1 (1997)"
MISPRINT_DB = 1.5
"""A printed figure that is further than this from its own arithmetic is a misprint."""
_TABLES_WITH_LIMITS_OVER_NOTES = ("8", "12", "14", "15")
"""Some of their columns print a limit 10 dB under the noise, whatever their note says."""

DISTRIBUTION_CLAUSE = "F.758-1 Annex 3 § 5, Table 21"
DISTRIBUTION_BANDS_HZ = ((2_076_000_000, 2_111_000_000), (2_300_000_000, 2_400_000_000))
DISTRIBUTION_EIRP_DBW = 30.0
_DISTRIBUTION_FULL_EIRP_BELOW_DEG = 5
DISTRIBUTION_FLUX_DBW_M2_4KHZ = -146.2


def _table(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader(bundled("resources", "f758", name).read_text(encoding="utf-8").splitlines()))


@dataclass(frozen=True, eq=False)
class System:
    """A column of a table, or a user's radio in the same terms. A blank cell is unknown."""

    cells: Mapping[str, str]

    @property
    def id(self) -> str:
        return self.cells["system"]

    def text(self, column: str) -> str:
        return self.cells.get(column, "")

    def words(self, column: str) -> str:
        """Returns `text` in the user's language. A user's own radio is as they wrote it."""
        return translated(self.text(column)) if self.text("table") else self.text(column)

    def number(self, column: str) -> float | None:
        return float(self.cells[column]) if self.cells.get(column) else None

    @property
    def source(self) -> str:
        """Where it is printed."""
        table = self.text("table")
        if not table:
            return "Your own radio"
        if table == "A3":
            return f"{EDITION} Annex 3 § 4.1"
        return f"{EDITION} Table {table}, column {self.text('column')}"

    @property
    def hz(self) -> float | None:
        """The centre of its band."""
        low_ghz = self.number("band_low_ghz")
        high_ghz = self.number("band_high_ghz")
        return (low_ghz + high_ghz) / 2 * 1e9 if low_ghz and high_ghz else None

    def miss_ghz(self, hz: float) -> float:
        """Returns how far `hz` is outside its band. It is infinite if it has none."""
        low_ghz = self.number("band_low_ghz")
        high_ghz = self.number("band_high_ghz")
        return max(low_ghz - hz / 1e9, hz / 1e9 - high_ghz, 0) if low_ghz and high_ghz else np.inf

    @property
    def noise_figure_db(self) -> float | None:
        """Table 16 works from the system's noise temperature."""
        temperature_k = self.number("noise_temperature_k")
        return noise_figure_of(temperature_k) if temperature_k else self.number("noise_figure_db")

    @property
    def power_dbw(self) -> float | None:
        """The transmitter's power as it is printed, or else from the e.i.r.p."""
        power_dbw = self.number("power_dbw")
        eirp_dbw = self.number("eirp_dbw")
        gain_dbi = self.number("gain_dbi")
        if power_dbw is None and eirp_dbw is not None and gain_dbi is not None:
            return eirp_dbw - gain_dbi + (self.number("loss_db") or 0)
        return power_dbw

    @property
    def _printed_i_over_n_db(self) -> float | None:
        """The printed limit less the printed noise, where the limit is the lower."""
        thermal_dbw = self.number("noise_dbw")
        limit_dbw = self.number("limit_dbw")
        if thermal_dbw is None or limit_dbw is None or limit_dbw >= thermal_dbw:
            return None
        return round(limit_dbw - thermal_dbw, 1)

    @property
    def i_over_n_db(self) -> float | None:
        """The permissible long-term I/N: by its table's note, or else by its printed limit."""
        noted_db = self.number("i_over_n_db")
        printed_db = self._printed_i_over_n_db
        is_about_10_db_under = printed_db is not None and abs(printed_db + 10) <= 0.5
        if is_about_10_db_under and self.text("table") in _TABLES_WITH_LIMITS_OVER_NOTES:
            return printed_db
        if noted_db is not None:
            return noted_db
        return TENTH_OF_TOTAL_DB if self.text("criterion").startswith("10 %") else printed_db

    def computed(self) -> dict[str, float]:
        """Works out its derived figures, by the column that prints each.

        Each step starts from the printed figure before it, if there is one, so that a misprint shows only once.
        """
        gain_dbi = self.number("gain_dbi")
        power_dbw = self.number("power_dbw")
        width_mhz = self.number("bandwidth_mhz")
        found: dict[str, float] = {}

        def printed_or_found(column: str) -> float | None:
            printed = self.number(column)
            return found.get(column) if printed is None else printed

        if gain_dbi is not None and power_dbw is not None:
            found["eirp_dbw"] = power_dbw + gain_dbi - (self.number("loss_db") or 0)
        if width_mhz and self.noise_figure_db is not None:
            found["noise_dbw"] = noise_dbw(width_mhz, self.noise_figure_db)
        if (thermal_dbw := printed_or_found("noise_dbw")) is not None and self.i_over_n_db is not None:
            found["limit_dbw"] = thermal_dbw + self.i_over_n_db
        if width_mhz and (limit_dbw := printed_or_found("limit_dbw")) is not None:
            found["limit_dbw_mhz"] = limit_dbw - db(width_mhz)
            found["limit_dbw_4khz"] = limit_dbw - db(width_mhz) + PER_4KHZ_DB
        return found

    def disagreements(self) -> dict[str, float]:
        """Returns the computed values that are more than `MISPRINT_DB` from the printed ones."""
        return {
            column: value
            for column, value in self.computed().items()
            if (printed := self.number(column)) is not None and abs(value - printed) > MISPRINT_DB
        }


@cache
def systems() -> dict[str, System]:
    """Returns the systems of all the tables, by their ids in upper case."""
    return {row["system"].upper(): System(row) for row in _table("systems.csv")}


@cache
def minimum_gains() -> list[System]:
    return [System({**row, "system": "Table 22"}) for row in _table("minimum-gains.csv") if row["gain_dbi"]]


class BandGain(NamedTuple):
    """An antenna gain that F.758 gives for a band, and where it is printed."""

    gain_dbi: float
    source: str


def _gain_dbi(system: System) -> float:
    return float(system.cells["gain_dbi"])


def _band_gain(system: System, hz: int) -> BandGain:
    band = f"{system.text('band_low_ghz')}-{system.text('band_high_ghz')} GHz"
    nearest = "the nearest band, " if system.miss_ghz(hz) else ""
    return BandGain(_gain_dbi(system), f"{system.id}, {nearest}{band}")


@cache
def gain_range(hz: int, multipoint: bool) -> tuple[BandGain, BandGain]:
    """Returns a band's lowest antenna gain, from Table 22, and the highest of its systems but troposcatter.

    A band that is not listed takes the nearest.
    """
    minima = [one for one in minimum_gains() if multipoint or one.text("use") != "point-to-multipoint"]
    with_gains = [one for one in systems().values() if one.text("gain_dbi") and one.text("kind") != "troposcatter"]
    lowest = min(minima, key=lambda one: (one.miss_ghz(hz), _gain_dbi(one)))
    highest = min(with_gains, key=lambda one: (one.miss_ghz(hz), -_gain_dbi(one)))
    return _band_gain(lowest, hz), _band_gain(highest, hz)


def in_distribution_band(hz: int) -> bool:
    return any(low <= hz <= high for low, high in DISTRIBUTION_BANDS_HZ)


@cache
def _distribution_mask() -> tuple[list[float], list[float]]:
    """Returns the elevations and the e.i.r.p.s of Table 21's corners."""
    rows = _table("multipoint-eirp.csv")
    ends = ("low", "high")
    elevations_deg = [float(row[f"elevation_{end}_deg"]) for row in rows for end in ends]
    eirps_dbw = [float(row[f"eirp_at_{end}_dbw"]) for row in rows for end in ends]
    return elevations_deg, eirps_dbw


def distribution_limit_dbw(elevation_deg: Floats) -> Floats:
    """Returns Table 21's e.i.r.p. by elevation. Its slopes are read as linear in decibels, the stricter reading."""
    above_dbw = np.interp(elevation_deg, *_distribution_mask())
    return np.where(elevation_deg < _DISTRIBUTION_FULL_EIRP_BELOW_DEG, DISTRIBUTION_EIRP_DBW, above_dbw)
