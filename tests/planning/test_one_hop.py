"""Automatic assignment on a hop that several links list. F.383's channel n is at 5915.55 + 29.65 n MHz."""

import pytest

from fwsgui.network.records import Assumption, Layer, Radio, new_id
from fwsgui.planning.assignment.choices import Chooser
from fwsgui.planning.assignment.request import Request
from fwsgui.progress import no_progress
from tests.helpers import checked, on
from tests.planning.test_planner import SIX, hop, planned

WEST, EAST = (0, 0), (0, 2)


def link(name, **more):
    return hop(name, WEST, EAST, **more)


def tunings(plan):
    """The lower frequency in MHz and the polarisation of each of the user's rows."""
    project = plan.checker.project
    rows = map(project.assignments.get, project.assignments_in({None}))
    return [(min(filter(None, (row.tx_a_hz, row.tx_b_hz))) / 1e6, row.pol_a) for row in rows]


def broken(plan):
    return [one.rule for one in plan.findings if one.rule != "interference"]


@pytest.mark.parametrize("goal", ["margin", "channels", "repair"])
def test_links_of_one_hop_get_a_channel_each_whichever_way_they_are_written(goal):
    plan = planned(checked(link("A"), link("B"), hop("C", EAST, WEST), hop("D", EAST, WEST)), goal)
    assert len({mhz for mhz, _ in tunings(plan)}) == 4
    assert broken(plan) == []


def test_links_with_only_their_sites_names_are_one_hop_too():
    rows = [{"link": name, "arrangement": SIX, "site_a": "Alder", "site_b": "Birch"} for name in "XYZ"]
    plan = planned(checked(*rows), "channels")
    assert (plan.channels, broken(plan)) == (3, [])


def test_a_locked_link_keeps_the_others_off_its_channel():
    plan = planned(checked(link("Old", channel="1", polarisation="H", locked="yes"), link("New")), exclude="6000-6160")
    assert tunings(plan) == [(5945.2, "H"), (5974.85, "V")]


def test_the_other_polarisation_is_the_last_resort_and_needs_xpic():
    old = link("Old", channel="1", polarisation="H", locked="yes")
    only_the_first = "2 3 4 5 6 7 8"
    assert tunings(planned(checked(old, link("New")), exclude=only_the_first))[1] == (5945.2, "V")
    checker = checked(old, link("New", system="Plain"))
    checker.project.put(Radio(new_id(), "Plain", (), xpic="no"))
    plan = planned(checker, exclude=only_the_first)
    assert not plan.changes
    assert list(plan.skipped.values()) == ["every channel is ruled out (one carrier twice on a hop, excluded)"]


def test_repair_parts_one_carrier_listed_twice():
    plan = planned(checked(*(link(name, channel="3", polarisation="H") for name in "AB")), "repair")
    assert (len(plan.changes), broken(plan)) == (1, [])


def test_repair_leaves_what_no_rule_objects_to():
    sites = {"site_a": "Alder", "site_b": "Birch"}
    rows = [on(SIX, name, pol, link=name + pol, **sites) for name, pol in ("3H", "3V", "4H")]
    assert not planned(checked(*rows), "repair").changes


@pytest.mark.parametrize("second", ["Main", "Second"])
@pytest.mark.parametrize("goal", ["margin", "repair"])
def test_a_diversity_receiver_stays_with_its_transmitter(second, goal):
    tuned = {"channel": "3", "polarisation": "H", "height_a_m": 30}
    checker = checked(link("Main", height_b_m=40, **tuned), link(second, height_b_m=30, **tuned))
    main, diversity = tunings(planned(checker, goal, exclude="3"))
    assert main == diversity != (6004.5, "H")


def test_rows_with_a_role_and_no_channel_go_with_their_main_rows():
    rows = [link("Main"), link("Standby", role="protection"), link("X1", role="xpic"), link("X2", role="xpic")]
    main, standby = tunings(planned(checked(*rows[:2])))
    assert main == standby
    plan = planned(checked(*rows))
    main, standby, one, other = tunings(plan)
    assert main == standby
    assert one[0] == other[0] != main[0]
    assert {one[1], other[1]} == {"H", "V"}


def test_a_standby_follows_a_locked_main():
    main = link("Main", channel="5", polarisation="V", locked="yes")
    assert tunings(planned(checked(main, link("Standby", role="protection")))) == [(6063.8, "V")] * 2


def test_a_carrier_that_is_licensed_on_the_hop_is_avoided():
    checker = checked(link("Licence", operator="N", channel="1", polarisation="HV"), link("New", operator="N"))
    layer = checker.project.put(Layer(new_id(), "Register", "", ""))
    checker.project.update(checker.project.link_named("Licence"), layer=layer.id)
    assert tunings(planned(checker, exclude="2 3 4 5 6 7"))[0][0] == 6152.75


def chosen(checker):
    (choice,) = Chooser(checker.survey, Request(tuple(checker.project.assignments))).choices(no_progress)
    return choice


def test_an_assumed_width_chooses_the_arrangement_and_is_kept():
    checker = checked(link("L", arrangement="", tx_a_mhz=5945.2, tx_b_mhz=6197.24))
    checker.project.put(Assumption(new_id(), width_hz=28_000_000))
    row = chosen(checker).row
    assert (row.arrangement, row.width_hz) == (SIX, 28_000_000)


def test_a_wide_assumed_carrier_takes_its_neighbours_channel():
    wide = link("Wide", arrangement="", tx_a_mhz=5974.85, tx_b_mhz=6226.89, polarisation="HV", locked="yes")
    checker = checked(wide, link("New"))
    checker.project.put(Assumption(new_id(), width_hz=56_000_000))
    # 5974.85 ± 28 MHz lies across channels 1 to 3.
    assert tunings(planned(checker, exclude="5 6 7 8"))[1][0] == 6034.15
    assert not planned(checker, exclude="4 5 6 7 8").changes


def test_assumed_equipment_lets_interference_be_worked_out():
    bare = {"arrangement": SIX, "lat_a": 0, "lon_a": 0, "lat_b": 0, "lon_b": 0.2}
    assert chosen(checked(bare)).menu.lacks_data
    checker = checked(bare)
    checker.project.put(Assumption(new_id(), diameter_m=1.8, power_dbm=25.0))
    assert not chosen(checker).menu.lacks_data
