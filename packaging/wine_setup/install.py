"""Setting up the trial's folder. Each part is made again only when what it is made from has changed."""

import hashlib
import re
import shutil
import sys
import tomllib
from collections.abc import Callable
from pathlib import Path

import launch

from wine_setup.prefix import FONTS, Prefix, screen

_COMPILER = "x86_64-w64-mingw32-gcc"
_PROGRAMS = {"wine": "wine", "wineserver": "wine64", _COMPILER: "gcc-mingw-w64-x86-64-win32", "Xvfb": "xvfb"}
_STAND_INS = sorted(Path(__file__).with_name("libraries").glob("*.c"))
_PYTHON = "python=3.11"
_PINS = launch.ROOT / "packaging" / "constraints.txt"
_LINT_TOOLS = re.compile(r"import-linter|mypy|ruff|types-")

# What conda's Python keeps in Library/bin, and python.org's in DLLs.
_PYTHONS_LIBRARIES = ("ffi-*", "libbz2", "libcrypto-*", "libexpat", "liblzma", "libssl-*", "sqlite3")
# python.org's has only these beside it. With the rest of Visual C++'s runtime there, a need for it would be hidden.
_BESIDE_PYTHON = re.compile(r"python.*\.(exe|dll)|vcruntime140(_1)?\.dll|zlib\.dll|LICENSE.*|DLLs|Lib|libs|include")


def install(prefix: Prefix) -> None:
    folder = prefix.folder
    stamps = folder / "wine-stamps"
    if not stamps.is_dir() and folder.exists() and (folder.is_file() or any(folder.iterdir())):
        sys.exit(f"{folder} has other things in it. Name a new or empty folder.")
    if not (stamps / "python").exists():
        _micromamba()
    launch.install_system_packages(window=True, programs=_PROGRAMS)
    if missing := [program for program in _PROGRAMS if not shutil.which(program)]:
        sys.exit(f"These programs are needed on the PATH: {' '.join(missing)}")
    if not FONTS.is_dir():
        sys.exit(f"The fonts in {FONTS} are needed. Debian has them in fonts-dejavu-core.")
    stamps.mkdir(parents=True, exist_ok=True)
    parts: list[tuple[str, Callable[[Prefix], None], object]] = [
        ("python", _fetch_python, _PYTHON),
        ("prefix", _make_prefix, [source.read_bytes() for source in _STAND_INS]),
        ("venv", _make_venv, folder),
        ("packages", _install_packages, (requirements(), _PINS.read_bytes())),
    ]
    digest = hashlib.sha256()
    for name, make, recipe in parts:
        digest.update(repr(recipe).encode())
        stamp = stamps / name
        if not (stamp.exists() and stamp.read_text() == digest.hexdigest()):
            launch.say(f"Setting up {folder}: {name}")
            stamp.unlink(missing_ok=True)
            make(prefix)
            stamp.write_text(digest.hexdigest())


def requirements() -> list[str]:
    """The product's, the tests' and the build's. The product itself runs from the checkout."""
    project = tomllib.loads((launch.ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    tools = [name for name in project["optional-dependencies"]["dev"] if not _LINT_TOOLS.match(name)]
    return [*project["dependencies"], *tools, "pyinstaller"]


def _micromamba() -> str:
    return shutil.which("micromamba") or sys.exit("micromamba is needed on the PATH, to fetch Windows Python.")


def _fetch_python(prefix: Prefix) -> None:
    """conda-forge's, laid out as python.org's is, so that it runs without conda's changes to the PATH."""
    fetched, home = prefix.folder / "conda", prefix.base_python.parent
    for old in (fetched, home):
        shutil.rmtree(old, ignore_errors=True)
    source = ("--platform", "win-64", "--override-channels", "--channel", "conda-forge")
    launch.must(_micromamba(), "create", "--yes", "--quiet", "--always-copy", "--prefix", fetched, *source, _PYTHON)
    home.mkdir()
    for path in list(fetched.iterdir()):
        if _BESIDE_PYTHON.fullmatch(path.name):
            path.rename(home / path.name)
    for name in _PYTHONS_LIBRARIES:
        for library in (fetched / "Library" / "bin").glob(f"{name}.dll"):
            shutil.copy(library, home / "DLLs")


def _make_prefix(prefix: Prefix) -> None:
    """Windows 10, with what Wine 8 lacks of it."""
    system = prefix.windows / "system32"
    (prefix.folder / "prefix").mkdir(exist_ok=True)
    with screen(own=True):
        prefix.must("winecfg", "-v", "win10")
        for font in ("Segoe UI", "Tahoma"):
            prefix.must("reg", "add", r"HKCU\Software\Wine\Fonts\Replacements", "/f", "/v", font, "/d", "DejaVu Sans")
    (system / "ucrtbase.dll").unlink(missing_ok=True)
    shutil.copy(prefix.folder / "conda" / "ucrtbase.dll", system)  # Wine's has no complex numbers, for numpy
    for source in _STAND_INS:
        library = system / f"{source.stem}.dll"
        library.unlink(missing_ok=True)
        launch.must(_COMPILER, "-shared", "-s", "-o", library, source, "-ladvapi32")


def _make_venv(prefix: Prefix) -> None:
    """pip is unpacked from here, since ensurepip is slow under Wine."""
    venv = prefix.python.parents[1]
    prefix.must(prefix.base_python, "-m", "venv", "--clear", "--without-pip", venv)
    wheel = next((prefix.base_python.parent / "Lib" / "ensurepip").rglob("pip-*.whl"))
    shutil.unpack_archive(wheel, venv / "Lib" / "site-packages", "zip")


def _install_packages(prefix: Prefix) -> None:
    """By Windows Python's own pip. Linux's would judge the environment markers as Linux, whatever its --platform."""
    options = ("--quiet", "--disable-pip-version-check", "--no-compile", "--only-binary", ":all:")
    prefix.must(prefix.python, "-m", "pip", "install", *options, "--constraint", _PINS, *requirements())
