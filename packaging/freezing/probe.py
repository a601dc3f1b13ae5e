"""`fwsgui --self-test`: the part of the check that must run inside the frozen program."""

import ctypes
import io
import os
import pkgutil
import sys
import time
import traceback
from importlib import import_module
from pathlib import Path

from PySide6.QtCore import QBuffer, QLibraryInfo, QTimer, QTranslator
from PySide6.QtGui import QFontDatabase, QImageReader, QPainter, QPdfWriter
from PySide6.QtWidgets import QApplication

import fwsgui
from fwsgui.cli import main
from fwsgui.folders import bundled
from fwsgui.ui.shell.main_window import MainWindow

_MOST_SECONDS = 120


def _runtime_is_the_folders() -> bool:
    """Where Windows has a Visual C++ runtime of its own, this shows that the program does not rest on it."""
    if sys.platform == "win32":
        kernel, path = ctypes.WinDLL("kernel32"), ctypes.create_unicode_buffer(32768)
        kernel.GetModuleHandleW.restype = ctypes.c_void_p
        for name in ("msvcp140.dll", "vcruntime140.dll", "vcruntime140_1.dll"):
            kernel.GetModuleFileNameW(ctypes.c_void_p(kernel.GetModuleHandleW(name)), path, len(path))
            if not Path(path.value).samefile(Path(vars(sys)["_MEIPASS"], name)):
                return False
    return True


def _parts() -> int:
    """Whatever is loaded late or by name, which trimming could lose unnoticed."""
    modules = [module.name for module in pkgutil.walk_packages(fwsgui.__path__, "fwsgui.")]
    for name in modules:
        import_module(name)
    import_module("xlsxwriter").Workbook(io.BytesIO(), {"in_memory": True}).close()
    application = QApplication(["fwsgui", *(["-platform", "offscreen"] if sys.platform == "linux" else [])])
    pdf = QBuffer()
    pdf.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(pdf)
    with QPainter(writer) as painter:
        painter.drawText(100, 100, "FWS Planner")
    catalogues = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    found = {
        "modules": "fwsgui.cli.commands" in modules,
        "a font": QFontDatabase.families(),
        "text in a PDF": b"/FontFile" in bytes(pdf.data().data()),
        "SVG icons": not QImageReader(str(bundled("resources", "icons", "fwsgui.svg"))).read().isNull(),
        "Qt's Spanish": QTranslator(application).load("qtbase_es", catalogues),
        "the manual": bundled("docs", "guide.md").is_file(),
    }
    if sys.platform == "win32":
        found["its own Visual C++ runtime"] = _runtime_is_the_folders()
    missing = [name for name, there in found.items() if not there]
    print(f"missing: {', '.join(missing)}" if missing else f"{len(modules)} modules, {', '.join(list(found)[1:])}")
    return bool(missing)


def _fail(_kind: object, error: BaseException, _trace: object) -> None:
    traceback.print_exception(error, file=sys.stdout)
    sys.stdout.flush()
    os._exit(1)


def _window(project: str, picture: str) -> int:
    """Start as a user does, wait for the interference analysis to report, and take a picture."""
    run, deadline = QApplication.exec, time.monotonic() + _MOST_SECONDS
    timers: list[QTimer] = []
    shown: list[bool] = []
    if (sys.__stdin__, sys.__stdout__, sys.__stderr__) == (None, None, None):  # as after a double-click
        sys.stdout = Path(picture).with_suffix(".txt").open("w", encoding="utf-8")

    def look() -> None:
        window = next(widget for widget in QApplication.topLevelWidgets() if isinstance(widget, MainWindow))
        if not shown and window.windowHandle().isExposed():
            shown.append(True)
            print(f"shown {time.time()}", flush=True)
        found = sum(finding.rule == "interference" for finding in window.bench.checker.findings())
        if (shown and found) or time.monotonic() > deadline:
            timers[0].stop()
            print(f"{found} findings of interference on {QApplication.platformName()}")
            QTimer.singleShot(1000, lambda: QApplication.exit(not (window.grab().save(picture) and shown and found)))

    def watched(*_: object) -> int:
        sys.excepthook = _fail  # the window's own would wait for a click
        timers.append(QTimer(interval=20))
        timers[0].timeout.connect(look)
        timers[0].start()
        return run()

    QApplication.exec = watched  # type: ignore[method-assign]
    return main([project])


def self_test(arguments: list[str]) -> int:
    """With a project and a picture to write, the window; else the parts."""
    return _window(*arguments) if len(arguments) == 2 else _parts()
