"""The studies against closed forms."""

import math

import pytest

from fwsgui.equipment import f758
from fwsgui.errors import InputError
from fwsgui.network.records import Assumption
from fwsgui.rules.finding import Level
from fwsgui.sharing import criteria
from fwsgui.sharing.receiver_values import values_of_system
from tests.helpers import at, checked
from tests.sharing.helpers import BAND, OMNI, SKY, link, run


def by_name(**values):
    return {line.name: round(line.value, 2) for line in criteria.criteria(values)}


def test_criteria():
    found = by_name(
        bandwidth_mhz=10,
        noise_figure_db=4,
        i_over_n_db=-6,
        gain_dbi=40,
        loss_db=2,
        frequency_mhz=5989,
        threshold_dbw=-110,
        fade_margin_db=3.0103,
        entries=4,
        z_percent=1,
    )
    wanted = {
        "noise_dbw": -129.97,
        "limit_dbw": -135.97,
        "limit_dbw_mhz": -145.97,
        "limit_dbw_4khz": -169.95,
        "degradation_db": 0.97,
    }
    wanted |= {"antenna_dbw": -133.97, "pfd_dbw_m2_mhz": -146.97, "threshold_1e6_dbw": -106, "c_over_n_1e10_db": 27.97}
    wanted |= {"short_term_dbw": -129.97, "single_entry_dbw": -142, "x_percent": 89, "z_limit_dbw": -149.97}
    assert {name: found[name] for name in wanted} == pytest.approx(wanted, abs=0.011)


def test_the_analogue_reference_gives_annex_3s_limit():
    found = by_name(**criteria.ANALOGUE_REFERENCE)
    assert (round(found["limit_dbw_4khz"]), found["hop_noise_pw0p"]) == (-170, 20)


def test_a_systems_criteria_give_its_printed_limit():
    assert by_name(**values_of_system(f758.systems()["F.758/T13/1"]))["limit_dbw"] == pytest.approx(-129, abs=0.5)
    assert by_name(**values_of_system(f758.systems()["F.758/T16/1"]))["limit_dbw_mhz"] == pytest.approx(
        -146.2, abs=0.05
    )


def test_an_emitter_in_the_main_beam():
    # 0 dBW over 30 MHz from an omni of 0 dBi, 11.132 km away: 128.93 dB.
    result, cases = run(
        link(),
        "emitter",
        lat=0,
        lon=0.1,
        altitude_m=17.294,
        charts=True,
        frequency_mhz=5989,
        bandwidth_mhz=30,
        power_dbw=0,
        gain_dbi=0,
    )
    ratio = -14.771 + 40 - 128.927 - 2 + 139.975
    assert cases["own"].figures.i_over_n_db == pytest.approx(ratio, abs=0.01)
    assert cases["own"].figures.needed_km == pytest.approx(11.132 * 10 ** ((ratio + 10) / 20), rel=0.002)
    assert result.charts[0].series[0].y == pytest.approx(cases["own"].figures.needed_km, rel=0.002)
    assert (result.level, result.worst.case.name, cases["lowest"].case.antenna.peak_dbi) == (Level.ERROR, "highest", 36)


def test_behind_the_receiver_the_lowest_gain_decides():
    result, _ = run(link(), "emitter", **OMNI | {"lon": -0.1}, power_dbw=-40)
    assert (result.level, result.worst.case.name) == (Level.PASS, "lowest")


def test_one_geostationary_satellite_overhead_is_on_a_side_lobes_peak():
    # F.699's floor for 40 dBi is 10 - 10 × 1.615 = -6.15 dBi.
    _, cases = run(link(), "gso", count=1, **SKY)
    assert cases["own"].figures.i_over_n_db == pytest.approx(-120 - 37.003 - 6.15 - 2 + 139.975, abs=0.01)


def test_many_are_on_the_average_side_lobes():
    # F.1245's floor for 40 dBi is -3 - 5 × 1.615 = -11.075 dBi.
    _, cases = run(link(), "gso", count=10, **SKY)
    assert cases["own"].figures.i_over_n_db == pytest.approx(10 - 120 - 37.003 - 11.075 - 2 + 139.975, abs=0.01)


def test_the_whole_arc_peaks_where_it_meets_the_horizon():
    result, cases = run(link(), "gso", charts=True, spacing_deg=1, **BAND)
    curve = result.charts[0].series[0]
    assert (cases["own"].figures.visible, round(curve.x[curve.y.argmax()]) % 180) == (
        165,
        90,
    )  # 81.3° each side, and 0.8° by refraction


def test_a_constellation_of_one_geostationary_satellite_is_steady():
    _, cases = run(link(), "ngso", altitude_km=35786.03, inclination_deg=0, planes=1, per_plane=1, step_s=5, **BAND)
    steady = -120 - 37.003 - 11.075 - 2 + 139.975
    assert cases["own"].figures == pytest.approx((steady, steady, steady, 100 * 10 ** (steady / 10)), abs=0.01)


