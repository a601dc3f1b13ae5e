"""F.758's systems, criteria and studies as tables."""

import math
from collections.abc import Iterable, Sequence

from fwsgui.bands.frequency import mhz
from fwsgui.equipment.f758 import System
from fwsgui.language import tr
from fwsgui.radio.chart import Chart
from fwsgui.reports.numbers import fixed_text
from fwsgui.reports.tables import Table
from fwsgui.sharing.criteria import Line
from fwsgui.sharing.result import Result

_PRINTED = (
    *(
        "system",
        "gain_dbi",
        "power_dbw",
        "eirp_dbw",
        "bandwidth_mhz",
        "noise_figure_db",
        "noise_dbw",
        "limit_dbw",
        "limit_dbw_mhz",
    ),
    *(
        "limit_dbw_4khz",
        "band",
        "band_inferred",
        "kind",
        "modulation",
        "capacity",
        "spacing_mhz",
        "loss_db",
        "input_dbw",
    ),
    *("threshold_dbw", "i_over_n_db", "criterion", "printed", "misprint", "remark"),
)
_COMPUTED = ("eirp_dbw", "noise_dbw", "limit_dbw", "limit_dbw_mhz")


def systems_table(systems: Iterable[System]) -> Table:
    yield [*_PRINTED, *(f"computed_{column}" for column in _COMPUTED), "source"]
    for system in systems:
        computed = system.computed()
        yield [
            *map(system.text, _PRINTED),
            *(fixed_text(computed.get(column), 1) for column in _COMPUTED),
            system.source,
        ]


def criteria_table(lines: Sequence[Line]) -> Table:
    yield [line.name for line in lines]
    yield [fixed_text(line.value, 2) for line in lines]


def working_table(lines: Sequence[Line]) -> Table:
    yield ["name", "quantity", "value", "unit", "working", "clause"]
    for line in lines:
        yield [line.name, line.label, fixed_text(line.value, 2), line.unit, line.working, line.clause]


def study_table(result: Result) -> Table:
    """Yield a study's outcomes, worst first.

    The first row also has the method and the assumptions, so that the file stands alone.
    """
    yield [
        "link",
        "end",
        "rx_mhz",
        "antenna",
        "gain_dbi",
        "verdict",
        "margin_db",
        *result.columns,
        "working",
        "assumed",
        "method",
    ]
    method = " ".join((result.method, *result.all_assumptions(), tr("Inputs: {inputs}.", inputs=result.inputs)))
    for one in sorted(result.outcomes, key=lambda one: math.inf if one.margin_db is None else one.margin_db):
        station = one.receiver.station
        figures = [fixed_text(value, 3) for value in one.figures] or [""] * len(result.columns)
        case = [one.case.name, f"{one.case.antenna.peak_dbi:g}"] if one.case else ["", ""]
        yield [
            station.link.name,
            station.end,
            mhz(one.receiver.hz),
            *case,
            one.verdict,
            fixed_text(one.margin_db, 2),
            *figures,
            one.working,
            ", ".join(one.receiver.assumed),
            method,
        ]
        method = ""


def curves_table(charts: Iterable[Chart]) -> Table:
    yield ["chart", "series", "x", "y", "x_is", "y_is"]
    for chart in charts:
        for series in chart.series:
            for x, y in zip(series.x, series.y, strict=True):
                yield [chart.title, series.label, f"{x:.6g}", f"{y:.6g}", chart.x_label, chart.y_label]
