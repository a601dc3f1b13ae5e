import pytest
from msgspec.structs import replace
from PySide6.QtWidgets import QTableWidgetItem

from fwsgui.network.project import Project
from fwsgui.network.records import Mode, Radio
from fwsgui.rules.checker import Checker
from fwsgui.ui.equipment.fields import set_text
from tests.files.test_equipment_file import EQUIPMENT
from tests.files.test_patterns import NSMA
from tests.ui.equipment.test_equipment import click_through, fill
from tests.ui.user import click_button, retype

GIVE = "Give it to links..."


def write(dialog):
    click_button(dialog, "Write")


def without_equipment(user):
    project = user.bench.project
    rows = [replace(row, system="", antenna_a="", antenna_b="") for row in project.assignments.values()]
    records = [record for record in project.records() if not isinstance(record, Radio)]
    user.bench.load(Checker(Project([*records, *rows]), user.bench.catalogue), "Bare")
    user.settle()
    return user


@pytest.fixture
def user(user):
    """At the example network, with an empty library."""
    return without_equipment(user)


def test_equip_a_link_with_one_of_f758s_systems(user):
    def answer(dialog):
        shelf = dialog.radios
        assert {system.text("band") for system in shelf.shown} <= {
            "5.85-6.425",
            "5.850-7.075",
            "5.925-6.425",
            "5.9-6.4",
        }
        retype(shelf.frequency, "38")
        retype(shelf.capacity, "34 mbit")
        shelf.table.selectRow([system.id for system in shelf.shown].index("F.758/T15/3"))
        assert "50\n47.0 (differs)" in shelf.page.toPlainText()
        click_through(dialog, GIVE, write)

    user.click_cell(0, "Link")
    user.will(answer)
    user.choose("systems")
    assert user.rows[0]["system"] == "F.758/T15/3"
    assert (user.column("Gain A, dBi")[0], user.column("Height A, m")[0]) == ("(47)", "35")


def test_add_a_radio_with_its_modulations(user):
    def form(dialog):
        fill(dialog, name="<b>Mine", power_dbm="30 W", mask="HCM/4H", band_low_ghz="23", modulations_width_mhz="28")
        click_button(dialog, "Fill from ETSI's limits")
        assert "second hand" in dialog.source.text()
        dialog.modes.setItem(1, 1, QTableWidgetItem("76"))
        click_button(dialog, "Save")
        assert "30 W" in dialog.problem.text() and "press Save again" in dialog.problem.text()
        click_button(dialog, "Save")
        assert dialog.problem.text().startswith("Modulations, row 2: the threshold is 76")
        click_button(dialog, "Delete the row")
        click_button(dialog, "Save")

    def answer(dialog):
        click_through(dialog, "New radio...", form)
        assert all(text in dialog.radios.page.toPlainText() for text in ("<b>Mine", "second hand"))
        click_button(dialog, "Close")

    user.will(answer)
    user.choose("systems")
    (radio,) = user.bench.project.radios.values()
    assert radio.modes[:2] == (Mode("4QAM", -80, 32), Mode("16QAM", -73, 64))
    for title, text in (("Radio", "<b>mine"), ("Power A, dBm", " ")):
        user.click_cell(0, title)
        user.type(text)
    assert "power-limit" in user.failed


def test_import_a_pattern_and_give_it_to_an_end(user, tmp_path):
    (tmp_path / "dish.adf").write_text(NSMA)

    def to_end_b(dialog):
        dialog.ends.setCurrentIndex(2)
        write(dialog)

    def answer(dialog):
        click_button(dialog, "Import a pattern...")
        assert [series.label for series in dialog.antennas.chart.chart.series][:2] == ["co-polar", "cross-polar"]
        click_through(dialog, GIVE, to_end_b)

    user.click_cell(0, "Link")
    user.will_choose(tmp_path / "dish.adf")
    user.will(answer)
    user.choose("antennas")
    assert [user.rows[0][column] for column in ("antenna_a", "antenna_b", "gain_b_dbi")] == ["", "Made-up dish", "40"]


def test_every_antenna_and_mask_class_says_where_it_comes_from(user):
    def answer(dialog):
        for shelf in (dialog.antennas, dialog.masks):
            dialog.tabs.setCurrentWidget(shelf)
            for row in range(shelf.table.rowCount()):
                shelf.table.selectRow(row)
                assert shelf.chart.chart and "Source: " in shelf.page.toPlainText()
                assert "second hand" in shelf.page.toPlainText() or not shelf.name.startswith("ETSI")
        dialog.masks.table.selectRow(0)
        retype(dialog.masks.frequency, "80000")
        assert all(text in dialog.masks.page.toPlainText() for text in ("adapted its nearest", "lacks this band"))
        click_button(dialog, "Close")

    user.will(answer)
    user.choose("masks")


def test_a_new_name_follows_a_model_to_its_links(user):
    def named(name):
        def form(dialog):
            set_text(dialog.name, name)
            retype(dialog.gain, "39")
            click_button(dialog, "Save")

        return form

    def answer(dialog):
        click_through(dialog, "New model...", named("Made-up 6"))
        click_through(dialog, "Edit...", named("Made-up 6B"))
        click_button(dialog, "Close")

    user.click_cell(0, "Antenna A")
    user.type("Made-up 6")
    user.will(answer)
    user.choose("antennas")
    assert user.rows[0]["antenna_a"] == "Made-up 6B"


def test_carry_equipment_to_another_project(user, tmp_path):
    (tmp_path / "in.yaml").write_text(EQUIPMENT.replace("-81", "81"))
    user.will_choose(tmp_path / "in.yaml")
    user.choose("load-equipment")
    assert "in.yaml" in user.banner and not user.bench.project.patterns
    (tmp_path / "in.yaml").write_text(EQUIPMENT)
    user.choose("load-equipment")
    assert user.banner == "Added 2 antennas and 1 radio."
    user.will_choose(tmp_path / "out.yaml")
    user.choose("save-equipment")
    user.choose("undo")
    assert not user.bench.project.radios
    user.choose("load-equipment")
    assert user.banner == "Added 2 antennas and 1 radio."
