import importlib.util
import os
import subprocess
import sys
import zipfile

import pytest

from tests.helpers import ROOT


def test_a_built_wheel_runs_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, ROOT], check=True, capture_output=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    script = """
import fwsgui
from PySide6.QtWidgets import QApplication
from fwsgui.ui.shell.application import make_window, open_first
from fwsgui.ui.shell.help import HelpWindow
application = QApplication([])
window = make_window()
open_first(window, None)
print(fwsgui.__file__, len(window.bench.project.links), HelpWindow(window).contents.count() > 3, sep="\\n")
"""
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True, check=True
    )
    assert done.stdout.splitlines() == [str(tmp_path / "site" / "fwsgui" / "__init__.py"), "13", "True"]


@pytest.mark.skipif(sys.platform != "linux", reason="system packages are a Linux matter")
def test_missing_libraries_are_installed_by_root_and_named_to_others(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    spec = importlib.util.spec_from_file_location("launch", ROOT / "packaging" / "launch.py")
    launch, commands = importlib.util.module_from_spec(spec), []
    spec.loader.exec_module(launch)
    monkeypatch.setattr(launch, "loads", lambda library: "cursor" not in library)
    monkeypatch.setattr(launch.shutil, "which", lambda name: name)
    monkeypatch.setattr(
        launch.subprocess,
        "run",
        lambda command, **_: commands.append(command) or subprocess.CompletedProcess(command, 0),
    )
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    with pytest.raises(SystemExit, match="sudo apt-get install libxcb-cursor0"):
        launch.install_system_packages(window=True)
    assert commands == []
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    launch.install_system_packages(window=True)
    assert (commands[-1][:2], commands[-1][-1]) == (("apt-get", "install"), "libxcb-cursor0")
