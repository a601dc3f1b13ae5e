"""Firm and assumed failures in the window, and entering the fact that clears one."""

import pytest
from PySide6.QtGui import QImage

from fwsgui.network.records import Assumption, new_id
from fwsgui.rules.finding import Grade
from fwsgui.ui.bench import follower
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.map.content import Content
from fwsgui.ui.map.projection import View, northing
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.theme import DARK, LIGHT
from tests.helpers import checked, real_file
from tests.interference import helpers
from tests.rules.hops import with_register
from tests.ui.user import click_button, retype


def link(name, lon_a, lon_b, **more):
    """On channel 1 of the lower 6 GHz band, with masts that see 58 km."""
    usual = {"mhz": 5945.2, "width_mhz": 29.65, "height_a_m": 50, "height_b_m": 50, "operator": name}
    usual |= {"ground_a_m": 0, "ground_b_m": 0}
    return helpers.link(name, lon_a, lon_b, **usual | more)


VICTIM = link("Victim", 0, 0.1, site_b="<b>Ridge</b>")
NORTH = link("North", 0.1, 0.1, lat_a=0.1, lat_b=0.05, power_a_dbm=0)
"""It is aimed at the victim's side lobes, which a class 3 dish would lower enough."""
FIRM = link("Ahead", 5, 5.1), link("Behind", 4.8, 4.9, operator="Ahead")
"""Each is in the other's beam."""
STATED = {"antenna_a": "ETSI/2", "antenna_b": "ETSI/2", "mask": "HCM/2", "atpc_a": "no", "modulation": "64QAM"}
BLANK = dict.fromkeys(("gain_a_dbi", "gain_b_dbi", "power_a_dbm", "power_b_dbm"), "")


def show(user, checker, tab="tab-finding"):
    user.bench.load(checker, "Made up")
    user.choose(tab)
    return user.bench


def failures(user):
    return [(user.bench.project.links[one.link].name, one.basis) for one in user.bench.checker.findings() if one.basis]


def finish(user):
    user.qtbot.waitUntil(lambda: not user.bench.interference.busy, timeout=60_000)
    user.settle()


def counts(user):
    return [count.text() for count in user.window.failure_counts if count.isVisible()]


def test_firm_failures_lead_and_are_counted_apart(user):
    show(user, checked(VICTIM, NORTH, *FIRM, link("Off", 20, 20.1, mhz=5950, arrangement="F.383/29.65")))
    assert user.column("Severity")[:3] == ["firm failure", "error", "assumed failure"]
    assert counts(user) == ["Failures: 1 firm, 1 assumed; 1 within one operator"]
    tabs = user.tables.tabs
    assert "1 firm, 1 assumed" in tabs.tabText(5) + tabs.tabToolTip(5)
    user.tables.severity.setCurrentText("Assumed failure")
    assert user.column("Link") == ["Victim"]
    user.choose("tab-receiver")
    assert user.column("Verdict")[:3] == ["firm failure", "assumed failure", "passes"]
    assert user.column("Victim")[:2] == ["Ahead", "Victim"] and user.column("Same operator")[:2] == ["yes", ""]
    user.choose("tab-assignment")
    assert user.column("Verdict") == ["assumed failure"] * 2 + ["firm failure"] * 2 + ["off-raster"]


def test_a_firm_failure_wins_its_pixel(user):
    show(user, checked(*FIRM, VICTIM, NORTH))
    frame = user.canvas.frame()
    image = user.canvas.viewport().grab().toImage()
    x = round(frame.x(5945.2e6))
    assert {image.pixelColor(x + step, frame.occupancy_top + 5).name() for step in range(8)} == {LIGHT.error.name()}


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_an_assumed_failure_has_a_shape_of_its_own(qapp, theme):
    def shape(grade):
        return verdict_icon(grade, theme).pixmap(32).toImage().convertToFormat(QImage.Format.Format_Alpha8)

    assert all(shape(Grade.ASSUMED) != shape(grade) for grade in Grade if grade is not Grade.ASSUMED)


