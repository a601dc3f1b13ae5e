from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.helpers import at, checked
from tests.ui.user import click_button, retype

SHIFT = Qt.KeyboardModifier.ShiftModifier


def answer(text):
    def fill(dialog):
        retype(dialog.box, text)
        click_button(dialog, "OK")

    return fill


def test_follow_a_finding_fix_it_and_undo(user):
    user.press("F8")
    assert user.tables.current is user.tables.findings
    assert "222.39 MHz apart" in user.details
    user.follow("Let B send channel 7'")
    assert user.rows[4]["tx_b_mhz"] == "6375.14"
    assert "duplex" not in user.column("Rule")
    user.press("Ctrl+Z")
    assert user.column("Rule")[0] == "duplex"
    user.press("Ctrl+Y")
    assert "duplex" not in user.failed


def test_fix_many_in_one_step(user):
    user.press("Ctrl+4", "Ctrl+A")
    click_button(user.tables, "Fix")
    assert user.failed == ["needs-agreement"]
    assert user.bench.undo_stack.count() == 1


def test_record_an_agreement_and_a_waiver(user):
    user.press("Ctrl+4")
    user.click_cell(3, "Rule")
    user.will(answer("Letter of 3 May"))
    user.follow("Record the agreement")
    assert user.rows[10]["agreed"] == "Letter of 3 May"
    user.click_cell(2, "Rule")
    user.will(answer("Separate masts"))
    click_button(user.tables, "Waive...")
    assert user.column("Severity") == ["error", "error", "note"]
    assert "Separate masts" in user.details
    user.follow("Withdraw the waiver")
    assert user.column("Severity")[-1] == "warning"


def test_an_illegal_value_is_flagged_and_nonsense_is_refused(user):
    user.click_cell(0, "Tx A, MHz")
    user.type("5,946 GHz")
    assert (user.rows[0]["tx_a_mhz"], user.column("Verdict")[0][:10]) == ("5946", "off-raster")
    user.type("abc")
    assert user.rows[0]["tx_a_mhz"] == "5946"
    assert 'Tx A, MHz: "abc" is not a number' in user.banner


def test_the_channel_picker_shows_what_is_taken(user):
    user.click_cell(2, "Channel")
    user.press("F2")
    box = user.tables.assignments.indexWidget(user.tables.assignments.currentIndex())
    assert box.itemText(4).endswith("taken by Ridge - Beacon (V); 1.0 dB short, with Ridge - Beacon")
    assert box.itemText(3).endswith("free here")
    assert box.itemText(11).endswith(
        "error: go and return halves; A already sends in the lower half; warning: co-site isolation"
    )
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(box.view(), key)
    user.settle()
    assert user.rows[2]["tx_b_mhz"] == "6286.19"
    user.type("6'")
    assert user.rows[2]["tx_a_mhz"] == "6345.49"


def test_looking_at_an_assumed_value_does_not_state_it(user):
    user.bench.load(checked(at(32333)), "One")
    assert user.column("Width, MHz") == ["(28)"]
    user.click_cell(0, "Width, MHz")
    user.press("F2", "Return")
    assert user.bench.undo_stack.count() == 0
    user.type("28")
    assert user.column("Width, MHz") == ["28"]


def test_one_value_goes_to_every_selected_row(user):
    user.click_cell(0, "Width, MHz")
    user.click_cell(2, "Width, MHz", SHIFT)
    user.type("28")
    assert [row["width_mhz"] for row in user.rows[:4]] == ["28", "28", "28", "29.65"]
    assert user.bench.undo_stack.count() == 1


def test_sort_and_filter(user):
    header = user.tables.assignments.horizontalHeader()
    user.click(header, QPoint(header.sectionViewportPosition(6) + 20, 8))
    assert user.column("Tx A, MHz")[:3] == ["2046.5", "2249.5", "5945.2"]
    user.press("Ctrl+F")
    user.type("tower error")
    assert user.column("Link") == ["Tower - Clinic"]


def test_copy_and_paste_cells(user):
    user.click_cell(0, "Tx A, MHz")
    user.click_cell(1, "Tx B, MHz", SHIFT)
    user.press("Ctrl+C")
    assert QApplication.clipboard().text() == "5945.2\t6197.24\n5974.85\t6226.89\n"
    user.click_cell(3, "Tx A, MHz")
    user.press("Ctrl+V")
    assert [row["channel"] for row in user.rows[3:5]] == ["1", "2"]
    QApplication.clipboard().setText("6063,8\r\nnonsense\r\n")
    user.press("Ctrl+V")
    assert "Pasted line 2" in user.banner
    assert user.rows[3]["channel"] == "1"


