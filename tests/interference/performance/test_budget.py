"""Link budgets, availability by modulation, diversity, targets and climate. The figures are worked by hand."""

import math
import shutil

import numpy as np
import pytest

from fwsgui.interference.judge import verdicts
from fwsgui.interference.over_terrain.climate import forget_climate
from fwsgui.interference.performance.budget import budgets
from fwsgui.interference.performance.outage import Outage
from fwsgui.interference.stations.end_radios import Source
from fwsgui.network.records import Mode, Radio, new_id
from fwsgui.planning.judging import judge_all, judged
from fwsgui.radio.p530.rain import TimeBounds
from fwsgui.rules.finding import Level
from tests.helpers import checked
from tests.interference.helpers import analysis_of, link, results
from tests.propagation.made_up_maps import write_maps
from tests.propagation.test_tiles import tile

HEIGHTS = {"ground_a_m": 100, "ground_b_m": 100, "height_a_m": 80, "height_b_m": 80}
# 50.094 km along the equator. Free space is 142.007 dB, so the RSL is 20 - 2 + 80 - 1 - 142.007 = -45.007 dBm.
LONG = link("Long", 0, 0.45, modulation="256QAM", loss_a_db=2, loss_b_db=1, **HEIGHTS)


def with_settings(*rows, **settings):
    checker = checked(*rows)
    checker.project.update(checker.project.settings, **settings)
    return checker


def budgets_in(checker, free_space=True):
    analysis = analysis_of(checker, free_space=free_space)
    return budgets(analysis, np.flatnonzero(analysis.net.is_main_receiver))


def first(*rows, **settings):
    return budgets_in(with_settings(*rows, **settings))[0]


def findings(checker, rule="availability"):
    judge_all(checker)
    return [finding for finding in checker.findings() if finding.rule == rule]


def test_a_budget_line_by_line():
    budget = first(LONG)
    assert (budget.end, budget.azimuth_deg, budget.eirp_dbm) == ("b", pytest.approx(270), 58)
    assert (budget.length_km, budget.path_loss_db) == pytest.approx((50.094, 142.007), abs=0.002)
    assert [value for _, value in budget.terms] == pytest.approx([20, -2, 40, -142.007, 0, 40, -1, -45.007], abs=0.002)


@pytest.mark.parametrize("kind", [{"gain_a_dbi": 45, "gain_b_dbi": 44, "loss_db": 1}, {"width_m": 6, "height_m": 9}])
def test_the_lines_add_up_through_a_passive_repeater_each_way(kind):
    prefix = "repeater_1_reflector_" if "width_m" in kind else "repeater_1_"
    repeater = {"repeater_1_lat": 0.1, "repeater_1_lon": 0.05} | {prefix + name: value for name, value in kind.items()}
    both = budgets_in(checked(link("Bent", 0, 0.15, tx_b_mhz=6250, power_b_dbm=25, **repeater)))
    assert [budget.eirp_dbm for budget in both] == [65, 60]
    for budget in both:
        *lines, (_, level_dbm) = budget.terms
        assert len(lines) == 10 and sum(value for _, value in lines) == pytest.approx(level_dbm, abs=0.005)
        assert budget.length_km == pytest.approx(12.379 + 15.690, abs=0.01)
    assert [budget.azimuth_deg for budget in both] == pytest.approx([26.7, 314.8], abs=0.1)


def test_what_is_unknown_is_not_a_number():
    budget = first(LONG | {"power_a_dbm": ""})
    (mode,) = budget.modes
    assert math.isnan(budget.eirp_dbm) and math.isnan(mode.availability_percent) and mode.availability_text == ""
    assert budget.level is Level.NOT_CHECKED and budget.path_loss_db == pytest.approx(142.007, abs=0.002)


def test_etsi_stands_in_for_a_rows_modulations_and_says_so():
    budget = first(LONG | {"modulation": "256QAM, QPSK", "width_mhz": 56})
    found = [(mode.modulation, mode.capacity_mbps, round(mode.threshold_dbm, 2)) for mode in budget.modes]
    assert found == [("4QAM", 64, -77.99), ("256QAM", 312, -59.99)]
    assert budget.modes[0].availability_percent > budget.modes[1].availability_percent
    assert "ETSI" in budget.assumed[0]


