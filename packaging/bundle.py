"""Build a folder that runs FWS Planner with no Python, network or installation. Needs only Python.

It builds for the system that it runs on. Only the first build needs the network. See docs/bundle.md.
"""

import argparse
import hashlib
import os
import subprocess
import sys
from pathlib import Path

import launch
import systems

NAME = "FWS-Planner"
WORK = launch.ROOT / "build" / "bundle" / sys.platform
VENV = WORK / "venv"
PYTHON = VENV / launch.PYTHON.relative_to(launch.VENV)
RECIPE = launch.ROOT / "packaging" / "freezing"

# Beyond what the window needs on the machine that builds: what is copied for other desktops, and the build's tools.
LIBRARIES = {"libwayland-client.so.0": "libwayland-client0", "libwayland-cursor.so.0": "libwayland-cursor0"}
PROGRAMS = {"objdump": "binutils"}
CHECK_PROGRAMS = {"Xvfb": "xvfb", "unshare": "util-linux", "mount": "mount"}


def prepare_venv() -> None:
    """The product's dependencies but not the product, which is frozen from the checkout."""
    import tomllib  # an older Python must get as far as being told so

    project = tomllib.loads((launch.ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    packages = [*project["dependencies"], "pyinstaller"]
    pins = launch.ROOT / "packaging" / "constraints.txt"
    wanted = hashlib.sha256(repr((packages, sys.version, VENV)).encode() + pins.read_bytes()).hexdigest()
    stamp = VENV / "bundle.stamp"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    launch.say(f"Setting up {VENV}. This takes a minute or two, once.")
    launch.must(sys.executable, "-m", "venv", "--clear", VENV)
    options = ("--quiet", "--disable-pip-version-check", "--constraint", "packaging/constraints.txt")
    launch.must(PYTHON, "-m", "pip", "install", *options, "--only-binary", ":all:", *packages)
    stamp.write_text(wanted)


def builder() -> Path:
    """This Python if it has the pinned packages already, else one that is set up for the purpose."""
    if not subprocess.run([sys.executable, RECIPE / "dependencies.py"], capture_output=True, check=False).returncode:
        WORK.mkdir(parents=True, exist_ok=True)
        return Path(sys.executable)
    prepare_venv()
    return PYTHON


def main() -> int:
    systems.refuse_unsupported()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", nargs="?", type=Path, default=launch.ROOT / "dist", help=f"where {NAME} goes (dist)")
    parser.add_argument("--untrimmed", action="store_true", help="keep all that PyInstaller finds; not to pass on")
    parser.add_argument("--check", action="store_true", help="test the folder already built, instead of building")
    parser.add_argument("--links", type=Path, action="append", default=[], help="with --check: analyse this file too")
    parser.add_argument("--display", default="", help="with --check: the display for Xvfb, such as :21")
    arguments = parser.parse_args()
    folder = arguments.out.resolve() / NAME
    if arguments.check and not folder.is_dir():
        sys.exit(f"There is no {folder}. Build it first, without --check.")
    launch.install_system_packages(
        window=True, libraries=LIBRARIES, programs=CHECK_PROGRAMS if arguments.check else PROGRAMS
    )
    python = builder()
    # Nothing of this machine's own Python paths may get in.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    if arguments.check:
        links = [path.resolve() for path in arguments.links]
        check = (python, RECIPE / "check.py", folder, WORK, arguments.display, *links)
        return subprocess.call(check, env=environment | {"PYTHONPATH": str(launch.ROOT)})
    places = ("--workpath", WORK / ("untrimmed" if arguments.untrimmed else "trimmed"), "--distpath", WORK / "frozen")
    freeze = (python, "-m", "PyInstaller", "--noconfirm", "--log-level", "WARN", *places, RECIPE / "fwsgui.spec")
    environment |= {"PYTHONPATH": str(RECIPE), "PYINSTALLER_CONFIG_DIR": str(WORK / "cache")}
    launch.say(f"Building {folder}")
    return subprocess.call([*freeze, "--", folder, str(not arguments.untrimmed)], cwd=WORK, env=environment)


if __name__ == "__main__":
    sys.exit(main())
