"""Set up FWS Planner in the checkout's .venv, and run it. Needs only Python: systems.py says which.

python packaging/launch.py [ARGUMENT...]    the fwsgui command: with no argument, the window
python packaging/launch.py --test [...]     the tests; further arguments go to pytest
python packaging/launch.py --lint           ruff, mypy and import-linter, and that the pins have wheels

Only the first run, and the first after the dependencies change, needs the network.
"""

import ctypes
import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import systems

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")

# What Qt loads, and the Debian package that has it.
LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libxkbcommon.so.0": "libxkbcommon0",
}
WINDOW_LIBRARIES = {
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
}


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def must(*command: "str | Path") -> None:
    """Standard output is kept for the product's results."""
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    if subprocess.run(command, cwd=ROOT, env=environment, stdout=sys.stderr, check=False).returncode:
        sys.exit(f"This step failed: {' '.join(map(str, command))}")


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_packages(libraries: "dict[str, str]") -> "list[str]":
    missing = [package for library, package in libraries.items() if not loads(library)]
    if not any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")):
        missing.append("fonts-dejavu-core")
    if not PYTHON.exists() and importlib.util.find_spec("ensurepip") is None:
        missing.append(f"python{sys.version_info[0]}.{sys.version_info[1]}-venv")
    return missing


def install_system_packages(
    *, window: bool, libraries: "dict[str, str] | None" = None, programs: "dict[str, str] | None" = None
) -> None:
    """Qt's, and those that have the further `libraries` and `programs`."""
    if not sys.platform.startswith("linux"):
        return
    root = os.geteuid() == 0
    missing = missing_packages({**LIBRARIES, **(WINDOW_LIBRARIES if window or root else {}), **(libraries or {})})
    missing += [package for program, package in (programs or {}).items() if not shutil.which(program)]
    if not missing:
        return
    if not shutil.which("apt-get"):
        say(f"Qt may not start without your system's equivalents of these Debian packages: {' '.join(missing)}")
    elif root:
        say(f"Installing {' '.join(missing)}")
        subprocess.run(["apt-get", "update", "-qq"], stdout=sys.stderr, check=False)
        must("apt-get", "install", "-y", "-qq", "--no-install-recommends", *missing)
    else:
        sys.exit(
            f"System packages are missing. Run this, then try again:\n\n  sudo apt-get install {' '.join(missing)}\n"
        )


def recipe() -> str:
    names = ("pyproject.toml", "packaging/constraints.txt", "packaging/systems.py")
    return hashlib.sha256(b"".join((ROOT / name).read_bytes() for name in names) + os.fsencode(ROOT)).hexdigest()


def is_done(step: str) -> bool:
    stamp = VENV / f"{step}.stamp"
    return PYTHON.exists() and stamp.exists() and stamp.read_text() == recipe()


def note_done(step: str) -> None:
    (VENV / f"{step}.stamp").write_text(recipe())


def venv_will_do() -> bool:
    """It may have been made by another Python than this one."""
    try:
        return PYTHON.exists() and not any(
            subprocess.call([str(PYTHON), *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            for arguments in ([systems.__file__], ["-m", "pip", "-V"])
        )
    except OSError:  # it cannot be run, as when it came from another system
        return False


def install_product(*, tools: bool) -> None:
    if is_done("tools" if tools else "product"):
        return
    say(f"Setting up {VENV}. This takes a minute or two, once.")
    if not venv_will_do():
        must(sys.executable, "-m", "venv", "--clear", VENV)
    options = ("--quiet", "--disable-pip-version-check", "--constraint", "packaging/constraints.txt")
    must(PYTHON, "-m", "pip", "install", *options, "--only-binary", ":all:", "--editable", ".[dev]" if tools else ".")
    must(PYTHON, "-m", "compileall", "-q", "fwsgui")  # as pip does for what it copies
    note_done("product")
    if tools:
        note_done("tools")


def main(arguments: "list[str]") -> int:
    task = arguments[0] if arguments[:1] in (["--test"], ["--lint"]) else ""
    if not is_done("tools" if task else "product") and not venv_will_do():
        systems.refuse_unsupported()
    install_system_packages(window=not task and (not arguments or Path(arguments[0]).exists()))
    install_product(tools=bool(task))
    if task == "--test":
        return subprocess.call([PYTHON, "-m", "pytest", *arguments[1:]], cwd=ROOT)
    if task == "--lint":
        must(PYTHON, "-m", "ruff", "check", ".")
        must(PYTHON, "-m", "ruff", "format", "--check", ".")
        must(PYTHON, "-m", "mypy")
        must(SCRIPTS / "lint-imports")
        if not is_done("wheels"):
            must(PYTHON, "packaging/check_wheels.py")
            note_done("wheels")
        return 0
    command = [str(PYTHON), "-m", "fwsgui", *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
