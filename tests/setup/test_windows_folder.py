"""The logic of the Windows folder, and the menu on each system."""

import importlib
import shutil
import sys
import uuid
import zipfile
from pathlib import Path

import pytest

from tests.helpers import ROOT

RECIPE = ROOT / "packaging" / "freezing"


@pytest.fixture
def load(monkeypatch):
    monkeypatch.syspath_prepend(RECIPE)
    return importlib.import_module


def test_the_runtime_goes_once_at_the_top_and_windows_own_files_stay_out(load):
    links = {
        r"numba\_helperlib.pyd": {"MSVCP140.dll", "KERNEL32.dll", "api-ms-win-crt-math-l1-1-0.dll"},
        r"numpy.libs\msvcp140-a4c2.dll": set(),
        r"PySide6\Qt6Core.dll": {"icuuc.dll", "MSVCP140.dll"},
        r"PySide6\MSVCP140.dll": set(),
        r"shiboken6\MSVCP140.dll": set(),
        "ucrtbase.dll": set(),
        "icuuc.dll": set(),
        "bcryptprimitives.dll": set(),
        "mscms.dll": set(),
    }
    files = [(name, name, "BINARY") for name in links]
    links |= {"cp": {"VCRUNTIME140.dll"}, "rt": set()}
    runtime = {"msvcp140.dll": Path("cp"), "vcruntime140.dll": Path("rt"), "concrt140.dll": Path("unused")}
    completed = load("windows_files").completed
    assert completed(files, links.get, runtime) == [
        *files[:3],
        ("msvcp140.dll", "cp", "BINARY"),
        ("vcruntime140.dll", "rt", "BINARY"),
    ]
    with pytest.raises(SystemExit, match=r"_helperlib\.pyd needs msvcp140\.dll"):
        completed(files, links.get, {})


def test_files_of_windows_and_wine_are_named_and_copies_of_the_runtime_are_not(load, tmp_path):
    for name in ("MSVCP140.dll", "msvcp140-a4c2.dll"):
        (tmp_path / name).write_bytes(bytes(600_000))
    (tmp_path / "ICUUC.dll").touch()
    (tmp_path / "vcruntime140.dll").write_bytes(b"MZ".ljust(64) + b"Wine builtin DLL")
    assert load("layout").unfit_for_a_stick(tmp_path) == []
    assert sorted(load("windows_files").intruders(tmp_path.iterdir())) == [
        "ICUUC.dll belongs to Windows",
        "vcruntime140.dll belongs to Wine",
    ]


def test_the_zip_unpacks_to_one_folder(load, tmp_path):
    (tmp_path / "FWS-Planner" / "_internal").mkdir(parents=True)
    (tmp_path / "FWS-Planner" / "_internal" / "a.dll").write_bytes(b"MZ")
    path = load("layout").zipped(tmp_path / "FWS-Planner", "1.2.3")
    assert (path.parent, path.name.startswith("FWS-Planner-1.2.3-")) == (tmp_path, True)
    with zipfile.ZipFile(path) as archive:
        assert archive.namelist() == ["FWS-Planner/_internal/a.dll"]


def test_other_packages_of_the_building_python_stay_out(load):
    others = load("dependencies").other_modules()
    assert "pytest" in others
    assert not {"fwsgui", "numpy", "llvmlite", "shiboken6", "yaml"} & set(others)


@pytest.mark.parametrize(
    ("status", "on_success", "shown"), [(0, False, []), (0, True, [("done", False)]), (2, False, [("done", True)])]
)
def test_with_no_console_a_refusal_is_shown_in_a_box(load, monkeypatch, status, on_success, shown):
    boxes = []
    monkeypatch.setattr(sys, "stderr", None)
    monkeypatch.setattr(load("no_console"), "_show", lambda text, failed: boxes.append((text, failed)))

    def run():
        print("fwsgui: done", file=sys.stderr)
        sys.exit(status)

    assert (load("no_console").with_message_box(run, on_success=on_success), boxes) == (status, shown)


@pytest.mark.skipif(sys.platform != "linux", reason="a Linux matter")
def test_removing_from_the_linux_menu_takes_only_what_was_added(load, monkeypatch, tmp_path):
    share, menu = tmp_path / "share", load("linux_menu")
    monkeypatch.setenv("XDG_DATA_HOME", str(share))
    (share / "applications").mkdir(parents=True)
    (share / "applications" / "other.desktop").touch()
    shutil.copy(RECIPE / "linux" / "fwsgui.desktop", tmp_path)
    (tmp_path / "fwsgui.png").touch()
    menu.add(tmp_path / "_internal" / "fwsgui-linux.exe")
    assert sorted(path.name for path in share.rglob("*.*")) == ["fwsgui.desktop", "fwsgui.png", "other.desktop"]
    assert (menu.remove(), menu.remove()) == (True, False)
    assert [path.name for path in share.rglob("*.*")] == ["other.desktop"]


@pytest.mark.skipif(sys.platform != "win32", reason="a Windows matter")
@pytest.mark.parametrize(
    ("before", "since", "after"),
    [(None, None, None), ("Old.File", None, "Old.File"), ("Old.File", "New.File", "New.File")],
)
def test_removing_from_the_start_menu_gives_fws_files_back(load, monkeypatch, request, tmp_path, before, since, after):
    import winreg

    menu, scratch = load("windows_menu"), rf"Software\fwsgui-test-{uuid.uuid4()}"
    request.addfinalizer(lambda: menu._delete_tree(scratch))
    with monkeypatch.context() as patch, winreg.CreateKey(winreg.HKEY_CURRENT_USER, scratch) as user:
        patch.setattr(menu, "_USER", user)
        patch.setattr(menu, "shortcut", lambda: tmp_path / "Programs" / "FWS Planner.lnk")
        (tmp_path / "FWS Planner.exe").touch()
        if before:
            menu._set(menu.ENDING, "", before)
        for _ in range(2):
            menu.add(tmp_path / "fwsgui.exe")
        assert menu.shortcut().exists()
        command = menu._get(rf"Software\Classes\{menu._get(menu.ENDING)}\shell\open\command")
        assert command == rf'"{tmp_path}\FWS Planner.exe" "%1"'
        if since:
            menu._set(menu.ENDING, "", since)
        assert (menu.remove(), menu.remove(), menu.shortcut().exists()) == (True, False, False)
        assert menu._get(menu.ENDING) == after
        with winreg.OpenKey(user, r"Software\Classes") as classes:
            assert winreg.QueryInfoKey(classes)[0] == bool(after)
