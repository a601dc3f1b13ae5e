"""A tab of the equipment library: a list to choose from, and what is known of the chosen entry."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QLabel, QTableWidget, QWidget

from fwsgui.language import counted, tr
from fwsgui.network.equipping import working_hz
from fwsgui.network.library import Entry, users_of
from fwsgui.network.records import Assignment, Assumption
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.messages import confirm

_EXAMPLE_MHZ = 6175
_EXAMPLE_WIDTH_MHZ = 28


def add_labelled(row: QHBoxLayout, text: str, widget: QWidget, stretch: int = 1) -> None:
    label = QLabel(text)
    label.setBuddy(widget)
    row.addWidget(label)
    row.addWidget(widget, stretch)


def example_row(bench: Workbench) -> Assignment | None:
    """Return the row whose values the library starts from: the selection's first, or else the project's."""
    rows = bench.project.assignments
    return rows.get(next(iter(bench.selection.assignments or rows), 0))


class ExampleCarrier(NamedTuple):
    """The frequency and the width that the library's plots and tables start from."""

    frequency_mhz: float
    width_mhz: float


def example_carrier(bench: Workbench) -> ExampleCarrier:
    """Return the carrier of `example_row`, as far as that has one."""
    row = example_row(bench)
    if row is None:
        return ExampleCarrier(_EXAMPLE_MHZ, _EXAMPLE_WIDTH_MHZ)
    fit = bench.survey.fit(row)
    return ExampleCarrier(working_hz(fit) / 1e6 or _EXAMPLE_MHZ, (fit.width_hz or 0) / 1e6 or _EXAMPLE_WIDTH_MHZ)


class Shelf(QWidget):
    """The base of the library's tabs."""

    changed = Signal()
    """What is chosen or typed has changed, so `describe` is due."""
    activated = Signal()
    """An entry was double-clicked."""
    attempted = Signal(object)
    """Asks the dialog to run an action, and to show its refusal."""

    table: QTableWidget

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.bench = bench

    def relist(self, name: str = "") -> None:
        """List the entries anew, and choose the one called `name`."""

    def describe(self) -> None:
        """Show the chosen entry. Raises InputError for a value that cannot be read."""

    def to_give(self) -> dict[str, str]:
        """Return the chosen entry, by the names that `parse_equipment` reads. Empty if there is nothing to give."""
        return {}

    def attempt(self, action: Callable[[], object]) -> Callable[[], None]:
        return lambda: self.attempted.emit(action)

    def uses_text(self, entry: Entry) -> str:
        users = users_of(self.bench.project, entry)
        if not users:
            return tr("No link or assumption names it yet.")
        assumptions = sum(isinstance(user, Assumption) for user in users)
        if not assumptions:
            return tr("Named by {assignments}.", assignments=counted(len(users), "assignment"))
        return tr(
            "Named by {assignments} and {assumptions}.",
            assignments=counted(len(users) - assumptions, "assignment"),
            assumptions=counted(assumptions, "assumption"),
        )

    def delete_entry(self, entry: Entry) -> None:
        if users_of(self.bench.project, entry):
            question = tr("Delete {name}?", name=entry.name)
            effect = tr("They keep the name, which then supplies nothing.")
            if not confirm(self, question, f"{self.uses_text(entry)} {effect}", tr("Delete")):
                return
        self.bench.edit(tr("Delete {name}", name=entry.name), lambda project: project.remove(entry))
        self.relist()
