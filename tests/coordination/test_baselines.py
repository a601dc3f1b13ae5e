import pytest
from msgspec.structs import replace

from fwsgui.coordination import baselines
from fwsgui.coordination.baselines import EditEffect, standing_changes
from fwsgui.coordination.major_change import is_major
from fwsgui.files.store import save_project
from fwsgui.network import operations
from fwsgui.network.records import Pattern, new_id
from fwsgui.network.status import set_status
from fwsgui.rules.checked_files import open_file
from tests.coordination.test_major_change import ROW
from tests.helpers import checked


class Desk:
    def __init__(self, *statuses, row=ROW):
        self.survey = checked(*(row | {"tx_a_mhz": 5945.2 + 29.65 * at} for at in range(len(statuses)))).survey
        self.project = self.survey.project
        self.rows = list(self.project.assignments.values())
        self.link = self.project.link_named("L")
        for one, status in zip(self.rows, statuses, strict=True):
            set_status(self.project, [one], status, "2026-01-05")

    def edit(self, change):
        """Whether it is major; None if nothing is said."""
        with self.project.drafting("") as edit:
            change(self.project)
        added, standing = EditEffect(self.project, self.survey.catalogue, edit).outcome()
        self.project.apply(edit)
        self.project.apply(added)
        return is_major(standing["L"]) if standing else None

    def set(self, at=0, **values):
        return self.edit(lambda project: project.update(self.rows[at], **values))

    def coordinate(self, at=0):
        return self.edit(lambda project: set_status(project, [self.rows[at]], "coordinated", "2026-03-01"))

    @property
    def is_major(self):
        return is_major(standing_changes(self.survey, self.link.id))


@pytest.mark.parametrize("status", ["coordinated", "licensed", "in-service"])
def test_minor_changes_add_up(status):
    desk = Desk(status)
    assert desk.set(notes="seen") is None and not desk.project.baselines
    assert desk.set(height_a_m=32.2) is False
    assert desk.edit(lambda project: project.update(project.sites[desk.link.site_a], ground_m=102.1)) is True
    assert desk.project.baselines[desk.link.id].date == "2026-01-05"
    assert desk.set(height_a_m=30.2) is False


@pytest.mark.parametrize("status", ["", "planned", "notified", "withdrawn"])
def test_other_links_change_freely(status):
    desk = Desk(status)
    assert desk.set(height_a_m=90.0) is None and not desk.project.baselines


def test_an_antenna_that_it_names_counts():
    desk = Desk("licensed", row=ROW | {"antenna_b": "Dish 6", "gain_b_dbi": ""})
    dish = desk.project.put(Pattern(new_id(), "Dish 6", 38.0, ()))
    assert desk.edit(lambda project: project.update(dish, gain_dbi=39.0)) is False
    assert desk.edit(lambda project: project.update(dish, gain_dbi=41.5)) is True
    assert desk.edit(lambda project: project.put(replace(dish, id=new_id(), name="Spare"))) is None


def test_coordinating_again_starts_afresh_and_being_licensed_does_not():
    desk = Desk("coordinated")
    desk.set(height_a_m=40.0)
    desk.set(status="licensed")
    assert desk.is_major
    desk.set(status="planned")
    assert desk.coordinate() is None and not desk.is_major
    assert desk.project.baselines[desk.link.id].date == "2026-03-01"


def test_coordinating_one_assignment_does_not_clear_another():
    desk = Desk("licensed", "planned", row=ROW | {"tx_b_mhz": ""})
    assert desk.set(1, power_a_dbm=20.0) is True  # its frequency was never coordinated
    desk.set(0, height_a_m=40.0)
    desk.coordinate(1)
    assert [change.fields for change in standing_changes(desk.survey, desk.link.id)] == [("height_m",)]


def test_many_links_get_their_baselines_later(monkeypatch):
    monkeypatch.setattr(baselines, "MOST_RECORDED_AT_ONCE", 0)
    desk = Desk("coordinated")
    desk.set(height_a_m=40.0)
    desk.set(status="planned")
    desk.coordinate()
    assert not desk.project.baselines
    assert desk.set(height_a_m=42.0) is False and desk.set(height_a_m=44.0) is True


def test_a_baseline_goes_with_its_link():
    desk = Desk("licensed")
    desk.set(height_a_m=31.0)
    assert desk.edit(lambda project: operations.remove_assignments(project, [desk.rows[0].id])) is None
    assert not desk.project.baselines


def test_assign_says_so_and_keeps_the_baseline(run, tmp_path):
    desk = Desk("licensed", row=ROW | {"arrangement": "F.383/29.65", "width_mhz": ""})
    save_project(desk.project.records(), source := tmp_path / "in.fws")
    status, _, said = run("assign", source, "--all", "--exclude", "1", "--steps", 1, "-o", tmp_path / "out.fws")
    assert status == 0 and "Major change" in said and "a new frequency is major" in said
    (baseline,) = open_file(tmp_path / "out.fws", []).checker.project.baselines.values()
    assert [one.hz for one in baseline.transmitters] == [5_945_200_000, 6_197_240_000]
