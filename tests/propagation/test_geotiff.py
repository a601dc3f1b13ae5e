"""GDAL wrote the samples, from the formula in `made_up`, with a void in row 2 and column 3."""

import shutil
import sys

import numpy as np
import pytest
import tifffile
from pyproj import Transformer

from fwsgui.propagation.geotiff import heights, lerc
from fwsgui.propagation.sampling import heights_along
from fwsgui.propagation.terrain import Terrain
from fwsgui.propagation.tiles import tiles_in
from tests.helpers import ROOT
from tests.propagation.geotiffs import geotiff

SAMPLES = ROOT / "tests" / "samples" / "geotiff"


def made_up(row, column):
    return (row * row * 31 + column * column * 17 + row * column) % 1999 - 100.0


def height(folder, lat=10.5, lon=20.5):
    return float(Terrain(folder).heights_m([lat], [lon])[0])


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.iterdir()))
def test_each_layout_gives_its_heights_in_their_places(name, tmp_path):
    if name == "lerc.tif":
        pytest.importorskip("lerc")
    grid = tiles_in(SAMPLES / name)[0].read()
    expected = made_up(*np.indices(grid.shape))
    expected[2, 3] = np.nan
    np.testing.assert_array_equal(grid, expected)
    lon, lat = 20.355, 10.795
    if name.startswith("albers"):
        albers = "+proj=aea +lat_0=10 +lon_0=19 +lat_1=5 +lat_2=15 +x_0=7000 +datum=WGS84"
        x, y = 1000 + 30 * 35.5 + 4 * 20.5, 2000 + 4 * 35.5 - 30 * 20.5
        lon, lat = Transformer.from_crs(albers, 4326, always_xy=True).transform(x, y)
    shutil.copy(SAMPLES / name, tmp_path)
    assert height(tmp_path, lat, lon) == pytest.approx(made_up(20, 35), abs=0.01)


def test_what_cannot_be_read_is_named_with_its_cause(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "lerc", None)
    shutil.copy(SAMPLES / "lerc.tif", tmp_path / "a.tif")
    (tmp_path / "b.tif").write_text("<html>Not found</html>")
    (tmp_path / "c.tif").write_bytes((SAMPLES / "lzw-one-long-strip.tif").read_bytes()[:-50])
    geotiff(tmp_path / "d.tif", 5, crs=32767)
    geotiff(tmp_path / "e.tif", 5, crs=1234)
    geotiff(tmp_path / "f.tif", 5, keys={1024: 32767})
    causes = ("LERC", "no TIFF", "cut short", "EPSG code", "EPSG code", "what its coordinates are")
    terrain = Terrain(tmp_path)
    assert len(terrain) == 0
    for name, cause, problem in zip("abcdef", causes, terrain.problems, strict=True):
        assert problem.startswith(f"{name}.tif: ") and cause in problem


@pytest.mark.parametrize("name", ["lzw-one-long-strip.tif", "deflate-float-predictor-point.tif"])
def test_a_download_with_a_blank_stretch_is_a_hole(name, tmp_path):
    data = (SAMPLES / name).read_bytes()
    (tmp_path / name).write_bytes(data[:-1900] + bytes(900) + data[-1000:])
    terrain = Terrain(tmp_path)
    assert np.isnan(terrain.heights_m([10.9], [20.1])).all()
    assert terrain.problems == [f"{name}: it is damaged or cut short"]


def test_a_file_beside_it_overrides_it(tmp_path):
    geotiff(tmp_path / "a.tif", 100, scale=3)
    (tmp_path / "a.tif.aux.xml").write_text(
        "<PAMDataset><GeoTransform>30, 0.01, 0, 11, 0, -0.01</GeoTransform>"
        '<PAMRasterBand band="1"><Scale>2</Scale></PAMRasterBand></PAMDataset>'
    )
    assert height(tmp_path, lon=30.5) == 200


