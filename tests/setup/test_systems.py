import importlib

import pytest

from tests.helpers import ROOT


@pytest.fixture
def systems(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    return importlib.import_module("systems")


@pytest.mark.parametrize(
    "host",
    [
        ("win-amd64", (), (3, 15)),
        ("linux-x86_64", (2, 34), (3, 11)),
        ("macosx-arm64", (26, 1), (3, 15)),
        ("macosx-x86_64", (14, 0), (3, 13)),
        ("macosx-x86_64", (10, 16), (3, 11)),
    ],
)
def test_supported_hosts(systems, host):
    assert systems.refusal(systems.Host(*host)) == ""


@pytest.mark.parametrize(
    ("host", "words"),
    [
        (("win-amd64", (), (3, 16)), "this is Python 3.16: install the standard x86-64 Python 3.15"),
        (("win-amd64", (), (3, 14), "free-threaded"), "(free-threaded): install the standard"),
        (("win32", (), (3, 13), "32-bit"), "(32-bit): install the standard x86-64"),
        (("mingw_x86_64_ucrt_gnu", (), (3, 12)), "(mingw_x86_64_ucrt_gnu): install the standard x86-64"),
        (("win-arm64", (), (3, 15)), "(win-arm64): install the standard x86-64"),
        (
            ("macosx-x86_64", (15, 2), (3, 14)),
            "Intel Mac, and this is Python 3.14: install the standard 64-bit Python 3.13",
        ),
        (("macosx-arm64", (15, 2), (3, 9)), "Python 3.11 to 3.15"),
        (("macosx-arm64", (13, 6), (3, 13)), "macOS 14 or later, and this is 13.6"),
        (("linux-aarch64", (2, 36), (3, 11)), "glibc 2.39 or later on Arm Linux, and this has 2.36"),
        (("linux-x86_64", (), (3, 12)), "this has none"),
        (("linux-armv7l", (2, 36), (3, 11), "32-bit"), "cannot be set up on linux-armv7l"),
    ],
)
def test_a_refusal_is_one_line_that_says_what_to_install(systems, host, words):
    line = systems.refusal(systems.Host(*host))
    assert words in line and "\n" not in line


def test_an_unsupported_python_installs_nothing(systems, monkeypatch, tmp_path):
    launch = importlib.import_module("launch")
    monkeypatch.setattr(launch, "PYTHON", tmp_path / "absent")
    monkeypatch.setattr(launch, "subprocess", None)
    monkeypatch.setattr(systems, "this_host", lambda: systems.Host("win-amd64", (), (3, 16)))
    with pytest.raises(SystemExit, match=r"this is Python 3\.16"):
        launch.main([])
