"""The quick trial: the same commands on Windows Python and on Linux's, and the window."""

import difflib
import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

import launch

from wine_setup.prefix import Prefix, windows_path

_EXAMPLE = ("links.csv", "--equipment", "equipment.yaml")
_COMMANDS = (
    ("check", *_EXAMPLE),
    ("interference", *_EXAMPLE, "--cases"),
    ("interference", *_EXAMPLE, "--propagation", "smooth-earth"),  # which compiles
    ("suggest", *_EXAMPLE, "--link", "Ridge - Harbour"),
    ("check", "links.xls"),
    ("check", "links.xlsx"),
)
_SAMPLES = ("resources/examples/links.csv", "resources/examples/equipment.yaml", "tests/samples/links.xls")
_PDF_TEXT = "import pypdf, sys; print(*(page.extract_text() for page in pypdf.PdfReader(sys.argv[1]).pages))"

Done = subprocess.CompletedProcess[bytes]


def differences(linux: Done, windows: Done) -> list[str]:
    """Results must be the same bytes. Two refusals, or two empty results, prove nothing."""
    if linux.returncode not in (0, 1) or not linux.stdout:
        return [f"Linux gave no result, and exit status {linux.returncode}", *_lines(linux.stderr)]
    if windows.returncode != linux.returncode or not windows.stdout:
        return [f"exit status {windows.returncode}, and {linux.returncode} on Linux", *_lines(windows.stderr)]
    if windows.stdout == linux.stdout:
        return []
    changes = difflib.unified_diff(_lines(linux.stdout), _lines(windows.stdout), "Linux", "Windows", n=0, lineterm="")
    return list(changes)[:20] or ["the line ends or the encodings differ"]


def _lines(output: bytes) -> list[str]:
    return output.decode(errors="replace").splitlines()


class _Trial:
    def __init__(self, prefix: Prefix) -> None:
        self.prefix, self.folder = prefix, prefix.folder / "smoke" / "Año de campo"

    def _settings(self, checkout: str, home: str) -> dict[str, str]:
        """The homes outlast a trial, for their compiled code."""
        return {"PYTHONPATH": checkout, "FWSGUI_HOME": home, "FWSGUI_LANGUAGE": "en"}

    def on_linux(self, *arguments: str) -> Done:
        environment = os.environ | self._settings(str(launch.ROOT), str(self.folder.with_name("linux")))
        command = [str(launch.PYTHON), *arguments]
        return subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, check=False)

    def on_windows(self, *arguments: str | Path) -> Done:
        settings = self._settings(windows_path(launch.ROOT), windows_path(self.folder.with_name("windows")))
        return self.prefix.capture(self.prefix.python, *arguments, cwd=self.folder, more=settings)

    def results(self) -> Iterator[tuple[str, list[str]]]:
        """What was tried, and its faults."""
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        for sample in _SAMPLES:
            shutil.copy(launch.ROOT / sample, self.folder)
        self.on_linux("-m", "fwsgui", "export", *_EXAMPLE, "-o", "links.xlsx")
        for command in _COMMANDS:
            line = ("-m", "fwsgui", *command)
            yield subprocess.list2cmdline(command), differences(self.on_linux(*line), self.on_windows(*line))
        yield "the figures in windows.pdf", self._pdf()
        done = self.on_windows(Path(__file__).with_name("window.py"), "window.png")
        yield "the window", ["it did not open", *_lines(done.stderr)] if done.returncode else []

    def _pdf(self) -> list[str]:
        """Fonts differ, and with them the breaks of lines and pages."""
        figures = []
        for name, on_system in (("linux.pdf", self.on_linux), ("windows.pdf", self.on_windows)):
            done = on_system("-m", "fwsgui", "export", *_EXAMPLE, "-o", name)
            text = self.on_linux("-c", _PDF_TEXT, name).stdout.decode()
            figures.append(set(re.findall(r"\d+\.\d+", text)))
            if done.returncode or not figures[-1]:
                return [f"{name} has none", *_lines(done.stderr)]
        unmatched = sorted(figures[0] ^ figures[1])
        return [f"in only one of the two: {' '.join(unmatched)}"] if unmatched else []


def smoke(prefix: Prefix) -> int:
    launch.install_product(tools=True)
    trial, failed = _Trial(prefix), False
    for name, faults in trial.results():
        print(f"{'FAILED' if faults else 'ok':7}{name}", *faults, sep="\n         ", flush=True)
        failed |= bool(faults)
    print(f"Look at window.png and windows.pdf in {trial.folder}")
    return failed
