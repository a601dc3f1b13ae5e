from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from fwsgui.ui.equipment.fields import set_text
from tests.helpers import table
from tests.ui.user import click_button

BARE = [
    {
        "link": "One",
        "operator": "North",
        "lat_a": 57.7,
        "lon_a": 11.9,
        "lat_b": 57.72,
        "lon_b": 11.9,
        "tx_a_mhz": 38528,
    },
    {
        "link": "Two",
        "operator": "South",
        "lat_a": 57.6,
        "lon_a": 11.8,
        "lat_b": 57.62,
        "lon_b": 11.8,
        "tx_a_mhz": 28206.5,
    },
]


def start_bare(start, tmp_path):
    (tmp_path / "bare.csv").write_text(table(*BARE))
    return start(tmp_path / "bare.csv")


def click_through(dialog, text, answer):
    """Click a button that opens a second dialog, and deal with that."""

    def deal():
        second = QApplication.activeModalWidget()
        try:
            answer(second)
            assert not second.isVisible(), second.problem.text()
        finally:
            second.close()

    QTimer.singleShot(0, deal)
    click_button(dialog, text)


def fill(dialog, **texts):
    for name, text in texts.items():
        set_text(dialog.fields[name], text)


def test_write_equipment_into_one_end_of_the_selection(start, tmp_path):
    def answer(dialog):
        assert not dialog.ok.isEnabled() and dialog.notes["gain_dbi"].text() == "not stated in 1 of 1"
        fill(dialog, antenna="ETSI/9")
        assert dialog.problem.text().startswith('Antenna: "ETSI/9" is none of your antennas')
        fill(dialog, antenna="FCC/A")
        assert dialog.notes["antenna"].text() == "no table for the band of 1"
        fill(dialog, antenna="etsi class 3", diameter_m="1 ft", mask="HCM/4H")
        assert dialog.notes["diameter_m"].text() == "gives 39.6 dBi"
        dialog.ends.setCurrentIndex(2)
        click_button(dialog, "Write")

    user = start_bare(start, tmp_path)
    before = user.bench.project.records()
    user.click_cell(0, "Link")
    user.will(answer)
    user.choose("give")
    one, two = user.bench.project.assignments.values()
    assert (one.antenna_a, one.antenna_b, one.gain_a_dbi, one.gain_b_dbi) == ("", "ETSI/3", None, 39.6)
    assert (one.mask, two.mask) == ("HCM/4H", "")
    user.choose("undo")
    assert user.bench.project.records() == before


def test_add_change_and_delete_assumptions(start, tmp_path):
    def first(dialog):
        fill(dialog, diameter_m="0.3")
        assert "2 still lack a gain or a power" in dialog.summary.text()
        fill(dialog, power_dbm="15")
        assert dialog.summary.text() == "It applies to 2 of 2 assignments."
        click_button(dialog, "Assume")

    def for_a_band(dialog):
        fill(dialog, band="37-39.5 GHz", antenna="ETSI/4")
        assert dialog.summary.text() == "It applies to 1 of 2 assignments."
        click_button(dialog, "Assume")

    def change(dialog):
        fill(dialog, operator="North", antenna="", mask="FCC")
        click_button(dialog, "Assume")

    def in_the_list(dialog):
        click_through(dialog, "Add...", for_a_band)
        click_through(dialog, "Edit...", change)
        dialog.table.selectRow(0)
        click_button(dialog, "Delete")
        click_button(dialog, "Close")

    user = start_bare(start, tmp_path)
    user.will(first, in_the_list)
    user.choose("assumptions")
    user.choose("assumptions")
    (left,) = user.bench.project.assumptions.values()
    assert (left.operator, left.low_hz, left.antenna, left.mask) == ("North", 37_000_000_000, "", "FCC")
    for _ in range(3):
        user.choose("undo")
    assert [one.power_dbm for one in user.bench.project.assumptions.values()] == [15]


def test_the_form_says_whom_a_regulators_standard_holds(start, tmp_path):
    row = {**BARE[0], "tx_a_mhz": 6004.5, "regulator": "FCC", "antenna_a": "Made-up 6", "antenna_b": "Made-up 6"}
    (tmp_path / "licensed.csv").write_text(table(row))

    def answer(dialog):
        fill(dialog, antenna="ETSI/3")
        assert dialog.notes["antenna"].text() == "not stated in 1 of 1"
        assert "1 keep their regulator's antenna standard" in dialog.summary.text()
        fill(dialog, operator="North")
        assert "regulator" not in dialog.summary.text()
        click_button(dialog, "Cancel")

    user = start(tmp_path / "licensed.csv")
    user.will(answer)
    user.choose("assumptions")
