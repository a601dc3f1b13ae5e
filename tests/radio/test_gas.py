import numpy as np
import pytest

from fwsgui.radio.gas import gas_db_km
from tests.helpers import real_file

# ITU-R's validation examples for P.676-13, at 1013.25 hPa, 288.15 K and 7.5 g/m³: GHz and dB/km.
VALIDATION = {
    1: 0.00543956278523152,
    10: 0.0141985419481866,
    22: 0.187337256302312,
    38: 0.116615248834556,
    60: 14.7783166371223,
    80: 0.342367616902642,
    119: 1.92437252073128,
    183: 27.6777422230024,
    325: 37.8922094897409,
}


def test_windows_and_lines_match_itu():
    assert gas_db_km(np.array(list(VALIDATION))) == pytest.approx(list(VALIDATION.values()), rel=1e-12)


def test_every_validation_value_matches():
    path = real_file("propagation/ITURP676-13_gamma.csv")
    rows = np.loadtxt(path, delimiter=",", skiprows=2, encoding="latin-1")
    assert len(rows) == 350
    for ghz, pressure, kelvin, vapour, _, _, total in rows:
        assert gas_db_km(np.array([ghz]), pressure, kelvin, vapour) == pytest.approx([total], rel=1e-12)


def test_dry_air_loses_the_water_line():
    """Near the examples' 0.01313 dB/km for oxygen alone, whose lines the vapour widens a little."""
    assert gas_db_km(np.array([22.0]), vapour_g_m3=0) == pytest.approx([0.01313], rel=0.02)


@pytest.mark.parametrize("air", [(1013.25, 288.15, 7.5), (1013.25, 313.15, 30), (550, 233.15, 0)])
def test_loss_is_positive_over_the_whole_range(air):
    loss = gas_db_km(np.geomspace(0.03, 1000, 2000), *air)
    assert np.isfinite(loss).all()
    assert (loss > 0).all()


@pytest.mark.parametrize("shape", [(), (0,), (2, 3)])
def test_the_shape_is_kept(shape):
    assert gas_db_km(np.full(shape, 60.0)).shape == shape
