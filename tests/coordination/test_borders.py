"""Countries to consult. Places are real, and their distances are those of atlases."""

import math

import pytest

from fwsgui.coordination.borders import COARSENESS_KM, coordination_km
from fwsgui.coordination.outlines import outlines_within, territories_at
from fwsgui.coordination.parties import parties_of
from fwsgui.planning.judging import analysis_of
from tests.helpers import checked


def km_to(position, code):
    return next(near.km for territory, near in outlines_within(position, 300).items() if territory.code == code)


def countries(a, b=None, mhz=38_000, **more):
    b = b or (a[0] + 0.005, a[1])
    checker = checked({"lat_a": a[0], "lon_a": a[1], "lat_b": b[0], "lon_b": b[1], "tx_a_mhz": mhz, **more})
    return {party.name: party for party in parties_of(analysis_of(checker), list(checker.project.links))}


@pytest.mark.parametrize(
    ("position", "code", "km"),
    [
        ((51.1406, 1.3711), "FRA", 33.3),  # the Strait of Dover
        ((36.0011, -5.6097), "MAR", 15),  # that of Gibraltar
        ((65.7586, -168.9517), "RUS", 3.8),  # between the Diomedes
        ((24.5465, -81.7975), "CUB", 151),  # from Key West
        ((48.0, -108.3), "CAN", 111.2),  # a degree south of the 49th parallel
        ((50.75435, 6.02093), "BEL", 0),  # three countries meet at each of these
        ((47.58972, 7.58897), "CHE", 0),
        ((69.05997, 20.54864), "FIN", 0),
        ((-25.5925, -54.5933), "BRA", 0),
        ((27.9881, 86.925), "NPL", 0),  # the top of Everest
    ],
)
def test_distances_are_within_the_stated_coarseness(position, code, km):
    assert km_to(position, code) == pytest.approx(km, abs=COARSENESS_KM if km == 0 else 1.5)


@pytest.mark.parametrize(
    ("position", "codes"),
    [((-29.5, 28.2), ["LSO"]), ((-16.85, 179.99), ["FJI"]), ((67, -179), ["RUS"]), ((30, -40), []), ((90, 0), [])],
)
def test_the_country_that_holds_a_position(position, codes):
    assert [territory.code for territory in territories_at(position)] == codes


def test_a_coast_is_found_across_the_180th_meridian():
    """Wrangel Island lies across it."""
    assert km_to((70.5, 179.99), "RUS") == pytest.approx(km_to((70.5, -179.99), "RUS"), abs=1)
    assert set(countries((-17.0, 179.6), (-17.0, -179.6), mhz=6000)) == {"FJI"}  # both are at sea


@pytest.mark.parametrize(
    ("mhz", "altitude_m", "km"),
    [
        *((5000, 300, 200), (5000.1, 300, 150), (5000, 299, 100), (10_000, math.nan, 150), (10_000, 0, 100)),
        *((12_000, 900, 100), (20_000, 0, 80), (24_500, 0, 60), (30_000, 0, 40), (39_500, 0, 30), (39_501, 0, 20)),
    ],
)
def test_the_coordination_distance(mhz, altitude_m, km):
    assert coordination_km(mhz, altitude_m) == km


def test_unknown_ground_takes_the_longer_distance():
    place, low = (47.8, -108.3), {"height_a_m": 30, "height_b_m": 30, "ground_a_m": 200}  # 133 km from Canada
    assert not countries(place, mhz=6000, **low, ground_b_m=200)
    assert set(countries(place, mhz=6000, **low, ground_b_m=280)) == {"CAN"}
    assert "unknown" in countries(place, mhz=6000, **low)["CAN"].remark


def test_the_coarseness_is_added():
    assert "just beyond" in countries((48.7, -108.3))["CAN"].remark  # 33 km, against 30
    assert not countries((48.65, -108.3))


def test_the_lower_frequency_and_a_repeater_count():
    assert set(countries((48.2, -108.3), mhz=12_100, tx_b_mhz=11_900)) == {"CAN"}
    assert set(countries((48.6, -108.3), repeater_1_lat=48.8, repeater_1_lon=-108.3)) == {"CAN"}


def test_a_station_at_the_border_lists_both_sides():
    found = countries((48.98, -108.3))
    assert set(found) == {"CAN", "USA"}
    assert "either side" in found["USA"].remark


def test_a_link_across_a_border_lists_both_however_long_it_is():
    found = countries((48.6, -108.3), (49.5, -108.3))
    assert [round(party.distance_km) for party in found.values()] == pytest.approx([44, 56], abs=1)
    assert list(found) == ["CAN", "USA"]
