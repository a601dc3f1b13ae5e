"""Enter and edit the passive repeaters of a link."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QStackedLayout, QTabWidget, QWidget

from fwsgui.bands.fitting import ENDS
from fwsgui.errors import InputError
from fwsgui.files.link_table.repeater_columns import MOST_REPEATERS
from fwsgui.language import counted, tr
from fwsgui.network.equipping import working_hz
from fwsgui.network.records import Assignment, Repeater
from fwsgui.network.stations import location
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.fields import add_button, faint_label
from fwsgui.ui.equipment.repeater_form import RepeaterForm
from fwsgui.ui.equipment.repeater_page import Stop, describe_repeaters
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.theme import current_theme


def edit_repeaters(parent: QWidget, bench: Workbench, row: Assignment | None = None) -> None:
    """Edit the repeaters of `row`, or of the first selected assignment.

    The link's others that had the same change with it.
    """
    project = bench.project
    row = row or project.assignments[bench.selection.assignments[0]]
    link = project.links[row.link]
    rows = [one for one in project.assignments_of(link.id) if one.repeaters == row.repeaters]
    ends = [
        Stop(project.site_label(link.site(end)) or end.upper(), location(project, link, row, end)[0]) for end in ENDS
    ]
    if link.layer:
        explanation = tr("{name} is in a reference layer, so its repeaters are read-only.", name=link.name)
    else:
        assignments = counted(len(rows), "assignment")
        explanation = tr("In order from A to B, for {assignments} of {name}.", assignments=assignments, name=link.name)
    hz = working_hz(bench.survey.fit(row))
    dialog = RepeatersDialog(parent, bench, row.repeaters, ends, hz, explanation, is_read_only=bool(link.layer))
    if dialog.run():
        bench.edit(
            tr("Set the repeaters of {name}", name=link.name),
            lambda project: [project.update(one, repeaters=dialog.repeaters) for one in rows],
        )


class RepeatersDialog(FormDialog):
    """A tab for each repeater. Once it is accepted, `repeaters` are the new ones."""

    def __init__(
        self,
        parent: QWidget,
        bench: Workbench,
        repeaters: tuple[Repeater, ...],
        ends: Sequence[Stop],
        hz: int,
        explanation: str,
        *,
        is_read_only: bool = False,
    ) -> None:
        self.repeaters = repeaters
        self._bench = bench
        self._ends = ends
        self._hz = hz
        self._is_read_only = is_read_only
        cancel = tr("Close") if is_read_only else tr("Cancel")
        super().__init__(parent, tr("Passive repeaters"), tr("Save"), explanation, cancel=cancel)
        self.resize(820, 540)
        self.tabs = QTabWidget()
        self.page = PageView()
        self.page.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._direct = faint_label(tr("This link is direct. Add a repeater if its path has one."))
        self._direct.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack = QStackedLayout()
        self._stack.addWidget(self._direct)
        self._stack.addWidget(self.tabs)
        buttons = QHBoxLayout()
        self._add_button = add_button(buttons, tr("&Add a repeater"), self._add)
        self._remove_button = add_button(buttons, tr("&Remove it"), self._remove)
        self._move_button = add_button(buttons, tr("&Move it towards A"), self._move)
        buttons.addStretch(1)
        self.column.insertLayout(1, buttons)
        self.column.insertLayout(2, self._stack)
        self.column.insertWidget(3, self.page, 1)
        for repeater in repeaters:
            self._add_form(repeater)
        self.tabs.currentChanged.connect(self.revalidate)
        self.ok.setVisible(not self._is_read_only)
        self.revalidate()

    @property
    def forms(self) -> list[RepeaterForm]:
        tabs = map(self.tabs.widget, range(self.tabs.count()))
        return [tab for tab in tabs if isinstance(tab, RepeaterForm)]

    def _add_form(self, repeater: Repeater) -> RepeaterForm:
        form = RepeaterForm(self._bench, repeater)
        if self._is_read_only:
            form.kind.setEnabled(False)
            form.fields["name"].setEnabled(False)
            for line in form.findChildren(QLineEdit):
                line.setReadOnly(True)
        form.changed.connect(self.revalidate)
        self.tabs.addTab(form, "")
        return form

    def _add(self) -> None:
        form = self._add_form(Repeater())
        self.tabs.setCurrentWidget(form)
        self.revalidate()
        form.fields["name"].setFocus()

    def _remove(self) -> None:
        form = self.forms[self.tabs.currentIndex()]
        self.tabs.removeTab(self.tabs.currentIndex())
        form.deleteLater()
        self.revalidate()

    def _move(self) -> None:
        self.tabs.tabBar().moveTab(self.tabs.currentIndex(), self.tabs.currentIndex() - 1)
        self.revalidate()

    def _repeaters(self) -> tuple[Repeater, ...]:
        repeaters = []
        for index, form in enumerate(self.forms):
            try:
                repeaters.append(form.repeater())
            except InputError as error:
                error.place = ", ".join(filter(None, (self.tabs.tabText(index), error.place)))
                raise
        return tuple(repeaters)

    def review(self) -> None:
        count = self.tabs.count()
        for index in range(count):
            self.tabs.setTabText(index, tr("Repeater {number}", number=index + 1))
        self._stack.setCurrentWidget(self.tabs if count else self._direct)
        self._add_button.setEnabled(not self._is_read_only and count < MOST_REPEATERS)
        self._remove_button.setEnabled(not self._is_read_only and count > 0)
        self._move_button.setEnabled(not self._is_read_only and self.tabs.currentIndex() > 0)
        repeaters = self._repeaters()
        page = Page(current_theme())
        describe_repeaters(page, self._ends, repeaters, self._hz)
        self.page.show_page(page, keep_place=True)

    def carry_out(self) -> None:
        self.repeaters = self._repeaters()
