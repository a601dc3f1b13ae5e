"""A desktop entry in the user's menu, with its icon."""

import re
import shutil
import sys
from pathlib import Path

from platformdirs import user_data_path

from fwsgui.language import tr


def _value(text: str) -> str:
    return text.replace("\\", "\\\\").replace("\n", "\\n")


def entry_for(folder: Path, icon: Path) -> str:
    """With TryExec, the menu shows it only while the stick is there."""
    quoted = re.sub(r'["`$\\]', r"\\\g<0>", str(folder / "fwsgui")).replace("%", "%%")
    lines = (folder / "fwsgui.desktop").read_text(encoding="utf-8").splitlines()
    own = (f'Exec=sh "{quoted}" %f', f"TryExec={folder / '_internal' / Path(sys.executable).name}", f"Icon={icon}")
    return "\n".join([*(line for line in lines if not line.startswith(("Exec=", "Icon=", "#"))), *map(_value, own), ""])


def _places() -> tuple[Path, Path]:
    """The entry's and the icon's."""
    if not (data := user_data_path()).is_absolute():
        raise RuntimeError(tr("there is no home folder"))
    return data / "applications" / "fwsgui.desktop", data / "icons" / "hicolor" / "256x256" / "apps" / "fwsgui.png"


def add(program: Path) -> str:
    folder, (entry, icon) = program.parents[1], _places()
    for path in (icon, entry):
        path.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(folder / "fwsgui.png", icon)
    entry.write_text(entry_for(folder, icon), encoding="utf-8", errors="surrogateescape")
    return tr("FWS Planner is in your menu. Add it again if its folder moves.")


def remove() -> bool:
    """Whether there was anything to remove."""
    there = [path for path in _places() if path.exists()]
    for path in there:
        path.unlink()
    return bool(there)
