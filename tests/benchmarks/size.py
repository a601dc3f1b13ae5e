"""A national network, against one a tenth of its size: python -m tests.benchmarks.size

Each size runs in its own process, for the sake of the memory figure. With no display, set QT_QPA_PLATFORM=offscreen.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from fwsgui.files.opening import add_links, recognise
from fwsgui.files.store import save_project
from fwsgui.memory import collector_paused
from fwsgui.network.project import Project
from fwsgui.rules.checked_files import checked
from fwsgui.ui.shell.application import make_window
from tests.benchmarks.memory import peak_memory_mb
from tests.benchmarks.networks import link_table
from tests.benchmarks.window import milliseconds, settle

TARGETS = {
    "CSV import": 10,
    "save": 2,
    "open": 2,
    "check": 3,
    "interference in the background": "none",
    "longest stall meanwhile": "none",
    "idle preparation": "none",
    "sort": 0.2,
    "filter": 0.2,
    "select all": 0.2,
    "peak memory": 1000,
}


def measure(count, folder):
    figures = {}

    def timed(name, work):
        """The median of three."""
        times = []
        for _ in range(3):
            result = None
            with collector_paused():  # as the commands and the window's tasks run it
                start = time.perf_counter()
                result = work()
                times.append(time.perf_counter() - start)
        figures[name] = median(times)
        return result

    def import_table():
        project = Project()
        add_links(project, (), recognise(folder / "links.csv"))
        return project

    (folder / "links.csv").write_text(link_table(count))
    records = timed("CSV import", import_table).records()
    timed("save", lambda: save_project(records, folder / "links.fws"))
    records.clear()
    project = timed("open", lambda: recognise(folder / "links.fws"))
    checker = timed("check", lambda: checked(project, ()))

    window = make_window()
    window.resize(1366, 768)
    window.show()
    window.bench.load(checker, "Benchmark")
    start = time.perf_counter()
    figures["longest stall meanwhile"] = settle(window) / 1000
    figures["interference in the background"] = time.perf_counter() - start
    view, start = window.tables.assignments, time.perf_counter()
    while view.is_preparing:
        QApplication.processEvents()
    figures["idle preparation"] = time.perf_counter() - start

    def worst(actions):
        """The slowest of the actions, each as a median of three and followed by its reset."""
        runs = [[[milliseconds(step) for step in steps][0] for _ in range(3)] for steps in actions]  # noqa: RUF015
        return max(map(median, runs)) / 1000

    header, rising = view.horizontalHeader(), Qt.SortOrder.AscendingOrder
    sorts = [lambda at=at: header.setSortIndicator(at, rising) for at in range(11)]
    figures["sort"] = worst((sort, lambda: header.setSortIndicator(-1, rising)) for sort in sorts)
    filters = [lambda text=text: window.tables.filter.setText(text) for text in ("link 5", "f.383 high-low", "s")]
    figures["filter"] = worst((action, window.tables.filter.clear) for action in filters)
    figures["select all"] = worst([(view.selectAll, view.clearSelection)])
    figures["peak memory"] = peak_memory_mb()
    window.close()
    return figures


def main():
    if len(sys.argv) > 1:
        with tempfile.TemporaryDirectory() as folder:
            os.environ["FWSGUI_HOME"] = folder
            _application = QApplication([])
            print(json.dumps(measure(int(sys.argv[1]), Path(folder))))
        return
    small, large = (
        json.loads(subprocess.check_output([sys.executable, "-m", __spec__.name, str(n)])) for n in (10_000, 100_000)
    )
    for name, target in TARGETS.items():
        unit, ratio = "MB" if "memory" in name else "s", large[name] / small[name]
        print(f"{name}: {large[name]:.2f} {unit} (target {target}), {ratio:.1f} times 10,000 (target 12)")


if __name__ == "__main__":
    main()