@pytest.mark.parametrize("layout", [{}, {"tile": (16, 16), "compression": "zlib"}])
@pytest.mark.parametrize("grid", [{}, {"crs": 32634, "corner": (390_000, 1_216_000), "step": 1100}])
def test_a_large_file_is_read_in_windows_with_no_seam(layout, grid, tmp_path, monkeypatch):
    geotiff(tmp_path / "a.tif", made_up(*np.indices((100, 100))), layout=layout, **grid)
    whole = Terrain(tmp_path)
    monkeypatch.setattr(heights, "_MOST_AT_ONCE", 0)
    monkeypatch.setattr(heights, "_WINDOW_SIDE", 33)
    cut = Terrain(tmp_path)
    assert (len(cut), cut.problems) == (1, [])
    assert [cut.grid(tile).shape for tile in cut.tiles_within(10.9, 20.1, 10.9, 20.1)] == [(35, 35)]
    lat, lon = np.random.default_rng(1).uniform((9.9, 19.9), (11.1, 21.1), (20_000, 2)).T
    np.testing.assert_allclose(cut.heights_m(lat, lon), whole.heights_m(lat, lon), atol=0.01)
    path = np.array([[10.1, 20.1]]), np.array([[10.9, 20.8]]), np.array([2000])
    np.testing.assert_allclose(heights_along(cut, *path), heights_along(whole, *path), atol=0.01)


@pytest.mark.parametrize("kind", ["uint16", "int16", "float32"])
def test_what_an_alpha_band_hides_is_a_void(kind, tmp_path):
    bands = np.zeros((100, 100, 2))
    bands[30:] = 700, 255
    layout = {"photometric": "minisblack", "planarconfig": "contig", "extrasamples": ["unassalpha"]}
    geotiff(tmp_path / "a.tif", bands, kind, layout=layout)
    assert height(tmp_path) == 700
    assert np.isnan(height(tmp_path, lat=10.9))


@pytest.mark.parametrize("is_padded", [False, True])
def test_a_download_that_stops_before_its_mask_is_refused(is_padded, tmp_path):
    path = tmp_path / "a.tif"
    geotiff(path, 0)
    size = path.stat().st_size
    tifffile.imwrite(path, np.zeros((100, 100), bool), append=True, subfiletype=4, photometric="mask")
    assert np.isnan(height(tmp_path)) and not Terrain(tmp_path).problems
    data = path.read_bytes()
    path.write_bytes(data[:size].ljust(len(data) * is_padded, b"\0"))
    assert Terrain(tmp_path).problems == ["a.tif: it is damaged or cut short"]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [({4096: 4979}, "ellipsoid"), ({2048: 4937}, "ellipsoid"), ({4096: 5030}, "ellipsoid"), ({4096: 5715}, "depths")],
)
def test_heights_that_are_not_above_the_sea_are_refused(keys, cause, tmp_path):
    geotiff(tmp_path / "a.tif", 40, keys=keys)
    geotiff(tmp_path / "b.tif", 700, keys={4096: 3855})
    (problem,) = Terrain(tmp_path).problems
    assert problem.startswith("a.tif: ") and cause in problem
    assert height(tmp_path) == 700


def test_a_void_for_the_whole_file_and_a_scale_of_zero_are_not_sea_level(tmp_path):
    geotiff(tmp_path / "a.tif", 0, offset=0)
    with tifffile.TiffFile(tmp_path / "a.tif", mode="r+b") as tiff:
        tiff.pages.first.tags[42112].overwrite('<GDALMetadata><Item name="NODATA_VALUES">0</Item></GDALMetadata>')
    geotiff(tmp_path / "b.tif", 700, scale=0)
    assert np.isnan(height(tmp_path))
    assert Terrain(tmp_path).problems == ["b.tif: it is damaged or cut short"]


def test_lossy_lerc_keeps_its_voids_and_prints_nothing(capsys):
    values = made_up(*np.indices((16, 16))).astype("float32") - 0.3
    values[2, 3] = 0
    _, size, blob = pytest.importorskip("lerc").encode(values, 1, False, None, 0.4, 1)
    blob = bytes(blob)[:size]
    assert lerc.decoded(blob, (16, 16, 1), None)[2, 3, 0] != 0
    assert np.isnan(lerc.decoded(blob, (16, 16, 1), 0)[2, 3, 0])
    assert lerc.decoded(blob[:-9] + bytes(9), (16, 16, 1), 0) is None
    assert capsys.readouterr().out == ""


def test_a_vertical_unit_alone_is_no_ellipsoid(tmp_path):
    geotiff(tmp_path / "a.tif", 1000)
    (tmp_path / "a.tif.aux.xml").write_text("<PAMDataset><SRS>+proj=longlat +datum=WGS84 +vunits=ft</SRS></PAMDataset>")
    assert height(tmp_path) == pytest.approx(304.8)
