"""The limits are those of 47 CFR 1.929(a)(6) and (d)(1)."""

import pytest

from fwsgui.coordination.major_change import changes, is_major, reasons
from fwsgui.coordination.transmitters import transmitters_of
from fwsgui.network.records import Assumption, Pattern, new_id
from fwsgui.network.stations import at_other_end
from tests.helpers import checked

ROW = {
    **{"site_a": "Hill", "lat_a": 40, "lon_a": -100, "ground_a_m": 100.1, "height_a_m": 30.2},
    **{"site_b": "Mill", "lat_b": 40.2, "lon_b": -100, "ground_b_m": 150, "height_b_m": 20},
    **{"gain_a_dbi": 40.1, "loss_a_db": 2.2, "power_a_dbm": 27.3, "gain_b_dbi": 38, "loss_b_db": 1, "power_b_dbm": 30},
    **{"tx_a_mhz": 5945.2, "tx_b_mhz": 6197.24, "width_mhz": 30, "polarisation": "H", "modulation": "64QAM"},
    **{"antenna_a": "FCC/A", "stability_percent": "0.001"},
}
REPEATER = {
    **{"repeater_1_lat": 40, "repeater_1_lon": -99.9, "repeater_1_ground_m": 300, "repeater_1_height_m": 10},
    **{"repeater_1_gain_a_dbi": 40, "repeater_1_gain_b_dbi": 42},
}


def sent(*rows):
    survey = checked(*rows).survey
    return [one for link in survey.project.links for one in transmitters_of(survey, link)]


def changed(base=ROW, **values):
    return changes(sent(base), sent(base | values))


def test_a_transmitter_has_what_is_stated():
    a, b = sent(ROW)
    assert (a.end, a.hz, a.site, a.width_hz, a.emission) == ("a", 5_945_200_000, "Hill", 30_000_000, "D7W")
    assert (a.eirp_dbm, a.azimuth_deg, b.azimuth_deg, a.stability_percent) == (65.2, 0, 180, 0.001)
    assert a.beamwidth_deg == pytest.approx(70 / 10 ** ((40.1 - 7.7) / 20), rel=0.02)  # F.699: 70 λ/D
    assert sent(ROW | REPEATER)[0].azimuth_deg == pytest.approx(90, abs=0.1)


def test_a_measured_pattern_gives_its_own_beamwidth():
    survey = checked(ROW | {"antenna_a": "Dish 6"}).survey
    cut = ((-180.0, -60.0), (-2.0, -6.0), (0.0, 0.0), (2.0, -6.0), (180.0, -60.0))
    survey.project.put(Pattern(new_id(), "Dish 6", 40.0, (("az HH", cut),)))
    assert transmitters_of(survey, *survey.project.links)[0].beamwidth_deg == pytest.approx(2, abs=0.02)


def test_nothing_is_assumed_and_withdrawn_rows_send_nothing():
    survey = checked({"tx_a_mhz": 5945.2}).survey
    project = survey.project
    project.put(Assumption(new_id(), gain_dbi=40, power_dbm=30, height_m=20))
    (row,) = project.assignments.values()
    (one,) = transmitters_of(survey, row.link)
    assert (one.width_hz, one.eirp_dbm, one.height_m, one.beamwidth_deg) == (None,) * 4
    project.update(row, status="withdrawn")
    assert not transmitters_of(survey, row.link)


@pytest.mark.parametrize(
    ("values", "major"),
    [
        ({"lat_a": 40.001389, "lon_a": -100.001389}, False),
        ({"lat_a": 40.00142}, True),
        ({"height_a_m": 33.2}, False),
        ({"height_a_m": 33.3}, True),
        ({"height_a_m": 32.2, "ground_a_m": 102.1}, True),
        ({"height_a_m": 40.2, "ground_a_m": 91.1}, False),
        ({"height_a_m": 10}, False),
        ({"power_a_dbm": 30.3}, False),
        ({"power_a_dbm": 28.4, "gain_a_dbi": 41.1, "loss_a_db": 1.2}, True),
        ({"power_a_dbm": 32.3, "loss_a_db": 4.2}, False),
        ({"tx_a_mhz": 5974.85}, True),
        ({"tx_a_mhz": 6197.24, "tx_b_mhz": 5945.2}, True),
        ({"tx_b_mhz": ""}, False),
        ({"polarisation": "HV"}, True),
        ({"width_mhz": 30.1}, True),
        ({"width_mhz": 10}, False),
        ({"modulation": "QPSK"}, True),
        ({"emission_designator": "30M0F8W"}, True),
        ({"gain_a_dbi": 38}, True),
        ({"gain_a_dbi": 42}, False),
        ({"antenna_a": "FCC/B"}, True),
        ({"antenna_b": "sector 90"}, True),
        ({"stability_percent": "0.002 %"}, True),
        ({"stability_percent": "5 ppm"}, False),
        ({"power_a_dbm": ""}, True),
        ({"ground_b_m": ""}, True),
        (REPEATER, True),
    ],
)
def test_each_limit(values, major):
    found = changed(**values)
    assert found
    assert is_major(found) == major, reasons(found)


