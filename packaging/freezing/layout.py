"""The folder as the user sees it, and what a USB stick's file system asks of it."""

import hashlib
import re
import shutil
import sys
import sysconfig
import zipfile
from pathlib import Path

from windows_files import RUNTIME

HERE = Path(__file__).resolve().parent
INSIDE = "_internal"
MAC_APP = "FWS Planner.app"
LINUX_PROGRAM = "fwsgui-linux.exe"
"""Linux desktops mount FAT so that only names ending in .exe, .com or .bat can run."""
WINDOW_PROGRAM = "FWS Planner.exe"
MENU_SCRIPTS = {"--add-to-menu": "Add to Start menu.cmd", "--remove-from-menu": "Remove from Start menu.cmd"}
_OURS = {
    *(INSIDE, MAC_APP, WINDOW_PROGRAM, "fwsgui.exe", "fwsgui", "fwsgui.desktop", "fwsgui.png"),
    *("README.txt", "THIRD-PARTY.txt", ".DS_Store", *MENU_SCRIPTS.values()),
}
_FORBIDDEN = re.compile(r'[<>:"\\|?*\x00-\x1f]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)', re.IGNORECASE)
_BIG_BYTES = 500_000

_README = """FWS Planner

{start}

It needs no Python, network or installation, and writes nothing in this folder. Keep the folder whole.
Press F1 in the window for the manual. THIRD-PARTY.txt has the licences of what is included.

En español: {start_es}
No necesita Python, red ni instalación.
Sigue el idioma del sistema, que se cambia en View > Language. F1 abre el tutorial.
"""
_START_ES = {
    "win32": """extraiga todo el zip y abra "FWS Planner.exe".
"Add to Start menu" lo añade a su menú Inicio y le asocia los archivos .fws; "Remove from Start menu" lo deshace.""",
    "darwin": f'abra "{MAC_APP}".',
    "linux": "abra fwsgui.desktop, o ejecute sh fwsgui.",
}
_START = {
    "win32": """If this is still a zip, extract all of it first. Then open:

    FWS Planner.exe              the window
    Add to Start menu.cmd        put this copy in your Start menu, and let it open .fws files
    Remove from Start menu.cmd   undo that

None needs an administrator. For the commands, run fwsgui.exe --help in a terminal.""",
    "darwin": f'Open "{MAC_APP}". For the commands, run sh fwsgui --help in a terminal.',
    "linux": """Open fwsgui.desktop, or in a terminal:

    sh fwsgui                      the window
    sh fwsgui --help               the commands
    sh fwsgui --add-to-menu        put this copy in your desktop's menu
    sh fwsgui --remove-from-menu   undo that""",
}
_MAC_SCRIPT = f'#!/bin/sh\nexec "$(dirname "$0")/{MAC_APP}/Contents/MacOS/fwsgui" "$@"\n'


def arrange(made: Path, folder: Path, icon: Path) -> None:
    """Move what PyInstaller made into a new `folder`, and add the ways to start it."""
    if sys.platform == "win32":
        made.rename(folder)
        for argument, name in MENU_SCRIPTS.items():
            (folder / name).write_text(f'@start "" "%~dp0{WINDOW_PROGRAM}" {argument}\n')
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


def zip_of(folder: Path, version: str) -> Path:
    return folder.with_name(f"{folder.name}-{version}-{sysconfig.get_platform()}.zip")


def zipped(folder: Path, version: str) -> Path:
    """Beside the folder, which is its one entry at the top."""
    path = zip_of(folder, version)
    partial = path.with_suffix(".part")
    try:
        with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            for file in sorted(filter(Path.is_file, folder.rglob("*"))):
                archive.write(file, file.relative_to(folder.parent))
        return partial.replace(path)
    except OSError as error:
        partial.unlink(missing_ok=True)
        sys.exit(f"Cannot write {path} ({error.strerror}). The folder itself is whole.")


def unfit_for_a_stick(folder: Path) -> list[str]:
    """What FAT and exFAT cannot hold, and big files that are there twice. Wheels link to Microsoft's runtime by names
    of their own, so its copies must stay.
    """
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
        if path.is_file() and path.stat().st_size > _BIG_BYTES and not RUNTIME.fullmatch(path.name):
            with path.open("rb") as file:
                first = contents.setdefault(hashlib.file_digest(file, "sha256").digest(), name)
            if first != name:
                problems.append(f"{name} is a copy of {first}")
    return problems


def size_of(folder: Path) -> str:
    sizes = [path.lstat().st_size for path in folder.rglob("*") if path.is_file()]
    return f"{sum(sizes) / 1e6:.0f} MB in {len(sizes):,} files"
