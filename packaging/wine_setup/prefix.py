"""Running a Windows program in the trial's Wine prefix."""

import contextlib
import os
import subprocess
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import launch

FONTS = Path("/usr/share/fonts/truetype/dejavu")
# Microsoft's C runtime and our mscms come before Wine's. The rest would show dialogs, or add to the user's own menus.
_OVERRIDES = "ucrtbase,mscms=n,b;winedbg.exe,winemenubuilder.exe,mscoree,mshtml=d"
_LINUX_ONLY = ("PYTHON", "QT_", "NUMBA_", "VIRTUAL_ENV", "FWSGUI_HOME")
_IDLE_SECONDS = 5


def windows_path(path: Path) -> str:
    """Wine's drive Z: is the root."""
    return "Z:" + str(path.absolute()).replace("/", "\\")


@dataclass(frozen=True)
class Prefix:
    folder: Path

    @property
    def windows(self) -> Path:
        return self.folder / "prefix" / "drive_c" / "windows"

    @property
    def base_python(self) -> Path:
        return self.folder / "python" / "python.exe"

    @property
    def python(self) -> Path:
        return self.folder / "venv" / "Scripts" / "python.exe"

    def environment(self, more: Mapping[str, str] | None = None) -> dict[str, str]:
        kept = {name: value for name, value in os.environ.items() if not name.startswith(_LINUX_ONLY)}
        return kept | {
            "LC_ALL": "C.UTF-8",
            "WINEPREFIX": str(self.folder / "prefix"),
            "WINEARCH": "win64",
            "WINEDEBUG": os.environ.get("WINEDEBUG", "-all"),
            "WINEDLLOVERRIDES": ";".join(filter(None, (_OVERRIDES, os.environ.get("WINEDLLOVERRIDES")))),
            "WINEQT_QPA_FONTDIR": windows_path(FONTS),  # for offscreen Qt; Wine takes off the WINE
            **(more or {}),
        }

    def boot(self) -> None:
        """Wine's services keep the output of whatever starts them open. They stop by themselves once idle."""
        for command in (["wineserver", f"-p{_IDLE_SECONDS}"], ["wine", "cmd", "/c", "exit"]):
            nowhere = subprocess.DEVNULL
            subprocess.run(command, env=self.environment(), stdin=nowhere, stdout=nowhere, stderr=nowhere, check=False)

    def capture(
        self, *command: str | Path, cwd: Path = launch.ROOT, more: Mapping[str, str] | None = None
    ) -> subprocess.CompletedProcess[bytes]:
        self.boot()
        environment = self.environment(more)
        return subprocess.run(_line(command), cwd=cwd, env=environment, input=b"", capture_output=True, check=False)

    def call(self, *command: str | Path, cwd: Path = launch.ROOT, more: Mapping[str, str] | None = None) -> int:
        """Its output goes by way of pipes, since Windows Python under Wine cannot start on a Linux file."""
        self.boot()
        pipe, environment = subprocess.PIPE, self.environment({"PYTHONUNBUFFERED": "1", **(more or {})})
        with (
            subprocess.Popen(["cat"], stdin=pipe) as out,
            subprocess.Popen(["cat"], stdin=pipe, stdout=sys.stderr) as err,
        ):
            return subprocess.run(
                _line(command), cwd=cwd, env=environment, input=b"", stdout=out.stdin, stderr=err.stdin, check=False
            ).returncode

    def must(self, *command: str | Path) -> None:
        done = self.capture(*command)
        if done.returncode:
            launch.say((done.stdout + done.stderr).decode(errors="replace"))
            sys.exit(f"This step failed: {' '.join(_line(command))}")


def _line(command: tuple[str | Path, ...]) -> list[str]:
    return ["wine", *(windows_path(part) if isinstance(part, Path) else part for part in command)]


@contextlib.contextmanager
def screen(*, own: bool) -> Iterator[None]:
    """Xvfb on a free display, unless the user's will do and there is one."""
    if not own and os.environ.get("DISPLAY"):
        yield
        return
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            number = server.stdout.readline().strip()
            if not number:
                sys.exit(f"This step failed: {' '.join(command)}")
            os.environ["DISPLAY"] = f":{number}"
            yield
        finally:
            server.terminate()
