import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from pyproj import Geod, Transformer
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from fwsgui.errors import InputError
from fwsgui.network.records import Assignment, Layer, Link, Site, new_id
from fwsgui.ui.bench.selection import CaseStation, Selection
from fwsgui.ui.map.colours import colours_for
from fwsgui.ui.map.content import Content
from fwsgui.ui.map.paint_key import scale_bar
from fwsgui.ui.map.places import find_place
from fwsgui.ui.map.projection import View, latitude, northing
from fwsgui.ui.widgets.pen import Pen
from fwsgui.ui.widgets.theme import DARK, LIGHT
from tests.helpers import checked, on
from tests.ui.user import LEFT, PLAIN, click_button, retype

RIDGE, HARBOUR, BEACON, DAM, SLUICE = (40.42, -4.31), (40.21, -3.98), (40.71, -4.12), (41.02, -3.48), (41.21, -3.12)
OPEN_GROUND, FAR_GROUND = (40.8, -4.9), (40.3, -5.0)
WGS84 = Geod(ellps="WGS84")


class Map:
    """The user, at the map."""

    def __init__(self, user):
        self.user = user
        user.choose("show-map")
        self.canvas = user.window.centre.map

    def at(self, place, towards=None, share=0.3):
        start = QPointF(*self.canvas.view.pixel_of(place))
        end = QPointF(*self.canvas.view.pixel_of(towards or place))
        return (start + (end - start) * share).toPoint()

    def click(self, place, towards=None, modifier=PLAIN):
        self.user.click(self.canvas, self.at(place, towards), modifier)

    def draw(self, start, end, answer):
        self.user.choose("draw-link")
        self.user.will(answer)
        self.click(start)
        self.click(end)

    def picture(self):
        self.canvas.viewport().grab()
        self.user.qtbot.waitUntil(lambda: not self.canvas.backdrop.busy)
        return self.canvas.viewport().grab().toImage()

    def shows(self, colour, place, towards=None):
        picture, point = self.picture(), self.at(place, towards)
        near = [picture.pixelColor(point + QPoint(x, y)) for x in (-1, 0, 1) for y in (-1, 0, 1)]
        return any(np.abs(np.subtract(one.getRgb(), colour.getRgb())).max() < 12 for one in near)

    def holds(self, *places):
        return all(self.canvas.viewport().rect().contains(self.at(place)) for place in places)

    def texts(self, monkeypatch):
        written, text = [], Pen.text
        monkeypatch.setattr(
            Pen, "text", lambda pen, x, y, words, *more: written.append(words) or text(pen, x, y, words, *more)
        )
        self.canvas.redraw()
        self.picture()
        return written

    @property
    def selected(self):
        project = self.user.bench.project
        return {project.links[project.assignments[key].link].name for key in self.user.bench.selection.assignments}


@pytest.fixture
def chart(user):
    return Map(user)


def add_layer(bench):
    layer = Layer(new_id(), "Register", "", "")
    a, b = (
        Site(new_id(), name, *place, 700, layer.id) for name, place in (("Mast", OPEN_GROUND), ("Barn", FAR_GROUND))
    )
    link = Link(new_id(), "Theirs", a.id, b.id, layer=layer.id)
    row = Assignment(new_id(), link.id, "F.1520/A1/28")
    bench.edit("Add a layer", lambda project: list(map(project.put, (layer, a, b, link, row))), layers=True)
    return layer


@pytest.mark.parametrize("lat", [-70, -33.3, 0, 39.1, 57.7, 80])
def test_the_projection_is_world_mercator_and_the_scale_bar_is_true(lat):
    _, y_m = Transformer.from_crs(4326, 3395, always_xy=True).transform(0, lat)
    assert np.radians(northing(lat)) * WGS84.a == pytest.approx(y_m, abs=0.01)
    assert latitude(northing(lat)) == pytest.approx(lat, abs=1e-9)
    view = View(12, float(northing(lat)), 3000, 800, 400)
    pixels, text = scale_bar(view)
    stated_m = float(text.split()[0]) * (1000 if text.endswith("km") else 1)
    for right, down in ((pixels / 2, 0), (0, pixels / 2)):
        start, end = view.position(400 - right, 200 - down), view.position(400 + right, 200 + down)
        assert WGS84.inv(*start[::-1], *end[::-1])[2] == pytest.approx(stated_m, rel=1e-4)


