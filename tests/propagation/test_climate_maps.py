import numpy as np
import pytest

from fwsgui.errors import InputError
from fwsgui.propagation import Climate
from fwsgui.propagation.climate_maps import read_climate_maps
from tests.propagation.made_up_maps import delta_n, n0, write_maps, zipped
from tests.propagation.paths import path_losses_db


@pytest.fixture(scope="module")
def maps(tmp_path_factory):
    return read_climate_maps(write_maps(tmp_path_factory.mktemp("maps")))


@pytest.mark.parametrize(
    ("name", "lat", "lon", "expected"),
    [
        ("rain_mm_h", -30, 20, 10),
        ("rain_mm_h", 60, 20, 90),
        ("rain_mm_h", -0.03125, 20, 40),  # three quarters of the way between two rows
        ("rain_mm_h", 90, 180, 90),
        ("rain_mm_h", -90, -180, 10),
        ("log_k", 57.1, 12, -4.329),
        ("log_k", -33.9, 151, -5.239),
        ("dn75", 0, 0, 180),
        ("dn75", 10, -100.1, 79.9),
        ("dn75", 10, 179.9, 0.1),
        ("dn75", 10, -179.9, 0.1),
        ("delta_n", 40, 100, 60),
        ("delta_n", 40, -100, 30),
        ("delta_n", -40, 100, 30),
        ("delta_n", 40, -0.75, 45),  # across Greenwich, where this map has its seam
        ("n0", 0, 0, 350),
    ],
)
def test_each_map_is_the_right_way_round(maps, name, lat, lon, expected):
    assert maps[name].at(np.array([lat]), np.array([lon])) == pytest.approx([expected], abs=1e-4)


def test_no_position_has_no_climate(maps):
    assert np.isnan(maps["n0"].at(np.array([np.nan, 0]), np.array([0, np.nan]))).all()


def test_p452_takes_each_paths_own_refractivity(maps):
    tx = np.array([[40.0, 100, 30, 0], [40, -100, 30, 0]])
    paths = None, tx, tx + np.array([0.6, 0, 0, 0]), np.full(2, 6000.0), [50]
    mapped = path_losses_db(*paths, Climate(maps["delta_n"], maps["n0"]))[:, 0]
    typed = [path_losses_db(*paths, Climate(fall, 350))[0, 0] for fall in (60, 30)]
    assert mapped == pytest.approx(typed) and typed[0] < typed[1] - 1


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({}, "none of ITU's maps"),
        ({"DN50.TXT": delta_n()}, "DN50.TXT: it is of no use without N050.TXT"),
        ({"DN50.TXT": n0()}, 'DN50.TXT: line 1, column 1: "350" is no value of ΔN'),
        ({"N050.TXT": n0()[:-5] + b"nan"}, 'N050.TXT: line 121, column 241: "nan"'),
        ({"N050.TXT": n0()[:-10]}, "N050.TXT: line 121: it has 239 values, and a row of P.452's map has 241"),
        ({"N050.TXT": n0() * 2}, "it has 242 rows"),
        ({"N050.TXT": b""}, "it has 0 rows"),
        ({"a.zip": zipped({"b.zip": zipped({"LogK.csv": b"<html>\xff"})})}, "a.zip/b.zip/LogK.csv: line 1, column 1"),
        ({"DN50.TXT": delta_n(), "N050.TXT": n0(), "p837.zip": zipped({"x": "y"})[:-9]}, "p837.zip: File is not a zip"),
    ],
)
def test_bad_maps_are_refused_by_file_place_and_cause(tmp_path, files, said):
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError) as refusal:
        read_climate_maps(tmp_path)
    assert said in str(refusal.value)


def test_zips_are_followed_only_so_deep(tmp_path):
    content = zipped({"N050.TXT": n0()})
    for _ in range(8):
        content = zipped({"again.zip": content})
    (tmp_path / "deep.zip").write_bytes(content)
    with pytest.raises(InputError, match="inside 5 other zips"):
        read_climate_maps(tmp_path)
