"""The rules `co-site`, `obstructed` and `availability`."""

import numpy as np
import pytest

from fwsgui.interference.performance.availability import assess
from fwsgui.planning.finder import rank
from fwsgui.planning.judging import judge_all
from fwsgui.rules.finding import Level
from tests.helpers import checked
from tests.interference.helpers import link, results, with_layer
from tests.propagation.test_tiles import tile

PLAN = {"width_mhz": 29.65, "noise_figure_db": 5, "power_a_dbm": 30}
IN = link("In", 0, 0.1, mhz=5945.2, **PLAN)


def out(mhz, **more):
    return link("Out", 0.1, 0.1, mhz=mhz, **PLAN | {"lat_b": 0.1} | more)


def found_in(checker, rule):
    judge_all(checker)
    return [finding for finding in checker.findings() if finding.rule == rule]


def test_a_transmitter_one_channel_from_a_receiver_on_its_mast():
    # 30 dBm, less the generic masks' 25.3 dB, down to -94.25 - 5.87 dBm.
    checker = checked(IN, out(5974.85))
    (finding,) = found_in(checker, "co-site")
    assert finding.level is Level.ERROR and "needs 105 dB of isolation" in finding.message
    assert results(judge_all(checker))[0]["verdict"] == "not-checked"


@pytest.mark.parametrize(
    ("rows", "levels"),
    [
        ([IN, out(6004.5)], [Level.WARNING]),
        ([IN, out(6004.5, power_a_dbm=0)], []),
        ([IN, out(5974.85, power_a_dbm="")], [Level.NOT_CHECKED]),
        ([IN, out(5974.85, lat_a=0.002)], []),  # at 220 m it is a case of interference
        ([IN, out(6197.24)], []),
        # Channels 8 and 1' of two duplex links that keep to their halves.
        ([IN | {"tx_a_mhz": 6152.75, "tx_b_mhz": 6404.79}, out(6197.24, tx_b_mhz=5945.2)], []),
        ([IN | {"tx_b_mhz": 5945.2}, out(5974.85, tx_b_mhz=5974.85)], [Level.ERROR, Level.WARNING]),
    ],
)
def test_co_site(rows, levels):
    assert [finding.level for finding in found_in(checked(*rows), "co-site")] == levels


def test_the_two_directions_of_one_link_are_weighed_too():
    back = IN | {"tx_a_mhz": "", "tx_b_mhz": 5974.85, "power_b_dbm": 30, "polarisation": "V"}
    checker = checked(IN | {"tx_a_mhz": 5945.2, "width_mhz": 28}, back)
    assert len(checker.project.assignments) == 2
    assert [finding.level for finding in found_in(checker, "co-site")] == [Level.ERROR, Level.WARNING]


@pytest.mark.parametrize(("lon_b", "levels"), [(0.2, [Level.ERROR]), (-0.1, [])])
def test_a_transmitter_in_the_beam_counts_with_its_gain_however_near(lon_b, levels):
    # At 89 m, free space is 87.2 dB. Facing the victim, 20 + 80 - 87.2 - 70 = -57 dBm gets in, seven channels away.
    level = {"ground_a_m": 0, "ground_b_m": 0, "height_a_m": 30, "height_b_m": 30}
    near = link("Near", 0.0992, lon_b, mhz=6152.75, operator="Other", **PLAN | level | {"power_a_dbm": 20})
    found = found_in(checked(IN | level, near), "co-site")
    assert [finding.level for finding in found] == levels
    assert all("needs 50 dB" in one.message and "give 7 dB" in one.message for one in found)


def test_a_lack_of_isolation_that_takes_the_whole_fade_margin_is_an_error_and_leaves_availability_in_doubt():
    # Two channels away it is 12 dB short, which degrades the threshold by 7 dB. At -18 dBm the margin is 2.4 dB.
    for power_dbm, level in ((30, Level.WARNING), (-18, Level.ERROR)):
        checker = checked(IN | {"power_a_dbm": power_dbm}, out(6004.5))
        assert [finding.level for finding in found_in(checker, "co-site")] == [level]
        assert "co-sited" in assess(judge_all(checker), checker.project.settings)[0].doubts[-1]


