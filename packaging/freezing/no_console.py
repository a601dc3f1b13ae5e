"""A double-click on Windows gives the program no standard streams, so what it has to say goes in a box."""

import ctypes
import io
import sys
from collections.abc import Callable

_INFORMATION, _ERROR, _IN_FRONT = 0x40, 0x10, 0x10000
_MOST_CHARACTERS = 1500


def _show(text: str, *, failed: bool) -> None:
    """Without Qt, since the message may be that Qt cannot be loaded."""
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, text, "FWS Planner", (_ERROR if failed else _INFORMATION) | _IN_FRONT)


def with_message_box(run: Callable[[], int], *, on_success: bool) -> int:
    """A refusal is always shown. The warnings of a window that closed in good order are not."""
    sys.stderr = said = io.StringIO()
    try:
        status = run()
    except SystemExit as leaving:  # as after a wrong argument
        status = leaving.code if isinstance(leaving.code, int) else int(leaving.code is not None)
    text = "\n".join(line.removeprefix("fwsgui: ") for line in said.getvalue().strip().splitlines())
    if text and (status or on_success):
        _show(text[-_MOST_CHARACTERS:], failed=bool(status))
    return status
