import math

import pytest

from fwsgui.ui.map.thumbnail import MapThumbnail
from fwsgui.ui.widgets.theme import current_theme

BANDUNG = ((-6.9, 107.6), (-6.9, 107.8))
"""0.2° of longitude is 22.1 km there."""


@pytest.fixture
def thumbnail(qtbot):
    thumbnail = MapThumbnail()
    qtbot.addWidget(thumbnail)
    thumbnail.resize(380, 200)
    return thumbnail


@pytest.mark.parametrize(
    ("ends", "caption"),
    [
        ([BANDUNG], "Indonesia · 6.9° S 107.7° E · paths 22 km"),
        ([BANDUNG, ((-6.9, 107.6), (-6.9, 107.65))], "Indonesia · 6.9° S 107.7° E · paths 5.5 to 22 km"),
        ([((40.4, -3.7), None)], "Spain · 40.4° N 3.7° W"),
        ([((40.4, -3.7), None), (None, (38.6, -8.1))], "Spain, Portugal · 39.5° N 5.9° W"),
        ([((-40.4, -3.7), None)], "at sea · 40.4° S 3.7° W"),
        ([((-40.4, -3.7), (math.nan, 0.0))], "at sea · 40.4° S 3.7° W"),
        ([((-9.0, 107.6), None)], "at sea, off Indonesia · 9.0° S 107.6° E"),
        ([((40.4, -3.7), None), ((-40.4, -3.7), None)], "Spain, and at sea · 0.0° N 3.7° W"),
        ([((107.6, -6.9), None), (None, None)], "No link has a position"),
        ([], "No link has a position"),
    ],
)
def test_the_caption_says_where_the_links_are(thumbnail, ends, caption):
    thumbnail.show_links(ends)
    thumbnail.grab()
    assert thumbnail.caption == caption


def test_a_link_across_the_180th_meridian_is_drawn_the_short_way(thumbnail):
    thumbnail.show_links([((-16.5, 179.4), (-16.8, -179.98))])
    view = thumbnail.view
    assert thumbnail.caption.startswith("Fiji")
    assert view.bounds.east - view.bounds.west < 40
    assert thumbnail.grab().toImage().pixelColor(view.width // 2, view.height // 2) == current_theme().accent
