"""The table of link budgets: a row for each receiver and modulation."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from fwsgui.interference.performance.budget import Budget, ModeBudget
from fwsgui.interference.performance.outage import Outage, available_percent
from fwsgui.interference.stations.end_radios import Source
from fwsgui.reports.cells import exact, known, text_table
from fwsgui.reports.interference import VERDICTS
from fwsgui.reports.numbers import fixed_text
from fwsgui.reports.rows import BudgetRow
from fwsgui.reports.tables import Table

_SOURCES = {Source.RADIO: "radio", Source.ETSI: "etsi", Source.NOISE: "assumed"}


def _percent(percent: float) -> str:
    """Rounded down, and never 100."""
    return f"{available_percent(max(100 - percent, 1e-6), 6):.6f}"


def _bound(outage: Outage | None) -> str:
    if outage is None or not outage.is_a_bound:
        return ""
    return "at-most" if outage.is_only_a_floor else "at-least"


def _row(budget: Budget, mode: ModeBudget) -> BudgetRow:
    return BudgetRow(
        link=budget.link,
        end=budget.end,
        length_km=known(budget.length_km),
        azimuth_deg=known(budget.azimuth_deg),
        eirp_dbm=known(budget.eirp_dbm),
        path_loss_db=known(budget.path_loss_db),
        wanted_dbm=known(budget.wanted_dbm),
        modulation=mode.modulation,
        threshold_dbm=known(mode.threshold_dbm),
        fade_margin_db=known(mode.fade_margin_db),
        availability_percent=known(mode.availability_percent),
        worst_month_percent=known(mode.worst_month_percent),
        bound=_bound(mode.outage),
        capacity_mbps=known(mode.capacity_mbps),
        threshold_from=_SOURCES[mode.source],
        rx_mhz=float(budget.rx_mhz),
        polarisation=budget.pol,
        degradation_db=known(budget.degradation_db),
        diversity=budget.diversity,
        target_percent=float(budget.target_percent),
        verdict=VERDICTS[budget.level] if mode is budget.modes[0] else "",
        notes="; ".join(budget.doubts + budget.assumed),
    )


def budget_rows(budgets: Iterable[Budget]) -> Iterator[BudgetRow]:
    return (_row(budget, mode) for budget in budgets for mode in budget.modes)


def budget_table(rows: Iterable[BudgetRow]) -> Table:
    formats: dict[str, Callable[[float], str]] = {
        "length_km": partial(fixed_text, places=3),
        "availability_percent": _percent,
        "worst_month_percent": _percent,
        "capacity_mbps": partial(fixed_text, places=1),
        "target_percent": exact,
    }
    return text_table(BudgetRow, rows, formats)
