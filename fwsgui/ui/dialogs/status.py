"""Gives the selected assignments a status, as of a date."""

from PySide6.QtWidgets import QLineEdit, QWidget

from fwsgui.errors import located
from fwsgui.language import counted, tr
from fwsgui.network.records import Status
from fwsgui.network.status import parse_day, refuse_early_withdrawal, set_status, today, with_status
from fwsgui.ui.bench.pickers import STATUS_CHOICES, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label


class StatusDialog(FormDialog):
    """Asks for the status and its date, and says what follows from it."""

    def __init__(self, parent: QWidget, bench: Workbench) -> None:
        self._bench = bench
        self._rows = [bench.project.assignments[key] for key in bench.selection.assignments]
        self._label = tr("Set the status of {assignments}", assignments=counted(len(self._rows), "assignment"))
        super().__init__(parent, self._label, tr("OK"))
        self.status = picker(STATUS_CHOICES)
        self.status.setCurrentIndex(self.status.findData(self._rows[0].status or "planned"))
        self.date = QLineEdit(today(), placeholderText=tr("Not known"))
        self.effect = plain_label(wrap=True)
        self.form.addRow(tr("Stat&us"), self.status)
        self.form.addRow(tr("&Date"), self.date)
        self.form.addRow(self.effect)
        self.status.currentIndexChanged.connect(self.revalidate)
        self.date.textChanged.connect(self.revalidate)
        self.revalidate()

    def _chosen(self) -> tuple[Status, str]:
        status = self.status.currentData()
        with located(place=tr("Date")):
            date = parse_day(self.date.text()) if status else ""
            refuse_early_withdrawal(status, with_status(self._rows[0], status, date).status_dates)
        return status, date

    def review(self) -> None:
        status = self.status.currentData()
        self.date.setEnabled(bool(status))
        self.effect.setText(
            tr("A withdrawn assignment is not protected, interferes with nothing, and has no verdict.")
            if status == "withdrawn"
            else tr("With this status, an assignment is protected and checked.")
        )
        self._chosen()

    def carry_out(self) -> None:
        self._bench.edit(self._label, lambda project: set_status(project, self._rows, *self._chosen()))
