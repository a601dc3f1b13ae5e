"""HCM in the window: opening, exporting, and the calculation."""

from tests.hcm_records import EAST, WEST, hop, record, saved
from tests.ui.user import click_button

LINES = [record("RX", EAST, name="<b>Far</b>"), *hop(WEST, "010E000000N0600", {"azimuth": 0}, {"azimuth": 180})]


def test_a_file_opens_as_a_layer_and_is_exported_as_it_came(start, tmp_path):
    source = saved(tmp_path / "theirs.dat", LINES)
    user = start(source)
    assert len(user.bench.project.layers) == 1
    user.will_choose(tmp_path / "out.txt")
    user.choose("export-hcm")
    assert (tmp_path / "out.txt").read_bytes() == source.read_bytes()

    def read(dialog):
        assert len(dialog.cases) == 1
        assert all(text in dialog.page.toPlainText() for text in ("<b>Far</b>", "HCM4A-FS", "Threshold degradation ="))
        user.will_choose(tmp_path / "cases.csv")
        click_button(dialog, "Export CSV...")
        dialog.reject()

    user.will(read)
    user.choose("hcm")
    assert "HCM4A-FS" in (tmp_path / "cases.csv").read_text("utf-8-sig")


def test_its_links_can_be_added_as_our_own(user, tmp_path):
    user.choose("new")
    user.will_choose(saved(tmp_path / "ours.txt", hop()))
    user.choose("import")
    assert [link.layer for link in user.bench.project.links.values()] == [None]


def test_what_was_assumed_is_shown_before_the_file_is_written(user, tmp_path):
    user.will_choose(tmp_path / "out.txt")
    user.will("Cancel")
    user.choose("export-hcm")
    assert "frequency category" in user.told[-1]
    assert not (tmp_path / "out.txt").exists()
