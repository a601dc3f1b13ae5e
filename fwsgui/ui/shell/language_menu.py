"""Choosing the language, and having Qt's own dialogs follow it."""

import sys
from functools import partial

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QProcess, QTranslator
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu

from fwsgui.language import LANGUAGES, language, tr, wanted_language
from fwsgui.rules.finding import Level
from fwsgui.ui.shell.workspace import Workspace


def translate_qt() -> None:
    translator = QTranslator(QCoreApplication.instance())
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if language() != "en" and translator.load(f"qtbase_{language()}", folder):
        QCoreApplication.installTranslator(translator)


def fill_language_menu(menu: QMenu, window: Workspace) -> None:
    """Each language is named in itself, so that it can be found from any other."""
    group = QActionGroup(menu)
    for code, name in {"system": tr("Follow the &system"), **LANGUAGES}.items():
        action = group.addAction(menu.addAction(name, partial(_choose, window, code)))
        action.setCheckable(True)
        action.setChecked(code == window.preferences.text("language", "system"))


def _choose(window: Workspace, code: str) -> None:
    window.preferences.set("language", code)
    window.preferences.flush()
    window.banner.hide()
    if (wanted := wanted_language()) != language():
        text = tr("{language} will be used from the next start.", language=LANGUAGES[wanted])
        window.bench.post(Level.NOTE, text, (tr("Restart now"), partial(_restart, window)))


def _restart(window: Workspace) -> None:
    if window.close():
        arguments = [] if getattr(sys, "frozen", False) else ["-m", "fwsgui"]
        QProcess.startDetached(sys.executable, arguments + ([str(window.bench.path)] if window.bench.path else []))
