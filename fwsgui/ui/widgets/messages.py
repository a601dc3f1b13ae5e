"""Telling and asking. Users' text is always shown as plain text, never as markup."""

import re
from collections.abc import Callable, Sequence
from html import escape

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QMessageBox, QPushButton, QSizePolicy, QToolButton, QWidget

from fwsgui.language import tr
from fwsgui.rules.finding import Level
from fwsgui.ui.widgets.icons import icon, verdict_icon
from fwsgui.ui.widgets.theme import current_theme

APP_NAME = "FWS Planner"
_STARTS_WITH_A_NAME = re.compile(r"\w*_|[\w-]+\.\w{2,4}\b")

Offer = tuple[str, Callable[[], object]]
"""A label, and what choosing it does."""


class _WrappedLabel(QLabel):
    """A label that claims the height of all its lines, since Qt does not enlarge a window for wrapped text."""

    def setText(self, text: str) -> None:
        super().setText(text)
        self._claim_height()

    def event(self, event: QEvent) -> bool:
        is_handled = super().event(event)
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Show, QEvent.Type.FontChange):
            self._claim_height()
        return is_handled

    def _claim_height(self) -> None:
        if self.isVisible():
            area = self.contentsRect()
            lines = self.fontMetrics().boundingRect(area, Qt.TextFlag.TextWordWrap, self.text())
            self.setMinimumHeight(lines.height() + self.height() - area.height())


class OneLineLabel(QLabel):
    """A label that takes the width that is left. Longer text ends in an ellipsis, and is whole in the tooltip."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def shown_text(self) -> str:
        return self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.contentsRect().width())

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.drawText(self.contentsRect(), self.alignment(), self.shown_text())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip:
            self.setToolTip("" if self.shown_text() == self.text() else tooltip(self.text()))
        return super().event(event)


def plain_label(text: str = "", *, wrap: bool = False) -> QLabel:
    label = _WrappedLabel() if wrap else QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setText(text)
    return label


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is markup, so make it markup that shows `text` exactly."""
    return f"<qt>{escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def menu_text(text: str) -> str:
    """Escape ampersands, which in menus and on buttons would underline the next letter."""
    return " ".join(text.split()).replace("&", "&&")


def sentence(text: str) -> str:
    """Give `text` a capital and a full stop. The name of a file or a column that it starts with stays as it is."""
    start = text[:1] if _STARTS_WITH_A_NAME.match(text) else text[:1].upper()
    return start + text[1:] + ("" if text.endswith((".", "?")) else ".")


def ask(
    parent: QWidget | None,
    headline: str,
    text: str,
    answers: Sequence[str],
    details: str = "",
    kind: QMessageBox.Icon = QMessageBox.Icon.Question,
    default: int = 0,
) -> int:
    """Ask in a message box, and return the index of the answer. Enter gives `default`, and Escape the last."""
    box = QMessageBox(kind, APP_NAME, "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{headline}\n\n{text}".strip())
    box.setDetailedText(details)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[default])
    box.setEscapeButton(buttons[-1])
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return next((index for index, button in enumerate(buttons) if button is clicked), len(buttons) - 1)


def confirm(parent: QWidget | None, headline: str, text: str, verb: str, details: str = "") -> bool:
    """Ask with two buttons, `verb` and Cancel, and return whether the user goes on."""
    return ask(parent, headline, text, [verb, tr("Cancel")], details) == 0


def tell(parent: QWidget | None, headline: str, text: str, details: str = "") -> None:
    ask(parent, headline, text, [tr("OK")], details, QMessageBox.Icon.Warning)


class Banner(QFrame):
    """A message across the window that does not stop the work."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self._mark = QLabel()
        self.label = plain_label(wrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._offer: Offer | None = None
        self._button = QPushButton()
        self._button.clicked.connect(self._take_offer)
        self._close = QToolButton(autoRaise=True)
        self._close.setAccessibleName(tr("Dismiss"))
        self._close.clicked.connect(self.hide)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 2, 4, 2)
        for widget in (self._mark, self.label, self._button, self._close):
            row.addWidget(widget, 1 if widget is self.label else 0)
        self._level = Level.NOTE
        self.hide()

    def post(self, level: Level, text: str, offer: Offer | None = None) -> None:
        self._level = level
        self._offer = offer
        self.label.setText(text)
        self._button.setText(offer[0] if offer else "")
        self._button.setVisible(offer is not None)
        self.restyle()
        self.show()

    def withdraw_refusal(self) -> None:
        if self._level is Level.ERROR:
            self.hide()

    def retract(self, start: str) -> None:
        if self.label.text().startswith(start):
            self.hide()

    def withdraw_stale(self) -> None:
        """The work has moved on. A warning stays, since what it says is still so."""
        if self._level is not Level.WARNING:
            self.hide()

    def restyle(self) -> None:
        theme = current_theme()
        self._mark.setPixmap(verdict_icon(self._level, theme).pixmap(16))
        self._close.setIcon(icon("close", theme))
        self.setStyleSheet(
            f"#banner {{ background: {(theme.tint if self._level is Level.NOTE else theme.guard).name()}; }}"
        )

    def _take_offer(self) -> None:
        if self._offer:
            _, action = self._offer
            action()
