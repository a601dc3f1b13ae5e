"""The library's classes of radio: their masks, the NFD between two alike, and ETSI's thresholds."""

import numpy as np
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QLineEdit, QVBoxLayout

from fwsgui.equipment.mask_classes import MASK_CLASSES, class_masks, net_filter_discrimination_db
from fwsgui.equipment.provenance import mask_class_source, mask_stand_in, thresholds_source
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, read_option
from fwsgui.network.radio_values import etsi_modes
from fwsgui.network.values import number_text
from fwsgui.radio.chart import Chart, Series
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.fields import placed_by_label
from fwsgui.ui.equipment.radio_pages import MODE_HEADER, mode_rows
from fwsgui.ui.equipment.shelf import Shelf, add_labelled, example_carrier
from fwsgui.ui.widgets.charts import ChartView
from fwsgui.ui.widgets.grids import fill_grid, grid
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.theme import current_theme

_FREQUENCY = Parameter("frequency_mhz", tr("Frequency"), "MHz", 100, 200_000)
_WIDTH = Parameter("width_mhz", tr("Width"), "MHz", 0.01, 5000)
_LABELS = {_FREQUENCY.name: tr("Frequency, MHz"), _WIDTH.name: tr("Width, MHz")}


def _mask_chart(name: str, mhz: float, width_mhz: float) -> Chart:
    masks = zip((tr("Transmit mask"), tr("Receive selectivity")), class_masks(name, mhz, width_mhz), strict=True)
    series = [Series(label, np.array(mask.offsets), np.array(mask.levels_db)) for label, mask in masks if mask]
    return Chart(f"{name}, {width_mhz:g} MHz", tr("Offset from the centre, MHz"), tr("Level, dB"), series)


def _nfd_cells(name: str, mhz: float, width_mhz: float) -> list[str]:
    """Return the NFD at offsets of one and of two widths. A class that has no receiver has no figure."""
    transmit, receive = class_masks(name, mhz, width_mhz)
    if receive is None:
        return [tr("depends on the receiver")] * 2
    return [f"{net_filter_discrimination_db(transmit, receive, widths * width_mhz):.1f}" for widths in (1, 2)]


class MaskShelf(Shelf):
    """The Masks and thresholds tab."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        mhz, width_mhz = example_carrier(bench)
        self.frequency = QLineEdit(number_text(mhz))
        self.channel_width = QLineEdit(number_text(width_mhz))
        self.table = grid([tr("Mask class"), tr("Adjacent NFD, dB"), tr("Second adjacent NFD, dB")])
        self.table.setAccessibleName(tr("Mask class"))
        fill_grid(self.table, ([name, "", ""] for name in MASK_CLASSES))
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.selectRow(0)
        self.chart = ChartView()
        self.page = PageView()
        inputs = QHBoxLayout()
        add_labelled(inputs, tr("&Frequency, MHz:"), self.frequency)
        add_labelled(inputs, tr("&Width, MHz:"), self.channel_width)
        row_height = self.table.verticalHeader().defaultSectionSize()
        self.table.setFixedHeight(row_height * (len(MASK_CLASSES) + 1) + 8)
        column = QVBoxLayout()
        column.addLayout(inputs)
        column.addWidget(self.table)
        column.addWidget(self.chart, 1)
        body = QHBoxLayout(self)
        body.addLayout(column, 2)
        body.addWidget(self.page, 1)
        for signal in (self.frequency.textEdited, self.channel_width.textEdited, self.table.itemSelectionChanged):
            signal.connect(self.changed)
        self.table.doubleClicked.connect(self.activated)

    @property
    def name(self) -> str:
        return MASK_CLASSES[self.table.currentRow()]

    def describe(self) -> None:
        self.chart.show_chart(None)
        with placed_by_label(_LABELS):
            mhz = read_option(_FREQUENCY, self.frequency.text())
            width_mhz = read_option(_WIDTH, self.channel_width.text())
        for row, name in enumerate(MASK_CLASSES):
            for column, text in enumerate(_nfd_cells(name, mhz, width_mhz), 1):
                if item := self.table.item(row, column):
                    item.setText(text)
        self.chart.show_chart(_mask_chart(self.name, mhz, width_mhz))
        page = Page(current_theme())
        page.title(self.name)
        page.text(tr("Source: {source}", source=mask_class_source(self.name)))
        if stand_in := mask_stand_in(self.name, mhz, width_mhz):
            page.heading(stand_in)
        page.faint(tr("The net filter discrimination (NFD) is between two radios of one class and width."))
        page.title(tr("ETSI's worst thresholds"), tr("At a BER of 1e-6, for every mask class."))
        page.table(MODE_HEADER, mode_rows(etsi_modes(mhz, width_mhz)))
        page.text(tr("Source: {source}", source=thresholds_source(mhz, width_mhz)))
        self.page.show_page(page, keep_place=True)

    def to_give(self) -> dict[str, str]:
        return {"mask": self.name}
