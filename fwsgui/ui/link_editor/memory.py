"""The operator and the arrangement of the last link that was added, and the last equipment in each band."""

import json
from collections.abc import Mapping

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.band import Band
from fwsgui.network.project import Project
from fwsgui.network.stations import system_named
from fwsgui.ui.widgets.preferences import Preferences

_KEY = "link_editor"
_OF_THE_SITE = ("height", "diversity")
"""These belong to a mast, so the next link does not start with them."""


class Memory:
    """What the next new link starts with. It lasts between runs, and whatever cannot be read is forgotten."""

    def __init__(self) -> None:
        self._preferences = Preferences()
        try:
            stored = json.loads(self._preferences.text(_KEY, "{}"))
        except ValueError:
            stored = {}
        pairs = stored.items() if isinstance(stored, dict) else ()
        self._texts: dict[str, str] = {key: text for key, text in pairs if isinstance(text, str)}

    @property
    def operator(self) -> str:
        return self._texts.get("operator", "")

    @property
    def arrangement(self) -> str:
        return self._texts.get("arrangement", "")

    def equipment(self, band: Band, project: Project) -> dict[str, str]:
        """Return the texts by field. A radio that this project does not have is left out."""
        prefix = f"{band.id}:"
        texts = {key.removeprefix(prefix): text for key, text in self._texts.items() if key.startswith(prefix)}
        return texts if system_named(project, texts.get("system", "")) else texts | {"system": ""}

    def remember(self, operator: str, arrangement: Arrangement, equipment: Mapping[str, str]) -> None:
        self._texts |= {"operator": operator, "arrangement": arrangement.id}
        for name, text in equipment.items():
            if not name.startswith(_OF_THE_SITE):
                self._texts[f"{arrangement.band.id}:{name}"] = text
        self._preferences.set(_KEY, json.dumps(self._texts))
        self._preferences.flush()
