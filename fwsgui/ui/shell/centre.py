"""The centre of the window: the spectrum, the map, or both. The map is not built until it is first shown."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QHBoxLayout,
    QLineEdit,
    QSplitter,
    QTabBar,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from fwsgui.language import tr
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.spectrum.canvas import SpectrumCanvas
from fwsgui.ui.spectrum.pane import SpectrumPane
from fwsgui.ui.widgets.theme import current_theme

if TYPE_CHECKING:
    from fwsgui.ui.map.canvas import MapCanvas
    from fwsgui.ui.map.pane import MapPane

MODES = {"spectrum": tr("Spectrum"), "map": tr("Map"), "both": tr("Side by side")}


class CentrePane(QWidget):
    """The tabs above the canvases, and the canvases that they show."""

    changed = Signal()
    """Another canvas is shown, or is in front."""
    read_out = Signal(str)
    menu_wanted = Signal(QPoint)
    """`read_out` and `menu_wanted` pass on the map's signals, since the map may not exist yet."""

    def __init__(self, spectrum: SpectrumPane, editing: Editing) -> None:
        super().__init__()
        self.spectrum = spectrum
        self._editing = editing
        self._map: MapPane | None = None
        self._map_in_front = False
        self.tabs = QTabBar(documentMode=True, drawBase=False, expanding=False, usesScrollButtons=False)
        self.tabs.setAccessibleName(tr("What the centre shows"))
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for text in MODES.values():
            self.tabs.addTab(text)
        self.colouring = QComboBox()
        self.colouring.addItem(tr("Colour by verdict"), "verdict")
        self.colouring.addItem(tr("Map by channel"), "channel")
        self.colouring.addItem(tr("Colour by status"), "stage")
        self.colouring.setAccessibleName(tr("What a link's colour shows"))
        self.draw_button = QToolButton()
        self.draw_button.setText(tr("Draw a link"))
        self.draw_button.setCheckable(True)
        self.draw_button.setToolTip(tr("Add a link by clicking its two ends (Ctrl+Shift+L)"))
        self.place = QLineEdit(placeholderText=tr("Town, site or lat, lon"))
        self.place.setAccessibleName(tr("Go to a place"))
        self.place.setToolTip(tr("Go to a town, a site, or a position such as 39.1, -84.5 (Ctrl+Shift+G)"))
        self.place.setMaximumWidth(self.fontMetrics().horizontalAdvance(self.place.placeholderText()) + 40)
        self._tools = (self.place, self.draw_button)
        self._split = QSplitter(childrenCollapsible=False)
        self._split.addWidget(spectrum)
        top = QHBoxLayout()
        top.setContentsMargins(0, 0, 2, 0)
        top.setSpacing(4)
        top.addWidget(self.tabs)
        top.addStretch(1)
        for tool in (*self._tools, self.colouring):
            tool.setMaximumHeight(self.tabs.sizeHint().height() - 1)
            top.addWidget(tool, 9 * (tool is self.place))
            tool.setHidden(tool in self._tools)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(top)
        column.addWidget(self._split, 1)
        self._mark_tab()
        self.tabs.currentChanged.connect(self._arrange)
        editing.bench.selected.connect(self._follow_selection)
        self.place.returnPressed.connect(self._go_to_place)
        self.colouring.currentIndexChanged.connect(self._recolour)

    @property
    def mode(self) -> str:
        return list(MODES)[self.tabs.currentIndex()]

    @property
    def map(self) -> "MapCanvas":
        if self._map is None:
            from fwsgui.ui.map.pane import MapPane

            self._map = MapPane(self._editing.bench)
            self._map.hide()
            self._split.addWidget(self._map)
            self._connect(self._map.canvas)
        return self._map.canvas

    @property
    def map_in_front(self) -> bool:
        """Side by side, the one that last had the focus is in front."""
        return self.mode == "map" or (self.mode == "both" and self._map_in_front)

    @property
    def front(self) -> "SpectrumCanvas | MapCanvas":
        return self.map if self.map_in_front else self.spectrum.canvas

    @property
    def canvases(self) -> list[QWidget]:
        return [self.spectrum.canvas, *([self._map.canvas] if self._map else [])]

    def set_mode(self, mode: str) -> None:
        """Show one of `MODES`. Anything else is the spectrum."""
        self.tabs.setCurrentIndex(list(MODES).index(mode) if mode in MODES else 0)

    def go_to(self, mode: str) -> None:
        self.set_mode(mode)
        self.front.setFocus()

    def show_map(self) -> "MapCanvas":
        if self.mode == "spectrum":
            self.go_to("map")
        return self.map

    def show_spectrum(self) -> SpectrumCanvas:
        if self.mode == "map":
            self.go_to("spectrum")
        return self.spectrum.canvas

    def ask_for_place(self) -> None:
        self.show_map()
        self.place.setFocus()
        self.place.selectAll()

    def restyle(self) -> None:
        self._mark_tab()
        self.spectrum.canvas.restyle()
        if self._map:
            self._map.canvas.restyle()

    def _mark_tab(self) -> None:
        """In the dark, the style alone hardly tells the current tab from the others."""
        theme = current_theme()
        for index in range(self.tabs.count()):
            self.tabs.setTabTextColor(index, theme.accent if index == self.tabs.currentIndex() else theme.ink)

    def _connect(self, canvas: "MapCanvas") -> None:
        canvas.colour_by(self.colouring.currentData())
        canvas.read_out.connect(self.read_out)
        canvas.menu_wanted.connect(self.menu_wanted)
        canvas.link_drawn.connect(self._editing.add_drawn_link)
        canvas.drawing_changed.connect(self.draw_button.setChecked)
        self.draw_button.clicked.connect(canvas.set_drawing)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._follow_focus)

    def _arrange(self) -> None:
        mode = self.mode
        focused = any(canvas.hasFocus() for canvas in self.canvases)
        pane = self.map.parentWidget() if mode != "spectrum" else self._map
        # Hidden first, or the two together could widen the window for a moment.
        if mode == "map":
            self.spectrum.hide()
        for widget in filter(None, (pane, *self._tools)):
            widget.setVisible(mode != "spectrum")
        self.spectrum.setVisible(mode != "map")
        if mode == "both":
            self._split.setSizes([self.width() * 58 // 100, self.width() * 42 // 100])
        self._mark_tab()
        if focused:
            self.front.setFocus()
        self.changed.emit()

    def _go_to_place(self) -> None:
        if self.place.text().strip():
            self.place.selectAll()
            self.map.go_to_place(self.place.text())

    def _recolour(self) -> None:
        self.spectrum.colour_by_status(self.colouring.currentData() == "stage")
        if self._map:
            self._map.canvas.colour_by(self.colouring.currentData())

    def _follow_selection(self) -> None:
        if self._editing.bench.selection.frequency and self.mode == "map":
            self.set_mode("spectrum")

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        if new in self.canvases:
            self._map_in_front = new is not self.spectrum.canvas
            self.changed.emit()
