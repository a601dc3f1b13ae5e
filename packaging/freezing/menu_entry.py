"""`--add-to-menu` and `--remove-from-menu`: for this user alone, and for the folder where it now is."""

import sys
from pathlib import Path

from fwsgui.cli.streams import prepare_streams, say
from fwsgui.language import tr

if sys.platform == "win32":
    import windows_menu as menu
else:
    import linux_menu as menu


def change_menu(program: Path, *, add: bool) -> int:
    prepare_streams()
    try:
        if add:
            say(menu.add(program))
        else:
            say(
                tr("FWS Planner has been taken out of the menu.")
                if menu.remove()
                else tr("FWS Planner was not in the menu.")
            )
    except (OSError, RuntimeError) as error:
        say(tr("the menu could not be changed ({error})", error=error))
        return 2
    return 0
