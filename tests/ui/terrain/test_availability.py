"""The dialogs of availability, of terrain and weather, and of the path profile."""

import csv

import numpy as np
import pytest

from tests.helpers import checked
from tests.interference.helpers import link
from tests.propagation.made_up_maps import write_maps
from tests.propagation.test_tiles import tile
from tests.ui.user import click_button, retype

HEIGHTS = {"ground_a_m": 10, "ground_b_m": 10, "height_a_m": 70, "height_b_m": 70}
LONG = link("Long", 0.1, 0.55, 0.5, modulation="QPSK, 256QAM", diversity_height_b_m=60, **HEIGHTS)


def test_availability_shows_each_modulation_with_its_working_and_exports_them(user, tmp_path):
    user.bench.load(checked(LONG, link("Dead", 5, 5.1, power_a_dbm=-60)), "Made up")

    def read(dialog):
        assert [one.link for one in dialog.results] == ["Dead", "Long"]
        dialog.table.selectRow(1)
        assert all(text in dialog.page.toPlainText() for text in ("4QAM", "256QAM", "156.0", "Free-space loss"))
        assert "Space diversity" in dialog.working.toPlainText()
        user.will_choose(tmp_path / "budgets.csv")
        click_button(dialog, "Export budgets...")
        dialog.reject()

    user.will(read)
    user.choose("availability")
    with (tmp_path / "budgets.csv").open(encoding="utf-8-sig") as file:
        assert [row["diversity"] for row in csv.DictReader(file)] == ["", "space", "space"]


def test_the_climate_maps_replace_the_typed_figures_and_a_bad_folder_is_refused(user, tmp_path):
    def answer(dialog):
        retype(dialog.boxes["log_k"], "-4.5")
        assert "both log K and dN75" in dialog.problem.text()
        retype(dialog.boxes["dn75"], "30")
        retype(dialog.maps, str(tmp_path))
        click_button(dialog, "Apply")
        assert "none of ITU's maps" in dialog.problem.text()
        write_maps(tmp_path)
        dialog.maps.editingFinished.emit()
        assert dialog.maps_found.text() == "Each path takes its own R0.01, log K, dN75, ΔN, N0."
        assert not dialog.boxes["rain_mm_h"].isEnabled()
        dialog.overrides_rain.setChecked(True)
        assert dialog.boxes["rain_mm_h"].isEnabled()
        click_button(dialog, "Apply")

    user.will(answer)
    user.choose("weather")
    settings = user.bench.project.settings
    assert (settings.climate_folder, settings.log_k, settings.overrides_rain_map) == (str(tmp_path), -4.5, True)


@pytest.mark.parametrize(
    ("more", "km", "low_k"), [({}, 50.09, 0.796), ({"repeater_1_lat": 0.5, "repeater_1_lon": 0.2}, 38.96, 0.739)]
)
def test_the_profile_is_drawn_at_either_k_for_the_least_clear_leg(user, tmp_path, more, km, low_k):
    (tmp_path / "N00E000.hgt").write_bytes(tile(np.array(10)))
    checker = checked(LONG | more | ({"repeater_1_height_m": 20} if more else {}))
    checker.project.update(checker.project.settings, terrain_folder=str(tmp_path))
    user.bench.load(checker, "Made up")
    user.click_cell(0, "Link")

    def read(dialog):
        verdict = dialog.view.profile.verdict()
        click_button(dialog, "Low k")
        profile = dialog.view.profile
        assert (profile.km[-1], profile.k) == pytest.approx((km, low_k), rel=1e-3)
        assert profile.verdict() == verdict and "Short of clearance" in verdict[1]
        dialog.reject()

    user.will(read)
    user.choose("profile")
