"""Clearance at both values of k, over made-up level ground."""

import numpy as np
import pytest

from fwsgui.interference.own_path.profile import Mast, profile_between
from fwsgui.planning.judging import judge_all
from fwsgui.propagation.terrain import Terrain
from fwsgui.radio.p530.clearance import low_k_share
from fwsgui.rules.finding import Level
from tests.helpers import checked
from tests.interference.helpers import link
from tests.propagation.test_tiles import tile


# Over 50.09 km at 6 GHz, F1 is 24.99 m at mid-path. The bulge there is 36.92 m at k = 4/3, and 61.87 m at ke = 0.796.
# The criteria need 36.92 + 24.99 = 61.91 m, and in the tropics 61.87 + 0.6 x 24.99 = 76.86 m.
@pytest.mark.parametrize(
    ("height_m", "level", "said"),
    [
        (36, Level.ERROR, "Obstructed: -0.9 m"),
        (40, Level.WARNING, "with k = 4/3, which is 0.12 F1 (1.0 F1 needed)"),  # crossed at ke, and still no error
        (70, Level.WARNING, "with k = 0.80, which is 0.32 F1 (0.6 F1 needed)"),
        (77, Level.PASS, "Clear at k = 4/3 and at k = 0.80"),
    ],
)
def test_the_rule_and_the_profile_agree_at_both_values_of_k(tmp_path, height_m, level, said):
    (tmp_path / "N00E000.hgt").write_bytes(tile(np.array(10)))
    masts = (Mast("", (0.5, lon), None, height_m) for lon in (0.1, 0.55))
    profile = profile_between(Terrain(tmp_path), *masts, 6000)
    assert profile.verdict()[0] is level and said in profile.verdict()[1]
    assert profile.clearance.shortfall_m == pytest.approx(76.86 - height_m, abs=0.02)

    checker = checked(link("Level", 0.1, 0.55, 0.5, height_a_m=height_m, height_b_m=height_m))
    checker.project.update(checker.project.settings, terrain_folder=str(tmp_path))
    judge_all(checker)
    found = [one for one in checker.findings() if one.rule == "obstructed"]
    assert [(one.level, said in one.message) for one in found] == [(level, True)] * (level is not Level.PASS)
    assert all(f"Raising both antennas by {76.9 - height_m:.1f} m" in one.message for one in found)


def test_only_a_long_tropical_path_needs_the_wider_clearance():
    assert low_k_share(np.array([50, 50, 25, 50]), np.array([10, -10, 10, 40])).tolist() == [0.6, 0.6, 0.3, 0.3]
