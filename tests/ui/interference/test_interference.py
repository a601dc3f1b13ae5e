import csv
from threading import Event

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from fwsgui.rules.finding import Level
from fwsgui.ui.bench import follower
from fwsgui.ui.spectrum.frame import ROW, STRIP_ROW, Frame, height_without_rows
from tests.helpers import checked
from tests.interference.helpers import link
from tests.planning.test_finder import NEW
from tests.ui.user import click_button, retype

BEHIND = link("<b>Behind</b>", -0.2, -0.1, mhz=5945.2, tx_b_mhz=6197.24, width_mhz=29.65)


def load(user, *rows):
    user.bench.load(checked(*rows), "Made up")
    return user.window.tables


def click_strip(user, channel, pol):
    canvas = user.window.spectrum.canvas
    frame, hz = canvas.frame(), user.bench.catalogue.get("F.383/29.65").channel(channel).centre_hz
    QTest.mouseClick(
        canvas.viewport(),
        Qt.MouseButton.LeftButton,
        pos=QPoint(int(frame.x(hz)), frame.strip_rows[pol] + STRIP_ROW // 2),
    )


def interference(user):
    return [f.level for f in user.bench.checker.findings() if f.rule == "interference"]


def test_see_why_a_channel_is_blocked_and_assign_a_clean_one(user):
    load(user, NEW, BEHIND)
    user.click_cell(0, "Link")
    user.choose("find-channel")
    click_strip(user, "1", "H")
    page = user.window.details.toPlainText()
    assert "blocked by 62" in page and "<b>Behind</b>, end" in page and "Free space: 32.448" in page
    assert (user.rows[0]["tx_a_mhz"], len(user.bench.selection.case_stations)) == ("", 2)
    click_strip(user, "8", "V")
    assert (user.rows[0]["tx_a_mhz"], user.rows[0]["pol_b"], interference(user)) == ("6152.75", "V", [])
    user.choose("undo")
    assert user.rows[0]["tx_a_mhz"] == ""


def test_less_power_clears_a_channel(user):
    tables = load(user, NEW, link("Ahead", 0.2, 0.3, mhz=5945.2, width_mhz=29.65, power_a_dbm=-60))
    user.click_cell(0, "Link")
    user.choose("find-channel")
    click_strip(user, "1", "V")
    assert "with 40.5 dB less power" in user.window.details.toPlainText()
    user.window.details._page.actions[0]()
    (now,) = tables.channels.selected_keys()
    assert (user.rows[0]["power_a_dbm"], interference(user), 0 < now.margin_db < 0.5) == ("-20.5", [], True)


def test_the_rule_follows_edits_the_criterion_and_deletion(user, tmp_path):
    tables = load(
        user,
        NEW | {"channel": "1", "power_a_dbm": -30, "power_b_dbm": -30},
        BEHIND | {"power_a_dbm": -30, "power_b_dbm": -30},
    )
    assert interference(user) == [Level.ERROR] * 2
    user.choose("tab-receiver")
    user.will_choose(tmp_path / "out.csv")
    tables.button("Export...").click()
    assert [
        row["verdict"] for row in csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines())
    ] == [
        "pass",
        "fail",
        "fail",
        "pass",
    ]

    def answer(dialog):
        retype(dialog.inputs.boxes["degradation_db"], "10")
        click_button(dialog, "Apply")

    user.will(answer)
    tables.button("Criterion...").click()
    assert interference(user) == []
    user.choose("undo")
    user.window.editing.delete_assignments([min(user.bench.project.assignments)])
    assert (interference(user), len(tables.interference.table.rows)) == ([], 2)


def test_in_the_background_edits_overtake_the_work(user, qtbot, monkeypatch):
    monkeypatch.setattr(follower, "AT_ONCE", 0)
    edited, work = Event(), follower._Job.run
    monkeypatch.setattr(follower._Job, "run", lambda job: edited.wait(60) and work(job))
    load(user, NEW | {"channel": "1"}, BEHIND)
    bench, first = user.bench, min(user.bench.project.assignments)
    user.click_cell(0, "Link")
    assert "being worked out" in user.window.details.toPlainText()
    bench.interference._start()
    user.window.editing.delete_assignments([first])
    edited.set()
    qtbot.waitUntil(lambda: not bench.interference.busy)
    assert interference(user) == []
    user.choose("undo")
    qtbot.waitUntil(lambda: not bench.interference.busy)
    assert interference(user) == [Level.ERROR] * 2


def test_a_figure_has_room_for_the_strip_and_every_row(user):
    load(user, NEW | {"channel": "8"}, BEHIND)
    user.click_cell(0, "Link")
    user.choose("find-channel")
    canvas = user.window.spectrum.canvas
    height = height_without_rows(canvas.content, canvas.span) + 4 * ROW
    frame = Frame(canvas.content, *canvas.span, 1000, height)
    assert (list(frame.strip_rows), len(frame.keys), len(frame.rows())) == (["H", "V"], 4, 4)