@pytest.mark.parametrize(("tab", "column"), [("tab-finding", "Link"), ("tab-receiver", "Victim")])
def test_the_fact_is_entered_in_one_step_and_never_by_fix(user, tab, column):
    bench = show(user, checked(VICTIM, NORTH), tab)
    user.window.editing.fix(bench.checker.findings() * 2)
    user.window.editing.fix(bench.checker.findings()[:1])
    assert failures(user) == [("Victim", "assumed")] and "Details" in user.banner
    user.click_cell(0, column)
    assert "a fact about real equipment" in user.details and "reference layer" not in user.details
    user.follow("State that the dish at <b>Ridge</b> (Victim, end B) meets ETSI class 3")
    assert (failures(user), user.rows[0]["antenna_b"], bench.undo_stack.count()) == ([], "ETSI/3", 1)
    assert "Passes" in user.details and not counts(user)
    user.choose("undo")
    assert failures(user) == [("Victim", "assumed")]


@pytest.mark.parametrize("own", [[], [VICTIM], [NORTH]])
def test_a_fact_about_a_reference_link_can_be_entered(user, own):
    """The victim is the layer's or the user's, and so is the interferer."""
    bench = show(user, with_register(own, [row for row in (VICTIM, NORTH) if row not in own]))
    user.click_cell(0, "Link")
    assert ("It goes into the reference layer" in user.details) == (own != [VICTIM])
    user.follow("State that the dish")
    assert not failures(user)
    user.choose("undo")
    assert len(failures(user)) == 1 and not any(row.antenna_b for row in bench.project.assignments.values())


def unpolarised():
    """Crossed, it would lose 22 dB: enough, since it is about 10 dB over the limit."""
    return VICTIM | STATED, link("Behind", -0.2, -0.1, power_a_dbm=-33, polarisation="", **STATED)


def test_a_polarisation_is_typed_in_its_row(user):
    show(user, checked(*unpolarised()))
    user.click_cell(0, "Link")
    user.follow("Enter the real polarisation of Behind")
    user.type("V")
    assert (user.rows[1]["pol_a"], failures(user)) == ("V", [])


def test_a_reference_links_polarisation_has_a_form(user):
    victim, behind = unpolarised()
    show(user, with_register([victim], [behind]))

    def answer(dialog):
        assert not dialog.ok.isEnabled()
        dialog.polarisation.setCurrentText("V")
        click_button(dialog, "State it")

    user.click_cell(0, "Link")
    user.will(answer)
    user.follow("Enter the real polarisation of Behind")
    assert not failures(user)


@pytest.mark.parametrize("is_reference", [False, True])
def test_a_real_power_takes_the_place_of_an_assumed_one(user, is_reference):
    behind = link("Behind", -0.2, -0.1, power_a_dbm="")
    checker = with_register([VICTIM], [behind]) if is_reference else checked(VICTIM, behind)
    checker.project.put(Assumption(new_id(), power_dbm=20))
    show(user, checker)

    def answer(dialog):
        retype(dialog.boxes["power_a_dbm"], "loud")
        assert dialog.problem.text().startswith("Power, dBm") and not dialog.ok.isEnabled()
        retype(dialog.boxes["power_a_dbm"], "-50")
        click_button(dialog, "State it")

    user.click_cell(0, "Link")
    user.will(*[answer] * is_reference)
    user.follow("Enter the real power, gain and width at Behind, end A")
    if not is_reference:
        user.type("-50")
    assert not failures(user)


def test_the_heights_that_put_an_interferer_under_the_beam_have_a_form(user):
    """The victim looks up 5° at a summit, over the back of an interferer on the plain."""
    victim = VICTIM | STATED | {"ground_a_m": ""}
    bench = show(user, checked(victim, link("Behind", -0.2, -0.3, power_a_dbm=18, **STATED)))

    def answer(dialog):
        retype(dialog.boxes["ground_a_m"], "1000")
        click_button(dialog, "State it")

    user.click_cell(0, "Link")
    user.will(answer)
    user.follow("Enter the real ground and antenna heights of Victim")
    assert not failures(user) and bench.undo_stack.count() == 1
    assert bench.project.sites[bench.project.link_named("Victim").site_a].ground_m == 1000


def test_a_case_beyond_the_horizon_opens_the_terrain_settings(user):
    show(user, checked(VICTIM, link("Far", -0.6, -0.5)))

    def answer(dialog):
        assert dialog.windowTitle() == "Terrain and weather"
        dialog.reject()

    user.click_cell(0, "Link")
    user.will(answer)
    user.follow("Choose the terrain")


def test_a_receiver_with_no_gain_offers_the_assumptions(user):
    show(user, checked(VICTIM | BLANK, NORTH | BLANK), "tab-receiver")
    user.will("Cancel", "Cancel")
    user.follow("Assume the equipment")
    user.click_cell(0, "Victim")
    assert "Not checked: no gain" in user.details
    user.follow("Assume the missing gain")