def test_a_copy_with_headers_pastes_into_another_project(user):
    before = user.rows
    user.press("Ctrl+1", "Ctrl+A", "Ctrl+Shift+C", "Ctrl+N", "Ctrl+V")
    assert (user.bench.name, user.rows) == ("Untitled", before)
    user.press("Ctrl+Z")
    assert (user.rows, user.bench.project.sites) == ([], {})


def test_whole_rows_paste_as_new_rows(user):
    user.press("Ctrl+1", "Ctrl+A", "Ctrl+C")
    before = user.failed
    user.press("Ctrl+N", "Ctrl+V")
    assert (len(user.rows), len(user.bench.project.links)) == (16, 13)
    assert user.failed == [rule for rule in before if rule != "outside-block"]


def test_delete_rows_and_undo_keeps_their_order(user):
    before = user.rows
    user.click(user.tables.assignments.verticalHeader(), QPoint(5, 30))
    user.tables.assignments.setFocus()
    user.press("Del")
    assert user.rows == before[:1] + before[2:]
    user.press("Ctrl+Z")
    assert user.rows == before


def test_add_a_link_and_a_further_channel(user):
    def fill(dialog):
        user.qtbot.waitUntil(dialog.isActiveWindow)
        places = dialog.link_form.places
        assert dialog.focusWidget() is places["a"].site
        places["a"].site.setEditText("Ridge")
        QTest.keyClicks(places["b"].site, "Cove")
        click_button(dialog, "Add")

    user.will(fill)
    user.press("Ctrl+L", "Ctrl+D")
    assert [(row["link"], row["channel"], row["pol_a"]) for row in user.rows[-2:]] == [
        ("Ridge - Cove", "4", "H"),
        ("Ridge - Cove", "8", "V"),
    ]


def test_sites_and_the_radius(user):
    user.press("Ctrl+2")
    user.click_cell(user.column("Site").index("Mill"), "Latitude")
    QApplication.clipboard().setText("40,212\t-3,98")  # 222 m north of Harbour
    user.press("Ctrl+V")
    assert user.failed.count("high-low") == 1
    user.will(answer("250"))
    user.choose("radius")
    assert user.failed.count("high-low") > 1
    click_button(user.tables, "Delete")
    assert "delete or move that link first" in user.banner


def test_give_an_operator_blocks(user):
    def fill(dialog):
        QTest.keyClicks(dialog.operator, "Third")
        dialog.first.setCurrentIndex(dialog.first.findData("E"))
        assert "already holds" in dialog.problem.text()
        dialog.first.setCurrentIndex(dialog.first.findData("K"))
        dialog.last.setCurrentIndex(dialog.last.findData("M"))
        click_button(dialog, "Add")

    user.will(fill)
    user.choose("add-block")
    assert (user.column("Range, MHz")[-1], user.column("Verdict")[-1]) == ("32375-32543", "block-order")


def test_move_f0(user):
    user.will(answer("6172"))
    user.choose("move-f0")
    user.click_cell(0, "Link")
    user.click(user.canvas, user.in_lane("F.383/29.65@6172", 5942.2))
    user.press("Return")
    assert user.rows[0]["tx_a_mhz"] == "5942.2"
    assert "recommends 6" in user.details


def test_names_stay_text(user):
    name = '<img src="x"><b>A&B</b>'
    user.click_cell(4, "Link")
    user.type(name)
    assert name in user.details
    user.press("Ctrl+4")
    index = user.tables.findings.table.index(2, 7)
    assert "&lt;b&gt;A&amp;B" in index.data(Qt.ItemDataRole.ToolTipRole)


def test_enter_after_a_listed_name_closes_the_editor(user):
    user.click_cell(0, "Operator")
    user.type("Example Power")
    view = user.tables.assignments
    assert (user.rows[0]["operator"], view.state(), view.hasFocus()) == ("Example Power", view.State.NoState, True)


def test_a_command_first_takes_what_is_being_typed(user, tmp_path):
    user.click_cell(0, "Width, MHz")
    user.press("7")
    user.will_choose(tmp_path / "net.fws")
    user.press("Ctrl+S")
    assert (user.rows[0]["width_mhz"], user.window.isWindowModified()) == ("7", False)


def test_moving_the_focus_keeps_the_selection(user):
    user.press("F8", "F6", "F6", "F6", "F6")
    assert user.bench.selection.findings
