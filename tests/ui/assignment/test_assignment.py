from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from fwsgui.ui.assignment.searching import SearchDialog
from tests.benchmarks.assignment import crowded_rows
from tests.helpers import checked
from tests.ui.user import click_button


def test_a_search_is_stopped_previewed_applied_and_undone(user):
    user.bench.load(checked(*crowded_rows(40, power_dbm=50)), "Made up")
    before, seen = dict(user.bench.project.assignments), []

    def attend():
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, SearchDialog) and dialog.stop.isEnabled():
            click_button(dialog, "Stop")
        elif hasattr(dialog, "plan"):
            seen.append((dialog.lists.tabText(0), user.bench.project.assignments == before))
            click_button(dialog, "Apply")

    def ask(dialog):
        dialog.excluded.setText("99")
        assert not dialog.ok.isEnabled()
        dialog.excluded.clear()
        dialog.seconds.setValue(3600)
        timer = QTimer(dialog, interval=20)
        timer.timeout.connect(attend)
        timer.start()
        click_button(dialog, "Search")
        timer.stop()

    user.will(ask)
    user.choose("assign")
    assert seen == [("&Changes (40)", True)]
    assert all(row.tx_a_hz for row in user.bench.project.assignments.values())
    user.choose("undo")
    assert user.bench.project.assignments == before
