"""Automatic assignment: python -m tests.benchmarks.assignment crowded|town|large [SECONDS] [SEED] [POWER_DBM]"""

import math
import random
import sys
import time

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.method import Method
from fwsgui.interference.network import Network, frozen
from fwsgui.memory import collector_paused
from fwsgui.network.records import Layer, new_id
from fwsgui.planning.assignment.planner import make_plan
from fwsgui.planning.assignment.request import Request, waiting_rows
from fwsgui.planning.finder import rank
from fwsgui.planning.search.effort import Effort
from fwsgui.progress import no_progress
from fwsgui.reports.assignment import verdict
from tests.benchmarks.memory import peak_memory_mb
from tests.benchmarks.networks import radio_network
from tests.helpers import read, table

CROWDED = "F.747/A3/28"


def crowded_rows(count=400, seed=1, power_dbm=11, scale=1):
    """Links of 3 to 15 km, each with its own sites, in 60 by 80 km; or all that times `scale`."""
    chance, rows = random.Random(seed), []
    for n in range(count):
        a, km, azimuth = (
            (chance.uniform(0, 60) * scale, chance.uniform(0, 80) * scale),
            chance.uniform(3, 15) * scale,
            chance.uniform(0, math.tau),
        )
        row = {"link": f"Link {n}", "arrangement": CROWDED, "noise_figure_db": 5}
        for end, (north, east) in zip(
            "ab", (a, (a[0] + km * math.cos(azimuth), a[1] + km * math.sin(azimuth))), strict=True
        ):
            row |= {f"lat_{end}": round(40 + north / 111.2, 6), f"lon_{end}": round(east / 85 - 4, 6)}
            row |= {f"height_{end}_m": chance.randrange(15, 60), f"gain_{end}_dbi": 38, f"power_{end}_dbm": power_dbm}
        rows.append(row)
    return rows


def failing_in_turn(project, catalogue):
    """After each link in turn has taken the channel finder's best."""
    analysis = Analysis(Network.of(frozen(project), Fitter(catalogue), Method(project.settings)))
    for key in waiting_rows(project):
        project.put(rank(analysis, project.assignments[key], [catalogue.get(CROWDED)])[0].row)
        analysis = analysis.edited(frozen(project), [key])
    analysis.judge()
    return int((analysis.sums["judged_mw"] > analysis.net.limit_mw).sum())


def large_project():
    """5,000 links with no channel, among a reference layer of 100,000."""
    rows = radio_network(105_000)
    project, _ = read(table(*(row | {"tx_a_mhz": "", "tx_b_mhz": ""} for row in rows[:5000]), *rows[5000:]))
    layer, waiting = project.put(Layer(new_id(), "Fixed", "", "")), set(waiting_rows(project))
    for row in list(project.assignments.values()):
        if row.id not in waiting:
            project.update(project.links[row.link], layer=layer.id)
    return project


def main(which="crowded", seconds="18", seed="1", power_dbm="11"):
    catalogue = builtin_catalogue()
    if which == "large":
        project = large_project()
    else:
        count, scale = (3000, 0.2) if which == "town" else (400, 1)
        project, _ = read(table(*crowded_rows(count, int(seed), float(power_dbm), scale)))
    began = time.monotonic()

    def stage(name):
        print(f"{time.monotonic() - began:6.1f} s  {name}", flush=True)
        return no_progress

    request, effort = Request(waiting_rows(project)), Effort(1, float(seconds))
    plan = make_plan(project.records(), catalogue, Method(project.settings), request, effort, stage)
    stage(f"{verdict(plan)} The search's own score was {effort.score:.1f}, after {plan.steps:,} steps.")
    print(f"{peak_memory_mb():.0f} MB at most")
    if which == "crowded":
        print(f"each link in turn leaves {failing_in_turn(project, catalogue)} failing receivers")


if __name__ == "__main__":
    with collector_paused():
        main(*sys.argv[1:])
