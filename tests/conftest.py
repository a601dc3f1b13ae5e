import csv
import io
import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ["QT_QPA_PLATFORM"] = os.environ.get("FWSGUI_TEST_PLATFORM", "offscreen")
os.environ["FWSGUI_LANGUAGE"] = "en"
os.environ.setdefault("NUMBA_CACHE_DIR", str(Path(__file__).parent.parent / ".pytest_cache" / "numba"))

if sys.platform == "win32":
    from PySide6.QtGui import QFont

    # Offscreen, Qt finds no fonts there by itself, and then takes the first family, which may have no bold face.
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))
    QFont.insertSubstitutions("Sans Serif", ["Segoe UI", "DejaVu Sans"])

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test sees or changes the real user's folder."""
    monkeypatch.setenv("FWSGUI_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def run(capsys):
    """A command's exit status, rows and messages."""
    from fwsgui.cli import main

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return status, list(csv.DictReader(io.StringIO(out))), err

    return run