def test_fdp_is_the_level_times_the_time_in_view():
    # At the pole, looking across the orbit's plane, the satellite is always on the antenna's floor.
    pole = link(lat_b=90, lat_a="", lon_a="", azimuth_b_deg=90, hub="b")
    result, cases = run(
        pole,
        "ngso",
        altitude_km=1000,
        inclination_deg=90,
        planes=1,
        per_plane=1,
        pfd_low=-120,
        pfd_high=-120,
        hours=6307.1 / 3600,
        step_s=0.5,
        fade_margin_db=40,
        **BAND,
    )
    lowest = math.radians(-0.86)  # the horizon dips 0.10°, and refraction there is 0.76°
    in_view = (math.acos(6378.137 / 7378.137 * math.cos(lowest)) - lowest) / math.pi
    assert cases["own"].figures.fdp_percent == pytest.approx(100 * in_view * 10 ** (-30.103 / 10), rel=0.003)
    assert math.isinf(cases["own"].figures.long_term_db)  # in view for under 20 % of the time
    assert result.level is Level.PASS


@pytest.mark.parametrize(
    ("kind", "values", "name"),
    [
        ("gso", {}, "from_mhz"),
        ("gso", {**BAND, "spacing_deg": 0}, "spacing_deg"),
        ("ngso", {**BAND, "planes": 1.5}, "planes"),
        ("ngso", {**BAND, "hours": 0.1}, "hours"),
        ("gso", {**BAND, "x": 1}, "no input"),
    ],
)
def test_inputs_are_refused_by_name(kind, values, name):
    with pytest.raises(InputError) as refusal:
        run(link(), kind, **values)
    assert name in refusal.value.for_command()
    assert "_" not in str(refusal.value) or "there is no input" in str(refusal.value)


def test_a_receiver_with_no_position_is_not_checked():
    result, _ = run(checked(at(5989, width=30)), "gso", **BAND)
    assert (result.level, result.headline) == (Level.NOT_CHECKED, "Not checked: It has no position.")


def test_multipoint_distribution():
    hub = at(
        2100, width=7, hub="a", lat_a=0, lon_a=0, lat_b=0, lon_b=0.1, gain_a_dbi=10, power_a_dbm=30, antenna_a="omni"
    )
    other = at(2100, width=4, link="M", lat_a=0, lon_a=0.2, lat_b=0, lon_b=0.3, gain_a_dbi=0, power_a_dbm=30)
    result, _ = run(checked(hub, other), "distribution")
    # 1 W over 4 MHz is 1 mW in 4 kHz, spread over a sphere of 11.132 km.
    assert result.worst.figures.pfd_dbw_m2_4khz == pytest.approx(
        -30 - 10 * math.log10(4 * math.pi * 11132**2), abs=0.01
    )
    assert result.level is Level.ERROR
    assert run(checked(hub), "distribution")[0].level is Level.PASS
    for rows, end, plotted in (((hub, other), "B", "Flux density"), ((hub,), "A", "E.i.r.p. by elevation")):
        result, _ = run(checked(*rows), "distribution", charts=True)
        assert result.headline.endswith(f"at L, end {end}.")
        assert result.charts[0].title == f"{plotted} at L, end {end}"


def test_a_hub_sends_once_however_many_terminals_it_has():
    hub = at(2100, width=7, hub="a", lat_a=0, lat_b=0, gain_a_dbi=10, power_a_dbm=30, antenna_a="omni")

    def flux(*others):
        rows = [hub | {"link": f"M{n}", "lon_a": 1, "lon_b": 1.1 + n / 10} | more for n, more in enumerate(others)]
        result, _ = run(checked(hub | {"lon_a": 0, "lon_b": 0.1}, *rows), "distribution")
        return next(one.figures.pfd_dbw_m2_4khz for one in result.outcomes if one.receiver.station.link.name == "L")

    assert flux({}, {}, {}) == pytest.approx(flux({}))
    assert flux({"azimuth_a_deg": 0}, {"azimuth_a_deg": 180}) == pytest.approx(flux({}) + 3.01, abs=0.01)


def test_a_limit_printed_with_no_noise_gives_the_i_over_n():
    found = by_name(**values_of_system(f758.systems()["F.758/T17/3"]))
    assert found["limit_dbw"] == pytest.approx(-136, abs=0.5)


@pytest.mark.parametrize(("stated", "loss_db"), [("", 4), (2, 2)])
def test_table_10s_receivers_have_their_own_loss(stated, loss_db):
    result, _ = run(link(system="F.758/T10/3", loss_b_db=stated), "gso", **BAND)
    receiver = result.worst.receiver
    assert receiver.loss_db == loss_db


def test_a_refusal_keeps_its_symbols():
    with pytest.raises(InputError, match="the long-term I/N is 99"):
        by_name(bandwidth_mhz=28, noise_figure_db=4, i_over_n_db=99)


def test_distribution_takes_assumed_powers_and_no_discrimination_for_a_blank_ground():
    hub = at(
        2100,
        width=7,
        hub="a",
        lat_a=0,
        lon_a=0,
        lat_b=0,
        lon_b=0.1,
        gain_a_dbi=10,
        power_a_dbm=30,
        antenna_a="omni",
        ground_b_m=1500,
        height_b_m=10,
    )
    other = at(2100, width=4, link="M", lat_a=0, lon_a=0.2, lat_b=0, lon_b=0.15, gain_a_dbi=30)
    checker = checked(hub, other)
    assert run(checker, "distribution")[0].level is Level.NOT_CHECKED
    checker.project.put(Assumption(5, power_dbm=30))
    result, _ = run(checker, "distribution", charts=True)
    assert result.worst.figures.pfd_dbw_m2_4khz == pytest.approx(-10 * math.log10(4 * math.pi * 11132**2), abs=0.01)
    assert result.charts
