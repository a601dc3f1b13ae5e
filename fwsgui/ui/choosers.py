"""File dialogs that start in the last folder used, and see to a name's ending."""

import re
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from fwsgui.language import tr
from fwsgui.ui.messages import ask
from fwsgui.ui.preferences import Preferences


class Choosers:
    def __init__(self, window: QWidget, preferences: Preferences) -> None:
        self._window = window
        self._preferences = preferences

    def open(self, title: str, filters: str) -> Path | None:
        name, _ = QFileDialog.getOpenFileName(
            self._window, title, self._preferences.text("folder"), ";;".join((filters, tr("All files (*)")))
        )
        return Path(name) if name else None

    def save(self, title: str, name: str, kinds: dict[str, str]) -> Path | None:
        """`kinds` describes each ending, the default first."""
        filters = {f"{kind} (*{ending})": ending for ending, kind in kinds.items()}
        proposed = Path(self._preferences.text("folder")) / (re.sub(r'[\\/:*?"<>|]+', "-", name) + next(iter(kinds)))
        typed, chosen = QFileDialog.getSaveFileName(self._window, title, str(proposed), ";;".join(filters))
        if not typed:
            return None
        path = Path(typed)
        if path.suffix.lower() not in kinds:
            # The dialog asked about replacing the name as typed, which is not this one.
            path = path.with_name(path.name + filters.get(chosen, next(iter(kinds))))
            if path.exists() and ask(
                self._window, tr("{name} already exists.", name=path.name), "", [tr("Replace"), tr("Cancel")]
            ):
                return None
        self._preferences.set("folder", str(path.parent))
        return path
