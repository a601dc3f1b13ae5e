"""Dialogs that ask for one value."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QWidget

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.frequency import mhz, parse_frequency, parse_number
from fwsgui.errors import InputError
from fwsgui.language import cited, tr
from fwsgui.network.records import MAX_RADIUS_M
from fwsgui.network.values import number_text, parse_text
from fwsgui.ui.widgets.form import FormDialog


class Prompt(FormDialog):
    """A dialog of one box, whose text `check` accepts or refuses."""

    def __init__(
        self, parent: QWidget, title: str, explanation: str, label: str, text: str, check: Callable[[str], object]
    ) -> None:
        super().__init__(parent, title, tr("OK"), explanation)
        self._check = check
        self.box = QLineEdit(text)
        self.box.selectAll()
        self.box.textChanged.connect(self.revalidate)
        self.form.addRow(label, self.box)
        self.ok.setEnabled(bool(text))

    def review(self) -> None:
        if not parse_text(self.box.text()):
            raise InputError(tr("this cannot be left empty"))
        self._check(self.box.text())

    def answer(self) -> str:
        """Run the dialog and return the text, which is empty if the user cancels."""
        return self.box.text().strip() if self.run() else ""


def ask_reason(parent: QWidget, title: str, explanation: str, label: str) -> str:
    return Prompt(parent, title, explanation, label, "", parse_text).answer()


def _radius_m(text: str) -> float:
    radius_m = float(parse_number(text))
    if not 0 <= radius_m <= MAX_RADIUS_M:
        raise InputError(tr("the radius is 0 to {limit} m", limit=MAX_RADIUS_M))
    return radius_m


def ask_radius(parent: QWidget, radius_m: float) -> float | None:
    explanation = tr("Links that send in opposite halves of a band from sites this close get a high-low warning.")
    text = Prompt(
        parent, tr("High-low radius"), explanation, tr("&Radius, m:"), number_text(radius_m), _radius_m
    ).answer()
    return _radius_m(text) if text else None


def ask_reference(parent: QWidget, arrangement: Arrangement) -> str:
    """Ask for another f0, and return the id of the arrangement moved to it."""
    reference = arrangement.reference
    assert reference

    def moved(text: str) -> str:
        return arrangement.moved_to(parse_frequency(text)).id

    explanation = tr(
        "{clause} allows another {name} by agreement. This adds a moved copy of {id} to assign from. The band's edges "
        "and your links stay where they are.",
        clause=cited(arrangement.rules.movable),
        name=reference.name,
        id=arrangement.id,
    )
    text = Prompt(
        parent,
        tr("Move {name}", name=reference.name),
        explanation,
        f"{reference.name}, &MHz:",
        mhz(reference.hz),
        moved,
    ).answer()
    return moved(text) if text else ""
