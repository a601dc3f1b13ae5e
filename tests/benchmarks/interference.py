"""Interference in a national network, against a plain implementation: python -m tests.benchmarks.interference"""

import csv
import io
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

from msgspec.structs import replace

from fwsgui.files.store import read_project, save_project
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.method import Method
from fwsgui.interference.network import Network
from fwsgui.memory import collector_paused
from fwsgui.network.records import Pattern, new_id
from fwsgui.planning.finder import rank
from fwsgui.planning.permitted import arrangements_for, with_rules
from fwsgui.rules.checked_files import open_file
from tests.benchmarks.networks import equipped, radio_network
from tests.helpers import table
from tests.plain import Plain

LINKS, SAMPLE, RADIUS_KM = 100_000, 1500, 200
REFERENCE = ("--propagation", "free-space", "--mask", "ideal", "--radius-km", str(RADIUS_KM))


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_mb: float
    output: bytes


def command(*arguments):
    start = time.perf_counter()
    line = [sys.executable, "-m", "fwsgui", *map(str, arguments)]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        output = process.stdout.read()
        if sys.platform == "win32":  # which has no wait4, and so gives only the time on the clock
            status, used = process.wait(), (math.nan, math.nan)
        else:
            _, status, usage = os.wait4(process.pid, 0)
            used = (usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
    if status:
        raise subprocess.CalledProcessError(status, line)
    return Run(time.perf_counter() - start, *used, output)


def saved(rows, folder, patterns=None):
    """As a project. `patterns` are cuts, by their names."""
    links, project = folder / "links.csv", folder / "links.fws"
    links.write_text(table(*rows))
    command("export", links, "-o", project)
    if patterns:
        records = read_project(project.read_bytes()).records()
        save_project([*records, *(Pattern(new_id(), name, 40, cuts) for name, cuts in patterns.items())], project)
    return project


def finder(project, target_s, **settings):
    with collector_paused():
        checker = open_file(project).checker
        method = Method(replace(checker.project.settings, **settings))
        analysis = Analysis(Network.of(checker.project, checker.survey.fitter, method))
        analysis.judge()
        times = []
        for row in random.Random(2).sample(list(checker.project.assignments.values()), 20):
            start = time.perf_counter()
            with_rules(checker, rank(analysis, row, arrangements_for(checker.survey, row)))
            times.append(time.perf_counter() - start)
        start = time.perf_counter()
        analysis.edited(checker.project, [row.id]).judge()
    print(f"channel finder: median {median(times):.2f} s, slowest {max(times):.2f} s (target {target_s})")
    print(f"catching up with an edit: {time.perf_counter() - start:.2f} s")


def main(folder):
    rows = radio_network(LINKS)
    project = saved(rows, folder)
    os.environ["NUMBA_CACHE_DIR"] = str(folder / "cache")
    first, *runs = [command("interference", project, *REFERENCE) for _ in range(4)]
    print(f"the first run on a machine, which compiles: {first.seconds:.1f} s")
    fast_s, found = median(run.seconds for run in runs), list(csv.DictReader(io.StringIO(runs[0].output.decode())))
    plain = Plain(rows)
    sample = random.Random(1).sample(range(len(plain)), SAMPLE)
    start = time.perf_counter()
    expected = [plain.receiver(r, RADIUS_KM)[0] for r in sample]
    plain_s = (time.perf_counter() - start) * len(plain) / SAMPLE
    error_db = max(abs(float(found[r]["interference_dbm"]) - dbm) for r, dbm in zip(sample, expected, strict=True))
    print(f"reference method: {fast_s:.1f} s against {plain_s:.0f} s, {plain_s / fast_s:.0f} times faster (target 100)")
    print(f"largest difference: {error_db:.3f} dB (target 0.05)")
    first, default = (command("interference", project) for _ in range(2))
    print(f"default method: {default.seconds:.1f} s, and {first.seconds:.1f} s the first time")
    print(f"peak memory: {default.peak_mb:.0f} MB (target 1500)")
    (other := folder / "equipped").mkdir()
    with_equipment, patterns = equipped(rows)
    other_project = saved(with_equipment, other, patterns)
    _, mixed = (command("interference", other_project) for _ in range(2))  # the first compiles the patterns
    print(f"with classes, patterns and hubs: {mixed.seconds:.1f} s, {mixed.seconds / fast_s:.1f} times (target 2)")
    finder(project, 0.2)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as made:
        main(Path(made))
