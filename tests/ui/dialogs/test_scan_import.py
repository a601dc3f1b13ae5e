from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from fwsgui.rules.scan_trace import Trace


def test_questions_are_answered_by_keyboard(user, tmp_path):
    rows = (f"{mhz}000,{-60 if mhz == 5945 else -100},{20 + mhz % 7}\n" for mhz in range(5925, 6000))
    (tmp_path / "roof.csv").write_text("A,<b>B,C\n" + "".join(rows))

    def answer(dialog):
        assert not dialog.ok.isEnabled() and "may not be a level" in dialog.problem.text()
        QTest.keyClick(dialog.levels, Qt.Key.Key_Down)
        QTest.keyClick(dialog.levels, Qt.Key.Key_Space)
        assert dialog.levels.item(1).text() == 'Column 2 "<b>B"'
        assert not dialog.ok.isEnabled() and "kHz or Hz" in dialog.problem.text()
        QTest.keyClicks(dialog.unit, "k")
        assert dialog.preview.chart.series[0].y.max() == -60 and "2-76" in dialog.account.text()
        QTest.keyClick(dialog.levels, Qt.Key.Key_Return)

    user.will_choose(tmp_path / "roof.csv")
    user.will(answer)
    user.choose("add-scan")
    (scan,) = user.bench.project.scans.values()
    assert (Trace(scan).hz[0], Trace(scan).db.max()) == (5_925_000_000, -60)


def test_the_choice_can_be_changed_or_cancelled(user, tmp_path):
    rows = (f"{mhz},{mhz - 5000},-100,-50\n" for mhz in range(5925, 6000))
    (tmp_path / "roof.csv").write_text("Frequency,IF,Level,Limit\n" + "".join(rows))

    def answer(dialog):
        ticked = [dialog.levels.item(row).checkState() == Qt.CheckState.Checked for row in range(4)]
        assert ticked == [False, False, True, False] and dialog.ok.isEnabled()
        dialog.frequency.setCurrentIndex(1)
        assert dialog.preview.chart.series[0].x[0] == 925
        dialog.levels.item(2).setCheckState(Qt.CheckState.Unchecked)
        assert not dialog.ok.isEnabled() and dialog.preview.chart is None
        dialog.reject()

    user.will_choose(tmp_path / "roof.csv")
    user.will(answer)
    user.choose("add-scan")
    assert not user.bench.project.scans
