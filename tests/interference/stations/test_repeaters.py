"""A link east along the equator and then north, with legs of 128.94 and 128.88 dB at 6000 MHz."""

import pytest

from tests.interference.helpers import BY_HAND, analysed, figure, link

BENT = link("Bent", 0, 0.1, lat_b=0.1, operator="Acme", repeater_1_lat=0, repeater_1_lon=0.1)
DISHES = BENT | {"repeater_1_gain_a_dbi": 40, "repeater_1_gain_b_dbi": 40, "repeater_1_loss_db": 1}
BILLBOARD = BENT | {"repeater_1_reflector_width_m": 6.096, "repeater_1_reflector_height_m": 9.144}
# Twice 10 log(4π x 55.742 x cos 45° / 0.049965²) is 105.95 dB.
THROUGH = [(DISHES, 79.0), (BILLBOARD, 105.95)]


@pytest.mark.parametrize(("row", "repeater_db"), THROUGH)
def test_the_wanted_signal_goes_by_both_legs(row, repeater_db):
    (found,) = analysed(row, **BY_HAND)
    assert figure(found, "wanted_dbm") == pytest.approx(20 + 80 + repeater_db - 128.94 - 128.88, abs=0.03)


def test_a_billboards_gain_follows_each_directions_frequency():
    # Its gain rises as 40 log f, and so does the loss of the two legs.
    towards_a, towards_b = analysed(BILLBOARD | {"tx_b_mhz": 6600}, **BY_HAND)
    assert figure(towards_a, "wanted_dbm") == figure(towards_b, "wanted_dbm") == pytest.approx(-51.87, abs=0.03)


@pytest.mark.parametrize(("row", "repeater_db"), THROUGH)
def test_what_a_repeater_picks_up_reaches_the_receiver(either, row, repeater_db):
    # The interferer is 0.3° from the repeater, 138.48 dB away, behind end A. No heights are known.
    found = analysed(row, link("Behind", -0.2, -0.1, operator="Other"), **BY_HAND)[0]
    assert figure(found, "interference_dbm") == pytest.approx(60 - 138.48 + repeater_db - 128.88 + 40, abs=0.03)
    assert found["verdict"] == "fail"


@pytest.mark.parametrize(("row", "repeater_db"), THROUGH)
def test_a_repeater_sends_on_to_others(either, row, repeater_db):
    # A receiver 0.3° north of the repeater, 138.43 dB away, looks back down the second leg.
    found = analysed(link("Ahead", 0.1, 0.1, operator="Other", lat_a=0.2, lat_b=0.3), row, **BY_HAND)[0]
    assert figure(found, "interference_dbm") == pytest.approx(60 - 128.94 + repeater_db - 138.43 + 40, abs=0.03)


@pytest.mark.parametrize(
    "row",
    [
        DISHES | {"repeater_1_gain_b_dbi": ""},
        DISHES | {"repeater_1_lat": "", "repeater_1_lon": ""},
        BILLBOARD | {"repeater_1_reflector_height_m": ""},
        BILLBOARD | {"lon_a": 0.09},  # at 1.1 km, Ks is 0.9
    ],
)
def test_a_repeater_that_cannot_be_worked_out_is_not_checked(row):
    (found,) = analysed(row)
    assert (found["verdict"], found["wanted_dbm"]) == ("not-checked", "") and "passive repeater" in found["notes"]
