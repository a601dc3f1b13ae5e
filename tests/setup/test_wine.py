"""The parts of the trial under Wine that need no Wine."""

import shutil
import subprocess
import sys
from importlib import import_module

import pytest

from tests.helpers import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the trial starts from Linux")


@pytest.fixture
def part(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    return lambda name: import_module(f"wine_setup.{name}")


def done(status, output, errors=b""):
    return subprocess.CompletedProcess([], status, output, errors)


@pytest.mark.parametrize(
    ("linux", "windows", "words"),
    [
        (done(1, b"a\n162.2\n"), done(1, b"a\n164.2\n"), "+164.2"),
        (done(0, b"a\r\n"), done(0, b"a\r\r\n"), "+"),
        (done(0, b"a\n"), done(0, b"a\r\n"), "the line ends or the encodings differ"),
        (done(1, b"a\n"), done(1, b"", b"Traceback\n"), "Traceback"),
        (done(2, b"", b"refused\n"), done(2, b"", b"refused\n"), "refused"),
    ],
)
def test_only_the_same_result_passes(part, linux, windows, words):
    differences = part("smoke").differences
    assert words in differences(linux, windows)
    assert differences(done(1, b"a\n"), done(1, b"a\n")) == []


def test_a_folder_in_other_use_is_left_alone(part, tmp_path):
    (tmp_path / "python").mkdir()
    with pytest.raises(SystemExit, match="Name a new or empty folder"):
        part("install").install(part("prefix").Prefix(tmp_path))
    assert list(tmp_path.iterdir()) == [tmp_path / "python"]


def test_micromamba_is_asked_for_before_anything_is_installed(part, tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda _: None)
    with pytest.raises(SystemExit, match="micromamba is needed on the PATH"):
        part("install").install(part("prefix").Prefix(tmp_path / "wine"))
    assert not (tmp_path / "wine").exists()
