"""The table of link budgets: a row for each receiver and modulation."""

import math
from collections.abc import Iterable

from fwsgui.interference.performance.budget import Budget, ModeBudget
from fwsgui.interference.performance.outage import Outage, available_percent
from fwsgui.interference.stations.end_radios import Source
from fwsgui.reports.interference import VERDICTS
from fwsgui.reports.tables import Table

_COLUMNS = (
    *("link", "end", "length_km", "azimuth_deg", "eirp_dbm", "path_loss_db", "wanted_dbm"),
    *("modulation", "threshold_dbm", "fade_margin_db", "availability_percent", "worst_month_percent", "bound"),
    *("capacity_mbps", "threshold_from", "rx_mhz", "polarisation", "degradation_db", "diversity"),
    *("target_percent", "verdict", "notes"),
)
_SOURCES = {Source.RADIO: "radio", Source.ETSI: "etsi", Source.NOISE: "assumed"}


def figure(value: float | None, digits: int = 2) -> str:
    """Blank if it is unknown."""
    return f"{round(value, digits) + 0.0:.{digits}f}" if value is not None and math.isfinite(value) else ""


def _percent(percent: float) -> str:
    """Rounded down, and never 100."""
    return f"{available_percent(max(100 - percent, 1e-6), 6):.6f}" if math.isfinite(percent) else ""


def _bound(outage: Outage | None) -> str:
    if outage is None or not outage.is_a_bound:
        return ""
    return "at-most" if outage.is_only_a_floor else "at-least"


def _row(budget: Budget, mode: ModeBudget) -> list[str]:
    return [
        budget.link,
        budget.end,
        figure(budget.length_km, 3),
        *map(figure, (budget.azimuth_deg, budget.eirp_dbm, budget.path_loss_db, budget.wanted_dbm)),
        mode.modulation,
        figure(mode.threshold_dbm),
        figure(mode.fade_margin_db),
        _percent(mode.availability_percent),
        _percent(mode.worst_month_percent),
        _bound(mode.outage),
        figure(mode.capacity_mbps, 1),
        _SOURCES[mode.source],
        f"{budget.rx_mhz:.12g}",
        budget.pol,
        figure(budget.degradation_db),
        budget.diversity,
        f"{budget.target_percent:.12g}",
        VERDICTS[budget.level] if mode is budget.modes[0] else "",
        "; ".join(budget.doubts + budget.assumed),
    ]


def budget_table(budgets: Iterable[Budget]) -> Table:
    """Only a receiver's lowest modulation has a verdict, since that is the one held to the target."""
    yield list(_COLUMNS)
    for budget in budgets:
        yield from (_row(budget, mode) for mode in budget.modes)
