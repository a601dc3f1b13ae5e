"""A form for a calculation's numbers."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QFormLayout,
    QFrame,
    QLineEdit,
    QScrollArea,
    QWidget,
)

from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, Values
from fwsgui.network.values import number_text
from fwsgui.ui.widgets.messages import tooltip


class Inputs(QScrollArea):
    """A box for each of a calculation's `Parameter`s."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 50)
        self.boxes: dict[str, QLineEdit] = {}
        self._parameters: Sequence[Parameter] = ()

    def offer(self, parameters: Sequence[Parameter], values: Values, examples: Collection[str] = ()) -> None:
        """The default of an input among `examples` is only shown, in an empty box."""
        if parameters is not self._parameters:
            page = QWidget()
            form = QFormLayout(page)
            form.setContentsMargins(0, 0, 4, 0)
            form.setVerticalSpacing(3)
            self._parameters = parameters
            self.boxes = {}
            for parameter in parameters:
                box = self.boxes[parameter.name] = QLineEdit(
                    placeholderText=tr("optional") if parameter.optional else ""
                )
                box.setMinimumWidth(70)
                about = tr("{low:g} to {high:g}. {help}", low=parameter.low, high=parameter.high, help=parameter.help)
                box.setToolTip(tooltip(about.strip()))
                box.textEdited.connect(self.changed)
                form.addRow(f"{parameter.label}, {parameter.unit}" if parameter.unit else parameter.label, box)
            self.setWidget(page)
        for parameter in parameters:
            is_example = parameter.name in examples
            if is_example:
                self.boxes[parameter.name].setPlaceholderText(tr("e.g. {value:g}", value=parameter.default))
            value = values.get(parameter.name, None if is_example else parameter.default)
            self.boxes[parameter.name].setText(number_text(None if value is None else float(value)))

    def values(self) -> dict[str, float]:
        """Raises InputError for what is not a number."""
        return {
            parameter.name: parameter.read(text)
            for parameter in self._parameters
            if (text := self.boxes[parameter.name].text().strip())
        }
