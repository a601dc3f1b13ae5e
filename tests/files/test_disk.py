import os
import subprocess
import sys
import time

import pytest

from fwsgui.files.disk import write_bytes
from tests.helpers import ROOT

STALLED_SAVE = """
import os, pathlib, sys
from fwsgui.files.disk import write_bytes
os.fsync = lambda _: (print(flush=True), sys.stdin.readline() and os._exit(1))
write_bytes(pathlib.Path(sys.argv[1]), b"stalled")
"""


def stalled_save(path):
    pipe = subprocess.PIPE
    save = subprocess.Popen([sys.executable, "-c", STALLED_SAVE, path], stdin=pipe, stdout=pipe, cwd=ROOT)
    save.stdout.readline()
    if sys.platform == "win32":  # which takes no file for abandoned in its first two seconds
        for file in path.parent.iterdir():
            os.utime(file, (time.time() - 10,) * 2)
    return save


@pytest.mark.parametrize(
    "name",
    ["a.fws", "[a].fws" if sys.platform == "win32" else "[a]*.fws", "網" * 83 + ".fws"],
    ids=["plain", "pattern", "long"],
)
def test_a_save_removes_what_a_killed_one_left(tmp_path, name):
    others = {".b.fws.0123abcd.tmp", ".a.fws.mine.tmp"}
    for other in others:
        (tmp_path / other).touch()
    with stalled_save(tmp_path / name) as save:
        save.communicate(b"die\n")
    assert len(list(tmp_path.iterdir())) == 3
    write_bytes(tmp_path / name, b"later")
    assert {path.name for path in tmp_path.iterdir()} == {name, *others}


def test_a_save_leaves_a_live_one_alone(tmp_path):
    path = tmp_path / "a.fws"
    with stalled_save(path) as save:
        write_bytes(path, b"meanwhile")
        save.communicate()
    assert (save.returncode, path.read_bytes(), list(tmp_path.iterdir())) == (0, b"stalled", [path])
