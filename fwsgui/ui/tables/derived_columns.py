"""The read-only columns of the assignments table, which the interference analysis works out."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from fwsgui.interference.network import Network
from fwsgui.interference.performance.link_figures import LinkFigures, link_figures
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.tables.source import Column

_TITLES = {
    "length_km": tr("Length, km"),
    "azimuth_a_deg": tr("Azimuth A to B, °"),
    "azimuth_b_deg": tr("Azimuth B to A, °"),
    "eirp_a_dbm": tr("e.i.r.p. A, dBm"),
    "eirp_b_dbm": tr("e.i.r.p. B, dBm"),
    "rsl_a_dbm": tr("RSL A, dBm"),
    "rsl_b_dbm": tr("RSL B, dBm"),
    "fade_margin_db": tr("Fade margin, dB"),
}
_HELP = {
    "length": tr("Of the path, through any passive repeaters"),
    "azimuth": tr("From true north, along the path"),
    "eirp": tr("Tx power, less feeder loss, plus antenna gain"),
    "rsl": tr("Received signal level at that end, with no fading"),
    "fade": tr("Of the worse direction, at the lowest modulation and without interference"),
}
_SHOWN_AT_FIRST = ("length_km", "fade_margin_db")
_ASSUMED = tr("Assumed: it rests on a power, a gain or a threshold that the link does not state.")
_PENDING = "..."
_BLOCK = 32
"""So many neighbouring rows are worked out together, since a call costs more than a row does."""


class _Figure(NamedTuple):
    """One cell's value, which is NaN for a blank."""

    value: float
    is_assumed: bool


def figure_text(name: str, value: float) -> str:
    if math.isnan(value):
        return ""
    return f"{value:.2f}" if name == "length_km" else f"{value:.1f}"


def _inputs(project: Project, key: int) -> tuple[object, ...]:
    """Return the records that an assignment's figures rest on. A change of any other begins a new analysis."""
    row = project.assignments.get(key)
    if row is None:
        return ()
    link = project.links[row.link]
    return row, link, project.sites.get(link.site_a or 0), project.sites.get(link.site_b or 0)


class DerivedColumns:
    """Length, azimuths, e.i.r.p., RSL and fade margin.

    Only the rows in view are worked out, until a column is sorted.
    """

    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self._net: Network | None = None
        self._rows = np.zeros(0, dtype=np.int64)
        self._known: dict[int, tuple[LinkFigures, int]] = {}

    def columns(self) -> list[Column[int]]:
        return [
            Column(
                title,
                8,
                partial(self._text, name),
                number=partial(self._number, name),
                numbers=partial(self._numbers, name),
                assumed=partial(self._reason, name),
                help=_HELP[name.partition("_")[0]],
                is_optional=name not in _SHOWN_AT_FIRST,
            )
            for name, title in _TITLES.items()
        ]

    def _network(self) -> Network | None:
        analysis = self._bench.interference.analysis
        net = analysis.net if analysis else None
        if net is not self._net:
            self._net = net
            self._known = {}
            if net is not None:
                rows = net.ends.row
                self._rows = rows[np.diff(rows, prepend=-1) != 0]
        return net

    def _figure(self, name: str, key: int) -> _Figure | None:
        """Return the figure, or None while the analysis lags behind an edit of this row."""
        if self._bench.project.assignments[key].is_withdrawn:
            return _Figure(math.nan, is_assumed=False)
        net = self._network()
        if net is None or _inputs(net.project, key) != _inputs(self._bench.project, key):
            return None
        if key not in self._known:
            first = int(self._rows.searchsorted(key)) // _BLOCK * _BLOCK
            rows = self._rows[first : first + _BLOCK]
            figures = link_figures(net, rows)
            self._known.update({row: (figures, at) for at, row in enumerate(rows.tolist())})
        figures, at = self._known[key]
        return _Figure(float(figures[name].values[at]), bool(figures[name].is_assumed[at]))

    def _text(self, name: str, key: int) -> str:
        figure = self._figure(name, key)
        return figure_text(name, figure.value) if figure else _PENDING

    def _number(self, name: str, key: int) -> float | None:
        figure = self._figure(name, key)
        return None if figure is None or math.isnan(figure.value) else figure.value

    def _reason(self, name: str, key: int) -> str:
        figure = self._figure(name, key)
        return _ASSUMED if figure and figure.is_assumed and not math.isnan(figure.value) else ""

    def _numbers(self, name: str, keys: Sequence[int]) -> list[float]:
        """Work out every row at once, for sorting. A row that the analysis has yet to read is NaN."""
        net = self._network()
        if net is None or not len(self._rows):
            return [math.nan] * len(keys)
        wanted = np.array(keys, dtype=np.int64)
        places = self._rows.searchsorted(wanted).clip(max=len(self._rows) - 1)
        values = link_figures(net, self._rows)[name].values[places]
        numbers: list[float] = np.where(self._rows[places] == wanted, values, np.nan).tolist()
        return numbers
