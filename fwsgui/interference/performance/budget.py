"""The link budget of each receiver, with its fade margin and availability at each modulation."""

import math
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.bands.fitting import End
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.performance.availability import Availability, assess
from fwsgui.interference.performance.budget_terms import PowerBudget, Term, power_budget
from fwsgui.interference.performance.outage import Fading, Outage
from fwsgui.interference.stations.end_radios import ModeInUse, Source
from fwsgui.interference.terms.wanted_signal import modes_of_each
from fwsgui.language import tr
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.finding import Level


class ModeBudget(NamedTuple):
    """A receiver at one modulation. A figure that is unknown is NaN, and its text is blank."""

    modulation: str
    """Blank if none is stated."""
    capacity_mbps: float | None
    threshold_dbm: float
    fade_margin_db: float
    """Without interference."""
    availability_percent: float
    """The availability over the year, with interference and any diversity."""
    worst_month_percent: float
    availability_text: str
    worst_month_text: str
    """These two are for people, such as 99.9953 or >99.999. Where they show a bound, the figures are that bound."""
    source: Source = Source.RADIO
    """Where the threshold and the capacity come from."""
    outage: Outage | None = None
    """The outage over the year."""


class Budget(NamedTuple):
    """One direction of a link, named by the end that receives. A figure that is unknown is NaN."""

    carrier: int
    link: str
    end: End
    rx_mhz: float
    pol: str
    length_km: float
    azimuth_deg: float
    """From the receiving end."""
    eirp_dbm: float
    """The e.i.r.p. of the far end."""
    path_loss_db: float
    wanted_dbm: float
    """The received signal level (RSL)."""
    degradation_db: float
    terms: list[Term]
    """From the Tx power to the RSL. Losses are negative, and the last line is the sum of the others."""
    modes: list[ModeBudget]
    """The lowest modulation comes first, and is the one held to the target. There is always one."""
    target_percent: float
    level: Level
    """The verdict against the target."""
    doubts: list[str]
    assumed: list[str]
    fading: Fading | None = None
    """At the lowest modulation, for the working."""

    @property
    def diversity(self) -> str:
        """The kind that is credited: `space`, `frequency` or nothing."""
        return self.fading.credited_diversity if self.fading else ""


def _at_mode(fading: Fading | None, mode: ModeInUse, wanted_dbm: float) -> ModeBudget:
    """Works out the margin and the availability with the threshold of one modulation."""
    year = month = None
    if fading:
        fading = fading._replace(threshold_dbm=mode.threshold_dbm)
        year = fading.outage(with_interference=True)
        month = fading.outage(with_interference=True, worst_month=True)
    return ModeBudget(
        modulation=mode.modulation,
        capacity_mbps=mode.capacity_mbps,
        threshold_dbm=mode.threshold_dbm,
        fade_margin_db=wanted_dbm - mode.threshold_dbm,
        availability_percent=100 - year.stated if year else math.nan,
        worst_month_percent=100 - month.stated if month else math.nan,
        availability_text=year.availability_text() if year else "",
        worst_month_text=month.availability_text() if month else "",
        source=mode.source,
        outage=year,
    )


def _budget(
    carrier: int, result: Availability, power: PowerBudget, modes: list[ModeInUse], degradation_db: float
) -> Budget:
    assumed = result.assumed
    lowest, *higher = modes
    if any(mode.source is Source.ETSI for mode in higher) and lowest.source is not Source.ETSI:
        assumed = [tr("ETSI's worst thresholds and capacities stand in for modulations that the radio lacks"), *assumed]
    return Budget(
        carrier=carrier,
        link=result.link,
        end=result.end,
        rx_mhz=result.mhz,
        pol=result.pol,
        length_km=power.length_km,
        azimuth_deg=power.azimuth_deg,
        eirp_dbm=power.eirp_dbm,
        path_loss_db=power.path_loss_db,
        wanted_dbm=power.wanted_dbm,
        degradation_db=degradation_db,
        terms=power.terms,
        modes=[_at_mode(result.fading, mode, power.wanted_dbm) for mode in modes],
        target_percent=result.target_percent,
        level=result.level,
        doubts=result.doubts,
        assumed=assumed,
        fading=result.fading,
    )


def budgets(analysis: Analysis, carriers: Indices, progress: Progress = no_progress) -> list[Budget]:
    """Returns the budgets of these carriers, each of which ends at a main receiver."""
    net = analysis.net
    carriers = np.asarray(carriers, dtype=np.intp)
    results = assess(analysis, net.method.settings, progress, carriers)
    degradations_db = analysis.degradation_db(carriers).tolist()
    powers = power_budget(net, carriers)
    modes = modes_of_each(net, carriers)
    return [_budget(*one) for one in zip(carriers.tolist(), results, powers, modes, degradations_db, strict=True)]
