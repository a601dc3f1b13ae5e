"""File dialogs that start in the last folder used, and see to a name's ending."""

import re
from functools import partial
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog, QWidget

from fwsgui.files.disk import is_present, is_same_file
from fwsgui.files.opening import PROJECT_SUFFIX
from fwsgui.folders import reachable
from fwsgui.language import tr
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.messages import Offer, ask, confirm
from fwsgui.ui.widgets.preferences import Preferences


def offer_to_open(path: Path) -> Offer:
    """Return the banner's button that opens a written file in the system's own program for it."""
    return tr("Open"), partial(QDesktopServices.openUrl, QUrl.fromLocalFile(path))


class Choosers:
    """Asks for a file to open or to write, and guards the files that the project came from."""

    def __init__(self, window: QWidget, preferences: Preferences, bench: Workbench) -> None:
        self.window = window
        self._preferences = preferences
        self._bench = bench

    def open(self, title: str, filters: str) -> Path | None:
        name, _ = QFileDialog.getOpenFileName(
            self.window, title, self._preferences.text("folder"), ";;".join((filters, tr("All files (*)")))
        )
        return reachable(name) if name else None

    def save(self, title: str, name: str, kinds: dict[str, str]) -> Path | None:
        """Ask where to write, or return None. `kinds` describes each ending, the default first."""
        filters = {f"{kind} (*{ending})": ending for ending, kind in kinds.items()}
        proposed = Path(self._preferences.text("folder")) / (re.sub(r'[\\/:*?"<>|]+', "-", name) + next(iter(kinds)))
        typed, chosen = QFileDialog.getSaveFileName(self.window, title, str(proposed), ";;".join(filters))
        if not typed:
            return None
        path = reachable(typed)
        if path.suffix.lower() not in kinds:
            path = path.with_name(path.name + filters.get(chosen, next(iter(kinds))))
        if not self._may_replace(path, is_as_typed=path == reachable(typed)):
            return None
        self._preferences.set("folder", str(path.parent))
        return path

    def _may_replace(self, path: Path, *, is_as_typed: bool) -> bool:
        """Ask before a file is lost. The file dialog has asked only about the name as it was typed."""
        own = self._bench.path
        if own and path.suffix.lower() != PROJECT_SUFFIX and is_same_file(path, own):
            headline = tr("{name} is this project's own file.", name=path.name)
        elif any(is_same_file(path, source) for source in self._bench.sources):
            headline = tr("This project was imported from {name}.", name=path.name)
        elif is_as_typed or not is_present(path):
            return True
        else:
            return confirm(self.window, tr("{name} already exists.", name=path.name), "", tr("Replace"))
        text = tr("Whatever it holds that the new file does not would be lost. Choose another name to keep it.")
        # Enter and Escape both keep the file.
        return ask(self.window, headline, text, [tr("Replace"), tr("Cancel")], default=1) == 0
