import numpy as np
import pytest
from pyproj import Geod

from fwsgui.radio.geometry import angle_between_deg, bearing_deg, chord_m, close_pairs, earth_centred_m


def test_known_lengths():
    # On WGS 84 a degree of latitude at the equator is 110574 m, and one of longitude at 60 degrees is 55800 m.
    assert chord_m((0, 0), (0.001, 0)) == pytest.approx(110.574, abs=0.01)
    assert chord_m((60, 179.9995), (60, -179.9995)) == pytest.approx(55.8, abs=0.01)


def test_close_pairs_match_every_pair_compared():
    points = earth_centred_m(np.random.default_rng(1).uniform((50, 8), (50.01, 8.02), (300, 2)))
    apart = np.linalg.norm(points[:, None] - points[None], axis=2)
    expected = {(i, j) for i, j in zip(*np.nonzero(apart <= 100), strict=True) if i < j}
    assert len(expected) > 100
    assert {tuple(sorted(pair)) for pair in close_pairs(points, 100)} == expected


def test_the_quick_distance_and_bearing_are_near_projs_geodesic():
    ellipsoid = Geod(ellps="WGS84")
    for lat, lon, azimuth_deg, metres in np.random.default_rng(1).uniform(
        (-80, -180, 0, 10), (80, 180, 360, 10_000), (2000, 4)
    ):
        near_lon, near_lat, _ = ellipsoid.fwd(lon, lat, azimuth_deg, metres)
        far_lon, far_lat, _ = ellipsoid.fwd(lon, lat, azimuth_deg, 40 * metres)
        assert chord_m((lat, lon), (near_lat, near_lon)) == pytest.approx(metres, abs=0.002)
        assert angle_between_deg(bearing_deg((lat, lon), (far_lat, far_lon)), azimuth_deg) < 0.2
