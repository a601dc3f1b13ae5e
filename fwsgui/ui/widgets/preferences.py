"""What the window remembers between runs, in settings.ini in the user's folder."""

import os
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

from fwsgui.errors import readable
from fwsgui.files.disk import real_path
from fwsgui.folders import user_path

MAX_RECENT = 8


class Preferences:
    """A value of the wrong kind reads as absent, so a damaged file never stops the start."""

    def __init__(self) -> None:
        self._settings = QSettings(str(user_path("settings.ini")), QSettings.Format.IniFormat)

    def text(self, key: str, default: str = "") -> str:
        value = self._settings.value(key)
        return value if isinstance(value, str) else default

    def state(self, key: str) -> QByteArray:
        value = self._settings.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def set(self, key: str, value: str | QByteArray) -> None:
        self._settings.setValue(key, value)

    def recent(self) -> list[Path]:
        keys = (f"recent/{index}" for index in range(MAX_RECENT))
        names = (self.text(key) or bytes(self.state(key).data()).decode(errors="surrogateescape") for key in keys)
        return [Path(name) for name in names if name and "\0" not in name]

    def add_recent(self, path: Path) -> None:
        path = real_path(path)
        self.set("folder", str(path.parent))
        self.set_recent([path, *(other for other in self.recent() if other != path)])

    def set_recent(self, paths: list[Path]) -> None:
        self._settings.remove("recent")
        for index, path in enumerate(paths[:MAX_RECENT]):
            name = str(path)
            # Qt's text has no place for the bytes of a name that is not UTF-8.
            self.set(f"recent/{index}", name if readable(name) == name else QByteArray(os.fsencode(name)))
        self.flush()

    def flush(self) -> None:
        self._settings.sync()
