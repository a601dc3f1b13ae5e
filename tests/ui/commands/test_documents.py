import csv
import time

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QMenu

from fwsgui.ui.shell.faults import FaultReporter
from fwsgui.ui.shell.help import PAGES, HelpWindow
from fwsgui.ui.widgets.tasks import CancelledError, run_task
from tests.helpers import OWN_PLAN, at, on, real_file, table
from tests.ui.user import click_button, retype


def edit(user):
    user.click_cell(0, "Width, MHz")
    user.type("28")


def test_the_first_start(user):
    assert "FWS Planner" in user.window.windowTitle()
    assert "made up" in user.banner
    smallest = user.window.minimumSizeHint()
    assert smallest.width() <= 1366 and smallest.height() <= 700


def test_save_close_and_start_again(start, tmp_path):
    user = start()
    edit(user)
    rows = user.rows
    user.bench.show(user.bench.catalogue.get("F.383/A2/28"))
    user.tables.assignments.setColumnWidth(0, 222)
    user.will_choose(tmp_path / "net")
    user.will("Cancel", "Save")
    assert not user.window.close()
    assert user.window.close()
    again = start()
    assert (again.bench.path, again.rows) == (tmp_path / "net.fws", rows)
    assert "F.383/A2/28" in [arrangement.id for arrangement in again.bench.shown]
    assert again.window.preferences.text("layout/assignment").startswith("222 ")
    assert not again.window.isWindowModified()


def test_a_failed_save_keeps_the_work(user, tmp_path):
    edit(user)
    user.will_choose(tmp_path / "absent" / "net.fws")
    user.will("Save", "OK")
    user.press("Ctrl+N")
    assert "net.fws: No such file" in user.told[-1]
    assert user.window.isWindowModified()
    assert user.rows[0]["width_mhz"] == "28"


def test_unsaved_work_is_recovered_after_a_crash(start, home, qtbot):
    user = start()
    edit(user)
    qtbot.waitUntil(lambda: bool(list(home.glob("recovery/*.fws"))))
    assert start().told == []  # the first window is alive
    user.crash()
    again = start(answers=["Recover"])
    assert again.rows == user.rows
    assert again.window.isWindowModified()
    again.will("Don't save")
    again.window.close()
    assert list(home.glob("recovery/*.fws")) == []


def test_a_damaged_project_changes_nothing(user, tmp_path):
    (tmp_path / "bad.fws").write_bytes(b"rubbish")
    user.will_choose(tmp_path / "bad.fws")
    user.will("OK")
    user.press("Ctrl+O")
    assert "bad.fws: header: not an FWS Planner project" in user.told[0]
    assert len(user.rows) == 16


def test_a_table_with_a_bad_row_and_its_recent_entry(start, tmp_path):
    path = tmp_path / "links.csv"
    path.write_text(table(on("F.383/29.65", "1"), at("x")))
    user = start(path, ["Go on"])
    assert "line 3, column tx_a_mhz" in user.told[0]
    assert (len(user.rows), user.bench.path) == (1, None)
    assert "1 row was left out" in user.banner
    menu = user.window.commands.menus["Open &recent"]
    menu.aboutToShow.emit()
    assert "links.csv" in menu.actions()[0].text()


@pytest.mark.parametrize(("name", "count"), [("us-6ghz-10ghz.csv", 369), ("gothenburg.csv", 359)])
def test_real_tables_show_their_links(start, name, count):
    user = start(real_file(f"links/{name}"))
    assert len(user.column("Link")) == count
    assert all(row.marks for row, _ in user.canvas.frame().rows())
    assert len(user.canvas.frame().rows()) > 4


def test_exports(user, tmp_path):
    def fill(dialog):
        dialog.pixels_across.setValue(1200)
        dialog.pixels_down.setValue(700)
        click_button(dialog, "Save...")

    user.will_choose(tmp_path / "figure.png")
    user.will(fill)
    user.press("Ctrl+E")
    assert QImage(tmp_path / "figure.png").size().toTuple() == (1200, 700)
    for command, column, first in (
        ("export-links", "tx_b_mhz", "6197.24"),
        ("export-findings", "rule", "duplex"),
        ("export-channels", "centre_mhz", "2032.5"),
    ):
        user.will_choose(tmp_path / f"{command}.csv")
        user.choose(command)
        assert (
            next(csv.DictReader((tmp_path / f"{command}.csv").read_text(encoding="utf-8-sig").splitlines()))[column]
            == first
        )


