"""What the dialogs share: a form, a line that says what is wrong, and an OK that waits until nothing is."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QMargins, QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QFrame,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.ui.widgets.messages import plain_label, sentence
from fwsgui.ui.widgets.tasks import CancelledError
from fwsgui.ui.widgets.theme import current_theme


def screen_space(window: QWidget) -> QSize:
    """Return the size of the screen, less what the system adds round a window."""
    return window.screen().availableSize() - QSize(10, 36)


class FormDialog(QDialog):
    """The base of every dialog. A subclass fills `form`, checks it in `review` and acts in `carry_out`."""

    stays_open = False
    """Whether it stays open after its main button has done its work."""
    enter_accepts = True
    """This is off where the user types only to look, and the main button would change the project."""

    def __init__(
        self, parent: QWidget, title: str, verb: str, explanation: str = "", *, cancel: str = tr("Cancel")
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(460)
        self.form = QFormLayout()
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.problem = plain_label(wrap=True)
        self.problem.setStyleSheet(f"color: {current_theme().error.name()}")
        self._asked: list[str] = []
        self.buttons = QDialogButtonBox()
        self.buttons.addButton(cancel, QDialogButtonBox.ButtonRole.RejectRole)
        self.ok = self.buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.column = QVBoxLayout(self)
        if explanation:
            self.column.addWidget(plain_label(explanation, wrap=True))
        self.column.addLayout(self.form)
        self.column.addWidget(self.problem)

    def review(self) -> None:
        """Bring any preview up to date. Raises InputError if the form cannot be accepted."""

    def doubts(self) -> list[str]:
        """Return a question for each figure that can be read but is unlikely, to ask before it is kept."""
        return []

    def _is_confirmed(self) -> bool:
        """The first press of the main button only asks."""
        doubts = self.doubts()
        asked = self._asked
        self._asked = doubts
        if not doubts or doubts == asked:
            return True
        again = tr("If that is right, press {button} again.", button=self.ok.text().replace("&", ""))
        self.problem.setText(" ".join([*doubts, again]))
        return False

    def carry_out(self) -> None:
        """Do what the dialog is for. If this raises InputError or CancelledError, the dialog stays open."""

    @contextmanager
    def showing_refusals(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problem.setText(sentence(str(error)))
        except CancelledError:
            pass

    def revalidate(self) -> None:
        try:
            self.review()
            problem = ""
        except InputError as error:
            problem = sentence(str(error))
        self.problem.setText(problem)
        self.ok.setEnabled(not problem)

    def accept(self) -> None:
        with self.showing_refusals():
            self.review()
            if not self._is_confirmed():
                return
            self.carry_out()
            if not self.stays_open:
                super().accept()

    def _fit_the_screen(self) -> QVBoxLayout:
        """On a small screen the form scrolls, over buttons that stay in sight. Returns the layout for them."""
        space_px = screen_space(self)
        layout = self.column
        self.setMinimumWidth(min(self.minimumWidth(), space_px.width()))
        least = self.column.minimumSize().grownBy(QMargins(0, 0, 0, self.buttons.sizeHint().height()))
        if least.width() > space_px.width() or least.height() > space_px.height():
            area = QScrollArea(widgetResizable=True)
            inside = QWidget()
            area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            area.setFrameShape(QFrame.Shape.NoFrame)
            self.column.setContentsMargins(0, 0, 0, 0)
            inside.setLayout(self.column)
            area.setWidget(inside)
            layout = QVBoxLayout(self)
            layout.addWidget(area)
            self.resize(self.size().expandedTo(least.grownBy(QMargins(20, 20, 20, 20))))
        if self.testAttribute(Qt.WidgetAttribute.WA_Resized):
            self.resize(self.size().boundedTo(space_px))
        return layout

    def keyPressEvent(self, event: QKeyEvent) -> None:
        focus = self.focusWidget()
        if self.enter_accepts or event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif isinstance(focus, QPushButton):
            focus.click()

    def run(self) -> bool:
        # Added last, so that the fields come first when the dialog opens and when tabbing.
        self._fit_the_screen().addWidget(self.buttons)
        self.ok.setDefault(True)
        accepted = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return accepted