def test_what_alters_no_transmitter_is_no_change():
    assert not changed(link="Other", site_a="Top", notes="new", modulation="256QAM", atpc_a="yes")
    assert not changes(sent(ROW | {"polarisation": "HV"}), sent(ROW, ROW | {"polarisation": "V"}))
    assert not changes(sent(ROW, ROW | {"polarisation": "V"}), sent(ROW | {"polarisation": "HV"}))
    assert not changes(sent(ROW | REPEATER), sent({at_other_end(key): cell for key, cell in (ROW | REPEATER).items()}))


def test_the_sentence_has_the_figures():
    (change,) = changed(height_a_m=34.2)
    assert change.text == "End A's antenna is 4 m higher above the sea; over 3 m is major"
    assert (change.fields, change.before.height_m, change.after.height_m) == (("height_m",), 30.2, 34.2)


def test_a_second_polarisation_is_major_and_its_removal_is_not():
    one, both = sent(ROW), sent(ROW, ROW | {"polarisation": "V"})
    assert is_major(changes(one, both))
    assert [(change.is_major, change.after) for change in changes(both, one)] == [(False, None)] * 2


def test_a_receivers_move_turns_the_far_transmitter():
    one_way = ROW | {"tx_b_mhz": ""}
    assert not is_major(changed(one_way, lon_b=-100.004, height_b_m=60))  # 340 m at 22.2 km is 0.88°
    assert [change.fields for change in changed(one_way, lon_b=-100.005) if change.is_major] == [("azimuth_deg",)]


def test_an_azimuth_turns_through_north():
    unplaced = {"tx_a_mhz": 5945.2, "azimuth_a_deg": 359.7}
    assert not is_major(changed(unplaced, azimuth_a_deg=0.7))
    assert is_major(changed(unplaced, azimuth_a_deg=0.8))


def test_a_part_shows_a_rise_where_the_whole_is_unknown():
    sparse = {"tx_a_mhz": 5945.2, "power_a_dbm": 20, "height_a_m": 10}
    assert is_major(changed(sparse, power_a_dbm=24))
    assert is_major(changed(sparse, height_a_m=14))
    assert "was not known before" in changed(sparse, ground_a_m=0)[0].text


def test_a_better_class_is_minor():
    assert not is_major(changed(ROW | {"antenna_a": "FCC/B"}, antenna_a="FCC/A"))


@pytest.mark.parametrize(
    ("values", "major"),
    [
        ({"repeater_1_height_m": 13}, False),
        ({"repeater_1_height_m": 14}, True),
        ({"repeater_1_lon": -99.898}, True),
        ({"repeater_1_gain_b_dbi": 41}, True),
        ({"repeater_1_gain_b_dbi": 46}, True),
    ],
)
def test_a_repeater_is_held_to_the_same_limits(values, major):
    assert is_major(changed(ROW | REPEATER, **values)) == major


def test_several_links_are_kept_apart():
    other = ROW | {"link": "M", "site_a": "Dale", "lat_a": 41}
    assert not changes(sent(ROW, other), sent(other | {"link": "N"}, ROW))
    assert {change.after.link for change in changes(sent(ROW), sent(ROW, other))} == {"M"}


def test_each_polarisation_is_measured_from_its_own_carrier():
    weak = ROW | {"link": "L", "polarisation": "V", "power_a_dbm": 17.3}
    before = sent(ROW | {"link": "L"}, weak)
    assert reasons(changes(before, sent(ROW | {"link": "L", "polarisation": "HV"}))) == [
        "End A's e.i.r.p. is 10 dB up; over 3 dB is major"
    ]
    assert not is_major(changes(before, sent(weak | {"polarisation": "HV"})))


@pytest.mark.parametrize(
    ("base", "column", "old", "new", "major"),
    [
        ({"power_a_dbm": "", "gain_a_dbi": ""}, "eirp_a_dbm", 60, 63.1, True),
        ({"power_a_dbm": "", "gain_a_dbi": ""}, "eirp_a_dbm", 60, 63, False),
        ({"power_a_dbm": "", "gain_a_dbi": ""}, "eirp_a_dbm", "", 60, True),
        ({}, "eirp_a_dbm", "", 65.2, False),
        ({}, "eirp_a_dbm", 65.2, 75, True),
        ({}, "emission_designator", "20M0D7W", "30M0D7W", True),
        ({}, "emission_designator", "30M0D7W", "20M0D7W", False),
        ({}, "emission_designator", "", "30M0D7W", False),
        ({}, "stability_percent", "10 ppm max", "30 ppm max", True),
        ({}, "modulation", "FM", "4FSK", True),
        ({}, "modulation", "4 fsk", "4FSK", False),
    ],
)
def test_what_a_row_keeps_as_text_counts(base, column, old, new, major):
    assert is_major(changed(ROW | base | {column: old}, **{column: new})) == major