def test_the_map_is_not_even_imported_until_it_is_shown():
    script = "import sys, fwsgui.ui.shell.application; sys.exit('fwsgui.ui.map.canvas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_land_sea_and_lakes_are_where_they_belong_in_both_themes(chart):
    for choice, theme in (("dark", DARK), ("light", LIGHT)):
        chart.user.window.set_theme(choice)
        chart.user.settle()
        for place, wet in (
            ((23.3, 10.3), False),
            ((45.3, -20.3), True),
            ((47.7, -87.3), True),
            ((-80.3, 100.3), False),
        ):
            chart.canvas.go_to_place(f"{place[0]}, {place[1] + 0.2}")
            assert chart.shows(colours_for(theme).water if wet else colours_for(theme).land, place)


def test_links_are_coloured_by_status_and_follow_edits_made_while_the_map_is_hidden(chart):
    user = chart.user
    assert chart.shows(LIGHT.error, RIDGE, BEACON) and chart.shows(LIGHT.passes, DAM, SLUICE)
    user.choose("show-spectrum")
    row = user.bench.project.assignments_of(user.bench.project.link_named("Dam - Sluice").id)[0]
    user.bench.edit("Mistune", lambda project: project.update(row, tx_a_hz=row.tx_a_hz + 1_000_000))
    user.choose("show-map")
    assert chart.shows(LIGHT.error, DAM, SLUICE)
    user.choose("undo")
    assert chart.shows(LIGHT.passes, DAM, SLUICE)


def test_after_edits_the_map_holds_what_a_new_one_would(chart):
    bench = chart.user.bench
    ridge = bench.project.sites_labelled("Ridge")[0]
    bench.edit("Move", lambda project: project.update(ridge, lat=40.5))
    bench.edit("Unplace", lambda project: project.update(project.sites_labelled("Dam")[0], lon=None))
    chart.click(BEACON)
    chart.user.press("Del")
    kept, fresh = chart.canvas.shown.content, Content(bench.checker)
    (lines, slots), (fresh_lines, fresh_slots) = kept.links_in(chart.canvas.view), fresh.links_in(chart.canvas.view)
    assert np.array_equal(lines, fresh_lines)
    assert np.array_equal(kept.links.facts.at(slots)[:3], fresh.links.facts.at(fresh_slots)[:3])
    assert len(slots) == 9 and kept.unplaced == fresh.unplaced == 2


def test_colour_by_channel_lists_the_channels_in_view(chart):
    chart.user.window.centre.colouring.setCurrentIndex(1)
    chart.click(DAM, SLUICE)
    chart.user.choose("fit-selection")
    chart.user.press("Esc")
    chart.picture()
    colours = {entry.text: entry.colour for entry in chart.canvas.shown.legend(LIGHT)}
    assert set(colours) == {"F.1098/A1/14 ch 2", "F.1098/A1/14 ch 4", "other, or none"}
    assert chart.shows(colours["F.1098/A1/14 ch 4"], DAM, SLUICE)


def test_the_selection_is_shared_both_ways(chart):
    user = chart.user
    chart.click(RIDGE, HARBOUR)
    assert len(user.bench.selection.assignments) == 3 and chart.selected == {"Ridge - Harbour"}
    chart.click(DAM, SLUICE, Qt.KeyboardModifier.ControlModifier)
    assert chart.selected == {"Ridge - Harbour", "Dam - Sluice"}
    chart.click(BEACON)
    assert user.bench.selection.sites and chart.selected == {"Ridge - Beacon", "Beacon - Quarry"}
    chart.click(OPEN_GROUND)
    assert not chart.selected
    chart.canvas.go_to_place("Cincinnati")
    user.click_cell(0, "Link")
    assert chart.holds(RIDGE, HARBOUR)


