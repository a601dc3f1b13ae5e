"""Where the frozen program starts."""

import os
import sys
from contextlib import suppress
from pathlib import Path

_MENU_ARGUMENTS = (["--add-to-menu"], ["--remove-from-menu"])


def _settle_environment() -> None:
    os.environ["NUMBA_CACHE_LOCATOR_CLASSES"] = "numba_cache.Locator"
    if sys.platform != "linux":
        return
    # The loader has read the path by now. A browser or a file manager started from here must not get these libraries,
    # and the workbook reader sets its path afresh.
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"
    for name in ("LD_LIBRARY_PATH", "QT_PLUGIN_PATH", "QML2_IMPORT_PATH"):
        os.environ.pop(name, None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original
    if not (os.access("/etc/fonts/fonts.conf", os.R_OK) and any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]"))):
        os.environ.setdefault("FONTCONFIG_FILE", str(Path(sys.executable).with_name("fonts") / "fonts.conf"))


def _run(arguments: list[str]) -> int:
    if arguments in _MENU_ARGUMENTS and sys.platform != "darwin":
        from menu_entry import change_menu

        return change_menu(Path(sys.executable), add=arguments == ["--add-to-menu"])
    if arguments[:1] == ["--self-test"]:
        from probe import self_test

        return self_test(arguments[1:])
    from fwsgui.cli import main as command

    return command()


def main(arguments: list[str]) -> int:
    _settle_environment()
    if arguments == ["--serve-workbook"]:  # workbook.SERVE_ARGUMENT, which every other start need not import
        from fwsgui.files.tables.workbook import serve

        with suppress(OSError):  # the window has gone, and PyInstaller would show the traceback in a box
            serve()
        return 0
    if sys.platform == "win32" and sys.stderr is None:
        from no_console import with_message_box

        return with_message_box(lambda: _run(arguments), on_success=arguments in _MENU_ARGUMENTS)
    return _run(arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