def test_the_tdd_links_of_one_hub_share_its_time():
    hub = {"hub": "a", "antenna_a": "omni", "gain_a_dbi": 10, "tx_b_mhz": 6000, "site_a": "Hub"}
    assert not found_in(checked(link("East", 0, 0.1, **hub), link("West", 0, -0.1, **hub)), "co-site")


def test_harm_to_a_co_sited_reference_receiver_is_the_users_finding():
    checker = with_layer([out(5974.85)], [IN])
    (finding,) = found_in(checker, "co-site")
    assert checker.project.links[finding.link].name == "Out" and not finding.reference


def test_availability_is_judged_once_a_radio_and_a_target_are_stated():
    # Over 22 km at 23 GHz, rain of 42 mm/h takes about 50 dB, and the margin is under 20.
    wet = link("Wet", 0, 0.2, mhz=23_000, modulation="256QAM")
    assert not found_in(checked(wet), "availability")
    for row, levels in ((wet, [Level.WARNING]), (wet | {"modulation": ""}, [Level.NOT_CHECKED])):
        checker = checked(row)
        checker.project.update(checker.project.settings, checks_availability=True)
        assert [finding.level for finding in found_in(checker, "availability")] == levels


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ({"power_a_dbm": -30, "modulation": "256QAM"}, "at -79.0 dBm with no fading"),  # -30 + 80 - 128.94 - 0.1
        ({"power_a_dbm": -50}, "3.5 dB under its noise"),
        ({"power_a_dbm": -30}, None),  # some radio works 16 dB above the noise
    ],
)
def test_a_link_that_is_never_up_needs_no_target(more, said):
    found = found_in(checked(link("Weak", 0, 0.1, **more)), "availability")
    assert [(one.level, said in one.message) for one in found] == [(Level.WARNING, True)] * bool(said)


@pytest.mark.parametrize(("height_m", "depths"), [(10, ["172.4 m"]), (190, [])])
def test_the_earths_bulge_obstructs_with_no_terrain(height_m, depths):
    # In the middle of 111.3 km it is 55.66² / 16.989 = 182.4 m high.
    masts = {"ground_a_m": 0, "ground_b_m": 0, "height_a_m": height_m, "height_b_m": height_m}
    checker = checked(link("Long", 0, 1, **masts))
    found = found_in(checker, "obstructed")
    assert ("bulge" in " ".join(assess(judge_all(checker), checker.project.settings)[0].doubts)) == bool(depths)
    assert [one.message.split("dips ")[1][:7] for one in found] == depths


def over(folder, **more):
    """The levels of the rule, the verdict of its receiver, and the finder's, for a link across the tile's middle."""
    masts = {"height_a_m": 30, "height_b_m": 30, "arrangement": "F.383/29.65", "width_mhz": ""}
    checker = checked(link("Across", 0.45, 0.55, 0.5, mhz=5945.2, **masts | more))
    checker.project.update(checker.project.settings, terrain_folder=str(folder))
    levels, analysis = [one.level for one in found_in(checker, "obstructed")], judge_all(checker)
    (row,) = checker.project.assignments.values()
    best = rank(analysis, row, [checker.catalogue.get(row.arrangement)])[0]
    return levels, results(analysis)[0]["verdict"], best.level


@pytest.mark.parametrize(
    ("crest_m", "more", "expected"),
    [
        (100, {}, ([], "pass", Level.PASS)),
        (100, {"ground_a_m": 0, "ground_b_m": 0}, ([], "pass", Level.PASS)),
        (700, {}, ([Level.ERROR], "not-checked", Level.ERROR)),
        (700, {"height_a_m": ""}, ([Level.NOT_CHECKED], "not-checked", Level.NOT_CHECKED)),
        (-32768, {}, ([Level.NOT_CHECKED], "pass", Level.NOT_CHECKED)),
    ],
)
def test_an_obstruction_that_is_unknown_is_no_pass(tmp_path, crest_m, more, expected):
    (tmp_path / "N00E000.hgt").write_bytes(tile(np.where(abs(np.arange(1201) - 600) < 5, crest_m, 100)))
    assert over(tmp_path, **more) == expected


def test_terrain_that_has_gone_leaves_every_link_not_checked(tmp_path):
    assert over(tmp_path / "gone") == ([Level.NOT_CHECKED], "not-checked", Level.NOT_CHECKED)