def test_hovering_names_the_position_and_the_link(chart, monkeypatch):
    QTest.mouseMove(chart.canvas.viewport(), chart.at(RIDGE, BEACON))
    text = chart.user.window.read_out.text()
    assert text.startswith("40.5") and "° W" in text and "Ridge - Beacon: 36.0 km" in text and "Error" in text
    assert {"Ridge", "Sluice", "50 km"} <= set(chart.texts(monkeypatch))


def test_the_wheel_zooms_at_the_cursor_and_drag_and_keys_pan(chart):
    canvas, viewport = chart.canvas, chart.canvas.viewport()
    fitted, point = canvas.view, chart.at(DAM)
    at, phase = QPointF(point), Qt.ScrollPhase.NoScrollPhase
    QApplication.sendEvent(
        viewport, QWheelEvent(at, at, QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, PLAIN, phase, False)
    )
    assert canvas.view.scale > 1.6 * fitted.scale and (chart.at(DAM) - point).manhattanLength() <= 2
    point = chart.at(DAM)
    QTest.mousePress(viewport, LEFT, PLAIN, QPoint(200, 200))
    QTest.mouseMove(viewport, QPoint(150, 230))
    QTest.mouseRelease(viewport, LEFT, PLAIN, QPoint(150, 230))
    assert chart.at(DAM) == point + QPoint(-50, 30) and chart.shows(LIGHT.passes, DAM, SLUICE)
    chart.user.press("Left")
    assert chart.at(DAM).x() > point.x()
    chart.user.press("Home")
    assert canvas.view.bounds == pytest.approx(fitted.bounds)
    for factor in (1e-9, 1e12):
        canvas.zoom(factor)
        chart.picture()


def test_a_link_across_the_antimeridian_goes_the_short_way(chart):
    west, east = (-16.6, 179.8), (-16.8, -179.85)
    ends = {"lat_a": west[0], "lon_a": west[1], "lat_b": east[0], "lon_b": east[1]}
    chart.user.bench.load(checked(on("F.383/29.65", "1", **ends)), "Fiji")
    view = chart.canvas.view
    assert chart.holds(west, east) and view.bounds.east - view.bounds.west < 2
    for side in (179.95, 180.05, -179.95, -180.05):
        chart.canvas.show_view(replace(view, x=side))
        chart.click(east, west)
        assert chart.selected == {"L"}
        chart.user.press("Esc")
    assert not chart.canvas.shown.content.links_in(replace(view, x=0))[1].size


def test_two_clicks_add_a_link_as_one_undo_step(chart):
    user, before = chart.user, len(chart.user.bench.project.sites)

    def answer(dialog):
        places, gain = dialog.link_form.places, dialog.link_form.equipment.fields["gain_a_dbi"]
        assert [place.site.currentText() for place in places.values()] == ["Ridge", "Site 1"]
        retype(places["b"].site.lineEdit(), "Farm")
        assert places["b"].site.currentText() == "Farm"
        retype(gain, "lots")
        assert not dialog.ok.isEnabled()
        retype(gain, "38")
        click_button(dialog, "Add")

    chart.draw((40.43, -4.30), OPEN_GROUND, answer)
    project = user.bench.project
    row = project.assignments[user.bench.selection.assignments[0]]
    assert chart.selected == {"Ridge - Farm"} and not chart.canvas.drawing
    assert (row.gain_a_dbi, row.gain_b_dbi) == (38, 38) and row.arrangement and row.tx_a_hz
    assert project.sites_labelled("Farm")[0].position == pytest.approx(OPEN_GROUND, abs=0.006)
    assert len(project.sites) == before + 1
    user.choose("undo")
    assert len(project.sites) == before and not project.link_named("Ridge - Farm")
    assert not user.bench.undo_stack.canUndo()


def test_drawing_can_be_given_up_at_any_point(chart):
    chart.user.choose("draw-link")
    chart.click(RIDGE)
    chart.click(RIDGE)
    chart.user.press("Esc")
    assert not chart.canvas.drawing and not chart.user.window.centre.draw_button.isChecked()
    chart.draw(OPEN_GROUND, FAR_GROUND, "Cancel")
    assert not chart.user.bench.undo_stack.canUndo()


