"""The plot, kept in step with the workbench. While it is hidden it only notes what it has missed."""

from PySide6.QtGui import QShowEvent

from fwsgui.language import tr
from fwsgui.network.project import Edit
from fwsgui.network.records import Assignment, Link, Settings, Site
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.map.content import ColourBy, Content
from fwsgui.ui.map.plot import MapPlot
from fwsgui.ui.map.projection import WORLD, Bounds
from fwsgui.ui.map.scene import Scene

_LEAST_PIXELS = 24
"""A selection that is smaller than this on the screen is zoomed to."""


class FollowingPlot(MapPlot):
    """A `MapPlot` of the open project."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(Scene(Content(bench.checker, bench.hidden)))
        self.bench = bench
        self._sites: set[int] = set()
        self._links: set[int] = set()
        self._rows: set[int] = set()
        self._to_fit = self._to_reveal = True
        bench.replaced.connect(self._catch_up)
        bench.layers_changed.connect(self._catch_up)
        bench.loaded.connect(self._start_afresh)
        bench.filled.connect(self._start_afresh)
        bench.edited.connect(self._follow_edit)
        bench.selected.connect(self._follow_selection)

    def colour_by(self, by: ColourBy) -> None:
        self.shown.by = by
        self.redraw()

    def fit(self) -> None:
        """Fit the user's own sites, or every site if there are none."""
        self.show_bounds(self.shown.content.extent(own=True) or self.shown.content.extent(own=False) or WORLD)

    def fit_all(self) -> None:
        self.show_bounds(self.shown.content.extent(own=False) or WORLD)

    def fit_selection(self) -> None:
        if bounds := self.shown.selected_bounds():
            self.show_bounds(bounds)
        else:
            self.bench.said.emit(tr("Nothing that is selected is on the map"))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._catch_up()

    def _start_afresh(self) -> None:
        self._to_fit = True
        self._catch_up()

    def _follow_edit(self, edit: Edit, touched: set[int]) -> None:
        project = self.bench.project
        sites = {site.id for site in edit.records(Site)}
        self._sites |= sites
        self._links.update(link.id for site in sites for link in project.links_at(site))
        self._links.update(link.id for link in edit.records(Link))
        self._links.update(row.link for row in edit.records(Assignment))
        self._rows |= touched
        if self._sites or self._links or self._rows or edit.records(Settings):
            self._catch_up()

    def _follow_selection(self, origin: object) -> None:
        self._to_reveal = origin is not self
        self._catch_up()

    def _catch_up(self) -> None:
        if not self.isVisible():
            return
        bench = self.bench
        content = self.shown.content
        if content.checker is bench.checker:
            content.hidden = bench.hidden
            rows = bench.project.assignments
            content.update(self._sites, self._links | {rows[key].link for key in self._rows if key in rows})
        else:
            self.shown = Scene(Content(bench.checker, bench.hidden), self.shown.by)
            self._to_fit |= bool(not content.extent(own=False) and self.shown.content.extent(own=False))
        self._sites = set()
        self._links = set()
        self._rows = set()
        self.shown.select(bench.selection)
        if self._to_fit:
            self.fit()
        if self._to_reveal and (bounds := self.shown.selected_bounds()):
            self._reveal(bounds)
        self._to_fit = self._to_reveal = False
        self.redraw()

    def _reveal(self, bounds: Bounds) -> None:
        view = self.view
        shift = 360 * round((view.x - bounds.west) / 360)
        in_view = view.bounds.holds(bounds._replace(west=bounds.west + shift, east=bounds.east + shift))
        pixels = max(bounds.east - bounds.west, bounds.north - bounds.south) * view.scale
        if self.shown.case:
            self.show_bounds(bounds)
        elif 0 < pixels < _LEAST_PIXELS or not in_view:
            # Its surroundings matter too, so it is not made to fill the view.
            scale = view.scale if pixels >= _LEAST_PIXELS or not pixels else view.fitting(bounds, 0.35).scale
            fitted = view.fitting(bounds)
            self.show_view(fitted.zoomed(min(scale / fitted.scale, 1), view.width / 2, view.height / 2))
