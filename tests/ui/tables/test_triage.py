"""Grouped findings, the first page, the choice of columns, and typing in a table that changes meanwhile."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.theme import LIGHT
from tests.helpers import at, checked, real_file
from tests.reports.test_recipient import beside_a_register
from tests.ui.user import click_button, retype

NORTHWARD = {"lat_a": 40, "lon_a": -4, "lat_b": 40.1, "lon_b": -4, "width_mhz": 28, "polarisation": "H"}
EQUIPPED = {"power_a_dbm": 30, "loss_a_db": 2, "gain_a_dbi": 38, "loss_b_db": 1, "gain_b_dbi": 35}


def show(user, *rows):
    user.bench.load(checked(*rows), "Made up")
    user.settle()


def too_wide(user):
    """Three links far apart, each with a warning and nothing else."""
    places = [{"link": f"L{n}", "lon_a": -4 + 8 * n, "lon_b": -4 + 8 * n, "width_mhz": 30} for n in range(3)]
    show(user, *(at(5974.85, arrangement="F.383/29.65", **NORTHWARD | EQUIPPED | place) for place in places))
    user.press("Ctrl+4")


def titles(view):
    return [view.source.columns[at].title for at in view.shown_columns()]


def keys(text):
    for character in text:
        QTest.keyClicks(QApplication.focusWidget(), character)


def test_a_thousand_gaps_are_three_lines_whose_steps_run(start):
    user = start(real_file("links/gothenburg.csv"))
    user.qtbot.waitUntil(lambda: not user.bench.interference.busy, timeout=120_000)
    user.press("Ctrl+4")
    steps = user.column("Next step")
    assert steps == ["Assume the equipment...", "Give the links a width...", "Define an arrangement..."]
    first_page = [user.details.index(step) for step in (*steps[:2], "See which links")]
    assert first_page == sorted(first_page)
    assert "Findings: 1,068 not checked" in user.details and "349 links are not fully checked: no width" in user.details
    assert "need the link's own figure" in user.details
    focused = []

    def give_width(dialog):
        focused.append(dialog.focusWidget() is dialog.fields["width_mhz"])
        retype(dialog.fields["width_mhz"], "14")
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    user.will("Cancel", give_width)
    user.click_cell(0, "Next step")
    user.click_cell(1, "Rule")
    user.press("Return")
    assert "No width." not in user.column("What is wrong") and focused == [True]


def test_links_that_fit_no_plan_are_shown_with_their_band_and_a_plan_starts_there(start):
    user = start(real_file("links/gothenburg.csv"))
    user.qtbot.waitUntil(lambda: not user.bench.interference.busy, timeout=120_000)
    assert "10 links are not fully checked: no band plan fits. Band: " in user.details and "38 GHz" in user.details
    user.follow("See which links")
    assert user.tables.current is user.tables.findings and {"10042", "10110"} < set(user.column("Link"))
    row = user.bench.project.assignments[user.bench.selection.findings[0].assignments[0]]
    edges = []
    user.will(lambda dialog: (edges.extend(map(int, dialog.range.text().split(".."))), dialog.reject()))
    user.follow("Define an arrangement")
    assert edges[0] < row.tx_a_hz / 1e6 < edges[1]


def test_a_plan_for_a_frequency_in_no_band_starts_about_it(user):
    show(user, at(300_000, **NORTHWARD | EQUIPPED))
    assert "Band: 300 GHz." in user.details
    user.press("Ctrl+4")
    edges = []
    user.will(lambda dialog: (edges.extend(map(int, dialog.range.text().split(".."))), dialog.reject()))
    user.click_cell(user.column("Rule").index("no-plan"), "Next step")
    assert edges[0] < 300_000 < edges[1]


def test_an_availability_that_wants_a_radio_offers_the_editor(user):
    show(user, at(5974.85, arrangement="F.383/29.65", target_percent=99.99, **NORTHWARD | EQUIPPED))
    user.press("Ctrl+4")
    assert user.column("Next step") == ["Edit the link..."] and user.column("Clause") == ["Link target; P.530"]
    opened = []
    user.will(lambda dialog: (opened.append(dialog), dialog.reject()))
    user.follow("Edit the link")
    assert opened


def test_a_tab_counts_what_its_table_lists(user):
    user.bench.load(beside_a_register(), "Made up")
    user.settle()
    tabs = user.tables.tabs
    for is_listed, assignments in ((False, 1), (True, 3)):
        user.bench.set_list_reference(is_listed)
        assert len(user.tables.assignments.table.rows) == assignments
        assert f"({assignments})" in tabs.tabText(0) + tabs.tabToolTip(0)
        assert f"({len(user.tables.sites.source.keys())})" in tabs.tabText(1) + tabs.tabToolTip(1)
    user.bench.set_list_reference(False)
    user.click_cell(0, "Link")
    click_button(user.tables, "Delete")
    assert "(0)" in tabs.tabText(0) + tabs.tabToolTip(0)


def test_text_that_fills_its_column_stands_clear_of_its_figure(qapp):
    page = Page(LIGHT)
    page.table(("Term", "dB"), [("Polarisation discrimination, V into H", "+0.00")])
    document = QTextDocument()
    document.setHtml(page.html())
    assert document.rootFrame().childFrames()[0].cellAt(1, 0).format().toTableCellFormat().rightPadding() >= 8


def test_a_group_opens_by_mouse_and_keys_and_is_waived_whole(user):
    too_wide(user)
    assert user.column("Link") == ["3 links"]
    user.click_cell(0, "Count")
    assert user.column("Link") == ["3 links", "L0", "L1", "L2"] and len(user.bench.selection.findings) == 3
    user.press("Down", "Down")
    assert user.details.startswith("L1")
    user.press("Left")
    assert user.column("Link") == ["3 links"]

    def reason(dialog):
        retype(dialog.box, "Licensed so")
        click_button(dialog, "OK")

    user.will(reason)
    click_button(user.tables, "Waive...")
    assert (user.column("What is wrong"), len(user.bench.project.waivers)) == (["Waived."], 3)


def test_a_closed_group_shows_the_followed_finding_and_is_not_selected_for_it(user):
    too_wide(user)
    user.press("F8", "F8")
    assert user.column("Link") == ["3 links", "L1"]
    assert len(user.tables.findings.selected_findings()) == 1
    user.bench.select(Selection((max(user.bench.project.assignments),)))
    assert user.column("Link") == ["3 links", "L2"] and user.tables.findings.selected_rows() == [1]


def test_the_filter_looks_inside_groups(user):
    too_wide(user)
    user.press("Ctrl+F")
    user.type("L2")
    assert user.column("Link") == ["L2"]


def test_a_missing_fact_leads_to_its_cell_even_in_a_hidden_column(user):
    show(user, at(5974.85, **NORTHWARD, gain_a_dbi=38, gain_b_dbi=38))
    assert "Power A, dBm" not in titles(user.tables.assignments)
    user.follow("Enter the Tx power")
    user.type("27")
    assert user.rows[0]["power_a_dbm"] == "27" and "Power A, dBm" in titles(user.tables.assignments)


def test_a_missing_position_leads_to_the_site(user):
    show(user, at(5974.85, site_a="Here", site_b="There", width_mhz=28, polarisation="H", **EQUIPPED))
    user.follow("Enter the position")
    user.type("41")
    assert user.rows[0]["lat_a"] == "41"


def test_the_first_page_of_an_empty_and_of_a_clean_project(user):
    user.press("Ctrl+N")
    user.will("Cancel")
    user.follow("Add a link")
    show(user, at(5974.85, arrangement="F.383/29.65", **NORTHWARD | EQUIPPED))
    assert "No findings" in user.details
    user.will("Cancel")
    user.follow("Export the report")


def test_a_links_page_offers_its_editor_and_esc_brings_the_first_page_back(user):
    user.click_cell(0, "Link")
    user.will(lambda dialog: dialog.reject())
    user.follow("Edit the link")
    user.click_cell(0, "Link")
    user.press("Esc")
    assert "Go to the first error" in user.details


def test_derived_figures_agree_with_a_hand_calculation(user):
    """0.1° of latitude at 40° N is 11.10 km, over which 5974.85 MHz loses 128.88 dB, and 0.1 dB to gas."""
    show(user, at(5974.85, **NORTHWARD | EQUIPPED))
    figures = ["Length, km", "Azimuth B to A, °", "e.i.r.p. A, dBm", "e.i.r.p. B, dBm", "RSL A, dBm"]
    assert [user.column(title)[0] for title in figures] == ["11.10", "180.0", "66.0", "", ""]
    assert float(user.column("RSL B, dBm")[0]) == pytest.approx(66 - 128.88 - 0.1 + 35 - 1, abs=0.06)
    assert user.column("Fade margin, dB")[0].startswith("("), "no radio gives the threshold"
    user.click_cell(0, "Power A, dBm")
    user.type("20")
    assert user.column("e.i.r.p. A, dBm") == ["56.0"]
    assert all(text in user.details for text in ("11.10 km", "180.0", "56.0", "-39.0"))


def test_blanks_sort_last_in_both_directions(user):
    longer = NORTHWARD | {"link": "Long", "lat_b": 40.2}
    show(user, at(5974.85, link="Nowhere"), at(6004.5, link="Short", **NORTHWARD), at(6034.15, **longer))
    view = user.tables.assignments
    length = [column.title for column in view.source.columns].index("Length, km")
    view.sortByColumn(length, Qt.SortOrder.DescendingOrder)
    assert user.column("Length, km") == ["22.21", "11.10", ""]
    view.sortByColumn(length, Qt.SortOrder.AscendingOrder)
    assert user.column("Length, km") == ["11.10", "22.21", ""]


def test_columns_are_chosen_by_keyboard_and_remembered(start):
    def choose(dialog):
        dialog.list.keyboardSearch("Notes")
        QTest.keyClick(dialog.list, Qt.Key.Key_Space)
        click_button(dialog, "OK")

    user = start()
    before = titles(user.tables.assignments)
    user.will(choose)
    user.press("Ctrl+1", "Ctrl+Shift+H")
    user.window.close()
    window = start().window
    window.panes.restore(window.preferences)
    assert titles(window.tables.assignments) == [*before, "Notes"]


def test_cells_are_copied_and_pasted_across_hidden_columns(user):
    view = user.tables.assignments
    view.show_columns([6, 8])
    user.click_cell(0, "Tx A, MHz")
    QApplication.clipboard().setText("5974.85\t14")
    user.press("Ctrl+V", "Ctrl+C")
    assert [user.rows[0][name] for name in ("tx_a_mhz", "tx_b_mhz", "width_mhz")] == ["5974.85", "6197.24", "14"]
    assert QApplication.clipboard().text() == "5974.85\t14\n"


def test_the_link_column_stays_under_the_mouse_when_the_table_is_scrolled(user):
    view = user.tables.assignments
    view.show_columns(range(len(view.source.columns)))
    user.settle()
    view.horizontalScrollBar().setValue(900)
    user.click(view, QPoint(20, 5))
    view.setFocus()
    user.type("Renamed")
    assert (user.rows[0]["link"], view.horizontalOffset()) == ("Renamed", 900)
    user.click(view.header, QPoint(20, 5))
    assert view.header.sortIndicatorSection() == 0


def test_no_saved_width_cuts_a_title(user):
    for view in user.tables.views:
        view.restore_columns("20 " * len(view.source.columns))
        for index, column in enumerate(view.source.columns):
            assert view.columnWidth(index) > view.fontMetrics().horizontalAdvance(column.title)


@pytest.mark.parametrize("is_sorted", [False, True])
def test_sites_are_typed_one_after_another(user, is_sorted):
    user.press("Ctrl+N", "Ctrl+2")
    if is_sorted:
        user.tables.sites.sortByColumn(0, Qt.SortOrder.AscendingOrder)
    sites = [("Zenith", 40.1, -3.1), ("Alder", 40.2, -3.2), ("Marsh", 40.3, -3.3)]
    for name, lat, lon in sites:
        click_button(user.tables, "Add site")
        for text, key in ((name, "Tab"), (str(lat), "Tab"), (str(lon), "Return")):
            keys(text)
            user.press(key)
    typed = [(site.name, site.lat, site.lon, site.ground_m) for site in user.bench.project.sites.values()]
    assert typed == [(*site, None) for site in sites]


def test_tab_passes_over_what_cannot_be_typed_in_and_stops_at_the_rows_end(user):
    user.click_cell(0, "Link")
    user.press("F2", "Tab")
    assert titles(user.tables.assignments)[user.tables.assignments.currentIndex().column()] == "Site A"
    user.press("Esc", "Esc", "Ctrl+2")
    user.click_cell(0, "Ground, m")
    user.press("F2", "Tab")
    assert (user.tables.sites.currentIndex().row(), user.tables.sites.currentIndex().column()) == (0, 3)


def test_results_that_come_in_while_typing_neither_lose_the_text_nor_move_it_to_another_row(user):
    user.press("Ctrl+2")
    view = user.tables.sites
    view.sortByColumn(0, Qt.SortOrder.AscendingOrder)
    user.click_cell(0, "Site")
    keys("Zz")
    user.press("Tab")
    keys("41")
    user.bench.replaced.emit()  # as a large analysis does when it ends
    user.type(".5")
    assert (user.column("Site")[-1], user.column("Latitude")[-1]) == ("Zz", "41.5")
    assert view.currentIndex().row() == len(view.table.rows) - 1
