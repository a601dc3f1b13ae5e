"""What the equipment forms share."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QLineEdit, QPushButton

from fwsgui.errors import InputError
from fwsgui.ui.bench import pickers
from fwsgui.ui.widgets.messages import plain_label
from fwsgui.ui.widgets.theme import current_theme

Field = QLineEdit | QComboBox


def text_of(field: Field) -> str:
    return pickers.chosen(field) if isinstance(field, QComboBox) else field.text()


def set_text(field: Field, text: str) -> None:
    if isinstance(field, QLineEdit):
        field.setText(text)
        return
    index = field.findData(text)
    field.setCurrentIndex(index)
    if index < 0:
        field.setEditText(text)


def on_change(field: Field, follow: Callable[[], object]) -> None:
    signal = field.currentTextChanged if isinstance(field, QComboBox) else field.textChanged
    signal.connect(follow)


def open_picker(choices: list[pickers.Choice], hint: str) -> QComboBox:
    """Return a picker that can be typed in, and that shows `hint` while it is empty."""
    box = pickers.picker(choices, editable=True)
    if line := box.lineEdit():
        line.setPlaceholderText(hint)
    return box


def faint_label(text: str = "", *, wrap: bool = False) -> QLabel:
    label = plain_label(text, wrap=wrap)
    label.setStyleSheet(f"color: {current_theme().faint.name()}")
    return label


def add_button(row: QHBoxLayout, text: str, action: Callable[[], object]) -> QPushButton:
    button = QPushButton(text, autoDefault=False)
    button.clicked.connect(lambda: action())
    row.addWidget(button)
    return button


@contextmanager
def placed_by_label(labels: Mapping[str, str]) -> Iterator[None]:
    """A refusal names its field as the form does, and not as a file or a command would."""
    try:
        yield
    except InputError as error:
        error.place = labels.get(error.place, error.place)
        raise
