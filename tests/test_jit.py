"""A made-up package, whose compiled function calls another file's, which uses a constant of a third."""

import os
import subprocess
import sys
from pathlib import Path

SOURCES = {
    "__init__.py": "",
    "constants.py": "LOSS_DB = 162.2\n",
    "called.py": "from fwsgui.jit import compiled\nfrom made_up import (\n    constants as c,\n)\n"
    "@compiled\ndef loss_db():\n    return c.LOSS_DB\n",
    "caller.py": "from fwsgui.jit import compiled\nfrom made_up.called import loss_db\n"
    "@compiled\ndef total_db(more_db):\n    return loss_db() + more_db\n",
}
RUN = "from made_up.caller import total_db as f; print(f(0.0), 'cached' if f.stats.cache_hits else 'compiled')"


def test_compiled_code_is_kept_but_is_never_stale_or_fatal(tmp_path):
    package, cache = tmp_path / "made_up", tmp_path / "cache"
    package.mkdir()
    for name, text in SOURCES.items():
        (package / name).write_text(text)
    paths = os.pathsep.join((str(tmp_path), str(Path(__file__).parent.parent)))
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache), "PYTHONPATH": paths}

    def run(first=""):
        command = [sys.executable, "-B", "-c", first + RUN]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.strip()

    assert [run(), run()] == ["162.2 compiled", "162.2 cached"]
    (package / "constants.py").write_text("LOSS_DB = 164.2\n")
    assert run() == "164.2 compiled"

    update = "import made_up.constants as c, pathlib; pathlib.Path(c.__file__).write_text('LOSS_DB = {}'); "
    assert run(update.format(170.0)).startswith("164.2")  # it comes while the program runs
    assert run(update.format(164.2)) == "170.0 compiled"
    assert run() == "164.2 compiled"

    called, caller = sorted(cache.rglob("*.nbc"))
    called.write_bytes(b"")
    data = bytearray(caller.read_bytes())
    data[len(data) // 2] ^= 1
    caller.write_bytes(data)
    assert [run(), run()] == ["164.2 compiled", "164.2 cached"]

    caller.unlink()
    caller.mkdir()  # so it can be neither read nor written
    assert run() == "164.2 compiled"
