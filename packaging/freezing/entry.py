"""Where the frozen program starts."""

import os
import sys
from pathlib import Path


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


def main(arguments: list[str]) -> int:
    _settle_environment()
    if arguments == ["--serve-workbook"]:  # workbook.SERVE_ARGUMENT, which every other start need not import
        from fwsgui.files.tables.workbook import serve

        serve()
        return 0
    if arguments == ["--add-to-menu"] and sys.platform == "linux":
        from menu_entry import add_to_menu

        return add_to_menu(Path(sys.executable).parents[1])
    if arguments[:1] == ["--self-test"]:
        from probe import self_test

        return self_test(arguments[1:])
    from fwsgui.cli import main as command

    return command()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
