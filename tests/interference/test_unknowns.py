"""Missing heights, horizons and the floor of the rejection, against sums by hand.

At 6000 MHz a dish of 40 dBi has a D/λ of 41.21, and so 35.85 - 25 log φ dBi in its side lobes, and -6.15 dBi behind.
"""

import numpy as np
import pytest

from fwsgui.interference.case_budget import Case
from fwsgui.network.records import Pattern, Radio, new_id
from tests.helpers import checked
from tests.interference.helpers import BY_HAND, LEVEL, analysed, analysis_of, figure, link, results
from tests.propagation.test_tiles import tile

PLATEAU = {"ground_a_m": 2000, "ground_b_m": 2000, "height_a_m": 40, "height_b_m": 40}
VICTIM = link("Victim", 0.5, 0.6, 0.5, **PLATEAU)
# In the victim's beam, 5.566 km from it, and aimed away: 20 - 6.15 + 40 - 122.92.
AWAY = link("Away", 0.55, 0.45, 0.5, operator="Other", **PLATEAU)
AWAY_DBM = -69.07


def first(*rows, records=(), **settings):
    checker = checked(*rows)
    for record in records:
        checker.project.put(record)
    checker.project.update(checker.project.settings, **settings)
    return results(analysis_of(checker))[0]


@pytest.mark.parametrize("column", ["ground_a_m", "height_a_m"])
def test_an_unknown_altitude_is_level_with_the_beam(either, column):
    assert figure(analysed(VICTIM, AWAY | {column: ""}, **BY_HAND)[0], "judged_dbm") == pytest.approx(
        AWAY_DBM, abs=0.02
    )
    assert figure(analysed(VICTIM | {column: ""}, AWAY, **BY_HAND)[0], "judged_dbm") == pytest.approx(
        AWAY_DBM, abs=0.02
    )


def test_a_known_altitude_discriminates_and_the_reference_method_takes_a_blank_for_0(either):
    # 2,000 m below, it is 19.8° off the beam, where the gain is 3.46 dBi.
    for blank, method in ((0, BY_HAND), ("", BY_HAND | {"radius_km": 200})):
        found = analysed(VICTIM, AWAY | {"ground_a_m": blank}, **method)[0]
        assert figure(found, "judged_dbm") == pytest.approx(AWAY_DBM - 36.54, abs=0.03)


@pytest.mark.parametrize("antenna", ["omni", "sector 90"])
def test_an_upright_antenna_gets_no_discrimination_either(either, antenna):
    hub = {"hub": "a", "antenna_a": antenna, "gain_a_dbi": 16, "lon_b": 0.7, "ground_a_m": ""}
    found = analysed(VICTIM, AWAY | hub, **BY_HAND)[0]
    assert figure(found, "judged_dbm") == pytest.approx(20 + 16 + 40 - 122.92, abs=0.02)


def test_an_unknown_elevation_may_be_in_a_patterns_lobe_and_not_its_null():
    # 10° off its beam the cut has a null, and further off, which is also above or below, a lobe of -20 dB.
    cut = ((-180, -60), (-20, -20), (-15, -20), (-10, -50), (0, 0), (10, -50), (15, -20), (20, -20), (180, -60))
    pattern = Pattern(new_id(), "Lobed", 40, (("az HH", cut),))
    aside = AWAY | {"antenna_a": "Lobed", "lon_b": 0.65, "lat_b": 0.5 + 0.1775 / 10}
    known, unknown = (first(VICTIM, aside | {"ground_a_m": ground}, records=[pattern]) for ground in (2000, ""))
    assert figure(unknown, "judged_dbm") - figure(known, "judged_dbm") == pytest.approx(30, abs=0.2)


def test_a_failure_that_heights_could_clear_is_assumed():
    stated = {"antenna_a": "ETSI/2", "antenna_b": "ETSI/2", "mask": "HCM/2", "atpc_a": "no"}
    quiet = AWAY | stated | {"power_a_dbm": 5}
    assert first(VICTIM | stated, quiet)["basis"] == "firm"
    found = first(VICTIM | stated, quiet | {"ground_a_m": ""})
    assert (found["basis"], found["clears_with"][:30]) == ("assumed", "the ground and antenna heights")


