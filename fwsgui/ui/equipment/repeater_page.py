"""What follows from a link's repeaters: its legs, each billboard's gain, and what is still missing."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from fwsgui.language import tr
from fwsgui.network.records import Repeater
from fwsgui.radio.geometry import Position, angle_between_deg, geodesic
from fwsgui.radio.reflectors import MOST_FAR_FIELD_KS, Billboard
from fwsgui.ui.widgets.page import Page


class Stop(NamedTuple):
    """An end of the link, or a repeater."""

    name: str
    position: Position | None


def _leg_cells(start: Stop, end: Stop) -> list[str]:
    if not (start.position and end.position):
        return [start.name, end.name, "", ""]
    azimuth_deg, distance_m = geodesic(start.position, end.position)
    return [start.name, end.name, f"{distance_m / 1000:.2f}", f"{azimuth_deg:.1f}"]


def _missing(repeater: Repeater) -> list[str]:
    needed: dict[str, object] = {tr("its position"): repeater.position}
    if repeater.is_billboard:
        needed[tr("its size")] = repeater.reflector_width_m and repeater.reflector_height_m
    else:
        needed[tr("the gain towards A")] = repeater.gain_a_dbi
        needed[tr("the gain towards B")] = repeater.gain_b_dbi
    return [what for what, value in needed.items() if value is None]


def _describe_billboard(page: Page, name: str, repeater: Repeater, neighbours: Sequence[Stop], hz: int) -> None:
    here = repeater.position
    width_m = repeater.reflector_width_m
    height_m = repeater.reflector_height_m
    if not (here and width_m and height_m and hz):
        return
    legs = [geodesic(here, stop.position) for stop in neighbours if stop.position and stop.position != here]
    if len(legs) < 2:
        return
    (one_deg, one_m), (other_deg, other_m) = legs
    included_deg = angle_between_deg(one_deg, other_deg)
    billboard = Billboard(width_m, height_m, included_deg / 2, hz)
    ks = billboard.ks(min(one_m, other_m) / 1000)
    page.text(
        tr(
            "{name}: an included angle of {angle:.1f}° gives a two-way gain of {gain:.1f} dB at {mhz:.0f} MHz.",
            name=name,
            angle=included_deg,
            gain=2 * billboard.peak_dbi,
            mhz=hz / 1e6,
        )
    )
    if ks > MOST_FAR_FIELD_KS:
        cause = tr(
            "Its shorter leg is in the near field (Ks is {ks:.2f}, above {limit:g}), where that gain does not hold.",
            ks=ks,
            limit=MOST_FAR_FIELD_KS,
        )
        page.heading(cause)


def describe_repeaters(page: Page, ends: Sequence[Stop], repeaters: Sequence[Repeater], hz: int) -> None:
    between = [
        Stop(repeater.name or tr("Repeater {number}", number=number), repeater.position)
        for number, repeater in enumerate(repeaters, 1)
    ]
    stops = [ends[0], *between, ends[1]]
    header = [tr("From"), tr("To"), tr("Length, km"), tr("Azimuth, degrees")]
    page.table(header, [_leg_cells(start, end) for start, end in pairwise(stops)])
    for number, repeater in enumerate(repeaters, 1):
        name = stops[number].name
        if missing := _missing(repeater):
            page.heading(tr("To be checked, {name} still needs: {values}.", name=name, values=", ".join(missing)))
        _describe_billboard(page, name, repeater, (stops[number - 1], stops[number + 1]), hz)
    if any(repeater.is_billboard for repeater in repeaters):
        page.faint(tr("Source: {source}", source=tr("WINNF-TS-1014, at second hand, as the openafc project has it.")))