def test_a_reference_layer_is_quieter_can_be_hidden_and_lends_its_sites(chart):
    bench = chart.user.bench
    layer = add_layer(bench)
    assert not chart.shows(LIGHT.unchecked, OPEN_GROUND, FAR_GROUND)
    with_layer = chart.picture()
    bench.toggle_hidden([layer.id])
    assert chart.picture() != with_layer
    chart.click(OPEN_GROUND, FAR_GROUND)
    assert not chart.selected
    bench.toggle_hidden([layer.id])
    chart.click(OPEN_GROUND, FAR_GROUND)
    assert chart.selected == {"Theirs"}
    chart.draw(OPEN_GROUND, RIDGE, "Add")
    (mast,) = bench.project.sites_labelled("Mast")
    assert (mast.position, mast.ground_m) == (OPEN_GROUND, 700) and chart.selected == {"Mast - Ridge"}
    assert bench.project.link_named("Mast - Ridge").id in chart.canvas.shown.content.links.facts.key


def test_an_interference_case_is_zoomed_to_and_its_angles_are_labelled(user, monkeypatch):
    case = CaseStation("Victim", HARBOUR, RIDGE, 38.25), CaseStation("Interferer", BEACON, None, 171.04)
    user.bench.select(Selection(case_stations=case))
    chart = Map(user)
    assert chart.holds(HARBOUR, RIDGE, BEACON) and not chart.holds(SLUICE)
    assert {"38.2° off axis", "171.0° off axis", "Victim", "Interferer", "56.8 km"} <= set(chart.texts(monkeypatch))
    assert chart.shows(LIGHT.accent, HARBOUR, RIDGE)
    user.bench.select(Selection(case_stations=(case[0], case[1]._replace(position=HARBOUR))))
    assert "171.0° off axis" in chart.texts(monkeypatch)


def test_export_saves_what_is_in_front(chart, tmp_path):
    def answer(dialog):
        dialog.pixels_across.setValue(1500)
        click_button(dialog, "Save...")

    chart.user.will_choose(tmp_path / "map")
    chart.user.will(answer)
    chart.user.choose("export-figure")
    image = QImage(str(tmp_path / "map.png")).convertToFormat(QImage.Format.Format_RGB32)
    pixels = np.frombuffer(image.constBits(), np.uint32)
    assert image.width() == 1500
    assert (pixels == LIGHT.error.rgb()).sum() > 100 and (pixels == colours_for(LIGHT).land.rgb()).mean() > 0.5


def test_side_by_side_fits_the_window_routes_commands_by_focus_and_is_remembered(start):
    user = start()
    user.choose("show-both")
    centre = user.window.centre
    assert user.canvas.isVisible() and centre.map.isVisible() and user.window.width() == 1366
    span, scale = user.canvas.span, centre.map.view.scale
    centre.map.setFocus()
    user.choose("zoom-in")
    assert user.canvas.span == span and centre.map.view.scale > scale
    user.canvas.setFocus()
    user.choose("zoom-in")
    assert user.canvas.span != span
    user.window.close()
    again = start()
    assert again.window.centre.mode == "both" and Map(again).holds(RIDGE, SLUICE)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("39.1, -84.5", (39.1, -84.5)),
        ("39,1 -84,5", (39.1, -84.5)),
        ("39°06'N 84°30'W", (39.1, -84.5)),
        ("cincin", (39.16, -84.46)),
        ("Gothenburg", (57.75, 12.0)),
        ("goteborg", (57.75, 12.0)),
        ("London", (51.5, -0.12)),
        ("London, Ontario", (42.97, -81.25)),
        ("ridge", RIDGE),
    ],
)
def test_places_are_found_by_position_site_or_town(text, expected):
    project = checked(on("F.383/29.65", "1", site_a="Ridge", lat_a=RIDGE[0], lon_a=RIDGE[1])).project
    assert find_place(project, frozenset(), text)[1] == pytest.approx(expected, abs=0.01)
    for nowhere in ("95, 10", "Xyzzy", "?"):
        with pytest.raises(InputError):
            find_place(project, frozenset(), nowhere)
