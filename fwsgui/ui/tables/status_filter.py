"""Narrows the table of assignments to a status."""

from PySide6.QtWidgets import QComboBox

from fwsgui.language import tr
from fwsgui.network.project import Edit
from fwsgui.network.records import Assignment, Status
from fwsgui.network.status import STATUSES
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.statuses import LIVE_STATUSES, legend_word

_ONE_BY_ONE: tuple[Status, ...] = (*STATUSES, "")
_CHOICES: dict[str, tuple[Status, ...]] = {
    tr("Every status"): (),
    tr("Not withdrawn"): LIVE_STATUSES,
    **{legend_word(status).capitalize(): (status,) for status in _ONE_BY_ONE},
}


class StatusFilter(QComboBox):
    """The picker beside the tabs. It shows only once some row has a status."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._has_statuses: bool | None = None
        self.setAccessibleName(tr("Filter by status"))
        self.addItems(list(_CHOICES))
        bench.replaced.connect(self._forget)
        bench.edited.connect(self._follow_edit)

    @property
    def statuses(self) -> tuple[Status, ...]:
        """The statuses to list. With none, nothing is filtered."""
        return _CHOICES[self.currentText()]

    @property
    def is_wanted(self) -> bool:
        """Whether any row has a status, or it hides rows."""
        if self._has_statuses is None:
            self._has_statuses = any(row.status for row in reversed(self._bench.project.assignments.values()))
        return self._has_statuses or bool(self.statuses)

    def _forget(self) -> None:
        self._has_statuses = None

    def _follow_edit(self, edit: Edit) -> None:
        if any(row.status for row in edit.records(Assignment)):
            self._forget()
