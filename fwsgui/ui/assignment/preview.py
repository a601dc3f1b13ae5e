"""A plan before it is applied: its changes, what it leaves wrong, and the spectrum before and after."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QScrollArea, QSplitter, QTabWidget, QTreeWidget, QTreeWidgetItem, QWidget

from fwsgui.language import tr
from fwsgui.network.records import Assignment
from fwsgui.planning.assignment.plan import Plan
from fwsgui.reports.assignment import problems, tuning_cells, verdict
from fwsgui.rules.checker import Checker
from fwsgui.ui.bench.shown import arrangements_to_show
from fwsgui.ui.bench.tuning import tuning_text
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.export.figure import Figure, FigureOptions
from fwsgui.ui.spectrum.scene import Scene
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label, tooltip

_FIGURE_WIDTH = 1000


def _list(headers: list[str], rows: Sequence[Sequence[str]]) -> QTreeWidget:
    tree = QTreeWidget()
    tree.setRootIsDecorated(False)
    tree.setUniformRowHeights(True)
    tree.setHeaderLabels(headers)
    items = [QTreeWidgetItem(list(row)) for row in rows]
    for item, row in zip(items, rows, strict=True):
        item.setToolTip(len(row) - 1, tooltip(row[-1]))
    tree.addTopLevelItems(items)
    tree.header().setMinimumSectionSize(130)
    for column in range(len(headers)):
        tree.resizeColumnToContents(column)
    return tree


def _tuning(plan: Plan, row: Assignment) -> str:
    if not (row.tx_a_hz or row.tx_b_hz):
        return tr("no channel")
    return f"{tuning_text(plan.checker.survey, row)} {tuning_cells(plan, row)[-1]}"


class PreviewDialog(FormDialog):
    """The proposed plan, to apply or to go back from."""

    def __init__(self, parent: QWidget, bench: Workbench, plan: Plan, seed: int) -> None:
        super().__init__(parent, tr("Proposed plan"), tr("Apply"), verdict(plan), cancel=tr("Back"))
        self.plan = plan
        links = plan.checker.project.links
        wrong = problems(plan)
        shown = arrangements_to_show(plan.checker.survey, saved=False)

        def picture(title: str, checker: Checker) -> QScrollArea:
            figure = Figure(Scene(checker, shown, "site", bench.hidden), FigureOptions(title, _FIGURE_WIDTH))
            pixmap = figure.preview(_FIGURE_WIDTH, self.devicePixelRatio())
            area = QScrollArea(alignment=Qt.AlignmentFlag.AlignHCenter)
            area.setWidget(QLabel(pixmap=pixmap))
            return area

        self.pictures = QTabWidget()
        self.lists = QTabWidget()
        before = picture(tr("Before"), bench.checker)
        after = picture(tr("After"), plan.checker)
        before.verticalScrollBar().valueChanged.connect(after.verticalScrollBar().setValue)
        after.verticalScrollBar().valueChanged.connect(before.verticalScrollBar().setValue)
        self.pictures.addTab(before, tr("B&efore"))
        self.pictures.addTab(after, tr("A&fter"))
        self.pictures.setCurrentIndex(1)
        changes = [
            (links[new.link].name, new.arrangement, _tuning(plan, old), _tuning(plan, new)) for old, new in plan.changes
        ]
        self.lists.addTab(
            _list([tr("Link"), tr("Arrangement"), tr("Before"), tr("After")], changes),
            tr("&Changes ({count:,})", count=len(changes)),
        )
        self.lists.addTab(
            _list([tr("Link"), tr("Rule"), tr("Cause")], wrong), tr("&Problems left ({count:,})", count=len(wrong))
        )
        self.lists.setCurrentIndex(int(bool(wrong)))
        split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        split.addWidget(self.pictures)
        split.addWidget(self.lists)
        split.setSizes([350, 200])
        self.column.addWidget(split, 1)
        self.column.addWidget(
            plain_label(tr("Seed {seed} and {steps} steps give this plan again.", seed=seed, steps=plan.steps))
        )
        self.problem.hide()
        self.ok.setEnabled(bool(changes))
        self.resize(_FIGURE_WIDTH + 60, min(800, self.screen().availableSize().height() - 70))
