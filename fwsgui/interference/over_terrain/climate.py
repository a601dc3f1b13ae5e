"""Each path's climate: from the user's copy of ITU's maps where it has the figure, and otherwise the project's."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.network.records import Settings
from fwsgui.propagation import Climate
from fwsgui.propagation.climate_maps import ClimateMaps, read_climate_maps
from fwsgui.propagation.grid import Grid


@lru_cache(maxsize=1)
def _read(folder: str) -> tuple[ClimateMaps, str]:
    """Returns the maps, or why they cannot be read. Either is kept, so that the files are read once."""
    try:
        return read_climate_maps(Path(folder)), ""
    except InputError as error:
        return {}, str(error)


def forget_climate() -> None:
    """Makes the next use read the folder anew."""
    _read.cache_clear()


class ProjectClimate(NamedTuple):
    """The climate that a project uses. Each quantity is a map, or one figure for every path."""

    rain_mm_h: Grid | float
    """R0.01, the rain rate that is exceeded for 0.01 % of the year."""
    log_k: Grid | float | None
    dn75: Grid | float | None
    """P.530-18 needs both of these. Without them, multipath is by P.530-17's quick method, from dN1."""
    dn1: float
    refractivity: Climate
    problem: str
    """Why the project's maps cannot be read; or nothing. The figures are then the project's own."""

    def refuse_if_lost(self) -> None:
        if self.problem:
            raise InputError(self.problem)

    @property
    def lost_text(self) -> str:
        return tr("the climate maps cannot be read ({problem})", problem=self.problem)

    def describe_fading(self) -> str:
        """Says where rain and multipath come from."""
        if self.problem:
            return tr("No availability is worked out, since {lost}.", lost=self.lost_text)
        if isinstance(self.rain_mm_h, Grid):
            rain = tr("Rain is each path's own, from P.837-7's map.")
        else:
            rain = tr("Rain is {rain:g} mm/h for 0.01 % of the year.", rain=self.rain_mm_h)
        if self.log_k is None or self.dn75 is None:
            multipath = tr(
                "Multipath is by P.530-17's quick method with dN1 = {dn1:g} N/km, since P.530-18 needs log K and dN75.",
                dn1=self.dn1,
            )
        elif isinstance(self.log_k, Grid):
            multipath = tr("Multipath is by P.530-18, with each path's log K and dN75 from its maps.")
        else:
            multipath = tr(
                "Multipath is by P.530-18, with log K = {log_k:g} and dN75 = {dn75:g}.",
                log_k=self.log_k,
                dn75=self.dn75,
            )
        return f"{rain} {multipath}"

    def describe_refractivity(self) -> str:
        """Names the ΔN and N0 that P.452 takes."""
        delta_n, n0 = self.refractivity
        if isinstance(delta_n, Grid):
            return tr("each path's ΔN and N0 from its maps")
        text = tr("ΔN {delta_n:g} and N0 {n0:g}", delta_n=delta_n, n0=n0)
        return tr("{figures}, since {lost}", figures=text, lost=self.lost_text) if self.problem else text


def climate_of(settings: Settings) -> ProjectClimate:
    """Returns the project's climate. A map takes the place of a typed figure, unless the user overrides its rain."""
    maps, problem = _read(settings.climate_folder) if settings.climate_folder else ({}, "")
    return ProjectClimate(
        rain_mm_h=settings.rain_mm_h if settings.overrides_rain_map else maps.get("rain_mm_h", settings.rain_mm_h),
        log_k=maps.get("log_k", settings.log_k),
        dn75=maps.get("dn75", settings.dn75),
        dn1=settings.gradient_1_percent,
        refractivity=Climate(maps.get("delta_n", settings.delta_n), maps.get("n0", settings.n0)),
        problem=problem,
    )
