"""The table of availability: a row for each receiver, at its lowest modulation."""

import math
from collections.abc import Iterable

from fwsgui.interference.over_terrain.climate import climate_of
from fwsgui.interference.performance.availability import Availability
from fwsgui.interference.performance.budget import Budget
from fwsgui.interference.performance.outage import YEAR_MINUTES, Outage, available_percent
from fwsgui.language import tr
from fwsgui.network.records import Settings
from fwsgui.reports.interference import VERDICTS, verdicts_text
from fwsgui.reports.tables import Table

_COLUMNS = (
    *("link", "end", "rx_mhz", "polarisation", "verdict", "fade_margin_db", "degradation_db"),
    *("alone_percent", "alone_minutes", "interfered_percent", "interfered_minutes", "notes"),
    *("worst_month_percent", "modulation", "target_percent", "diversity"),
)


def assumptions(settings: Settings, *, has_default: bool = True) -> str:
    """Say what the availability rests on. Without `has_default`, a link with no target of its own has none."""
    target = tr("The lowest modulation is held to the link's target, if it has one. The project states none.")
    if has_default:
        target = tr(
            "The lowest modulation is held to the link's target, or else to {target:g} % of the year.",
            target=settings.availability_percent,
        )
    return tr(
        "{target} {climate} Paths with no terrain are assumed clear, and interference not to fade. P.530's equations "
        "and ranges are unconfirmed against ITU's text.",
        target=target,
        climate=climate_of(settings).describe_fading(),
    )


def summary(results: Iterable[Availability | Budget]) -> str:
    return verdicts_text(VERDICTS[one.level] for one in results)


def _bound_sign(outage: Outage, *, if_floor: str, if_ceiling: str) -> str:
    """Return the sign that marks an outage which is only known to be at least, or at most, what is stated."""
    if outage.is_only_a_floor:
        return if_floor
    return if_ceiling if outage.is_a_bound else ""


def _percent(outage: Outage) -> str:
    """Return the percentage of the time that is available, rounded down. A bound has its sign."""
    sign = _bound_sign(outage, if_floor="<", if_ceiling=">")
    return f"{sign}{available_percent(max(outage.stated, 1e-5), 5):.5f}"


def minutes_text(outage: Outage) -> str:
    """Return the minutes lost in a year, rounded up. A bound has its sign."""
    sign = _bound_sign(outage, if_floor=">", if_ceiling="<")
    return f"{sign}{max(math.ceil(outage.stated * YEAR_MINUTES / 10), 1) / 10:.1f}"


def _row(one: Availability) -> list[str]:
    cells = {
        "link": one.link,
        "end": one.end,
        "rx_mhz": f"{one.mhz:.12g}",
        "polarisation": one.pol,
        "verdict": VERDICTS[one.level],
        "notes": "; ".join(one.doubts + one.assumed),
        "modulation": one.modulation,
        "target_percent": f"{one.target_percent:.12g}",
    }
    if fading := one.fading:
        alone = fading.outage(with_interference=False)
        interfered = fading.outage(with_interference=True)
        cells |= {
            "fade_margin_db": f"{alone.margin_db:.2f}",
            "degradation_db": f"{fading.degradation_db:.2f}",
            "alone_percent": _percent(alone),
            "alone_minutes": minutes_text(alone),
            "interfered_percent": _percent(interfered),
            "interfered_minutes": minutes_text(interfered),
            "worst_month_percent": _percent(fading.outage(with_interference=True, worst_month=True)),
            "diversity": fading.credited_diversity,
        }
    return [cells.get(column, "") for column in _COLUMNS]


def availability_table(results: Iterable[Availability]) -> Table:
    yield list(_COLUMNS)
    yield from map(_row, results)
