"""Links that run north along one meridian, so that each lies in the others' beams."""

from fwsgui.network.records import Layer, new_id
from fwsgui.rules.checker import Checker
from tests.helpers import checked


def hop(name, operator, south, *, east=0.0, **more):
    """11.1 km long. A blank in `more` leaves a value out."""
    ends = {"lat_a": south, "lon_a": -100 + east, "lat_b": round(south + 0.1, 6), "lon_b": -100 + east}
    for end in "ab":
        ends |= {f"ground_{end}_m": 500, f"height_{end}_m": 50, f"gain_{end}_dbi": 40}
        ends |= {f"power_{end}_dbm": 20, f"loss_{end}_db": 1}
    radio = {"arrangement": "F.383/29.65", "channel": "1", "width_mhz": 28, "polarisation": "V", "noise_figure_db": 4}
    return {"link": name, "operator": operator, **ends, **radio, **more}


def with_layer(own, theirs, name="Register"):
    checker = checked(*own, *theirs)
    project = checker.project
    layer = project.put(Layer(new_id(), name, "2026-01-01", ""))
    for link in (project.link_named(row["link"]) for row in theirs):
        project.update(link, layer=layer.id)
        for site in link.sites:
            project.update(project.sites[site], layer=layer.id)
    return Checker(project, checker.catalogue)