def test_define_an_arrangement(user, home):
    def fill(dialog):
        retype(dialog.id, "Mine")
        retype(dialog.lower_half, "f0 - 900 + 30 n")
        assert "outside 5925-6425 MHz" in dialog.problem.text()
        assert not dialog.ok.isEnabled()
        retype(dialog.lower_half, "f0 - 250 + 30 n")
        assert "280 MHz" in dialog.facts.toPlainText()
        click_button(dialog, "Add")

    user.will(fill)
    user.choose("define")
    assert user.bench.catalogue.get("Mine").channel("1").centre_hz == 5_955_000_000
    assert user.in_lane("Mine", 5955)

    def change(dialog):
        dialog.yaml.setPlainText(dialog.yaml.toPlainText().replace("1..6", "1..2"))
        dialog.keep.setChecked(True)
        click_button(dialog, "Change")

    user.will(change)
    user.follow("Change or remove")
    assert len(user.bench.catalogue.get("Mine").channels) == 4
    assert "1..2" in (home / "plans" / "Mine.yaml").read_text(encoding="utf-8")
    user.press("Ctrl+Z")
    assert len(user.bench.catalogue.get("Mine").channels) == 12


def test_add_a_plan_file(user, tmp_path):
    path = tmp_path / "own.yaml"
    path.write_text(OWN_PLAN.replace("1..3", "x"))
    user.will_choose(path)
    user.will("OK")
    user.choose("add-plan")
    assert "own.yaml: line 9" in user.told[0]
    path.write_text(OWN_PLAN)
    user.choose("add-plan")
    assert "Own/10" in user.details
    user.press("Ctrl+Z")
    assert user.bench.catalogue.find("Own/10") is None
    path.write_text(OWN_PLAN + "# Peñón\n", encoding="cp1252")
    user.choose("add-plan")
    assert "own.yaml: read as cp1252" in user.banner


def test_an_unexpected_error_is_shown_and_logged_and_the_work_survives(user, home, qtbot):
    edit(user)
    faults = FaultReporter(user.window, user.window.recovery.copy_now)
    try:
        user.will("OK")
        QTimer.singleShot(
            0, lambda: user.bench.edit("Broken", lambda project: (project.remove(project.settings), 1 / 0))
        )
        qtbot.waitUntil(lambda: bool(user.told))
    finally:
        faults.close()
    assert "ZeroDivisionError" in user.told[0]
    assert "Traceback" in (home / "fwsgui.log").read_text(encoding="utf-8")
    assert (user.rows[0]["width_mhz"], user.bench.project.settings.high_low_radius_m) == ("28", 100)
    assert len(list(home.glob("recovery/*.fws"))) == 1


def test_long_work_can_be_cancelled(user):
    def forever(progress):
        while True:
            time.sleep(0.01)
            progress(0.5)

    timer = QTimer(interval=20)
    timer.timeout.connect(
        lambda: QApplication.activeModalWidget() and click_button(QApplication.activeModalWidget(), "Cancel")
    )
    timer.start()
    with pytest.raises(CancelledError):
        run_task("Working", forever)
    timer.stop()


def test_help(user):
    user.press("F1")
    window = user.window.findChild(HelpWindow)
    window.contents.setCurrentRow(PAGES.index("rules.md"))
    assert "off-raster" in window.page.toPlainText()
    window.close()


def test_the_view_menu_hides_and_shows_a_pane(user):
    menu = next(menu for menu in user.window.findChildren(QMenu) if menu.title().replace("&", "") == "Panes")
    for action, pane in zip(menu.actions(), user.window.panes.optional.values(), strict=True):
        for shown in (False, True):
            menu.aboutToShow.emit()
            action.trigger()
            assert pane.isVisible() is shown
