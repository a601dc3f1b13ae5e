"""The logic of the bundle's recipe. `python packaging/bundle.py --check` tests a real build."""

import importlib
import os
import shutil
import struct
import subprocess
import sys
import tempfile

import pytest
from PySide6.QtGui import QImage

from fwsgui import folders
from fwsgui.files.tables import workbook
from tests.helpers import ROOT

RECIPE = ROOT / "packaging" / "freezing"
linux = pytest.mark.skipif(sys.platform != "linux", reason="a Linux matter")


@pytest.fixture
def load(monkeypatch):
    monkeypatch.syspath_prepend(RECIPE)
    return importlib.import_module


def test_trimming_keeps_what_is_linked_to_and_drops_the_rest(load):
    links = {
        "PySide6/QtGui.abi3.so": {"libQt6Gui.so.6"},
        "PySide6/Qt/lib/libQt6Gui.so.6": {"libQt6Core.so.6"},
        "PySide6/Qt/lib/libQt6Core.so.6": set(),
        "PySide6/Qt/plugins/platforms/libqxcb.so": {"libQt6Gui.so.6"},
        "llvmlite/binding/libllvmlite.so": set(),
        "PySide6/Qt/translations/qtbase_es.qm": set(),
        "PySide6/Qt/translations/qtbase_de.qm": set(),
        "PySide6/Qt/plugins/platforms/libqvnc.so": {"libQt6Network.so.6"},
        "PySide6/Qt/lib/libQt6Network.so.6": {"libQt6Core.so.6"},
    }
    files = [(name, name, "DATA" if name.endswith(".qm") else "BINARY") for name in links]
    assert load("trimming").trimmed(files, links.get) == files[:6]
    assert load("trimming").wanted(r"PySide6\plugins\platforms\qwindows.dll")
    assert not load("trimming").wanted(r"PySide6\plugins\tls\qopensslbackend.dll")


@linux
def test_what_a_stick_cannot_hold_is_named(load, tmp_path):
    for name in ("a.so", "b.so"):
        (tmp_path / name).write_bytes(bytes(600_000))
    for name in ("Case", "case", "aux.py", "what?", "auxiliary.py"):
        (tmp_path / name).touch()
    (tmp_path / "link").symlink_to("a.so")
    problems = load("layout").unfit_for_a_stick(tmp_path)
    assert [problem.split()[0] for problem in problems] == ["aux.py", "b.so", "case", "link", "what?"]


def test_a_build_replaces_only_an_earlier_build(load, tmp_path):
    old, new = tmp_path / "old", tmp_path / "new"
    for folder in (old, new):
        (folder / "_internal" / folder.name).mkdir(parents=True)
    (old / "links.fws").touch()
    with pytest.raises(SystemExit, match=r"holds links\.fws"):
        load("layout").deliver(new, old)
    (old / "links.fws").unlink()
    load("layout").deliver(new, old)
    assert [path.name for path in (old / "_internal").iterdir()] == ["new"]


@linux
def test_notices_follow_the_files_and_refuse_gpl_and_unknown_libraries(load):
    import yaml

    entries = [("yaml", yaml.__file__, "PYMODULE"), ("fwsgui.folders", folders.__file__, "PYMODULE")]
    text, refused = load("notices").written(entries, "1.0")
    assert ("\nPyYAML " in text, "Kirill Simonov" in text, "\nnumba " in text, refused) == (True, True, False, [])
    assert "Natural Earth is in the public domain" in text
    strangers = [(name, yaml.__file__, "BINARY") for name in ("libreadline.so.8", "libnew.so.1", "libstdc++.so.6")]
    assert load("notices").written(strangers, "1.0")[1] == [
        "libnew.so.1 is not in licensing.py; find its licence, and add it",
        "libreadline.so.8 is under the GPL",
    ]


def test_icons_open_in_each_format(load, qapp, tmp_path):
    icons = load("artwork").make_icons(ROOT / "resources" / "icons" / "fwsgui.svg", tmp_path)
    assert [QImage(str(path)).isNull() for path in icons] == [False] * 3
    assert struct.unpack(">4sI", icons.icns.read_bytes()[:8]) == (b"icns", icons.icns.stat().st_size)


def test_the_frozen_program_serves_workbooks(load, monkeypatch):
    served = []
    monkeypatch.setattr(os, "environ", dict(os.environ))
    monkeypatch.setattr(workbook, "serve", lambda: served.append(True))
    assert (load("entry").main([workbook.SERVE_ARGUMENT]), served) == (0, [True])


@linux
def test_the_script_finds_the_program_or_says_why_it_cannot_run(tmp_path):
    program = tmp_path / "a stick" / "_internal" / "fwsgui-linux.exe"
    program.parent.mkdir(parents=True)
    program.write_text('#!/bin/sh\nprintf "%s," "$@"')
    (tmp_path / "link").symlink_to(shutil.copy(RECIPE / "linux" / "fwsgui.sh", program.parents[1] / "fwsgui"))
    command = ["sh", tmp_path / "link", "check", "my links.csv"]
    assert "noexec" in subprocess.run(command, capture_output=True, text=True).stderr
    program.chmod(0o755)
    assert subprocess.check_output(command, text=True) == "check,my links.csv,"


@linux
def test_the_menu_entry_quotes_its_path(load, tmp_path):
    folder = tmp_path / "a $5 100% stick"
    folder.mkdir()
    shutil.copy(RECIPE / "linux" / "fwsgui.desktop", folder)
    lines = load("linux_menu").entry_for(folder, tmp_path / "icon.png").splitlines()
    assert [line for line in lines if line.startswith(("Exec", "Icon"))] == [
        rf'Exec=sh "{tmp_path}/a \\$5 100%% stick/fwsgui" %f',
        f"Icon={tmp_path}/icon.png",
    ]


@linux
def test_with_no_home_the_users_folder_is_a_private_temporary_one(monkeypatch, tmp_path):
    monkeypatch.delenv("FWSGUI_HOME")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(folders, "_temporary_folder", folders._temporary_folder.__wrapped__)
    monkeypatch.setattr(folders, "user_data_path", lambda *_, **__: tmp_path / "new" / "fwsgui")
    assert folders.user_path() == tmp_path / "new" / "fwsgui"
    monkeypatch.setattr(folders, "user_data_path", lambda *_, **__: folders.Path("~/fwsgui"))
    usual = tmp_path / f"fwsgui-{os.getuid()}"
    assert folders.user_path() == folders.user_path() == usual
    usual.chmod(0o777)
    assert folders.user_path() != usual
    assert folders.user_path().stat().st_mode & 0o777 == 0o700


def test_code_is_compiled_though_it_cannot_be_cached():
    from fwsgui.jit import compiled

    assert compiled(eval("lambda x: x + 1"))(1) == 2  # it has no file, so numba finds no place for it
