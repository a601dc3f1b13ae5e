"""Bringing a scan in."""

from PySide6.QtWidgets import QWidget

from fwsgui.files.scans import read_scan
from fwsgui.files.tables.sheet import Sheet
from fwsgui.language import tr
from fwsgui.network.records import Scan
from fwsgui.network.values import AmbiguousError
from fwsgui.ui.messages import ask, sentence
from fwsgui.ui.tasks import CancelledError, run_task


def ask_for_scan(window: QWidget, name: str, sheet: Sheet) -> Scan:
    try:
        return run_task(tr("Reading {name}", name=name), lambda progress: read_scan(sheet, name, "", progress))
    except AmbiguousError as doubt:
        units = list(doubt.answers)
        answer = ask(
            window,
            tr("What unit are the frequencies of {name} in?", name=name),
            sentence(str(doubt)),
            [*units, tr("Cancel")],
        )
        if answer == len(units):
            raise CancelledError from None
        return run_task(
            tr("Reading {name}", name=name), lambda progress: read_scan(sheet, name, units[answer], progress)
        )
