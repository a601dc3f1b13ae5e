import zipfile

import numpy as np
import pytest
from pyproj import Transformer

from fwsgui.propagation import Climate
from fwsgui.propagation.terrain import Terrain
from tests.helpers import real_file
from tests.propagation.paths import path_losses_db, profiles_between


def tile(heights):
    return np.broadcast_to(heights, (1201, 1201)).astype(">i2").tobytes()


def test_tiles_zips_voids_and_bad_files(tmp_path):
    slope = np.arange(1201) + 2 * np.arange(1201)[:, None]
    slope[0, 0] = -32768
    (tmp_path / "S01E179.hgt").write_bytes(tile(slope))
    with zipfile.ZipFile(tmp_path / "s01w180.SRTMGL3.hgt.zip", "w") as archive:
        archive.writestr("S01W180.hgt", tile(7))
    (tmp_path / "N10E010.hgt").write_bytes(b"short")
    (tmp_path / "N11E010.zip").write_bytes(b"no archive")
    terrain = Terrain(tmp_path)
    found = terrain.heights_m([-0.5, -0.5, -0.0001, 5, 11.5], [179.2504, -179.5, 179.0001, 5, 10.5])
    assert found == pytest.approx([300.48 + 1200, 7, np.nan, np.nan, np.nan], nan_ok=True)
    assert [terrain.why_missing(*at) for at in ((-0.0001, 179.0001), (5.5, -5.5))] == [
        "a void in S01E179.hgt",
        "no tile N05W006",
    ]
    assert [problem[:7] for problem in terrain.problems] == ["N10E010", "N11E010"]
    assert np.isfinite(terrain.profile((-0.5, 179.9), (-0.5, -179.9))[1]).all()


def test_a_geotiff():
    """GDAL gives this place and height for the sample in row 300 and column 700."""
    path = real_file("terrain/N00E010.tif")
    lon, lat = Transformer.from_crs(32632, 4326, always_xy=True).transform(675978.694, 82862.843)
    assert Terrain(path.parent).heights_m([lat], [lon]) == pytest.approx([788], abs=0.001)


def test_a_ridge_a_hole_and_a_frequency_out_of_range(tmp_path):
    (tmp_path / "N00E000.hgt").write_bytes(tile(np.where(abs(np.arange(1201) - 600) < 2, 200, 10)))
    tx = np.array([[0.5, lon, 100, 0] for lon in (0.41, 0.1, 0.9, 0.1)])
    paths = Terrain(tmp_path), tx, tx + np.array([0, 0.18, 0, 0])
    losses_db = path_losses_db(*paths, np.array([6000, 6000, 6000, 80_000]), [50], Climate())
    # Over 20.04 km free space is 134.0 dB and gas 0.2. A knife edge 96 m over the middle has a nu of 8.55, and takes
    # 31.5 dB, to which Bullington adds 10.3.
    assert losses_db[:, 0] == pytest.approx([176.0, 134.2, np.nan, np.nan], abs=0.3, nan_ok=True)
    assert (profiles_between(*paths, Climate())["tx_excess_slope"] > 0)[:2].tolist() == [True, False]
