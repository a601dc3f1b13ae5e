"""Panning and zooming the map with 100,000 links, in the real window: python -m tests.benchmarks.map

With no display, set QT_QPA_PLATFORM=offscreen.
"""

import math
import os
import random
import tempfile
import time
from statistics import median, quantiles

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QApplication

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link, Site, new_id
from fwsgui.rules.checker import Checker
from fwsgui.ui.shell.application import make_window
from tests.benchmarks.networks import ARRANGEMENTS
from tests.benchmarks.window import milliseconds

LINKS = 100_000
FRAME_S = 1 / 60


class Paints(QObject):
    seen = False

    def eventFilter(self, _watched, event):
        self.seen |= event.type() == QEvent.Type.Paint
        return False


def network(seed=1):
    """Over 800 km square. Half the links are hops of up to 5 km in 40 towns, and the rest of 5 to 50 km."""
    chance, catalogue, records = random.Random(seed), builtin_catalogue(), []

    def anywhere():
        return chance.uniform(38, 45.2), chance.uniform(-8, 1.6)

    towns = [anywhere() for _ in range(40)]
    for n in range(LINKS):
        lat, lon = anywhere() if n % 2 else (chance.gauss(degrees, 0.08) for degrees in chance.choice(towns))
        reach, heading = chance.uniform(*((5, 50) if n % 2 else (0.3, 5))) / 111, chance.uniform(0, math.tau)
        a = Site(new_id(), f"A {n}", lat, lon)
        b = Site(new_id(), f"B {n}", lat + reach * math.cos(heading), lon + reach * math.sin(heading) / 0.75)
        link, arrangement = Link(new_id(), f"Link {n}", a.id, b.id), catalogue.get(chance.choice(ARRANGEMENTS))
        channel, drift_hz = chance.choice(arrangement.channels), 1_000_000 * (chance.random() < 0.02)
        sent = channel.centre_hz + drift_hz, channel.partner_hz + drift_hz
        records += [a, b, link, Assignment(new_id(), link.id, arrangement.id, *sent, pol_a="H", pol_b="H")]
    return Checker(Project(records), catalogue), towns[0]


def frames(plot, views):
    """From each change of range until it is painted. Between frames, at 60 a second, the event loop runs on."""
    times, watch = [], Paints()
    plot.viewport().installEventFilter(watch)
    for view in views:
        start, watch.seen = time.perf_counter(), False
        west, south, east, north = view.bounds
        plot.getViewBox().setRange(xRange=(west, east), yRange=(south, north), padding=0)
        plot.getViewBox().updateMatrix()
        while not watch.seen and time.perf_counter() < start + 1:
            QApplication.processEvents()
        times.append((time.perf_counter() - start) * 1000)
        while time.perf_counter() < start + FRAME_S:
            QApplication.processEvents()
    return median(times), quantiles(times, n=20)[-1]


def redraw(canvas):
    canvas.redraw()
    canvas.viewport().repaint()
    while canvas.backdrop.busy:
        QApplication.processEvents()


def pan_and_zoom(canvas, name):
    view, empty = canvas.view, pg.PlotWidget()
    empty.resize(canvas.size())
    print(f"{name}, drawn afresh: {median(milliseconds(lambda: redraw(canvas)) for _ in range(3)):.0f} ms")
    # Round a circle at 10 pixels a frame, which leaves the painted margin again and again.
    pans = [view.panned(round(300 * math.sin(n / 30)), round(300 - 300 * math.cos(n / 30))) for n in range(1, 190)]
    zooms = [view.zoomed(1.05 ** (20 - abs(n % 40 - 20)), view.width / 2, view.height / 2) for n in range(1, 80)]
    for what, views in (("pan", pans), ("zoom", zooms)):
        empty.show()
        bare, _ = frames(empty, views)
        empty.hide()
        ours, slow = frames(canvas, views)
        print(
            f"{name}, {what}: {ours:.1f} ms against {bare:.1f} ms, ratio {ours / bare:.2f}; 95th percentile {slow:.1f} ms"
        )
    canvas.show_view(view)


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["FWSGUI_HOME"] = folder
        _application = QApplication([])
        window = make_window()
        window.resize(1366, 768)
        window.show()
        checker, (lat, lon) = network()
        window.bench.load(checker, "Benchmark")
        while window.bench.interference.busy:
            QApplication.processEvents()
            time.sleep(0.05)
        print(f"first showing: {milliseconds(window.centre.show_map):.0f} ms")
        canvas = window.centre.map
        pan_and_zoom(canvas, "every link")
        canvas.go_to_place(f"{lat}, {lon}")
        pan_and_zoom(canvas, "110 km round a town")
        canvas.zoom(20)
        pan_and_zoom(canvas, "5 km of a town")
        window.close()


if __name__ == "__main__":
    main()
