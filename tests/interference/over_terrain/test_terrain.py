import numpy as np
import pytest

from fwsgui.interference.case_budget import Case
from fwsgui.interference.performance.availability import assess
from fwsgui.planning.judging import judge_all
from fwsgui.rules.finding import Level
from tests.helpers import checked
from tests.interference.helpers import analysis_of, link, results
from tests.propagation.test_tiles import tile

HEIGHTS = {"height_a_m": 100, "height_b_m": 100}
VICTIM = link("Victim", 0.55, 0.59, 0.5, **HEIGHTS)
BEYOND = link("Beyond", 0.41, 0.45, 0.5, power_a_dbm=-20, **HEIGHTS)


@pytest.fixture
def over(tmp_path):
    """The ridge of `test_tiles`, midway between the interferer and the victim.

    It takes 41.8 dB, and focusing gives 0.9 back. Its top is 0.50° above each beam: 2 x 0.0025 (41.2 x 0.5)² = 2.1 dB.
    """
    (tmp_path / "N00E000.hgt").write_bytes(tile(np.where(abs(np.arange(1201) - 600) < 2, 200, 10)))

    def over(*rows, **settings):
        checker = checked(*rows)
        checker.project.update(checker.project.settings, **({"terrain_folder": str(tmp_path)} | settings))
        return checker

    return over


def test_a_ridge_changes_the_verdict_and_the_working_says_so(over):
    checker = over(VICTIM, BEYOND)
    analysis = analysis_of(checker)
    clear, hidden = results(analysis_of(checker, free_space=True))[0], results(analysis)[0]
    assert [(row["verdict"], row["model"]) for row in (clear, hidden)] == [
        ("fail", "free space"),
        ("pass", "P.452-18 over terrain"),
    ]
    assert float(clear["interference_dbm"]) - float(hidden["interference_dbm"]) == pytest.approx(43.0, abs=0.3)
    *terms, total = (float(value) for _, value in Case(analysis.net, 1, 0).budget()[:-3])
    assert sum(terms) == pytest.approx(total, abs=0.03)


@pytest.mark.parametrize(
    ("change", "settings", "model"),
    [
        ({"height_a_m": ""}, {}, "no height"),
        ({"lon_a": -0.05, "lon_b": -0.01}, {}, "hole"),
        ({}, {"terrain_folder": "gone"}, "free space"),
        ({"ground_a_m": 400}, {}, "over terrain"),
        ({}, {"terrain_folder": "", "smooth_earth": True}, "no ground"),
    ],
)
def test_what_is_unknown_hides_nobody(over, change, settings, model):
    found = results(analysis_of(over(VICTIM, BEYOND | change | {"power_a_dbm": 0}, **settings)))[0]
    assert (found["verdict"], model in found["model"]) == ("fail", True)


def test_ducting_over_the_sea_fails_in_the_short_term(over):
    low = {"height_a_m": 10, "height_b_m": 10, "gain_b_dbi": 30, "ground_a_m": 0, "ground_b_m": 0}
    checker = over(
        link("Victim", 0, 0.1, power_a_dbm=0, **low),
        link("Far", -2.5, -2.4, power_a_dbm=10, **low),
        terrain_folder="",
        smooth_earth=True,
    )
    judge_all(checker)
    (found,) = [finding for finding in checker.findings() if finding.rule == "interference"]
    assert "For 0.01 % of the time Far gives" in found.message


def test_an_obstructed_link_has_no_availability_to_pass(over):
    checker = over(link("Over the ridge", 0.48, 0.52, 0.5, **HEIGHTS), VICTIM | {"tx_a_mhz": 7000})
    blocked, clear = assess(analysis_of(checker), checker.project.settings)
    assert (blocked.level, blocked.fading, clear.level) == (Level.ERROR, None, Level.PASS)


def test_terrain_across_a_links_own_path_is_an_error_and_leaves_no_fade_margin(over):
    # The ridge is 200 m high, on ground of 10 m. Over 4.45 km the bulge is 0.3 m, and the Fresnel radius 7.5 m.
    def found(height_m):
        checker = over(link("Across", 0.48, 0.52, 0.5, height_a_m=height_m, height_b_m=height_m))
        (row,) = results(judge_all(checker))
        levels = [finding.level for finding in checker.findings() if finding.rule == "obstructed"]
        return levels, row["verdict"], bool(row["fade_margin_db"])

    assert found(100) == ([Level.ERROR], "not-checked", False)
    assert found(192) == found(196) == ([Level.WARNING], "pass", True)
    assert found(199) == ([], "pass", True)
    assert found("") == ([Level.NOT_CHECKED], "not-checked", True)
