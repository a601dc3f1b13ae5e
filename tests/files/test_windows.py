"""What Windows does with files. Most of it runs only there, or under Wine."""

import os
import subprocess
import sys
import threading

import pytest

from fwsgui.cli import main
from fwsgui.errors import InputError
from fwsgui.files.disk import write_bytes
from fwsgui.folders import long_form, reachable
from tests.helpers import on, table

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")


@pytest.mark.parametrize(
    ("path", "long"),
    [(r"C:\Links\a.csv", r"\\?\C:\Links\a.csv"), (r"\\office\share\a.csv", r"\\?\UNC\office\share\a.csv")],
)
def test_a_long_form_is_never_shown(path, long):
    assert long_form(path) == long_form(long) == long
    assert str(InputError("no such file", long)) == f"{path}: no such file"


def test_a_path_of_over_260_characters_with_spaces_and_accents(tmp_path):
    folder = tmp_path.joinpath(*["Coordinación de enlaces " + "é" * 30] * 5)
    reachable(folder).mkdir(parents=True)
    reachable(folder / "in.csv").write_text(table(on("F.383/29.65", "1", link="Peña")), encoding="utf-8")
    assert main(["export", str(folder / "in.csv"), "-o", str(folder / "out.fws")]) == 0
    assert main(["export", str(folder / "out.fws"), "-o", str(folder / "out.csv")]) == 0
    assert "Peña" in reachable(folder / "out.csv").read_text(encoding="utf-8")


@on_windows
def test_a_file_that_another_program_holds_is_left_whole(tmp_path):
    path = tmp_path / "links.csv"
    path.write_bytes(b"old")
    with path.open("rb"), pytest.raises(InputError, match=r"links\.csv: .*such as Excel, has it open"):
        write_bytes(path, b"new")
    assert [(one.name, one.read_bytes()) for one in tmp_path.iterdir()] == [("links.csv", b"old")]


@on_windows
def test_a_file_that_is_held_for_a_moment_is_replaced(tmp_path):
    path = tmp_path / "links.csv"
    path.write_bytes(b"old")
    threading.Timer(0.1, path.open("rb").close).start()
    write_bytes(path, b"new")
    assert path.read_bytes() == b"new"


def test_output_is_utf_8_in_a_legacy_code_page_and_its_reader_may_leave(tmp_path):
    path = tmp_path / "links.csv"
    rows = (on("F.383/29.65", "", link=f"Łódź – {number}", tx_a_mhz=5950) for number in range(1500))
    path.write_text(table(*rows), encoding="utf-8")
    command, pipe = [sys.executable, "-m", "fwsgui", "check", str(path)], subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe, stderr=pipe, env=os.environ | {"PYTHONIOENCODING": "cp850"}) as child:
        start = child.stdout.read(2000)
        child.stdout.close()
        said = child.stderr.read().decode()
    assert "Łódź – ".encode() in start
    assert child.returncode == 1 and "standard output" not in said and "Error" not in said
