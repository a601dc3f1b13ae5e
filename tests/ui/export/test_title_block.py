"""The title block in the report dialog."""

from pypdf import PdfReader

from fwsgui.files.store import read_project
from tests.helpers import at, checked
from tests.reports.test_title_block import image_file
from tests.ui.user import click_button, retype


def test_it_is_saved_without_a_recheck_and_partly_offered_again(user, tmp_path):
    logo, checker = image_file(tmp_path / "logo.png"), user.bench.checker
    (tmp_path / "bad.png").write_text("not an image")
    seen = []

    def fill(dialog):
        for field, text in (("organisation", "Norra"), ("author", "A. Lind"), ("reference", "NR-17")):
            retype(dialog.title_block.boxes[field], text)
        for path in (tmp_path / "bad.png", logo):
            user.will_choose(path)
            click_button(dialog, "Choose a logo...")
            seen.append(dialog.problem.text())
        user.will_choose(tmp_path / "report")
        click_button(dialog, "Save...")

    user.will(fill)
    user.choose("export-report")
    assert seen == ["bad.png: a logo must be a PNG or JPEG image, and this is neither", ""]
    assert "NR-17" in PdfReader(tmp_path / "report.pdf").pages[0].extract_text()
    assert user.bench.checker is checker and user.bench.undo_stack.count() == 1
    user.will_choose(tmp_path / "p.fws")
    user.choose("save")
    saved = read_project((tmp_path / "p.fws").read_bytes()).title_block
    assert (saved.title, saved.reference, saved.logo) == ("", "NR-17", logo.read_bytes())

    def look(dialog):
        seen.append(dialog.title_block.entered())
        click_button(dialog, "Cancel")

    user.choose("new")
    user.will(look)
    user.choose("export-report")
    offered = seen[-1]
    assert (offered.organisation, offered.author, offered.reference, offered.logo) == (
        "Norra",
        "A. Lind",
        "",
        saved.logo,
    )
    assert user.bench.undo_stack.count() == 0


def test_an_untitled_project_offers_a_title_that_a_recipient_can_read(user):
    seen = []

    def look(dialog):
        for index in (0, 1):
            dialog.links.setCurrentIndex(index)
            seen.append(dialog.title.text())
        retype(dialog.title, "Mine")
        dialog.links.setCurrentIndex(0)
        seen.append(dialog.title.text())
        click_button(dialog, "Cancel")

    user.bench.load(checked(at(5974.85, link="One"), at(6004.5, link="Two")), "Untitled")
    user.settle()
    user.click_cell(0, "Link")
    user.will(look)
    user.choose("export-report")
    assert seen == ["Coordination report", "One", "Mine"]
