"""The link editor, by keys, on made-up networks."""

import numpy as np
import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from fwsgui.planning.judging import judge_all
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.equipment.fields import set_text
from tests.helpers import checked
from tests.interference.helpers import link, with_layer
from tests.propagation.test_tiles import tile
from tests.ui.user import click_button

MASTS = {"height_a_m": 30, "height_b_m": 30, "ground_a_m": 0, "ground_b_m": 0, "arrangement": "F.383/29.65"}
BEHIND = link("Behind", -0.2, -0.1, mhz=5945.2, tx_b_mhz=6197.24, width_mhz="", operator="Other", **MASTS)
EQUATOR = {"a": "0, 0", "b": "0, 0.1", "height_a_m": "30", "gain_a_dbi": "40", "power_a_dbm": "20"}


def fill(dialog, **texts):
    form = dialog.link_form
    for name, text in texts.items():
        set_text(form.places[name].position if name in form.places else form.equipment.fields[name], text)
    dialog.trials.finish()


def listed(dialog):
    items = map(dialog.channels.topLevelItem, range(dialog.channels.topLevelItemCount()))
    return {item.text(0): item for item in items}


def shown(dialog):
    return " ".join(dialog.results.page.toPlainText().split())


def in_editor(user, keys, *steps):
    def answer(dialog):
        dialog.activateWindow()
        user.qtbot.waitUntil(dialog.isActiveWindow)
        dialog.trials.finish()
        for step in steps:
            click_button(dialog, step) if isinstance(step, str) else step(dialog)
            if dialog.isVisible():
                dialog.trials.finish()

    user.will(answer)
    user.press(keys)


def select(user, name, at=0):
    project = user.bench.project
    user.bench.select(Selection((project.assignments_of(project.link_named(name).id)[at].id,)))


def on(user, checker):
    user.bench.load(checker, "Made up")
    user.settle()


def test_two_coordinates_to_a_clean_channel_in_six_entries(user):
    on(user, checked(BEHIND))

    def type_it(dialog):
        for keys, text in (("", "0 0 0 N 0 0 0 E"), ("Tab", "0.0, 0.1"), ("Alt+H", "100 ft"), ("Alt+G", "40")):
            if keys:
                QTest.keySequence(QApplication.focusWidget(), QKeySequence(keys))
            QTest.keyClicks(QApplication.focusWidget(), text)
        QTest.keySequence(QApplication.focusWidget(), QKeySequence("Alt+W"))
        QTest.keyClicks(QApplication.focusWidget(), "0.1 W\r")

    in_editor(user, "Ctrl+L", type_it)
    row = user.rows[-1]
    assert [row[name] for name in ("link", "lon_b", "height_b_m", "power_b_dbm")] == [
        "Site 1 - Site 2",
        "0.1",
        "30.48",
        "20",
    ]
    assert row["channel"] not in ("", "1", "2") and user.failed == [] and user.bench.undo_stack.count() == 1
    user.press("Ctrl+Z")
    assert len(user.rows) == 1 and len(user.bench.project.sites) == 2


def test_the_budget_and_the_verdict_follow_the_channel(user):
    on(user, checked(BEHIND))

    def look(dialog):
        fill(dialog, **EQUATOR)
        assert (
            shown(dialog).lstrip("￼ ").startswith("Passes")
            and "11.1 km, azimuths 90.0° and 270.0°" in dialog.results.path.text()
        )
        dialog.channels.setCurrentItem(listed(dialog)["1 H"])
        dialog.trials.finish()
        # 20 + 40 + 40 - 128.86 - 0.1 of gas
        assert "Firm failure: interference" in shown(dialog) and "-29.0 -29.3" in shown(dialog)
        assert listed(dialog)["1 H"].text(4) == "Behind"

    in_editor(user, "Ctrl+L", look, "Add")
    assert user.rows[-1]["channel"] == "1" and "interference" in user.failed


@pytest.mark.parametrize("layered", [False, True])
def test_every_channels_verdict_is_that_of_the_check(user, layered):
    checker = with_layer([link("Far", 3, 3.1)], [BEHIND]) if layered else checked(BEHIND)
    for name in ("1 H", "1 V", "2 H", "4 V", "1' H"):
        on(user, Checker(type(checker.project)(checker.project.records()), checker.catalogue))
        user.bench.in_view = checker.catalogue.get("F.383/29.65")
        said = []

        def pick(dialog, name=name, said=said):
            fill(dialog, **EQUATOR)
            dialog.channels.setCurrentItem(listed(dialog)[name])
            dialog.trials.finish()
            said.append("Passes" in shown(dialog))

        in_editor(user, "Ctrl+L", pick, "Add")
        fresh = Checker(user.bench.project, checker.catalogue)
        judge_all(fresh)
        assert said == [fresh.status(user.bench.selection.assignments[0]) <= Level.NOTE], name


