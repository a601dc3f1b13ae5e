"""The window keeps the files that it read, and takes any name."""

import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from fwsgui.ui.widgets.preferences import Preferences
from tests.helpers import on, table

LINKS = table(on("F.383/29.65", "1", link="L"))
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs symbolic links, and names of any bytes")


def test_an_export_asks_before_it_replaces_what_was_imported(start, tmp_path):
    path = tmp_path / "links.csv"
    path.write_text(LINKS)
    before = path.read_bytes()
    user = start(path)
    user.will_choose(path)
    user.will(lambda dialog: QTest.keyClick(dialog, Qt.Key.Key_Return))
    user.window.documents.exports.findings()
    assert user.told[-1].startswith("This project was imported from links.csv.")
    assert path.read_bytes() == before
    user.will("Replace")
    user.window.documents.exports.links()
    assert "5945.2" in path.read_text(encoding="utf-8")
    user.window.documents.new()
    user.window.documents.exports.links()
    assert len(user.told) == 2


@linux
@pytest.mark.parametrize(("stem", "shown"), [("a\udcf1o", "a\ufffdo"), ("網" * 83, "網" * 83)], ids=["latin-1", "long"])
def test_any_name_is_shown_saved_and_remembered(start, tmp_path, stem, shown):
    path, project = tmp_path / f"{stem}.csv", tmp_path / f"{stem}.fws"
    path.write_text(LINKS)
    user = start(path)
    assert user.window.windowTitle().startswith(shown)
    user.will_choose(project)
    assert user.window.documents.save()
    assert Preferences().recent() == [project, path]
    assert start().bench.path == project


@linux
@pytest.mark.parametrize("name", ["loop.fws", "n" * 300], ids=["loop", "too long"])
def test_a_path_that_leads_nowhere_is_refused(user, tmp_path, name):
    (tmp_path / "loop.fws").symlink_to("loop.fws")
    user.will_choose(tmp_path / "a.fws")
    user.window.documents.save()
    user.will_choose(tmp_path / name)
    user.will("OK", "OK", "OK")
    user.window.documents.open()
    user.window.documents.compare()
    assert not user.window.documents.save_as()
