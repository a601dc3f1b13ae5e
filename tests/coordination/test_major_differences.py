"""The columns `major` and `major_because` of `diff`."""

import pytest

from fwsgui.files.store import save_project
from fwsgui.network.records import Block, Pattern, new_id
from fwsgui.network.stations import at_other_end
from tests.coordination.test_major_change import ROW
from tests.helpers import checked, record_baseline, table

L = ROW | {"link": "L", "notes": ""}
SECOND = L | {"tx_a_mhz": 6004.5, "tx_b_mhz": 6256.54}


@pytest.fixture
def majors(run, tmp_path):
    def majors(ours, theirs):
        paths = []
        for name, content in (("ours", ours), ("theirs", theirs)):
            if isinstance(content[0], dict):
                paths.append(tmp_path / f"{name}.csv")
                paths[-1].write_text(table(*content))
            else:
                paths.append(tmp_path / f"{name}.fws")
                save_project(content, paths[-1])
        status, rows, _ = run("diff", *paths)
        assert status == 0 and all(row["major_because"] for row in rows if row["major"] == "yes")
        return [f"{row['what']} {row['major']}".strip() for row in rows]

    return majors


@pytest.mark.parametrize(
    ("theirs", "expected"),
    [
        ([L | {"notes": "seen"}], ["assignment no"]),
        ([L | {"link": "M"}], ["link no"]),
        ([L | {"height_a_m": 33.2}], ["assignment no"]),
        ([L | {"height_a_m": 33.3}], ["assignment yes"]),
        ([L | {"height_a_m": 32.2, "ground_a_m": 102.1}], ["assignment yes", "site yes"]),
        ([L | {"height_a_m": 40.2, "ground_a_m": 90.1}], ["assignment no", "site no"]),
        ([L | {"power_a_dbm": 28, "ground_a_m": 110}], ["assignment no", "site yes"]),
        ([L | {"lat_b": 40.21}], ["site yes"]),
        ([L | {"site_b": "Dale", "lat_b": 40.4}], ["link yes"]),
        ([SECOND | {"ground_a_m": 101}], ["assignment yes", "site no"]),
        ([SECOND | {"ground_a_m": 111}], ["assignment yes", "site yes"]),
        ([L | {"width_mhz": 10}], ["assignment no"]),
        ([L, SECOND], ["assignment yes"]),
        ([L, L | {"polarisation": "V"}], ["assignment yes"]),
        ([SECOND | {"link": "M", "site_b": "Dale", "lat_b": 41}], ["link no", "link yes"]),
        ([{at_other_end(key): cell for key, cell in L.items()}], []),
    ],
)
def test_between_two_tables(majors, theirs, expected):
    assert majors([L], theirs) == expected


def test_a_removed_assignment_is_minor(majors):
    assert majors([L, SECOND], [L]) == ["assignment no"]


def test_it_is_measured_from_the_baseline(majors):
    survey = checked(L).survey
    project = survey.project
    (row,) = project.assignments.values()
    record_baseline(project, survey, row.link, "2026-01-05")

    def at(**values):
        with project.drafting(""):
            project.update(row, **values)
            return project.records()

    assert majors(at(height_a_m=32.2), at(height_a_m=34.2)) == ["assignment yes"]
    assert majors(at(height_a_m=20.0), at(height_a_m=31.0)) == ["assignment no"]
    assert majors(at(height_a_m=40.0), at(height_a_m=40.0, notes="seen")) == ["assignment no"]
    assert majors(at(height_a_m=40.0), at(height_a_m=40.0, power_a_dbm=28.0)) == ["assignment yes"]
    assert majors(at(tx_a_hz=6_004_500_000), at()) == ["assignment no"]
    assert majors(at(), at(status="withdrawn")) == ["assignment no"]


def test_equipment_counts_where_a_link_names_it(majors):
    project = checked(L | {"antenna_b": "Dish 6", "gain_b_dbi": ""}).project
    dish = project.put(Pattern(new_id(), "Dish 6", 38.0, ()))
    ours = project.records()
    project.update(dish, gain_dbi=42.0)
    project.put(Pattern(new_id(), "Spare", 38.0, ()))
    project.put(Block(new_id(), "North", 32 * 10**9, 32_100_000_000))
    assert majors(ours, project.records()) == ["block", "pattern yes", "pattern"]


def test_a_row_that_takes_over_a_weaker_polarisation_is_major(majors):
    weak = L | {"polarisation": "V", "power_a_dbm": 17.3}
    assert majors([L, weak], [L | {"polarisation": "HV"}]) == ["assignment yes", "assignment no"]
