"""The project's criterion for interference, and what is assumed."""

from PySide6.QtWidgets import QCheckBox, QWidget

from fwsgui.interference.method import Method
from fwsgui.language import tr
from fwsgui.network.parameters import settled
from fwsgui.network.settings import SETTINGS
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.inputs import Inputs


class InterferenceDialog(FormDialog):
    """A box for each of the interference analysis's settings."""

    def __init__(self, parent: QWidget, bench: Workbench) -> None:
        super().__init__(parent, tr("Interference criterion"), tr("Apply"), tr("These are saved with the project."))
        self._bench = bench
        self.inputs = Inputs()
        self.inputs.offer(SETTINGS, {one.name: getattr(bench.project.settings, one.name) for one in SETTINGS})
        self.inputs.changed.connect(self.revalidate)
        self.column.insertWidget(1, self.inputs, 1)
        settings = bench.project.settings
        # The commands' options can leave these in a project. The window only offers the way back.
        self.simplified = QCheckBox(
            tr("Keep the &simplified method that a command saved: free space, ideal masks or a plain radius")
        )
        self.simplified.setChecked(True)
        self.column.insertWidget(2, self.simplified)
        self.simplified.setVisible(Method.of(settings) != Method(settings))

    def review(self) -> None:
        settled(SETTINGS, self.inputs.values())

    def carry_out(self) -> None:
        values: dict[str, object] = {**self.inputs.values()}
        if not self.simplified.isChecked():
            values |= {"free_space": False, "ideal_masks": False, "radius_km": None}
        self._bench.edit(
            tr("Change the interference criterion"), lambda project: project.update(project.settings, **values)
        )
