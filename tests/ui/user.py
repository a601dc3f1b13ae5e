"""Drives the real window with mouse and keys."""

from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence, QTextCursor, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QMessageBox

from fwsgui.rules.finding import Level
from fwsgui.ui.shell.application import make_window, open_first
from fwsgui.ui.spectrum.frame import ROW
from tests.helpers import exported

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def click_button(parent, text):
    button = next(
        b for b in parent.findChildren(QAbstractButton) if b.text().replace("&", "") == text and b.isVisible()
    )
    QTest.mouseClick(button, LEFT)


def retype(box, text):
    box.selectAll()
    QTest.keyClick(box, Qt.Key.Key_Delete)
    QTest.keyClicks(box, text)


class User:
    def __init__(self, qtbot, monkeypatch, path, answers):
        self.qtbot, self._monkeypatch = qtbot, monkeypatch
        self.window = window = make_window()
        self.bench, self.canvas, self.tables = window.bench, window.spectrum.canvas, window.tables
        self.told, self._answers = [], list(answers)
        self._watch = QTimer(interval=5)
        self._watch.timeout.connect(self._answer)
        self._watch.start()
        window.resize(1366, 768)
        window.show()
        window.panes.reset()
        self._activate()
        open_first(window, path)
        self.settle()

    def look_away(self):
        self._watch.stop()

    def leave(self):
        self.look_away()
        self.bench.undo_stack.setClean()
        self.window.close()
        self.window.deleteLater()
        assert not self._answers, "a dialog that was expected never came"

    def crash(self):
        """What is left when the process dies: the files, with no lock held."""
        self.window.recovery._due.stop()  # or its next copy would take the lock again
        self.window.recovery._lock.unlock()
        self.window.hide()

    def _activate(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def settle(self):
        for _ in range(3):
            QApplication.processEvents()
        if self.window.isVisible() and not self.window.isActiveWindow() and not QApplication.activePopupWidget():
            self._activate()

    def will(self, *answers):
        """For each coming dialog, a button's text, or a function that deals with it."""
        self._answers += answers

    def will_choose(self, path):
        for name in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))

    def _answer(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog.property("seen") or hasattr(dialog, "cancellable"):
            return
        dialog.setProperty("seen", True)
        if isinstance(dialog, QMessageBox):
            self.told.append(dialog.text())
        try:
            assert self._answers, f"unexpected dialog: {dialog.windowTitle()} {self.told[-1:]}"
            answer = self._answers.pop(0)
            click_button(dialog, answer) if isinstance(answer, str) else answer(dialog)
            assert not dialog.isVisible(), f"the dialog stayed open: {dialog.problem.text()}"
        finally:
            if dialog.isVisible():
                dialog.reject()

    def press(self, *keys):
        for key in keys:
            QTest.keySequence(QApplication.activePopupWidget() or QApplication.focusWidget(), QKeySequence(key))
            self.settle()

    def type(self, text):
        for character in text:
            QTest.keyClicks(QApplication.focusWidget(), character)
        self.press("Return")

    def choose(self, command):
        action = self.window.commands[command]
        self.window.commands.refresh()
        assert action.isEnabled()
        action.trigger()
        self.settle()

    def click(self, widget, point, modifier=PLAIN):
        QTest.mouseClick(widget.viewport(), LEFT, modifier, point)
        self.settle()

    def click_cell(self, row, title, modifier=PLAIN):
        view = self.tables.current
        index = view.table.index(row, [column.title for column in view.source.columns].index(title))
        view.show_columns([*view.shown_columns(), index.column()])
        view.scrollTo(index)
        view.setFocus()
        self.click(view, view.visualRect(index).center(), modifier)

    def column(self, title):
        view = self.tables.current
        at = [column.title for column in view.source.columns].index(title)
        return [view.table.index(row, at).data() for row in range(view.table.rowCount())]

    def follow(self, text):
        """Click the link in the details pane that has this text."""
        pane = self.window.details
        found = pane.document().find(text)
        assert not found.isNull(), pane.toPlainText()
        cursor = QTextCursor(found)
        cursor.setPosition(found.selectionStart() + 2)
        pane.setTextCursor(cursor)
        pane.ensureCursorVisible()
        self.click(pane, pane.cursorRect(cursor).center())

    def in_row(self, label, mhz, pol="H"):
        frame = self.canvas.frame()
        top = next(top for row, top in frame.rows() if row.label == label)
        return QPoint(round(frame.x(mhz * 1e6)), top + ROW * (1 if pol == "H" else 3) // 4)

    def in_lane(self, arrangement, mhz):
        frame = self.canvas.frame()
        top = next(top for lane, top, _ in frame.lanes if getattr(lane, "id", "") == arrangement)
        return QPoint(round(frame.x(mhz * 1e6)), top + 6)

    def drag(self, start, end, release=True):
        viewport = self.canvas.viewport()
        QTest.mousePress(viewport, LEFT, PLAIN, start)
        QTest.mouseMove(viewport, end)
        if release:
            QTest.mouseRelease(viewport, LEFT, PLAIN, end)
        self.settle()

    def wheel(self, point, steps):
        at, turn = QPointF(point), QPoint(0, 120 * steps)
        event = QWheelEvent(at, at, QPoint(), turn, Qt.MouseButton.NoButton, PLAIN, Qt.ScrollPhase.NoScrollPhase, False)
        QApplication.sendEvent(self.canvas.viewport(), event)

    @property
    def details(self):
        return self.window.details.toPlainText()

    @property
    def banner(self):
        return self.window.banner.label.text() if self.window.banner.isVisible() else ""

    @property
    def rows(self):
        return exported(self.bench.checker)

    @property
    def failed(self):
        return sorted(
            f.rule for f in self.bench.checker.findings() if f.level is not Level.NOT_CHECKED and not f.reference
        )
