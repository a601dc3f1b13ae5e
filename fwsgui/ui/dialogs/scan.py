"""How a scan is shown and judged."""

from msgspec.structs import replace
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from fwsgui.bands.frequency import mhz, parse_number
from fwsgui.errors import located
from fwsgui.language import tr
from fwsgui.network.records import Scan
from fwsgui.network.values import number_text
from fwsgui.rules.scan_trace import parse_offset, verified
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label


class ScanDialog(FormDialog):
    """Sets a scan's trace, frequency offset and threshold of occupancy."""

    def __init__(self, parent: QWidget, bench: Workbench, scan: Scan) -> None:
        super().__init__(parent, tr("Scan settings"), tr("Apply"))
        self._bench = bench
        self._scan = scan
        self.mode = picker([Choice("peak", tr("Max-hold")), Choice("mean", tr("Mean power"))])
        self.mode.setCurrentIndex(self.mode.findData(scan.mode))
        self.offset = QLineEdit(
            mhz(scan.offset_hz or None), placeholderText=tr("A down-converter's oscillator, such as 9750")
        )
        self.inverted = QCheckBox(tr("The oscillator is &above the band, so the spectrum is reversed"))
        self.inverted.setChecked(scan.inverted)
        self.threshold = QLineEdit(number_text(scan.threshold_db), placeholderText=tr("From the noise floor"))
        self._result = plain_label(wrap=True)
        for label, widget in (
            (tr("&Trace:"), self.mode),
            (tr("&Offset, MHz:"), self.offset),
            ("", self.inverted),
            (tr("T&hreshold, dB:"), self.threshold),
            (tr("Result:"), self._result),
        ):
            self.form.addRow(label, widget)
        for signal in (
            self.mode.currentIndexChanged,
            self.offset.textChanged,
            self.inverted.toggled,
            self.threshold.textChanged,
        ):
            signal.connect(self.revalidate)
        self.revalidate()

    def _changed(self) -> Scan:
        with located(place=tr("Offset")):
            offset_hz = parse_offset(self.offset.text())
        with located(place=tr("Threshold")):
            threshold_db = (
                float(parse_number(self.threshold.text(), "decimal")) if self.threshold.text().strip() else None
            )
        return replace(
            self._scan,
            mode=self.mode.currentData(),
            offset_hz=offset_hz,
            inverted=self.inverted.isChecked(),
            threshold_db=threshold_db,
        )

    def review(self) -> None:
        trace = verified(self._changed())
        self._result.setText(
            tr("{span} MHz.\nOccupied above {threshold_text}.", span=trace.span, threshold_text=trace.threshold_text)
        )

    def carry_out(self) -> None:
        self._bench.edit(tr("Change the scan's settings"), lambda project: project.put(self._changed()))
        self._bench.select(Selection(layers=(self._scan.id,)))
