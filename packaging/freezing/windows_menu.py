"""A shortcut in the user's Start menu, and the opening of projects. Neither needs an administrator."""

import ctypes
import sys
import winreg
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QFile, QStandardPaths

from fwsgui.language import tr

assert sys.platform == "win32"

_USER = winreg.HKEY_CURRENT_USER
_NAME = "FWSPlanner.Project"
KIND, ENDING = rf"Software\Classes\{_NAME}", r"Software\Classes\.fws"
_OPEN_WITH = rf"{ENDING}\OpenWithProgids"
_REPLACED = "ReplacedProgId"
"""Under `KIND`: what opened .fws files before, to be put back."""
_ASSOCIATIONS_CHANGED = 0x08000000


def shortcut() -> Path:
    if not (programs := QStandardPaths.writableLocation(QStandardPaths.StandardLocation.ApplicationsLocation)):
        raise RuntimeError(tr("there is no home folder"))
    return Path(programs, "FWS Planner.lnk")


def _get(key: str, name: str = "") -> str | None:
    with suppress(FileNotFoundError), winreg.OpenKey(_USER, key) as opened:
        return str(winreg.QueryValueEx(opened, name)[0])
    return None


def _set(key: str, name: str, value: str) -> None:
    with winreg.CreateKey(_USER, key) as opened:
        winreg.SetValueEx(opened, name, 0, winreg.REG_SZ, value)


def _unset(key: str, name: str) -> None:
    with suppress(FileNotFoundError), winreg.OpenKey(_USER, key, access=winreg.KEY_SET_VALUE) as opened:
        winreg.DeleteValue(opened, name)


def _delete_if_empty(key: str) -> None:
    with suppress(FileNotFoundError):
        with winreg.OpenKey(_USER, key) as opened:
            keys, values, _ = winreg.QueryInfoKey(opened)
        if not keys and not values:
            winreg.DeleteKey(_USER, key)


def _delete_tree(key: str) -> None:
    with suppress(FileNotFoundError):
        with winreg.OpenKey(_USER, key) as opened:
            children = [winreg.EnumKey(opened, n) for n in range(winreg.QueryInfoKey(opened)[0])]
        for child in children:
            _delete_tree(rf"{key}\{child}")
        winreg.DeleteKey(_USER, key)


def _tell_explorer() -> None:
    ctypes.windll.shell32.SHChangeNotify(_ASSOCIATIONS_CHANGED, 0, None, None)


def add(program: Path) -> str:
    window, link = program.with_name("FWS Planner.exe"), shortcut()
    link.parent.mkdir(parents=True, exist_ok=True)
    link.unlink(missing_ok=True)
    if not (target := QFile(str(window))).link(str(link)):
        raise OSError(f"{link}: {target.errorString()}")
    _set(KIND, "", tr("FWS Planner project"))
    _set(rf"{KIND}\DefaultIcon", "", f'"{window}",0')
    command = '"{}" "%1"'.format(str(window).replace("%", "%%"))
    _set(rf"{KIND}\shell\open\command", "", command)
    if (before := _get(ENDING)) not in (None, _NAME):
        _set(KIND, _REPLACED, str(before))
    _set(ENDING, "", _NAME)
    _set(_OPEN_WITH, _NAME, "")
    _tell_explorer()
    return tr("FWS Planner is in your Start menu, and opens .fws files. Add it again if its folder moves.")


def remove() -> bool:
    """Whether there was anything to remove. A program that has taken .fws files since then keeps them."""
    there = shortcut().exists() or _get(KIND) is not None
    shortcut().unlink(missing_ok=True)
    if _get(ENDING) == _NAME:
        if (before := _get(KIND, _REPLACED)) is None:
            _unset(ENDING, "")
        else:
            _set(ENDING, "", before)
    if there:
        _unset(_OPEN_WITH, _NAME)
        _delete_if_empty(_OPEN_WITH)
        _delete_if_empty(ENDING)
        _delete_tree(KIND)
        _tell_explorer()
    return there
