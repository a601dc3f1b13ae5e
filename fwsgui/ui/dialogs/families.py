"""Which families of band plans apply to the project."""

from PySide6.QtWidgets import QCheckBox, QWidget

from fwsgui.errors import InputError
from fwsgui.language import tr, translated
from fwsgui.ui.dialogs.form import FormDialog
from fwsgui.ui.messages import menu_text, plain_label
from fwsgui.ui.workbench import Workbench


class FamiliesDialog(FormDialog):
    def __init__(self, parent: QWidget, bench: Workbench) -> None:
        explanation = tr("A row that names no arrangement is judged by the best fit in these families.")
        super().__init__(parent, tr("Families of plans"), tr("Apply"), explanation)
        self._bench = bench
        self.boxes: dict[str, QCheckBox] = {}
        every = [arrangement for plan in bench.catalogue.plans for arrangement in plan.arrangements]
        for family in bench.catalogue.families:
            box = self.boxes[family] = QCheckBox(menu_text(translated(family)))
            box.setChecked(family not in bench.project.settings.families_off)
            box.toggled.connect(self.revalidate)
            bands = sorted({a.band for a in every if a.family == family}, key=lambda band: band.span)
            self.form.addRow(box, plain_label(", ".join(translated(band.name) for band in bands), wrap=True))
        self.setMinimumWidth(560)

    def review(self) -> None:
        if not any(box.isChecked() for box in self.boxes.values()):
            raise InputError(tr("at least one family must apply"))

    def carry_out(self) -> None:
        off = tuple(family for family, box in self.boxes.items() if not box.isChecked())
        self._bench.edit(
            tr("Choose the families of plans"), lambda project: project.update(project.settings, families_off=off)
        )
