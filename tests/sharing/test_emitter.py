"""What an emitter's study may not overlook."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

from fwsgui.network.records import Assumption, Repeater
from fwsgui.rules.finding import Level
from tests.sharing.helpers import OMNI, OMNI_DB, link, run

HIGH = {"ground_a_m": 2007.294, "ground_b_m": 2000}
UNSTATED = {name: value for name, value in OMNI.items() if name != "altitude_m"}


def own_db(checker, emitter=OMNI, **values):
    return run(checker, "emitter", **emitter | {"power_dbw": 0} | values)[1]["own"].figures.i_over_n_db


def with_settings(checker, **settings):
    checker.project.update(checker.project.settings, **settings)
    return checker


def with_row(checker, **fields):
    (row,) = checker.project.assignments.values()
    checker.project.put(replace(row, **fields))
    return checker


def plateau(folder, heights_m=2000):
    """Around the link, which is moved to 0.5° north."""
    (folder / "N00E000.hgt").write_bytes(np.broadcast_to(heights_m, (1201, 1201)).astype(">i2").tobytes())
    place = {"lat_a": 0.5, "lat_b": 0.5, "lon_a": 0.6, "lon_b": 0.5, "ground_a_m": "", "ground_b_m": ""}
    return with_settings(link(**place), terrain_folder=str(folder))


@pytest.mark.parametrize("emitter", [UNSTATED, OMNI | {"altitude_m": 0}])
def test_an_emitter_of_no_altitude_is_level_with_the_beam(emitter):
    assert own_db(link(**HIGH), emitter) == pytest.approx(OMNI_DB, abs=0.01)


@pytest.mark.parametrize("blank", ["ground_a_m", "ground_b_m", "height_a_m", "height_b_m"])
def test_a_blank_ground_or_height_gives_no_discrimination(blank):
    tall = HIGH | {"height_a_m": 400, "height_b_m": 400, blank: ""}
    assert own_db(link(**tall), altitude_m=2407.294) == pytest.approx(OMNI_DB, abs=0.01)


def test_grounds_come_from_terrain(tmp_path):
    # 990 m above A, at 11.13 km, is 5.08° off B's axis: 52 - 16.15 - 25 log 5.08 = 18.2 dBi.
    _, cases = run(plateau(tmp_path), "emitter", **UNSTATED | {"lat": 0.5, "lon": 0.6}, height_m=1000)
    assert "+ 18.2 dBi" in cases["own"].working
    assert "over terrain" in cases["own"].working


def test_an_emitter_under_the_terrain_is_not_hidden(tmp_path):
    result, cases = run(plateau(tmp_path), "emitter", **OMNI | {"lat": 0.5, "lon": 0.6}, power_dbw=0)
    assert cases["own"].figures.i_over_n_db >= OMNI_DB
    assert "under the terrain's 2000 m" in " ".join(result.assumptions)


def test_behind_a_ridge_an_earth_station_sees_its_horizon(tmp_path):
    # The ridge is 2.78 km from the emitter and 490 m above it: 10.0° up, where its beam points.
    checker = plateau(tmp_path, np.where(np.arange(1201) == 690, 2500, 2000))
    dish = {"lat": 0.5, "lon": 0.6, "height_m": 10, "gain_dbi": 30, "azimuth_deg": 270, "elevation_deg": 10}
    _, cases = run(checker, "emitter", **UNSTATED | dish)
    assert float(cases["own"].working.split(" + ")[1].split()[0]) > 25


def test_ducting_fails_the_short_term_alone():
    far = OMNI | {"lon": 1.4, "gain_dbi": 40, "azimuth_deg": 270, "elevation_deg": 0, "power_dbw": -44}
    # RSL = -10 + 80 - 128.9 - 2 - 0.1 = -61 dBm, on a threshold of -95.2 + 25: a margin of 9.2 dB, or an I/N of 8.6.
    _, cases = run(with_settings(link(power_a_dbm=-10), smooth_earth=True), "emitter", **far)
    long_db, *_, short_db, limit_db = cases["own"].figures
    assert long_db < -10 and short_db > limit_db == pytest.approx(8.6, abs=0.1)
    assert cases["own"].verdict == "fail"
    _, cases = run(with_settings(link(power_a_dbm=""), smooth_earth=True), "emitter", **far)
    assert (cases["own"].verdict, "fade margin" in cases["own"].doubt) == ("not-checked", True)


def test_unwanted_emissions():
    stated = {"out_of_band_db": 20, "spurious_db": 45}
    assert own_db(link(), frequency_mhz=6049, **stated) == pytest.approx(OMNI_DB - 20, abs=0.1)
    assert own_db(link(), frequency_mhz=6400, **stated) == pytest.approx(OMNI_DB - 45, abs=0.1)
    assert own_db(link(), frequency_mhz=2995) >= OMNI_DB - 60.01  # its second harmonic
    assert OMNI_DB - 40 < own_db(link(), frequency_mhz=6019) < OMNI_DB - 5
    result, _ = run(link(), "emitter", **OMNI | {"frequency_mhz": 30_000})
    assert (result.outcomes, result.level) == ([], Level.NOT_CHECKED)


def test_a_clean_emitter_still_enters_by_the_receivers_skirt():
    assert own_db(link(), frequency_mhz=6019, out_of_band_db=200, spurious_db=200) > OMNI_DB - 40


def test_unwanted_emissions_have_their_own_criterion():
    values = OMNI | {"frequency_mhz": 6400, "power_dbw": 0, "spurious_db": 50, "unwanted_i_over_n_db": -20}
    assert run(link(), "emitter", **values)[1]["own"].margin_db == pytest.approx(-20 - OMNI_DB + 50, abs=0.1)


def test_a_receiver_of_no_width_may_reach_into_the_band():
    checker = link(tx_a_mhz=9000, width_mhz="")
    assert own_db(checker, frequency_mhz=9040) == pytest.approx(OMNI_DB - 20 * math.log10(9000 / 5989), abs=0.01)


def test_a_diversity_antenna_is_a_receiver_and_lowers_the_criterion():
    checker = with_row(link(), diversity_gain_b_dbi=43)
    _, cases = run(checker, "emitter", **OMNI, power_dbw=-50, band_gains=0)
    assert cases["diversity"].margin_db == pytest.approx(-13 - (OMNI_DB - 50 + 3), abs=0.01)
    assert [one.verdict for one in cases.values()] == ["pass", "fail"]


def test_a_passive_repeater_picks_up_for_the_receiver():
    # B faces north to dishes 1.106 km away, which is 108.87 dB. The emitter is 11.132 km along the other dish's axis.
    dishes = Repeater("R", 0.01, 0, 0, 10, gain_a_dbi=45, gain_b_dbi=45)
    checker = with_row(link(lat_a=0.01), repeaters=(dishes,))
    through_db = OMNI_DB + 45 + 45 - 108.87
    direct_db = OMNI_DB - 40 - 6.15
    assert own_db(checker, lat=0.01) == pytest.approx(
        10 * math.log10(10 ** (through_db / 10) + 10 ** (direct_db / 10)), abs=0.05
    )
    result, _ = run(with_row(checker, repeaters=(replace(dishes, gain_a_dbi=None),)), "emitter", **OMNI, power_dbw=-100)
    assert result.level is Level.NOT_CHECKED


def test_the_projects_assumptions_supply_the_antenna_and_the_noise():
    checker = with_settings(link(gain_b_dbi="", noise_figure_db=""), noise_figure_db=1)
    checker.project.put(Assumption(5, gain_dbi=52))
    assert own_db(checker) == pytest.approx(OMNI_DB + 12 + 3, abs=0.01)


def test_a_class_sets_the_side_lobes():
    # The FCC's Category A is 55 dB down behind at 6 GHz.
    assert own_db(link(antenna_b="FCC/A"), lon=-0.1) == pytest.approx(OMNI_DB - 55, abs=0.01)
    checker = link()
    checker.project.put(Assumption(5, antenna="omni"))
    assert own_db(checker, lon=-0.1) > OMNI_DB - 1


def test_a_receiver_of_no_gain_can_fail_and_cannot_pass():
    checker = link(gain_b_dbi="")
    levels = [run(checker, "emitter", **OMNI, power_dbw=power_dbw)[0].level for power_dbw in (0, -100)]
    assert levels == [Level.ERROR, Level.NOT_CHECKED]
