from fwsgui.files.store import save_project
from fwsgui.network.records import Consultation, Notice, new_id
from fwsgui.rules.finding import Level
from tests.coordination.test_baselines import Desk
from tests.ui.user import click_button


def test_an_edit_says_whether_it_is_major(start, tmp_path):
    save_project(Desk("licensed").project.records(), tmp_path / "own.fws")
    user = start(tmp_path / "own.fws")
    user.click_cell(0, "Height A, m")
    user.type("32.2")
    assert user.banner.startswith("Minor change") and "2 m higher" in user.details
    user.click_cell(0, "Height A, m")
    user.type("34.2")
    assert user.banner.startswith("Major change") and "4 m higher above the sea; over 3 m" in user.banner
    assert "coordinate it again" in user.details
    user.press("Ctrl+Z")
    assert not user.banner
    user.press("Ctrl+Z")
    assert not user.bench.project.baselines

    (row,) = user.bench.project.assignments.values()
    user.bench.edit("", lambda project: project.update(row, pol_a="V"))
    user.bench.post(Level.NOTE, "Fixed 1.")
    assert user.banner.startswith("Major change") and user.banner.endswith("Fixed 1.")


def test_a_comparison_shows_major_changes_and_keeps_our_answers(start, tmp_path):
    desk = Desk("licensed")
    project = desk.project
    notice = project.put(Notice(new_id(), "N-1", "2026-01-05", (desk.link.id,)))
    north, south = (project.put(Consultation(new_id(), notice.id, "operator", name)) for name in ("<b>N</b>", "S"))
    with project.drafting(""):
        project.update(north, answer="objected")
        save_project(project.records(), tmp_path / "office.fws")
    project.update(south, answer="agreed")
    desk.set(power_a_dbm=31.3)
    save_project(project.records(), tmp_path / "field.fws")

    user = start(tmp_path / "office.fws")
    user.will_choose(tmp_path / "field.fws")
    user.choose("compare")
    assert user.column("Major") == ["yes", "", "", ""] and "4 dB up" in user.details
    click_button(user.tables, "Take all")
    assert user.banner.startswith("Major change") and "were kept: 1" in user.banner
    assert [one.answer for one in user.bench.project.consultations.values()] == ["objected", "agreed"]
    assert user.details.startswith("N-1: <b>N</b>")
    user.follow("erase what is recorded only here")
    assert user.column("Name") == []
