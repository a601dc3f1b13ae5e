"""Where the check runs the folder: as near to a stranger's locked-down machine as this system allows."""

import contextlib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO

import layout

_NOBODY = "65534"
# The rest of glibc, and the zlib that PyInstaller's bootloader needs.
_SYSTEM = ("libm.so.6", "libdl.so.2", "libpthread.so.0", "librt.so.1", "libutil.so.1", "libresolv.so.2", "libz.so.1")
STICKS = ("media/USB stick é", "media/Another stick ñ Ж")
MOST_SECONDS = 600


@contextlib.contextmanager
def x_server(display: str) -> Iterator[str]:
    """An Xvfb of its own on Linux; elsewhere the desktop's."""
    if sys.platform != "linux":
        yield ""
        return
    command = ["Xvfb", *filter(None, [display]), "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1000x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            if not (number := server.stdout.readline().strip()):
                sys.exit(f"Xvfb did not start. Is the display {display} in use?")
            yield f":{number}"
        finally:
            server.terminate()


class Machine:
    """A copy of the folder under `root`, run with a cleared environment."""

    description = "a copy at a path with a space, and a cleared environment"

    def __init__(self, folder: Path, root: Path, display: str) -> None:
        self.root, self.display, self.stick = root, display, STICKS[0]
        self.copy, self.files = root / self.stick / folder.name, root / "files"
        self.home = root / "home"
        shutil.copytree(folder, self.copy, symlinks=True)
        for path in (self.files, self.home, root / "tmp"):
            path.mkdir()
            path.chmod(0o1777)

    def move(self) -> None:
        """Plug the stick in somewhere else."""
        self.stick = STICKS[1]
        self.copy = self.copy.parent.rename(self.root / self.stick) / self.copy.name

    def _command(self, arguments: tuple[str, ...], home: bool, inside: bool) -> tuple[list[str], dict[str, str]]:
        environment = {"FWSGUI_HOME": str(self.home), "HOME": str(self.home)}
        if self.display:
            environment["DISPLAY"] = self.display
        return ["/bin/sh", str(self.copy / "fwsgui"), *arguments], environment

    def menu(self) -> list[str]:
        """What the user's menu holds, a line at a time."""
        share = self.home / ".local" / "share"
        entries = [path.read_text(encoding="utf-8") for path in share.glob("applications/*")]
        return [*"".join(entries).splitlines(), *(path.name for path in share.glob("icons/**/*.png"))]

    def run(self, *arguments: str, home: bool = True, inside: bool = False) -> subprocess.CompletedProcess[str]:
        """In the folder of `files`, or `inside` the copy."""
        command, environment = self._command(arguments, home, inside)
        folder = self.copy if inside else self.files
        # Not pipes: Wine's desktop inherits the streams of the first program that draws, and holds them open.
        with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
            status = subprocess.call(command, cwd=folder, env=environment, stdout=out, stderr=err, timeout=MOST_SECONDS)
            return subprocess.CompletedProcess(command, status, _text_in(out), _text_in(err))


def _text_in(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read().decode(errors="replace").replace("\r\n", "\n")


class BareLinux(Machine):
    """`root` becomes the whole file system, in namespaces of its own."""

    description = (
        "no Python, fonts or libraries but glibc and zlib; no network; not root; a cleared environment; "
        "a read-only copy at a path with a space, with FAT's permissions"
    )

    @staticmethod
    def unshare() -> list[str]:
        user = ["--map-root-user"] if os.getuid() else []
        return [shutil.which("unshare") or "unshare", *user, "--net", "--mount"]

    @classmethod
    def possible(cls) -> bool:
        return sys.platform == "linux" and not subprocess.run([*cls.unshare(), "true"], check=False).returncode

    def __init__(self, folder: Path, root: Path, display: str) -> None:
        super().__init__(folder, root, display)
        root.chmod(0o755)
        for path in self.copy.rglob("*"):
            path.chmod(0o755 if path.is_dir() or path.name == layout.LINUX_PROGRAM else 0o644)
        needed = re.findall(r"/\S+", subprocess.check_output(["ldd", "/bin/sh"], text=True))
        beside = next(Path(path).parent for path in needed if "libc.so" in path)
        for path in (Path("/bin/sh"), *map(Path, needed), *(beside / name for name in _SYSTEM)):
            self._place(path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, self._place(path))
        self._shared = [Path("/dev/null"), Path("/dev/urandom"), Path(f"/tmp/.X11-unix/X{display[1:]}")]
        for path in self._shared:
            self._place(path).parent.mkdir(exist_ok=True)
            self._place(path).touch()
        (root / "proc").mkdir()

    def _place(self, path: Path) -> Path:
        return self.root / path.relative_to("/")

    def _command(self, arguments: tuple[str, ...], home: bool, inside: bool) -> tuple[list[str], dict[str, str]]:
        copy = f"/{self.stick}/{self.copy.name}"
        user = ("--map-user", _NOBODY, "--map-group", _NOBODY) if os.getuid() else ("-S", _NOBODY, "-G", _NOBODY)
        variables = [f"DISPLAY={self.display}", *(["HOME=/home"] if home else [])]
        enter = (self.unshare()[0], *user, "--root", self.root, "--wd", copy if inside else "/files")
        steps: list[tuple[str | Path, ...]] = [
            *(("mount", "--rbind", path, self._place(path)) for path in (Path("/proc"), *self._shared)),
            ("mount", "--bind", "-o", "ro", self.copy, self.copy),
            ("exec", "env", "-i", *variables, *enter, "/bin/sh", f"{copy}/fwsgui", *arguments),
        ]
        script = " && ".join(shlex.join(map(str, step)) for step in steps)
        return [*self.unshare(), "/bin/sh", "-c", script], {"PATH": os.environ["PATH"]}
