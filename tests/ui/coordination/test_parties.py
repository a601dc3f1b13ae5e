"""Finding the parties, and answering a notice, in the window."""

import pytest

from fwsgui.ui.bench.selection import Selection
from tests.coordination.neighbours import hop
from tests.helpers import table


@pytest.fixture
def ours(start, tmp_path):
    path = tmp_path / "ours.csv"
    path.write_text(table(hop("ours", "Acme", 48), hop("client", "<b>Client</b>", 48, east=1)))
    return start(path)


def test_the_parties_are_listed_and_drawn(ours):
    bench, seen = ours.window.bench, []

    def look(dialog):
        for at in range(dialog.list.topLevelItemCount()):
            dialog.list.setCurrentItem(dialog.list.topLevelItem(at))
            seen.append((dialog.cases.toPlainText(), dialog.map.grab().toImage()))
        dialog.reject()

    bench.select(Selection((min(bench.project.assignments),)))
    ours.will(look)
    ours.choose("parties")
    assert [text.splitlines()[0] for text, _ in seen] == ["<b>Client</b>", "Canada"]
    assert seen[0][1] != seen[1][1]


@pytest.mark.parametrize("keeps", [False, True])
def test_one_of_several_proposals_is_answered(ours, tmp_path, keeps, monkeypatch):
    monkeypatch.setattr("fwsgui.ui.widgets.tasks._QUIET_S", 0)  # so that a progress dialog follows the closed chooser
    bench, path, reply = ours.window.bench, tmp_path / "N-7.csv", tmp_path / "reply.pdf"
    path.write_text(table(hop("far", "Beta", 30), hop("new", "Gamma", 48.2, east=0.02)))
    before = set(bench.project.records())

    def choose(dialog):
        dialog.filter.setText("gam")
        dialog.accept()

    def write(dialog):
        assert "We object." in dialog.page.toPlainText()
        assert "would be clear on F.383/29.65" in dialog.page.toPlainText()
        dialog.keep.setChecked(keeps)
        ours.will_choose(reply)
        dialog.accept()

    ours.will_choose(path)
    ours.will(choose, write)
    ours.choose("answer-notice")
    assert reply.read_bytes().startswith(b"%PDF")
    assert [link.name for link in bench.project.links.values() if link.layer] == ["new"] * keeps
    if keeps:
        ours.choose("undo")
    assert set(bench.project.records()) == before


def test_our_own_notice_opens_with_no_question(ours, tmp_path, run):
    theirs, notice, seen = tmp_path / "theirs.csv", tmp_path / "notice.xlsx", []
    theirs.write_text(table(hop("new", "Gamma", 48, east=-1.5), hop("near", "Delta", 48.3, east=-1.5)))
    run("notice", theirs, "--link", "new", "--document-reference", "G-12", "-o", notice)

    def look(dialog):
        seen.extend((dialog.reference.text(), dialog.page.toPlainText()))
        dialog.reject()

    ours.will_choose(notice)
    ours.will(look)
    ours.choose("answer-notice")
    assert seen[0] == "G-12"
    assert "We have no objection." in seen[1]
