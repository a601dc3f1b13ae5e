import numpy as np

from tests.helpers import checked
from tests.interference.helpers import link
from tests.interference.over_terrain.test_terrain import BEYOND, VICTIM
from tests.propagation.test_tiles import tile
from tests.ui.user import click_button, retype


def test_terrain_clears_a_finding_and_fills_in_the_ground(user, qtbot, tmp_path):
    (tmp_path / "N00E000.hgt").write_bytes(tile(np.where(abs(np.arange(1201) - 600) < 2, 200, 10)))
    bench = user.bench
    bench.load(checked(VICTIM, BEYOND), "Made up")
    assert "interference" in user.failed
    bench.edit("Use terrain", lambda project: project.update(project.settings, terrain_folder=str(tmp_path)))
    qtbot.waitUntil(lambda: not bench.interference.busy, timeout=120_000)  # it may have to compile
    assert "interference" not in user.failed
    user.choose("fill-ground")
    assert {site.ground_m for site in bench.project.sites.values()} == {10}
    user.choose("undo")
    assert {site.ground_m for site in bench.project.sites.values()} == {None}
    qtbot.waitUntil(lambda: not bench.interference.busy)


def test_a_profile_shows_the_ridge_and_takes_a_height_with_either_decimal_mark(user, qtbot, tmp_path):
    (tmp_path / "N00E000.hgt").write_bytes(tile(np.where(abs(np.arange(1201) - 600) < 2, 200, 10)))
    bench = user.bench
    bench.load(checked(link("Over", 0.45, 0.55, 0.5, height_a_m=100, height_b_m=100)), "Made up")
    bench.edit("Use terrain", lambda project: project.update(project.settings, terrain_folder=str(tmp_path)))
    qtbot.waitUntil(lambda: not bench.interference.busy, timeout=120_000)

    def raise_them(dialog):
        assert dialog.view.profile.verdict()[1].startswith("Obstructed")
        for box, text in zip(dialog.heights, ("230,5", "230.5"), strict=True):
            retype(box, text)
        assert dialog.view.profile.verdict()[1].startswith("Clear")
        click_button(dialog, "Apply heights")

    user.click_cell(0, "Link")
    user.will(raise_them)
    user.choose("profile")
    assert (user.rows[0]["height_a_m"], user.rows[0]["height_b_m"]) == ("230.5", "230.5")
    qtbot.waitUntil(lambda: not bench.interference.busy)