def test_a_licences_copy_says_so_in_place_of_a_verdict(user):
    bench = show(user, with_register([VICTIM], [VICTIM | {"link": "Licence"}, NORTH]))
    (row,) = bench.project.assignments_of(bench.project.link_named("Licence").id)
    net = bench.interference.analysis.net
    for receiver in (None, net.key(net.receivers_of(row.id)[0])):
        bench.select(Selection((row.id,), receiver=receiver))
        assert "copy of your own link" in user.details
        assert not any(word in user.details for word in ("Passes", "failure", "degradation"))
    user.follow("Show Victim")
    assert user.details.startswith("Victim")


def test_a_large_layers_own_conflicts_wait_to_be_asked_for(user, monkeypatch):
    monkeypatch.setattr(follower, "UNASKED_RECEIVERS", 1)
    bench = show(user, with_register([], FIRM))
    bench.select(Selection(layers=tuple(bench.project.layers)))
    assert not failures(user) and "Not checked" in user.details
    user.follow("Work out its own conflicts")
    assert "1 firm failure" in user.details and counts(user)[0].startswith("Reference failures: 1 firm, 0 assumed")


def test_a_layers_conflicts_follow_the_users_edits(user):
    """While the user has the link, the licence is only its copy."""
    bench = show(user, with_register([FIRM[0]], [FIRM[0] | {"link": "Licence"}, FIRM[1]]))
    assert failures(user) == [("Ahead", "firm")]
    user.window.editing.delete_assignments(bench.project.assignments_in({None}))
    assert failures(user) == [("Licence", "firm")] and not bench.checker.tally().failures
    user.choose("undo")
    assert failures(user) == [("Ahead", "firm")]


def test_the_register_opens_on_its_firm_failures(start):
    user = start(real_file("registers/l_mw_thu.zip"))
    finish(user)
    lines = user.column("Severity").count("firm failure")
    firm = sum(int(count.split()[-1]) for count in user.column("Count")[:lines])
    assert 0 < firm <= 0.02 * 986 and set(user.column("Severity")[:lines]) == {"firm failure"}
    assert f"{firm} firm failures" in user.details and user.column("Link")[0] in user.details


def test_the_receivers_page_explains_the_judged_level_and_names_diversity(user):
    mast = link("Mast", 0, 0, lat_b=0.1, power_a_dbm=30)
    show(user, checked(VICTIM | {"diversity_gain_b_dbi": 35}, mast), "tab-receiver")
    user.click_cell(user.column("Victim").index("Victim"), "Victim")
    assert all(words in user.details for words in ("I, unfaded", "I, as judged", "Correlated fading", "RSL"))
    was_diversity = "Diversity receiver, on" in user.details
    user.follow("Its main receiver" if was_diversity else "Its diversity receiver")
    assert ("Diversity receiver, on" in user.details) != was_diversity


BENT = link("Bent", 0, 0.1, lat_b=0.1, repeater_1_lat=0, repeater_1_lon=0.1, repeater_1_height_m=9)
BENT |= {"repeater_1_gain_a_dbi": 40, "repeater_1_gain_b_dbi": 40}


def test_a_case_by_way_of_a_repeater_is_drawn_to_the_repeater(user):
    bench = show(user, checked(BENT, link("Behind", -0.2, -0.1)), "tab-receiver")
    user.click_cell(user.column("Victim").index("Bent"), "Victim")
    user.follow("Behind, by repeater")
    victim, interferer = bench.selection.case_stations
    assert victim[:3] == ("Passive repeater of Bent", (0, 0.1), (0, 0)) and victim.height_m == 9
    assert interferer.position == (0, -0.2) and "enters at the victim's passive repeater" in user.details


def test_the_map_draws_a_link_through_its_repeater():
    checker = checked(BENT)
    content, (key,) = Content(checker), checker.project.links
    view = View(0.05, float(northing(0.05)), 2000, 400, 400)
    on_legs, on_chord = [view.pixel_of(place) for place in ((0, 0.05), (0.05, 0.1))], view.pixel_of((0.05, 0.05))
    assert [content.links_at(view, *pixel, 3) for pixel in (*on_legs, on_chord)] == [[key], [key], []]
    checker.project.update(*checker.project.assignments.values(), repeaters=())
    content.update((), [key])
    assert [content.links_at(view, *pixel, 3) for pixel in (*on_legs, on_chord)] == [[], [], [key]]
