"""`fwsgui --add-to-menu` on Linux: a desktop entry in the user's menu, for the folder where it now is."""

import re
import shutil
import sys
from pathlib import Path

from platformdirs import user_data_path


def _value(text: str) -> str:
    return text.replace("\\", "\\\\").replace("\n", "\\n")


def entry_for(folder: Path, icon: Path) -> str:
    """With TryExec, the menu shows it only while the stick is there."""
    quoted = re.sub(r'["`$\\]', r"\\\g<0>", str(folder / "fwsgui")).replace("%", "%%")
    lines = (folder / "fwsgui.desktop").read_text(encoding="utf-8").splitlines()
    own = (f'Exec=sh "{quoted}" %f', f"TryExec={folder / '_internal' / Path(sys.executable).name}", f"Icon={icon}")
    return "\n".join([*(line for line in lines if not line.startswith(("Exec=", "Icon=", "#"))), *map(_value, own), ""])


def add_to_menu(folder: Path) -> int:
    try:
        icon = user_data_path() / "icons" / "hicolor" / "256x256" / "apps" / "fwsgui.png"
        entry = user_data_path() / "applications" / "fwsgui.desktop"
        if not entry.is_absolute():
            raise RuntimeError("there is no home folder")
        for path in (icon, entry):
            path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(folder / "fwsgui.png", icon)
        entry.write_text(entry_for(folder, icon), encoding="utf-8", errors="surrogateescape")
    except (OSError, RuntimeError) as error:
        print(f"fwsgui: cannot add to the menu ({error})", file=sys.stderr)
        return 2
    print(f"FWS Planner is in the menu. To take it out, delete {entry}", file=sys.stderr)
    return 0
