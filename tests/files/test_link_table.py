import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.errors import InputError
from fwsgui.files.link_table.link_export import link_table
from fwsgui.files.opening import ReadOptions
from fwsgui.files.tables.delimited import guard, join_rows, split_rows, unguard
from fwsgui.rules.checked_files import open_whole
from fwsgui.rules.checker import Checker
from tests.helpers import at, checked, exported, failed, on, read, real_file, table, unchecked

MAIN = "F.383/29.65"


def again(checker):
    project, report = read(join_rows(link_table(checker.survey)))
    assert not report.refused + report.remarks
    return Checker(project, builtin_catalogue())


def sent(row):
    return row["channel"], row["tx_a_mhz"], row["tx_b_mhz"], row["width_mhz"]


def test_frequencies_follow_from_the_channel_only_when_both_are_absent():
    rows = exported(
        checked(on(MAIN, "3"), on(MAIN, "3’"), on(MAIN, "3", tx_a_mhz=6004.5), on(MAIN, "3", tx_a_mhz=5945.2))
    )
    assert list(map(sent, rows)) == [
        ("3", "6004.5", "6256.54", "29.65"),
        ("3'", "6256.54", "6004.5", "29.65"),
        ("3", "6004.5", "", "29.65"),
        ("1", "5945.2", "", "29.65"),
    ]


def test_a_channel_that_disagrees_is_remarked_on():
    _, report = read(table(on(MAIN, "3", tx_a_mhz=5945.2)))
    assert "disagrees" in report.remarks[0].cause


def test_an_assumption_is_still_one_after_a_round_trip():
    checker = checked(at(32333))
    (row,) = exported(checker)
    assert (row["arrangement"], *sent(row), row["assumed"]) == (
        "F.1520/A1/28",
        "19",
        "32333",
        "",
        "28",
        "arrangement width_mhz",
    )
    assert unchecked(again(checker)) == ["out-of-band", "too-wide"]


def test_sites():
    project, _ = read(
        table(
            {"link": "1", "site_a": "Hill"},
            {"link": "2", "site_a": "Hill", "lat_a": 40, "lon_a": 3, "site_b": "Mill", "lat_b": 41, "lon_b": 3},
            {"link": "3", "site_a": "Hill", "lat_a": 40.0002, "lon_a": 3, "site_b": "Mill", "lat_b": 45, "lon_b": 3},
        )
    )
    assert sorted((site.name, site.lat) for site in project.sites.values()) == [
        ("Hill", 40),
        ("Mill", 41),
        ("Mill", 45),
    ]
    assert len({link.site_a for link in project.links.values()}) == 1


def test_rows_with_no_name_are_separate_links():
    project, _ = read("link,tx_a_mhz\n,5945.2\nrow 2,5945.2\n,5945.2\n")
    assert len(project.links) == 3


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (at("abc"), 'line 3, column tx_a_mhz: "abc" is not a number'),
        (at(6.175), "MHz or GHz"),
        (at(6000, width=-3), "column width_mhz"),
        (at(6000, pol="X"), "not a polarisation"),
        (at(6000, lat_a=91, lon_a=0), "outside -90 to 90"),
        (at(6000, gain_a_dbi="nan"), "not a number"),
        (on(MAIN, "9"), 'no channel "9"; it has 1 to 8'),
        (on("F.383/29.66", "1"), "did you mean F.383/29.65"),
        (on("", "1"), "needs an arrangement"),
        (at(6000, link="good", site_a="Elsewhere", site_b="Y"), "joins other sites on line 2"),
    ],
)
def test_a_bad_row_is_named_and_the_rest_arrive(row, message):
    project, report = read(table(on(MAIN, "1", link="good", site_a="X", site_b="Y"), row))
    assert (len(project.assignments), len(project.sites)) == (1, 2)
    assert message in str(report.refused[0])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "nothing in it"),
        ("a,b\n1,2\n", "no column"),
        ("link,link\n", "twice"),
        ('link,notes\nx,"open\ny,z\n', "line 2: a quotation mark"),
    ],
)
def test_a_bad_table_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_text_that_a_spreadsheet_would_run():
    text = join_rows(link_table(checked(at(6000, link="=1+1", notes="@x", lon_a=-3.5, lat_a=1)).survey))
    row = next(csv.DictReader(text.splitlines()))
    assert (row["link"], row["notes"], row["lon_a"]) == ("'=1+1", "'@x", "-3.5")


@given(st.lists(st.text("'=+-@ \t\r\n\",;1aé", max_size=5), min_size=2, max_size=4))
def test_any_cells_survive(cells):
    assert [unguard(cell) for cell in split_rows(join_rows([cells]), ",")[0][1]] == cells
    assert not any(guard(cell).startswith(("=", "+", "@")) for cell in cells)


def test_nothing_is_lost():
    given_rows = [
        {
            **at(5945.2, 6197.24, 28, "HV"),
            "link": "007",
            "operator": "Peñón, S.A.",
            "notes": " two\nlines ",
            "hub": "a",
            "Licence": "X-1",
        },
        {
            "link": "B",
            "site_a": "Hill",
            "lat_a": 40.123456789,
            "lon_a": -0.5,
            "ground_a_m": 81.3,
            "agreed": "=Yes",
            "system": "F.758/T15/3",
        },
        {
            "link": "C",
            "site_a": "Hill",
            "lat_a": 40.1235,
            "lon_a": -0.5,
            "ground_a_m": 81.4,
            "ground_b_m": 5,
            "pol_a": "H",
            "pol_b": "V",
        },
    ]
    checker = checked(*given_rows)
    rows = exported(again(checker))
    assert rows == exported(checker)
    for wanted, row in zip(given_rows, rows, strict=True):
        assert {column: row[column] for column in wanted} == {column: str(value) for column, value in wanted.items()}


@pytest.mark.parametrize("name", ["us-6ghz-10ghz.csv", "gothenburg.csv", "worked-example.csv"])
def test_real_tables_round_trip(name):
    path = real_file(f"links/{name}")
    checker = open_whole(path).checker
    assert failed(again(checker)) == failed(checker)
    for wanted, row in zip(
        csv.DictReader(path.read_text(encoding="utf-8").splitlines()), exported(again(checker)), strict=True
    ):
        for column, value in wanted.items():
            assert (
                not value
                or value.upper() == row[column].upper()
                or float(value) == pytest.approx(float(row[column]), abs=1e-9)
            )


def test_by_itu_plans_us_rows_of_30_mhz_are_too_wide_but_on_raster():
    checker = open_whole(real_file("links/us-6ghz-10ghz.csv"), (), ReadOptions(families=["ITU-R"])).checker
    rows = [key for key, row in checker.project.assignments.items() if row.width_hz == 30_000_000]
    findings = checker.findings_of(rows)
    assert len(rows) == sum("0.35 MHz too wide" in found.message for found in findings) == 300
    assert "off-raster" not in {found.rule for found in findings}


def test_by_the_fcc_plan_they_fit():
    checker = open_whole(real_file("links/us-6ghz-10ghz.csv")).checker
    assert {row["arrangement"] for row in exported(checker) if row["width_mhz"] == "30"} == {"FCC/6/30"}
    assert not {"too-wide", "off-raster"} & set(failed(checker))
