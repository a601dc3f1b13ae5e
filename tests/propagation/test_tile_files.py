"""Made-up tiles of one height each, in every wrapping and unit."""

import gzip
import zipfile

import numpy as np
import pytest
from pyproj import Transformer

from fwsgui.propagation.terrain import Terrain
from tests.propagation.geotiffs import geotiff


def hgt(height_m, side=1201):
    return np.full((side, side), height_m, ">i2").tobytes()


def height(folder, lat=10.5, lon=20.5):
    return float(Terrain(folder).heights_m([lat], [lon])[0])


def test_compressed_tiles_at_any_depth(tmp_path):
    deep = tmp_path / "a" / "b" / "c"
    deep.mkdir(parents=True)
    (deep / "N10E020.hgt.gz").write_bytes(gzip.compress(hgt(11)))
    with zipfile.ZipFile(tmp_path / "SOME_HGT_s03w004.zip", "w") as archive:
        archive.writestr("s03w004.num", b"counts")
        archive.writestr("heights.hgt", hgt(22))
    with zipfile.ZipFile(tmp_path / "region.zip", "w") as archive:
        archive.writestr("region/N11E020.hgt", hgt(33))
        archive.writestr("region/N12E020.hgt", hgt(44))
    terrain = Terrain(tmp_path)
    assert terrain.heights_m([10.5, -2.5, 11.5, 12.5], [20.5, -3.5, 20.5, 20.5]).tolist() == [11, 22, 33, 44]
    assert terrain.problems == []


def test_every_file_that_may_hold_heights_is_named(tmp_path):
    for name in ("n10.dt2", "grid.asc", "N10E020.hgt.gz", "heights.hgt", "readme.txt", ".hidden"):
        (tmp_path / name).write_bytes(b"something")
    with zipfile.ZipFile(tmp_path / "images.zip", "w") as archive:
        archive.writestr("a.tif", b"")
    terrain = Terrain(tmp_path)
    named = {problem.partition(":")[0] for problem in terrain.problems}
    assert named == {"n10.dt2", "grid.asc", "N10E020.hgt.gz", "heights.hgt", "images.zip"}
    assert terrain.why_missing(10.5, 20.5).startswith("N10E020.hgt.gz: its size")


def test_a_damaged_archive_is_a_hole_with_its_cause(tmp_path):
    packed = gzip.compress(hgt(11))
    (tmp_path / "N10E020.hgt.gz").write_bytes(packed[:100] + packed[-8:])
    terrain = Terrain(tmp_path)
    assert np.isnan(terrain.heights_m([10.5], [20.5])).all()
    assert terrain.problems == [terrain.why_missing(10.5, 20.5)]


@pytest.mark.parametrize(
    ("band", "metres"),
    [
        ({"scale": 0.5, "offset": -20}, 280),
        ({"unittype": "ft"}, 182.88),
        ({"unittype": "ft", "scale": 2, "offset": 50}, 381),
        ({"keys": {4096: 8228}}, 182.88),  # a vertical datum in feet
    ],
)
def test_a_geotiffs_scale_offset_and_unit(tmp_path, band, metres):
    geotiff(tmp_path / "a.tif", 600, "int16", **band)
    assert height(tmp_path) == pytest.approx(metres, abs=0.001)


def test_a_grid_in_feet_must_give_its_heights_a_unit(tmp_path):
    lon, lat = Transformer.from_crs(2263, 4326, always_xy=True).transform(1_005_000, 195_000)
    in_feet = {"crs": 2263, "corner": (1_000_000, 200_000), "step": 100}
    geotiff(tmp_path / "a.tif", 100, **in_feet)
    assert "no unit" in Terrain(tmp_path).problems[0]
    geotiff(tmp_path / "a.tif", 100, unittype="ft", **in_feet)
    assert height(tmp_path, lat, lon) == pytest.approx(30.48)


def test_masks_are_not_ground(tmp_path):
    geotiff(tmp_path / "a_HEM.tif", 0.5)
    geotiff(tmp_path / "b_water.tif", 1, "uint8")
    geotiff(tmp_path / "c_slope.tif", 12, unittype="degree")
    geotiff(tmp_path / "z.tif", 700)
    assert height(tmp_path) == 700
    assert [problem[0] for problem in Terrain(tmp_path).problems] == ["a", "b", "c"]


def test_the_finest_of_overlapping_files_is_used_and_both_are_named(tmp_path):
    geotiff(tmp_path / "A coarse.tif", 5)
    (tmp_path / "N10E020.hgt").write_bytes(hgt(11))
    (tmp_path / "N10E021.hgt").write_bytes(hgt(11))
    assert height(tmp_path) == 11
    (problem,) = Terrain(tmp_path).problems
    assert problem.startswith("A coarse.tif: the part that overlaps N10E020.hgt")


def test_projected_neighbours_do_not_overlap(tmp_path):
    for number in range(2):
        geotiff(
            tmp_path / f"{number}.tif",
            5,
            crs=32633,
            corner=(700_000 + 10_000 * number, 7_000_000),
            step=10,
            side=1000,
        )
    assert Terrain(tmp_path).problems == []


def test_a_geotiff_across_the_antimeridian(tmp_path):
    geotiff(tmp_path / "a.tif", 9, corner=(179.5, 11))
    assert (height(tmp_path, lon=179.8), height(tmp_path, lon=-179.8)) == (9, 9)
