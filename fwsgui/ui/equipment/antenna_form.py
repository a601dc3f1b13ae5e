"""Add or change one of the user's own antennas: a maker's model that is known to meet a class."""

from collections import Counter, defaultdict

from msgspec.structs import replace
from PySide6.QtWidgets import QLineEdit, QWidget

from fwsgui.equipment.antenna_classes import ANTENNA_CLASSES, class_title
from fwsgui.language import counted, tr
from fwsgui.network.library import antenna_from_texts, parse_name, save_entry
from fwsgui.network.project import Project
from fwsgui.network.records import Pattern
from fwsgui.network.stations import names_an_antenna
from fwsgui.network.values import number_text
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.fields import open_picker, placed_by_label, set_text, text_of
from fwsgui.ui.widgets.form import FormDialog

_LABELS = {"name": tr("Model"), "gain_dbi": tr("Gain, dBi"), "class": tr("Class")}
_EXPLANATION = tr("Every link that names this model gets its class, in reference layers too. A link's own gain wins.")


def _unknown_models(project: Project) -> dict[str, Counter[float | None]]:
    """Return the models that rows name and the library lacks, each with the gains that those ends state."""
    gains: dict[str, Counter[float | None]] = defaultdict(Counter)
    for row in project.assignments.values():
        gains[row.antenna_a][row.gain_a_dbi] += 1
        gains[row.antenna_b][row.gain_b_dbi] += 1
    commonest = sorted(gains, key=lambda name: -gains[name].total())[: pickers.MOST_CHOICES]
    return {name: gains[name] for name in commonest if name and not names_an_antenna(project, name)}


class AntennaDialog(FormDialog):
    """The form of a model's name, gain and class."""

    def __init__(self, parent: QWidget, bench: Workbench, old: Pattern | None, class_name: str = "") -> None:
        """Changes `old`; or, with none, adds a model whose class starts as `class_name`."""
        super().__init__(parent, tr("Your own antenna"), tr("Save"), _EXPLANATION)
        self._bench = bench
        self._old = old
        self._models = _unknown_models(bench.project)
        self.saved_name = ""
        models = [Choice(name, f"{name}    {counted(gains.total(), 'end')}") for name, gains in self._models.items()]
        hint = tr("Type a name, or pick a model that your links name") if models else ""
        self.name = open_picker(models, hint)
        self.name.setCompleter(None)  # type: ignore[arg-type]  # a new name would complete to a whole label
        self.gain = QLineEdit()
        classes = [Choice(name, class_title(name)) for name in ANTENNA_CLASSES]
        if old and old.cuts:
            classes.insert(0, Choice("", tr("None: its pattern counts")))
        self.antenna_class = picker(classes)
        self.antenna_class.setCurrentIndex(
            max(self.antenna_class.findData(old.antenna_class if old else class_name), 0)
        )
        if old:
            set_text(self.name, old.name)
            self.gain.setText(number_text(old.gain_dbi))
        self.form.addRow(tr("&Model:"), self.name)
        self.form.addRow(tr("&Gain, dBi:"), self.gain)
        self.form.addRow(tr("&Class:"), self.antenna_class)
        self.name.activated.connect(self._take_model)

    def _take_model(self) -> None:
        name = text_of(self.name)
        self.name.setEditText(name)  # without its count
        gains = self._models.get(name, Counter())
        if stated := [gain_dbi for gain_dbi, _ in gains.most_common() if gain_dbi is not None]:
            self.gain.setText(number_text(stated[0]))

    def carry_out(self) -> None:
        with placed_by_label(_LABELS):
            name = parse_name(text_of(self.name))
            antenna = antenna_from_texts(name, self.gain.text(), self.antenna_class.currentData())
        if self._old:
            antenna = replace(antenna, cuts=self._old.cuts)
        with self._bench.project.drafting(tr("Save the antenna {name}", name=name)) as edit:
            save_entry(self._bench.project, antenna, self._old)
        self._bench.commit(edit)
        self.saved_name = name
