"""The count of failing receivers, at the right of the status bar. A click goes to the first."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton

from fwsgui.language import tr
from fwsgui.reports.tables import failures_text, within_operator_text
from fwsgui.rules.finding import Grade, Tally
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.steps import show_finding
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.messages import tooltip
from fwsgui.ui.widgets.theme import current_theme


class FailureCount(QToolButton):
    """Counts the failures of the user's own links; or with `reference`, those within the layers."""

    def __init__(self, bench: Workbench, *, reference: bool) -> None:
        super().__init__(autoRaise=True)
        self._bench = bench
        self._reference = reference
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.clicked.connect(self._go_to_first)
        for signal in (bench.changed, bench.interference.updated):
            signal.connect(self.refresh)

    def _text(self, tally: Tally) -> str:
        counts = failures_text(tally)
        if self._reference and self._bench.checker.tally().failures:
            return tr("Reference: {counts}", counts=counts)
        if tally.within_operator:
            counts = tr("{counts}; {within:,} within one operator", counts=counts, within=tally.within_operator)
        if self._reference:
            return tr("Reference failures: {counts}", counts=counts)
        return tr("Failures: {counts}", counts=counts)

    def refresh(self) -> None:
        tally = self._bench.checker.tally(reference=self._reference)
        self.setVisible(bool(tally.failures))
        self.setText(self._text(tally))
        self.setIcon(verdict_icon(Grade.FIRM if tally.grades[Grade.FIRM] else Grade.ASSUMED, current_theme()))
        self.setToolTip(tooltip(f"{within_operator_text(tally)} {tr('Click to go to the first.')}".strip()))

    def _go_to_first(self) -> None:
        bench = self._bench
        failures = (one for one in bench.checker.findings() if one.grade in (Grade.FIRM, Grade.ASSUMED))
        if first := next((one for one in failures if one.reference == self._reference), None):
            show_finding(bench, first)