def test_terrain_gives_the_ground_of_sites_and_repeaters(tmp_path):
    (tmp_path / "N00E000.hgt").write_bytes(tile(2000))
    repeater = {"repeater_1_lat": 0.6, "repeater_1_lon": 0.5, "repeater_1_height_m": 40}
    checker = checked(VICTIM | repeater | {"ground_a_m": "", "ground_b_m": 2100})
    checker.project.update(checker.project.settings, terrain_folder=str(tmp_path))
    assert analysis_of(checker).net.ends.altitude_km == pytest.approx([2.04, 2.04, 2.04, 2.14])


def test_beyond_a_ridge_each_antenna_sees_the_ridge(tmp_path, either):
    # Both links climb from a plain to the shoulders of a ridge. The direct line between the two feet is 5.7° below
    # both beams, where each gain is 17 dBi. The crest, 605 m above them and 5.57 km away, is 0.5° above the beams.
    (tmp_path / "N00E000.hgt").write_bytes(tile(np.where(abs(np.arange(1201) - 600) < 2, 725, 100)))
    masts = {"height_a_m": 20, "height_b_m": 20}
    victim = link("Victim", 0.49, 0.45, 0.5, ground_a_m=545, power_a_dbm=0, **masts)
    climbing = link("Climbing", 0.55, 0.51, 0.5, ground_b_m=545, operator="Other", **masts)
    checker = checked(victim, climbing)
    checker.project.update(checker.project.settings, terrain_folder=str(tmp_path))
    analysis = analysis_of(checker)
    found = results(analysis)[0]
    # 20 + 2 x 38.5 - 128.94 - 0.1, less 50.1 + 10.2 for a knife edge with a ν of 72, and 0.7 back for focusing.
    assert (found["verdict"], figure(found, "judged_dbm")) == ("fail", pytest.approx(-91.6, abs=1))
    assert sum("towards its horizon, at 6." in name for name, _ in Case(analysis.net, 1, 0).budget()) == 2


# It faces the victim from 1.113 km, so that 20 + 40 + 40 - 108.94 dBm arrives.
FACING = link("Facing", 0.59, 0.7, 0.5, mhz=6300, operator="Other", **PLATEAU)


def test_beyond_the_masks_the_rejection_is_the_setting(either):
    found = first(VICTIM, FACING)
    assert (found["verdict"], figure(found, "judged_dbm")) == ("fail", pytest.approx(-8.94 - 0.42 - 70, abs=0.05))
    assert (found["basis"], found["clears_with"][:13]) == ("assumed", "the T/I curve")
    assert first(VICTIM, FACING, rejection_db=100)["verdict"] == "pass"
    assert first(VICTIM, FACING | {"tx_a_mhz": 6700})["judged_dbm"] == ""


def test_a_radios_own_curve_holds_below_the_floor(either):
    radio = Radio(new_id(), "Mine", (("t_i", "0:30, 100:-70, 400:-70"),))
    found = first(VICTIM | {"system": "Mine"}, FACING, records=[radio])
    assert figure(found, "judged_dbm") == pytest.approx(-8.94 - 0.42 - 100, abs=0.05)


@pytest.mark.parametrize("column", ["power_a_dbm", "gain_a_dbi", "lat_a", "lat_b"])
def test_beyond_the_masks_a_gap_is_not_checked_only_where_it_could_matter(either, column):
    assert first(VICTIM, FACING | {column: ""})["verdict"] == "not-checked"
    elsewhere = link("Elsewhere", 0.6, 0.7, 2.5 if column == "lat_a" else 0.7, mhz=6300, **LEVEL)
    assert first(VICTIM, elsewhere | {column: ""})["verdict"] == "pass"


def test_beyond_the_masks_a_link_with_no_position_at_all_could_be_anywhere(either):
    lost = FACING | dict.fromkeys(("lat_a", "lon_a", "lat_b", "lon_b"), "")
    assert first(VICTIM, lost)["verdict"] == "not-checked"
    assert first(VICTIM, lost | {"tx_a_mhz": 6700})["verdict"] == "pass"
