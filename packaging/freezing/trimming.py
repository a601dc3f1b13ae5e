"""What is left out of the folder."""

import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

Entry = tuple[str, str, str]
"""As in PyInstaller's tables: the name in the folder, the source, and the kind."""

MODULES = (
    # These link to GPL libraries.
    *("readline", "_gdbm", "_dbm", "dbm"),
    # The product never uses the network. hashlib has its own digests without OpenSSL.
    *("ssl", "_ssl", "_hashlib", "PySide6.QtNetwork"),
    *("curses", "_curses", "tkinter", "_uuid", "lib2to3", "pydoc_data", "test"),
    *("setuptools", "pkg_resources", "distutils", "_distutils_hack", "pip", "PyInstaller"),
    *("numpy.f2py", "numpy.distutils", "numba.tests", "numba.np.ufunc.omppool", "numba.np.ufunc.tbbpool"),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "PySide6.QtTest", "PySide6.QtUiTools", "PySide6.QtDBus"),
)
_PLUGINS = re.compile(
    r"platforms/(lib)?q(xcb|wayland|offscreen|minimal|windows|cocoa)\."
    r"|imageformats/(lib)?qsvg\.|iconengines/|styles/"
    r"|platforminputcontexts/lib(compose|ibus)|platformthemes/libqxdgdesktopportal"
    r"|wayland-shell-integration/libxdg-shell|wayland-decoration-client/"
)
_UNUSED = re.compile(
    r"PySide6/(Qt/)?translations/(?!qtbase_es\.qm)"
    r"|PySide6/opengl32sw\.dll"
    r"|pyqtgraph/.*\.(ui|pyi)$"
)
_QT_LIBRARY = re.compile(r"PySide6/(Qt/lib/|Qt6)")


def wanted(name: str) -> bool:
    name = name.replace("\\", "/")
    if name.startswith("PySide6/") and "/plugins/" in name:
        return bool(_PLUGINS.match(name.partition("/plugins/")[2]))
    return not _UNUSED.match(name)


def _only_if_linked(name: str) -> bool:
    """Qt's libraries and Linux's are never loaded by name."""
    name = name.replace("\\", "/")
    system = sys.platform == "linux" and "/" not in name and name.startswith("lib") and "libpython" not in name
    return system or bool(_QT_LIBRARY.match(name))


def trimmed(files: list[Entry], links_to: Callable[[str], set[str]]) -> list[Entry]:
    """Without the unwanted files, and the libraries that only they link to."""
    files = [entry for entry in files if wanted(entry[0])]
    binaries = [entry for entry in files if entry[2] in ("BINARY", "EXTENSION")]
    unreached = {entry for entry in binaries if entry[2] == "BINARY" and _only_if_linked(entry[0])}
    waiting = [entry for entry in binaries if entry not in unreached]
    while waiting:
        linked = {name.lower() for name in links_to(waiting.pop()[1])}
        reached = {entry for entry in unreached if Path(entry[0]).name.lower() in linked}
        unreached -= reached
        waiting += reached
    # On macOS a library is a folder, and links point into it.
    gone = {Path(name).name for name, _, _ in unreached}
    frameworks = tuple(f"/{name}.framework/" for name in gone)
    return [
        (name, source, kind)
        for name, source, kind in files
        if (name, source, kind) not in unreached
        and not (kind == "SYMLINK" and Path(source).name in gone)
        and not any(framework in name for framework in frameworks)
    ]


def strip(folder: Path, files: list[Entry]) -> None:
    """Drop the symbols for debugging. Libraries that a wheel's maker has patched do not survive it, and are left."""
    for name, _, kind in files:
        if kind in ("BINARY", "EXTENSION") and ".libs" not in name and not name.startswith(("PySide6", "shiboken6")):
            headers = subprocess.run(["objdump", "-p", folder / name], capture_output=True, check=True).stdout
            if b".libs" not in headers:
                subprocess.run(["strip", "--strip-unneeded", folder / name], check=True)