def test_with_every_channel_blocked_none_is_given_unasked(user):
    facing = [
        BEHIND | {"link": f"L{n}", "tx_a_mhz": 5945.2 + 29.65 * n, "tx_b_mhz": 6197.24 + 29.65 * n} for n in range(8)
    ]
    turned = [link(f"T{n}", 0.2, 0.3, mhz=row["tx_a_mhz"], tx_b_mhz=row["tx_b_mhz"]) for n, row in enumerate(facing)]
    on(user, checked(*facing, *turned))

    def refused(dialog):
        assert dialog.problem.text().startswith("No channel here passes")
        dialog.channels.setCurrentItem(listed(dialog)["No channel yet"])

    in_editor(user, "Ctrl+L", lambda dialog: fill(dialog, **EQUATOR), "Add", refused, "Add")
    assert (user.rows[-1]["tx_a_mhz"], user.rows[-1]["arrangement"]) == ("", "F.383/29.65")


def test_saving_with_no_change_changes_nothing(user):
    for key in list(user.bench.project.assignments):
        user.bench.select(Selection((key,)))
        in_editor(user, "Ctrl+Return", "Save")
    assert user.bench.undo_stack.count() == 0


def test_a_change_of_equipment_reaches_the_links_other_channels_and_a_retune_does_not(user):
    select(user, "Ridge - Harbour", 1)

    def change(dialog):
        assert dialog.channels.currentItem().text(0) == "2 V"
        fill(dialog, power_a_dbm="27 dBm")
        dialog.channels.setCurrentItem(listed(dialog)["4 V"])

    in_editor(user, "Ctrl+Return", change, "Save")
    found = [(row["channel"], row["power_a_dbm"], row["power_b_dbm"]) for row in user.rows[:3]]
    assert found == [("1", "27", "29"), ("4", "27", "29"), ("3", "27", "29")]


def test_an_unlikely_figure_and_a_shared_site_are_questioned(user):
    select(user, "Beacon - Quarry")

    def change(dialog):
        fill(dialog, power_a_dbm="29 dBW", a="40.72, -4.12")
        assert "794 W" in dialog.questions.text() and "This moves Beacon, for 1 other link" in dialog.questions.text()

    def asked(dialog):
        assert dialog.problem.text().endswith("press Save again.") and user.bench.undo_stack.count() == 0

    in_editor(user, "Ctrl+Return", change, "Save", asked, "Save")
    assert user.bench.project.sites_labelled("Beacon")[0].lat == 40.72


@pytest.mark.parametrize(
    ("name", "text", "problem"),
    [
        ("a", "north", "End A, Position: "),
        ("power_b_dbm", "3 m", "End B, Tx power: "),
        ("system", "Nobody's", "Radio: "),
    ],
)
def test_a_refusal_names_its_field(user, name, text, problem):
    def refused(dialog):
        fill(dialog, **{name: text})
        assert dialog.problem.text().startswith(problem) and not dialog.ok.isEnabled()

    in_editor(user, "Ctrl+L", refused, "Cancel")
    assert user.bench.undo_stack.count() == 0


def test_the_equipment_of_each_band_and_the_operator_are_remembered(user, start):
    def first(dialog):
        set_text(dialog.link_form.operator, "Example Power")
        fill(dialog, **EQUATOR | {"antenna_a": "ETSI/3", "gain_a_dbi": "1.8 m"})

    in_editor(user, "Ctrl+L", first, "Add")
    assert user.rows[-1]["gain_b_dbi"] == "39.1"  # 20 log(1.8 / 0.04855) + 7.7

    def again(dialog):
        texts = dialog.link_form.equipment.texts
        assert [texts()[name] for name in ("gain_b_dbi", "antenna_b", "height_a_m")] == ["1.8 m", "ETSI/3", ""]
        assert dialog.link_form.operator.currentText() == "Example Power"
        fill(dialog, power_a_dbm="15")
        QTest.keyClicks(dialog.arrangement, "32")
        assert dialog.arrangement.arrangement.band.name == "32 GHz"
        assert [texts()[name] for name in ("gain_a_dbi", "power_a_dbm")] == ["", "15"]

    in_editor(start(), "Ctrl+L", again, "Cancel")


def test_a_copy_starts_from_the_same_site_with_the_same_equipment(user):
    select(user, "Depot - Yard")
    in_editor(user, "Ctrl+Shift+D", lambda dialog: fill(dialog, b="40.27, -3.85"), "Add")
    copied, new = user.rows[-2:]
    assert new["link"] == "Depot - Site 1" and new["channel"] != copied["channel"]
    for name in ("operator", "arrangement", "gain_b_dbi", "loss_a_db", "noise_figure_db"):
        assert new[name] == copied[name]
    assert user.bench.checker.status(user.bench.selection.assignments[0]) <= Level.NOT_CHECKED


def test_over_terrain_a_taller_mast_clears_the_ridge(user, tmp_path):
    (tmp_path / "N00E000.hgt").write_bytes(tile(np.where(abs(np.arange(1201) - 600) < 5, 140, 100)))
    user.bench.edit("Terrain", lambda project: project.update(project.settings, terrain_folder=str(tmp_path)))

    def look(dialog):
        fill(dialog, **EQUATOR | {"a": "0.5, 0.45", "b": "0.5, 0.55"})
        assert "Error: path clearance" in shown(dialog)
        assert dialog.link_form.places["a"].ground.placeholderText().startswith("(100 m")
        for end in (0, 1):
            dialog.results.profile.dragged.emit(end, 70)
        dialog.trials.finish()
        assert "Passes" in shown(dialog)

    in_editor(user, "Ctrl+L", look, "Add")
    assert user.rows[-1]["height_b_m"] == "70"


