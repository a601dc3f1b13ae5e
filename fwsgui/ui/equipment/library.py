"""The equipment library: antennas, radios and classes of masks, each on its own tab."""

from collections.abc import Callable

from PySide6.QtWidgets import QDialogButtonBox, QPushButton, QTabWidget, QWidget

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.antennas import AntennaShelf
from fwsgui.ui.equipment.exchange import load_equipment, save_equipment
from fwsgui.ui.equipment.give import GiveDialog
from fwsgui.ui.equipment.masks import MaskShelf
from fwsgui.ui.equipment.radios import RadioShelf
from fwsgui.ui.equipment.shelf import Shelf
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label
from fwsgui.ui.widgets.tasks import CancelledError

Exchange = Callable[[Workbench, Choosers], str]


def show_library(parent: QWidget, bench: Workbench, choosers: Choosers, shelf: str) -> None:
    """`shelf` is the tab to open on: `antennas`, `radios` or `masks`."""
    LibraryDialog(parent, bench, choosers, shelf).run()


def _exchange_from_menu(bench: Workbench, choosers: Choosers, exchange: Exchange) -> None:
    try:
        if outcome := exchange(bench, choosers):
            bench.post(Level.NOTE, outcome)
    except InputError as error:
        bench.post(Level.ERROR, str(error))


def load_file(bench: Workbench, choosers: Choosers) -> None:
    _exchange_from_menu(bench, choosers, load_equipment)


def save_file(bench: Workbench, choosers: Choosers) -> None:
    _exchange_from_menu(bench, choosers, save_equipment)


class LibraryDialog(FormDialog):
    """Holds the three tabs. Its main button passes the chosen entry to `GiveDialog`."""

    enter_accepts = False

    def __init__(self, parent: QWidget, bench: Workbench, choosers: Choosers, shelf: str) -> None:
        super().__init__(parent, tr("Equipment library"), tr("&Give it to links..."), cancel=tr("Close"))
        self.resize(1180, 660)
        self._bench = bench
        self._choosers = choosers
        self.antennas = AntennaShelf(bench, choosers)
        self.radios = RadioShelf(bench)
        self.masks = MaskShelf(bench)
        self._shelves: dict[str, Shelf] = {"antennas": self.antennas, "radios": self.radios, "masks": self.masks}
        self.tabs = QTabWidget()
        self.tabs.addTab(self.antennas, tr("&Antennas"))
        self.tabs.addTab(self.radios, tr("&Radios"))
        self.tabs.addTab(self.masks, tr("&Masks and thresholds"))
        self.tabs.setCurrentWidget(self._shelves[shelf])
        self.outcome = plain_label(wrap=True)
        self.column.insertWidget(0, self.tabs, 1)
        self.column.insertWidget(1, self.outcome)
        self._add_file_button(tr("&Load a file..."), load_equipment)
        self._save_button = self._add_file_button(tr("&Save yours as a file..."), save_equipment)
        for one in self._shelves.values():
            one.changed.connect(self.revalidate)
            one.activated.connect(self.ok.click)
            one.attempted.connect(self._attempt)
        self.tabs.currentChanged.connect(self.revalidate)
        self.shelf.table.setFocus()
        self.revalidate()

    @property
    def shelf(self) -> Shelf:
        return list(self._shelves.values())[self.tabs.currentIndex()]

    def _add_file_button(self, text: str, exchange: Exchange) -> QPushButton:
        def act() -> None:
            outcome = exchange(self._bench, self._choosers)
            if outcome and exchange is load_equipment:
                for shelf in self._shelves.values():
                    shelf.relist()
            self.outcome.setText(outcome)
            self.outcome.setVisible(bool(outcome))

        button = self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ResetRole)
        button.clicked.connect(lambda: self._attempt(act))
        return button

    def _attempt(self, action: Callable[[], object]) -> None:
        self.revalidate()
        try:
            action()
        except InputError as error:
            # Not as a sentence, since it starts with the name of a file.
            self.problem.setText(str(error))

    def revalidate(self) -> None:
        super().revalidate()
        project = self._bench.project
        self.outcome.hide()
        self.ok.setEnabled(self.ok.isEnabled() and bool(self.shelf.to_give()))
        self._save_button.setEnabled(bool(project.patterns or project.radios))

    def review(self) -> None:
        self.shelf.describe()

    def carry_out(self) -> None:
        if not GiveDialog(self, self._bench, self.shelf.to_give()).run():
            raise CancelledError
