"""The map's colours in each theme."""

from typing import NamedTuple

from PySide6.QtGui import QColor

from fwsgui.ui.widgets.theme import DARK, Theme


class Colours(NamedTuple):
    """What the map adds to a theme."""

    land: QColor
    water: QColor
    coast: QColor
    country: QColor
    province: QColor
    graticule: QColor
    town: QColor
    channels: tuple[QColor, ...]


def _colours(ground: str, channels: str) -> Colours:
    land, water, coast, country, province, graticule, town = map(QColor, ground.split())
    return Colours(land, water, coast, country, province, graticule, town, tuple(map(QColor, channels.split())))


_LIGHT = _colours(
    "#fbfaf6 #dde9f3 #9db6cb #8d8a86 #cfcbc3 #16304860 #857a68",
    "#0072b2 #d55e00 #009e73 #b8489a #c49a00 #3aa7dd #7a4a21 #5b3fc4",
)
_DARK = _colours(
    "#20242a #111a25 #3f566d #7b828c #41474f #16c0d0e0 #8f8878",
    "#4c9fe8 #ff8a3d #35c79a #ee8ccb #ecd24c #9be0f5 #c29a72 #a48cff",
)
CHANNEL_COLOURS = len(_LIGHT.channels)


def colours_for(theme: Theme) -> Colours:
    return _DARK if theme is DARK else _LIGHT
