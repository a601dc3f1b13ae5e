"""Asks which assignments are to have channels chosen, and to what end."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QSpinBox, QWidget

from fwsgui.errors import InputError
from fwsgui.language import counted, grouped, tr
from fwsgui.planning.assignment.request import GOALS, Request, own_rows, parse_excluded, waiting_rows
from fwsgui.ui.assignment.searching import Limits, search
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.tasks import CancelledError

_ABOUT = tr("Chooses channel, side and polarisation within each assignment's arrangement. You see the plan first.")
_MOST = 2**31 - 1


class AssignDialog(FormDialog):
    """The request. Its main button searches, shows the plan, and applies it if the user agrees."""

    def __init__(self, parent: QWidget, bench: Workbench) -> None:
        super().__init__(parent, tr("Assign channels"), tr("Search"), _ABOUT)
        self.bench = bench
        project = bench.project
        own = own_rows(project)
        selected = tuple(sorted(set(own).intersection(bench.selection.assignments)))
        self._scopes = {
            tr("Those selected"): selected,
            tr("Those with no channel"): waiting_rows(project),
            tr("All"): own,
        }
        self.scope = QComboBox()
        self.goal = QComboBox()
        for name, rows in self._scopes.items():
            if rows:
                self.scope.addItem(f"{name} ({grouped(len(rows))})", name)
        # One selected row is more often where the cursor was left than a choice.
        if len(selected) == 1 and self._scopes[tr("Those with no channel")]:
            self.scope.setCurrentIndex(1)
        for goal, name in GOALS.items():
            self.goal.addItem(name, goal)
        self.excluded = QLineEdit(placeholderText=tr("Channels, or ranges in MHz: 1, 8, 6100-6130"))
        self.scans = QCheckBox(tr("Avoid channels that are occupied in a scan"))
        self.scans.setChecked(True)
        self.seconds = QSpinBox(minimum=1, maximum=86_400, value=10, suffix=" s")
        self.seed = QSpinBox(minimum=0, maximum=_MOST, value=1)
        self.steps = QSpinBox(minimum=0, maximum=_MOST)
        self.steps.setSpecialValueText(tr("By the clock"))
        self.steps.setToolTip(tr("The same seed and steps give the same plan"))
        self.form.addRow(tr("&Assignments"), self.scope)
        self.form.addRow(tr("&Goal"), self.goal)
        self.form.addRow(tr("E&xclude"), self.excluded)
        self.form.addRow("", self.scans)
        self.form.setRowVisible(self.scans, bool(project.scans))
        self.form.addRow(tr("&Longest search"), self.seconds)
        self.form.addRow(tr("S&eed"), self.seed)
        self.form.addRow(tr("S&teps"), self.steps)
        self.steps.valueChanged.connect(lambda steps: self.seconds.setEnabled(not steps))
        self.excluded.textChanged.connect(self.revalidate)
        self.scope.currentIndexChanged.connect(self.revalidate)
        self.revalidate()

    def _request(self) -> Request:
        if not self.scope.count():
            raise InputError(tr("the project has no links of your own"))
        rows = self._scopes[self.scope.currentData()]
        excluded = parse_excluded(self.excluded.text(), self.bench.project, self.bench.catalogue, rows)
        return Request(rows, self.goal.currentData(), excluded, self.scans.isChecked())

    def review(self) -> None:
        self._request()

    def carry_out(self) -> None:
        limits = Limits(self.seed.value(), self.seconds.value(), self.steps.value() or None)
        plan = search(self, self.bench, self._request(), limits)
        # By now the search has loaded the compiler, on its own thread.
        from fwsgui.ui.assignment.preview import PreviewDialog

        if not PreviewDialog(self, self.bench, plan, limits.seed).run():
            raise CancelledError
        label = tr("Assign {channels}", channels=counted(len(plan.changes), "channel"))
        self.bench.edit(label, lambda project: [project.put(row) for _, row in plan.changes])
