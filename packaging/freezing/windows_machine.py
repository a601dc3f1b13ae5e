"""Where the check runs the Windows folder, and what it looks at in Windows itself."""

import os
import stat
import subprocess
import sys
import tempfile
import winreg
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import layout
import windows_menu
from bare_machine import MOST_SECONDS, Machine

assert sys.platform == "win32"

_EVERYONE = "*S-1-1-0"
_WINDOWED = 2


class Program(NamedTuple):
    has_console: bool
    has_icon: bool
    details: dict[str, str]


def program_at(path: Path) -> Program:
    pefile = import_module("pefile")
    with pefile.PE(str(path)) as file:
        kinds = {entry.id for entry in file.DIRECTORY_ENTRY_RESOURCE.entries}
        tables = [table for part in getattr(file, "FileInfo", [[]])[0] for table in getattr(part, "StringTable", [])]
        details = {name.decode(): text.decode() for table in tables for name, text in table.entries.items()}
        return Program(
            file.OPTIONAL_HEADER.Subsystem != _WINDOWED, pefile.RESOURCE_TYPE["RT_GROUP_ICON"] in kinds, details
        )


def _registry(key: str) -> Iterator[str]:
    with suppress(FileNotFoundError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, key) as opened:
        keys, values, _ = winreg.QueryInfoKey(opened)
        yield key
        yield from (
            f"{key}: {winreg.EnumValue(opened, n)[1]} ({winreg.EnumValue(opened, n)[0]})" for n in range(values)
        )
        for n in range(keys):
            yield from _registry(rf"{key}\{winreg.EnumKey(opened, n)}")


class LockedWindows(Machine):
    def __init__(self, folder: Path, root: Path, display: str) -> None:
        super().__init__(folder, root, display)
        for path in filter(Path.is_file, self.copy.rglob("*")):
            path.chmod(stat.S_IREAD)
        deny = ["icacls", str(self.copy), "/deny", f"{_EVERYONE}:(OI)(CI)(WD,AD)"]
        with suppress(OSError):
            subprocess.run(deny, capture_output=True, check=False)
        self.description = (
            "no Python on the path; a cleared environment; a read-only copy at a path with spaces and accents"
        )
        trial = self.copy / "trial"
        with suppress(OSError):  # Wine, and FAT, have no permissions to deny
            trial.touch()
            trial.unlink()
            self.description += " (its files are locked, but this system lets new ones be added)"

    def _command(self, arguments: tuple[str, ...], home: bool, inside: bool) -> tuple[list[str], dict[str, str]]:
        environment = {name: os.environ[name] for name in ("SYSTEMROOT", "USERPROFILE") if name in os.environ}
        environment |= {"FWSGUI_HOME": str(self.home), "FWSGUI_LANGUAGE": "en", "TEMP": tempfile.gettempdir()}
        return [str(self.copy / "fwsgui.exe"), *arguments], environment

    def double_click(self, *arguments: str) -> int:
        """As Explorer starts the window: with no console, and no standard streams."""
        return subprocess.run(
            [self.copy / layout.WINDOW_PROGRAM, *arguments],
            cwd=self.files,
            env=self._command((), home=True, inside=False)[1],
            creationflags=subprocess.DETACHED_PROCESS,
            timeout=MOST_SECONDS,
            check=False,
        ).returncode

    def menu(self) -> list[str]:
        """This is the real user's."""
        link = windows_menu.shortcut()
        return [*[link.name] * link.exists(), *_registry(windows_menu.ENDING), *_registry(windows_menu.KIND)]