def test_a_radios_own_table_is_scaled_to_the_width():
    checker = checked(LONG | {"modulation": "", "system": "Ours"})
    table = (Mode("1024QAM light", -55, 500), Mode("1024QAM strong", -57, 460), Mode("QPSK", -85, 80))
    checker.project.put(Radio(new_id(), "Ours", (), modes=table, modes_width_mhz=56))
    (budget,) = budgets_in(checker)
    found = [(mode.capacity_mbps, round(mode.threshold_dbm, 2), mode.source) for mode in budget.modes]
    assert found == [(40, -88.01, Source.RADIO), (230, -60.01, Source.RADIO), (250, -58.01, Source.RADIO)]


def test_the_year_and_the_worst_month_by_p530_18():
    # hc = 180 - 24.60 - 100 = 55.40 m; vsr = 0.19218 exp(-3.1309) = 0.008394.
    # log p0 = -5 + 5.9662 + 0.7555 + 0.2349 - 0.0486 + 0.1498 = 2.0578. The margin is 81 - 45.007 = 35.993 dB.
    # On the equator, ΔG = 10.5 - 5.6 log 2.1 - 2.7 log 50.094 = 4.106 dB.
    budget = first(LONG | {"modulation": "QPSK"}, log_k=-5, dn75=20, rain_mm_h=0)
    (mode,) = budget.modes
    assert 100 - mode.worst_month_percent == pytest.approx(10 ** (2.0578 - 3.5993), rel=0.005)
    assert 100 - mode.availability_percent == pytest.approx(10 ** (2.0578 - 4.0099), rel=0.005)
    assert mode.availability_text == "99.9888" and budget.level is Level.ERROR
    assert "mean ground is assumed 100 m" in budget.assumed[-2] and "terrain may clear it" in budget.assumed[-1]


def test_without_log_k_a_saved_dn1_still_decides():
    # 100 N/km more is 10^0.27 more multipath.
    row = LONG | {"modulation": "QPSK"}
    mild, severe = (first(row, gradient_1_percent=dn1, rain_mm_h=0).modes[0].outage.most for dn1 in (-300, -400))
    assert severe / mild == pytest.approx(10**0.27)


def test_the_mean_ground_is_the_terrains(tmp_path):
    (tmp_path / "N00E000.hgt").write_bytes(tile(np.array(40)))
    checker = with_settings(LONG | {"lat_a": 0.5, "lat_b": 0.5}, log_k=-5, dn75=20, terrain_folder=str(tmp_path))
    assert budgets_in(checker, free_space=False)[0].fading.multipath.path.mean_ground_m == pytest.approx(40)


@pytest.mark.parametrize("blank", ["height_a_m", "ground_b_m"])
def test_blanking_a_height_never_makes_a_low_path_pass(blank):
    low = LONG | {"modulation": "QPSK", "ground_a_m": 0, "ground_b_m": 0, "height_a_m": 15, "height_b_m": 15}
    climate = {"log_k": -5.7, "dn75": 25}
    assert (first(low, **climate).level, first(low | {blank: ""}, **climate).level) == (Level.ERROR, Level.NOT_CHECKED)


def multipath_percent(*rows):
    budget = first(*rows, log_k=-5, dn75=20)
    return budget.modes[0].outage.multipath.most, budget.diversity


QPSK = LONG | {"modulation": "QPSK"}


@pytest.mark.parametrize(
    ("rows", "factor", "kind"),
    [
        # 1 - exp(-3.34e-4 x 10^0.87 x 6^-0.12 x 50.094^0.48 x 1.1424^-1.04) = 0.011315, times 10^3.5993.
        ([QPSK | {"diversity_height_b_m": 70}], 44.97, "space"),
        ([QPSK | {"diversity_height_b_m": 70, "diversity_gain_b_dbi": 37}], 22.54, "space"),
        ([QPSK, QPSK | {"height_b_m": 70, "role": "diversity"}], 44.97, "space"),
        ([QPSK | {"diversity_height_a_m": 70}], 1, ""),  # at the end that only sends
        ([QPSK | {"diversity_height_b_m": 78}], 1, ""),
        ([QPSK | {"diversity_gain_b_dbi": 40}], 1, ""),
        # 80 / (6 x 50.094) x 0.12 / 6 x 10^((35.993 - 0.172)/10), since the higher frequency loses 0.172 dB more.
        ([QPSK, QPSK | {"tx_a_mhz": 6120, "role": "protection"}], 20.34, "frequency"),
        ([QPSK, QPSK | {"tx_a_mhz": 6120}], 1, ""),  # 2+0
        ([QPSK, QPSK | {"tx_a_mhz": 6240}, QPSK | {"tx_a_mhz": 6120, "role": "protection"}], 1, ""),  # 2+1
        ([QPSK, QPSK | {"role": "protection"}, QPSK | {"tx_a_mhz": 6120}], 1, ""),  # a hot standby
    ],
)
def test_diversity(rows, factor, kind):
    protected, found_kind = multipath_percent(*rows)
    assert (multipath_percent(QPSK)[0] / protected, found_kind) == (pytest.approx(factor, rel=0.01), kind)


