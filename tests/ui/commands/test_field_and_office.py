"""Comparing copies, saving over a changed file, and exporting reports, in the window."""

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint

from fwsgui.files.store import save_project
from fwsgui.network import operations
from fwsgui.network.records import Assignment, new_id
from fwsgui.rules.checked_files import open_example, open_file
from tests.helpers import exported
from tests.ui.user import click_button


@pytest.fixture
def copies(tmp_path):
    project = open_example([]).project
    save_project(project.records(), tmp_path / "office.fws")
    project.update(project.assignments_of(project.link_named("Ridge - Beacon").id)[1], tx_b_hz=6_375_140_000)
    operations.remove_assignments(project, [project.assignments_of(project.link_named("Mill - Harbour").id)[0].id])
    link = operations.add_link(project, "<b>New</b>", "Mill", "Pump")
    project.put(Assignment(new_id(), link.id, "F.383/29.65", 6_093_450_000, 6_345_490_000))
    save_project(project.records(), tmp_path / "field.fws")
    return tmp_path / "office.fws", tmp_path / "field.fws"


def test_differences_are_taken_one_by_one_or_all_as_one_step(start, copies):
    user = start(copies[0])
    before = user.rows
    user.will_choose(copies[1])
    user.choose("compare")
    assert user.column("Difference") == ["→ retuned", "− removed", "+ added"]
    assert "6123.1 / 6375.14" in user.details

    frame = user.canvas.frame()
    user.click(user.canvas, QPoint(round(frame.x(6093.45e6)), frame.change_rows["added"] + 9))
    assert user.details.startswith("<b>New</b>")
    user.follow("Add it here too")
    assert user.rows[-1]["site_b"] == "Pump" and user.column("Name") == ["Ridge - Beacon", "Mill - Harbour"]

    user.press("Ctrl+Z")
    click_button(user.tables, "Take all")
    assert user.column("Name") == [] and "duplex" not in user.failed and not user.canvas.frame().change_rows
    user.press("Ctrl+Z")
    assert user.rows == before and len(user.column("Name")) == 3
    click_button(user.tables, "Close")
    assert user.tables.current is user.tables.assignments and not user.canvas.frame().change_rows


def test_a_file_that_changed_on_disk_is_not_saved_over_unasked(start, copies):
    office, field = copies
    user = start(office)
    user.press("Ctrl+S", "Ctrl+S")
    office.write_bytes(field.read_bytes())
    user.will("Cancel", "Compare")
    user.press("Ctrl+S", "Ctrl+S")
    assert "office.fws has changed on disk" in user.told[0] and office.read_bytes() == field.read_bytes()
    assert len(user.column("Name")) == 3
    user.will("Save over it")
    user.press("Ctrl+S", "Ctrl+S")
    assert office.read_bytes() != field.read_bytes() and len(user.told) == 3


def test_taking_what_changed_on_disk_keeps_our_own_edits(start, copies):
    office, field = copies
    user = start(office)
    row = user.bench.project.assignments_of(user.bench.project.link_named("Ridge - Beacon").id)[1]
    user.bench.edit(
        "Ours", lambda p: (p.update(row, notes="Ours"), p.put(Assignment(new_id(), operations.add_link(p, "Mine").id)))
    )
    office.write_bytes(field.read_bytes())
    user.will("Compare")
    user.press("Ctrl+S")
    click_button(user.tables, "Take all")
    user.press("Ctrl+S")
    rows = exported(open_file(office).checker)
    assert [row["link"] for row in rows[-2:]] == ["<b>New</b>", "Mine"]
    assert (rows[4]["notes"], rows[4]["tx_b_mhz"]) == ("Ours", "6375.14") and len(user.told) == 1


def test_edits_during_a_comparison_stay_and_undoing_a_take_brings_the_warning_back(start, copies):
    office, field = copies
    user = start(office)
    office.write_bytes(field.read_bytes())
    user.will("Compare")
    user.press("Ctrl+S")
    user.bench.edit("Ours", lambda p: p.put(Assignment(new_id(), operations.add_link(p, "Mine").id)))
    assert "Mine" not in user.column("Name")
    click_button(user.tables, "Take all")
    user.bench.edit("Ours", lambda p: p.update(p.assignments_of(p.link_named("<b>New</b>").id)[0], power_a_dbm=11.0))
    assert user.column("Name") == []
    user.choose("undo")
    user.choose("undo")
    assert len(user.column("Name")) == 3
    click_button(user.tables, "Close")
    user.will("Cancel")
    user.choose("save")
    assert len(user.told) == 2


def test_recovered_work_remembers_the_file_that_it_came_from(start, copies):
    office, field = copies
    user = start(office)
    user.bench.edit("Note", lambda project: project.update(next(iter(project.assignments.values())), notes="x"))
    user.window.recovery.copy_now()
    user.crash()
    office.write_bytes(field.read_bytes())
    again = start(answers=["Recover", "Cancel"])
    again.choose("save")
    assert "has changed on disk" in again.told[-1]


def test_the_selected_links_data_sheet_is_exported(user, tmp_path):
    user.click_cell(5, "Link")
    user.will_choose(tmp_path / "sheet")
    user.will("Save...")
    user.choose("export-sheets")
    page = PdfReader(tmp_path / "sheet.pdf").pages[0]
    assert page.extract_text().split()[:3] == ["Mill", "-", "Harbour"] and "Exported sheet.pdf" in user.banner


@pytest.mark.parametrize(
    ("command", "name", "start_of_file"),
    [("report", "r.pdf", b"%PDF"), ("workbook", "r.xlsx", b"PK"), ("kml", "r.kml", b"<?xml")],
)
def test_each_report_is_in_the_export_menu(user, tmp_path, command, name, start_of_file):
    user.will_choose(tmp_path / "r")
    user.will("Save...")
    user.choose(f"export-{command}")
    assert (tmp_path / name).read_bytes().startswith(start_of_file)
