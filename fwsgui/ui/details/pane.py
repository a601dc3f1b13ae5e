"""Chooses the page for whatever is selected."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from fwsgui.language import tr
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.details import layer_pages, network_pages, plan_pages
from fwsgui.ui.details.difference_page import differences_page
from fwsgui.ui.details.first_page import project_page
from fwsgui.ui.details.interference_pages import chosen_page
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.theme import current_theme


class DetailsPane(PageView):
    """The pane at the right of the window."""

    def __init__(self, editing: Editing) -> None:
        super().__init__()
        self._editing = editing
        self.setAccessibleName(tr("Details"))
        self.setMinimumWidth(220)
        bench = editing.bench
        bench.selected.connect(self._show_selection)
        bench.changed.connect(self.refresh)
        bench.interference.updated.connect(self._follow_analysis)
        bench.compared.connect(self.refresh)
        bench.layers_changed.connect(self.refresh)
        bench.shown_changed.connect(self.refresh)

    def refresh(self) -> None:
        self.show_page(self._build(), keep_place=not self._editing.bench.selection.assignments)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Esc selects nothing, which brings back the project's first page."""
        if event.key() == Qt.Key.Key_Escape:
            self._editing.bench.select(Selection())
        else:
            super().keyPressEvent(event)

    def _follow_analysis(self) -> None:
        self.show_page(self._build(), keep_place=True)

    def _show_selection(self) -> None:
        self.show_page(self._build())

    def _build(self) -> Page:
        page = Page(current_theme())
        editing = self._editing
        selection = editing.bench.selection
        project = editing.bench.project
        if chosen_page(page, editing):
            return page
        if selection.differences and editing.bench.comparison:
            differences_page(page, editing.bench, editing.bench.comparison, selection.differences)
        elif len(selection.findings) > 1:
            network_pages.findings_page(page, editing, selection.findings)
        elif selection.layers and selection.layers[0] in project.layers:
            layer_pages.layer_page(page, editing, project.layers[selection.layers[0]])
        elif selection.layers:
            layer_pages.scan_page(page, editing, project.scans[selection.layers[0]])
        elif selection.blocks:
            network_pages.block_page(page, editing, project.blocks[selection.blocks[0]])
        elif len(selection.sites) == 1:
            network_pages.site_page(page, editing, project.sites[selection.sites[0]])
        elif len(selection.assignments) == 1 or selection.findings:
            network_pages.assignment_page(page, editing, project.assignments[selection.assignments[0]])
        elif selection.assignments:
            network_pages.assignments_page(page, editing, selection.assignments)
        elif selection.frequency:
            plan_pages.frequency_page(page, editing, selection.frequency)
        elif selection.arrangement:
            plan_pages.arrangement_page(page, editing, selection.arrangement)
        elif selection.band:
            plan_pages.band_page(page, editing.bench, selection.band)
        else:
            project_page(page, editing)
            return page
        if not (selection.frequency or selection.arrangement or selection.band):
            page.text((tr("Back to what to do next"), partial(editing.bench.select, Selection())))
        return page
