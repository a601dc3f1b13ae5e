"""Ground heights from the terrain, for the user's own sites that have none."""

import math
from collections import Counter

import numpy as np
from PySide6.QtWidgets import QWidget

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.project_terrain import terrain_of
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.terrain.settings import WeatherDialog
from fwsgui.ui.widgets.messages import sentence, tell


def fill_ground(parent: QWidget, bench: Workbench) -> None:
    sites = [site for site in bench.project.sites.values() if site.layer is None and site.ground_m is None]
    if not sites:
        bench.post(Level.NOTE, tr("None of your sites lacks a ground height."))
        return
    if not bench.project.settings.terrain_folder:
        WeatherDialog(parent, bench, tr("Ground heights need a folder of terrain.")).run()
    placed = [(site, site.position) for site in sites if site.position]
    left = [(site.label, tr("no position")) for site in sites if not site.position]
    filled = {}
    try:
        if (terrain := terrain_of(bench.project.settings)) is None:
            return
        lat, lon = np.array([position for _, position in placed], dtype=float).reshape(-1, 2).T.copy()
        for (site, position), metres in zip(
            placed, terrain.heights_m(lat, lon).tolist() if placed else [], strict=True
        ):
            if math.isnan(metres):
                left.append((site.label, terrain.why_missing(*position)))
            else:
                filled[site.id] = round(metres, 1)
    except InputError as error:
        tell(parent, tr("No ground height was filled in."), sentence(str(error)))
        return

    def change(project: Project) -> None:
        for key, ground_m in filled.items():
            project.update(project.sites[key], ground_m=ground_m)

    if filled and not bench.edit(tr("Fill in ground heights"), change):
        return
    text = tr("Ground heights filled in: {count:,} of {total:,}.", count=len(filled), total=len(sites))
    if not left:
        bench.post(Level.NOTE, text)
        return
    causes = "\n".join(f"{count:,}: {cause}" for cause, count in Counter(cause for _, cause in left).most_common(8))
    names = "\n".join(f"{label}: {cause}" for label, cause in left)
    offer = (tr("Which and why"), lambda: tell(parent, tr("These sites still have no ground height."), causes, names))
    bench.post(Level.WARNING, tr("{text} The rest could not be.", text=text), offer)
