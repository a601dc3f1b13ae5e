"""The folder as the user sees it, and what a USB stick's file system asks of it."""

import hashlib
import re
import shutil
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
INSIDE = "_internal"
MAC_APP = "FWS Planner.app"
LINUX_PROGRAM = "fwsgui-linux.exe"
"""Linux desktops mount FAT so that only names ending in .exe, .com or .bat can run."""
_OURS = {
    *(INSIDE, MAC_APP, "FWS Planner.exe", "fwsgui.exe", "fwsgui", "fwsgui.desktop", "fwsgui.png"),
    *("README.txt", "THIRD-PARTY.txt", ".DS_Store"),
}
_FORBIDDEN = re.compile(r'[<>:"\\|?*\x00-\x1f]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)', re.IGNORECASE)
_BIG_BYTES = 500_000

_README = """FWS Planner

{start}

It needs no Python, network or installation, and writes nothing in this folder. Keep the folder whole.
Press F1 in the window for the manual. THIRD-PARTY.txt has the licences of what is included.

En español: {start_es} No necesita Python, red ni instalación.
Sigue el idioma del sistema, que se cambia en View > Language. F1 abre el tutorial.
"""
_START_ES = {
    "win32": 'abra "FWS Planner.exe".',
    "darwin": f'abra "{MAC_APP}".',
    "linux": "abra fwsgui.desktop, o ejecute sh fwsgui.",
}
_START = {
    "win32": 'Open "FWS Planner.exe". For the commands, run fwsgui.exe --help in a terminal.',
    "darwin": f'Open "{MAC_APP}". For the commands, run sh fwsgui --help in a terminal.',
    "linux": """Open fwsgui.desktop, or in a terminal:

    sh fwsgui                  the window
    sh fwsgui --help           the commands
    sh fwsgui --add-to-menu    put this copy in your desktop's menu""",
}
_MAC_SCRIPT = f'#!/bin/sh\nexec "$(dirname "$0")/{MAC_APP}/Contents/MacOS/fwsgui" "$@"\n'


def arrange(made: Path, folder: Path, icon: Path) -> None:
    """Move what PyInstaller made into a new `folder`, and add the ways to start it."""
    if sys.platform == "win32":
        made.rename(folder)
    else:
        folder.mkdir()
        if sys.platform == "darwin":
            made.rename(folder / MAC_APP)
            (folder / "fwsgui").write_text(_MAC_SCRIPT)
        else:
            made.rename(folder / INSIDE)
            shutil.copyfile(icon, folder / "fwsgui.png")
            shutil.copyfile(HERE / "linux" / "fwsgui.sh", folder / "fwsgui")
            shutil.copyfile(HERE / "linux" / "fwsgui.desktop", folder / "fwsgui.desktop")
            (folder / "fwsgui.desktop").chmod(0o755)
        (folder / "fwsgui").chmod(0o755)
    readme = _README.format(start=_START[sys.platform], start_es=_START_ES[sys.platform])
    (folder / "README.txt").write_text(readme, encoding="utf-8")


def require_replaceable(folder: Path) -> None:
    """A build replaces an earlier one whole, so it must not hold anything of the user's."""
    if folder.exists() and not folder.is_dir():
        sys.exit(f"{folder} is a file. Move it, or build elsewhere.")
    if others := sorted({path.name for path in folder.glob("*")} - _OURS):
        sys.exit(f"{folder} holds {others[0]}, which no build made. Move it, or build elsewhere.")


def deliver(staged: Path, folder: Path) -> None:
    require_replaceable(folder)
    try:
        if folder.exists():
            shutil.rmtree(folder)
        folder.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(staged, folder)
    except OSError as error:
        sys.exit(f"Cannot write {folder} ({str(error)[:200]}). The build is in {staged}.")


def unfit_for_a_stick(folder: Path) -> list[str]:
    """What FAT and exFAT cannot hold, and big files that are there twice."""
    problems: list[str] = []
    names: dict[str, Path] = {}
    contents: dict[bytes, Path] = {}
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder)
        if path.is_symlink():
            if name.parts[0] != MAC_APP:  # an application must have them, and macOS keeps them on any stick
                problems.append(f"{name} is a symbolic link")
            continue
        if _FORBIDDEN.search(path.name):
            problems.append(f"{name} is not a name that FAT allows")
        if (first := names.setdefault(str(name).casefold(), name)) != name:
            problems.append(f"{name} differs from {first} only by case")
        if path.is_file() and path.stat().st_size > _BIG_BYTES:
            with path.open("rb") as file:
                first = contents.setdefault(hashlib.file_digest(file, "sha256").digest(), name)
            if first != name:
                problems.append(f"{name} is a copy of {first}")
    return problems


def size_of(folder: Path) -> str:
    sizes = [path.lstat().st_size for path in folder.rglob("*") if path.is_file()]
    return f"{sum(sizes) / 1e6:.0f} MB in {len(sizes):,} files"
