"""The list of the project's assumptions, to add to, change and delete."""

from PySide6.QtWidgets import QHBoxLayout, QWidget

from fwsgui.language import grouped, tr
from fwsgui.network.equipping import EQUIPMENT_LABELS, equipment_texts
from fwsgui.network.records import Assumption
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.coverage import kinds_of, reached_by
from fwsgui.ui.equipment.fields import add_button
from fwsgui.ui.equipment.give import GiveDialog
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.grids import fill_grid, grid

_PADDING_PX = 14
_EXPLANATION = tr(
    "An assumption fills in what a link does not state. Where several give a value, an operator's wins over a band's, "
    "and a band's over the project's."
)


def show_assumptions(parent: QWidget, bench: Workbench) -> None:
    """Opens the list; or, while the project has no assumption, the form for its first."""
    if bench.project.assumptions:
        AssumptionsDialog(parent, bench).run()
    else:
        GiveDialog(parent, bench, only_assume=True).run()


class AssumptionsDialog(FormDialog):
    """A table of the assumptions, with how many assignments each reaches."""

    stays_open = True

    def __init__(self, parent: QWidget, bench: Workbench) -> None:
        super().__init__(parent, tr("Assumptions"), tr("&Edit..."), _EXPLANATION, cancel=tr("Close"))
        self.resize(1120, 360)
        self._bench = bench
        self._kinds = kinds_of(bench.survey, bench.project.assignments.values())
        self._shown: list[Assumption] = []
        self.table = grid([tr("Operator"), tr("Band, MHz"), tr("Assignments"), *EQUIPMENT_LABELS.values()])
        self.table.setAccessibleName(tr("Assumptions"))
        self.table.doubleClicked.connect(self.accept)
        buttons = QHBoxLayout()
        add_button(buttons, tr("&Add..."), self._add)
        self._delete_button = add_button(buttons, tr("&Delete"), self._delete)
        buttons.addStretch(1)
        self.column.insertWidget(1, self.table, 1)
        self.column.insertLayout(2, buttons)
        self._list()

    def _cells(self, assumption: Assumption) -> list[str]:
        texts = equipment_texts(assumption)
        scope = [texts["operator"] or tr("Every operator"), texts["band"] or tr("Every band")]
        reach = grouped(reached_by(assumption, self._kinds).total())
        return [*scope, reach, *(texts[name] for name in EQUIPMENT_LABELS)]

    def _list(self) -> None:
        """Selects the assumption that has just been added or changed, if there is one."""
        before = self._shown
        assumptions = self._bench.project.assumptions.values()
        self._shown = sorted(assumptions, key=lambda one: (one.operator.casefold(), one.low_hz or 0))
        place = min(max(self.table.currentRow(), 0), len(self._shown) - 1)
        fill_grid(self.table, map(self._cells, self._shown))
        for column in range(self.table.columnCount() - 1):
            self.table.setColumnWidth(column, self.table.columnWidth(column) + _PADDING_PX)
        self.table.selectRow(next((row for row, one in enumerate(self._shown) if one not in before), place))
        self.table.setFocus()
        for button in (self.ok, self._delete_button):
            button.setEnabled(bool(self._shown))

    def _add(self) -> None:
        GiveDialog(self, self._bench, only_assume=True).run()
        self._list()

    def _delete(self) -> None:
        assumption = self._shown[self.table.currentRow()]
        self._bench.edit(tr("Delete an assumption"), lambda project: project.remove(assumption))
        self._list()

    def carry_out(self) -> None:
        GiveDialog(self, self._bench, editing=self._shown[self.table.currentRow()]).run()
        self._list()
