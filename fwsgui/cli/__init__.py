"""The `fwsgui` command. Qt is imported only by the commands that draw."""

import atexit
import gc
import sys
from collections.abc import Sequence
from importlib import import_module

from fwsgui.cli.arguments import parse_arguments
from fwsgui.cli.streams import flush_streams, prepare_streams, say
from fwsgui.errors import InputError, cause_of
from fwsgui.language import language, use_language

_MODULES = {
    **dict.fromkeys(("systems", "criteria", "study"), "sharing"),
    **dict.fromkeys(("availability", "budget"), "availability"),
    **dict.fromkeys(("notice", "deadlines"), "notice"),
    **{name: name for name in ("assign", "diff", "export", "interference", "parties", "pathloss", "reply", "suggest")},
}


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 0 done; 1 `check` found an error; 2 input refused."""
    prepare_streams()
    if argv is None:
        atexit.register(gc.freeze)  # or Python searches a large project for garbage as it leaves
    try:
        arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
        if (code := getattr(arguments, "language", None)) and code != language():
            use_language(code)
        # Imported after parsing, so that --help is instant and a command loads only what it uses.
        module = import_module(f"fwsgui.cli.{_MODULES.get(arguments.command, 'commands')}")
        status: int = getattr(module, arguments.command)(arguments)
        return status
    except InputError as error:
        say(error.for_command())
        return 2
    except OSError as error:  # such as a name that is too long to look up
        say(InputError(cause_of(error), error.filename or "").for_command())
        return 2
    except KeyboardInterrupt:
        return 130
    finally:
        flush_streams()
