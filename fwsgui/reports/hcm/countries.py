"""The country of a station that is too near a border for the coarse grid to tell."""

from fwsgui.coordination.outlines import territories_at
from fwsgui.radio.geometry import Position


def countries_at(position: Position) -> list[str]:
    return sorted(territory.code for territory in territories_at(position))