def test_in_the_usa_its_plans_are_offered_and_channels_kept_for_narrow_bands_come_last(user):
    def look(dialog):
        fill(dialog, **EQUATOR | {"a": "38, -95", "b": "38.2, -95"})
        QTest.keyClicks(dialog.arrangement, "lower 6")
        dialog.trials.finish()
        assert dialog.arrangement.arrangement.id == "FCC/6/30"
        assert {name[0] for name in list(listed(dialog))[24:32]} == {"7", "8"}
        assert listed(dialog)["8 H"].text(4) == "last resort"

    select(user, "Depot - Yard")
    in_editor(user, "Ctrl+Shift+D", look, "Cancel")


OURS = link("Ours", 0, 0.1, mhz=6063.8, tx_b_mhz=6315.84, polarisation="V", width_mhz="", **MASTS)


def test_the_verdict_covers_the_links_other_channels(user):
    quiet = OURS | {"power_a_dbm": -20, "power_b_dbm": -20}
    victim = link("Victim", 0.2, 0.3, mhz=5945.2, width_mhz="", operator="Other", **MASTS)
    on(user, checked(quiet, quiet | {"tx_a_mhz": 5945.2, "tx_b_mhz": 6197.24}, victim))
    select(user, "Ours")

    def louder(dialog):
        fill(dialog, power_a_dbm="30")
        assert "failure: interference" in shown(dialog) and "Victim: End B" in shown(dialog)

    in_editor(user, "Ctrl+Return", louder, "Cancel")


@pytest.mark.parametrize(
    ("modes", "sent"), [(["a", "fdd"], ("6063.8", "6315.84")), (["a"], ("6063.8", "")), (["b"], ("", "6315.84"))]
)
def test_another_direction_stays_on_the_channel(user, modes, sent):
    on(user, checked(OURS))
    select(user, "Ours")
    in_editor(user, "Ctrl+Return", lambda dialog: [set_text(dialog.mode, mode) for mode in modes], "Save")
    assert (user.rows[0]["tx_a_mhz"], user.rows[0]["tx_b_mhz"], user.rows[0]["polarisation"]) == (*sent, "V")


def test_a_link_with_no_channel_or_no_plan_keeps_what_it_has(user):
    on(user, checked(OURS | {"tx_a_mhz": "", "tx_b_mhz": ""}, link("Sixty", 1, 1.01, mhz=60_500)))
    select(user, "Ours")
    in_editor(user, "Ctrl+Return", "Save")
    assert user.bench.undo_stack.count() == 0
    select(user, "Sixty")
    in_editor(user, "Ctrl+Return", lambda dialog: fill(dialog, gain_a_dbi="0.6 m"), "Save")
    assert (user.rows[1]["tx_a_mhz"], user.rows[1]["gain_a_dbi"]) == ("60500", "49.4")  # 20 log 121.1 + 7.7


def test_a_copy_of_a_hubs_link_shares_its_sector(user):
    on(user, checked(OURS | {"hub": "a", "antenna_a": "sector 90", "gain_a_dbi": 17, "azimuth_a_deg": 90}))
    select(user, "Ours")
    in_editor(user, "Ctrl+Shift+D", lambda dialog: fill(dialog, b="0.01, 0.05"), "Add")
    assert [user.rows[1][name] for name in ("hub", "azimuth_a_deg", "height_a_m", "height_b_m")] == [
        "a",
        "90",
        "30",
        "",
    ]


@pytest.mark.parametrize("ground_m", ["0", "55"])
def test_a_links_own_ground_and_its_sites_name_change_alone(user, ground_m):
    second = link("Second", 0, -0.1, mhz=5945.2, site_a="Mast", site_b="Far", **MASTS | {"ground_a_m": 50})
    on(user, checked(OURS | {"site_a": "Mast"}, second))
    select(user, "Second")

    def change(dialog):
        dialog.link_form.places["a"].ground.setText(ground_m)
        dialog.link_form.places["b"].site.setEditText("Farm")

    in_editor(user, "Ctrl+Return", change, "Save")
    assert [row["ground_a_m"] for row in user.rows] == ["0", ground_m]
    assert (user.rows[1]["site_b"], user.rows[1]["lon_b"], len(user.bench.project.sites)) == ("Farm", "-0.1", 3)


def test_a_further_channel_stays_in_the_operators_blocks(user):
    select(user, "Depot - Yard")
    before = user.failed
    for _ in range(4):  # its two blocks hold four channels
        user.press("Ctrl+D")
    assert "outside-block" not in set(user.failed) - set(before) and user.failed.count("outside-block") == 1
    assert user.rows[-1]["tx_a_mhz"] == "" and user.banner.startswith("No free channel")
