"""F.758-1's systems and minimum gains, as printed, and what follows from them. This edition dates from 1997."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from fwsgui.folders import bundled
from fwsgui.language import translated
from fwsgui.radio.antennas import Floats
from fwsgui.radio.noise import PER_4KHZ_DB, TENTH_OF_TOTAL_DB, db, noise_dbw, noise_figure_of

EDITION = "F.758-1 (1997)"
MISPRINT_DB = 1.5

DISTRIBUTION_CLAUSE = "F.758-1 Annex 3 § 5, Table 21"
DISTRIBUTION_BANDS_HZ = ((2_076_000_000, 2_111_000_000), (2_300_000_000, 2_400_000_000))
DISTRIBUTION_EIRP_DBW = 30.0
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
        """As `text`, in the user's language. A user's own radio is as they wrote it."""
        return translated(self.text(column)) if self.text("table") else self.text(column)

    def number(self, column: str) -> float | None:
        return float(self.cells[column]) if self.cells.get(column) else None

    @property
    def source(self) -> str:
        table = self.text("table")
        return (
            "Your own radio"
            if not table
            else f"{EDITION} Annex 3 § 4.1"
            if table == "A3"
            else f"{EDITION} Table {table}, column {self.text('column')}"
        )

    @property
    def hz(self) -> float | None:
        low, high = self.number("band_low_ghz"), self.number("band_high_ghz")
        return (low + high) / 2 * 1e9 if low and high else None

    def miss_ghz(self, hz: float) -> float:
        """How far `hz` is outside its band."""
        low, high = self.number("band_low_ghz"), self.number("band_high_ghz")
        return max(low - hz / 1e9, hz / 1e9 - high, 0) if low and high else np.inf

    @property
    def noise_figure_db(self) -> float | None:
        """Table 16 works from the system's noise temperature."""
        temperature_k = self.number("noise_temperature_k")
        return noise_figure_of(temperature_k) if temperature_k else self.number("noise_figure_db")

    @property
    def power_dbw(self) -> float | None:
        power, eirp, gain = map(self.number, ("power_dbw", "eirp_dbw", "gain_dbi"))
        return (
            eirp - gain + (self.number("loss_db") or 0)
            if power is None and eirp is not None and gain is not None
            else power
        )

    @property
    def i_over_n_db(self) -> float | None:
        """By its note; but where a table prints a limit 10 dB under the noise, that governs whatever the note says."""
        noted, noise, limit = map(self.number, ("i_over_n_db", "noise_dbw", "limit_dbw"))
        printed = None if noise is None or limit is None or limit >= noise else round(limit - noise, 1)
        if self.text("table") in ("8", "12", "14", "15") and printed is not None and abs(printed + 10) <= 0.5:
            return printed
        if noted is None and self.text("criterion").startswith("10 %"):
            return TENTH_OF_TOTAL_DB
        return printed if noted is None else noted

    def computed(self) -> dict[str, float]:
        """By the column that prints it. Each step starts from the printed figure before it, if there is one."""
        gain, power, width, loss = map(self.number, ("gain_dbi", "power_dbw", "bandwidth_mhz", "loss_db"))
        found: dict[str, float] = {}

        def known(column: str) -> float | None:
            printed = self.number(column)
            return found.get(column) if printed is None else printed

        if gain is not None and power is not None:
            found["eirp_dbw"] = power + gain - (loss or 0)
        if width and self.noise_figure_db is not None:
            found["noise_dbw"] = noise_dbw(width, self.noise_figure_db)
        if (noise := known("noise_dbw")) is not None and self.i_over_n_db is not None:
            found["limit_dbw"] = noise + self.i_over_n_db
        if width and (limit := known("limit_dbw")) is not None:
            found["limit_dbw_mhz"] = limit - db(width)
            found["limit_dbw_4khz"] = limit - db(width) + PER_4KHZ_DB
        return found

    def disagreements(self) -> dict[str, float]:
        """The computed values that are more than `MISPRINT_DB` from the printed ones."""
        printed = {column: self.number(column) for column in self.computed()}
        return {
            c: value
            for c, value in self.computed().items()
            if (given := printed[c]) is not None and abs(value - given) > MISPRINT_DB
        }


@cache
def systems() -> dict[str, System]:
    """By upper-case id."""
    return {row["system"].upper(): System(row) for row in _table("systems.csv")}


@cache
def minimum_gains() -> list[System]:
    return [System({**row, "system": "Table 22"}) for row in _table("minimum-gains.csv") if row["gain_dbi"]]


@cache
def gain_range(hz: int, multipoint: bool) -> tuple[tuple[float, str], tuple[float, str]]:
    """A band's lowest and highest antenna gains, each with its source. A band that is not listed takes the nearest."""

    def pick(candidates: list[System], sign: int) -> tuple[float, str]:
        best = min(candidates, key=lambda system: (system.miss_ghz(hz), sign * float(system.cells["gain_dbi"])))
        band = f"{best.text('band_low_ghz')}-{best.text('band_high_ghz')} GHz"
        return float(best.cells["gain_dbi"]), f"{best.id}, {'the nearest band, ' * bool(best.miss_ghz(hz))}{band}"

    lowest = [system for system in minimum_gains() if multipoint or system.text("use") != "point-to-multipoint"]
    highest = [
        system for system in systems().values() if system.text("gain_dbi") and system.text("kind") != "troposcatter"
    ]
    return pick(lowest, 1), pick(highest, -1)


def in_distribution_band(hz: int) -> bool:
    return any(low <= hz <= high for low, high in DISTRIBUTION_BANDS_HZ)


@cache
def _distribution_mask() -> tuple[list[float], list[float]]:
    rows = _table("multipoint-eirp.csv")
    ends = ("low", "high")
    return [float(row[f"elevation_{end}_deg"]) for row in rows for end in ends], [
        float(row[f"eirp_at_{end}_dbw"]) for row in rows for end in ends
    ]


def distribution_limit_dbw(elevation_deg: Floats) -> Floats:
    """Table 21's e.i.r.p. by elevation. Its slopes are read as linear in decibels, the stricter of two readings."""
    return np.where(elevation_deg < 5, DISTRIBUTION_EIRP_DBW, np.interp(elevation_deg, *_distribution_mask()))
