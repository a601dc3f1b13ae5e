from datetime import date

from tests.coordination.test_notice import COMPLETE, link
from tests.helpers import table
from tests.ui.user import click_button, retype


def test_from_planned_to_coordinated_with_an_objection_and_a_revision(start, tmp_path):
    path = tmp_path / "links.csv"
    path.write_text(table(link("Mine", "Us", 39.5, status="planned", **COMPLETE), link("Theirs", "<b>Them", 39.7)))
    user = start(path)
    user.click_cell(0, "Link")

    def draw_up(dialog):
        assert dialog.parties.item(0).text().startswith("<b>Them") and "Applicant: address" in dialog.missing.text()
        retype(dialog.applicant["address"], "1 Made-up Road")
        assert "all that a notice must" in dialog.missing.text()
        click_button(dialog, "Save...")

    def record(answer):
        def fill(dialog):
            retype(dialog.dates["sent"], date.today().isoformat())
            dialog.answer.setCurrentIndex(dialog.answer.findData(answer))
            click_button(dialog, "Record")

        user.will(fill)
        user.choose("record-answer")

    user.will_choose(tmp_path / "first.pdf")
    user.will(draw_up)
    user.choose("notice")
    assert (user.column("Party"), user.column("Standing")[1]) == (["All parties", "<b>Them"], "not sent")
    record("objected")
    assert (user.rows[0]["status"], user.column("Standing")[1]) == ("notified", "objected")
    user.choose("mark-coordinated")
    assert "N-1 is not cleared by <b>Them" in user.banner

    user.choose("channel-up")
    user.will_choose(tmp_path / "second.pdf")
    user.will("Save...")
    user.choose("notice")
    assert user.column("Notice") == ["N-1.1, revision", "N-1.1, revision", "N-1"]
    record("agreed")
    assert "Every party has cleared N-1.1" in user.banner
    user.choose("mark-coordinated")
    assert user.rows[0]["status"] == "coordinated"

    user.will_choose(tmp_path / "record.ics")
    user.choose("export-record")
    assert b"N-1.1 lapses with no application: Mine" in (tmp_path / "record.ics").read_bytes()
    assert (tmp_path / "first.pdf").read_bytes().startswith(b"%PDF")
    user.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert user.column("Notice") == ["N-1", "N-1"]
