"""One question about a table, with a button for each answer."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QVBoxLayout

from fwsgui.errors import InputError
from fwsgui.files.tables.questions.question import Question
from fwsgui.language import tr
from fwsgui.ui.widgets.messages import menu_text, plain_label, sentence
from fwsgui.ui.widgets.theme import current_theme


class QuestionBar(QFrame):
    """The framed bar under the grid. With no question, it tells of rows that would be left out."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("question")
        self.setStyleSheet(f"#question {{ border: 2px solid {current_theme().warning.name()}; border-radius: 4px; }}")
        self.wants_grid = False
        self._label = plain_label(wrap=True)
        self._answers = QHBoxLayout()
        column = QVBoxLayout(self)
        column.addWidget(self._label)
        column.addLayout(self._answers)

    def text(self) -> str:
        return self._label.text()

    def ask(self, question: Question, answers: Sequence[tuple[str, Callable[[], None]]]) -> None:
        self.wants_grid = question.wants_grid
        hint = tr("Type it under Grid.") if question.wants_grid else ""
        self._show(f"{sentence(str(question))} {hint}".strip(), answers)

    def tell_left_out(self, errors: Sequence[InputError]) -> None:
        text = errors and tr(
            "{count} of the rows shown would be left out. {sentence}",
            count=len(errors),
            sentence=sentence(str(errors[0])),
        )
        self._show(text or "", ())

    def _show(self, text: str, answers: Sequence[tuple[str, Callable[[], None]]]) -> None:
        while item := self._answers.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()
        self._label.setText(text)
        # Enter, pressed from habit, must not choose an answer.
        buttons = [QPushButton(menu_text(label), self, autoDefault=False) for label, _ in answers]
        for button, (_, action) in zip(buttons, answers, strict=True):
            button.clicked.connect(lambda *_, action=action: action())
            self._answers.addWidget(button)
            button.show()
        self._answers.addStretch(1)
        self.setFocusProxy(buttons[0] if buttons else None)  # type: ignore[arg-type]
        self.setVisible(bool(text))