def test_diversity_beyond_its_range_neither_passes_nor_fails_a_link():
    short = QPSK | {"lon_b": 0.3, "power_a_dbm": 12}
    alone, spaced = (first(short | more, log_k=-4.5, dn75=20) for more in ({}, {"diversity_height_b_m": 70}))
    assert (alone.level, spaced.level) == (Level.ERROR, Level.NOT_CHECKED)
    assert "43-240 km" in spaced.doubts[0]
    assert spaced.modes[0].availability_percent == alone.modes[0].availability_percent


def test_editing_a_far_off_standby_judges_its_working_channel_anew():
    working = QPSK | {"target_percent": 99.995}
    checker = checked(working, QPSK | {"link": "Standby", "tx_a_mhz": 7500, "role": "protection"})
    analysis = judge_all(checker)
    row, standby = checker.project.assignments.values()
    assert not verdicts(analysis, np.arange(2))[row.id]
    checker.project.update(standby, role="")
    after = judged(analysis.edited(checker.project, [standby.id]), [standby.id])
    assert [finding.rule for finding in after[row.id]] == ["availability"]


def test_a_links_own_target_overrides_the_projects_and_switches_the_rule_on():
    other = LONG | {"link": "Other", "lat_a": 5, "lat_b": 5}
    assert not findings(checked(LONG, other))
    checker = checked(LONG | {"target_percent": "99.999"}, other)
    (found,) = findings(checker)
    assert checker.project.links[found.link].name == "Long" and "the target is 99.999 %" in found.message
    assert not findings(with_settings(LONG | {"target_percent": 95}, availability_percent=99.999))


def test_the_decibels_that_a_finding_asks_for_are_just_enough():
    row = LONG | {"target_percent": 99.99}
    (found,) = findings(checked(row))
    more_db = found.excess_db
    assert f"It needs {more_db} dB more" in found.message
    assert not findings(checked(row | {"power_a_dbm": 20 + more_db}))
    assert findings(checked(row | {"power_a_dbm": 19.9 + more_db}))


@pytest.mark.parametrize(
    ("rain", "multipath", "text"),
    [
        ((0.00461, 0.00461), (0, 0), "99.9953"),
        ((0, 0.001), (0, 0), ">99.999"),
        ((0, 1e-9), (0.00042, 0.00042), "99.99957"),
        ((0, 1e-9), (0, 0), ">99.99999"),
        ((1, 100), (0.2, 0.2), "<99"),
        ((100, 100), (0, 0), "0.00"),
    ],
)
def test_a_figure_is_rounded_down_and_a_bound_has_its_sign(rain, multipath, text):
    assert Outage(30, TimeBounds(*rain), TimeBounds(*multipath)).availability_text() == text


def test_each_path_has_its_own_climate_until_the_maps_go(tmp_path):
    folder = write_maps(tmp_path / "maps")
    rows = link("North", 11.9, 12.1, 57, modulation="QPSK"), link("Dateline", 179.95, -179.85, -17, modulation="QPSK")
    settings = {"climate_folder": str(folder), "smooth_earth": True, "checks_availability": True}
    fadings = [budget.fading for budget in budgets_in(with_settings(*rows, **settings))]
    found = [(fading.rain.mm_h, fading.multipath.log_k, fading.multipath.dn75) for fading in fadings]
    assert found == [pytest.approx(one, abs=1e-3) for one in ((90, -4.33, 168), (10, -5.07, 0.05))]
    assert first(*rows, rain_mm_h=33, overrides_rain_map=True, **settings).fading.rain.mm_h == 33

    shutil.rmtree(folder)
    forget_climate()
    checker = with_settings(rows[0], **settings)
    for rule in ("availability", "interference"):
        (finding,) = findings(checker, rule)
        assert finding.level is Level.NOT_CHECKED and "there is no such folder" in finding.message
    assert results(judge_all(checker))[0]["verdict"] == "not-checked"
    assert budgets_in(checker)[0].modes[0].availability_text == ""
