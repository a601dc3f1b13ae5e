"""What the studies of satellites may not overlook."""

import numpy as np
import pytest
from msgspec.structs import replace

from fwsgui.network.records import Repeater
from fwsgui.radio.orbits import Constellation
from fwsgui.rules.finding import Level
from tests.sharing.helpers import SKY, link, run

ON_AXIS_DB = -130 - 37.003 + 40 - 2 + 139.975
STILL = {"altitude_km": 35786.03, "inclination_deg": 0, "planes": 1, "per_plane": 1, "step_s": 5}
"""A constellation of one, which stands over longitude 0."""


def test_refraction_lifts_a_satellite_over_the_horizon():
    # The arc sets 81.30° away. At 81.7° a satellite is 0.4° under the horizon, and is seen about 0.26° above it.
    expected_db = ON_AXIS_DB - 0.0025 * (41.21 * 0.26) ** 2
    _, cases = run(link(), "gso", count=1, longitude_deg=81.7, **SKY)
    assert cases["own"].figures.i_over_n_db == pytest.approx(expected_db, abs=0.05)
    _, cases = run(link(lon_b=-81.7, lon_a=-81.6), "ngso", **STILL, **SKY)
    assert cases["own"].figures.long_term_db == pytest.approx(expected_db, abs=0.05)
    assert run(link(), "gso", count=1, longitude_deg=83, **SKY)[0].level is Level.PASS


@pytest.mark.parametrize("blanks", [["ground_a_m"], ["lat_a", "lon_a"]])
def test_an_unknown_tilt_may_be_the_satellites(blanks):
    # A satellite 77.3° away is 4° up. So is a far end 780 m higher.
    uphill = {"ground_a_m": 820, "azimuth_b_deg": 90}
    for row in (uphill, uphill | dict.fromkeys(blanks, "")):
        _, cases = run(link(**row), "gso", count=1, longitude_deg=77.3, **SKY)
        assert cases["own"].figures.i_over_n_db == pytest.approx(ON_AXIS_DB, abs=0.05)


def test_a_repeater_that_faces_the_arc():
    checker = link(lat_a=0.01)
    (row,) = checker.project.assignments.values()
    checker.project.put(replace(row, repeaters=(Repeater("R", 0.01, 0, 0, 10, gain_a_dbi=45, gain_b_dbi=45),)))
    _, cases = run(checker, "gso", count=1, longitude_deg=81.98, **SKY)
    assert cases["own"].figures.i_over_n_db == pytest.approx(ON_AXIS_DB + 90 - 108.87, abs=0.2)


def test_the_short_term_takes_the_links_own_margin():
    # RSL = -15 + 80 - 128.9 - 2 - 0.1 = -66 dBm, on a threshold of -70.2.
    for more, text in (({}, "4.2"), ({"fade_margin_db": 30}, "4.2"), ({"fade_margin_db": 3}, "3.0")):
        _, cases = run(link(power_a_dbm=-15), "ngso", **STILL, **SKY, **more)
        assert f"a fade margin of {text} dB" in cases["own"].working


def test_a_run_whose_halves_disagree_is_too_short():
    # One polar orbit in 6307 s, seen from the pole: a sixth of the time, and all of it in the run's first half.
    pole = link(lat_b=90, lat_a="", lon_a="", azimuth_b_deg=90, hub="b")
    orbit = {"altitude_km": 1000, "inclination_deg": 90, "planes": 1, "per_plane": 1, "hours": 1.752, "step_s": 0.5}
    values = SKY | orbit | {"pfd_low": -120, "band_gains": 0, "fade_margin_db": 40}  # FDP is 0.017 %
    outcomes = [run(pole, "ngso", **values, fdp_percent=percent)[1]["own"] for percent in (0.01, 0.025, 10)]
    assert [one.verdict for one in outcomes] == ["fail", "not-checked", "pass"]
    assert "one half of the run" in outcomes[1].doubt


def test_a_day_that_misses_the_beam_does_not_pass():
    # Simulated for 4000 hours, these four satellites give an FDP of about 0.2 %; for a day, 0.03 %.
    orbits = {"altitude_km": 1200, "inclination_deg": 70, "planes": 2, "per_plane": 2, "step_s": 4, "band_gains": 0}
    _, cases = run(link(gain_b_dbi=50), "ngso", **SKY, **orbits, fdp_percent=0.1)
    assert cases["own"].margin_db > 0
    assert (cases["own"].verdict, "in the long run" in cases["own"].doubt) == ("not-checked", True)


def test_the_long_run_share_of_the_sky():
    # From the pole, a polar orbit at 1000 km is in view for acos(R / r) / π of the time.
    edges_deg = np.linspace(0, 90, 2001)
    density = Constellation(1000, 90, 1, 1).per_steradian(90, np.zeros(1), (edges_deg[1:] + edges_deg[:-1]) / 2)
    share = 2 * np.pi * density @ np.diff(np.sin(np.radians(edges_deg)))
    assert share == pytest.approx(np.arccos(6378.137 / 7378.137) / np.pi, rel=0.1)
    # At 10 million km, half of any constellation is up.
    density = Constellation(1e7, 50, 4, 5).per_steradian(20, np.arange(0.1, 360, 0.2)[:, None], edges_deg[1::2])
    assert 2 * np.pi * density.mean(axis=0) @ np.diff(np.sin(np.radians(edges_deg[::2]))) == pytest.approx(10, rel=0.01)
