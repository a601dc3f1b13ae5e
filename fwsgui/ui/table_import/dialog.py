"""Preview a table as it would be read, answer its questions, and correct the guess."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QSpinBox,
    QWidget,
)

from fwsgui.bands.catalogue import Catalogue
from fwsgui.errors import InputError, printable
from fwsgui.files.disk import write_bytes
from fwsgui.files.tables.grids import parse_grid
from fwsgui.files.tables.guessing import guess_mapping
from fwsgui.files.tables.layouts import layout_text, read_layout
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.preview import first_rows, preview
from fwsgui.files.tables.questions.question import Question, question_from
from fwsgui.files.tables.remembered import recall, remember
from fwsgui.files.tables.sheet import SEPARATORS, SheetOptions
from fwsgui.files.tables.source import read_source
from fwsgui.files.tables.table import Part, Table, table_of
from fwsgui.files.text import ENCODINGS
from fwsgui.language import tr
from fwsgui.network.values import AmbiguousError
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.pickers import Choice, fill, picker
from fwsgui.ui.map.thumbnail import MapThumbnail
from fwsgui.ui.table_import.grid import ColumnGrid
from fwsgui.ui.table_import.question_bar import QuestionBar
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label, sentence
from fwsgui.ui.widgets.tasks import CancelledError, run_task

_DECIMALS = [Choice("", tr("not known")), Choice(".", tr("point")), Choice(",", tr("comma"))]
_ROLES = [Choice("links", tr("links")), Choice("sites", tr("a list of sites")), Choice("unused", tr("not read"))]


class ImportDialog(FormDialog):
    """Shows how `table` is read, and changes it as the user corrects that. `doubts` arose beyond the rows shown."""

    def __init__(
        self,
        parent: QWidget,
        name: str,
        table: Table,
        catalogue: Catalogue,
        choosers: Choosers,
        doubts: Sequence[AmbiguousError] = (),
    ) -> None:
        super().__init__(parent, tr("Import {name}", name=name), tr("Import"))
        self.resize(1180, 690)
        self.table = table
        self._name = name
        self._catalogue = catalogue
        self._choosers = choosers
        self._doubts = list(doubts)
        self.dismissed: set[tuple[int, int]] = set()
        """The sheets and columns whose ambiguous rows the user would rather leave out."""
        self._fault: InputError | None = None
        self._asked_part: Part | None = None
        self._asked_column = -1
        self._origin = plain_label(wrap=True)
        self._make_controls()
        self.grid = ColumnGrid()
        self.question = QuestionBar()
        self.account = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.map = MapThumbnail()
        self.account.setAccessibleName(tr("What is read"))
        self.as_layer = QCheckBox(tr("Add it as a &read-only reference layer, and not as my own links"))
        self._lay_out()
        self._connect()
        self._show_table(recalling=not doubts)

    @property
    def part(self) -> Part:
        """The sheet that is shown."""
        return self.table.parts[self.sheet.currentIndex()]

    def _make_controls(self) -> None:
        options = self.table.main.sheet.options
        self.sheet = picker([])
        self.role = picker(_ROLES)
        self.decimal = picker(_DECIMALS)
        self.encoding = picker([Choice(one) for one in dict.fromkeys((options.encoding, *ENCODINGS))])
        marks = {options.separator: options.separator} | SEPARATORS
        self.separator = picker([Choice(mark, word) for mark, word in marks.items()])
        self.header_line = QSpinBox(minimum=1, maximum=2000)
        self.epsg = QLineEdit(placeholderText="EPSG:25830, 30N")
        self._epsg_label = QLabel(tr("&Grid:"))

    def _lay_out(self) -> None:
        controls = QHBoxLayout()
        has_sheets = len(self.table.parts) > 1
        least_widths: dict[QWidget, int] = {self.sheet: 170, self.header_line: 60}
        is_text = bool(self.table.data and self.table.main.sheet.options.encoding)
        for label, widget, wanted in (
            (QLabel(tr("&Sheet:")), self.sheet, has_sheets),
            (QLabel(tr("Read &as:")), self.role, has_sheets),
            (QLabel(tr("&Encoding:")), self.encoding, is_text),
            (QLabel(tr("Se&parator:")), self.separator, is_text and not has_sheets),
            (QLabel(tr("&Header in line:")), self.header_line, True),
            (QLabel(tr("&Decimal mark:")), self.decimal, True),
            (self._epsg_label, self.epsg, True),
        ):
            if wanted:
                label.setBuddy(widget)
                widget.setMinimumWidth(least_widths.get(widget, 115))
                controls.addWidget(label)
                controls.addWidget(widget)
                controls.addSpacing(8)
        controls.addStretch(1)
        outcome = QHBoxLayout()
        last = QHBoxLayout()
        outcome.addWidget(self.account, 3)
        outcome.addWidget(self.map, 2)
        last.addWidget(self.as_layer, 1)
        for text, action in ((tr("L&oad a mapping..."), self._load), (tr("Save the &mapping..."), self._save)):
            button = QPushButton(text, autoDefault=False)
            button.clicked.connect(action)
            last.addWidget(button)
        self.column.insertWidget(0, self._origin)
        self.column.insertLayout(1, controls)
        self.column.insertWidget(2, self.grid, 5)
        self.column.insertWidget(3, self.question)
        self.column.insertLayout(4, outcome, 4)
        self.column.insertLayout(5, last)

    def _connect(self) -> None:
        for box in (self.encoding, self.separator):
            box.currentIndexChanged.connect(self._read_again)
        self.sheet.currentIndexChanged.connect(self._show_sheet)
        self.role.activated.connect(lambda: self._change(self.part, lambda now: now.with_role(self.role.currentData())))
        self.header_line.valueChanged.connect(self._move_header)
        self.decimal.activated.connect(
            lambda: self._change(self.part, lambda now: replace(now, decimal=self.decimal.currentData()))
        )
        self.epsg.textEdited.connect(self._type_grid)
        self.grid.chosen.connect(lambda at, use: self._change(self.part, lambda now: now.with_use(at, use)))

    def _read_again(self) -> None:
        separator = self.separator.currentData() if len(self.table.parts) == 1 else ""
        options = SheetOptions(self.encoding.currentData(), separator)
        data = self.table.data
        try:
            table = run_task(tr("Reading the table"), lambda step: table_of(read_source(data, options, step), data))
            self.table.parts = table.parts
            self.table.passed_over = table.passed_over
            self._fault = None
        except InputError as error:
            self._fault = error
        except CancelledError:
            self._fault = InputError(tr("reading was cancelled; choose again"))
        self._show_table()

    def _move_header(self, line: int) -> None:
        with self.showing_refusals():
            mapping = guess_mapping(self.part.sheet, line)
            self.part.mapping = (recall(mapping) or mapping).with_role(self.part.mapping.role)
            self._show_sheet()

    def _type_grid(self, text: str) -> None:
        try:
            grid = parse_grid(text)
        except InputError:
            grid = ""  # perhaps only half typed, and the question stays
        self._change(self.part, lambda now: replace(now, grid=grid))

    def _show_table(self, *, recalling: bool = True) -> None:
        known = [recall(part.mapping) if recalling else None for part in self.table.parts]
        for part, mapping in zip(self.table.parts, known, strict=True):
            part.mapping = mapping or part.mapping
        if recalling:
            self._doubts = []
            self.dismissed = set()
        layout = self.table.main.mapping.layout
        if any(known):
            self._say_origin(tr("as you set them last time"))
        else:
            self._say_origin(
                tr("by the layout {name}", name=layout.title) if layout else tr("as guessed from the headers")
            )
        self._rows = [first_rows(part.sheet) for part in self.table.parts]
        with QSignalBlocker(self.sheet):
            fill(self.sheet, [Choice(printable(part.sheet.name)) for part in self.table.parts])
            self.sheet.setCurrentIndex(self.table.parts.index(self.table.main))
        self._show_sheet()
        self._go_to_question()

    def _say_origin(self, origin: str) -> None:
        text = tr(
            "Columns are read {origin}. Check each one and its unit. An arrow shows what a value becomes.",
            origin=origin,
        )
        self._origin.setText(text)

    def _show_sheet(self) -> None:
        mapping = self.part.mapping
        if not self.header_line.hasFocus():
            with QSignalBlocker(self.header_line):
                self.header_line.setValue(mapping.header_line)
        self.epsg.setText(mapping.grid)
        self.grid.show_sheet(self._rows[self.sheet.currentIndex()], mapping)
        self.revalidate()

    def _change(self, part: Part, change: Callable[[Mapping], Mapping]) -> None:
        before = part.mapping
        index = self.table.parts.index(part)
        after = part.mapping = change(before)
        same_marks = (before.decimal, before.letter_o, before.grid) == (after.decimal, after.letter_o, after.grid)
        self._doubts = [
            doubt
            for doubt in self._doubts
            if doubt.sheet != index or (same_marks and before.uses[doubt.column] == after.uses[doubt.column])
        ]
        self.revalidate()

    def _answer(self, part: Part, change: Callable[[Mapping], Mapping]) -> None:
        """Sheets with the same headers take the same answer about a column."""
        role = part.mapping.role
        self._change(part, change)
        if part.mapping.role == role:
            for twin in self.table.parts_with(role):
                if twin is not part and twin.mapping.headers == part.mapping.headers and self._asked_column >= 0:
                    self._change(twin, change)
        self.epsg.setText(self.part.mapping.grid)
        self._go_to_question()

    def _dismiss(self, doubt: AmbiguousError) -> None:
        self.dismissed.add((doubt.sheet, doubt.column))
        self.revalidate()
        self._go_to_question()

    def _go_to_question(self) -> None:
        if self._asked_part is None:
            self.ok.setFocus()
            return
        self.sheet.setCurrentIndex(self.table.parts.index(self._asked_part))
        (self.epsg if self.question.wants_grid else self.question).setFocus()

    def review(self) -> None:
        mapping = self.part.mapping
        self.role.setCurrentIndex(self.role.findData(mapping.role))
        self.decimal.setCurrentIndex(max(self.decimal.findData(mapping.decimal), 0))
        for widget in (self._epsg_label, self.epsg):
            widget.setVisible(bool(mapping.read_as("easting_a", "easting_b")))
        self.grid.show_mapping(mapping)
        seen = preview(self.table, self._rows)
        self.account.setPlainText("\n".join(map(_line_of_account, seen.account)))
        self.map.show_links(seen.ends)
        self._ask(seen.errors)
        if self._fault:
            raise self._fault
        self.table.verify()
        if self._asked_part:
            raise InputError(tr("answer the question first"))

    def _ask(self, errors: list[InputError]) -> None:
        doubts = (one for one in (*errors, *self._doubts) if isinstance(one, AmbiguousError))
        doubt = next((one for one in doubts if (one.sheet, one.column) not in self.dismissed), None)
        asked: tuple[Part, Question] | None = next(self.table.questions(self._catalogue), None)
        more: list[tuple[str, Callable[[], None]]] = []
        if asked is None and doubt:
            part = self.table.parts[doubt.sheet]
            asked = part, question_from(doubt, part.mapping)
            more = [(tr("Leave such rows out"), partial(self._dismiss, doubt))]
        if asked:
            part, question = asked
            self._asked_part = part
            self._asked_column = question.column
            answers = [(one.label, partial(self._answer, part, one.apply)) for one in question.answers if one.label]
            self.question.ask(question, [*answers, *more])
        else:
            self._asked_part = None
            self._asked_column = -1
            self.question.tell_left_out(errors)
        self.grid.point_at(self._asked_column if self._asked_part is self.part else -1)

    def _load(self) -> None:
        if path := self._choosers.open(tr("Load a mapping"), tr("Mappings (*.yaml *.yml)")):
            with self.showing_refusals():
                self.table.apply(read_layout(path))
                self._say_origin(tr("as {name} says", name=path.name))
                self._doubts = []
                self._show_sheet()
                self._go_to_question()

    def _save(self) -> None:
        name = tr("{name} mapping", name=self._name)
        if path := self._choosers.save(tr("Save the mapping"), name, {".yaml": tr("Mapping")}):
            with self.showing_refusals():
                write_bytes(path, layout_text(self.table.as_layout()).encode())
                self._say_origin(tr("as {name} says", name=path.name))

    def carry_out(self) -> None:
        for part in self.table.parts_with("links", "sites"):
            remember(part.mapping)


def _line_of_account(line: str) -> str:
    return ("    " if line.startswith(" ") else "") + sentence(line.strip())
