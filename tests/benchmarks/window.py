"""Start-up, pan and zoom, and editing, in the real window: python -m tests.benchmarks.window

With no display, set QT_QPA_PLATFORM=offscreen.
"""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles

import pyqtgraph as pg
from PySide6.QtWidgets import QApplication

import fwsgui
from fwsgui.rules.checked_files import open_file
from fwsgui.ui.bench import tuning
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.shell.application import make_window
from tests.benchmarks.networks import link_table

# Each ends its process as soon as its plot has been painted; ours, with the example network in it.
LEAVE = """
import os
import pyqtgraph as pg
paint = pg.GraphicsView.paintEvent
def painted(view, event):
    paint(view, event)
    if not hasattr(view, "bench") or view.bench.project.links:
        os._exit(0)
pg.GraphicsView.paintEvent = painted
"""
BARE = LEAVE + "app = pg.mkQApp(); plot = pg.PlotWidget(); plot.resize(1366, 768); plot.show(); app.exec()"
OURS = LEAVE + "from fwsgui.cli import main; main([])"


def milliseconds(action):
    start = time.perf_counter()
    action()
    for _ in range(3):  # a change of range paints, and the paint may ask for another
        QApplication.processEvents()
    return (time.perf_counter() - start) * 1000


def start_up():
    compileall.compile_dir(Path(fwsgui.__file__).parent, quiet=1)  # as an installation does
    runs = [
        [
            milliseconds(lambda s=script: subprocess.run([sys.executable, "-c", s], check=True))
            for script in (BARE, OURS)
        ]
        for _ in range(7)
    ]
    bare, ours = map(median, zip(*runs, strict=True))
    print(f"window appears: {ours:.0f} ms against {bare:.0f} ms, ratio {ours / bare:.2f} (target 2)")


def settle(window):
    """Until the interference has been worked out, in the background. Returns the longest stall meanwhile, in ms."""
    stalls = [milliseconds(lambda: None)]
    while window.bench.interference.busy:
        time.sleep(0.01)
        stalls.append(milliseconds(lambda: None))
    return max(stalls)


def load(window, folder, count):
    path = folder / "links.csv"
    path.write_text(link_table(count))
    window.bench.load(open_file(path).checker, "Benchmark")
    settle(window)


def frames(box, low, high, zoom):
    def step(n):
        width = (high - low) * (1.08 ** -abs(n % 100 - 50) if zoom else 1)
        centre = (low + high) / 2 + (high - low) * (-0.2 if zoom else (n % 60 - 30) / 200)
        box.setXRange(centre - width / 2, centre + width / 2, padding=0)
        box.updateMatrix()

    return median(milliseconds(lambda n=n: step(n)) for n in range(200))


def pan_and_zoom(window):
    canvas, empty = window.spectrum.canvas, pg.PlotWidget()
    empty.resize(canvas.size())
    for name, low, high in (("6 GHz", 5910, 6440), ("32 GHz", 31750, 33450), ("every band", 1000, 34000)):
        for zoom in (False, True):
            empty.show()
            bare = frames(empty.getViewBox(), low, high, zoom)
            empty.hide()
            ours = frames(canvas.box, low, high, zoom)
            figures = f"{ours:.1f} ms against {bare:.1f} ms, ratio {ours / bare:.2f}"
            print(f"{'zoom' if zoom else 'pan'}, {name}: {figures} (target 3)")


def edits(window):
    bench = window.bench
    for view in (window.tables.assignments, window.tables.findings):
        window.tables.bring_up(view)
        times = []
        for key in sorted(bench.project.assignments)[:60]:
            milliseconds(lambda key=key: bench.select(Selection((key,))))
            times += [milliseconds(lambda: tuning.swap_sides(bench)), milliseconds(bench.undo_stack.undo)]
        figures = f"median {median(times):.0f} ms, 95th percentile {quantiles(times, n=20)[-1]:.0f} ms"
        print(f"edit, {view.source.noun}s table showing: {figures} (target 50)")


def sorts(window):
    view = window.tables.assignments
    window.tables.bring_up(view)
    for at, column in enumerate(view.source.columns):
        if column.numbers and not column.is_optional:
            print(f"sort by {column.title}: {milliseconds(lambda at=at: view.table.sort(at)):.0f} ms")


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["FWSGUI_HOME"] = folder
        _application = QApplication([])
        start_up()
        window = make_window()
        window.resize(1366, 768)
        window.show()
        load(window, Path(folder), 10_000)
        edits(window)
        load(window, Path(folder), 100_000)
        pan_and_zoom(window)
        sorts(window)
        window.close()


if __name__ == "__main__":
    main()
