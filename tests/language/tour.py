"""Opens every menu, tab, page and dialog, and prints as JSON what is written in them. Run in a process of its own.

With a folder as its argument, it also saves a picture of each.
"""

import json
import sys
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QFileDialog,
    QGroupBox,
    QLabel,
    QMenu,
    QTabBar,
    QTextBrowser,
    QWidget,
)

from fwsgui.interference.remedies.facts import Fact
from fwsgui.network.equipping import assume, parse_equipment
from fwsgui.network.records import Repeater
from fwsgui.network.stations import Station
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.equipment.antenna_form import AntennaDialog
from fwsgui.ui.equipment.give import GiveDialog
from fwsgui.ui.equipment.library import LibraryDialog
from fwsgui.ui.equipment.radio_form import RadioDialog
from fwsgui.ui.interference.station_values import StationValuesDialog
from fwsgui.ui.shell.application import make_window, open_first
from fwsgui.ui.widgets.pen import Pen

texts, mnemonics, sizes = set(), {}, {}


def read(top, name):
    for widget in (top, *top.findChildren(QWidget)):
        texts.update((widget.toolTip(), widget.accessibleName(), widget.property("placeholderText") or ""))
        if isinstance(widget, QLabel | QAbstractButton):
            texts.add(widget.text())
        elif isinstance(widget, QGroupBox):
            texts.add(widget.title())
        elif isinstance(widget, QTextBrowser):
            texts.update(widget.toPlainText().splitlines())
        elif isinstance(widget, QTabBar):
            texts.update(map(widget.tabText, range(widget.count())))
        elif isinstance(widget, QComboBox):
            texts.update(map(widget.itemText, range(widget.count())))
        elif isinstance(widget, QAbstractItemView) and hasattr(widget, "horizontalHeader"):
            model = widget.model()
            for column in range(model.columnCount()):
                texts.add(str(model.headerData(column, Qt.Orientation.Horizontal)))
                texts.update(str(model.index(row, column).data()) for row in range(min(model.rowCount(), 30)))
    texts.add(top.windowTitle())
    sizes[name] = top.minimumSizeHint().toTuple()
    if sys.argv[1:]:
        top.grab().save(str(Path(sys.argv[1], f"{name}.png")))


def settle():
    for _ in range(5):
        QApplication.processEvents()


def read_dialog(dialog, name):
    read(dialog, name)
    labelled = [one for one in dialog.findChildren(QWidget) if isinstance(one, QLabel | QAbstractButton)]
    mnemonics[name] = [one.text() for one in labelled if one.isVisible()]
    if isinstance(dialog, LibraryDialog):
        mnemonics[name] += map(dialog.tabs.tabText, range(dialog.tabs.count()))
        for row in range(min(dialog.shelf.table.rowCount(), 30)):
            dialog.shelf.table.selectRow(row)
            for page in dialog.shelf.findChildren(QTextBrowser):
                texts.update(page.toPlainText().splitlines())


def equip(project, row):
    """The example has no assumptions or repeaters. The last repeater lacks its data, which has words of its own."""
    assume(project, parse_equipment(project, {"antenna": "ETSI/3", "mask": "HCM/4H"}), None)
    billboard = Repeater("R1", 40.4, -4.1, 900, 10, reflector_width_m=6, reflector_height_m=4)
    project.update(row, repeaters=(billboard, Repeater("R2")))


def inner_forms(window, row):
    """The dialogs that no command opens, by name."""
    bench = window.bench
    yield "assume", GiveDialog(window, bench, {"diameter_m": "0.6"}, only_assume=True)
    yield "own-antenna", AntennaDialog(window, bench, None)
    yield "own-radio", RadioDialog(window, bench, None)
    for fact in (Fact.VALUES, Fact.HEIGHTS, Fact.POLARISATION):
        yield f"state-{fact.name.lower()}", StationValuesDialog(window, bench, Station(bench.project, row, "a"), fact)


def tour():
    draw = Pen.text
    Pen.text = lambda pen, x, y, text, *more: (texts.add(text), draw(pen, x, y, text, *more))[1]
    QFileDialog.getOpenFileName = QFileDialog.getSaveFileName = lambda *_: ("", "")
    window = make_window()
    window.resize(1366, 738)
    window.show()
    open_first(window, None)
    bench, command = window.bench, ""

    def dismiss():
        if (dialog := QApplication.activeModalWidget()) and not hasattr(dialog, "cancellable"):
            read_dialog(dialog, command)
            dialog.reject()

    timer = QTimer(interval=1, timeout=dismiss)
    timer.start()
    for menu in (window.menuBar(), *window.findChildren(QMenu)):
        mnemonics[menu.property("title") or "bar"] = [action.text() for action in menu.actions() if action.isVisible()]
        texts.update(action.text() for action in menu.actions())
    first = Selection((min(bench.project.assignments),))
    for command in (
        *("add-link", "add-block", "radius", "families", "define", "move-f0", "assign", "criterion", "availability"),
        *("weather", "systems", "antennas", "criteria", "studies", "export-figure", "export-report", "about"),
        *("give", "masks", "repeaters", "edit-link"),
        *(f"tab-{view.source.noun}" for view in window.tables.views[:-1]),
        *("find-channel", "show-both", "export-map", "show-spectrum"),
    ):
        bench.select(first)
        window.commands[command].trigger()
        settle()
        if command not in sizes:
            read(window, command)
    for number in range(len(bench.checker.findings())):
        window.commands["next-finding"].trigger()
        settle()
        read(window, f"finding-{number}")
    for arrangement in bench.catalogue.arrangements:
        for selection in (Selection(arrangement=arrangement), Selection(band=arrangement.band)):
            bench.selection = selection
            window.details.refresh()
            texts.update(window.details.toPlainText().splitlines())
    row = bench.project.assignments[first.assignments[0]]
    for command, form in inner_forms(window, row):  # noqa: B007  # `dismiss` reads the name
        form.run()
    bench.edit("", lambda project: equip(project, row))
    for name in ("assumptions", "repeaters"):
        command = f"{name}-filled"
        bench.select(first)
        window.commands[name].trigger()
    bench.undo_stack.undo()
    window.close()


if __name__ == "__main__":
    application = QApplication([])
    tour()
    print(json.dumps({"texts": sorted(texts), "mnemonics": mnemonics, "sizes": sizes}))
