"""docs/tutorial.md, step by step and by the keys that it names.

FWSGUI_PICTURES=docs/images renews its pictures of the window. report.png shows three pages of the PDF that this writes.
"""

import os
from pathlib import Path

from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.user import click_button


def test_the_tutorial(user, tmp_path):
    def picture(name, widget=user.window):
        if folder := os.environ.get("FWSGUI_PICTURES"):
            widget.grab().save(str(Path(folder, f"{name}.png")))

    def enter(dialog, *entries):
        dialog.activateWindow()
        user.qtbot.waitUntil(dialog.isActiveWindow)
        for keys, text in entries:
            for key in keys.split():
                QTest.keySequence(dialog.focusWidget(), QKeySequence(key))
            QTest.keyClicks(dialog.focusWidget(), text)
        dialog.trials.finish()
        return " ".join(dialog.results.page.toPlainText().split())

    def add_link(dialog):
        ends = ("", "Dam"), ("Tab", "Lake"), ("Tab", "41 12 00 N 3 42 00 W"), ("Tab", "1010")
        equipment = ("Alt+H", "100 ft"), ("Alt+G", "1.8 m"), ("Alt+B", "lower 6"), ("Alt+R", "Example 6 GHz")
        said = enter(dialog, *ends, *equipment)
        assert "Passes" in said and "256QAM, 178 Mbit/s" in said
        assert "margin 56.4 dB" in said and dialog.channels.currentItem().text(0) == "4' H"
        dialog.resize(1340, 720)  # the screen of the tests is smaller
        QApplication.processEvents()
        picture("editor", dialog)
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)

    def change_link(dialog):
        assert "Fade margin, dB 36.8 56.2" in enter(dialog, ("Alt+W", "10 mW"))
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Escape)

    user.will_choose(tmp_path / "office.fws")
    user.press("Ctrl+S")
    user.bench.said.emit("")
    picture("start")
    user.press("Ctrl+G")
    user.type("6197.24")
    assert "Channel 1'" in user.details and "5945.2" in user.details

    user.press("F8")
    assert "222.39 MHz apart" in user.details
    picture("finding")
    user.press("Ctrl+.", "Ctrl+Z")
    assert "duplex" in user.failed
    user.press("Ctrl+Y")
    assert user.failed == ["high-low", "needs-agreement", "outside-block"]

    user.will(add_link)
    user.press("Ctrl+L")
    assert (user.rows[-1]["link"], user.rows[-1]["system"]) == ("Dam - Lake", "Example 6 GHz")
    user.will(change_link)
    user.press("Ctrl+Return", "Ctrl+K")
    picture("window")

    user.will_choose(tmp_path / "report")
    user.will("Save...")
    user.press("Ctrl+P")
    assert "Fails." in PdfReader(tmp_path / "report.pdf").pages[0].extract_text()

    user.will_choose(tmp_path / "field.fws")
    user.press("Ctrl+Shift+S")
    user.window.documents.open(tmp_path / "office.fws")
    user.choose("compare")
    assert user.column("Difference") == ["→ retuned", "+ added"]
    picture("compare")
    click_button(user.tables, "Take all")
    assert user.rows[-1]["link"] == "Dam - Lake"
