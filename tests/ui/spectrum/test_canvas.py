import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from fwsgui.bands.frequency import Span
from fwsgui.ui.widgets.theme import DARK, LIGHT
from tests.helpers import at, checked, on
from tests.ui.user import LEFT, PLAIN, click_button

MAIN = "F.383/29.65"


def test_wheel_zooms_at_the_cursor_and_double_click_fits(user):
    whole, point = user.canvas.span, user.in_lane(MAIN, 6004.5)
    under = user.canvas.frame().hz(point.x())
    user.wheel(point, 5)
    assert user.canvas.span.width_hz < whole.width_hz / 3
    assert user.canvas.frame().hz(point.x()) == pytest.approx(under, abs=10)
    QTest.mouseDClick(user.canvas.viewport(), LEFT, PLAIN, QPoint(400, 5))
    assert user.canvas.span == whole


def test_drag_and_keys_pan_zoom_and_fit(user):
    whole, frame = user.canvas.span, user.canvas.frame()
    user.drag(QPoint(500, 8), QPoint(400, 8))
    assert user.canvas.span.low_hz == pytest.approx(frame.hz(frame.left + 100), abs=10)
    user.press("Home", "Right")
    assert user.canvas.span == whole.shifted(whole.width_hz // 10)
    user.press("+")
    assert user.canvas.span.width_hz == pytest.approx(whole.width_hz / 1.5, abs=10)
    user.press("Home")
    assert user.canvas.span == whole


def test_2000_pans(user):
    user.window.resize(900, 560)
    start, viewport = user.canvas.span, user.canvas.viewport()
    QTest.mousePress(viewport, LEFT, PLAIN, QPoint(300, 8))
    for step in range(2000):
        QTest.mouseMove(viewport, QPoint(310 + step % 100, 8))
        QApplication.processEvents()
    QTest.mouseRelease(viewport, LEFT, PLAIN, QPoint(409, 8))
    assert user.canvas.span.low_hz < start.low_hz
    assert user.canvas.span.width_hz == pytest.approx(start.width_hz, abs=10)


def test_hover_reads_out_and_lights_the_partner(user):
    QTest.mouseMove(user.canvas.viewport(), user.in_lane(MAIN, 6004.5))
    assert "channel 3: 6004.5 MHz" in user.window.read_out.text()
    assert [span.centre_hz for span in user.canvas.highlight.pair] == [6_004_500_000, 6_256_540_000]


def test_dragging_snaps_and_carries_the_partner(user):
    user.drag(user.in_row("Harbour", 6256.54), user.in_row("Harbour", 6290))
    assert (user.rows[2]["tx_a_mhz"], user.rows[2]["tx_b_mhz"]) == ("6034.15", "6286.19")
    assert user.tables.assignments.selected_rows() == [2]
    user.press("Ctrl+Z")
    assert user.rows[2]["channel"] == "3"


def test_escape_cancels_a_drag(user):
    user.drag(user.in_row("Ridge", 6004.5), user.in_row("Ridge", 6034), release=False)
    user.press("Esc")
    QTest.mouseRelease(user.canvas.viewport(), LEFT, PLAIN, user.in_row("Ridge", 6034))
    assert user.bench.undo_stack.count() == 0


def test_click_a_channel_to_assign_it(user):
    user.click(user.canvas, user.in_row("Ridge", 6004.5))
    user.click(user.canvas, user.in_lane(MAIN, 6034.15))
    user.press("Return")
    assert user.rows[2]["channel"] == "4"


def test_click_a_channel_for_a_new_link(user):
    user.click(user.canvas, user.in_lane(MAIN, 6286.19))
    user.will(lambda dialog: click_button(dialog, "Add"))
    user.press("Return")
    assert (user.rows[-1]["tx_a_mhz"], user.rows[-1]["tx_b_mhz"]) == ("6286.19", "6034.15")


def test_keys_retune(user):
    user.click(user.canvas, user.in_row("Ridge", 6004.5))
    user.press("Alt+Right", "Ctrl+R")
    assert user.rows[2]["channel"] == "4'"


@pytest.mark.parametrize(("choice", "theme"), [("light", LIGHT), ("dark", DARK)])
def test_a_conflict_wins_its_pixel_at_any_zoom(user, choice, theme):
    crowd = [on("F.1520/A1/28", n % 27 + 1, link=f"L{n}") for n in range(300)]
    user.bench.load(checked(at(32000.3, width=0.025, link="bad"), *crowd), "Crowd")
    user.window.set_theme(choice)
    for span in (Span(31_800_000_000, 33_400_000_000), Span(1_000_000_000, 90_000_000_000)):
        user.canvas.show_span(span)
        user.settle()
        image, frame = user.canvas.viewport().grab().toImage(), user.canvas.frame()
        x = round(frame.x(32_000_300_000))
        assert theme.error in [image.pixelColor(x + dx, frame.occupancy_top + 6) for dx in (-1, 0, 1)]
    assert image.pixelColor(2, 2) == theme.paper


def test_the_overview_goes_to_a_band(user):
    overview = user.window.spectrum.overview
    _, left, right = next(segment for segment in overview.segments() if segment[0].name == "32 GHz")
    QTest.mouseClick(overview, LEFT, PLAIN, QPoint((left + right) // 2, 10))
    assert user.canvas.span.holds(Span(31_800_000_000, 33_400_000_000))
    assert "Tower" in [row.label for row, _ in user.canvas.frame().rows()]


def test_selecting_a_row_brings_it_into_view(user):
    user.click_cell(7, "Link")
    assert user.canvas.span.covers(2_046_500_000)
    assert user.window.browser.tree.currentItem().text(0) == "14 MHz, Annex 1"
    assert "Quarry - Dam" in user.details


def test_the_browser_filters_ticks_and_explains(user):
    browser = user.window.browser
    QTest.keyClicks(browser.filter, "383 annex 1 40")
    item = browser.item(user.bench.catalogue.get("F.383/A1/40"))
    assert browser.item(user.bench.catalogue.get(MAIN)).isHidden()
    user.click(browser.tree, browser.tree.visualItemRect(item).center())
    for words in ("f'n = f0 - 20 + 40 n", "F.383-10 Annex 1", "Misprint", "240 MHz", "6395"):
        assert words in user.details
    QTest.keyClick(browser.tree, Qt.Key.Key_Space)
    assert "F.383/A1/40" in [lane.id for lane, _, _ in user.canvas.frame().lanes]


def test_go_to_a_frequency(user):
    user.press("Ctrl+G")
    user.type("2,105 GHz")
    assert user.canvas.span.covers(2_105_000_000)
    assert "F.1098/A3-core/10\nPartner 1' at 2295 MHz" in user.details
    user.type("6197.3")
    assert "The nearest is 0.06 MHz below" in user.details
    user.type("6.175")
    assert "MHz or GHz" in user.banner
