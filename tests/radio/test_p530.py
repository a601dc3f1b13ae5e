import csv
import math

import pytest

from fwsgui.radio.p530.diversity import FrequencyDiversity, SpaceDiversity, improvement
from fwsgui.radio.p530.multipath import Multipath18, PathGeometry, QuickMultipath17
from fwsgui.radio.p530.rain import Rain, rain_in_worst_month
from fwsgui.radio.p838 import power_law
from tests.helpers import real_file


@pytest.mark.parametrize(
    ("elevation_deg", "mm_h", "expected"),
    [
        (31.07699124, 26.48052, (0.03975488, 1.12418043, 1.58130839)),
        (40.232036, 33.936232, (0.04007624, 1.11804138, 2.06173213)),
    ],
)
def test_itu_validation_examples_for_rain(elevation_deg, mm_h, expected):
    law = power_law(14.25, 0, elevation_deg)
    assert (*law, law.db_km(mm_h)) == pytest.approx(expected, abs=1e-8)


def test_all_of_itus_validation_examples_for_rain():
    path = real_file("propagation/ITURP838-3_rain_specific_attenuation.csv")
    _, _, *rows = csv.reader(path.read_text(encoding="latin-1").splitlines())
    assert len(rows) == 64
    for row in rows:
        elevation_deg, ghz, mm_h, tilt_deg, *expected = map(float, row)
        law = power_law(ghz, tilt_deg, elevation_deg)
        assert (*law, law.db_km(mm_h)) == pytest.approx(expected, abs=1e-8), row


@pytest.mark.parametrize("ghz", [2, 23, 80])
def test_the_rain_law_is_inverted_inside_its_range_and_bounded_outside(ghz):
    rain = Rain(ghz, 8, 42, 90)
    assert rain.fade_db(0.01) == pytest.approx(rain.a001_db, rel=0.003)
    for percent in (0.002, 0.01, 0.9):
        assert rain.percent(rain.fade_db(percent)) == pytest.approx((percent, percent))
    assert (rain.percent(1.9 * rain.fade_db(0.001)), rain.percent(1e-6)) == ((0, 0.001), (1, 100))


def test_far_beyond_the_rain_law_its_tangent_bounds_the_time():
    # Below 10 GHz the slope at 0.001 % is 0.58308 - 6 x 0.05452 = 0.25596, and 4^(-1/0.25596) = 0.004445.
    rain = Rain(6, 40, 42, 0)
    assert rain.percent(4 * rain.fade_db(0.001)) == pytest.approx((0, 4.445e-6), rel=1e-3)
    assert rain.fade_db(4.445e-6) < 4 * rain.fade_db(0.001)
    assert Rain(6, 40, 0, 0).percent(10) == (0, 0)


def test_the_distance_factor_exceeds_its_old_limit_only_on_a_short_path():
    # 0.477 x 0.2^0.633 x 42^(0.073 x 0.7115) x 80^0.123 - 10.579 (1 - exp(-0.0048)) = 0.3585 - 0.0507.
    assert Rain(80, 0.2, 42, 0).distance_factor == pytest.approx(1 / 0.3078, rel=1e-3)
    assert Rain(1, 40, 5, 0).distance_factor == 2.5


@pytest.mark.parametrize(("year", "month"), [(0.01, 0.0519), (1, 2.85), (1e-7, 1.2e-6), (100, 100), (0, 0)])
def test_rain_in_the_worst_month(year, month):
    assert rain_in_worst_month(year) == pytest.approx(month, rel=1e-3)


def test_p530_18_gives_crcs_results():
    with real_file("propagation/p530-18-worst-month.csv").open() as file:
        cases = [{name: float(text) for name, text in row.items()} for row in csv.DictReader(file)]
    assert len(cases) == 25
    for case in cases:
        path = PathGeometry(case["d_km"], (case["he_m"], case["hr_m"]), case["ht_m"])
        multipath = Multipath18(case["f_ghz"], path, case["logK"], case["dN75"])
        assert multipath.percent(case["fade_db"], worst_month=True) == pytest.approx(case["pw_percent"], rel=1e-6)


def test_p530_18_by_hand():
    # hc = 200 - 15.69 - 37.31 = 147 m, and vsr = exp(-9.297). So log p0 = -5 + 5.6232 + 0.7555 - 0.054 + 0.0016.
    multipath = Multipath18(6, PathGeometry(40, (200, 200), 37.31, 45), -5, 50)
    assert math.log10(multipath.occurrence_percent) == pytest.approx(1.3263, abs=2e-4)
    # At 45°, ΔG = 10.5 - 5.6 log 1.1 - 2.7 log 40 = 5.943 dB.
    assert multipath.percent(40) == pytest.approx(10 ** (1.3263 - 4.5943), rel=1e-3)


def test_a_path_far_under_the_ground_is_always_fading_and_out_of_range():
    multipath = Multipath18(40, PathGeometry(180, (0, 0), 9000), -4, 200)
    assert multipath.percent(40) == 100 and multipath.beyond_range()


def test_diversity():
    # Pathloss's published example gives 37.
    assert improvement(SpaceDiversity(5.8825, 51.925, 18, 162.524), 34.5) == pytest.approx(37.5, abs=0.5)
    assert SpaceDiversity(6, 50, 40, 100).factor == SpaceDiversity(6, 50, 23, 100).factor
    assert [bool(SpaceDiversity(*one, 100).beyond_range()) for one in ((6, 50, 9), (6, 40, 9), (6, 50, 2))] == [0, 1, 1]
    # 80 / (6 x 50) x 0.06 / 6 x 10^4, and half of that for a branch that is 3.01 dB weaker.
    law = FrequencyDiversity(6, 50, 0.06)
    found = [improvement(law, *margins) for margins in ((40, 0), (40, 3.0103), (40, -5), (10, 0))]
    assert found == pytest.approx([26.667, 13.333, 26.667, 1], rel=1e-4)


def test_multipath_is_continuous_and_falls_tenfold_in_10_db():
    paths = QuickMultipath17(6, PathGeometry(50, (100, 150), 0, 57), -300)
    # By hand: log p0 = -3.79 + 5.2668 - 0.3883 + 0.6225 - 0.089.
    assert paths.occurrence_percent == pytest.approx(10**1.622, rel=1e-3)
    assert paths.percent(paths.transition_db - 1e-6) == pytest.approx(paths.percent(paths.transition_db))
    assert paths.percent(30) == pytest.approx(10 * paths.percent(40))
    assert paths.percent(0) == pytest.approx(63.21, abs=0.01)


def test_ranges():
    assert Rain(6, 70, 42, 0).beyond_range() == ["the rain method holds up to 60 km"]
    assert QuickMultipath17(80, PathGeometry(6, (0, 0), 0), -300).beyond_range()
    assert not QuickMultipath17(80, PathGeometry(3, (0, 0), 0), -300).beyond_range()
