"""On Linux the folder takes all that it needs but the C library, and a font."""

import re
import sys
from collections.abc import Callable
from pathlib import Path

from trimming import Entry

GLIBC = re.compile(r"(ld-linux.*|lib(c|m|dl|pthread|rt|util|resolv|mvec))\.so\.\d+")
_FONTS = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")


def completed(files: list[Entry], imports: Callable[[str], set[tuple[str, str | None]]]) -> list[Entry]:
    """PyInstaller leaves X, Wayland and OpenGL's loader to the system, lest they clash with its graphics drivers.

    The product draws without those drivers, so it can take them all. PyInstaller's symbolic links can go too, since
    each wheel's libraries find each other by relative paths.
    """
    files = [entry for entry in files if entry[2] != "SYMLINK"]
    present = {Path(name).name for name, _, _ in files}
    for _, source, _ in [entry for entry in files if entry[2] in ("BINARY", "EXTENSION")]:
        for name, path in sorted(imports(source), key=str):
            if Path(name).name not in present and not GLIBC.fullmatch(Path(name).name):
                if path is None:
                    sys.exit(f"{source} needs {name}. Install the package that has it, and build again.")
                present.add(name)
                files.append((name, path, "BINARY"))
    for font in _FONTS:
        if not (found := next(Path("/usr/share/fonts").rglob(font), None)):
            sys.exit(f"The folder needs {font}. Install DejaVu (on Debian, fonts-dejavu-core), and build again.")
        files.append((f"fonts/{font}", str(found), "DATA"))
    return [*files, ("fonts/fonts.conf", str(Path(__file__).with_name("linux") / "fonts.conf"), "DATA")]
